"""One Level 2 load case: push, find the state that the code checks, and check it."""

from dataclasses import replace
from typing import Any

from taishin.builders.pile_group import BEYOND_YIELD
from taishin.cases.pile_foundation.alternatives import fine_mesh, yield_readings
from taishin.cases.pile_foundation.curves import fiber_table
from taishin.cases.pile_foundation.design import GroupDesign
from taishin.cases.pile_foundation.history import History
from taishin.cases.pile_foundation.level2_checks import layout_checks, strength_checks
from taishin.cases.pile_foundation.segments import pull_at_lower_yield, segment_checks
from taishin.cases.pile_foundation.yielding import Yielding, find_yielding, pushed_on
from taishin.core.check import Check, Verdict
from taishin.core.result import LoadCaseResult
from taishin.core.text import Message, message
from taishin.core.trace import rely_on, untraced, warn
from taishin.engine import Model


def _warn_of_events(history: History) -> None:
    reached = {name.partition(" ")[0] for name in history.response.marks}
    if "pile_ultimate" in reached:
        warn("pile_past_ultimate")
    if "pile_plunges" in reached and history.design.code != "headworks":
        rely_on("rule_bearing_yield")


def _push(design: GroupDesign, model: Model) -> tuple[History, Yielding | None, str]:
    """To the state that is checked, whose name comes last."""
    history = History(design, model.solve())
    yielding = None if history.response.failure else find_yielding(history, model)
    if yielding and yielding.allowed is not False and yielding.further > 1e-9:
        rely_on("rule_push_beyond_yield")
        return pushed_on(history, model, yielding.further), yielding, "at_response_displacement"
    return history, yielding, "at_design_load" if history.yield_step is None else "at_foundation_yield"


def check_with_lower_pull(history: History) -> list[Check]:
    """Where a lower segment yields in tension short of P_TU, the foundation must pass with that pull too."""
    design, (pull, segment) = history.design, pull_at_lower_yield(history.design)
    if history.response.failure or history.greatest_pull <= pull:
        return []
    warn("lower_segment_yields", number=segment, pull=f"{pull:.0f}")
    weaker = replace(design, axial=replace(design.axial, pull_limit=pull))
    with untraced():
        again, yielding, _ = _push(weaker, weaker.model())
        if again.response.failure:
            return [Check("with_lower_pull", None, None, remark=message("lower_pull_failed"))]
        checks = strength_checks(again, yielding)
    worst = max(checks, key=lambda one: (list(Verdict).index(one.verdict), one.ratio or 0.0))
    return [replace(worst, name="with_lower_pull", where=Message(worst.name), clause="")]


def solve_pushover(design: GroupDesign, model: Model) -> LoadCaseResult:
    """Solve in this process. Where the ductility is over 1, the model gains a stage and is solved again."""
    model.stages = [stage for stage in model.stages if stage.analysis.name != BEYOND_YIELD]
    history, yielding, state = _push(design, model)
    if not len(history.response):
        return LoadCaseResult(failure=history.response.failure, retries=history.response.retries)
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
    of_segments, by_segment = segment_checks(history)
    if len(design.piles.segments) > 1:
        tables["segment_forces"] = by_segment
    checks = [*strength_checks(history, yielding), *of_segments, *layout_checks(design)]
    if limit := design.level2.displacement_limit:
        moved = abs(values["inertia_point_displacement"])
        checks.append(Check("inertia_point_displacement", moved, limit, "m", "given_limit"))
    checks += check_with_lower_pull(history)
    if "front" in response.tables:
        values["front_reaction"] = response.array("front")[-1].sum()
    if design.piles.concrete is None and not response.failure:
        tables["pipe_fibers"] = fiber_table(design.piles, design.dead_axial_force)
        tables["yield_readings"] = readings = yield_readings(history, yielding)
        for reading, coefficient in readings[["yield_reading", "yield_coefficient"]].to_numpy():
            values[f"{reading.removesuffix('_reading')}_coefficient"] = coefficient
    of_mesh, doubt = fine_mesh(history, yielding)
    if doubt:
        warn(doubt.key, **doubt.values)
        checks[0] = checks[0].doubted(doubt)
    return LoadCaseResult(
        values=values | of_mesh,
        check_list=checks,
        tables=tables,
        recorded=response.tables,
        retries=response.retries,
        failure=response.failure,
    )
