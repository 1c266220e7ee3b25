"""The 30 functions of the CEC2017 competition on bound-constrained optimisation.

Awad, Ali, Liang, Qu and Suganthan (2016). The numbers and the values are those of the organisers'
C++ code, which departs from their report in the places marked "as the code has it".
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats, Ints, kernel
from ..kernels.elementary import exp
from . import cec2017_bases as bases
from . import classics
from .combinations import Plus, Term, blend, squared_distances, values_of_each
from .constants import constants
from .problem import Deferred, Formula, Problem

DIMS = (10, 30, 50, 100)

# name: (formula, the scale that maps the box onto its usual range)
_BASES: dict[str, tuple[Callable[[Floats], Floats], float]] = {
    "Ackley": (classics.ackley, 1),
    "bent cigar": (bases.bent_cigar, 1),
    "different powers": (bases.different_powers, 1),
    "discus": (bases.discus, 1),
    "elliptic": (classics.elliptic, 1),
    "Griewank": (classics.griewank, 6),
    "Griewank-Rosenbrock": (classics.griewank_rosenbrock_at_origin, 0.05),
    "HappyCat": (bases.happy_cat, 0.05),
    "HGBat": (bases.hgbat, 0.05),
    "Katsuura": (bases.katsuura, 0.05),
    "Levy": (bases.levy, 1),
    "Rastrigin": (classics.rastrigin, 0.0512),
    "Rosenbrock": (classics.rosenbrock_at_origin, 0.02048),
    "Schaffer F6": (classics.schaffer_f6, 1),
    "Schaffer F7": (bases.schaffer_f7, 1),
    "Schwefel": (bases.schwefel, 10),
    "Weierstrass": (classics.weierstrass, 0.005),
    "Zakharov": (bases.zakharov, 1),
}
# f8's rounding has no effect as the code has it, which leaves Rastrigin's function.
_SIMPLE = {
    1: "bent cigar", 2: "different powers", 3: "Zakharov", 4: "Rosenbrock", 5: "Rastrigin",
    6: "Schaffer F7", 7: "Lunacek", 8: "Rastrigin", 9: "Levy", 10: "Schwefel",
}  # fmt: skip
# Each base function, with its tenths of the variables.
_HYBRIDS = {
    11: {"Zakharov": 2, "Rosenbrock": 4, "Rastrigin": 4},
    12: {"elliptic": 3, "Schwefel": 3, "bent cigar": 4},
    13: {"bent cigar": 3, "Rosenbrock": 3, "Lunacek": 4},
    14: {"elliptic": 2, "Ackley": 2, "Schaffer F7": 2, "Rastrigin": 4},
    15: {"bent cigar": 2, "HGBat": 2, "Rastrigin": 3, "Rosenbrock": 3},
    16: {"Schaffer F6": 2, "HGBat": 2, "Rosenbrock": 3, "Schwefel": 3},
    17: {"Katsuura": 1, "Ackley": 2, "Griewank-Rosenbrock": 2, "Schwefel": 2, "Rastrigin": 3},
    18: {"elliptic": 2, "Ackley": 2, "Rastrigin": 2, "HGBat": 2, "discus": 2},
    19: {"bent cigar": 2, "Rastrigin": 2, "Griewank-Rosenbrock": 2, "Weierstrass": 2,
         "Schaffer F6": 2},
    20: {"HGBat": 1, "Katsuura": 1, "Ackley": 2, "Rastrigin": 2, "Schwefel": 2, "Schaffer F7": 2},
}  # fmt: skip
# Each component, a base function or the number of a hybrid, with its (sigma, lambda).
_COMPOSITIONS: dict[int, dict[str | int, tuple[float, float]]] = {
    21: {"Rosenbrock": (10, 1), "elliptic": (20, 1e-6), "Rastrigin": (30, 1)},
    22: {"Rastrigin": (10, 1), "Griewank": (20, 10), "Schwefel": (30, 1)},
    23: {"Rosenbrock": (10, 1), "Ackley": (20, 10), "Schwefel": (30, 1), "Rastrigin": (40, 1)},
    24: {"Ackley": (10, 10), "elliptic": (20, 1e-6), "Griewank": (30, 10), "Rastrigin": (40, 1)},
    25: {"Rastrigin": (10, 10), "HappyCat": (20, 1), "Ackley": (30, 10), "discus": (40, 1e-6),
         "Rosenbrock": (50, 1)},
    26: {"Schaffer F6": (10, 5e-4), "Schwefel": (20, 1), "Griewank": (20, 10),
         "Rosenbrock": (30, 1), "Rastrigin": (40, 10)},
    27: {"HGBat": (10, 10), "Rastrigin": (20, 10), "Schwefel": (30, 2.5),
         "bent cigar": (40, 1e-26), "elliptic": (50, 1e-6), "Schaffer F6": (60, 5e-4)},
    28: {"Ackley": (10, 10), "Griewank": (20, 10), "discus": (30, 1e-6), "Rosenbrock": (40, 1),
         "HappyCat": (50, 1), "Schaffer F6": (60, 5e-4)},
    29: {15: (10, 1), 16: (30, 1), 17: (50, 1)},
    30: {15: (10, 1), 18: (30, 1), 19: (50, 1)},
}  # fmt: skip


def build(function: int, dim: int = 30, bounded: bool = True) -> Problem:
    """`bounded=False` lets a search leave the box, which the competition does not allow."""
    function = checks.whole_number("the function of cec2017", function, 1, 30)
    dim = checks.one_of_numbers("dim of cec2017", dim, DIMS)
    bounded = checks.flag("bounded", bounded)
    if function in _COMPOSITIONS:
        names = (part if isinstance(part, str) else f"f{part}" for part in _COMPOSITIONS[function])
        name = f"composition of {', '.join(names)}"
    else:
        name = _SIMPLE.get(function) or f"hybrid of {', '.join(_HYBRIDS[function])}"
    upper, bias = np.full(dim, 100.0), 100.0 * function
    return Problem(
        "cec2017", function, name, -upper, upper, optimum=bias,
        formula=Deferred(_formula, function, dim, bias),
        options={} if bounded else {"bounded": False}, bounded=bounded,
    )  # fmt: skip


def _formula(function: int, dim: int, bias: float) -> Formula:
    data = constants("cec2017", function)
    shifts = np.ascontiguousarray(data["shifts"][:, :dim])
    matrices = data[f"matrices{dim}"].transpose(0, 2, 1)  # the organisers multiply a column

    def terms(part: str | int, k: int) -> list[Formula]:
        if isinstance(part, str):
            return _simple(part, shifts[k], matrices[k])
        return _hybrid(_HYBRIDS[part], shifts[k], matrices[k], data[f"permutations{dim}"][k])

    if function not in _COMPOSITIONS:
        return Plus(terms(_SIMPLE.get(function, function), 0), bias)
    parts = _COMPOSITIONS[function]
    components = [Plus(terms(part, k)) for k, part in enumerate(parts)]
    sigmas, heights = np.array(list(parts.values()), dtype=float).T.copy()
    return Plus([_Composition(components, shifts, sigmas, heights)], bias)


def _simple(name: str, shift: Floats, matrix: Floats) -> list[Formula]:
    if name == "Schaffer F7":  # not rotated, as the code has it
        return [Term(bases.schaffer_f7, shift)]
    if name == "Lunacek":
        scales = _lunacek_scales(shift)
        return [
            Term(bases.two_funnels, shift, np.diag(scales)),
            Term(bases.ripples, shift, scales[:, np.newaxis] * matrix),
        ]
    base, scale = _BASES[name]
    return [Term(base, shift, scale * matrix)]


def _hybrid(tenths: dict[str, int], shift: Floats, matrix: Floats, order: Ints) -> list[Formula]:
    """The code rotates, permutes and cuts into pieces. So a piece is some columns of the matrix."""
    terms: list[Formula] = []
    start = 0
    for name, share in tenths.items():
        size = share * len(shift) // 10
        # Schaffer F7 reads the first entries instead of its own piece, as the code has it.
        piece = matrix[:, order[0 if name == "Schaffer F7" else start :][:size]]
        if name == "Lunacek":
            piece = piece * _lunacek_scales(shift[:size])
            terms += [Term(bases.two_funnels, shift, piece), Term(bases.ripples, shift, piece)]
        else:
            base, scale = _BASES[name]
            terms.append(Term(base, shift, scale * piece))
        start += size
    return terms


def _lunacek_scales(shift: Floats) -> Floats:
    return np.where(shift < 0, -0.2, 0.2)


@dataclass(frozen=True, eq=False)
class _Composition:
    components: list[Plus]
    optima: Floats
    sigmas: Floats
    heights: Floats

    def __call__(self, points: Floats) -> Floats:
        weights = squared_distances(points, self.optima)
        _to_weights(weights, self.sigmas, points.shape[1])
        return blend(weights, values_of_each(self.components, points), self.heights)


@kernel
def _to_weights(squares: Floats, sigmas: Floats, dim: int) -> None:
    for k in range(len(sigmas)):
        width = 2.0 * dim * sigmas[k] * sigmas[k]
        for i in range(squares.shape[1]):
            square = squares[k, i]
            squares[k, i] = 1e99 if square == 0.0 else exp(-square / width) / math.sqrt(square)
