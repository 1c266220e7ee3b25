"""A study: run it, and get its results."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from .._base.paths import DATA
from ..experiments.design import Design
from ..experiments.plan import Plan
from ..experiments.store import Store

if TYPE_CHECKING:
    from .results import Results


@dataclass(frozen=True, kw_only=True)
class Study(Design):
    """Some methods on some problems, each several times with the same budget.

    Parameters
    ----------
    problems : dict or list
        By their labels. Each is a benchmark from `problem`, a problem of pymoo, pygmo or ioh, a
        pair ``(fun, bounds)``, or a dict of keywords of `minimize`. That dict may also have
        ``optimum``, the least value or the true front. Without one, an error is the final value.
    methods : dict or list
        By their labels. Each is a method's name, a class of your own, or a dict of keywords of
        `minimize` such as ``{"method": "de", "F": 0.9}``.
    max_evals : int
        The evaluations of one run.
    runs : int
        Per problem and method. Run k has seed k.
    suite, functions, problem_options
        In place of `problems`: those numbers of a suite, with those keywords of `problem`.
    dim : int, optional
        The variables of a suite's functions, and of a function with one pair of bounds for all.

    Examples
    --------
    >>> import tempfile
    >>> study = Study(
    ...     problems={"bowl": (lambda x: x @ x, [(-1, 1)] * 3)},
    ...     methods={"DE": "de", "wide": {"method": "de", "F": 0.9}},
    ...     max_evals=500,
    ...     runs=2,
    ... )
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     study.run(store=folder, workers=1).errors.shape
    (4, 4)
    """

    def run(
        self,
        store: Path | str = "decenter-runs",
        workers: int | None = None,
        scheduler: str | None = None,
    ) -> "Results":
        """Compute the runs that neither the store nor the shipped runs have, and load them all.

        Parameters
        ----------
        store
            The folder for new runs. Each is kept as it ends, so a stopped study resumes.
        workers
            Processes on this machine; by default one for each core.
        scheduler
            The address of a Dask cluster to compute on instead.
        """
        from .results import Results  # `decenter status` has no need of pandas

        plan = Plan([self], Store(store, also_read=[DATA / "runs"]))
        plan.compute(workers, scheduler=scheduler)
        return Results(None, self, plan.load())
