"""kH and p_max of each layer beside a wharf pile: given, by the port standard or by the highway method."""

from collections.abc import Sequence
from itertools import pairwise
from math import cos, sin, sqrt
from typing import NamedTuple

from taishin.core.errors import InputError
from taishin.core.formula import formula
from taishin.core.text import message
from taishin.core.trace import topic
from taishin.inputs.soil import Soil
from taishin.inputs.wharf import WharfLayer, WharfSoil


class SpringBand(NamedTuple):
    """One layer between two depths, m: its kH, kN/m3, and its p_max at the top and the bottom, kN/m2."""

    layer: int
    top: float
    bottom: float
    subgrade_reaction: float
    top_pressure: float
    bottom_pressure: float

    def limit_pressure(self, depth: float) -> float:
        share = min(max((depth - self.top) / (self.bottom - self.top), 0.0), 1.0)
        return self.top_pressure + share * (self.bottom_pressure - self.top_pressure)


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


def _passive(phi: float, delta: float) -> float:
    return cos(phi) ** 2 / (cos(delta) * (1 - sqrt(sin(phi - delta) * sin(phi) / cos(delta))) ** 2)


def characteristic_length(bands: Sequence[SpringBand], diameter: float, bending_stiffness: float) -> float:
    """1/β, m, with kH averaged over that depth."""
    from scipy.optimize import brentq

    def excess(depth: float) -> float:
        summed = sum(band.subgrade_reaction * max(min(band.bottom, depth) - band.top, 0.0) for band in bands)
        return summed * diameter * depth**3 - 4 * bending_stiffness

    return float(brentq(excess, 0.0, 1e4))


def _pressures(soil: WharfSoil, profile: Soil, layer: WharfLayer, depths: tuple[float, float]) -> list[float]:
    """p_max at the top and the bottom of a layer."""
    if layer.limit_pressure is not None:
        bottom = layer.limit_pressure_bottom
        return [layer.limit_pressure, layer.limit_pressure if bottom is None else bottom]
    friction = layer.friction_angle or 0.0
    wall = soil.wall_friction
    if wall is None:
        wall = -friction / 6 if soil.method == "highway" else 0.0
    passive = layer.passive_coefficient or _passive(friction, max(wall, -friction))
    factor = layer.passive_factor or (3.0 if layer.soil != "clay" else 1.5 if layer.n_value > 2 else 1.0)
    return [
        wharf_limit_pressure(
            factor, passive, profile.overburden(depth), soil.surcharge, layer.cohesion or 0.0
        )
        for depth in depths
    ]


def spring_bands(
    soil: WharfSoil,
    cut: float,
    diameter: float,
    bending_stiffness: float,
    seismic_factor: float | None,
    pile: int,
) -> list[SpringBand]:
    """The layers below the depth `cut` of a profile, with depths and overburden counted from there."""
    profile, layers = soil.below(cut)
    if soil.method == "highway":
        raise InputError("The highway method is not available.")
    reactions = [0.0] * len(layers)
    factor = soil.stiffness_factor or (1.5 if soil.method == "highway" else 1.0)
    bands = []
    for (number, layer), depths, reaction in zip(
        layers.items(), pairwise(profile.boundaries), reactions, strict=True
    ):
        with topic(label=message("wharf_pile_layer", pile=pile, number=number)):
            if layer.subgrade_reaction is not None:
                reaction = layer.subgrade_reaction
            elif soil.method == "port":
                reaction = port_subgrade_reaction(layer.n_value)
            if (factor, layer.reduction) != (1, 1):
                reaction = wharf_factored_reaction(factor, layer.reduction, reaction)
            pressures = _pressures(soil, profile, layer, depths)
            if (soil.strength_factor, layer.reduction) != (1, 1):
                pressures = [
                    wharf_factored_pressure(soil.strength_factor, layer.reduction, p) for p in pressures
                ]
        bands.append(SpringBand(number, *depths, reaction, *pressures))
    return bands
