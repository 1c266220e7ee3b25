import io
import shutil
import threading
from dataclasses import replace
from types import SimpleNamespace

import duckdb
import pandas as pd
import pyarrow.parquet as pq
import pytest

import decenter as dc
from decenter.cli import main
from decenter.experiments import Plan, format_2
from decenter.experiments.runs import compute_run
from decenter.experiments.store import Store, StoreError
from decenter.experiments.verify import first_difference, verify
from decenter.papers.catalogue import STUDIES

CELLS = STUDIES["dcde"].narrowed(0.001, [3, 12]).cells()
CELL = CELLS[12, "CDE"]


@pytest.fixture
def store(tmp_path):
    return Store(tmp_path / "runs")


def test_a_stored_run_is_the_run_that_minimize_gives(store):
    runs = [compute_run(CELL, seed) for seed in (0, 4)]
    store.add(runs)
    assert store.runs_of(CELLS.values()) == {c: {} for c in CELLS.values()} | {
        CELL: {0: runs[0], 4: runs[1]}
    }
    direct = dc.minimize(dc.problem("cec2013lsgo", 12), method="cde", max_evals=3000, seed=4)
    row = pd.read_parquet(store.folder).iloc[1]
    assert (row["seed"], row["error"]) == (4, direct.fun)
    assert row["best"].tolist() == direct.history["fun"].tolist()
    query = f"select settings->>'center' from '{store.folder}/*/*.parquet' where seed = 4"
    assert duckdb.sql(query).fetchall() == [(CELL.settings["center"],)]


def test_no_other_thread_reads_a_file_since_it_could_abort_the_exit():
    readers = set()

    class Watched(io.BytesIO):
        def read(self, size):
            readers.add(threading.get_ident())
            return super().read(size)

    content = format_2.as_bytes([compute_run(CELL, 1)])
    assert list(format_2.index(SimpleNamespace(open=lambda mode: Watched(content)))) == [CELL]
    assert readers == {threading.get_ident()}


def test_a_cell_is_named_by_what_it_computes():
    def cell(function, methods, **changes):
        study = replace(STUDIES["dcde"], methods={"any label": methods}, max_evals=3000, **changes)
        return study.cells()[function, "any label"]

    assert cell(12, {"method": "cde", "F": 0.5, "population_size": 50.0}) == CELL
    assert cell(12, {"method": "cde", "F": 0.6}) != CELL
    assert cell(12, {"method": "cde"}, problem_options={}) == CELL  # f12 has no Ackley in it
    assert cell(3, {"method": "cde"}, problem_options={}) != CELLS[3, "CDE"]


def test_studies_that_share_a_cell_share_its_runs(store):
    few = replace(STUDIES["dcde"], runs=3)
    assert Plan([STUDIES["dcde"], few], store).total == 105 * 51


def test_stores_merge_by_copying(store, tmp_path):
    other, run = Store(tmp_path / "other"), compute_run(CELL, 1)
    store.add([run])
    other.add([replace(run, cpu_seconds=9.0), compute_run(CELL, 2)])
    shutil.copytree(other.folder, store.folder, dirs_exist_ok=True)
    assert sorted(store.runs_of([CELL])[CELL]) == [1, 2]
    store.add([replace(run, best=[0.0] * len(run.best))])
    with pytest.raises(StoreError, match="disagree"):
        store.runs_of([CELL])


def test_a_failed_write_leaves_nothing(store, monkeypatch):
    def disk_full(descriptor):
        assert list(store.everything()) == []  # the bytes are written, and no reader sees them
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", disk_full)
    with pytest.raises(StoreError, match="No space left"):
        store.add([compute_run(CELL, 1)])
    assert [path for path in store.folder.rglob("*") if path.is_file()] == []


@pytest.mark.parametrize("damage", [lambda b: b[:-9], lambda b: b"", lambda b: b[:40] + b[41:]])
def test_a_damaged_file_is_named(store, damage):
    path = store.add([compute_run(CELL, 1)])
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(StoreError, match=path.name):
        store.runs_of([CELL])


def test_a_newer_format_is_refused(store):
    path = store.add([compute_run(CELL, 1)])
    pq.write_table(pq.read_table(path).replace_schema_metadata({"decenter format": "99"}), path)
    with pytest.raises(StoreError, match=r"format 99.*upgrade"):
        store.runs_of([CELL])


