"""A saved file as rows of cells, and cells as numbers."""

import csv
import io
import math
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import charset_normalizer
import openpyxl

Row = tuple[str, dict[int, Any]]  # where it is, and its filled cells by their column
MARKS = {".": "point", ",": "comma"}
LARGEST_FILE, MOST_CELLS = 100 * 10**6, 10 * 10**6
_ENCODINGS = ["ascii", "utf_8", "utf_16", "utf_32", "utf_16_le", "utf_16_be", "cp1252", "latin_1"]


def read_sheets(
    path: Path, encoding: str | None, names: Sequence[str], notes: list[str]
) -> list[list[Row]]:
    """The rows that hold something. `names` are words that a header may have."""
    if path.is_file() and path.stat().st_size > LARGEST_FILE:
        raise ValueError(f"it has {path.stat().st_size / 1e6:,.0f} MB, and the limit is 100 MB")
    with path.open("rb") as file:
        data = file.read(LARGEST_FILE + 1)  # a pipe has no size
    if len(data) > LARGEST_FILE:
        raise ValueError("it has more than 100 MB, which is the limit")
    if data.startswith(b"PK\x03\x04"):
        return _workbook(data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError("it is an old or encrypted Excel file: save it as xlsx or CSV")
    if encoding is None:
        found = charset_normalizer.from_bytes(data, threshold=99, cp_isolation=_ENCODINGS).best()
        encoding = found.encoding if found else "utf_8"
        if not encoding.startswith(("utf", "ascii")):  # a wrong guess can only spoil names
            notes.append("it is not UTF-8. If names look wrong, give its --encoding")
    try:
        text = data.decode(encoding).replace("\ufeff", "").rstrip("\x1a")
    except LookupError:
        raise ValueError(f"unknown encoding {encoding!r}: try one such as cp1251") from None
    return [[row for row in _text_rows(re.sub(r"\r+\n?", "\n", text), names) if row[1]]]


def _text_rows(text: str, names: Sequence[str]) -> Iterator[Row]:
    # Titles, names and decimal commas mislead the sniffer, so it sees only the header's own words.
    top = text[:50_000].strip().split("\n")[:100]
    word = re.compile(rf"\b({'|'.join(names)})[^\w,;\t|]*([,;\t|])", re.IGNORECASE)
    header = max(("".join(map("".join, word.findall(line))) for line in top), key=len)
    header = header or max(top, key=lambda line: sum(map(str.isdigit, line)))[:200]  # a matrix
    sniffer = csv.Sniffer()
    sniffer.preferred = list(";\t,| ")
    separator = sniffer.sniff(f"{header} ", ";\t,| ").delimiter
    reader, start = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True), 1
    try:
        for cells in reader:
            yield f"row {start}", {k: cell for k, cell in enumerate(cells) if cell.strip()}
            start = reader.line_num + 1
    except csv.Error as error:
        raise ValueError(f"row {start}: {error}. Is a quotation mark left open?") from None


def _workbook(data: bytes) -> list[list[Row]]:
    """Row by row: pandas and calamine would fill the whole rectangle up to a far-off cell."""
    try:
        if sum(p.file_size for p in zipfile.ZipFile(io.BytesIO(data)).filelist) > LARGEST_FILE:
            raise OverflowError("it unpacks to more than 100 MB, which is the limit")
        with warnings.catch_warnings(action="ignore"):  # about styles, which we do not read
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=computed)
                for computed in (True, False)
            )
            return [list(_sheet(sheet, formulas[sheet.title])) for sheet in values.worksheets]
    except Exception as error:  # a damaged workbook fails in many ways
        raise ValueError(f"it cannot be read as xlsx: {error}") from error


def _sheet(values: Any, formulas: Any) -> Iterator[Row]:
    """A formula that has no value, such as a name that begins with =, stands as its text."""
    values.reset_dimensions()  # some programs state a wrong size
    formulas.reset_dimensions()
    size = 0
    for number, (shown, typed) in enumerate(zip(values.values, formulas.values, strict=True), 1):
        if (size := size + max(len(typed), 1)) > MOST_CELLS:
            raise OverflowError(f"sheet {values.title} spans more than {MOST_CELLS:,} cells")
        filled = [k for k, cell in enumerate(typed) if cell is not None]
        cells = {k: typed[k] if shown[k] in (None, "#NAME?") else shown[k] for k in filled}
        if cells := {k: cell for k, cell in cells.items() if str(cell).strip()}:
            yield f"sheet {values.title}, row {number}", cells


def number(cell: Any, mark: str) -> float | None:
    """With that decimal mark, as in 1,234.5, 1.234,5, 1 234,5 or 1.2D+03. None if it is none."""
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell)
    other = "," if mark == "." else "."
    text = " ".join(str(cell).lower().replace("\u2212", "-").split())
    thousands = rf"^[+-]?[1-9]\d{{0,2}}([{other} '\u2019]\d{{3}})+(?!\d)"
    text = re.sub(thousands, lambda whole: re.sub(r"[^\d-]", "", whole[0]), text)
    if other not in text and "_" not in text:
        with suppress(ValueError):
            return float(text.replace(mark, ".").replace("d", "e"))
    return None


def numbers(cells: Sequence[tuple[str, Any]], mark: str | None) -> list[float]:
    """Each cell comes with its place. Those that have only one reading settle the mark."""
    readings = {m: [number(cell, m) for _, cell in cells] for m in ([mark] if mark else MARKS)}
    for (where, cell), *values in zip(cells, *readings.values(), strict=True):
        if all(value is None for value in values):
            written = f" with a decimal {MARKS[mark]}" if mark else ""
            raise ValueError(f"{where}: the error {cell!r} is no number{written}")
    fitting = [m for m, values in readings.items() if None not in values]
    if not fitting:
        (here, comma), (there, point) = (cells[readings[m].index(None)] for m in MARKS)
        raise ValueError(f"{here} has a decimal comma ({comma}), but {there} a point ({point})")
    if len(fitting) == 2:
        for (where, cell), a, b in zip(cells, readings["."], readings[","], strict=True):
            if a != b and "," in str(cell):  # a lone point is a decimal one, as programs write it
                raise ValueError(
                    f"{where}: the error {cell!r} may be {a:g} or {b:g}: "
                    "give --decimal point or --decimal comma"
                )
    return [math.inf if x is None or math.isnan(x) else x for x in readings[fitting[0]]]
