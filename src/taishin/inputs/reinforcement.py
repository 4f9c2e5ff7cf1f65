"""Concrete, reinforcing steel, and the bars of a circular member."""

from collections.abc import Hashable, Iterable
from typing import Annotated

from pydantic import Field

from taishin.core.text import message
from taishin.inputs.bars import Bar
from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.contradictions import Contradictions
from taishin.inputs.quantities import (
    ConcreteModulus,
    ConcreteStrength,
    Count,
    Quantity,
    SteelModulus,
    SteelStrength,
)

Cover = Annotated[float, Quantity("length", 15, 2000, "mm")]
Pitch = Annotated[float, Quantity("length", 30, 1000, "mm")]
_Curvature = Annotated[float, Quantity("curvature", 1e-7, 2)]
_Moment = Annotated[float, Quantity("moment", 0.1, 1e7)]


class ConcreteGrade(Input):
    """Concrete, by its strength."""

    strength: ConcreteStrength
    """Design strength σck, such as "24 N/mm2". Under water it is less than the nominal strength."""


class Concrete(ConcreteGrade):
    """Concrete as the design takes it."""

    modulus: ConcreteModulus
    """Young's modulus Ec, such as "25000 N/mm2"."""


class BarSteel(Input):
    """The steel of main bars."""

    yield_strength: SteelStrength
    """σy of the main bars, such as "345 N/mm2"."""
    modulus: SteelModulus = 2.0e8
    """Young's modulus Es."""


class Steel(BarSteel):
    """The steel of main bars and hoops."""

    hoop_yield_strength: SteelStrength | None = None
    """σsy of the hoops, where it is not that of the main bars."""

    @property
    def hoop_strength(self) -> float:
        return self.hoop_yield_strength or self.yield_strength


class BarRing(Input):
    """Main bars, evenly spaced on a circle."""

    count: Annotated[int, Field(strict=True, ge=4, le=300)]
    """The number of bars."""
    size: Bar
    """Such as "D32"."""
    cover: Cover
    """From the face of the concrete to the bars' centres, such as "160 mm"."""


def bars_given_twice(key: str, places: Iterable[Hashable]) -> Contradictions:
    """`places` has the size and place of each ring or layer of bars that is listed under `key`."""
    seen: dict[Hashable, int] = {}
    for number, place in enumerate(places, 1):
        if (first := seen.setdefault(place, number)) != number:
            yield f"{key}[{first}]", f"{key}[{number}]", message("bars_in_one_place")


class Hoops(Input):
    """The hoops that confine the concrete and carry shear."""

    size: Bar
    """Such as "D19"."""
    spacing: Pitch
    """s, such as "150 mm"."""
    bundle: Count = 1
    """Hoops at each level. Each crosses a shear crack twice."""
    effective_length: Annotated[float, Quantity("length", 100, 10000, "mm")] | None = None
    """The confined diameter d. Without it, that of the outermost ring of bars."""


class ThreePoints(Input):
    """A trilinear moment-curvature curve of one pile."""

    cracking_curvature: _Curvature
    """φc, 1/m."""
    cracking_moment: _Moment
    """Mc, kN·m."""
    yield_curvature: _Curvature
    """φy, 1/m."""
    yield_moment: _Moment
    """My, kN·m."""
    ultimate_curvature: _Curvature
    """φu, 1/m."""
    ultimate_moment: _Moment
    """Mu, kN·m."""

    @consistency
    def _rises(self) -> Faults:
        if not self.cracking_curvature < self.yield_curvature < self.ultimate_curvature:
            yield "yield_curvature", "must lie between cracking_curvature and ultimate_curvature."
        elif not self.cracking_moment < self.yield_moment <= self.ultimate_moment:
            yield "yield_moment", "must lie between cracking_moment and ultimate_moment."
        elif (
            self.yield_moment / self.yield_curvature > self.cracking_moment / self.cracking_curvature * 1.001
        ):
            yield "yield_curvature", "makes the pile stiffer after it cracks. Check the two points."
