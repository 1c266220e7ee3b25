"""Readings, and the rule that chooses among them."""

from dataclasses import replace

import numpy as np
import pytest

from decenter._base.paths import DATA
from decenter.cli import main
from decenter.experiments import Store
from decenter.papers import published
from decenter.papers.catalogue import SCREENINGS, STUDIES
from decenter.papers.readings import BREAKS_BUDGET, DEFAULT, Reading
from decenter.papers.screening import EVEN, ODD, Screening

STORE = Store(DATA / "runs")


def screening(*readings):
    study = replace(STUDIES["dcde"], functions=[2, 3], methods={"DE": "de"})
    tables = [(study, "hiba-table-4.10")]
    return Screening(name="trial", tables=tables, readings=[DEFAULT, *readings], runs=1)


def ending_at(name, f2, f3, **more):
    """Table 4.10 has 19,200 and 18.88."""

    def end(run):
        return replace(run, best=[{2: f2, 3: f3}[run.cell.function]], optimum=0.0)

    return Reading(name, "", score=lambda results: results.changed(end), **more)


def test_options_go_to_the_methods_that_have_them():
    reading = Reading(
        "", "", options={"center_fraction": 0.5}, by_label={"DDE": {"F": 0.7}, "absent": {"F": 1}},
        problem_options={"dim": 7}, changes={"max_evals": 900},
    )  # fmt: skip
    cells = reading.applied_to(STUDIES["cdde-500"]).cells()
    plain, centered = cells[1, "DDE"], cells[1, "CDDE"]
    assert (plain.settings["F"], plain.dim, plain.max_evals) == (0.7, 7, 900)
    assert (centered.settings["F"], centered.settings["center_fraction"]) == (0.5, 0.5)


def test_the_odd_functions_choose_and_the_even_ones_only_report():
    exact = ending_at("exact", 19_200, 18.88, marks=(BREAKS_BUDGET,))
    odd, even = ending_at("odd", 1920, 18.88), ending_at("even", 19_200, 3 * 18.88)
    trial = screening(exact, even, odd, replace(odd, name="later"))
    table = trial.fits(STORE).set_index("reading")
    assert table.index[table["chosen"] == "chosen"].tolist() == ["odd"]
    assert table.loc["even", "typical factor, odd"] == pytest.approx(3)
    assert table.loc["odd", "typical factor, even"] == pytest.approx(10)
    assert table.loc["odd", ["within 2, odd", "within 2, even"]].tolist() == ["1 of 1", "0 of 1"]
    assert [study.functions for study in trial.later_studies("confirm", STORE)] == [[2], [2]]


def test_an_open_claim_gets_its_further_runs_under_the_reading_that_left_it_open():
    study = replace(STUDIES["dcde"], functions=[2], methods={"DE": "de"})
    trial = replace(
        screening(),
        readings=[Reading("redraw", "", options={"repair": "redraw"})],
        judged=[replace(study, runs=6)],
        by_default=[replace(study, runs=15)],
    )
    steps = trial.later_studies("judge", STORE)
    wanted = [(step.cells()[2, "DE"].settings["repair"], step.runs) for step in steps]
    assert wanted == [("redraw", 6), ("clip", 15)]


def test_nothing_is_chosen_while_a_run_is_missing(monkeypatch, capsys):
    trial = screening(Reading("new", "", options={"F": 0.123}))
    table = trial.fits(STORE)
    assert table["typical factor, odd"].isna().tolist() == [False, True]
    assert not table["chosen"].any()
    monkeypatch.setitem(SCREENINGS, "trial", trial)
    assert main(["status", "screen-trial"]) == 0
    assert capsys.readouterr().out.split()[-6:-1] == ["screen-trial", "2", "0", "1", "2"]
    assert main(["run", "confirm-trial"]) == 1
    assert "until screen-trial has all its runs" in capsys.readouterr().err


def test_a_table_of_several_dimensions_is_read_at_the_studys_own():
    study = replace(STUDIES["cgde3-500"], functions=[2], runs=1)
    trial = Screening(name="", tables=[(study, "hiba-table-5.2")], readings=[DEFAULT], runs=1)
    theirs = published("hiba-table-5.2").query("dim == 500 and function == 2")["mean"]
    ours = study.run().means().loc[2, ["GDE3", "CGDE3"]]
    expected = np.abs(np.log(ours.to_numpy() / theirs.to_numpy()))
    assert trial.log_ratios(DEFAULT, EVEN, STORE) == pytest.approx(expected)


def test_no_reading_of_a_paper_repeats_another():
    for each in SCREENINGS.values():
        seen = {
            (r.score, r.best_run, *(c for s in each.studies([r], ODD) for c in s.cells().values()))
            for r in each.readings
        }
        assert len(seen) == len({reading.name for reading in each.readings}) == len(each.readings)
