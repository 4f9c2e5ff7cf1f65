"""What the members of an abutment share: sections from their bars, and the tables of their checks."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from taishin.checks.rc_member import check_bending, check_minimum_steel, check_shear
from taishin.closed_form.rc_section import RcSection
from taishin.codes.allowable_stress import AllowableStresses
from taishin.core.check import Check, Verdict
from taishin.core.text import Message, message
from taishin.core.trace import Trace, current_trace, topic, untraced, warn
from taishin.inputs.abutment.bars import BarRow, Stirrups


def layers(bars: Sequence[BarRow], height: float, width: float = 1.0) -> list[tuple[float, float]]:
    """The depth and area of each layer of bars spaced across `width`, with the tension face down."""
    return [(height - row.cover, row.area * width) for row in bars]


def strip(height: float, bars: Sequence[BarRow]) -> RcSection:
    """One metre of a slab or wall. Bars in compression do not count."""
    return RcSection.rectangle(1.0, height, layers(bars, height))


@dataclass(frozen=True)
class Place:
    """A section: the catalogue keys of its member and its position, and m from the member's root."""

    member: str
    position: str
    distance: float | None = None

    @property
    def label(self) -> Message:
        if self.distance is None:
            return Message(self.position)
        return message("position_from_root", position=Message(self.position), distance=self.distance)

    @property
    def where(self) -> Message:
        return message("member_at_position", member=Message(self.member), position=self.label)


@dataclass
class Schedule:
    """Gathers the checks and table rows of the members in one load case.

    `submerged` says whether members under water are held to the lower stress in their bars.
    """

    limits: AllowableStresses
    submerged: bool = False
    checks: list[Check] = field(default_factory=list)
    rows: dict[str, list[dict[str, Any]]] = field(default_factory=lambda: defaultdict(list))
    frames: dict[str, pd.DataFrame] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._under_water = replace(self.limits, submerged=True)
        with topic("member_limits"):
            for name in ("concrete", "steel", "shear", "shear_with_stirrups", "stirrups"):
                getattr(self.limits, name)  # traced here, not in the midst of the first member

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        return {name: pd.DataFrame(rows) for name, rows in self.rows.items()} | self.frames

    def bending(
        self, place: Place, section: RcSection, moment: float, width: float = 1.0, wet: bool = False
    ) -> None:
        """Stresses and minimum steel under a moment of either sign that stretches the section's bars."""
        limits = self._limits(wet)
        stresses, checks = check_bending(section, abs(moment), limits, place.where)
        least, more = check_minimum_steel(section, moment, width, limits, place.where)
        self.checks += checks + more
        if wet:
            with untraced():
                lower = replace(limits, submerged=True).steel
            if lower < stresses["steel_stress"] <= limits.steel:
                warn("submerged_bars_overstressed", where=place.where, limit=lower / 1e3)
        self._add(
            "member_bending",
            place,
            member_moment=moment,
            effective_depth=section.effective_depth,
            neutral_axis=stresses["neutral_axis"] if moment else math.nan,
            concrete_stress=stresses["concrete_stress"],
            allowable_concrete=limits.concrete,
            steel_stress=stresses["steel_stress"],
            allowable_steel=limits.steel,
            provided_steel=section.steel_area,
            **least,
        )

    def shear(
        self,
        place: Place,
        section: RcSection,
        shear: float,
        stirrups: Stirrups | None,
        width: float = 1.0,
        wet: bool = False,
        factors: tuple[float, float] = (1.0, 1.0),
    ) -> None:
        """`factors` are c_dc and c_ds of a deep beam."""
        depth = section.effective_depth
        hoops = (stirrups.area * factors[1], stirrups.spacing) if stirrups else None
        found, checks = check_shear(
            shear, width, depth, section.steel_area, self._limits(wet), place.where, hoops, factors[0]
        )
        self.checks += checks
        shares = {name: found.pop(name, math.nan) for name in ("concrete_shear_share", "required_stirrups")}
        provided = hoops[0] if hoops else math.nan
        values = found | shares | {"provided_stirrups": provided}
        self._add("member_shear", place, member_shear_force=shear, effective_depth=depth, **values)

    @contextmanager
    def deriving_the_worst(self) -> Iterator[None]:
        """Keep the derivations of only those sections in the block that are the worst in some check."""
        steps, first = (current_trace() or Trace()).steps, len(self.checks)
        start = len(steps)
        yield
        worst = {check.name: check for check in sorted(self.checks[first:], key=lambda c: c.ratio or 0.0)}
        kept = [
            check.where.values["position"] for check in worst.values() if isinstance(check.where, Message)
        ]
        steps[start:] = [step for step in steps[start:] if not step.label or step.label in kept]

    def lacks_bars(self, place: Place, name: str, key: str) -> None:
        """Record a check that cannot be made because the case does not give the bars at `key`."""
        remark = message("bars_not_given", field=f"bars.{key}")
        self.checks.append(Check(name, None, None, "kN/m2", "", place.where, remark))

    def doubt(self, first: int, remark: Message) -> None:
        """Say that the checks from the index `first` on rest on a rule outside its range."""
        self.checks[first:] = [
            replace(check, remark=remark, at_best=Verdict.INCOMPLETE) for check in self.checks[first:]
        ]

    def _limits(self, wet: bool) -> AllowableStresses:
        return self._under_water if wet and self.submerged else self.limits

    def _add(self, table: str, place: Place, **values: float) -> None:
        self.rows[table].append({"abutment_member": place.member, "member_position": place.position} | values)
