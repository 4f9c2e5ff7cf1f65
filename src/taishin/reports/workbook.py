"""A report as a workbook: a sheet for each section, then every table of the results. Numbers stay numbers."""

import io
import math
import re
from collections.abc import Mapping, Sequence

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.drawing.image import Image
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from taishin.core.result import Result
from taishin.core.text import Language, Message, say, text
from taishin.core.units import format_number, typeset_unit
from taishin.reports import tables
from taishin.reports.document import (
    Bullets,
    Cell,
    Derivation,
    Document,
    Figure,
    Grid,
    Listing,
    Number,
    Paragraph,
    Words,
)
from taishin.reports.notation import Notation, formula_sides
from taishin.reports.outline import Item

MOST_DATA_ROWS = 1000
"""A longer table, such as a time history, is left to its CSV file."""

_FIGURE_WIDTH, _ROW_HEIGHT, _PROSE_WIDTH = 760, 20, 110
_BOLD, _HEADING = Font(bold=True), Font(bold=True, size=13, color="14375E")
_SHADE, _WRAPPED = PatternFill("solid", start_color="EEF2F6"), Alignment(wrap_text=True, vertical="top")
_STEP_HEADER = [
    Message(key) for key in ("quantity", "symbol", "value", "unit", "formula", "values_put_in", "clause")
]


def _number_format(printed: str) -> str:
    if "e" in printed:
        return "0.0000E+00"
    return f"0.{'0' * len(printed.partition('.')[2])}".rstrip(".")


def _width(words: str) -> int:
    return sum(1 if letter.isascii() else 2 for letter in words) + 2


class _Sheet:
    def __init__(self, book: Workbook, title: str, lang: Language) -> None:
        self.sheet = book.create_sheet(re.sub(r"[\[\]:*?/\\']", " ", title)[:31].strip())
        self.sheet.sheet_view.showGridLines = False
        self.sheet.page_setup.paperSize, self.sheet.page_setup.orientation = 9, "landscape"
        self.sheet.page_setup.fitToPage, self.sheet.page_setup.fitToHeight = True, 0
        self.lang, self.row = lang, 1
        self.widths: dict[int, float] = {}
        self.prose_rows: list[int] = []

    def line(self, cells: Sequence[Cell], font: Font | None = None, header: bool = False) -> None:
        for column, content in enumerate(cells, 1):
            cell = self.sheet.cell(self.row, column)
            if isinstance(content, Number):
                words, cell.value = content.printed, content.value
                cell.number_format = _number_format(words)
            else:
                cell.value = words = ILLEGAL_CHARACTERS_RE.sub(" ", say(content, self.lang))[:32000]
                cell.data_type = "s"  # or a text that starts with = would be a formula
            if font:
                cell.font = font
            if header:
                cell.fill, cell.alignment = _SHADE, _WRAPPED
            if len(cells) > 1:
                width = _width(words)
                self.widths[column] = max(self.widths.get(column, 10), min(width, 18 if header else 60))
        self.row += 1

    def prose(self, words: Words, font: Font | None = None) -> None:
        self.prose_rows.append(self.row)
        self.line([words], font)

    def grid(self, caption: str, grid: Grid) -> None:
        self.row += 1
        self.line([caption], _BOLD)
        self.line(grid.header, _BOLD, header=True)
        for row in grid.rows:
            self.line(row)
        if grid.note:
            self.prose(grid.note)
        self.row += 1

    def figure(self, caption: str, png: bytes) -> None:
        self.line([caption], _BOLD)
        image = Image(io.BytesIO(png))
        image.width, image.height = _FIGURE_WIDTH, round(_FIGURE_WIDTH * image.height / image.width)
        self.sheet.add_image(image, f"A{self.row}")
        self.row += math.ceil(image.height / _ROW_HEIGHT) + 2

    def derivation(self, derivation: Derivation) -> None:
        self.line(_STEP_HEADER, _BOLD, header=True)
        for label, steps in derivation.runs():
            if label:
                self.line([label], _BOLD)
            for step in steps:
                value = Number(step.value, format_number(step.value))
                sides = formula_sides(step, Notation()) if step.expression else ("", "")
                name, source = derivation.name(step), tables.words(step.source)
                self.line([name, step.symbol, value, typeset_unit(step.unit), *sides, source])

    def add(self, item: Item, images: Mapping[str, bytes]) -> None:
        caption = item.caption
        match item.block:
            case Paragraph(words, strong):
                self.prose(words, _BOLD if strong else None)
            case Bullets(entries):
                for words in entries:
                    self.prose(words)
            case Grid() as grid:
                self.grid(caption, grid)
            case Figure() as figure:
                self.figure(caption, images[f"{figure.path}.png"])
            case Derivation() as derivation:
                self.derivation(derivation)
            case Listing(content):
                for words in content.splitlines():
                    self.line([words])
            case _:
                self.row += item.level > 1
                self.line([caption], _HEADING if item.level < 3 else _BOLD)

    def finish(self) -> None:
        """Set the columns' widths, and wrap each sentence across them."""
        self.widths = self.widths or {1: _PROSE_WIDTH}
        last = len(self.widths)
        while sum(self.widths.values()) < _PROSE_WIDTH:
            self.widths[last := last + 1] = 10
        for row in self.prose_rows:
            cell = self.sheet.cell(row, 1)
            cell.alignment = _WRAPPED
            self.sheet.merge_cells(start_row=row, end_row=row, start_column=1, end_column=last)
            lines = math.ceil(_width(str(cell.value)) / sum(self.widths.values()))
            self.sheet.row_dimensions[row].height = min(15 * lines, 400)
        for column, width in self.widths.items():
            self.sheet.column_dimensions[get_column_letter(column)].width = width


def workbook(
    result: Result, document: Document, items: Sequence[Item], images: Mapping[str, bytes], lang: Language
) -> bytes:
    book = Workbook()
    book.remove(book.worksheets[0])
    sheets: list[_Sheet] = []
    for item in items:
        if item.level == 1:
            sheets.append(_Sheet(book, f"{item.number} {item.title}", lang))
        if item.number == "1":
            sheets[-1].line([document.title], _HEADING)
            sheets[-1].line([document.subtitle])
        sheets[-1].add(item, images)
    sheets.append(_Sheet(book, text("result_tables", lang), lang))
    for part in result.parts:
        for name, table in part.tables.items():
            if len(table) <= MOST_DATA_ROWS:
                caption = text("result_table", lang, file="/".join(filter(None, (part.name, f"{name}.csv"))))
                sheets[-1].grid(caption, tables.grid("", table))
    for sheet in sheets:
        sheet.finish()
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
