"""One table as CSV, Markdown, LaTeX and HTML."""

import html
import math
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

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
LINE, _SHORT = 120, 12  # characters across a page, and in a column that never wraps
_WIDEST, _PAGE = 155, 72  # characters and lines that are still legible when scaled to a page
LONG = 35  # rows; more are hard to take in at once
_SCREEN, _SCREEN_WIDTH = 16, 125  # rows between two headers, and characters across a laptop
_FLOAT = r"""\begin{table}[htbp]
\centering
%s
%s %s\par\smallskip
\begin{adjustbox}{max width=\textwidth, max totalheight=0.82\textheight}
%s\end{adjustbox}
\end{table}
"""
_CONTINUED = r"\addtocounter{table}{-1}\caption[]{Continued.}"
_SPREAD = r"(\d\S*) (\$\\pm\$ [^}]*)"
_SPREAD_BELOW = r"\\begin{tabular}[t]{@{}l@{}}\1\\\\\2\\end{tabular}"
_EXPONENT = re.compile(r"(?<=\d)e-(?=\d)")
# An underscore inside a word is no markup.
_MARKDOWN = re.compile(r"[\\`*|<&$~]|\](?=[(\[])|(?<![^\W_])_|_(?![^\W_])")
_FORMULA = re.compile(r"[=+\-@](?![\d.e+\-]*$|inf$)")  # what a spreadsheet would compute


class Math(str):
    """A formula of ours in LaTeX, which is typeset where other text is escaped."""


class Panel(NamedTuple):
    """A part of a table as it is shown, such as that of one dimension."""

    title: str
    cells: pd.DataFrame
    bold: Mask = False


def write_table(
    folder: Path,
    name: str,
    table: pd.DataFrame,
    caption: str,
    links: Links = None,
    panels: Sequence[Panel] = (),
) -> None:
    """The CSV has the table, and the other two its `panels`, if there are any."""
    exact_enough = table.map(_for_spreadsheet).rename(columns=_for_spreadsheet)
    markdown, latex = f"**{name}.** {escape_markdown(caption)}", ""
    for title, cells, bold in panels or [Panel("", table)]:
        heading = f"\n\n**{escape_markdown(title)}**" * bool(title)
        markdown = as_markdown(cells, markdown.rstrip() + heading, bold, links)
        latex += as_latex(cells, name, caption, bold, title, continued=bool(latex))
    texts = {"csv": exact_enough.to_csv(index=False, lineterminator="\n")}
    for suffix, text in (texts | {"md": markdown, "tex": latex}).items():
        write_whole(folder / f"{name}.{suffix}", text)


