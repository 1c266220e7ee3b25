"""What the parameters `reading`, `dim` and `options` do to a paper's study."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from .._base import checks
from ..algorithms import option_names
from ..papers.catalogue import screenings_of
from ..papers.readings import DEFAULT, Reading, joined
from ..report.study import Study
from .parameters import Parameters

BEST = "best"
_BUDGET_PER_VARIABLE = ("cec2005", "cec2017", "discrete", "maf")


def with_options(reading: Reading, options: dict[str, Any], study: Study, label: str) -> Reading:
    """Those that the method has, and those given under its label."""
    known = option_names(study.methods[label]["method"])
    own = {name: value for name, value in options.items() if name in known} | options.get(label, {})
    if not own:
        return reading
    name = ", ".join(f"{option}={value}" for option, value in own.items())
    own = reading.by_label.get(label, {}) | own
    yours = Reading(name, "A reader's own.", by_label={label: own})
    return yours if reading is DEFAULT else joined(reading, yours)


def at_dimension(study: Study, dim: int | None) -> Study:
    """A study whose functions cannot all have that size stays as it is."""
    if dim is None or _refusal(study, dim):
        return study
    share = dim / study.problem(1).dim if study.suite in _BUDGET_PER_VARIABLE else 1
    return replace(study, dim=dim, max_evals=round(share * study.max_evals))


def check(given: Parameters, studies: Sequence[Study]) -> list[str]:
    """Refuse what none of a notebook's studies can take. Returns remarks for the reader."""
    screenings = screenings_of(studies)
    if given.reading not in (None, BEST) and not any(s.named(given.reading) for s in screenings):
        parts = (part.name for screening in screenings for part in screening.parts)
        known = ", ".join(map(repr, dict.fromkeys([BEST, *parts])))
        raise ValueError(f"reading must be one or more of {known}, got {given.reading!r}")

    methods = [(label, own["method"]) for study in studies for label, own in study.methods.items()]
    for name, value in (given.options or {}).items():
        if isinstance(value, dict):
            checks.one_of("a method's label in options", name, sorted(dict(methods)))
        else:
            shared = {option for _, method in methods for option in option_names(method)}
            checks.one_of("a name in options", name, sorted(shared))

    if given.dim is None:
        return []
    fixed = {study.name: why for study in studies if (why := _refusal(study, given.dim))}
    if len(fixed) == len(studies):
        raise ValueError(f"no study of this notebook can take dim: {next(iter(fixed.values()))}")
    remarks = [f"These studies cannot take dim, and stay as they are: {', '.join(fixed)}."]
    return [
        *remarks * bool(fixed),
        "A heading's D is that of the published values, and a caption's is ours.",
    ]


def _refusal(study: Study, dim: int) -> str:
    try:
        for function in study.functions:
            replace(study, dim=dim).problem(function)
    except ValueError as error:
        return str(error)
    return ""
