"""One table as CSV, Markdown, LaTeX and HTML."""

import html
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .._base.files import write_whole

Mask = Any  # whether each cell is bold
Links = tuple[str, Callable[[str], str | None]] | None  # a column, and where its words lead

_LONGEST_FLOAT = 40  # rows; a longer LaTeX table must be able to break across pages
_LATEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
_LATEX |= {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}"}
_LATEX |= {"[": "{[}", "*": "{*}"}  # at the start of a row they would belong to the line break
_LATEX |= {"√": r"$\surd$", "−": "$-$", "±": r"$\pm$"}
_LINE, _SHORT = 120, 12  # characters across a page, and in a column that never wraps
# An underscore inside a word is no markup.
_MARKDOWN = re.compile(r"[\\`*|<&$~]|\](?=[(\[])|(?<![^\W_])_|_(?![^\W_])")
_FORMULA = re.compile(r"[=+\-@](?![\d.e+\-]*$|inf$)")  # what a spreadsheet would compute


def write_table(
    folder: Path, name: str, table: pd.DataFrame, caption: str, links: Links = None
) -> None:
    exact_enough = table.map(_for_spreadsheet).rename(columns=_for_spreadsheet)
    texts = {
        "csv": exact_enough.to_csv(index=False, lineterminator="\n"),
        "md": as_markdown(table, f"**{name}.** {escape_markdown(caption)}", links=links),
        "tex": as_latex(table, name, caption),
    }
    for suffix, text in texts.items():
        write_whole(folder / f"{name}.{suffix}", text)


def as_html(table: pd.DataFrame, bold: Mask = False, links: Links = None) -> str:
    cells = _marked_up(table, lambda text: html.escape(text, quote=False), "<b>%s</b>", bold)
    return _linked(cells, '<a href="{1}">{0}</a>', links).to_html(
        index=False, border=0, escape=False
    )


def four_digits(number: float) -> str:
    return f"{number:.4g}" if number == 0 or 0.01 <= abs(number) < 1000 else f"{number:.3e}"


def _as_text(cell: Any, show_number: Any = four_digits) -> str:
    if pd.isna(cell):
        return ""
    return show_number(cell) if isinstance(cell, float) else str(cell)


def _for_spreadsheet(cell: Any) -> str:
    text = _as_text(cell, "{:.7g}".format)
    return f"'{text}" if _FORMULA.match(text) else text


def escape_markdown(cell: Any) -> str:
    return _MARKDOWN.sub(r"\\\g<0>", _as_text(cell))


def as_markdown(table: pd.DataFrame, caption: str, bold: Mask = False, links: Links = None) -> str:
    cells = _linked(_marked_up(table, escape_markdown, "**%s**", bold), "[{}]({})", links)
    return f"{caption}\n\n{cells.to_markdown(index=False, disable_numparse=True)}\n"


def as_latex(table: pd.DataFrame, name: str, caption: str, bold: Mask = False) -> str:
    styler = _marked_up(table, _escape, r"\textbf{%s}", bold).style.hide()
    # A heading of two words goes on two lines, which keeps the wide tables on the page.
    lines = {text: r"\\".join(text.rsplit(" ", 1)) for text in styler.columns}
    styler.format_index(lambda text: rf"\shortstack[l]{{{lines[text]}}}", axis=1)
    small = (r"\scriptsize" if table.shape[1] <= 12 else r"\tiny") + r"\setlength{\tabcolsep}{3pt}"
    form: dict[str, Any] = {"caption": _escape(caption), "label": name, "hrules": True}
    if len(table) > _LONGEST_FLOAT:
        text = styler.to_latex(
            environment="longtable", column_format=_wrapped_columns(table), **form
        )
        return f"% \\usepackage{{array,booktabs,longtable}}\n{{{small}\n{text}}}\n"
    text = styler.to_latex(position_float="centering", **form)
    fitted = rf"{small}\begin{{adjustbox}}{{max width=\textwidth}}\begin{{tabular}}"
    text = text.replace(r"\begin{tabular}", fitted).replace(
        "{tabular}\n", "{tabular}\\end{adjustbox}\n"
    )
    return "% \\usepackage{adjustbox,booktabs}\n" + text


def _marked_up(
    table: pd.DataFrame, escape: Callable[[str], str], strong: str, bold: Mask
) -> pd.DataFrame:
    plain = table.map(lambda cell: escape(_as_text(cell)))
    cells = np.where(bold, plain.map(lambda text: strong % text), plain)
    return pd.DataFrame(cells, columns=[escape(str(column)) for column in table], dtype=object)


def _linked(cells: pd.DataFrame, form: str, links: Links) -> pd.DataFrame:
    if links:
        column, address = links
        cells[column] = [
            " ".join(form.format(word, to) if (to := address(word)) else word for word in words)
            for words in cells[column].str.split()
        ]
    return cells


def _wrapped_columns(table: pd.DataFrame) -> str:
    """A table that breaks across pages cannot be scaled down, so its sentences must wrap."""
    texts = [cells.map(_as_text) for _, cells in table.items()]
    widths = [column.str.len().max() for column in texts]
    if sum(widths) <= _LINE:
        return "l" * len(widths)
    # Shared by the root, so that the longest column leaves the others room for their words.
    shares = [
        width**0.5 if width > _SHORT and column.str.contains(" ").any() else 0
        for width, column in zip(widths, texts, strict=True)
    ]
    fixed = sum(width for width, share in zip(widths, shares, strict=True) if not share)
    left = max(1 - (fixed + 2 * len(widths)) / _LINE, 0.3)
    ragged = r">{\raggedright\arraybackslash}"
    return "".join(
        rf"{ragged}p{{{left * share / sum(shares):.2f}\linewidth}}" if share else "l"
        for share in shares
    )


def _escape(text: str) -> str:
    return re.sub(r"[\\~^<>|&%$#_{}\[*√−±]", lambda c: _LATEX.get(c[0], "\\" + c[0]), text)
