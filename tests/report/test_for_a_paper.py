"""The figures, indicators and exports of any study, against other libraries and sums on paper."""

import json
from dataclasses import replace

import ioh
import matplotlib.pyplot as plt
import numpy as np
import pytest
from pymoo.indicators.hv import HV

import decenter as dc
from decenter.compare.reading import read_results
from decenter.experiments.runs import Run
from decenter.report import Results
from helpers import sphere, two_spheres

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:pymoo")
BOX, INF = [(-2, 3)] * 2, np.inf


def made_up(curves, optimum=0.0):
    """From the best values after 1, 10 and 100 evaluations, by function, method and run."""
    problems = {name: {"fun": sphere, "bounds": BOX, "optimum": optimum} for name in curves}
    methods = dict.fromkeys(next(iter(curves.values())), "de")
    study = dc.Study(problems=problems, methods=methods, max_evals=100, runs=4)
    runs = {
        (f, m): [Run(cell, k, [1, 10, 100], v, optimum, 1, "") for k, v in enumerate(curves[f][m])]
        for (f, m), cell in study.cells().items()
    }
    return Results(None, study, runs)


@pytest.fixture
def odd():
    yield made_up(
        {
            r"$\x$": {r"_$\y$": [[9, 5, -1], [INF] * 3], "a/b": [[3, 2, 1]], "A:B": [[4, 4, 4]]},
            (1, 2): {r"_$\y$": [[INF] * 3], "a/b": [[INF] * 3], "A:B": []},
        },
        optimum=None,
    )
    plt.close("all")


@pytest.mark.parametrize("plot", ["convergence", "boxes", "ecdf", "ranks"])
def test_odd_labels_failed_runs_and_single_runs_are_drawn(odd, plot):
    figure = getattr(odd, f"plot_{plot}")()
    figure.draw_without_rendering()
    texts = " ".join(text.get_text() for text in figure.findobj(plt.Text))
    assert r"_\$\y\$" in texts
    assert ("1 failed" in texts) == (plot in ("convergence", "boxes"))


def test_a_failed_run_leaves_the_median_and_its_band():
    runs = [[9, 9, k] for k in (1, 2, 3, 4)] + [[INF] * 3]
    (panel,) = made_up({"f": {"A": runs}}).plot_convergence().axes
    assert panel.lines[0].get_ydata().tolist() == [9, 9, 3]
    assert {y for x, y in panel.collections[0].get_paths()[0].vertices if x == 100} == {2, 4}
    plt.close("all")


def test_the_targets_worked_out_on_paper():
    curves = {"f": {"A": [[50, 5, 0.5], [INF, INF, 5]]}, "g": {"A": [[10, 1, 1]]}}
    assert made_up(curves).targets_reached([10, 1])["A"].to_dict() == {
        1: 0.25,
        10: 0.625,
        100: 0.875,
    }
    # Now f's targets are 8.5 and 1.5, and g's are 9 and 2.
    assert made_up(curves, None).targets_reached([8, 1])["A"].tolist() == [0, 0.625, 0.875]


def test_ranks_tie_the_solved_only_where_the_optimum_is_known():
    curves = {"f": {"A": [[1, 1, 1e-12]] * 25, "B": [[1, 1, 1e-9]], "C": [[1, 1, 0], [INF] * 3]}}
    assert made_up(curves).ranks().loc["f"].tolist() == [1.5, 1.5, 3]
    assert made_up(curves, None).ranks().loc["f"].tolist() == [1, 2, 3]


@pytest.fixture(scope="module")
def fronts(tmp_path_factory):
    problems = {"zdt": dc.problem("zdt", 3, dim=3), "own": (two_spheres, BOX)}
    study = dc.Study(problems=problems, methods=["gde3", "mojade"], max_evals=500, runs=1)
    return study.run(store=tmp_path_factory.mktemp("runs"), workers=1)


def test_the_indicators_are_pymoos_and_the_definitions(fronts):
    true, points = (
        fronts.problem("zdt").pareto_front(),
        np.array(fronts.runs["zdt", "gde3"][0].front),
    )
    row = fronts.indicators().iloc[0]
    scaled = HV(
        [1.1, 1.1], zero_to_one=True, ideal=true.min(0), nadir=true.max(0), norm_ref_point=False
    )
    beyond = np.maximum(points - true[:, None], 0)
    assert row["IGD"] == fronts.errors["error"][0]
    assert row["IGD+"] == pytest.approx(np.linalg.norm(beyond, axis=2).min(axis=1).mean())
    assert row["hypervolume"] == pytest.approx(scaled(points)) and scaled(points) > 0
    assert fronts.indicators([4, 5])["hypervolume"][0] == pytest.approx(HV([4, 5])(points))
    gap = fronts.by("hypervolume gap").only("gde3").on(["zdt"])
    assert gap.errors["error"].item() == pytest.approx(scaled(true) - scaled(points))
    assert str(gap).startswith("Mean hypervolume gap")


