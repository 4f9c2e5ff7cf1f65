"""The joint of a pile with its footing by method B: a short embedment, and bars that carry the moment."""

from dataclasses import dataclass
from functools import cached_property
from math import pi

from taishin.codes.allowable_stress import TABULATED_BEARING, AllowableStresses
from taishin.core.formula import formula

VIRTUAL_MARGIN = 0.2
"""m. What the virtual RC column is wider than the pile."""


@formula("σ_ba/σ_ck", "", "head_joint_clause", area_ratio="A_c/A_b")
def bearing_share(area_ratio: float) -> float:
    """The allowable bearing stress, as a share of the concrete's strength."""
    return min(0.25 + 0.05 * area_ratio, 0.5)


@dataclass(frozen=True)
class JointStresses(AllowableStresses):
    """The allowable stresses of a footing that spreads a pile's load over `area_ratio` times its area."""

    area_ratio: float = 1.0

    @cached_property
    def bearing(self) -> float:
        return self._of_concrete("bearing", "σ_ba", factor=bearing_share(self.area_ratio) / TABULATED_BEARING)


@formula("σ_cv", "kN/m2", "head_joint_clause", push="P_N", diameter="D")
def joint_vertical_bearing(push: float, diameter: float) -> float:
    """Bearing stress of the footing's concrete on top of the pile."""
    return push / (pi * diameter**2 / 4)


@formula("τ_v", "kN/m2", "head_joint_clause", push="P_N", diameter="D", depth="h")
def joint_vertical_punching(push: float, diameter: float, depth: float) -> float:
    """Punching shear stress in the footing above the pile."""
    return push / (pi * (diameter + depth) * depth)


@formula("σ_ch", "kN/m2", "head_joint_clause", shear="P_H", diameter="D", embedment="l")
def joint_lateral_bearing(shear: float, diameter: float, embedment: float) -> float:
    """Bearing stress of the footing's concrete against the side of the pile."""
    return shear / (diameter * embedment)


@formula("τ_h", "kN/m2", "head_joint_clause", shear="P_H", diameter="D", embedment="l", edge="h'")
def joint_lateral_punching(shear: float, diameter: float, embedment: float, edge: float) -> float:
    """Punching shear stress between an outer pile and the footing's edge."""
    return shear / (edge * (2 * embedment + diameter + 2 * edge))


@formula("L_0", "m", "head_joint_clause", stress="σ_sa", area="A_st", bond="τ_0a", perimeter="u")
def joint_bond_length(stress: float, area: float, bond: float, perimeter: float) -> float:
    """The length over which bond develops a bar's allowable stress."""
    return stress * area / (bond * perimeter)


@formula("L", "m", "head_joint_clause", bond_length="L_0", bar_diameter="d")
def joint_anchorage_length(bond_length: float, bar_diameter: float) -> float:
    """The length of bar needed above the footing's bottom bars."""
    return bond_length + 10 * bar_diameter
