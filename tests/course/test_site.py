"""The whole site, built once with one more chapter, and read in Chromium without a network."""

import re
import shutil
from contextlib import contextmanager
from functools import cache
from html import unescape

import nbformat
import pandas as pd
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from playwright.sync_api import expect, sync_playwright

import decenter as dc
from decenter._base.files import write_whole
from decenter._base.paths import CHECKOUT, NOTEBOOKS
from decenter.cli import main
from decenter.course import book, diagrams, outputs, site

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
CHAPTERS = {path.stem: book.title_of(path) for path in book.all_notebooks()}
PICTURE = "![{}](../figures/10_verdict/verdicts.png)\n\nIts caption."


def table(name):
    folded = f"<details><summary>All rows</summary><table><tr><td>in {name}</table></details>"
    shown = [{"text/markdown": f"{outputs.anchor(name)}\n\nA caption."}, {"text/html": folded}]
    return new_code_cell("pass", outputs=[new_output("display_data", data) for data in shown])


def small_chapter():
    cells = [
        "# Small\n\nWhy? See [it](99_small.ipynb#deep-1.2) and [more](#Last).\n\nBecause.",
        f"## The lesson\n\nLong prose.\n\n$$a = b$$\n\n{PICTURE.format('taught')}",
        book.RECORD,
        table("first"),
        "### Deep",
        table("deep-1.2"),
        f"## Last\n\nThe end.\n\n{PICTURE.format('recorded')}",
    ]
    cells = [new_markdown_cell(cell) if isinstance(cell, str) else cell for cell in cells]
    return new_notebook(cells=cells, metadata={"language_info": {"name": "python"}})


@contextmanager
def read_without_a_network(folder):
    """Yields a function that opens a page at a phone's width."""
    faults = []
    expect.set_options(timeout=60_000)  # the machine may be busy
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        page = browser.new_page(viewport={"width": 390, "height": 800}, offline=True)
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("request", lambda ask: re.match("file:|data:", ask.url) or faults.append(ask.url))

        def visit(name):
            page.goto(f"{folder.as_uri()}/{name}")
            page.evaluate("window.MathJax?.startup.promise")
            return page

        yield visit
        browser.close()
    assert set(faults) <= {"Failed to fetch"}  # from a file, the search can show no excerpts


def test_the_site(tmp_path, monkeypatch, subtests):
    """One test, so that parallel workers do not each build it."""
    shutil.copytree(NOTEBOOKS, tmp_path / "notebooks")
    nbformat.write(small_chapter(), tmp_path / "notebooks" / "99_small.ipynb")
    monkeypatch.setattr(book, "NOTEBOOKS", tmp_path / "notebooks")
    monkeypatch.setattr(outputs, "outputs", cache(outputs.outputs.__wrapped__))
    monkeypatch.setattr(diagrams, "write_whole", lambda *_: pytest.fail("run `make site`, commit"))
    folder = tmp_path / "my site"
    assert main(["site", str(folder)]) == 0

    pages = "".join(path.read_text("utf-8") for path in folder.glob("*.html"))
    assert [path.name for path in diagrams.SAVED.iterdir() if path.stem not in pages] == []
    assert [name for name in dc.__all__ if f'id="decenter.{name}"' not in pages] == []
    for name, title in CHAPTERS.items():
        assert f"<title>{title} - " in unescape((folder / f"{name}.html").read_text("utf-8"))
        deck = (folder / "slides" / f"{name}.html").read_text("utf-8")
        assert "<img" in deck and "Solution" not in deck and "cell_input" not in deck
    if not CHROMIUM:
        pytest.skip("the site is built, but there is no chromium on the path")
    with read_without_a_network(folder) as visit:
        for check in (a_chapter, the_widths, the_search, the_record, the_deck, the_claims):
            with subtests.test(check.__name__):
                check(visit)


