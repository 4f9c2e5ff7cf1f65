from .cases.base import Case
from .cases.export import export
from .cases.files import load, new
from .cases.runner import run
from .core.check import Check, Verdict
from .core.errors import InputError, SolverError, TaishinError
from .core.result import LoadCaseResult, Result
from .core.storage import load_result
from .reports.output import report, save
from .studies.sizing import Sizing, size
from .studies.sweeping import sweep

__all__ = [
    "Case",
    "Check",
    "InputError",
    "LoadCaseResult",
    "Result",
    "Sizing",
    "SolverError",
    "TaishinError",
    "Verdict",
    "export",
    "load",
    "load_result",
    "new",
    "report",
    "run",
    "save",
    "size",
    "sweep",
]
