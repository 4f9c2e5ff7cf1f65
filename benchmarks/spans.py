"""The bridge-on-piles example with 30 spans against 3. Each size is measured in a process of its own."""

import json
import subprocess
import sys
import threading
import time

import psutil
from common import Figure, show

import taishin
from taishin.cases.files import EXAMPLES, read_case_data

EXAMPLE = EXAMPLES / "bridge-on-piles" / "case.toml"
FEW, MANY = 3, 30
ALLOWANCE = 1.25


def bridge(spans):
    """One wave, and piers that all differ, so that none is served from a cache."""
    first, pier, _, last = read_case_data(EXAMPLE)["supports"]
    piers = [pier | {"name": f"P{n}", "height": 9.1 + n / 100} for n in range(1, spans)]
    changes = {"deck.spans": [33] * spans, "supports": [first, *piers, last]}
    return taishin.load(EXAMPLE, changes | {"motions.generate": ["II"], "motions.seeds": [1]})


def cost(spans):
    """CPU seconds of the longitudinal wave and of the other load cases, and the growth in resident memory."""
    warm = bridge(2)
    for name in warm.load_case_names():  # imports, the wave and the solver's libraries
        warm.solve(name, warm.build(name))
    process, done = psutil.Process(), threading.Event()
    memory = [process.memory_info().rss]

    def watch():
        while not done.wait(0.02):
            memory.append(process.memory_info().rss)

    threading.Thread(target=watch, daemon=True).start()
    marks, case, parts = [time.thread_time()], bridge(spans), {}
    for name in case.load_case_names():
        parts[name] = case.solve(name, case.build(name))
        if parts[name].failure:
            raise RuntimeError(f"{name}: {parts[name].failure}")
        if name.startswith("longitudinal"):
            marks.append(time.thread_time())
    case.summarise(parts)
    done.set()
    return marks[1] - marks[0], time.thread_time() - marks[1], (max(memory) - memory[0]) / 2**20


def measure():
    few, many = (
        json.loads(subprocess.check_output([sys.executable, __file__, str(spans)])) for spans in (FEW, MANY)
    )
    by_span, by_pier = MANY / FEW, (MANY - 1) / (FEW - 1)
    for what, unit, scale, small, large in zip(
        ("time per span, derivation and one wave along it", "time per pier, the rest", "memory per pier"),
        ("s", "s", "MB"),
        (by_span, by_pier, by_pier),
        few,
        many,
        strict=True,
    ):
        detail = f"{large:.1f} {unit} against {small:.1f} {unit}"
        title = f"Whole bridge, {MANY} spans over {FEW}: {what}"
        yield Figure(title, large / small / scale, at_most=ALLOWANCE, detail=detail)


if __name__ == "__main__":
    if len(sys.argv) > 1:
        print(json.dumps(cost(int(sys.argv[1]))))
    else:
        raise SystemExit(not show(measure()))
