"""Write the manual's reference pages from the code: `python tools/reference.py`."""

import inspect
import json
import re
from importlib import import_module
from pathlib import Path
from typing import Literal, get_args, get_origin, get_type_hints

from interface import MODULES, commands, inputs, is_input, members, public, signature

from taishin.cases.conditions import nested_annotations
from taishin.core.units import format_number, in_unit, typeset_unit
from taishin.inputs.quantities import Quantity
from taishin.inputs.tables import Table

DOCS = Path(__file__).resolve().parents[1] / "docs"
NOTICE = "<!-- Written by tools/reference.py from the code. -->\n"


def row(*cells):
    return "| " + " | ".join(" ".join(str(cell).split()).replace("|", "\\|") for cell in cells) + " |"


def title(kind, path):
    return f"{kind}: {path}" if path else kind


def link(cls, places):
    heading = title(*places[cls])
    return f"[{places[cls][1] or heading}](#{re.sub(r'[:.]', '', heading).replace(' ', '-')})"


def takes(field, places):
    """What a key accepts."""
    found = [*field.metadata, *nested_annotations(field.annotation)]
    ranges = [item for item in found if isinstance(item, Quantity)]
    words = [f"{r.least:g} to {r.most:g} {typeset_unit(r.unit)}".strip() for r in ranges]
    words += [
        f"`{json.dumps(word)}`" for item in found if get_origin(item) is Literal for word in get_args(item)
    ]
    words += [link(item, places) for item in found if is_input(item) and item in places]
    plain = {bool: "true or false", int: "whole number", str: "text"} | ({} if ranges else {float: "number"})
    is_table = any(get_origin(item) is dict for item in found)
    words += [
        about
        for kind, about in plain.items()
        if any(item is kind for item in found) and not (is_table and kind is str)
    ]
    listed = ", ".join(dict.fromkeys(words))
    if any(isinstance(item, Table) for item in found):
        return f"list or file of {listed}"
    return (
        f"named {listed}"
        if is_table
        else f"list: {listed}"
        if any(get_origin(i) is tuple for i in found)
        else listed
    )


def default(field):
    value = field.default
    if field.is_required():
        return "required"
    ranges = [
        item
        for item in [*field.metadata, *nested_annotations(field.annotation)]
        if isinstance(item, Quantity)
    ]
    if isinstance(value, float) and ranges:
        return f"{format_number(in_unit(value, ranges[0].unit))} {typeset_unit(ranges[0].unit)}"
    return f"`{json.dumps(value)}`" if isinstance(value, bool | int | float | str) and value != "" else ""


def case_file():
    lines = [
        "# Case file reference\n",
        "A bare number is in kN, m, s and t, whatever unit its range is shown in.",
        "Any value may carry its unit,",
        'as in `"24 N/mm2"`, and most angles must. A table that several kinds share is listed once.',
        "[Files](files.md) has the spellings that are accepted.",
    ]
    places = inputs()
    for cls, (kind, path) in places.items():
        lines += [
            f"\n{'###' if path else '##'} {title(kind, path)}\n",
            inspect.getdoc(cls).split("\n\n")[0],
            "",
        ]
        lines += [row("Key", "Takes", "Default", "Meaning"), "|---|---|---|---|"]
        for name, field in cls.model_fields.items():
            if not field.exclude:
                lines.append(row(f"`{name}`", takes(field, places), default(field), field.description or ""))
    return lines


def api():
    lines = [
        "# Python reference\n",
        "What is listed here keeps working in later releases. Every other name is private.",
        "Units are kN, m, s, t and rad.",
    ]
    places = inputs()
    for module in MODULES:
        lines += [f"\n## {module}\n", inspect.getdoc(import_module(module))]
        for name, thing in public(module).items():
            lines += [
                f"\n### {name}\n",
                f"```\n{name}{signature(thing)}\n```\n",
                inspect.getdoc(thing) or "",
            ]
            if is_input(thing) and thing in places:
                lines.append(
                    f"\nIts keys are those of {link(thing, places).replace('(#', '(case-file.md#')}."
                )
            elif is_input(thing):
                lines += [
                    "",
                    *(f"- `{key}`: {field.description}" for key, field in thing.model_fields.items()),
                ]
            if isinstance(thing, type) and (found := [member for member in members(thing) if member[2]]):
                lines += [
                    "",
                    *(
                        f"- `{member}{written}`: {' '.join(about.split())}"
                        for member, written, about in found
                    ),
                ]
    return lines


def command_line():
    lines = [
        "# Command reference\n",
        "Exit status: 0 OK; 1 NG or INCOMPLETE; 2 bad input; 3 FAILED; 130 interrupted.",
    ]
    for name, command in commands():
        lines += [
            f"\n## {name}\n",
            inspect.cleandoc(command.help),
            "",
            row("Argument", "Meaning"),
            "|---|---|",
        ]
        hints = get_type_hints(command.callback)
        for option in (option for option in command.params if not option.hidden):
            fixed = [kind for kind in nested_annotations(hints[option.name]) if get_origin(kind) is Literal]
            choices = "|".join(str(word) for kind in fixed for word in get_args(kind))
            is_option = option.opts[0].startswith("-")
            written = (
                f"{option.opts[0]} {option.metavar or choices}"
                if is_option
                else option.metavar or option.name.upper()
            )
            lines.append(row(f"`{written.strip()}`", option.help or ""))
    return lines


def pages():
    made = {"case-file.md": case_file(), "api.md": api(), "commands.md": command_line()}
    return {name: NOTICE + "\n".join(lines) + "\n" for name, lines in made.items()}


if __name__ == "__main__":
    for name, page in pages().items():
        (DOCS / name).write_text(page, encoding="utf-8", newline="\n")
