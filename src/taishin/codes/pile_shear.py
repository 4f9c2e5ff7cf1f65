"""A circular section in shear, as the square or the box of the same area (highway specifications IV)."""

from math import pi, sqrt

from taishin.core.formula import formula


@formula("b", "m", diameter="D", bore="D_i")
def equivalent_width(diameter: float, bore: float = 0.0) -> float:
    """The side of the square, or both webs of the box together."""
    return sqrt(pi) * (diameter - bore) / 2


@formula("d", "m", "", "rule_equivalent_depth", diameter="D", ring_radius="r")
def equivalent_depth(diameter: float, ring_radius: float) -> float:
    """From the square's face to the centroid of the quarter of the bars that is most in tension."""
    return sqrt(pi) * diameter / 4 + 2 * sqrt(2) * ring_radius / pi


def equivalent_square(diameter: float, ring_radius: float, bore: float = 0.0) -> tuple[float, float]:
    """b and d, m."""
    return equivalent_width(diameter, bore), equivalent_depth(diameter, ring_radius)
