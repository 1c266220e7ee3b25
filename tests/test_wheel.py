"""The built wheel, used from an empty folder with a space in its name."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

from decenter._base.paths import CHECKOUT
from decenter.course.site import SOURCES


def test_it_reproduces_copies_and_computes_without_the_checkout(tmp_path):
    (wheel,) = WheelBuilder(str(CHECKOUT)).build(directory=str(tmp_path), versions=["standard"])
    site, home, folder = tmp_path / "site", tmp_path / "home", tmp_path / "my folder"
    zipfile.ZipFile(wheel).extractall(site)
    folder.mkdir()
    assert Path(wheel).stat().st_size < 80e6
    for pattern in [*SOURCES.split(), "docs/site/*.py", "docs/site/*/**/*.*"]:  # of the site
        needed = {path.relative_to(CHECKOUT) for path in CHECKOUT.glob(pattern)}
        lacking = {path for path in needed if not (site / "decenter" / path).is_file()}
        assert needed and {path.suffix for path in lacking} <= {".pyc"}
    packed = sorted(site.rglob("*.parquet"))

    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": str(site), "XDG_DATA_HOME": str(home)}
        done = subprocess.run(
            [sys.executable, *arguments],
            cwd=folder,
            env=environment,
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    assert python("-c", "import decenter; print(decenter.__file__)").startswith(str(site))
    python("-m", "decenter", "reproduce", "2")
    table = "figures/02_random_search/hiba-table-3.1.csv"
    assert (folder / table).read_bytes() == (CHECKOUT / table).read_bytes()

    python("-m", "decenter", "notebooks")
    edited = folder / "notebooks" / "00_start_here.ipynb"
    edited.write_text("mine")
    assert "Kept your" in python("-m", "decenter", "notebooks")
    assert (edited.read_text(), len(list(edited.parent.iterdir()))) == ("mine", 14)

    if sys.platform == "linux":  # elsewhere the user's data folder cannot be moved this way
        python("-m", "decenter", "run", "jade-10", "--functions", "1", "--runs", "11")
        assert len(list(home.rglob("*.parquet"))) == 2
    assert sorted(site.rglob("*.parquet")) == packed
