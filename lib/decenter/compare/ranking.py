"""The tables and the plot that rank some methods against others."""

import warnings
from collections.abc import Sequence
from pathlib import Path

import matplotlib.pyplot as plt
import pandas as pd

from ..papers.published import SOLVED
from ..report.effects import duel
from ..report.formats import write_table
from ..report.rankings import critical_differences
from ..report.statistics import friedman
from ..report.style import use_style


def write_ranking(
    errors: pd.DataFrame, own: Sequence[str], out: Path | str, name: str, protocol: str = ""
) -> str:
    """Write `name`-ranks, -pairs and -means as CSV, Markdown and LaTeX, and the plot of the ranks.

    `errors` has a row per run, with its function, method and error. Each of the `own` methods is
    tested against every other. Returns the Markdown of the ranks and the pairs.
    """
    for method in own:
        if method not in set(errors["method"]):
            raise ValueError(f"there are no runs of {method!r} to rank")
    errors = errors.assign(error=errors["error"].clip(lower=SOLVED))
    methods = list(dict.fromkeys([*own, *errors["method"]]))
    cells = errors.groupby(["function", "method"])["error"]
    means, runs = cells.mean().unstack()[methods], cells.size().groupby("method").min()
    shared = ", ".join(map(str, means.dropna().index)) or "none"
    ranks = (
        friedman(means)[0].sort_values(kind="stable").rename_axis("method").to_frame("mean rank")
    )
    ranks.insert(0, "place", ranks["mean rank"].rank(method="min").astype("Int64"))
    pairs = [
        {"method": first, "against": second, **duel(errors, first, second)}
        for first in own
        for second in ranks.index.drop(first)
    ]

    folder = Path(out).expanduser()
    folder.mkdir(parents=True, exist_ok=True)
    for part, table, caption in [
        (
            "ranks",
            ranks.assign(**{"fewest runs": runs}).reset_index(),
            f"Friedman's mean ranks, lower is better, on the functions that all have: {shared}.",
        ),
        (
            "pairs",
            pd.DataFrame(pairs, dtype=object),
            "Wins/ties/losses over the functions at 5%. A12 is the chance of the lower error.",
        ),
        ("means", means.reset_index(), "Mean errors, each run's counted down to 1e-8."),
    ]:
        write_table(folder, f"{name}-{part}", table, f"{caption} {protocol}".strip())
    with plt.rc_context(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a letter that the font lacks shows as a box
        use_style()
        figure = critical_differences({name: means})
        for suffix in ("png", "pdf"):
            figure.savefig(folder / f"{name}-ranks.{suffix}", dpi=150)
        plt.close(figure)
    texts = [(folder / f"{name}-{part}.md").read_text("utf-8") for part in ("ranks", "pairs")]
    return "\n".join(texts)
