"""The tables of Xu, Mousavirad, Alaraj and Hiba's chapter 5 against what is printed with them.

Where a paper disagrees with itself, the test lists the cells. Those lists are its errata.
"""

import numpy as np
import pandas as pd
import pytest
from scipy.stats import friedmanchisquare

from decenter.papers.sources import published

SIGNS = ["better", "tie", "worse"]
ROWS = {
    "xu-table-4.4": 23 * 4,
    "xu-table-4.5": 23 * 6 - 6,  # DE, PSO and SEA have no f19 and f20
    "xu-table-4.6": 23 * 4,
    "xu-table-4.8": 25 * 15,
    "xu-table-4.9": 25 * 12,
    "xu-table-4.10": 25 * 4,
    "xu-table-5.2": 10 * 2,
    "xu-table-5.3": 10 * 11,
    **{f"mousavirad-table-{table}": 30 * 2 for table in (1, 2, 3)},
    "mousavirad-table-4": 30 * 7,
    "mousavirad-counts": 11,
    "mousavirad-figure-4": 6,
    "alaraj-table-4.2": 29,
    "alaraj-table-4.3": 29 * 4,
    "alaraj-table-4.4": 29 * 2,
    "alaraj-table-4.5": 4,
    "alaraj-table-4.6": 21,
    **{f"alaraj-table-4.{table}": 3 * 12 for table in range(7, 14)},
    "alaraj-table-4.14": 12,
    "hiba-table-5.2": 3 * 13 * 2,
    "hiba-table-5.3": 3 * 14,
}


def means_of(table, index="function"):
    return published(table).pivot(index=index, columns="method", values="mean")


def cells(table, *keys):
    return list(zip(*(table[key] for key in keys), strict=True))


def where(mask):
    return mask.index[mask].tolist()


def count(tests):
    return [(tests == sign).sum() for sign in SIGNS]


def lowest(means, method):
    """The functions on which no other method has a lower mean."""
    return where(means[method] == means.min(axis=1))


def against_the_means(tests, proposed, baseline):
    return where(
        (tests == "better") & (proposed > baseline) | (tests == "worse") & (proposed < baseline)
    )


@pytest.mark.parametrize(("table", "size"), ROWS.items())
def test_tables_have_one_row_for_each_entry(table, size):
    rows = published(table)
    names = ["table", "source", "statistic", "dim", "suite", "function", "method"]
    keys = [name for name in names if name in rows]
    assert len(rows) == len(rows.drop_duplicates(keys)) == size
    numbers = rows.drop(columns=[*keys, "test"], errors="ignore")
    assert all(map(pd.api.types.is_numeric_dtype, numbers.dtypes))


def test_xu_means_respect_the_optima_of_table_4_2():
    optima = dict.fromkeys(range(1, 14), 0.0) | {8: -12569.5, 14: 0.998004, 15: 0.0003075}
    optima |= {16: -1.03163, 17: 0.398, 18: 3, 19: -3.86, 20: -3.32}
    optima |= {21: -10.1532, 22: -10.4029, 23: -10.5364}
    rows = pd.concat(published(f"xu-table-{table}").assign(table=table) for table in (4.4, 4.5))
    optimum, keys = rows["function"].map(optima), ("table", "function", "method")
    rounding = rows["function"].map({8: 5, 16: 5e-4, 17: 5e-4, 19: 5e-3, 20: 5e-3, 14: 5e-4})
    # Below the optimum: -0.5969 and -1.143 against 0, and -10.541 against -10.5364.
    below = rows[rows["mean"] < optimum - rounding.fillna(0)]
    assert cells(below, *keys) == [(4.5, 13, "PSO"), (4.5, 13, "SEA"), (4.5, 23, "TSM-GDA")]
    # 3.86 has lost its minus sign.
    assert cells(rows[(optimum < 0) & (rows["mean"] > 0)], *keys) == [(4.4, 19, "FEP")]


def test_xu_decisions_follow_from_the_p_values():
    tests = published("xu-table-4.6")
    assert (tests["h"] == (tests["p"] <= 0.05)).all()
    # Tested, though Table 4.5 has no results for them.
    means = cells(published("xu-table-4.5"), "function", "method")
    assert set(cells(tests, "function", "method")) - set(means) == {
        (function, method) for function in (19, 20) for method in ("DE", "PSO", "SEA")
    }


@pytest.mark.parametrize(
    ("table", "beaten"),
    [
        ("4.4", []),
        ("4.5", [3, 10, 12, 13, 23]),
        # That leaves 13 wins and the text claims 14: on F17, K-PCX has 97.3 and MPCDE 107.
        ("4.8", [1, 2, 4, 9, 10, 13, 15, 16, 17, 22, 23, 25]),
        ("4.9", [1, 2, 3, 7, 9, 10, 13, 15, 16, 17, 21, 24, 25]),
        # The text names these seven, yet claims 20 wins of 25.
        ("4.10", [3, 10, 13, 15, 16, 17, 21]),
    ],
)
def test_xu_functions_on_which_mpcde_is_beaten(table, beaten):
    means = means_of(f"xu-table-{table}")
    assert means.index.difference(lowest(means, "MPCDE")).tolist() == beaten


