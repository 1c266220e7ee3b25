"""`decenter run --scheduler`, against a real scheduler and real workers on loopback."""

import json
import os
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import distributed
import pytest

import decenter as dc
from decenter.cli import main
from helpers import code_blocks, stored_curves, wait_until

STUDY = ["dcde", "--functions", "8,12", "--budget", "0.02", "--runs", "2"]
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
pytestmark = pytest.mark.filterwarnings("ignore::ResourceWarning")


class Cluster:
    def __init__(self, folder, stack):
        self.folder, self.stack = folder, stack
        file = folder / "scheduler.json"
        self.scheduler = self.start(
            "dask", "scheduler", *LOOPBACK, "--port", 0, "--scheduler-file", file
        )
        wait_until(lambda: file.exists() and file.read_text().endswith("}"))
        self.address = json.loads(file.read_text())["address"]

    def start(self, *command):
        with (self.folder / f"{command[0]}.log").open("a") as log:
            words = [sys.executable, "-m", *map(str, command)]
            process = subprocess.Popen(words, cwd=self.folder, stdout=log, stderr=log)
        self.stack.enter_context(process)
        self.stack.callback(process.kill)
        return process

    def worker(self, *more):
        return self.start("dask", "worker", self.address, *LOOPBACK, "--no-nanny", *more)

    def wait_for(self, count):
        with distributed.Client(self.address, set_as_default=False) as client:
            client.wait_for_workers(count, timeout=120)

    def run(self, store):
        return self.start("decenter", "run", *STUDY, "--scheduler", self.address, "--store", store)

    def said(self):
        return (self.folder / "decenter.log").read_text(encoding="utf-8")


@pytest.fixture
def cluster(tmp_path):
    with ExitStack() as stack:
        yield Cluster(tmp_path, stack)


def test_the_bits_are_the_local_ones_and_a_killed_worker_loses_nothing(cluster, tmp_path):
    doomed, _ = cluster.worker("--nthreads", 1), cluster.worker("--nthreads", 2)
    cluster.wait_for(2)
    run = cluster.run(tmp_path / "remote")
    wait_until(lambda: len(stored_curves(tmp_path / "remote")) >= 4)
    doomed.kill()
    assert len(stored_curves(tmp_path / "remote")) < 28
    assert run.wait(300) == 0
    assert main(["run", *STUDY, "--store", str(tmp_path / "local")]) == 0
    assert len(stored_curves(tmp_path / "local")) == 28
    assert stored_curves(tmp_path / "remote") == stored_curves(tmp_path / "local")


def test_a_study_of_ones_own_code_runs_there(cluster, tmp_path):
    cluster.worker("--nthreads", 1)
    problems = {"bowl": (lambda x: x @ x, [(-1, 2)] * 3)}
    study = dc.Study(problems=problems, methods=["de"], max_evals=200, runs=1)
    errors = study.run(store=tmp_path / "runs", scheduler=cluster.address).errors["error"]
    assert errors.item() == dc.minimize(*problems["bowl"], method="de", max_evals=200, seed=1).fun


def test_a_worker_of_another_version_is_refused_whenever_it_joins(cluster, tmp_path):
    waiting = cluster.run(tmp_path / "runs")
    wait_until(lambda: "no workers yet" in cluster.said())
    cluster.worker("--preload", "import decenter; decenter.__version__ = '0.0.1'")
    assert waiting.wait(120) == 1
    assert "refused a worker: it has decenter 0.0.1" in cluster.said()
    assert cluster.run(tmp_path / "runs").wait(120) == 1
    assert "refused the worker tcp://127.0.0.1" in cluster.said()
    assert stored_curves(tmp_path / "runs") == {}


def test_a_lost_scheduler_ends_the_run_with_a_message(cluster, tmp_path):
    cluster.worker("--nthreads", 1)
    run = cluster.run(tmp_path / "runs")
    wait_until(lambda: stored_curves(tmp_path / "runs"))
    cluster.scheduler.kill()
    assert run.wait(120) == 1
    assert "lost the scheduler" in cluster.said()
    assert "Traceback" not in cluster.said()


@pytest.mark.skipif(sys.platform != "linux", reason="Slurm runs on Linux")
def test_the_slurm_script_of_the_docs_with_a_stand_in_for_sbatch(tmp_path):
    (script,) = code_blocks("docs/cluster.md", "python")
    for site, here in {
        'interface="ib0"': 'interface="lo", scheduler_options={"dashboard_address": "127.0.0.1:0"}',
        '"cores": 16, "processes": 16': '"cores": 1, "processes": 1',
        "jobs=8": "jobs=1",
        '"run",': '"run", "jade-10", "--functions", "1", "--runs", "2", "--store", "runs",',
    }.items():
        assert site in script
        script = script.replace(site, here)
    # A job's number is that of its process group, so that cancelling it ends the worker.
    for name, body in {
        "sbatch": 'setsid bash -c "$(cat "$1")" > job.log 2>&1 & echo Submitted batch job $!',
        "scancel": 'kill -KILL -- "-$1"',
    }.items():
        (tmp_path / name).write_text(f"#!/usr/bin/env bash\n{body}\n")
        (tmp_path / name).chmod(0o755)
    path = os.pathsep.join([str(tmp_path), str(Path(sys.executable).parent), os.environ["PATH"]])
    command = [sys.executable, "-c", script]
    subprocess.run(command, cwd=tmp_path, env=os.environ | {"PATH": path}, check=True, timeout=600)
    assert len(stored_curves(tmp_path / "runs")) == 4  # two runs of each of two methods
