"""What the benchmarks share. Each compares two things in one run, so the machine's speed cancels."""

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    """A measured ratio and its goal. `detail` gives the two measurements behind it."""

    what: str
    value: float
    at_least: float | None = None
    at_most: float | None = None
    detail: str = ""

    @property
    def met(self) -> bool:
        return (self.at_least is None or self.value >= self.at_least) and (
            self.at_most is None or self.value <= self.at_most
        )

    def row(self) -> str:
        bounds = (("≥", self.at_least), ("≤", self.at_most))
        goal = ", ".join(f"{sign} {bound:g}" for sign, bound in bounds if bound is not None)
        verdict = "" if not goal else "met" if self.met else "**missed**"
        return f"| {self.what} | {self.value:,.2f} | {goal} | {verdict} | {self.detail} |"


def least_times(*jobs: Callable[[], object], repeats: int = 5, clock=time.process_time) -> list[float]:
    """The least time of each job, in seconds. They run in turn, so that a busy spell hits them all."""
    best = [float("inf")] * len(jobs)
    for _ in range(repeats):
        for index, job in enumerate(jobs):
            start = clock()
            job()
            best[index] = min(best[index], clock() - start)
    return best


def show(figures: Iterable[Figure]) -> bool:
    """Print a Markdown table as the figures come. True if every goal is met."""
    print("| Measure | Value | Goal | | Behind it |\n|---|---|---|---|---|")
    met = True
    for figure in figures:
        print(figure.row(), flush=True)
        met &= figure.met
    return met
