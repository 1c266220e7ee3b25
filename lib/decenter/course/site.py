"""The site: saved notebooks, gallery and manual, laid out for Sphinx. See docs/site/conf.py."""

import json
import posixpath
import re
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd

from .._base.files import write_whole
from .._base.paths import PROJECT
from . import book, outputs
from .diagrams import with_diagrams
from .slides import deck

_CONFIG = PROJECT / "docs" / "site"
SOURCES = "*.md LICENSE CITATION.cff docs/*.md data/*.md data/*.csv figures/README.md"
SOURCES += " figures/*/*.png figures/*/*.csv figures/*/*.tex"


def build_site(folder: Path) -> Path:
    """Returns the first page. A warning or a broken link is an error, and leaves `folder` alone."""
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        pages, built = Path(scratch, "pages"), Path(scratch, "built")
        _lay_out(pages)
        command = [sys.executable, "-m", "sphinx", "-q", "-W", "-c", str(_CONFIG), "-d", scratch]
        if subprocess.run([*command, pages, built]).returncode:
            raise ChildProcessError("the site was not built, for the reasons above")
        shutil.copytree(built, folder, dirs_exist_ok=True)
    return folder / "index.html"


def _lay_out(pages: Path) -> None:
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_CONFIG / "templates"), autoescape=True, trim_blocks=True
    )
    for path in (path for pattern in SOURCES.split() for path in PROJECT.glob(pattern)):
        name, content = path.relative_to(PROJECT).as_posix(), path.read_bytes()
        if path.suffix == ".md":
            content = _for_sphinx(content.decode(), name).encode()
        write_whole(pages / _place(name), content)
    for path in book.all_notebooks():
        notebook = _chapter(path)
        write_whole(pages / path.name, json.dumps(notebook))
        write_whole(pages / "slides" / f"{path.stem}.md", deck(notebook["cells"]))
    known = {
        "chapters": {path.stem: book.title_of(path) for path in book.all_notebooks()},
        "readme": (pages / "index.md").read_text("utf-8"),
        "claims": pd.read_csv(pages / "figures/10_verdict/claims.csv", dtype=str, na_filter=False),
        "address": lambda name: (outputs.address(name) or name).replace(".ipynb", ".html"),
    }
    for name in templates.list_templates(["md"]):
        write_whole(pages / name, templates.get_template(name).render(known))


def _chapter(path: Path) -> dict[str, Any]:
    """The notebook, with the sharper pictures of figures/ and with links that fit the site."""
    notebook, name = json.loads(path.read_bytes()), f"notebooks/{path.name}"
    figures = (output.name for output in outputs.saved_in(path) if output.suffix == "png")
    for cell in notebook["cells"]:
        if cell["cell_type"] == "markdown":
            cell["source"] = _for_sphinx("".join(cell["source"]), name)
        for output in cell.get("outputs", ()):
            if alt := output.get("metadata", {}).get("image/png", {}).get("alt"):
                picture = f"![{alt}](../figures/{path.stem}/{next(figures)}.png)"
                output["data"] = {"text/markdown": picture}
            for kind in {"text/markdown", "text/html"} & set(output.get("data", ())):
                output["data"][kind] = _for_sphinx("".join(output["data"][kind]), name)
    return notebook


def _for_sphinx(text: str, page: str) -> str:
    text = re.sub(r'(href="\d\d_\w+)\.ipynb', r"\1.html", with_diagrams(text))
    if page.endswith(".ipynb"):  # a paragraph that starts with an id is that output's caption
        text = re.sub(r"(?m)^\*\*([a-z][\w.-]*)\.\*\* ", outputs.anchor(r"\1") + "\n\n", text)
    return re.sub(r"\]\(([\w./-]*)(#[^)\s]+)?\)", partial(_link, page), text)


def _place(name: str) -> str:
    """Where a file of the project is on the site. A table is in its chapter."""
    name = re.sub(r"^figures/(\w+)/(.+)\.md$", r"\1.ipynb#\2", name)
    return "index.md" if name == "README.md" else name.removeprefix("notebooks/")


def _link(page: str, link: re.Match[str]) -> str:
    file = posixpath.normpath(posixpath.join(posixpath.dirname(page), link[1])) if link[1] else page
    target, mark, part = (_place(file) + (link[2] or "")).partition("#")
    if target.endswith(".ipynb") and f"{target[:2]}/{part}" in outputs.outputs():
        up = "../" * _place(page).count("/")  # Sphinx knows headings only, and must not look
        return f"]({up}{target.removesuffix('ipynb')}html#{part}){{.external}}"
    if file.startswith("figures/") and not link[2] and (PROJECT / file).is_file():
        return f"](/{target})"  # a table that its notebook has not saved yet
    return f"](/{target}{mark}{part.lower()})"
