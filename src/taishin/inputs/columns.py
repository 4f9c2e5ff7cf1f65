"""Which field a table's heading names, and what a cell under it means."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, Literal, get_args, get_origin

from taishin.core.units import UNITS, unit_size
from taishin.inputs.base import Input
from taishin.inputs.numbers import DecimalMark, split_number
from taishin.inputs.quantities import Quantity
from taishin.inputs.text import plain

_YES = ("true", "yes", "y", "1", "○", "〇", "◯", "●", "有", "あり", "有り", "はい", "する")
_NO = ("false", "no", "n", "0", "×", "無", "なし", "無し", "いいえ", "しない")
_COUNTING_UNITS = ("", "-", "回", "本", "個", "基", "無次元", "blows")
_BRACKETED = re.compile(r"(.*?)\s*[(\[〔【<]([^(\[〔【<]*)[)\]〕】>]", re.DOTALL)
_SYMBOL = re.compile(r"(.*[ぁ-ヿ一-鿿])[a-zα-ω][a-zα-ω0-9']{0,3}")


class Heading:
    """Annotates a field with the other headings that its column may have, the usual Japanese one first.

    `words` maps what a cell may say to the field's own values: {"粘性土": "clay"}.
    """

    def __init__(self, *names: str, words: Mapping[str, Any] | None = None) -> None:
        self.names, self.words = names, words or {}


def folded(text: str) -> str:
    """Text without what people vary: width, letter case, spaces and joining marks."""
    return re.sub(r"[\s_\-.・:]", "", plain(text).casefold().replace("’", "'").replace("′", "'"))


def is_blank(cell: str) -> bool:
    """Whether a cell is empty, or has the dash that stands for "none"."""
    return not plain(cell).strip(" -ー")


@dataclass(frozen=True)
class Column:
    """One field of a row, as a table holds it."""

    field: str
    headings: tuple[str, ...]
    words: Mapping[str, Any]
    types: frozenset[Any]
    quantity: Quantity | None
    required: bool

    def unit(self, written: str) -> str:
        """A heading's unit in our spelling; ValueError, worded to follow the heading, if it is wrong."""
        written = plain(written).strip("()[]〔〕【】<> ")
        if self.quantity is None or written in _COUNTING_UNITS:
            return ""
        dimension = self.quantity.dimension
        for unit in UNITS[dimension]:
            if folded(unit).replace("·", "") == re.sub(r"[·*^]", "", folded(written)):
                return unit
        unit_size(written, dimension)
        return written

    def value(self, cell: str, unit: str, mark: DecimalMark) -> Any:
        """What a case file would say for a cell; ValueError, worded to follow the cell, if it cannot."""
        if tuple not in self.types or folded(cell) in self.words:
            return self._single(cell, unit, mark)
        items = re.split(r"[\s;、]+" if mark == "," else r"[\s;、,]+", plain(cell))
        return [self._single(item, unit, mark) for item in items if item]

    def _single(self, cell: str, unit: str, mark: DecimalMark) -> Any:
        if (word := folded(cell) if not re.search(r"[-.]\d", plain(cell)) else cell) in self.words:
            return self.words[word]
        if not (self.quantity or self.types & {int, float}):
            return plain(cell) if cell.isdecimal() else cell
        try:
            number, own_unit = split_number(cell, mark)
        except ValueError:
            if str in self.types or self.words:
                return cell
            raise
        if self.quantity is None:
            if own_unit not in _COUNTING_UNITS:
                return cell
            return int(number) if int in self.types and number.is_integer() else number
        if unit := self.unit(own_unit) or unit:
            return f"{number!r} {unit}"
        # An angle that makes no sense in radians is in degrees.
        if self.quantity.dimension == "angle" and not self.quantity.bare and not self.quantity.holds(number):
            return f"{number!r} deg"
        return number


def _parts(annotation: Any) -> Iterator[Any]:
    """Every type and piece of metadata within an annotation."""
    origin = get_origin(annotation)
    if origin is Literal:
        yield Heading(words={str(value): value for value in get_args(annotation)})
        return
    if origin is not Annotated:
        yield origin or annotation
    for argument in get_args(annotation):
        yield from _parts(argument)


@cache
def columns_of(row: type[Input]) -> tuple[Column, ...]:
    columns = []
    for name, field in row.model_fields.items():
        parts = [*_parts(field.annotation), *field.metadata]
        headings = [part for part in parts if isinstance(part, Heading)]
        types = frozenset(part for part in parts if isinstance(part, type))
        words = dict.fromkeys(_YES, True) | dict.fromkeys(_NO, False) if bool in types else {}
        words |= {folded(word): value for heading in headings for word, value in heading.words.items()}
        key = field.alias or name
        names = (key, *(other for heading in headings for other in heading.names))
        quantity = next((part for part in reversed(parts) if isinstance(part, Quantity)), None)
        columns.append(Column(key, names, words, types, quantity, field.is_required()))
    return tuple(columns)


def readings(heading: str) -> Iterator[tuple[str, str]]:
    """The ways to split a heading into a name and a unit: 層厚(m), thickness [m], thickness_m."""
    heading = plain(heading).strip()[:200]
    yield heading, ""
    if match := _BRACKETED.fullmatch(heading):
        yield match[1], match[2]
    for gap in re.finditer(r"[\s_/,]+|(?<=[一-鿿])(?=[a-zA-Z°%])", heading):
        if is_unit(heading[gap.end() :]):
            yield heading[: gap.start()], heading[gap.end() :]


@cache
def _units() -> set[str]:
    known = [*(unit for units in UNITS.values() for unit in units), *_COUNTING_UNITS, "°", "度"]
    return {folded(unit).replace("·", "") for unit in known}


def is_unit(text: str) -> bool:
    return re.sub(r"[·*^()\[\]〔〕【】]", "", folded(text)) in _units()


@cache
def _by_heading(row: type[Input]) -> dict[str, Column]:
    """Exact spellings come before folded ones, so that I and i can be two columns."""
    pairs = [(heading, column) for column in columns_of(row) for heading in column.headings]
    return {folded(heading): column for heading, column in reversed(pairs)} | dict(pairs)


def find_column(row: type[Input], heading: str) -> tuple[Column, str] | None:
    """The column that a heading names, and the unit that the heading gives."""
    known = _by_heading(row)
    for name, unit in readings(heading):
        if column := known.get(name) or known.get(folded(name)):
            # 粘着力(c) gives a symbol, not a unit.
            return column, "" if known.get(folded(unit)) is column and not is_unit(unit) else unit
    # A Japanese name may be followed by its symbol: 層厚 h (m).
    for name, unit in readings(heading):
        match = _SYMBOL.fullmatch(folded(name))
        if (
            match
            and (column := known.get(match[1]))
            and known.get(folded(name)[len(match[1]) :], column) is column
        ):
            return column, unit
    return None
