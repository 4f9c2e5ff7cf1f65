"""A case's inputs as tables of design conditions, so that a report shows every one."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel

from taishin.core.result import Condition, Conditions
from taishin.inputs.quantities import Quantity


def _annotations(kind: Any) -> Iterator[Any]:
    yield kind
    if get_origin(kind) is not Literal:
        for argument in get_args(kind):
            yield from _annotations(argument)


@cache
def _described(owner: type[BaseModel], name: str) -> tuple[str, frozenset[str]]:
    """A field's customary unit (none if its parts have several), and the fixed words that it may hold."""
    field = owner.model_fields[name]
    found = [*field.metadata, *_annotations(field.annotation)]
    units = {item.unit for item in found if isinstance(item, Quantity)}
    words = {word for item in found if get_origin(item) is Literal for word in get_args(item)}
    return units.pop() if len(units) == 1 else "", frozenset(words)


def _is_input(value: Any) -> bool:
    return isinstance(value, BaseModel)


def _items(value: Any) -> list[tuple[str, BaseModel]]:
    """The labelled inputs in a list or a table of them."""
    if isinstance(value, Mapping) and all(map(_is_input, value.values())):
        return [(str(label), item) for label, item in value.items()]
    if isinstance(value, tuple | list) and all(map(_is_input, value)):
        return [(str(number), item) for number, item in enumerate(value, 1)]
    return []


def _plain(value: Any) -> Any:
    if isinstance(value, tuple | list):
        return [_plain(item) for item in value]
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    return value if value is None or isinstance(value, bool | int | float | str) else str(value)


def _row(
    given: BaseModel, path: tuple[str, ...], later: list[Conditions], inside: tuple[str, ...] | None
) -> list[Condition]:
    """An input's own values. Its parts go to `later`, or join the row if it is `inside` a list."""
    row = []
    for name, field in type(given).model_fields.items():
        value, keys = getattr(given, name), (*(inside or ()), name)
        if field.json_schema_extra == {"readOnly": True}:  # read from a file, and shown in its own section
            continue
        if field.exclude or value is None or (isinstance(value, str | tuple | dict) and not value):
            continue
        if _is_input(value) and inside is not None:
            row += _row(value, path, later, keys)
        elif _is_input(value):
            later += conditions(value, (*path, name))
        elif items := _items(value):
            nested: list[Conditions] = []
            rows = {label: _row(item, (*path, *keys, f"#{label}"), nested, ()) for label, item in items}
            later += [Conditions((*path, *keys), rows), *nested]
        elif path or name not in ("kind", "title", "format"):
            unit, words = _described(type(given), name)
            values = value if isinstance(value, tuple) else (value,)
            fixed = all(isinstance(item, str) and item in words for item in values)
            row.append(Condition(keys, _plain(value), unit, fixed))
    return row


def conditions(given: BaseModel, path: tuple[str, ...] = ()) -> list[Conditions]:
    """One table for each group of inputs, and one for each list of them."""
    later: list[Conditions] = []
    row = _row(given, path, later, None)
    return [Conditions(path, {"": row}), *later] if row else later
