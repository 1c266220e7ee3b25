"""The one progress bar and its estimate, on a clock that the test sets."""

import re
import sys
from io import StringIO
from statistics import fmean
from types import SimpleNamespace

import pytest

from decenter._base.streams import HEADLESS, progress_stream
from decenter.course import Chapter
from decenter.experiments import Plan, open_store, progress
from decenter.papers import STUDIES
from decenter.papers.catalogue import BY_NOTEBOOK


def test_one_wait_spans_two_computations_and_learns_the_pace(monkeypatch, capsys):
    clock = SimpleNamespace(now=0)
    monkeypatch.setattr(progress, "time", SimpleNamespace(monotonic=lambda: clock.now))
    wait = progress.Wait("mine", later_ms=600_000)
    with wait.shown(runs=4, expected_ms=590_000, workers=2) as advance:
        clock.now += 595  # half as fast as expected
        advance(4, 590_000)
    first = capsys.readouterr().err
    assert re.search(r"mine +0%.* 0/4 runs, about 09:55 left in all", first)
    assert "\n" not in first and first.endswith(" \r")  # it has cleared itself

    clock.now, wait.later_ms = 5000, 0  # the reader's pause does not count
    with wait.shown(runs=3, expected_ms=600_000, workers=2) as advance:
        assert re.search(r"mine +50%.* 0/3 runs, about 10:00 left\s*$", capsys.readouterr().err)
        advance(3, 600_000)
    assert re.search(r"mine 100%.* 3/3 runs, about 00:00 left *\n$", capsys.readouterr().err)


def test_a_shorter_run_takes_its_pace_from_the_stored_ones():
    paper, store = STUDIES["jade-30"].narrowed(functions=[5]), open_store()
    stored = store.seconds_of(paper.cells().values())
    jobs = Plan([paper.narrowed(budget=0.5, runs=1)], store, full_size=[paper]).jobs()
    halves = [500 * fmean(seconds.values()) for seconds in stored.values()]
    assert [job.expected_ms for job in jobs] == pytest.approx(halves, abs=2)


def test_a_chapters_bar_counts_the_studies_to_come(tmp_path, monkeypatch):
    name, seen = "08_de_center_p", []
    monkeypatch.setattr(Plan, "compute", lambda plan, wait: seen.append((plan.jobs(), wait)))
    Chapter(name, runs=500, functions=[5], out=tmp_path).results("center-p-30")
    ((jobs, wait),) = seen
    whole = Plan([s.narrowed(functions=[5], runs=500) for s in BY_NOTEBOOK[name]], open_store())
    now, in_all = (sum(job.expected_ms for job in some) for some in (jobs, whole.jobs()))
    assert (wait.name, now + wait.later_ms) == (name, in_all)
    assert wait.later_ms > now > 0


def test_only_a_watched_notebook_gets_its_bar_on_standard_output(monkeypatch):
    monkeypatch.delenv(HEADLESS, raising=False)
    assert progress_stream() is sys.stderr
    kernels = type("OutStream", (StringIO,), {"__module__": "ipykernel.iostream"})
    monkeypatch.setattr(sys, "stderr", kernels())
    assert progress_stream() is sys.stdout
    monkeypatch.setenv(HEADLESS, "1")
    assert progress_stream() is sys.stderr
