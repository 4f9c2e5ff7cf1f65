"""The Level 2 loads at the base of a pier's footing, and when the foundation may yield under them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from taishin.core.formula import formula
from taishin.inputs.pile_level2 import Axis, Level2, Shaking

Array = NDArray[np.float64]


@formula("V", "kN", "highway_2025", factor="γ", reaction="R_d", pier="W_p", footing="W_f", cover="W_g")
def footing_vertical_force(
    factor: float, reaction: float, pier: float, footing: float, cover: float
) -> float:
    return factor * (reaction + pier + footing + cover)


@formula("M_e", "kN·m", "", factor="γ", moment="M_h")
def footing_eccentric_moment(factor: float, moment: float) -> float:
    return factor * moment


@formula("M_z", "kN·m", "", factor="γ", moment="M_z0")
def footing_cross_moment(factor: float, moment: float) -> float:
    return factor * moment


@formula("H_e", "kN", "", factor="γ", force="H_0")
def footing_dead_force(factor: float, force: float) -> float:
    return factor * force


@formula("H_p", "kN", "highway_2025", factor="γ", deck="W_u", pier="W_p")
def pier_inertia_force(factor: float, deck: float, pier: float) -> float:
    """Of the superstructure and the pier, for a seismic coefficient of 1."""
    return factor * (deck + pier)


@formula(
    "M_p", "kN·m", "highway_2025", factor="γ", deck="W_u", deck_height="Y_u", pier="W_p", pier_height="Y_p"
)
def pier_inertia_moment(
    factor: float, deck: float, deck_height: float, pier: float, pier_height: float
) -> float:
    """Likewise, about the footing's base."""
    return factor * (deck * deck_height + pier * pier_height)


@formula("H_f", "kN", "highway_2025", factor="γ", coefficient="k_hg", footing="W_f")
def footing_inertia_force(factor: float, coefficient: float, footing: float) -> float:
    """Buoyancy does not lessen it."""
    return factor * coefficient * footing


@formula("H", "kN", "highway_2025", design="k_h", greatest="k_hp", pier="H_p", footing="H_f")
def design_horizontal_force(design: float, greatest: float, pier: float, footing: float) -> float:
    """At the end of the loading."""
    return min(design, greatest) * pier + footing


@formula("M", "kN·m", "highway_2025", design="k_h", greatest="k_hp", pier="M_p", footing="H_f", height="Y_f")
def design_overturning_moment(
    design: float, greatest: float, pier: float, footing: float, height: float
) -> float:
    """At the end of the loading."""
    return min(design, greatest) * pier + footing * height


@dataclass(frozen=True)
class Loading:
    """Two-region loading. The parameter α runs from 0 to 1, and the pier's coefficient stops at k_hp.

    `pier` and `footing` are (H, M): the first for a coefficient of 1, the second at α = 1.
    """

    vertical_force: float
    dead_moment: float
    pier: tuple[float, float]
    footing: tuple[float, float]
    design_coefficient: float
    greatest_coefficient: float
    dead_force: float = 0.0
    cross_moment: float = 0.0

    @property
    def region_boundary(self) -> float:
        """The α at which the pier's inertia stops growing; 1 or more if it never does."""
        return self.greatest_coefficient / self.design_coefficient

    def coefficient(self, parameter: ArrayLike) -> Array:
        return np.asarray(
            np.minimum(np.multiply(parameter, self.design_coefficient), self.greatest_coefficient)
        )

    def inertia(self, parameter: ArrayLike) -> Array:
        """H and M at each α, without the dead loads."""
        pier = np.multiply.outer(self.pier, self.coefficient(parameter))
        return np.asarray(pier + np.multiply.outer(self.footing, parameter))


def loading(level2: Level2, axis: Axis, shaking: Shaking, buoyant: bool, sign: int, dead: float) -> Loading:
    """The loads of one load case, with the factor `dead` on every weight.

    `sign` is -1 where the push is towards the axis' negative end.
    """
    footing, cover = axis.footing_weight, axis.cover_weight
    if buoyant and axis.buoyant_footing_weight is not None:
        footing = axis.buoyant_footing_weight
        cover = cover if axis.buoyant_cover_weight is None else axis.buoyant_cover_weight
    seismic = dead * level2.seismic_load_factor
    vertical = footing_vertical_force(dead, level2.dead_reaction, level2.pier_weight, footing, cover)
    eccentric = footing_eccentric_moment(dead, sign * axis.eccentric_moment) if axis.eccentric_moment else 0.0
    deck, pier = axis.superstructure_weight, level2.pier_weight
    force = pier_inertia_force(seismic, deck, pier)
    moment = pier_inertia_moment(seismic, deck, axis.inertia_height, pier, level2.pier_centroid)
    own = footing_inertia_force(seismic, shaking.ground_coefficient, axis.footing_weight)
    coefficients = shaking.seismic_coefficient, shaking.pier_coefficient
    design_horizontal_force(*coefficients, force, own)
    design_overturning_moment(*coefficients, moment, own, level2.footing_centroid)
    standing = sign * axis.dead_horizontal_force
    standing = footing_dead_force(dead, standing) if standing else 0.0
    inertia = (force, moment), (own, own * level2.footing_centroid)
    across = footing_cross_moment(dead, axis.cross_moment) if axis.cross_moment else 0.0
    return Loading(vertical, eccentric, *inertia, *coefficients, standing, across)


@formula("W", "kN", "", "rule_equivalent_weight", factor="γ", deck="W_u", pier="W_p")
def pier_equivalent_weight(factor: float, deck: float, pier: float) -> float:
    return factor * (deck + pier / 2)


@formula("P_req", "kN", "highway_2025", coefficient="k_hc", zone="c_2z", weight="W")
def ample_pier_strength(coefficient: float, zone: float, weight: float) -> float:
    """The strength above which a pier may make its foundation yield."""
    return 1.5 * max(coefficient, 0.4 * zone) * weight


@formula("k_hF", "", "highway_2025", damping="c_D", design="k_h")
def foundation_coefficient(damping: float, design: float) -> float:
    """The seismic coefficient on a foundation that yields."""
    return damping * design


@formula("δ_Fr", "m", "highway_2025", ductility="μ_Fr", at_yield="δ_Fy")
def foundation_response_displacement(ductility: float, at_yield: float) -> float:
    """At the height of the superstructure's inertia, from where the dead load left it."""
    return max(ductility, 1) * at_yield
