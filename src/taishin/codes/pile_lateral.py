"""The ground in front of a pile by the highway bridge specifications: its stiffness and its limit."""

from dataclasses import dataclass
from math import cos, sin, sqrt

from scipy.optimize import brentq

from taishin.core.errors import InputError, Problem
from taishin.core.formula import formula
from taishin.core.text import message
from taishin.core.trace import note, rely_on, topic, untraced
from taishin.inputs.soil import Layer, Soil

PLATE_WIDTH = 0.3
TEST_FACTORS = {"spt": 1.0, "plate": 1.0, "borehole": 4.0, "triaxial": 4.0}
"""α without earthquake, by the test that gave E0. An earthquake doubles it."""

SOFT_CLAY_N = 2
SAND_LIMIT_FACTOR = 3.0
USUAL_SPACING = 2.5
"""Diameters. The springs and the group factors presume at least this."""


@formula("E_0", "kN/m2", "highway_iv", n_value="N")
def modulus_by_blow_count(n_value: float) -> float:
    """Deformation modulus of a layer that was not tested otherwise."""
    return 2800 * n_value


def layer_modulus(layer: Layer) -> tuple[float, float]:
    """α without earthquake, and E0 in kN/m2."""
    if TEST_FACTORS[layer.modulus_test] != 1:
        rely_on("rule_test_factor")
    modulus = modulus_by_blow_count(layer.n_value) if layer.modulus is None else layer.modulus
    return TEST_FACTORS[layer.modulus_test], modulus


@formula("k_H", "kN/m3", "highway_iv", factor="α", modulus="E_0", loaded_width="B'")
def subgrade_reaction(factor: float, modulus: float, loaded_width: float) -> float:
    """kH (kN/m3), scaled from the plate test to the pile's `loaded_width` B' (m).

    `modulus` is E0 (kN/m2), and `factor` is α, which depends on its test and on the situation.
    """
    return factor * modulus / PLATE_WIDTH * (loaded_width / PLATE_WIDTH) ** -0.75  # type: ignore[no-any-return]


@formula("β", "1/m", "highway_iv", reaction="k_H", diameter="D", bending_stiffness="EI")
def characteristic_value(reaction: float, diameter: float, bending_stiffness: float) -> float:
    """β (1/m), the inverse of the depth over which a pile's sway dies away.

    `reaction` is kH (kN/m3), `diameter` D (m) and `bending_stiffness` EI (kN·m2).
    """
    return (reaction * diameter / (4 * bending_stiffness)) ** 0.25  # type: ignore[no-any-return]


@formula("B'", "m", "highway_iv", diameter="D", depth="1/β")
def loaded_width(diameter: float, depth: float) -> float:
    """B' (m), the width of the plate that stands for a pile of `diameter` D (m). `depth` is 1/β (m)."""
    return sqrt(diameter * depth)


def iterated_width(soil: Soil, diameter: float, bending_stiffness: float) -> float:
    """B' (m) at which β, from the mean αE0 over the depth 1/β without earthquake, gives that depth again."""
    with untraced():
        moduli = [factor * modulus for factor, modulus in map(layer_modulus, soil.layers)]

    def mean_modulus(depth: float) -> float:
        lengths = soil.lengths_between(0, depth)
        lengths[-1] += depth - sum(lengths)  # the last layer goes on
        return max(sum(m * length for m, length in zip(moduli, lengths, strict=True)), 0.0) / depth

    def beta(depth: float) -> float:
        mean = note("mean_modulus", "αE_0", mean_modulus(depth), "kN/m2")
        reaction = subgrade_reaction(1.0, mean, loaded_width(diameter, depth))
        return characteristic_value(reaction, diameter, bending_stiffness)

    with untraced():
        if beta(1e3) * 1e3 < 1:
            raise InputError([Problem("soil.layers", "have no stiffness. Give an n_value or a modulus.")])
        depth = brentq(lambda depth: beta(depth) * depth - 1, 1e-3, 1e3, xtol=1e-12)
    beta(note("iterated_depth", "1/β", depth, "m"))
    with untraced():
        return loaded_width(diameter, depth)


def layer_reaction(layer: Layer, width: float, seismic: bool) -> float:
    """kH of a layer (kN/m3) for the loaded width B', before any reduction."""
    if layer.subgrade_reaction is not None:
        return given_reaction(2 if seismic else 1, layer.subgrade_reaction)
    factor, modulus = layer_modulus(layer)
    return subgrade_reaction(2 * factor if seismic else factor, modulus, width)


@formula("k_H", "kN/m3", factor="α", reaction="k_H0")
def given_reaction(factor: float, reaction: float) -> float:
    """From the user's kH under normal loads. An earthquake doubles it."""
    return factor * reaction


@formula("k_H'", "kN/m3", factor="c", reduction="D_E", reaction="k_H")
def reduced_reaction(factor: float, reduction: float, reaction: float) -> float:
    """kH after liquefaction, and after any relaxation or group effect c."""
    return factor * reduction * reaction


