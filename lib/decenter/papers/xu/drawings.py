"""The pictures that explain Probability Collectives."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure
from scipy.stats import entropy

from ...kernels.compiler import Floats
from ...report.pen import legend_beside
from ...report.style import BLACK, GREY, VERMILION, ordered_colours


def homotopy() -> Figure:
    """Xu's Figure 3.2, for an agent whose two strategies cost 0 and 1."""
    figure, panel = plt.subplots(figsize=(6.4, 3.4))
    q = np.linspace(0, 1, 501)
    for temperature, colour in ordered_colours([2, 1, 0.5, 0.25, 0]).items():
        J = (1 - q) - temperature * entropy([q, 1 - q], base=2)
        panel.plot(q, J, color=colour, label=f"T = {temperature}")
        panel.plot(q[J.argmin()], J.min(), "o", color=colour, markeredgecolor=BLACK)
    panel.plot([], [], "o", color="white", markeredgecolor=BLACK, label="minimum")
    panel.set(xlabel="probability $q$ of the cheaper strategy", ylabel="$J(q, T)$")
    legend_beside(panel)
    return figure


def probabilities(trace: Floats, costs: Floats) -> Figure:
    """Xu's Figure 3.3. `trace` has a row per step, and a column per strategy."""
    figure, (over_time, by_strategy) = plt.subplots(1, 2, figsize=(8.0, 3.2), sharey=True)
    over_time.plot(np.delete(trace, costs.argmin(), axis=1), color=GREY, linewidth=1)
    over_time.plot([], [], color=GREY, linewidth=1, label="the others")
    over_time.plot(trace[:, costs.argmin()], color=VERMILION, label="cheapest strategy")
    over_time.set(xlabel="step", ylabel="probability")
    over_time.legend(loc="upper left")
    order, steps = costs.argsort(), np.linspace(0, len(trace) - 1, 5).astype(int).tolist()
    for step, colour in ordered_colours(steps).items():
        by_strategy.plot(costs[order], trace[step, order], "o-", color=colour, label=f"step {step}")
    by_strategy.set(xlabel="cost of the strategy")
    legend_beside(by_strategy)
    return figure
