"""What the way a pile is installed decides, in the headworks standard and the 2012 highway code.

The two share these tables. Rows that the headworks standard leaves out are the highway code's.
"""

from collections.abc import Callable
from dataclasses import dataclass

from taishin.core.formula import formula
from taishin.core.trace import note, rely_on, untraced, warn
from taishin.inputs.piles import Method
from taishin.inputs.soil import Layer, Soil, SoilClass

SOFT_CLAY_N = 5
"""Below this N-value the cohesion of clay may not be estimated from it."""

GREATEST_DRIVEN_N = 40
MIXED_TIP = {"sand": (150.0, 7500.0), "gravel": (200.0, 10000.0)}
"""qd/N and the greatest qd (kN/m2) of a tip mixed with cement."""


@dataclass(frozen=True)
class Installation:
    """f/N and the greatest f (kN/m2) in sand, f/c and the greatest f in clay, and a = slope·L/D + offset."""

    sand_factor: float
    sand_limit: float
    clay_factor: float
    clay_limit: float
    spring_slope: float
    spring_offset: float
    friction_rule: str = ""
    spring_rule: str = ""


INSTALLATIONS: dict[Method, Installation] = {
    "hammer": Installation(2, 100, 1.0, 150, 0.014, 0.72),
    "vibro": Installation(2, 100, 1.0, 150, 0.017, -0.014),
    "inner-excavation": Installation(2, 100, 0.8, 100, 0.010, 0.36),
    "soil-cement": Installation(10, 200, 1.0, 200, 0.040, 0.15),
    "cast-in-place": Installation(5, 200, 1.0, 150, 0.031, -0.15, "rule_bored_friction"),
    "pre-bored": Installation(5, 150, 1.0, 100, 0.013, 0.53, "rule_bored_friction", "rule_pre_bored_spring"),
}


@formula("f", "kN/m2", "friction_table", factor="f/N", n_value="N", limit="f_max")
def friction_by_blow_count(factor: float, n_value: float, limit: float) -> float:
    """Greatest shaft friction of a layer, from its N-value."""
    return min(factor * n_value, limit)


@formula("f", "kN/m2", "friction_table", factor="f/c", cohesion="c", limit="f_max")
def friction_by_cohesion(factor: float, cohesion: float, limit: float) -> float:
    """Greatest shaft friction of clay, from its measured cohesion."""
    return min(factor * cohesion, limit)


def greatest_friction(layer: Layer, method: Method, *, dragging: bool = False) -> float:
    """f of a layer, kN/m2. Untested soft clay carries nothing, but it does drag a pile down."""
    given = layer.drag_friction if dragging else layer.shaft_friction
    if given is None and dragging and layer.shaft_friction is not None:
        # A small f is the safe choice for bearing, and so says nothing of the drag.
        with untraced():
            estimate = _estimated_friction(layer, method, dragging)
        if layer.shaft_friction >= estimate:
            given = layer.shaft_friction
        else:
            warn("drag_exceeds_friction", given=f"{layer.shaft_friction:g}", used=f"{estimate:g}")
    if given is None:
        return _estimated_friction(layer, method, dragging)
    return note("given_friction", "f", given, "kN/m2")


def _estimated_friction(layer: Layer, method: Method, dragging: bool) -> float:
    table = INSTALLATIONS[method]
    if table.friction_rule:
        rely_on(table.friction_rule)
    if layer.soil != "clay":
        return friction_by_blow_count(table.sand_factor, layer.n_value, table.sand_limit)
    if layer.cohesion:
        return friction_by_cohesion(table.clay_factor, layer.cohesion, table.clay_limit)
    if layer.n_value < SOFT_CLAY_N:
        warn("soft_clay_drag_estimated" if dragging else "soft_clay_friction_ignored", n=f"{layer.n_value:g}")
        if not dragging:
            return 0.0
    return friction_by_blow_count(10 * table.clay_factor, layer.n_value, table.clay_limit)


def layer_at(soil: Soil, depth: float) -> Layer:
    """The layer that a tip at this depth has entered last."""
    parts = zip(soil.layers, soil.lengths_between(0, depth), strict=True)
    return [layer for layer, length in parts if length][-1]


def weakest_tip(soil: Soil, depth: float, embedment: float, resistance: Callable[[Layer], float]) -> float:
    """qd of the weakest layer within the `embedment` (m) that a tip needs: one barely entered gives none."""
    parts = zip(soil.layers, soil.lengths_between(depth - embedment + 1e-6, depth), strict=True)
    layers = [layer for layer, length in parts if length]
    with untraced():
        weakest = min(reversed(layers), key=resistance)
    found = resistance(weakest)
    return found if weakest is layers[-1] else note("weakest_tip_resistance", "q_d", found, "kN/m2")


@formula("N", "", "driven_tip_figure", at_tip="N_1", above_tip="N_2")
def driven_tip_blow_count(at_tip: float, above_tip: float) -> float:
    """Design N-value at the tip of a driven pile."""
    return min((at_tip + above_tip) / 2, GREATEST_DRIVEN_N)


@formula("q_d", "kN/m2", "driven_tip_figure", ratio="q_d/N", n_value="N")
def driven_tip_resistance(ratio: float, n_value: float) -> float:
    """Ultimate tip resistance of a driven pile, with qd/N read from the code's chart."""
    return ratio * n_value


def driven_tip(
    soil: Soil, diameter: float, length: float, ratio: float, n_value: float | None = None
) -> float:
    """qd of a driven pile embedded by `length`: from a design N, or those at its tip and over 4D above it."""
    if n_value is not None:
        return driven_tip_resistance(ratio, min(n_value, GREATEST_DRIVEN_N))
    lengths = soil.lengths_between(length - 4 * diameter, length)
    mean = sum(layer.n_value * part for layer, part in zip(soil.layers, lengths, strict=True)) / sum(lengths)
    return driven_tip_resistance(ratio, driven_tip_blow_count(layer_at(soil, length).n_value, mean))


@formula("q_d", "kN/m2", "mixed_tip_table", factor="q_d/N", n_value="N", limit="q_d,max")
def mixed_tip_resistance(factor: float, n_value: float, limit: float) -> float:
    """Ultimate tip resistance of a soil-cement pile, or of a tip mixed with cement milk."""
    return min(factor * n_value, limit)


def mixed_tip(soil_class: SoilClass, n_value: float) -> float:
    """qd of a cement-mixed tip in sand or gravel; the code gives none in clay."""
    factor, limit = MIXED_TIP.get(soil_class, (0.0, 0.0))
    return mixed_tip_resistance(factor, n_value, limit)
