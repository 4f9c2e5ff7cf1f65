"""A steel pipe."""

from typing import Annotated

from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.quantities import Quantity, SteelModulus, SteelStrength

PipeDiameter = Annotated[float, Quantity("length", 100, 5000, "mm")]
WallThickness = Annotated[float, Quantity("length", 2, 150, "mm")]
Corrosion = Annotated[float, Quantity("length", 0, 50, "mm")]


class Pipe(Input):
    """A steel pipe as it is made, and what corrosion takes from it."""

    diameter: PipeDiameter
    """Outside diameter D before corrosion, such as "800 mm". The soil acts on this width."""
    thickness: WallThickness
    """Wall thickness t before corrosion, such as "12 mm"."""
    yield_strength: SteelStrength
    """σy: "235 N/mm2" for SKK400, "315 N/mm2" for SKK490."""
    modulus: SteelModulus = 2.0e8
    """Young's modulus E."""
    corrosion: Corrosion = 0.0
    """Thickness lost from the outside, such as "1 mm"."""
    inner_corrosion: Corrosion = 0.0
    """Thickness lost from the inside."""

    @consistency
    def _is_a_pipe(self) -> Faults:
        if 2 * self.thickness >= self.diameter:
            yield "thickness", "leaves no bore. Make it less than half the diameter."

    @consistency
    def _survives_corrosion(self) -> Faults:
        if self.corrosion + self.inner_corrosion >= self.thickness - 1e-9:
            yield "corrosion", f"eats through the wall of {self.thickness * 1e3:g} mm. Thicken the wall."
