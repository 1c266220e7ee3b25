"""The ids of the figures and tables, and the links to them."""

import re

import pandas as pd
import pytest

from decenter._base.paths import CHECKOUT
from decenter.course import Chapter, chapter, link
from decenter.course.outputs import find_output, outputs
from decenter.papers import errata

FIGURES = CHECKOUT / "figures"


def test_the_notebooks_know_every_file_of_the_gallery():
    files = {*FIGURES.glob("*/*.png"), *FIGURES.glob("*/*.md")}
    known = (find_output(key) for key in outputs() if "/" in key)
    assert {FIGURES / o.notebook.stem / f"{o.name}.{o.suffix}" for o in known} == files


def test_every_erratum_and_claim_leads_to_a_file():
    claims = pd.read_csv(FIGURES / "10_verdict" / "claims.csv", na_filter=False)
    assert errata()["see"].notna().all()
    for name in " ".join([*errata()["see"], *claims.get("evidence", [])]).split():
        target = re.fullmatch(r"\[.*\]\((.*)\)", link(name, from_figures=True))
        assert target and (FIGURES / "10_verdict" / target[1]).is_file(), name


def test_a_column_of_ids_shows_as_links_and_stays_plain_in_the_csv(tmp_path, monkeypatch):
    shown = []
    monkeypatch.setattr(chapter, "display", lambda output: shown.append(output.data))
    table = pd.DataFrame({"claim": ["a", "b"], "ids": ["xu-table-4.4 06/explorer new", None]})
    Chapter("mine", out=tmp_path).table("mine", table, "Mine.", links="ids")
    assert '<h6 id="mine">' in shown[0]
    assert '<a href="05_mpcde.ipynb#xu-table-4.4">xu-table-4.4</a>' in shown[1]
    links = "(../05_mpcde/xu-table-4.4.md) [06/explorer](../06_moead_pc/explorer.png) new"
    assert links in (tmp_path / "mine" / "mine.md").read_text()
    assert "a,xu-table-4.4 06/explorer new\n" in (tmp_path / "mine" / "mine.csv").read_text()


def test_a_shared_id_needs_its_notebook():
    with pytest.raises(ValueError, match="name one of 00/explorer, 01/explorer"):
        link("explorer")
