"""Optimisation methods: one file each, over shared parts. They know nothing of the suites."""

from dataclasses import asdict, fields
from typing import Any

from .._base import checks
from .auto import Auto
from .baselines.bee_colony import BeeColony
from .baselines.cma_es import CMAES
from .baselines.fep import FEP
from .baselines.pso import PSO
from .baselines.random_search import ARSA, CRSA, CSARSA, CSRSA, RSA
from .baselines.sea import SEA
from .collectives.cross_entropy import CrossEntropy
from .collectives.mpcde import MPCDE
from .collectives.pc import PC
from .controls import PulledDE, PulledGDE3, UniformGDE3
from .de import DE
from .de.ande import ANDE
from .de.cde import CDE
from .de.dcde import DCDE
from .de.de_center_p import DECenterP
from .de.jade import JADE
from .de.jso import JSO
from .de.lshade import LSHADE
from .de.shade import CSHADE, SHADE
from .evolution import Evolution
from .ideas import JSOWithIdea, LSHADEWithIdea, SHADEILSWithIdea
from .large_scale.cc_rdg3 import CCRDG3
from .large_scale.shade_ils import SHADEILS
from .method import Method, MultiObjective
from .multiobjective.gde3 import CGDE3, GDE3
from .multiobjective.moead_dra import MOEADDRA
from .multiobjective.moead_pc import MOEADPC
from .multiobjective.mojade import MOJaDE
from .multiobjective.mopc import MOPC
from .own import adopt, options_of

__all__ = ["DE", "GDE3", "JADE", "JSO", "LSHADE", "SHADE", "Evolution", "methods"]

_METHODS: dict[str, type[Method]] = {
    "rsa": RSA,
    "crsa": CRSA,
    "csrsa": CSRSA,
    "arsa": ARSA,
    "csarsa": CSARSA,
    "de": DE,
    "cde": CDE,
    "dcde": DCDE,
    "shade": SHADE,
    "cshade": CSHADE,
    "jade": JADE,
    "de-center-p": DECenterP,
    "ande": ANDE,
    "pc": PC,
    "ce": CrossEntropy,
    "mpcde": MPCDE,
    "fep": FEP,
    "pso": PSO,
    "abc": BeeColony,
    "sea": SEA,
    "lshade": LSHADE,
    "jso": JSO,
    "cma-es": CMAES,
    "shade-ils": SHADEILS,
    "cc-rdg3": CCRDG3,
    "auto": Auto,
    "gde3": GDE3,
    "cgde3": CGDE3,
    "moead-dra": MOEADDRA,
    "moead-pc": MOEADPC,
    "mopc": MOPC,
    "mojade": MOJaDE,
}
# Bad on purpose, or made for one experiment, so `methods` does not offer them.
_CONTROLS: dict[str, type[Method]] = {
    "pulled-de": PulledDE,
    "pulled-gde3": PulledGDE3,
    "uniform-gde3": UniformGDE3,
    "lshade+idea": LSHADEWithIdea,
    "jso+idea": JSOWithIdea,
    "shade-ils+idea": SHADEILSWithIdea,
}


def methods(n_objectives: int | None = None) -> list[str]:
    """The names that `minimize` and `optimizer` accept: all, or those for so many objectives.

    Examples
    --------
    >>> methods(n_objectives=2)[:2]
    ['gde3', 'cgde3']
    """
    if n_objectives is None:
        return list(_METHODS)
    several = checks.whole_number("n_objectives", n_objectives, 1) > 1
    return [name for name, kind in _METHODS.items() if issubclass(kind, MultiObjective) == several]


def create(name: str | type, **options: Any) -> Method:
    """A method of the library by its name, or the user's own by its class."""
    if isinstance(name, type):
        return name(**options) if issubclass(name, Method) else adopt(name, options)
    checks.known_options(name, options, option_names(name))
    return _class_of(name)(**options)


def option_names(name: str | type) -> list[str]:
    kind = name if isinstance(name, type) else _class_of(name)
    return [field.name for field in fields(kind)] if issubclass(kind, Method) else options_of(kind)


def all_settings(name: str, **options: Any) -> dict[str, Any]:
    """The checked options of a method, with its defaults filled in."""
    return asdict(create(name, **options))


def _class_of(name: str) -> type[Method]:
    if not isinstance(name, str):
        raise TypeError(f"method must be a name, or a class and not its instance, got {name!r}")
    return _CONTROLS.get(name) or _METHODS[checks.one_of("method", name, _METHODS)]
