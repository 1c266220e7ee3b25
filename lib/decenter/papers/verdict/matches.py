"""A method against its rivals, in our runs, in resamples of them, and as published.

An array of resamples has our runs as they are in its first row.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from ...report import effects
from ...report.results import Results
from ...report.statistics import ALPHA, BETTER, SOLVED, WORSE, floored, sample, signed_rank
from ..readings import reported

RESAMPLES = 100


def resampled(results: Results, function: Any, label: str, paired: bool = False) -> np.ndarray:
    """A cell's errors, and below them as many again, drawn with replacement."""
    runs = results.runs[function, label]
    own = [] if paired else list(label.encode())
    rng = np.random.default_rng([function, runs[0].cell.dim, runs[0].cell.max_evals, *own])
    picks = np.vstack([range(len(runs)), rng.integers(len(runs), size=(RESAMPLES, len(runs)))])
    return np.array([run.error for run in runs])[picks]


def resampled_means(results: Results, label: str) -> np.ndarray:
    """With a column per function."""
    average = reported(results, label)
    return np.transpose([average(resampled(results, f, label)) for f in results.functions])


def is_best_or_tied(own: Any, best_rival: Any) -> Any:
    """To three digits, since quoted values have no more, and a published tie is one of those."""
    rounded = np.vectorize(lambda error: float(f"{error:.2e}"), otypes=[float])
    return rounded(floored(own)) <= rounded(floored(best_rival))


@dataclass(frozen=True)
class Match:
    """A rival that `results` lacks is quoted from `table`. With none named, all others are."""

    results: Results
    table: pd.DataFrame | None
    proposed: str
    rival: str = ""
    statistic: str = "mean"  # or "std"
    on: Sequence[int] = ()  # if not on all functions

    @cached_property
    def needed(self) -> Results:
        labels = [self.proposed, self.rival] if self.rival else self.results.methods
        return self.results.only(*(label for label in labels if label in self.results.methods))

    @property
    def functions(self) -> list[int]:
        return [f for f in self.results.functions if not self.on or f in self.on]

    @cached_property
    def _printed(self) -> pd.DataFrame:
        if self.table is None:
            return pd.DataFrame()
        wide = self.table.pivot(index="function", columns="method", values=self.statistic)
        return wide.reindex(self.functions)

    def _sides(self, field: dict[Any, np.ndarray]) -> np.ndarray:
        rivals = [self.rival] if self.rival else [m for m in field if m != self.proposed]
        own, *others = np.broadcast_arrays(*(field[m] for m in [self.proposed, *rivals]), np.nan)
        return floored(np.array([own, np.fmin.reduce(others)]))

    @cached_property
    def published(self) -> np.ndarray:
        """The proposed method's value and the best rival's, with a column per function."""
        return self._sides(self._field({}))

    @cached_property
    def ours(self) -> np.ndarray:
        """The same, with a row for each resample."""
        results = self.needed.on(self.functions)
        return self._sides(self._field({m: self._resampled(results, m) for m in results.methods}))

    def _field(self, ours: dict[str, np.ndarray]) -> dict[Any, np.ndarray]:
        missing = dict.fromkeys(self.needed.methods, np.full(len(self.functions), np.nan))
        return missing | {m: column.to_numpy(float) for m, column in self._printed.items()} | ours

    def _resampled(self, results: Results, label: str) -> np.ndarray:
        if self.statistic == "mean":
            return resampled_means(results, label)
        return np.transpose([resampled(results, f, label).std(1, ddof=1) for f in self.functions])

    def outcomes(self, test: Callable[..., str], floor: float = SOLVED) -> np.ndarray:
        """1 for a win, 0 for a tie and -1 for a loss. Resamples get the test's normal form."""
        columns = []
        for function in self.functions:
            pair = [self.results.errors_of(function, m) for m in (self.proposed, self.rival)]
            paired = test is signed_rank
            common = self._with_common_seeds(function) if paired else self.results
            drawn = [resampled(common, function, m, paired) for m in (self.proposed, self.rival)]
            z = (_signed_rank_z if paired else _rank_sum_z)(*(sample(d, floor) for d in drawn))
            exact = {BETTER: 1, WORSE: -1}.get(test(*pair, floor), 0)
            columns.append([exact, *(np.sign(z) * (abs(z) > stats.norm.isf(ALPHA / 2)))[1:]])
        return np.transpose(columns)

    def _with_common_seeds(self, function: int) -> Results:
        one = self.needed.on([function])
        count = min(map(len, one.runs.values()))
        return Results(one.paper, one.ours, {key: runs[:count] for key, runs in one.runs.items()})

    def effect(self) -> dict[str, Any]:
        """The gain is the geometric mean, over the functions, of the rival's error over ours."""
        gains = stats.gmean(self.ours[1] / self.ours[0], axis=-1)
        low, high = np.percentile(gains[1:], [2.5, 97.5])
        row = {
            "study": self.results.paper.name,
            "pair": f"{self.proposed} vs {self.rival or 'the best rival'}",
            "published gain": stats.gmean(self.published[1] / self.published[0], nan_policy="omit")
            if np.isfinite(self.published).all(axis=0).any()
            else np.nan,
            "gain": gains[0],
            "95% interval": f"{low:.3g} to {high:.3g}",
        }
        if self.rival not in self.results.methods:
            return row
        duel = effects.duel(self.needed.on(self.functions).errors, self.proposed, self.rival)
        return row | {name: duel[name] for name in ("rank-sum with Holm", "median A12")}


def _signed_rank_z(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    gaps = np.subtract(second, first, out=np.zeros(first.shape), where=first != second)
    ranks = stats.rankdata(abs(gaps), axis=1) - (gaps == 0).sum(axis=1, keepdims=True)
    signed = np.sign(gaps) * ranks
    return _corrected(signed.sum(axis=1), 1, np.square(signed).sum(axis=1))


def _rank_sum_z(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    n, m = first.shape[1], second.shape[1]
    ranks = stats.rankdata(np.hstack([first, second]), axis=1) - (n + m + 1) / 2
    return _corrected(ranks[:, n:].sum(axis=1), 0.5, ranks.var(axis=1, ddof=1) * n * m / (n + m))


def _corrected(total: np.ndarray, half_step: float, variance: np.ndarray) -> np.ndarray:
    """For continuity. Samples that are all equal have no variance, and give 0."""
    return np.sign(total) * np.maximum(abs(total) - half_step, 0) / np.sqrt(variance).clip(1e-300)
