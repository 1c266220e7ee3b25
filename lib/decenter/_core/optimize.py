"""The front door: `minimize`, and `optimizer` for a run that you drive yourself."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike
from tqdm import tqdm

from .. import algorithms
from .._base import checks
from ..algorithms.method import Method, MultiObjective
from ..kernels.compiler import Floats
from ..problems import Problem
from ..problems.adapters import Described, describe
from ..problems.problem import Noisy
from .box import checked_box
from .driver import Optimizer, Seed
from .evaluation import Function, Workers, spread

if TYPE_CHECKING:
    from scipy.optimize import Bounds, OptimizeResult

# docs/methods.md has the ranking behind these two.
DEFAULT_METHOD, DEFAULT_FOR_SEVERAL = "shade", "moead-pc"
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
    "tol": "a callback that returns True",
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
    **options: Any,
) -> OptimizeResult:
    """Minimise a function over a box.

    Parameters
    ----------
    fun
        `fun(x, *args)` returning a number, or one per objective. NaN and masked values rank worst.
        Or a problem object: a benchmark from `problem`, or one of pymoo, pygmo or ioh. That brings
        its own `bounds`, `integrality` and `bounded`. Its noise, if a benchmark has any, comes from
        the run's seed.
    bounds
        A (low, high) pair per variable, or SciPy's `Bounds`.
    method
        One of `methods()`, or your own class with `ask` and `tell`. Its options follow as
        keywords, such as `F=0.7`. The default is "shade", or "moead-pc" for a problem object with
        several objectives.
    max_evals
        The number of evaluations, which is never exceeded. By default 10,000 per variable.
    seed
        The same seed gives the same run on any CPU. None, or a NumPy generator, draws one, and the
        result reports it.
    args
        Further arguments of `fun`.
    x0
        A first guess. It is evaluated first, in the place of one random point.
    vectorized
        If true, `fun` gets n points as the rows of an array and returns n values.
        SciPy's `differential_evolution` passes columns instead.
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
    **options
        The method's own.

    Returns
    -------
    OptimizeResult
        `x` and `fun` of the best point seen, `nfev`, `nit` (batches evaluated), `seed`, `success`,
        `message`, `records` (figures that the method's paper reports), and `history`: a structured
        array of the best `fun` after `nfev` evaluations. With several objectives `x` and `fun` have
        a row per point of the final front, and the history has the least value of each objective.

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
    run = _start(method, known, bounds, max_evals, seed, x0, integrality, bounded, options)

    if isinstance(fun, Problem) and workers == 1:
        return _drive(run, _formula_for(run, fun), callback, progress)
    if isinstance(fun, Problem) and isinstance(fun.formula, Noisy):
        raise ValueError(f"{fun!r} draws its noise in order, so it needs workers=1")
    if known is None:
        function = Function(fun, args, bool(vectorized))
    else:
        function = Function(known.fun, (), known.vectorized)
    with spread(function, workers) as evaluate:
        checked = run._scoreboard.checked
        return _drive(
            run, lambda points: checked(evaluate(points), len(points)), callback, progress
        )


def optimizer(
    method: str | type | None,
    bounds: Any,
    *,
    max_evals: float | None = None,
    seed: Seed = None,
    x0: ArrayLike | None = None,
    integrality: ArrayLike | None = None,
    bounded: bool | None = None,
    **options: Any,
) -> Optimizer:
    """A run that you drive yourself, by `ask` and `tell`.

    Parameters
    ----------
    bounds
        A (low, high) pair per variable, SciPy's `Bounds`, or a problem object that has them.
    method, max_evals, seed, x0, integrality, bounded, **options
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
    return _start(method, None, bounds, max_evals, seed, x0, integrality, bounded, options)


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
) -> Optimizer:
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
        bounds = [(bounds.lb.item(), bounds.ub.item())] * np.size(x0)
    method = _create(name, known, options)
    box = checked_box(bounds, integrality, True if bounded is None else bounded)
    dim = len(box.lower)
    if known is not None and dim != len(known.bounds):
        raise ValueError(f"bounds have {dim} variables, but {known.name} has {len(known.bounds)}")
    budget = EVALS_PER_VARIABLE * dim if max_evals is None else max_evals
    return Optimizer(method, box, budget, seed, x0)


def _create(name: str | type | None, known: Described | None, options: dict[str, Any]) -> Method:
    several = known is not None and known.n_objectives > 1
    if name is None:
        name = DEFAULT_FOR_SEVERAL if several else DEFAULT_METHOD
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
    problem = problem.with_seed(run.seed)
    if run.max_evals < _WORTH_A_SHORT_CUT or (quick := problem.incremental()) is problem:
        return problem.formula
    formula: Callable[..., Floats] = quick.formula
    return lambda points: formula(points, run.method.values_to_beat())


def _drive(
    run: Optimizer,
    evaluate: Callable[[Floats], Floats],
    callback: Callable[[OptimizeResult], Any] | None,
    progress: bool,
) -> OptimizeResult:
    bar = tqdm(total=run.max_evals, unit=" evaluations", unit_scale=True) if progress else None
    try:
        while not run.done:
            run._step(evaluate)
            if bar is not None and (bar.update(run.nfev - bar.n) or run.done):
                least = np.atleast_1d(run._scoreboard.least)
                bar.set_postfix_str("best " + ", ".join(f"{value:.6g}" for value in least))
            if callback is not None and _asks_to_stop(callback, run.result()) and not run.done:
                result = run.result()
                result.message = "The callback stopped the run."
                return result
        return run.result()
    except SystemError as error:  # numba's form of a Ctrl-C that comes as a kernel returns
        cause = error.__cause__
        while isinstance(cause, SystemError):
            cause = cause.__cause__
        if isinstance(cause, KeyboardInterrupt):
            raise cause from None
        raise
    finally:
        if bar is not None:
            bar.close()


def _asks_to_stop(callback: Callable[[OptimizeResult], Any], result: OptimizeResult) -> bool:
    try:
        return bool(callback(result))
    except StopIteration:
        return True
