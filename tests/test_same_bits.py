"""The same seed gives the pinned bits, whichever CPU the code is compiled for."""

import json
import os
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest
from llvmlite import binding

import print_bits
from decenter._base.paths import DATA
from decenter.experiments.store import Store

PINNED = json.loads(Path(__file__).with_name("pinned_bits.json").read_text())
TARGETS = {
    "ymm": {"NUMBA_CPU_NAME": "haswell", "NUMBA_CPU_FEATURES": "+avx2,+fma"},
    "xmm": {"NUMBA_CPU_NAME": "generic"},
}


def stored_runs_of(names):
    runs = (run for _, run in Store(DATA / "runs").everything())
    used = (run.cell for run in runs if {run.cell.method, run.cell.suite} & names)
    return Counter(f"{cell.method} on {cell.suite}" for cell in used)


def test_the_bits_are_the_pinned_ones():
    found = print_bits.digests()
    changed = sorted(key for key in found | PINNED if found.get(key) != PINNED.get(key))
    assert not changed, (
        f"Other bits for {changed}. That makes these stored runs stale, and `decenter verify` "
        f"names their files: {dict(stored_runs_of({key.split()[0] for key in changed}))}"
    )


@pytest.mark.parametrize("registers", ["xmm", pytest.param("ymm", marks=pytest.mark.slow)])
def test_equal_bits_on_narrower_cpus(registers, tmp_path):
    features = binding.get_host_cpu_features()
    if not features.get("avx2"):
        pytest.skip("this needs an x86-64 CPU with AVX2")
    env = {name: value for name, value in os.environ.items() if "NUMBA_CPU" not in name}
    env |= {**TARGETS[registers], "NUMBA_CACHE_DIR": str(tmp_path)}
    command = [sys.executable, print_bits.__file__]
    output = subprocess.run(command, env=env, capture_output=True, text=True, check=True)
    assert json.loads(output.stdout) == PINNED
    assert f"widest registers: {registers}" in output.stderr  # it really got other machine code
