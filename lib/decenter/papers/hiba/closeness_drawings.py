"""The pictures of Hiba (2020) on how close the center is to an unknown solution."""

import math

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Circle, Patch, Polygon, Rectangle

from ...report.pen import Point, interval, legend_beside, mark, plane
from ...report.style import BLACK, BLUE, GREEN, GREY, ORANGE, SKY, VERMILION, ordered_colours


def closeness_curves(
    panels: dict[str, pd.DataFrame],
    xlabel: str,
    theory: dict[str, pd.DataFrame] | None = None,
    golden: bool = False,
) -> Figure:
    """A panel per table and a line per dimension. `theory` adds circles to the same panels."""
    size = (6.6, 3.8) if len(panels) == 1 else (2.7 * len(panels) + 1.7, 3.5)
    figure, axes = plt.subplots(1, len(panels), figsize=size, sharey=True, squeeze=False)
    colours = ordered_colours(list(next(iter(panels.values()))))
    for panel, (title, table) in zip(axes.flat, panels.items(), strict=True):
        if golden:
            panel.axvspan(0.2, 0.8, color=ORANGE, alpha=0.13, linewidth=0)
        for dim in table:
            panel.plot(table[dim], color=colours[dim])
        for dim, values in (theory or {}).get(title, pd.DataFrame()).items():
            panel.plot(values, "o", color=colours[dim], markerfacecolor="white", ms=3.5, mew=0.9)
        panel.set(title=title, xlabel=xlabel)
    axes[0, 0].set_ylabel("P(candidate beats a random point)")
    handles: list[Line2D | Patch] = [
        Line2D([], [], color=colour, label=f"D = {dim}") for dim, colour in colours.items()
    ]
    if theory:
        handles.append(Line2D([], [], ls="", marker="o", color=GREY, mfc="white", label="formula"))
    if golden:
        handles.append(Patch(color=ORANGE, alpha=0.25, label="golden region"))
    figure.legend(handles=handles, loc="outside right center")
    return figure


def against_dimension(
    lines: dict[str, pd.Series], circles: dict[str, pd.Series], ylabel: str, log_x: bool = False
) -> Figure:
    """Simulations as lines and formulas as open marks. The k-th of each share a colour."""
    figure, panel = plt.subplots()
    colours = [BLUE, VERMILION, GREEN, BLACK]
    for (label, values), colour in zip(lines.items(), colours, strict=False):
        panel.plot(values, color=colour, label=label)
    for (label, values), colour, marker in zip(circles.items(), colours, "osD^", strict=False):
        panel.plot(values, marker, color=colour, mfc="none", ms=5, mew=1, label=label)
    panel.set(xlabel="dimension D", ylabel=ylabel, xscale="log" if log_x else "linear")
    figure.legend(loc="outside lower center", ncols=2)
    return figure


def cube_and_sphere(dim: int) -> Figure:
    """Figures 2.2 to 2.4: four of the cube's vertices and faces, each at its true distance."""
    reach = math.sqrt(dim) / 2
    limit = max(1.0, reach / math.sqrt(2)) + 0.2
    figure, panel = plane(-limit, limit, ("distance from the center",) * 2)
    angles, radii = np.arange(8) * math.pi / 4, np.tile([0.5, reach], 4)
    outline = np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])
    panel.add_patch(Circle((0, 0), 1, fc=(SKY, 0.25), ec=BLUE, label="sphere of radius 1"))
    panel.add_patch(Polygon(outline, fc=(ORANGE, 0.45), ec=BLACK, label="cube of side 1"))
    panel.plot(
        [0, outline[1, 0]], [0, outline[1, 1]], color=VERMILION, label=f"vertex: {reach:.3g}"
    )
    panel.plot([0, 0.5], [0, 0], color=BLACK, linestyle="--", label="face: 0.5")
    legend_beside(panel, f"D = {dim}")
    return figure


