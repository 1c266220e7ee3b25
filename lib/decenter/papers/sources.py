"""The papers' own numbers."""

from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd

from .._base import checks
from .._base.paths import DATA
from ..report.results import Results
from ..report.statistics import SOLVED


def published(table: str, **reading: Any) -> pd.DataFrame:
    """A table as its paper prints it.

    Parameters
    ----------
    table
        Its id, which is the name of a file in data/published.
    **reading
        Keywords of `pandas.read_csv`.

    Examples
    --------
    >>> published("hiba-table-4.10").query("function == 2 and method == 'DE'")["mean"].item()
    19200.0
    """
    folder = DATA / "published"
    checks.one_of("published table", table, sorted(path.stem for path in folder.glob("*.csv")))
    return pd.read_csv(folder / f"{table}.csv", **reading)


def errata() -> pd.DataFrame:
    """Where a paper disagrees with itself or with its sources, and how we know.

    Examples
    --------
    >>> "evidence" in errata()
    True
    """
    return pd.read_csv(DATA / "errata.csv")


def quoted_means(table: str) -> pd.DataFrame:
    """A published table with a row per function and a column per method."""
    return published(table).pivot(index="function", columns="method", values="mean")


def as_errors(results: Results, table: str, values: bool = True) -> tuple[Results, pd.DataFrame]:
    """Our runs and a published table, as errors whose ratios mean something.

    A table of `values` includes the optimum, so an error below half of its last digit is invisible
    there. Both sides are raised to that floor, or to 1e-8. Means below the optimum are left out.
    """
    printed = published(table, dtype={"mean": str})
    printed = printed[printed["function"].isin(results.functions)]
    optima = printed["function"].map(lambda f: results.problem(f).optimum if values else 0.0)
    half_digits = printed["mean"].map(
        lambda text: 0.5 * 10.0 ** int(Decimal(text).as_tuple().exponent)
    )
    half_digits = half_digits.where(optima != 0, 0.0).astype(float).clip(lower=SOLVED)
    floors = half_digits.groupby(printed["function"]).min()
    errors = printed["mean"].astype(float) - optima.astype(float)
    errors = np.maximum(errors, printed["function"].map(floors)).where(errors >= -2 * half_digits)
    return results.floored(floors.to_dict()), printed.assign(mean=errors)
