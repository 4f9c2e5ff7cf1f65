"""What runs inside a worker: its log, its sign of life, and the guard round each task."""

import os
import shutil
import signal
import sys
import tempfile
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from taishin.core.errors import SolverError, TaishinError

Answer = TypeVar("Answer")
BEAT = 0.25
_inside = False


def inside_worker() -> bool:
    return _inside


def start_worker(log: str, parent: int) -> None:
    """Leave Ctrl-C to the parent, and send everything printed, natively too, to the log."""
    global _inside
    _inside = True
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tempfile.tempdir = os.path.dirname(log)  # so that nothing is left of a worker that is killed
    descriptor = os.open(log, os.O_WRONLY | os.O_APPEND)
    os.dup2(descriptor, 1)
    os.dup2(descriptor, 2)
    sys.stdout = sys.stderr = os.fdopen(descriptor, "w", buffering=1, encoding="utf-8", errors="replace")
    threading.Thread(target=_beat, args=(log, parent), daemon=True).start()


def _beat(log: str, parent: int) -> None:
    """Touch the log as a sign of life, and end with the parent even if that was killed."""
    import psutil

    with suppress(psutil.NoSuchProcess):
        process = psutil.Process(parent)
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            with suppress(OSError):
                os.utime(log)
            time.sleep(BEAT)
    shutil.rmtree(os.path.dirname(log), ignore_errors=True)
    os._exit(1)


def attempt(task: Callable[[], Answer]) -> Answer | TaishinError:
    """A task's answer or error. Even a bug costs only the one task."""
    try:
        return task()
    except TaishinError as error:
        return error
    except MemoryError:
        return SolverError("the memory ran out. Use fewer jobs, or a smaller model")
    except (Exception, SystemExit) as error:
        frame = traceback.extract_tb(error.__traceback__)[-1]
        place = f"{Path(frame.filename).name}, line {frame.lineno}"
        unexpected = SolverError(f"unexpected {type(error).__name__} ({place}): {error}")
        unexpected.add_note(traceback.format_exc())
        return unexpected


def perform(task: Callable[[], Answer], folder: str) -> Answer | TaishinError:
    os.ftruncate(sys.stderr.fileno(), 0)
    os.chdir(folder)  # a worker outlives the caller's changes of folder
    try:
        return attempt(task)
    finally:
        os.chdir(Path(folder).anchor)  # Windows cannot remove a folder that a process is in
