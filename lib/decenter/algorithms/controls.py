"""Controls for the tests of bias. A test must pass a uniform sampler, and catch a pulled method."""

from ..parts.sampling import sample_box
from .de import DE
from .evolution import Evolution
from .multiobjective.gde3 import GDE3

PULL = 0.1


class PulledDE(DE):
    """Every trial is moved a tenth of its way to the center of the box."""

    def _breed(self) -> None:
        super()._breed()
        _pull(self)


class PulledGDE3(GDE3):
    """The same for several objectives."""

    def _breed(self) -> None:
        super()._breed()
        _pull(self)


class UniformGDE3(GDE3):
    """Uniform trials, so that GDE3's selection only keeps the best front seen."""

    def _breed(self) -> None:
        sample_box(self.task.stream, self.task.lower, self.task.upper, self.trials)


def _pull(method: Evolution) -> None:
    method.trials *= 1 - PULL
    method.trials += PULL * (0.5 * method.task.lower + 0.5 * method.task.upper)
