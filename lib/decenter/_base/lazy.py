"""Public names that are imported at their first use, as numba, SciPy and pandas load slowly."""

import sys
from collections.abc import Callable
from importlib import import_module
from typing import Any

LookUp = Callable[[str], Any]


def lazy_names(package: str, **modules: str) -> tuple[LookUp, Callable[[], list[str]]]:
    """The `__getattr__` and `__dir__` of a package, given the module of each name."""
    names = vars(sys.modules[package])

    def look_up(name: str) -> Any:
        if name not in modules:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        names[name] = getattr(import_module(modules[name], package), name)
        return names[name]

    return look_up, lambda: sorted({*names, *modules})
