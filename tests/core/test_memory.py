"""The memory guard under the limits of a container, a batch job or a shell."""

import subprocess
import sys

import pytest

from decenter._base.checks import memory_limit

V1, V2 = "memory.limit_in_bytes", "memory.max"


@pytest.mark.parametrize(
    ("groups", "files"),
    [
        ("0::/", {V2: 5000}),
        ("0::/slurm/job/step", {"slurm/job/step/" + V2: "max", "slurm/job/" + V2: 5000}),
        ("5:cpu:/\n4:memory:/docker/1f\n0::/", {"memory/" + V1: 5000}),  # mounted as the root
        ("4:memory:/job", {"memory/" + V1: 2**63 - 4096, "memory/job/" + V1: 5000}),
    ],
)
def test_a_control_group_lowers_the_limit(groups, files, tmp_path):
    assert memory_limit(tmp_path) > 10**8
    files = {f"sys/fs/cgroup/{name}": limit for name, limit in files.items()}
    for name, text in {"proc/self/cgroup": groups, **files}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{text}\n")
    assert memory_limit(tmp_path) == 5000


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces ulimit -v")
def test_a_limit_on_the_address_space_counts_what_is_in_use():
    code = """
import psutil
from decenter._base.checks import fits_in_memory
me = psutil.Process()
me.rlimit(psutil.RLIMIT_AS, [me.memory_info().vms + 400 * 10**6] * 2)
fits_in_memory("less", 40 * 10**6)
fits_in_memory("more", 51 * 10**6)
"""
    ended = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert "more needs about 408 MB of memory" in ended.stderr
