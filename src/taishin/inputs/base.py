"""The base of every input: frozen, strict about keys, and reporting all its faults at once."""

import json
import re
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from types import UnionType
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self, TypeVar, Union, get_args, get_origin

from pydantic import BaseModel, ConfigDict, TypeAdapter, ValidationError, ValidationInfo, model_validator
from pydantic_core import ErrorDetails, InitErrorDetails, PydanticCustomError

from taishin.core.errors import InputError, Problem, suggestion
from taishin.inputs.text import plain

if TYPE_CHECKING:
    from pydantic._internal._model_construction import ModelMetaclass
else:
    ModelMetaclass = type(BaseModel)

MAX_KEYS = 200
MAX_ITEMS = 20_000
"""Of a list whose field sets no lower limit."""
_MOST_SAVED = 500

Faults = Iterable[tuple[str, str]]
"""(field, message) pairs. The field is a path below the input; items of a list count from 1."""

_Rule = TypeVar("_Rule", bound=Callable[[Any], Faults])


def consistency(rule: _Rule) -> _Rule:
    """Mark a method that yields the faults between several fields.

    It also runs when other fields are bad, so that the user learns of everything in one go. If it
    touches a field that is itself bad, it ends there.
    """
    rule.is_consistency_rule = True  # type: ignore[attr-defined]
    return rule


class _OurErrors(ModelMetaclass):
    def __call__(cls, *args: Any, **kwargs: Any) -> Any:
        try:
            return super().__call__(*args, **kwargs)
        except ValidationError as error:
            raise InputError(problems(error), cls.__name__) from None


class Input(BaseModel, metaclass=_OurErrors):
    """Something that the engineer gives. A fault raises InputError."""

    model_config = ConfigDict(frozen=True, extra="forbid", use_attribute_docstrings=True, defer_build=True)

    @model_validator(mode="wrap")
    @classmethod
    def _all_faults(cls, data: Any, handler: Callable[[Any], Self], info: ValidationInfo) -> Self:
        if isinstance(data, cls):
            return data
        if oversize := list(_oversize(cls, data)):  # told alone: their items could take minutes to check
            raise _invalid(cls, oversize)
        data = _respelt(cls, data)
        faults: list[tuple[tuple[str | int, ...], str]] = []
        try:
            value = handler(data)
        except ValidationError as error:
            faults = [(fault["loc"], _explain(fault, cls)) for fault in error.errors()]
            value = _sound_part(cls, data, info.context)
        for name in marked_rules(cls, "is_consistency_rule"):
            try:
                for field, message in getattr(value, name)():
                    faults.append(((field,) if field else (), message))
            except (AttributeError, TypeError, ArithmeticError, LookupError, ValueError):
                if not faults:  # else it tripped over a value that is already refused
                    raise
        if faults:
            raise _invalid(cls, faults)
        return value


def _invalid(cls: type, faults: Iterable[tuple[tuple[str | int, ...], str]]) -> ValidationError:
    details = [
        InitErrorDetails(type=PydanticCustomError("explained", "{m}", {"m": m}), loc=at, input=None)
        for at, m in faults
    ]
    return ValidationError.from_exception_data(cls.__name__, details)


def _oversize(cls: type[Input], data: Any) -> Iterable[tuple[tuple[str, ...], str]]:
    if not isinstance(data, Mapping):
        return
    if len(data) > MAX_KEYS:
        yield (), f"has more than {MAX_KEYS} keys, which is the limit."
    for name, field in cls.model_fields.items():
        if isinstance(items := data.get(name), list):
            most = min(
                [MAX_ITEMS, *(getattr(part, "max_length", None) or MAX_ITEMS for part in field.metadata)]
            )
            if len(items) > most:
                yield (name,), f"has more than {most} items, which is the limit."


def _spelling(word: str | int) -> str:
    return re.sub(r"[\s_]", "-", plain(str(word)).strip().casefold())


def _choices(kind: Any) -> list[Any] | None:
    """The fixed words of a field that holds nothing else, be it one word, or a list or a table of them."""
    if get_origin(kind) is Literal:
        return list(get_args(kind))
    if get_origin(kind) is dict:
        return _choices(get_args(kind)[1])
    if kind in (type(None), ...):
        return []
    if get_origin(kind) not in (Annotated, Union, UnionType, tuple):
        return None
    parts = [_choices(part) for part in get_args(kind)[: 1 if get_origin(kind) is Annotated else None]]
    return None if None in parts else [word for part in parts for word in part or ()]


