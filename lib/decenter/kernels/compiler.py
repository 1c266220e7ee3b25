"""The decorators through which all of decenter's code reaches numba.

They adjust a few undocumented attributes of numba's functions, to save time. numba's interface for
generating code, which it does not promise to keep either, is in intrinsics.py and tuning.py alone.
"""

import hashlib
import logging
import re
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numba
import numpy as np
from numpy.typing import NDArray

from .._base.garbage import no_collecting

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
_CALLED = ("kernels", "problems", "parts", "algorithms")
# They make slow machine code, which numba would go on loading after they are unset.
_SETTINGS = ("BOUNDSCHECK", "OPT", "LOOP_VECTORIZE", "DEBUGINFO_DEFAULT")


def kernel(function: Function, **options: bool) -> Function:
    """Compile a function that Python calls, and keep the machine code on disk."""
    if numba.config.DISABLE_JIT:
        return _refuse  # type: ignore[return-value]
    # numba notices edits only in the function's own file, but a kernel inlines code from other
    # files. The cache is filed under the qualified name, so their digest goes into that name.
    function.__qualname__ += f"_{_digest_of_sources()}"
    try:
        compiled = numba.njit(cache=True, **_OPTIONS, **options)(function)
    except RuntimeError:  # numba found no folder to write to, so each process compiles anew
        compiled = numba.njit(**_OPTIONS, **options)(function)
    compiled.compile = no_collecting()(compiled.compile)
    if hasattr(compiled, "_cache"):
        compiled._cache = _ForgivingCache(compiled._cache, function.__qualname__)
    return compiled


def lean_kernel(function: Function) -> Function:
    """A kernel that makes no array itself. It counts no references, so a call costs less."""
    return kernel(function, _nrt=False)


def inline(function: Function) -> Function:
    """Compile a function into its callers, so that LLVM can vectorise the loops around it."""
    if numba.config.DISABLE_JIT:
        return _refuse  # type: ignore[return-value]
    # Kernels call a twin, which needs no wrapper for Python and no version for each constant.
    compiled = numba.njit(forceinline=True, **_OPTIONS)(function)
    twin = numba.njit(forceinline=True, no_cpython_wrapper=True, _nrt=True, **_OPTIONS)(function)
    compiled.get_overload = twin.get_overload
    compiled.get_call_template = lambda args, keywords: twin.get_call_template(
        tuple(map(numba.types.unliteral, args)), keywords
    )
    return compiled


def pasted(function: Function) -> Function:
    """As `inline`, but numba pastes the source. A large helper with few calls compiles sooner."""
    return numba.njit(inline="always", **_OPTIONS)(function)


def _refuse(*args: Any, **keywords: Any) -> None:
    raise ValueError(
        "decenter cannot compute while NUMBA_DISABLE_JIT is set, since its kernels use machine "
        "instructions that Python lacks. Unset it. To debug a compiled function of your own, pass "
        "its .py_func"
    )


@cache
def _digest_of_sources() -> str:
    """Of the names and contents of all files that a kernel can call into, besides its own."""
    settings = [getattr(numba.config, name, None) for name in _SETTINGS]
    package, digest = Path(__file__).parents[1], hashlib.sha256(repr(settings).encode())
    for path in sorted(path for name in _CALLED for path in (package / name).rglob("*.py")):
        digest.update(path.relative_to(package).as_posix().encode() + path.read_bytes())
    return digest.hexdigest()[:8]


class _ForgivingCache:
    """numba's cache of one kernel, where a damaged file or a full disk costs only time."""

    def __init__(self, numbas: Any, name: str) -> None:
        self._numbas, self._name = numbas, re.sub("[<>]", "", name)  # as in its files' names

    def __getattr__(self, name: str) -> Any:
        return getattr(self._numbas, name)

    def load_overload(self, *args: Any) -> Any:
        if (code := self._try(self._numbas.load_overload, args)) is None:
            _explain_the_wait()
        return code

    def save_overload(self, *args: Any) -> None:
        self._try(self._numbas.save_overload, args)

    def _try(self, action: Callable[..., Any], args: tuple[Any, ...]) -> Any:
        try:
            return action(*args)
        except Exception:  # unpickling a damaged file can raise anything
            # All its files go, since an index that was saved may name code that was not.
            with suppress(OSError):
                for path in Path(self._numbas.cache_path).glob(f"*.{self._name}-*.nb[ic]"):
                    path.unlink(missing_ok=True)
            return None


@cache  # once per process
def _explain_the_wait() -> None:
    logging.getLogger("decenter").warning("decenter is compiling for its first use.")
