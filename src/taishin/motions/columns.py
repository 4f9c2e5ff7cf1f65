"""Motions laid out as a table: JMA CSV, columns with or without time, and rows of running values."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from taishin.core.errors import InputError, suggestion
from taishin.inputs.columns import folded
from taishin.inputs.numbers import DecimalMark, decimal_mark, read_number
from taishin.inputs.sheets import Row, Sheet
from taishin.inputs.text import plain
from taishin.motions.motion import LONGEST_STEP, Array
from taishin.motions.samples import (
    MISSING,
    NUMBER,
    Samples,
    names_other_quantity,
    require_whole_ending,
    stated_unit,
    to_number,
    to_numbers,
)

ROW_BY_ROW = "rows"
"""The component that says that the rows hold one running series."""

_HEADER_ROWS = 200
_TIME = re.compile(r"time|時刻|時間|^t\b|^sec|^秒", re.IGNORECASE)
_MILLISECONDS = re.compile(r"\bms(ec)?\b|_ms\b|ミリ秒", re.IGNORECASE)
_STEP = re.compile(
    rf"(?:\bdt|Δt|time step|時間刻み|時間間隔)(?: ?\((?:s|sec|秒)\))?[ \t=:]+({NUMBER})(?![\d,]) *(ms)?", re.I
)
_RATE = re.compile(rf"(?:sampling (?:rate|freq\w*)|サンプリング周波数)[ \t=:]*({NUMBER}) *Hz", re.I)
_COUNT = re.compile(r"(?:\bnpts|データ数|データ個数)[ \t=:]+(\d{1,9})\b(?!,)", re.IGNORECASE)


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


def _without_remarks(sheet: Sheet) -> list[Row]:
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
    data = [row for row in _without_remarks(sample) if _is_data(row)]
    if sheet.delimiter == "," and any(re.fullmatch(r"0\d+", cell) for row in data for cell in row.cells[1:]):
        return 0, 0  # what follows a decimal comma
    return len(data) * (len(sheet.rows) // 200 + 1), sum(len(row.cells) for row in data)


def choose_sheet(sheets: Sequence[Sheet]) -> Sheet:
    """The worksheet that holds numbers, or the best way to split a text."""
    holding = [sheet.name for sheet in sheets if sheet.name and _score(sheet)[0] > 20]
    if len(holding) > 1:
        raise InputError(f"has numbers on several sheets. Give the sheet (--sheet): {', '.join(holding)}.")
    return max(sheets, key=_score, default=Sheet([]))


def _divide(rows: list[Row]) -> tuple[list[Row], list[Row]]:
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


def read_columns(sheet: Sheet, component: str | None, dt: float | None) -> Samples:
    header, rows = _divide(_without_remarks(sheet))
    text = "\n".join(" ".join(row.cells) for row in header)
    margin = min(next(n for n, cell in enumerate(row.cells) if cell) for row in rows)
    rows = [Row(line, cells[margin:]) for line, cells in rows]
    mark = decimal_mark(
        (cell for row in rows[:: len(rows) // 2000 + 1] for cell in row.cells), sheet.delimiter
    )
    width = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    for line, cells in rows[:-1] if len(rows[-1].cells) < width else rows:
        if len(cells) != width:
            to_numbers([Row(line, cells)], mark)
            raise InputError(f"line {line} has {len(cells)} value(s), the others {width}. Mend the record.")
    names = _names(header, margin, width, sheet.delimiter)
    jma = bool(re.search(r"SITE CODE", text) and _RATE.search(text))
    samples = _series(rows, names, width, mark, text, component, dt, sheet.ends_mid_line)
    if (count := _COUNT.search(text)) and samples.values.size < int(count[1]):
        counts = f"its header promises {count[1]} samples and it holds {samples.values.size}"
        raise InputError(f"is truncated: {counts}. Get the whole file.")
    return Samples("JMA CSV", samples.values, samples.unit, samples.dt, samples.component) if jma else samples


def _names(header: list[Row], margin: int, width: int, delimiter: str) -> list[str]:
    """Each column's heading, with its unit if that is on a row of its own. Empty if there are none."""
    found: list[list[str]] = []
    for _, cells in header[:-3:-1]:
        if delimiter == " ":
            cells = re.sub(r" (?=[(\[])", "", " ".join(cells).lstrip("#% ")).split()
        cells = cells[margin:]
        if len(cells) != width or any("=" in cell for cell in cells):
            break
        found.insert(0, cells)
        if not all(
            not cell or re.match(r"[(\[]|(s|sec|ms|秒|-)$", cell) or _only_unit(cell) for cell in cells
        ):
            break
    return [" ".join(parts).strip() for parts in zip(*found, strict=True)]


def _only_unit(cell: str) -> bool:
    return bool(re.fullmatch(r"g|gal|[cm]?m/s\S*", cell, re.IGNORECASE))


def _stated_step(text: str) -> float | None:
    if step := _STEP.search(text):
        return read_number(step[1]) * (1e-3 if step[2] else 1)
    rate = _RATE.search(text)
    return 1 / read_number(rate[1]) if rate and read_number(rate[1]) else None


