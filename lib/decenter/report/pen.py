"""Strokes that the sketches share."""

from typing import Any

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .style import BLACK

Point = tuple[float, float]


def plane(
    low: float, high: float, labels: tuple[str, str] = ("$x_1$", "$x_2$")
) -> tuple[Figure, Axes]:
    """A square piece of the plane, with room for a legend on its right."""
    figure, panel = plt.subplots(figsize=(6.0, 3.4), layout="compressed")
    panel.set(xlim=(low, high), ylim=(low, high), xlabel=labels[0], ylabel=labels[1], aspect=1)
    panel.grid(False)
    return figure, panel


def interval() -> tuple[Figure, Axes]:
    """The search range [a, b], as the line from 0 to 1."""
    figure, panel = plt.subplots(figsize=(6.0, 1.6))
    panel.plot([0, 1], [0, 0], color=BLACK, marker="|", markersize=14, markeredgewidth=1.5)
    for x, name in ((0, "$a$"), (1, "$b$")):
        panel.annotate(name, (x, 0), (0, -22), textcoords="offset points", ha="center", size=12)
    panel.set(xlim=(-0.06, 1.06), ylim=(-1, 1))
    panel.set_axis_off()
    return figure, panel


def mark(panel: Axes, point: Point, name: str, colour: str, offset: Point = (0, 10)) -> None:
    panel.plot(*point, "o", color=colour, markersize=7, zorder=5, clip_on=False)
    panel.annotate(name, point, offset, textcoords="offset points", ha="center", size=12)


def legend_beside(panel: Axes, title: str | None = None) -> None:
    panel.legend(loc="center left", bbox_to_anchor=(1, 0.5), title=title)


def arrow(panel: Axes, start: Any, end: Any, colour: str, label: str | None = None) -> None:
    style = {"arrowstyle": "-|>", "color": colour, "linewidth": 1.8, "shrinkA": 0, "shrinkB": 0}
    panel.annotate("", tuple(end), tuple(start), arrowprops=style, zorder=6)
    panel.plot([], [], color=colour, label=label)  # an annotation gets no entry in a legend