def a_chapter(visit):
    page = visit("00_start_here.html")
    assert page.locator("mjx-container").count() > 10
    assert page.locator("mjx-merror").count() == 0
    expect(page.locator(".diagram svg").get_by_text("Crossover")).to_be_visible()
    assert page.evaluate("[...document.images].every((image) => image.naturalWidth)")
    code = page.locator(".cell_input pre").first
    assert code.evaluate("(code) => { code.scrollLeft = 50; return code.scrollLeft }") == 50
    for scheme, is_light in [("dark", False), ("light", True)]:
        page.emulate_media(color_scheme=scheme)
        colour = page.evaluate("getComputedStyle(document.body).backgroundColor")
        assert (int(re.findall(r"\d+", colour)[0]) > 127) == is_light
    page.locator("a.next-page").click()
    expect(page).to_have_url(re.compile("01_monte_carlo_closeness.html"))
    expect(page.locator("a.prev-page")).to_have_attribute("href", "00_start_here.html")


def the_widths(visit):
    for name in ("index", "05_mpcde", "claims", "api", "docs/commands"):
        assert visit(f"{name}.html").evaluate("document.documentElement.scrollWidth") == 390, name


def the_search(visit):
    found = visit("search.html?q=Lehmer").locator("ul.search")
    expect(found.get_by_role("link", name=CHAPTERS["09_jade_mojade"]).first).to_be_visible()


def the_record(visit):
    page = visit("99_small.html")
    expect(page.get_by_text("Long prose.")).to_be_visible()
    expect(page.locator("details.record > summary:visible")).to_have_count(3)
    for text in ("in first", "in deep-1.2", "The end."):
        expect(page.get_by_text(text)).to_be_hidden()
    for _ in range(2):  # the second time, the address does not change
        page.get_by_role("link", name="it", exact=True).click()
        expect(page.get_by_text("in deep-1.2")).to_be_in_viewport()
        page.locator("#deep > details > summary").click(position={"x": 5, "y": 15})
        expect(page.get_by_text("in deep-1.2")).to_be_hidden()
    page.get_by_role("link", name="more", exact=True).click()
    expect(page.get_by_text("The end.")).to_be_in_viewport()
    visit("index.html")
    expect(visit("99_small.html#first").get_by_text("in first")).to_be_in_viewport()
    expect(page.get_by_text("The end.")).to_be_hidden()


def the_deck(visit):
    page = visit("slides/99_small.html")
    first, formula, figure = page.locator("section section").all()
    expect(first).to_contain_text(re.compile("Small.*Why.*Because", re.S))
    expect(formula.locator("mjx-container")).to_have_count(1)
    expect(figure).to_contain_text("Its caption.")
    assert [image.get_attribute("alt") for image in page.locator("img").all()] == ["taught"]
    page.keyboard.press("ArrowRight")
    expect(formula).to_be_in_viewport(ratio=0.99)


def the_claims(visit):
    claims = pd.read_csv(CHECKOUT / "figures" / "10_verdict" / "claims.csv")
    page, paper = visit("claims.html"), claims["paper"].iloc[-1]
    shown = page.locator(".claim:visible")
    expect(shown).to_have_count(len(claims))
    page.get_by_label("Paper").select_option(paper)
    expect(shown).to_have_count(list(claims["paper"]).count(paper))
    page.get_by_label("Words").fill("no claim says xyzzy")
    expect(page.locator("#claims output")).to_have_text("0")
    page.get_by_label("Words").fill("")
    page.get_by_label("Standing").select_option(standing := claims["standing"].iloc[-1])
    chosen = claims[(claims["paper"] == paper) & (claims["standing"] == standing)]
    expect(shown).to_have_count(len(chosen))
    name = chosen["evidence"].iloc[0].split()[0]
    shown.first.locator("summary").click()
    expect(shown.first.get_by_text(f"decenter reproduce {name}").first).to_be_visible()
    shown.first.get_by_role("link", name=name, exact=True).click()
    expect(page.locator(f'[id="{name}"]')).to_be_in_viewport()


def test_a_broken_link_fails_the_build_and_keeps_the_old_site(tmp_path, monkeypatch, capfd):
    """It is a warning like any other, and of a link that Sphinx itself does not see."""
    page = '# Title\n\n<a href="index.html#gone">a</a>'
    monkeypatch.setattr(site, "_lay_out", lambda pages: write_whole(pages / "index.md", page))
    (tmp_path / "index.html").write_text("old")
    assert main(["site", str(tmp_path)]) == 1
    assert "index.html has the broken link index.html#gone" in capfd.readouterr().err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
