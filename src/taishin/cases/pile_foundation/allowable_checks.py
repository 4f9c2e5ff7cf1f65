"""The allowable-stress checks of a solved pile group: capacity, displacement, spacing, body and joint."""

from functools import partial
from math import copysign, hypot

import pandas as pd

from taishin.cases.pile_foundation.capacity import capacity
from taishin.cases.pile_foundation.elastic import ElasticGroup
from taishin.cases.pile_foundation.elastic_tables import Profiles
from taishin.checks.pile_body import (
    SectionForces,
    Where,
    check_axial_compression,
    check_pile_bending,
    check_pile_shear,
    governing,
)
from taishin.checks.pile_joint import check_anchorage, check_head_joint
from taishin.codes import pile_axial, pile_displacement
from taishin.codes.pile_joint import JointStresses
from taishin.codes.pile_lateral import USUAL_SPACING
from taishin.codes.pile_stress import PileStresses, bar_grade
from taishin.core.check import Check, Verdict
from taishin.core.result import LoadCaseResult
from taishin.core.text import message
from taishin.core.trace import rely_on, topic, warn
from taishin.inputs.pile_allowables import HeadJoint, PileLimits, PileRules
from taishin.inputs.piles import Piles
from taishin.materials.pile_body import hoop_steel
from taishin.materials.pile_section import ConcreteSection


def allowable_reactions(group: ElasticGroup, rules: PileRules, given: PileLimits) -> dict[str, float]:
    situation = group.load.situation
    with topic("allowable_capacity"):
        found = capacity(group.soil, group.piles)
        ground, trust = found.ground, rules.safety_correction
        safety = given.push_safety or pile_axial.PUSH_SAFETY[group.piles.support][situation]
        with topic(label=message("whole_pile")):
            if rules.neglect_pile_weight:
                push = pile_axial.allowable_push_of_light_pile(ground.push, safety, trust)
            else:
                push = pile_axial.allowable_push(ground.push, ground.displaced, found.weight, safety, trust)
            safety = given.pull_safety or pile_axial.PULL_SAFETY[situation]
            weight = found.weight if rules.plug_resists_pull else found.body_weight
            if weight > found.body_weight:
                rely_on("rule_plug_resists_pull")
            pull = pile_axial.allowable_pull(ground.pull, weight, safety)
    return {
        "ultimate_push_resistance": ground.push,
        "ultimate_pull_resistance": ground.pull,
        "allowable_push": push,
        "allowable_pull": pull,
    }


def displacement_check(group: ElasticGroup, given: PileLimits) -> Check:
    space, relaxed = group.in_space, group.load.relaxed_displacement
    moved = float(space.head_displacements.max()) if space else abs(group.response.horizontal)
    if relaxed is None:
        with topic("displacement_limit"):
            limit = given.displacement or pile_displacement.allowable_pile_displacement(group.piles.width)
        return Check("pile_head_displacement", moved, limit, "m", "displacement_limit_clause")
    depth = group.loaded_width**2 / group.piles.width  # 1/β under normal loads
    clay, sand, tested = pile_displacement.soft_clay_and_sand(group.soil, depth)
    remark: Where = ""
    if clay <= sand:
        remark = message(
            "relaxation_needs_clay", clay=f"{clay:.2f}", sand=f"{sand:.2f}", depth=f"{depth:.2f}"
        )
    elif not tested:
        remark = message("relaxation_needs_tests")
    at_best = Verdict.INCOMPLETE if remark else Verdict.OK
    return Check("pile_head_displacement", moved, relaxed, "m", "relaxation_clause", "", remark, at_best)


def spacing_checks(piles: Piles, rules: PileRules) -> list[Check]:
    """Piles that act as a group are not OK on the springs of single piles."""
    spacing = piles.layout.least_spacing / piles.width
    if spacing >= USUAL_SPACING - 1e-9:
        return []
    close = message("piles_close", ratio=f"{spacing:.2f}")
    warn(close.key, **close.values)
    return [Check("close_pile_effect", None, None, remark=close)] if rules.subgrade_factor == 1 else []


def body_checks(profiles: Profiles, rules: PileRules) -> tuple[pd.DataFrame, list[Check], list[Check]]:
    """Each segment's stresses; their checks in bending and shear; and those under the axial force alone."""
    piles, load = profiles.group.piles, profiles.group.load
    ends, rows, checks, axial = [0.0, *piles.segment_bottoms], [], [], []
    for index, (segment, section) in enumerate(zip(piles.segments, profiles.group.sections, strict=True)):
        stresses = partial(
            PileStresses,
            piles.concrete.strength if piles.concrete else 0.0,
            seismic=load.situation == "level1",
            increase=load.increase,
            submerged=True,
            given=rules,
            precast=bool(piles.bore),
            prestress=segment.tendons.prestress if segment.tendons else 0.0,
            pipe_strength=segment.yield_strength or (piles.pipe.yield_strength if piles.pipe else 0.0),
        )
        bars, hoops = (piles.steel.yield_strength, piles.steel.hoop_strength) if piles.steel else (0.0, 0.0)
        forces: dict[Where, SectionForces] = {
            message("segment_of_row", segment=index + 1, row=row): one
            for row, one in profiles.design_forces(*ends[index : index + 2]).items()
        }
        with topic("pile_stresses"):
            bent, bending = governing(partial(check_pile_bending, section), forces, stresses(bar_grade(bars)))
            in_shear = partial(check_pile_shear, section, hoop_steel(segment))
            sheared, shear = governing(in_shear, forces, stresses(bar_grade(hoops)))
            if isinstance(section, ConcreteSection):
                axial += governing(
                    partial(check_axial_compression, section), forces, stresses(bar_grade(bars))
                )[1]
        checks += bending + shear
        for place, one, *found in zip(profiles.group.places, forces.values(), bent, sheared, strict=True):
            acting = dict(zip(("axial_force", "bending_moment", "shear_force"), one, strict=True))
            rows.append({"segment": index + 1} | place | acting | found[0] | found[1])
    return pd.DataFrame(rows), checks, axial


def joint_checks(profiles: Profiles, joint: HeadJoint) -> LoadCaseResult:
    group, load = profiles.group, profiles.group.load
    situation = load.situation == "level1", load.increase
    limits = JointStresses(
        joint.footing_strength, joint.grade, *situation, True, joint.allowable, joint.bearing_area_ratio
    )
    heads: dict[Where, SectionForces] = {}
    for name, axial, planes in zip(group.names, group.response.axial_forces, group.head_loads, strict=True):
        shear, moment = (copysign(hypot(*parts), parts[0]) for parts in zip(*planes, strict=True))
        heads[name] = SectionForces(float(axial), moment, shear)
    with topic("head_joint"):
        found, checks = check_head_joint(joint, group.piles.diameter, heads, limits)
        anchorage = check_anchorage(joint, limits)
    rows = [
        {**place, "axial_force": head.axial, "head_moment": head.moment, **stresses}
        for place, head, stresses in zip(group.places, heads.values(), found, strict=True)
    ]
    return LoadCaseResult(
        "",
        {"joint_anchorage_length": anchorage.demand},
        [*checks, anchorage],
        {"joint_stresses": pd.DataFrame(rows)},
    )
