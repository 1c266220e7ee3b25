"""The 20 functions of the CEC2010 competition on large-scale global optimisation.

Tang, Li, Suganthan, Yang and Weise (2009). The values are those of the organisers' MATLAB code.
"""

import numpy as np

from .._base import checks
from .combinations import Plus
from .constants import constants
from .grouped import HALF_WIDTHS, Base, Group, GroupedSum
from .incremental import LargeScale
from .problem import Problem

_DIM, _GROUP_SIZE = 1000, 50
_FIVE = [Base.ELLIPTIC, Base.RASTRIGIN, Base.ACKLEY, Base.SCHWEFEL, Base.ROSENBROCK]
# (base, number of groups) for f1 to f20
_FUNCTIONS = [
    *((base, 0) for base in _FIVE[:3]),
    *((base, groups) for groups in (1, 10, 20) for base in _FIVE),
    *((base, 0) for base in _FIVE[3:]),
]
# To evaluate these costs no more than to find what changed.
_TOO_CHEAP = 1, 3, 8, 12, 13, 17, 18, 19, 20


def build(function: int, dim: int = _DIM) -> Problem:
    function = checks.whole_number("the function of cec2010lsgo", function, 1, len(_FUNCTIONS))
    if dim != _DIM:
        raise ValueError(f"cec2010lsgo exists only with dim={_DIM}, got {dim!r}")
    base, count = _FUNCTIONS[function - 1]
    data = constants("cec2010lsgo", function)
    shift, order = data["shift"], data.get("permutation", np.arange(_DIM))

    *pieces, others = np.split(order, _GROUP_SIZE * np.arange(1, count + 1))
    weight = 1e6 if count == 1 else 1.0
    groups = [Group(piece, shift[piece], weight, data.get("rotation")) for piece in pieces]
    rest = [Group(others, shift[others])] if len(others) else []
    if groups and rest and base in (Base.SCHWEFEL, Base.ROSENBROCK):
        sums = [GroupedSum(base, groups), GroupedSum(Base.SPHERE, rest)]
    else:
        sums = [GroupedSum(base, groups + rest)]
    formula = Plus(sums) if function in _TOO_CHEAP else LargeScale(sums)

    upper = np.full(_DIM, HALF_WIDTHS[base])
    name = f"{base.value} in {count} group{'s' * (count > 1)}" if count else base.value
    return Problem("cec2010lsgo", function, name, -upper, upper, optimum=0.0, formula=formula)
