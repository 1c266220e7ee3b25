"""The two decorators through which all of decenter's code reaches numba."""

import hashlib
import logging
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numba
import numpy as np
from numba.core import event
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Function = TypeVar("Function", bound=Callable[..., Any])

_CALLED = ("kernels", "problems", "parts", "algorithms")


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, and keep the machine code on disk."""
    # numba notices edits only in the function's own file, but a kernel inlines code from other
    # files. The cache is filed under the qualified name, so their digest goes into that name.
    function.__qualname__ += f"_{_digest_of_sources()}"
    try:
        return numba.njit(cache=True, nogil=True, error_model="numpy")(function)
    except RuntimeError:  # numba found no folder to write to, so each process compiles anew
        return numba.njit(nogil=True, error_model="numpy")(function)


def inline(function: Function) -> Function:
    """Compile a function into its callers, so that LLVM can vectorise the loops around it."""
    return numba.njit(forceinline=True, error_model="numpy", no_cfunc_wrapper=True)(function)


@cache
def _digest_of_sources() -> str:
    """Of the names and contents of all files that a kernel can call into, besides its own."""
    package, digest = Path(__file__).parents[1], hashlib.sha256()
    for path in sorted(path for name in _CALLED for path in (package / name).rglob("*.py")):
        digest.update(path.relative_to(package).as_posix().encode() + path.read_bytes())
    return digest.hexdigest()[:8]


class _Announcer(event.Listener):
    """Explains the wait, once per process."""

    said = False

    def on_start(self, started: Any) -> None:
        module = str(started.data["dispatcher"].py_func.__module__)
        if module.startswith("decenter.") and not self.said:
            self.said = True
            logging.getLogger("decenter").warning("decenter is compiling for its first use.")

    def on_end(self, ended: Any) -> None:
        pass


event.register("numba:compile", _Announcer())
