"""A user's own class or function: what names its runs, and how it travels to a worker.

Both rest on cloudpickle, which follows whatever the code reads. The user's own modules are pickled
by value too, so a worker runs what this process has in memory, and the name stands for that.
"""

import hashlib
import io
import site
import sys
import sysconfig
import uuid
from collections.abc import Callable
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

import cloudpickle

from .own_problem import recipe_for

OWN = "own."  # no method of the library has a dot in its name
UNKNOWN = "unknown-"
_LIBRARIES = (
    *(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")),
    *site.getsitepackages(),
    site.getusersitepackages(),
    str(Path(__file__).parents[1]),
)


def stored_name(kind: type, behaviour: Callable[[], str] = str) -> str:
    """An edited method never gets the runs of its old self."""
    return f"{OWN}{kind.__name__}.{identity(kind, behaviour)}"


def identity(thing: Any, behaviour: Callable[[], str] = str) -> str:
    """A digest of the thing and of how it behaves, which shows what it reads from a file.

    If it cannot be pickled, or does not behave the same twice, its identity is new every time.
    """
    if (
        can_travel(thing)
        and (code := _dumps(thing, _Describer))
        and (seen := behaviour()) == behaviour()
    ):
        return hashlib.sha256(code + seen.encode()).hexdigest()[:12]
    return UNKNOWN + uuid.uuid4().hex[:12]


def pickled(thing: Any) -> bytes:
    return _dumps(thing, _Sender)


def can_travel(thing: Any) -> bool:
    try:
        return bool(pickled(thing))
    except Exception:  # an object's own pickling may raise anything
        return False


def _dumps(thing: Any, pickler: type[cloudpickle.Pickler]) -> bytes:
    already = cloudpickle.list_registry_pickle_by_value()
    modules = [
        m for name, m in list(sys.modules.items()) if name not in already and _is_own(name, m)
    ]
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        pickler(file := io.BytesIO()).dump(thing)
        return file.getvalue()
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)


def _is_own(name: str, module: Any) -> bool:
    facts = vars(module) if type(module) is ModuleType else {}
    file = facts.get("__file__") or ""
    return (
        facts.get("__name__") == name and file.endswith(".py") and not file.startswith(_LIBRARIES)
    )


class _Sender(cloudpickle.Pickler):
    def reducer_override(self, thing: Any) -> Any:
        return recipe_for(thing) or super().reducer_override(thing)


class _Describer(_Sender):
    """Leaves out what differs between processes, or after a new comment. It cannot be loaded."""

    def persistent_id(self, thing: Any) -> Any:
        if type(thing) in (set, frozenset):  # their order changes with the process
            return sorted(_dumps(item, _Describer) for item in thing)
        if type(thing) is str:  # equal strings are sometimes one object, and sometimes two
            return int.from_bytes(b"s" + thing.encode(errors="replace"))
        return None

    def reducer_override(self, thing: Any) -> Any:
        if isinstance(thing, CodeType):
            bare = thing.replace(co_filename="", co_firstlineno=1, co_linetable=b"")
            return self.dispatch_table[CodeType](bare)
        if type(thing).__module__.startswith("numba.") and hasattr(thing, "py_func"):
            ours = thing.__module__.startswith("decenter.")
            return str, (), thing.__name__ if ours else (thing.py_func, thing.targetoptions)
        reduced = super().reducer_override(thing)
        if isinstance(thing, type) and isinstance(reduced, tuple) and len(reduced) > 2:
            members = {name: v for name, v in reduced[2][0].items() if name != "__slotnames__"}
            return (
                str,
                (thing.__name__, thing.__bases__),
                members,
            )  # without cloudpickle's random id
        return reduced
