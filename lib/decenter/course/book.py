"""The notebooks for those who only read, or who have no checkout: a gallery and a copy."""

import json
import re
from pathlib import Path

import pandas as pd

from .._base.files import write_whole
from .._base.paths import NOTEBOOKS
from ..papers.catalogue import PAPERS

RECORD = "## The complete record"  # starts a chapter's second part, which runs to its end
SOLUTION = "<summary>Solution</summary>"  # marks a cell that students do not get
_PARTS = {paper.FIRST_NOTEBOOK: paper.TITLE for paper in PAPERS}
_VERDICT = re.compile(r"(?<=<!-- verdict -->\n).*?(?=<!-- end of verdict -->)", re.DOTALL)


def all_notebooks() -> list[Path]:
    return sorted(NOTEBOOKS.glob("[0-9][0-9]_*.ipynb"))


def title_of(notebook: Path) -> str:
    return json.loads(notebook.read_bytes())["cells"][0]["source"][0].strip("# \n")


def _without_solutions(notebook: bytes) -> bytes:
    content = json.loads(notebook)
    content["cells"] = [
        cell for cell in content["cells"] if SOLUTION not in "".join(cell["source"])
    ]
    return (json.dumps(content, indent=1, ensure_ascii=False) + "\n").encode()


def copy_notebooks(folder: Path, student: bool = False) -> list[Path]:
    """Returns the files that were there already with other content. They stay as they are."""
    folder.mkdir(parents=True, exist_ok=True)
    kept = []
    for notebook in all_notebooks():
        copy, ours = folder / notebook.name, notebook.read_bytes()
        wanted = _without_solutions(ours) if student else ours
        if not copy.exists():
            write_whole(copy, wanted)
        elif copy.read_bytes() != wanted:
            kept.append(copy)
    return kept


def captions_in(folder: Path) -> dict[str, str]:
    """By id, for the figures and tables that a notebook's folder holds."""
    if not (folder / "captions.csv").is_file():
        return {}
    held = {path.stem for path in folder.iterdir()}
    listed = pd.read_csv(folder / "captions.csv", dtype=str, na_filter=False).to_numpy()
    return {name: caption for name, caption in listed if name in held}


def write_gallery(folder: Path) -> None:
    """README.md, with every figure and table that the folder holds."""
    papers: dict[str, list[str]] = {}
    for notebook in all_notebooks():
        name = notebook.stem
        if entries := captions_in(folder / name).items():
            paper = _PARTS.get(max((n for n in _PARTS if n <= name), default=""), "Start here")
            papers.setdefault(paper, []).append(f"### {name}: {title_of(notebook)}")
            papers[paper] += [_entry(folder, f"{name}/{id}", id, text) for id, text in entries]
    links = " · ".join(f"[{paper}](#{paper.lower().replace(' ', '-')})" for paper in papers)
    lines = ["# Gallery", "`decenter reproduce` writes this page and all that it shows.", links]
    for paper, parts in papers.items():
        lines += [f"## {paper}", *parts]
    write_whole(folder / "README.md", "\n\n".join(lines) + "\n")


def _entry(folder: Path, stem: str, name: str, caption: str) -> str:
    if (folder / f"{stem}.png").is_file():
        return f"![{name}]({stem}.png)\n\n**{name}.** {caption}"
    forms = {"table": "md", "CSV": "csv", "LaTeX": "tex"}
    links = ", ".join(f"[{form}]({stem}.{suffix})" for form, suffix in forms.items())
    return f"**{name}** ({links}). {caption}"


def with_verdict(readme: str, figures: Path) -> str:
    """The README with the verdict's table between its two marks."""
    saved = (figures / "10_verdict" / "verdict-by-paper.md").read_text(encoding="utf-8")
    return _VERDICT.sub(lambda _: saved.partition("\n\n")[2], readme)
