"""Lists of inputs that a case gives either inline or as a CSV, TSV or xlsx table.

    class Node(Input):
        name: Annotated[str, Heading("節点番号", "節点")]
        x: Annotated[Coordinate, Heading("X座標")]

    nodes: Annotated[tuple[Node, ...], Table(), Field(max_length=2000)]

The case then says `nodes = "nodes.csv"`, `nodes = { file = "book.xlsx", sheet = "節点" }` or lists the rows.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice, pairwise
from os import PathLike
from typing import Any, NamedTuple, TypeVar, get_args

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler, ValidationError, ValidationInfo
from pydantic_core import InitErrorDetails, PydanticCustomError, core_schema

from taishin.core.errors import InputError, Problem, suggestion
from taishin.inputs.base import Input, written
from taishin.inputs.columns import (
    Column,
    Heading,
    columns_of,
    find_column,
    folded,
    is_blank,
    is_unit,
    readings,
)
from taishin.inputs.numbers import DecimalMark, decimal_mark
from taishin.inputs.sheets import MAX_COLUMNS, UNCALCULATED, Row, Sheet, read_sheets
from taishin.inputs.text import locate, plain

__all__ = ["Heading", "Table", "as_faults", "read_table"]

Item = TypeVar("Item", bound=Input)

MAX_TABLE_ROWS = 20_000
_MAX_TITLE_ROWS = 50
_MAX_PROBLEMS = 20
_REMARKS = (
    "no",
    "番号",
    "備考",
    "摘要",
    "メモ",
    "注記",
    "note",
    "notes",
    "remark",
    "remarks",
    "comment",
    "comments",
)
_TOTALS = ("計", "合計", "total", "sum")
_EXCEL_ERROR = re.compile(r"#(N/A|[A-Z/0]+[!?]|#+)")


class _Place(NamedTuple):
    """A column as one file has it."""

    column: Column
    heading: str
    unit: str


def read_table(
    path: str | PathLike[str],
    row: type[Item],
    sheet: str | None = None,
    ignore: Iterable[str] = (),
    context: Any = None,
) -> tuple[Item, ...]:
    """The rows of a table file. InputError names the line and column of each fault.

    A column that `row` does not know is refused, unless it holds remarks, is in `ignore` or starts with #.
    """
    found, at = _find_header(read_sheets(path, sheet), row, str(path))
    source = f'{path}, sheet "{found.name}"' if found.name else str(path)
    header, *body = found.rows[at:]
    units = body.pop(0).cells if body and _holds_units(body[0], header) else []
    places = _places(header, units, row, {folded(name) for name in (*_REMARKS, *ignore)}, source)
    if len(body) > MAX_TABLE_ROWS:
        raise InputError(f"has {len(body)} rows; the limit is {MAX_TABLE_ROWS}.", source)
    body = [line for line in body if not _is_aside(line, header)]
    numeric = [n for n, place in places.items() if place.column.quantity or float in place.column.types]
    numeric = [n for n in numeric if tuple not in places[n].column.types]
    cells = (line.cells[n] for line in body for n in numeric if n < len(line.cells))
    mark = "." if found.name else decimal_mark(cells, found.delimiter)
    items = []
    problems = list(islice(_misshapen(found, header, body), _MAX_PROBLEMS))
    for line in () if problems else body:
        try:
            items.append(_item(line, places, row, mark, context))
        except InputError as error:
            problems += error.problems
        if len(problems) >= _MAX_PROBLEMS:
            problems.append(Problem("", f"was not read beyond line {line.line}."))
            break
    if problems:
        raise InputError(problems, source)
    return tuple(items)


def _find_header(sheets: list[Sheet], row: type[Input], source: str) -> tuple[Sheet, int]:
    """The sheet and row whose cells name the most columns."""
    required = {column.field for column in columns_of(row) if column.required}
    candidates = []
    for sheet in sheets:
        named = [
            {found[0].field for cell in line.cells if cell and (found := find_column(row, cell))}
            for line in sheet.rows[:_MAX_TITLE_ROWS]
        ]
        if any(named):
            fields = max(named, key=len)
            candidates.append((fields, sheet, named.index(fields)))
    if not candidates:
        wanted = ", ".join(_both_names(column) for column in columns_of(row) if column.field in required)
        raise InputError(f"has no row of headings. Add one, with {wanted}.", source)
    complete = [f'"{sheet.name}"' for fields, sheet, _ in candidates if sheet.name and fields >= required]
    if len(complete) > 1:
        mend = f'Choose one: {{ file = "...", sheet = {complete[0]} }}.'
        raise InputError(f"has such a table on the sheets {', '.join(complete)}. {mend}", source)
    return max(candidates, key=lambda found: (found[0] >= required, len(found[0])))[1:]


def _both_names(column: Column) -> str:
    return f"{column.field} ({column.headings[1]})" if len(column.headings) > 1 else column.field


def _holds_units(line: Row, header: Row) -> bool:
    """Whether the row under the headings gives their units. A merged heading reaches into it."""
    own = [cell for n, cell in enumerate(line.cells) if [cell] != header.cells[n : n + 1]]
    return all(map(is_unit, own))


def _is_aside(line: Row, header: Row) -> bool:
    """Whether a row is a comment, a total or the headings again."""
    first, *others = (plain(cell) for cell in line.cells if cell)
    if first.startswith(("# ", "※")) or folded(first) in _TOTALS or line.cells == header.cells:
        return True
    return not others and first.startswith(("#", "注")) and not _EXCEL_ERROR.fullmatch(first)


def _places(
    header: Row, units: list[str], row: type[Input], ignore: set[str], source: str
) -> dict[int, _Place]:
    places: dict[int, _Place] = {}
    faults = []
    for number, heading in enumerate(header.cells):
        shown = " ".join(heading.split())
        if found := find_column(row, heading):
            column, unit = found
            below = units[number] if number < len(units) and units[number] != heading else ""
            if twin := next((place for place in places.values() if place.column is column), None):
                faults.append(f'"{twin.heading}" and {written(shown)} are both {column.field}. Remove one.')
            try:
                unit = column.unit(unit or below)
            except ValueError as error:
                faults.append(f"{written(shown)} {error}.")
            places[number] = _Place(column, shown, unit)
        elif (
            heading and heading[0] not in "#＃" and not any(folded(n) in ignore for n, _ in readings(heading))
        ):
            names = [name for column in columns_of(row) for name in column.headings[:2]]
            hint = suggestion(list(readings(heading))[-1][0].lower(), names)
            faults.append(f"{written(shown)} is not a known column. {hint} To skip it, start it with #.")
    present = [place.column for place in places.values()]
    for column in columns_of(row):
        if column.required and column not in present:
            faults.append(f"the column {_both_names(column)} is missing. Add it.")
    if len(header.cells) > MAX_COLUMNS and any(header.cells[MAX_COLUMNS:]):
        faults = [f"has more than {MAX_COLUMNS} columns, which is the limit."]
    if faults:
        raise InputError([Problem(f"line {header.line}", fault) for fault in faults[:_MAX_PROBLEMS]], source)
    return places


def _misshapen(sheet: Sheet, header: Row, body: list[Row]) -> Iterator[Problem]:
    """Rows whose cells cannot be trusted to stand under their headings."""
    width = len(header.cells)
    first = next(number for number, heading in enumerate(header.cells) if heading)
    widths = {len(line.cells) for line in body}
    for line in body:
        # What stands to the left of the first heading is a row label, as pandas writes one.
        stray = [c for n, c in enumerate(line.cells) if c and n > first and not any(header.cells[n : n + 1])]
        split = not sheet.name and len(line.cells) > width and len(widths) > 1
        split = split and any(
            re.fullmatch(r"-?\d{1,3},\d{3}(\.\d+)?", ",".join(p)) for p in pairwise(line.cells)
        )
        if stray or split:
            fault = (
                f"{written(stray[0])} has no heading above it" if stray else "has more cells than headings"
            )
            mend = "Give its column a heading, or remove a comma within a number."
            yield Problem(f"line {line.line}", f"{fault}. {mend}")
    if sheet.ends_mid_line and len(body) > 1 and body[-1] is sheet.rows[-1]:
        *whole, last = body
        if len(last.cells) < width <= min(len(line.cells) for line in whole):
            yield Problem(f"line {last.line}", "ends before its last column, so the file seems cut short.")


def _item(line: Row, places: Mapping[int, _Place], row: type[Item], mark: DecimalMark, context: Any) -> Item:
    data: dict[str, Any] = {}
    faults: dict[str, list[str]] = {}
    for number, (column, _, unit) in places.items():
        cell = line.cells[number] if number < len(line.cells) else ""
        try:
            if cell == UNCALCULATED:
                faults[column.field] = ["is a formula without a value. Open the file in Excel and save it."]
            elif _EXCEL_ERROR.fullmatch(cell):
                raise ValueError("is an error of the spreadsheet. Mend the cell.")
            elif not is_blank(cell):
                data[column.field] = column.value(cell, unit, mark)
        except ValueError as error:
            faults[column.field] = [f"{written(cell)} {str(error).removesuffix('.')}."]
    unread = set(faults)
    try:
        item = row.model_validate(data, context=context)
        if not faults:
            return item
    except ValidationError as error:
        for fault in error.errors():
            if (field := str(fault["loc"][0]) if fault["loc"] else "") not in unread:
                faults.setdefault(field, []).append(fault["msg"])
    headings = {place.column.field: place.heading for place in places.values()}
    raise InputError(
        Problem(f"line {line.line}" + (field and f', column "{headings.get(field, field)}"'), message)
        for field, messages in faults.items()
        for message in messages
    )


class TableFile(Input):
    """A table in a file of its own."""

    file: str
    """A CSV, TSV or xlsx file, relative to the case file."""
    sheet: str | None = None
    """The worksheet, where a workbook has several that fit."""


def as_faults(error: InputError) -> ValidationError:
    """The faults of a file that a case names, for a validator to raise as faults of its field."""
    details = [
        InitErrorDetails(type=PydanticCustomError("explained", "{m}", {"m": line}), loc=(), input=None)
        for line in str(error).split("\n")
    ]
    return ValidationError.from_exception_data(error.source, details)


@dataclass(frozen=True)
class Table:
    """Annotates a tuple of inputs that may also be given as a file. `ignore` lists columns to skip."""

    ignore: tuple[str, ...] = ()

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> Any:
        row = get_args(source)[0]

        def rows(given: Any, info: ValidationInfo) -> Any:
            if isinstance(given, str | PathLike):
                given = {"file": str(given)}
            if not isinstance(given, Mapping):
                return given
            if "file" not in given and "sheet" not in given:
                raise ValueError("is one table. Write [[...]] for each row, or name a file of rows.")
            table = TableFile.model_validate(given)
            try:
                return read_table(locate(table.file, info), row, table.sheet, self.ignore, info.context)
            except InputError as error:
                raise as_faults(error) from None

        return core_schema.with_info_before_validator_function(rows, handler(source))

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        file = {"type": "string", "description": "A CSV, TSV or xlsx file, relative to the case file."}
        # pydantic words the bounds of a wrapped tuple as those of a string.
        inline = {key.replace("Length", "Items"): value for key, value in handler(schema).items()}
        return {"anyOf": [inline, file, TableFile.model_json_schema()]}
