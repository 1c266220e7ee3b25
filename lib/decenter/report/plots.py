"""Plots of a study's runs."""

import math
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import (
    EngFormatter,
    LogFormatterSciNotation,
    LogLocator,
    MaxNLocator,
    NullFormatter,
)

from .results import Results
from .statistics import NOT_RUN, ROUNDING, SOLVED
from .style import BLACK, BLUE, GREEN, GREY, ORANGE, colour_of, distinct_colours
from .tables import published_means

_MARKERS = "osD^vPX<>ph*"


def convergence(
    results: Results,
    published: pd.DataFrame | None = None,
    median_run: bool = False,
    log_evaluations: bool = False,
) -> Figure:
    """A panel per function: the best error so far, in a band from the best run to the worst.

    With several objectives, each has a panel of its least value so far.

    Parameters
    ----------
    results
        From `Study.run`.
    published
        A paper's table. A diamond at the right edge marks each of its final means.
    median_run
        Whether the line is the run with the median final error, and not the mean over runs.
    log_evaluations
        Whether the evaluations are on a logarithmic axis.

    Examples
    --------
    >>> from decenter.papers import STUDIES
    >>> len(convergence(STUDIES["jade-10"].run().on([4, 5])).axes)
    2
    """
    several, colours = "objective" in results.curves, distinct_colours(results.methods)
    shown = []
    for function in results.functions:
        curves, name = (
            results.curves[results.curves["function"] == function],
            results.name(function),
        )
        each = curves.groupby("objective") if several else ()
        parts = [(function, f"{name}, objective {k}", part) for k, part in each]
        shown += parts if len(parts) > 1 else [(function, name, curves)]
    figure, panels = grid(len(shown))
    theirs = None if published is None else published_means(results, published)
    for panel, (function, title, curves) in zip(panels, shown, strict=True):
        absent = [method for method in results.methods if not results.runs[function, method]]
        for method in results.methods:
            colour = colours[method]
            if method not in absent:
                _draw_runs(panel, curves[curves["method"] == method], colour, median_run)
            if theirs is not None:
                end = results.ours.evals_on(function), theirs.loc[function, method]
                panel.plot(*end, "D", color=colour, markerfacecolor="none", markeredgewidth=1.2)
        missing = "" if absent == results.methods else f"\n{', '.join(absent)}"
        panel.set_title(title + (f"{missing}: {NOT_RUN}" if absent else ""), parse_math=False)
        scale_evaluations(panel, results.ours.evals_on(function), log_evaluations)
        scale_errors(panel)
    labels = {method: method.replace("$", r"\$") for method in results.methods}
    handles = [Line2D([], [], color=colours[method], label=labels[method]) for method in labels]
    if theirs is not None:
        label = "published final mean"
        handles.append(Line2D([], [], ls="", marker="D", color=GREY, mfc="none", label=label))
    figure.legend(handles=handles, loc="outside upper center", ncols=min(len(handles), 6))
    figure.supxlabel("evaluations", fontsize="medium")
    measure = "least value" if several else "error of the best point"
    figure.supylabel(f"{measure} so far", fontsize="medium")
    return figure


def histories(results: dict[str, Any], optimum: float = 0.0, title: str = "") -> Figure:
    """The best error so far, for some results of `minimize` by their labels."""
    figure, panel = plt.subplots(figsize=(7.0, 3.2), layout="constrained")
    for (label, result), colour in zip(results.items(), (BLACK, ORANGE, BLUE, GREEN), strict=False):
        errors = np.maximum(result.history["fun"] - optimum, SOLVED)
        panel.plot(result.history["nfev"], errors, color=colour, label=label)
    panel.set(xlabel="evaluations", ylabel="error of the best point so far", title=title)
    scale_errors(panel)
    panel.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return figure


def _draw_runs(panel: Axes, runs: pd.DataFrame, colour: str, median_run: bool) -> None:
    errors = runs.pivot(index="nfev", columns="seed", values="error")
    ranked = errors.iloc[-1].sort_values(kind="stable").index
    line = errors[ranked[(len(ranked) - 1) // 2]] if median_run else errors.mean(axis=1)
    panel.plot(line, color=colour)
    band = errors.index, errors.min(axis=1), errors.max(axis=1)
    panel.fill_between(*band, color=colour, alpha=0.2, linewidth=0)


def against_published(results: Results, published: pd.DataFrame) -> Figure:
    """Our mean error over the published one, for every cell that has both."""
    ratios = results.means() / published_means(results, published)
    figure, panel = plt.subplots(figsize=(8.4, 3.8), layout="constrained")
    panel.axhspan(0.1, 10, color=GREY, alpha=0.12, linewidth=0, label="within 10 times")
    panel.axhline(1, color=GREY, linewidth=0.8)
    places = np.arange(len(ratios))
    offsets = np.linspace(-0.4, 0.4, ratios.shape[1] + 2)[1:-1]
    for k, (method, offset) in enumerate(zip(ratios, offsets, strict=True)):
        marker, colour = _MARKERS[k % len(_MARKERS)], colour_of(method)
        panel.plot(places + offset, ratios[method], marker, color=colour, ms=4.5, label=method)
    panel.set_xticks(
        places,
        map(results.name, ratios.index),
        rotation=90 * (len(ratios) > 20 or results.measure == "IGD"),
    )
    panel.set_xticks(places[1:] - 0.5, minor=True)
    panel.grid(False, axis="x")
    panel.grid(True, axis="x", which="minor")
    panel.set(
        yscale="log", xlabel="function", ylabel=f"our mean {results.measure} / published mean"
    )
    panel.set_xlim(-0.5, max(len(ratios), 1) - 0.5)
    panel.legend(loc="upper left", bbox_to_anchor=(1, 1))
    return figure


def grid(count: int) -> tuple[Figure, list[Axes]]:
    columns = 3 if count in (5, 6) else min(max(count, 1), 4)
    rows = max(math.ceil(count / columns), 1)
    size = max(2.3 * columns, 7.4), 2.1 * rows + (1.1 if rows == 1 else 0.7)
    figure, panels = plt.subplots(rows, columns, figsize=size, squeeze=False, layout="constrained")
    for unused in panels.flat[count:]:
        unused.remove()
    return figure, list(panels.flat[:count])


def scale_evaluations(panel: Axes, max_evals: int, logarithmic: bool) -> None:
    if logarithmic:
        panel.set(xscale="log", xlim=(1, 2 * max_evals))
    else:
        panel.set_xlim(0, 1.06 * max_evals)
        panel.xaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
        panel.xaxis.set_major_formatter(EngFormatter(sep=""))


def scale_errors(panel: Axes) -> None:
    least, most = panel.dataLim.intervaly
    if 0 < least <= most and most > 3 * least:
        panel.set_yscale("log")
        if most < 30 * least:  # too few powers of ten to read the axis by
            panel.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
            panel.yaxis.set_major_formatter(LogFormatterSciNotation(minor_thresholds=(9, 9)))
        panel.yaxis.set_minor_formatter(NullFormatter())
    elif -ROUNDING < least <= 0 < most:  # 0 has no place on a logarithmic axis
        panel.set_yscale("symlog", linthresh=panel.dataLim.minposy, linscale=3)
        panel.set_ylim(bottom=-0.5 * panel.dataLim.minposy)
        panel.locator_params(axis="y", numticks=6)
