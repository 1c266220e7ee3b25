"""A store that release bec98019 wrote: plain runs, fronts, records, and a user's own method."""

import gzip
import json
import shutil
import tracemalloc
from pathlib import Path

import pandas as pd
import pytest

from decenter.cli import main
from decenter.experiments import Store, StoreError
from decenter.experiments.runs import compute_run
from decenter.papers import STUDIES

CELL = STUDIES["jade-10"].capped(300).cells()[5, "JADE"]


@pytest.fixture
def store(tmp_path):
    return Store(shutil.copytree(Path(__file__).with_name("store-bec98019"), tmp_path / "runs"))


def records_in(path):
    return [json.loads(line) for line in gzip.decompress(path.read_bytes()).splitlines()]


def rewrite(store, change):
    (path,) = store.folder.rglob("jade-*.gz")
    for record in (records := records_in(path)):
        change(record)
    path.write_bytes(gzip.compress("\n".join(map(json.dumps, records)).encode()))


def test_it_opens_whole_alone_mixed_and_packed(store):
    def assert_whole(count):
        runs = [run for _, run in store.everything()]
        facts = [vars(run) | run.cell.naming() | {"format": 1, "error": run.error} for run in runs]
        assert len(facts) == count
        assert all(any(record.items() <= run.items() for run in facts) for record in written)

    written = [record for path in store.folder.rglob("*.gz") for record in records_in(path)]
    assert_whole(7)
    store.add([compute_run(CELL, 3)])
    assert_whole(8)
    assert sorted(store.runs_of([CELL])[CELL]) == [1, 2, 3]
    assert main(["verify", "--full", "--store", str(store.folder), "--workers", "1"]) == 0
    assert main(["pack", "--store", str(store.folder)]) == 0
    assert_whole(8)
    assert [path.name[:5] for path in store.folder.glob("*/*")] == ["pack-"] * 2


def test_a_file_from_before_an_option_existed_is_found_and_packed_with_it(store):
    rewrite(store, lambda record: record["settings"].pop("archive"))
    assert sorted(store.runs_of([CELL])[CELL]) == [1, 2]
    store.pack()
    settings = pd.read_parquet(store.folder).query("method == 'jade'")["settings"]
    assert [json.loads(text)["archive"] for text in settings] == [True, True]


def test_a_newer_format_is_refused(store):
    rewrite(store, lambda record: record.update(format=99))
    with pytest.raises(StoreError, match=r"format 99.*upgrade"):
        store.runs_of([CELL])


def test_a_file_that_inflates_is_refused_in_little_memory(store):
    (path,) = store.folder.rglob("jade-*.gz")
    path.write_bytes(gzip.compress(b" " * 10**7) * 400)  # 4 MB that stand for 4 GB
    tracemalloc.start()
    with pytest.raises(StoreError, match=f"{path.name}.*more than 64 MB"):
        store.runs_of([CELL])
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 200e6