def solution_at_the_end() -> Figure:
    """Figure 2.5."""
    figure, panel = interval()
    panel.fill_between([0, 0.5], -0.12, 0.12, color=ORANGE, alpha=0.5, linewidth=0)
    panel.text(0.25, -0.45, "closer to $s$ than $c$ is", ha="center")
    mark(panel, (0, 0), "$s$", VERMILION)
    mark(panel, (0.5, 0), "$c$", BLUE)
    return figure


def solution_on_the_edge(solution: Point) -> Figure:
    """Figures 2.6 and 2.7: the points of the square that beat its center."""
    figure, panel = _unit_square()
    radius = math.dist(solution, (0.5, 0.5))
    disc = Circle(solution, radius, fc=(ORANGE, 0.45), ec=ORANGE, label="closer to $s$ than $c$ is")
    panel.add_patch(disc)
    disc.set_clip_path(Rectangle((0, 0), 1, 1, transform=panel.transData))
    panel.plot(*zip(solution, (0.5, 0.5), strict=True), "--", c=BLACK, label=f"radius {radius:.3g}")
    mark(panel, solution, "$s$", VERMILION, (6, 18))
    mark(panel, (0.5, 0.5), "$c$", BLUE, (10, 4))
    legend_beside(panel)
    return figure


def random_point_and_center() -> Figure:
    """Figure 2.8."""
    figure, panel = interval()
    mark(panel, (0.18, 0), "random point $x$", GREY)
    mark(panel, (0.5, 0), "center $c$", BLUE)
    mark(panel, (0.77, 0), "solution $s$", VERMILION)
    return figure


def opposite_points() -> Figure:
    """Figure 2.10, with x, its opposite and the random point each at its mean position."""
    figure, panel = interval()
    panel.fill_between([0.375, 0.625], -0.12, 0.12, color=ORANGE, alpha=0.5, linewidth=0)
    panel.text(0.5, -0.45, "$r$ is the closest to a solution in here", ha="center")
    for x, name in ((0.375, "$k_1$"), (0.625, "$k_2$")):
        panel.annotate(name, (x, 0), (0, 10), textcoords="offset points", ha="center", size=12)
    mark(panel, (0.25, 0), "$x$", GREEN)
    mark(panel, (0.75, 0), r"$\hat{x}$", GREEN)
    mark(panel, (0.5, 0), "$r = c$", BLUE)
    return figure


def centroid_region(portion: float) -> Figure:
    """Figure 2.12."""
    figure, panel = plane(-0.08, 1.08, ("dimension $d_1$", "dimension $d_2$"))
    margin = (1 - portion) / 2
    panel.add_patch(Rectangle((0, 0), 1, 1, fc="0.9", ec=BLACK, label="search space"))
    label = f"centroid region, C = {portion}"
    panel.add_patch(Rectangle((margin, margin), portion, portion, fc="0.55", ec=BLACK, label=label))
    ticks = [0, margin, 1 - margin, 1]
    names = ["$x^{min}$", r"$\bar{x}^{min}$", r"$\bar{x}^{max}$", "$x^{max}$"]
    panel.set_xticks(ticks, names)
    panel.set_yticks(ticks, names)
    legend_beside(panel)
    return figure


def shrinking_regions(farthest_points: bool = False) -> Figure:
    """Figures 3.1 and 3.4."""
    figure, panel = _unit_square()
    starts = [0.0, 0.1, 0.2, 0.3, 0.4]
    for start, colour in ordered_colours(starts).items():
        side, label = 1 - 2 * start, f"[{start:g}, {1 - start:g}]"
        square = Rectangle((start, start), side, side, fill=False, ec=colour, lw=2, label=label)
        panel.add_patch(square)
    if farthest_points:
        panel.plot(starts, starts, "o", color=VERMILION, markersize=7, label="farthest point")
    panel.plot(0.5, 0.5, "+", color=BLACK, markersize=9, markeredgewidth=1.5, label="center")
    legend_beside(panel, "region")
    return figure


def _unit_square() -> tuple[Figure, Axes]:
    figure, panel = plane(-0.08, 1.08)
    panel.add_patch(Rectangle((0, 0), 1, 1, fill=False, edgecolor=BLACK))
    return figure, panel
