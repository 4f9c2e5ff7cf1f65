"""The process's one live OpenSees domain."""

import platform
import sys
from collections.abc import Sequence
from functools import cache
from typing import Any

from taishin.core.errors import SolverError
from taishin.engine.bootstrap import import_opensees
from taishin.engine.chatter import Chatter
from taishin.engine.commands import Command
from taishin.engine.session import AnalysisFailed, Controller, Recorder, Session
from taishin.engine.worker_process import inside_worker


@cache
def opensees() -> Any:
    """`openseespy.opensees`, imported so that it also loads on a Linux machine without BLAS."""
    try:
        return import_opensees()
    except Exception as error:
        cause: BaseException = error
        while cause.__context__:  # OpenSeesPy's own message hides the reason
            cause = cause.__context__
        raise SolverError(
            f"OpenSeesPy cannot be loaded: {cause} "
            f"(Python {platform.python_version()}, {platform.platform()}). "
            "Each OpenSeesPy wheel for Windows works with one Python version only."
        ) from None


def start_session(
    commands: Sequence[Command], recorders: Sequence[Recorder] = (), controllers: Sequence[Controller] = ()
) -> Session:
    """Wipe the live domain and replay `commands` into it."""
    # A worker's standard error is a log, which keeps OpenSees' last words if it ends the process.
    session = Session(opensees(), recorders, controllers, Chatter(sys.stderr if inside_worker() else None))
    try:
        with session.hearing():
            session.build(commands)
    except AnalysisFailed as error:
        raise SolverError(str(error)) from None
    return session
