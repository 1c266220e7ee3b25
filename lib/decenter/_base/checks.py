"""Checks of arguments. Each returns the value in its plain type, or raises and names the cause."""

import math
import re
from collections.abc import Collection, Iterable
from contextlib import suppress
from difflib import get_close_matches
from numbers import Real
from pathlib import Path, PurePosixPath
from typing import Any

import numpy as np
import psutil
from numpy.typing import NDArray

_PLAIN = frozenset({float, int, np.float64, np.ndarray})  # these hide no mask
_ALWAYS_FITS = 10**8  # bytes; the imports alone take more


def whole_number(name: str, value: Any, least: int, most: float = math.inf) -> int:
    """Accepts 3e6 as well as 3_000_000."""
    _require_real(name, value)
    if not abs(value) < math.inf or value != int(value):
        raise ValueError(f"{name} must be a whole number, got {value}")
    _require_range(name, value, least, most)
    return int(value)


def number(name: str, value: Any, least: float, most: float) -> float:
    _require_real(name, value)
    _require_range(name, value, least, most)
    return float(value)


def fraction(name: str, value: Any) -> float:
    _require_real(name, value)
    if not 0 < value <= 1:
        raise ValueError(f"{name} is a fraction: it must be above 0 and at most 1, got {value}")
    return float(value)


def flag(name: str, value: Any) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise TypeError(f"{name} must be True or False, got {value!r}")
    return bool(value)


def one_of(name: str, value: Any, choices: Collection[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"unknown {name} {value!r}{_offer(value, choices)}")
    return str(value)


def one_of_numbers(name: str, value: Any, choices: Collection[int]) -> int:
    _require_real(name, value)
    if value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(str, choices))}, got {value}")
    return int(value)


def known_options(owner: str, options: Iterable[str], choices: Collection[str]) -> None:
    for option in options:
        if option not in choices:
            raise TypeError(f"{owner} has no option {option!r}{_offer(option, choices)}")


def function_numbers(value: Any) -> list[int]:
    """Accepts 5, [1, 2], and text such as "1,2", "[1, 2]" or "f1 f2"."""
    if isinstance(value, Iterable) and not isinstance(value, str):
        value = ",".join(map(str, value))
    words = re.findall(r"[^\s,()\[\]]+", str(value))
    if not words or not all(re.fullmatch(r"[fF]?[0-9]+", word) for word in words):
        raise ValueError(f"functions must be a list of numbers such as 1,2,12, got {value!r}")
    return [int(word.lstrip("fF")) for word in words]


def real_array(name: str, value: Any, masked: float | None = None) -> NDArray[np.float64]:
    """As C-ordered doubles. A masked entry is refused, unless `masked` gives its value.

    NumPy alone would turn None into NaN, and drop masks and imaginary parts.
    """
    try:
        array = np.asarray(_filled(value, masked))
        if array.dtype.kind == "O":
            array = np.array([float(item) for item in array.flat]).reshape(array.shape)
    except (TypeError, ValueError) as error:
        raise TypeError(f"{name} must be an array of real numbers: {error}") from None
    if array.dtype.kind not in "fiub":
        raise TypeError(f"{name} must be real numbers, got an array of {array.dtype}")
    return np.asarray(array, dtype=np.float64, order="C")


def fits_in_memory(what: str, numbers: int) -> None:
    """Asked first, since NumPy would get the memory on credit and the system end the process."""
    needed = 8 * numbers
    if needed > _ALWAYS_FITS and needed > (limit := memory_limit()):
        raise ValueError(
            f"{what} needs about {_size(needed)} of memory, and this process may use "
            f"{_size(limit)}: choose a smaller size"
        )


def memory_limit(root: Path = Path("/")) -> int:
    """In bytes: the machine's memory, or less under a container's limit or `ulimit -v`."""
    limits = [psutil.virtual_memory().total]
    if psutil.LINUX:
        process = psutil.Process()
        if (space := process.rlimit(psutil.RLIMIT_AS)[0]) != psutil.RLIM_INFINITY:
            limits.append(space - process.memory_info().vms)
    groups = ""
    with suppress(OSError):
        groups = (root / "proc/self/cgroup").read_text("utf-8", "surrogateescape")
    # cgroup v1 has a line for "memory", and v2 one without a name. Each parent group binds too.
    for v1, path in re.findall(r"^\d+:(memory)?:/(.*)", groups, re.MULTILINE):
        file = "memory.limit_in_bytes" if v1 else "memory.max"
        for group in (path, *PurePosixPath(path).parents):
            with suppress(OSError, ValueError):  # not mounted here, or "max"
                limits.append(int((root / "sys/fs/cgroup" / v1 / group / file).read_bytes()))
    return min(limits)


def _size(count: int) -> str:
    return f"{count // 10**9:,} GB" if count >= 10**10 else f"{count // 10**6:,} MB"


def _filled(value: Any, masked: float | None) -> Any:
    if isinstance(value, list | tuple) and not _PLAIN.issuperset(map(type, value)):
        return [_filled(item, masked) for item in value]
    if not isinstance(value, np.ma.MaskedArray) or not np.ma.is_masked(value):
        return value
    if masked is None:
        raise ValueError("an entry is masked")
    return np.where(value.mask, masked, value.data)


def _require_real(name: str, value: Any) -> None:
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(f"{name} must be a number, got {value!r}")


def _require_range(name: str, value: Any, least: float, most: float) -> None:
    if not least <= value <= most:
        allowed = f"at least {least}" if most == math.inf else f"between {least} and {most}"
        raise ValueError(f"{name} must be {allowed}, got {value}")


def _offer(value: Any, choices: Collection[str]) -> str:
    word = str(value).lower()
    close = [c for c in choices if word and c.startswith(word)] or get_close_matches(word, choices)
    hint = f" (did you mean {close[0]!r}?)" if close else ""
    return f"{hint}; the choices are: {', '.join(choices) or 'none'}"
