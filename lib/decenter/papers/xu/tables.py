"""The tables that only Xu (2016) has. Those of the suites come from the definitions that we run."""

import re

import pandas as pd

from ...experiments.design import Design
from ...problems import cec2005, problem, uf, yao
from ...report.formats import Math
from ...report.results import Results


def of_yao(study: Design) -> pd.DataFrame:
    problems = {f"f{k}": problem("yao", k) for k in yao.DEFINITIONS}
    table = pd.DataFrame(yao.DEFINITIONS.values(), index=problems).rename_axis("function")
    ranges = [dict.fromkeys(f"[{a:g}, {b:g}]" for a, b in p.bounds) for p in problems.values()]
    return table.assign(
        D=[p.dim for p in problems.values()],
        minima=["one"] * 7 + ["many"] * 6 + ["a few"] * 10,
        box=[" x ".join(distinct) for distinct in ranges],
        minimum=[f"{p.optimum:.7g}" for p in problems.values()],
        evaluations=[study.evals_on(k) for k in yao.DEFINITIONS],
    ).reset_index()


def typeset(formula: str) -> Math:
    """From the plain text in which problems/yao.py has it."""
    for plain, latex in [
        (r"abs\((.*?)\)", r"\\left\\vert \1\\right\\vert"),  # \lvert needs amsmath
        (r"floor\((.*?)\)", r"\\lfloor \1\\rfloor"),
        (r"sqrt(?:\((.*?)\)| (i))", r"\\sqrt{\1\2}"),
        (r"_(?:\((.*?)\)|(ij))", r"_{\1\2}"),
        (r"\b(sum|prod|max|sin|cos|exp|pi)(?![a-z])", r"\\\1"),
        (r"mean|uniform", r"\\mathrm{\g<0>}\\,"),
        (r"<=", r"\\le"),
        (r";", r";\\quad"),
    ]:
        formula = re.sub(plain, latex, formula)
    return Math(formula)


def of_cec2005() -> pd.DataFrame:
    rows = []
    for k, d in cec2005.DEFINITIONS.items():
        bounded = problem("cec2005", k).bounded
        rows.append((f"f{k}", d.name, f"[{d.low:.4g}, {d.high:.4g}]", bounded, d.rotated, d.bias))
    columns = ["function", "name", "range", "bounded", "rotated", "optimum"]
    return pd.DataFrame(rows, columns=columns)


def of_uf() -> pd.DataFrame:
    rows = []
    for k, d in uf.DEFINITIONS.items():
        box = f"[0, 1] x {d.objectives - 1}, then [{d.low}, {d.high}]"
        rows.append((f"UF{k}", d.objectives, problem("uf", k).dim, box, d.name))
    return pd.DataFrame(rows, columns=["problem", "objectives", "D", "box", "front"])


def with_quoted(table: pd.DataFrame, results: Results, published: pd.DataFrame) -> pd.DataFrame:
    """A `comparison`, with rows for the methods that only the paper has."""
    others = published[
        published["function"].isin(results.functions) & ~published["method"].isin(results.methods)
    ]
    quoted = others.rename(columns={"mean": "published mean", "std": "published std"})
    quoted = quoted.assign(function=others["function"].map(results.name), runs="quoted")
    joined = pd.concat([table.astype(object), quoted.astype(object)], ignore_index=True)
    place = {results.name(function): function for function in results.functions}
    return joined.sort_values("function", key=lambda names: names.map(place), kind="stable")[
        table.columns
    ]
