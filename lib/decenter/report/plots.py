"""Plots of a study's runs."""

import math
import textwrap
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.axis import Axis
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
from .statistics import NOT_RUN, ROUNDING, SOLVED, floored
from .style import BLACK, BLUE, GREEN, GREY, ORANGE, colour_of, line_styles, own_or_next, shortened
from .tables import published_means

_MARKERS = "osD^vPX<>ph*"


def convergence(
    results: Results,
    published: pd.DataFrame | None = None,
    median_run: bool = False,
    log_evaluations: bool = False,
    quartiles: bool = False,
    bands: bool = True,
    phase: float | None = None,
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
    quartiles
        Whether the line is the median at each checkpoint, in a band that holds half of the runs.
    bands
        Whether to draw them. Those of many methods hide each other.
    phase
        A share of the budget to mark with a dotted line.

    Examples
    --------
    >>> from decenter.papers import STUDIES
    >>> len(convergence(STUDIES["jade-10"].run().on([4, 5])).axes)
    2
    """
    several, styles = "objective" in results.curves, line_styles(results.methods)
    shown = []
    for function in results.functions:
        curves = results.curves[results.curves["function"].isin([function])]
        name = shortened(results.name(function))
        if not results.ours.problems and not several:
            name += f": {results.problem(function).name}"
            name = textwrap.fill(name, 23, max_lines=2, placeholder=" …")
        if not several:
            curves = curves.assign(error=floored(curves["error"], results.floor(function)))
        each = curves.groupby("objective") if several else ()
        parts = [(function, f"{name}, objective {k}", part) for k, part in each]
        shown += parts if len(parts) > 1 else [(function, name, curves)]
    figure, panels = grid(len(shown))
    theirs = None if published is None else floored(published_means(results, published))
    for panel, (function, title, curves) in zip(panels, shown, strict=True):
        absent = [method for method in results.methods if not results.runs[function, method]]
        for method in results.methods:
            colour, runs = styles[method]["color"], curves[curves["method"] == method]
            if method not in absent:
                _draw_runs(panel, runs, styles[method], median_run, quartiles, bands)
            if theirs is not None:
                end = results.ours.evals_on(function), theirs.loc[function, method]
                panel.plot(*end, "D", color=colour, markerfacecolor="none", markeredgewidth=1.2)
        failed = (curves.groupby(["method", "seed"])["error"].min() == math.inf).sum()
        title += f"\n{failed} failed run{'s' * int(failed > 1)}" if failed else ""
        missing = "" if absent == results.methods else f"\n{', '.join(map(shortened, absent))}"
        panel.set_title(title + (f"{missing}: {NOT_RUN}" if absent else ""))
        scale_evaluations(panel, results.ours.evals_on(function), log_evaluations)
        if phase:
            panel.axvline(phase * results.ours.evals_on(function), color=GREY, ls=":")
        scale_errors(panel)
        if not (log_evaluations or several) and panel.get_yscale() == "log":
            _drop_the_start(panel, curves, None if theirs is None else theirs.loc[function])
    if theirs is not None:
        styles["published final mean"] = {"ls": "", "marker": "D", "color": GREY, "mfc": "none"}
    add_legend(figure, styles)
    figure.supxlabel("evaluations", fontsize="medium")
    measure = "least value" if several else f"{results.quantity} of the best point"
    if quartiles:
        measure = f"median and quartiles of the\nleast {'value' if several else results.quantity}"
    figure.supylabel(f"{measure} so far", fontsize="medium", ma="center")
    return figure


def _drop_the_start(panel: Axes, curves: pd.DataFrame, published: pd.Series | None) -> None:
    """The first fortieth of a run can span many powers of ten, which would flatten the rest."""
    later = curves.loc[curves["nfev"] >= curves["nfev"].max() / 40, "error"]
    top, (low, high) = pd.concat([later, published]).max(), panel.get_ylim()
    if low < top < high / 100:
        bottom = panel.dataLim.minposy
        margin = max((top / bottom) ** 0.08, 1.5)
        panel.set_ylim(bottom / margin, top * margin)
        _log_ticks(panel.yaxis, top / bottom)


def add_legend(figure: Figure, styles: dict[str, dict[str, Any]]) -> None:
    handles = [Line2D([], [], **style) for style in styles.values()]
    labels = list(map(shortened, styles))
    for columns in range(min(len(labels), 6), 0, -1):
        legend = figure.legend(handles, labels, loc="outside upper center", ncols=columns)
        if columns == 1 or legend.get_window_extent().width <= figure.bbox.width:
            return
        legend.remove()


def histories(results: dict[str, Any], optimum: float = 0.0, title: str = "") -> Figure:
    """The best error so far, for some results of `minimize` by their labels."""
    figure, panel = plt.subplots(figsize=(7.0, 3.2), layout="constrained")
    colours = own_or_next(results, (BLACK, ORANGE, BLUE, GREEN))
    for (label, result), colour in zip(results.items(), colours, strict=True):
        errors = np.maximum(result.history["fun"] - optimum, SOLVED)
        panel.plot(result.history["nfev"], errors, color=colour, label=label)
    panel.set(xlabel="evaluations", ylabel="error of the best point so far", title=title)
    scale_errors(panel)
    panel.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return figure


def _draw_runs(
    panel: Axes,
    runs: pd.DataFrame,
    style: dict[str, Any],
    median_run: bool,
    quartiles: bool,
    bands: bool,
) -> None:
    errors = runs.pivot(index="nfev", columns="seed", values="error")
    ranked = errors.iloc[-1].sort_values(kind="stable").index
    line = errors[ranked[(len(ranked) - 1) // 2]] if median_run else errors.mean(axis=1)
    low, high = errors.min(axis=1), errors.max(axis=1)
    if quartiles:  # each is one run's error, since nothing lies halfway to a failed run's inf
        low, line, high = np.quantile(errors, [0.25, 0.5, 0.75], axis=1, method="inverted_cdf")
    panel.plot(errors.index, line, **style)
    if bands:
        panel.fill_between(errors.index, low, high, color=style["color"], alpha=0.2, linewidth=0)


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


def grid(count: int, height: float = 2.1) -> tuple[Figure, list[Axes]]:
    columns = 3 if count in (5, 6) else min(max(count, 1), 4)
    rows = max(math.ceil(count / columns), 1)
    size = max(2.3 * columns, 7.4), height * rows + (1.1 if rows == 1 else 0.7)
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


def scale_errors(panel: Axes, along: str = "y") -> None:
    axis = getattr(panel, f"{along}axis")
    (least, most), smallest = axis.get_data_interval(), axis.get_minpos()
    set_scale = getattr(panel, f"set_{along}scale")
    if least > most:  # nothing is drawn
        axis.set_ticks([])
    elif 0 < least <= most and most > 3 * least:
        set_scale("log")
        _log_ticks(axis, most / least)
    elif -ROUNDING < least <= 0 < most:  # 0 has no place on a logarithmic axis
        set_scale("symlog", linthresh=smallest, linscale=3)
        getattr(panel, f"set_{along}lim")(-0.5 * smallest, None)
        axis.get_major_locator().set_params(numticks=6)


def _log_ticks(axis: Axis, span: float) -> None:
    if span < 30:  # too few powers of ten to read the axis by
        axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axis.set_major_formatter(LogFormatterSciNotation(minor_thresholds=(9, 9)))
    axis.set_minor_formatter(NullFormatter())
