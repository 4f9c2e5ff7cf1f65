"""A single-column RC pier by the ductility method (1996 edition). The rules are recalled, not read."""

from math import sqrt
from typing import Literal

import numpy as np

from taishin.codes.shear_factors import depth_factor, steel_ratio_factor
from taishin.core.formula import formula
from taishin.core.trace import note

FailureMode = Literal["flexural_failure", "shear_after_yield", "shear_failure"]

_DUCTILITY, _SHEAR = ("", "rule_ductility_method"), ("", "rule_pier_shear")
_SHEAR_STRESS = (0.0, 21e3, 24e3, 27e3, 30e3, 40e3), (0.0, 330.0, 350.0, 360.0, 370.0, 410.0)


@formula("P_u", "kN", *_DUCTILITY, moment="M_u", height="h")
def pier_ultimate_force(moment: float, height: float) -> float:
    return moment / height


@formula("δ_y", "m", *_DUCTILITY, first="δ_y0", ultimate="M_u", yielding="M_y0")
def pier_yield_displacement(first: float, ultimate: float, yielding: float) -> float:
    """The corner of the elastic-perfectly plastic curve."""
    return first * ultimate / yielding


@formula(
    "δ_u",
    "m",
    *_DUCTILITY,
    corner="δ_y",
    last="φ_u",
    yielded="φ_y0",
    ultimate="M_u",
    yielding="M_y0",
    length="L_p",
    height="h",
)
def pier_ultimate_displacement(
    corner: float, last: float, yielded: float, ultimate: float, yielding: float, length: float, height: float
) -> float:
    return corner + (last - yielded * ultimate / yielding) * length * (height - length / 2)


@formula("μ_a", "", *_DUCTILITY, last="δ_u", corner="δ_y", safety="α")
def allowable_pier_ductility(last: float, corner: float, safety: float) -> float:
    """Of a pier that fails in flexure. Any other has 1."""
    return max(1 + (last - corner) / (safety * corner), 1)


@formula("W", "kN", *_DUCTILITY, deck="W_u", share="c_p", pier="W_p")
def equivalent_pier_weight(deck: float, share: float, pier: float) -> float:
    return deck + share * pier


@formula("k_he", "", *_DUCTILITY, coefficient="k_hc", ductility="μ_a")
def equivalent_coefficient(coefficient: float, ductility: float) -> float:
    """The strength, over the weight, at which the pier just reaches its allowable ductility."""
    return coefficient / sqrt(2 * ductility - 1)


@formula("P_min", "kN", *_DUCTILITY, least="k_min", zone="c_z", weight="W")
def least_pier_capacity(least: float, zone: float, weight: float) -> float:
    return least * zone * weight


@formula("μ_R", "", *_DUCTILITY, coefficient="k_hc", weight="W", capacity="P_a")
def equal_energy_ductility(coefficient: float, weight: float, capacity: float) -> float:
    """Of a pier that yields."""
    return ((coefficient * weight / capacity) ** 2 + 1) / 2


@formula("μ_R", "", coefficient="k_hc", weight="W", capacity="P_a")
def elastic_pier_ductility(coefficient: float, weight: float, capacity: float) -> float:
    """Of a pier that does not yield, where the equal-energy rule does not hold."""
    return coefficient * weight / capacity


@formula("δ", "m", *_DUCTILITY, ductility="μ_R", corner="δ_y")
def estimated_displacement(ductility: float, corner: float) -> float:
    return ductility * corner


@formula("δ_s", "m", "", ductility="μ_R", corner="δ_y", force="P_u", flexibility="f")
def system_displacement(ductility: float, corner: float, force: float, flexibility: float) -> float:
    """The same rule on the bearings, pier and foundation in series, whose excess the pier alone takes."""
    return min(ductility, 1) * corner + max(ductility - 1, 0) * force * flexibility


@formula("δ_R", "m", *_DUCTILITY, factor="c_R", ductility="μ_R", corner="δ_y")
def estimated_residual(factor: float, ductility: float, corner: float) -> float:
    return factor * max(ductility - 1, 0) * corner


@formula("k_hp", "", "", "rule_overstrength", factor="c_dF", strength="P_u", weight="W")
def passed_coefficient(factor: float, strength: float, weight: float) -> float:
    """The most that the pier passes down to its foundation."""
    return factor * strength / weight


@formula("S_c", "kN", *_SHEAR, cyclic="c_c", size="c_e", steel="c_pt", stress="τ_c", breadth="b", depth="d")
def pier_concrete_shear(
    cyclic: float, size: float, steel: float, stress: float, breadth: float, depth: float
) -> float:
    return cyclic * size * steel * stress * breadth * depth


@formula("S_s", "kN", *_SHEAR, area="A_w", strength="σ_sy", depth="d", height="h_p", spacing="a")
def pier_hoop_shear(area: float, strength: float, depth: float, height: float, spacing: float) -> float:
    """A crack crosses no more hoops than the column has."""
    return area * strength * min(depth / 1.15, height) / spacing


@formula("P_s", "kN", *_SHEAR, concrete="S_c", hoops="S_s")
def pier_shear_capacity(concrete: float, hoops: float) -> float:
    return concrete + hoops


@formula("P_s0", "kN", *_SHEAR, concrete="S_c", cyclic="c_c", hoops="S_s")
def monotonic_shear_capacity(concrete: float, cyclic: float, hoops: float) -> float:
    """Before the hinge has been cycled."""
    return concrete / cyclic + hoops


def concrete_shear_factors(strength: float, depth: float, steel_ratio: float) -> tuple[float, float, float]:
    """c_e, c_pt and τc. A pier gains nothing from a depth below 1 m."""
    factors = depth_factor(max(depth, 1.0)), steel_ratio_factor(steel_ratio)
    return *factors, note("pier_shear_stress", "τ_c", float(np.interp(strength, *_SHEAR_STRESS)), "kN/m2")


def failure_mode(ultimate: float, shear: float, monotonic_shear: float) -> FailureMode:
    if ultimate <= shear:
        return "flexural_failure"
    return "shear_after_yield" if ultimate <= monotonic_shear else "shear_failure"
