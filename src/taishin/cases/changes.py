"""What a script changed in a built model, in words for the result."""

import math
import zlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any

from taishin.core.errors import InputError
from taishin.core.text import Message, message
from taishin.engine import Model
from taishin.engine.commands import Command
from taishin.engine.script import literal

OWNER = "load_case"
"""The key of `parts` under which `Case.model` leaves the name of the model's load case."""
LONGEST_TEXT = 160


def refuse_misplaced(models: Mapping[str, Model]) -> None:
    """A model holds its own load case's loads, so under another's name it would be solved for the wrong."""
    first: dict[int, str] = {}
    for name, model in models.items():
        if (owner := model.parts.get(OWNER, first.setdefault(id(model), name))) != name:
            raise InputError(
                f'models["{name}"] is the model of "{owner}", and holds the loads of that load case. '
                f'Make the same changes to case.model("{name}").'
            )


def _short(words: str) -> str:
    """The checksum keeps apart long values that begin alike."""
    if len(words) <= LONGEST_TEXT:
        return words
    return f"{words[: LONGEST_TEXT // 2]}... (CRC {zlib.crc32(words.encode()):08x})"


def _commands(built: Sequence[Command], given: Sequence[Command]) -> Iterator[Message]:
    old, new = ([f"{c[0]}({literal(list(c[1:]))[1:-1]})" for c in own] for own in (built, given))
    if new[: len(old)] == old:
        edits = [(old[:0], new[len(old) :])]
    else:
        codes = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
        edits = [(old[a:b], new[c:d]) for how, a, b, c, d in codes if how != "equal"]
    for removed, added in edits:
        if len(removed) == len(added):
            for before, after in zip(removed, added, strict=True):
                yield message("model_part_replaced", before=_short(before), after=_short(after))
        else:
            yield from (message("model_part_removed", what=_short(words)) for words in removed)
            yield from (message("model_part_added", what=_short(words)) for words in added)


def _settings(path: str, built: Any, given: Any) -> Iterator[Message]:
    """The differences between two analyses, controllers or recorders, field by field."""
    if is_dataclass(built) and type(built) is type(given):
        for name in (field.name for field in fields(built) if field.init):
            yield from _settings(f"{path}.{name}", getattr(built, name), getattr(given, name))
    elif isinstance(built, float) and isinstance(given, float) and math.isclose(built, given, rel_tol=1e-7):
        return  # the last digits of a large model's modes differ from one process to the next
    elif (before := literal(built)) != (after := literal(given)):
        if built is None or given is None:
            key, words = ("model_part_added", after) if built is None else ("model_part_removed", before)
            yield message(key, what=f"{path} = {_short(words)}")
        else:
            yield message("model_part_replaced", before=f"{path} = {_short(before)}", after=_short(after))


def model_changes(built: Model, given: Model) -> list[Message]:
    """All that can move a result. A recorder or a name that was only added cannot."""
    found = list(_commands(built.commands, given.commands))
    for number, stages in enumerate(zip_longest(built.stages, given.stages)):
        found += _settings(f"stages[{number}].analysis", *(stage and stage.analysis for stage in stages))
        found += (
            message("colon_pair", first=f"stages[{number}]", second=change)
            for change in _commands(*(stage.commands if stage else () for stage in stages))
        )
    for number, controllers in enumerate(zip_longest(built.controllers, given.controllers)):
        found += _settings(f"controllers[{number}]", *controllers)
    for name, recorder in built.recorders.items():
        found += _settings(f"recorders[{name!r}]", recorder, given.recorders.get(name))
    for name, part in built.parts.items():
        own = given.parts.get(name)
        if isinstance(part, dict) and isinstance(own, dict):
            for key, item in part.items():
                found += _settings(f"parts[{name!r}][{key!r}]", item, own.get(key))
        else:
            found += _settings(f"parts[{name!r}]", part, own)
    return found
