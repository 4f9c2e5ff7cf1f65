"""One Level 2 load case: push, find the state that the code checks, and check it."""

from dataclasses import dataclass, replace
from typing import Any

from taishin.builders.pile_group import BEYOND_YIELD, DEAD, add_push_beyond_yield, find_yield_only
from taishin.cases.pile_foundation.design import Design
from taishin.cases.pile_foundation.history import History
from taishin.checks.pile_group import CLAUSE, check_bearing, check_group_shear, check_rows_stay_elastic
from taishin.codes.highway_2025 import loads
from taishin.codes.highway_2025.shear import TABULATED_STRENGTH, TABULATED_STRESSES, ShearStresses
from taishin.codes.pile_ductility import response_ductility
from taishin.core.check import Check, Verdict
from taishin.core.result import LoadCaseResult
from taishin.core.text import message
from taishin.core.trace import citing, note, rely_on, topic, warn
from taishin.engine import Model
from taishin.materials.rc_pile import segment_section


@dataclass(frozen=True)
class Yielding:
    """The foundation's yield point, the ductility asked of it, and how much `further` that moves it.

    `allowed` is None where the inputs do not say whether it may yield.
    """

    coefficient: float
    force: float
    displacement: float
    allowed: bool | None
    ductility: float
    further: float


def _may_yield(design: Design) -> bool | None:
    level2, shaking = design.level2, design.shaking
    if level2.rules.ductility_allowed is not None:
        return level2.rules.ductility_allowed
    rely_on("rule_yield_allowed")
    if design.liquefies:
        return True
    if shaking.pier_strength is None or shaking.required_coefficient is None:
        return None
    weight = shaking.equivalent_weight or loads.pier_equivalent_weight(
        level2.dead_load_factor, design.axis.superstructure_weight, level2.pier_weight
    )
    ample = loads.ample_pier_strength(shaking.required_coefficient, level2.zone_factor, weight)
    return note("pier_lateral_strength", "P", shaking.pier_strength, "kN") >= ample


def _yielding(history: History) -> Yielding | None:
    design, step = history.design, history.yield_step
    if step is None or history.response.stages[step] == DEAD:
        return None
    at_yield = {key: float(values[step]) for key, values in history.curve.items()}
    with topic("foundation_ductility"):
        allowed = _may_yield(design)
        coefficient = note("yield_coefficient", "k_hyF", at_yield["seismic_coefficient"], "", "from_pushover")
        moved = at_yield["inertia_point_displacement"] - history.dead_displacement
        note("foundation_yield_displacement", "δ_Fy", moved, "m", "from_pushover")
        demand = loads.foundation_coefficient(
            design.level2.damping_factor, design.shaking.seismic_coefficient
        )
        with citing(CLAUSE):
            ductility = response_ductility(demand, coefficient)
        further = loads.foundation_response_displacement(ductility, moved) - moved
    return Yielding(coefficient, at_yield["horizontal_force"], moved, allowed, max(ductility, 1.0), further)


def _strength_checks(history: History, yielding: Yielding | None) -> list[Check]:
    design, last = history.design, {key: values[-1] for key, values in history.curve.items()}
    level2, design_force = design.level2, float(design.loading.inertia(1.0)[0])
    collapsed = "collapse" in history.response.marks
    if history.response.stages[-1] == DEAD and (collapsed or history.yield_step is not None):
        return [
            Check("dead_load_capacity", design.loading.vertical_force, last["vertical_force"], "kN", CLAUSE)
        ]
    if yielding is None and collapsed:
        remark = message("foundation_collapses")
        return [
            Check("foundation_strength", design_force, last["horizontal_force"], "kN", CLAUSE, "", remark)
        ]
    if yielding is None:
        if abs(last["footing_rotation"]) > level2.rotation_limit:
            warn("rotates_without_yield", rotation=f"{abs(last['footing_rotation']):.4f}")
        checks = [check_rows_stay_elastic(history.end_moments, history.yield_moments)]
        if level2.rules.bearing_yields:
            checks.append(check_bearing(history.forces[:, 0, 0], design.axial.push_limit))
        return checks
    if yielding.allowed is False:
        remark = message("yield_not_allowed")
        return [Check("foundation_strength", design_force, yielding.force, "kN", CLAUSE, "", remark)]
    checks = [
        Check("ductility", yielding.ductility, level2.ductility_limit, "", CLAUSE),
        Check("footing_rotation", abs(last["footing_rotation"]), level2.rotation_limit, "rad", CLAUSE),
    ]
    if collapsed:
        checks[1] = replace(checks[1], remark=message("foundation_collapses"), at_best=Verdict.NG)
    if yielding.allowed is None:
        checks.append(
            Check("pier_lateral_strength", None, None, "kN", CLAUSE, "", message("pier_strength_needed"))
        )
    return checks


