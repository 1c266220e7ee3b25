"""How many digits a user's errors were saved with."""

from decimal import Decimal

import numpy as np
import pandas as pd

_FEWEST_DIGITS = 2  # a lone 100 is rather a round number than one rounded to a single digit


def saved_format(errors: pd.Series) -> str:
    """Such as ".2e" or ".4f": the format whose last digit more of the errors use."""
    shown = [Decimal(repr(x)).normalize().as_tuple() for x in set(errors) if x and np.isfinite(x)]
    if not shown:
        return ".16e"
    digits, decimals = np.array([(len(x.digits), -int(x.exponent)) for x in shown]).T
    most, last = digits.max(), max(decimals.max(), 0)
    if (decimals == last).sum() >= (digits == most).sum() and (last or most > _FEWEST_DIGITS):
        return f".{last}f"
    return f".{max(most, _FEWEST_DIGITS) - 1}e"
