"""The axial spring of a hammered pile, and what the ground can carry."""

from math import pi, sqrt, tanh

from taishin.codes.pile_installation import layer_at
from taishin.core.errors import InputError
from taishin.core.formula import formula
from taishin.core.trace import note
from taishin.inputs.soil import Layer, Soil

GREATEST_ADHESION = 100.0


@formula("a", "", "note943_eq14", length="L_1", diameter="D")
def load_test_spring_factor(length: float, diameter: float) -> float:
    return 0.014 * length / diameter + 0.78


@formula("γ", "", "note943_eq15", toe_area="A_i", subgrade="k_v", length="L_1", rigidity="A_pE_p")
def toe_stiffness_ratio(toe_area: float, subgrade: float, length: float, rigidity: float) -> float:
    return toe_area * subgrade * length / rigidity


@formula("λ", "", "note943_eq15", slip="C_s", diameter="D", length="L_1", rigidity="A_pE_p")
def shaft_stiffness_ratio(slip: float, diameter: float, length: float, rigidity: float) -> float:
    return length * sqrt(slip * pi * diameter / rigidity)


@formula("a", "", "note943_eq15", toe="γ", shaft="λ")
def soil_test_spring_factor(toe: float, shaft: float) -> float:
    return shaft * (shaft * tanh(shaft) + toe) / (toe * tanh(shaft) + shaft)


@formula("q_d", "kN/m2", "note943_eq19", at_toe="N_1", above_toe="N_2")
def port_sand_toe(at_toe: float, above_toe: float) -> float:
    return 300 * (at_toe + above_toe) / 2


@formula("q_d", "kN/m2", "note943_eq19", cohesion="c_p")
def port_clay_toe(cohesion: float) -> float:
    return 8 * cohesion


@formula("P_u", "kN", "note943_eq19", diameter="D", friction="Σlf")
def port_shaft_resistance(diameter: float, friction: float) -> float:
    return pi * diameter * friction


@formula("R_u", "kN", "note943_eq19", toe="q_d", toe_area="A_p", shaft="P_u")
def port_push_resistance(toe: float, toe_area: float, shaft: float) -> float:
    return toe * toe_area + shaft


@formula("P_c,max", "kN", "note943_eq18", ground="R_u", body="R_PU")
def wharf_push_limit(ground: float, body: float) -> float:
    return min(ground, body)


@formula("P_t,max", "kN", "note943_eq18", ground="P_u", weight="W", body="P_PU")
def wharf_pull_limit(ground: float, weight: float, body: float) -> float:
    return min(ground + weight, body)


def _cohesion(layer: Layer) -> float:
    if layer.cohesion is None:
        raise InputError("the port formula needs the cohesion of clay. Add it, or give both axial limits.")
    return layer.cohesion


def _friction(layer: Layer) -> float:
    if layer.shaft_friction is not None:
        return layer.shaft_friction
    return min(_cohesion(layer), GREATEST_ADHESION) if layer.soil == "clay" else 2 * layer.n_value


def shaft_resistance(soil: Soil, diameter: float, length: float) -> float:
    """The shaft's resistance, kN: 2N in sand and the adhesion in clay, layer by layer, times each D_E."""
    parts = zip(soil.layers, soil.lengths_between(0, length), strict=True)
    friction = sum(part * layer.reduction * _friction(layer) for layer, part in parts if part)
    return port_shaft_resistance(diameter, note("summed_friction", "Σlf", friction, "kN/m", "note943_eq19"))


def toe_resistance(soil: Soil, diameter: float, length: float) -> float:
    """qd, kN/m2. In sand it comes from N at the toe and over four diameters above it."""
    toe = layer_at(soil, length)
    if toe.soil == "clay":
        return port_clay_toe(_cohesion(toe))
    lengths = soil.lengths_between(length - 4 * diameter, length)
    mean = sum(layer.n_value * part for layer, part in zip(soil.layers, lengths, strict=True)) / sum(lengths)
    return port_sand_toe(toe.n_value, mean)
