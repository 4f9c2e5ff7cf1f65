"""Japanese seismic design methods, from design inputs through OpenSees to a checked report."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from taishin.cases.export import export
    from taishin.cases.files import load, new
    from taishin.cases.runner import run
    from taishin.core.check import Check, Verdict
    from taishin.core.errors import InputError, SolverError, TaishinError
    from taishin.core.result import LoadCaseResult, Result
    from taishin.core.storage import load_result
    from taishin.reports.output import save
    from taishin.studies.sizing import size
    from taishin.studies.sweeping import sweep

__all__ = [
    "Check",
    "InputError",
    "LoadCaseResult",
    "Result",
    "SolverError",
    "TaishinError",
    "Verdict",
    "export",
    "load",
    "load_result",
    "new",
    "run",
    "save",
    "size",
    "sweep",
]

# Imported on first use, so that the command line and the workers start quickly.
_HOMES = {
    "Check": "core.check",
    "InputError": "core.errors",
    "LoadCaseResult": "core.result",
    "Result": "core.result",
    "SolverError": "core.errors",
    "TaishinError": "core.errors",
    "Verdict": "core.check",
    "export": "cases.export",
    "load": "cases.files",
    "load_result": "core.storage",
    "new": "cases.files",
    "run": "cases.runner",
    "save": "reports.output",
    "size": "studies.sizing",
    "sweep": "studies.sweeping",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'taishin' has no attribute {name!r}")
    return getattr(import_module(f"taishin.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
