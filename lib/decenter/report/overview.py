"""A study's results in the layout that papers use."""

from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from .._base import checks
from . import formats
from .statistics import BETTER, NOT_RUN, TIE, TOO_FEW, WORSE, floored, rank_sum
from .tables import std, tally

if TYPE_CHECKING:
    from .results import Results

_MARKS = {BETTER: " +", TIE: " =", WORSE: " −", TOO_FEW: " ?"}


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


def overview(results: "Results", reference: str) -> Table:
    reference = checks.one_of("reference", reference, results.methods)
    rows, bold, means = [], [], results.means()
    outcomes: dict[str, list[str]] = {method: [] for method in results.methods}
    for function, row in zip(results.functions, means.to_numpy(), strict=True):
        floor, cells = results.floor(function), [results.name(function)]
        for method, mean in zip(results.methods, row, strict=True):
            errors, mark = results.errors_of(function, method), ""
            if method != reference:
                outcome = rank_sum(results.errors_of(function, reference), errors, floor)
                outcomes[method].append(outcome)
                mark = _MARKS.get(outcome, "")
            spread = f" ± {std(errors):.2e}" if len(errors) > 1 and np.isfinite(mean) else ""
            cells.append(f"{mean:.3e}{spread}{mark}" if len(errors) else NOT_RUN)
        least = floored(row, floor)
        rows.append(cells)
        bold.append([False, *(least == np.fmin.reduce(least))])
    caption = f"Mean {results.measure} ± standard deviation, with the lowest mean in bold."
    if len(results.methods) > 1:
        rows.append(["w/t/l", *(tally(pd.Series(found)) for found in outcomes.values())])
        bold.append([False] * len(rows[0]))
        caption += (
            f" By the rank-sum test at 5%, {reference} is better (+) than the column's method, "
            "tied with it (=) or worse (−), which the last row counts."
        )
        caption += f" A ? marks {TOO_FEW}." * any(TOO_FEW in found for found in outcomes.values())
    cells_by_row = pd.DataFrame(rows, columns=["function", *results.methods])
    return Table(cells_by_row, f"{caption} {results.scale()}", bold)
