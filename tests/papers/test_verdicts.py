"""The rules of the verdict, and the statistics beside it."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from decenter import Study
from decenter.experiments.runs import Run
from decenter.papers import published
from decenter.papers.verdict import convergence, evidence, matches, rules, summary
from decenter.papers.verdict.matches import Match
from decenter.report import effects
from decenter.report.results import Results

YES, PARTLY, NO, UNKNOWN = rules.VERDICTS
TOO_FEW = rules.TOO_FEW


@pytest.mark.parametrize(
    ("rule", "stated", "verdicts"),
    [
        (rules.by_lead, (14, 15), {15: YES, 11: YES, 10: PARTLY, 1: PARTLY, 0: NO}),
        (rules.by_lead, (2, 15), {1: YES, 0: NO}),
        (rules.by_count, (10,), {8: YES, 7: PARTLY, 5: PARTLY, 4: NO}),
        (rules.by_place, (1, 12), {1: YES, 2: PARTLY, 6: PARTLY, 7: NO}),
        (rules.by_percentage, (50,), {45: YES, 55: YES, 56: PARTLY, 35: PARTLY, 66: NO}),
        (rules.by_factor, (), {0.5: YES, 2: YES, 2.1: PARTLY, 10: PARTLY, 11: NO, np.nan: NO}),
        (rules.by_gain, (100,), {1e6: YES, 50: YES, 49: PARTLY, 10: PARTLY, 9: NO}),
    ],
)
def test_each_rule_at_its_limits(rule, stated, verdicts):
    assert {ours: rule(ours, *stated) for ours in verdicts} == verdicts


def made_up(new, old, papers_runs, budget=1.0, dim=None):
    """Five functions, on each of which the two methods have these errors."""
    methods = {"new": {"method": "cde"}, "old": {"method": "de"}}
    paper = Study(
        name="made up", methods=methods, suite="yao", functions=range(1, 6), max_evals=100,
        runs=papers_runs,
    )  # fmt: skip
    runs = {
        key: [
            Run(
                cell=cell,
                seed=seed,
                nfev=[100],
                best=[error],
                optimum=0.0,
                cpu_seconds=0,
                fingerprint="",
            )
            for seed, error in enumerate({"new": new, "old": old}[key[1]])
        ]
        for key, cell in paper.cells().items()
    }
    return Results(paper, replace(paper.narrowed(budget), dim=dim), runs)


LOW, HIGH, MOSTLY_HIGH = [1, 2, 3, 4, 5, 6], [11, 13, 15, 17, 19, 21], [0, 0, 9, 9, 9, 9]


@pytest.mark.parametrize(
    ("results", "ours", "verdict"),
    [
        (made_up(LOW, HIGH, 51), "5/0/0", YES),
        (made_up(HIGH, LOW, 51), "0/0/5", NO),
        (made_up(LOW, MOSTLY_HIGH, 51), "0/5/0", TOO_FEW),
        (made_up(LOW, MOSTLY_HIGH, 6), "0/5/0", NO),  # the same ties, with all the paper's runs
        (made_up(MOSTLY_HIGH, LOW, 51), "0/5/0", NO),  # more runs would only make them losses
        (made_up(LOW[:5], HIGH[:5], 51), "too few runs to tell", TOO_FEW),
        (made_up(LOW, HIGH, 51, budget=0.5), "not the paper's protocol", UNKNOWN),
        (made_up(LOW, HIGH, 51, dim=7), "not the paper's protocol", UNKNOWN),
    ],
)
def test_a_disagreement_is_told_from_a_lack_of_runs(results, ours, verdict):
    finding = evidence.contest(results, "new", "old", "5/0/0")
    assert (finding.ours, finding.verdict) == (ours, verdict)


@pytest.mark.parametrize(
    ("old", "papers_runs", "verdict"),
    [(HIGH, 51, YES), ([0, 0, 0, 0, 0, 22], 51, TOO_FEW), ([0, 0, 0, 0, 0, 22], 6, YES)],
)
def test_a_mean_that_hangs_on_one_run_decides_only_with_all_runs(old, papers_runs, verdict):
    def wins(means):
        return (means["new"] < means["old"]).sum()

    assert evidence.count(made_up(LOW, old, papers_runs), wins, 5, 5).verdict == verdict


def test_the_typical_factor_counts_too_high_and_too_low_alike():
    table = pd.DataFrame({"function": [1, 2], "method": "new", "mean": [3.5 * 4, 3.5 / 4]})
    finding = evidence.fit(made_up(LOW, HIGH, 6), table)
    assert (finding.published, finding.ours) == ("2 means", "typical factor 4")


def test_how_often_a_verdict_stays_is_the_chance_that_the_one_bad_run_is_drawn():
    results = made_up(LOW, [0, 0, 0, 0, 0, 1000], 6)
    finding = evidence.lower([Match(results, None, "new", "old", on=[1])], "1/0/0")
    chance = 100 * (1 - (5 / 6) ** 6)
    assert (finding.verdict, int(finding.stays[:-1])) == (YES, pytest.approx(chance, abs=15))


def test_an_effect_has_the_gain_its_interval_and_the_count_of_its_claim():
    finding = evidence.contest(made_up(LOW, [10 * n for n in LOW], 51), "new", "old", "5/0/0")
    (effect,) = finding.effects
    low, high = map(float, effect["95% interval"].split(" to "))
    assert 5 < low < effect["gain"] == pytest.approx(10) and 10 < high < 20
    assert effect["by the paper's rule"] == finding.ours == effect["rank-sum with Holm"] == "5/0/0"


@given(st.lists(st.tuples(st.integers(0, 9), st.integers(0, 9)), min_size=6, max_size=25))
def test_the_resamples_tests_are_scipys_normal_forms(pairs):
    first, second = np.array(pairs, dtype=float).T
    for z, p in [
        (matches._rank_sum_z, lambda: stats.mannwhitneyu(first, second, method="asymptotic")),
        (
            matches._signed_rank_z,
            lambda: stats.wilcoxon(first, second, correction=True, method="approx"),
        ),
    ]:
        if ours := abs(z(first[np.newaxis], second[np.newaxis])[0]):
            assert 2 * stats.norm.sf(ours) == pytest.approx(p().pvalue)


@pytest.mark.parametrize(("table", "count"), [("4.8", 17), ("4.9", 16), ("4.10", 18), ("5.3", 8)])
def test_the_published_side_is_counted_by_our_rule(table, count):
    means = published(f"xu-table-{table}").pivot(index="function", columns="method", values="mean")
    own = means.pop("MPCDE" if "MPCDE" in means else "MOEA/D-PC")
    assert matches.is_best_or_tied(own, means.min(axis=1)).sum() == count


def test_convergence_is_the_area_under_the_log_error_or_the_error_at_a_stage():
    curves = made_up(LOW, HIGH, 6).changed(
        lambda run: replace(run, nfev=[10, 25, 100], best=[1e4, 1e2, 1.0])
    )
    assert convergence.on_the_way(curves).means().iloc[0, 0] == pytest.approx(10 ** (0.4 + 0.3))
    assert [convergence.early(curves, n).means().iloc[0, 0] for n in (0, 30)] == [1e4, 1e2]


@pytest.mark.parametrize(
    ("verdicts", "standing"),
    [
        ((YES, NO), "holds"),
        ((NO, YES), "holds under another reading"),
        ((TOO_FEW, YES), "holds under another reading"),
        ((PARTLY, NO), "partly"),
        ((NO, PARTLY), "partly"),
        ((NO, NO), "fails under every reading tried"),
        ((NO, TOO_FEW), "too few runs"),
        ((PARTLY, TOO_FEW), "too few runs"),
        ((UNKNOWN, UNKNOWN), "not testable"),
    ],
)
def test_no_claim_fails_while_a_reading_could_still_save_it(verdicts, standing):
    assert summary.standing(*verdicts) == standing


def test_the_summary_sets_apart_what_more_runs_would_decide():
    ours = ["1/2/3", f"1/2/3; {evidence.TOO_FEW_RUNS}", "we lack the values"]
    claims = pd.DataFrame({"paper": "Xu 2016", "ours": ours, "verdict": [NO, UNKNOWN, UNKNOWN]})
    assert summary.by_paper(claims).loc["Xu 2016"].tolist() == [0, 0, 1, 1, 1]


@given(st.lists(st.floats(0, 1), min_size=1, max_size=12))
def test_holm_rejects_as_its_step_down_procedure_does(p):
    steps = [value * (len(p) - k) < 0.05 for k, value in enumerate(sorted(p))]
    assert (effects.holm(p) < 0.05).sum() == [*steps, False].index(False)


@given(*[st.lists(st.integers(0, 5), min_size=1, max_size=9)] * 2)
def test_a12_is_the_scaled_statistic_of_mann_and_whitney(first, second):
    ranks = stats.rankdata(first + second)[len(first) :]
    u = ranks.sum() - len(second) * (len(second) + 1) / 2
    assert effects.a12(first, second) == pytest.approx(u / len(first) / len(second))


@pytest.mark.parametrize(("methods", "q"), [(2, 1.960), (4, 2.569), (10, 3.164)])
def test_the_critical_difference_has_the_values_of_demsars_table_5(methods, q):
    expected = q * np.sqrt(methods * (methods + 1) / (6 * 14))
    assert effects.critical_difference(methods, 14) == pytest.approx(expected, rel=3e-4)


def test_a_duel_says_when_holm_could_find_nothing():
    def outcome(runs):
        errors = made_up(LOW[:runs], HIGH[:runs], 51).errors
        return effects.duel(errors, "new", "old")["rank-sum with Holm"]

    # The least p is 2/70 with four runs and 2/252 with five, and there are five functions.
    assert (outcome(4), outcome(5)) == ("too few runs", "5/0/0")
