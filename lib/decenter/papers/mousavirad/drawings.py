"""The pictures of Mousavirad and Rahnamayan's paper."""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from ...report.pen import legend_beside
from ...report.plots import grid, scale_errors
from ...report.style import BLACK, BLUE, GREY, ORANGE, VERMILION, colour_of


def on_a_line() -> Figure:
    """Figure 1. The text gives the three best positions; the rest is ours."""
    figure, panel = plt.subplots(figsize=(6.4, 2.8))
    x, members = np.linspace(0, 12, 200), np.array([0.7, 3, 5, 8, 11.2])
    center = members[1:4].mean()
    panel.plot(x, (x - 5.6) ** 2, color="0.75", label="the function")
    panel.plot(members, (members - 5.6) ** 2, "o", color=GREY, label="other members")
    panel.plot(members[1:4], (members[1:4] - 5.6) ** 2, "o", color=BLACK, label="three best")
    panel.plot(center, (center - 5.6) ** 2, "*", color=ORANGE, ms=13, label=f"center, {center:.2f}")
    panel.set(xlabel="$x$", ylabel="$f(x)$")
    legend_beside(panel)
    return figure


def against_the_worst() -> Figure:
    """Figure 3."""
    turns = np.arange(1, 13)  # a sunflower pattern, so that no marks overlap
    members = (
        0.24
        * np.sqrt(turns + 1)[:, np.newaxis]
        * np.column_stack([np.cos(2.4 * turns), np.sin(2.4 * turns)])
    )
    figure, panels = plt.subplots(1, 2, figsize=(6.8, 4.1), sharey=True, layout="compressed")
    for panel, (place, optimum) in zip(
        panels, {"inside": (0.3, -0.02), "outside": (1.3, 1)}.items(), strict=True
    ):
        distances = np.linalg.norm(members - optimum, axis=1)
        best, worst = members[distances.argsort()[:3]], members[distances.argmax()]
        panel.add_patch(plt.Circle(optimum, distances.max(), color="0.94", zorder=0))
        panel.plot(*members.T, "o", color=GREY, ms=4, label="members")
        panel.plot(*best.T, "o", color=BLACK, ms=5, label="three best")
        panel.plot(*worst, "X", color=BLUE, ms=8, label="worst")
        panel.plot(*optimum, "s", color=VERMILION, label="optimum")
        panel.plot(*best.mean(axis=0), "*", color=ORANGE, ms=12, label="center")
        panel.set(title=f"optimum {place} the population", xlabel="$x_1$", aspect=1)
        panel.set(xlim=(-1.1, 1.5), ylim=(-1.1, 1.5))
        panel.grid(False)
    panels[0].set_ylabel("$x_2$")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=5)
    return figure


def last_member(traces: dict[str, dict[str, list[float]]]) -> Figure:
    """Figure 2: for each function and method, the error of the last member in every generation."""
    figure, panels = grid(len(traces))
    for panel, (function, by_method) in zip(panels, traces.items(), strict=True):
        for method, errors in by_method.items():
            panel.plot(errors, color=colour_of(method), linewidth=1, label=method)
        panel.set_title(function)
        scale_errors(panel)
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
    figure.supxlabel("generation", fontsize="medium")
    figure.supylabel("error of the last member", fontsize="medium")
    return figure


def shares(percent: pd.DataFrame, published_mean: float) -> Figure:
    """Figure 4. `percent` has a row per function and a column per method."""
    figure, panel = plt.subplots(figsize=(8.6, 3.3))
    for offset, method in zip((-0.2, 0.2), percent, strict=True):
        panel.bar(
            percent.index + offset,
            percent[method],
            0.4,
            color=colour_of(method),
            lw=0,
            label=method,
        )
    panel.axhline(published_mean, color=BLACK, linestyle="--", linewidth=1, label="published mean")
    panel.set(xlabel="function", ylabel="% of generations", ylim=(0, 100), xticks=percent.index)
    panel.grid(False, axis="x")
    figure.legend(loc="outside upper center", ncols=3)
    return figure
