"""Axial capacity and stiffness of one pile by allowable-stress design (headworks 18.7.4; highway 2012)."""

from dataclasses import dataclass
from math import pi

from taishin.codes.pile_installation import INSTALLATIONS, greatest_friction
from taishin.core.errors import InputError, Problem
from taishin.core.formula import formula
from taishin.core.text import message
from taishin.core.trace import note, rely_on, topic, warn
from taishin.inputs.piles import Method
from taishin.inputs.soil import Soil

PUSH_SAFETY = {
    "end-bearing": {"normal": 3.0, "level1": 2.0},
    "friction": {"normal": 4.0, "level1": 3.0},
}
PULL_SAFETY = {"normal": 6.0, "level1": 3.0}
SHORTEST_TESTED = 10
"""L/D below which the formula for Kv is an extrapolation."""
SOIL_CEMENT_RATIO = 500.0
"""Esc/qu, as the headworks standard prints it and a sample to the 2012 highway code has it."""


@formula("R_u", "kN", "ultimate_push_clause", tip_resistance="q_d", diameter="D", friction="Σlf")
def ultimate_push_resistance(tip_resistance: float, diameter: float, friction: float) -> float:
    """What the ground can carry in compression."""
    return tip_resistance * pi * diameter**2 / 4 + pi * diameter * friction


@formula("P_u", "kN", "allowable_pull_clause", diameter="D", friction="Σlf")
def ultimate_pull_resistance(diameter: float, friction: float) -> float:
    """What the ground can carry in tension."""
    return pi * diameter * friction


@formula("W_s", "kN", "allowable_push_clause", diameter="D", column="Σγ'l")
def displaced_soil_weight(diameter: float, column: float) -> float:
    """Effective weight of the soil that the pile replaces."""
    return pi * diameter**2 / 4 * column


@formula(
    "R_a", "kN", "allowable_push_clause", ultimate="R_u", displaced="W_s", weight="W", safety="n", trust="γ"
)
def allowable_push(
    ultimate: float, displaced: float, weight: float, safety: float, trust: float = 1.0
) -> float:
    """Allowable compression at the head. γ corrects the safety factor for how Ru was found."""
    return trust / safety * (ultimate - displaced) + displaced - weight


@formula("R_a", "kN", "light_pile_clause", ultimate="R_u", safety="n", trust="γ")
def allowable_push_of_light_pile(ultimate: float, safety: float, trust: float = 1.0) -> float:
    """Allowable compression at the head of a pile whose own weight is small."""
    return trust / safety * ultimate


@formula("P_a", "kN", "allowable_pull_clause", ultimate="P_u", weight="W", safety="n")
def allowable_pull(ultimate: float, weight: float, safety: float) -> float:
    """Allowable tension at the head."""
    return ultimate / safety + weight


def soil_column(soil: Soil, top: float, bottom: float) -> float:
    """Σγ'·l between two depths, kN/m2."""
    return soil.overburden(bottom) - soil.overburden(top)


def friction_sum(soil: Soil, method: Method, top: float, bottom: float, *, dragging: bool = False) -> float:
    """Σl·f between two depths, kN/m, with each layer's f multiplied by its `reduction`."""
    total = 0.0
    for number, (layer, length) in enumerate(
        zip(soil.layers, soil.lengths_between(top, bottom), strict=True), 1
    ):
        if length:
            with topic(label=message("layer_number", number=number)):
                friction = greatest_friction(layer, method, dragging=dragging)
                if layer.reduction < 1:
                    friction = liquefied_friction(layer.reduction, friction)
                note("friction_length", "l", length, "m")
            total += length * friction
    return note("summed_friction", "Σlf", total, "kN/m")


@formula("f", "kN/m2", reduction="D_E", friction="f")
def liquefied_friction(reduction: float, friction: float) -> float:
    """Shaft friction of a layer that liquefies."""
    return reduction * friction


@formula("q_d", "kN/m2", reduction="D_E", resistance="q_d")
def liquefied_tip(reduction: float, resistance: float) -> float:
    """Tip resistance in a layer that liquefies."""
    return reduction * resistance


@formula("W", "kN", "allowable_push_clause", body="W_p", area="A_in", column="Σγ'l")
def pile_weight_with_soil(body: float, area: float, column: float) -> float:
    """Effective weight of the pile and of the soil in it."""
    return body + area * column


@dataclass(frozen=True)
class Resistance:
    """The ground's ultimate push Ru and pull Pu, and the displaced soil's weight Ws, in kN."""

    push: float
    pull: float
    displaced: float


def ultimate_resistance(
    soil: Soil,
    method: Method,
    diameter: float,
    length: float,
    tip_resistance: float,
    *,
    idle_length: float = 0.0,
) -> Resistance:
    """Ru, Pu and Ws of a pile embedded by `length`, whose tip has qd = `tip_resistance` (kN/m2).

    `idle_length` is the length above the tip whose friction does not count in compression.
    """
    whole = friction_sum(soil, method, 0.0, length)
    pushed = friction_sum(soil, method, 0.0, length - idle_length) if idle_length else whole
    return Resistance(
        ultimate_push_resistance(tip_resistance, diameter, pushed),
        ultimate_pull_resistance(diameter, whole),
        displaced_soil_weight(diameter, soil_column(soil, 0.0, length)),
    )


