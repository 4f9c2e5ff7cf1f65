"""One published value beside ours."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Comparison:
    """`ours` must lie within `tolerance` (a share of `published`) or `margin` (in `unit`) of `published`.

    `miss` declares a known miss and gives its cause. Without `ours`, `not_run` says why the comparison
    cannot be made here. `inferred` names the inputs that the publication does not print.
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

    @property
    def allowance(self) -> float:
        return max(self.tolerance * abs(self.published), self.margin)

    @property
    def status(self) -> str:
        """ "within", "declared miss", "not run" or "OUT"."""
        if self.ours is None:
            return "not run" if self.not_run else "OUT"
        if abs(self.ours - self.published) <= self.allowance:
            return "within"
        return "declared miss" if self.miss else "OUT"
