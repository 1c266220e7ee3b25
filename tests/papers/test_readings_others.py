"""The readings of Xu, of Alaraj, and of Mousavirad and Rahnamayan."""

import numpy as np
import pytest

import decenter as dc
from decenter._base.paths import DATA
from decenter.experiments import Store
from decenter.papers import published
from decenter.papers.catalogue import SCREENINGS, STUDIES
from decenter.papers.readings import BEYOND_TEXT, BREAKS_BUDGET, Reading, joined
from decenter.papers.screening import ODD

STORE = Store(DATA / "runs")


def reading(screening, name):
    return next(each for each in SCREENINGS[screening].readings if each.name == name)


def test_joined_readings_keep_all_options_and_marks():
    first = Reading("a", "", options={"F": 1}, marks=(BREAKS_BUDGET,))
    both = joined(first, Reading("b", "", options={"CR": 0}, marks=(BEYOND_TEXT,)))
    assert (both.name, both.options) == ("a, b", {"F": 1, "CR": 0})
    assert both.marks == (BREAKS_BUDGET, BEYOND_TEXT)


@pytest.mark.parametrize("function", [1, 8])
def test_the_larger_budget_is_the_papers_if_a_search_counts_once(function):
    free = reading("moead-pc", "a search counts once")
    cell = free.applied_to(STUDIES["moead"]).cells()[function, "MOEA/D-PC"]
    opt, members = cell.optimizer(1, cell.max_evals), cell.settings["population_size"]
    made = {"turns": 0, "search": 0}
    while opt.method.generation <= 20:  # up to the second search
        points = opt.ask()
        made["turns" if opt.method.stage == "turns" else "search"] += len(points)
        opt.tell(cell.problem(points))
    searches = len(range(members, 300_000, made["turns"] - members + 1))
    assert cell.max_evals - searches * (made["search"] - 1) == 300_000
    assert free.marks == (BREAKS_BUDGET,)


def test_only_the_baseline_loses_its_bounds():
    chosen = reading("center-p", "sorted, redraw, baseline without bounds")
    baseline, center = SCREENINGS["center-p"].studies([chosen], ODD)[:2]
    assert baseline.cells()[1, "DE"] == STUDIES["unbounded-de-30"].cells()[1, "DE unbounded"]
    cell = center.cells()[1, "DE_Center_P"]
    assert cell.problem.bounded
    assert (cell.settings["replaces"], cell.settings["repair"]) == ("worst", "redraw")
    with pytest.raises(ValueError, match="needs a study of its own"):
        chosen.applied_to(STUDIES["center-p-30"])


def test_jades_best_run_at_ten_variables_is_that_of_the_stored_study():
    ours = STUDIES["jade-10"].run().errors_of(5, "JADE no archive").min()
    theirs = published("alaraj-table-4.4").query("function == 5")["mean"].max()
    ratios = SCREENINGS["jade"].log_ratios(reading("jade", "D=10, best of 10 runs"), ODD, STORE)
    assert ratios[5] == pytest.approx(np.log(ours / max(theirs, 1e-8)))


def test_mojade_is_scored_by_the_root_formula_at_the_stated_sizes():
    screening, chosen = SCREENINGS["mojade"], reading("mojade", "minus, D=30, root formula")
    runs = STUDIES["mojade-wfg-30"].run().runs[9, "MOJaDE minus"][: screening.runs]
    ours = np.mean([dc.igd(run.front, run.cell.true_front, formula="root") for run in runs])
    ratios = screening.log_ratios(chosen, ODD, STORE)
    assert len(ratios) == 11
    assert ratios[-1] == pytest.approx(abs(np.log(ours / 6.78e-3)))  # WFG9 in Table 4.6
