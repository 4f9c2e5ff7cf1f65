"""The pile example from the command line, with its report and without."""

import subprocess
import sys
import tempfile
import time

from common import Figure, least_times

from taishin import new


def measure():
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "taishin", "run", new("pier-pile-group", folder)]
        bare, reported = least_times(
            lambda: subprocess.run([*command, "--no-report"], check=True, capture_output=True),
            lambda: subprocess.run(command, check=True, capture_output=True),
            repeats=3,
            clock=time.perf_counter,
        )
    detail = f"{reported:.1f} s against {bare:.1f} s on the clock"
    yield Figure("Pile example: with its report over --no-report", reported / bare, at_most=5, detail=detail)
