"""Imports run one way."""

import ast
import subprocess
import sys
from pathlib import Path

import taishin

PACKAGE = Path(taishin.__file__).parent
LAYERS = [
    *("core", "engine", "inputs", "motions", "codes", "materials", "closed_form", "builders", "checks"),
    *("cases", "studies", "verification", "reports", "cli"),
]


def imports():
    for path in PACKAGE.glob("*/**/*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                assert not getattr(node, "level", 0), f"{path} has a relative import"
                prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                yield from ((path.relative_to(PACKAGE), (prefix + a.name).split(".")) for a in node.names)


def test_every_folder_is_a_layer():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(LAYERS)


def test_a_layer_imports_only_those_above_it():
    ours = [(path, name[1]) for path, name in imports() if name[0] == "taishin"]
    assert [(path, to) for path, to in ours if to not in LAYERS[: LAYERS.index(path.parts[0]) + 1]] == []


def test_only_the_engine_imports_opensees_and_opsvis():
    assert {path.parts[0] for path, name in imports() if name[0] in ("openseespy", "opsvis")} == {"engine"}


def test_codes_and_hand_methods_do_not_use_the_engine():
    users = {path.parts[0] for path, name in imports() if name[:2] == ["taishin", "engine"]}
    assert not users & {"codes", "closed_form", "inputs", "motions", "checks"}


def test_help_imports_nothing_heavy():
    code = "import sys, taishin.cli; print(*{name.partition('.')[0] for name in sys.modules})"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"numpy", "pandas", "pydantic", "matplotlib", "openseespy"} & set(loaded.split())
