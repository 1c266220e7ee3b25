"""Statistics, tables and plots, for any study."""

from typing import TYPE_CHECKING

from .._base.lazy import lazy_names

if TYPE_CHECKING:
    from .overview import Table
    from .plots import convergence
    from .results import Results

__all__ = ["Results", "Table", "convergence"]
__getattr__, __dir__ = lazy_names(
    __name__, Results=".results", Table=".overview", convergence=".plots"
)
