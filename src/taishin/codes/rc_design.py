"""Shear, stirrups and minimum steel of a reinforced-concrete member, by allowable stresses."""

from math import sqrt

from taishin.core.formula import formula

LEAST_STEEL = 500e-6
"""m2 per metre of width."""
CRACKING_MARGIN = 1.7
"""A member whose moment times this stays below Mc needs no more than the least steel."""


@formula("τ_m", "kN/m2", "rc_shear_clause", shear="S", width="b", depth="d")
def mean_shear_stress(shear: float, width: float, depth: float) -> float:
    return abs(shear) / (width * depth)


@formula("τ_a", "kN/m2", "rc_shear_clause", by_depth="c_e", by_steel="c_pt", other="c", basic="τ_a1")
def concrete_shear_limit(by_depth: float, by_steel: float, other: float, basic: float) -> float:
    """What the concrete carries alone. `other` is c_N of a compressed member, or c_dc of a footing."""
    return by_depth * by_steel * other * basic


@formula("S_ca", "kN", "rc_shear_clause", limit="τ_a", width="b", depth="d")
def concrete_shear_share(limit: float, width: float, depth: float) -> float:
    return limit * width * depth


@formula("A_w", "m2", "rc_shear_clause", shear="S", share="S_ca", spacing="s", stress="σ_sa", depth="d")
def required_stirrups(shear: float, share: float, spacing: float, stress: float, depth: float) -> float:
    """The area of one set of stirrups at right angles to the member."""
    return 1.15 * (abs(shear) - share) * spacing / (stress * depth)


@formula("S_h", "kN", "rc_shear_clause", shear="S", moment="M", depth="d", slope="tanθ")
def tapered_shear(shear: float, moment: float, depth: float, slope: float) -> float:
    """In a cantilever that deepens towards its root. S and M have one sign where one load gives both."""
    return shear - moment / depth * slope


@formula("M_c", "kN·m", "minimum_steel_clause", modulus="Z_c", strength="σ_ck")
def plain_cracking_moment(modulus: float, strength: float) -> float:
    """With no axial force. The tensile strength is 0.23 σck^(2/3) in N/mm2."""
    return modulus * 230 * (strength / 1000) ** (2 / 3)  # type: ignore[no-any-return]


@formula(
    "A_s", "m2", "minimum_steel_clause", moment="M_c", width="b", depth="d", strength="σ_ck", steel="σ_sy"
)
def steel_for_cracking_moment(
    moment: float, width: float, depth: float, strength: float, steel: float
) -> float:
    """The area whose ultimate moment, with a block of 0.85 σck, equals the cracking moment."""
    return (
        0.85
        * strength
        * width
        / steel
        * (depth - sqrt(max(0, depth**2 - 2 * moment / (0.85 * strength * width))))
    )
