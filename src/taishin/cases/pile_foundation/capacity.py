"""What one pile carries along its axis, by the headworks standard or the 2012 highway code."""

from collections.abc import Callable
from dataclasses import dataclass
from math import pi

from taishin.codes import pile_axial
from taishin.codes.pile_installation import driven_tip, layer_at, mixed_tip, weakest_tip
from taishin.core.text import message
from taishin.core.trace import note, topic, untraced
from taishin.inputs.piles import Piles
from taishin.inputs.soil import Layer, Soil, SoilClass
from taishin.materials.pile_body import axial_rigidity, body_volumes, body_weight, segment_section


@dataclass(frozen=True)
class Capacity:
    """The ground's ultimate resistance, and the pile's effective weight without and with (W) its plug; kN."""

    ground: pile_axial.Resistance
    body_weight: float
    weight: float


def tabulated_tip(soil: Soil, piles: Piles, table: Callable[[SoilClass, float], float]) -> float:
    """qd, kN/m2, from a `table` by class of soil and N-value."""

    def resistance(layer: Layer) -> float:
        return table(
            piles.tip_soil or layer.soil, layer.n_value if piles.tip_n_value is None else piles.tip_n_value
        )

    return weakest_tip(soil, piles.embedded_length, piles.bearing_layer.embedment * piles.width, resistance)


def tip_resistance(soil: Soil, piles: Piles) -> float:
    """qd, kN/m2, times the tip layer's D_E. The tip of a friction pile carries nothing unless qd is given."""
    layer = layer_at(soil, piles.embedded_length)
    if piles.tip_resistance is not None:
        return note("given_tip_resistance", "q_d", layer.reduction * piles.tip_resistance, "kN/m2")
    if piles.support == "friction":
        return note("idle_tip", "q_d", 0.0, "kN/m2")
    if piles.tip_kind == "mixed":
        intact = tabulated_tip(soil, piles, mixed_tip)
    else:
        assert piles.tip_ratio is not None
        intact = driven_tip(soil, piles.diameter, piles.embedded_length, piles.tip_ratio, piles.tip_n_value)
    return intact if layer.reduction == 1 else pile_axial.liquefied_tip(layer.reduction, intact)


def effective_weight(soil: Soil, piles: Piles) -> float:
    """W, kN. A hollow pile is full of soil, and soil cement weighs what the soil does."""
    tip, length = piles.length_below_footing, piles.embedded_length
    body = body_weight(piles, tip)
    if piles.type == "cast-in-place":
        return body
    filled = pi * piles.width**2 / 4 - sum(body_volumes(piles, piles.free_length, tip)) / length
    return pile_axial.pile_weight_with_soil(body, filled, pile_axial.soil_column(soil, 0, length))


def capacity(soil: Soil, piles: Piles) -> Capacity:
    """Ru, Pu, Ws and W, with each layer's `reduction` applied."""
    with topic(label=message("pile_tip")):
        tip = tip_resistance(soil, piles)
    idle = (piles.idle_diameters or 0.0) * piles.width
    with topic(label=message("whole_pile")):
        ground = pile_axial.ultimate_resistance(
            soil, piles.method, piles.width, piles.embedded_length, tip, idle_length=idle
        )
        weight = effective_weight(soil, piles)
    with untraced():
        # Soil cement is part of the pile, and no loose plug.
        body = weight if piles.soil_cement else body_weight(piles, piles.length_below_footing)
    return Capacity(ground, body, weight)


def head_rigidity(piles: Piles) -> float:
    """Ap·Ep of the top segment, kN."""
    with untraced():
        return axial_rigidity(segment_section(piles, piles.segments[0]))


def axial_spring(piles: Piles) -> float:
    """Kv of one pile, kN/m."""
    if piles.axial_spring is not None:
        return note("given_axial_spring", "K_v", piles.axial_spring, "kN/m")
    rigidity = note("pile_axial_rigidity", "A_pE_p", head_rigidity(piles), "kN")
    if (column := piles.soil_cement) and piles.pipe:
        modulus = column.modulus
        if modulus is None:
            modulus = pile_axial.soil_cement_modulus(pile_axial.SOIL_CEMENT_RATIO, column.strength)
        area = pi * column.diameter**2 / 4 - rigidity / piles.pipe.modulus
        rigidity = pile_axial.composite_rigidity(rigidity, area, modulus)
    return pile_axial.axial_spring(
        piles.method, piles.width, piles.embedded_length, rigidity, piles.free_length
    )
