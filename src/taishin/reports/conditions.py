"""The design conditions of a report: every input, in words and customary units.

An input's words are the first that the catalogue has of `in_<grandparent>_<parent>_<key>`,
`in_<parent>_<key>`, `in_<key>` and `<key>`.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from taishin.core.result import Condition, Conditions
from taishin.core.text import Message, catalogue, message
from taishin.core.units import format_number, in_unit, typeset_unit
from taishin.reports.document import NOTHING, Cell, Grid, Number, Words
from taishin.reports.tables import joined, titled

MOST_COLUMNS = 9
MOST_FIELDS = 40
LEAST_SCHEDULED = 3
DESIGNATION = re.compile(r"[A-Z]+\d*|\d+")
"""Fixed words that read the same in every language, such as D32, II and 2025."""


def input_words(key: str, *parents: str) -> Message:
    name = key.replace("-", "_")
    keys = [*(f"in_{parent}_{name}" for parent in parents), f"in_{name}"]
    return Message(next((key for key in keys if key in catalogue()), name))


def _name(path: Sequence[str], keys: Sequence[str], row: str = "") -> Words:
    trail = [key for key in path if key[0] != "#"]
    names: list[Words] = []
    for key in keys:
        if key[0] == "#":
            names.append(key[1:])
            continue
        parents = [*filter(None, [row]), "_".join(trail[-2:]), "_".join(trail[-1:])]
        names.append(input_words(key, *parents))
        trail, row = [*trail, key], ""
    return joined(names, "slash_pair")


def _value(value: Any, condition: Condition) -> Cell:
    if isinstance(value, bool):
        return Message("yes" if value else "no")
    if isinstance(value, int | float):
        shown = in_unit(value, condition.unit)
        return Number(shown, format_number(shown, 7))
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


def _numbered(table: Conditions) -> Conditions:
    """The first item of a nested list has no number in its keys. It gets one where there is a second."""
    keys = [tuple(item.keys) for row in table.rows.values() for item in row]
    lists = {own[: own.index("#2")] for own in keys if "#2" in own[1:]}

    def numbered(item: Condition) -> Condition:
        own = tuple(item.keys)
        ends = [n for n in range(1, len(own)) if own[:n] in lists and own[n][0] != "#"]
        return replace(item, keys=(*own[: ends[0]], "#1", *own[ends[0] :])) if ends else item

    return Conditions(table.path, {label: list(map(numbered, row)) for label, row in table.rows.items()})


def _named(table: Conditions) -> Conditions:
    """Numbered rows go by their own names if all have one. Layers keep the numbers that formulas cite."""
    names = [f"#{item.value}" for row in table.rows.values() for item in row if tuple(item.keys) == ("name",)]
    numbered = all(label[1:].isdigit() for label in table.rows)
    if not numbered or "layers" in table.path or len(set(names) - {"#"}) != len(table.rows):
        return table
    rows = [[item for item in row if tuple(item.keys) != ("name",)] for row in table.rows.values()]
    return Conditions(table.path, dict(zip(names, rows, strict=True)))


def _schedules(table: Conditions) -> tuple[list[Grid], Conditions]:
    """Inputs that recur with the same fields, such as bars, as tables with one to a row; and the rest."""
    places: dict[tuple[str, ...], list[Condition]] = {}
    for label, row in table.rows.items():
        for item in row:
            if len(item.keys) > 1:
                places.setdefault((label, *item.keys[:-1]), []).append(item)
    alike: dict[tuple[str, ...], list[tuple[str, ...]]] = {}
    for place, items in places.items():
        alike.setdefault(tuple(item.keys[-1] for item in items), []).append(place)
    grids, moved = [], set()
    for fields, found in alike.items():
        if 1 < len(fields) < MOST_COLUMNS and len({place[1:] for place in found}) >= LEAST_SCHEDULED:
            path = [*table.path, *filter(None, found[0])]
            header = [titled(_name(path, item.keys[-1:]), item.unit) for item in places[found[0]]]
            rows: list[list[Cell]] = [
                [_name(table.path, list(filter(None, place))), *(_value(i.value, i) for i in places[place])]
                for place in found
            ]
            tops = {place[1] for place in found}
            caption = _name((), [*table.path, *tops]) if len(tops) == 1 else _caption(table)
            grids.append(Grid(caption, [Message("place_or_item"), *header], rows))
            moved |= set(found)
    rest = {
        label: [item for item in row if (label, *item.keys[:-1]) not in moved]
        for label, row in table.rows.items()
    }
    return grids, Conditions(table.path, rest)


def _caption(table: Conditions) -> Words:
    return _name((), table.path) or Message("general")


def _plain_grids(table: Conditions) -> list[Grid]:
    """Its items run down or across, whichever are fewer."""
    caption = _caption(table)
    if "" in table.rows:
        rows: list[list[Cell]] = [
            [_name(table.path, item.keys), _value(item.value, item), typeset_unit(item.unit)]
            for item in table.rows[""]
        ]
        return [Grid(caption, [Message("quantity"), Message("value"), Message("unit")], rows)]
    cells = {
        (label, *item.keys): _value(item.value, item) for label, row in table.rows.items() for item in row
    }
    # A row's own key, such as "normal", can change what its fields mean.
    names = {
        tuple(item.keys): titled(_name(table.path, item.keys, label), item.unit)
        for label, row in table.rows.items()
        for item in row
    }
    labels = {label: _name(table.path, [label]) for label, row in table.rows.items() if row}
    if len(labels) < min(len(names), MOST_COLUMNS - 1):
        rows = [[names[keys], *(cells.get((label, *keys), NOTHING) for label in labels)] for keys in names]
        return [Grid(caption, [Message("quantity"), *labels.values()], rows)]
    numbered = all(label[1:].isdigit() for label in labels)
    return [
        Grid(
            caption,
            [Message("item_number" if numbered else "place_or_item"), *(names[keys] for keys in part)],
            [[labels[label], *(cells.get((label, *keys), NOTHING) for keys in part)] for label in labels],
        )
        for part in (list(names)[n : n + MOST_COLUMNS] for n in range(0, len(names), MOST_COLUMNS))
    ]


def _split(table: Conditions) -> Iterator[Conditions]:
    """A long table as one for each of its rows, and then for each of their larger groups of inputs."""
    if len({tuple(item.keys) for row in table.rows.values() for item in row}) <= MOST_FIELDS:
        yield table
        return
    for label, row in table.rows.items():
        yield from _groups([*table.path, *filter(None, [label])], row)


def _groups(path: Sequence[str], items: Sequence[Condition]) -> Iterator[Conditions]:
    groups: dict[str, list[Condition]] = {}
    for item in items:
        if len(item.keys) > 1:
            groups.setdefault(item.keys[0], []).append(replace(item, keys=item.keys[1:]))
    if all(key[0] == "#" for key in groups) and sum(map(len, groups.values())) == len(items):
        yield Conditions(path, groups)
        return
    large = {key: group for key, group in groups.items() if len(group) > MOST_COLUMNS}
    yield Conditions(path, {"": [item for item in items if item.keys[0] not in large]})
    for key, group in large.items():
        yield from _groups([*path, key], group)


def condition_grids(table: Conditions) -> list[Grid]:
    """The table as it fits a page."""
    schedules, rest = _schedules(_numbered(_named(table)))
    return [*(grid for part in _split(rest) for grid in _plain_grids(part)), *schedules]
