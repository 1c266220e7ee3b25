"""The first use, a cache that is damaged or cannot be written, and a user's settings for numba."""

import errno
import gc
import os
import shutil
import subprocess
import sys

import numba
import pytest
from numba.core import event

from decenter._base.paths import CHECKOUT
from decenter.kernels import compiler

USUAL_DIGEST = compiler._digest_of_sources()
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
    assert all(USUAL_DIGEST in index.name for index in tmp_path.rglob("*.nbi"))


@pytest.fixture
def fresh_kernel(tmp_path, monkeypatch):
    """Makes one kernel again and again, as new processes would, over one cache."""
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    return lambda: compiler.kernel(lambda x: x + x)


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("damage", [lambda _: b"", lambda old: old[:-40], lambda old: old[::-1]])
def test_a_damaged_cache_is_written_anew(fresh_kernel, tmp_path, suffix, damage):
    fresh_kernel()(1)
    (file,) = tmp_path.rglob(f"*.{suffix}")
    file.write_bytes(damage(file.read_bytes()))
    mending, after = fresh_kernel(), fresh_kernel()
    assert mending(2) == after(2) == 4
    assert mending.stats.cache_misses and after.stats.cache_hits


def test_a_disk_that_fills_up_leaves_no_index_without_its_code(fresh_kernel, tmp_path, monkeypatch):
    def replace(source, target, replace=os.replace):
        if target.endswith(".nbc"):
            raise OSError(errno.ENOSPC, "No space left on device")
        replace(source, target)

    monkeypatch.setattr(os, "replace", replace)
    assert fresh_kernel()(2) == 4
    assert not list(tmp_path.rglob("*.nb*"))


def test_a_helper_is_compiled_once_for_all_its_constants(fresh_kernel):
    double = compiler.inline(lambda x: x + x)
    with event.install_recorder("numba:compile") as recorder:
        assert compiler.kernel(lambda x: double(1) + double(2) + double(x))(3) == 12
    assert sum(happening.is_start for _, happening in recorder.buffer) == 2
    assert double(4) == 8


@pytest.mark.parametrize("collecting", [False, True])
def test_compiling_leaves_the_garbage_collector_as_it_was(fresh_kernel, collecting):
    (gc.enable if collecting else gc.disable)()
    with pytest.raises(numba.TypingError):
        fresh_kernel()(None)
    found = gc.isenabled()
    gc.enable()
    assert found == collecting


@pytest.mark.parametrize("setting", compiler._SETTINGS)
def test_code_compiled_for_debugging_is_kept_apart(setting, monkeypatch):
    monkeypatch.setattr(numba.config, setting, 2)
    assert compiler._digest_of_sources.__wrapped__() != USUAL_DIGEST


def test_with_the_compiler_turned_off_it_says_so():
    with pytest.raises(AssertionError, match="cannot compute while NUMBA_DISABLE_JIT is set"):
        notices(NUMBA_DISABLE_JIT=1)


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
