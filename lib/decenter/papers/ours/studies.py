"""Studies that no paper has: common ground, center bias, and today's best methods."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, get_args

from ...algorithms.ideas import SCHEDULED, Idea
from ...experiments.design import Methods
from ...report.study import Study
from .. import NOT_IN_PAPER

_ONE = ["RSA", "CRSA", "CSRSA", "ARSA", "CSARSA", "DE", "CDE", "DCDE 1", "SHADE", "CSHADE"]
_ONE += ["JADE", "DE_Center_P", "ANDE", "PC", "CE", "MPCDE", "FEP", "PSO", "ABC", "SEA"]
_SEVERAL = ["GDE3", "CGDE3", "MOEA/D-DRA", "MOEA/D-PC", "MOPC", "MOJaDE"]
# Any other label is a method's name, and stands for its defaults.
_SPECIAL: Methods = {
    "DCDE 1": {"method": "dcde"},
    "DE_Center_P": {"method": "de-center-p"},
    "DE in place": {"method": "de-center-p", "n_best": 0},  # DE_Center_P's baseline
    "CBCC-RDG3": {"method": "cc-rdg3"},
    "CBCC-RDG3, no center": {"method": "cc-rdg3", "from_center": False},
    "SHADE-ILS, no center": {"method": "shade-ils", "from_center": False},
    "L-SHADE": {"method": "lshade"},
    # As many points as the others report, since more would lower the IGD by themselves.
    "MOEA/D-DRA": {"method": "moead-dra", "front_size": 100},
    "MOEA/D-PC": {"method": "moead-pc", "front_size": 100},
}


IDEAS = get_args(Idea)


def with_idea(host: str, idea: str, control: bool = False) -> str:
    return f"{host} + {idea}{' (control)' * control}"


def keywords_of(label: str) -> dict[str, Any]:
    host, _, idea = label.removesuffix(" (control)").partition(" + ")
    if idea:
        method = f"{keywords_of(host)['method']}+idea"
        return {"method": method, "idea": idea, "control": label != with_idea(host, idea)}
    return _SPECIAL.get(label, {"method": label.lower().replace(" ", "-")})


def _study(
    name: str,
    labels: Sequence[str],
    suite: str,
    functions: Sequence[int],
    max_evals: int,
    runs: int = 6,
    **problem_options: float,
) -> Study:
    return Study(
        name=name,
        methods={label: keywords_of(label) for label in labels},
        suite=suite,
        functions=functions,
        problem_options=problem_options,
        max_evals=max_evals,
        runs=runs,
        stated=NOT_IN_PAPER,
    )


# With their defaults, at the sizes of Alaraj's studies. The random searches would only come last.
COMMON_GROUND = [
    _study("defaults-cec2017", _ONE[5:], "cec2017", [1, *range(3, 31)], 300_000, dim=30),
    _study("defaults-zdt", _SEVERAL, "zdt", [1, 2, 3, 4, 6], 25_000),
    _study("defaults-dtlz", _SEVERAL, "dtlz", range(1, 8), 25_000),
    _study("defaults-wfg", _SEVERAL, "wfg", range(1, 10), 25_000, dim=6, k=2),
]

_LARGE = ["auto", "SHADE-ILS", "CBCC-RDG3"]
# On the organisers' form of the functions, which is the one that the records have.
_CEC2013 = "cec2013lsgo", range(1, 16), 3_000_000
LARGE_SCALE = _study("large-scale", _LARGE, *_CEC2013, 10)
# Problems that played no part in the development of `auto`, for one try after it was frozen.
UNSEEN = [
    _study("unseen-2010", _LARGE, "cec2010lsgo", range(1, 21), 3_000_000, 1),
    _study("unseen-2013", _LARGE, *_CEC2013, 1, instance=1),
]
_NO_CENTER = [label for name in _LARGE[1:] for label in (name, f"{name}, no center")]
NO_CENTER = _study("no-center", _NO_CENTER, *_CEC2013, 1)


def _and_ideas(*hosts: str) -> list[str]:
    forms = [(idea, control) for idea in IDEAS for control in (False, True)]
    return [*hosts, *(with_idea(host, *form) for host in hosts for form in forms)]


_CEC2017 = _and_ideas("L-SHADE", "jSO"), "cec2017", [1, *range(3, 31)]
TODAYS_BEST = [
    _study("ideas-30", *_CEC2017, 300_000, 10, dim=30),
    _study("ideas-100", *_CEC2017, 1_000_000, 5, dim=100),
    _study("ideas-1000", _and_ideas("SHADE-ILS"), *_CEC2013, 3),
    _study("today-30", ["auto", "CMA-ES", "L-SHADE", "jSO"], *_CEC2017[1:], 300_000, dim=30),
]
# A second reading of the two schedules, made after the first had run. Random rates have none.
_ONCE = [*(with_idea("SHADE-ILS", idea) for idea in SCHEDULED), "SHADE-ILS + center base (control)"]
ONCE = replace(
    TODAYS_BEST[2],
    name="ideas-once",
    methods={
        label: keywords | ({"once": True} if label in _ONCE else {})
        for label, keywords in TODAYS_BEST[2].methods.items()
    },
)

# For each center-based method, and for the control that is biased on purpose: what it grew from.
BASELINES = {
    "CRSA": "RSA",
    "CSRSA": "RSA",
    "CDE": "DE",
    "DCDE 1": "DE",
    "CSHADE": "SHADE",
    "DE_Center_P": "DE in place",
    "pulled DE": "DE",
}
_PAIRED = list(dict.fromkeys(label for pair in BASELINES.items() for label in pair[::-1]))
_EVERY = [*_ONE, "DE in place", "pulled DE"]
_FOR_MAF = ["GDE3", "CGDE3", "pulled GDE3", "uniform GDE3"]


def _sweep(study: Study, percents: Sequence[int]) -> dict[float, Study]:
    """By shift, which is a fraction of the range."""
    return {
        percent / 100: replace(
            study,
            name=f"{study.name}-{percent}",
            problem_options={**study.problem_options, "shift": percent / 100},
        )
        for percent in percents
    }


KUDELA = _sweep(_study("kudela", _EVERY, "yao", range(1, 14), 50_000, runs=20), (0, 10))
SWEEP_30 = _sweep(
    _study("shift-30", [*_PAIRED, "ANDE", "PC", "MPCDE"], "yao", [1, 5, 9, 10], 50_000, runs=10),
    (0, 10, 20, 30, 40, 45),
)
# These two have Hiba's budgets.
SWEEP_1000 = _sweep(
    _study("shift-1000", _PAIRED, "yao", [5, 9], 3_000_000, dim=1000), (0, 15, 30, 45)
)
SWEEP_MAF = _sweep(
    _study("shift-maf", _FOR_MAF, "maf", range(1, 7), 1_000_000, dim=100), (0, 15, 30, 45)
)
CENTER_BIAS = [
    study for sweep in (KUDELA, SWEEP_30, SWEEP_1000, SWEEP_MAF) for study in sweep.values()
]

BY_NOTEBOOK = {
    "10_verdict": [*COMMON_GROUND, LARGE_SCALE],
    "11_center_bias": CENTER_BIAS,
    "13_todays_best": [*TODAYS_BEST, ONCE, *UNSEEN, NO_CENTER],
}
