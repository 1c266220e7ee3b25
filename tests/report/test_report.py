import math
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from decenter.course.parameters import Parameters
from decenter.experiments.runs import Run
from decenter.papers import findings
from decenter.papers.catalogue import STUDIES
from decenter.papers.hiba import budgets
from decenter.papers.hiba.tables import improvement_rates
from decenter.papers.lowest_igd import lowest_igd
from decenter.papers.mohamed.tables import wilcoxon
from decenter.papers.sources import as_errors, published
from decenter.report import across_functions, style, tables
from decenter.report.formats import write_table
from decenter.report.results import Results
from decenter.report.statistics import friedman, rank_sum, signed_rank


def errors(values):
    return pd.Series(values, dtype=float)


@pytest.mark.parametrize(
    ("differences", "expected"),
    [
        ([], "not run"),
        ([-1, -2, -3, -4, -5], "too few runs"),
        ([-1, -2, -3, -4, -5, -6], "better"),
        ([1, 2, 3, 4, 5, 6], "worse"),
        ([0] * 8, "tie"),
        # The tabulated critical value for ten pairs is 8.
        ([-1, -2, -3, -4, -5, -6, -7, 8, -9, -10], "better"),
        ([-1, -2, -3, -4, -5, -6, -7, -8, 9, -10], "tie"),
        ([*range(-20, 0), 1e9], "better"),  # by ranks, although the mean is worse
    ],
)
def test_signed_rank(differences, expected):
    assert signed_rank(errors(differences), errors([0] * len(differences))) == expected


def test_only_runs_with_the_same_seed_are_paired():
    assert signed_rank(errors(range(9)), errors(dict.fromkeys(range(5, 14), 99))) == "too few runs"


@pytest.fixture
def results():
    ours = replace(STUDIES["dcde"], functions=[1, 2])
    finals = {(1, "DE"): range(10, 70, 10), (1, "DCDE 1"): range(1, 7), (2, "DE"): [19200]}
    runs = {
        key: [
            Run(cell, seed, [9, cell.max_evals], [100 + 50.0 * error, 100.0 + error], 100.0, 1, "")
            for seed, error in enumerate(finals.get(key, []))
        ]
        for key, cell in ours.cells().items()
    }
    return Results(STUDIES["dcde"], ours, runs)


def test_tables_keep_ours_and_the_published_apart(results):
    pairs, printed = {"DCDE 1": ("DCDE 1", "DE")}, published("hiba-table-4.10")
    table = tables.comparison(results, pairs, printed).set_index(["function", "method"])
    shown = ["runs", "mean", "published mean", "test", "published test"]
    assert table.loc[("f1", "DCDE 1"), shown].tolist() == [6, 3.5, 8.137, "better", "better"]
    assert table.loc[("f2", "DCDE 1"), shown].tolist() == [0, "not run", 2253, "not run", "better"]
    assert table.loc[("f1", "DCDE 1"), "std"] == pytest.approx(3.5**0.5)
    counts = tables.win_counts(results, pairs, printed).iloc[0].tolist()
    assert counts == ["DCDE 1 vs DE", "1/0/0; not run on 1", "2/0/0", "1 of 1", "2 of 2"]
    rates = improvement_rates(results, pairs, published("hiba-table-4.11"))
    assert rates["rate"].tolist() == [10, "not run", "not run", "not run"]


def test_sentences_follow_the_runs(results):
    assert "D=1000, 3,000,000 evaluations, 0 to 6 runs per cell" in results.scale()
    text = findings.agreement(results, published("hiba-table-4.10"))
    assert "1 of 3 cells are within a factor of 2" in text
    assert "DE on f1 (549,429 times lower)" in text


def test_the_budget_that_fits_a_table(results):
    printed = pd.DataFrame({"function": 1, "method": ["DE", "DCDE 1"], "mean": [3500, 100]})
    assert budgets.misfit(results, printed).loc[9].to_dict() == pytest.approx(
        {"DE": 2, "DCDE 1": 1.75}
    )
    fitted = budgets.best_fitting(results, printed)
    assert (fitted.ours.max_evals, fitted.means().loc[1, "DE"]) == (9, 1750)
    needed = budgets.evaluations_to_reach(results, printed).loc[1]
    assert needed.dropna().to_dict() == {"DE": 9, "DCDE 1": 3_000_000}
    with pytest.raises(ValueError, match="no checkpoint at 10"):
        results.at(10)


