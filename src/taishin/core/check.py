"""A demand held against its limit."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any, Self

from taishin.core.text import Message, text


class Verdict(StrEnum):
    """From best to worst."""

    OK = "OK"
    INCOMPLETE = "INCOMPLETE"
    """A check could not be made."""
    NG = "NG"
    FAILED = "FAILED"
    """The analysis did not finish."""


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    """The verdict of a whole. Nothing checked is not OK."""
    return max(verdicts, key=list(Verdict).index, default=Verdict.INCOMPLETE)


@dataclass(frozen=True)
class Check:
    """`demand` must not exceed `limit`; both are in `unit`, and None where they are not known.

    `name` and `clause` are catalogue keys, or the user's own words. `where` names the member or row.
    `at_best` caps the verdict of a check whose numbers cannot be trusted, and `remark` says why.
    A check that is not `conclusive` is INCOMPLETE on either side of its limit.
    """

    name: str
    demand: float | None
    limit: float | None
    unit: str = ""
    clause: str = ""
    where: Message | str = ""
    remark: Message | str = ""
    at_best: Verdict = Verdict.OK
    conclusive: bool = True

    def __post_init__(self) -> None:
        for side in ("demand", "limit"):
            value = getattr(self, side)
            object.__setattr__(
                self, side, float(value) if value is not None and math.isfinite(value) else None
            )
        object.__setattr__(self, "at_best", Verdict(self.at_best))

    @property
    def ratio(self) -> float | None:
        """Demand over limit; None without both, or against a limit that is not positive."""
        if self.demand is None or self.limit is None or self.limit <= 0:
            return None
        return self.demand / self.limit

    @property
    def verdict(self) -> Verdict:
        """OK or NG by the two sides, INCOMPLETE without both, and never better than `at_best`."""
        if self.demand is None or self.limit is None or not self.conclusive:
            return worst([Verdict.INCOMPLETE, self.at_best])
        return worst([Verdict.OK if self.demand <= self.limit else Verdict.NG, self.at_best])

    @property
    def made(self) -> bool:
        """Whether the two sides were found and can be compared."""
        known = self.demand is not None and self.limit is not None
        return known and self.conclusive and self.at_best != Verdict.FAILED

    def doubted(self, reason: Message | str) -> Self:
        """The check as it stands when its numbers cannot be trusted: never OK."""
        return replace(self, at_best=worst([self.at_best, Verdict.INCOMPLETE]), remark=self.remark or reason)

    def to_dict(self) -> dict[str, Any]:
        """The check as `results.json` has it."""
        return {
            "name": self.name,
            "where": str(self.where),
            "demand": self.demand,
            "limit": self.limit,
            "unit": self.unit,
            "ratio": self.ratio,
            "verdict": self.verdict.value,
            "clause": text(self.clause),
            "remark": str(self.remark),
        }


@dataclass(frozen=True)
class NotChecked:
    """Something that a complete design shows and this run did not. `name` is a catalogue key."""

    name: str
    reason: Message | str

    @property
    def line(self) -> Message:
        return Message("colon_pair", {"first": Message(self.name), "second": self.reason})

    def to_dict(self) -> dict[str, str]:
        return {"name": self.name, "reason": str(self.reason)}
