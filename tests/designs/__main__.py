import sys
from collections import Counter
from functools import partial

from designs.properties import COUNTS, trial
from taishin.engine.workers import run_tasks


def search(kind, seeds, every):
    """Whether every design keeps the properties."""
    tally = Counter()
    for index, answer in run_tasks([partial(trial, kind, seed, every) for seed in seeds], 1):
        crashed = isinstance(answer, Exception)
        verdict, tried, broken = (
            ("raised", [], [answer, *getattr(answer, "__notes__", [])]) if crashed else answer
        )
        tally.update({verdict: 1, "changes": len(tried), "broken": bool(broken)})
        print(kind, seeds[index], verdict, tried, *broken, flush=True)  # noqa: T201
    print(kind, dict(tally))  # noqa: T201
    return not tally["broken"]


if __name__ == "__main__":
    searches = {kind: range(count) for kind, count in COUNTS.items()}
    if sys.argv[1:]:
        searches = {sys.argv[1]: range(int(sys.argv[2]), int(sys.argv[2]) + int(sys.argv[3]))}
    kept = [search(kind, seeds, "--all" in sys.argv) for kind, seeds in searches.items()]
    sys.exit(not all(kept))
