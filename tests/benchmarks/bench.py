"""Time decenter beside its peers and its first release. It needs an idle Linux machine.

`make bench` runs the default sections. docs/performance.md has the method and the figures.
"""

import argparse
import contextlib
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import commands
import costs
from tabulate import tabulate
from timing import mean_of

import released

SCRIPT = Path(__file__).resolve()
AVX2 = {"NUMBA_CPU_NAME": "haswell", "NUMBA_CPU_FEATURES": "+avx2,+fma"}

# A check is (what, measured, target, whether the measurement may not exceed it).
Check = tuple[str, float, float, bool]


def show(headers: list[str], rows: list[list[object]]) -> None:
    print(tabulate(rows, headers, "pipe", floatfmt=".3g"), end="\n\n", flush=True)


def run_checks(max_evals: int) -> list[Check]:
    methods = {"DE/rand/1/exp": {"method": "de", "crossover": "exp"}}
    methods |= {name: {"method": name.lower()} for name in ("DE", "DCDE", "CSHADE")}
    races = dict(released.whole_runs(methods, max_evals))
    means = {name: mean_of(each) for name, each in races.items()}
    show(
        [f"Run of {max_evals:,}", "Now, µs a point", "bec98019, µs a point", "Times faster"],
        [[name, *race] for name, race in means.items()],
    )
    show(
        ["Times faster", *(f"f{function}" for function in range(1, 16))],
        [[name, *(round(race.ratio, 1) for race in each)] for name, each in races.items()],
    )
    return [
        (f"{name} runs, times faster", race.ratio, 2.5 if "exp" in name else 1.3, False)
        for name, race in means.items()
    ]


def change_checks() -> list[Check]:
    races = {
        f"One {changed}, batches of {rows}": mean_of(
            costs.few_changes(function, rows, changed) for function in range(1, 16)
        )
        for rows in (50, 1)
        for changed in ("variable", "group")
    }
    show(
        ["Changed", "Incremental, µs a point", "Full, µs a point", "Times faster"],
        [[work, *race] for work, race in races.items()],
    )
    return [(f"{work}, times faster", race.ratio, 8, False) for work, race in races.items()][:2]


def peer_checks() -> list[Check]:
    import peers  # the other sections need none of them

    large = [peers.cec2013(function) for function in range(1, 16)]
    cec2017 = {dim: mean_of(peers.cec2017(f, dim) for f in range(1, 31)) for dim in (100, 30)}
    rows = [  # work, peer, least ratio wanted, race
        ("CEC2013 LSGO, mean of 15", "cec2013lsgo", 21, mean_of(large)),
        ("CEC2013 LSGO, least gain", "cec2013lsgo", 3, min(large, key=lambda race: race.ratio)),
        ("CEC2017, mean of 30, D=100", "minionpy", 5, cec2017[100]),
        ("CEC2017, mean of 30, D=30", "minionpy", 3, cec2017[30]),
        ("CEC2005, mean of 25, D=30", "optproblems", 30, mean_of(map(peers.cec2005, range(1, 26)))),
        ("DE run, Rosenbrock, D=1000", "pygmo", 9, peers.de_on_rosenbrock(1000)),
        ("DE run, Rosenbrock, D=30", "pygmo", 2.5, peers.de_on_rosenbrock(30)),
        ("DE run, NumPy sphere, D=1000", "SciPy", 8, peers.de_on_numpy_sphere(1000)),
        ("DE run, NumPy sphere, D=30", "SciPy", 8, peers.de_on_numpy_sphere(30)),
        ("GDE3 run, ZDT1, D=1000", "pymoo", 20, peers.gde3_on_zdt1()),
        ("MOEA/D-DRA run, UF1, N=600", "pygmo", 3, peers.moead_on_uf1()),
    ]
    show(
        ["Work", "Peer", "Ours, µs a point", "Peer, µs a point", "Times faster"],
        [[work, peer, *race] for work, peer, _, race in rows],
    )
    return [(f"{work}, times faster", race.ratio, least, False) for work, _, least, race in rows]


def avx2_checks() -> list[Check]:
    """The peers again, with our code compiled for Haswell. The targets do not apply to it."""
    subprocess.run([sys.executable, SCRIPT, "peers"], env=os.environ | AVX2)
    return []


