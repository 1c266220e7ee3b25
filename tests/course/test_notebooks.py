"""The notebooks' content. test_reproduce.py runs them with real kernels."""

import re

import nbformat
import pandas as pd
import pytest

from decenter._base.paths import CHECKOUT, NOTEBOOKS
from in_process import run_cells

ALL = sorted(NOTEBOOKS.glob("*.ipynb"))
each_notebook = pytest.mark.parametrize("path", ALL, ids=lambda path: path.stem)


def texts(folder):
    paths = (path for path in folder.iterdir() if path.suffix in (".csv", ".md", ".tex"))
    return {path.name: path.read_text("utf-8") for path in paths}


@pytest.mark.parametrize(
    "path",  # the first chapter stores no runs: it simulates its millions of trials anew
    [ALL[0], pytest.param(ALL[1], marks=pytest.mark.slow), *ALL[2:]],
    ids=lambda path: path.stem,
)
def test_the_prose_and_the_committed_tables_fit_the_stored_runs(path, tmp_path, monkeypatch):
    """With default parameters, each `chapter.holds` is an assertion."""
    run_cells(path.read_text("utf-8"), monkeypatch, draw=False, solve=True, out=tmp_path)
    committed = texts(CHECKOUT / "figures" / path.stem)
    assert texts(tmp_path / path.stem) == committed
    assert not any("not run" in text for text in committed.values())


@each_notebook
def test_smoke_makes_every_output(path, tmp_path, monkeypatch):
    functions = [1, 3, 5] if "ande" in path.stem else [1, 5]  # one rival has values only on f3
    given = {"profile": "smoke", "functions": functions, "out": tmp_path}
    run_cells(path.read_text("utf-8"), monkeypatch, **given)
    made = {file.name for file in (tmp_path / path.stem).iterdir()}
    assert "explorer.png" in made
    assert {file.name for file in (CHECKOUT / "figures" / path.stem).iterdir()} - made <= {
        path.name
    }
    assert not any("not run" in text for text in texts(tmp_path / path.stem).values())


def test_the_paper_profile_computes_all_its_runs(tmp_path, monkeypatch):
    given = {"functions": [12], "budget": 2e-4, "store": tmp_path / "runs", "out": tmp_path}
    run_cells(ALL[2].read_text("utf-8"), monkeypatch, draw=False, profile="paper", **given)
    rows = pd.read_csv(tmp_path / ALL[2].stem / "hiba-table-3.1.csv").tail(2)
    assert (set(rows["function"]), set(rows["runs"])) == ({"f12"}, {51})
    assert rows["test"].iloc[-1] in ("better", "tie", "worse")


@pytest.mark.parametrize(
    ("number", "function"), [*enumerate([1, 18, 13, 25, 5, 2, 2, 2, 25, 2], start=2), (13, 18)]
)
def test_an_empty_store_and_a_function_that_some_studies_lack(
    number, function, tmp_path, monkeypatch
):
    given = {"functions": [function], "store": tmp_path / "empty", "out": tmp_path}
    monkeypatch.setattr("decenter.course.Chapter.trials", lambda *_: 500)
    run_cells(ALL[number].read_text("utf-8"), monkeypatch, **given)
    lack = "not testable" if number == 10 else "not run"
    assert any(lack in text for text in texts(tmp_path / ALL[number].stem).values())
    assert not (tmp_path / "empty").exists()


@each_notebook
def test_a_committed_notebook_is_executed_small_and_portable(path):
    code = [cell for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert [tag for cell in code for tag in cell.metadata.get("tags", [])] == ["parameters"]
    assert path.stat().st_size < 2_000_000
    assert not re.search(r"site-packages|\"stderr\"", path.read_text(encoding="utf-8"))


@each_notebook
def test_prose_outweighs_code(path):
    length = {"markdown": 0, "code": 0}
    for cell in nbformat.read(path, as_version=4).cells:
        if "chapter.check(" not in cell.source:  # a blank for the reader to fill
            length[cell.cell_type] += len(re.sub(r"```.*?```|\s", "", cell.source, flags=re.S))
    assert length["markdown"] > length["code"]
