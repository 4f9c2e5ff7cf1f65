"""A case's inputs as tables of design conditions, so that a report shows every one."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel

from taishin.core.result import Condition, Conditions
from taishin.inputs.quantities import Quantity

MOST_INNER_ITEMS = 3
"""So short a list inside an item of another joins that item's row."""


def nested_annotations(kind: Any) -> Iterator[Any]:
    """An annotation and all that is nested in it."""
    yield kind
    if get_origin(kind) is not Literal:
        for argument in get_args(kind):
            yield from nested_annotations(argument)


@cache
def _described(owner: type[BaseModel], name: str) -> tuple[str, frozenset[str]]:
    """A field's customary unit (none if its parts have several), and the fixed words that it may hold."""
    field = owner.model_fields[name]
    found = [*field.metadata, *nested_annotations(field.annotation)]
    units = {item.unit for item in found if isinstance(item, Quantity)}
    words = {word for item in found if get_origin(item) is Literal for word in get_args(item)}
    return units.pop() if len(units) == 1 else "", frozenset(words)


def _is_input(value: Any) -> bool:
    return isinstance(value, BaseModel)


def _items(value: Any) -> list[tuple[str, BaseModel]]:
    """The labelled inputs in a list or a table of them."""
    if isinstance(value, Mapping) and all(map(_is_input, value.values())):
        return [(f"#{label}", item) for label, item in value.items()]
    if isinstance(value, tuple | list) and all(map(_is_input, value)):
        return [(f"#{number}", item) for number, item in enumerate(value, 1)]
    return []


def _plain(value: Any) -> Any:
    if isinstance(value, tuple | list):
        return [_plain(item) for item in value]
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    return value if value is None or isinstance(value, bool | int | float | str) else str(value)


def _twins(given: BaseModel) -> dict[str, list[tuple[str, BaseModel]]]:
    """An input's parts that share their class, such as two directions, by the name of the first."""
    by_class: dict[type, list[tuple[str, BaseModel]]] = {}
    for name, value in given:
        if _is_input(value):
            by_class.setdefault(type(value), []).append((name, value))
    return {parts[0][0]: parts for parts in by_class.values() if len(parts) > 1}


def _table(path: tuple[str, ...], items: list[tuple[str, BaseModel]]) -> list[Conditions]:
    later: list[Conditions] = []
    rows = {label: _row(item, (*path, label) if label else path, (), later) for label, item in items}
    return [Conditions(path, rows), *later] if any(rows.values()) else later


def _row(
    given: BaseModel, path: tuple[str, ...], inside: tuple[str, ...], later: list[Conditions]
) -> list[Condition]:
    """An input's values, with those of its small parts. What needs a table of its own goes to `later`."""
    row: list[Condition] = []
    twins = _twins(given) if len(path) <= 1 else {}
    tabled = {name for parts in twins.values() for name, _ in parts}
    for name, field in type(given).model_fields.items():
        value, keys = getattr(given, name), (*inside, name)
        if field.exclude or value is None or (isinstance(value, str | tuple | dict) and not value):
            continue
        if name in tabled:
            later += _table((*path, *inside), twins[name]) if name in twins else []
        elif _is_input(value) and path:
            row += _row(value, path, keys, later)
        elif _is_input(value):
            later += _table(keys, [("", value)])
        elif (items := _items(value)) and len(path + inside) > 1 and len(items) <= MOST_INNER_ITEMS:
            for number, (label, item) in enumerate(items):
                unnumbered = not number and not isinstance(value, Mapping)
                row += _row(item, path, keys if unnumbered else (*keys, label), later)
        elif items:
            later += _table((*path, *keys), items)
        elif path or name not in ("kind", "title", "format"):
            unit, words = _described(type(given), name)
            values = value if isinstance(value, tuple) else (value,)
            fixed = all(isinstance(item, str) and item in words for item in values)
            row.append(Condition(keys, _plain(value), unit, fixed))
    return row


def conditions(case: BaseModel) -> list[Conditions]:
    """One table for each group of inputs, and one for each list of them."""
    return _table((), [("", case)])
