"""Fronts and IGD values of the studies with several objectives."""

import math
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from .results import Results
from .statistics import NOT_RUN
from .style import colour_of

_TRUE_FRONT = "0.8"
_MARKERS = "osD^"


def panels(*parts: Results, run: str, columns: int = 4) -> Figure:
    """A panel per function: the true front, and that of each method's "best" or "median" run."""
    shown = [(part, function) for part in parts for function in part.functions]
    columns = min(max(len(shown), 2), columns)
    rows = max(math.ceil(len(shown) / columns), 1)
    figure = plt.figure(figsize=(2.4 * columns, 2.3 * rows + 0.4), layout="constrained")
    for place, (results, function) in enumerate(shown, start=1):
        true_front = results.problem(function).pareto_front()
        in_space = true_front.shape[1] == 3
        panel: Any = figure.add_subplot(rows, columns, place, projection="3d" if in_space else None)
        width = 1.5 if in_space else 5 + 4 * len(results.methods)  # it shows around the marks
        panel.plot(*true_front.T, ".", color=_TRUE_FRONT, markersize=width, rasterized=True)
        for k, (method, marker) in enumerate(zip(results.methods, _MARKERS, strict=False)):
            size = 1.8 + 2.2 * (len(results.methods) - 1 - k)  # so that a later one hides none
            ranked = sorted(results.runs[function, method], key=lambda run: run.error)
            if ranked:
                front = np.array(ranked[0 if run == "best" else (len(ranked) - 1) // 2].front)
                panel.plot(*front.T, marker, color=colour_of(method), markersize=size, zorder=5)
        absent = not any(results.runs[function, method] for method in results.methods)
        panel.set_title(results.name(function) + f": {NOT_RUN}" * absent)
        _label_axes(panel, in_space)
    keys = {"true front": (_TRUE_FRONT, "o")}
    keys |= {
        m: (colour_of(m), marker) for m, marker in zip(parts[0].methods, _MARKERS, strict=False)
    }
    handles = [Line2D([], [], ls="", color=c, marker=m, label=k) for k, (c, m) in keys.items()]
    figure.legend(handles=handles, loc="outside upper center", ncols=len(handles))
    return figure


def _label_axes(panel: Any, in_space: bool) -> None:
    axes = [panel.xaxis, panel.yaxis, *([panel.zaxis] if in_space else [])]
    for number, axis in enumerate(axes, start=1):
        axis.set_label_text(f"$f_{number}$")
        axis.set_major_locator(MaxNLocator(2 if in_space else 4))
        axis.labelpad = -5 if in_space else 1
        if in_space:
            axis.set_rotate_label(False)
    if in_space:
        panel.view_init(22, 28)
        panel.set_box_aspect(None, zoom=0.9)
        panel.tick_params(pad=-2, labelsize=7)
    else:
        panel.ticklabel_format(scilimits=(-3, 4))


def spread(results: Results, published: pd.DataFrame, statistics: list[str]) -> pd.DataFrame:
    """Statistics of the IGD such as "min" and "mean", each beside the published one."""
    printed = published.set_index(["function", "method"]).to_dict("index")
    rows = []
    for function, method in results.runs:
        values, theirs = results.errors_of(function, method), printed.get((function, method), {})
        row = [results.name(function), method, len(values)]
        for name in statistics:
            missing = NOT_RUN if name == "mean" else None
            row += [values.agg(name) if len(values) else missing, theirs.get(name)]
        rows.append(row)
    pairs = [column for name in statistics for column in (name, f"published {name}")]
    return pd.DataFrame(rows, columns=["function", "method", "runs", *pairs])
