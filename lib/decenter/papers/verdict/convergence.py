"""Runs scored for a claim of faster convergence, which their final errors cannot settle."""

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...experiments.runs import Run
from ...report.results import Results
from ...report.statistics import floored


def on_the_way(results: Results) -> Results:
    """By the area under the curve of the log error: its geometric mean over the evaluations."""

    def typical_error(run: Run) -> float:
        steps = np.diff(run.nfev, prepend=0)
        return np.exp(np.average(np.log(floored(np.array(run.errors))), weights=steps))

    return _scored(results, typical_error, "whole curve")


def early(results: Results, evaluations: int = 0) -> Results:
    """Where the text names a stage: by the error then, or after a tenth of the budget."""

    def error_then(run: Run) -> float:
        passed = bisect_right(run.nfev, evaluations or run.cell.max_evals / 10)
        return run.errors[max(passed - 1, 0)]

    return _scored(results, error_then, "early")


def _scored(results: Results, score: Callable[[Run], float], name: str) -> Results:
    runs = results.changed(lambda run: replace(run, best=[score(run)], optimum=0.0)).runs
    return Results(replace(results.paper, name=f"{results.paper.name}, {name}"), results.ours, runs)
