"""The studies of Alaraj (2019), who gives no number for the budget or the population."""

from collections.abc import Sequence
from typing import Any

from ...report.study import Study


def _jade(dim: int, population_size: int) -> Study:
    """The competition's budget, and Zhang and Sanderson's population for that dimension."""
    jade = {"method": "jade", "population_size": population_size}
    return Study(
        name=f"jade-{dim}",
        methods={"JADE": jade, "JADE no archive": {**jade, "archive": False}},
        suite="cec2017",
        functions=[1, *range(3, 31)],
        problem_options={"dim": dim},
        max_evals=10_000 * dim,
        runs=10,
        stated="D=30, no stated budget, 10 runs",
    )


def _mojade(name: str, suite: str, functions: Sequence[int], **problem_options: Any) -> Study:
    """250 generations of 100 members, as is customary on these suites."""
    return Study(
        name=name,
        methods={
            "MOJaDE": {"method": "mojade"},
            "MOJaDE minus": {"method": "mojade", "archive_term": "minus"},
            "MOJaDE opposition": {"method": "mojade", "variant": "opposition"},
        },
        suite=suite,
        functions=functions,
        problem_options=problem_options,
        max_evals=25_000,
        runs=30,
        stated="D=30, no stated budget, 30 runs",
    )


# The thesis states D=30. The study at D=10 is ours.
JADE = [_jade(30, 100), _jade(10, 30)]

MOJADE = [
    # These sizes fit the values that the thesis quotes for its competitors.
    _mojade("mojade-zdt", "zdt", [1, 2, 3, 4, 6]),
    _mojade("mojade-dtlz", "dtlz", range(1, 8)),
    _mojade("mojade-wfg", "wfg", range(1, 10), dim=6, k=2),
    # Its text says D=30, and three objectives for WFG.
    _mojade("mojade-zdt-30", "zdt", [1, 2, 3, 4, 6], dim=30),
    _mojade("mojade-dtlz-30", "dtlz", range(1, 8), dim=30),
    _mojade("mojade-wfg-30", "wfg", range(1, 10), dim=30, n_objectives=3, k=4),
]

BY_NOTEBOOK = {"09_jade_mojade": JADE + MOJADE}
