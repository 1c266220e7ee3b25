"""Papers on differential evolution, rebuilt so that they can be read, rerun and checked."""

import sys
from importlib import import_module
from importlib.metadata import version
from typing import TYPE_CHECKING, Any

from . import _released

if TYPE_CHECKING:
    from ._core.driver import Optimizer
    from ._core.indicators import igd
    from ._core.optimize import minimize, optimizer
    from .algorithms import methods
    from .problems import Problem, problem, suites
    from .problems.adapters import as_pymoo

__all__ = [
    "Optimizer",
    "Problem",
    "as_pymoo",
    "igd",
    "methods",
    "minimize",
    "optimizer",
    "problem",
    "suites",
]
__version__ = version("decenter")

# Each is imported at its first use, since numba, SciPy and pandas take seconds to load.
_MODULES = {
    "Optimizer": "_core.driver",
    "Problem": "problems",
    "as_pymoo": "problems.adapters",
    "igd": "_core.indicators",
    "methods": "algorithms",
    "minimize": "_core.optimize",
    "optimizer": "_core.optimize",
    "problem": "problems",
    "suites": "problems",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        return _released.look_up(sys.modules[__name__], name)
    globals()[name] = getattr(import_module(f".{_MODULES[name]}", __name__), name)
    return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
