"""The cells of a CSV, TSV or xlsx file, as text, before any meaning is given to them."""

import csv
import io
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from os import PathLike
from typing import Any, NamedTuple
from zipfile import ZipFile

from taishin.core.errors import InputError, suggestion
from taishin.inputs.text import decode, plain, read_bytes

MAX_TABLE_BYTES = 10_000_000
MAX_UNPACKED_BYTES = 50_000_000
MAX_ROWS = 200_000
MAX_COLUMNS = 256

UNCALCULATED = "#UNCALCULATED!"
"""Stands for a formula whose value the workbook does not hold."""

_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')


class Row(NamedTuple):
    """The line on which a row starts, from 1, and its cells."""

    line: int
    cells: list[str]


@dataclass(frozen=True)
class Sheet:
    """The rows that are not empty. `name` is a worksheet's; `delimiter` is a text file's."""

    rows: list[Row]
    name: str = ""
    delimiter: str = ","
    ends_mid_line: bool = False


def is_workbook(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_sheets(path: str | PathLike[str], sheet: str | None = None) -> list[Sheet]:
    """The ways to see a file as cells: each visible worksheet, or its text split at each delimiter."""
    content = read_bytes(path, MAX_TABLE_BYTES)
    if is_workbook(content):
        return _workbook(content, sheet, str(path))
    if sheet is not None:
        raise InputError(f'is not a workbook, so it has no sheet "{sheet}". Remove `sheet`.', str(path))
    text = decode(content, str(path))
    if text.count("\n") > MAX_ROWS:
        raise InputError(f"has more than {MAX_ROWS} lines, which is the limit.", str(path))
    sheets, faults = [], []
    for delimiter in [mark for mark in ",\t;，|" if mark in text] or [","]:
        try:
            sheets.append(Sheet(list(_split(text, delimiter)), "", delimiter, not text.endswith("\n")))
        except csv.Error as error:
            faults.append(str(error))
    if not sheets:
        raise InputError(faults[0], str(path))
    return sheets


def _split(text: str, delimiter: str) -> Iterator[Row]:
    # The added line is swallowed by a quotation mark that is never closed, which gives that away.
    reader = csv.reader(io.StringIO(f"{text}\n\n"), delimiter=delimiter, skipinitialspace=True)
    line, cells = 1, [""]
    start = line
    try:
        for cells in reader:
            if any(stripped := [cell.strip() for cell in cells[: MAX_COLUMNS + 1]]):
                yield Row(line, stripped)
            start, line = line, reader.line_num + 1
    except csv.Error:
        start = line
    if cells or start == line:
        raise csv.Error(f"line {start}: a quotation mark is never closed, or a cell is too long. Mend it.")


def _workbook(content: bytes, name: str | None, source: str) -> list[Sheet]:
    from openpyxl import load_workbook

    if not content.startswith(b"PK"):
        raise InputError("is an old (.xls) or password-protected workbook. Save it as .xlsx or CSV.", source)
    try:
        with ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
                limit = f"{MAX_UNPACKED_BYTES / 1e6:g} MB"
                raise InputError(f"unpacks to more than {limit}. Copy the table to a new workbook.", source)
        with warnings.catch_warnings():
            # They are about styles and drawings, which are not read.
            warnings.simplefilter("ignore")
            values, formulas = (
                load_workbook(io.BytesIO(content), read_only=True, data_only=only, keep_links=False)
                for only in (True, False)
            )
            titles = [sheet.title for sheet in values.worksheets if name or sheet.sheet_state == "visible"]
            chosen = [t for t in titles if name is None or _title(t) == _title(name)]
            if name is not None and not chosen:
                raise InputError(f'has no sheet "{name}". {suggestion(name, titles)}', source)
            chosen = [name] if name in chosen else chosen
            return [Sheet(_worksheet(values[title], formulas[title], source), title) for title in chosen]
    except InputError:
        raise
    except Exception as error:  # A damaged archive fails in the zip, XML and workbook layers alike.
        raise InputError(f"is not a readable xlsx workbook ({error}). Save it again.", source) from None


def _title(title: str) -> str:
    return plain(title).strip().casefold()


def _worksheet(values: Any, formulas: Any, source: str) -> list[Row]:
    from openpyxl.utils import range_boundaries

    # The size that a sheet declares is often wrong.
    values.reset_dimensions()
    formulas.reset_dimensions()
    rows: dict[int, list[str]] = {}
    for line, (cells, written) in enumerate(zip(values.rows, formulas.rows, strict=True), 1):
        texts = [_text(*pair) for pair in zip(cells[: MAX_COLUMNS + 1], written, strict=False)]
        if line > MAX_ROWS:
            raise InputError(f'sheet "{values.title}" has more than {MAX_ROWS} rows, the limit.', source)
        if any(texts):
            rows[line] = texts
    # A cell merged downward holds for every row that it spans.
    with values._get_source() as part:
        merged = [range_boundaries(span.decode()) for span in _MERGED.findall(part.read())[:10_000]]
    for column, top, _, bottom in merged:
        if column and top and bottom and column <= len(rows.get(top, ())):
            for line in rows.keys() & range(top + 1, min(bottom, top + 1000) + 1):
                rows[line] += [""] * (column - len(rows[line]))
                rows[line][column - 1] = rows[top][column - 1]
    return [Row(*row) for row in rows.items()]


def _text(cell: Any, written: Any) -> str:
    value = cell.value
    if value is None:
        return UNCALCULATED if written.data_type == "f" and cell.data_type == "n" else ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).strip()
    # A cell that shows 5% holds 0.05; a quoted or escaped sign is only decoration.
    if "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or ""):
        return f"{value * 100:.15g}%"
    return repr(value).removesuffix(".0")
