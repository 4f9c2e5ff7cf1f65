"""A document as a flat run of numbered blocks, which is what every format prints."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from string import ascii_uppercase

from taishin.core.text import Language, say, text
from taishin.reports.document import Block, Document, Figure, Grid, Section

LISTED_LEVELS = 2
"""How deep the contents list goes."""


@dataclass(frozen=True)
class Item:
    """A block with its number and caption or title. Only a section has a `level`, from 1."""

    block: Block
    number: str = ""
    title: str = ""
    level: int = 0

    @property
    def caption(self) -> str:
        return f"{self.number}  {self.title}"


def outline(document: Document, lang: Language) -> list[Item]:
    def walk(section: Section, number: str, counters: dict[type, Iterator[int]]) -> Iterator[Item]:
        yield Item(section, number, say(section.title, lang), number.count(".") + 1)
        subsections = count(1)
        for block in section.blocks:
            if isinstance(block, Section):
                yield from walk(block, f"{number}.{next(subsections)}", counters)
            elif isinstance(block, Grid | Figure):
                key = "table_number" if isinstance(block, Grid) else "figure_number"
                label = f"{number.partition('.')[0]}-{next(counters[type(block)])}"
                yield Item(block, text(key, lang, number=label), say(block.caption, lang))
            else:
                yield Item(block)

    numbered = [
        *((str(number), section) for number, section in enumerate(document.sections, 1)),
        *zip(ascii_uppercase, document.appendices, strict=False),
    ]
    return [item for n, section in numbered for item in walk(section, n, {Grid: count(1), Figure: count(1)})]


def figures_in(items: Sequence[Item]) -> list[Figure]:
    return [item.block for item in items if isinstance(item.block, Figure)]
