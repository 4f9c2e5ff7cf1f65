"""The public interface, read from the code: Python names, commands, case keys and result keys."""

import dataclasses
import enum
import inspect
import re
from importlib import import_module
from typing import Literal, get_args, get_origin

import typer
from pydantic import BaseModel

from taishin import Case
from taishin.cases.registry import KINDS, case_class
from taishin.cli import app

MODULES = [
    "taishin",
    *(f"taishin.{name}" for name in ("cases", "inputs", "engine", "motions", "checks", "closed_form")),
    *(f"taishin.{name}" for name in ("codes", "materials", "reports.figures")),
]


def public(module):
    module = import_module(module)
    return {name: getattr(module, name) for name in module.__all__}


def is_input(thing):
    return isinstance(thing, type) and issubclass(thing, BaseModel)


def signature(thing):
    """Parameters and defaults, without annotations."""
    if is_input(thing):
        return "(**keys)"
    if isinstance(thing, type) and issubclass(thing, enum.Enum):
        return ""
    found = inspect.signature(
        thing.__init__ if isinstance(thing, type) and issubclass(thing, Exception) else thing
    )
    kept = [p.replace(annotation=p.empty) for p in found.parameters.values() if p.name != "self"]
    written = str(found.replace(parameters=kept, return_annotation=found.empty))
    return re.sub(r"<(\w+\.\w+): .*?>", r"\1", written).replace("<factory>", "...")


def members(cls):
    """A class's own documented methods and properties. The others are private."""
    if is_input(cls) and cls is not Case and cls.__module__.startswith(("taishin.cases", "taishin.inputs")):
        return
    for name, member in list(vars(cls).items()):
        member = getattr(member, "__func__", member)
        is_property = isinstance(member, property) or hasattr(member, "attrname")
        if name[0] != "_" and (is_property or inspect.isfunction(member)) and member.__doc__:
            yield name, "" if is_property else signature(getattr(cls, name)), inspect.cleandoc(member.__doc__)


def commands(group=None, path="taishin"):
    for name, command in (group or typer.main.get_command(app)).commands.items():
        if hasattr(command, "commands"):
            yield from commands(command, f"{path} {name}")
        else:
            yield f"{path} {name}", command


def annotations(kind):
    """An annotation and all that is nested in it."""
    yield kind
    if get_origin(kind) is not Literal:
        for argument in get_args(kind):
            yield from annotations(argument)


def inputs():
    """Every class of input, with the kind of case and the key under which it is first met."""
    found = {}

    def visit(cls, kind, path):
        if cls not in found:
            found[cls] = kind, path
            for name, field in cls.model_fields.items():
                for inner in filter(is_input, annotations(field.annotation)) if not field.exclude else ():
                    visit(inner, kind, f"{path}.{name}".lstrip("."))

    for kind in sorted(KINDS, key=lambda kind: (kind != "pile-foundation", kind)):
        visit(case_class(kind), kind, "")
    return found


def case_keys(cls, path):
    for name, field in cls.model_fields.items():
        nested = list(annotations(field.annotation))
        words = [
            f"{path}{name} = {word}"
            for kind in nested
            if get_origin(kind) is Literal
            for word in get_args(kind)
        ]
        if not field.exclude:
            yield from words or [f"{path}{name}"]
            for inner in dict.fromkeys(filter(is_input, nested)):
                yield from case_keys(inner, f"{path}{name}.")


def promises():
    """One line for each thing that a program may rely on, by topic."""
    names = []
    for module in MODULES:
        for name, thing in public(module).items():
            names.append(f"{module}.{name}{signature(thing)}")
            if isinstance(thing, type):
                names += [f"{module}.{name}.{member}{written}" for member, written, _ in members(thing)]
                if dataclasses.is_dataclass(thing) or issubclass(thing, enum.Enum):
                    parts = thing if issubclass(thing, enum.Enum) else dataclasses.fields(thing)
                    names += [f"{module}.{name}.{part.name}" for part in parts if part.name[0] != "_"]
    flags = [
        f"{name} {flag}"
        for name, command in commands()
        for option in command.params
        for flag in option.opts
        if flag[0] == "-"
    ]
    return {"python": names, "commands": flags} | {
        f"case-{k}": list(case_keys(case_class(k), "")) for k in KINDS
    }


def result_keys(result):
    """The keys of `results.json`, and the columns of the tables."""
    saved = result.to_dict()
    keys = [*saved, *(f"load_cases.{name}" for name in saved["load_cases"])]
    for part in result.parts:
        place, content = ("load_cases.*.", part.to_dict()) if part.name else ("", {})
        keys += [f"{place}{key}" for key in content]
        keys += [f"{place}values.{key}" for key in part.values]
        keys += [f"{place}checks.*.name = {check.name}" for check in part.check_list]
        keys += [f"{place}checks.*.{key}" for check in part.check_list[:1] for key in check.to_dict()]
        keys += [f"{place}tables.{name}: {column}" for name, table in part.tables.items() for column in table]
    return list(dict.fromkeys(keys))
