"""The report of every example."""

import inspect
import io
import math
import re
import shutil
from dataclasses import replace
from html.parser import HTMLParser
from xml.etree import ElementTree

import matplotlib
import openpyxl
import pypdf
import pytest
from matplotlib import pyplot
from matplotlib.text import Text
from playwright.sync_api import sync_playwright
from support import solved_example

import taishin
from taishin.cases.files import EXAMPLES, examples
from taishin.core.text import Message, catalogue
from taishin.reports import figures
from taishin.reports.compose import compose
from taishin.reports.document import Bullets, Derivation, Figure, Grid, Number, Paragraph, Section
from taishin.reports.html import html
from taishin.reports.notation import MathML, Notation, formula_sides
from taishin.reports.outline import figures_in, outline
from taishin.reports.pdf import pdf
from taishin.reports.workbook import workbook

every_example = pytest.mark.parametrize("name", examples())
FUNCTIONS = {name: getattr(math, name) for name in ("sqrt", "sin", "cos", "tan", "atan", "tanh", "exp", "pi")}
BLANK = b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 4"/>'
BROWSER = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome", "msedge"))), None
)
OVERFLOWING = """[document.documentElement, ...document.querySelectorAll('.wide, .equation, pre')]
    .filter(part => part.scrollWidth > part.clientWidth + 1).map(part => part.textContent.slice(0, 60))"""


def blank_images(items):
    png = io.BytesIO()
    pyplot.imsave(png, [[0.0]], format="png")
    paths = [figure.path for figure in figures_in(items)]
    return {f"{path}.svg": BLANK for path in paths} | {f"{path}.png": png.getvalue() for path in paths}


def as_python(printed):
    printed = re.sub(r"\((sin|cos|tan)\)\^\(2\)", r"(lambda angle: \1(angle) ** 2)", printed)
    for sign, meaning in {"×": "*", "−": "-", "^": "**", "√": "sqrt", "π": "pi"}.items():
        printed = printed.replace(sign, meaning)
    return printed


def read_aloud(node):
    """MathML as a reader takes it, in plain text."""
    parts = [read_aloud(child) for child in node]
    if node.tag == "mrow" and parts[:1] == ["|"]:
        return f"abs({''.join(parts[1:-1])})"
    layouts = {"mfrac": "(({})/({}))", "msup": "({})^({})"}
    if node.tag in layouts:
        return layouts[node.tag].format(*parts)
    return f"√({''.join(parts)})" if node.tag == "msqrt" else (node.text or "") + "".join(parts)


@every_example
def test_every_printed_formula_gives_its_printed_result(name):
    steps = {step for part in solved_example(name).parts for step in part.steps if step.expression}
    assert len(steps) > 10
    for step in steps:
        typeset = formula_sides(step, MathML())[1].replace(MathML().pause(), "")
        for printed in (
            formula_sides(step, Notation())[1],
            read_aloud(ElementTree.fromstring(f"<m>{typeset}</m>")),
        ):
            value = eval(as_python(printed), FUNCTIONS | {"ln": math.log})
            assert value == pytest.approx(step.value, rel=3e-5, abs=1e-11), (step.name, printed)


def said(block):
    """Everything that a block says."""
    match block:
        case Message(key, values):
            yield Message(key)
            yield from said([v for name, v in values.items() if name not in ("key", "situation")])  # as typed
        case list() | tuple():
            for item in block:
                yield from said(item)
        case Section(title, blocks):
            yield from said([title, blocks])
        case Paragraph(words) | Bullets(words) | Figure(caption=words):
            yield from said(words)
        case Grid(caption, header, rows, note):
            yield from said([caption, header, rows, note])
        case Derivation(steps):
            yield from (Message(key) for step in steps for key in (step.name, step.source) if key)
            yield from said([step.label for step in steps])
        case str():
            yield block


def untranslated(texts, name):
    """The English words among them that the user did not write."""
    case, result = EXAMPLES / name, solved_example(name)
    typed = " ".join(
        re.findall(r'"(.*?)"', re.sub("#.*", "", (case / "case.toml").read_text(encoding="utf-8")))
    )
    tables = " ".join(file.read_text(encoding="utf-8").partition("\n")[2] for file in case.glob("*.csv"))
    allowed = set(
        re.findall("[a-z]+", " ".join([typed, tables, *result.load_cases, *result.versions]).lower())
    )
    allowed |= {"incomplete", "opensees", "mrad"}
    english = [words for words in texts if not re.search("[ぁ-ヿ一-鿿]", words)]
    return {words for words in english if set(re.findall("[a-z]{4,}", words.lower())) - allowed}


@every_example
def test_the_japanese_report_is_all_japanese(name):
    document = compose(solved_example(name))
    found = list(said([document.subtitle, document.sections, document.appendices]))
    assert {words.key for words in found if isinstance(words, Message)} - set(catalogue()) == set()
    assert untranslated({words for words in found if isinstance(words, str)}, name) == set()


