"""`taishin --help` against a bare Python start."""

import subprocess
import sys
import time

from common import Figure, least_times, show


def python(*arguments):
    return lambda: subprocess.run([sys.executable, *arguments], check=True, stdout=subprocess.DEVNULL)


def measure():
    jobs = python("-m", "taishin", "--help"), python("-c", "pass")
    ours, bare = least_times(*jobs, repeats=15, clock=time.perf_counter)
    detail = f"{ours * 1e3:.0f} ms against {bare * 1e3:.0f} ms (elapsed)"
    yield Figure("`taishin --help`: times a bare Python start", ours / bare, at_most=15, detail=detail)


if __name__ == "__main__":
    show(measure())
