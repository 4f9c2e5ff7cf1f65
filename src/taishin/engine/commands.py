"""Reading OpenSees commands that are held as data. Exported scripts embed this module."""

from collections.abc import Sequence
from itertools import takewhile
from typing import Any

Command = tuple[Any, ...]

LOAD_COMMANDS = frozenset(("pattern", "load", "eleLoad"))


def leading_numbers(arguments: Sequence[Any]) -> list[Any]:
    """The arguments before the first word."""
    return list(takewhile(lambda argument: not isinstance(argument, str), arguments))


def numbers_after(flag: str, arguments: Sequence[Any]) -> list[Any]:
    return leading_numbers(arguments[arguments.index(flag) + 1 :]) if flag in arguments else []


def elastic_materials(commands: Sequence[Command]) -> set[int]:
    """The tags of the materials that are one straight line, with no viscosity."""
    return {c[2] for c in commands if c[:2] == ("uniaxialMaterial", "Elastic") and c[4:] in ((), (0,))}


def sets_damping(command: Command) -> bool:
    names = ("rayleigh", "setElementRayleigh", "modalDamping")
    return bool(command[0].startswith(names) or (command[0] == "region" and "-rayleigh" in command))
