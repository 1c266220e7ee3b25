"""Run a notebook's cells without a kernel and without saving pictures, which is far quicker."""

import re

import matplotlib.pyplot as plt
import nbformat

from decenter.course import chapter
from decenter.course.parameters import HEADLESS


def solutions(notebook):
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    found = re.findall(r"<summary>Solution</summary>\s+```python\n(.*?)```", prose, re.S)
    assert 2 <= len(found) == prose.count("<details>") <= 4
    assert all("assert " in solution for solution in found)
    return found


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
        for solution in solutions(notebook) * solve:
            exec(solution, names)
