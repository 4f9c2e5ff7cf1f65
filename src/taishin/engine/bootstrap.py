"""Importing OpenSeesPy on a machine with no BLAS of its own. Exported scripts embed this module."""

import atexit
import ctypes
import importlib
import importlib.util
import os
import sys
from pathlib import Path
from typing import Any


def import_opensees() -> Any:
    """`openseespy.opensees`, after loading the libraries that its Linux wheel holds but cannot find."""
    wheel = importlib.util.find_spec("openseespylinux") if sys.platform == "linux" else None
    if wheel and wheel.origin:
        for name in ("libquadmath", "libgfortran", "libblas"):  # each needs the one before
            for library in sorted(Path(wheel.origin).parent.glob(f"lib/{name}.so*")):
                ctypes.CDLL(str(library))
    module = importlib.import_module("openseespy.opensees")
    atexit.register(_mute_farewell)
    return module


def _mute_farewell() -> None:
    """OpenSees writes "Process 0 Terminating" to descriptor 2 after Python has ended."""
    stream = sys.__stderr__
    if stream is not None and stream is sys.stderr:
        stream.flush()
        # Python's own last words, such as an error in another exit handler, still get through.
        sys.stderr = os.fdopen(os.dup(2), "w", encoding=stream.encoding, errors="replace", closefd=False)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
