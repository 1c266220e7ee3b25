"""The notebooks, run by `decenter reproduce`."""

import re
import subprocess
import sys

import nbformat
import pandas as pd
import pytest

from decenter._base.paths import CHECKOUT, DATA, NOTEBOOKS
from decenter.cli import main
from decenter.course import reproduce
from decenter.experiments.store import Store

ALL = sorted(NOTEBOOKS.glob("*.ipynb"))


def snapshot(*folders):
    paths = [path for folder in folders for path in folder.rglob("*") if path.is_file()]
    return {path: path.read_bytes() for path in paths if ".ipynb_checkpoints" not in path.parts}


def drawn(folder):
    return {path.name: data for path, data in snapshot(folder).items() if path.suffix != ".ipynb"}


def with_solutions(path, folder):
    """A copy of the notebook that ends by running the code of its folded solutions."""
    notebook = nbformat.read(path, as_version=4)
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    solutions = re.findall(r"<summary>Solution</summary>\s+```python\n(.*?)```", prose, re.S)
    assert 2 <= len(solutions) == prose.count("<details>") <= 4
    assert all("assert " in solution for solution in solutions)
    notebook.cells += map(nbformat.v4.new_code_cell, solutions)
    folder.mkdir()
    nbformat.write(notebook, folder / path.name)
    return folder


@pytest.mark.parametrize("notebook", ALL, ids=lambda path: path.stem)
def test_smoke_makes_every_output_and_solves_the_exercises(notebook, tmp_path, monkeypatch):
    monkeypatch.setattr(reproduce, "NOTEBOOKS", with_solutions(notebook, tmp_path / "source"))
    before = snapshot(DATA, NOTEBOOKS, CHECKOUT / "figures")
    command = ["reproduce", notebook.stem, "--profile", "smoke", "--out", str(tmp_path)]
    if notebook.stem == "10_verdict":  # it would run the studies of all the others again
        command += ["-p", "functions", "[1,5]"]
    assert main(command) == 0
    assert snapshot(DATA, NOTEBOOKS, CHECKOUT / "figures") == before

    committed = drawn(CHECKOUT / "figures" / notebook.stem)
    assert "explorer.png" in committed
    assert set(committed) <= set(drawn(tmp_path))
    assert not any(b"not run" in data for data in [*committed.values(), *drawn(tmp_path).values()])
    executed = (tmp_path / notebook.stem / notebook.name).read_text(encoding="utf-8")
    assert "Warning:" not in executed


def test_parameters_recompute_and_drawing_twice_gives_the_same_bytes(tmp_path):
    def run(out, *more):
        common = ["-p", "functions", "[12]", "-p", "budget", "2e-4", "-p", "store", str(store)]
        assert main(["reproduce", "2", *common, *more, "--out", str(tmp_path / out)]) == 0
        table = pd.read_csv(tmp_path / out / "02_random_search" / "hiba-table-3.1.csv")
        return table.tail(2)  # the rows of the whole budget

    store = tmp_path / "store"
    first = run("first", "-p", "seed", "99")
    assert (set(first["function"]), set(first["runs"])) == ({"f12"}, {1})
    assert {run.seed for _, run in Store(store).everything()} == {99}
    assert b"600 evaluations, 1 run per cell" in drawn(tmp_path / "first")["hiba-table-3.1.md"]
    run("again", "-p", "seed", "99")
    assert drawn(tmp_path / "again") == drawn(tmp_path / "first")

    paper = run("paper", "--profile", "paper")
    assert set(paper["runs"]) == {51}
    assert (paper["mean"] != first["mean"]).all()
    assert set(paper["test"].dropna()) <= {"better", "tie", "worse"}


@pytest.mark.parametrize(
    ("notebook", "function"),
    [
        ("2", "1"),
        ("3", "18"),
        ("4", "13"),
        ("5", "25"),
        ("6", "5"),
        ("7", "2"),
        ("8", "2"),
        ("9", "2"),
        ("10", "25"),
        ("11", "2"),
    ],
)
def test_an_empty_store_and_a_function_that_some_studies_lack(notebook, function, tmp_path):
    given = ["-p", "functions", function, "-p", "store", str(tmp_path / "empty")]
    assert main(["reproduce", notebook, *given, "--out", str(tmp_path)]) == 0
    assert any(b"not run" in data for data in drawn(tmp_path).values())
    assert not (tmp_path / "empty").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["99"], "unknown notebook '99'"),
        (["--profile", "fast"], "stored, smoke, paper"),
        (["-p", "rnus", "3"], "did you mean 'runs'"),
        (["1", "-p", "runs", "3"], "unknown parameter 'runs'"),
        (["-p", "runs", "many"], "runs must be a number"),
        (["--profile", "smoke", "--out", str(CHECKOUT / "figures")], "never writes"),
        (["--profile", "smoke", "--refresh"], "--refresh needs"),
    ],
)
def test_bad_arguments_fail_before_any_work(arguments, message, capsys):
    assert main(["reproduce", *arguments]) == 1
    assert message in capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("runs", "3e6", "runs must be"),
        ("runs", "false", "runs must be"),
        ("budget", "5", "budget is a fraction"),
        ("seed", "[1,2]", "seed must be"),
        ("functions", "[1,2]", None),
    ],
)
def test_plain_papermill_converts_a_parameter_or_fails_at_once(name, value, message, tmp_path):
    notebook = nbformat.read(ALL[2], as_version=4)
    notebook.cells[3:] = [
        nbformat.v4.new_code_cell("assert chapter.parameters.functions == [1, 2]")
    ]
    nbformat.write(notebook, tmp_path / "start.ipynb")
    command = ["papermill", "start.ipynb", "done.ipynb", "-p", name, value, "-p", "out", "out"]
    done = subprocess.run(
        [sys.executable, "-m", *command], cwd=tmp_path, capture_output=True, text=True
    )
    assert (done.returncode == 0) == (message is None), done.stderr
    assert message is None or message in done.stderr.strip().splitlines()[-1]


@pytest.mark.parametrize("names", [["01_broken"], ["01_broken", "02_broken"]], ids=["one", "two"])
def test_a_failing_notebook_names_its_cell(names, tmp_path, monkeypatch, capsys):
    notebook = nbformat.read(ALL[0], as_version=4)
    notebook.cells = [
        cell for cell in notebook.cells if "parameters" in cell.metadata.get("tags", [])
    ]
    notebook.cells.append(nbformat.v4.new_code_cell("1 / 0"))
    for name in names:
        nbformat.write(notebook, tmp_path / f"{name}.ipynb")
    monkeypatch.setattr(reproduce, "NOTEBOOKS", tmp_path)
    assert main(["reproduce", "--out", str(tmp_path / "out")]) == 1
    message = capsys.readouterr().err
    assert any(f"{name} failed in cell In [3]: ZeroDivisionError" in message for name in names)


@pytest.mark.parametrize("path", ALL, ids=lambda path: path.stem)
def test_a_committed_notebook_is_executed_small_and_portable(path):
    code = [cell for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert [tag for cell in code for tag in cell.metadata.get("tags", [])] == ["parameters"]
    assert path.stat().st_size < 2_000_000
    assert not re.search(r"site-packages|\"stderr\"", path.read_text(encoding="utf-8"))


@pytest.mark.parametrize("path", ALL, ids=lambda path: path.stem)
def test_prose_outweighs_code(path):
    length = {"markdown": 0, "code": 0}
    for cell in nbformat.read(path, as_version=4).cells:
        length[cell.cell_type] += len(re.sub(r"```.*?```|\s", "", cell.source, flags=re.S))
    assert length["markdown"] > length["code"]
