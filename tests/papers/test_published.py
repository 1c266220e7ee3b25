"""The transcribed tables against the ratios and counts that the papers print with them."""

import numpy as np
import pandas as pd
import pytest

from decenter.papers.sources import published


def means_of(table):
    return table.pivot(index="function", columns="method", values="mean")


@pytest.mark.parametrize(
    ("table", "printed"),
    [
        ("3.1", "10/5/0"),
        ("3.2", "14/1/0 11/4/0"),
        ("4.2", "10/5/0 0/5/10 0/9/6 3/11/1"),
        ("4.3", "0/9/6 0/14/1 7/8/0"),
        ("4.6", "9/6/0 9/6/0 2/10/3"),
        ("4.10", "14/1/0 6/8/1 15/0/0 12/0/3 11/1/3 12/1/2"),
    ],
)
def test_signs_add_up_to_the_printed_counts(table, printed):
    columns = published(f"hiba-table-{table}").dropna().groupby("method", sort=False)["test"]
    counts = [
        [(tests == sign).sum() for sign in ("better", "tie", "worse")] for _, tests in columns
    ]
    assert " ".join("/".join(map(str, count)) for count in counts) == printed


def baseline(method):
    return "DE" if "/" not in method else method.replace("CDE", "DE").replace("C3BEST", "DE/best")


@pytest.mark.parametrize(
    ("rates", "sources", "columns"),
    [("4.4", ["4.2", "4.3"], 7), ("4.7", ["4.6", "4.10"], 4), ("4.11", ["4.10"], 2)],
)
def test_tables_of_rates_follow_from_the_tables_of_means(rates, sources, columns):
    means = means_of(pd.concat(published(f"hiba-table-{source}") for source in sources))
    if rates == "4.7":  # Table 4.10 has two columns of the lost Table 4.5
        means = means.rename(columns={"DE": "DE/rand/1", "CDE": "CDE/rand/1"})
    for method, rows in published(f"hiba-table-{rates}").groupby("method"):
        *printed, average = rows["rate"]
        assert np.mean(printed) == pytest.approx(average, rel=1e-3)
        if method in means:
            np.testing.assert_allclose(
                means[baseline(method)] / means[method], printed, rtol=1.5e-3
            )
            columns -= 1
    assert columns == 0


@pytest.mark.parametrize(
    ("table", "dim", "wins", "average", "digits"),
    [
        ("4.1", 500, 14, 8.640, 4),
        ("4.1", 1000, 14, 4.815, 4),
        ("4.8", None, 15, 6.71e3, 3),
        ("4.9", None, 10, 140.2, 4),
    ],
)
def test_rates_follow_from_the_means_beside_them(table, dim, wins, average, digits):
    rows = published(f"hiba-table-{table}")
    rows = rows[rows["D"] == dim] if dim else rows
    classical, centered = rows["mean"].to_numpy().reshape(-1, 2).T
    rates, rounding = rows["rate"].dropna(), 15 * 10.0**-digits  # three roundings, at their worst
    np.testing.assert_allclose(classical / centered, rates, rtol=rounding)
    assert (rates > 1).sum() == wins
    assert rates.mean() == pytest.approx(average, rel=rounding)


def test_the_statements_on_ande_cover_every_pair_of_its_tables():
    statements = published("mohamed-statements")
    assert statements.groupby("table").size().tolist() == [3, 3, 3, 21, 21, 21, 4, 2, 3]
    assert not statements.duplicated(["table", "first", "second"]).any()
    for counts in statements["lower/equal/higher"].dropna():
        assert sum(map(int, counts.split("/"))) == 17
