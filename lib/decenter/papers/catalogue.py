"""The papers, with their studies and readings. A new folder here is found without being listed."""

from collections.abc import Callable, Sequence
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from .._base import checks
from ..experiments import Store
from ..report.study import Study
from .screening import ODD, Screening

_FOLDERS = (path.parent.name for path in Path(__file__).parent.glob("*/studies.py"))
PAPERS = sorted(
    (import_module(f".{folder}", __package__) for folder in _FOLDERS),
    key=lambda paper: paper.FIRST_NOTEBOOK,
)
BY_NOTEBOOK: dict[str, list[Study]] = {
    notebook: studies
    for paper in PAPERS
    for notebook, studies in import_module(".studies", paper.__name__).BY_NOTEBOOK.items()
}
STUDIES = {study.name: study for studies in BY_NOTEBOOK.values() for study in studies}
SCREENINGS: dict[str, Screening] = {
    screening.name: screening
    for paper in PAPERS
    if find_spec(".readings", paper.__name__)
    for screening in import_module(".readings", paper.__name__).SCREENINGS
}


def studies_named(names: Sequence[str], store: Callable[[], Store]) -> list[Study]:
    """By default all but the later steps of the screenings, which depend on their runs."""
    known = {name: [study] for name, study in STUDIES.items()}
    known |= {f"screen-{s.name}": s.studies(s.readings, ODD) for s in SCREENINGS.values()}
    later = [f"{step}-{name}" for step in ("confirm", "judge") for name in SCREENINGS]
    studies = []
    for name in dict.fromkeys(names or known):
        step, _, screening = checks.one_of("study", name, [*known, *later]).partition("-")
        studies += known.get(name) or SCREENINGS[screening].later_studies(step, store())
    return studies


def screenings_of(studies: Sequence[Study]) -> list[Screening]:
    """Those whose choice holds for any of the studies."""
    names = {study.name for study in studies}
    return [s for s in SCREENINGS.values() if any(own.name in names for own in s.judged)]
