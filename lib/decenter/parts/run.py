"""What a method knows of its task, and what the parts of a DE method know of their run."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._base import checks
from ..kernels.compiler import Floats, Ints
from ..kernels.random import Stream, new_stream
from ..kernels.rotation import aligned_zeros
from .pareto import front_numbers
from .sampling import pick_donors

Part = Callable[..., Any]


@dataclass(frozen=True)
class Task:
    """All that a method may know of a run.

    A search starts between `lower` and `upper`, and stays between `floor` and `ceiling`. The two
    pairs differ only if the problem has no bounds.
    """

    lower: Floats
    upper: Floats
    floor: Floats
    ceiling: Floats
    max_evals: int
    stream: Stream
    x0: Floats | None = None  # the driver puts it in the place of the first point asked for
    guesses: int = 0  # the rows of the user's x0. They replace as many of the first batch.
    constrained: bool = False  # if so, values are fit only for comparing: see `Method`

    @property
    def dim(self) -> int:
        return len(self.lower)

    def require_budget(self, size: int, option: str = "population_size") -> None:
        if self.max_evals < size:
            raise ValueError(
                f"max_evals={self.max_evals} cannot pay for the first population: "
                f"raise it to {option}={size} or more"
            )


def distinct_donors(run: "Run", count: int) -> Ints:
    """The first rows make the differences, and the last ones the base vector."""
    return pick_donors(run.stream, run.size, count, 0, 0)


class Run:
    """What every part is given. docs/parts.md lists its attributes.

    Examples
    --------
    >>> run = Run.at([[0, 0], [1, 2], [3, 4]], values=[7, 9, 8])
    >>> run.size, run.progress, run.ranking()
    (3, 0.03, array([0, 2, 1]))
    """

    def __init__(self, task: Task, size: int, donor_count: int) -> None:
        self.task, self.stream, self.size, self.members = task, task.stream, size, np.arange(size)
        self.population, self.trials = aligned_zeros(size, task.dim), aligned_zeros(size, task.dim)
        self.values = np.full(size, np.inf)  # so that every first point is kept
        self.F, self.CR, self.p = np.full(size, 0.5), np.full(size, 0.9), np.full(size, 0.05)
        self._spare_row = np.empty(task.dim)  # work space of the fused step
        self.generation = 0  # the first population is generation 0
        self.other_evaluations = 0  # those that generations of the present size do not explain
        self.value_shape: tuple[int, ...] = ()
        self.donor_count, self.pick = donor_count, distinct_donors
        self.donors_of = {"base": donor_count, "difference": donor_count}
        self.drawn: Ints | None = None
        self.remembered, self._initial = SimpleNamespace(), dict[str, float]()

    @classmethod
    def at(cls, population: ArrayLike, values: ArrayLike | None = None) -> "Run":
        """A run of 100 evaluations in [-10, 10], after its first population, to try a part on."""
        points = checks.real_array("population", population).copy()
        size, box = checks.whole_number("size", len(points), 3), np.full(points.shape[-1], 10.0)
        run = cls(Task(-box, box, -box, box, 100, new_stream(1)), size, min(size - 1, 7))
        run.population, run.trials, run.generation = points, points.copy(), 1
        run.values = np.array(run.members if values is None else values, dtype=float)
        run.value_shape = run.values.shape[1:]
        run.check("Run.at")
        return run

    @property
    def evaluations(self) -> int:
        return self.generation * self.size + self.other_evaluations

    @property
    def progress(self) -> float:
        return min(self.evaluations / self.task.max_evals, 1.0)

    @cached_property
    def rng(self) -> np.random.Generator:
        return np.random.default_rng(int(self.stream[0]))

    def ranking(self) -> Ints:
        """The members, best first: by value, or by front. Ties go to the first."""
        keys = front_numbers(self.values) if self.value_shape else self.values
        return keys.argsort(kind="stable")

    def donors(self, slot: str, count: int) -> Ints:
        """`count` rows for the "base" or the "difference". Column i has the donors of member i."""
        if count > self.donors_of[slot] or count > self.donor_count:
            raise ValueError(f"the {slot} part takes donors, so it needs `donors = {count}`")
        if self.drawn is None:
            self.drawn = self.pick(self, self.donor_count)
        return self.drawn[len(self.drawn) - count :] if slot == "base" else self.drawn[:count]

    def require_one_objective(self, part: object) -> None:
        if self.value_shape:
            raise ValueError(f"{type(part).__name__} weighs values, so it needs one objective")

    def per_member(self, name: str, initial: float) -> Any:
        """An array that lasts, and whose entries follow their members. They start as `initial`."""
        if name not in self._initial:
            self._initial[name] = initial
            setattr(self.remembered, name, np.full(self.size, initial))
        return getattr(self.remembered, name)

    def keep(self, members: Ints, newcomers: int) -> None:
        """Only these members stay. Newcomers follow them, with no point or value yet."""
        rows = np.append(members, members[np.zeros(newcomers, dtype=int)])
        for name in ("population", "values", "F", "CR", "p"):
            setattr(self, name, getattr(self, name)[rows])
        self.values[len(members) :] = np.inf
        for name, initial in self._initial.items():
            setattr(self.remembered, name, getattr(self.remembered, name)[rows])
            getattr(self.remembered, name)[len(members) :] = initial
        self.follow_population()

    def follow_population(self) -> None:
        size = len(self.population)
        if size <= self.donor_count:
            raise ValueError(
                f"the population would have {size} members, but a trial needs its target and "
                f"{self.donor_count} donors: keep at least {self.donor_count + 1}"
            )
        self.other_evaluations += self.generation * (self.size - size)
        self.size, self.members, self.drawn = size, np.arange(size), None
        self.F, self.CR, self.p = (np.resize(array, size) for array in (self.F, self.CR, self.p))
        if len(self.trials) != size:
            self.trials = np.empty((size, self.task.dim))

    def check(self, culprit: str) -> None:
        """Compiled code tests no index, so this comes after any code that is not ours."""
        row = self.task.dim
        shapes = {"population": [row], "trials": [row], "values": self.value_shape}
        arrays = [(self, name) for name in (*shapes, "F", "CR", "p")]
        for owner, name in arrays + [(self.remembered, name) for name in self._initial]:
            shape = (self.size, *(shapes.get(name, ()) if owner is self else ()))
            if (found := np.shape(getattr(owner, name))) != shape:
                raise ValueError(
                    f"{culprit} left `{name}` with the shape {found}, and not {shape}. To change "
                    "the size, use a `size` part, or the method's keep() between two generations"
                )
        for owner, name in arrays:
            array = checks.real_array(f"`{name}` after {culprit}", getattr(owner, name))
            shared = name == "trials" and np.may_share_memory(array, self.population)
            setattr(self, name, array.copy() if shared or not array.flags.writeable else array)
        self.members = np.arange(self.size)
        if self.drawn is not None:
            shape = (self.donor_count, self.size)
            self.drawn = checked_members(
                f"the donors after {culprit}", self.drawn, self.size, shape
            )


def checked_members(name: str, given: Any, size: int, shape: tuple[int, ...]) -> Ints:
    members = np.asarray(given)
    if members.shape != shape or members.dtype.kind not in "iu":
        raise ValueError(f"{name} must be integers of shape {shape}, got {given!r}")
    if not ((members >= 0) & (members < size)).all():
        raise ValueError(f"{name} must be members from 0 to {size - 1}, got {given!r}")
    return np.ascontiguousarray(members, dtype=np.int64)
