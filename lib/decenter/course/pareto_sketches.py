"""The pictures that explain several objectives."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure

from ..report.pen import arrow, legend_beside, mark, plane
from ..report.style import BLACK, BLUE, GREY, ORANGE, SKY, VERMILION

_OBJECTIVES = "$f_1$", "$f_2$"


def two_spaces(rng: np.random.Generator) -> Figure:
    """Xu's Figure 2.2, for the squared distances to two places."""
    places = np.array([(0.25, 0.3), (0.75, 0.7)])
    points, best = rng.random((400, 2)), np.linspace(places[0], places[1], 60)
    figure, panels = plt.subplots(1, 2, figsize=(7.0, 3.6), layout="compressed")
    for x, colour, style, label in [
        (points, GREY, ".", "random points"),
        (best, VERMILION, "-", "Pareto set, and its front"),
        (np.array([(0.2, 0.85)]), BLUE, "o", "one point, and its values"),
    ]:
        values = np.square(x[:, np.newaxis] - places).sum(axis=2)
        for panel, shown in zip(panels, (x, values), strict=True):
            panel.plot(
                *shown.T, style, color=colour, lw=2.5, ms=3 if style == "." else 7, label=label
            )
    panels[0].set(title="decision space", xlabel="$x_1$", ylabel="$x_2$", aspect=1)
    panels[1].set(title="objective space", xlabel="$f_1$", ylabel="$f_2$", aspect=1)
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
    return figure


def dominance() -> Figure:
    """Xu's Figure 2.3."""
    figure, panel = plane(0, 1, _OBJECTIVES)
    panel.fill_between([0.4, 1], 0.4, 1, color=SKY, alpha=0.3, lw=0, label="A dominates these")
    panel.fill_between(
        [0, 0.4], 0, 0.4, color=ORANGE, alpha=0.4, lw=0, label="these would dominate A"
    )
    others = [(0.55, 0.7), (0.8, 0.55), (0.3, 0.9), (0.85, 0.3), (0.7, 0.9)]
    panel.plot(*np.transpose(others), "o", color=GREY, label="dominated by some point")
    front = {"G": (0.1, 0.85), "H": (0.2, 0.58), "A": (0.4, 0.4), "S": (0.62, 0.2), "U": (0.9, 0.1)}
    panel.plot(*np.transpose([*front.values()]), "o-", color=BLACK, lw=0.8, label="non-dominated")
    for name, point in front.items():
        mark(panel, point, name, BLACK, (-9, -13))
    legend_beside(panel)
    return figure


def weighted_sum_and_tchebycheff() -> Figure:
    """Xu's Figure 5.1: the best point of each of nine weight vectors."""
    first = np.linspace(0, 1, 2001)
    weights = np.column_stack([np.linspace(0.1, 0.9, 9), np.linspace(0.9, 0.1, 9)])
    figure, panels = plt.subplots(1, 2, figsize=(6.6, 4.0), sharey=True, layout="compressed")
    fronts = {"convex front": (1 - np.sqrt(first)) ** 1.5, "concave front": 1 - first**2}
    for panel, (title, second) in zip(panels, fronts.items(), strict=True):
        front = np.column_stack([first, second])
        weighted = front[:, np.newaxis] * weights
        panel.plot(*front.T, color=GREY, label="front")
        by_sum, by_max = weighted.sum(axis=2).argmin(axis=0), weighted.max(axis=2).argmin(axis=0)
        panel.plot(
            *front[by_sum].T, "s", color=ORANGE, ms=9, mfc="none", mew=1.5, label="weighted sum"
        )
        panel.plot(*front[by_max].T, "o", color=BLUE, ms=4.5, label="Tchebycheff")
        panel.set(title=title, xlabel="$f_1$", aspect=1)
    panels[0].set_ylabel("$f_2$")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
    return figure


def who_is_best() -> Figure:
    """Alaraj's Figure 3.5."""
    figure, panels = plt.subplots(1, 2, figsize=(6.6, 4.0), sharey=True, layout="compressed")
    first = np.linspace(0, 1, 200)
    along = np.array([0.04, 0.2, 0.25, 0.29, 0.33, 0.62, 0.85, 0.89, 0.93])
    late = np.column_stack([along + 0.1, 1.15 - np.sqrt(along)])
    early = late + np.array([0.2, 0, 0.25, 0.45, 0.35, 0, 0.25, 0.15, 0.05])[:, np.newaxis] * 0.7
    scenes = [
        ("early: the best are ahead", early, [1, 5], [(3, 1), (6, 5)]),
        ("late: the best are only lonely", late, [0, 5], [(1, 0), (4, 5), (6, 5)]),
    ]
    for panel, (title, points, best, steps) in zip(panels, scenes, strict=True):
        panel.plot(first, 1 - np.sqrt(first), color=VERMILION, label="true front")
        panel.plot(*points.T, "o", color="0.7", label="members")
        panel.plot(*points[best].T, "o", color=BLACK, label="the best")
        for k, (tail, head) in enumerate(steps):
            start, end = points[tail], points[head]
            arrow(panel, start, start + 0.85 * (end - start), BLUE, None if k else "steps to them")
        panel.set(title=title, xlabel="$f_1$", aspect=1, xlim=(0, 1.2), ylim=(0, 1.2))
        panel.grid(False)
    panels[0].set_ylabel("$f_2$")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=4)
    return figure
