"""The pictures that explain ANDE."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure

from ...algorithms.de.ande import RATES, pool_size
from ...kernels.compiler import Floats
from ...report.pen import legend_beside, mark, plane
from ...report.style import BLACK, BLUE, GREY, ORANGE


def triangle(ranked: Floats, mutants: Floats) -> Figure:
    """Three donors from best to worst, and the mutants that they give."""
    figure, panel = plane(-1.2, 2.4)
    panel.plot(*mutants.T, ".", color=ORANGE, markersize=2.5, label="mutants")
    panel.fill(*ranked.T, facecolor="none", edgecolor=GREY, zorder=3, label="the donors' triangle")
    offsets = [(-26, 0), (-6, -16), (-8, -16)]
    for point, name, offset in zip(ranked, ("best", "better", "worst"), offsets, strict=True):
        mark(panel, tuple(point), name, BLACK, offset)
    legend_beside(panel)
    return figure


def growing_pool() -> Figure:
    """Which crossover rates may be drawn when, from the function that the runs themselves use."""
    figure, panel = plt.subplots(figsize=(6.4, 3.0))
    generations = np.arange(1, 1201)
    sizes = np.array([pool_size(int(generation), 1200) for generation in generations])
    for index, rate in enumerate(RATES):
        panel.hlines(rate, generations[sizes > index].min() / 1200, 1, color=BLUE, linewidth=3)
    panel.set(xlabel="share of the learning period", ylabel="crossover rates in the pool")
    panel.set(xlim=(0, 1), ylim=(0, 1))
    return figure
