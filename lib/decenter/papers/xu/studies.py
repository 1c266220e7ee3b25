"""The studies of Xu (2016)."""

from dataclasses import replace

from ...experiments.design import Methods
from ...report.study import Study
from .. import NOT_IN_PAPER

# Table 4.3, in thousands.
_YAO_BUDGETS = (150, 200, 500, 500, 2000, 150, 300, 900, 500, 150, 200, 150, 150)
_YAO_BUDGETS_FIXED = (10, 400, 10, 10, 10, 10, 20, 10, 10, 10)


def _by_name(*names: str) -> Methods:
    return {name: {"method": name.lower()} for name in names}


_classical = Study(
    name="mpcde-yao",
    methods=_by_name("PC", "MPCDE", "FEP"),
    suite="yao",
    functions=range(1, 24),
    max_evals=2_000_000,
    evals_by_function={
        function: 1000 * thousands
        for function, thousands in enumerate(_YAO_BUDGETS + _YAO_BUDGETS_FIXED, start=1)
    },
    runs=50,
)
_scalable = replace(_classical, functions=range(1, 14), runs=10, stated=NOT_IN_PAPER)

_cec2005 = [
    Study(
        name=f"mpcde-cec2005-{dim}",
        methods=_by_name("MPCDE"),
        suite="cec2005",
        functions=range(1, 26),
        problem_options={"dim": dim},
        max_evals=10_000 * dim,
        runs=25,
    )
    for dim in (10, 30, 50)
]

MPCDE = [
    _classical,
    Study(
        name="mpcde-500k",
        methods={
            **_by_name("MPCDE"),
            # Vesterstrom and Thomsen's DE, whose results the thesis quotes.
            "DE": {"method": "de", "crossover": "exp", "population_size": 100},
            **_by_name("PSO", "ABC", "SEA"),
        },
        suite="yao",
        functions=range(1, 24),
        max_evals=500_000,
        runs=30,
    ),
    *_cec2005,
    # Algorithm 4.2 only ever steps upwards, so the direction of a shift could matter.
    replace(_scalable, name="mpcde-shifted-up", problem_options={"shift": 0.1}),
    replace(_scalable, name="mpcde-shifted-down", problem_options={"shift": -0.1}),
    replace(
        _classical,
        name="pc-readings",
        methods={**_by_name("PC"), "PC fresh": {"method": "pc", "guesses": "fresh"}},
        runs=10,
        stated=NOT_IN_PAPER,
    ),
    replace(
        _cec2005[0],
        name="mpcde-readings",
        methods={
            **_by_name("MPCDE"),
            "MPCDE fresh": {"method": "mpcde", "guesses": "fresh"},
            "MPCDE replace": {"method": "mpcde", "renewal": "replace"},
            "MPCDE plain": {"method": "mpcde", "gamma_1": 1e300},  # Algorithm 4.2 never applies
            "DE": {"method": "de", "CR": 0.8},
        },
        runs=10,
        stated=NOT_IN_PAPER,
    ),
]

_cec2009 = Study(
    name="moead",
    methods={
        "MOEA/D-PC": {"method": "moead-pc", "front_size": 100},
        "MOEA/D-DRA": {"method": "moead-dra", "front_size": 100},
        "MOPC": {"method": "mopc"},
    },
    suite="uf",
    functions=range(1, 11),
    options_by_function={f: {"population_size": 1000, "front_size": 150} for f in (8, 9, 10)},
    max_evals=300_000,
    runs=30,
)
_every_variable = {"MOEA/D-PC all": {**_cec2009.methods["MOEA/D-PC"], "gaussian": "all"}}

MOEAD_PC = [
    _cec2009,
    replace(_cec2009, name="moead-readings", methods=_every_variable, runs=10, stated=NOT_IN_PAPER),
]

BY_NOTEBOOK = {"05_mpcde": MPCDE, "06_moead_pc": MOEAD_PC}
