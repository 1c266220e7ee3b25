"""Which notebook makes each figure and table, and links to them.

The notebooks' saved outputs are the only list of them, in a checkout and in a wheel alike.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from pathlib import Path

from .book import all_notebooks


@dataclass(frozen=True)
class Output:
    name: str
    notebook: Path
    cell: int  # the index of the cell that makes it
    suffix: str  # of the file that shows it


def anchor(name: str) -> str:
    """A heading, since JupyterLab finds nothing else in a part that it has not drawn yet."""
    return f'<h6 id="{name}">{name}</h6>'


def saved_in(notebook: Path) -> Iterator[Output]:
    for number, cell in enumerate(json.loads(notebook.read_bytes())["cells"]):
        above = ""
        for output in cell.get("outputs", ()):
            data = output.get("data", {})
            suffix = "png" if "image/png" in data else "md" if "text/html" in data else None
            if suffix and (title := re.match(r'<h6 id="(.+?)"', above)):
                yield Output(title[1], notebook, number, suffix)
            above = "".join(data.get("text/markdown", ""))


@cache
def outputs() -> dict[str, list[Output]]:
    """By id, and by the notebook's number and id, as in 05/readings, which is never shared."""
    known: dict[str, list[Output]] = {}
    for notebook in all_notebooks():
        for output in saved_in(notebook):
            for key in (output.name, f"{notebook.stem[:2]}/{output.name}"):
                known.setdefault(key, []).append(output)
    return known


def find_output(name: str) -> Output:
    if name not in outputs():
        offered = [key for key in outputs() if ("/" in key) == ("/" in name)]
        near = ", ".join(get_close_matches(name.lower(), offered, n=5, cutoff=0.3)) or "none"
        raise ValueError(f"there is no figure or table {name!r}; the nearest ids are: {near}")
    first, *others = found = outputs()[name]
    if others:
        choices = ", ".join(f"{output.notebook.stem[:2]}/{name}" for output in found)
        raise ValueError(f"several notebooks make {name!r}: name one of {choices}")
    return first


def address(name: str, from_figures: bool = False) -> str | None:
    """None for an id that no notebook has saved yet, so that a first run can save it."""
    if name not in outputs():
        return None
    output = find_output(name)
    if from_figures:
        return f"../{output.notebook.stem}/{output.name}.{output.suffix}"
    return f"{output.notebook.name}#{output.name}"


def link(name: str, from_figures: bool = False) -> str:
    """A Markdown link to a figure or table. An id that no notebook has saved stays plain text.

    Parameters
    ----------
    name
        Its id. One that several notebooks have needs the notebook's number, as in "05/readings".
    from_figures
        For a file in figures/<notebook>/, and not for a notebook.

    Examples
    --------
    >>> link("hiba-table-4.10")
    '[hiba-table-4.10](03_center_based_de.ipynb#hiba-table-4.10)'
    >>> link("02/budget-that-fits", from_figures=True)
    '[02/budget-that-fits](../02_random_search/budget-that-fits.png)'
    """
    target = address(name, from_figures)
    return f"[{name}]({target})" if target else name
