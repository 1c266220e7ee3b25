"""The problems of other libraries here, and ours there. None is imported until it is needed."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ..kernels.compiler import Floats
from . import Problem


@dataclass(frozen=True)
class Described:
    """What a problem object says about itself.

    `fun` gives the objectives, then what must be zero, and then what must not be above zero.
    """

    name: str
    fun: Callable[[Floats], Any]
    bounds: Floats
    n_objectives: int
    integrality: Any
    vectorized: bool = False
    bounded: bool = True
    equalities: int = 0
    inequalities: int = 0

    @property
    def is_constrained(self) -> bool:
        return self.equalities + self.inequalities > 0


def describe(problem: Any) -> Described | None:
    """A problem of decenter, pymoo, pygmo or ioh. None for anything else."""
    if isinstance(problem, Problem):
        facts = problem.bounds, problem.n_objectives, problem.integrality
        return Described(repr(problem), problem, *facts, vectorized=True, bounded=problem.bounded)
    libraries = {kind.__module__.partition(".")[0] for kind in type(problem).__mro__}
    if "pymoo" in libraries and hasattr(problem, "n_obj"):
        return _from_pymoo(problem)
    if "pygmo" in libraries or (hasattr(problem, "fitness") and hasattr(problem, "get_bounds")):
        return _from_pygmo(problem)
    if "ioh" in libraries and hasattr(problem, "meta_data"):
        return _from_ioh(problem)
    return None


def _from_pymoo(problem: Any) -> Described:
    if not isinstance(problem.xl, np.ndarray) or not isinstance(problem.xu, np.ndarray):
        raise ValueError(f"{problem.name()} needs arrays of bounds, xl and xu")
    fun = partial(_of_pymoo, problem)
    bounds = np.column_stack([problem.xl, problem.xu])
    whole = np.dtype(problem.vtype).kind in "iub"
    if whole:
        fun = partial(_with_type, fun, problem.vtype)
    counts = {"equalities": problem.n_eq_constr, "inequalities": problem.n_ieq_constr}
    return Described(problem.name(), fun, bounds, problem.n_obj, whole, vectorized=True, **counts)


def _of_pymoo(problem: Any, points: Floats) -> Floats:
    return np.hstack(problem.evaluate(points, return_values_of=["F", "H", "G"]))


def _from_pygmo(problem: Any) -> Described:
    import pygmo

    problem = problem if isinstance(problem, pygmo.problem) else pygmo.problem(problem)
    bounds = np.column_stack(problem.get_bounds())
    whole = np.arange(problem.get_nx()) >= problem.get_ncx()  # pygmo puts the integers last
    facts = problem.get_name(), problem.fitness, bounds, problem.get_nobj(), whole
    return Described(*facts, equalities=problem.get_nec(), inequalities=problem.get_nic())


def _from_ioh(problem: Any) -> Described:
    bounds = np.column_stack([problem.bounds.lb, problem.bounds.ub])
    listed = [problem.constraints[index] for index in range(problem.constraints.n())]
    # ioh lists an enforced box among them, and gives MaxCut one that is not about feasibility.
    binding = [
        index
        for index, item in enumerate(listed)
        if type(problem).__name__ != "MaxCut"
        and not (hasattr(item, "lb") and np.array_equal(np.c_[item.lb, item.ub], bounds))
    ]
    whole = bounds.dtype.kind == "i"
    fun = partial(_with_type, problem, int) if whole else problem
    if problem.meta_data.optimization_type.name == "MAX":
        fun = partial(_negative, fun)
    if binding:
        fun = partial(_with_violations, fun, problem, binding)
    return Described(problem.meta_data.name, fun, bounds, 1, whole, inequalities=len(binding))


def _with_violations(fun: Callable[[Floats], float], problem: Any, which: Any, x: Floats) -> Any:
    """ioh's constraints remember the latest point, and count any number but 0 as a violation."""
    return [fun(x), *(abs(problem.constraints[index].violation()) for index in which)]


def _with_type(fun: Callable[[Any], Any], kind: type, x: Floats) -> Any:
    return fun(x.astype(kind))


def _negative(fun: Callable[[Floats], float], x: Floats) -> float:
    return -fun(x)


def as_pymoo(problem: Problem) -> Any:
    """One of our benchmarks as a problem for pymoo's algorithms.

    Parameters
    ----------
    problem
        A benchmark from `problem`. pymoo stays inside its box, even if it is not `bounded`, and
        keeps variables whole only if the algorithm has a rounding repair.

    Returns
    -------
    pymoo.core.problem.Problem

    Examples
    --------
    >>> import decenter as dc
    >>> zdt1 = dc.as_pymoo(dc.problem("zdt", 1, dim=3))
    >>> zdt1.n_var, zdt1.n_obj
    (3, 2)
    """
    import pymoo.core.problem

    class Benchmark(pymoo.core.problem.Problem):
        def _evaluate(self, points: Floats, out: dict[str, Any], *_: Any, **__: Any) -> None:
            out["F"] = problem(points)

        def _calc_pareto_front(self) -> Any:
            return problem.pareto_front() if problem.optimum is None else problem.optimum

    if not isinstance(problem, Problem):
        raise TypeError(f"as_pymoo takes a benchmark from dc.problem, got {problem!r}")
    return Benchmark(
        n_var=problem.dim,
        n_obj=problem.n_objectives,
        xl=problem.lower.copy(),
        xu=problem.upper.copy(),
        vtype=int if problem.integrality else float,
    )
