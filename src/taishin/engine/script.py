"""A Model as a script that runs without this package.

The script holds the model as plain `ops.*` calls, and the source of the very modules that step it
here. Such a module may import only the standard library, numpy and others like itself.
"""

import ast
import inspect
import math
import sys
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from importlib import import_module
from typing import Any

import numpy as np

from taishin.core.errors import InputError

_ENDING = """

class Transcript(list):
    # Takes down build()'s commands, so that an analysis which falls back can start afresh.
    def __getattr__(self, name):
        return lambda *arguments: self.append((name, *arguments))


if __name__ == "__main__":
    build(structure := Transcript())
    session = Session(import_opensees(), RECORDERS, CONTROLLERS, Chatter())
    with session.hearing():
        session.build(structure)
    session.run(STAGES)
    for words in session.warnings:
        print(f"OpenSees warned: {words}".encode("ascii", "replace").decode())
    folder = Path(sys.argv[1] if len(sys.argv) > 1 else Path(__file__).with_suffix(""))
    folder.mkdir(parents=True, exist_ok=True)
    for name, (columns, rows) in session.tables().items():
        stem = "".join(letter if letter.isalnum() else "_" for letter in name)
        with open(folder / f"{stem}.csv", "w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([columns, *rows.tolist()])
        last = ", ".join(f"{column} = {value:.6g}" for column, value in zip(columns[2:8], rows[-1:, 2:].flat))
        print(f"{name}: {len(rows)} rows; the last has {last}".encode("ascii", "replace").decode())
    sys.exit(session.failure or 0)
"""


def literal(value: Any) -> str:
    """Python text that makes a value again. Unlike `repr`, it neither rounds nor shortens an array."""
    if type(value) in (int, str) or (type(value) is float and math.isfinite(value)):
        return repr(value)  # first, as it is by far the commonest
    if type(value) is list:
        return f"[{', '.join(map(literal, value))}]"
    if is_dataclass(value) and not isinstance(value, type):
        given = (f"{f.name}={literal(getattr(value, f.name))}" for f in fields(value) if f.init and f.repr)
        return f"{type(value).__name__}({', '.join(given)})"
    if isinstance(value, np.ndarray):
        return f"np.array({literal(value.tolist())})"
    if isinstance(value, np.generic):
        return literal(value.item())
    if isinstance(value, float) and not math.isfinite(value):
        return f"float('{value}')"
    if isinstance(value, dict):
        return f"{{{', '.join(f'{literal(key)}: {literal(item)}' for key, item in value.items())}}}"
    if isinstance(value, list | tuple):
        items = ", ".join(map(literal, value))
        if hasattr(value, "_fields"):
            return f"{type(value).__name__}({items})"
        return f"[{items}]" if isinstance(value, list) else f"({items}{',' * (len(value) == 1)})"
    return repr(value)


def _refuse_clashes(sources: Mapping[str, str]) -> None:
    """The modules share one namespace in the script, where a later name would replace an earlier one."""
    seen: dict[str, tuple[str, str]] = {}
    for module, source in sources.items():
        for node in ast.parse(source).body:
            target = node.targets[0] if isinstance(node, ast.Assign) else getattr(node, "target", node)
            if name := getattr(target, "id", None) or getattr(target, "name", None):
                first, definition = seen.setdefault(name, (module, ast.dump(node)))
                if first != module and definition != ast.dump(node):
                    raise InputError(f"{first} and {module} both define {name}. Rename one, to export them.")


def _embed(name: str, sources: dict[str, str]) -> None:
    """Add a module's source to `sources`, after that of the modules of ours which it imports."""
    if name in sources:
        return
    if name == "__main__":
        raise InputError("a controller in the main script cannot be exported. Put it in a module of its own.")
    try:
        source = inspect.getsource(import_module(name))
    except (OSError, TypeError):
        raise InputError(f"the source of {name} cannot be read. Put the controller in a .py file.") from None
    lines = source.splitlines()
    for node in ast.parse(source).body:
        if isinstance(node, ast.ImportFrom | ast.Import):
            needed = node.module or "" if isinstance(node, ast.ImportFrom) else node.names[0].name
            package = needed.partition(".")[0]
            if package == "taishin":
                _embed(needed, sources)
            elif package not in {"numpy", *sys.stdlib_module_names}:
                raise InputError(f"{name} imports {needed}; an exported script can only rely on numpy.")
            if package in ("taishin", "__future__"):
                for number in range(node.lineno - 1, node.end_lineno or node.lineno):
                    lines[number] = ""
    sources[name] = "\n".join(lines).strip()


def script(model: Mapping[str, Any], title: str = "") -> str:
    """The script of a model given as `Model.to_data()`."""
    sources: dict[str, str] = {}
    for name in ["taishin.engine.bootstrap", "taishin.engine.session", *model["modules"]]:
        _embed(name, sources)
    _refuse_clashes(sources)
    lines = [
        '"""An OpenSeesPy model written by taishin. Units: kN, m, s, t, rad.',
        "",
        "Usage: python THIS_FILE [FOLDER]. It needs openseespy and numpy, and writes one CSV per recorder.",
        "The structure comes first, then the code that steps it, then its loads and recorders.",
        '"""',
        "\nimport csv\n",
        f"TITLE = {title!r}",
        "\n\ndef build(ops):\n    ops.wipe()",
        *(f"    ops.{name}({', '.join(map(repr, arguments))})" for name, *arguments in model["commands"]),
        *(f"\n\n# {'-' * 100}\n{source}" for source in sources.values()),
        f"\n\n# {'-' * 100}\n# Each stage: the commands issued before it, and its analysis.\nSTAGES = [",
    ]
    for commands, analysis in model["stages"]:
        lines += ["    ([", *(f"        {tuple(command)!r}," for command in commands), f"    ], {analysis}),"]
    for name in ("recorders", "controllers"):
        lines += ["]", f"{name.upper()} = [", *(f"    {item}," for item in model[name])]
    return "\n".join([*lines, "]"]) + _ENDING
