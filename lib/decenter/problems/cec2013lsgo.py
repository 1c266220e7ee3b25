"""The 15 functions of the CEC2013 competition on large-scale global optimisation.

Li, Tang, Omidvar, Yang and Qin (2013). The values are those of the organisers' C++ code.
"""

from typing import Any

import numpy as np

from .._base import checks
from ..kernels.random import fill_uniform, new_stream
from .combinations import Plus
from .constants import constants
from .grouped import HALF_WIDTHS, Base, Distortion, Group, GroupedSum
from .incremental import LargeScale
from .problem import Problem

_BASES = {
    1: Base.ELLIPTIC, 2: Base.RASTRIGIN, 3: Base.ACKLEY,
    4: Base.ELLIPTIC, 5: Base.RASTRIGIN, 6: Base.ACKLEY, 7: Base.SCHWEFEL,
    8: Base.ELLIPTIC, 9: Base.RASTRIGIN, 10: Base.ACKLEY, 11: Base.SCHWEFEL,
    12: Base.ROSENBROCK, 13: Base.SCHWEFEL, 14: Base.SCHWEFEL, 15: Base.SCHWEFEL,
}  # fmt: skip
_DISTORTIONS = {
    Base.ELLIPTIC: Distortion.OSZ,
    Base.RASTRIGIN: Distortion.OSZ_ASY_LAMBDA,
    Base.ACKLEY: Distortion.OSZ_ASY_LAMBDA,
    Base.SCHWEFEL: Distortion.OSZ_ASY,
    Base.ROSENBROCK: Distortion.NONE,
}
_OVERLAPS = {13: 5, 14: 5}  # variables that neighbouring groups share


def build(
    function: int, dim: int | None = None, ackley: str = "transformed", instance: int = 0
) -> Problem:
    """`ackley="plain"` leaves T_osz, T_asy and Lambda out of f3, f6 and f10, as Hiba's runs did.

    An `instance` above 0 has a new shift and a new order of the variables.
    """
    function = checks.whole_number("the function of cec2013lsgo", function, 1, len(_BASES))
    base = _BASES[function]
    size = 905 if function in _OVERLAPS else 1000
    if dim is not None and dim != size:
        raise ValueError(f"cec2013lsgo f{function} exists only with dim={size}, got {dim!r}")
    checks.one_of("form of Ackley", ackley, ("transformed", "plain"))
    plain = base is Base.ACKLEY and ackley == "plain"
    distortion = Distortion.NONE if plain else _DISTORTIONS[base]

    data = constants("cec2013lsgo", function)
    options: dict[str, Any] = {"ackley": "plain"} if plain else {}
    if instance := checks.whole_number("instance", instance, 0):
        options["instance"], count = instance, len(data["shift"])
        fill_uniform(new_stream(instance, function), draws := np.empty(count + size))
        reach = 0.99 * HALF_WIDTHS[base]  # f12 has its minimum 1 above the shift
        data["shift"] = reach * (2 * draws[:count] - 1)
        data["permutation"] = draws[count:].argsort(kind="stable")
    rotated, rest = _groups(function, data)
    if function == 7:  # its ungrouped variables go through a plain sphere
        sums = [GroupedSum(base, rotated, distortion), GroupedSum(Base.SPHERE, rest)]
    else:
        sums = [GroupedSum(base, rotated + rest, distortion)]
    # To evaluate f12 costs no more than to find what changed.
    formula = Plus(sums) if function == 12 else LargeScale(sums)

    upper = np.full(size, HALF_WIDTHS[base])
    name = f"{base.value} in {len(rotated)} rotated groups" if rotated else base.value
    # f14's groups want different values for the variables they share, so it stays above 0.
    return Problem(
        "cec2013lsgo", function, name, -upper, upper, optimum=0.0, formula=formula,
        options=options,
    )  # fmt: skip


def _groups(function: int, data: dict[str, Any]) -> tuple[list[Group], list[Group]]:
    """The rotated groups, and the other variables as at most one more group."""
    shift = data["shift"]
    if "sizes" not in data:
        order = data.get("permutation", np.arange(len(shift)))
        return [], [Group(order, shift[order])]

    # The organisers multiply a column by R, and a row needs the transpose.
    matrices = {size: data[f"rotation{size}"].T for size in (25, 50, 100)}
    overlap = _OVERLAPS.get(function, 0)
    rotated, used = [], 0
    for k, (size, weight) in enumerate(zip(data["sizes"], data["weights"], strict=True)):
        variables = data["permutation"][used - k * overlap :][:size]
        own_shift = shift[used : used + size] if function == 14 else shift[variables]
        rotated.append(Group(variables, own_shift, weight, matrices[size]))
        used += size
    rest = data["permutation"][used:]
    return rotated, [Group(rest, shift[rest])] if len(rest) else []