def test_a_small_file_that_inflates_is_refused(store, monkeypatch):
    monkeypatch.setattr(format_2, "MOST_NUMBERS", 100_000)
    path = store.add([replace(compute_run(CELL, 1), best=[0.0] * 100_000)])
    assert path.stat().st_size < 10_000
    with pytest.raises(StoreError, match=f"{path.name}.*the limit is"):
        store.runs_of([CELL])


def test_packing_adds_a_pack_and_rewrites_none(store):
    runs = [compute_run(CELL, seed) for seed in (1, 2, 3)]
    store.add(runs[:1]), store.add(runs[1:2])
    assert store.pack() == 2
    (first,) = store.folder.rglob("*.parquet")
    content = first.read_bytes()
    store.add(runs[1:])
    assert (store.pack(), store.pack()) == (1, 0)
    assert (first.read_bytes(), len(list(store.folder.rglob("*.parquet")))) == (content, 2)
    assert sorted((run for _, run in store.everything()), key=lambda run: run.seed) == runs


@pytest.mark.parametrize("question", ["runs_of", "seconds_of"])
def test_a_reader_finds_the_runs_that_are_packed_while_it_reads(store, monkeypatch, question):
    store.add([compute_run(CELL, 1)]), store.add([compute_run(CELL, 2)])
    listing = store._files

    def listed_and_then_packed(cells):
        paths = listing(cells)
        Store(store.folder).pack()
        return paths

    monkeypatch.setattr(store, "_files", listed_and_then_packed)
    assert sorted(getattr(store, question)([CELL])[CELL]) == [1, 2]


def test_verify_discards_the_stale_cell_of_a_pack_and_keeps_the_rest(store):
    good = compute_run(CELLS[12, "DE"], 1)
    store.add([good]), store.add([replace(compute_run(CELL, 1), fingerprint="of other code")])
    store.pack()
    assert main(["verify", "--discard", "--workers", "1", "--store", str(store.folder)]) == 1
    assert [run for _, run in store.everything()] == [good]


def test_verify_finds_one_wrong_bit_and_a_changed_late_phase(store):
    def nudged(run, index):
        best = list(run.best)
        best[index] *= 1 + 2**-52
        return store.add([replace(run, best=best)])

    store.add([compute_run(CELLS[3, "DE"], 1)])
    early = nudged(compute_run(CELLS[12, "DE"], 1), 3)
    late = nudged(compute_run(CELLS[12, "DCDE 1"], 1), -1)
    # As if CDE's center phase had been longer: the replayed start cannot show that.
    long_cell = replace(CELL, max_evals=30_000)
    old_cell = replace(long_cell, settings={**CELL.settings, "center_fraction": 0.2})
    phase = store.add([replace(compute_run(old_cell, 1), cell=long_cell)])

    verdict = verify(store)
    assert set(verdict.stale) == {early, phase}
    assert "other bits" in verdict.stale[phase]
    assert set(verify(store, full=True).stale) == {early, late, phase}
    assert verify(store, sample=2).replayed == 2


def test_andes_fixed_rate_belongs_to_the_study_and_only_to_f1_to_f3():
    cells = STUDIES["ande-3m"].cells()
    assert [cells[f, "ANDE-1"].settings["CR"] for f in (1, 2, 3, 4)] == [0.05, 0.05, 0.05, None]


@pytest.mark.parametrize(
    ("name", "function", "label"),
    [("mojade-dtlz", 2, "MOJaDE"), ("center-p-30", 1, "DE_Center_P"), ("mpcde-yao", 7, "FEP")],
)
def test_fronts_records_and_noise_survive_the_store_and_replay(name, function, label, tmp_path):
    run = compute_run(STUDIES[name].capped(1000).cells()[function, label], seed=3)
    Store(tmp_path).add([run])
    ((_, stored),) = Store(tmp_path).everything()
    assert stored == run
    assert first_difference(stored, 1000) is None
    if run.front:
        assert run.error == dc.igd(run.front, run.cell.problem.pareto_front())
        assert "another front" in first_difference(replace(run, front=run.front[1:]), 1000)
    if run.records:
        assert "records" in first_difference(replace(run, records={}), 1000)
