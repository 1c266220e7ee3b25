"""The notebooks' parameters. A command line gives them as text, which converts or fails here."""

import tempfile
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import yaml

from .._base import checks
from .._base.paths import CHECKOUT, DATA, TRIALS
from .._base.streams import HEADLESS as HEADLESS
from ..experiments.design import MOST_RUNS
from ..experiments.plan import FIRST_SEED, USUAL_SEEDS

PROFILES = ("stored", "smoke", "paper")
_SEEDS_APART = 10**6


@dataclass(kw_only=True)
class Parameters:
    """None leaves a choice to the profile. docs/commands.md explains each parameter."""

    profile: str = "stored"
    seed: int = FIRST_SEED
    out: Path | str | None = None
    runs: int | None = None
    budget: float | None = None
    functions: list[int] | None = None
    store: Path | str | None = None
    reading: str | None = None
    dim: int | None = None
    options: dict[str, Any] | None = None

    def __post_init__(self) -> None:
        self.profile = checks.one_of("profile", self.profile, PROFILES)
        self.seed = checks.whole_number("seed", _as_number(self.seed), 0)
        if self.runs is not None:
            self.runs = checks.whole_number("runs", _as_number(self.runs), 1, MOST_RUNS)
        if self.budget is not None:
            self.budget = checks.fraction("budget", _as_number(self.budget))
        if self.functions is not None:
            self.functions = checks.function_numbers(self.functions)
        if not isinstance(self.reading, str | None):
            raise TypeError(f"reading must be the name of one, got {self.reading!r}")
        name = (self.reading or "").strip().lower()
        self.reading = None if name in ("", "default") else name
        if self.dim is not None:
            self.dim = checks.whole_number("dim", _as_number(self.dim), 1)
        self.options = _as_options(self.options) or None
        self.out, self.store = _as_folder("out", self.out), _as_folder("store", self.store)
        if self.profile == "smoke" and self.store is not None:
            raise ValueError("the smoke profile starts from nothing, so it takes no store")

    @property
    def gives_stored_results(self) -> bool:
        """Whether all that shapes the results is at its default, so that no run is computed."""
        return replace(self, out=None) == Parameters()

    @property
    def seeds(self) -> range:
        """Of each cell's runs. Another seed shares none with the stored runs, or with a third."""
        if self.seed == FIRST_SEED:
            return USUAL_SEEDS
        first = self.seed + _SEEDS_APART * (self.seed in USUAL_SEEDS)
        return range(first, first + _SEEDS_APART * MOST_RUNS, _SEEDS_APART)

    def output_folder(self) -> Path:
        """Where the notebooks' folders go. A trial's are kept away from the real ones."""
        figures = ((CHECKOUT or Path()) / "figures").resolve()
        if self.out is None and self.profile == "smoke":
            return Path(tempfile.mkdtemp(prefix="decenter-smoke-"))
        if self.out is None:
            return figures if self.gives_stored_results else (TRIALS / "figures").resolve()
        folder = Path(str(self.out)).expanduser().resolve()
        if self.profile == "smoke" and any(map(folder.is_relative_to, (figures, DATA))):
            raise ValueError(f"the smoke profile never writes to figures/ or data/, got {folder}")
        return folder


def _as_folder(name: str, value: Any) -> str | None:
    """papermill turns a name such as 2024 into a number."""
    if isinstance(value, bool) or not isinstance(value, str | Path | int | None):
        raise TypeError(f"{name} must be the name of a folder, got {value!r}")
    return None if value is None else str(value)


def _as_options(given: Any) -> dict[str, Any]:
    """YAML reads JSON too. It takes 1e-3 and None for text, so those are converted here."""
    try:
        options = yaml.safe_load(given) if isinstance(given, str) else given
    except yaml.YAMLError:
        options = given
    if not isinstance(options, dict | None):
        raise TypeError(f'options must be a dict such as {{"F": 0.7}}, got {given!r}')
    return {
        name: _as_options(v) if isinstance(v, dict) else None if v == "None" else _as_number(v)
        for name, v in (options or {}).items()
    }


def _as_number(value: Any) -> Any:
    """Text that is no number passes through, for the check that follows to refuse it."""
    if isinstance(value, str):
        for convert in (int, float):
            try:
                return convert(value)
            except ValueError:
                continue
    return value
