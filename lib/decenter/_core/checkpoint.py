"""Keep a run in a file, from which the same call goes on."""

import hashlib
import pickle
import re
import time
from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import Any

import cloudpickle
import numpy as np

from .. import __version__
from .._base.files import write_whole
from ..kernels.compiler import Floats
from .driver import Evaluate, Optimizer
from .scoreboard import as_array

_HEADER = b"decenter checkpoint\n"
_PATIENCE = 50  # the work between two saves takes so many times as long as a save


class Checkpoint:
    """It knows its call by the arguments, and the call's functions by their values at one point."""

    def __init__(self, path: Any, fresh: Optimizer, any_seed: bool, polish: bool) -> None:
        if not isinstance(path, str | PathLike):
            raise TypeError(f"checkpoint must be the path of a file, got {path!r}")
        self._path, self._fresh, self._any_seed = Path(path).expanduser(), fresh, any_seed
        method, box = fresh.method, fresh._box
        own = [getattr(method, name, None) for name in ("kind", "options")]  # of a user's class
        self._call = {
            "the version of decenter": __version__,
            "the method or its options": re.sub(r" at 0x\w+", "", repr([method, own])),
            "bounds": (box.lower.tolist(), box.upper.tolist(), box.bounded),
            "integrality": None if box.integers is None else box.integers.tolist(),
            "x0": fresh._x0.tolist(),
            "constraints": fresh._task.constrained,
            "polish": polish,
        }
        self._sample: tuple[Floats, Floats] | None = None
        self._due = 0.0

    def evaluate(self, points: Floats) -> Any:
        outcomes = self._evaluate(points)
        if self._sample is None or not np.isfinite(self._sample[1][0]):
            rows = [_numbers(outcome) for outcome in outcomes]
            last = max(range(len(rows)), key=lambda i: (np.isfinite(rows[i][0]), i))
            self._sample = points[last : last + 1].copy(), rows[last]
        return outcomes

    def resume(self, evaluate: Evaluate) -> Optimizer:
        self._evaluate, fresh = evaluate, self._fresh
        if not self._path.exists():
            self.save(fresh)  # a path that cannot be written fails before any work
            self._due = 0.0
            return fresh
        content = self._path.read_bytes()
        digest, body = content[len(_HEADER) :][:32], content[len(_HEADER) + 32 :]
        if not content.startswith(_HEADER) or hashlib.sha256(body).digest() != digest:
            raise self._refusal("is damaged, or is no checkpoint of decenter")
        call, self._sample, state = pickle.loads(body)
        if other := [name for name, value in self._call.items() if call.get(name) != value]:
            raise self._refusal(f"is of another call, which differs in {', '.join(other)}")
        run: Optimizer = pickle.loads(state)
        if fresh.seed != run.seed and not self._any_seed:
            raise self._refusal(f"is of another call, with seed={run.seed}")
        if fresh.max_evals < run.max_evals:
            raise self._refusal(f"is of a call with the larger max_evals={run.max_evals}")
        if self._sample is not None and not self._is_same_function(*self._sample):
            raise self._refusal("is of another call: fun, args or a constraint gives other values")
        earlier, run._stopping = run._stopping, fresh._stopping
        if earlier.goals == run._stopping.goals:
            run._stopping.follow(earlier)
        elif run.nfev:
            run._stopping.watch(run._scoreboard.least)
        if fresh.max_evals > run.max_evals:
            run.extend(fresh.max_evals - run.max_evals)
        return run

    def save(self, run: Optimizer, only_if_due: bool = False) -> None:
        if (began := time.monotonic()) < self._due and only_if_due:
            return
        body = pickle.dumps((self._call, self._sample, _pickled(run)))
        write_whole(self._path, _HEADER + hashlib.sha256(body).digest() + body, durable=True)
        self._due = began + _PATIENCE * (time.monotonic() - began)

    def _is_same_function(self, point: Floats, before: Floats) -> bool:
        now = _numbers(self._evaluate(point)[0])
        if now.shape != before.shape:
            return False
        if np.allclose(now, before, rtol=1e-9, atol=0, equal_nan=True):
            return True
        again = _numbers(self._evaluate(point)[0])
        return not np.array_equal(now, again, equal_nan=True)  # it is noisy, so nobody can tell

    def _refusal(self, reason: str) -> ValueError:
        return ValueError(f"the checkpoint {self._path} {reason}. Remove it, or name another file")


def _pickled(run: Optimizer) -> bytes:
    with suppress(pickle.PicklingError, AttributeError, TypeError):
        return pickle.dumps(run)
    try:
        return cloudpickle.dumps(run)  # a method's class is local, or holds a lambda
    except (pickle.PicklingError, TypeError) as error:
        raise TypeError(f"a checkpoint needs a method whose state pickles: {error}") from error


def _numbers(outcome: Any) -> Floats:
    parts = outcome if isinstance(outcome, tuple) else [outcome]
    return np.concatenate([as_array(part).ravel() for part in parts])
