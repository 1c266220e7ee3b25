"""The notebooks' parameters `reading`, `dim` and `options`."""

import numpy as np
import pytest

import decenter as dc
from decenter.course import Chapter
from decenter.course.parameters import Parameters


@pytest.fixture
def chapter(tmp_path):
    def opened(name, **given):
        small = {"functions": [5], "budget": 0.01, "store": tmp_path / "runs", "out": tmp_path}
        return Chapter(name, **small | given)

    return opened


def test_a_readers_own_setting_gives_the_run_of_minimize(chapter):
    given = {"reading": "Sorted, midpoint", "dim": "10", "options": '{"F": 0.7, DE: {CR: 1e-1}}'}
    results = chapter("08_de_center_p", **given).results("center-p-30")
    shared = {"method": "de-center-p", "max_evals": 300, "seed": 1, "F": 0.7, "repair": "midpoint"}
    for label, own in {
        "DE": {"n_best": 0, "CR": 0.1},
        "DE_Center_P": {"replaces": "worst"},
    }.items():
        direct = dc.minimize(dc.problem("cec2017", 5, dim=10), **shared, **own)
        assert [run.best[-1] for run in results.runs[5, label]] == [direct.fun]
    assert results.scale().startswith("Ours: D=10, 300 evaluations, 1 run per cell (reading: ")
    assert results.scale().endswith("Paper: D=30, 90,000 evaluations, 25 runs.")


def test_a_reading_can_give_one_method_another_box(chapter):
    results = chapter("08_de_center_p", reading="baseline without bounds").results("center-p-30")
    bounded = {label: results.runs[5, label][0].cell.problem.bounded for label in results.methods}
    assert bounded == {"DE": False, "DE_Center_P": True, "DE_Center_P sorted": True}


def test_a_reading_of_the_measure_rescores_the_same_runs(chapter):
    usual, rooted = (
        chapter("04_cgde3", reading=reading).results("cgde3-100").runs[5, "CGDE3"][0]
        for reading in ("default", "IGD as printed")
    )
    assert rooted.error == pytest.approx(np.sqrt(usual.error / len(usual.cell.true_front)))


def test_the_best_reading_has_its_own_budget_beside_the_stated_one(tmp_path):
    results = Chapter("02_random_search", reading="best", out=tmp_path).results("random-search")
    assert "51 evaluations, 51 runs per cell (reading: one population)" in results.scale()
    assert "Paper: the same D, 3,000,000 evaluations" in results.scale()


def test_without_a_screenings_runs_no_reading_is_the_best(chapter):
    results = chapter("02_random_search", reading="best").results("random-search")
    assert not any(results.runs.values()) and "none chosen yet" in results.scale()


def test_a_suite_of_fixed_size_keeps_it(chapter):
    opened = chapter("03_center_based_de", dim=900, budget=1e-4)
    assert [opened.results(name).problem(5).dim for name in ("cdde-500", "dcde")] == [900, 1000]


@pytest.mark.parametrize(
    ("name", "given", "cause"),
    [
        ("08_de_center_p", {"reading": "sortd"}, "one or more of 'best', 'default', 'sorted'"),
        ("08_de_center_p", {"reading": 3}, "reading must be the name of one"),
        ("08_de_center_p", {"dim": 7}, "can take dim: .*10"),
        ("02_random_search", {"dim": 50}, "can take dim: .*1000"),
        ("08_de_center_p", {"dim": 2.5}, "dim must be"),
        ("08_de_center_p", {"options": {"f": 0.7}}, "a name in options"),
        ("08_de_center_p", {"options": {"CDE": {"F": 0.7}}}, "a method's label"),
        ("08_de_center_p", {"options": {"DE": {"G": 0.7}}}, "G"),
        ("08_de_center_p", {"options": {"F": -1}}, "F must"),
        ("08_de_center_p", {"options": "F=0.7"}, "options must be a dict"),
        ("08_de_center_p", {"options": '{"F": 0.7'}, "options must be a dict"),
    ],
)
def test_a_bad_value_names_its_cause(chapter, name, given, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        chapter(name, **given).results("center-p-30")


def test_the_defaults_by_name_are_no_trial():
    assert Parameters(reading="default", options="{}").gives_stored_results
