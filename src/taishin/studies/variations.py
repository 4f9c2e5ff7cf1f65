"""Which values a study tries: lists, ranges and the rows of a table."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import product
from os import PathLike
from typing import Any

import pandas as pd

from taishin.cases.overrides import parse_value, split_setting
from taishin.core.errors import InputError, Problem
from taishin.core.result import plain as plain_data
from taishin.inputs.columns import is_blank, is_unit
from taishin.inputs.numbers import DecimalMark, decimal_mark, split_number
from taishin.inputs.sheets import Row, Sheet, read_sheets
from taishin.inputs.text import plain

MAX_VARIANTS = 100_000

Settings = dict[str, Any]
"""Dotted keys of a case, and the values that replace the file's."""
Vary = Mapping[str, str | Iterable[Any]]
Rows = str | PathLike[str] | pd.DataFrame | Iterable[Mapping[str, Any]]

_HEADING = re.compile(r"([a-z_]\w*(?:\[\d+\]|\.[\w-]+)*) *(?:[(\[]([^()\[\]]*)[)\]])?", re.I | re.ASCII)
_REMARKS = ("no", "no.", "番号", "備考", "note", "notes", "remarks")


@dataclass(frozen=True)
class Variations:
    """Each of `rows` with each combination of `grid`. The last key changes fastest."""

    grid: Mapping[str, Sequence[Any]]
    rows: Sequence[Settings]

    @property
    def keys(self) -> list[str]:
        return [*dict.fromkeys(key for row in self.rows for key in row), *self.grid]

    def __len__(self) -> int:
        return len(self.rows) * math.prod(map(len, self.grid.values()))

    def __iter__(self) -> Iterator[Settings]:
        for row, *values in product(self.rows, *self.grid.values()):
            yield row | dict(zip(self.grid, values, strict=True))


def variations(vary: Vary | None, rows: Rows | None = None) -> Variations:
    grid = {
        key: parse_values(key, values) if isinstance(values, str) else _listed(key, values)
        for key, values in (vary or {}).items()
    }
    found = Variations(grid, [{}] if rows is None else _rows(rows))
    if not found.keys:
        raise InputError("Nothing is varied. Give --vary KEY=a,b,c, or a table with --rows.")
    if twice := [key for key in grid if found.keys.count(key) > 1]:
        raise InputError([Problem(key, "is both varied and in the table. Remove one.") for key in twice])
    if (count := len(found.rows) * math.prod(map(len, grid.values()))) > MAX_VARIANTS:
        raise InputError(f"The study has {count} variants; the limit is {MAX_VARIANTS}. Try fewer values.")
    return found


def parse_options(options: Iterable[str]) -> dict[str, str]:
    """The keys and values of `--vary` options."""
    vary: dict[str, str] = {}
    for key, values in (split_setting(plain(option)) for option in options):
        if key in vary:
            raise InputError([Problem(key, "is varied twice. List all its values in one --vary.")])
        vary[key] = values
    return vary


def _listed(key: str, values: Iterable[Any]) -> list[Any]:
    listed = [plain_data(value) for value in values] if isinstance(values, Iterable) else []
    if not listed or None in listed:
        raise InputError([Problem(key, "needs a list of one or more finite values.")])
    return listed


def parse_values(key: str, words: str) -> list[Any]:
    """The values of "a,b,c" or "start:stop:step". An item may be a list in brackets, or a range."""
    values: list[Any] = []
    for item in _items(plain(words)):
        if not item:
            raise InputError([Problem(key, f'"{words}" has an empty value. Write a,b,c or start:stop:step.')])
        is_range = ":" in item and re.match(r"[+-]?\.?\d", item)
        values += _range(key, item) if is_range else [parse_value(item)]
    return _listed(key, values)


def _items(words: str) -> list[str]:
    items, depth = [""], 0
    for token in re.findall(r""""[^"]*"|'[^']*'|.""", words, re.DOTALL):
        depth += (token in "[{") - (token in "]}")
        if token in ",、" and not depth:
            items.append("")
        else:
            items[-1] += token
    return [item.strip() for item in items]


