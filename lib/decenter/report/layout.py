"""A table with a row per cell, turned into the papers' layout. The names of its columns say how.

`function` and `method` name a cell, and a column before them, such as D, its panel. A cell shows
its `mean` (or else its `rate` or `p`) with its `std`, `note` and `test`. Other statistics get
panels of their own. Each column may have a twin, such as `published mean`.
"""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from .formats import LINE, LONG, Panel, as_text, widths
from .statistics import BETTER, SOLVED, TIE, TOO_FEW, WORSE, floored, tally

_MARKS = {BETTER: " +", TIE: " =", WORSE: " −", TOO_FEW: " ?"}
_SOURCES = {"ours": "", "published": "published "}
_SPREAD = ("min", "best", "median", "max", "worst")
_KNOWN = {"function", "method", "runs", "pair", "mean", "std", "test", "note", "rate", "p"}
_BOLD = {"mean": "the lowest mean, with errors below 1e-8 as equal", "rate": "the highest rate"}


def cell_text(mean: Any, std: Any = None, test: Any = None, note: Any = None) -> str:
    if isinstance(mean, str):  # it says why there is no number
        return mean
    parts = [f"{mean:.3e}"] if pd.notna(mean) else []
    parts += [f"± {std:.2e}"] if pd.notna(std) else []
    parts += [f"({note})"] if pd.notna(note) else []
    return (" ".join(parts) + _MARKS.get(test, "")).strip()


def is_lowest(means: Any, floor: float = SOLVED) -> np.ndarray:
    """Along each row."""
    least = floored(np.asarray(means, dtype=float), floor)
    return least == np.fmin.reduce(least, axis=-1, keepdims=True)


def laid_out(table: pd.DataFrame) -> tuple[list[Panel], str]:
    """The panels, and a legend for the caption. A table of another kind stays as it is."""
    lead = next((name for name in ("mean", "rate", "p") if name in table), None)
    if "function" not in table or table.empty:
        return [Panel("", table)], ""
    if "method" not in table or lead is None:  # it has a column per method already
        parts = _parts(table) if len(table) > LONG else [("", table)]
        if not any(str(name).endswith(" published") for name in table):
            return [Panel(*part) for part in parts], ""
        panels = [Panel(title, part, is_lowest(_numbers(part))) for title, part in parts]
        return panels, f"Bold is {_BOLD['mean']}."
    if not all(_is_by_cell(part) for _, part in _parts(table)):
        return [Panel("", table)], ""
    panels = [_panel(title, part, [lead], main=True) for title, part in _parts(table)]
    others = [[name for name in table if name in kind] for kind in (_SPREAD, {"rate"} - {lead})]
    for names, (title, part) in product(filter(None, others), _parts(table)):
        panels.append(_panel(f"{title}: {' / '.join(names)}".lstrip(": "), part, names))
    legend = ["A cell has the mean ± the standard deviation."] * ("std" in table)
    legend += ["A cell has the p-value."] * (lead == "p")
    if lead in _BOLD:
        apart = ", among ours and among the published" * (f"published {lead}" in table)
        legend.append(f"Bold is {_BOLD[lead]}{apart}.")
    legend += [table.attrs["note"]] if "note" in table.attrs else []
    if "test" in table:
        legend.append("A column's method, or else the first of its pair, is better (+), tied (=)")
        legend.append("or worse (−), as w/t/l counts.")
        legend += [f"A ? marks {TOO_FEW}."] * (TOO_FEW in list(table["test"]))
    return panels, " ".join(legend)


def _parts(table: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame]]:
    keys = list(table.columns[: table.columns.isin(["function", "method"]).argmax()])
    for values, part in table.groupby(keys, sort=False, dropna=False) if keys else [((), table)]:
        title = ", ".join(f"{k} = {as_text(value)}" for k, value in zip(keys, values, strict=True))
        yield title, part.drop(columns=keys)


def _is_by_cell(part: pd.DataFrame) -> bool:
    """Otherwise the layout would hide a column or a row."""
    names = {str(name).removeprefix("published ") for name in part}
    return names <= {*_KNOWN, *_SPREAD} and not part.duplicated(["function", "method"]).any()


def _numbers(table: pd.DataFrame) -> pd.DataFrame:
    """Only those of means: not the words, nor the columns that name a row."""
    numbers = table.apply(pd.to_numeric, errors="coerce")
    return numbers.assign(**dict.fromkeys(table.loc[:, :"function"], np.nan))


def _panel(title: str, part: pd.DataFrame, names: list[str], main: bool = False) -> Panel:
    """The published stand beside ours where a page has room for that, and else under them."""
    part = part.astype({"function": str, "method": str})
    functions, methods = list(part["function"].unique()), list(part["method"].unique())
    texts: dict[tuple[str, str, str], str] = {}  # by row, method and source
    best: set[tuple[str, ...]] = set()
    for source, prefix in _SOURCES.items():
        own = part.set_index(["function", "method"])
        own = own.reindex(columns=[prefix + name for name in (*names, "std", "test", "note")])
        for (function, method), *numbers, std, test, note in own.itertuples():
            show, extras = (
                (cell_text, (std, test, note) * main) if names != ["rate"] else (as_text, ())
            )
            shown = (show(number, *extras) for number in numbers)
            texts[function, method, source] = " / ".join(filter(None, shown))
        for method, tests in own[prefix + "test"].groupby("method") if main else ():
            texts["w/t/l", method, source] = tally(tests)
        leads = pd.to_numeric(own.iloc[:, 0], errors="coerce").dropna()
        for _, row in leads.groupby("function") if names[0] in _BOLD else ():
            is_best = row == row.max() if names == ["rate"] else is_lowest(row)
            best |= {(*key, source) for key in row.index[is_best] if len(row) > 1}
    for method, pair in part.attrs.get("pairs", {}).items() if main else ():
        texts["pair", method, "ours"] = " vs ".join(pair).removeprefix(f"{method} ")

    filled = {key for key, text in texts.items() if text and key[1] in methods}
    rows = [row for row in (*functions, "pair", "w/t/l") if any(row == key[0] for key in filled)]
    columns = [c for c in product(methods, _SOURCES) if any(c == key[1:] for key in filled)]
    headings = [method + " published" * (source != "ours") for method, source in columns]
    lines = [([row], [(row, *column) for column in columns]) for row in rows]

    def arranged(lines: list[Any], headings: list[str]) -> Panel:
        cells = [[*labels, *(texts.get(key, "") for key in keys)] for labels, keys in lines]
        bold = [[False] * len(labels) + [key in best for key in keys] for labels, keys in lines]
        return Panel(title, pd.DataFrame(cells, columns=["function", *headings]), bold or False)

    methods = list(dict.fromkeys(method for method, _ in columns))
    beside = arranged(lines, headings)
    if len(columns) == len(methods) or sum(widths(beside.cells)) <= LINE:
        return beside
    lines = []
    for row in rows:
        sources = [s for s in _SOURCES if any((row, method, s) in filled for method in methods)]
        for source in sources:
            labels = [row * (source == sources[0]), source * (row != "pair")]
            lines.append((labels, [(row, method, source) for method in methods]))
    return arranged(lines, ["", *methods])