@pytest.mark.parametrize(("table", "differing"), [("4.8", [1, 2, 4, 5, 6]), ("4.9", [1, 2, 7])])
def test_xu_rcga_repeats_blx_gl50(table, differing):
    # Two rows for what looks like one method: they differ only below 1e-8.
    means = means_of(f"xu-table-{table}")[["RCGA", "BLX-GL50"]]
    assert where(means["RCGA"] != means["BLX-GL50"]) == differing
    assert (means.loc[differing] < 1e-8).all(axis=None)


def test_xu_tables_of_igd_agree():
    first, second = (
        published(f"xu-table-{table}").query("method == 'MOEA/D-PC'").set_index("function")
        for table in ("5.2", "5.3")
    )
    assert first["mean"].between(first["best"], first["worst"]).all()
    pd.testing.assert_frame_equal(first[second.columns], second)
    pair, others = means_of("xu-table-5.2"), means_of("xu-table-5.3")
    assert lowest(pair, "MOEA/D-DRA") == [6]
    assert lowest(others.join(pair["MOEA/D-DRA"]), "MOEA/D-PC") == [1, 2, 3, 7, 8, 9, 10]


def center(table):
    return published(f"mousavirad-table-{table}").dropna().set_index("function")


def test_mousavirad_signs_add_up_to_the_printed_counts():
    wrong = {}
    for table, method, source, *printed in published("mousavirad-counts").to_numpy():
        tests = center(table).groupby("method")["test"].get_group(method)
        if any(a != b for a, b in zip(count(tests), printed, strict=True) if not np.isnan(b)):
            wrong[table, source] = count(tests)
    # Table II prints 16/8/4, which is two short of 30, and the text gives it 18 wins.
    assert wrong == {(2, "table"): [16, 8, 6], (2, "text"): [16, 8, 6]}


# In Table III, F1 has the means 9.77e3 and 4.63e7, but its rate of 2.13 needs 4.63e3.
@pytest.mark.parametrize(("table", "wrong"), [(1, []), (2, []), (3, [1])])
def test_mousavirad_rates_follow_from_the_rounded_means(table, wrong):
    means, rows = means_of(f"mousavirad-table-{table}"), center(table)
    errors = means.sub(100 * means.index, axis=0)
    rates = (errors["DE"] / errors["DE_Center_P"]).fillna(1)  # the paper takes 0/0 as 1
    assert where((rates - rows["rate"]).abs() > 0.00501 + 0.005 * rates * (rates > 100)) == wrong
    assert not against_the_means(rows["test"], means["DE_Center_P"], means["DE"])


def test_mousavirad_mean_rate_of_table_2():
    assert center(2)["rate"].mean() == pytest.approx(1.80, abs=0.005)


def test_mousavirad_table_4_repeats_table_1():
    means, first = means_of("mousavirad-table-4"), means_of("mousavirad-table-1")
    tests = center(4).pivot(columns="method", values="test")
    assert means["DE"].equals(first["DE"])
    # F9 is 900 and a tie in Table I, but 910 and a loss in Table IV.
    assert where(means["N=3"] != first["DE_Center_P"]) == [9]
    assert where(tests["N=3"] != center(1)["test"]) == [9]
    # Marked as a loss, with 4.00e3 against DE's 5.26e3.
    wrong = [(f, n) for n in tests for f in against_the_means(tests[n], means[n], means["DE"])]
    assert wrong == [(26, "N=4")]


def test_mousavirad_figure_4():
    percent = published("mousavirad-figure-4").set_index("statistic")["percent"]
    assert percent[["mean", "median"]].between(percent["min"], percent["max"]).all()
    # The caption and the text give different means.
    assert percent[["mean", "mean in the text"]].tolist() == [47, 45]


def test_alaraj_errors_follow_from_the_values_and_recur():
    rows = published("alaraj-table-4.2").set_index("function")
    errors = rows["value"] - 100 * rows.index
    # 2806.122754 is printed with an error of 3.33.
    assert where((errors - rows["error"]).abs() > 0.005 * errors) == [28]
    # The same numbers are called the best of ten runs in Table 4.2 and averages in Table 4.4.
    archive = means_of("alaraj-table-4.4")
    assert rows["error"].equals(means_of("alaraj-table-4.3")["JADE"])
    assert rows["error"].equals(archive["JADE"])
    assert where(archive["JADE"] < archive["JADE no archive"]) == [10, 21, *range(23, 31)]


