"""A problem of a study that is none of our benchmarks."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._base import checks
from .._core.box import checked_box
from ..kernels.compiler import Floats
from ..problems import Problem, suites
from ..problems import problem as benchmark
from ..problems.adapters import describe

OWN_SUITE = "own"
_KEYWORDS = ["fun", "bounds", "args", "x0", "vectorized", "integrality", "bounded", "constraints"]
_KEYWORDS += ["target", "optimum"]


@dataclass(frozen=True, eq=False)
class OwnProblem:
    keywords: dict[str, Any]  # of `minimize`
    name: str
    dim: int
    optimum: float | None
    front: Floats | None

    def pareto_front(self) -> Floats | None:
        return self.front


def as_problem(given: Any, dim: int | None = None) -> Problem | OwnProblem:
    """From a problem object, a pair (fun, bounds), or a dict of the keywords of `minimize`."""
    if isinstance(given, OwnProblem) or (isinstance(given, Problem) and _is_benchmark(given)):
        return given
    if isinstance(given, tuple | list) and len(given) == 2:
        given = {"fun": given[0], "bounds": given[1]}
    keywords = dict(given) if isinstance(given, Mapping) else {"fun": given}
    checks.known_options("a problem", keywords, _KEYWORDS)
    fun = keywords.get("fun")
    bounds: Any = keywords.get("bounds")
    known = describe(fun)
    if known is None and (bounds is None or not callable(fun)):
        raise TypeError(f"a problem is a problem object or a pair (fun, bounds), got {given!r}")
    if dim is not None and np.shape(bounds) == (2,):  # one pair for every variable
        keywords["bounds"] = bounds = [bounds] * dim
    size = len(checked_box(known.bounds if known and bounds is None else bounds).lower)
    best = keywords.pop("optimum") if "optimum" in keywords else _best_known(fun)
    name = known.name if known else getattr(fun, "__name__", type(fun).__name__)
    if np.ndim(best) == 2:
        return OwnProblem(keywords, name, size, None, checks.real_array("optimum", best))
    optimum = None if best is None else checks.number("optimum", best, -1e308, 1e308)
    return OwnProblem(keywords, name, size, optimum, None)


def _best_known(fun: Any) -> Any:
    """The optimum or the true front of a problem object that has one."""
    if isinstance(fun, Problem):
        return fun.pareto_front() if fun.true_front else fun.optimum
    if _is_of_ioh(fun):
        sign = -1 if fun.meta_data.optimization_type.name == "MAX" else 1
        return sign * fun.optimum.y if abs(fun.optimum.y) < 1e308 else None
    try:
        front = fun.pareto_front()  # pymoo's
    except Exception:  # it may have none, or try to download it
        return None
    return float(np.min(front)) if front is not None and fun.n_obj == 1 else front


def recipe_for(thing: Any) -> tuple[Any, ...] | None:
    """How pickle makes a benchmark of ioh again, which cannot pickle itself."""
    if not _is_of_ioh(thing):
        return None
    facts = thing.meta_data
    arguments = facts.instance, facts.n_variables
    if type(thing)(*arguments).meta_data != facts:  # as after `invert`; one that is wrapped raises
        raise TypeError(f"{facts.name} cannot be pickled")
    return type(thing), arguments


def _is_of_ioh(thing: Any) -> bool:
    return type(thing).__module__.startswith("ioh.") and hasattr(thing, "meta_data")


def _is_benchmark(given: Problem) -> bool:
    """Not if a user has changed one, since the stored runs are then of another problem."""
    if given.suite not in suites():
        return False
    ours = benchmark(given.suite, given.function, dim=given.dim, **given.options)

    def facts(problem: Problem) -> list[Any]:
        source = type(problem.formula), getattr(problem.formula, "__module__", None)
        value = problem.with_seed(0)(0.3 * ours.lower + 0.7 * ours.upper)
        numbers = problem.bounds.tolist(), problem.optimum, np.asarray(value).tobytes()
        return [source, numbers, problem.integrality, problem.bounded]

    return facts(given) == facts(ours)
