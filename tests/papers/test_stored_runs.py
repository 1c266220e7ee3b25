"""The runs that come with the project."""

import pytest

from decenter._base.paths import DATA
from decenter.experiments import Plan, Store
from decenter.experiments.verify import verify
from decenter.papers.catalogue import STUDIES

STORE = Store(DATA / "runs")


def test_table_4_10_has_a_run_of_every_cell_at_true_size():
    stored = STORE.runs_of(STUDIES["dcde"].cells().values())
    assert len(stored) == 105
    assert all(runs[1].nfev[-1] == 3_000_000 for runs in stored.values())


def test_every_cell_of_every_study_has_a_run_at_true_size():
    stored = STORE.runs_of(Plan(list(STUDIES.values()), STORE).wanted)
    assert [cell for cell, runs in stored.items() if 1 not in runs] == []
    assert [cell for cell, runs in stored.items() if runs[1].nfev[-1] != cell.max_evals] == []


def test_they_are_packed():
    assert {path.name[:5] for path in STORE.folder.glob("[!.]*/*")} == {"pack-"}


@pytest.mark.parametrize("sample", [300, pytest.param(None, marks=pytest.mark.slow)])
def test_none_is_stale(sample):
    verdict = verify(STORE, sample, seed=0)
    assert verdict.cells >= 105
    assert verdict.stale == {}


def test_a_few_whole_runs_have_their_bits():
    verdict = verify(STORE, sample=6, full=True, longest=2, seed=0)
    assert (verdict.replayed, verdict.stale) == (6, {})
