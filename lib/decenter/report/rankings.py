"""The critical-difference diagram."""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from .effects import critical_difference
from .statistics import NOT_RUN, friedman
from .style import BLACK, GREY, colour_of, shortened


def critical_differences(contests: dict[str, pd.DataFrame]) -> Figure:
    """A diagram per table of means, which has a row per function and a column per method."""
    heights = [1.0 + 0.14 * means.shape[1] for means in contests.values()]
    figure, panels = plt.subplots(
        len(contests),
        figsize=(7.4, sum(heights)),
        height_ratios=heights,
        squeeze=False,
        layout="constrained",
    )
    for panel, (title, means) in zip(panels.flat, contests.items(), strict=True):
        if means.dropna().empty or means.shape[1] < 2:
            panel.set_title(f"{title}: {NOT_RUN}", parse_math=False)
            panel.set_axis_off()
        else:
            _diagram(panel, title, means.dropna())
    return figure


def _diagram(panel: Axes, title: str, means: pd.DataFrame) -> None:
    """Mean ranks on a line. A bar joins methods that Nemenyi's test cannot tell apart."""
    (functions, count), (ranks, p) = means.shape, friedman(means)
    ranks, gap = ranks.sort_values(kind="stable"), critical_difference(count, functions)
    ends = np.searchsorted(ranks, ranks + gap) - 1  # the last that each is tied with
    bars = [(k, end) for k, end in enumerate(ends) if end > k and (k == 0 or end > ends[k - 1])]
    for row, (start, end) in enumerate(bars, start=1):
        panel.plot(ranks.iloc[[start, end]], [-0.35 * row] * 2, color=BLACK, linewidth=3, zorder=3)
    top, half, margin = 0.35 * len(bars) + 0.7, (count + 1) // 2, 0.03 * count
    colours = {method: colour_of(method) for method in means}  # each dot has its name beside it
    for k, (method, rank) in enumerate(ranks.items()):
        left = k < half
        x, y = (1 - margin, -top - k) if left else (count + margin, -top - (count - 1 - k))
        panel.plot([rank, rank, x], [0, y, y], color=GREY, linewidth=0.8, clip_on=False)
        panel.plot(rank, 0, "o", color=colours[method], clip_on=False, zorder=4)
        side = "right" if left else "left"
        panel.text(x, y, f" {shortened(method)} ({rank:.2f}) ", ha=side, va="center")
    test = "" if np.isnan(p) else f", Friedman's p = {p:.2g}"
    facts = f"{functions} function{'s' * (functions > 1)}{test}, critical difference {gap:.2f}"
    panel.set_title(f"{title}\n{facts}", parse_math=False)
    panel.set(xlim=(1, count), ylim=(-top - half + 0.5, 0), yticks=[])
    panel.xaxis.set_major_locator(MaxNLocator(integer=True))
    panel.xaxis.tick_top()
    panel.set_xlabel("mean rank, with the best on the left; a bar joins methods that tie")
    panel.spines[["left", "right", "bottom"]].set_visible(False)
    panel.grid(False)