def as_html(table: pd.DataFrame, bold: Mask = False, links: Links = None) -> str:
    forms = "<b>%s</b>", bold, r'<span class="math">\(%s\)</span>'
    cells = _marked_up(table, lambda text: html.escape(_unbroken(text), False), *forms)
    cells = _linked(cells, '<a href="{1}">{0}</a>', links)
    text = cells.to_html(index=False, border=0, escape=False)
    # A long table repeats its header, which needs no style sheet.
    header, (top, *rows) = text[text.find("<tr") : text.find("</thead>")], text.split("<tr>")
    again = range(_SCREEN, len(rows) - _SCREEN // 2, _SCREEN)
    return top + "".join(header * (k in again) + "<tr>" + row for k, row in enumerate(rows))


def as_folded_html(panels: Sequence[Panel], fold: bool = True, links: Links = None) -> str:
    """With `fold`, what comes after the first screenful opens with a click."""
    parts: list[str] = []
    rows = 0
    for title, cells, bold in panels:
        bold, rows = np.broadcast_to(bold, cells.shape), rows + len(cells)
        columns = _columns_by_part(_wrapped(cells), _SCREEN_WIDTH)
        text = "".join(as_html(cells.iloc[:, part], bold[:, part], links) for part in columns)
        is_open = not fold or rows <= LONG or (not parts and "function" in cells)
        if title or not is_open:
            summary = html.escape(title) or f"Show all {len(cells)} rows"
            text = f"<details{' open' * is_open}><summary>{summary}</summary>{text}</details>"
        parts.append(text)
    return "\n".join(parts)


def _unbroken(text: str) -> str:
    """A browser breaks a line at a hyphen, but not at a minus. It may break only before a ±."""
    return re.sub(r"(?<=±) | (?=[+=−?]$)", "\N{NO-BREAK SPACE}", _EXPONENT.sub("e−", text))


def four_digits(number: float) -> str:
    return f"{number:.4g}" if number == 0 or 0.01 <= abs(number) < 1000 else f"{number:.3e}"


def as_text(cell: Any, show_number: Any = four_digits) -> str:
    if pd.isna(cell):
        return ""
    return show_number(cell) if isinstance(cell, float) else str(cell)


def _for_spreadsheet(cell: Any) -> str:
    text = as_text(cell, "{:.7g}".format)
    return f"'{text}" if _FORMULA.match(text) else text


def escape_markdown(cell: Any) -> str:
    return _MARKDOWN.sub(r"\\\g<0>", as_text(cell))


def as_markdown(table: pd.DataFrame, caption: str, bold: Mask = False, links: Links = None) -> str:
    cells = _marked_up(table, lambda text: escape_markdown(_unbroken(text)), "**%s**", bold)
    cells = _linked(cells, "[{}]({})", links)
    return f"{caption}\n\n{cells.to_markdown(index=False, disable_numparse=True)}\n"


def widths(table: pd.DataFrame) -> list[int]:
    """In characters, with the gap. A heading may take two lines."""
    return [
        2 + max(map(len, [*str(name).rsplit(" ", 1), *cells.map(as_text)]))
        for name, cells in table.items()
    ]


def as_latex(
    table: pd.DataFrame,
    name: str,
    caption: str,
    bold: Mask = False,
    title: str = "",
    continued: bool = False,
) -> str:
    cells, small = _marked_up(table, _escape, r"\textbf{%s}", bold), r"\scriptsize\tabcolsep=3pt"
    # A heading of two words goes on two lines, which keeps the wide tables on the page.
    cells.columns = [r"\shortstack[l]{" + r"\\".join(text.rsplit(" ", 1)) + "}" for text in cells]
    is_by_function = list(table.columns[:1]) == ["function"]
    if len(table) > (_PAGE if is_by_function else _LONGEST_FLOAT) and not (title or continued):
        text = cells.style.hide().to_latex(
            environment="longtable", column_format=_wrapped_columns(table),
            caption=_escape(caption), label=name, hrules=True,
        )  # fmt: skip
        return f"% \\usepackage{{array,booktabs,longtable}}\n{{{small}\n{text}}}\n"
    text = "% \\usepackage{adjustbox,booktabs}\n" * (not continued)
    heading = rf"\caption{{{_escape(caption)}}}" + f"\n\\label{{{name}}}"
    title = title and rf"\textbf{{{_escape(title)}}}"
    for part in _narrow_parts(table, cells) if is_by_function else [cells]:
        tabular = part.style.hide().to_latex(hrules=True)
        tabular = re.sub(r"^(pair|w/t/l) ", r"\\midrule\n\g<0>", tabular, count=1, flags=re.M)
        tabular = re.sub(r"(?<=\\\\\n)(?=\S+ & ours &)", r"\\addlinespace[2pt]\n", tabular)
        text += _FLOAT % (_CONTINUED if continued else heading, small, title, tabular)
        continued = True
    return text


def _narrow_parts(table: pd.DataFrame, cells: pd.DataFrame) -> list[pd.DataFrame]:
    """If it is too wide, each deviation goes under its mean, or some methods to a next part."""
    spreads = table.map(lambda cell: "±" in as_text(cell)).any(axis=1).sum()
    if sum(widths(table)) > _WIDEST and len(table) + spreads <= _PAGE:
        table = _wrapped(table)
        cells = cells.map(lambda text: re.sub(_SPREAD, _SPREAD_BELOW, text))
    return [cells.iloc[:, part] for part in _columns_by_part(table, _WIDEST)]


def _wrapped(table: pd.DataFrame) -> pd.DataFrame:
    """The longer line of each cell, once its deviation stands under its mean."""
    return table.map(lambda cell: max(as_text(cell).split(" ±"), key=len))


def _columns_by_part(table: pd.DataFrame, widest: int) -> list[list[int]]:
    """Only a table of numbers by function is split. Each part has the columns that name a row."""
    labels, sizes = 1 + ("" in table), widths(table)
    if list(table.columns[:1]) != ["function"] or max(sizes) > LINE / 2:
        return [list(range(len(sizes)))]
    count = min(math.ceil(sum(sizes) / widest), max(len(sizes) - labels, 1))
    return [[*range(labels), *part] for part in np.array_split(range(labels, len(sizes)), count)]


def _marked_up(
    table: pd.DataFrame, escape: Callable[[str], str], strong: str, bold: Mask, math: str = "$%s$"
) -> pd.DataFrame:
    plain = table.map(lambda cell: math % cell if isinstance(cell, Math) else escape(as_text(cell)))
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
    texts = [cells.map(as_text) for _, cells in table.items()]
    widths = [column.str.len().max() for column in texts]
    if sum(widths) <= LINE:
        return "l" * len(widths)
    # Shared by the root, so that the longest column leaves the others room for their words.
    shares = [
        width**0.5 if width > _SHORT and column.str.contains(" ").any() else 0
        for width, column in zip(widths, texts, strict=True)
    ]
    fixed = sum(width for width, share in zip(widths, shares, strict=True) if not share)
    left = max(1 - (fixed + 2 * len(widths)) / LINE, 0.3)
    ragged = r">{\raggedright\arraybackslash}"
    return "".join(
        rf"{ragged}p{{{left * share / sum(shares):.2f}\linewidth}}" if share else "l"
        for share in shares
    )


def _escape(text: str) -> str:
    return re.sub(r"[\\~^<>|&%$#_{}\[*√−±]", lambda c: _LATEX.get(c[0], "\\" + c[0]), text)
