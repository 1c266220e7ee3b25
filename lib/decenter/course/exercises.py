"""The check of an exercise's answer. data/exercises.toml has the ranges that are right."""

import tomllib
from typing import Any

import numpy as np

from .._base import checks
from .._base.paths import DATA


def judge(exercise: str, answer: Any) -> str:
    """A line of Markdown. No answer raises an error, so that a notebook always runs to its end."""
    known = tomllib.loads((DATA / "exercises.toml").read_text("utf-8"))
    key = known[checks.one_of("exercise", exercise, known)]
    if answer is ... or answer is None:
        return "*No answer yet.*"
    low, high = np.transpose(key["ranges"])
    try:
        given = np.array(answer, dtype=float).ravel()
    except (TypeError, ValueError, OverflowError):
        given = np.empty(0)
    if len(given) != len(low):
        form = "one number" if len(low) == 1 else f"a list of {len(low)} numbers"
        return f"**Not yet.** The answer is {form}."
    is_right = (low <= given) & (given <= high)
    if is_right.all():
        return "**Right.**"
    part = f" Number {is_right.argmin() + 1} of your list is off." * bool(is_right.any())
    return f"**Not yet.**{part} {key['hint']}"