def _range(key: str, words: str) -> list[Any]:
    """From start to stop, which is included if a whole number of steps reaches it."""

    def refuse(fault: str) -> InputError:
        return InputError([Problem(key, f'"{words}" {fault}')])

    try:
        parts = [split_number(part) for part in words.split(":")]
        start, stop, step = (Decimal(repr(number)) for number, _ in parts)
    except ValueError:
        raise refuse("should be start:stop:step, such as 18:24:2.") from None
    if len(units := {unit for _, unit in parts if unit}) > 1:
        raise refuse("mixes units. Use one, as in 900:1200:100mm.")
    if not all(map(math.isfinite, (start, stop, step))) or not step or (stop - start) / step < 0:
        raise refuse("never reaches its end. Check the step and its sign.")
    if (count := int((stop - start) / step) + 1) > MAX_VARIANTS:
        raise refuse(f"has more than {MAX_VARIANTS} values, the limit. Use a larger step.")
    numbers = [float(start + index * step) for index in range(count)]
    whole = all(number.is_integer() for number in numbers)
    return [_with_unit(int(number) if whole else number, "".join(units)) for number in numbers]


def _with_unit(number: float, unit: str) -> Any:
    return f"{number:.15g} {unit}" if unit else number


def _rows(rows: Rows) -> list[Settings]:
    if isinstance(rows, str | PathLike):
        return _read_rows(rows)
    records: Iterable[Any] = rows.to_dict("records") if isinstance(rows, pd.DataFrame) else rows
    return [{key: value for key, value in plain_data(row).items() if value is not None} for row in records]


def _is_remark(heading: str) -> bool:
    return plain(heading).startswith("#") or plain(heading).casefold() in _REMARKS


def _header(sheet: Sheet) -> tuple[int, int]:
    """How many keys the best row of headings has, and where it is (negated, so that the first wins)."""
    counts = []
    for at, row in enumerate(sheet.rows[: min(50, len(sheet.rows) - 1)]):
        cells = [plain(cell) for cell in row.cells if cell and not _is_remark(cell)]
        if all(map(_HEADING.fullmatch, cells)):
            counts.append((len(cells), -at))
    return max(counts, default=(0, 0))


def _read_rows(path: str | PathLike[str]) -> list[Settings]:
    """A table whose headings are keys of the case, perhaps with a unit. An empty cell changes nothing."""
    sheets = [sheet for sheet in read_sheets(path) if _header(sheet)[0]]
    if not sheets:
        mend = 'Head each column with a key, such as "piles.diameter (mm)"; start any other with #.'
        raise InputError(f"has no row of keys with values under it. {mend}", str(path))
    if len(sheets) > 1 and sheets[0].name:
        raise InputError("has such a table on several sheets. Keep one.", str(path))
    sheet = max(sheets, key=_header)
    header, *body = sheet.rows[-_header(sheet)[1] :]
    found = {
        n: _HEADING.fullmatch(plain(cell)) for n, cell in enumerate(header.cells) if not _is_remark(cell)
    }
    columns = {n: (match[1].lower(), match[2] or "") for n, match in found.items() if match}
    if len(body) > 1 and all(map(is_unit, body[0].cells)) and not all(map(is_blank, body[0].cells)):
        below = dict(enumerate(plain(cell).strip("()[]") for cell in body.pop(0).cells))
        columns = {n: (key, unit or below.get(n, "")) for n, (key, unit) in columns.items()}
    if len({key for key, _ in columns.values()}) < len(columns):
        raise InputError(f"line {header.line}: a key heads two columns. Remove one.", str(path))
    cells = (cell for row in body for cell in row.cells)
    mark = "." if sheet.name else decimal_mark(cells, sheet.delimiter)
    try:
        return [_settings(row, header, columns, mark) for row in body]
    except ValueError as error:
        raise InputError(str(error), str(path)) from None


def _settings(row: Row, header: Row, columns: Mapping[int, tuple[str, str]], mark: DecimalMark) -> Settings:
    settings = {}
    for number, cell in enumerate(row.cells):
        if is_blank(cell):
            continue
        if number >= min(columns) and not any(header.cells[number : number + 1]):
            raise ValueError(f'line {row.line}: "{cell}" has no heading above it. Add one, or remove it.')
        if number in columns:
            key, unit = columns[number]
            try:
                settings[key] = _cell(cell, unit, mark)
            except ValueError as error:
                raise ValueError(f'line {row.line}, column {key}: "{cell}" {error}') from None
    return settings


def _cell(cell: str, unit: str, mark: DecimalMark) -> Any:
    if not re.match(r"[+-]?\.?\d", plain(cell)):
        return {"TRUE": True, "FALSE": False}.get(cell.upper(), parse_value(cell))
    number, own_unit = split_number(cell, mark)
    if own_unit and not re.match(r"[a-zA-Z%°度]", own_unit):
        return cell
    return _with_unit(int(number) if number.is_integer() else number, own_unit or unit.strip("- "))
