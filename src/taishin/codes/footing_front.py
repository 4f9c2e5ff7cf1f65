"""The ground in front of a footing, taken as that in front of a caisson.

The headworks standard points to its equations 18.8-8 and 18.8-37. These are the highway code's, recalled.
"""

from math import sqrt
from typing import NamedTuple

from taishin.codes import pile_lateral
from taishin.core.formula import formula
from taishin.core.text import message
from taishin.core.trace import note, rely_on, topic
from taishin.inputs.pile_level2 import FootingFront

SLICES = 6


class FrontSpring(NamedTuple):
    """One slice of the face: its middle, m above the base; its stiffness, kN/m; and its limit, kN."""

    height: float
    stiffness: float
    limit: float


@formula("B_H", "m", width="B_e", height="L_e")
def front_loaded_width(width: float, height: float) -> float:
    return min(width, sqrt(width * height))


@formula("α_p", "", depth="z", width="B_e")
def front_limit_factor(depth: float, width: float) -> float:
    """What the spread of the passive wedge adds."""
    return min(1 + 0.5 * depth / width, 3)


def front_springs(front: FootingFront, width: float, reduction: float) -> list[FrontSpring]:
    """The springs on a face `width` wide, from the top down. `reduction` is the layer's D_E."""
    rely_on("rule_footing_front")
    layer, springs = front.layer, []
    reaction = pile_lateral.layer_reaction(layer, front_loaded_width(width, layer.thickness), seismic=True)
    reaction = pile_lateral.level2_reaction(1.0, 1.0, reduction, reaction)
    coefficient, area = pile_lateral.layer_passive_coefficient(layer), width * layer.thickness / SLICES
    soft = layer.soil == "clay" and layer.n_value <= pile_lateral.SOFT_CLAY_N
    for depth in ((n + 0.5) * layer.thickness / SLICES for n in range(SLICES)):
        with topic(label=message("front_at_depth", depth=f"{depth:.3f}")):
            if front.limit_factor or soft:
                factor = note("front_limit_factor", "α_p", front.limit_factor or 1.0)
            else:
                factor = front_limit_factor(depth, width)
            overburden = front.surcharge + layer.effective_unit_weight * depth
            passive = pile_lateral.passive_pressure(coefficient, overburden, layer.cohesion or 0.0)
            limit = pile_lateral.reaction_limit(factor, reduction, passive)
        springs.append(FrontSpring(layer.thickness - depth, reaction * area, limit * area))
    return springs
