"""One Level 2 load case: push, find the state that the code checks, and check it."""

from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from taishin.builders.pile_group import BEYOND_YIELD, DEAD, add_push_beyond_yield, find_yield_only
from taishin.cases.pile_foundation.curves import fiber_table
from taishin.cases.pile_foundation.design import Design
from taishin.cases.pile_foundation.history import History
from taishin.checks.pile_group import (
    check_group_shear,
    check_pile_bearing,
    check_rows_stay_elastic,
    check_shear_capacity,
)
from taishin.codes.highway_2025 import loads
from taishin.codes.highway_2025.shear import TABULATED_STRENGTH, TABULATED_STRESSES, ShearStresses
from taishin.codes.pile_ductility import response_ductility, second_stiffness_ratio
from taishin.codes.pile_shear import PRESTRESSED_SHEAR_STRENGTH
from taishin.core.check import Check, Verdict
from taishin.core.result import LoadCaseResult
from taishin.core.text import message
from taishin.core.trace import citing, note, rely_on, topic, untraced, warn
from taishin.engine import Model
from taishin.materials.pile_body import hoop_steel, segment_section
from taishin.materials.pile_section import ConcreteSection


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


def _ductility_limit(design: Design) -> float:
    if design.level2.ductility_limit is not None:
        return design.level2.ductility_limit
    if design.code != "headworks" and any(row.batter for row in design.rows):
        rely_on("rule_batter_ductility")
        return 3.0
    return 4.0


def _pushed_on(history: History, model: Model, distance: float) -> History:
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
    if not (rules.second_stiffness and plunged and (limit := _ductility_limit(design)) > 1):
        return 0.0
    far = _pushed_on(history, model, (limit - 1) * moved)
    model.stages.pop()
    if far.response.failure or "collapse" in far.response.marks:
        warn("second_stiffness_not_found")
        return 0.0
    return second_stiffness_ratio(float(far.curve["seismic_coefficient"][-1]), coefficient, limit)


def _yielding(history: History, model: Model) -> Yielding | None:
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
    return Yielding(coefficient, at_yield["horizontal_force"], moved, allowed, max(ductility, 1.0), further)


def _strength_checks(history: History, yielding: Yielding | None) -> list[Check]:
    design, last = history.design, {key: values[-1] for key, values in history.curve.items()}
    level2, design_force = design.level2, float(design.loading.inertia(1.0)[0]) + design.loading.dead_force
    clause = design.clause
    collapsed = "collapse" in history.response.marks
    if history.response.stages[-1] == DEAD and (collapsed or history.yield_step is not None):
        return [
            Check("dead_load_capacity", design.loading.vertical_force, last["vertical_force"], "kN", clause)
        ]
    if yielding is None and collapsed:
        remark = message("foundation_collapses")
        return [
            Check("foundation_strength", design_force, last["horizontal_force"], "kN", clause, "", remark)
        ]
    if yielding is None:
        if abs(last["footing_rotation"]) > level2.rotation_limit:
            warn("rotates_without_yield", rotation=f"{abs(last['footing_rotation']):.4f}")
        checks = [check_rows_stay_elastic(history.end_moments, history.limit_moments)]
        if level2.rules.bearing_yields:
            checks.append(check_pile_bearing(history.forces[:, 0, 0], design.axial.push_limit))
        return [replace(check, clause=clause) for check in checks]
    if yielding.allowed is False:
        remark = message("yield_not_allowed")
        return [Check("foundation_strength", design_force, yielding.force, "kN", clause, "", remark)]
    if design.code == "headworks":
        rely_on("rule_headworks_rotation")
    checks = [
        Check("ductility", yielding.ductility, _ductility_limit(design), "", clause),
        Check("footing_rotation", abs(last["footing_rotation"]), level2.rotation_limit, "rad", clause),
    ]
    if collapsed:
        checks[1] = replace(checks[1], remark=message("foundation_collapses"), at_best=Verdict.NG)
    if yielding.allowed is None:
        checks.append(
            Check("pier_lateral_strength", None, None, "kN", clause, "", message("pier_strength_needed"))
        )
    return checks


