"""The one catalogue of words, in English and Japanese.

Each file in `catalogue/` holds entries `key = { en = "...", ja = "..." }`. An entry that names a
quantity (a result key, a table column, a check) also has `unit` (ours), and may have `show` (the unit
that reports use) and `decimals`. A column whose cells are themselves keys has `words = true`.
"""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import Any, Literal

from taishin.core.units import format_number, in_unit, typeset_unit

Language = Literal["en", "ja"]


@dataclass(frozen=True)
class Entry:
    """One entry of the catalogue."""

    en: str
    ja: str
    unit: str = ""
    show: str | None = None
    decimals: int | None = None
    words: bool = False

    @property
    def shown_unit(self) -> str:
        return self.unit if self.show is None else self.show

    def shown(self, value: Any) -> Any:
        """A number or an array in the unit that reports use."""
        return value if self.show is None else in_unit(value, self.show)

    def printed(self, value: float) -> str:
        """A number as reports print it, without its unit."""
        if self.decimals is None:
            return format_number(self.shown(value), 5)
        return f"{round(self.shown(value), self.decimals) + 0.0:.{self.decimals}f}"


@cache
def catalogue() -> dict[str, Entry]:
    entries: dict[str, Entry] = {}
    for file in sorted((files("taishin.core") / "catalogue").iterdir(), key=lambda file: file.name):
        for key, entry in tomllib.loads(file.read_text(encoding="utf-8")).items():
            if key in entries:
                raise KeyError(f"{key} is in the catalogue twice; the second is in {file.name}")
            entries[key] = Entry(**entry)
    return entries


def entry(key: str) -> Entry:
    """The entry for a key. A key of the user's own, such as their check's name, stands for itself."""
    return catalogue().get(key) or Entry(key, key)


def text(key: str, lang: Language = "en", /, **values: Any) -> str:
    """The words for a key, with `values` put in. A value may be a Message."""
    words: str = getattr(entry(key), lang)
    return words.format(**{name: say(v, lang) for name, v in values.items()}) if values else words


def heading(key: str, lang: Language = "en") -> str:
    """A quantity's name and display unit, for a column or an axis."""
    unit = typeset_unit(entry(key).shown_unit)
    return f"{text(key, lang)} ({unit})" if unit else text(key, lang)


@dataclass(frozen=True)
class Message:
    """Words whose language is chosen later: a catalogue key and the values to put in."""

    key: str
    values: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __str__(self) -> str:
        return text(self.key, "en", **self.values)


def message(key: str, /, **values: Any) -> Message:
    return Message(key, values)


def say(words: Any, lang: Language) -> Any:
    """A Message in a language. Anything else, such as the user's own text, is left as it is."""
    return text(words.key, lang, **words.values) if isinstance(words, Message) else words
