"""Benchmark suites: one file each, over shared base functions and transforms."""

import inspect
from collections.abc import Callable
from typing import Any

from .._base import checks
from . import cec2005, cec2010lsgo, cec2013lsgo, cec2017, discrete, dtlz, maf, uf, wfg, yao, zdt
from .problem import Problem

__all__ = ["Problem", "problem", "suites"]

_SUITES: dict[str, Callable[..., Problem]] = {
    "cec2013lsgo": cec2013lsgo.build,
    "cec2010lsgo": cec2010lsgo.build,
    "cec2017": cec2017.build,
    "cec2005": cec2005.build,
    "yao": yao.build,
    "discrete": discrete.build,
    "maf": maf.build,
    "uf": uf.build,
    "zdt": zdt.build,
    "dtlz": dtlz.build,
    "wfg": wfg.build,
}


def suites() -> list[str]:
    """The names that `problem` accepts.

    Returns
    -------
    list of str

    Examples
    --------
    >>> suites()[:3]
    ['cec2013lsgo', 'cec2010lsgo', 'cec2017']
    """
    return list(_SUITES)


def problem(suite: str, function: int, **options: Any) -> Problem:
    """A function of a benchmark suite.

    Parameters
    ----------
    suite : str
        One of `suites()`.
    function : int
        Its number in the suite, from 1.
    **options
        `dim`, and the suite's own, which docs/suites.md lists.

    Returns
    -------
    Problem

    Examples
    --------
    >>> problem("cec2013lsgo", 3, ackley="plain")
    <cec2013lsgo f3: Ackley, dim=1000, ackley='plain'>
    """
    build = _SUITES[checks.one_of("suite", suite, _SUITES)]
    checks.known_options(suite, options, list(inspect.signature(build).parameters)[1:])
    if options.get("dim") is not None:
        dim = checks.whole_number("dim", options["dim"], 1)
        checks.fits_in_memory(f"a problem with dim={dim:,}", 32 * dim)
    return build(function, **options)
