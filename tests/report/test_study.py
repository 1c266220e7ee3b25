"""A user's own study, from its problems to its table and its plot."""

import io
import re
import threading

import ioh
import matplotlib
import numpy as np
import pandas as pd
import pytest
from pymoo.problems import get_problem
from scipy.optimize import LinearConstraint

import decenter as dc
from decenter.experiments import Store
from decenter.experiments.runs import Run
from decenter.papers import STUDIES
from decenter.report import Results, convergence
from helpers import sphere, two_spheres

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:pymoo")
BOX = [(-2, 3)] * 4


def test_problems_of_every_kind_give_the_runs_of_minimize_and_resume(tmp_path):
    def study():
        problems = {
            "f5": dc.problem("cec2017", 5, dim=50),
            "fit": (lambda x: sphere(x) - 7, BOX),
            "told": {"fun": lambda x: sphere(x) - 7, "bounds": BOX, "optimum": -7},
            "pymoo": get_problem("sphere", n_var=4),
            "ioh": ioh.get_problem(1, 2, 4),
        }
        methods = {"DE": "de", "wide": {"method": "de", "F": 0.9}}
        return dc.Study(problems=problems, methods=methods, max_evals=600, runs=2)

    results = study().run(store=tmp_path, workers=1)
    assert list(results.errors) == ["function", "method", "seed", "error"]
    errors = results.errors.query("method == 'wide' and seed == 2").set_index("function")["error"]

    def direct(*problem):
        return dc.minimize(*problem, method="de", F=0.9, max_evals=600, seed=2).fun

    fit, bbob = direct(lambda x: sphere(x) - 7, BOX), ioh.get_problem(1, 2, 4)
    assert errors.to_dict() == {
        "f5": direct(dc.problem("cec2017", 5, dim=50)) - 500,
        "fit": fit,
        "told": fit + 7,
        "pymoo": direct(get_problem("sphere", n_var=4)),
        "ioh": direct(bbob) - bbob.optimum.y,
    }
    files = sorted(tmp_path.rglob("*.parquet"))
    assert study().run(store=tmp_path).errors.equals(results.errors)
    assert sorted(tmp_path.rglob("*.parquet")) == files


def test_shipped_runs_are_reused_where_a_cell_matches(tmp_path):
    problems = [dc.problem("cec2017", 5, dim=30)]
    study = dc.Study(problems=problems, methods=["jade"], max_evals=300_000, runs=10)
    shipped = STUDIES["jade-30"].run(store=tmp_path).errors_of(5, "JADE")
    assert study.run(store=tmp_path).errors_of("cec2017 f5", "jade").equals(shipped)
    assert list(tmp_path.iterdir()) == []


def test_an_edit_to_the_data_of_a_problem_gives_new_runs(tmp_path):
    target = np.zeros(4)
    problems = {"fit": (lambda x: sphere(x - target), BOX)}
    study = dc.Study(problems=problems, methods=["rsa"], max_evals=50, runs=1)
    before = study.run(store=tmp_path, workers=1).errors["error"].item()
    target += 100
    assert before < 10 < 30_000 < study.run(store=tmp_path, workers=1).errors["error"].item()


def test_a_problem_that_cannot_be_pickled_runs_anew_and_says_so(tmp_path, caplog):
    lock, calls = threading.Lock(), []

    def guarded(x):
        with lock:
            calls.append(x)
        return sphere(x)

    study = dc.Study(problems=[(guarded, BOX)], methods=["rsa"], max_evals=50, runs=1)
    assert study.run(store=tmp_path).errors.equals(study.run(store=tmp_path).errors)
    assert len(calls) == 100
    assert "The runs of guarded are computed anew" in caplog.text


def test_several_objectives_without_a_true_front_are_scored_tabled_and_plotted(tmp_path):
    problems = {"two": (two_spheres, BOX), "zdt": dc.problem("zdt", 1, dim=4)}
    study = dc.Study(problems=problems, methods=["gde3", "mojade"], max_evals=300, runs=1)
    results = study.run(store=tmp_path, workers=1)
    fronts = [np.array(run.front) for _, run in Store(tmp_path).everything() if run.igd is None]
    pool = np.concatenate(fronts)
    best = np.array([p for p in pool if not ((pool <= p).all(1) & (pool < p).any(1)).any()])
    expected = sorted(dc.igd(front, np.unique(best, axis=0)) for front in fronts)
    assert sorted(results.means().loc["two"]) == pytest.approx(expected)
    assert str(results).startswith("Mean IGD")

    with matplotlib.rc_context(matplotlib.rcParamsDefault):  # as in a script
        figure = convergence(results)
        figure.savefig(io.BytesIO())
    assert figure.axes[1].get_title() == "two, objective 2"
    boxes = [artist.get_tightbbox() for artist in [*figure.axes, *figure.legends]]
    assert [box.count_overlaps(boxes) for box in boxes] == [1] * 5


