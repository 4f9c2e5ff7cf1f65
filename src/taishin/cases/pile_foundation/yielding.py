"""The foundation's yield point, whether it may yield, and the ductility that is asked of it."""

from dataclasses import dataclass

from taishin.builders.pile_group import DEAD, add_push_beyond_yield
from taishin.cases.pile_foundation.design import GroupDesign
from taishin.cases.pile_foundation.history import History
from taishin.codes.highway_2025 import loads
from taishin.codes.pile_ductility import response_ductility, second_stiffness_ratio
from taishin.core.trace import citing, note, rely_on, topic, warn
from taishin.engine import Model

ORDINARY_BARS = 345e3 * (1 + 1e-9)
"""σsy of SD345, kN/m2."""


@dataclass(frozen=True)
class Yielding:
    """The foundation's yield point, the ductility asked of it, and how much `further` that moves it.

    `allowed` is None where the inputs do not say whether it may yield. The ductility follows from the
    coefficient k_hF = `demand` and r = `stiffness_ratio`.
    """

    coefficient: float
    force: float
    displacement: float
    allowed: bool | None
    ductility: float
    further: float
    demand: float
    stiffness_ratio: float


def _may_yield(design: GroupDesign) -> bool | None:
    level2, shaking = design.level2, design.shaking
    if level2.rules.ductility_allowed is not None:
        return level2.rules.ductility_allowed
    if design.code != "headworks":
        rely_on("rule_yield_allowed")
    if design.liquefies:
        return True
    if shaking.pier_strength is None or shaking.required_coefficient is None:
        return None
    weight = shaking.equivalent_weight or loads.pier_equivalent_weight(
        design.dead_load_factor, design.axis.superstructure_weight, level2.pier_weight
    )
    ample = loads.ample_pier_strength(shaking.required_coefficient, level2.zone_factor, weight)
    return note("pier_lateral_strength", "P", shaking.pier_strength, "kN") >= ample


def ductility_limit(design: GroupDesign) -> float:
    """μ_FL, as given or by the code."""
    piles, given, limit, rule = design.piles, design.level2.ductility_limit, 4.0, ""
    if design.code != "headworks":
        if piles.type == "cast-in-place" and piles.steel and piles.steel.yield_strength > ORDINARY_BARS:
            limit, rule = 2.0, "rule_high_grade_ductility"
        elif any(row.batter for row in design.rows):
            limit, rule = 3.0, "rule_batter_ductility"
    if given is None and rule:
        rely_on(rule)
    elif given and given > limit:
        warn("ductility_limit_raised", given=f"{given:g}", limit=f"{limit:g}")
    return given or limit


def pushed_on(history: History, model: Model, distance: float) -> History:
    """Solve again, with a stage that moves the inertia point `distance` beyond the yield of `history`."""
    force, moment = history.design.loading.inertia(history.curve["load_parameter"][-1]).tolist()
    add_push_beyond_yield(model, force, moment, distance)
    return History(history.design, model.solve())


def _stiffness_ratio(history: History, model: Model, coefficient: float, moved: float) -> float:
    """r: as given, or where bearing governs the secant from yield to the ductility limit."""
    design, rules = history.design, history.design.level2.rules
    if rules.stiffness_ratio is not None:
        return note("stiffness_ratio", "r", rules.stiffness_ratio)
    plunged = any(name.startswith("pile_plunges") for name in history.response.marks)
    if not (rules.second_stiffness and plunged and (limit := ductility_limit(design)) > 1):
        return 0.0
    far = pushed_on(history, model, (limit - 1) * moved)
    model.stages.pop()
    if far.response.failure or "collapse" in far.response.marks:
        warn("second_stiffness_not_found")
        return 0.0
    return second_stiffness_ratio(float(far.curve["seismic_coefficient"][-1]), coefficient, limit)


def find_yielding(history: History, model: Model) -> Yielding | None:
    design, step = history.design, history.yield_step
    if step is None or history.response.stages[step] == DEAD:
        return None
    at_yield = {key: float(values[step]) for key, values in history.curve.items()}
    with topic("foundation_ductility"):
        with citing(design.clause):
            allowed = _may_yield(design)
        coefficient = note("yield_coefficient", "k_hyF", at_yield["seismic_coefficient"], "", "from_pushover")
        moved = at_yield["inertia_point_displacement"] - history.dead_displacement
        note("foundation_yield_displacement", "δ_Fy", moved, "m", "from_pushover")
        # The headworks standard takes the greater demand of the two types of motion.
        shakings = design.axis.shakings.values() if design.code == "headworks" else [design.shaking]
        ratio = _stiffness_ratio(history, model, coefficient, moved)
        with citing(design.clause):
            strongest = max(shaking.seismic_coefficient for shaking in shakings)
            demand = loads.foundation_coefficient(design.level2.damping_factor, strongest)
            ductility = response_ductility(demand, coefficient, ratio)
            further = loads.foundation_response_displacement(ductility, moved) - moved
    point = coefficient, at_yield["horizontal_force"], moved
    return Yielding(*point, allowed, max(ductility, 1.0), further, demand, ratio)
