"""What pipe and precast piles are made of."""

from itertools import pairwise
from typing import Annotated

from pydantic import Field

from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.pipe import Corrosion
from taishin.inputs.quantities import Quantity, SteelModulus, SteelStrength, UnitWeight
from taishin.inputs.reinforcement import Cover

PileDiameter = Annotated[float, Quantity("length", 200, 5000, "mm")]
_TendonStrength = Annotated[float, Quantity("stress", 500, 2500, "N/mm2")]


class PipeSteel(Input):
    """The steel of a pipe pile, or of the tube of an SC pile."""

    yield_strength: SteelStrength
    """σy: "235 N/mm2" for SKK400, "315 N/mm2" for SKK490."""
    corrosion: Corrosion
    """Thickness lost from the outside, usually "1 mm"."""
    inner_corrosion: Corrosion = 0.0
    """Thickness lost from the inside."""
    modulus: SteelModulus = 2.0e8
    """Young's modulus E."""
    effective_unit_weight: UnitWeight = 67.2
    """Of the steel, kN/m3. The default is 77 less 9.8 for water."""


class SoilCement(Input):
    """The column of soil cement round a pipe."""

    diameter: PileDiameter
    """Of the column, such as "1000 mm". The soil acts on this width."""
    strength: Annotated[float, Quantity("stress", 0.1, 30, "N/mm2")]
    """Unconfined strength qu, such as "1 N/mm2"."""
    modulus: Annotated[float, Quantity("stress", 20, 2e4, "N/mm2")] | None = None
    """Esc. Without it, 500 qu."""


class CurvePoint(Input):
    """One corner of a stress-strain curve."""

    strain: Annotated[float, Quantity("number", 1e-5, 0.2)]
    """Such as 0.002, or "0.2 %"."""
    stress: Annotated[float, Quantity("stress", 1, 2500, "N/mm2")]
    """Such as "68 N/mm2"."""


Curve = Annotated[tuple[CurvePoint, ...], Field(min_length=2, max_length=100)]
"""Corners after the origin. The last is the ultimate strain."""


def curve_faults(field: str, curve: tuple[CurvePoint, ...] | None) -> Faults:
    if curve and any(before.strain >= after.strain for before, after in pairwise(curve)):
        yield field, "needs strains that increase from each point to the next."


class TendonSteel(Input):
    """The prestressing steel of a PHC pile. The defaults are those of SBPD 1275/1420."""

    yield_strength: _TendonStrength = 1.275e6
    """σpy."""
    tensile_strength: _TendonStrength = 1.42e6
    """σpu."""
    modulus: SteelModulus = 2.0e8
    """Young's modulus Ep."""
    curve: Curve | None = None
    """Its curve in tension, whose first point is yield. Without it: σpy, σpu at 1.5 %, and flat to 5 %."""

    @consistency
    def _hardens(self) -> Faults:
        if self.tensile_strength < self.yield_strength:
            yield "tensile_strength", "is below yield_strength. Give both for this steel."
        yield from curve_faults("curve", self.curve)


class Tendons(Input):
    """The tendons of a length of PHC pile, evenly spread on one circle."""

    area: Annotated[float, Quantity("area", 50, 5e4, "mm2")]
    """Ap, of them all, such as "1536 mm2"."""
    cover: Cover
    """From the face of the concrete to their centres, such as "45 mm"."""
    prestress: Annotated[float, Quantity("stress", 1, 20, "N/mm2")]
    """Effective prestress σce in the concrete: "4 N/mm2", 8 and 10 for classes A, B and C."""
