"""Papers on differential evolution, rebuilt so that they can be read, rerun and checked."""

import sys
from importlib.metadata import version
from typing import TYPE_CHECKING

from . import _released
from ._base.lazy import lazy_names

if TYPE_CHECKING:
    from ._core.driver import Optimizer
    from ._core.indicators import igd
    from ._core.optimize import minimize, optimizer
    from .algorithms import methods
    from .problems import Problem, problem, suites
    from .problems.adapters import as_pymoo
    from .report.study import Study

__all__ = [
    "Optimizer",
    "Problem",
    "Study",
    "as_pymoo",
    "igd",
    "methods",
    "minimize",
    "optimizer",
    "problem",
    "suites",
]
__version__ = version("decenter")

__getattr__, __dir__ = lazy_names(
    __name__,
    Optimizer="._core.driver",
    Problem=".problems",
    Study=".report.study",
    as_pymoo=".problems.adapters",
    igd="._core.indicators",
    methods=".algorithms",
    minimize="._core.optimize",
    optimizer="._core.optimize",
    problem=".problems",
    suites=".problems",
)
_released.add_old_names(sys.modules[__name__])
