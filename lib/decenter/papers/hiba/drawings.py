"""The pictures that explain chapter 4 of Hiba (2020)."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure
from matplotlib.legend_handler import HandlerTuple
from matplotlib.patches import Patch
from matplotlib.ticker import EngFormatter

from ...algorithms.de.dcde import center_portion
from ...report.pen import arrow, legend_beside, plane
from ...report.style import BLACK, BLUE, GREY, ORANGE, VERMILION, colour_of


def schedules(max_evals: int, size: int) -> Figure:
    """Figure 4.11, from the function that the runs themselves use."""
    figure, panels = plt.subplots(1, 5, figsize=(9.2, 2.9), sharey=True)
    evaluations = np.linspace(0, max_evals, 601).astype(int).tolist()
    for scheme, panel in enumerate(panels, start=1):
        centered = [center_portion(scheme, used, max_evals, size) for used in evaluations]
        panel.fill_between(evaluations, centered, size, color="0.9", linewidth=0)
        panel.fill_between(evaluations, centered, color=colour_of(f"DCDE {scheme}"), linewidth=0)
        panel.set(title=f"scheme {scheme}", xlim=(0, max_evals), ylim=(0, size))
        panel.xaxis.set_major_formatter(EngFormatter(sep=""))
        panel.grid(False)
    panels[0].set_ylabel("members")
    key: Any = tuple(Patch(color=colour_of(f"DCDE {scheme}")) for scheme in range(1, 6))
    figure.legend(
        [key, Patch(color="0.9")],
        ["center-based mutation", "classical mutation"],
        handler_map={tuple: HandlerTuple(ndivide=None, pad=0)},
        loc="outside upper center",
        ncols=2,
    )
    figure.supxlabel("evaluations", fontsize="medium")
    return figure


def centers_of_three(rng: np.random.Generator) -> Figure:
    """Figure 4.5: three trios of one population, and base vectors drawn around each center."""
    population = rng.random((50, 2))
    sigma = np.ptp(population, axis=0) / 6
    figure, panels = plt.subplots(1, 3, figsize=(8.4, 3.6), sharey=True, layout="compressed")
    for panel in panels:
        trio = rng.choice(population, 3, replace=False)
        center = trio.mean(axis=0)
        panel.plot(*rng.normal(center, sigma, (150, 2)).T, ".", c=ORANGE, ms=3, label="draws S")
        panel.fill(*trio.T, facecolor="none", edgecolor=GREY, zorder=3)
        panel.plot(*trio.T, "o", color=BLACK, label="three members")
        panel.plot(*center, "P", color=BLUE, markersize=9, zorder=4, label="their center C")
        panel.set(xlim=(-0.15, 1.15), ylim=(-0.15, 1.15), aspect=1, xlabel="$x_1$")
        panel.grid(False)
    panels[0].set_ylabel("$x_2$")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
    return figure


def same_step_from_two_bases() -> Figure:
    """Figure 4.6: one scaled difference, added to a member and to the center of three."""
    figure, panel = plane(-1.1, 1.1)
    grid = np.linspace(-1.1, 1.1, 80)
    panel.contour(grid, grid, np.hypot(*np.meshgrid(grid - 0.15, grid - 0.05)), 8, colors="0.88")
    trio = np.array([(-0.75, 0.7), (0.75, 0.45), (-0.2, -0.85)])
    tail, head = np.array([(0.3, -0.75), (0.9, -0.45)])
    panel.plot(*np.vstack([trio, tail, head]).T, "o", color=GREY, label="members")
    panel.plot(0.15, 0.05, "*", color=VERMILION, markersize=12, label="optimum")
    panel.plot(*trio.mean(axis=0), "P", color=BLUE, markersize=9, label="center of three")
    panel.fill(*trio.T, facecolor="none", edgecolor=GREY, linestyle=":", zorder=2)
    arrow(panel, tail, head, GREY, "difference")
    for base, method, label in [
        (trio[0], "DE", "half of it from a member"),
        (trio.mean(axis=0), "CDE", "half of it from the center"),
    ]:
        arrow(panel, base, base + 0.5 * (head - tail), colour_of(method), label)
    legend_beside(panel)
    return figure
