"""The pictures of the tests of center bias."""

import math

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from ...kernels.compiler import Floats
from ...report.plots import scale_errors
from ...report.style import BLUE, GREY, VERMILION, distinct_colours

_MARKERS = "osD^vPX<>ph*"


def ratios(by_function: pd.DataFrame, typical: pd.Series, limit: float) -> Figure:
    """A row per method: its ratio on each function, and their geometric mean."""
    figure, panel = plt.subplots(figsize=(7.4, 1.2 + 0.22 * len(typical)))
    order = typical.sort_values(kind="stable").index
    rows = np.arange(len(order))
    each = by_function[order].to_numpy()
    panel.plot(each.ravel(), np.tile(rows, len(each)), "|", color=GREY, mew=1, label="one function")
    for biased, colour, label in [(False, BLUE, "geometric mean"), (True, VERMILION, "biased")]:
        shown = typical[order].where((typical[order] > limit) == biased)
        panel.plot(shown, rows, "o", color=colour, label=label)
    panel.axvline(limit, color=VERMILION, linewidth=1, linestyle="--")
    panel.set(xscale="log", xlabel="mean error with the optimum shifted / unshifted")
    panel.set_yticks(rows, order)
    figure.legend(loc="outside upper center", ncols=3)
    return figure


def sweep(values: pd.DataFrame, names: dict[int, str], label: str, level: bool = False) -> Figure:
    """A panel per function, and a line per column. The rows are (shift, function)."""
    columns = 3 if len(names) > 4 else 2
    rows = max(math.ceil(len(names) / columns), 1)
    figure, panels = plt.subplots(rows, columns, figsize=(7.4, 1.1 + 2.3 * rows), squeeze=False)
    colours = distinct_colours(list(values))
    for panel, (function, name) in zip(panels.flat, names.items(), strict=False):
        part = values.xs(function, level="function")
        for method, marker in zip(part, _MARKERS, strict=False):
            style = {"color": colours[method], "markersize": 4, "label": method}
            panel.plot(100 * part.index, part[method], marker + "-", **style)
        if level:
            panel.axhline(1, color=GREY, linewidth=1, linestyle="--", zorder=1)
        panel.set_title(name)
        scale_errors(panel)
    for unused in panels.flat[max(len(names), 1) :]:
        unused.remove()
    figure.supxlabel("shift of the optimum, in percent of the range", fontsize="medium")
    figure.supylabel(label, fontsize="medium")
    if names:
        keys = panels.flat[0].get_legend_handles_labels()
        figure.legend(*keys, loc="outside upper center", ncols=4)
    return figure


def final_points(points: dict[str, Floats]) -> Figure:
    """A histogram per method of all coordinates of its final points, in the unit cube."""
    rows = math.ceil(len(points) / 5)
    figure, panels = plt.subplots(rows, 5, figsize=(8.4, 0.5 + 1.45 * rows), sharey=True)
    figure.set_layout_engine("constrained", hspace=0.1)
    for panel, (method, own) in zip(panels.flat, points.items(), strict=False):
        panel.hist(own.ravel(), 25, range=(0, 1), density=True, color=BLUE, linewidth=0)
        panel.axhline(1, color=VERMILION, linewidth=1)
        panel.set(title=method, xlim=(0, 1), ylim=(0, 4), xticks=[0, 0.5, 1])
        panel.set_xticklabels(["0", "½", "1"])
        panel.grid(False)
    for unused in panels.flat[len(points) :]:
        unused.remove()
    figure.supxlabel("coordinate of the final point", fontsize="medium")
    figure.supylabel("density", fontsize="medium")
    return figure
