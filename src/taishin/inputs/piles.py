"""The piles of a foundation."""

import math
from itertools import combinations
from typing import Annotated, Literal

from pydantic import Field

from taishin.inputs.bars import BARS
from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.layer import NValue, SoilClass
from taishin.inputs.pile_layout import Layout
from taishin.inputs.quantities import Length, Quantity, UnitWeight
from taishin.inputs.reinforcement import BarRing, Concrete, Hoops, Steel, ThreePoints


class Segment(Input):
    """A length of pile with one arrangement of bars."""

    bottom: Length | None = None
    """Its lower end, m below the top of the pile. The last segment needs none: it runs to the tip."""
    bars: Annotated[tuple[BarRing, ...], Field(min_length=1, max_length=4)]
    """The rings of main bars, such as [{ count = 22, size = "D32", cover = "160 mm" }]."""
    hoops: Hoops
    """Such as { size = "D19", spacing = "150 mm" }."""
    curve: ThreePoints | None = None
    """The moment-curvature curve, in place of the fiber section's."""
    trailing_curve: ThreePoints | None = None
    """The curve of the rows that are taken to have no axial force, where it is not `curve`."""

    @consistency
    def _trailing_curve_has_its_pair(self) -> Faults:
        if self.trailing_curve and not self.curve:
            yield "curve", "is missing. trailing_curve needs the curve of the leading rows beside it."


class Piles(Input):
    """Like piles under one rigid footing."""

    method: Literal["cast-in-place"] = "cast-in-place"
    """How the piles are installed."""
    diameter: Annotated[float, Quantity("length", 200, 5000, "mm")]
    """D, such as "1200 mm"."""
    length: Annotated[float, Quantity("length", 2, 120)]
    """From the top of the pile to its tip, m."""
    embedment: Annotated[float, Quantity("length", 0, 3)] = 0.0
    """The part of that length inside the footing, m."""
    head: Literal["fixed", "hinged"] = "fixed"
    """How a pile joins the footing."""
    tip: Literal["hinged", "fixed", "free"] = "hinged"
    """How the ground holds the tip against sway and rotation."""
    tip_soil: SoilClass | None = None
    """The soil whose formula gives the tip resistance, where it is not the tip layer's."""
    tip_n_value: NValue | None = None
    """The N-value for the tip resistance, where it is not the tip layer's."""
    tip_resistance: Annotated[float, Quantity("stress", 0, 30000)] | None = None
    """q_d, kN/m2, in place of the code's estimate."""
    axial_spring: Annotated[float, Quantity("force per length", 1e3, 1e8)] | None = None
    """The axial spring of one pile, kN/m, in place of the code's."""
    effective_unit_weight: UnitWeight = 14.5
    """Of the pile, kN/m3. The default is reinforced concrete under water."""
    layout: Layout
    """The rows along and across the bridge."""
    concrete: Concrete
    """Its strength and modulus."""
    steel: Steel
    """The bars' yield strength."""
    segments: Annotated[tuple[Segment, ...], Field(min_length=1, max_length=20)]
    """From the top down."""

    @property
    def length_below_footing(self) -> float:
        """L, m."""
        return self.length - self.embedment

    @property
    def segment_bottoms(self) -> list[float]:
        """The lower end of each segment, m below the footing's base."""
        ends = [segment.bottom or self.length for segment in self.segments[:-1]]
        return [end - self.embedment for end in (*ends, self.length)]

    @consistency
    def _leaves_the_footing(self) -> Faults:
        if self.length_below_footing < self.diameter:
            yield "length", "leaves less than one diameter below the footing. Lengthen the pile."

    @consistency
    def _do_not_overlap(self) -> Faults:
        for name in ("longitudinal", "transverse"):
            rows = getattr(self.layout, name)
            if rows.least_spacing is not None and rows.least_spacing < self.diameter:
                yield (
                    f"layout.{name}.{'positions' if rows.positions else 'spacing'}",
                    f"puts piles of {self.diameter:g} m diameter {rows.least_spacing:g} m apart, so they "
                    f"overlap. Space them wider; {2.5 * self.diameter:g} m (2.5 D) is usual.",
                )

    @consistency
    def _segments_run_down(self) -> Faults:
        above = self.embedment
        for number, segment in enumerate(self.segments, 1):
            field, last = f"segments[{number}].bottom", number == len(self.segments)
            if segment.bottom is None:
                if not last:
                    yield field, "is missing. Add the segment's lower end, m below the top of the pile."
            elif last:
                if abs(segment.bottom - self.length) > 1e-6:
                    yield field, f"is not the tip, at {self.length:g} m. Leave it out of the last segment."
            elif not above + 0.01 < segment.bottom < self.length - 0.01:
                yield field, f"must lie between {above:g} m and the tip, at {self.length:g} m."
            else:
                above = segment.bottom

    @consistency
    def _bars_fit(self) -> Faults:
        for number, segment in enumerate(self.segments, 1):
            for place, ring in enumerate(segment.bars, 1):
                field, bar = f"segments[{number}].bars[{place}]", BARS[ring.size].diameter
                radius = self.diameter / 2 - ring.cover
                if ring.cover <= bar / 2 or radius <= bar:
                    least, most = bar / 2e-3, (self.diameter / 2 - bar) * 1e3
                    yield (
                        f"{field}.cover",
                        f"puts the bars outside the section. Use {least:.0f} to {most:.0f} mm.",
                    )
                elif 2 * radius * math.sin(math.pi / ring.count) < bar:
                    yield f"{field}.count", "makes the bars overlap. Use fewer, or a second ring."
            for one, other in combinations(segment.bars, 2):
                touching = (BARS[one.size].diameter + BARS[other.size].diameter) / 2
                if 1e-9 < abs(one.cover - other.cover) < touching:
                    yield f"segments[{number}].bars", "has two rings that overlap. Move their covers apart."
            if (segment.hoops.effective_length or 0) > self.diameter:
                yield f"segments[{number}].hoops.effective_length", "is wider than the pile. Shorten it."
