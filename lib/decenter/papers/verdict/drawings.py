"""The pictures of the verdict."""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator

from ...report.style import BLACK, BLUE, GREEN, GREY, SKY, VERMILION, own_or_next
from . import rules, summary

_MARKERS = "osD^vPX"
_COLOURS = {rules.REPRODUCED: BLUE, summary.HOLDS: BLUE, summary.HOLDS_OTHERWISE: GREEN}
_COLOURS |= {rules.PARTLY: SKY, rules.NOT_REPRODUCED: VERMILION, summary.FAILS: VERMILION}
_COLOURS |= {rules.TOO_FEW: "0.85", rules.NOT_TESTABLE: GREY}


def by_paper(counts: pd.DataFrame) -> Figure:
    figure, panel = plt.subplots(figsize=(8.4, 3.1))
    left = np.zeros(len(counts))
    for verdict in counts:
        colour = _COLOURS[verdict]
        bars = panel.barh(counts.index, counts[verdict], left=left, color=colour, label=verdict)
        ink = "white" if colour in (BLUE, GREEN, VERMILION, GREY) else "black"
        panel.bar_label(bars, [n or "" for n in counts[verdict]], label_type="center", color=ink)
        left += counts[verdict].to_numpy()
    panel.invert_yaxis()
    panel.set_xlabel("claims")
    panel.xaxis.set_major_locator(MaxNLocator(integer=True))
    panel.grid(False)
    figure.legend(loc="outside upper center", ncols=3, columnspacing=1.2, handlelength=1.2)
    return figure


def across_readings(results: list[pd.DataFrame]) -> Figure:
    """A row of panels for each main result: that result on the left, and the fit beside it."""
    heights = [len(table) + 3.5 for table in results]
    figure, panels = plt.subplots(
        len(results), 2, figsize=(9.6, 0.2 * sum(heights) + 1), squeeze=False, sharey="row",
        height_ratios=heights, width_ratios=(3, 2),
    )  # fmt: skip
    for (result, fit), table in zip(panels, results, strict=True):
        rows, is_chosen = np.arange(len(table)), table["chosen"].astype(bool)
        colours = np.where(is_chosen, GREEN, GREY)
        bars = result.barh(rows, table["ours"].fillna(0), color=colours)
        values = ["no runs yet" if np.isnan(n) else f"{n:.0f}" for n in table["ours"]]
        result.bar_label(bars, values, padding=2, fontsize="small")
        if table["published"].notna().any():
            result.axvline(table["published"].max(), color=BLACK, dashes=(3, 2), zorder=0.5)
        names = table["reading"] + np.where(table["caution"] == "", "", " †")
        result.set_yticks(rows, names + np.where(is_chosen, " (chosen)", ""))
        result.set(xlim=(0, 115), ylim=(len(table) - 0.4, -0.6))
        result.set_title(table["result"].iloc[0], loc="left")
        factors = table["typical factor, odd"]
        bars = fit.barh(rows, np.log10(factors.fillna(1)), color=colours)
        values = ["" if np.isnan(n) else f"{n:.3g}" for n in factors]
        fit.bar_label(bars, values, padding=2, fontsize="small")
        fit.set(xticks=[], xlim=(0, 1.5 * np.log10(factors.fillna(2).max()) + 0.01))
        fit.set_visible(bool(factors.notna().any()))
        for panel in (result, fit):
            panel.grid(False)
    legend = "\n(dashed: published)" * bool(table["published"].notna().any())
    result.set_xlabel(f"best or tied, % of functions{legend}")
    fit.set_xlabel("factor from the\npublished means")
    return figure


def ours_against_published(cells: pd.DataFrame, papers: list[str]) -> Figure:
    figure, panels = plt.subplots(2, 2, figsize=(8.4, 8.6))
    for panel, paper in zip(panels.flat, papers, strict=True):
        own = cells[cells["paper"] == paper]
        panel.set_prop_cycle(color=own_or_next(own["group"].unique()) or [GREY])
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