def made_up(finals, optimum):
    problems = {name: {"fun": sphere, "bounds": BOX, "optimum": optimum} for name in finals}
    methods = dict.fromkeys(next(iter(finals.values())), "de")
    study = dc.Study(problems=problems, methods=methods, max_evals=99, runs=4)
    runs = {
        (f, m): [Run(cell, k, [99], [v], optimum, 1, "") for k, v in enumerate(finals[f][m])]
        for (f, m), cell in study.cells().items()
    }
    return Results(None, study, runs)


def test_the_table_worked_out_on_paper():
    low, high = np.array([1.0, 2, 3, 4]), np.array([5.0, 6, 7, 8])
    finals = {
        "easy": {"A": low * 1e-12, "<b>$_": high * 1e-12},
        "won": {"A": low, "<b>$_": high},
        "lost": {"A": high, "<b>$_": low},
        "few": {"A": low[:2], "<b>$_": high[:2]},
    }
    table = made_up(finals, optimum=0.0).table(reference="A")
    assert table.cells.iloc[1].tolist() == ["won", "2.500e+00 ± 1.29e+00", "6.500e+00 ± 1.29e+00 +"]
    assert [cell[-1] for cell in table.cells.iloc[:4, 2]] == ["=", "+", "−", "?"]
    assert table.cells.iloc[4].tolist() == ["w/t/l", "", "1/1/1; too few runs on 1"]
    bold = ["2.500e-12", "6.500e-12", "2.500e+00", "2.500e+00", "1.500e+00"]
    assert re.findall(r"\*\*(\d\S+)", table.to_markdown().replace("e−", "e-")) == bold
    assert re.findall(r"textbf\{(\S+)", table.to_latex()) == bold
    assert re.findall(r"<b>(\S+)", table._repr_html_().replace("e−", "e-")) == bold
    assert r"\textless{}b\textgreater{}\$\_" in table.to_latex()
    assert "Paper" not in table.caption
    # Where the optimum is unknown, a value near 0 is not solved.
    assert made_up(finals, optimum=None).table().cells.iloc[0, 2].endswith("+")


def test_values_below_zero_stay_in_view():
    (panel,) = convergence(made_up({"f": {"A": [-3.0, 5.0]}}, optimum=None)).axes
    assert panel.get_ylim()[0] <= -3


def test_the_mean_of_solved_runs_is_the_floor_itself():
    assert np.mean([1e-8] * 25) > 1e-8
    means = made_up({"f": {"A": [0.0] * 25}}, optimum=0.0).floored(1e-8).means()
    assert means.equals(pd.DataFrame({"A": {"f": 1e-8}}))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"problems": [sphere]}, r"pair \(fun, bounds\)"),
        ({"problems": []}, "one or more"),
        ({"problems": [{"fun": sphere, "bound": BOX}]}, "did you mean 'bounds'"),
        ({"problems": None}, "either problems, or a suite"),
        ({"dim": 7}, "has 4 variables"),
        ({"methods": "de"}, "must be a dict"),
        ({"methods": ["dee"]}, "did you mean 'de'"),
        ({"methods": {"DE": {"method": "de", "f": 1}}}, "no option 'f'"),
        ({"max_evals": 5}, "first population"),
        ({"runs": 0}, "runs must be"),
    ],
)
def test_a_mistake_is_named_before_any_work(change, message, tmp_path):
    given = {"problems": [(sphere, BOX)], "methods": ["de"], "max_evals": 99, "runs": 1}
    with pytest.raises((TypeError, ValueError), match=message):
        dc.Study(**given | change).run(store=tmp_path / "runs")
    assert not (tmp_path / "runs").exists()


def test_constraints_a_target_and_a_polish_in_a_study(tmp_path):
    def bowl(x):
        return x @ x

    box, plane = [(-3, 4)] * 2, LinearConstraint([3, 4], 5, np.inf)  # at a distance of 1
    problems = {
        "plane": {"fun": bowl, "bounds": box, "constraints": plane, "optimum": 1},
        "early": {"fun": bowl, "bounds": box, "target": 0.05},
    }
    methods = {"rough": {"method": "de", "tol": 0.1}, "fine": {"method": "de", "polish": True}}
    study = dc.Study(problems=problems, methods=methods, max_evals=1000, runs=2)
    results = study.run(store=tmp_path, workers=1)
    errors = results.errors.set_index(["function", "method", "seed"])["error"].sort_index()
    assert errors["plane", "fine"].abs().max() < 1e-7 < errors["plane", "rough"].min()
    alone = dc.minimize(bowl, box, method="de", max_evals=1000, seed=1, target=0.05, tol=0.1)
    assert alone.nfev < 500
    assert errors["early", "rough", 1] == alone.fun
    assert results.at(500).on(["early"]).errors.equals(results.on(["early"]).errors)
    files = sorted(tmp_path.rglob("*"))
    assert study.run(store=tmp_path, workers=1).errors.equals(results.errors)
    assert sorted(tmp_path.rglob("*")) == files
    with pytest.raises(ValueError, match="abc cannot take constraints"):
        dc.Study(problems=problems, methods=["abc"], max_evals=99, runs=1).run(store=tmp_path)
