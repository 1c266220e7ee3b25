"""At which budget do our runs look like a published table?"""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter, ScalarFormatter

from ...report.results import Results
from ...report.style import colour_of, dashes_of
from ...report.tables import published_means


def _ratios(results: Results, published: pd.DataFrame) -> pd.Series:
    """Our mean error over the published one, by function, method and checkpoint."""
    ours = results.curves.groupby(["function", "method", "nfev"])["error"].mean().astype(float)
    theirs = published_means(results, published).stack()
    return (ours / theirs.reindex(ours.index.droplevel("nfev")).to_numpy()).dropna()


def misfit(results: Results, published: pd.DataFrame) -> pd.DataFrame:
    """Per checkpoint and method, the typical factor between our means and the published ones.

    It is the geometric mean over the functions, and 1 is a perfect fit.
    """
    distances = np.log(_ratios(results, published)).abs()
    return np.exp(distances.groupby(["nfev", "method"]).mean().unstack())


def best_fitting(results: Results, published: pd.DataFrame) -> Results:
    """The runs cut off at the one checkpoint where all their methods together fit best."""
    factors = misfit(results, published)
    return results if factors.empty else results.at(int(np.log(factors).mean(axis=1).idxmin()))


def evaluations_to_reach(results: Results, published: pd.DataFrame) -> pd.DataFrame:
    """The first checkpoint at which our mean error is down to the published one, per cell.

    It is inf where that never happens, and NaN where a cell has no run.
    """
    ratios = _ratios(results, published).rename("ratio").reset_index()
    ratios["reached"] = ratios["nfev"].astype(float).where(ratios["ratio"] <= 1, np.inf)
    first = ratios.groupby(["function", "method"])["reached"].min().unstack()
    return first.reindex(index=results.functions, columns=results.methods)


def misfit_plot(results: Results, published: pd.DataFrame) -> Figure:
    figure, panel = plt.subplots(figsize=(7.4, 3.8))
    factors = misfit(results, published).reindex(columns=results.methods)
    for method in factors:
        panel.plot(factors[method], color=colour_of(method), dashes=dashes_of(method), label=method)
    panel.set(xscale="log", yscale="log", xlabel="evaluations")
    panel.set(ylabel="typical factor from the published mean", ylim=(1, 30))
    panel.set_yticks([1, 1.5, 2, 3, 5, 10, 20])
    panel.yaxis.set_major_formatter(ScalarFormatter())
    panel.yaxis.set_minor_formatter(NullFormatter())
    figure.legend(loc="outside right center")
    return figure
