"""The manual's examples run, its links lead somewhere, and the generated pages are complete."""

import re
import shlex

import pandas as pd
import pytest
import yaml

import decenter as dc
from decenter._base.paths import CHECKOUT
from decenter.cli import main
from decenter.course import book
from helpers import code_blocks

FIGURES = CHECKOUT / "figures"
PAGES = [*CHECKOUT.glob("*.md"), *CHECKOUT.glob("*/README.md"), *CHECKOUT.glob("docs/*.md")]
PAGES = sorted(page for page in PAGES if not page.parent.name.startswith("."))


@pytest.mark.filterwarnings("ignore::DeprecationWarning:pymoo")
@pytest.mark.parametrize(
    "page",
    ["README.md"]
    + [f"docs/{name}.md" for name in ("minimize", "parts", "store", "studies", "your-method")],
)
def test_the_python_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(CHECKOUT if "store" in page else tmp_path)
    blocks = code_blocks(page, "python")
    assert blocks
    exec("\n".join(blocks), {"__name__": "__main__"})


@pytest.mark.parametrize(
    ("page", "output"),
    [
        ("docs/compare.md", "comparison/defaults-cec2017-ranks.png"),
        ("docs/commands.md", "trial/02_random_search/hiba-table-3.1.md"),
    ],
)
def test_the_commands_run(page, output, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "results.csv").write_text("".join(code_blocks(page, "csv")))
    (command,) = code_blocks(page, "sh")
    assert main(shlex.split(command)[1:]) == 0
    assert (tmp_path / output).is_file()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(CHECKOUT)))
def test_every_link_has_its_file_and_its_heading(page):
    for name, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text("utf-8")):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8").lower(), re.M)
            assert anchor in [heading.replace(" ", "-") for heading in headings]


def test_the_readme_has_the_verdict_of_the_figures():
    readme = (CHECKOUT / "README.md").read_text("utf-8")
    assert book.with_verdict(readme, FIGURES) == readme
    assert "| Alaraj 2019 " in readme


def test_the_gallery_shows_every_figure_and_table():
    gallery = (FIGURES / "README.md").read_text("utf-8")
    files = [*FIGURES.glob("*/*.png"), *FIGURES.glob("*/*.tex")]
    assert len(files) > 100
    assert [f for f in files if f"({f.parent.name}/{f.name})" not in gallery] == []


def test_the_claims_have_their_columns():
    claims = pd.read_csv(FIGURES / "10_verdict" / "claims.csv")
    released = ["paper", "claim", "where", "published", "ours", "runs", "verdict"]
    assert list(claims)[:10] == [*released, "reading", "verdict_under_reading", "evidence"]
    assert claims["claim"].is_unique


def test_the_citation_has_this_version_and_the_five_papers():
    citation = yaml.safe_load((CHECKOUT / "CITATION.cff").read_text("utf-8"))
    assert (citation["version"], len(citation["references"])) == (dc.__version__, 5)
