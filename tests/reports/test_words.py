"""Both languages have every word."""

import ast
import pkgutil
import re
from importlib import import_module
from pathlib import Path
from string import Formatter
from typing import Literal, get_args, get_origin

from fontTools.ttLib import TTFont
from pydantic import BaseModel

import taishin
from taishin.cases.registry import KINDS, case_class
from taishin.core.formula import FORMULAS, expression
from taishin.core.text import catalogue
from taishin.core.units import UNITS
from taishin.reports.conditions import DESIGNATION, input_words
from taishin.reports.fonts import japanese_font, latin_font

SOURCES = list(Path(taishin.__file__).parent.rglob("*.py"))
TAKES_A_KEY = {"message", "Message", "warn", "rely_on", "topic", "note", "text", "heading", "citing", "Check"}
SEVERAL_KEYS = {"formula": slice(2, 4), "leave_out": slice(2)}


def test_japanese_is_japanese_and_takes_the_same_values():
    def places(words):
        return {name for _, name, _, _ in Formatter().parse(words) if name}

    def is_english(words):
        return re.search("[a-z]{4}", re.sub("{.*?}", "", words)) and not re.search("[ぁ-ヿ一-鿿]", words)

    assert [key for key, entry in catalogue().items() if is_english(entry.ja)] == []
    assert [key for key, entry in catalogue().items() if places(entry.en) != places(entry.ja)] == []


def test_a_display_unit_measures_the_same_thing():
    for key, entry in catalogue().items():
        if entry.show is not None:
            assert any({entry.unit, entry.show} <= set(units) for units in UNITS.values()), key


def test_our_fonts_have_every_letter():
    known = set()
    for path in (japanese_font(), latin_font()):
        with TTFont(path) as font:
            known |= set(map(chr, font.getBestCmap()))
    assert {letter for entry in catalogue().values() for letter in entry.en + entry.ja} - known <= {"\n"}


def test_every_key_in_the_source_is_in_the_catalogue():
    missing = set()
    for path in SOURCES:
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call) and getattr(call.func, "id", "") in TAKES_A_KEY | set(SEVERAL_KEYS):
                keys = call.args[SEVERAL_KEYS.get(call.func.id, slice(1))]
                missing |= {key.value for key in keys if isinstance(key, ast.Constant) and key.value}
    assert missing - set(catalogue()) == set()


def test_every_formula_has_words_and_can_be_printed():
    for module in pkgutil.walk_packages(taishin.__path__, "taishin."):
        import_module(module.name)
    ours = [function for function in FORMULAS if function.__module__.startswith("taishin")]
    assert len(ours) > 100
    assert all(map(expression, ours))
    assert {function.__name__ for function in ours} - set(catalogue()) == set()


def input_keys(kind, parent, seen):
    """(key, parent) of every field and fixed word below an annotation."""
    if get_origin(kind) is Literal:
        words = [word for word in get_args(kind) if isinstance(word, str) and not DESIGNATION.fullmatch(word)]
        yield from ((word, parent) for word in words)
    elif isinstance(kind, type) and issubclass(kind, BaseModel):
        if (kind, parent) not in seen:
            seen.add((kind, parent))
            for name, field in kind.model_fields.items():
                shown = not field.exclude and field.json_schema_extra != {"readOnly": True}
                if shown and (parent or name not in ("kind", "title", "format")):
                    yield name, parent
                    yield from input_keys(field.annotation, name, seen)
    else:
        for argument in get_args(kind):
            yield from input_keys(argument, parent, seen)


def test_every_input_has_words():
    keys = {pair for kind in KINDS for pair in input_keys(case_class(kind), "", set())}
    assert sorted({key for key, parent in keys if input_words(key, parent).key not in catalogue()}) == []
