"""A circular section in shear, as the square or the box of the same area (highway specifications IV)."""

from math import pi, sqrt

import numpy as np

from taishin.core.formula import formula

PRESTRESSED_SHEAR_STRENGTH = 1275.0
"""τc of a PHC pile of σck = 80 N/mm2, in kN/m2."""
_CRUSHING = {0: 0.0, 21: 2.8, 24: 3.2, 27: 3.6, 30: 4.0, 40: 5.3, 50: 6.0}
"""The greatest mean shear stress by σck, N/mm2. Stronger concrete gains nothing."""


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


@formula(
    "S_c",
    "kN",
    "highway_2012_level2",
    by_depth="c_e",
    by_steel="c_pt",
    by_force="c_N",
    stress="τ_c",
    width="b",
    depth="d",
)
def concrete_shear_capacity(
    by_depth: float, by_steel: float, by_force: float, stress: float, width: float, depth: float
) -> float:
    return by_depth * by_steel * by_force * stress * width * depth


@formula("S_s", "kN", "highway_2012_level2", area="A_w", spacing="s", strength="σ_sy", depth="d")
def hoop_shear_capacity(area: float, spacing: float, strength: float, depth: float) -> float:
    return area * strength * depth / (1.15 * spacing)


@formula("ΣP_s", "kN", "highway_2012_level2", "rule_shear_capacity", piles="n", concrete="S_c", hoops="S_s")
def group_shear_capacity(piles: float, concrete: float, hoops: float) -> float:
    return piles * (concrete + hoops)


@formula("σ_sy", "kN/m2", "", "rule_hoop_strength", strength="σ_sy0", greatest="σ_sy,max")
def counted_hoop_strength(strength: float, greatest: float) -> float:
    """Shear cracks open too wide before stronger hoops yield."""
    return min(strength, greatest)


def crushing_stress(strength: float) -> float:
    """τmax of concrete of σck = `strength`, both in kN/m2."""
    return 1e3 * float(np.interp(strength / 1e3, list(_CRUSHING), list(_CRUSHING.values())))


@formula(
    "ΣS_uc", "kN", "highway_2012_level2", "rule_web_crushing", piles="n", stress="τ_max", width="b", depth="d"
)
def group_crushing_capacity(piles: float, stress: float, width: float, depth: float) -> float:
    return piles * stress * width * depth
