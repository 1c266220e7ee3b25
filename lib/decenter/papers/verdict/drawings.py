"""The pictures of the verdict."""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator

from ...report.style import BLUE, GREY, SKY, VERMILION

_MARKERS = "osD^vP"


def by_paper(counts: pd.DataFrame) -> Figure:
    figure, panel = plt.subplots(figsize=(7.4, 2.7))
    left = np.zeros(len(counts))
    for verdict, colour in zip(counts, (BLUE, SKY, VERMILION, "0.85", GREY), strict=True):
        bars = panel.barh(counts.index, counts[verdict], left=left, color=colour, label=verdict)
        ink = "white" if colour in (BLUE, VERMILION, GREY) else "black"
        panel.bar_label(bars, [n or "" for n in counts[verdict]], label_type="center", color=ink)
        left += counts[verdict].to_numpy()
    panel.invert_yaxis()
    panel.set_xlabel("claims")
    panel.xaxis.set_major_locator(MaxNLocator(integer=True))
    panel.grid(False)
    figure.legend(loc="outside upper center", ncols=5, columnspacing=1.2, handlelength=1.2)
    return figure


def ours_against_published(cells: pd.DataFrame, papers: list[str]) -> Figure:
    figure, panels = plt.subplots(2, 2, figsize=(8.4, 8.6))
    for panel, paper in zip(panels.flat, papers, strict=True):
        own = cells[cells["paper"] == paper]
        for (group, part), marker in zip(own.groupby("group", sort=False), _MARKERS, strict=False):
            panel.plot(part["published"], part["ours"], marker, ms=3, alpha=0.7, mew=0, label=group)
        values = own[["ours", "published"]].to_numpy() if len(own) else np.ones(1)
        line = np.array([values.min() / 10, values.max() * 10])
        panel.fill_between(line, line / 10, line * 10, color=GREY, alpha=0.2, linewidth=0)
        panel.set(xscale="log", yscale="log", xlim=line, ylim=line, title=paper)
        panel.set(xlabel="published mean", ylabel="our mean")
        for axis in (panel.xaxis, panel.yaxis):
            axis.set_major_locator(LogLocator(numticks=6))
        if len(own):
            place = {"loc": "upper center", "bbox_to_anchor": (0.5, -0.15)}
            panel.legend(**place, ncols=2, markerscale=2, columnspacing=0.5, handletextpad=0.1)
    return figure
