"""Tables that compare methods over a whole suite."""

import pandas as pd

from .results import Results
from .statistics import NOT_RUN, friedman
from .tables import by_function


def summary(results: Results) -> pd.DataFrame:
    """Best, median, worst, mean and standard deviation of the final error, per cell."""
    rows = []
    for function in results.functions:
        for method in results.methods:
            errors = results.errors_of(function, method)
            numbers = list(errors.agg(["min", "median", "max", "mean", "std"]))
            shown = numbers if len(errors) else [None, None, None, NOT_RUN, None]
            rows.append([results.name(function), method, len(errors), *shown])
    columns = ["function", "method", "runs", "best", "median", "worst", "mean", "std"]
    return pd.DataFrame(rows, columns=columns)


def beside_quoted(results: Results, quoted: pd.DataFrame) -> pd.DataFrame:
    """Our mean errors, then those that other authors published. `quoted` has a column for each."""
    ours = results.means().astype(object).where(results.means().notna(), NOT_RUN)
    return by_function(results, ours.join(quoted.add_suffix(" published")))


def rankings(contests: dict[str, pd.DataFrame]) -> pd.DataFrame:
    """Friedman's mean ranks, a column per contest, with the test's p below them."""
    outcomes = {name: friedman(means) for name, means in contests.items()}
    table = pd.DataFrame({name: ranks for name, (ranks, _) in outcomes.items()})
    table = table.sort_values(next(iter(contests)), kind="stable")
    table.loc["p"] = [p for _, p in outcomes.values()]
    return table.rename_axis("method").reset_index()
