"""The pictures of the first notebook: functions of one and two variables, and points on them."""

from collections.abc import Callable
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.signal import argrelextrema

from ..kernels.compiler import Floats
from ..report.pen import arrow, legend_beside, mark, plane
from ..report.style import BLACK, BLUE, GREEN, GREY, ORANGE, VERMILION

Function = Callable[[Floats], Any]
Range = tuple[float, float]


def optima_on_a_line(x: Floats, values: Floats) -> Figure:
    figure, panel = plt.subplots(figsize=(7.0, 2.8))
    panel.plot(x, values, color=BLACK)
    local, best = argrelextrema(values, np.less)[0], values.argmin()
    local = local[local != best]
    panel.plot(x[local], values[local], "o", color=BLUE, label="local minima")
    panel.plot(x[best], values[best], "*", color=VERMILION, markersize=14, label="global minimum")
    panel.set(xlabel="$x$", ylabel="$f(x)$")
    legend_beside(panel)
    return figure


def _heights(fun: Function, box: Range) -> tuple[Floats, Floats, Floats]:
    x1, x2 = np.meshgrid(*[np.linspace(*box, 161)] * 2)
    return x1, x2, fun(np.stack([x1, x2], axis=-1))


def _map(panel: Axes, fun: Function, box: Range, title: str = "") -> None:
    """Darker is lower."""
    x1, x2, values = _heights(fun, box)
    panel.imshow(values, "Greys_r", extent=(*box, *box), origin="lower", alpha=0.6)
    best = values.argmin()
    style: dict[str, Any] = {"markersize": 13, "markeredgecolor": "white", "zorder": 2}
    panel.plot(x1.flat[best], x2.flat[best], "*", color=VERMILION, label="global minimum", **style)
    panel.set(title=title, xlim=box, ylim=box, xlabel="$x_1$")
    panel.grid(False)


def surface(fun: Function, box: Range) -> Figure:
    figure = plt.figure(figsize=(7.4, 3.6))
    space: Any = figure.add_subplot(1, 2, 1, projection="3d")
    space.plot_surface(*_heights(fun, box), cmap="viridis", rcount=80, ccount=80, linewidth=0)
    space.set(xlabel="$x_1$", ylabel="$x_2$")
    space.locator_params(nbins=3)
    space.set_box_aspect(None, zoom=0.9)
    panel = figure.add_subplot(1, 2, 2, ylabel="$x_2$")
    _map(panel, fun, box)
    figure.legend(loc="outside upper right")
    return figure


def populations(fun: Function, box: Range, shown: dict[str, Floats]) -> Figure:
    """A map per title, with those points on it."""
    size = (max(2.2 * len(shown), 4.6), 2.9 if len(shown) > 2 else 4.0)
    figure, panels = plt.subplots(1, len(shown), figsize=size, sharey=True, squeeze=False)
    for panel, (title, points) in zip(panels.flat, shown.items(), strict=True):
        _map(panel, fun, box, title)
        style = {"markeredgecolor": BLACK, "markeredgewidth": 0.5, "markersize": 4.5}
        panel.plot(*points.T, "o", color=ORANGE, label="members", **style)
    panels[0, 0].set_ylabel("$x_2$")
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=2)
    return figure


def ends_of_searches(fun: Function, box: Range, ends: dict[str, Floats]) -> Figure:
    figure, panels = plt.subplots(1, len(ends), figsize=(7.0, 4.4), sharey=True)
    for panel, (title, points) in zip(panels, ends.items(), strict=True):
        _map(panel, fun, box, title)
        panel.plot(*points.T, "o", color=BLUE, ms=9, mfc="none", mew=1.5, label="end of a search")
    panels[0].set_ylabel("$x_2$")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=2)
    return figure


def mutation() -> Figure:
    figure, panel = plane(-1.1, 1.1)
    grid = np.linspace(-1.1, 1.1, 80)
    panel.contour(grid, grid, np.hypot(*np.meshgrid(grid - 0.2, grid - 0.3)), 8, colors="0.88")
    base, head, tail = np.array([(-0.55, 0.1), (0.8, -0.3), (-0.2, -0.8)])
    mutant = base + 0.5 * (head - tail)
    for point, name, colour in [
        (base, "$a$", BLUE),
        (head, "$b$", GREY),
        (tail, "$c$", GREY),
        (mutant, "$v$", GREEN),
    ]:
        mark(panel, (point[0], point[1]), name, colour)
    arrow(panel, tail, head, GREY, "difference $b - c$")
    arrow(panel, base, mutant, GREEN, "step $F\\,(b - c)$")
    legend_beside(panel)
    return figure


def fitted_curve(times: Floats, measured: Floats, curves: dict[str, Floats]) -> Figure:
    figure, panel = plt.subplots(figsize=(7.4, 3.0))
    panel.plot(times, measured, "o", color=BLACK, markersize=4, label="measured")
    for (label, curve), colour in zip(curves.items(), (ORANGE, BLUE), strict=False):
        panel.plot(times, curve, color=colour, label=label)
    legend_beside(panel)
    return figure
