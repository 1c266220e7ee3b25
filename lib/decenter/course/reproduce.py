"""Run the notebooks with papermill."""

import logging
import re
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import partial
from pathlib import Path
from typing import Any

import nbformat
import papermill
from nbclient.exceptions import DeadKernelError
from traitlets.config import Config

from .._base import checks
from .._base.files import write_whole
from .._base.paths import CHECKOUT
from .._core.processes import worker_count
from ..experiments.store import open_store
from ..experiments.workers import run_jobs
from . import book
from .kernel import OwnKernel
from .outputs import find_output
from .parameters import Parameters

_MOST_AT_ONCE = 4  # each notebook takes up to a gigabyte
_NOTEBOOK = re.compile(r"^\d+$|\b\d\d_|\.ipynb$")  # any other name is an output's id


@dataclass(frozen=True)
class _Job:
    source: Path
    executed: Path
    parameters: dict[str, Any]


def reproduce(
    names: Sequence[str] = (),
    profile: str = "stored",
    parameters: dict[str, Any] | None = None,
    out: Path | None = None,
    refresh: bool = False,
) -> Path:
    """Run the named notebooks, or all, or make the outputs with these ids. Returns their folder.

    The executed copies go beside the figures. Only `refresh` touches the notebooks themselves.
    """
    ids = [name for name in names if not _NOTEBOOK.search(name)]
    outputs = [find_output(name) for name in ids]
    whole = [name for name in names if name not in ids]
    notebooks = find_notebooks(whole) if whole or not ids else []
    given = {"profile": profile, "out": out, **(parameters or {})}
    checked, values = checked_parameters([*notebooks, *(o.notebook for o in outputs)], given)
    if refresh and ids:
        raise ValueError("--refresh needs whole notebooks, and not the id of one output")
    if refresh and (CHECKOUT is None or checked != Parameters()):
        raise ValueError("--refresh needs a checkout, the stored profile and default parameters")
    folder = checked.output_folder()
    values["out"] = str(folder)

    jobs = [
        _Job(path, folder / path.stem / path.name, taken_by(path, values))
        for path in dict.fromkeys(notebooks)
    ]
    finished: set[Path] = set()
    if not checked.gives_stored_results and checked.profile != "smoke":
        print(f"New runs go to {open_store(checked.store, trial=True).folder}.", flush=True)

    def report(job: _Job, seconds: float) -> None:
        if refresh:
            _save_outputs(job.executed, job.source)
        finished.add(job.source)
        title = f"[{len(finished)}/{len(jobs)}] {job.source.stem}"
        print(f"{title}: {seconds:.0f} s, outputs in {job.executed.parent}", flush=True)

    # A notebook that computes runs takes every core itself, and the next may need those runs.
    if len(jobs) > 1 and checked.gives_stored_results:
        workers = min(worker_count(None), _MOST_AT_ONCE)
        print(f"Running {len(jobs)} notebooks, {workers} at a time.", flush=True)
        # The last notebooks are the longest, and would otherwise run alone at the end.
        run_jobs(partial(_execute, bar=False), jobs[::-1], report, workers)
    else:
        for job in jobs:
            report(job, _execute(job))
    for output in outputs:
        from .excerpt import make  # only this needs matplotlib in the command's own process

        make(output, taken_by(output.notebook, values))
        print(f"Wrote {folder / output.notebook.stem / output.name}.{output.suffix}", flush=True)
    book.write_gallery(folder)
    if refresh and CHECKOUT:
        readme = CHECKOUT / "README.md"
        write_whole(readme, book.with_verdict(readme.read_text("utf-8"), folder))
    return folder


def checked_parameters(
    notebooks: Sequence[Path], given: dict[str, Any]
) -> tuple[Parameters, dict[str, Any]]:
    """So that a bad value fails before any notebook starts. Also the given ones, converted."""
    every = dict.fromkeys(field.name for field in fields(Parameters))
    offered = {name: None for path in notebooks for name in taken_by(path, every)}
    checked = Parameters(**{checks.one_of("parameter", k, offered): v for k, v in given.items()})
    return checked, {name: getattr(checked, name) for name in given}


def taken_by(notebook: Path, values: dict[str, Any]) -> dict[str, Any]:
    taken = papermill.inspect_notebook(_literally(notebook))
    return {name: value for name, value in values.items() if name in taken}


def find_notebooks(names: Sequence[str]) -> list[Path]:
    """Each name may be "03_center_based_de", its file's name or path, "03" or "3"."""
    known = {path.stem: path for path in book.all_notebooks()}
    by_number = {stem[:2]: stem for stem in known}
    stems = [by_number.get(name.zfill(2), Path(name).stem) for name in names] or list(known)
    return [known[checks.one_of("notebook", stem, known)] for stem in stems]


def _execute(job: _Job, bar: bool = True) -> float:
    """Returns the seconds that it took."""
    source, executed, start = job.source, job.executed, time.monotonic()
    executed.parent.mkdir(parents=True, exist_ok=True)
    logging.getLogger("papermill").setLevel(logging.CRITICAL)  # it would repeat every output
    try:
        papermill.execute_notebook(
            _literally(source),
            _literally(executed),
            job.parameters,
            progress_bar=bar and {"desc": source.stem, "leave": False, "disable": None},
            request_save_on_cell_execute=False,
            coalesce_streams=True,  # else the timing decides where printed text is split
            config=Config(KernelManager={"transport_encryption": "auto"}),
            kernel_manager_class=OwnKernel,
            stderr_file=sys.stderr,  # where a study's own progress bar goes
        )
    except papermill.PapermillExecutionError as error:
        raise ChildProcessError(
            f"{source.stem} failed in cell In [{error.exec_count}]: {error.ename}: {error.evalue}\n"
            f"The notebook up to that cell is in {executed}"
        ) from error
    except DeadKernelError as error:
        raise ChildProcessError(
            f"the kernel of {source.stem} died: it was killed or out of memory"
        ) from error
    return time.monotonic() - start


def _literally(path: Path) -> str:
    """papermill fills in the braces of a path."""
    return str(path).replace("{", "{{").replace("}", "}}")


def _save_outputs(executed: Path, source: Path) -> None:
    """Copy the outputs, and nothing that names a time or a folder of this machine."""
    outputs = {cell.id: cell.get("outputs") for cell in nbformat.read(executed, as_version=4).cells}
    notebook = nbformat.read(source, as_version=4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for count, cell in enumerate(code, start=1):
        cell.execution_count = count
        cell.outputs = [output for output in outputs[cell.id] if output.get("name") != "stderr"]
        for output in cell.outputs:
            if "execution_count" in output:
                output.execution_count = count
    write_whole(source, nbformat.writes(notebook) + "\n")
