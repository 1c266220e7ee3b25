"""A study's results in the layout that papers use."""

from collections import defaultdict
from dataclasses import dataclass
from html import escape

import numpy as np
import pandas as pd

from . import formats
from .layout import cell_text, is_lowest
from .statistics import NOT_RUN, TOO_FEW, mean, rank_sum, std, tally

Row = tuple[str, float, dict[str, pd.Series]]  # a name, its floor, and each method's errors


@dataclass(frozen=True, eq=False, repr=False)
class Table:
    """Prints as text, displays in a notebook, and has `to_markdown`, `to_latex` and `to_html`.

    Parameters
    ----------
    cells : pandas.DataFrame
    caption : str
    bold : array of bool, optional
        In the shape of the cells.

    Examples
    --------
    >>> Table(pd.DataFrame({"DE": [0.5]}), "Errors.", [[True]]).to_markdown().splitlines()[-1]
    '| **0.5** |'
    """

    cells: pd.DataFrame
    caption: str
    bold: formats.Mask = False

    def to_markdown(self) -> str:
        return formats.as_markdown(self.cells, formats.escape_markdown(self.caption), self.bold)

    def to_latex(self, label: str = "results") -> str:
        return formats.as_latex(self.cells, label, self.caption, self.bold)

    def to_html(self) -> str:
        html = f"<p>{escape(self.caption)}</p>{formats.as_html(self.cells, self.bold)}"
        return f'<div class="tex2jax_ignore mathjax_ignore">{html}</div>'  # a $ is no formula

    _repr_html_ = to_html

    def __repr__(self) -> str:
        return f"{self.caption}\n\n{self.cells.to_string(index=False)}".replace("−", "-")


def overview(rows: list[Row], reference: str, measure: str, scale: str) -> Table:
    table, bold, outcomes = [], [], defaultdict(list)
    for name, floor, by_method in rows:
        means = [mean(runs.to_numpy()) if len(runs) else np.nan for runs in by_method.values()]
        cells = [name]
        for (method, errors), average in zip(by_method.items(), means, strict=True):
            outcome = None if method == reference else rank_sum(by_method[reference], errors, floor)
            outcomes[method].append(outcome)
            spread = std(errors) if np.isfinite(average) else None
            cells.append(cell_text(average, spread, outcome) if len(errors) else NOT_RUN)
        table.append(cells)
        bold.append([False, *is_lowest(means, floor)])
    caption = f"Mean {measure} ± standard deviation, with the lowest mean in bold."
    if len(outcomes) > 1:
        table.append(["w/t/l", *(tally(pd.Series(found)) for found in outcomes.values())])
        bold.append([False] * len(table[0]))
        caption += (
            f" By the rank-sum test at 5%, {reference} is better (+) than the column's method, "
            "tied with it (=) or worse (−), which the last row counts."
        )
        caption += f" A ? marks {TOO_FEW}." * any(TOO_FEW in found for found in outcomes.values())
    return Table(pd.DataFrame(table, columns=["function", *outcomes]), f"{caption} {scale}", bold)
