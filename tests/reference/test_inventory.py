"""The committed figures and tables against the inventory of the papers."""

import pandas as pd
import pytest

from decenter._base.paths import CHECKOUT, NOTEBOOKS
from decenter.papers.sources import quoted_means


# 10 and 11 are our own, so the papers have no entries for them.
@pytest.mark.parametrize("notebook", sorted(path.stem for path in NOTEBOOKS.glob("0*.ipynb")))
def test_every_entry_has_its_files_and_its_caption(reference, notebook):
    entries = pd.read_csv(reference.parent / "inventory.csv").query("notebook == @notebook")
    diagrams = entries["id"][entries["kind"] == "diagram"]
    text = (NOTEBOOKS / f"{notebook}.ipynb").read_text(encoding="utf-8")
    assert [name for name in diagrams if f"**{name}.**" not in text] == []

    names = entries["id"].drop(diagrams.index)
    folder = CHECKOUT / "figures" / notebook
    assert len(names) > 0
    assert set(names) <= set(pd.read_csv(folder / "captions.csv")["id"])
    for name in names:
        for suffix in ("png",) if "figure" in name else ("csv", "md", "tex"):
            assert (folder / f"{name}.{suffix}").stat().st_size > 0


def test_the_records_are_those_of_the_reference(reference):
    table = pd.read_csv(reference / "cec2013_records.csv").query("evaluations == 3e6")
    table = table[table["statistic"].isin(["mean", "unlabelled"])]
    theirs = table.pivot(index="function", columns="algorithm", values="value")
    ours = quoted_means("cec2013-records")
    pd.testing.assert_frame_equal(ours, theirs[ours.columns], check_names=False)
    assert ours.shape == (15, 13)
