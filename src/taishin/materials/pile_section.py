"""The cross-section of a pile of any type, in kN and m."""

from dataclasses import dataclass
from math import pi, sqrt
from typing import NamedTuple

from taishin.materials.pipe import PipeSection


class SteelRing(NamedTuple):
    """Evenly spaced bars or tendons on a circle.

    `radius` is in m, `bars` is their number, and `bar_area` that of one, m2.
    """

    radius: float
    bars: int
    bar_area: float

    @property
    def area(self) -> float:
        return self.bars * self.bar_area


@dataclass(frozen=True)
class ConcreteSection:
    """A solid or hollow circle of concrete with bars or tendons, or inside a steel `casing`.

    `steel_strength` and `steel_modulus` are those of the rings. `prestress` is σce, which tendons leave in
    the concrete. Steel counts n times its area, with no deduction of the concrete that it displaces.

    `diameter` and `bore` are in m. `strength` σck, `modulus` Ec and the other stresses are in kN/m2.
    """

    diameter: float
    bore: float
    strength: float
    modulus: float
    rings: tuple[SteelRing, ...] = ()
    steel_strength: float = 0.0
    steel_modulus: float = 2.0e8
    prestress: float = 0.0
    casing: PipeSection | None = None

    @property
    def area(self) -> float:
        """Ac, of the concrete, m2."""
        return pi * (self.diameter**2 - self.bore**2) / 4

    @property
    def inertia(self) -> float:
        """Ic, of the concrete, m4."""
        return pi * (self.diameter**4 - self.bore**4) / 64

    @property
    def steel_area(self) -> float:
        """As, of the rings, m2."""
        return sum(ring.area for ring in self.rings)

    @property
    def ring_radius(self) -> float:
        """The rings' radius, weighted by area."""
        return sum(ring.area * ring.radius for ring in self.rings) / self.steel_area

    @property
    def transformed_area(self) -> float:
        """Ae, with the steel as concrete, m2."""
        casing = self.casing.axial_stiffness if self.casing else 0.0
        return self.area + (self.steel_modulus * self.steel_area + casing) / self.modulus

    @property
    def transformed_inertia(self) -> float:
        """Ie, with the steel as concrete, m4."""
        rings = sum(ring.area * ring.radius**2 / 2 for ring in self.rings)
        casing = self.casing.bending_stiffness if self.casing else 0.0
        return self.inertia + (self.steel_modulus * rings + casing) / self.modulus


def casing_rings(casing: PipeSection) -> list[SteelRing]:
    """A tube as rings: one with its area and inertia, and a weightless one that reads its outer stress."""
    radius = sqrt(2 * casing.inertia / casing.area)
    return [SteelRing(radius, 72, casing.area / 72), SteelRing(casing.outer_radius, 2, 1e-12)]


PileSection = PipeSection | ConcreteSection
