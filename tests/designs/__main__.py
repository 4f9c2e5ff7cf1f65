import sys
from collections import Counter
from functools import partial

from designs.properties import trial
from taishin.engine.workers import run_tasks

if __name__ == "__main__":
    kind, first, count = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
    trials = [partial(trial, kind, seed, "--all" in sys.argv) for seed in range(first, first + count)]
    tally = Counter()
    for index, answer in run_tasks(trials, 1):
        crashed = isinstance(answer, Exception)
        verdict, tried, broken = (
            ("raised", [], [answer, *getattr(answer, "__notes__", [])]) if crashed else answer
        )
        tally.update({verdict: 1, "changes": len(tried), "broken": bool(broken)})
        print(kind, first + index, verdict, tried, *broken, flush=True)  # noqa: T201
    print(kind, dict(tally))  # noqa: T201
    sys.exit(bool(tally["broken"]))
