"""The front door: `minimize`, and `optimizer` for a run that you drive yourself."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from os import PathLike
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .. import algorithms
from .._base import checks
from ..algorithms.method import Method, MultiObjective
from ..kernels.compiler import Floats
from ..problems import Problem
from ..problems.adapters import Described, describe
from ..problems.problem import Noisy
from .box import checked_box
from .checkpoint import Checkpoint
from .constraints import Constrained, checked_constraints
from .driver import Evaluate, Optimizer, Seed
from .evaluation import Function, Workers, spread
from .loop import drive
from .stopping import Stopping

if TYPE_CHECKING:
    from scipy.optimize import Bounds, OptimizeResult

# docs/methods.md has the ranking behind these two.
DEFAULT_METHOD, DEFAULT_FOR_SEVERAL = "shade", "moead-pc"
_DEFAULT_FOR_SEVERAL_WITH_CONSTRAINTS = "gde3"
EVALS_PER_VARIABLE = 10_000  # the budget of the CEC competitions
_WORTH_A_SHORT_CUT = 50_000  # a shorter run on a benchmark gains too little to compile one

_SCIPY_NAMES = {
    "maxiter": "max_evals, which counts evaluations",
    "maxfun": "max_evals",
    "popsize": "population_size, which is no multiple of the dimension",
    "mutation": "F",
    "recombination": "CR",
    "rng": "seed",
    "disp": "progress",
    "init": "x0, which may be a population",
}


def minimize(
    fun: Any,
    bounds: ArrayLike | Bounds | None = None,
    *,
    method: str | type | None = None,
    max_evals: float | None = None,
    seed: Seed = None,
    args: tuple[Any, ...] = (),
    x0: ArrayLike | None = None,
    vectorized: bool = False,
    integrality: ArrayLike | None = None,
    bounded: bool | None = None,
    callback: Callable[[OptimizeResult], Any] | None = None,
    workers: Workers = 1,
    progress: bool = False,
    constraints: Any = (),
    target: float | None = None,
    tol: float | None = None,
    atol: float | None = None,
    max_time: float | None = None,
    polish: bool = False,
    checkpoint: str | PathLike[str] | None = None,
    **options: Any,
) -> OptimizeResult:
    """Minimise a function over a box.

    Parameters
    ----------
    fun
        `fun(x, *args)` returning a number, or one per objective. NaN and masked values rank worst.
        Or a problem object: a benchmark from `problem`, or one of pymoo, pygmo or ioh. That brings
        its own `bounds`, `integrality`, `bounded` and constraints. Its noise, if a benchmark has
        any, comes from the run's seed.
    bounds
        A (low, high) pair per variable, or SciPy's `Bounds`.
    method
        One of `methods()`, or your own class with `ask` and `tell`. Its options follow as
        keywords, such as `F=0.7`. The default is "shade", or "moead-pc" for a problem object with
        several objectives, or "gde3" if that has constraints.
    max_evals
        The number of evaluations, which is never exceeded. By default 10,000 per variable.
    seed
        The same seed gives the same run on any CPU. None, or a NumPy generator, draws one, and the
        result reports it.
    args
        Further arguments of `fun`.
    x0
        A first guess, or several as rows. They are evaluated first, in the place of random points.
        Of more rows than the method's first batch has, it gets the best.
    vectorized
        If true, `fun` and the constraints get n points as the rows of an array, and return n values
        or rows. SciPy's `differential_evolution` passes columns instead.
    integrality
        True if all variables are integers, or one flag per variable. Their values are rounded
        before each evaluation, halves away from zero.
    bounded
        If false, `bounds` are only where the search starts.
    callback
        Called with the result so far after each batch. It stops the run by returning a true
        value or by raising StopIteration.
    workers
        The number of processes that evaluate a batch, -1 for all cores, or something like `map`.
        The run is the same for any of them.
    progress
        Whether to show a bar.
    constraints
        SciPy's `NonlinearConstraint`, `LinearConstraint` or `Bounds`, or a list of them. A feasible
        point beats an infeasible one, and a smaller violation a larger. An equality counts as met
        within 1e-4. With one objective, only `polish` calls `fun` where an inequality is broken.
    target
        Stop at a feasible value that is no larger.
    tol, atol
        Stop when the standard deviation of the population's values is at most
        ``atol + tol * abs(mean)``, as in SciPy.
    max_time
        Stop after the batch during which so many seconds have passed.
    polish
        End with SciPy's L-BFGS-B, or SLSQP if there are constraints, inside the budget. Integers
        stay as they are. Its last bits may differ between CPUs.
    checkpoint
        A file that keeps the run. The same call goes on from it, also with a larger `max_evals`
        or other ways to stop. It is a pickle, so use only your own.
    **options
        The method's own.

    Returns
    -------
    OptimizeResult
        `x`, `fun` and `maxcv` (the largest violation) of the best point seen, `nfev` (points
        evaluated), `nit` (batches), `seed`, `message`, `population`, `population_energies`,
        `records` (figures that the method's paper reports), and `history`: a structured array of
        the best `fun` after `nfev` evaluations. An infeasible point's value is inf. `success` means
        that the run has ended with a value below inf, and has met `target` or `tol` if it has any.
        With several objectives `x` and `fun` have a row per point of the final front, and the
        history has the least value of each objective.

    Examples
    --------
    >>> import decenter as dc
    >>> result = dc.minimize(lambda x: (x[0] - 1) ** 2 + (x[1] - 2) ** 2, [(-5, 5)] * 2, seed=1)
    >>> result.x.round(6), result.nfev
    (array([1., 2.]), 20000)
    """
    known = describe(fun)
    args = args if isinstance(args, tuple) else (args,)
    if known is None and not callable(fun):
        raise TypeError(f"fun must be a function or a benchmark problem, got {fun!r}")
    if known is not None and args:
        raise TypeError(f"{known.name} takes no args")
    if callback is not None and not callable(callback):
        raise TypeError(f"callback must be a function, got {callback!r}")
    checks.flag("progress", progress)
    vectorized = bool(vectorized)
    stopping = Stopping(target=target, tol=tol, atol=atol, max_time=max_time)
    start = method, known, bounds, max_evals, seed, x0, integrality, bounded, options
    run, constrained = _start(*start, constraints, vectorized, stopping)
    several = isinstance(run.method, MultiObjective)
    if checks.flag("polish", polish) and several:
        raise ValueError("polish is for one objective")
    if isinstance(fun, Problem) and isinstance(fun.formula, Noisy) and (workers != 1 or checkpoint):
        raise ValueError(f"{fun!r} draws its noise in order: it needs workers=1 and no checkpoint")
    fun = fun.with_seed(run.seed) if isinstance(fun, Problem) else fun
    if known is None:
        function = Function(fun, args, vectorized)
    else:
        function = Function(fun if isinstance(fun, Problem) else known.fun, (), known.vectorized)
    if constrained is not None and not (known and known.is_constrained):
        constrained = replace(constrained, function=function)

    @contextmanager
    def evaluation(polishing: bool) -> Iterator[Evaluate]:
        if constrained is not None:
            with spread(replace(constrained, everywhere=several or polishing), workers) as evaluate:
                yield evaluate
        elif isinstance(fun, Problem) and workers == 1:
            yield fun.formula if polish or checkpoint else _formula_for(run, fun)
        else:
            with spread(function, workers) as evaluate:
                checked = run._scoreboard.checked
                yield lambda points: checked(evaluate(points), len(points))

    kept = None if checkpoint is None else Checkpoint(checkpoint, run, seed is None, polish)
    return drive(run, evaluation, callback, progress, polish, kept)


def optimizer(
    method: str | type | None,
    bounds: Any,
    *,
    max_evals: float | None = None,
    seed: Seed = None,
    x0: ArrayLike | None = None,
    integrality: ArrayLike | None = None,
    bounded: bool | None = None,
    constraints: Any = (),
    target: float | None = None,
    tol: float | None = None,
    atol: float | None = None,
    max_time: float | None = None,
    **options: Any,
) -> Optimizer:
    """A run that you drive yourself, by `ask` and `tell`.

    Parameters
    ----------
    bounds
        A (low, high) pair per variable, SciPy's `Bounds`, or a problem object that has them.
    constraints
        As for `minimize`. `tell` evaluates them, point by point, and those of a problem object too.
    method, max_evals, seed, x0, integrality, bounded, target, tol, atol, max_time, **options
        As for `minimize`.

    Returns
    -------
    Optimizer

    Examples
    --------
    >>> import decenter as dc
    >>> opt = dc.optimizer("de", [(-5, 5)] * 3, max_evals=500, seed=1)
    >>> while not opt.done:
    ...     opt.tell([x @ x for x in opt.ask()])
    >>> opt.result().nfev
    500
    """
    for option in sorted({"polish", "checkpoint"} & options.keys()):
        raise TypeError(f"{option} is for minimize, which calls the function itself")
    start = method, None, bounds, max_evals, seed, x0, integrality, bounded, options
    stopping = Stopping(target=target, tol=tol, atol=atol, max_time=max_time)
    run, constrained = _start(*start, constraints, False, stopping)
    run._constraints = constrained
    return run


def _start(
    name: str | type | None,
    known: Described | None,
    bounds: Any,
    max_evals: float | None,
    seed: Seed,
    x0: ArrayLike | None,
    integrality: Any,
    bounded: bool | None,
    options: dict[str, Any],
    constraints: Any,
    vectorized: bool,
    stopping: Stopping,
) -> tuple[Optimizer, Constrained | None]:
    """What the caller leaves open comes from the problem object, or else from the defaults."""
    if known is None and (known := describe(bounds)) is not None:
        bounds = None
    if known is not None:
        integrality = known.integrality if integrality is None else integrality
        bounded = (known.bounded or bounds is not None) if bounded is None else bounded
        bounds = known.bounds if bounds is None else bounds
    if bounds is None:
        raise TypeError("bounds are needed: give one (low, high) pair per variable")
    if hasattr(bounds, "lb") and np.size(bounds.lb) == 1 and x0 is not None:  # as SciPy does
        bounds = [(bounds.lb.item(), bounds.ub.item())] * np.atleast_1d(x0).shape[-1]
    box = checked_box(bounds, integrality, True if bounded is None else bounded)
    dim = len(box.lower)
    if known is not None and dim != len(known.bounds):
        raise ValueError(f"bounds have {dim} variables, but {known.name} has {len(known.bounds)}")
    listed = checked_constraints(constraints, dim, vectorized)
    bringer = known if known and known.is_constrained else None
    constrained = Constrained(listed, bringer) if listed or bringer else None
    method = _create(name, known, options, constrained is not None)
    if isinstance(method, MultiObjective):
        for goal in stopping.goals:
            raise ValueError(f"{goal} is for one objective: use max_time or a callback")
        if constrained is not None and constrained.has_equalities:
            raise ValueError("an equality needs one objective: give it two limits that differ")
    budget = EVALS_PER_VARIABLE * dim if max_evals is None else max_evals
    run = Optimizer(method, box, budget, seed, x0, constrained=bool(constrained), stopping=stopping)
    return run, constrained


def _create(
    name: str | type | None, known: Described | None, options: dict[str, Any], constrained: bool
) -> Method:
    several = known is not None and known.n_objectives > 1
    if name is None:
        name = DEFAULT_FOR_SEVERAL if several else DEFAULT_METHOD
        name = _DEFAULT_FOR_SEVERAL_WITH_CONSTRAINTS if several and constrained else name
    if isinstance(name, str):
        _explain_unknown(name, options)
    method = algorithms.create(name, **options)
    if known is not None and isinstance(method, MultiObjective) != several:
        suitable = ", ".join(algorithms.methods(known.n_objectives))
        raise ValueError(
            f"{known.name} has {known.n_objectives} objective{'s' * several}, but "
            f"{getattr(name, '__name__', name)} is for {'one' if several else 'several'}: choose "
            f"from {suitable}, or a class {'with' if several else 'without'} a function front()"
        )
    if constrained and not method.takes_constraints:
        alike = algorithms.methods(1 + isinstance(method, MultiObjective))
        suitable = ", ".join(other for other in alike if algorithms.create(other).takes_constraints)
        raise ValueError(
            f"{getattr(name, '__name__', name)} cannot take constraints: choose from {suitable}"
        )
    return method


def _explain_unknown(name: str, options: dict[str, Any]) -> None:
    """An unknown keyword may be a slip for one of `minimize`'s own, or SciPy's word for one."""
    own = algorithms.option_names(name)
    for option in options:
        if option not in own and option in _SCIPY_NAMES:
            raise TypeError(
                f"{name} has no option {option!r}. In the place of SciPy's, take "
                f"{_SCIPY_NAMES[option]}. The options of {name} are: {', '.join(own)}"
            )
        if option not in own and option not in (general := inspect.signature(minimize).parameters):
            checks.known_options(name, [option], [*own, *list(general)[1:-1]])


def _formula_for(run: Optimizer, problem: Problem) -> Callable[[Floats], Floats]:
    if run.max_evals < _WORTH_A_SHORT_CUT or (quick := problem.incremental()) is problem:
        return problem.formula
    formula: Callable[..., Floats] = quick.formula
    return lambda points: formula(points, run.method.values_to_beat())
