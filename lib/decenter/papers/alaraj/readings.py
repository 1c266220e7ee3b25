"""The readings of Alaraj (2019). docs/readings.md says why these were screened, and no others."""

from dataclasses import replace
from typing import TYPE_CHECKING

from ...report.study import Study
from ..readings import BEYOND_TEXT, DEFAULT, UNLIKE, Reading, joined, only
from ..screening import Screening
from .studies import JADE, MOJADE

if TYPE_CHECKING:
    from ...report.results import Results

_USUAL_SIZES, _STATED_SIZES = MOJADE[:3], {study.suite: study for study in MOJADE[3:]}


def _by_root_formula(results: "Results") -> "Results":
    from .tables import by_root_formula  # it loads pandas

    return by_root_formula(results)


def _at_stated_size(study: Study) -> Study:
    return replace(study, problem_options=_STATED_SIZES[study.suite].problem_options)


_best = Reading(
    "best of 10 runs",
    "Table 4.2 calls the very numbers best results that Table 4.4 calls averages.",
    best_run=True,
    marks=(UNLIKE,),
)
_ten = Reading(
    "D=10",
    "The text states D=30, but Table 4.3 quotes errors for LSHADE that are like ours at D=10.",
    options={"population_size": 30},
    problem_options={"dim": 10},
    changes={"max_evals": 100_000},
    marks=(BEYOND_TEXT, UNLIKE),
)
_minus = Reading(
    "minus",
    "Section 3.3.4 wants a step away from the archived point, which Eq. 3.19 adds.",
    options={"archive_term": "minus"},
)
_opposition = Reading(
    "Figure 3.4",
    "The listing is another algorithm than the text's.",
    options={"variant": "opposition"},
)
_uncapped = Reading(
    "no cap",
    "Section 4.2 scores all non-dominated solutions, and no size of the archive is given.",
    options={"archive_size": None},
    marks=(UNLIKE,),
)
_thirty = Reading(
    "D=30",
    "Section 4.2.2 states it, and section 4.2.1 three objectives for WFG.",
    adapt=_at_stated_size,
)
_root = Reading(
    "root formula",
    "The thesis gives no formula for the IGD, and jMetal's is sqrt(sum d^2) / n.",
    score=_by_root_formula,
    marks=(UNLIKE,),
)

SCREENINGS = [
    Screening(
        name="jade",
        tables=[(JADE[0], "alaraj-table-4.4")],
        readings=[DEFAULT, _best, _ten, joined(_ten, _best)],
        runs=10,
        judged=JADE[:1],
        contest=("JADE", "BCO", "LSHADE", "SPA"),
        quoted=["alaraj-table-4.3"],
    ),
    Screening(
        name="mojade",
        tables=[(only(study, "MOJaDE"), "alaraj-table-4.6") for study in _USUAL_SIZES],
        readings=[
            joined(*method, *size, *formula)
            for formula in ([], [_root])
            for size in ([], [_thirty])
            for method in ([], [_minus], [_opposition], [_uncapped], [_minus, _uncapped])
        ],
        runs=10,
        judged=[only(study, "MOJaDE") for study in _USUAL_SIZES],
        contest=("MOJaDE",),
        quoted=[f"alaraj-table-4.{number}" for number in range(7, 14)],
    ),
]
