"""Make one figure or table, by running only those statements of its notebook that it needs."""

import ast
import dis
import io
import json
import re
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout
from types import CodeType
from typing import Any

import matplotlib.pyplot as plt

from .book import captions_in
from .chapter import Chapter
from .outputs import Output

_SHOWS = re.compile(r"say\(|print\(|chapter\.")  # such a call changes no variable


class _Made(Exception):
    """Ends the notebook at the wanted output, with its caption."""


def _names(code: CodeType, *operations: str) -> Iterator[str]:
    yield from (step.argval for step in dis.get_instructions(code) if step.opname in operations)
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _names(inner, *operations)


def _altered(statement: ast.stmt) -> Iterator[str]:
    """The variables whose contents it may change, as `rows.append(row)` and `table[k] = 1` do."""
    yield "rng"  # by any draw
    for node in ast.walk(statement):
        is_call = isinstance(node, ast.Expr) and not _SHOWS.match(ast.unparse(node))
        is_item = isinstance(node, ast.Subscript | ast.Attribute) and type(node.ctx) is not ast.Load
        if is_call or is_item:
            yield from (name.id for name in ast.walk(node) if isinstance(name, ast.Name))


def needed(cells: list[str], name: str) -> list[tuple[int, CodeType]]:
    """The statements that lead to the last cell's output `name`, each with its cell's index."""
    steps = []
    functions: dict[str, tuple[set[str], set[str]]] = {}  # what a call reads and alters
    for number, source in enumerate(cells):
        for statement in ast.parse(source).body:
            text = ast.unparse(statement)
            code = compile(ast.Module([statement], []), f"cell {number}", "exec")
            reads = {*_names(code, "LOAD_NAME", "LOAD_GLOBAL"), *re.findall(r"@(\w+)", text)}
            binds, alters = {*_names(code, "STORE_NAME")}, reads & {*_altered(statement)}
            for called in reversed(functions):
                if called in reads:
                    reads, alters = reads | functions[called][0], alters | functions[called][1]
            if isinstance(statement, ast.FunctionDef):
                functions[statement.name], alters = (reads, alters), set()
            elif isinstance(statement, ast.For):
                reads -= {n.id for n in ast.walk(statement.target) if isinstance(n, ast.Name)}
            # A loop or a branch may leave a variable as it was.
            replaces = binds if isinstance(statement, ast.Assign) else set()
            is_it = text.startswith((f"chapter.table({name!r}", f"chapter.figure({name!r}"))
            steps.append((number, code, reads, binds | alters - {"chapter"}, replaces, is_it))
    is_named = any(step[-1] for step in steps)  # else the id is computed, somewhere in its cell
    chosen, wanted = [], set[str]()
    for number, code, reads, changes, replaces, is_it in reversed(steps):
        if changes & wanted or (is_it if is_named else number == len(cells) - 1):
            chosen.append((number, code))
            wanted = wanted - replaces | reads
    return chosen[::-1]


def make(
    output: Output, parameters: dict[str, Any], passed: Callable[[], None] = lambda: None
) -> str:
    """Save the output, and return its caption. `passed` hears of each other output on the way."""

    class OneOutput(Chapter):
        def _caption(self, name: str, caption: str) -> None:
            self._captions = captions_in(self.folder)  # so that they keep their order
            super()._caption(name, caption)
            raise _Made(caption)

        def figure(self, name: str, *args: Any, **keywords: Any) -> None:
            super().figure(name, *args, **keywords) if name == output.name else passed()

        def table(self, name: str, *args: Any, **keywords: Any) -> None:
            super().table(name, *args, **keywords) if name == output.name else passed()

        def explore(self, *args: Any, **keywords: Any) -> None:
            super().explore(*args, **keywords) if output.name == "explorer" else passed()

    cells = json.loads(output.notebook.read_bytes())["cells"][: output.cell + 1]
    sources = ["".join(cell["source"]) * (cell["cell_type"] == "code") for cell in cells]
    variables: dict[str, Any] = {"__name__": "__main__"}
    plt.switch_backend("agg")
    try:
        with plt.rc_context(), redirect_stdout(io.StringIO()):
            for number, code in needed(sources, output.name):
                exec(code, variables)
                variables["Chapter"] = OneOutput
                if "parameters" in cells[number]["metadata"].get("tags", ()):
                    variables |= parameters
    except _Made as made:
        return str(made)
    finally:
        plt.close("all")
    raise ValueError(f"with these parameters, {output.notebook.stem} makes no {output.name}")
