"""The axial limits and spring of a cast-in-place pile under the Level 2 earthquake."""

from math import pi

from taishin.codes.pile_axial import liquefied_friction, ultimate_pull_resistance, ultimate_push_resistance
from taishin.codes.pile_installation import SOFT_CLAY_N, friction_by_blow_count, friction_by_cohesion
from taishin.codes.pile_lateral import PLATE_WIDTH
from taishin.core.formula import formula
from taishin.core.text import message
from taishin.core.trace import citing, note, topic, warn
from taishin.inputs.soil import Layer, Soil, SoilClass

TIP = {"clay": (110.0, 3300.0), "sand": (110.0, 3300.0), "gravel": (160.0, 8000.0)}
"""qd/N, and the greatest qd in kN/m2."""

FRICTION_PER_BLOW = 5.0
GREATEST_FRICTION = {"clay": 100.0, "sand": 120.0, "gravel": 120.0}
TIP_TRANSFER, SHORTENING, TIP_SETTLEMENT = 0.48, 0.30, 0.99
"""λyu, ζe and ζd."""


@formula("q_d", "kN/m2", "highway_2025", reduction="D_E", factor="q_d/N", n_value="N", limit="q_d,max")
def bored_tip_resistance(reduction: float, factor: float, n_value: float, limit: float) -> float:
    """Ultimate resistance of the ground under the tip."""
    return reduction * min(factor * n_value, limit)


def bored_tip(reduction: float, soil_class: SoilClass, n_value: float) -> float:
    factor, limit = TIP[soil_class]
    return bored_tip_resistance(reduction, factor, n_value, limit)


def _friction(layer: Layer) -> float:
    if layer.shaft_friction is not None:
        return note("given_friction", "f", layer.shaft_friction, "kN/m2")
    with citing("highway_2025"):
        if layer.soil == "clay" and layer.cohesion:
            return friction_by_cohesion(1.0, layer.cohesion, GREATEST_FRICTION["clay"])
        if layer.soil == "clay" and layer.n_value < SOFT_CLAY_N:
            warn("soft_clay_friction_ignored", n=f"{layer.n_value:g}")
            return 0.0
        return friction_by_blow_count(FRICTION_PER_BLOW, layer.n_value, GREATEST_FRICTION[layer.soil])


def ground_resistance(
    soil: Soil, diameter: float, length: float, tip_resistance: float, idle_length: float
) -> tuple[float, float]:
    """Ru and Pu, kN. The last `idle_length` above the tip gives no friction in compression."""
    pushed = pulled = 0.0
    lengths = soil.lengths_between(0, length - idle_length), soil.lengths_between(0, length)
    for number, (layer, in_push, in_pull) in enumerate(zip(soil.layers, *lengths, strict=True), 1):
        if in_pull:
            with topic(label=message("layer_number", number=number)):
                friction = _friction(layer)
                if layer.reduction < 1:
                    friction = liquefied_friction(layer.reduction, friction)
                note("friction_length", "l", in_pull, "m")
                if in_push != in_pull:
                    note("pushed_friction_length", "l", in_push, "m")
            pushed, pulled = pushed + in_push * friction, pulled + in_pull * friction
    with citing("highway_2025"), topic(label=message("whole_pile")):
        return (
            ultimate_push_resistance(
                tip_resistance, diameter, note("pushed_friction", "Σlf", pushed, "kN/m")
            ),
            ultimate_pull_resistance(diameter, note("summed_friction", "Σlf", pulled, "kN/m")),
        )


@formula("R_pu", "kN", "highway_2025", strength="σ_ck", area="A_c", yield_strength="σ_y", steel_area="A_s")
def body_push_resistance(strength: float, area: float, yield_strength: float, steel_area: float) -> float:
    """What the pile itself carries in compression."""
    return 0.85 * strength * area + yield_strength * steel_area


@formula("P_pu", "kN", "highway_2025", yield_strength="σ_y", steel_area="A_s")
def body_pull_resistance(yield_strength: float, steel_area: float) -> float:
    """What the pile itself carries in tension."""
    return yield_strength * steel_area


@formula("W", "kN", "", unit_weight="γ'", area="A", length="L")
def effective_pile_weight(unit_weight: float, area: float, length: float) -> float:
    return unit_weight * area * length


@formula("P_NU", "kN", "highway_2025", ground="R_u", body="R_pu")
def push_limit(ground: float, body: float) -> float:
    return min(ground, body)


@formula("P_TU", "kN", "highway_2025", ground="P_u", weight="W", body="P_pu")
def pull_limit(ground: float, weight: float, body: float) -> float:
    return min(ground + weight, body)


@formula("k_v", "kN/m3", "highway_2025", factor="α", modulus="E_0", diameter="D")
def tip_subgrade_reaction(factor: float, modulus: float, diameter: float) -> float:
    """Vertical subgrade reaction under the tip, with α as without earthquake."""
    return factor * modulus / PLATE_WIDTH * (diameter / PLATE_WIDTH) ** -0.75  # type: ignore[no-any-return]


@formula("γ_y", "", "highway_2025", tip_resistance="q_d", area="A", ultimate="R_u")
def tip_share(tip_resistance: float, area: float, ultimate: float) -> float:
    """The share of the head's force that reaches the tip when the ground yields."""
    return TIP_TRANSFER * tip_resistance * area / ultimate


@formula(
    "K_VE",
    "kN/m",
    "highway_2025",
    length="L",
    area="A",
    modulus="E",
    share="γ_y",
    diameter="D",
    reaction="k_v",
)
def level2_axial_spring(
    length: float, area: float, modulus: float, share: float, diameter: float, reaction: float
) -> float:
    """The same in push and pull. It holds the pile's own shortening."""
    return 1 / (
        length / (2 * area * modulus) * (1 + share - SHORTENING)
        + TIP_SETTLEMENT * 4 * share / (pi * diameter**2 * reaction)
    )
