"""The readings of Hiba (2020). docs/readings.md says why these were screened, and no others."""

import math
from dataclasses import replace

from ...experiments.runs import Run
from ..readings import BEYOND_TEXT, DEFAULT, SHORT_BUDGET, Reading, joined, only
from ..screening import Screening
from .studies import BY_NOTEBOOK

_STUDIES = {study.name: study for studies in BY_NOTEBOOK.values() for study in studies}


def _by_equation_5_5(run: Run) -> Run:
    """sqrt(sum d) / n, from the stored mean of d."""
    return replace(run, igd=math.sqrt(run.error / len(run.cell.true_front)))


_one_population = Reading(
    "one population",
    "Section 3.2.1.1 takes the best of a population and its mean, which are 51 points.",
    changes={"max_evals": 51, "stated_evals": 3_000_000},
    marks=(SHORT_BUDGET,),
)
_not_times_d = Reading(
    "3000 evaluations",
    "Section 3.2.2 states 3000 D, and the factor D may have been lost.",
    changes={"max_evals": 3000, "stated_evals": 3_000_000},
    marks=(SHORT_BUDGET,),
)
_segment = Reading(
    "uniform length",
    "Section 4.2 selects the crossover's length from [1, D], and never prints how.",
    options={"crossover": "segment"},
)
_midpoint = Reading("midpoint", "No repair is stated.", options={"repair": "midpoint"})
_redraw = Reading("redraw", "No repair is stated.", options={"repair": "redraw"})
_fifty = Reading("50 members", "Section 3.2.2 states them.", options={"population_size": 50})
_no_crossover = Reading(
    "no crossover", "Algorithm 3 selects the mutant itself.", options={"with_crossover": False}
)
_difference = Reading(
    "difference from everyone",
    "Algorithm 4 confines only the center's donors to the portion.",
    options={"difference_from": "everyone"},
)
_all_donors = Reading(
    "all donors from everyone",
    "Line 12 of Algorithm 4 uses Eq. 4.14, whose five donors come from the whole population.",
    options={"difference_from": "everyone", "center_from": "everyone"},
)
_center = Reading(
    "center from everyone",
    "The prose of section 4.7 selects the three at random, and splits the population in groups.",
    options={"center_from": "everyone"},
)
_portion = Reading(
    "sigma over the portion",
    "Algorithm 4 calls each portion a population, and does not say whose range gives sigma.",
    options={"sigma_over": "portion"},
)
_printed = Reading(
    "random base",
    "Eq. 5.4 has a random base vector, and section 4.2 distinct donors.",
    options={"base": "random", "distinct_donors": True},
)
_polynomial = Reading(
    "polynomial mutation",
    "Section 5.4.1 names PlatEMO, whose GDE3 has it.",
    options={"polynomial_mutation": True},
)
_parents = Reading(
    "sigma over the parents",
    "Section 5.4.1 changed PlatEMO's mutation, whose donors are drawn with replacement.",
    options={"sigma_over": "parents"},
    marks=(BEYOND_TEXT,),
)
_root = Reading(
    "IGD as printed",
    "Eq. 5.5 has a root over the sum of the distances.",
    score=lambda results: results.changed(_by_equation_5_5),
)

SCREENINGS = [
    Screening(
        name="random-search",
        tables=[
            (only(_STUDIES["random-search"], "CRSA"), "hiba-table-3.1"),
            (only(_STUDIES["random-search"], "RSA", "CSRSA", "ARSA", "CSARSA"), "hiba-table-3.2"),
        ],
        readings=[DEFAULT, _one_population, _not_times_d],
        runs=6,
        judged=[_STUDIES["random-search"]],
        contest=("CSARSA", "ARSA"),
    ),
    Screening(
        name="cdde",
        tables=[(_STUDIES["cdde-500"], "hiba-table-4.1")],
        readings=[DEFAULT, _fifty, _midpoint, _redraw],
        runs=2,
        judged=[only(_STUDIES[f"cdde-{dim}"], runs=15) for dim in (500, 1000)],
        contest=("CDDE", "DDE"),
    ),
    Screening(
        name="cde-exp",
        tables=[(only(_STUDIES["cde-exp"], "DE/rand/1", "CDE/rand/1"), "hiba-table-4.2")],
        readings=[DEFAULT, _segment, _not_times_d, joined(_segment, _not_times_d)],
        runs=2,
        judged=[
            only(_STUDIES["cde-exp"], runs=15),
            only(_STUDIES["cde-exp"], "DE/rand/1", "CDE/rand/1"),
        ],
        by_default=[only(_STUDIES["cde-exp"], "DE/rand/1", "CDE/rand/1")],
        contest=("CDE/rand/1", "DE/rand/1"),
    ),
    Screening(
        name="cshade",
        tables=[
            (_STUDIES["cshade-2010"], "hiba-table-4.8"),
            (_STUDIES["cshade-2013"], "hiba-table-4.9"),
        ],
        readings=[DEFAULT, _no_crossover, _midpoint, joined(_midpoint, _no_crossover)],
        runs=2,
        judged=[only(_STUDIES["cshade-2010"], runs=15), only(_STUDIES["cshade-2013"], runs=6)],
        contest=("CSHADE", "SHADE"),
    ),
    Screening(
        name="dcde",
        tables=[(_STUDIES["dcde"], "hiba-table-4.10")],
        readings=[
            DEFAULT,
            _difference,
            joined(_redraw, _difference),
            *(
                joined(_midpoint, *donors, *sigma)
                for donors in ([], [_difference], [_all_donors])
                for sigma in ([], [_portion])
            ),
            joined(_midpoint, _center, _portion),
        ],
        runs=2,
        judged=[
            only(_STUDIES["dcde"], runs=6),
            only(_STUDIES["dcde"], "DCDE 1", runs=15),
            only(_STUDIES["dcde"], "DE", "CDE"),
            only(_STUDIES["cde-bin"], runs=6),  # it shares its DE and CDE
            only(_STUDIES["cde-bin"], "DE/rand/2", "CDE/rand/2", runs=15),
            only(_STUDIES["cde-bin"], "DE/best/1", "CDE/best/1", "C3BEST/1", runs=15),
        ],
        by_default=[
            only(_STUDIES["dcde"], "DCDE 1", "DCDE 3", "DCDE 5", runs=15),
            only(_STUDIES["dcde"], "DE", "CDE"),
            only(_STUDIES["cde-bin"], "DE/best/1", "C3BEST/1"),
            only(_STUDIES["dcde"], "DCDE 1", "DCDE 3"),
        ],
        contest=("DCDE 1", "DE"),
    ),
    Screening(
        name="cgde3",
        tables=[(only(_STUDIES["cgde3-100"], "GDE3", "CGDE3"), "hiba-table-5.2")],
        readings=[
            DEFAULT,
            _root,
            *(
                joined(*base, *mutation, *sigma)
                for base in ([], [_printed])
                for mutation in ([], [_polynomial])
                for sigma in ([], [_parents])
                if base or mutation or sigma
            ),
        ],
        runs=6,
        judged=[
            only(_STUDIES[f"cgde3-{dim}"], "GDE3", "CGDE3", runs=runs)
            for dim, runs in [(100, 31), (500, 31), (1000, 15)]
        ],
        by_default=[only(_STUDIES["cgde3-500"], "GDE3", "CGDE3")],
        contest=("CGDE3", "GDE3"),
    ),
]
