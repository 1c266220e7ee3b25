"""The tables and the plot that rank some methods against others."""

import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

from ..report.effects import duel
from ..report.formats import write_table
from ..report.rankings import critical_differences
from ..report.statistics import SOLVED, friedman, sample
from ..report.style import use_style


def write_ranking(
    errors: pd.DataFrame,
    own: Sequence[str],
    out: Path | str,
    name: str,
    protocol: str = "",
    floor: float = SOLVED,
    formats: Mapping[str, str] | None = None,
) -> str:
    """Write `name`-ranks, -pairs and -means as CSV, Markdown and LaTeX, and plot the ranks.

    `errors` has a row per run, with its function, method and error. Each of the `own` methods is
    tested against every other. Errors below `floor` are equal: give -inf where the optimum is
    unknown. `formats` has for an own method with rounded errors their format, such as ".2e", and
    the others are rounded alike when they meet it. Returns the Markdown of the ranks and the pairs.

    Examples
    --------
    >>> import tempfile
    >>> errors = pd.DataFrame({"function": 1, "method": list("aaaabbbb"), "error": range(8)})
    >>> with tempfile.TemporaryDirectory() as out:
    ...     "1/0/0" in write_ranking(errors, ["a"], out, "trial")
    True
    """
    for method in own:
        if method not in set(errors["method"]):
            raise ValueError(f"there are no runs of {method!r} to rank")
    errors = errors.reset_index(drop=True)
    methods = list(dict.fromkeys([*own, *errors["method"]]))
    means = ranked = _means(errors, floor)[methods]
    runs = errors.groupby(["function", "method"]).size().groupby("method").min()
    met = dict.fromkeys(own, errors)
    for method, form in (formats or {}).items():
        others = errors.loc[~errors["method"].isin(own), "error"]
        rounded = others.map(f"{{:{form}}}".format).astype(float)
        met[method] = errors.assign(error=rounded.combine_first(errors["error"]))
        equal = np.isclose(_means(met[method], floor)[methods], means[[method]], rtol=1e-12, atol=0)
        ranked = ranked.mask(equal, means[method], axis=0)  # equal once rounded: the same rank
    complete = means.notna().all(axis=1)
    shared = ", ".join(map(str, means.index[complete])) or "none"
    if not complete.all():
        shared += f". Some method lacks {', '.join(map(str, means.index[~complete]))}"
    ranks = friedman(ranked, floor)[0].sort_values(kind="stable")
    ranks = ranks.rename_axis("method").to_frame("mean rank")
    ranks.insert(0, "place", ranks["mean rank"].rank(method="min").astype("Int64"))
    pairs = [
        {"method": first, "against": second, **duel(met[first], first, second, floor)}
        for first in own
        for second in ranks.index.drop(first)
    ]
    counted = f", each run's counted down to {floor:g}".replace("e-0", "e-") * (floor > -np.inf)

    folder = Path(out).expanduser()
    folder.mkdir(parents=True, exist_ok=True)
    for part, table, caption in [
        (
            "ranks",
            ranks.assign(**{"fewest runs": runs}).reset_index(),
            f"Friedman's mean ranks, lower is better, on the functions that all have: {shared}.",
        ),
        (
            "pairs",
            pd.DataFrame(pairs, dtype=object),
            "Wins/ties/losses over the functions at 5%. A12 is the chance of the lower error.",
        ),
        ("means", means.reset_index(), f"Mean errors{counted}."),
    ]:
        write_table(folder, f"{name}-{part}", table, f"{caption} {protocol}".strip())
    with plt.rc_context(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a letter that the font lacks shows as a box
        use_style()
        figure = critical_differences({name: ranked if floor == SOLVED else ranked.rank(axis=1)})
        for suffix in ("png", "pdf"):
            figure.savefig(folder / f"{name}-ranks.{suffix}", dpi=150)
        plt.close(figure)
    texts = [(folder / f"{name}-{part}.md").read_text("utf-8") for part in ("ranks", "pairs")]
    return "\n".join(texts)


def _means(errors: pd.DataFrame, floor: float) -> pd.DataFrame:
    counted = errors.assign(error=sample(errors["error"], floor))
    return counted.groupby(["function", "method"])["error"].mean().unstack()