def test_wilcoxon_over_functions_worked_out_on_paper():
    # The one loss has rank 5 of 12, and the tabulated critical value is 13.
    gains = [5, -8, 17, 33, 6, 5, 7, 63, 22, 47, 9, 21]
    means = pd.DataFrame({"A": 0.0, "B": gains, "C": [1.0] * 5 + [None] * 7})
    statements = pd.DataFrame({"first": "A", "second": ["B", "C", "D"], "test": "tie"})
    table = wilcoxon(means, statements)
    assert table["test"].tolist() == ["better", "too few functions", "no values to quote"]
    assert table.loc[0, ["R+", "R-", "lower/equal/higher"]].tolist() == [73, 5, "11/0/1"]
    assert set(table["published test"]) == {"tie"}


def test_the_summary_of_a_cell(results):
    table = across_functions.summary(results).set_index(["function", "method"])
    assert table.loc["f1", "DE"].tolist() == pytest.approx([6, 10, 35, 60, 35, 350**0.5])
    assert table.loc["f2", "CDE"]["mean"] == "not run"


def test_a_table_in_three_formats(tmp_path):
    table = pd.DataFrame({"name": ["a_1|50%", "b"], "value": [1.23456789e10, None]})
    write_table(tmp_path, "table-4.10", table, "At 5%.")
    texts = {path.suffix: path.read_text() for path in tmp_path.iterdir()}
    assert texts[".csv"] == "name,value\na_1|50%,1.234568e+10\nb,\n"
    assert r"| a_1\|50% | 1.235e+10 |" in texts[".md"]
    assert r"a\_1\textbar{}50\% & 1.235e+10 \\" in texts[".tex"]
    assert r"\caption{At 5\%.}" in texts[".tex"]


def test_parameters_convert_from_text():
    given = Parameters(seed="0", runs="1e1", budget="1e-2", functions="[1, 12]")
    assert given == Parameters(seed=0, runs=10, budget=0.01, functions=[1, 12])
    assert Parameters(functions=5).functions == [5]


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ([], [1], "not run"),
        ([1, 2, 3], [4, 5, 6], "too few runs"),
        ([1, 2, 3, 4], [5, 6, 7, 8], "better"),
        ([5, 6, 7, 8], [1, 2, 3, 4], "worse"),
        # The tabulated critical value of U for five and five is 2.
        ([1, 2, 3, 4, 7], [5, 6, 8, 9, 10], "better"),
        ([1, 2, 3, 4, 8], [5, 6, 7, 9, 10], "tie"),
        ([0] * 5, [0] * 5, "tie"),
    ],
)
def test_rank_sum(first, second, expected):
    assert rank_sum(errors(first), errors(second)) == expected


def test_friedman_worked_out_on_paper():
    ranks, p = friedman(pd.DataFrame([[1, 5, 9]] * 4 + [[2, None, 1]], columns=list("abc")))
    assert ranks.tolist() == [1, 2, 3]
    assert p == pytest.approx(math.exp(-8 / 2))  # a statistic of 8, with two degrees of freedom


def test_the_lowest_igd_of_a_line_and_of_a_square():
    line = np.column_stack([np.linspace(0, 3, 1000), np.linspace(4, 0, 1000)])
    assert lowest_igd(line, 10) == pytest.approx(5 / 10 / 4, rel=0.002)
    square = np.column_stack([np.random.default_rng(0).random((5000, 2)), np.zeros(5000)])
    assert lowest_igd(square, 4) == pytest.approx(0.3826 / 2, rel=0.03)  # from a square's center


def test_errors_below_the_printed_digits_count_as_solved():
    study = replace(STUDIES["center-p-30"], functions=[5, 6], methods={"DE": {"method": "de"}})
    runs = {
        key: [Run(cell, 1, [9], [600.001], 100.0 * key[0], 1, "")]
        for key, cell in study.cells().items()
    }
    ours, theirs = as_errors(Results(study, study, runs), "mousavirad-table-1")
    assert ours.means()["DE"].tolist() == pytest.approx([100.001, 0.5])
    assert tables.published_means(ours, theirs)["DE"].tolist() == [
        185,
        0.5,
    ]  # 6.85E+02 and 6.00E+02


def test_a_method_keeps_its_colour_whatever_the_order_in_a_figure():
    labels = ["CRSA", "CSRSA", "CDE", "DCDE 1", "DE_Center_P", "mine"]
    colours = style.distinct_colours(labels)
    assert colours == style.distinct_colours(labels[::-1])
    assert len(set(colours.values())) == len(labels)
    assert (colours["CDE"], colours["DCDE 1"]) == (style.ORANGE, style.BLUE)
