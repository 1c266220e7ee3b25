"""Other ways to read a paper. See docs/readings.md."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import TYPE_CHECKING, Any

from ..algorithms import option_names
from ..report.study import Study

if TYPE_CHECKING:  # `decenter status` imports this, and has no need of pandas
    import pandas as pd

    from ..report.results import Results

BEYOND_TEXT = "goes beyond the text"
SHORT_BUDGET = "far fewer evaluations than stated"
UNLIKE = "not on equal terms with its rivals"
BREAKS_BUDGET = "breaks the budget"  # shown, but never chosen


@dataclass(frozen=True)
class Reading:
    """A discrete choice of options. `basis` is the passage or the silence that allows it."""

    name: str
    basis: str
    _: KW_ONLY
    options: dict[str, Any] = field(default_factory=dict)  # for every method that has them
    by_label: dict[str, dict[str, Any]] = field(default_factory=dict)
    problem_options: dict[str, Any] = field(default_factory=dict)
    changes: dict[str, Any] = field(default_factory=dict)  # to other fields of the study
    adapt: Callable[[Study], Study] | None = None  # for what differs from study to study
    score: Callable[["Results"], "Results"] | None = None  # another measure of the same runs
    best_run: bool = False  # what the paper calls a mean is the best of its runs
    marks: tuple[str, ...] = ()
    parts: tuple["Reading", ...] = ()  # if it is `joined`

    def __str__(self) -> str:
        return self.name

    def applied_to(self, study: Study) -> Study:
        methods = {}
        for label, keywords in study.methods.items():
            known = option_names(keywords["method"])
            shared = {name: value for name, value in self.options.items() if name in known}
            methods[label] = keywords | shared | self.by_label.get(label, {})
        problem_options = study.problem_options | self.problem_options
        changed = replace(study, methods=methods, problem_options=problem_options, **self.changes)
        return self.adapt(changed) if self.adapt else changed


DEFAULT = Reading("default", "The study as it stands.")


def joined(*readings: Reading) -> Reading:
    """All of them at once. Where two set the same thing, the later one holds."""
    merged: dict[str, Any] = {}
    for reading in readings:
        for name, value in vars(reading).items():
            if value:
                merged[name] = merged.get(name, {}) | value if isinstance(value, dict) else value
    merged["name"] = ", ".join(reading.name for reading in readings)
    merged["basis"] = " ".join(reading.basis for reading in readings)
    merged["marks"] = tuple(dict.fromkeys(mark for reading in readings for mark in reading.marks))
    merged["parts"] = readings
    return Reading(**merged) if readings else DEFAULT


def only(study: Study, *labels: str, runs: int = 0) -> Study:
    """With no labels, all methods stay."""
    methods = {label: study.methods[label] for label in labels or study.methods}
    return replace(study, methods=methods, runs=runs or study.runs)


def reported(results: "Results", label: str) -> Callable[[Any], Any]:
    """What the paper's tables give of a cell's errors, which lie along the last axis."""
    from ..report.statistics import mean

    is_best = results.ours.readings.get(label, DEFAULT).best_run
    return (lambda errors: errors.min(axis=-1)) if is_best else mean


def reported_means(results: "Results") -> "pd.DataFrame":
    """`Results.means`, or the best runs under a reading that says so."""
    best = results.per_cell(lambda runs: min(run.error for run in runs))
    labels = [m for m in results.methods if results.ours.readings.get(m, DEFAULT).best_run]
    return results.means().assign(**best[labels])


def by_method(study: Study, readings: Mapping[str, Reading]) -> list[Study]:
    """A study for each label, since a reading may give one method a problem of its own."""
    marked = replace(study, readings=dict(readings))
    return [readings.get(label, DEFAULT).applied_to(only(marked, label)) for label in study.methods]
