"""The kinds of table that the papers have, each with ours beside the published."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from .results import Results
from .statistics import NOT_RUN, Test, floored, signed_rank, std, tally

# For the row of a method: the (proposed, baseline) pair whose test it shows.
Pairs = dict[str, tuple[str, str]]


def comparison(
    results: Results,
    pairs: Pairs,
    published: pd.DataFrame | None = None,
    test: Test = signed_rank,
    values: bool = False,
) -> pd.DataFrame:
    """Mean error, its standard deviation and a test, per function and method.

    With `values` the means include the optimum, for a paper that prints them so. Where the paper
    prints an improved accuracy rate, so does this table.
    """
    if published is None:
        published = pd.DataFrame(columns=["function", "method"])
    printed = published.set_index(["function", "method"]).to_dict("index")
    rows = []
    for function in results.functions:
        offset = results.problem(function).optimum if values else 0
        for method in results.methods:
            errors = results.errors_of(function, method)
            row = {"function": results.name(function), "method": method, "runs": len(errors)}
            row |= {"mean": offset + errors.mean() if len(errors) else NOT_RUN, "std": std(errors)}
            if method in pairs:
                proposed, baseline = (results.errors_of(function, name) for name in pairs[method])
                row |= {"pair": " vs ".join(pairs[method]), "test": test(proposed, baseline)}
                with np.errstate(divide="ignore", invalid="ignore"):  # a mean can be 0
                    row["rate"] = np.divide(baseline.mean(), proposed.mean())
            theirs = printed.get((function, method), {})
            rows.append(row | {f"published {name}": value for name, value in theirs.items()})
    columns = [
        "function",
        "method",
        "runs",
        "mean",
        *["published mean"] * ("mean" in published),
        "std",
    ]
    columns += ["published std"] * ("std" in published)
    if any(proposed != method for method, (proposed, _) in pairs.items()):
        columns.append("pair")  # elsewhere a row's test is that of its own method
    columns += ["test"] * bool(pairs) + ["published test"] * ("test" in published)
    columns += ["rate", "published rate"] * ("rate" in published)
    return with_pairs(pd.DataFrame(rows, columns=columns), pairs)


def with_pairs(table: pd.DataFrame, pairs: Pairs) -> pd.DataFrame:
    """The papers' layout then names each pair under the column that has its marks."""
    table.attrs["pairs"] = pairs
    return table


def by_function(results: Results, table: pd.DataFrame) -> pd.DataFrame:
    """A table in the shape of `results.means()`, ready to show."""
    return (
        table.rename(index=results.name).rename_axis(index="function", columns=None).reset_index()
    )


def stacked(column: str, parts: Iterable[tuple[Any, pd.DataFrame]]) -> pd.DataFrame:
    """Tables one below another, told apart by a new first column."""
    labelled = [table.astype(object).assign(**{column: label}) for label, table in parts]
    joined = pd.concat(labelled, ignore_index=True)
    return joined[[column, *joined.columns.drop(column)]]


def win_counts(
    results: Results, pairs: Pairs, published: pd.DataFrame, test: Test = signed_rank
) -> pd.DataFrame:
    """The wins/ties/losses line under a `comparison`, and how often the mean alone is lower."""
    table = comparison(results, pairs, published, test)
    ours, theirs = results.means(), published_means(results, published)
    rows = []
    for method, (proposed, baseline) in among(results, pairs).items():
        tests = table[table["method"] == method]
        rows.append(
            {
                "pair": f"{proposed} vs {baseline}",
                "wins/ties/losses": tally(tests["test"]),
                "published wins/ties/losses": tally(tests.get("published test", pd.Series())),
                "lower mean": _lower_mean(ours[proposed], ours[baseline]),
                "published lower mean": _lower_mean(theirs[proposed], theirs[baseline]),
            }
        )
    return pd.DataFrame(rows)


def published_means(results: Results, published: pd.DataFrame) -> pd.DataFrame:
    """In the shape of `results.means()`. NaN where the paper has no value."""
    means = published.pivot(index="function", columns="method", values="mean")
    return means.reindex(index=results.functions, columns=results.methods)


def among(results: Results, pairs: Pairs) -> Pairs:
    return {method: pair for method, pair in pairs.items() if method in results.methods}


def _lower_mean(proposed: pd.Series, baseline: pd.Series) -> str:
    known = (proposed.notna() & baseline.notna()).sum()
    return f"{(floored(proposed) < floored(baseline)).sum()} of {known}" if known else ""
