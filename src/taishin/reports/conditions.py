"""The design conditions of a report: every input, in words and customary units.

An input's words are the catalogue's `in_<parent key>_<key>`, else its `in_<key>`, else its `<key>`.
"""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from taishin.core.result import Condition, Conditions
from taishin.core.text import Message, catalogue, message
from taishin.core.units import format_number, in_unit, typeset_unit
from taishin.reports.document import Cell, Grid, Number, Words
from taishin.reports.tables import NOTHING, joined, titled

MOST_COLUMNS = 9
DESIGNATION = re.compile(r"[A-Z]+\d*|\d+")
"""Fixed words that read the same in every language, such as D32, II and 2025."""


def input_words(key: str, parent: str = "") -> Message:
    name = key.replace("-", "_")
    return Message(next((k for k in (f"in_{parent}_{name}", f"in_{name}") if k in catalogue()), name))


def _name(path: Sequence[str], keys: Sequence[str]) -> Words:
    parent = next((key for key in reversed(path) if key[0] != "#"), "")
    names: list[Words] = []
    for key in keys:
        names.append(key[1:] if key[0] == "#" else input_words(key, parent))
        parent = parent if key[0] == "#" else key
    return joined(names, "slash_pair")


def _value(value: Any, condition: Condition) -> Cell:
    if isinstance(value, bool):
        return Message("yes" if value else "no")
    if isinstance(value, int | float):
        shown = in_unit(value, condition.unit)
        return Number(shown, format_number(shown, 9))
    if isinstance(value, list | Mapping):
        labelled = value.items() if isinstance(value, Mapping) else [("", item) for item in value]
        cells = [(label, _value(item, condition), isinstance(item, list)) for label, item in labelled]
        return joined(
            message("in_brackets", first=inner)
            if nested
            else joined([label, inner.printed if isinstance(inner, Number) else inner], "colon_pair")
            for label, inner, nested in cells
            if not (nested and isinstance(inner, Number))
        )
    if condition.words and not DESIGNATION.fullmatch(value):
        return input_words(value, condition.keys[-1])
    return NOTHING if value is None else str(value)


def condition_grids(table: Conditions) -> list[Grid]:
    """The table as it fits a page: its items run down or across, whichever are fewer."""
    caption = _name((), table.path) or Message("general")
    if "" in table.rows:
        rows: list[list[Cell]] = [
            [_name(table.path, item.keys), _value(item.value, item), typeset_unit(item.unit)]
            for item in table.rows[""]
        ]
        return [Grid(caption, [Message("quantity"), Message("value"), Message("unit")], rows)]
    fields = {tuple(item.keys): item.unit for row in table.rows.values() for item in row}
    cells = {
        (label, *item.keys): _value(item.value, item) for label, row in table.rows.items() for item in row
    }
    names = {keys: titled(_name(table.path, keys), unit) for keys, unit in fields.items()}
    labels = {label: _name(table.path, [label]) for label in table.rows}
    if len(table.rows) < min(len(fields), MOST_COLUMNS - 1):
        rows = [
            [names[keys], *(cells.get((label, *keys), NOTHING) for label in table.rows)] for keys in fields
        ]
        return [Grid(caption, [Message("quantity"), *labels.values()], rows)]
    return [
        Grid(
            caption,
            [Message("item_number"), *(names[keys] for keys in part)],
            [[labels[label], *(cells.get((label, *keys), NOTHING) for keys in part)] for label in table.rows],
        )
        for part in (list(fields)[n : n + MOST_COLUMNS] for n in range(0, len(fields), MOST_COLUMNS))
    ]
