"""The studies of Mousavirad and Rahnamayan: CEC2017, 3000 evaluations per variable, 25 runs."""

from typing import Any

from ...experiments.design import Methods
from ...report.study import Study

_BASELINE = {"method": "de-center-p", "n_best": 0}


def _study(name: str, methods: Methods, dim: int, **problem_options: Any) -> Study:
    return Study(
        name=name,
        methods=methods,
        suite="cec2017",
        functions=range(1, 31),
        problem_options={"dim": dim, **problem_options},
        max_evals=3000 * dim,
        runs=25,
    )


def _both_readings(label: str, n_best: int) -> Methods:
    printed = {"method": "de-center-p", "n_best": n_best}
    return {label: printed, f"{label} sorted": {**printed, "replaces": "worst"}}


_DIMS = (30, 50, 100)
_SIZES = {
    label: keywords
    for n in (3, 4, 5, 6, 7, 25)
    for label, keywords in _both_readings(f"N={n}", n).items()
}

CENTER_P = [
    *(
        _study(f"center-p-{dim}", {"DE": _BASELINE, **_both_readings("DE_Center_P", 3)}, dim)
        for dim in _DIMS
    ),
    _study("center-p-sizes", {"DE": _BASELINE, **_SIZES}, 30),
    # Ours: the same runs as DE, which stay in the box under a reading that lets DE leave it.
    *(_study(f"center-p-control-{dim}", {"no center": _BASELINE}, dim) for dim in _DIMS),
    # Ours: did the published baseline run without bounds?
    *(
        _study(f"unbounded-de-{dim}", {"DE unbounded": _BASELINE}, dim, bounded=False)
        for dim in _DIMS
    ),
]

BY_NOTEBOOK = {"08_de_center_p": CENTER_P}
