"""The readings of Mousavirad and Rahnamayan. See docs/readings.md."""

from dataclasses import replace

from ...report.study import Study
from ..readings import UNLIKE, Reading, joined, only
from ..screening import Screening
from .studies import CENTER_P


def _unbounded_if_baseline(study: Study) -> Study:
    if "DE" not in study.methods:
        return study
    if len(study.methods) > 1:
        raise ValueError("only the baseline runs without bounds, so it needs a study of its own")
    keywords = {name: value for name, value in study.methods["DE"].items() if name != "repair"}
    problem_options = study.problem_options | {"bounded": False}
    return replace(study, methods={"DE": keywords}, problem_options=problem_options)


_sorted = Reading(
    "sorted",
    "Algorithm 1 selects the best and overwrites the last member, who is the worst after a sort.",
    by_label={
        label: {"replaces": "worst"}
        for study in CENTER_P
        for label, keywords in study.methods.items()
        if keywords["n_best"]
    },
)
_midpoint = Reading("midpoint", "No repair is stated.", options={"repair": "midpoint"})
_redraw = Reading("redraw", "No repair is stated.", options={"repair": "redraw"})
_unbounded = Reading("no bounds", "Algorithm 1 has no repair.", problem_options={"bounded": False})
_baseline = Reading(
    "baseline without bounds",
    "No repair is stated, and only DE's values on F27 and F28 fit a search outside the box.",
    adapt=_unbounded_if_baseline,
    marks=(UNLIKE,),
)
_hundred = Reading(
    "100 members",
    "No population size is stated, and 50 and 100 are both customary.",
    options={"population_size": 100},
)

SCREENINGS = [
    Screening(
        name="center-p",
        tables=[
            (only(study, label), f"mousavirad-table-{number}")
            for number, study in enumerate(CENTER_P[:2], start=1)  # D=30 and D=50
            for label in ("DE", "DE_Center_P")
        ],
        readings=[
            *(
                joined(*order, *setting, *baseline)
                for baseline in ([], [_baseline])
                for setting in ([], [_midpoint], [_redraw], [_hundred])
                for order in ([], [_sorted])
            ),
            _unbounded,
            joined(_sorted, _unbounded),
        ],
        runs=15,
        values=True,
        judged=[
            only(study, *(label for label in study.methods if "sorted" not in label))
            for study in CENTER_P
            if "DE unbounded" not in study.methods
        ],
        contest=("DE_Center_P", "DE"),
    )
]
