"""The ground, layer by layer."""

from itertools import accumulate, pairwise
from typing import Annotated, Literal

from pydantic import Field

from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.quantities import Distance, Length, Quantity, Share, UnitWeight

SoilClass = Literal["clay", "sand", "gravel"]
NValue = Annotated[float, Quantity("number", 0, 300)]
FrictionAngle = Annotated[float, Quantity("angle", 0, 50, "deg")]
SoilStress = Annotated[float, Quantity("stress", 0, 5000)]


class Layer(Input):
    """One layer of soil."""

    name: str = ""
    """Any words; they appear in the report."""
    thickness: Length
    """Thickness, m."""
    soil: SoilClass
    """"clay", "sand" or "gravel"."""
    n_value: NValue
    """Mean SPT blow count N."""
    effective_unit_weight: UnitWeight
    """γ', kN/m3: the submerged unit weight below the water table, the wet one above it."""
    friction_angle: FrictionAngle | None = None
    """φ, such as "32 deg". Clay without one has 0."""
    cohesion: SoilStress | None = None
    """c, kN/m2. Sand and gravel without one have 0."""
    modulus: Annotated[float, Quantity("stress", 100, 5e6)] | None = None
    """Deformation modulus E0, kN/m2. Without it, 2800 N."""
    modulus_test: Literal["spt", "plate", "borehole", "triaxial"] = "spt"
    """The test that gave E0, which sets the factor α."""
    shaft_friction: SoilStress | None = None
    """Greatest shaft friction f, kN/m2, in place of the code's estimate."""
    passive_coefficient: Annotated[float, Quantity("number", 0.1, 30)] | None = None
    """Seismic passive earth pressure coefficient K_EP, in place of the code's formula."""
    reduction: Share = 1.0
    """D_E, the reduction for liquefaction, from 0 to 1."""

    @consistency
    def _modulus_is_known(self) -> Faults:
        if self.modulus is None and self.modulus_test != "spt":
            yield "modulus", f'is missing. Add the E0 that the "{self.modulus_test}" test gave.'


class Soil(Input):
    """The layers from the design ground surface down, and what lies on them."""

    layers: Annotated[tuple[Layer, ...], Field(min_length=1, max_length=200)]
    """The layers, from the top down."""
    cover_thickness: Distance = 0.0
    """Depth of soil above the first layer, m. It only adds overburden."""
    cover_unit_weight: UnitWeight | None = None
    """Effective unit weight of that soil, kN/m3."""

    @consistency
    def _cover_has_weight(self) -> Faults:
        if self.cover_thickness and self.cover_unit_weight is None:
            yield "cover_unit_weight", "is missing. Add the effective unit weight of the cover, kN/m3."

    @property
    def boundaries(self) -> list[float]:
        """The depth of the top of each layer, then of the bottom of the last, m."""
        return [0.0, *accumulate(layer.thickness for layer in self.layers)]

    def lengths_between(self, top: float, bottom: float) -> list[float]:
        """How much of each layer lies between two depths, m."""
        edges = self.boundaries
        lengths = (min(bottom, lower) - max(top, upper) for upper, lower in pairwise(edges))
        return [length if length > 1e-9 else 0.0 for length in lengths]

    def overburden(self, depth: float) -> float:
        """Effective vertical stress σ'v at a depth, kN/m2."""
        parts = zip(self.layers, self.lengths_between(0, depth), strict=True)
        cover = self.cover_thickness * (self.cover_unit_weight or 0.0)
        return cover + sum(layer.effective_unit_weight * length for layer, length in parts)
