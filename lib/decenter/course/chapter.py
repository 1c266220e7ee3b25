"""What a notebook needs around its story: its runs, and a place for its figures and tables."""

import os
import tempfile
from collections.abc import Sequence
from typing import Any

import pandas as pd
from IPython.display import HTML, Image, Markdown, display
from matplotlib.figure import Figure

from .._base import checks
from ..experiments.runner import compute, compute_here, missing_jobs
from ..experiments.store import Store, open_store
from ..experiments.study import FIRST_SEED, Study, require_functions, wanted_runs
from ..papers.catalogue import BY_NOTEBOOK, STUDIES
from ..papers.published import errata
from ..report.formats import as_html, write_table
from ..report.results import Results, stored_results
from ..report.style import use_style
from . import explorer
from .parameters import HEADLESS, Parameters

_SMOKE_EVALS, _SMOKE_RUNS, _SMOKE_TRIALS = 1000, 2, 2000
_QUICK_MS = 5000
_LONGEST_OPEN_TABLE = 35  # rows; a longer table is folded in the notebook


class Chapter:
    """Takes a notebook's name and the values of its `parameters` cell."""

    def __init__(self, name: str, **parameters: Any) -> None:
        self.parameters = Parameters(**parameters)
        if name in BY_NOTEBOOK:
            require_functions(BY_NOTEBOOK[name], self.parameters.functions)
        self.seed = self.parameters.seed
        self.folder = self.parameters.output_folder() / name
        self.folder.mkdir(parents=True, exist_ok=True)
        self._loaded: dict[str, Results] = {}
        self._captions: dict[str, str] = {}
        use_style()

    def trials(self, papers: int) -> int:
        """How many trials a simulation gets, given the paper's number."""
        if self.parameters.budget is not None:
            return max(round(self.parameters.budget * papers), 1)
        return _SMOKE_TRIALS if self.parameters.profile == "smoke" else papers

    def results(self, name: str) -> Results:
        """A study's runs. Whatever the profile and the parameters ask for is computed first."""
        if checks.one_of("study", name, STUDIES) not in self._loaded:
            self._loaded[name] = self._load(STUDIES[name])
        return self._loaded[name]

    def _load(self, study: Study) -> Results:
        given = self.parameters
        ours = study.narrowed(given.budget or 1.0, given.functions)
        if given.profile != "smoke":
            return self._results(study, ours, open_store(given.store))
        if given.budget is None:
            ours = ours.capped(_SMOKE_EVALS)
        with tempfile.TemporaryDirectory() as folder:
            return self._results(study, ours, Store(folder))

    def _results(self, paper: Study, ours: Study, store: Store) -> Results:
        given = self.parameters
        is_new = given.seed != FIRST_SEED or ours.max_evals != paper.max_evals
        needed = {"paper": paper.runs, "smoke": _SMOKE_RUNS, "stored": 1 if is_new else 0}
        if count := given.runs or needed[given.profile]:
            jobs = missing_jobs(wanted_runs([ours], count, given.seed), store)
            is_quick = sum(job.expected_ms for job in jobs) < _QUICK_MS
            (compute_here if is_quick else compute)(jobs, store)
        return stored_results(paper, ours, store, wanted_runs([ours], given.runs, given.seed))

    def figure(self, name: str, figure: Figure, caption: str) -> None:
        """Save `name`.png and .pdf, and show the figure."""
        display(Image(self._save(name, figure), alt=name))
        self._caption(name, caption)

    def explore(self, draw: explorer.Draw, caption: str, **choices: Sequence[Any]) -> None:
        """Show a still figure of `draw` with its defaults, and below it a slider per keyword."""
        still = self._save("explorer", draw())
        display(Image(still, alt="explorer"))
        settings = ", ".join(f"{name}={value}" for name, value in explorer.defaults(draw).items())
        self._caption("explorer", f"{caption} Shown for {settings}.")
        sliders = explorer.widget(draw, choices, still)
        if self.parameters.profile == "smoke":  # as a reader will
            for name, values in choices.items():
                for end in (values[0], values[-1]):
                    explorer.as_png(draw(**{name: end}))
        # A saved widget is dead, and has a new random name each time.
        if os.environ.get(HEADLESS):
            say("*Run the notebook in JupyterLab to get the sliders here.*")
        else:
            display(sliders)

    def holds(self, condition: Any) -> None:
        """Check what the prose says about the runs. With the reader's own runs it may be false."""
        if condition:
            return
        if self.parameters.gives_stored_results:
            raise AssertionError("the text above this cell does not fit the stored runs")
        say("*The text above describes the stored runs. With your parameters it does not hold.*")

    def errata(self) -> None:
        """List those that belong to this notebook."""
        own = errata().query("notebook == @self.folder.name")
        say(
            "\n".join(
                f"- **{row.where}.** {row.erratum} {row.evidence}" for row in own.itertuples()
            )
        )

    def _save(self, name: str, figure: Figure) -> bytes:
        """Returns a smaller picture, for the notebook."""
        # Without a version or a date in them, the files change only when the picture does.
        figure.savefig(self.folder / f"{name}.png", dpi=150, metadata={"Software": None})
        figure.set_layout_engine("none")  # the layout is done, and it is the slow part
        figure.savefig(self.folder / f"{name}.pdf", metadata={"CreationDate": None})
        return explorer.as_png(figure)

    def table(self, name: str, table: pd.DataFrame, caption: str, fold: bool = True) -> None:
        """Save `name`.csv, .md and .tex, and show the table."""
        write_table(self.folder, name, table, caption)
        self._caption(name, caption)
        html = as_html(table)
        if fold and len(table) > _LONGEST_OPEN_TABLE:
            html = f"<details><summary>Show all {len(table)} rows</summary>{html}</details>"
        display(HTML(html))

    def _caption(self, name: str, caption: str) -> None:
        say(f"**{name}.** {caption}")
        self._captions[name] = caption
        captions = pd.DataFrame(self._captions.items(), columns=["id", "caption"])
        captions.to_csv(self.folder / "captions.csv", index=False, lineterminator="\n")


def say(text: str) -> None:
    """Show computed prose, so that no number in a sentence can drift from the runs."""
    display(Markdown(text))
