"""Motions laid out as a table: JMA CSV, columns with or without time, and rows of running values."""

import re
from collections import Counter

import numpy as np

from taishin.core.errors import InputError, suggestion
from taishin.inputs.columns import folded
from taishin.inputs.numbers import DecimalMark, decimal_mark
from taishin.inputs.sheets import Row, Sheet
from taishin.motions.motion import Array
from taishin.motions.samples import (
    Samples,
    names_other_quantity,
    require_whole_ending,
    stated_unit,
    to_numbers,
)
from taishin.motions.sheet_rows import (
    header_and_data,
    without_remarks,
)
from taishin.motions.time_step import (
    RATE,
    counts_up,
    is_time,
    stated_step,
    time_step,
)

ROW_BY_ROW = "rows"
"""The component that says that the rows hold one running series."""

_COUNT = re.compile(r"(?:\bnpts|データ数|データ個数)[ \t=:]+(\d{1,9})\b(?!,)", re.IGNORECASE)


def read_columns(sheet: Sheet, component: str | None, dt: float | None) -> Samples:
    header, rows = header_and_data(without_remarks(sheet))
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
    jma = bool(re.search(r"SITE CODE", text) and RATE.search(text))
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
    timed = next((n for n, name in enumerate(names) if is_time(name)), 0)
    if timed and not counts_up(table[:, 0], names[0]):
        order = [timed, *(n for n in range(width) if n != timed)]
        component = {str(old + 1): str(new + 1) for new, old in enumerate(order)}.get(
            component or "", component
        )
        table, names = table[:, order], [names[n] for n in order]
    counters = 0
    while counters < min(width - 1, 2) and counts_up(table[:, counters], names[counters] if names else ""):
        counters += 1
    if (
        not counters
        and width > 1
        and (component == ROW_BY_ROW or (not component and _runs_on(table, names, full < len(rows))))
    ):
        if ends_mid_line:
            require_whole_ending([cell for row in rows[-50:] for cell in row.cells])
        return Samples("rows of values", values, stated_unit(text), stated_step(text))
    if full < len(rows):
        raise InputError(f"is truncated: its last line, {rows[-1].line}, is short. Get the whole file.")
    if ends_mid_line:
        require_whole_ending([row.cells[-1] for row in rows[-50:]])
    if width == 1 and full > 10 and (np.diff(values) > 0).all():
        raise InputError("has one column, which only increases, as time does. Add the accelerations.")
    step = stated_step(text)
    for index in range(counters):
        name = names[index] if names else ""
        found = time_step(table[:, index], [row.line for row in rows], name, dt or step)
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


def _runs_on(table: Array, names: list[str], short_ending: bool) -> bool:
    """Whether each row continues the one before. Separate channels would be smoother downward."""
    if not (table.shape[1] >= 5 or (short_ending and table.shape[1] >= 3)) or len(table) < 2:
        return False
    across, down = np.abs(np.diff(table.ravel())).mean(), np.abs(np.diff(table, axis=0)).mean()
    return bool(down > (1.5 if names else 0.8) * across)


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
