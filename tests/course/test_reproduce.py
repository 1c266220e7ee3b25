"""`decenter reproduce` with real kernels: its parameters, its trials, and the user's machine."""

import json
import os
import shutil
import subprocess
import sys

import nbformat
import pandas as pd
import pytest

from decenter._base.paths import CHECKOUT, NOTEBOOKS
from decenter.cli import main
from decenter.course import Chapter, book
from decenter.course.parameters import Parameters
from decenter.experiments import Store
from decenter.experiments.plan import USUAL_SEEDS

ALL = sorted(NOTEBOOKS.glob("*.ipynb"))


def drawn(folder):
    paths = (path for path in folder.rglob("*.*") if path.suffix != ".ipynb")
    return {path.name: path.read_bytes() for path in paths}


def test_a_users_settings_and_an_odd_folder_change_no_byte(tmp_path, monkeypatch):
    def run(out):
        trial = ["-p", "functions", "[12]", "-p", "budget", "2e-4", "-p", "seed", "2"]
        assert main(["reproduce", "2", *trial, "-p", "store", str(store), "--out", str(out)]) == 0
        return drawn(out)

    store, mine = tmp_path / "store {a}[1]", tmp_path / "mine"
    first = run(tmp_path / "first")
    assert b"600 evaluations, 1 run per cell" in first["hiba-table-3.1.md"]
    assert {run.seed for _, run in Store(store).everything()} == {1_000_002}

    spec = {"argv": ["no-such-python"], "display_name": "Mine", "language": "python"}
    for name, text in {
        "kernels/python3/kernel.json": json.dumps(spec),
        "profile_default/startup/start.py": "import os; os._exit(1)",
        "matplotlibrc": "savefig.bbox: tight\ntext.usetex: True\nsavefig.facecolor: red",
    }.items():
        (mine / name).parent.mkdir(parents=True, exist_ok=True)
        (mine / name).write_text(text)
    for name in ("JUPYTER_PATH", "IPYTHONDIR", "MATPLOTLIBRC"):
        monkeypatch.setenv(name, str(mine))
    monkeypatch.setenv("PYTHONSTARTUP", str(mine / "profile_default/startup/start.py"))
    monkeypatch.setenv("MPLBACKEND", "qtagg")
    assert run(tmp_path / "o{v1} 'ü$%") == first


def test_another_seed_shares_no_run_with_the_stored_ones_or_with_a_third():
    seeds = [Parameters(seed=seed).seeds[:1000] for seed in (0, 1, 2, 3, 99, 10**5, 10**5 + 1)]
    assert seeds[1] == USUAL_SEEDS[:1000]
    assert len(set().union(*seeds)) == 7000


def test_trials_leave_a_checkout_clean(tmp_path):
    parts = [
        "lib",
        "notebooks",
        "data/published",
        "data/runs/cec2013lsgo",
        "figures/02_random_search",
    ]
    for part in parts:
        shutil.copytree(CHECKOUT / part, tmp_path / part)
    for path in [CHECKOUT / ".gitignore", *(CHECKOUT / "data").glob("*.*")]:
        shutil.copy(path, tmp_path / path.relative_to(CHECKOUT))

    def run(*command):
        env = os.environ | {"PYTHONPATH": str(tmp_path / "lib")}
        return subprocess.check_output(command, cwd=tmp_path, env=env, encoding="utf-8")

    run("git", "init"), run("git", "add", ".")
    before = run("git", "status", "--porcelain")
    trial = ["2", "-p", "functions", "12", "-p", "budget", "1e-4"]
    said = run(sys.executable, "-m", "decenter", "reproduce", *trial)
    assert str(tmp_path / "trials" / "runs") in said
    assert str(tmp_path / "trials" / "figures") in said
    as_in_jupyterlab = """
import pandas, decenter.course
chapter = decenter.course.Chapter("02_random_search", functions=[12], budget=1e-4, runs=2)
chapter.table("hiba-table-3.1", chapter.results("random-search").errors, "Mine.")"""
    run(sys.executable, "-c", as_in_jupyterlab)
    assert run("git", "status", "--porcelain") == before
    assert {run.seed for _, run in Store(tmp_path / "trials" / "runs").everything()} == {1, 2}


def test_an_interrupted_notebook_leaves_the_captions_and_the_gallery_whole(tmp_path):
    name = "06_moead_pc"
    shutil.copytree(CHECKOUT / "figures" / name, tmp_path / name)
    book.write_gallery(tmp_path)
    before = drawn(tmp_path)
    first, caption = pd.read_csv(tmp_path / name / "captions.csv").iloc[0]
    Chapter(name, out=tmp_path)._caption(first, caption)  # and no further
    book.write_gallery(tmp_path)
    assert drawn(tmp_path) == before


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
    monkeypatch.setattr(book, "NOTEBOOKS", tmp_path)
    assert main(["reproduce", "--out", str(tmp_path / "out")]) == 1
    message = capsys.readouterr().err
    assert any(f"{name} failed in cell In [3]: ZeroDivisionError" in message for name in names)
