"""The suites' stored shifts, permutations and rotations. data/README.md has their sources."""

from typing import Any

import numpy as np

from .._base.paths import DATA


def constants(suite: str, function: int) -> dict[str, Any]:
    prefix = f"f{function}_"
    with np.load(DATA / f"{suite}.npz") as file:
        return {key.removeprefix(prefix): file[key] for key in file if key.startswith(prefix)}
