"""The top slab of a box abutment under dead and wheel load, and what it puts on the corbel.

The slab is continuous over the cross walls. Forces are magnitudes, per metre.
"""

from math import pi

import numpy as np

from taishin.core.formula import formula
from taishin.core.trace import note

LANE_WIDTH = 2.75
"""The width that one axle of the T load occupies, m."""
HALF_LANE = LANE_WIDTH / 2
CONTACT_LENGTH = 0.2
"""Of a wheel, along the bridge, m."""
SLAB_POISSON_RATIO = 0.15


@formula(
    "w_d",
    "kN/m2",
    pavement="t_p",
    pavement_weight="γ_p",
    fill="t_s",
    fill_weight="γ_t",
    slab="h",
    concrete_weight="γ_c",
    surcharge="q",
)
def slab_dead_load(
    pavement: float,
    pavement_weight: float,
    fill: float,
    fill_weight: float,
    slab: float,
    concrete_weight: float,
    surcharge: float,
) -> float:
    return pavement * pavement_weight + fill * fill_weight + slab * concrete_weight + surcharge


@formula("w_l", "kN/m", "box_abutment_method", wheel="P", impact="i")
def wheel_line_load(wheel: float, impact: float) -> float:
    """An axle spread over its lane."""
    return 2 * wheel * (1 + impact) / LANE_WIDTH


@formula("L", "m", "box_abutment_method", cover="d", thickness="h")
def wheel_spread(cover: float, thickness: float) -> float:
    """The contact length, spread at 45 degrees down to the middle of the slab."""
    return CONTACT_LENGTH + 2 * (cover + thickness / 2)


@formula("b_e", "m", "box_abutment_method", spread="L", at="x", span="l_1", length="B")
def slab_effective_width(spread: float, at: float, span: float, length: float) -> float:
    """The length of slab that carries a wheel at x on a simple span."""
    return min(spread + 2.4 * at * (1 - at / span), length)


@formula("K", "", "box_abutment_method", loaded="u", at="x", span="l_1", width="b_e", length="B")
def wheel_concentration(loaded: float, at: float, span: float, width: float, length: float) -> float:
    """A simple span's moment on its effective width, over its moment on the whole slab. Never below 1."""
    return max(
        loaded * at / width * (1 - at / span) * (1 - loaded / (2 * span)) / (span**2 / (8 * length)), 1
    )


def concentration(span: float, loaded: float, spread: float, length: float) -> float:
    """K for the simple `span` between points of contraflexure, loaded over `loaded` from one end."""
    note("slab_simple_span", "l_1", span, "m")
    width = slab_effective_width(spread, loaded / 2, span, length)
    return wheel_concentration(loaded, loaded / 2, span, width, length)


@formula("w", "kN/m2", "box_abutment_method", dead="w_d", factor="K", wheel="w_l", length="B")
def slab_design_load(dead: float, factor: float, wheel: float, length: float) -> float:
    return dead + factor * wheel / length


@formula("M_x", "kN·m", "box_abutment_method", load="w", span="l", divisor="n")
def slab_moment(load: float, span: float, divisor: float) -> float:
    """Across the bridge."""
    return load * span**2 / divisor


@formula("S", "kN", factor="k", load="w", span="l")
def slab_shear(factor: float, load: float, span: float) -> float:
    return factor * load * span


@formula("M_y", "kN·m", "box_abutment_method", ratio="β", moment="M_x")
def slab_longitudinal_moment(ratio: float, moment: float) -> float:
    return ratio * moment


def two_way_ratio(span: float, length: float) -> float:
    """My/Mx at the middle of a simply supported plate under uniform load, by Navier's series.

    It stops at 1: beyond a square, Mx of the one-way slab exceeds either moment of the plate.
    """
    m = np.arange(1, 200, 2)[:, None]
    n = m.T
    across, along = (m / span) ** 2, (n / length) ** 2
    terms = np.sin(m * pi / 2) * np.sin(n * pi / 2) / (m * n * (across + along) ** 2)
    x, y = float((terms * across).sum()), float((terms * along).sum())
    return min(1.0, (y + SLAB_POISSON_RATIO * x) / (x + SLAB_POISSON_RATIO * y))


@formula("R_f", "kN", "box_abutment_method", dead="w_d", length="L_0")
def corbel_dead_reaction(dead: float, length: float) -> float:
    """As for an approach slab, whose span is 0.7 of its length."""
    return dead * 0.7 * length / 2


@formula("R_u", "kN", "box_abutment_method", dead="R_f", wheel="T")
def corbel_reaction(dead: float, wheel: float) -> float:
    return dead + wheel / HALF_LANE


@formula("M", "kN·m", "box_abutment_method", reaction="R_u", width="b_u", weight="R_g", arm="X_g")
def corbel_moment(reaction: float, width: float, weight: float, arm: float) -> float:
    return reaction * width + weight * arm


@formula("S", "kN", "box_abutment_method", reaction="R_u", weight="R_g")
def corbel_shear(reaction: float, weight: float) -> float:
    return reaction + weight


@formula("M", "kN·m", "box_abutment_method", reaction="R_u", width="b_u", thickness="t")
def parapet_front_moment(reaction: float, width: float, thickness: float) -> float:
    return reaction * (width + thickness / 2)


@formula("R_h", "kN", "box_abutment_method", dead="R_f", seismic_coefficient="k_h")
def slab_inertia(dead: float, seismic_coefficient: float) -> float:
    """What the top slab puts on the parapet in an earthquake."""
    return 2 * dead * seismic_coefficient
