"""A study's runs in the formats that other tools read."""

import json
import logging
import re
import sys
from bisect import bisect_right
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path
from typing import Any

from .._base.files import write_whole
from ..experiments.runs import Run
from ..problems import Problem
from .results import Results

_PERCENTS = (1, 2, 3, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100)  # CEC2017's checkpoints

Group = tuple[int, str, int]  # a function's number, name and dimension


def write_competition(results: Results, folder: Path) -> None:
    early = set()
    for _, stem, (number, _, dim), runs in _grouped(results):
        columns = []
        for function, _, run in runs:
            errors = [run.error]
            if not run.has_front:
                wanted = [max(run.nfev[-1] * percent // 100, 1) for percent in _PERCENTS]
                early |= {p for p, n in zip(_PERCENTS, wanted, strict=True) if n not in run.nfev}
                errors = [run.errors[bisect_right(run.nfev, n) - 1] for n in wanted]
            floor = results.floor(function)
            columns.append([f"{0 if abs(error) < floor else error:.16e}" for error in errors])
        text = "".join(" ".join(row) + "\n" for row in zip(*columns, strict=True))
        write_whole(folder / f"{stem}_{number}_{dim}.txt", text)
    if early:
        logging.getLogger("decenter").warning(
            f"The runs have no checkpoint at {', '.join(f'{p}%' for p in sorted(early))} of the "
            "budget. Those rows hold the error at the checkpoint before, which is no lower."
        )


def write_ioh(results: Results, folder: Path) -> None:
    results.require_one_objective("IOHanalyzer's format")
    indexes: dict[Path, dict[str, Any]] = {}
    for method, stem, (number, name, dim), runs in _grouped(results):
        title = f"f{number}_{_file_name(name)}"
        path, lines, summaries = f"data_{title}/IOHprofiler_f{number}_DIM{dim}.dat", [], []
        for _, instance, run in runs:
            lines += ["evaluations raw_y", *map("{} {!r}".format, run.nfev, run.errors)]
            found = run.nfev[run.best.index(run.best[-1])]
            # JSON has no infinity, and the store keeps no points.
            best = {"evals": found, "y": min(run.error, sys.float_info.max), "x": []}
            summaries.append({"instance": instance, "evals": run.nfev[-1], "best": best})
        write_whole(folder / stem / path, "\n".join(lines) + "\n")
        index: dict[str, Any] = {
            "version": "0.4.2",  # of ioh, whose logger sets the format
            "suite": results.ours.suite or "unknown_suite",
            "function_id": number,
            "function_name": name,
            "maximization": False,
            "algorithm": {"name": method, "info": f"decenter {version('decenter')}, checkpoints"},
            "attributes": ["evaluations", "raw_y"],
            "scenarios": [],
        }
        index = indexes.setdefault(folder / stem / f"IOHprofiler_{title}.json", index)
        index["scenarios"].append({"dimension": dim, "path": path, "runs": summaries})
    for file, index in indexes.items():
        write_whole(file, json.dumps(index, indent=1))


def _grouped(results: Results) -> Iterator[tuple[str, str, Group, list[tuple[Any, int, Run]]]]:
    """A method, its name in a file's, and its runs on all instances of a function."""
    numbered, stems = _numbered(results), list[str]()
    for method in results.methods:
        stem = _file_name(method)
        while stem.casefold() in stems:
            stem += "+"
        stems.append(stem.casefold())
        groups: dict[Group, list[tuple[Any, int, Run]]] = {}
        for function, (group, instance) in numbered.items():
            for run in results.runs[function, method]:
                groups.setdefault(group, []).append((function, instance, run))
        yield from ((method, stem, group, runs) for group, runs in groups.items())


def _numbered(results: Results) -> dict[Any, tuple[Group, int]]:
    """Problems of one suite keep their numbers and instances. Any others count from 1."""
    counted, known, names = {}, {}, set[Any]()
    for place, function in enumerate(results.functions, start=1):
        problem = results.problem(function)
        counted[function] = (place, results.name(function), problem.dim), 1
        if isinstance(problem, Problem):
            known[function] = (problem.function, problem.suite, problem.dim), 1
            names.add(problem.suite)
        elif facts := getattr(problem.keywords["fun"], "meta_data", None):  # ioh's
            known[function] = (facts.problem_id, facts.name, problem.dim), facts.instance
            names.add(type(problem.keywords["fun"]).__base__)
    return known if len(names) == 1 and len(set(known.values())) == len(counted) else counted


def _file_name(label: str) -> str:
    return re.sub(r"[^\w+=-]+", "-", label)[:50].strip("-") or "unnamed"
