"""Take a run to its end: the search, with its callback and checkpoint, and then the polish."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import TYPE_CHECKING, Any

import numpy as np
from tqdm import tqdm

from ..kernels.compiler import Floats
from .checkpoint import Checkpoint
from .driver import Optimizer
from .feasibility import shown
from .polish import Interrupted, free_variables, polish, reserve

if TYPE_CHECKING:
    from scipy.optimize import OptimizeResult

Evaluate = Callable[[Floats], Any]


def drive(
    run: Optimizer,
    evaluation: Callable[[bool], AbstractContextManager[Evaluate]],
    callback: Callable[[OptimizeResult], Any] | None,
    progress: bool,
    polishes: bool,
    checkpoint: Checkpoint | None,
) -> OptimizeResult:
    """`evaluation` opens what evaluates for the polish, or for the search."""
    bar = tqdm(total=run.max_evals, unit=" evaluations", unit_scale=True) if progress else None
    stopped = False
    try:
        with evaluation(False) as evaluate:
            if checkpoint is not None:
                run, evaluate = checkpoint.resume(evaluate), checkpoint.evaluate
            run._reserve = reserve(run._box, run.max_evals) if polishes else 0
            while not (stopped or run.done):
                run._step(evaluate)
                if checkpoint is not None:
                    checkpoint.save(run, only_if_due=True)
                if bar is not None:
                    _show(run, bar)
                if callback is not None:
                    stopped = _asks_to_stop(callback, run.result()) and not run.done
        if checkpoint is not None:
            checkpoint.save(run)
        if polishes and run._polished_at < run.nfev and not (run._is_reached or run._is_late):
            with evaluation(True) as evaluate:
                _polish(run, evaluate)
            if checkpoint is not None and not (stopped or run._is_late):  # else it is not the end
                checkpoint.save(run)
        result = run.result()
        if stopped:
            result.success, result.message = False, "The callback stopped the run."
        return result
    except SystemError as error:  # numba's form of a Ctrl-C that comes as a kernel returns
        cause = error.__cause__
        while isinstance(cause, SystemError):
            cause = cause.__cause__
        if isinstance(cause, KeyboardInterrupt):
            raise cause from None
        raise
    finally:
        if bar is not None:
            _show(run, bar)
            bar.close()


def _asks_to_stop(callback: Callable[[OptimizeResult], Any], result: OptimizeResult) -> bool:
    try:
        return bool(callback(result))
    except StopIteration:
        return True


def _show(run: Optimizer, bar: Any) -> None:
    if bar.update(run.nfev - bar.n) or run.done:
        least = np.atleast_1d(run._scoreboard.least)
        least = least if run._feasibility is None else shown(least)
        bar.set_postfix_str("best " + ", ".join(f"{value:.6g}" for value in least))


def _polish(run: Optimizer, evaluate: Evaluate) -> None:
    def measure(points: Floats) -> tuple[Floats, ...]:
        if run._is_reached or run._is_late or run.nfev + len(points) > run.max_evals:
            raise Interrupted
        values = run._record(points, evaluate(points))
        run._watch()
        return (values,) if run._feasibility is None else run._feasibility.latest

    if free_variables(run._box).any():
        polish(measure, run._scoreboard.best()[0], run._box)
        run._polished_at = run.nfev
