"""Each paper's idea as a part, added to today's methods, and its control.

A control makes the same change at the same cost, but without the idea. The settings are the
papers' own, but for the share of the agents, which no paper states, and the triangular step's F.
"""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats
from ..kernels.random import fill_uniform
from ..parts import Center, CenterMember, Early, Parts, Run
from ..parts.extra import replace_worst
from ..parts.own import checked
from ..parts.run import Part
from .collectives.collective import Round, sample_near
from .collectives.pc import PC
from .de.ande import RATES, PooledCrossover
from .de.jso import JSO
from .de.lshade import LSHADE
from .de.shade import SHADE
from .large_scale.shade_ils import SHADEILS
from .method import Flag, Task

__all__ = ["AgentsStep", "PooledCrossover", "Triangular", "add_idea"]

Idea = Literal["center base", "center member", "triangular", "crossover rate", "agents"]
SCHEDULED = "center base", "crossover rate"  # these have a phase of a tenth of the budget


class Triangular:
    """ANDE's mutant for this `share` of the members. The rest get the difference `others`.

    ANDE draws three F at random. Here all are the member's F, so that a control which learns F
    credits the one that was used. The three differences then add up to 2 F (best - worst).

    Examples
    --------
    >>> Triangular(others=lambda run: None, share=1)(run := Run.at([[0], [0], [0], [9]]))
    >>> np.sign(run.trials.ravel())  # away from the worst, which is a donor of the other three
    array([-1., -1., -1.,  0.])
    """

    def __init__(self, others: Part, share: float = 2 / 3, by_value: bool = True) -> None:
        self.others, self._others = others, checked("difference", others)
        self.share = checks.number("share", share, 0, 1)
        self.by_value = checks.flag("by_value", by_value)
        self.donors = max(3, getattr(others, "donors", 0))

    def __call__(self, run: Run) -> None:
        self._others(run)
        fill_uniform(run.stream, draws := np.empty(3 * run.size))
        chosen = np.flatnonzero(draws[: run.size] < self.share)
        trios = run.donors("difference", 3)[:, chosen]
        if self.by_value:
            trios = np.take_along_axis(trios, run.ranking().argsort()[trios].argsort(axis=0), 0)
        _, second, third = draws.reshape(3, -1, 1)[:, chosen]
        p2 = 0.75 + 0.25 * second
        p3 = 0.5 + (p2 - 0.5) * third
        total, step = 1 + p2 + p3, 2 * run.F[chosen, np.newaxis]
        weights = 1 / total + step, p2 / total, p3 / total - step
        run.trials[chosen] = sum(w * run.population[x] for w, x in zip(weights, trios, strict=True))


class AgentsStep:
    """Iterations of `pc` around the best member, for this `share` of the evaluations.

    The point that the agents favour competes with the worst member. Unless they `learn`, they
    play the same round, and then each takes a strategy at random.
    """

    def __init__(self, share: float = 0.1, learn: bool = True) -> None:
        self.share, self.learn = checks.fraction("share", share), checks.flag("learn", learn)
        self.spent, self._pc = 0, PC()
        self._round: Round | None = None

    def __call__(self, run: Run) -> Floats | None:
        run.require_one_objective(self)
        pc, played = self._pc, self._round
        if played is None:
            if self.spent + pc.strategies * run.task.dim >= self.share * run.evaluations:
                return None
            best = run.population[run.values.argmin()]
            strategies = sample_near(run.task, best, pc.limit_factor, pc.strategies)
            played = self._round = Round(strategies, pc.guesses)
        if not played.done:
            return played.ask(run.stream)
        self._round = None
        return played.favourable(pc._probabilities(played)) if self.learn else played.strategies[:1]

    def receive(self, run: Run, points: Floats, values: Floats) -> None:
        self.spent += len(values)
        if self._round is None:
            replace_worst(run, points, values)
        else:
            self._round.tell(values)


class _BlindCrossover(PooledCrossover):
    """The same rates, drawn at random in every generation."""

    def rates(self, run: Run) -> Floats:
        fill_uniform(run.stream, draws := np.empty(run.size))
        return RATES[(draws * len(RATES)).astype(int)]


def add_idea(parts: Parts, idea: Idea, control: bool = False) -> Parts:
    """Change these parts, and return them.

    Examples
    --------
    >>> add_idea(Parts(), "center member", control=True).extra.n_best
    1
    """
    match checks.one_of("idea", idea, get_args(Idea)):
        case "center base":
            parts.base = Center("one" if control else "random", Early(0.1), parts.base)
        case "center member":
            parts.extra = CenterMember(1 if control else 3)
        case "triangular":
            parts.difference = Triangular(parts.difference, by_value=not control)
        case "crossover rate":
            parts.crossover = _BlindCrossover() if control else PooledCrossover()
        case "agents":
            parts.extra = AgentsStep(learn=not control)
    return parts


@dataclass(kw_only=True)
class _Options:
    idea: Idea = "center base"
    control: Flag = False


class _WithIdea(_Options):
    def choose_parts(self) -> Parts:
        return add_idea(super().choose_parts(), self.idea, self.control)  # type: ignore[misc]


@dataclass(kw_only=True)
class LSHADEWithIdea(_WithIdea, LSHADE): ...


@dataclass(kw_only=True)
class JSOWithIdea(_WithIdea, JSO): ...


@dataclass(kw_only=True)
class _SHADEWithIdea(_WithIdea, SHADE): ...


@dataclass(kw_only=True)
class SHADEILSWithIdea(_Options, SHADEILS):
    """The idea acts in SHADE's turns. Its schedule counts only those since the last restart.

    With `once`, the schedule of the center base or the crossover rate counts all evaluations.
    """

    once: Flag = False

    def start(self, task: Task) -> None:
        self._spent = 0
        super().start(task)

    def tell(self, values: Floats) -> None:
        super().tell(values)
        self._spent += len(values)
        if self.once and self.idea in SCHEDULED:
            self.de._run.other_evaluations += self._spent - self.de.evaluations

    def choose_de(self) -> SHADE:
        size = self.population_size
        return _SHADEWithIdea(population_size=size, idea=self.idea, control=self.control)
