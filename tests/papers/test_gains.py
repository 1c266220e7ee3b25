"""The gain of an idea, and the rule that calls it a help."""

import numpy as np
import pandas as pd
import pytest

import decenter as dc
from decenter.papers.ours import ideas
from decenter.papers.ours.studies import keywords_of, with_idea
from decenter.report.results import Results


def test_a_gain_is_a_geometric_mean_and_solved_functions_draw():
    own, rival = pd.Series([1, 1, 1e-12, np.nan]), pd.Series([2, 32, 1e-9, 5])
    middle, low, high = ideas.gain(own, rival)
    # A resample has one function three times with the chance 1/27, which is above 2.5%.
    assert (middle, low, high) == pytest.approx((4, 1, 32))


def test_a_duel_counts_solved_and_nearly_equal_errors_as_level():
    means = pd.DataFrame({"a": [1, 1, 0, 20.0, 5, np.nan], "b": [2, 8, 1e-9, 20.1, 4, 1]})
    assert ideas.duel(means, "a", "b")["lower/level/higher"] == "2/2/1"


def test_a_host_counts_only_as_many_runs_as_its_variants_have(tmp_path):
    design = {"suite": "yao", "functions": [1], "max_evals": 200, "runs": 3}
    whole = dc.Study(methods=["de", "jade", "shade"], **design).run(store=tmp_path, workers=1)
    uneven = whole.runs | {(1, "jade"): whole.runs[1, "jade"][:2], (1, "shade"): []}
    equal = ideas.with_equal_runs(Results(None, whole.ours, uneven))
    assert [[run.seed for run in runs] for runs in equal.runs.values()] == [[1, 2], [1, 2], []]


def test_the_interval_covers_a_known_gain_about_as_often_as_it_says():
    rng, ones = np.random.default_rng(1), pd.Series(np.ones(29))
    found = [ideas.gain(ones, pd.Series(2 * rng.lognormal(size=29))) for _ in range(200)]
    assert 0.88 < np.mean([low < 2 < high for _, low, high in found]) < 0.99


@pytest.mark.parametrize(
    ("over_host", "over_control", "finding"),
    [
        ([2, 1.5, 3], [2, 1.5, 3], "helps"),
        ([2, 1.5, 3], [2, 0.9, 3], "the change helps"),
        ([2, 0.9, 3], [2, 1.5, 3], "no clear effect"),
        ([0.5, 0.3, 0.9], [2, 1.5, 3], "hurts"),
        ([np.nan] * 3, [np.nan] * 3, "not run"),
    ],
)
def test_an_idea_must_beat_both_its_host_and_its_control(over_host, over_control, finding):
    assert ideas.finding(over_host, over_control) == finding


@pytest.mark.parametrize("control", [False, True])
def test_a_label_names_its_method_and_idea(control):
    keywords = keywords_of(with_idea("L-SHADE", "center base", control))
    assert keywords == {"method": "lshade+idea", "idea": "center base", "control": control}
