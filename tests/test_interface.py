"""The public interface is pinned in tests/interface/. A line that is there must never stop being true."""

import ast
import inspect
from importlib import import_module
from pathlib import Path

import pytest
from interface import MODULES, inputs, members, promises, public, result_keys
from support import ROOT, solved_example

from taishin.cases.files import examples


def assert_pinned(topic, lines):
    pinned = set((ROOT / "tests" / "interface" / f"{topic}.txt").read_text(encoding="utf-8").splitlines())
    assert pinned - set(lines) == set(), "these were promised to users"
    assert set(lines) - pinned == set(), "if these are meant to be public, run tools/pin.py"


def test_names_signatures_flags_and_case_keys():
    for topic, lines in promises().items():
        assert_pinned(topic, lines)


@pytest.mark.parametrize("name", examples())
def test_result_keys(name):
    assert_pinned(f"result-{name}", result_keys(solved_example(name)))


@pytest.mark.parametrize("module", MODULES)
def test_public_names_are_documented_and_typed(module):
    assert [name for name, thing in public(module).items() if not inspect.getdoc(thing)] == []
    stub = Path(import_module(module).__file__).with_suffix(".pyi")
    if stub.exists():
        listed = ast.literal_eval(ast.parse(stub.read_text(encoding="utf-8")).body[-1].value)
        assert sorted(listed) == sorted(public(module))


@pytest.mark.parametrize("module", [module for module in MODULES if "figures" not in module])
def test_every_argument_and_member_is_explained(module):
    missing = []

    def look_for(words, about, place):
        missing.extend(f"{place}: {word}" for word in words if word != "self" and f"`{word}`" not in about)

    for name, thing in public(module).items():
        if not isinstance(thing, type):
            look_for(inspect.signature(thing).parameters, inspect.getdoc(thing), name)
            continue
        for member, written, about in members(thing):
            if about is None:
                look_for([member], inspect.getdoc(thing), name)
            elif not about:
                missing.append(f"{name}.{member}")
            elif written:
                look_for(inspect.signature(getattr(thing, member)).parameters, about, f"{name}.{member}")
    assert missing == []


def test_every_case_key_is_described():
    fields = [(cls.__name__, name, field) for cls in inputs() for name, field in cls.model_fields.items()]
    assert [(cls, name) for cls, name, field in fields if not field.description and not field.exclude] == []
