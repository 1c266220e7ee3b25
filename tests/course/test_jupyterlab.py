"""A reader's first minutes, in real JupyterLab and headless Chromium on loopback."""

import json
import os
import secrets
import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect, sync_playwright

from decenter.course.book import copy_notebooks
from helpers import wait_until

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
PATIENCE_MS = 300_000  # the kernel may have to compile
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="there is no chromium on the path")


@pytest.fixture
def start_page(tmp_path):
    """The address of the first notebook, on a server that knows none of the user's settings."""
    copy_notebooks(tmp_path / "course")
    start = tmp_path / "course" / "00_start_here.ipynb"
    out = f"out = {json.dumps(str(tmp_path / 'figures'))}"  # not the checkout's figures
    start.write_bytes(start.read_bytes().replace(b"out = None", json.dumps(out)[1:-1].encode()))
    folders = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR"]
    environment = os.environ | {name: str(tmp_path / name) for name in folders}
    token = secrets.token_hex()
    command = [
        *(sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root"),
        *("--ip=127.0.0.1", "--port=0", f"--IdentityProvider.token={token}"),
        # Neither may reach for the web.
        *("--LabApp.extension_manager=readonly", "--LabApp.news_url=None"),
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    with subprocess.Popen(command, cwd=start.parent, env=environment) as server:
        try:
            note = tmp_path / "JUPYTER_RUNTIME_DIR" / f"jpserver-{server.pid}.json"
            wait_until(lambda: note.exists() and note.read_text().endswith("}"))
            yield f"{json.loads(note.read_text())['url']}lab/tree/{start.name}?token={token}"
        finally:
            server.terminate()


def test_opening_changes_nothing_and_all_cells_and_a_slider_work(start_page, tmp_path):
    file = tmp_path / "course" / "00_start_here.ipynb"
    opened, written = file.read_bytes(), file.stat().st_mtime_ns
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        # So tall that JupyterLab draws every cell, and not only those in view.
        page = browser.new_page(viewport={"width": 1200, "height": 14_000})
        page.set_default_timeout(PATIENCE_MS)
        page.goto(start_page)
        page.get_by_text("| Idle").wait_for()
        page.locator(".jp-mod-dirty").wait_for()  # it has the kernel's metadata, and would autosave
        page.keyboard.press("ControlOrMeta+s")
        page.locator(".jp-mod-dirty").wait_for(state="detached")
        assert file.stat().st_mtime_ns > written
        assert file.read_bytes() == opened, "install decenter again, if saving.json is missing"

        page.get_by_role("menuitem", name="Run", exact=True).click()
        page.locator("#jp-mainmenu-run").get_by_text("Run All Cells", exact=True).click()

        picture, error = (
            page.locator("img.widget-image"),
            page.locator(".jp-RenderedText .ansi-red-fg"),
        )
        picture.or_(error).first.wait_for()
        expect(page.get_by_text("[*]:")).to_have_count(0, timeout=PATIENCE_MS)
        assert error.count() == 0
        assert (tmp_path / "figures" / "00_start_here" / "a-real-fit.png").is_file()

        expect(page.get_by_text("Run the notebook in JupyterLab to get")).to_have_count(0)
        cell = page.locator(".jp-Cell").filter(has=picture)
        expect(cell.locator("img")).to_have_count(1)  # and no still picture beside it

        before = picture.screenshot()
        page.locator(".widget-slider .noUi-base").first.click(position={"x": 200, "y": 1})
        wait_until(lambda: picture.screenshot() != before)
        assert page.locator(".widget-readout").first.inner_text() != "15"

        expect(page.locator(".jp-RenderedMermaid img")).to_have_count(4)
        assert page.locator("mjx-container").count() > 10
        assert page.locator("mjx-merror").count() == 0
        browser.close()
