"""Run a notebook's cells without a kernel and without saving pictures, which is far quicker."""

import re

import matplotlib.pyplot as plt
import nbformat

from decenter.course import chapter
from decenter.course.book import SOLUTION
from decenter.course.parameters import HEADLESS


def try_solution(solution, answer_cell, names, monkeypatch):
    """With only the names that a reader has at that place, and without changing them."""
    code = re.search(r"```python\n(.*?)```", solution, re.S)[1]
    said, names = [], dict(names)
    with monkeypatch.context() as patch:
        patch.setattr(chapter, "say", said.append)
        exec(answer_cell, names)
        exec(code, names)
        exec(answer_cell.splitlines()[-1], names)
    assert said == ["*No answer yet.*", "**Right.**"], (answer_cell, names["answer"])


def run_cells(text, monkeypatch, draw=True, solve=False, **parameters):
    def save(self, name, figure):
        if draw:
            figure.set_layout_engine("none")
            figure.draw_without_rendering()
        plt.close(figure)
        for suffix in ("png", "pdf"):
            (self.folder / f"{name}.{suffix}").touch()
        return b""

    monkeypatch.setenv(HEADLESS, "1")
    monkeypatch.setattr(chapter.Chapter, "_save", save)
    monkeypatch.setattr(chapter, "display", lambda _: None)
    monkeypatch.setattr(chapter.explorer, "as_png", plt.close)
    notebook, names = nbformat.reads(text, as_version=4), {"__name__": "__main__"}
    with plt.rc_context():
        for number, cell in enumerate(notebook.cells):
            if cell.cell_type == "code":
                exec(compile(cell.source, f"cell {number}", "exec"), names)
            if "parameters" in cell.metadata.get("tags", []):
                names |= parameters
            if solve and SOLUTION in cell.source:
                try_solution(cell.source, notebook.cells[number - 1].source, names, monkeypatch)
