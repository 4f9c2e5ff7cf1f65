"""Numbers as spreadsheets write them: with thousands separators, a decimal comma or a power of ten."""

import re
from collections.abc import Iterable
from typing import Literal

from taishin.inputs.text import plain

DecimalMark = Literal[".", ",", ""]
"""A file's decimal mark; empty where the file does not show which it uses."""

_NUMBER = re.compile(
    r"([+-]?) ?([\d.,]*\d(?:[ '’]\d{3}(?!\d))*[\d.,]*)"
    r"(?:[eEdD]([+-]?\d{1,4})| ?[×x*] ?10\^([+-]?\d{1,3}))? *(.*)",
    re.ASCII | re.DOTALL,
)
_FORMS = {
    ".": re.compile(r"(\d*|[1-9]\d{0,2}([, '’]\d{3})+)(\.\d*)?"),
    ",": re.compile(r"(\d*|[1-9]\d{0,2}([. '’]\d{3})+)(,\d*)?"),
}
_LONGEST = 100


def _match(cell: str) -> re.Match[str] | None:
    return _NUMBER.fullmatch(plain(cell).strip()) if len(cell) <= _LONGEST else None


def _marks(digits: str) -> list[str]:
    return [mark for mark, form in _FORMS.items() if form.fullmatch(digits)]


def decimal_mark(cells: Iterable[str], delimiter: str = ",") -> DecimalMark:
    """The decimal mark that a file's cells show. Where none does, a comma-separated file has a point."""
    shown = set()
    for cell in cells:
        if (match := _match(cell)) and not match[5] and len(marks := _marks(match[2])) == 1:
            shown.add(marks[0])
    if len(shown) == 1:
        return "," if "," in shown else "."
    return "." if not shown and delimiter == "," else ""


def split_number(cell: str, mark: DecimalMark = ".") -> tuple[float, str]:
    """A cell's number and what follows it; ValueError, worded to follow the cell, if it has none."""
    match = _match(cell)
    marks = _marks(match[2]) if match else []
    if not match or not marks:
        raise ValueError("is not a number.")
    sign, digits, exponent, power, rest = match.groups()
    if rest == "-":
        raise ValueError("ends in a minus sign. Put the sign first.")
    if len(marks) > 1 and not mark and "," in digits:
        either = f"{digits.replace(',', '')} or {digits.replace(',', '.')}"
        raise ValueError(f"could be {either}. Write it in one of these ways.")
    decimal = marks[0] if len(marks) == 1 else mark or "."
    digits = re.sub(rf"[^\d{decimal}]", "", digits).replace(",", ".")
    return float(f"{sign}{digits}e{exponent or power or 0}"), rest


def read_number(cell: str, mark: DecimalMark = ".") -> float:
    """The number in a cell that holds nothing else."""
    number, rest = split_number(cell, mark)
    if rest:
        raise ValueError("is not a number.")
    return number
