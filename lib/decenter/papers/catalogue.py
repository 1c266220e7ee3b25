"""The papers and their studies. A new folder here is found without being listed."""

from importlib import import_module
from pathlib import Path

from ..report.study import Study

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
