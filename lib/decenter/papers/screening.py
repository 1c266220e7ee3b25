"""The rule that chooses among readings. See docs/readings.md.

`decenter status` imports this, so pandas is loaded only once a fit is asked for.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ..experiments import Plan, Store
from ..report.study import Study
from .readings import BREAKS_BUDGET, Reading, by_method, joined

if TYPE_CHECKING:
    import pandas as pd

ODD, EVEN = 1, 0


@dataclass(frozen=True, kw_only=True)
class Screening:
    """Readings that compete, the default first, to fit the published means of some studies."""

    name: str
    tables: Sequence[tuple[Study, str]]  # a study, and the id of a table that has its labels
    readings: Sequence[Reading]
    runs: int  # per cell
    values: bool = False  # the tables include the optimum, as in `sources.as_errors`
    # The choice holds for these studies' methods, and the claims need these runs under it.
    judged: Sequence[Study] = ()
    by_default: Sequence[Study] = ()  # further runs, for the claims that the default leaves open
    # The main result: a method, and its rivals. With none named, they are all that are quoted.
    contest: tuple[str, ...] = ()
    quoted: Sequence[str] = ()  # further tables, with the rivals' means
    _known: dict[Any, Any] = field(default_factory=dict, init=False, repr=False, compare=False)

    def covers(self, study: Study, label: str) -> bool:
        return any(own.name == study.name and label in own.methods for own in self.judged)

    @property
    def parts(self) -> list[Reading]:
        """The single choices of which its readings are joined."""
        return [part for reading in self.readings for part in reading.parts or [reading]]

    def named(self, names: str) -> Reading | None:
        """Its readings, or any of their parts, separated by commas."""
        known = {part.name.lower(): part for part in self.parts}
        wanted = [name.strip().lower() for name in names.split(",")]
        return joined(*(known[name] for name in wanted)) if set(wanted) <= set(known) else None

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

    def means(self, reading: Reading, parity: int, store: Store) -> "list[pd.DataFrame] | None":
        """Ours and the published, each with a column per method. None while a run is missing."""
        from .screened_means import screened_means

        key = (reading.name, parity, store.folder)
        if key not in self._known:
            studies = self.studies([reading], parity)
            if Plan(studies, store).missing():
                return None
            self._known[key] = screened_means(self, reading, studies, store)
        return self._known[key]

    def log_ratios(self, reading: Reading, parity: int, store: Store) -> np.ndarray | None:
        """|ln(ours / published)| of each mean that the paper has."""
        if (both := self.means(reading, parity, store)) is None:
            return None
        ours, theirs = both
        ratios = (ours / theirs.reindex(columns=ours.columns)).to_numpy(float)
        return np.abs(np.log(ratios[~np.isnan(ratios)]))

    def chosen(self, store: Store) -> Reading | None:
        """The nearest on the odd functions, or the first of equals. None while a run is missing."""
        allowed = [reading for reading in self.readings if BREAKS_BUDGET not in reading.marks]
        distances = []
        for reading in allowed:
            if (ratios := self.log_ratios(reading, ODD, store)) is None:
                return None
            distances.append(ratios.mean())
        return allowed[np.argmin(distances)]

    def later_studies(self, step: str, store: Store) -> list[Study]:
        """The step "confirm" fits on the even functions, and "judge" has the runs of the claims."""
        if (chosen := self.chosen(store)) is None:
            raise ValueError(f"no reading is chosen until screen-{self.name} has all its runs")
        if step == "confirm":
            return self.studies([self.readings[0], chosen], EVEN)
        parts = [
            part
            for study in self.judged
            for part in by_method(study, dict.fromkeys(study.methods, chosen))
        ]
        return [replace(part, name=f"judge-{self.name}") for part in [*parts, *self.by_default]]

    def fits(self, store: Store) -> "pd.DataFrame":
        """A row per reading. Its typical factor is e to the power of its distance."""
        from .screened_means import fits

        return fits(self, store)
