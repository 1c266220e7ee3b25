"""The studies of Hiba (2020). With one objective they have 3000 evaluations per variable."""

from dataclasses import replace
from typing import Any

from ...experiments.design import Methods
from ...problems import maf
from ...report.study import Study
from .. import NOT_IN_PAPER


def _on_cec2013(name: str, methods: Methods) -> Study:
    """The thesis's f3, f6 and f10 fit the plain Ackley function."""
    return Study(
        name=name,
        methods=methods,
        suite="cec2013lsgo",
        functions=range(1, 16),
        problem_options={"ackley": "plain"},
        max_evals=3_000_000,
        runs=51,
    )


def _start_of(study: Study, evaluations: int, **changes: Any) -> Study:
    """Only the start of each run, for the tables that fit far fewer evaluations than stated."""
    name, stated = f"{study.name}-start", study.max_evals
    return replace(study, name=name, max_evals=evaluations, stated_evals=stated, **changes)


def _strategies(crossover: str, **center_options: Any) -> Methods:
    """Section 4.5: each classical strategy, then its center-based forms."""
    methods: Methods = {}
    for strategy in ("rand/1", "best/1", "current-to-best/1", "best/2", "rand/2"):
        de = {"method": "de", "strategy": strategy, "crossover": crossover}
        cde = {**de, "method": "cde", **center_options}
        methods |= {f"DE/{strategy}": de, f"CDE/{strategy}": cde}
        if strategy.startswith("best"):
            methods[f"C3BEST/{strategy[-1]}"] = {**cde, "center": "best"}
    return methods


def _discrete(dim: int, population_size: int = 100) -> Study:
    """Table 4.1 fits 100 members, where the continuous tables fit 50."""
    return Study(
        name=f"cdde-{dim}",
        methods={
            "DDE": {"method": "de", "population_size": population_size},
            "CDDE": {"method": "cde", "population_size": population_size},
        },
        suite="discrete",
        functions=range(1, 16),
        problem_options={"dim": dim},
        max_evals=3000 * dim,
        runs=51,
    )


def _schemes(**options: Any) -> Methods:
    dcde = {f"DCDE {k}": {"method": "dcde", "scheme": k, **options} for k in range(1, 6)}
    return {"DE": {"method": "de"}, **dcde, "CDE": {"method": "cde"}}


_random_search = _on_cec2013(
    "random-search",
    {name: {"method": name.lower()} for name in ("RSA", "CRSA", "CSRSA", "ARSA", "CSARSA")},
)
# 40 of CRSA's batches, so that the history has a checkpoint at the end of each.
RANDOM_SEARCH = [_random_search, _start_of(_random_search, 40 * 51)]

_exponential = _on_cec2013("cde-exp", _strategies("exp"))
# The thesis's 50 members, and the clipping of its DE, fit Table 4.8 better than SHADE's own.
_shade = {
    name: {"method": name.lower(), "population_size": 50, "repair": "clip"}
    for name in ("SHADE", "CSHADE")
}
_cshade = replace(_on_cec2013("cshade-2013", _shade), runs=31)

CENTER_BASED = [
    _on_cec2013("dcde", _schemes()),
    # Ours: the other reading of where a center-based member's difference comes from.
    _on_cec2013("dcde-everyone", _schemes(difference_from="everyone")),
    _on_cec2013("cde-bin", _strategies("bin")),
    _exponential,
    # The start of a full run lies wholly in its center phase.
    _start_of(_exponential, 20_000, methods=_strategies("exp", center_fraction=1)),
    # Ours: a crossover length that is uniform, and the 50 members that section 3.2.2 states.
    replace(
        _start_of(_exponential, 2000, methods=_strategies("segment", center_fraction=1), runs=10),
        name="cde-segment-start",
        stated="the same D, 3,000,000 evaluations, 51 runs",
    ),
    replace(
        _discrete(500, population_size=50), name="cdde-500-small", runs=10, stated=NOT_IN_PAPER
    ),
    _discrete(500),
    _discrete(1000),
    replace(
        _cshade, name="cshade-2010", suite="cec2010lsgo", functions=range(1, 21), problem_options={}
    ),
    _cshade,
]

# Chapter 5. The two with polynomial mutation (PM) are ours.
_gde3: Methods = {name: {"method": name.lower()} for name in ("GDE3", "CGDE3")}
_gde3 |= {f"{name}+PM": {**plain, "polynomial_mutation": True} for name, plain in _gde3.items()}
CGDE3 = [
    Study(
        name=f"cgde3-{dim}",
        methods=_gde3,
        suite="maf",
        functions=list(maf.NAMES),
        problem_options={"dim": dim},
        max_evals=10_000 * dim,
        runs=31,
    )
    for dim in (100, 500, 1000)
]
_as_printed = {"base": "random", "distinct_donors": True}  # Eq. 5.4, with DE's usual donors
CGDE3.append(
    replace(
        CGDE3[0],
        name="cgde3-readings",
        methods={f"{name} printed": _gde3[name] | _as_printed for name in ("GDE3", "CGDE3")},
        runs=6,
        stated=NOT_IN_PAPER,
    )
)

BY_NOTEBOOK = {
    "02_random_search": RANDOM_SEARCH,
    "03_center_based_de": CENTER_BASED,
    "04_cgde3": CGDE3,
}
