"""Changing one key of a case's data, as `--set` does."""

import re
import tomllib
from collections.abc import MutableMapping
from typing import Any

from taishin.core.errors import InputError, Problem
from taishin.inputs.text import plain


def parse_value(words: str) -> Any:
    """A value as TOML reads it; anything else, such as 24 N/mm2, is a text."""
    try:
        return tomllib.loads(f"value = {plain(words)}")["value"]
    except tomllib.TOMLDecodeError:
        return words.strip()


def split_setting(setting: str) -> tuple[str, str]:
    """The two sides of KEY=VALUE."""
    key, equals, value = setting.partition("=")
    if not equals or not key.strip():
        raise InputError(f'"{setting}" should be KEY=VALUE, such as piles.length=22.')
    return key.strip(), value


def set_value(data: MutableMapping[str, Any], key: str, value: Any) -> None:
    """Set a dotted key such as `soil.layers[2].n_value`, where items count from 1.

    `data` may be a plain table or a tomlkit document.
    """
    steps = re.findall(r"[^.\[\]]+", key) or [key]
    holder: Any = data
    for place, step in enumerate(steps):
        above = ".".join(steps[:place])
        index: int | str = step
        if isinstance(holder, list):
            if not (step.isdecimal() and 1 <= int(step) <= len(holder)):
                mend = f"{above} is a list. Name an item from {above}[1] to {above}[{len(holder)}]."
                raise InputError([Problem(key, mend)])
            index = int(step) - 1
        elif not isinstance(holder, MutableMapping):
            mend = f"{above} is one value or names a file, so it has no part {step}. Set {above} as a whole."
            raise InputError([Problem(key, mend)])
        elif step not in holder and place < len(steps) - 1:
            holder[step] = {}
        if place == len(steps) - 1:
            holder[index] = value
        else:
            holder = holder[index]
