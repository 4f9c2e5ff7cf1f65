"""The shear limits of a circular reinforced concrete pile."""

from typing import NamedTuple

from taishin.core.formula import formula


class ShearStresses(NamedTuple):
    """τc, τcmax and τrmax, kN/m2."""

    concrete: float
    greatest_concrete: float
    crushing: float


TABULATED_STRENGTH = 24_000.0
TABULATED_STRESSES = ShearStresses(350.0, 1200.0, 3200.0)
"""Those of concrete whose design strength is TABULATED_STRENGTH."""


@formula("p_t", "", "", "rule_pile_shear", steel_area="A_s", width="b", depth="d")
def pile_tension_steel_ratio(steel_area: float, width: float, depth: float) -> float:
    """Half of the bars count as tension steel."""
    return steel_area / (2 * width * depth)


@formula("τ_r", "kN/m2", "highway_2025", basic="τ_c", by_depth="c_e", by_steel="c_pt")
def concrete_shear_strength(basic: float, by_depth: float, by_steel: float) -> float:
    return basic * by_depth * by_steel


@formula(
    "S_c",
    "kN",
    "highway_2025",
    stress="τ_r",
    width="b",
    depth="d",
    shear="S_d",
    decompression="M_0",
    moment="M_d",
    greatest="τ_cmax",
)
def shear_by_concrete(
    stress: float,
    width: float,
    depth: float,
    shear: float,
    decompression: float,
    moment: float,
    greatest: float,
) -> float:
    """What the concrete of one pile carries, with the gain from its axial force."""
    return min(1.3 * stress * width * depth + shear * decompression / moment, greatest * width * depth)


@formula("S_s", "kN", "highway_2025", area="A_w", strength="σ_sy", depth="d", spacing="s")
def shear_by_hoops(area: float, strength: float, depth: float, spacing: float) -> float:
    return 1.3 * area * strength * depth / (1.15 * spacing)


@formula("ΣS_usd", "kN", "highway_2025", piles="n", concrete="S_c", hoops="S_s")
def diagonal_tension_limit(piles: float, concrete: float, hoops: float) -> float:
    """Of the whole group, with ξ1 = 1, ξ2 = 0.85 and Φ = 0.95."""
    return piles * 0.85 * 0.95 * (concrete + hoops)


@formula("ΣS_ucd", "kN", "highway_2025", piles="n", stress="τ_rmax", width="b", depth="d")
def web_crushing_limit(piles: float, stress: float, width: float, depth: float) -> float:
    """Of the whole group; its factors are 1."""
    return piles * stress * width * depth
