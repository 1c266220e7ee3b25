"""Tables in the papers' layout, against small ones that are worked out on paper."""

import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from decenter.report.formats import as_folded_html, as_latex, write_table
from decenter.report.layout import laid_out
from decenter.report.statistics import BETTER, TIE, WORSE
from decenter.report.tables import stacked, with_pairs

COLUMNS = ["function", "method", "mean", "published mean", "std", "test", "published test"]
ROWS = [
    ["f1", "DE", 2.0, 1.0, 0.5, None, None],
    ["f1", "C_DE", 1.0, 3.0, 0.25, BETTER, WORSE],
    ["f2", "DE", 1e-9, None, 0.0, None, None],
    ["f2", "C_DE", 1e-12, None, 0.0, TIE, None],
]
SMALL = with_pairs(pd.DataFrame(ROWS, columns=COLUMNS), {"C_DE": ("C_DE", "DE")})


def test_a_row_per_function_with_the_published_beside_ours(tmp_path):
    [panel], _ = laid_out(SMALL)
    assert list(panel.cells) == ["function", "DE", "DE published", "C_DE", "C_DE published"]
    assert panel.cells.to_numpy().tolist() == [
        ["f1", "2.000e+00 ± 5.00e-01", "1.000e+00", "1.000e+00 ± 2.50e-01 +", "3.000e+00 −"],
        ["f2", "1.000e-09 ± 0.00e+00", "", "1.000e-12 ± 0.00e+00 =", ""],
        ["pair", "", "", "vs DE", ""],
        ["w/t/l", "", "", "1/1/0", "0/0/1"],
    ]
    assert np.argwhere(panel.bold).tolist() == [[0, 2], [0, 3], [1, 1], [1, 3]]

    write_table(tmp_path, "t", SMALL, "Errors.", panels=[panel])
    assert pd.read_csv(tmp_path / "t.csv").shape == SMALL.shape
    assert r"\textbf{1.000e+00 $\pm$ 2.50e-01 +}" in (tmp_path / "t.tex").read_text("utf-8")
    for text in ((tmp_path / "t.md").read_text("utf-8"), as_folded_html([panel])):
        assert "2.50e−01\N{NO-BREAK SPACE}+" in text and not re.search(r"\de-", text)


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.integers(1, 40), st.integers(1, 14))
def test_every_mean_is_shown_once_at_any_size(functions, methods):
    cells = [(f, f"M{m}") for f in range(functions) for m in range(methods)]
    table = pd.DataFrame(cells, columns=["function", "method"])
    table["mean"], table["std"] = 1000.0 + table.index, 0.5
    table["published mean"] = table["mean"] + 1000
    [panel], _ = laid_out(table)
    latex = as_latex(panel.cells, "t", "", panel.bold)
    expected = sorted([*table["mean"], *table["published mean"]])
    assert sorted(map(float, re.findall(r"\d\.\d{3}e\+03", latex))) == expected
    assert latex.count(r"\toprule") == latex.count("shortstack[l]{function}")


def test_a_long_page_repeats_its_header():
    page = as_folded_html(laid_out(pd.DataFrame({"name": range(60)}))[0])
    assert page.count("<th>name</th>") == 4
    assert re.findall(r"<td>(\d+)", page) == [str(k) for k in range(60)]


def test_a_column_before_the_function_gives_a_panel_each():
    panels, _ = laid_out(stacked("D", [(10, SMALL), (30, SMALL)]))
    assert [panel.title for panel in panels] == ["D = 10", "D = 30"]


@pytest.mark.parametrize("table", [SMALL.assign(mine=1), pd.concat([SMALL, SMALL]), SMALL[:0]])
def test_a_table_that_the_layout_would_cut_stays_as_it_is(table):
    [panel], legend = laid_out(table)
    assert panel.cells is table and not legend
