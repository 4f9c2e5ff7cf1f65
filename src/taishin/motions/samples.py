"""What the readers of all layouts share: numbers in rows, and what a header says of them."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from taishin.core.errors import InputError
from taishin.core.units import UNITS
from taishin.inputs.numbers import DecimalMark, read_number
from taishin.inputs.sheets import Row
from taishin.motions.motion import Array

UNIT_SIZES = UNITS["acceleration"] | {"mm/s2": 1e-3}

NUMBER = r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][+-]?\d+)?"
MISSING = re.compile(r"[+-]?(nan|inf|infinity)|n/?a|null|none|-+|\*+|#[A-Z/0]+[!?]?", re.IGNORECASE)
"""What programs write in place of a number."""

_PER_SQUARE_SECOND = r"(?:/s(?:ec)?(?:\^?2|\*\*2|/s(?:ec)?)|[ ·]?s\^?-2)"
_METRIC = re.compile(rf"(?<![a-z])(?:(gal)s?(?![a-z])|(ガル)|(cm|mm|m){_PER_SQUARE_SECOND})", re.IGNORECASE)
_GRAVITY = re.compile(
    r"(?:\bunits?\W{0,4}(?:of |in |are )?|\bin |単位\W{0,4}|[(\[_]|^)g(?:'?s)?(?![\w/-])", re.IGNORECASE
)
_MULTIPLE = re.compile(
    r"(?:[(\[]|\bunits?\W{0,4}(?:of )?|単位\W{0,4})(?:[x×*] ?10|10\^|1e|0?\.0*1|1/10)", re.I
)
_OTHER_QUANTITY = re.compile(r"\bvel(?:ocity)?\b|\bdisp(?:lacement)?\b|(?<!加)速度|変位", re.IGNORECASE)
_ACCELERATION = re.compile(r"\bacc|加速度", re.IGNORECASE)
_TOUCHING = re.compile(r"(?<=[\d.])(?=[+-][\d.])")


@dataclass(frozen=True)
class Samples:
    """A file's values as written. `unit` and `dt` are None where the file does not state them."""

    layout: str
    values: Array
    unit: str | None
    dt: float | None
    component: str = ""


def stated_unit(text: str) -> str | None:
    """The unit of acceleration that a header names, if it names exactly one, and no multiple of it."""
    found = {"gal" if gal or kana else f"{length.lower()}/s2" for gal, kana, length in _METRIC.findall(text)}
    found = {"gal" if unit == "cm/s2" else unit for unit in found}
    if any(_GRAVITY.search(line.strip()) for line in text.split("\n")):
        found.add("g")
    if found and _MULTIPLE.search(text):
        raise InputError("its header gives a multiple of a unit. Convert the values to gal or m/s2.")
    return found.pop() if len(found) == 1 else None


def names_other_quantity(text: str) -> bool:
    """Whether a heading speaks of velocity or displacement, and not of acceleration."""
    return bool(_OTHER_QUANTITY.search(text)) and not _ACCELERATION.search(text)


def split_fields(line: str) -> list[str]:
    """A line's fields. In fixed-width text a value may touch the one before it."""
    fields = _TOUCHING.sub(" ", line).split()
    if any(field.count(".") > 1 for field in fields):
        line = line.rstrip()
        width, rest = divmod(len(line), line.count("."))
        cut = [line[start : start + width].strip() for start in range(0, len(line), width)]
        if not rest and all(re.fullmatch(NUMBER, field) for field in cut):
            return cut
    return fields


def to_number(cell: str, mark: DecimalMark = ".") -> float:
    if mark == "." and "_" not in cell:
        try:
            return float(cell)
        except ValueError:
            pass
    return read_number(cell, mark)


def to_numbers(rows: Iterable[Row], mark: DecimalMark = ".") -> Array:
    """Every cell of the rows, in reading order."""
    values = []
    for line, cells in rows:
        for cell in cells:
            try:
                value = math.nan if not cell or MISSING.fullmatch(cell) else to_number(cell, mark)
            except ValueError as error:
                raise InputError(f'line {line}: "{cell[:40]}" {error} Mend the record.') from None
            if not math.isfinite(value):
                fault = f'"{cell}" is NaN or infinite, not a number' if cell else "a value is missing"
                raise InputError(f"line {line}: {fault}. Mend the record.")
            values.append(value)
    return np.array(values)


def require_whole_ending(cells: Sequence[str]) -> None:
    """Refuse a file that stops, with no line end, within a number: 1.5E-04 cut to 1.5E-0 is far off."""
    *earlier, last = [len(cell.partition(".")[2]) for cell in cells[-50:]] or [0]
    if len(earlier) >= 10 and len(set(earlier)) == 1 and last < earlier[0]:
        raise InputError(f'is truncated: it stops within the number "{cells[-1]}". Get the whole file.')