def test_alaraj_ranking_with_one_objective():
    means, printed = means_of("alaraj-table-4.3"), published("alaraj-table-4.5")
    # The text claims 22 for JADE, and that no method has more.
    assert [len(lowest(means, method)) for method in ("JADE", "BCO")] == [19, 20]
    assert cells(printed, "method", "rank") == [("BCO", 1), ("JADE", 1), ("SPA", 2), ("LSHADE", 3)]
    # Table 4.3 gives neither the shared first place nor the p-value.
    ranks = means.rank(axis=1).mean().round(2)
    assert ranks[printed["method"]].tolist() == [1.84, 1.71, 3.21, 3.24]
    assert set(printed["p"]) == {1.08087e-06}
    assert friedmanchisquare(*means.to_numpy().T).pvalue == pytest.approx(3.05e-10, rel=0.01)


@pytest.fixture
def rankings():
    return pd.concat(published(f"alaraj-table-4.{table}") for table in range(7, 14))


def test_alaraj_rankings_are_in_order(rankings):
    methods = sorted(published("alaraj-table-4.14")["method"])
    for _, rows in rankings.groupby(["suite", "function"]):
        assert rows["rank"].tolist() == list(range(1, 13))
        assert rows["mean"].is_monotonic_increasing
        assert sorted(rows["method"]) == methods


def test_alaraj_summary_of_mojade_agrees_with_the_rankings(rankings):
    rows = published("alaraj-table-4.6").set_index(["suite", "function"])
    ranked = rankings[rankings["method"] == "MOJaDE"].set_index(["suite", "function"])
    assert rows["mean"].equals(ranked["mean"])
    # Its minimum, 2.20e-3, exceeds its maximum, 2.12e-3.
    assert where(~rows["mean"].between(rows["min"], rows["max"])) == [("wfg", 1)]


def test_alaraj_ranking_with_several_objectives(rankings):
    means = rankings.pivot(index=["suite", "function"], columns="method", values="mean")
    assert (means["MOJaDE"] < means["SMPSO"]).sum() == 16
    # The text has MOJaDE ahead of MOCell everywhere.
    assert where(means["MOJaDE"] > means["MOCell"]) == [("dtlz", 4), ("zdt", 2), ("zdt", 6)]
    # Mean ranks of twelve methods add up to 78. Only one is near what Tables 4.7 to 4.13 give.
    printed = published("alaraj-table-4.14").set_index("method")
    assert printed["mean rank"].sum() == pytest.approx(57.1185)
    assert where((means.rank(axis=1).mean() - printed["mean rank"]).abs() < 0.1) == ["NSGA-II"]
    assert set(printed["p"]) == {4.5764e-17}
    assert friedmanchisquare(*means.to_numpy().T).pvalue == pytest.approx(2.21e-11, rel=0.01)


def test_hiba_statistics_and_signs_of_igd():
    rows = published("hiba-table-5.2")
    assert set(rows.loc[rows["max"].isna(), "function"]) == {13}  # our copy lacks that line
    for column in ("median", "mean"):
        assert rows[column].between(rows["min"], rows["max"].fillna(np.inf)).all()
    counts = [count(tests) for _, tests in rows.groupby("dim")["test"]]
    assert counts == [[8, 2, 3], [10, 1, 2], [11, 0, 2]]
    means = means_of("hiba-table-5.2", ["dim", "function"])
    tests = rows.set_index(["dim", "function"])["test"].dropna()
    assert not against_the_means(tests, means["CGDE3"], means["GDE3"])


def test_hiba_rates_follow_from_the_means_of_igd():
    rows = published("hiba-table-5.3")
    averages = rows[rows["function"] == "average"].set_index("dim")["rate"]
    rates = rows[rows["function"] != "average"].astype({"function": int})
    rates = rates.set_index(["dim", "function"])["rate"]
    np.testing.assert_allclose(rates.groupby("dim").mean(), averages, atol=0.005)
    means = means_of("hiba-table-5.2", ["dim", "function"])
    gain = 100 * (means["GDE3"] - means["CGDE3"])
    # MaF10 has 54.24 and 42.49 where its means give 0.56 and 0.39.
    misprints = [(100, 10), (500, 10)]
    assert where((gain / means.max(axis=1) - rates).abs() > 0.1) == misprints
    # Equation 5.6 divides by GDE3's mean, but every loss is divided by CGDE3's.
    losses = [(100, 3), (100, 4), (100, 12), (500, 3), (500, 4), (500, 12), (1000, 3), (1000, 4)]
    assert where(gain < 0) == losses
    assert where((gain / means["GDE3"] - rates).abs() > 0.1) == sorted(losses + misprints)


def test_the_spread_on_uf8_is_more_than_thirty_runs_in_its_range_can_have():
    row = published("xu-table-5.2").query("function == 8").iloc[0]
    second_worst = 30 * row["mean"] - 28 * row["best"] - row["worst"]
    widest = np.std([*[row["best"]] * 28, second_worst, row["worst"]], ddof=1)
    assert row["best"] < second_worst < row["worst"]
    assert round(widest, 5) == 0.00086 < row["std"]
