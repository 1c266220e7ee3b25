"""Other ways to read a paper, and the rule that chooses among them. See docs/readings.md.

`decenter status` imports this, so pandas is loaded only once a fit is asked for.
"""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ..algorithms import option_names
from ..experiments import Plan, Store
from ..report.study import Study

if TYPE_CHECKING:
    import pandas as pd

    from ..report.results import Results

BEYOND_TEXT = "goes beyond the text"
BREAKS_BUDGET = "breaks the budget"  # shown, but never chosen
ODD, EVEN = 1, 0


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
    mark: str = ""

    def applied_to(self, study: Study) -> Study:
        methods = {}
        for label, keywords in study.methods.items():
            known = option_names(keywords["method"])
            shared = {name: value for name, value in self.options.items() if name in known}
            methods[label] = keywords | shared | self.by_label.get(label, {})
        problem_options = study.problem_options | self.problem_options
        study = replace(study, methods=methods, problem_options=problem_options, **self.changes)
        return self.adapt(study) if self.adapt else study


DEFAULT = Reading("default", "The study as it stands.")


def joined(*readings: Reading) -> Reading:
    """All of them at once. They must set different things."""
    merged: dict[str, Any] = {}
    for reading in readings:
        for name, value in vars(reading).items():
            if value:
                merged[name] = merged.get(name, {}) | value if isinstance(value, dict) else value
    merged["name"] = ", ".join(reading.name for reading in readings)
    merged["basis"] = " ".join(reading.basis for reading in readings)
    if any(reading.mark == BREAKS_BUDGET for reading in readings):
        merged["mark"] = BREAKS_BUDGET
    return Reading(**merged) if readings else DEFAULT


def only(study: Study, *labels: str) -> Study:
    return replace(study, methods={label: study.methods[label] for label in labels})


@dataclass(frozen=True, kw_only=True)
class Screening:
    """Readings that compete, the default first, to fit the published means of some studies."""

    name: str
    tables: Sequence[tuple[Study, str]]  # a study, and the id of a table that has its labels
    readings: Sequence[Reading]
    runs: int  # per cell
    values: bool = False  # the tables include the optimum, as in `sources.as_errors`

    def studies(self, readings: Sequence[Reading], parity: int) -> list[Study]:
        """For each reading and table, on the `ODD` or the `EVEN` functions."""
        return [
            replace(
                reading.applied_to(study),
                name=f"{'screen' if parity == ODD else 'confirm'}-{self.name}",
                functions=[function for function in study.functions if function % 2 == parity],
                runs=self.runs,
            )
            for reading in readings
            for study, _ in self.tables
        ]

    def log_ratios(self, reading: Reading, parity: int, store: Store) -> np.ndarray | None:
        """|ln(ours / published)| of each mean that the paper has. None while a run is missing."""
        from ..report.results import Results
        from ..report.tables import published_means
        from .sources import as_errors

        ratios: list[float] = []
        for study, (_, table) in zip(self.studies([reading], parity), self.tables, strict=True):
            runs = Plan([study], store).load()
            if any(len(of_cell) < self.runs for of_cell in runs.values()):
                return None
            results = Results(None, study, runs)
            results = reading.score(results) if reading.score else results
            results, printed = as_errors(results, table, self.values)
            if "method" not in printed:  # the table of a single method
                printed = printed.assign(method=results.methods[0])
            dim = study.problem(study.functions[0]).dim
            for column, ours in {"suite": study.suite, "dim": dim, "D": dim}.items():
                printed = printed[printed[column] == ours] if column in printed else printed
            theirs = published_means(results, printed).to_numpy(float)
            ratios.extend((results.means().to_numpy() / theirs)[~np.isnan(theirs)])
        return np.abs(np.log(ratios))

    def chosen(self, store: Store) -> Reading | None:
        """The nearest on the odd functions, or the first of equals. None while a run is missing."""
        allowed = [reading for reading in self.readings if reading.mark != BREAKS_BUDGET]
        distances = []
        for reading in allowed:
            if (ratios := self.log_ratios(reading, ODD, store)) is None:
                return None
            distances.append(ratios.mean())
        return allowed[np.argmin(distances)]

    def confirmation(self, store: Store) -> list[Study]:
        """The default and the chosen reading, on the even functions."""
        if (chosen := self.chosen(store)) is None:
            raise ValueError(f"no reading is chosen until screen-{self.name} has all its runs")
        return self.studies([self.readings[0], chosen], EVEN)

    def fits(self, store: Store) -> "pd.DataFrame":
        """A row per reading. Its typical factor is e to the power of its distance."""
        import pandas as pd

        from ..report.statistics import NOT_RUN

        chosen, rows = self.chosen(store), []
        for reading in self.readings:
            row: dict[str, Any] = {"reading": reading.name, "mark": reading.mark}
            for half, parity in {"odd": ODD, "even": EVEN}.items():
                factor, near = NOT_RUN, NOT_RUN
                if (ratios := self.log_ratios(reading, parity, store)) is not None:
                    factor = np.exp(ratios.mean())
                    near = f"{(ratios <= np.log(2)).sum()} of {len(ratios)}"
                row |= {f"typical factor, {half}": factor, f"within 2, {half}": near}
            rows.append(row | {"chosen": reading is chosen if chosen else NOT_RUN})
        return pd.DataFrame(rows)
