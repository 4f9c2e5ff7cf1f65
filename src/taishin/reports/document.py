"""The blocks of a report. They belong to no format and to no language."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise
from typing import Any, TypeAlias

from taishin.core.text import Message, message
from taishin.core.trace import Step

Words: TypeAlias = Message | str
"""Our words, or the user's own text, which is printed as it is."""


@dataclass(frozen=True)
class Number:
    """A number in the unit that is shown, and how it is printed."""

    value: float
    printed: str


Cell: TypeAlias = Words | Number

NOTHING = "–"


@dataclass(frozen=True)
class Paragraph:
    words: Words
    strong: bool = False


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Words]


@dataclass(frozen=True)
class Grid:
    """A numbered table. `tables.grid` makes one from a DataFrame. The `note` stands under it."""

    caption: Words
    header: Sequence[Words]
    rows: Sequence[Sequence[Cell]]
    note: Words = ""

    @cached_property
    def numeric(self) -> list[bool]:
        """For each column, whether it is mostly numbers, and so set to the right."""
        return [
            2 * sum(isinstance(cell, Number) for cell in column)
            >= max(sum(cell != NOTHING for cell in column), 1)
            for column in zip(*self.rows, strict=True)
        ] or [False] * len(self.header)


@dataclass(frozen=True)
class Figure:
    """A numbered figure, also written as `figures/<load case>/<name>.svg` and `.png`.

    Each panel is picklable, and is called as `panel(ax=ax, lang=lang)`. They fill rows of `columns`
    panels, and `height` is that of the whole figure as a share of the page's width.
    A figure that says what it `shows` is left out where an earlier load case has shown the same.
    """

    name: str
    caption: Words
    panels: Sequence[Callable[..., Any]]
    columns: int = 1
    height: float = 0.55
    folder: str = ""
    shows: Hashable = None

    @property
    def path(self) -> str:
        return "/".join(filter(None, ("figures", self.folder, self.name)))


@dataclass(frozen=True)
class Derivation:
    """Steps, each printed as formula, values put in, result and unit.

    `marks` has the mark that each source is cited by, and the `note` spells them out.
    """

    steps: Sequence[Step]
    marks: Mapping[str, str]
    note: Words

    def runs(self) -> list[tuple[Words, list[Step]]]:
        """The steps under their labels. Unlabelled steps amid those of one label belong to it."""
        runs: list[tuple[Words, list[Step]]] = []
        for label, steps in groupby(self.steps, lambda step: step.label):
            runs.append((label, list(steps)))
            if len(runs) > 2 and runs[-3][0] == label and not runs[-2][0]:
                runs[-3:] = [(label, [step for _, run in runs[-3:] for step in run])]
        return [("", list(self.steps))] if self._labels_one_each else runs

    @cached_property
    def _labels_one_each(self) -> bool:
        runs = 1 + sum(first.label != second.label for first, second in pairwise(self.steps))
        return runs > 0.8 * len(self.steps)

    def name(self, step: Step) -> Words:
        """A step's name, with its label if few labels have more than one step."""
        name = Message(step.name)
        return (
            message("bracket_pair", first=name, second=step.label)
            if step.label and self._labels_one_each
            else name
        )


@dataclass(frozen=True)
class Listing:
    """Text in a fixed-width font."""

    content: str


@dataclass(frozen=True)
class Section:
    title: Words
    blocks: Sequence["Block"]


Block: TypeAlias = Paragraph | Bullets | Grid | Figure | Derivation | Listing | Section


@dataclass(frozen=True)
class Document:
    """The first section is the one-page summary. Appendices are lettered."""

    title: Words
    subtitle: Words
    sections: Sequence[Section]
    appendices: Sequence[Section] = ()
