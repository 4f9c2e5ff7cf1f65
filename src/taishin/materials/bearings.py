"""The horizontal force-displacement law of a line of bearings."""

from dataclasses import dataclass
from math import pi
from typing import Literal

from taishin.core.formula import formula
from taishin.core.trace import note
from taishin.engine import Model
from taishin.inputs.bridge.bearings import Bearings
from taishin.inputs.pile_layout import Direction

SLIP = 0.001
SECANT_STRAIN = 1.75
"""The rubber's strain at which an isolator's secant is taken, unless its design displacement is given."""


@formula("K_B", "kN/m", count="n", modulus="G", area="A", thickness="Σt_e")
def rubber_stiffness(count: float, modulus: float, area: float, thickness: float) -> float:
    return count * modulus * area / thickness


@formula("K_B", "kN/m", count="n", first="K_1", second="K_2", force="Q_y", reach="u_Be")
def isolator_secant_stiffness(count: float, first: float, second: float, force: float, reach: float) -> float:
    return count * min(first, second + force * (1 - second / first) / reach)


@formula("F", "kN", friction="μ", reaction="R_d")
def sliding_force(friction: float, reaction: float) -> float:
    return friction * reaction


@dataclass(frozen=True)
class BearingLaw:
    """The whole line. `stiffness` is the linear one, for modes and statics: none if it is fixed or slides.

    `loop` is the yield force, the first slope and the second over the first, of a law that is not linear.
    """

    kind: Literal["fixed", "sliding", "rubber", "isolator"]
    stiffness: float = 0.0
    loop: tuple[float, float, float] | None = None

    def add_to(self, model: Model) -> int:
        """Add the loop as a material, bilinear with kinematic hardening."""
        assert self.loop
        return model.material("Steel01", *self.loop, shared=True)


def bearing_law(given: Bearings, direction: Direction, reaction: float) -> BearingLaw:
    """The law in one direction, under the dead reaction."""
    if given.kind == "fixed" or (direction == "transverse" and given.is_held_across):
        return BearingLaw("fixed")
    if given.kind == "sliding":
        force = sliding_force(given.friction or 0.0, reaction)
        return BearingLaw("sliding", loop=(force, force / (given.slip or SLIP), 0.0) if force else None)
    count, thickness = given.count, given.rubber_thickness or 0.0
    if given.kind == "rubber":
        area = pi * given.diameter**2 / 4 if given.diameter else (given.length or 0.0) * (given.width or 0.0)
        area = note("rubber_area", "A", area, "m2")
        return BearingLaw("rubber", rubber_stiffness(count, given.shear_modulus or 0.0, area, thickness))
    first, second = given.initial_stiffness or 0.0, given.post_yield_stiffness or 0.0
    force = given.yield_force or 0.0
    reach = given.design_displacement or SECANT_STRAIN * thickness
    secant = isolator_secant_stiffness(count, first, second, force, reach)
    return BearingLaw("isolator", secant, (count * force, count * first, second / first))
