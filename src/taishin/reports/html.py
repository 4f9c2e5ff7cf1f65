"""A report as one HTML file that needs no network and no installed font."""

import base64
import io
from collections.abc import Mapping, Sequence
from functools import cache, partial

import jinja2
from markupsafe import Markup

from taishin.core.text import Language, say, text
from taishin.core.trace import Step
from taishin.reports.document import Document, Number
from taishin.reports.fonts import japanese_font
from taishin.reports.notation import MathML, equation
from taishin.reports.outline import LISTED_LEVELS, Item

FIRST_JAPANESE_LETTER = 0x2E80
_FONT_PLACE = "/* font */"


@cache
def _templates() -> jinja2.Environment:
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader("taishin.reports"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.tests["figures"] = lambda cell: isinstance(cell, Number)
    templates.filters["kind"] = lambda block: type(block).__name__
    templates.filters["equation"] = _equation
    templates.filters["base64"] = lambda content: base64.b64encode(content).decode()
    return templates


def _equation(step: Step) -> Markup:
    return Markup(f'<math displaystyle="true">{equation(step, MathML())}</math>')


def _font_face(page: str) -> str:
    """The Japanese letters of a page, as an embedded font."""
    letters = {letter for letter in set(page) if ord(letter) >= FIRST_JAPANESE_LETTER}
    if not letters:
        return ""
    from fontTools import subset

    options = subset.Options(flavor="woff", hinting=False, layout_features=[])
    options.drop_tables += ["vhea", "vmtx", "GSUB"]
    cutter, content = subset.Subsetter(options), io.BytesIO()
    cutter.populate(text="".join(sorted(letters)))
    with subset.load_font(str(japanese_font()), options) as font:
        cutter.subset(font)
        subset.save_font(font, content, options)
    source = f"url(data:font/woff;base64,{base64.b64encode(content.getvalue()).decode()})"
    return f'@font-face {{ font-family: "Report Gothic"; src: {source}; }}'


def html(document: Document, items: Sequence[Item], images: Mapping[str, bytes], lang: Language) -> bytes:
    page = (
        _templates()
        .get_template("report.html")
        .render(
            document=document,
            items=items,
            images=images,
            lang=lang,
            levels=LISTED_LEVELS,
            say=partial(say, lang=lang),
            text=lambda key: text(key, lang),
        )
    )
    return page.replace(_FONT_PLACE, _font_face(page), 1).encode()
