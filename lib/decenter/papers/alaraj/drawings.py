"""The picture that explains JADE."""

import numpy as np
from matplotlib.figure import Figure

from ...report.pen import arrow, legend_beside, mark, plane
from ...report.style import BLACK, BLUE, GREY, ORANGE, VERMILION


def current_to_pbest(F: float = 0.6) -> Figure:
    """Alaraj's Figure 3.1."""
    figure, panel = plane(-1.1, 1.1)
    x, y = np.meshgrid(*[np.linspace(-1.1, 1.1, 80)] * 2)
    panel.contour(x, y, np.hypot(x - 0.4, 1.3 * (y - 0.35)), 8, colors="0.88", linestyles="--")
    target, pbest, plus, minus = np.array([(-0.85, -0.1), (0.15, 0.7), (0.75, -0.45), (0, -0.8)])
    halfway = target + F * (pbest - target)
    mutant = halfway + F * (plus - minus)
    panel.plot(0.4, 0.35, "*", color=VERMILION, markersize=12, label="optimum")
    panel.plot(*np.transpose([target, pbest]), ":", color=GREY)
    arrow(panel, target, halfway, BLUE, r"$F\,(x_\mathrm{pbest} - x_i)$")
    arrow(panel, minus, plus, GREY, r"$x_{r_1} - \tilde x_{r_2}$")
    arrow(panel, halfway, mutant, ORANGE, r"$F\,(x_{r_1} - \tilde x_{r_2})$")
    names = ["$x_i$", r"$x_\mathrm{pbest}$", "$x_{r_1}$", r"$\tilde x_{r_2}$", "$v$"]
    offsets = [(0, -16), (0, 10), (0, 10), (-14, -6), (12, -4)]
    for point, name, offset in zip(
        [target, pbest, plus, minus, mutant], names, offsets, strict=True
    ):
        mark(panel, tuple(point), name, ORANGE if name == "$v$" else BLACK, offset)
    legend_beside(panel)
    return figure
