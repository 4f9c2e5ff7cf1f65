"""Finding a motion's header and rows of numbers in a sheet or a text."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from taishin.core.errors import InputError
from taishin.inputs.numbers import read_number
from taishin.inputs.sheets import Row, Sheet
from taishin.inputs.text import plain
from taishin.motions.samples import (
    MISSING,
    NUMBER,
    to_number,
)

_HEADER_ROWS = 200


def _is_value(cell: str) -> bool:
    if re.fullmatch(NUMBER, cell) or (MISSING.fullmatch(cell) and cell[0] not in "*-"):
        return True
    try:
        read_number(cell)
    except ValueError:
        return False
    return True


def _is_data(row: Row) -> bool:
    return all(_is_value(cell) for cell in row.cells if cell)


def _tidy(rows: Sequence[Row]) -> list[Row]:
    """Rows in plain characters, without the empty cells at their ends."""
    tidy = []
    for line, cells in rows:
        cells = [plain(cell).strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            tidy.append(Row(line, cells))
    return tidy


def without_remarks(sheet: Sheet) -> list[Row]:
    """The tidy rows, less any column that holds words all the way down."""
    rows = _tidy(sheet.rows)
    lower = rows[len(rows) // 4 : len(rows) - 3]
    numeric: set[int] = set()
    worded: set[int] = set()
    for row in lower if sheet.delimiter != " " else ():
        for n, cell in enumerate(row.cells):
            if cell and n not in numeric:
                (numeric if re.match(r"[(+-]?\.?\d", cell) or _is_value(cell) else worded).add(n)
    remarks = worded - numeric if numeric else set()
    if not remarks:
        return rows
    return _tidy(
        [
            Row(line, [cell for n, cell in enumerate(cells) if n not in remarks or len(cells) == 1])
            for line, cells in rows
        ]
    )


def _score(sheet: Sheet) -> tuple[int, int]:
    """How well a way of splitting the file turns its rows into numbers."""
    sample = replace(sheet, rows=sheet.rows[:: len(sheet.rows) // 200 + 1])
    data = [row for row in without_remarks(sample) if _is_data(row)]
    if sheet.delimiter == "," and any(re.fullmatch(r"0\d+", cell) for row in data for cell in row.cells[1:]):
        return 0, 0  # what follows a decimal comma
    return len(data) * (len(sheet.rows) // 200 + 1), sum(len(row.cells) for row in data)


def choose_sheet(sheets: Sequence[Sheet]) -> Sheet:
    """The worksheet that holds numbers, or the best way to split a text."""
    holding = [sheet.name for sheet in sheets if sheet.name and _score(sheet)[0] > 20]
    if len(holding) > 1:
        raise InputError(f"has numbers on several sheets. Give the sheet (--sheet): {', '.join(holding)}.")
    return max(sheets, key=_score, default=Sheet([]))


def header_and_data(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """The header and the data. A header may hold a few lines of bare numbers; closing text is dropped."""
    while rows and not any(map(_is_value, [cell for cell in rows[-1].cells if cell][:1])):
        if re.match(r"[+-]?\.?\d", rows[-1].cells[0]):
            break
        rows.pop()
    flags = [_is_data(row) for row in rows[:_HEADER_ROWS]]
    start = next((n for n in range(len(flags)) if all(flags[n : n + 4])), None)
    if start is None:
        raise InputError(
            "holds no accelerations in a known layout. Give K-NET, KiK-net, JMA CSV, PEER AT2, "
            "USGS SMC, or columns of numbers."
        )
    width = Counter(len(row.cells) for row in rows[start : start + 50]).most_common(1)[0][0]
    # Data that a damaged line cuts off from the rest must not pass as a header.
    for n in range(start):
        alike = len(rows[n].cells) == width and flags[n]
        continued = flags[n + 1] or (width > 1 and _is_value(rows[start - 1].cells[0]))
        if alike and continued and all(len(row.cells) == width for row in rows[n:start]):
            start = n
            break
    times = [row.cells[0] for row in rows[max(start - 1, 0) : start + 2] if len(row.cells) == width > 1]
    if start and len(times) == 3 and all(re.fullmatch(NUMBER, time) for time in times):
        before, after = np.diff([to_number(time) for time in times])
        if after > 0 and abs(before - after) < 0.01 * after:
            start -= 1
    if start > 1 and len(rows[start - 1].cells) == len(rows[start - 2].cells) == width > 1:
        cells = rows[start - 1].cells
        start -= any(map(_is_value, cells)) and all(re.search(r"\d", cell) for cell in cells)
    first, left = rows[start].cells, len(rows) - start - 1
    count = re.fullmatch(r"[1-9]\d{1,8}", first[0]) if len(first) <= 2 and left > 20 else None
    if count and width == 1 and int(count[0]) == left - 1:
        raise InputError(f"line {rows[start].line}: starts with a count and perhaps a step. Remove both.")
    if count and (len(first) != width or int(count[0]) == left):
        start += 1
    return rows[:start], rows[start:]
