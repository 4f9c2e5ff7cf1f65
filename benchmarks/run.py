"""All benchmarks, as one Markdown table: `python benchmarks/run.py [TOPIC ...]`.

Each module here that has `measure()` runs in a process of its own. Use a quiet machine. The exit status
is 1 if a goal is missed or a benchmark could not run.
"""

import importlib
import os
import platform
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

from common import show

HERE = Path(__file__).resolve().parent
TOPICS = [file.stem for file in sorted(HERE.glob("*.py")) if "\ndef measure(" in file.read_text("utf-8")]


def measure_here(topic):
    met = True
    try:
        for figure in importlib.import_module(topic).measure():
            print(figure.row(), flush=True)
            met &= figure.met
    except (ImportError, FileNotFoundError) as error:
        print(f"| {topic} | | | **not run** | {error} |")
        return False
    return met


def main(topics):
    if unknown := set(topics) - set(TOPICS):
        sys.exit(f"There is no benchmark {', '.join(unknown)}. Use: {', '.join(TOPICS)}.")
    versions = ", ".join(f"{name} {version(name)}" for name in ("taishin", "openseespy", "numpy"))
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}, {versions}\n")
    show([])
    sys.stdout.flush()
    env = os.environ | dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
    runs = [subprocess.run([sys.executable, __file__, "--here", t], env=env) for t in topics or TOPICS]
    return not any(run.returncode for run in runs)


if __name__ == "__main__":
    sys.exit(0 if (measure_here(sys.argv[2]) if sys.argv[1:2] == ["--here"] else main(sys.argv[1:])) else 1)
