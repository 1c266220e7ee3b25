"""The `decenter` command. Each subcommand imports its own needs, so that `--help` is quick."""

import argparse
import math
import sys
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

from . import __version__

if TYPE_CHECKING:
    from .experiments.store import Store
    from .report.study import Study


def main(argv: Sequence[str] | None = None) -> int:
    args = _parser().parse_args(argv)
    from .experiments.store import StoreError

    try:
        return args.command(args)
    except BrokenPipeError:  # as after `| head`
        return 0
    except (ValueError, TypeError, OSError, StoreError) as error:
        print(f"decenter: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("\nInterrupted. Every finished run is kept: repeat the command.", file=sys.stderr)
        return 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="decenter", description="Rerun papers on differential evolution, and redraw them."
    )
    parser.add_argument("--version", action="version", version=f"decenter {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    reproduce = commands.add_parser("reproduce", help="run the notebooks: every figure and table")
    reproduce.set_defaults(command=_reproduce)
    add = reproduce.add_argument
    add("notebooks", nargs="*", metavar="NAME", help="a notebook, or an output's id (default: all)")
    add("--profile", default="stored", metavar="P", help="stored (default), smoke or paper")
    add("--out", type=Path, metavar="DIR", help="default: figures; with -p, trials/figures")
    add("--refresh", action="store_true", help="also save the outputs in the checkout's notebooks")

    trace = commands.add_parser("trace", help="the runs behind a figure or table, and a replay")
    trace.set_defaults(command=_trace)
    trace.add_argument("id", metavar="ID", help="such as hiba-table-4.10")

    run = commands.add_parser("run", help="compute the runs that the store lacks")
    run.set_defaults(command=_run)
    run.add_argument("--minutes", type=float, metavar="N", help="start no run after this time")
    run.add_argument("--scheduler", metavar="ADDRESS", help="of a Dask cluster to compute on")

    status = commands.add_parser("status", help="runs stored and wanted, and the CPU time needed")
    status.set_defaults(command=_status)

    check = commands.add_parser("verify", help="recompute stored runs and compare the bits")
    check.set_defaults(command=_verify)
    add = check.add_argument
    add("--sample", type=int, metavar="N", help="N random runs (default: one of every cell)")
    add("--full", action="store_true", help="whole runs, and not only their start")
    add("--longest", type=float, default=math.inf, metavar="S", help="only runs of up to S seconds")
    add("--discard", action="store_true", help="remove the runs that turn out to be stale")

    pack = commands.add_parser("pack", help="join the store's small files into packs")
    pack.set_defaults(command=_pack)

    compare = commands.add_parser("compare", help="rank your results against the stored runs")
    compare.set_defaults(command=_compare)
    add = compare.add_argument
    add(
        "file", nargs="+", type=Path, metavar="FILE",
        help="files or folders: a row per run (algorithm, suite, function, run, error), a column "
        "per algorithm, or a competition's matrices such as JADE_5_30.txt",
    )  # fmt: skip
    add("--suite", help="for files that do not name it, such as cec2017")
    add("--evaluations", metavar="N", help="the budget of a run, for files that do not name it")
    add("--out", type=Path, default="comparison", metavar="DIR", help="default: comparison")
    add("--study", help="as `status` lists them (default: chosen by suite, dim and evaluations)")
    add("--encoding", help="of a text file, such as cp1251 (default: detected)")
    add("--decimal", metavar="MARK", help="point or comma (default: detected)")
    add("--plain-ackley", action="store_true", help="CEC2013 was run with ackley='plain'")

    for name, action, meaning in [
        ("notebooks", _copy_notebooks, "copy the notebooks into a folder, for JupyterLab"),
        ("site", _site, "build the course, its slides and the manual as a site"),
    ]:
        command = commands.add_parser(name, help=meaning)
        command.set_defaults(command=action)
        add = command.add_argument
        add("folder", nargs="?", type=Path, default=name, metavar="DIR", help=f"default: {name}")
        if name == "notebooks":
            add("--student", action="store_true", help="leave out the exercises' solutions")

    for command in (run, status):
        add = command.add_argument
        add("studies", nargs="*", metavar="STUDY", help="as `status` lists them (default: all)")
        add("--runs", type=int, metavar="N", help="runs per cell (default: the paper's)")
        add("--budget", type=float, default=1.0, metavar="X", help="a fraction of the paper's")
    for command in (run, status, trace, check):
        command.add_argument("--functions", metavar="LIST", help="only these, such as 1,2,12")
    for command in (trace, check):
        command.add_argument("--method", metavar="NAME", help="only this one, such as dcde")
    for command in (reproduce, trace):
        command.add_argument(
            "-p", dest="parameters", nargs=2, action="append", default=[],
            metavar=("NAME", "VALUE"), help="set a notebook parameter, such as: -p budget 0.01",
        )  # fmt: skip
    for command in (run, check):
        command.add_argument("--workers", type=int, metavar="N", help="default: all cores")
    for command in (run, status, check, pack, compare):
        command.add_argument("--store", type=Path, metavar="DIR", help="default: the project's")
    return parser


def _reproduce(args: argparse.Namespace) -> int:
    from .course.reproduce import reproduce

    reproduce(args.notebooks, args.profile, dict(args.parameters), args.out, args.refresh)
    return 0


def _trace(args: argparse.Namespace) -> int:
    from .course.trace import describe, narrowed, runs_behind

    functions = _functions(args)
    caption, used = runs_behind(args.id, dict(args.parameters))
    runs = describe(narrowed(used, functions, args.method)) if used else "It uses no stored run."
    _print(f"{args.id}. {caption}\n\n{runs}")
    return 0


def _print(text: str) -> None:
    encoding = sys.stdout.encoding  # a console may lack a name's letters
    print(text.encode(encoding, "replace").decode(encoding))


def _functions(args: argparse.Namespace) -> list[int] | None:
    from ._base import checks

    return None if args.functions is None else checks.function_numbers(args.functions)


def _compare(args: argparse.Namespace) -> int:
    from .compare import compare_file

    markdown = compare_file(
        args.file, args.out, args.study, args.store, args.encoding, args.decimal, args.plain_ackley,
        args.suite, args.evaluations,
    )  # fmt: skip
    _print(f"{markdown}\nThe tables and the plot are in {args.out}.")
    return 0


def _copy_notebooks(args: argparse.Namespace) -> int:
    from .course.book import copy_notebooks

    for path in copy_notebooks(args.folder, args.student):
        risk = " It may hold the solutions." * args.student
        print(f"Kept your {path}, which differs from ours.{risk}")
    print(f'Open them with: jupyter lab "{args.folder / "00_start_here.ipynb"}"')
    return 0


def _site(args: argparse.Namespace) -> int:
    from .course.site import build_site

    print(f"Open {build_site(args.folder)}")
    return 0


def _run(args: argparse.Namespace) -> int:
    from ._base import checks
    from ._core.processes import worker_count
    from .experiments import Plan, open_store

    worker_count(args.workers)  # a bad number is refused before the seconds of planning
    minutes = math.inf if args.minutes is None else args.minutes
    checks.number("--minutes", minutes, 0, math.inf)
    plan = Plan(_chosen_studies(args), open_store(args.store, trial=args.budget < 1))
    done = plan.compute(args.workers, minutes, args.scheduler)
    print(f"Computed {done} runs into {plan.store.folder}; {plan.missing()} are still missing.")
    return 0


def _status(args: argparse.Namespace) -> int:
    from tabulate import tabulate

    from .experiments import Plan

    studies, store = _chosen_studies(args), _existing_store(args.store, trial=args.budget < 1)
    groups = [(name, list(group)) for name, group in groupby(studies, lambda study: study.name)]
    if len(groups) > 1:
        groups.append(("all (shared cells once)", studies))
    rows = []
    for name, group in groups:
        plan = Plan(group, store)
        jobs, fewest = plan.jobs(), min(map(len, store.seconds_of(plan.wanted).values()))
        stored = plan.total - sum(len(job.seeds) for job in jobs)
        hours = sum(job.expected_ms for job in jobs) / 3.6e6
        rows.append([name, len(plan.wanted), fewest, stored, plan.total, hours])
    headers = ["study", "cells", "fewest runs", "runs stored", "runs wanted", "CPU hours needed"]
    print(tabulate(rows, headers, floatfmt=".2f"))
    return 0


def _verify(args: argparse.Namespace) -> int:
    from .experiments.verify import REPLAYED_EVALS, verify

    store = _existing_store(args.store)
    verdict = verify(
        store, args.sample, args.full, args.workers, args.longest,
        functions=_functions(args), method=args.method,
    )  # fmt: skip
    if verdict.replayed == 0:
        raise ValueError(f"there are no runs to verify in {store.folder}")
    extent = "in full" if args.full else f"for their first {REPLAYED_EVALS} evaluations"
    print(f"Replayed {verdict.replayed} runs of {verdict.cells} cells {extent}.")
    for path, difference in sorted(verdict.stale.items()):
        print(f"Stale: {path} ({difference})")
        if args.discard:
            store.discard(path, verdict.stale_cells[path])
    if verdict.stale:
        remedy = "Their stale runs are removed" if args.discard else "Repeat with --discard"
        print(f"{remedy}; `decenter run` then computes them again.")
        return 1
    print("All bits are equal.")
    return 0


def _pack(args: argparse.Namespace) -> int:
    store = _existing_store(args.store)
    print(f"Packed {store.pack()} files in {store.folder}.")
    return 0


def _existing_store(folder: Path | None, trial: bool = False) -> "Store":
    from .experiments import open_store

    store = open_store(folder, trial)
    if folder is not None and not store.folder.is_dir():
        raise FileNotFoundError(f"there is no store at {folder}: no such folder")
    return store


def _chosen_studies(args: argparse.Namespace) -> list["Study"]:
    from .experiments import open_store
    from .experiments.design import require_functions
    from .papers.catalogue import studies_named

    functions = _functions(args)
    studies = studies_named(args.studies, lambda: open_store(args.store))
    require_functions(studies, functions)
    narrowed = [study.narrowed(args.budget, functions, args.runs) for study in studies]
    return [study for study in narrowed if study.functions]
