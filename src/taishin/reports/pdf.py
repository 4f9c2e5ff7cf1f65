"""A report as an A4 PDF, set by typst. All text reaches typst as string literals, never as markup."""

import re
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from importlib.resources import files
from pathlib import Path

from taishin.core.errors import InputError
from taishin.core.text import Language, say, text
from taishin.reports.document import (
    Bullets,
    Cell,
    Derivation,
    Document,
    Figure,
    Grid,
    Listing,
    Number,
    Paragraph,
)
from taishin.reports.fonts import japanese_font, latin_font
from taishin.reports.notation import Notation, equation, split_symbol
from taishin.reports.outline import LISTED_LEVELS, Item
from taishin.reports.tables import NOTHING

_BREAK = "\0"
LONG_PIECE = 220
"""Characters of source from which a piece of an equation is measured, and shrunk if it is too wide."""


def literal(words: str) -> str:
    escaped = re.sub(r'["\\\n]', lambda found: "\\n" if found[0] == "\n" else f"\\{found[0]}", words)
    return '"' + re.sub(r"[\x00-\x1f\x7f\x85\u2028\u2029]", " ", escaped) + '"'


class _Math(Notation):
    stacked = True

    def number(self, printed: str) -> str:
        mantissa, _, exponent = printed.replace("-", "−").partition("e")
        return literal(mantissa) + (f" times 10^{literal(exponent)}" if exponent else "")

    def symbol(self, symbol: str) -> str:
        return " ".join(
            f"attach({literal(letters)}, br: {literal(subscript)})" if subscript else literal(letters)
            for letters, subscript in split_symbol(symbol)
        )

    def word(self, word: str) -> str:
        return f" thin {literal(word.strip())}"

    def operator(self, sign: str) -> str:
        return {",": " comma ", "·": " dot.op ", "×": " times ", "−": " - "}.get(sign, f" {sign} ")

    def negative(self, inner: str) -> str:
        return f" -{inner}"

    def brackets(self, inner: str, marks: str = "()") -> str:
        return f" lr(({inner}))" if marks == "()" else f"abs({inner})"

    def fraction(self, above: str, below: str) -> str:
        return f"frac(display({above}), display({below}))"

    def power(self, base: str, exponent: str) -> str:
        return f"attach({base}, tr: {exponent.replace('display(', 'script(')})"

    def root(self, inner: str) -> str:
        return f"sqrt({inner})"

    def pause(self) -> str:
        return f'{_BREAK} "" '


def _array(items: Iterator[str] | Sequence[str]) -> str:
    return "(" + "".join(f"{item}, " for item in items) + ")"


def _grid(item: Item, grid: Grid, lang: Language) -> str:
    def cell(content: Cell) -> str:
        words = content.printed if isinstance(content, Number) else say(content, lang)
        return f"bad({literal(words)})" if words in ("NG", "FAILED", "INCOMPLETE") else literal(words)

    sides = [
        "right" if all(isinstance(cell, Number) or cell == NOTHING for cell in column) else "left"
        for column in zip(*grid.rows, strict=True)
    ] or ["left"]
    cells = _array([cell(content) for row in grid.rows for content in row])
    caption = literal(item.caption)
    return f"#numbered-table({caption}, {_array(map(cell, grid.header))}, {_array(sides)}, {cells})"


def _steps(derivation: Derivation, lang: Language) -> Iterator[str]:
    for step in derivation.steps:
        pieces = [
            f"fitted($display({piece})$)" if len(piece) > LONG_PIECE else f"box($display({piece})$)"
            for piece in equation(step, _Math()).split(_BREAK)
        ]
        yield f"#step({literal(text(step.name, lang))}, {literal(text(step.source, lang))}, {_array(pieces)})"


def _body(items: Sequence[Item], lang: Language) -> Iterator[str]:
    for item in items:
        match item.block:
            case Paragraph(words, strong):
                yield f"#{'lead' if strong else 'par'}({literal(say(words, lang))})"
            case Bullets(entries):
                yield f"#list(..{_array([literal(say(words, lang)) for words in entries])})"
            case Grid() as grid:
                yield _grid(item, grid, lang)
            case Figure() as figure:
                yield f"#numbered-figure({literal(item.caption)}, {literal(f'{figure.path}.svg')})"
            case Derivation() as derivation:
                yield from _steps(derivation, lang)
            case Listing(content):
                yield f"#listing({literal(content)})"
            case _:
                if item.number == "2":
                    yield f"#contents({literal(text('contents', lang))}, {LISTED_LEVELS})"
                yield f"#heading(level: {item.level}, {literal(item.caption)})"


def source(document: Document, items: Sequence[Item], lang: Language) -> str:
    titles = ", ".join(literal(say(words, lang)) for words in (document.title, document.subtitle))
    template = (files("taishin.reports") / "templates" / "report.typ").read_text(encoding="utf-8")
    return "\n".join([template, f"#show: report.with({titles}, {literal(lang)})", *_body(items, lang)])


def pdf(document: Document, items: Sequence[Item], images: Mapping[str, bytes], lang: Language) -> bytes:
    try:
        import typst
    except ImportError:
        raise InputError("A PDF needs typst. Install it with: pip install typst") from None
    with tempfile.TemporaryDirectory(prefix="taishin-") as folder:
        for name, content in {**images, "report.typ": source(document, items, lang).encode()}.items():
            path = Path(folder, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        fonts = [str(font.parent) for font in (japanese_font(), latin_font())]
        made = typst.compile(str(path), font_paths=fonts, ignore_system_fonts=True)
    assert isinstance(made, bytes)
    return made
