"""The first use, and an installation that cannot be written to."""

import os
import shutil
import subprocess
import sys

from decenter._base.paths import CHECKOUT

FIRST_RUN = """
import decenter as dc
from decenter.parts import crossover, pareto, sampling
assert dc.minimize(sum, [(0, 1)], method="rsa", max_evals=9, seed=1).success
assert sampling.sample_box.signatures
assert not crossover.cross_binomial.signatures and not pareto._sort.signatures
"""


def notices(**env):
    clean = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    env = clean | {name: str(value) for name, value in env.items()}
    output = subprocess.run(
        [sys.executable, "-c", FIRST_RUN], env=env, capture_output=True, text=True
    )
    assert output.returncode == 0, output.stderr
    return output.stderr.splitlines()


def test_only_the_first_use_compiles_and_says_so(tmp_path):
    assert notices(NUMBA_CACHE_DIR=tmp_path) == ["decenter is compiling for its first use."]
    assert notices(NUMBA_CACHE_DIR=tmp_path) == []


def test_it_works_with_nowhere_to_keep_a_cache(tmp_path):
    # Permissions would not stop root, but a file in the place of each folder does.
    package = shutil.copytree(
        CHECKOUT / "lib" / "decenter", tmp_path / "decenter", ignore=shutil.ignore_patterns("__py*")
    )
    for module in package.rglob("__init__.py"):
        module.with_name("__pycache__").touch()
    blocked = package / "__pycache__"
    assert len(notices(PYTHONPATH=tmp_path, HOME=blocked, XDG_CACHE_HOME=blocked)) == 1
    assert not list(tmp_path.rglob("*.nbi"))
