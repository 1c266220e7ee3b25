"""`decenter run`, `status` and `verify`, as real processes."""

import os
import shutil
import signal
import subprocess
import sys

import psutil
import pytest

from decenter.cli import main
from decenter.experiments import Plan, Store
from decenter.papers.catalogue import STUDIES
from helpers import stored_curves, wait_until

STUDY = ["dcde", "--functions", "12", "--budget", "0.02", "--runs", "2"]


def files(folder):
    return {path: path.read_bytes() for path in folder.rglob("*.parquet")}


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("undisturbed")
    assert main(["run", *STUDY, "--store", str(folder), "--workers", "1"]) == 0
    assert len(stored_curves(folder)) == 14
    return folder


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
@pytest.mark.parametrize("ending", ["ctrl-c", "kill", "kill a worker"])
def test_an_interrupted_study_resumes_to_the_same_runs(ending, undisturbed, tmp_path):
    arguments = ["run", *STUDY, "--store", str(tmp_path), "--workers", "2"]
    with subprocess.Popen(
        [sys.executable, "-m", "decenter", *arguments],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a shell's & ignores it
    ) as process:
        wait_until(lambda: len(files(tmp_path)) >= 3)
        workers = [p for p in psutil.Process(process.pid).children() if "--pipe" in p.cmdline()]
        assert len(workers) == 2
        if ending == "ctrl-c":
            os.killpg(process.pid, signal.SIGINT)
        else:
            (process if ending == "kill" else workers[0]).kill()
        said = process.communicate()[1]
    wait_until(lambda: all(map(has_ended, workers)))
    if ending != "kill":
        assert process.returncode == (130 if ending == "ctrl-c" else 1)
        assert ("Interrupted" if ending == "ctrl-c" else "worker process died") in said
        assert " left" in said
        assert "Traceback" not in said

    kept = files(tmp_path)
    assert 3 <= len(kept) < 14
    (next(iter(kept)).parent / ".half-written.partial").write_bytes(b"\x1f\x8b")
    assert main(arguments) == 0
    assert files(tmp_path).items() >= kept.items()
    assert len(files(tmp_path)) == 14
    assert stored_curves(tmp_path) == stored_curves(undisturbed)


def test_two_runners_share_the_work(undisturbed, tmp_path):
    command = [sys.executable, "-m", "decenter", "run", *STUDY, "--store", str(tmp_path)]
    command += ["--workers", "1"]
    runners = [subprocess.Popen(command, stdout=subprocess.PIPE, text=True) for _ in range(2)]
    said = [runner.communicate()[0] for runner in runners]
    assert all(text.endswith("; 0 are still missing.\n") for text in said)
    assert sum(int(text.split()[1]) for text in said) == len(files(tmp_path)) == 14
    assert stored_curves(tmp_path) == stored_curves(undisturbed)
    assert main(["status", *STUDY, "--store", str(tmp_path)]) == 0


def test_a_kill_in_the_middle_of_a_write_harms_no_file(undisturbed, tmp_path):
    shutil.copytree(undisturbed, tmp_path, dirs_exist_ok=True)
    arguments = ["run", *STUDY[:-1], "3", "--store", str(tmp_path), "--workers", "1"]
    dies = "import os, decenter.cli; os.fsync = lambda _: os._exit(9); decenter.cli.main()"
    assert subprocess.run([sys.executable, "-c", dies, *arguments]).returncode == 9
    assert len(list(tmp_path.rglob("*.partial"))) == 1
    assert stored_curves(tmp_path) == stored_curves(undisturbed)


def test_status_counts_and_verify_agrees(undisturbed, capsys):
    assert main(["status", *STUDY[:-2], "--store", str(undisturbed)]) == 0
    assert capsys.readouterr().out.splitlines()[-1].split()[:5] == ["dcde", "7", "2", "14", "357"]
    assert main(["verify", "--sample", "2", "--full", "--store", str(undisturbed)]) == 0
    assert "All bits are equal" in capsys.readouterr().out


def test_no_run_starts_after_the_minutes(tmp_path, capsys):
    assert main(["run", *STUDY, "--store", str(tmp_path), "--minutes", "0"]) == 0
    assert "14 are still missing" in capsys.readouterr().out


def test_every_cell_gets_a_run_before_any_gets_a_second(tmp_path):
    jobs = Plan([STUDIES["dcde"].narrowed(runs=2)], Store(tmp_path)).jobs()
    assert [job.seeds for job in jobs] == [[1]] * 105 + [[2]] * 105


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["run", "dcd"], "did you mean 'dcde'"),
        (["run", "--runs", "0"], "runs must be between 1 and"),
        (["run", "--runs", "3000000"], "runs must be between 1 and"),
        (["run", "--scheduler", "tcp://127.0.0.1:1", "--workers", "2"], "give only one"),
        (["run", "--workers", "0"], "workers must be at least 1"),
        (["verify", "--workers", "0"], "workers must be at least 1"),
        (["verify", "--sample", "0"], "sample must be at least 1"),
        (["run", "--budget", "3e6"], "budget is a fraction"),
        (["run", "dcde", "--budget", "1e-6"], "first population"),
        (["status", "dcde", "--functions", "16"], "no function 16, only 1 to 15"),
        (["status", "--functions", "1-3"], "list of numbers"),
        (["verify"], "no runs to verify"),
    ],
)
def test_bad_arguments_name_their_cause(arguments, message, tmp_path, capsys):
    assert main([*arguments, "--store", str(tmp_path)]) == 1
    assert message in capsys.readouterr().err


@pytest.mark.parametrize("command", ["status", "verify", "pack"])
def test_a_store_that_is_not_there_is_an_error(command, tmp_path, capsys):
    assert main([command, "--store", str(tmp_path / "rnus")]) == 1
    assert "there is no store at" in capsys.readouterr().err


def test_help_imports_nothing_heavy():
    code = "import sys, decenter.cli; decenter.cli._parser(); sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
