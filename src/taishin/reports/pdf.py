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
    Derivation,
    Document,
    Figure,
    Grid,
    Listing,
    Paragraph,
)
from taishin.reports.fonts import japanese_font, latin_font
from taishin.reports.notation import Notation, equation, split_symbol
from taishin.reports.outline import LISTED_LEVELS, Item
from taishin.reports.widths import Fit, fitted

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
        return literal(word)

    def call(self, name: str, inner: str, exponent: str = "") -> str:
        named = f"op({literal(name)})"
        return f" {self.power(named, exponent) if exponent else named} lr(({inner}))"

    def unit(self, unit: str) -> str:
        return f" #h(0.35em) {literal(unit)}"

    def operator(self, sign: str) -> str:
        return {
            ",": " comma #h(0.25em) ",
            "·": ' #h(0.1em, weak: true) class("normal", dot.op) #h(0.1em, weak: true) ',
            "×": " times ",
            "−": " - ",
        }.get(sign, f" {sign} ")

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


def _grid(item: Item, grid: Grid, fit: Fit, lang: Language) -> str:
    def cell(words: str) -> str:
        return f"bad({literal(words)})" if words in ("NG", "FAILED", "INCOMPLETE") else literal(words)

    return "numbered-table({}, {}, {:.2f}pt, {}, {}, {}, {}, {})".format(
        literal(item.caption),
        literal(say(grid.note, lang)),
        fit.size,
        _array([f"{width:.1f}pt" for width in fit.widths]),
        _array(["right" if numeric else "left" for numeric in fit.numeric]),
        fit.fold,
        _array([literal(words) for words in fit.header]),
        _array([cell(words) for row in fit.rows for words in row]),
    )


def _steps(derivation: Derivation, lang: Language) -> Iterator[str]:
    for label, steps in derivation.runs():
        if label:
            yield f"#step-label({literal(say(label, lang))})"
        for step in steps:
            pieces = [
                f"fitted($display({piece})$)" if len(piece) > LONG_PIECE else f"box($display({piece})$)"
                for piece in equation(step, _Math()).split(_BREAK)
            ]
            about = literal(say(derivation.name(step), lang)), literal(derivation.marks[step.source])
            # The note is kept with the last step.
            sticky = str(step is derivation.steps[-1] and bool(derivation.note)).lower()
            yield f"#step({', '.join(about)}, {3 if label else 0}mm, {sticky}, {_array(pieces)})"
    if derivation.note:
        yield f"#note({literal(say(derivation.note, lang))})"


def _body(items: Sequence[Item], lang: Language) -> Iterator[str]:
    small: list[str] = []
    for item in items:
        if isinstance(grid := item.block, Grid) and (fit := fitted(grid, lang)).is_small:
            small.append(_grid(item, grid, fit, lang))
            continue
        while small:
            yield f"#abreast{_array(small[:2])}"
            del small[:2]
        match item.block:
            case Paragraph(words, strong):
                yield f"#{'lead' if strong else 'prose'}({literal(say(words, lang))})"
            case Bullets(entries):
                yield f"#list(..{_array([literal(say(words, lang)) for words in entries])})"
            case Grid() as grid:
                yield f"#{_grid(item, grid, fit, lang)}"
            case Figure() as figure:
                yield f"#numbered-figure({literal(item.caption)}, {literal(f'{figure.path}.svg')})"
            case Derivation() as derivation:
                yield from _steps(derivation, lang)
            case Listing(content):
                yield f"#listing({literal(content)})"
            case _:
                if item.number == "A":
                    yield "#pagebreak(weak: true)"
                if item.number == "2":
                    yield f"#contents({literal(text('contents', lang))}, {LISTED_LEVELS})"
                yield f"#heading(level: {item.level}, {literal(item.caption)})"
    yield from (f"#{table}" for table in small)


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