def _shear_checks(history: History) -> list[Check]:
    design = history.design
    piles, level2, top = design.piles, design.level2, design.piles.segments[0]
    given = level2.concrete_shear_stress, level2.greatest_concrete_shear_stress, level2.crushing_shear_stress
    if None in given and piles.concrete.strength > TABULATED_STRENGTH * (1 + 1e-9):
        warn("shear_stresses_of_weaker_concrete")
    stresses = ShearStresses(*(own or code for own, code in zip(given, TABULATED_STRESSES, strict=True)))
    with topic("group_shear"):
        return check_group_shear(
            history.curve["horizontal_force"][-1],
            piles.layout.pile_count,
            segment_section(piles, top),
            top.hoops,
            piles.steel.hoop_strength,
            design.dead_axial_force,
            design.skeletons[True][0].ultimate_moment,
            stresses,
        )


def _fine_mesh(history: History, yielding: Yielding | None) -> dict[str, float | None]:
    """How far a fine mesh moves the yield load. The mesh matters only once a pile has yielded."""
    design, length = history.design, history.design.level2.fine_element_length
    force = shift = None
    if length < design.level2.element_length and any(
        e.startswith("pile_yields") for e in history.response.marks
    ):
        model = design.model(design.meshed(length))
        find_yield_only(model)
        fine = History(design, model.solve())
        if fine.response.failure:
            warn("fine_mesh_failed", length=f"{length:g}")
        elif fine.yield_step is not None:
            force = float(fine.curve["horizontal_force"][fine.yield_step])
            if yielding:
                shift = force / yielding.force - 1
            else:
                warn("fine_mesh_yields", length=f"{length:g}", force=f"{force:.0f}")
    return {"fine_mesh_yield_force": force, "fine_mesh_shift": shift}


def _warn_of_events(history: History) -> None:
    reached = {name.partition(" ")[0] for name in history.response.marks}
    if "pile_ultimate" in reached:
        warn("pile_past_ultimate")
    if "pile_plunges" in reached:
        rely_on("rule_bearing_yield")


def solve_pushover(design: Design, model: Model) -> LoadCaseResult:
    """Solve in this process. Where the ductility is over 1, the model gains a stage and is solved again."""
    model.stages = [stage for stage in model.stages if stage.analysis.name != BEYOND_YIELD]
    history = History(design, model.solve())
    if not len(history.response):
        return LoadCaseResult(failure=history.response.failure, retries=history.response.retries)
    yielding = None if history.response.failure else _yielding(history)
    state = "at_design_load" if history.yield_step is None else "at_foundation_yield"
    if yielding and yielding.allowed is not False and yielding.further > 1e-9:
        rely_on("rule_push_beyond_yield")
        force, moment = design.loading.inertia(history.curve["load_parameter"][-1]).tolist()
        add_push_beyond_yield(model, force, moment, yielding.further)
        history, state = History(design, model.solve()), "at_response_displacement"
    response, tables = history.response, history.tables()
    if response.failure or "collapse" in response.marks:
        state = "at_last_converged_step" if response.failure else "at_collapse"
    _warn_of_events(history)
    rows = tables["rows"]
    values: dict[str, Any] = {
        "state": state,
        **{key: column[-1] for key, column in history.curve.items() if key != "load_parameter"},
        "axial_forces": rows["axial_force"].tolist(),
        "max_moments": rows["max_pile_moment"].tolist(),
        "yield_coefficient": yielding and yielding.coefficient,
        "foundation_yield_force": yielding and yielding.force,
        "foundation_yield_displacement": yielding and yielding.displacement,
        "ductility": yielding and yielding.ductility,
        "push_limit": design.axial.push_limit,
        "pull_limit": design.axial.pull_limit,
        "level2_axial_spring": design.axial.stiffness,
    }
    checks = [*_strength_checks(history, yielding), *_shear_checks(history)]
    values |= _fine_mesh(history, yielding)
    return LoadCaseResult(
        values=values,
        check_list=checks,
        tables=tables,
        recorded=response.tables,
        retries=response.retries,
        failure=response.failure,
    )