@cache
def _fixed_words(cls: type[Input]) -> dict[str, dict[str, Any]]:
    """For each field of fixed words, its value by each spelling, with those that a Heading adds."""
    fields = {}
    for name, field in cls.model_fields.items():
        if choices := _choices(field.annotation):
            added = [pair for part in field.metadata for pair in getattr(part, "words", {}).items()]
            words = {_spelling(word): value for word, value in [*added, *((c, c) for c in choices)]}
            if set(choices) <= set(words.values()):  # else letter case tells them apart
                fields[name] = words
    return fields


def _respelt(cls: type[Input], data: Any) -> Any:
    """The data with "Clay", "粘性土" and "Ⅱ" as the fixed words that they stand for."""

    def respell(value: Any, words: Mapping[str, Any]) -> Any:
        if isinstance(value, list):
            return [respell(item, words) for item in value]
        if isinstance(value, dict):
            return {key: respell(item, words) for key, item in value.items()}
        return words.get(_spelling(value), value) if isinstance(value, str | int) else value

    fields = _fixed_words(cls)
    if not fields or not isinstance(data, Mapping):
        return data
    return {key: respell(value, fields[key]) if key in fields else value for key, value in data.items()}


@cache
def marked_rules(cls: type, mark: str) -> list[str]:
    members = {name: member for base in reversed(cls.__mro__) for name, member in vars(base).items()}
    return [name for name, member in members.items() if getattr(member, mark, None) is True]


@cache
def _adapter(cls: type[Input], name: str) -> TypeAdapter[Any]:
    field = cls.model_fields[name]
    kind: Any = field.annotation
    return TypeAdapter(Annotated[kind, *field.metadata] if field.metadata else kind)


def _sound_part(kind: Any, data: Any, context: Any) -> Any:
    """What can be saved of bad data: inputs that lack their bad fields. None if nothing can."""
    if get_origin(kind) in (Union, UnionType):
        options = [option for option in get_args(kind) if option is not type(None)]
        return _sound_part(options[0], data, context) if len(options) == 1 else None
    if get_origin(kind) is tuple and isinstance(data, list | tuple) and 0 < len(data) <= _MOST_SAVED:
        items = [_sound_part(get_args(kind)[0], item, context) for item in data]
        return None if any(item is None for item in items) else tuple(items)
    if not (isinstance(kind, type) and issubclass(kind, Input)):
        return None
    if isinstance(data, kind):
        return data
    part = kind.model_construct()
    for name, field in kind.model_fields.items():
        if isinstance(data, Mapping) and name in data:
            try:
                part.__dict__[name] = _adapter(kind, name).validate_python(data[name], context=context)
            except ValidationError:
                part.__dict__.pop(name, None)
                if (saved := _sound_part(field.annotation, data[name], context)) is not None:
                    part.__dict__[name] = saved
    if not isinstance(data, Mapping):
        part.__dict__.clear()
    return part


def written(value: Any) -> str:
    """A value as the user would have written it."""
    words = json.dumps(value, ensure_ascii=False, default=str)
    return words if len(words) <= 60 else f"{words[:57]}..."


def _explain(fault: ErrorDetails, cls: type[Input]) -> str:
    kind, message, given = fault["type"], fault["msg"], fault["input"]
    name = str(fault["loc"][-1]) if fault["loc"] else ""
    if kind == "explained":
        return message
    if kind == "extra_forbidden":
        return f"unknown key. {suggestion(name, cls.model_fields)}"
    if kind == "missing":
        about = cls.model_fields[name].description if name in cls.model_fields else None
        return f"is missing. Add it: {' '.join(about.split())}" if about else "is missing. Add it."
    if kind == "value_error":
        return f"{written(given)} {message.removeprefix('Value error, ')}"
    if kind in ("model_type", "dict_type", "model_attributes_type"):
        return f"{written(given)} should be a table with the keys {', '.join(cls.model_fields)}."
    if kind == "too_long":
        return f"has more than {fault['ctx']['max_length']} items, which is the limit."
    if kind == "too_short":
        return f"needs at least {fault['ctx']['min_length']} item(s)."
    return f"{written(given)} {message.removeprefix('Input ').replace('a valid tuple', 'a list')}."


def problems(error: ValidationError) -> list[Problem]:
    """A validation's faults, each with its dotted path. Items of a list count from 1, as layers do."""
    found = [
        Problem(
            "".join(f"[{key + 1}]" if isinstance(key, int) else f".{key}" for key in fault["loc"]).lstrip(
                "."
            ),
            fault["msg"],
        )
        for fault in error.errors()
    ]
    # A list whose only items are bad is not also too short.
    return [
        problem
        for problem in found
        if not problem.message.startswith("needs at least")
        or not any(other.field.startswith(f"{problem.field}[") for other in found)
    ]
