"""Take a run to its end: the search, with its callback and checkpoint, and then the polish."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import TYPE_CHECKING, Any

import numpy as np
from tqdm import tqdm

from .._base.streams import progress_stream
from .checkpoint import Checkpoint
from .driver import Evaluate, Optimizer
from .feasibility import shown
from .polish import polish, reserve

if TYPE_CHECKING:
    from scipy.optimize import OptimizeResult


def drive(
    run: Optimizer,
    evaluation: Callable[[bool], AbstractContextManager[Evaluate]],
    callback: Callable[[OptimizeResult], Any] | None,
    progress: bool,
    polishes: bool,
    checkpoint: Checkpoint | None,
) -> OptimizeResult:
    """`evaluation` opens what evaluates for the polish, or for the search."""
    bar = _bar(run) if progress else None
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
        if polishes and run._polished_at < run.nfev and run._stopping.reasons <= {"tol"}:
            with evaluation(True) as evaluate:
                polish(run, evaluate)
            is_cut_short = stopped or "max_time" in run._stopping.reasons
            if checkpoint is not None and not is_cut_short:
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


def _bar(run: Optimizer) -> tqdm:
    return tqdm(total=run.max_evals, unit=" evaluations", unit_scale=True, file=progress_stream())


def _show(run: Optimizer, bar: Any) -> None:
    if bar.update(run.nfev - bar.n) or run.done:
        least = np.atleast_1d(run._scoreboard.least)
        least = least if run._feasibility is None else shown(least)
        bar.set_postfix_str("best " + ", ".join(f"{value:.6g}" for value in least))