def test_a_run_without_a_front_is_the_worst(fronts):
    failed = fronts.changed(lambda run: replace(run, front=[]))
    assert failed.indicators().iloc[:, 3:].drop_duplicates().values.tolist() == [[INF, INF, 0]]
    assert failed.by("hypervolume gap").errors["error"].notna().all()


def test_what_a_study_cannot_give_is_named(fronts, odd, tmp_path):
    for call, message in [
        (fronts.plot_ecdf, "needs one objective"),
        (lambda: fronts.to_ioh(tmp_path), "needs one objective"),
        (lambda: fronts.indicators([1, 2, 3]), "2 finite numbers"),
        (lambda: fronts.by("igd"), "IGD"),
        (odd.indicators, "several objectives"),
        (lambda: odd.plot_ecdf([]), "one or more"),
        (odd.on([(1, 2)]).plot_ecdf, "every method has a run"),
        (odd.only("a/b").plot_ranks, "two methods"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()


def test_compare_reads_the_competitions_files_back(odd, fronts, tmp_path):
    for name, results in {"odd": odd, "fronts": fronts}.items():
        results.to_competition(tmp_path / name)
        read = read_results(tmp_path / name)
        assert sorted(read["error"]) == sorted(results.errors["error"])
        assert read["method"].nunique() == len(results.methods)


def test_the_competitions_rows_are_the_errors_at_its_checkpoints(tmp_path, caplog):
    problem, values = dc.problem("cec2017", 5, dim=10), []
    run = dc.optimizer("de", problem, max_evals=1000, seed=1)
    while not run.done:
        values += problem(run.ask()).tolist()
        run.tell(problem(run.ask()))
    study = dc.Study(problems=[problem], methods=["de"], max_evals=1000, runs=1)
    study.run(store=tmp_path / "runs", workers=1).to_competition(tmp_path)
    expected = [min(values[:n]) - 500 for n in (10, 20, 25, 50, *range(100, 1001, 100))]
    assert np.loadtxt(tmp_path / "de_5_10.txt").tolist() == expected
    assert "no checkpoint at 3% of" in caplog.text


def test_the_ioh_files_are_those_of_its_own_logger(tmp_path):
    cases = [(3, 1, 2), (3, 7, 2), (3, 1, 4), (8, 1, 2)]
    logger = ioh.logger.Analyzer(
        [ioh.logger.trigger.ALWAYS], root=str(tmp_path), folder_name="theirs", algorithm_name="de"
    )
    for case in cases:
        problem = ioh.get_problem(*case)
        problem.attach_logger(logger)
        dc.minimize(problem, method="de", max_evals=200, seed=1)
        problem.reset()
    logger.close()
    problems = [ioh.get_problem(*case) for case in cases]
    study = dc.Study(problems=problems, methods=["de"], max_evals=200, runs=1)
    study.run(store=tmp_path / "runs", workers=1).to_ioh(tmp_path)

    ours, theirs = (sorted((tmp_path / name).rglob("*.*")) for name in ("de", "theirs"))
    assert [path.name for path in ours] == [path.name for path in theirs]
    for mine, logged in zip(ours, theirs, strict=True):
        if mine.suffix == ".json":
            assert_same_index(json.loads(mine.read_text()), json.loads(logged.read_text()))
            continue
        runs = (path.read_text().split("evaluations raw_y\n")[1:] for path in (mine, logged))
        for kept, every in zip(*runs, strict=True):
            nfev, errors = np.loadtxt(kept.splitlines()).T
            so_far = np.minimum.accumulate(np.loadtxt(every.splitlines())[:, 1])
            assert errors == pytest.approx(so_far[nfev.astype(int) - 1])


def assert_same_index(ours, theirs):
    for index in (ours, theirs):
        del index["algorithm"]["info"], index["version"]
    for mine, logged in zip(ours["scenarios"], theirs["scenarios"], strict=True):
        for run, same in zip(mine["runs"], logged["runs"], strict=True):
            best, exact = run.pop("best"), same.pop("best")
            assert (list(best), best["y"]) == (list(exact), pytest.approx(exact["y"]))
            assert 0 <= best["evals"] - exact["evals"] < 200 / 40
    assert ours == theirs
