"""The public interface, read from the code: Python names, commands, case keys and result keys."""

import dataclasses
import enum
import inspect
import re
from functools import cached_property
from importlib import import_module
from typing import Literal, get_args, get_origin

import typer
from pydantic import BaseModel

from taishin.cases.conditions import nested_annotations
from taishin.cases.registry import KINDS, case_class
from taishin.cli import app

MODULES = [
    "taishin",
    *(f"taishin.{name}" for name in ("cases", "inputs", "engine", "motions", "checks", "closed_form")),
    *(f"taishin.{name}" for name in ("codes", "materials", "reports.figures")),
]

MEMBERS = {
    "Case": "load_case_names model build solve summarise material_volume",
    "WholeBridgeCase": "frame",
    "Check": "ratio verdict to_dict",
    "InputError": "problems source",
    "LoadCaseResult": "name values check_list tables recorded warnings retries failure verdict checks",
    "Result": "kind title inputs load_cases overall versions values verdict not_checked checks warnings "
    "model_changes to_dict",
    "Sizing": "table best untried passing case_text",
    "Model": "parts nodes stages command node material section integration transformation element stage "
    "record build solve script",
    "Stage": "command series pattern load",
    "Response": "stages times marks failure retries array tables finished",
    "Modes": "circular_frequencies nodes shapes participation free_mass periods mass_ratios damping",
    "Motion": "npts duration time peak_acceleration velocity displacement scaled",
    "GroupResponse": "horizontal vertical rotation axial_forces head_shears head_moments",
    "LayeredPile": "springs loaded",
    "PileProfile": "at peak",
    "RcSection": "rectangle tee circle height area centroid inertia section_modulus steel_area "
    "effective_depth cracked_inertia stresses",
    "Stresses": "concrete steel steel_compression neutral_axis",
    "AllowableStresses": "concrete steel steel_compression stirrups shear shear_with_stirrups bearing "
    "punching bond anchorage",
    "StandardSpectrum": "factor wave",
    "ConcreteSection": "area inertia steel_area transformed_area transformed_inertia",
    "ConfinedConcrete": "modulus peak peak_strain slope exponent stress ultimate_strain",
    "PipeSection": "outer_radius inner_radius yield_strength modulus area inertia elastic_modulus "
    "plastic_modulus squash_load thickness axial_stiffness bending_stiffness yield_moment plastic_moment",
    "Skeleton": "stiffness",
    "Takeda": "move",
}
"""What is public in a class, besides the fields that its constructor takes. Anything else is private."""

RETURNED = {
    *("Result", "LoadCaseResult", "Sizing", "Stage", "Response", "Modes", "GroupResponse", "PileProfile"),
    *("RcSection", "Stresses", "ConfinedConcrete", "PipeSection"),
}
"""Classes that users are handed and do not call. Their constructors are private."""


def public(module):
    module = import_module(module)
    return {name: getattr(module, name) for name in module.__all__}


def is_input(thing):
    return isinstance(thing, type) and issubclass(thing, BaseModel)


def signature(thing):
    """Parameters and defaults, without annotations."""
    if is_input(thing):
        return "(**keys)"
    if isinstance(thing, type) and (issubclass(thing, enum.Enum) or thing.__name__ in RETURNED):
        return ""
    found = inspect.signature(
        thing.__init__ if isinstance(thing, type) and issubclass(thing, Exception) else thing
    )
    kept = [p.replace(annotation=p.empty) for p in found.parameters.values() if p.name != "self"]
    written = str(found.replace(parameters=kept, return_annotation=found.empty))
    return re.sub(r"<(\w+\.\w+): .*?>", r"\1", written).replace("<factory>", "...")


def members(cls):
    """The name, signature and docstring of each public member. A plain attribute has only its name."""
    for name in MEMBERS.get(cls.__name__, "").split():
        member = getattr(cls, name, None)
        if inspect.isroutine(member) and not isinstance(member, cached_property):
            yield name, signature(member), inspect.getdoc(member) or ""
        elif isinstance(member, property | cached_property):
            yield name, "", inspect.getdoc(member) or ""
        else:
            assert name in cls.__annotations__ or re.search(rf"self\.{name}\b", inspect.getsource(cls)), name
            yield name, "", None


def commands(group=None, path="taishin"):
    for name, command in (group or typer.main.get_command(app)).commands.items():
        if hasattr(command, "commands"):
            yield from commands(command, f"{path} {name}")
        else:
            yield f"{path} {name}", command


def inputs():
    """Every class of input, with the kind of case and the key under which it is first met."""
    found = {}

    def visit(cls, kind, path):
        if cls not in found:
            found[cls] = kind, path
            for name, field in cls.model_fields.items():
                for inner in (
                    filter(is_input, nested_annotations(field.annotation)) if not field.exclude else ()
                ):
                    visit(inner, kind, f"{path}.{name}".lstrip("."))

    for kind in sorted(KINDS, key=lambda kind: (kind != "pile-foundation", kind)):
        visit(case_class(kind), kind, "")
    return found


def case_keys(cls, path):
    for name, field in cls.model_fields.items():
        nested = list(nested_annotations(field.annotation))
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
                if name not in RETURNED and (dataclasses.is_dataclass(thing) or issubclass(thing, enum.Enum)):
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