@formula("N", "kN", "", "rule_force_at_depth", head="P_N", friction="R_f", weight="W'")
def push_at_depth(head: float, friction: float, weight: float) -> float:
    """The compression that the friction above a depth leaves in the pile."""
    return max(head + weight - friction, 0)


@formula("T", "kN", "", "rule_force_at_depth", head="P_T", friction="R_f", weight="W'")
def pull_at_depth(head: float, friction: float, weight: float) -> float:
    """The tension that is left likewise."""
    return max(head - weight - friction, 0)


@formula("T_u", "kN", "", "rule_bars_break", strength="σ_su", area="A_s")
def bars_breaking_force(strength: float, area: float) -> float:
    return strength * area


@formula("R_nf", "kN", "drag_capacity_clause", diameter="D", friction="Σlf")
def negative_friction_force(diameter: float, friction: float) -> float:
    """The drag of the settling ground above the neutral point."""
    return pi * diameter * friction


@formula("R_a'", "kN", "drag_capacity_clause", ultimate="R_u'", displaced="W_s'", drag="R_nf", weight="W")
def allowable_push_under_drag(ultimate: float, displaced: float, drag: float, weight: float) -> float:
    """Allowable dead load at the head. Ru' and Ws' are those below the neutral point."""
    return (ultimate - displaced) / 1.5 + displaced - (drag + weight)


@formula("P", "kN", "drag_body_clause", dead_load="P_0", drag="R_nf", weight="W'")
def force_at_neutral_point(dead_load: float, drag: float, weight: float) -> float:
    """The factored force that the pile's body must carry. W' is the pile above the neutral point."""
    return 1.2 * (dead_load + drag + weight)


@formula("P_y", "kN", "drag_body_clause", strength="σ_y", area="A_p")
def drag_body_limit(strength: float, area: float) -> float:
    """What the pile's body carries."""
    return strength * area


@formula("δ", "m", dead_load="P_0", drag="R_nf", spring="K_v")
def settlement_under_drag(dead_load: float, drag: float, spring: float) -> float:
    """Elastic settlement, with the drag taken at the head. The standard gives it no formula or limit."""
    return (dead_load + drag) / spring


@formula("a", "", "axial_spring_factor_clause", slope="a_1", offset="a_0", length="L", diameter="D")
def axial_spring_factor(slope: float, offset: float, length: float, diameter: float) -> float:
    """The factor that load tests gave for each way of installing a pile."""
    return slope * length / diameter + offset


@formula("K_v", "kN/m", "axial_spring_clause", factor="a", axial_rigidity="A_pE_p", length="L")
def embedded_axial_spring(factor: float, axial_rigidity: float, length: float) -> float:
    """Axial spring at the ground surface, the same in push and pull and at every load level."""
    return factor * axial_rigidity / length


@formula("K_v", "kN/m", embedded="K_v0", axial_rigidity="A_pE_p", free_length="h")
def axial_spring_with_free_length(embedded: float, axial_rigidity: float, free_length: float) -> float:
    """Axial spring at the head: the embedded pile and its free length in series."""
    return 1 / (1 / embedded + free_length / axial_rigidity)


@formula("E_sc", "kN/m2", "soil_cement_clause", ratio="E_sc/q_u", strength="q_u")
def soil_cement_modulus(ratio: float, strength: float) -> float:
    """Deformation modulus of soil cement."""
    return ratio * strength


@formula("A_pE_p", "kN", "soil_cement_clause", pipe="A_spE_sp", area="A_sc", modulus="E_sc")
def composite_rigidity(pipe: float, area: float, modulus: float) -> float:
    """EA of a pipe in its column of soil cement."""
    return pipe + area * modulus


def axial_spring(
    method: Method, diameter: float, length: float, axial_rigidity: float, free_length: float = 0.0
) -> float:
    """Kv (kN/m) of a pile with EA = `axial_rigidity` (kN), embedded by `length`."""
    table = INSTALLATIONS[method]
    if table.spring_rule:
        rely_on(table.spring_rule)
    factor = axial_spring_factor(table.spring_slope, table.spring_offset, length, diameter)
    if factor <= 0:
        fault = f"is missing. At L/D = {length / diameter:.3g} the pile is too short for the code's Kv."
        raise InputError([Problem("piles.axial_spring", fault)])
    if length < SHORTEST_TESTED * diameter:
        warn("short_for_axial_spring", ratio=f"{length / diameter:.1f}")
    spring = embedded_axial_spring(factor, axial_rigidity, length)
    return axial_spring_with_free_length(spring, axial_rigidity, free_length) if free_length else spring
