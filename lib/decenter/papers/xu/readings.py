"""The readings of Xu (2016). docs/readings.md says why these were screened, and no others."""

import math

from ..readings import BEYOND_TEXT, BREAKS_BUDGET, DEFAULT, UNLIKE, Reading, joined, only
from ..screening import Screening
from .studies import MOEAD_PC, MPCDE

_STUDIES = {study.name: study for study in MPCDE + MOEAD_PC}


def _budget_with_free_searches(members: int) -> int:
    """What 300,000 evaluations come to if a PC search counts as one."""
    search = 30 * 10 + 1 + 10  # a round of D Np points, the favourable one, and Np nearby
    searches = math.ceil((300_000 - members) / (20 * (members // 5) + 1))  # every 20 generations
    return 300_000 + searches * (search - 1)


_fresh = Reading(
    "fresh guesses",
    "Eq. 3.1 does not say whether an agent's strategies share one guess of the others.",
    options={"guesses": "fresh"},
)
_quick = Reading(
    "cooling by 0.1",
    "Eq. 3.11 multiplies the temperature by 1 - 0.9.",
    options={"cooling": 0.1},
)
_replace = Reading(
    "new population",
    "Section 4.4 calls DE's population both new and existing.",
    options={"renewal": "replace"},
)
_plain = Reading(
    "plain mutation",
    "Algorithm 4.2 can only step upwards, so it may be misprinted. Here it never applies.",
    options={"gamma_1": 1e300},
    marks=(BEYOND_TEXT,),
)
_full = Reading(
    "full covariance",
    "Eq. 4.12 has an outer product, and section 4.5.1 has CE start both populations. "
    "The idea was the best of about 25 variants in trials.",
    options={"covariance": "full"},
    marks=(BEYOND_TEXT,),
)
_unbounded = Reading(
    "no bounds",
    "Chapter 4 gives DE no repair, and Table 4.7 heads its ranges 'Initial Range'.",
    problem_options={"bounded": False},
    marks=(UNLIKE,),
)
_every_variable = Reading(
    "Gaussian on every variable", "Eq. 5.10 has no rate.", options={"gaussian": "all"}
)
_printed_rate = Reading(
    "rate 1/N",
    "Section 5.5 gives the mutation rate as 1/N, and N as the population size.",
    options={"mutation_rate": "1/N"},
)
_dra = Reading(
    "DRA's framework",
    "Section 5.4.2 derives the method from MOEA/D-DRA, and refers to it for the details.",
    options={"framework": "dra"},
)
_free_search = Reading(
    "a search counts once",
    "Line 5 of Algorithm 5.4 counts one evaluation for a PC search, which makes 311.",
    changes={
        "max_evals": _budget_with_free_searches(600),
        "evals_by_function": dict.fromkeys((8, 9, 10), _budget_with_free_searches(1000)),
    },
    marks=(BREAKS_BUDGET,),
)

_OF_MPCDE = [DEFAULT, _fresh, _quick, _replace, _plain, _full]

SCREENINGS = [
    Screening(
        name="pc",
        tables=[(only(_STUDIES["mpcde-yao"], "PC"), "xu-table-4.4")],
        readings=[DEFAULT, _fresh, _quick],
        runs=10,
        values=True,
        judged=[only(_STUDIES["mpcde-yao"], "PC")],
    ),
    Screening(
        name="mpcde-yao",
        tables=[
            (only(_STUDIES["mpcde-yao"], "MPCDE"), "xu-table-4.4"),
            (only(_STUDIES["mpcde-500k"], "MPCDE"), "xu-table-4.5"),
        ],
        readings=_OF_MPCDE,
        runs=10,
        values=True,
        judged=[only(_STUDIES[name], "MPCDE") for name in ("mpcde-yao", "mpcde-500k")],
        contest=("MPCDE",),
    ),
    Screening(
        name="mpcde-cec2005",
        tables=[
            (_STUDIES[f"mpcde-cec2005-{dim}"], f"xu-table-{number}")
            for dim, number in [(10, "4.8"), (30, "4.9"), (50, "4.10")]
        ],
        readings=[*_OF_MPCDE, _unbounded, joined(_full, _unbounded)],
        runs=10,
        judged=[_STUDIES[f"mpcde-cec2005-{dim}"] for dim in (10, 30, 50)],
        contest=("MPCDE",),
    ),
    Screening(
        name="moead-pc",
        tables=[(only(_STUDIES["moead"], "MOEA/D-PC"), "xu-table-5.2")],
        readings=[
            DEFAULT,
            _every_variable,
            _printed_rate,
            _dra,
            joined(_dra, _every_variable),
            joined(_dra, _printed_rate),
            _free_search,
            joined(_dra, _free_search),
        ],
        runs=10,
        judged=[only(_STUDIES["moead"], "MOEA/D-PC")],
        contest=("MOEA/D-PC", "MOEA/D-DRA"),
    ),
]