def _series(
    rows: list[Row],
    names: list[str],
    width: int,
    mark: DecimalMark,
    text: str,
    component: str | None,
    dt: float | None,
    ends_mid_line: bool,
) -> Samples:
    values = to_numbers(rows, mark)
    full = values.size // width
    table = values[: full * width].reshape(full, width)
    timed = next((n for n, name in enumerate(names) if _is_time(name)), 0)
    if timed and not _counts_up(table[:, 0], names[0]):
        order = [timed, *(n for n in range(width) if n != timed)]
        component = {str(old + 1): str(new + 1) for new, old in enumerate(order)}.get(
            component or "", component
        )
        table, names = table[:, order], [names[n] for n in order]
    counters = 0
    while counters < min(width - 1, 2) and _counts_up(table[:, counters], names[counters] if names else ""):
        counters += 1
    if (
        not counters
        and width > 1
        and (component == ROW_BY_ROW or (not component and _runs_on(table, names, full < len(rows))))
    ):
        if ends_mid_line:
            require_whole_ending([cell for row in rows[-50:] for cell in row.cells])
        return Samples("rows of values", values, stated_unit(text), _stated_step(text))
    if full < len(rows):
        raise InputError(f"is truncated: its last line, {rows[-1].line}, is short. Get the whole file.")
    if ends_mid_line:
        require_whole_ending([row.cells[-1] for row in rows[-50:]])
    if width == 1 and full > 10 and (np.diff(values) > 0).all():
        raise InputError("has one column, which only increases, as time does. Add the accelerations.")
    step = _stated_step(text)
    for index in range(counters):
        name = names[index] if names else ""
        found = _time_step(table[:, index], [row.line for row in rows], name, dt or step)
        if found and step and abs(found / step - 1) > 1e-3:
            raise InputError(f"its header gives a step of {step:g} s, its times {found:g} s. Mend one.")
        step = found or step
    column = _choose(names, range(counters, width), component)
    name = names[column] if names else ""
    if names_other_quantity(name or text):
        raise InputError("holds velocity or displacement. Give accelerations.")
    # A unit in another column's heading says nothing of this one.
    for other in names:
        text = text.replace(other, "") if other != name else text
    unit = stated_unit(name) or stated_unit(text)
    return Samples("columns", table[:, column], unit, step, name if width - counters > 1 else "")


def _is_time(name: str) -> bool:
    return bool(_TIME.search(name)) and not stated_unit(name)


def _counts_up(column: Array, name: str) -> bool:
    """Whether a column is the time or the sample's number."""
    rises = np.diff(column)
    if _is_time(name):
        return True
    return bool(rises.size and np.mean(rises >= 0) > 0.95 and np.mean(rises > 0) > 0.3)


def _runs_on(table: Array, names: list[str], short_ending: bool) -> bool:
    """Whether each row continues the one before. Separate channels would be smoother downward."""
    if not (table.shape[1] >= 5 or (short_ending and table.shape[1] >= 3)) or len(table) < 2:
        return False
    across, down = np.abs(np.diff(table.ravel())).mean(), np.abs(np.diff(table, axis=0)).mean()
    return bool(down > (1.5 if names else 0.8) * across)


def _time_step(time: Array, lines: list[int], name: str, expected: float | None) -> float | None:
    """The step of a time column in s; None if the column only numbers the samples."""
    if time.size < 2:
        return None
    numbers = np.arange(time.size)
    step, origin = np.polyfit(numbers, time - time[0], 1)
    # Times may be rounded in print, as 1/128 s is to three decimals.
    digit = next((10.0**-n for n in range(7) if np.allclose(time, time.round(n), 0, 1e-9)), 0.0)
    scale = 1e-3 if _MILLISECONDS.search(name) else 1.0
    rounded = digit < step / 4 or (
        expected and abs(step * scale / expected - 1) < 1e-3 and digit > 1.1 * step
    )
    allowed = max(0.01 * step, 0.6 * digit if rounded else 0)
    if step <= 0 or np.abs(time - time[0] - origin - step * numbers).max() > allowed:
        rises = np.diff(time)
        usual = np.median(rises)
        at = int(np.abs(rises - usual).argmax())
        raise InputError(
            f"line {lines[at + 1]}: the time step is uneven. Time goes from {time[at]:g} to "
            f"{time[at + 1]:g}, and by {usual:g} elsewhere. Mend the times, or resample the record."
        )
    if step * scale > LONGEST_STEP * 1.001:
        if abs(step - 1) < 1e-9 or (expected and abs(step * 1e-3 / expected - 1) < 1e-3):
            return None
        raise InputError(f'its times advance by {step:g}, too much for s. If in ms, head them "time (ms)".')
    return float(f"{step * scale:.7g}")


def _choose(names: list[str], columns: range, component: str | None) -> int:
    labels = {
        (re.sub(r" *[(\[].*", "", names[n]) if names else "") or str(n + 1): n for n in reversed(columns)
    }
    if len(labels) < len(columns):
        labels = {str(n + 1): n for n in columns}
    listed = sorted(labels, key=labels.__getitem__)
    if component is None:
        accelerations = [n for n in columns if not (names and names_other_quantity(names[n]))]
        if len(columns) == 1 or len(accelerations) == 1:
            return (accelerations or columns)[0]
        running = "" if names or columns.start else f', or "{ROW_BY_ROW}" if each row continues the last'
        raise InputError(f"has several components. Give one (--component): {', '.join(listed)}{running}.")
    choices = {str(n + 1): n for n in columns} | {folded(names[n]): n for n in columns if names}
    choices |= {folded(label): n for label, n in labels.items()}
    if folded(component) in choices:
        return choices[folded(component)]
    if len(columns) == 1 and not re.match(r"ns|ew|ud", folded(listed[0])):
        return columns[0]
    raise InputError(f'has no component "{component}". {suggestion(component, listed)}')
