"""One output on its own: `decenter reproduce ID` and `decenter trace ID`."""

import shutil

import pandas as pd
import pytest

from decenter._base.paths import CHECKOUT
from decenter.cli import main
from decenter.course.excerpt import needed
from decenter.course.trace import narrowed, replay, runs_behind

FIGURES = CHECKOUT / "figures"


def test_only_what_an_output_needs_is_run():
    cells = [
        "x = 1 / 0\nrng, rows, dim = iter(range(9)), [], 5",
        "def draw():\n    return next(rng)\ndef add():\n    rows.append(draw())",
        "x = 2\nunused = draw()\nslow = 1 / 0\nsay(rows, slow)",
        "for dim in (1, 2):\n    add()",
        "chapter.table('other', slow)\nchapter.table('it', [x, dim, *rows])",
    ]
    made = {}
    variables = {"chapter": type("Chapter", (), {"table": made.__setitem__})}
    for _, code in needed(cells, "it"):
        exec(code, variables)
    assert made == {"it": [2, 2, 1, 2]}


@pytest.mark.parametrize(
    ("notebook", "name"),
    [("03_center_based_de", "hiba-table-4.10"), ("07_ande", "mohamed-table-S2")],
)
def test_one_table_has_the_bytes_of_the_whole_notebooks(notebook, name, tmp_path):
    (tmp_path / notebook).mkdir()
    assert main(["reproduce", name, "--out", str(tmp_path)]) == 0
    assert {file.stem for file in (tmp_path / notebook).iterdir()} == {name, "captions"}
    for file in (tmp_path / notebook).glob(f"{name}.*"):
        assert file.read_text("utf-8") == (FIGURES / notebook / file.name).read_text("utf-8")


def test_one_figure_leaves_the_other_captions_in_their_order(tmp_path):
    folder = shutil.copytree(FIGURES / "04_cgde3", tmp_path / "04_cgde3")
    (folder / "xu-figure-2.3.png").unlink()
    before = (folder / "captions.csv").read_text("utf-8")
    assert main(["reproduce", "xu-figure-2.3", "--out", str(tmp_path)]) == 0
    assert (folder / "xu-figure-2.3.png").is_file()
    assert (folder / "captions.csv").read_text("utf-8") == before


def test_the_traced_runs_give_the_tables_means():
    _, used = runs_behind("hiba-table-4.6", {})  # its cell also makes Table 4.5
    runs = pd.DataFrame([(f"f{u.run.cell.function}", u.label, u.error) for u in used])
    table = pd.read_csv(FIGURES / "03_center_based_de" / "hiba-table-4.6.csv")
    means = table.set_index(["function", "method"])["mean"].to_dict()
    assert runs.groupby([0, 1])[2].mean().to_dict() == pytest.approx(means, rel=1e-6)


@pytest.mark.parametrize(
    ("name", "function", "method", "part"),
    [
        ("agreement-at-the-short-budget", 2, "crsa", "history"),
        ("alaraj-table-4.4", 5, "JADE no archive", "archive"),
        ("alaraj-table-4.6", 1, "MOJaDE", "dc.igd"),
    ],
)
def test_the_printed_call_gives_the_stored_value(name, function, method, part, capsys):
    used = narrowed(runs_behind(name, {})[1], [function], method)
    one = min(used, key=lambda one: one.stored.cpu_seconds)
    assert part in replay(one)
    exec(replay(one), {})
    assert float(capsys.readouterr().out) == one.error


def test_the_command_lists_one_cell_and_takes_parameters(tmp_path, capsys):
    trial = ["-p", "budget", "1e-3", "-p", "functions", "5", "-p", "store", str(tmp_path)]
    assert main(["trace", "alaraj-table-4.4", "--method", "JADE", *trial]) == 0
    said = capsys.readouterr().out
    assert "Runs: 2. Cells: 2." in said and "max_evals=300," in said and "no archive:" not in said
    assert main(["verify", "--store", str(tmp_path), "--method", "jade", "--functions", "5"]) == 0
    assert main(["verify", "--store", str(tmp_path), "--functions", "6"]) == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["reproduce", "hiba-tabel-4.10"], "nearest ids are: hiba-table-4.10"),
        (["reproduce", "hiba-table-4.10", "--refresh"], "whole notebooks"),
        (["trace", "explorer"], "name one of 00/explorer"),
        (["trace", "hiba-table-4.10", "--method", "DCDE1"], "choices are: DE, DCDE 1"),
        (["trace", "hiba-table-4.10", "--functions", "16"], "function must be one of 1, 2"),
    ],
)
def test_bad_arguments_are_named(arguments, message, capsys):
    assert main(arguments) == 1
    assert message in capsys.readouterr().err
