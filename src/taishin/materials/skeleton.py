"""A trilinear moment-curvature curve."""

from typing import NamedTuple

from taishin.core.formula import formula
from taishin.core.trace import warn
from taishin.materials.laws import RESIDUAL, Law

Point = tuple[float, float]
"""Curvature in 1/m, and moment in kN·m."""


class Skeleton(NamedTuple):
    """Cracking, first yield and the ultimate point, in 1/m and kN·m."""

    cracking_curvature: float
    cracking_moment: float
    yield_curvature: float
    yield_moment: float
    ultimate_curvature: float
    ultimate_moment: float

    @property
    def stiffness(self) -> float:
        """EI before cracking, kN·m2."""
        return self.cracking_moment / self.cracking_curvature

    def law(self) -> Law:
        """The same both ways, and flat beyond the ultimate point."""
        rise = RESIDUAL * self.stiffness * self.ultimate_curvature
        last = max(self.ultimate_moment, self.yield_moment + rise)
        curvatures = (*self[::2], 2 * self.ultimate_curvature)
        moments = (self.cracking_moment, self.yield_moment, last, last + rise)
        return Law(*((*(-value for value in reversed(side)), *side) for side in (curvatures, moments)))


@formula("M_c", "kN·m", "", inertia="I_t", distance="y", tensile_strength="σ_bt", axial_force="N", area="A_t")
def cracking_moment(
    inertia: float, distance: float, tensile_strength: float, axial_force: float, area: float
) -> float:
    """Of the section with its bars transformed to concrete; y runs from the centroid to the tension face."""
    return inertia / distance * (tensile_strength + axial_force / area)


@formula("φ_c", "1/m", "", moment="M_c", modulus="E_c", inertia="I_t")
def cracking_curvature(moment: float, modulus: float, inertia: float) -> float:
    return moment / (modulus * inertia)


def ordered_skeleton(cracking: Point, yielding: Point | None, ultimate: Point) -> Skeleton:
    """A section's points as a curve that only rises. Whatever is changed is lowered, with a warning."""
    if yielding is None or yielding[0] > 0.99 * ultimate[0]:
        warn("crushes_before_yield")
        yielding = 0.99 * ultimate[0], ultimate[1]
    if yielding[1] > ultimate[1]:
        warn("ultimate_below_yield")
        yielding = yielding[0], ultimate[1]
    share = 0.99 * min(yielding[0] / cracking[0], yielding[1] / cracking[1])
    if share < 1:
        warn("yields_before_cracking")
        cracking = share * cracking[0], share * cracking[1]
    return Skeleton(*cracking, *yielding, *ultimate)
