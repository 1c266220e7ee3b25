"""What a method must do, and how its options are checked."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from inspect import get_annotations
from typing import Annotated, Literal, get_args, get_origin

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats
from ..parts.own import is_ours
from ..parts.run import Task

# An option's annotation is its check: a Literal, or a function with its further arguments.
Scale = Annotated[float, checks.number, 0, 2]
Rate = Annotated[float, checks.number, 0, 1]
Fraction = Annotated[float, checks.fraction]
Magnitude = Annotated[float, checks.number, 0, 1e300]
Count = Annotated[int, checks.whole_number, 1]
Several = Annotated[int, checks.whole_number, 2]
Exponent = Annotated[int, checks.whole_number, 1, 1000]
Flag = Annotated[bool, checks.flag]


@dataclass(kw_only=True)
class Method(ABC):
    """A dataclass whose fields are its options.

    The driver calls `start` once, then `ask` and `tell` in turn. It keeps the budget and the best
    point, turns NaN into inf, and never tells of a batch that the budget cut short. A finished
    run may get more budget, so `ask` must always have points, and `task.max_evals` may grow.

    With constraints, an infeasible point's value is 1e100 or more, and grows with its violation.
    A method that only compares values thus follows the feasibility rules.
    """

    takes_constraints = True  # not if it needs values that are smooth, or of one scale

    def __post_init__(self) -> None:
        for kind in filter(is_ours, type(self).__mro__):
            for name, hint in get_annotations(kind).items():
                if get_origin(hint) is Literal:
                    hint = Annotated[str, checks.one_of, get_args(hint)]
                if get_origin(hint) is Annotated:
                    value, (plain, check, *limits) = getattr(self, name), get_args(hint)
                    if value is not None or type(None) not in get_args(plain):
                        setattr(self, name, check(name, value, *limits))

    @abstractmethod
    def start(self, task: Task) -> None:
        """Set up the state of one run, or raise ValueError if the task does not suit."""

    @abstractmethod
    def ask(self) -> Floats:
        """The next points, as C-ordered rows inside the box.

        The driver rounds integer variables, and enters `x0`, in this very array.
        """

    @abstractmethod
    def tell(self, values: Floats) -> None:
        """Take the values of the points last asked for. The array is the method's to keep."""

    def kept(self) -> tuple[Floats, Floats] | None:
        """The population and its values, if there is one: what a callback and `tol` look at.

        As the tolerance for equalities shrinks, the driver rewrites these values in place.
        """
        return population_of(self)

    def values_to_beat(self) -> Floats | None:
        """For each point last asked for, the value above which `tell` treats all values alike.

        A benchmark may then stop at a partial sum above it, and give inf.
        """
        return None

    def records(self) -> dict[str, float]:
        """Figures about the run so far that its paper reports."""
        return {}

    def numbers_held(self, dim: int) -> int:
        """Roughly the most that a run keeps in memory: a few copies of its population."""
        return 6 * getattr(self, "population_size", 1) * (dim + 4)


def population_of(owner: object) -> tuple[Floats, Floats] | None:
    points, values = getattr(owner, "population", None), getattr(owner, "values", None)
    if isinstance(points, np.ndarray) and isinstance(values, np.ndarray):
        return (
            (points, values) if points.ndim == 2 and points.shape[:1] == values.shape[:1] else None
        )
    return None


class MultiObjective(Method):
    """A method for several objectives. `tell` gets a row per point.

    The driver turns a row with a NaN or +inf into a row of inf. It gives such rows also for the
    points that the budget cut off, so the last batch is told too.
    """

    @abstractmethod
    def front(self) -> tuple[Floats, Floats]:
        """The points to report and their values. The driver drops the dominated ones.

        Asking must not change the run.
        """
