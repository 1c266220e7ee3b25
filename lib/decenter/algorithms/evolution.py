"""The cycle of the DE family: a uniform start, then one trial per member and generation."""

from dataclasses import dataclass
from operator import attrgetter
from typing import Annotated, Any

import numpy as np
from numpy.typing import ArrayLike

from .._base import checks
from ..kernels.compiler import Floats, Ints
from ..parts import Greedy, Parts, Repair, Run
from ..parts.extra import replace_worst
from ..parts.fused import can_fuse, make_trials
from ..parts.own import is_ours
from ..parts.pareto import row_dominates
from ..parts.repair import REPAIRS
from ..parts.run import checked_members
from ..parts.sampling import sample_box
from ..parts.selection import select
from ..parts.size import best_members
from .method import Method, Task


def held(path: str) -> Any:
    """An attribute of a method that its run or a part holds. What is put there gets checked."""
    owner, _, name = path.rpartition(".")

    def assign(method: "Evolution", value: Any) -> None:
        method._touched |= value is not attrgetter(path)(method)
        setattr(attrgetter(owner)(method), name, value)

    return property(attrgetter(path), assign)


@dataclass(kw_only=True)
class Evolution(Method):
    """A DE method. A subclass names its parts. All trials come from the old population.

    Examples
    --------
    >>> from decenter import minimize, parts
    >>> class Shrinking(Evolution):
    ...     def choose_parts(self):
    ...         return parts.Parts(size=parts.LinearSize(final=10))
    >>> minimize(sum, [(0, 1)] * 3, method=Shrinking, max_evals=3000, seed=1).fun
    0.0
    """

    population_size: int = 50  # at the start
    repair: Annotated[str, checks.one_of, REPAIRS] = "clip"

    task, members = held("_run.task"), held("_run.members")
    population, values, trials = held("_run.population"), held("_run.values"), held("_run.trials")
    generation, evaluations = held("_run.generation"), held("_run.evaluations")
    _F_by_member, _CR_by_member = held("_run.F"), held("_run.CR")

    def __post_init__(self) -> None:
        super().__post_init__()
        least = self._donor_count() + 1
        self.population_size = checks.whole_number("population_size", self.population_size, least)

    def choose_parts(self) -> Parts:
        """New parts, for one run."""
        return Parts()

    def start(self, task: Task) -> None:
        task.require_budget(self.population_size)
        self.parts = parts = self.choose_parts()
        parts.repair = parts.repair or Repair(self.repair)
        if hasattr(self, "_ties_win"):
            parts.selection = Greedy(self._ties_win)
        self._run = Run(task, self.population_size, self._donor_count())
        self._newcomers, self._asked_in, self._last_option = 0, -1, self.population_size
        self._extra_is_due, self._extra = False, None
        self._check()
        for start in parts.hooks("start"):
            start(self._run)

    def ask(self) -> Floats:
        if self._touched or self.population_size != self._last_option:
            self._follow()
        run = self._run
        if self._extra_is_due and not self._newcomers:
            self._extra_is_due, self._extra = False, self._steps.extra(run)
        if self._extra is not None:
            points = self._extra
        elif run.generation == 0 or self._newcomers:
            points = run.trials[-self._newcomers :]
            sample_box(run.stream, run.task.lower, run.task.upper, points)
        elif self._fused:
            run.drawn = None
            self._steps.control(run)
            make_trials(run, self._steps)
            points = run.trials
        else:
            self._breed()
            if self._touched:
                self._follow() if len(run.trials) == len(run.population) else self._check()
            self._steps.repair(run)
            points = run.trials
        self._asked_in = run.generation
        return points

    def tell(self, values: Floats) -> None:
        run, bred = self._run, self._run.generation > 0 and not self._newcomers
        if self._touched:
            self._check()
        asked = (self._newcomers or run.size) if self._extra is None else len(self._extra)
        if len(values) != asked:
            raise ValueError(f"tell() got {len(values)} values for a population of {run.size}")
        self._asked_in = -1
        if self._extra is not None:
            points, self._extra = self._extra, None
            run.other_evaluations += len(values)
            for receive in self._receivers:
                receive(run, points, values)
            return
        if not bred:
            self._admit(values)
            return
        self._learn(values)
        self._steps.selection(run, values)
        run.generation += 1
        self._extra_is_due = self._steps.extra is not None
        if self._steps.size and (size := self._steps.size(run)) != run.size:
            staying = best_members(run, size) if 0 < size < run.size else run.members[:size]
            Evolution.keep(self, staying, max(size - run.size, 0))

    def values_to_beat(self) -> Floats | None:
        run = self._run  # a user's code may read any value
        plain = is_ours(type(self)) and self._all_ours and type(self.parts.selection) is Greedy
        bred = run.generation > 0 and not self._newcomers and self._extra is None
        return run.values if plain and bred else None

    def keep(self, members: ArrayLike, newcomers: int = 0) -> None:
        """Between two generations: only these members stay, and uniform newcomers join them."""
        run = self._run
        if run.generation in (0, self._asked_in) or self._newcomers:
            raise RuntimeError("keep() needs a value for every member: call it after tell()")
        self._follow()
        staying = checked_members("members", members, run.size, (np.size(members),))
        newcomers = checks.whole_number("newcomers", newcomers, 0)
        checks.fits_in_memory("the population", 6 * (len(staying) + newcomers) * run.task.dim)
        run.keep(staying, newcomers)
        self._newcomers = newcomers

    def _learn(self, values: Floats) -> None:
        if self._learners:
            run = self._run
            better = row_dominates(values, run.values) if run.value_shape else values < run.values
            for learn in self._learners:
                learn(run, better.nonzero()[0], values)

    def _admit(self, values: Floats) -> None:
        """The first population, or the newcomers to a later one."""
        run, rows = self._run, slice(-self._newcomers, None)
        if values.ndim == 1:
            select(run.population[rows], run.values[rows], run.trials[rows], values, True)
        else:
            run.population[rows], run.value_shape = run.trials[rows], values.shape[1:]
            run.values = np.vstack([*run.values[: rows.start], values])
        run.other_evaluations += self._newcomers
        run.generation, self._newcomers = max(run.generation, 1), 0

    def _follow(self) -> None:
        """A subclass may have given the population another size."""
        run, kind, size = self._run, type(self), len(self._run.population)
        stale = self._hooked() and size not in (run.size, len(run.trials))  # hooks read the option
        if self.population_size != size and (stale or self.population_size != self._last_option):
            raise ValueError(
                f"{kind.__name__} has {size} members, but population_size={self.population_size}: "
                "make them agree, or change the size with keep() and read len(self.population)"
            )
        self._last_option = self.population_size
        if size != run.size:
            run.follow_population()
        self._check()

    def _check(self) -> None:
        self._run.check(type(self).__name__)
        self._steps: Any = self.parts.checked()
        self._run.pick, self._run.donors_of = self._steps.donors, self.parts.donors_of()
        self._all_ours = all(map(is_ours, self.parts.named().values()))
        self._learners, self._touched = self.parts.hooks("tell"), False
        self._receivers = self.parts.hooks("receive") or [replace_worst]
        self._fused = can_fuse(self._steps) and not self._hooked()

    def _hooked(self) -> bool:
        hooks = "_breed", "_set_bases", "_pick_donors"
        return any(getattr(type(self), name) is not getattr(Evolution, name) for name in hooks)

    # A subclass may also override the steps below.
    def _donor_count(self) -> int:
        """The most members, other than its target, that one trial needs."""
        return max(sum(self.choose_parts().donors_of().values()), 2)  # ToPBest draws two itself

    def _breed(self) -> None:
        """Fill `self.trials` by mutation and crossover."""
        if self._touched:
            self._follow()
        run, steps = self._run, self._steps
        run.drawn = None
        steps.control(run)
        if run.donors_of["difference"]:
            if (donors := self._pick_donors()) is not run.drawn:
                run.drawn = donors
                self._check()
            self._set_bases(donors)
        else:  # donors are drawn only if the base asks for them
            self._set_bases()
        if self._touched:
            self._check()
        steps.difference(run)
        steps.crossover(run)

    def _pick_donors(self) -> Ints:
        run = self._run
        run.drawn = run.pick(run, run.donor_count)
        return run.drawn

    def _set_bases(self, donors: Ints | None = None) -> None:
        self._steps.base(self._run)