def step_checks() -> list[Check]:
    steps = {
        method: costs.step_cost(method) for method in ("de", "dcde", "shade", "cshade", "ande")
    }
    show(["Method", "µs a point beyond the evaluation"], list(map(list, steps.items())))
    shares = [[f"f{f}", 100 * costs.share_of_arithmetic_limit(f)] for f in (1, 8)]
    show(["CEC2013", "% of the arithmetic limit"], shares)
    dearest = max(steps[method] for method in ("shade", "cshade", "ande"))
    return [("SHADE, CSHADE and ANDE over what DE adds", dearest / steps["de"], 3, True)]


def growth_checks() -> list[Check]:
    with tempfile.TemporaryDirectory() as cache:
        f8 = "'cec2013lsgo', 8", "dcde"
        compiling = costs.start_and_memory(*f8, 50_000, cache)[2]
        importing, warm, short = costs.start_and_memory(*f8, 50_000, cache)
        long = costs.start_and_memory(*f8, 1_050_000, cache)[2]
        costs.start_and_memory("'yao', 9", "de", 100, cache)  # compile before memory is measured
        rows = [
            [
                dim,
                costs.nanoseconds_per_variable(dim),
                costs.start_and_memory(f"'yao', 9, dim={dim}", "de", 1000, cache)[2],
            ]
            for dim in (100, 1000, 10_000)
        ]
    show(["D", "ns per variable and evaluation", "Peak MB"], rows)
    return [
        ("time per variable, D=10000 over D=1000", rows[2][1] / rows[1][1], 2, True),
        ("MB of a run with short cuts", long, 300, True),
        ("MB while compiling", compiling, 300, True),
        ("MB added by a million evaluations", long - short, 5, True),
        ("seconds to import minimize", importing, 2, True),
        ("seconds of a first run, with a warm cache", warm, 2, True),
    ]


def start_checks() -> list[Check]:
    short, long = released.first_run(100, rounds=3), released.first_run(3_000_000, rounds=1)
    show(
        ["First run, empty cache", "Now, seconds", "bec98019, seconds", "Times faster"],
        [["100 evaluations", *short], ["3,000,000 evaluations", *long]],
    )
    return [("first minimize, times faster", short.ratio, 1.5, False)]


def command_checks() -> list[Check]:
    helping, status = commands.cost("--help", rounds=3), commands.cost("status", rounds=3)
    tenfold = commands.status_at_ten_times_the_runs()
    show(
        ["Command", "Seconds", "Peak MB"],
        [["--help", *helping], ["status", *status], ["status, ten times the runs", *tenfold]],
    )
    return [
        ("seconds of --help", helping[0], 0.5, True),
        ("seconds of status", status[0], 3, True),
        ("MB of status", status[1], 400, True),
        ("time of status, ten times the runs over once", tenfold[0] / status[0], 10, True),
        ("memory of status, ten times the runs over once", tenfold[1] / status[1], 10, True),
        ("two workers, times faster", commands.speedup_of_two_workers(), 1.8, False),
    ]


def main() -> int:
    sections = {  # each with the cores that it gets
        "runs": (1, lambda: run_checks(args.max_evals)),
        "changes": (1, change_checks),
        "peers": (1, peer_checks),
        "steps": (1, step_checks),
        "growth": (1, growth_checks),
        "start": (1, start_checks),
        "commands": (2, command_checks),
        "reproduce": (2, lambda: [("seconds of reproduce", commands.reproduce(), 150, True)]),
        "avx2": (1, avx2_checks),
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"of {', '.join(sections)} (default: not avx2)")
    parser.add_argument("--max-evals", type=int, default=200_000, help="in the section `runs`")
    args = parser.parse_args()
    if unknown := set(args.names) - set(sections):
        parser.error(f"no section {unknown.pop()!r}: choose from {', '.join(sections)}")

    cores, all_met = sorted(os.sched_getaffinity(0)), True
    for name in args.names or list(sections)[:-1]:
        print(f"## {name}\n", flush=True)
        start, (count, measure) = time.perf_counter(), sections[name]
        os.sched_setaffinity(0, cores[:count])
        for what, value, target, is_limit in measure():
            met = value <= target if is_limit else value >= target
            bound = "at most" if is_limit else "at least"
            print(f"{'met:   ' if met else 'MISSED:'} {what}: {value:.3g} ({bound} {target})")
            all_met &= bool(met)
        print(f"({time.perf_counter() - start:.0f} s)\n", flush=True)
    return 0 if all_met else 1


if __name__ == "__main__":
    # cec2013lsgo writes result files into the current folder.
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        sys.exit(main())
