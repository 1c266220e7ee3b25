"""The pictures of the papers' ideas and methods beside today's best."""

from collections.abc import Sequence

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator

from ...report.pen import legend_beside
from ...report.style import BLUE, GREY, ORANGE, VERMILION, own_or_next
from .ideas import over_the_best, typical
from .studies import IDEAS


def gains(table: pd.DataFrame) -> Figure:
    figure, panels = plt.subplots(len(IDEAS), 2, figsize=(8.4, 7), sharex=True, sharey=True)
    for pair, (idea, own) in zip(panels, table.groupby("idea", sort=False), strict=True):
        for panel, column in zip(pair, ("over the host", "over the control"), strict=True):
            middle, low, high = np.transpose(own[column].tolist())
            colours = np.select([low > 1, high < 1], [BLUE, VERMILION], GREY)
            panel.hlines(rows := np.arange(len(own)), low, high, colours)
            panel.scatter(middle, rows, color=colours, zorder=3)
            panel.axvline(1, color="black", linewidth=1, zorder=1)
            panel.set_title(f"{idea}, {column}", loc="left")
    panel.set_yticks(rows, own["added to"])
    panel.set(xscale="log", ylim=(len(own) - 0.4, -0.6))
    figure.supxlabel("gain: to the right of 1, the idea lowers the error", fontsize="medium")
    return figure


def on_one_scale(fields: dict[str, pd.DataFrame], today: Sequence[str]) -> Figure:
    """A panel per field of mean errors. All but `auto` and those of `today` are the papers'."""
    heights = [means.shape[1] + 2 for means in fields.values()]
    size = 7.4, 1.3 + 0.19 * sum(heights)
    figure, panels = plt.subplots(2, figsize=size, sharex=True, height_ratios=heights)
    for panel, (title, means) in zip(panels, fields.items(), strict=True):
        factors = over_the_best(means)
        rows = np.arange(factors.shape[1])
        panel.plot(factors.T.to_numpy(), rows, "|", color="0.75", mew=1)
        kinds = np.select([factors.columns == "auto", factors.columns.isin(today)], [2, 1])
        looks = [("the papers'", ORANGE, "o"), ("today's", BLUE, "s"), ("ours", VERMILION, "D")]
        for kind, (label, colour, marker) in enumerate(looks):
            own = typical(factors).where(kinds == kind)
            panel.plot(own, rows, marker, color=colour, label=label)
        panel.axvline(1, color="black", linewidth=1, zorder=1)
        panel.set_yticks(rows, factors.columns)
        panel.set(title=title, xscale="log", ylim=(len(rows) - 0.4, -0.6))
    panel.set_xlabel("mean error / the lowest of these methods'")
    panel.xaxis.set_major_locator(LogLocator(numticks=8))
    figure.legend(*panel.get_legend_handles_labels(), loc="outside upper center", ncols=3)
    return figure


def records(factors: pd.DataFrame) -> Figure:
    figure, panel = plt.subplots(figsize=(8.4, 3.8))
    places, colours = np.arange(len(factors)), own_or_next(factors, [GREY])
    for k, (label, marker) in enumerate(zip(factors, "osD^", strict=True)):
        panel.plot(places + 0.17 * (k - 1.5), factors[label], marker, color=colours[k], label=label)
    panel.axhline(1, color="black", linewidth=1, zorder=1, label="the published record")
    panel.set(yscale="log", xlabel="function", ylabel="mean error / the record")
    panel.set_xticks(places, [f"f{function}" for function in factors.index])
    legend_beside(panel)
    return figure
