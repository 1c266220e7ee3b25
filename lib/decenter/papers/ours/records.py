"""How far some mean errors lie from the best that have been published on CEC2013 LSGO."""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from ...report.pen import legend_beside
from ...report.statistics import SOLVED
from ...report.style import GREY, own_or_next
from ..sources import quoted_means

ACKLEY = [3, 6, 10]
# Their errors there are of the size that the plain form gives, and the organisers' does not.
_OTHER_ACKLEY = ["MLSHADE-SPA", "MOS", "MPCE-SSALS"]


def published_field() -> pd.DataFrame:
    """A column per method, floored, with only the results on the organisers' form."""
    means = quoted_means("cec2013-records").clip(lower=SOLVED)
    means.loc[ACKLEY, _OTHER_ACKLEY] = np.nan
    return means


def over_the_record(means: pd.DataFrame) -> pd.DataFrame:
    record = published_field().min(axis=1).reindex(means.index)
    return means.astype(float).clip(lower=SOLVED).div(record, axis=0)


def drawn(factors: pd.DataFrame) -> Figure:
    figure, panel = plt.subplots(figsize=(8.4, 3.8))
    places, colours = np.arange(len(factors)), own_or_next(factors, [GREY])
    for k, (label, marker) in enumerate(zip(factors, "osD^", strict=True)):
        panel.plot(places + 0.17 * (k - 1.5), factors[label], marker, color=colours[k], label=label)
    panel.axhline(1, color="black", linewidth=1, zorder=1, label="the published record")
    panel.set(yscale="log", xlabel="function", ylabel="mean error / the record")
    panel.set_xticks(places, [f"f{function}" for function in factors.index])
    legend_beside(panel)
    return figure
