"""Races against the first release, which comes out of git's history. Both sides are processes."""

import contextlib
import hashlib
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from timing import CLOCK, Race

import decenter as dc

RELEASE = "bec98019"
ROOT = Path(__file__).resolve().parents[2]


@contextlib.contextmanager
def both_trees() -> Iterator[list[dict[str, str]]]:
    """The environments that import today's library, and the release's."""
    with tempfile.TemporaryDirectory() as folder:
        paths = ["lib", "data/cec2013lsgo.npz"]
        archive = subprocess.check_output(["git", "-C", ROOT, "archive", RELEASE, *paths])
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        yield [os.environ | {"PYTHONPATH": str(Path(tree, "lib"))} for tree in (ROOT, folder)]


class Runner:
    """A process that makes whole runs on request."""

    def __init__(self, env: dict[str, str]) -> None:
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        self.process = subprocess.Popen([sys.executable, __file__], env=env, text=True, **pipes)

    def __call__(self, function: int, **options: object) -> tuple[float, str]:
        """Microseconds a point, and a digest of the result."""
        print(json.dumps([function, options]), file=self.process.stdin, flush=True)
        return json.loads(self.process.stdout.readline())


def whole_runs(methods: dict[str, dict], max_evals: int) -> Iterator[tuple[str, list[Race]]]:
    """For each method a race on each function of CEC2013 LSGO. The results must be equal."""
    with both_trees() as envs:
        runners = [Runner(env) for env in envs]
        with runners[0].process, runners[1].process:
            for function in range(1, 16):  # compile, also what only a long run uses
                for runner in runners:
                    runner(function, method="de", max_evals=50_000 if function == 1 else 200)
            for name, options in methods.items():
                for runner in runners:
                    runner(1, max_evals=5000, **options)
                races = []
                for function in range(1, 16):
                    results = [run(function, max_evals=max_evals, **options) for run in runners]
                    (ours, our_bits), (theirs, their_bits) = results
                    assert our_bits == their_bits, f"{name} on f{function} has other bits"
                    races.append(Race(ours, theirs, theirs / ours))
                yield name, races


def first_run(max_evals: int, rounds: int) -> Race:
    """Seconds from a new process with an empty cache to the end of DCDE on CEC2013's f8."""
    run = f"dc.minimize(dc.problem('cec2013lsgo', 8), method='dcde', max_evals={max_evals}, seed=1)"
    code = f"import time, decenter as dc; {run}; print(time.process_time())"

    def seconds(env: dict[str, str]) -> float:
        with tempfile.TemporaryDirectory() as cache:
            command, env = [sys.executable, "-c", code], env | {"NUMBA_CACHE_DIR": cache}
            return float(subprocess.check_output(command, env=env, stderr=subprocess.DEVNULL))

    with both_trees() as envs:
        return Race.of(np.array([[seconds(env) for env in envs] for _ in range(rounds)]))


if __name__ == "__main__":
    for line in sys.stdin:
        function, options = json.loads(line)
        problem = dc.problem("cec2013lsgo", function)
        start = CLOCK()
        result = dc.minimize(problem, seed=1, **options)
        pace = 1e6 * (CLOCK() - start) / result.nfev
        digest = hashlib.sha256(result.x.tobytes() + result.history.tobytes()).hexdigest()
        print(json.dumps([pace, digest]), flush=True)
