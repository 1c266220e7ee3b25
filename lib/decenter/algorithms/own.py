"""A user's own method: any class with `ask` and `tell`. docs/your-method.md has an example.

Nothing that such a class returns is trusted, since compiled code reads it next.
"""

import inspect
from typing import Any

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats
from ..parts.own import require_inside
from .method import Method, MultiObjective, Task, population_of

_GIVEN = ("lower", "upper", "max_evals", "rng")


def adopt(kind: type, options: dict[str, Any]) -> Method:
    for needed in ("ask", "tell"):
        if not callable(getattr(kind, needed, None)):
            raise TypeError(f"{kind.__name__} is no method: it needs a function {needed}()")
    try:
        inspect.signature(kind).bind(*_GIVEN, **options)
    except TypeError as error:
        raise TypeError(
            f"{kind.__name__} must take ({', '.join(_GIVEN)}) and then its options: {error}"
        ) from None
    return (_OwnWithFront if hasattr(kind, "front") else _Own)(kind, options)


def options_of(kind: type) -> list[str]:
    return list(inspect.signature(kind).parameters)[len(_GIVEN) :]


class _Own(Method):
    def __init__(self, kind: type, options: dict[str, Any]) -> None:
        self.kind, self.options = kind, options
        self.takes_constraints = getattr(kind, "takes_constraints", True)

    def start(self, task: Task) -> None:
        self._awaits_x0, self._first = task.x0 is not None, list[Floats]()
        self.task, rng = task, np.random.default_rng(int(task.stream[0]))
        box = task.lower.copy(), task.upper.copy()
        self.instance = self.kind(*box, task.max_evals, rng, **self.options)

    def ask(self) -> Floats:
        points = self._rows("ask", returned := self.instance.ask(), self.task.dim)
        require_inside(f"{self.kind.__name__}.ask()", points, self.task.floor, self.task.ceiling)
        if self._awaits_x0:  # the class must not be told the value of a point that it never saw
            held = [item for item in vars(self.instance).values() if item is returned]
            if not held or getattr(returned, "dtype", None) != np.float64:
                raise TypeError(
                    f"{self.kind.__name__} cannot take x0, which is written into the array that "
                    "ask() returns: keep that array of floats as an attribute"
                )
            self._awaits_x0, self._first = False, [returned, points]
        return points

    def tell(self, values: Floats) -> None:
        if self._first:
            np.copyto(self._first[0], self._first[1])
            self._first = []
        self.instance.tell(values)

    def kept(self) -> tuple[Floats, Floats] | None:
        return population_of(self.instance)

    def _rows(self, function: str, returned: Any, columns: int) -> Floats:
        source = f"{self.kind.__name__}.{function}()"
        rows = checks.real_array(f"the result of {source}", returned)
        if rows.ndim != 2 or rows.shape[1] != columns or len(rows) == 0:
            raise ValueError(
                f"{source} must give rows of {columns} numbers, got shape {rows.shape}"
            )
        return rows.copy()


class _OwnWithFront(_Own, MultiObjective):
    def tell(self, values: Floats) -> None:
        self._objectives = values.shape[1]
        super().tell(values)

    def front(self) -> tuple[Floats, Floats]:
        points, values = self.instance.front()
        points = self._rows("front", points, self.task.dim)
        values = self._rows("front", values, self._objectives)
        if len(points) != len(values):
            raise ValueError(
                f"{self.kind.__name__}.front() gave {len(points)} points and {len(values)} values"
            )
        return points, values
