"""Users have copied the released notebooks and examples. They run on today's library."""

import re
import shlex
import subprocess

import pytest

from decenter._base.paths import CHECKOUT, NOTEBOOKS
from decenter.cli import main
from in_process import run_cells

RELEASE = "bec98019"


def released(path):
    command = ["git", "-C", str(CHECKOUT), "show", f"{RELEASE}:{path}"]
    shown = subprocess.run(command, capture_output=True, encoding="utf-8")
    if shown.returncode:
        pytest.skip(f"this copy has no {path} of {RELEASE} in its git history")
    return shown.stdout


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", released(page), re.S)


@pytest.mark.parametrize("name", sorted(path.name for path in NOTEBOOKS.glob("*.ipynb")))
def test_a_notebook_runs_in_the_smoke_profile(name, tmp_path, monkeypatch):
    given = {"profile": "smoke", "functions": [1, 5], "out": tmp_path}
    run_cells(released(f"notebooks/{name}"), monkeypatch, draw=False, **given)
    assert len(list(tmp_path.glob("*/*.png"))) >= 3


@pytest.mark.filterwarnings("ignore::DeprecationWarning:pymoo")
@pytest.mark.parametrize("page", ["README.md", "docs/methods.md", "docs/your-method.md"])
def test_the_python_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    code = "\n".join(blocks(page, "python"))
    assert "dc.minimize" in code
    exec(code, {"__name__": "__main__"})


def test_the_comparison_of_a_file_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "results.csv").write_text(*blocks("docs/your-method.md", "csv"))
    assert main(shlex.split(*blocks("docs/your-method.md", "sh"))[1:]) == 0
    assert (tmp_path / "comparison" / "defaults-cec2017-ranks.png").is_file()
