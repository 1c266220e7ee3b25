"""How far some mean errors lie from the best that have been published on CEC2013 LSGO."""

import numpy as np
import pandas as pd

from ...report.statistics import SOLVED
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
