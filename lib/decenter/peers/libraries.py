"""One start of each peer, as its own documentation calls it."""

from copy import deepcopy
from typing import Any

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats
from .adapter import Peer, PeerWithFront, Search, installed, method

_FAILED = 1e100  # pymoo's distances cannot take an infinite value
_FROM_THE_RUN = {"func", "bounds", "args", "x0", "seed", "rng", "randn", "constraints", "workers"}
_FROM_THE_RUN |= {"vectorized", "integrality"}


def differential_evolution(**settings: Any) -> type:
    """SciPy's function of this name, with those keywords of it, as a method.

    Examples
    --------
    >>> import decenter as dc
    >>> method = differential_evolution(popsize=10, polish=False)
    >>> dc.minimize(lambda x: x @ x, [(-1, 2)] * 2, method=method, max_evals=300, seed=1).nfev
    300
    """
    name = "differential_evolution"
    return method(name, Peer, "scipy", _scipy, name, _checked(settings))


def dual_annealing(**settings: Any) -> type:
    """SciPy's function of this name, with those keywords of it, as a method.

    Examples
    --------
    >>> import decenter as dc
    >>> method = dual_annealing(no_local_search=True)
    >>> dc.minimize(lambda x: x @ x, [(-1, 2)] * 2, method=method, max_evals=300, seed=1).nfev
    300
    """
    return method("dual_annealing", Peer, "scipy", _scipy, "dual_annealing", _checked(settings))


def pycma(sigma0: float = 0.25, **options: Any) -> type:
    """pycma's CMA-ES as a method. Each restart has a random start and twice the population.

    Parameters
    ----------
    sigma0
        The first step size, as a share of the box's widths.
    **options
        Those of `cma.CMAOptions`.

    Examples
    --------
    >>> import decenter as dc
    >>> method = pycma(popsize=12)
    >>> dc.minimize(lambda x: x @ x, [(-1, 2)] * 2, method=method, max_evals=300, seed=1).nfev
    300
    """
    return method("pycma", Peer, "cma", _cma, checks.fraction("sigma0", sigma0), _checked(options))


def pymoo(algorithm: Any, several_objectives: bool | None = None) -> type:
    """An algorithm of pymoo as a method.

    Parameters
    ----------
    algorithm
        Such as ``NSGA2(pop_size=100)``. Each run gets a copy.
    several_objectives
        By default true if its class comes from `pymoo.algorithms.moo`, or extends one that does.

    Examples
    --------
    >>> import decenter as dc
    >>> from pymoo.algorithms.moo.nsga2 import NSGA2
    >>> method = pymoo(NSGA2(pop_size=20))
    >>> dc.minimize(dc.problem("zdt", 1), method=method, max_evals=100, seed=1).fun.shape[1]
    2
    """
    installed("pymoo")
    from pymoo.core.algorithm import Algorithm

    if not isinstance(algorithm, Algorithm) or algorithm.problem is not None:
        raise TypeError(f"give a fresh algorithm of pymoo, such as NSGA2(), got {algorithm!r}")
    if several_objectives is None:
        several_objectives = any(".moo." in kind.__module__ for kind in type(algorithm).__mro__)
    base = PeerWithFront if several_objectives else Peer
    copy = deepcopy(algorithm)
    return method(type(copy).__name__, base, "pymoo", _pymoo, copy, several_objectives)


def _checked(settings: dict[str, Any]) -> dict[str, Any]:
    if taken := sorted(_FROM_THE_RUN & settings.keys()):
        raise TypeError(f"give {taken[0]} to the problem, the study or minimize, not to a peer")
    return dict(sorted(settings.items()))


def _scipy(name: str, settings: dict[str, Any], search: Search) -> None:
    import scipy.optimize

    bounds = np.column_stack([search.task.lower, search.task.upper])
    solver = getattr(scipy.optimize, name)
    solver(lambda x: search.evaluate(x)[0][0], bounds, x0=search.x0, rng=search.seed, **settings)


def _cma(sigma0: float, options: dict[str, Any], search: Search) -> None:
    import cma

    lower, upper = search.task.lower, search.task.upper
    start = np.random.default_rng(search.seed).uniform(lower, upper)
    given = {"bounds": [lower, upper], "CMA_stds": upper - lower, "verbose": -9} | options
    # The numbers that pycma draws with this seed, without touching NumPy's global generator.
    given |= {"seed": np.nan, "randn": np.random.RandomState(search.seed).randn}
    given["popsize_factor"] = given.get("popsize_factor", 1) * 2 ** (search.starts - 1)
    strategy = cma.CMAEvolutionStrategy(start if search.x0 is None else search.x0, sigma0, given)
    while not strategy.countiter or not strategy.stop():
        points = strategy.ask()
        strategy.tell(points, search.evaluate(points)[0].tolist())


def _pymoo(algorithm: Any, several_objectives: bool, search: Search) -> None:
    from pymoo.core.problem import Problem

    class Driven(Problem):
        def _evaluate(self, points: Floats, out: dict[str, Any], *args: Any, **_: Any) -> None:
            values = search.evaluate(points)[0]
            out["F"] = np.minimum(values, _FAILED).reshape(len(points), -1)
            self.n_obj = out["F"].shape[1]

        def __deepcopy__(self, _: Any) -> Any:
            return self

    task, algorithm = search.task, deepcopy(algorithm)
    directions = getattr(algorithm, "ref_dirs", None)
    objectives = 1 + several_objectives if directions is None else directions.shape[1]
    problem = Driven(task.dim, objectives, xl=task.lower, xu=task.upper)
    algorithm.setup(problem, seed=search.seed, termination=("n_eval", task.max_evals))
    while algorithm.has_next():
        algorithm.next()
        if algorithm.opt is not None:
            points, values = algorithm.opt.get("X", "F")
            search.front = points, np.where(values < _FAILED, values, np.inf)
