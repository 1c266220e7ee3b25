"""The stored runs that a user's results can be ranked against."""

from dataclasses import dataclass, replace
from pathlib import Path

import pandas as pd

from .._base import checks
from ..experiments.plan import Plan
from ..experiments.store import open_store
from ..papers.catalogue import STUDIES
from ..report.results import Results

# The studies with a protocol of their own. A suite's first is its default.
_PROTOCOLS = (
    *("dcde", "ande-3m", "ande-600k", "ande-120k", "cdde-1000", "cdde-500"),
    *("defaults-cec2017", "jade-10", "center-p-30", "center-p-50", "center-p-100"),
    *("mpcde-cec2005-30", "mpcde-cec2005-10", "mpcde-cec2005-50", "mpcde-500k", "kudela-0"),
    *("cgde3-100", "cgde3-500", "cgde3-1000", "moead"),
    *("defaults-zdt", "defaults-dtlz", "defaults-wfg"),
)
_SAME_PROTOCOL = {"dcde": "cshade-2013", "ande-3m": "cshade-2010"}


@dataclass(frozen=True)
class Protocol:
    """What a study ran: for each function its dimension and its evaluations."""

    name: str
    suite: str
    sizes: dict[int, tuple[int, int]]
    plain_ackley: set[int]

    def fits(self, function: int | str, dim: int, evaluations: int) -> bool:
        """A size of 0 is not known, and fits any."""
        if not isinstance(function, int) or function not in self.sizes:
            return False
        # CEC2013's f13 and f14 go by 1000 variables as well as by their true 905.
        (ours, budget), (usual, _) = self.sizes[function], next(iter(self.sizes.values()))
        return dim in (0, ours, usual) and evaluations in (0, budget)

    def __str__(self) -> str:
        dims, budgets = map(set, zip(*self.sizes.values(), strict=True))
        dim = f"{min(dims)} to " * (len(dims) > 1) + str(max(dims))
        return f"{self.suite}, D={dim}, {'up to ' * (len(budgets) > 1)}{max(budgets):,} evaluations"


def protocols(suite: str, chosen: str | None) -> list[Protocol]:
    """Those of a suite, or that of the chosen study."""
    names = _PROTOCOLS if chosen is None else [checks.one_of("study", chosen, STUDIES)]
    return [
        Protocol(
            study.name,
            study.suite,
            {f: (study.problem(f).dim, study.evals_on(f)) for f in study.functions},
            {cell.function for cell in study.cells().values() if "ackley" in cell.problem_options},
        )
        for study in map(STUDIES.__getitem__, names)
        if chosen or study.suite == suite
    ]


def stored_errors(name: str, functions: list[int], store: Path | str | None) -> pd.DataFrame:
    """A row per stored run of a study on these functions: function, method and error."""
    study = STUDIES[name]
    if name in _SAME_PROTOCOL:
        study = replace(study, methods=study.methods | STUDIES[_SAME_PROTOCOL[name]].methods)
    ours = study.narrowed(functions=functions)
    return Results(study, ours, Plan([ours], open_store(store)).load()).errors