@formula("k_HE", "kN/m3", "highway_iv", group="η_k", single="α_k", reduction="D_E", reaction="k_H")
def level2_reaction(group: float, single: float, reduction: float, reaction: float) -> float:
    """The first slope of the ground's resistance under the Level 2 earthquake."""
    return group * single * reduction * reaction


@formula("K_EP", "", "highway_iv", friction="φ", wall_friction="δ_E")
def passive_coefficient(friction: float, wall_friction: float) -> float:
    """K_EP, the seismic passive earth pressure coefficient of level ground.

    `friction` φ and `wall_friction` δE are in rad. δE is negative: the highway code takes −φ/6.
    """
    return cos(friction) ** 2 / (
        cos(wall_friction)
        * (1 - sqrt(sin(friction - wall_friction) * sin(friction) / cos(wall_friction))) ** 2
    )


@formula("p_U", "kN/m2", "highway_iv", coefficient="K_EP", overburden="σ'_v", cohesion="c")
def passive_pressure(coefficient: float, overburden: float, cohesion: float) -> float:
    """pU (kN/m2), the seismic passive earth pressure at one depth.

    `coefficient` is K_EP. The effective `overburden` σ'v and the `cohesion` c are in kN/m2.
    """
    return coefficient * overburden + 2 * cohesion * sqrt(coefficient)


def layer_passive_coefficient(layer: Layer) -> float:
    """K_EP as given, or with δE = -φ/6."""
    if layer.passive_coefficient is not None:
        return note("passive_coefficient", "K_EP", layer.passive_coefficient)
    friction = layer.friction_angle or 0.0
    return passive_coefficient(friction, -friction / 6)


@formula("η_pα_p", "", "highway_iv", spacing="s", diameter="D")
def sand_limit_factor(spacing: float, diameter: float) -> float:
    """For the leading row in sand; s is the spacing across the load."""
    return min(spacing / diameter, SAND_LIMIT_FACTOR)


def limit_factor(layer: Layer, diameter: float, spacing: float | None, soft_clay: bool = True) -> float:
    """ηp·αp of the leading row. `spacing` is across the load, and None where a row is one pile.

    `soft_clay` is the highway code's lower factor for N ≤ 2, which the headworks standard lacks.
    """
    if layer.soil != "clay" and spacing is not None:
        return sand_limit_factor(spacing, diameter)
    soft = soft_clay and layer.n_value <= SOFT_CLAY_N
    factor = SAND_LIMIT_FACTOR if layer.soil != "clay" else 1.0 if soft else 1.5
    return note("limit_factor", "η_pα_p", factor, "", "highway_iv" if soft_clay else "headworks_level2")


@formula("p_HU", "kN/m2", "highway_iv", factor="η_pα_p", reduction="D_E", pressure="p_U")
def reaction_limit(factor: float, reduction: float, pressure: float) -> float:
    """The most that the ground in front of the leading row gives."""
    return factor * reduction * pressure


@dataclass(frozen=True)
class Bed:
    """One layer as a pile meets it. Pairs are at its top and bottom, and vary linearly between.

    `stiffness` is k_HE (kN/m3); `passive` is p_U and `limits` is p_HU of the leading row (kN/m2). The rows
    behind have `trailing_share` of that limit.
    """

    depths: tuple[float, float]
    stiffness: float
    passive: tuple[float, float]
    limits: tuple[float, float]
    trailing_share: float


def level2_beds(
    soil: Soil,
    diameter: float,
    length: float,
    width: float,
    spacing: float | None,
    single: float = 1.5,
    soft_clay: bool = True,
    closeness: float = 1.0,
) -> list[Bed]:
    """The layers down to `length`, for the loaded width B' = `width` and αk = `single`.

    `closeness` reduces ηk for piles closer than it presumes.
    """
    beds = []
    for number, (layer, top) in enumerate(zip(soil.layers, soil.boundaries, strict=False), 1):
        if top > length - 1e-9:
            break
        depths = top, min(top + layer.thickness, length)
        label = message("layer_number", number=number)
        with topic("lateral_stiffness", label):
            reaction = layer_reaction(layer, width, True)
            stiffness = level2_reaction(2 / 3 * closeness, single, layer.reduction, reaction)
        with topic("lateral_limit", label):
            coefficient, factor = (
                layer_passive_coefficient(layer),
                limit_factor(layer, diameter, spacing, soft_clay),
            )
        passive, limits = [], []
        for depth in depths:
            with topic("lateral_limit", message("layer_at_depth", number=number, depth=f"{depth:.3f}")):
                passive.append(passive_pressure(coefficient, soil.overburden(depth), layer.cohesion or 0.0))
                limits.append(reaction_limit(factor, layer.reduction, passive[-1]))
        share = 1.0 if layer.soil == "clay" else 0.5
        beds.append(Bed(depths, stiffness, (passive[0], passive[1]), (limits[0], limits[1]), share))
    return beds
