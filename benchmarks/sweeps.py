"""How `taishin sweep` scales with workers and with cases: whole commands, by elapsed time.

The case is the pier-pile-group example cut to one load case, without the fine-mesh cross-check.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import tomlkit
from common import Figure, show

import taishin

# The command itself, then the peak memory of its own process (kB on Linux).
COMMAND = """
import resource
from taishin.cli import main
try:
    main()
finally:
    print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
"""


def one_load_case(folder):
    path = taishin.new("pier-pile-group", folder)
    case = tomlkit.parse(path.read_text("utf-8"))
    level2 = case["level2"]
    del (
        level2["transverse"],
        level2["longitudinal"]["type_ii"],
        level2["longitudinal"]["buoyant_footing_weight"],
    )
    level2["fine_element_length"] = 1.0
    path.write_text(tomlkit.dumps(case), "utf-8")
    return path


def sweep(case, count, jobs):
    """Seconds, and the parent's peak memory in MB. Every count spans the same range of designs."""
    out = case.parent / f"{count}-{jobs}"
    vary = f"level2.dead_reaction=5000:{5600 - 600 / count}:{600 / count}"
    options = ["--vary", vary, "--jobs", str(jobs), "--out", out, "--no-figures"]
    start = time.perf_counter()
    ran = subprocess.run(
        [sys.executable, "-c", COMMAND, "sweep", case, *options], capture_output=True, text=True
    )
    seconds = time.perf_counter() - start
    if ran.returncode > 1 or len((out / "sweep.csv").read_bytes().splitlines()) != count + 1:
        raise RuntimeError(f"the sweep did not solve every case: {ran.stderr}")
    return seconds, int(ran.stdout.split()[-1]) / (1e6 if sys.platform == "darwin" else 1e3)


def spin(processes):
    """Seconds for processes that only count, all at once. Two cores may share one physical core."""
    start = time.perf_counter()
    command = [sys.executable, "-c", "for n in range(60_000_000): n * n"]
    for process in [subprocess.Popen(command) for _ in range(processes)]:
        process.wait()
    return time.perf_counter() - start


def measure():
    yield Figure("This machine: two busy processes, times the work of one", 2 * spin(1) / spin(2))
    with tempfile.TemporaryDirectory() as folder:
        case = one_load_case(Path(folder))
        (one, _), (two, _) = sweep(case, 400, 1), sweep(case, 400, 2)
        detail = f"400 pile cases in {one:.1f} s and {two:.1f} s (elapsed)"
        yield Figure("Sweep: two workers, times as fast as one", one / two, at_least=1.8, detail=detail)
        (few, small), (many, large) = sweep(case, 200, 2), sweep(case, 2000, 2)
    detail = f"{many:.1f} s against {few:.1f} s (elapsed, two workers)"
    yield Figure("Sweep: 2,000 pile cases, times as long as 200", many / few, at_most=11, detail=detail)
    detail = f"{large:.0f} MB against {small:.0f} MB"
    yield Figure("Sweep: the parent's peak memory, 2,000 over 200", large / small, at_most=1.1, detail=detail)


if __name__ == "__main__":
    show(measure())
