"""The Level 2 checks of a pushed pile group: its strength or ductility, and its layout."""

from dataclasses import replace
from math import hypot

from taishin.builders.pile_group import DEAD
from taishin.cases.pile_foundation.design import GroupDesign
from taishin.cases.pile_foundation.history import History
from taishin.cases.pile_foundation.yielding import Yielding, ductility_limit
from taishin.checks.pile_group import (
    check_pile_bearing,
    check_rows_stay_elastic,
)
from taishin.codes.pile_lateral import USUAL_SPACING
from taishin.core.check import Check, Verdict
from taishin.core.text import Message, message
from taishin.core.trace import leave_out, rely_on, warn


def strength_checks(history: History, yielding: Yielding | None) -> list[Check]:
    design, last = history.design, {key: values[-1] for key, values in history.curve.items()}
    level2, design_force = design.level2, float(design.loading.inertia(1.0)[0]) + design.loading.dead_force
    clause = design.clause
    rotation = hypot(last["footing_rotation"], last.get("cross_rotation", 0.0))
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
        if rotation > level2.rotation_limit:
            warn("rotates_without_yield", rotation=f"{rotation:.4f}")
        checks = [check_rows_stay_elastic(history.end_moments, history.limit_moments)]
        if level2.rules.bearing_yields:
            checks.append(
                check_pile_bearing([row.max() for row in history.axial_forces], design.axial.push_limit)
            )
        return [replace(check, clause=clause) for check in checks]
    if yielding.allowed is False:
        remark = message("yield_not_allowed")
        return [Check("foundation_strength", design_force, yielding.force, "kN", clause, "", remark)]
    if design.code == "headworks":
        rely_on("rule_headworks_rotation")
    checks = [
        Check("ductility", yielding.ductility, ductility_limit(design), "", clause),
        Check("footing_rotation", rotation, level2.rotation_limit, "rad", clause),
    ]
    if collapsed:
        checks[1] = replace(checks[1], remark=message("foundation_collapses"), at_best=Verdict.NG)
    if yielding.allowed is None:
        checks.append(
            Check("pier_lateral_strength", None, None, "kN", clause, "", message("pier_strength_needed"))
        )
    return checks


def layout_checks(design: GroupDesign) -> list[Check]:
    """What the plane model of single piles leaves out of this layout."""
    layout, direction, checks = design.piles.layout, design.load_case.direction, []
    if (spacing := layout.least_spacing / design.piles.width) < USUAL_SPACING - 1e-9:
        close = message("level2_piles_close", ratio=f"{spacing:.2f}")
        warn(close.key, **close.values)
        if design.level2.subgrade_factor is None:
            checks.append(Check("close_pile_effect", None, None, remark=close))
    if design.rows[0].across:
        leave_out("level2_twist", "level2_twist_ignored", direction=Message(direction))
    elif design.off_centre:
        checks.append(Check("off_centre_group", None, None, remark=message("footing_not_held")))
    if layout.leans_across(direction):
        leave_out("batter_across", "batter_across_ignored", direction=Message(direction))
    return checks
