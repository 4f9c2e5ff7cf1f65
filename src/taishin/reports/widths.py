"""How a table is set on an A4 page: its type size, and the width of each column.

typst gives a long heading as much room as it asks for, and lets numbers overlap; here the numbers come first.
"""

import re
from dataclasses import dataclass
from functools import cache

from taishin.core.text import Language, say
from taishin.reports.document import Grid, Number
from taishin.reports.fonts import latin_font

PAGE = 498.0
"""Points between the margins."""
HALF = 243.0
"""The width of a narrow table. Two stand side by side."""
SIZES = (8.0, 7.5, 7.0, 6.5, 6.0, 5.5, 5.0)
INSET = 7.0
LEAST_FOLDED = 10
"""Rows from which a narrow table is set in two halves, side by side."""


@dataclass(frozen=True)
class Fit:
    """The rows of a folded table hold two of the Grid's, and `fold` is the column that starts the second."""

    size: float
    widths: list[float]
    numeric: list[bool]
    header: list[str]
    rows: list[list[str]]
    fold: int = -1

    @property
    def is_small(self) -> bool:
        return sum(self.widths) < HALF + 1 and len(self.rows) < LEAST_FOLDED


@cache
def _letter_widths() -> dict[str, float]:
    """In ems, of the Latin font. Those of the Japanese font are no wider, or a whole em."""
    from fontTools.ttLib import TTFont

    with TTFont(latin_font()) as font:
        em, metrics = font["head"].unitsPerEm, font["hmtx"]
        return {
            chr(code): metrics[name][0] / em for code, name in font.getBestCmap().items() if code < 0x2100
        }


def _ems(words: str) -> float:
    widths = _letter_widths()
    return sum(widths.get(letter, 1.0) for letter in words)


def _longest_word(words: str) -> float:
    """Japanese may break anywhere, and so may a word that is absurdly long."""
    return min(max(map(_ems, re.split(r"[\s\u3000-\uffff]|(?<=[a-z]-)", words))), 14.0)


def _unit_whole(words: str, gap: str) -> str:
    """Keeps a closing unit on one line, after `gap`."""
    return re.sub(r" (\([^()\s\u3000-\uffff]+\))$", lambda unit: gap + unit[1].replace("/", "/\u2060"), words)


def fitted(grid: Grid, lang: Language) -> Fit:
    header = [_unit_whole(say(words, lang), "\n") for words in grid.header]
    rows = [
        [c.printed if isinstance(c, Number) else _unit_whole(say(c, lang), " ") for c in row]
        for row in grid.rows
    ]
    numeric = grid.numeric
    # Each column's width in ems: the least, a comfortable one, then those that wrap no cell and no heading.
    least, easy, whole, full = [], [], [], []
    for title, *cells in zip(header, *rows, strict=True):
        name, body = max(map(_ems, title.split("\n"))), max(map(_ems, cells))
        least.append(max(*map(_longest_word, [title, *cells]), min(body, 5.0), min(name, 3.0)))
        easy.append(max(least[-1], min(body, max(12.0, body / 2)), name / 3 + 0.5))
        whole.append(max(easy[-1], body))
        full.append(max(whole[-1], name))

    def points(ems: list[float], size: float) -> list[float]:
        return [size * width + INSET for width in ems]

    size = SIZES[1]
    folded = (
        len(rows) >= LEAST_FOLDED
        and sum(points(easy, size)) <= PAGE / 2
        and sum(points(full, size)) <= 0.7 * PAGE
    )
    room = PAGE / 2 if folded else PAGE
    if not folded:
        size = next((size for size in SIZES[3:] if sum(points(least, size)) <= room), SIZES[-1])
        size = next((size for size in SIZES[1:3] if sum(points(easy, size)) <= room), size)
        size = next((size for size in SIZES[:3] if sum(points(whole, size)) <= room), size)
    widths = points(least, size)
    for wish in (easy, whole, full):
        gaps = [wanted - width for wanted, width in zip(points(wish, size), widths, strict=True)]
        share = min(1.0, max(0.0, room - sum(widths)) / (sum(gaps) or 1.0))
        widths = [width + share * gap for width, gap in zip(widths, gaps, strict=True)]
    total = room if folded or sum(widths) > HALF else HALF
    widths = [width * total / sum(widths) for width in widths]
    if not folded:
        return Fit(size, widths, numeric, header, rows)
    half = -(-len(rows) // 2)
    pairs = zip(rows[:half], [*rows[half:], [""] * len(header)], strict=False)
    return Fit(
        size, 2 * widths, 2 * numeric, 2 * header, [left + right for left, right in pairs], len(header)
    )