def _shear_checks(history: History) -> list[Check]:
    design = history.design
    piles, level2, top = design.piles, design.level2, design.piles.segments[0]
    with untraced():
        section = segment_section(piles, top)
    if not isinstance(section, ConcreteSection) or section.casing:
        return []  # the codes do not check a steel tube in shear
    given = level2.concrete_shear_stress, level2.greatest_concrete_shear_stress, level2.crushing_shear_stress
    table = TABULATED_STRESSES
    if section.prestress:
        table = table._replace(concrete=PRESTRESSED_SHEAR_STRENGTH * min(section.strength / 80e3, 1.0))
    elif section.strength > TABULATED_STRENGTH * (1 + 1e-9) and (
        None in given if design.code == "highway-2025" else given[0] is None
    ):
        warn("shear_stresses_of_weaker_concrete")
    stresses = ShearStresses(*(own or code for own, code in zip(given, table, strict=True)))
    shear = float(history.curve["horizontal_force"][-1])
    if design.front or any(row.batter for row in design.rows):  # then not all of H is shear in the piles
        with topic("group_shear"):
            shear = note("summed_head_shear", "ΣS", history.summed_head_shear, "kN", "by_pushover")
    group = shear, piles.layout.pile_count, section
    state = design.dead_axial_force, design.skeletons[True][0].ultimate_moment
    strength = piles.steel.hoop_strength if piles.steel else 0.0
    with topic("group_shear"):
        if design.code == "highway-2025":
            assert top.hoops is not None
            return check_group_shear(*group, top.hoops, strength, *state, stresses)
        hoops = hoop_steel(top)
        return [
            check_shear_capacity(*group, (*hoops, strength) if hoops else None, *state, stresses.concrete)
        ]


def _yield_readings(history: History, yielding: Yielding | None) -> pd.DataFrame:
    """The yield of pipe piles at My and at Mp. One that the design load does not reach has no values."""
    design, rows = history.design, []
    checked = design.level2.rules.pile_yield
    for reading in ("first-yield", "fully-plastic"):
        found = yielding
        # Mp comes after My, so what has not yielded by My has not yielded by Mp.
        if reading != checked and (yielding or reading == "first-yield"):
            rules = design.level2.rules.model_copy(update={"pile_yield": reading})
            other = replace(design, level2=design.level2.model_copy(update={"rules": rules}))
            model = other.model()
            pushed = History(other, model.solve())
            if pushed.response.failure:
                warn("other_reading_failed")
                continue
            with untraced():
                found = _yielding(pushed, model)
        rows.append(
            {
                "yield_reading": reading.replace("-", "_") + "_reading",
                "reading_is_checked": reading == checked,
                "yield_coefficient": found and found.coefficient,
                "foundation_yield_force": found and found.force,
                "foundation_yield_displacement": found and found.displacement,
                "ductility": found and found.ductility,
            }
        )
    return pd.DataFrame(rows)


def _fine_mesh(history: History, yielding: Yielding | None) -> dict[str, float | None]:
    """How far a fine mesh moves the yield load. The mesh matters only once a concrete pile has yielded."""
    design, length = history.design, history.design.level2.fine_element_length
    force = shift = None
    yielded = any(name.startswith("pile_yields") for name in history.response.marks)
    if design.piles.concrete and yielded and length < design.element_length:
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
    if "pile_plunges" in reached and history.design.code != "headworks":
        rely_on("rule_bearing_yield")


def solve_pushover(design: Design, model: Model) -> LoadCaseResult:
    """Solve in this process. Where the ductility is over 1, the model gains a stage and is solved again."""
    model.stages = [stage for stage in model.stages if stage.analysis.name != BEYOND_YIELD]
    history = History(design, model.solve())
    if not len(history.response):
        return LoadCaseResult(failure=history.response.failure, retries=history.response.retries)
    yielding = None if history.response.failure else _yielding(history, model)
    state = "at_design_load" if history.yield_step is None else "at_foundation_yield"
    if yielding and yielding.allowed is not False and yielding.further > 1e-9:
        rely_on("rule_push_beyond_yield")
        history, state = _pushed_on(history, model, yielding.further), "at_response_displacement"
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
        "pile_axial_spring": design.axial.stiffness,
    }
    checks = [*_strength_checks(history, yielding), *_shear_checks(history)]
    if limit := design.level2.displacement_limit:
        moved = abs(values["inertia_point_displacement"])
        checks.append(Check("inertia_point_displacement", moved, limit, "m", "given_limit"))
    if "front" in response.tables:
        values["front_reaction"] = response.array("front")[-1].sum()
    if design.piles.concrete is None and not response.failure:
        tables["pipe_fibers"] = fiber_table(design.piles, design.dead_axial_force)
        tables["yield_readings"] = readings = _yield_readings(history, yielding)
        for reading, coefficient in readings[["yield_reading", "yield_coefficient"]].to_numpy():
            values[f"{reading.removesuffix('_reading')}_coefficient"] = coefficient
    values |= _fine_mesh(history, yielding)
    return LoadCaseResult(
        values=values,
        check_list=checks,
        tables=tables,
        recorded=response.tables,
        retries=response.retries,
        failure=response.failure,
    )
