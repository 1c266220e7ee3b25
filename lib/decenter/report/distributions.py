"""How a study's runs are spread: their final errors, and the targets that they reach."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from .plots import add_legend, grid, scale_errors
from .results import Results
from .statistics import NOT_RUN, floored
from .style import BLACK, distinct_colours, line_styles, shortened

_BOX: dict[str, Any] = {"orientation": "horizontal", "widths": 0.6, "whis": (0, 100)}
_BOX |= {"patch_artist": True, "medianprops": {"color": BLACK}}


def boxes(results: Results) -> Figure:
    figure, panels = grid(len(results.functions), height=1.3 + 0.25 * len(results.methods))
    colours = distinct_colours(results.methods)
    for panel, function in zip(panels, results.functions, strict=True):
        for place, method in enumerate(results.methods):
            errors = floored(results.errors_of(function, method), results.floor(function))
            ended = errors[np.isfinite(errors)]
            face = {"facecolor": (colours[method], 0.35)}
            panel.boxplot(ended, positions=[place], boxprops=face, **_BOX)
            panel.plot(ended, [place] * len(ended), ".", color=colours[method], zorder=3)
            if ended.empty or len(ended) < len(errors):
                note = f"{len(errors) - len(ended)} failed" if len(errors) else NOT_RUN
                where = panel.get_yaxis_transform()
                panel.text(0.99, place - 0.33, note, transform=where, ha="right", size="small")
        panel.set_yticks(range(len(colours)), map(shortened, results.methods))
        panel.tick_params(labelleft=panel.get_subplotspec().is_first_col())  # type: ignore[union-attr]
        panel.set_ylim(len(colours) - 0.5, -0.7)
        panel.set_title(shortened(results.name(function)))
        panel.locator_params(axis="x", nbins=4)
        scale_errors(panel, "x")
        least, most = panel.dataLim.intervalx
        if least == most == results.floor(function):
            panel.set_xticks([least], [f"≤ {least:g}"])
    figure.supxlabel(f"final {results.quantity}", fontsize="medium")
    return figure


def ecdf(shares: pd.DataFrame, title: str) -> Figure:
    figure, panel = plt.subplots(figsize=(7.4, 4.2), layout="constrained")
    styles = line_styles(list(shares))
    for method, style in styles.items():
        panel.step(shares.index, shares[method], where="post", clip_on=False, **style)
    panel.set(xscale="log", ylim=(0, 1), ylabel="share of targets reached")
    panel.set_xlabel("evaluations, up to the first checkpoint that shows the target")
    panel.set_title(title, fontsize="medium")
    add_legend(figure, styles)
    return figure
