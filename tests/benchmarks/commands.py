"""The time and memory of the `decenter` command, as a user waits for it."""

import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pyarrow.compute as pc
import pyarrow.parquet as pq

from decenter._base.paths import DATA

# A child starts with its parent's peak memory, so the command reads its own.
_REPORTING = """
import atexit, runpy
atexit.register(lambda: print(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]))
runpy.run_module("decenter", run_name="__main__", alter_sys=True)
"""


def cost(*arguments: object, rounds: int = 1) -> tuple[float, float]:
    """Seconds on the clock, and the main process's peak MB, in the quickest round."""

    def once() -> tuple[float, float]:
        start = time.perf_counter()
        command = [sys.executable, "-c", _REPORTING, *map(str, arguments)]
        done = subprocess.run(command, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return time.perf_counter() - start, int(done.stdout.split()[-1]) * 1024 / 1e6

    return min(once() for _ in range(rounds))


def status_at_ten_times_the_runs() -> tuple[float, float]:
    """Each stored run comes ten times, under other seeds. The copies are packs, as shipped."""
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(DATA / "runs", folder, dirs_exist_ok=True)
        for path in list(Path(folder).rglob("*.parquet")):
            table = pq.read_table(path)
            for copy in range(1, 10):
                seeds = pc.add(table["seed"], 1000 * copy).cast(table["seed"].type)
                other = table.set_column(table.column_names.index("seed"), "seed", seeds)
                pq.write_table(other, path.with_stem(f"{path.stem}{copy}"), compression="zstd")
        return cost("status", "--store", folder)


def reproduce() -> float:
    with tempfile.TemporaryDirectory() as folder:
        return cost("reproduce", "--out", folder)[0]


def speedup_of_two_workers() -> float:
    def seconds(workers: int) -> float:
        with tempfile.TemporaryDirectory() as folder:
            study = ["dcde", "--functions", 12, "--budget", 0.1, "--runs", 20]
            return cost("run", *study, "--workers", workers, "--store", folder)[0]

    return seconds(1) / seconds(2)