@every_example
def test_figures_draw_on_the_users_axes_in_japanese_and_leave_their_settings(name):
    before = dict(matplotlib.rcParams)
    for figure in {f.name: f for f in figures_in(outline(compose(solved_example(name)), "ja"))}.values():
        for panel in figure.panels:
            function = getattr(panel, "func", panel)
            assert getattr(figures, function.__name__) is function
            assert function.__name__ in figures.__all__
            sheet = matplotlib.figure.Figure()
            ax = sheet.add_subplot()
            assert panel(ax=ax, lang="ja") is ax
            sheet.draw_without_rendering()  # a missing glyph is a warning, and so an error
            assert untranslated({words.get_text() for words in sheet.findobj(Text)}, name) == set()
    assert dict(matplotlib.rcParams) == before


def test_every_figure_is_called_in_one_way():
    for name in figures.__all__:
        given = inspect.signature(getattr(figures, name)).parameters.values()
        *data, ax, lang = (one for one in given if one.kind != one.KEYWORD_ONLY)
        assert (ax.name, ax.default, lang.name, lang.default) == ("ax", None, "lang", "en"), name
        assert all(one.default is one.empty for one in data), name


@every_example
def test_every_format_renders(name):
    result = solved_example(name)
    document = replace(compose(result), appendices=())
    items = outline(document, "ja")
    images = blank_images(items)
    pages = pypdf.PdfReader(io.BytesIO(pdf(document, items, images, "ja"))).pages
    assert (round(pages[0].mediabox.width), round(pages[0].mediabox.height)) == (595, 842)
    assert "目次" in pages[1].extract_text(), "the summary is one page"
    assert f"2 / {len(pages)}" in pages[1].extract_text()
    sheet = openpyxl.load_workbook(io.BytesIO(workbook(result, document, items, images, "ja"))).worksheets[0]
    numbers = [
        cell.value for row in sheet for cell in row if cell.data_type == "n" and cell.value is not None
    ]
    ratios = [
        cell.value
        for block in document.sections[0].blocks
        for row in getattr(block, "rows", ())
        for cell in row
        if isinstance(cell, Number)
    ]
    assert numbers == pytest.approx(ratios)
    assert result.checks.ratio.max() == pytest.approx(
        max(numbers, key=lambda n: -abs(n - result.checks.ratio.max()))
    )
    assert not re.search(rb'(src|href)="(?!data:|#)', html(document, items, images, "ja"))


class Page(HTMLParser):
    def __init__(self, content):
        super().__init__()
        self.tags, self.words = [], ""
        self.feed(content)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)

    def handle_data(self, words):
        self.words += words


def test_the_users_text_stays_text():
    hostile = '=1+1 <b>#panic("x")</b> $\\frac$ ../{a} */ `'
    changes = {"title": hostile, "soil.layers[1].name": hostile, "level2.transverse": None}
    case = taishin.load(
        EXAMPLES / "pier-pile-group" / "case.toml", changes | {"level2.longitudinal.type_ii": None}
    )
    result = taishin.run(case)
    result = replace(result, load_cases={hostile: replace(result["longitudinal-I-dry"], name=hostile)})
    document = compose(result)
    items = outline(document, "en")
    images = blank_images(items)
    assert all(re.fullmatch(r"figures(/[\w-]+)+\.\w+", path) for path in images)
    page = Page(html(document, items, images, "en").decode())
    assert "b" not in page.tags
    assert page.words.count(hostile) > 5
    first = pypdf.PdfReader(io.BytesIO(pdf(document, items, images, "en"))).pages[0].extract_text()
    assert hostile.replace(" ", "") in re.sub(r"\s", "", first)
    book = openpyxl.load_workbook(io.BytesIO(workbook(result, document, items, images, "en")))
    assert book.worksheets[0]["A1"].value == hostile
    assert {cell.data_type for sheet in book for row in sheet for cell in row} <= {"n", "s", "inlineStr"}
    assert Page(result._repr_html_()).tags.count("b") == 1
    script = case.model("longitudinal-I-dry").script(hostile)
    assert f"TITLE = {hostile!r}" in script


@pytest.mark.skipif(not BROWSER, reason="no Chromium, Chrome or Edge is installed")
def test_in_a_browser_nothing_errs_loads_or_overflows(tmp_path):
    quiet = [
        "--disable-gpu",
        "--disable-quic",
        "--disable-background-networking",
        "--disable-component-update",
    ]
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=BROWSER, args=quiet)
        for name, lang in [
            *((name, "en") for name in examples()),
            ("box-abutment", "ja"),
            ("piled-wharf", "ja"),
        ]:
            document = replace(compose(solved_example(name)), appendices=())
            items = outline(document, lang)
            path = tmp_path / f"{name}.html"
            path.write_bytes(html(document, items, blank_images(items), lang))
            page, complaints, requests = browser.new_page(viewport={"width": 900, "height": 1200}), [], []
            page.on("console", lambda said, complaints=complaints: complaints.append(said.text))
            page.on("pageerror", lambda error, complaints=complaints: complaints.append(str(error)))
            page.on("request", lambda request, requests=requests: requests.append(request.url))
            page.goto(path.as_uri())
            page.evaluate("document.fonts.ready.then(() => true)")
            assert complaints == []
            assert [url for url in requests if not url.startswith("data:")] == [path.as_uri()]
            assert page.evaluate(OVERFLOWING) == [], name
            assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
            page.emulate_media(media="print")
            page.set_viewport_size({"width": 665, "height": 1000})  # between the margins of A4
            assert page.evaluate(OVERFLOWING) == [], f"{name}, printed"
            page.close()
        browser.close()
