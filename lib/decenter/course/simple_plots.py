"""Plain plots for the explorers, so that their cells can hold the idea and nothing else."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..kernels.compiler import Floats
from ..report.pen import legend_beside
from ..report.style import BLACK, BLUE, GREEN, ORANGE, VERMILION, own_or_next

_COLOURS = (BLUE, ORANGE, GREEN, VERMILION, BLACK)


def _panel(**labels: Any) -> tuple[Figure, Axes]:
    figure, panel = plt.subplots(figsize=(7.0, 3.2))
    panel.set(**labels)
    return figure, panel


def histograms(samples: dict[str, Floats], **labels: Any) -> Figure:
    figure, panel = _panel(ylabel="share of the trials", **labels)
    edges = np.histogram_bin_edges(np.concatenate(list(samples.values())), 70).tolist()
    for (label, values), colour in zip(samples.items(), _COLOURS, strict=False):
        shares = np.full(len(values), 1 / len(values))
        panel.hist(values, edges, weights=shares, color=colour, alpha=0.65, lw=0, label=label)
    legend_beside(panel)
    return figure


def lines(table: pd.DataFrame, marker: str = "", **labels: Any) -> Figure:
    figure, panel = _panel(**labels)
    for label, colour in zip(table, _COLOURS, strict=False):
        panel.plot(table[label], marker=marker, color=colour, label=label)
    legend_beside(panel)
    return figure


def points_by_a_front(front: Floats, found: dict[str, Floats], size: float = 3) -> Figure:
    figure, panel = _panel(xlabel="$f_1$", ylabel="$f_2$")
    panel.plot(*front[front[:, 0].argsort()].T, color="0.6", label="true front")
    for (label, points), colour, marker in zip(
        found.items(), own_or_next(found), "oX", strict=False
    ):
        panel.plot(*np.transpose(points), marker, color=colour, markersize=size, label=label)
    legend_beside(panel)
    return figure
