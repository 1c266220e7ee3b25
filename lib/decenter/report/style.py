"""The one look of every figure."""

import re
import zlib
from collections.abc import Iterable, Sequence
from itertools import cycle
from typing import Any

import matplotlib.style
import seaborn as sns

# Okabe and Ito's palette, which readers with any common colour blindness can tell apart.
BLACK, ORANGE, SKY, GREEN = "#000000", "#E69F00", "#56B4E9", "#009E73"
BLUE, VERMILION, PURPLE, GREY = "#0072B2", "#D55E00", "#CC79A7", "#8C8C8C"
_PALETTE = [BLUE, ORANGE, GREEN, VERMILION, PURPLE, SKY, BLACK, GREY]

# One colour per method everywhere. Methods share one only if no figure shows them together.
_METHOD_COLOURS = {
    "DE": BLACK,
    "CDE": ORANGE,
    "DCDE 1": BLUE,
    "DCDE 2": SKY,
    "DCDE 3": GREEN,
    "DCDE 4": PURPLE,
    "DCDE 5": VERMILION,
    "C3BEST": PURPLE,
    "DDE": BLACK,
    "CDDE": ORANGE,
    "SHADE": GREEN,
    "CSHADE": VERMILION,
    "LSHADE": SKY,
    "L-SHADE": SKY,
    "jSO": PURPLE,
    "CMA-ES": BLUE,
    "auto": VERMILION,
    "SHADE-ILS": GREEN,
    "CBCC-RDG3": BLUE,
    "RSA": GREY,
    "CRSA": BLACK,
    "CSRSA": SKY,
    "ARSA": GREEN,
    "CSARSA": PURPLE,
    "ANDE": BLUE,
    "ANDE-1": ORANGE,
    "ANDE-2": GREEN,
    "LP=2%": PURPLE,
    "GDE3": BLACK,
    "CGDE3": ORANGE,
    "GDE3+PM": BLUE,
    "CGDE3+PM": VERMILION,
    "GDE3 printed": SKY,
    "CGDE3 printed": PURPLE,
    "PC": SKY,
    "MPCDE": VERMILION,
    "FEP": GREEN,
    "PSO": BLUE,
    "ABC": ORANGE,
    "SEA": PURPLE,
    "MOEA/D-PC": VERMILION,
    "MOEA/D-DRA": BLUE,
    "MOPC": GREEN,
    "DE unbounded": SKY,
    "DE_Center_P": GREEN,
    "DE_Center_P sorted": VERMILION,
    "JADE": BLUE,
    "JADE no archive": SKY,
    "DE in place": GREY,
    "pulled DE": PURPLE,
    "pulled GDE3": PURPLE,
    "uniform GDE3": GREY,
    "MOJaDE": PURPLE,
    "MOJaDE minus": GREEN,
    "MOJaDE opposition": ORANGE,
}
_BY_NAME = {label.lower(): colour for label, colour in _METHOD_COLOURS.items()}  # as in "jade"
# A label such as "CDE/best/1" has its method's colour, and a line that shows its strategy.
_STRATEGY_DASHES = {
    "best/1": (4, 1.5),
    "current-to-best/1": (1, 1),
    "best/2": (4, 1.2, 1, 1.2),
    "rand/2": (8, 2),
}


def use_style() -> None:
    matplotlib.style.use("default")  # whatever the user's matplotlibrc says
    sns.set_theme(
        context="paper",
        style="whitegrid",
        palette=_PALETTE,
        font="DejaVu Sans",  # it comes with matplotlib, so every machine draws the same letters
        font_scale=1.1,
        rc={
            "figure.constrained_layout.use": True,
            "figure.figsize": (6.4, 3.8),
            "grid.color": "0.92",
            "legend.frameon": False,
            "lines.linewidth": 1.5,
            "pdf.fonttype": 42,
        },
    )


def colour_of(label: str) -> str:
    """A method that the project does not know still keeps its colour from figure to figure."""
    spare = _PALETTE[zlib.crc32(label.partition("/")[0].encode()) % len(_PALETTE)]
    return _own_colour(label) or spare


def _own_colour(label: str) -> str | None:
    return _BY_NAME.get(label.lower()) or _BY_NAME.get(re.split("[/,]", label.lower())[0])


def own_or_next(labels: Iterable[str], order: Sequence[str] = _PALETTE) -> list[str]:
    """A label that names a method has its colour, and any other the next that is free."""
    own = [_own_colour(label) for label in labels]
    free = cycle([colour for colour in order if colour not in own] or order)
    return [colour or next(free) for colour in own]


def distinct_colours(labels: Sequence[str]) -> dict[str, str]:
    """For methods of several papers in one figure: of two that clash, one gets a spare colour.

    The one that the table above lists first keeps its own, so that it is the same in every figure.
    """
    listed = [label for label in _METHOD_COLOURS if label in labels]
    usual = {label: colour_of(label) for label in [*listed, *labels]}
    spare = [colour for colour in _PALETTE if colour not in usual.values()]
    chosen: dict[str, str] = {}
    for label, colour in usual.items():
        chosen[label] = spare.pop(0) if colour in chosen.values() and spare else colour
    return chosen


def line_styles(labels: Sequence[str]) -> dict[str, dict[str, Any]]:
    """When the colours run out, dashes tell the methods apart."""
    colours, styles = distinct_colours(labels), dict[str, dict[str, Any]]()
    for label in labels:
        alike = sum(style["color"] == colours[label] for style in styles.values())
        styles[label] = {"color": colours[label], "ls": ("-", "--", ":", "-.")[alike % 4]}
    return styles


def shortened(label: str) -> str:
    """A user's label as a figure can hold it. A $ in it starts no formula."""
    return (label if len(label) <= 28 else f"{label[:18]}…{label[-9:]}").replace("$", r"\$")


def dashes_of(label: str) -> tuple[float, ...]:
    return _STRATEGY_DASHES.get(label.replace("C3BEST/", "CDE/best/").partition("/")[2], ())


def ordered_colours(levels: Sequence[Any]) -> dict[Any, Any]:
    """From light to dark, for a quantity that has an order, such as the dimension."""
    return dict(zip(levels, sns.color_palette("viridis_r", len(levels)), strict=True))
