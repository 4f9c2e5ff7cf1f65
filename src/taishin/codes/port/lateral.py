"""kH and p_max of each layer beside a wharf pile: given, by the port standard or by the highway method."""

from collections.abc import Collection
from itertools import pairwise
from math import sqrt

from scipy.optimize import brentq

from taishin.codes import pile_lateral as highway
from taishin.codes.pile_lateral import Bed
from taishin.core.formula import formula
from taishin.core.text import message
from taishin.core.trace import rely_on, topic
from taishin.inputs.soil import Soil
from taishin.inputs.wharf import WharfLayer, WharfSoil


@formula("k_H", "kN/m3", "note943_eq7", n_value="N")
def port_subgrade_reaction(n_value: float) -> float:
    """1.5 N in N/cm3."""
    return 1500 * n_value


@formula(
    "p_max",
    "kN/m2",
    "note943_eq5",
    factor="α_p",
    passive="K_p",
    overburden="Σγh",
    surcharge="q",
    cohesion="c",
)
def wharf_limit_pressure(
    factor: float, passive: float, overburden: float, surcharge: float, cohesion: float
) -> float:
    return factor * (passive * (overburden + surcharge) + 2 * cohesion * sqrt(passive))


@formula("k_H", "kN/m3", factor="α_k", reduction="D_E", reaction="k_H")
def wharf_factored_reaction(factor: float, reduction: float, reaction: float) -> float:
    return factor * reduction * reaction


@formula("p_max", "kN/m2", factor="η_p", reduction="D_E", pressure="p_max")
def wharf_factored_pressure(factor: float, reduction: float, pressure: float) -> float:
    return factor * reduction * pressure


def characteristic_length(beds: Collection[Bed], diameter: float, bending_stiffness: float) -> float:
    """1/β, m, with the springs' kH averaged over that depth."""

    def excess(depth: float) -> float:
        summed = sum(bed.stiffness * max(min(bed.depths[1], depth) - bed.depths[0], 0.0) for bed in beds)
        return summed * diameter * depth**3 - 4 * bending_stiffness

    return float(brentq(excess, 0.0, 1e5))


def _reaction(soil: WharfSoil, layer: WharfLayer, width: float, seismic_factor: float | None) -> float:
    """kH before its multipliers. `width` is the highway method's loaded width."""
    if layer.subgrade_reaction is not None:
        return layer.subgrade_reaction
    if soil.method == "port":
        return port_subgrade_reaction(layer.n_value)
    if seismic_factor is None:
        rely_on("rule_wharf_seismic_modulus")
    factor, modulus = highway.layer_modulus(layer)
    return highway.subgrade_reaction((seismic_factor or 2.0) * factor, modulus, width)


def _pressures(soil: WharfSoil, profile: Soil, layer: WharfLayer, depths: tuple[float, float]) -> list[float]:
    """p_max at the top and the bottom of a layer, before its multipliers."""
    if layer.limit_pressure is not None:
        bottom = layer.limit_pressure_bottom
        return [layer.limit_pressure, layer.limit_pressure if bottom is None else bottom]
    friction, wall = layer.friction_angle or 0.0, soil.wall_friction
    if layer.passive_coefficient or (wall is None and soil.method == "highway"):
        passive = highway.layer_passive_coefficient(layer)
    else:
        # No more friction acts on the pile than within the soil.
        passive = highway.passive_coefficient(friction, max(wall or 0.0, -friction))
    factor = layer.passive_factor or highway.limit_factor(layer, 0.0, None)
    return [
        wharf_limit_pressure(
            factor, passive, profile.overburden(depth), soil.surcharge, layer.cohesion or 0.0
        )
        for depth in depths
    ]


def wharf_beds(
    soil: WharfSoil,
    cut: float,
    reach: float,
    diameter: float,
    bending_stiffness: float,
    seismic_factor: float | None,
    pile: int,
) -> dict[int, Bed]:
    """The layers that a pile meets, by their numbers.

    Its springs start at the depth `cut` of the profile and go on for `reach`. Depths and overburden count
    from where they start.
    """
    profile, layers = soil.below(cut)
    width = 0.0
    if soil.method == "highway" and any(layer.subgrade_reaction is None for layer in layers.values()):
        width = highway.iterated_width(profile, diameter, bending_stiffness)
    factor = soil.stiffness_factor or (1.5 if soil.method == "highway" else 1.0)
    beds = {}
    for (number, layer), depths in zip(layers.items(), pairwise(profile.boundaries), strict=True):
        if depths[0] > reach - 1e-6:
            break
        with topic(label=message("wharf_pile_layer", pile=pile, number=number)):
            reaction = _reaction(soil, layer, width, seismic_factor)
            if (factor, layer.reduction) != (1, 1):
                reaction = wharf_factored_reaction(factor, layer.reduction, reaction)
            top, bottom = limits = _pressures(soil, profile, layer, depths)
            if (soil.strength_factor, layer.reduction) != (1, 1):
                limits = [wharf_factored_pressure(soil.strength_factor, layer.reduction, p) for p in limits]
        beds[number] = Bed(depths, reaction, (top, bottom), (limits[0], limits[1]), 1.0)
    return beds
