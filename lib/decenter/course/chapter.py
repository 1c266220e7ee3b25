"""What a notebook needs around its story: its runs, and a place for its figures and tables."""

import io
import os
from collections.abc import Sequence
from functools import partial
from typing import Any

import pandas as pd
from IPython.display import HTML, Image, Markdown, display
from matplotlib.figure import Figure

from .._base import checks
from .._base.files import write_whole
from ..experiments.design import require_functions
from ..experiments.store import open_store
from ..papers.catalogue import BY_NOTEBOOK, STUDIES, screenings_of
from ..papers.screened_means import of_screenings, scales
from ..papers.sources import errata
from ..report.formats import as_folded_html, escape_markdown, write_table
from ..report.layout import laid_out
from ..report.style import use_style
from . import explorer, variations
from .book import captions_in
from .exercises import judge
from .loader import Loader
from .outputs import address, anchor, link
from .parameters import HEADLESS, Parameters

_READINGS = (
    "The typical factor from the published means, and the cells within a factor of 2. The odd "
    "functions choose. The even ones confirm, so only the default and the chosen reading need runs "
    "on them. docs/readings.md gives each reading's basis."
)


class Chapter(Loader):
    """A notebook's runs, and the folder for its figures and tables.

    Parameters
    ----------
    name
        The notebook's, which is also that of its folder.
    **parameters
        The values of its `parameters` cell. docs/commands.md explains them.

    Examples
    --------
    >>> Chapter("09_jade_mojade").results("jade-10").methods
    ['JADE', 'JADE no archive']
    """

    def __init__(self, name: str, **parameters: Any) -> None:
        given = Parameters(**parameters)
        is_trial = not given.gives_stored_results
        super().__init__(given, open_store(given.store, is_trial), name)
        if name in BY_NOTEBOOK:
            require_functions(BY_NOTEBOOK[name], given.functions)
        self._studies = BY_NOTEBOOK.get(name, list(STUDIES.values()))
        remarks = variations.check(given, self._studies)
        self.folder = given.output_folder() / name
        self.folder.mkdir(parents=True, exist_ok=True)
        self._captions: dict[str, str] = {}
        use_style()
        if is_trial:
            places = f"outputs go to {self.folder}"
            if name in BY_NOTEBOOK and self.parameters.profile != "smoke":
                places += f", and new runs to {self.store.folder}"
            say(escape_markdown(" ".join([f"With these parameters, {places}.", *remarks])))

    def figure(self, name: str, figure: Figure, caption: str) -> None:
        """Save `name`.png and .pdf, and show the figure."""
        self._show(name, self._save(name, figure), caption)

    def explore(self, draw: explorer.Draw, caption: str, **choices: Sequence[Any]) -> None:
        """Show `draw` under a slider per keyword, or as a still figure where no widget can run."""
        still = self._save("explorer", draw())
        settings = ", ".join(f"{name}={value}" for name, value in explorer.defaults(draw).items())
        sliders = explorer.widget(draw, choices, still)
        if self.parameters.profile == "smoke":  # as a reader will
            for name, values in choices.items():
                for end in (values[0], values[-1]):
                    explorer.as_png(draw(**{name: end}))
        # A saved widget is dead, and has a new random name each time.
        if os.environ.get(HEADLESS):
            self._show("explorer", still, f"{caption} Shown for {settings}.")
            say("*Run the notebook in JupyterLab to get the sliders here.*")
        else:
            say(anchor("explorer"))
            explorer.show(sliders, still, alt="explorer")
            say(caption)
            self._caption("explorer", f"{caption} Shown for {settings}.")

    def holds(self, condition: Any) -> None:
        """Check what the prose says about the runs. With the reader's own runs it may be false."""
        if condition:
            return
        if self.parameters.gives_stored_results:
            raise AssertionError("the text above this cell does not fit the stored runs")
        say("*The text above describes the stored runs. With your parameters it does not hold.*")

    def check(self, exercise: int, answer: Any) -> None:
        """Say whether the answer to this notebook's exercise is right, and if not give a hint."""
        say(judge(f"{self.folder.name[:2]}.{exercise}", answer))

    def readings(self) -> pd.DataFrame:
        """Show how each reading of this notebook's methods fits the published means."""
        table = of_screenings(screenings := screenings_of(self._studies), self.store)
        self.table("readings", table, f"{_READINGS} {scales(screenings)}", fold=False)
        return table.set_index(["screening", "reading"])

    def errata(self) -> None:
        """List those that belong to this notebook."""
        own = errata().query("notebook == @self.folder.name")
        lines = [
            f"- **{row.where}.** {row.erratum} {row.evidence} "
            f"({', '.join(map(link, row.see.split()))})"
            for row in own.itertuples()
        ]
        say("\n".join(lines))

    def _show(self, name: str, picture: bytes, caption: str) -> None:
        say(anchor(name))
        display(Image(picture, alt=caption.partition(". ")[0]))
        say(caption)
        self._caption(name, caption)

    def _save(self, name: str, figure: Figure) -> bytes:
        """Returns a smaller picture, for the notebook."""
        # Without a version or a date in them, the files change only when the picture does.
        figure.savefig(png := io.BytesIO(), format="png", dpi=150, metadata={"Software": None})
        figure.set_layout_engine("none")  # the layout is done, and it is the slow part
        figure.savefig(pdf := io.BytesIO(), format="pdf", metadata={"CreationDate": None})
        write_whole(self.folder / f"{name}.png", png.getvalue())
        write_whole(self.folder / f"{name}.pdf", pdf.getvalue())
        return explorer.as_png(figure)

    def table(
        self,
        name: str,
        table: pd.DataFrame,
        caption: str,
        fold: bool = True,
        links: str = "",
        shown: pd.DataFrame | None = None,
    ) -> None:
        """Save `name`.csv, and in the papers' layout .md and .tex, and show the table.

        `links` names a column of ids, separated by spaces, which then lead to those outputs.
        `shown` is the same table in the columns that report/layout.py knows, if it has others.
        """
        if links:
            checks.one_of("column", links, list(table))
        panels, legend = laid_out(table if shown is None else shown)
        to_files = (links, partial(address, from_figures=True)) if links else None
        write_table(self.folder, name, table, f"{caption} {legend}".strip(), to_files, panels)
        self._caption(name, caption)
        say(f"{anchor(name)}\n\n{caption} {legend}".strip())
        display(HTML(as_folded_html(panels, fold, (links, address) if links else None)))

    def _caption(self, name: str, caption: str) -> None:
        self._captions[name] = caption
        # Those that are yet to come stay listed, in case the notebook is interrupted.
        listed = self._captions | captions_in(self.folder) | self._captions
        captions = pd.DataFrame(listed.items(), columns=["id", "caption"])
        write_whole(self.folder / "captions.csv", captions.to_csv(index=False, lineterminator="\n"))


def say(text: str) -> None:
    """Show computed prose, so that no number in a sentence can drift from the runs.

    Parameters
    ----------
    text
        Markdown.

    Examples
    --------
    >>> say(f"DE wins on {3 + 4} functions.")
    <IPython.core.display.Markdown object>
    """
    display(Markdown(text))
