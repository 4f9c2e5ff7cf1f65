"""One published value beside ours."""

import math
import tomllib
from collections.abc import Iterable
from dataclasses import dataclass, replace
from importlib.resources import files
from typing import Any


@dataclass(frozen=True)
class Comparison:
    """`ours` must lie within `tolerance` (a share of `published`) or `margin` (in `unit`) of `published`.

    `miss` declares a known miss and gives its cause. Without `ours`, `not_run` says why the comparison
    cannot be made here. `inferred` names the inputs that the publication does not print. `fitted` names
    those that were chosen to meet this very value: such a row must still hold, but is not counted as a test.

    With `published_to`, the publication only brackets the value, from `published` up to that. With `ours_to`,
    several runs gave from `ours` up to that, and both ends must hold. `values` is how many printed values
    the row stands for.
    """

    quantity: str
    published: float
    ours: float | None
    tolerance: float = 0.0
    unit: str = ""
    margin: float = 0.0
    miss: str = ""
    not_run: str = ""
    inferred: str = ""
    fitted: str = ""
    published_to: float | None = None
    ours_to: float | None = None
    values: int = 1

    @property
    def allowance(self) -> float:
        return max(self.tolerance * abs(self.published), self.margin)

    @property
    def is_relative(self) -> bool:
        """Whether the tolerance governs, and not the margin."""
        return bool(self.published) and self.tolerance * abs(self.published) >= self.margin

    @property
    def differences(self) -> list[float]:
        """Each end of ours less the published value, or less the nearer end of its bracket."""
        low, high = self.published, self.published if self.published_to is None else self.published_to
        return [end - min(max(end, low), high) for end in (self.ours, self.ours_to) if end is not None]

    @property
    def excess(self) -> float:
        """The largest difference over the allowance: above 1 is a miss."""
        if not self.differences or any(math.isnan(gap) for gap in self.differences):
            return math.inf
        gap = max(map(abs, self.differences))
        return gap / self.allowance if self.allowance else math.inf if gap else 0.0

    @property
    def status(self) -> str:
        """ "within", "declared miss", "not run" or "OUT"."""
        if self.ours is None:
            return "not run" if self.not_run else "OUT"
        if self.excess <= 1:
            return "within"
        return "declared miss" if self.miss and all(map(math.isfinite, self.differences)) else "OUT"


def worst_of(table: str, rows: Iterable[Comparison]) -> Comparison:
    """One row for a whole printed `table`: the one of `rows` that is met worst. No excuse hides an OUT."""
    found = list(rows)
    worst = max(found, key=lambda row: (row.status == "OUT", row.excess))
    count = sum(row.values for row in found)
    if len(found) == 1:
        return replace(worst, quantity=f"{table}, {worst.quantity}")
    return replace(worst, quantity=f"{table}, worst of {count}: {worst.quantity}", values=count)


def distinct(rows: Iterable[Comparison]) -> list[Comparison]:
    """`rows` without those that repeat an earlier one's published value and ours, and so test nothing new."""
    kept: dict[object, Comparison] = {}
    for row in rows:
        ours = row.quantity if row.ours is None else f"{row.ours:.9g}"
        kept.setdefault((row.published, row.published_to, ours, row.ours_to, row.unit), row)
    return list(kept.values())


def printed_tables(source: str) -> dict[str, Any]:
    """The long tables of a `source`, which stand in a file beside its module."""
    return tomllib.loads((files("taishin") / "verification" / f"{source}.toml").read_text("utf-8"))
