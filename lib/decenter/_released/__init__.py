"""Keeps every import of an earlier release working. Nothing in the library imports an old path."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import find_spec
from types import ModuleType
from typing import Any

from .homes import HOMES, RENAMED


class _OldPaths(MetaPathFinder):
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        package, _, old = name.partition(".")
        if package != "decenter" or old not in HOMES:
            return None
        spec = PathFinder.find_spec(name, path)
        if spec is None or spec.loader is None:  # it is gone, or git left its folder behind
            spec = ModuleSpec(name, None, is_package=True)
        spec.loader = _WithOldNames(spec.loader)
        return spec


class _WithOldNames(Loader):
    """Loads the module if it still exists, and lets it look elsewhere for a name that it lacks."""

    def __init__(self, loader: Loader | None) -> None:
        self._loader = loader

    def __getattr__(self, name: str) -> Any:
        return getattr(vars(self).get("_loader"), name)

    def exec_module(self, module: ModuleType) -> None:
        if self._loader is not None:
            self._loader.exec_module(module)
        add_old_names(module)


def add_old_names(module: ModuleType) -> None:
    own = vars(module).get("__getattr__")

    def look_up(name: str) -> Any:
        return own(name) if own and name in module.__all__ else _old_name(module, name)

    vars(module)["__getattr__"] = look_up


def _old_name(module: ModuleType, name: str) -> Any:
    """A name that a module once had. That may be a submodule, as in `decenter.optimize`."""
    old = module.__name__.partition(".")[2]
    if name == "__all__" or not name.startswith("__"):
        if path := RENAMED.get(f"{old}.{name}"):
            new_home, _, new_name = path.rpartition(".")
            return getattr(import_module(f"decenter.{new_home}"), new_name)
        if hasattr(module, "__path__") and find_spec(f"{module.__name__}.{name}"):
            return import_module(f"{module.__name__}.{name}")
        homes = [import_module(f"decenter.{home}") for home in HOMES.get(old, "").split()]
        if name == "__all__":  # for `import *`
            renamed = [key.rpartition(".")[2] for key in RENAMED if key.rpartition(".")[0] == old]
            names = [name for home in [module, *homes] for name in vars(home)]
            return [name for name in names + renamed if not name.startswith("_")]
        for home in homes:
            if name in vars(home):
                return vars(home)[name]
    raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")


sys.meta_path.insert(0, _OldPaths())
