"""A user's own part. Nothing that it returns or leaves is trusted: compiled code reads it next."""

from typing import Any

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats
from .run import Part, Run, checked_members
from .selection import replace

_SLOTS = "control", "base", "difference", "crossover", "repair", "selection", "size", "extra"


def is_ours(thing: Any) -> bool:
    return str(getattr(thing, "__module__", "")).startswith("decenter.")


def checked(slot: str, part: Part) -> Part:
    if not callable(part) or isinstance(part, type):
        raise TypeError(f"{slot} must be a function or an instance of a part, got {part!r}")
    home = type(part).__module__.removeprefix("decenter.parts.")
    if is_ours(part) and home in _SLOTS and home != slot:
        raise TypeError(f"{type(part).__name__} is a {home} part, and cannot be the {slot}")
    return part if is_ours(part) else Own(slot, part)


class Own:
    """Enters what the part returns into the run. With None, the part has worked in place."""

    def __init__(self, slot: str, part: Part) -> None:
        self.slot, self.part = slot, part
        self.name = f"the {slot} part {getattr(part, '__name__', type(part).__name__)}"

    def __call__(self, run: Run, *more: Any) -> Any:
        size, slot, source = run.size, self.slot, f"the result of {self.name}"
        if slot == "base":
            run.trials.fill(np.nan)  # or a forgotten `return` would reuse the last trials
        result = self.part(run, *more)
        run.size = size
        run.check(self.name)
        if slot == "donors":
            return checked_members(source, result, size, (run.donor_count, size))
        if slot == "size":
            return checks.whole_number(source, result, 0)
        if slot == "extra" and result is not None:
            points = np.array(checks.real_array(source, result), ndmin=2)
            if points.shape[1:] != (run.task.dim,) or not len(points):
                raise ValueError(f"{source} must be points of {run.task.dim} variables, or None")
            require_inside(self.name, points, run.task.floor, run.task.ceiling)
            return points
        if slot == "selection":
            if np.shape(result) != (size,) or np.asarray(result).dtype != bool:
                raise ValueError(f"{source} must be {size} times True or False, got {result!r}")
            replace(run, np.asarray(result), *more)
        elif result is None or slot in ("start", "tell", "receive"):
            if slot == "base" and np.isnan(run.trials).any():
                raise ValueError(f"{self.name} must return the base vectors, or fill `trials`")
        elif slot == "control":
            if not isinstance(result, tuple | list) or len(result) != 2:
                raise ValueError(f"{source} must be the pair (F, CR), got {result!r}")
            run.F[:], run.CR[:] = (_numbers(source, each, (size,), ()) for each in result)
        else:
            rows = _numbers(source, result, run.trials.shape, (run.task.dim,))
            run.trials[:] = run.trials + rows if slot == "difference" else rows
        if slot == "control" and not (np.isfinite(run.F) & (run.CR >= 0) & (run.CR <= 1)).all():
            raise ValueError(f"{self.name} must give a finite F, and a CR between 0 and 1")
        if slot == "repair":
            require_inside(self.name, run.trials, run.task.floor, run.task.ceiling)
        return None


def require_inside(culprit: str, points: Floats, floor: Floats, ceiling: Floats) -> None:
    inside = (floor <= points) & (points <= ceiling)
    if not inside.all():
        row, column = np.argwhere(~inside)[0]
        raise ValueError(
            f"{culprit} left the box: variable {column} of point {row} is {points[row, column]}. "
            "Repair its points, as with np.clip(points, lower, upper)"
        )


def _numbers(source: str, result: Any, *shapes: tuple[int, ...]) -> Floats:
    """With a shape for each member's own, and one for what all share."""
    array = checks.real_array(source, result)
    if array.shape not in shapes:
        raise ValueError(f"{source} must have the shape {shapes[0]}, got {array.shape}")
    if np.isnan(array).any():
        raise ValueError(f"{source} holds NaN")
    return array
