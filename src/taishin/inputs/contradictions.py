"""Inputs that can be solved but cannot both be true. A run with any is never OK."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, TypeVar

from taishin.core.text import Message, message
from taishin.inputs.base import Input, marked_rules

Contradictions = Iterable[tuple[str, str, Message]]
"""Two keys, as paths below the input with items counted from 1, and how they disagree and are mended.

The second may be "code", which is always the case's own.
"""

MOST_STEP = 3.0

_Rule = TypeVar("_Rule", bound=Callable[[Any], Contradictions])


def agreement(rule: _Rule) -> _Rule:
    """Mark a method that yields the contradictions within a valid input, wherever that stands in a case."""
    rule.is_agreement_rule = True  # type: ignore[attr-defined]
    return rule


def contradictions(given: Any, path: str = "") -> Iterator[Message]:
    """Each contradiction in an input and its parts, with both keys in full."""
    if isinstance(given, Input):
        below = f"{path}." if path else ""
        for rule in marked_rules(type(given), "is_agreement_rule"):
            for first, second, how in getattr(given, rule)():
                other = second if second == "code" else below + second
                yield message("inputs_contradict", first=below + first, second=other, how=how)
        for name, field in type(given).model_fields.items():
            if not field.exclude:
                yield from contradictions(getattr(given, name), below + (field.alias or name))
    elif isinstance(given, Mapping):
        for label, item in given.items():
            yield from contradictions(item, f"{path}.{label}")
    elif isinstance(given, tuple) and given and isinstance(given[0], Input):
        for number, item in enumerate(given, 1):
            yield from contradictions(item, f"{path}[{number}]")


def far_apart(first: float, second: float) -> bool:
    """Whether two values of nearly the same thing differ as only a slip can make them."""
    return max(first, second) > MOST_STEP * min(first, second)


def against(first: str, given: float, second: str, due: float, unit: str) -> Contradictions:
    """The key `first` is `given`, where the key `second` implies about `due`."""
    yield first, second, message("given_against_due", given=f"{given:.4g}", due=f"{due:.4g}", unit=unit)


def beyond_use(first: str, given: float, second: str, usual: str) -> Contradictions:
    """The key `first` is `given`, far from the `usual` range for what the key `second` names."""
    yield first, second, message("beyond_use", given=f"{given:g}", usual=usual)
