"""Ask and tell, for an algorithm that insists on calling the function itself."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from importlib.metadata import PackageNotFoundError, version
from typing import Any, ClassVar

import numpy as np

from ..algorithms.method import Method, MultiObjective, Task
from ..kernels.compiler import Floats


@dataclass
class Search:
    """What a peer sees of a run. It runs in a greenlet, which sleeps while the driver evaluates."""

    task: Task
    seed: int
    starts: int = 0
    front: tuple[Floats, Floats] | None = None

    @property
    def x0(self) -> Floats | None:
        return self.task.x0 if self.starts == 1 else None

    def evaluate(self, points: Any) -> tuple[Floats, Floats]:
        """The values, and a column per constraint that must not be above 0."""
        from greenlet import getcurrent

        inside = np.clip(np.atleast_2d(points), self.task.lower, self.task.upper)
        return getcurrent().parent.switch(np.ascontiguousarray(inside))

    def repeat(self, solve: Callable[["Search"], Any]) -> None:
        """A peer that stops by its own rules starts anew, since the others use the whole budget."""
        if self.task.x0 is not None:  # the driver puts it in the place of the first point
            self.evaluate(self.task.x0)
        while True:
            self.starts += 1
            solve(self)
            self.seed += 1


class Peer(Method):
    takes_constraints = False
    solve: ClassVar[Callable[[Search], Any]]
    library: ClassVar[tuple[str, str]]  # its name and version, which are part of a run's name

    def start(self, task: Task) -> None:
        from greenlet import greenlet

        if version(self.library[0]) != self.library[1]:
            raise ValueError(f"every worker needs {' '.join(self.library)}, as the study has")
        seed = 1 + int(task.stream[0]) % 2**31
        self._search, self._records = Search(task, seed), {"first seed": float(seed)}
        # The greenlet knows nothing of this object, or neither could ever be freed.
        self._greenlet = greenlet(self._search.repeat)
        self._points = self._greenlet.switch(type(self).solve)

    def ask(self) -> Floats:
        self._records["starts"] = self._search.starts
        return self._points

    def tell(self, values: Floats) -> None:
        self._points = self._greenlet.switch((values, np.empty((len(values), 0))))

    def records(self) -> dict[str, float]:
        return dict(self._records)


class PeerWithFront(Peer, MultiObjective):
    def front(self) -> tuple[Floats, Floats]:
        return self._search.front or (self._points[:1], np.full((1, 1), np.inf))


def installed(library: str) -> tuple[str, str]:
    try:
        version("greenlet")
        return library, version(library)
    except PackageNotFoundError as error:
        raise ImportError(
            f"{error.name} is missing. Install decenter with its extra `peers`, "
            'as in: pip install ".[peers]"'
        ) from None


def method(name: str, base: type, library: str, solve: Any, *settings: Any, **members: Any) -> type:
    """A new class is pickled by value, so a study names its runs by all that it holds."""
    members |= {"library": installed(library), "solve": staticmethod(partial(solve, *settings))}
    return type(name, (base,), members | {"__module__": __name__})
