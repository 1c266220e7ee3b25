"""The studies of Mohamed and Almazyad (2017): CEC2010 LSGO, 25 runs."""

from typing import Any

from ...experiments.design import Methods
from ...report.study import Study

_SEPARABLE, _OTHERS = range(1, 4), range(4, 21)


def _study(name: str, variants: dict[str, Any], functions: range, max_evals: int) -> Study:
    return Study(
        name=name,
        methods={label: {"method": "ande", **options} for label, options in variants.items()},
        suite="cec2010lsgo",
        functions=functions,
        options_by_function={function: {"CR": 0.05} for function in _SEPARABLE},  # section 5.2
        max_evals=max_evals,
        runs=25,
    )


_VERSIONS = {"ANDE": {}, "ANDE-1": {"triangular_share": 1}, "ANDE-2": {"triangular_share": 0}}
_CROSSOVER: Methods = {f"CR={CR}": {"CR": CR} for CR in (0.1, 0.5, 0.9)}
_CROSSOVER["ANDE-OFL"] = {"CR_pool": "full"}
_LEARNING = {f"LP={period:.0%}": {"learning_period": period} for period in (0.05, 0.2)}
_FAILURES = {f"MFC={count}": {"max_failures": count} for count in (0, 10, 30)}

ANDE = [
    # The learning period is a share of the budget, so each budget needs runs of its own.
    _study("ande-120k", _VERSIONS, range(1, 21), 120_000),
    _study("ande-600k", _VERSIONS, range(1, 21), 600_000),
    _study("ande-3m", _VERSIONS, range(1, 21), 3_000_000),
    # Section 6.1
    _study("ande-crossover", {"ANDE": {}, **_CROSSOVER}, _OTHERS, 600_000),
    _study("ande-learning", {"ANDE": {}, **_LEARNING}, _OTHERS, 600_000),
    _study("ande-failures", {"ANDE": {}, **_FAILURES}, _OTHERS, 600_000),
    # Section 6.1.2: the 1200 generations of learning of the middle budget, in the longest run.
    _study(
        "ande-short-learning", {**_VERSIONS, "LP=2%": {"learning_period": 0.02}}, _OTHERS, 3_000_000
    ),
]

BY_NOTEBOOK = {"07_ande": ANDE}
