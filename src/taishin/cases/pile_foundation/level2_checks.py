"""The Level 2 checks of a pushed pile group: its strength or ductility, and its shear."""

from dataclasses import replace

from taishin.builders.pile_group import DEAD
from taishin.cases.pile_foundation.history import History
from taishin.cases.pile_foundation.yielding import Yielding, ductility_limit
from taishin.checks.pile_group import (
    check_group_shear,
    check_pile_bearing,
    check_rows_stay_elastic,
    check_shear_capacity,
)
from taishin.codes.highway_2025.shear import TABULATED_STRENGTH, TABULATED_STRESSES, ShearStresses
from taishin.codes.pile_shear import PRESTRESSED_SHEAR_STRENGTH
from taishin.core.check import Check, Verdict
from taishin.core.text import message
from taishin.core.trace import note, rely_on, topic, untraced, warn
from taishin.materials.pile_body import hoop_steel, segment_section
from taishin.materials.pile_section import ConcreteSection


def strength_checks(history: History, yielding: Yielding | None) -> list[Check]:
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
        Check("ductility", yielding.ductility, ductility_limit(design), "", clause),
        Check("footing_rotation", abs(last["footing_rotation"]), level2.rotation_limit, "rad", clause),
    ]
    if collapsed:
        checks[1] = replace(checks[1], remark=message("foundation_collapses"), at_best=Verdict.NG)
    if yielding.allowed is None:
        checks.append(
            Check("pier_lateral_strength", None, None, "kN", clause, "", message("pier_strength_needed"))
        )
    return checks


def shear_checks(history: History) -> list[Check]:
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
