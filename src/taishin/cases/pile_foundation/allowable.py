"""A pile group under one normal or Level 1 load, by allowable stresses."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import pandas as pd

from taishin.cases.pile_foundation.capacity import capacity
from taishin.cases.pile_foundation.design import INTACT
from taishin.cases.pile_foundation.elastic import ElasticGroup, elastic_group
from taishin.cases.pile_foundation.elastic_tables import Profiles, head_table, spring_tables, twin_tables
from taishin.checks.pile_body import SectionForces, Where, check_pile_bending, check_pile_shear, governing
from taishin.checks.pile_joint import check_anchorage, check_head_joint
from taishin.closed_form.pile_group import footing_springs, head_forces
from taishin.codes import pile_axial, pile_displacement
from taishin.codes.allowable_stress import AllowableStresses
from taishin.codes.pile_lateral import USUAL_SPACING
from taishin.codes.pile_stress import PileStresses, bar_grade
from taishin.core.check import Check, Verdict
from taishin.core.result import LoadCaseResult
from taishin.core.text import entry, message
from taishin.core.trace import note, rely_on, topic, untraced, warn
from taishin.engine import Model
from taishin.inputs.pile_allowables import HeadJoint, PileAllowables, PileLimits, PileRules
from taishin.inputs.pile_loads import FootingLoad, Situation
from taishin.inputs.piles import PileCode, Piles
from taishin.inputs.soil import Soil
from taishin.materials.pile_body import hoop_steel

TWIN_WARNING = 0.01
"""The difference between the closed form and OpenSees beyond which the user is told."""
_FOOTING_SPRINGS = {"xx": (0, 0), "xy": (0, 1), "xa": (0, 2), "yy": (1, 1), "ya": (1, 2), "aa": (2, 2)}
_MOVEMENTS = {"horizontal_displacement": "δ_x", "vertical_displacement": "δ_y", "rotation": "α"}


def ground_states(soil: Soil, piles: Piles, name: str, situation: Situation) -> dict[str, Soil]:
    """The names under which a load is run, with their ground: one that liquefies is also run intact."""
    paired = situation == "level1" and soil.under("level1").liquefies_above(piles.embedded_length)
    return {name: soil, name + INTACT: soil.intact()} if paired else {name: soil}


def pile_group_model(soil: Soil, piles: Piles, code: PileCode, load: FootingLoad, rules: PileRules) -> Model:
    """The group as beams on springs, under the load."""
    group = elastic_group(soil, piles, code, load, rules)
    return group.frame.model(**group.forces)


def _axial_limits(group: ElasticGroup, rules: PileRules, given: PileLimits) -> dict[str, float]:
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


def _displacement_check(group: ElasticGroup, given: PileLimits) -> Check:
    moved, relaxed = abs(group.response.horizontal), group.load.relaxed_displacement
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


def _spacing_checks(piles: Piles, rules: PileRules) -> list[Check]:
    """Piles that act as a group are not OK on the springs of single piles."""
    spacing = piles.layout.least_spacing / piles.width
    if spacing >= USUAL_SPACING - 1e-9:
        return []
    close = message("piles_close", ratio=f"{spacing:.2f}")
    warn(close.key, **close.values)
    return [Check("close_pile_effect", None, None, remark=close)] if rules.subgrade_factor == 1 else []


def _body_checks(profiles: Profiles, rules: PileRules) -> tuple[pd.DataFrame, list[Check]]:
    piles, load = profiles.group.piles, profiles.group.load
    ends, rows, checks = [0.0, *piles.segment_bottoms], [], []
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
            pipe_strength=piles.pipe.yield_strength if piles.pipe else 0.0,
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
        checks += bending + shear
        for number, (one, *found) in enumerate(zip(forces.values(), bent, sheared, strict=True), 1):
            place = {"segment": index + 1, "row": number}
            acting = dict(zip(("axial_force", "bending_moment", "shear_force"), one, strict=True))
            rows.append(place | acting | found[0] | found[1])
    return pd.DataFrame(rows), checks


def _joint_checks(profiles: Profiles, joint: HeadJoint) -> LoadCaseResult:
    group, load = profiles.group, profiles.group.load
    limits = AllowableStresses(
        joint.footing_strength, joint.grade, load.situation == "level1", load.increase, True, joint.allowable
    )
    response = group.response
    at_heads = zip(response.axial_forces, response.head_moments, response.head_shears, strict=True)
    heads: dict[Where, SectionForces] = {
        message("row_number", number=number): SectionForces(*map(float, forces))
        for number, forces in enumerate(at_heads, 1)
    }
    with topic("head_joint"):
        found, checks = check_head_joint(joint, group.piles.diameter, heads, limits)
        anchorage = check_anchorage(joint, limits)
    rows = [
        {"row": number, "axial_force": head.axial, "head_moment": head.moment, **stresses}
        for number, (head, stresses) in enumerate(zip(heads.values(), found, strict=True), 1)
    ]
    return LoadCaseResult(
        "",
        {"joint_anchorage_length": anchorage.demand},
        [*checks, anchorage],
        {"joint_stresses": pd.DataFrame(rows)},
    )


def _readings(soil: Soil, piles: Piles, code: PileCode, load: FootingLoad, rules: PileRules) -> pd.DataFrame:
    """A relaxed load under both readings of the reference displacement."""
    assert load.relaxed_displacement is not None
    rows = []
    with untraced():
        for reading, reference in pile_displacement.reference_displacements(piles.width).items():
            other = rules.model_copy(update={"reference_displacement": reading})
            response = elastic_group(soil, piles, code, load, other).response
            rows.append(
                {
                    "reference_displacement": reference,
                    "reading_is_checked": reading == rules.reference_displacement,
                    "relaxation_factor": pile_displacement.relaxation_factor(
                        load.relaxed_displacement, reference
                    ),
                    "horizontal_displacement": response.horizontal,
                    "max_pile_reaction": response.axial_forces.max(),
                    "min_pile_reaction": response.axial_forces.min(),
                }
            )
    return pd.DataFrame(rows)


def _displacement_method(group: ElasticGroup) -> dict[str, float]:
    """The footing's springs and movement. The rows with the extreme reactions are traced."""
    response, matrix = group.response, footing_springs(group.rows, group.axial, group.springs)
    # Terms that cancel in a symmetric group are left with round-off.
    matrix[abs(matrix) < 1e-12 * abs(matrix).max()] = 0.0
    movement, found = (response.horizontal, response.vertical, response.rotation), {}
    with topic("displacement_method"):
        for name, place in _FOOTING_SPRINGS.items():
            key, symbol = f"footing_spring_{name}", f"A_{name.replace('a', 'α')}"
            found[key] = note(key, symbol, matrix[place], entry(key).unit, "footing_springs_corrected")
        for (key, symbol), moved in zip(_MOVEMENTS.items(), movement, strict=True):
            found[key] = note(key, symbol, moved, entry(key).unit, "footing_equations")
        for index in sorted({int(response.axial_forces.argmin()), int(response.axial_forces.argmax())}):
            with topic(label=message("row_number", number=index + 1)):
                head_forces(group.rows[index], group.axial, group.springs, movement)
    return found


def _response_values(profiles: Profiles) -> Mapping[str, Any]:
    group, response = profiles.group, profiles.group.response
    found, heads = _displacement_method(group), profiles.design_forces(0.0, group.pile.length).values()
    return {
        **group.forces,
        **{key: found.pop(key) for key in _MOVEMENTS},
        "max_pile_reaction": response.axial_forces.max(),
        "min_pile_reaction": response.axial_forces.min(),
        "max_pile_moment": max(head.moment for head in heads),
        "loaded_width": group.loaded_width,
        "pile_axial_spring": group.axial,
        **{f"head_{name}_spring": spring for name, spring in group.springs._asdict().items()},
        **found,
    }


def check_pile_group(
    soil: Soil, piles: Piles, code: PileCode, load: FootingLoad, rules: PileRules, model: Model | None = None
) -> LoadCaseResult:
    """Check the closed-form response, and solve `model` (by default `pile_group_model`) beside it.

    It uses the live OpenSees domain. The joint is checked if `rules` has one.
    """
    group = elastic_group(soil, piles, code, load, rules)
    profiles, given = Profiles(group), getattr(rules, load.situation)
    of_spacing = _spacing_checks(piles, rules)
    values = {**_response_values(profiles), **_axial_limits(group, rules, given)}
    displacement = _displacement_check(group, given)
    values["allowable_pile_displacement"] = displacement.limit

    checks, forces = [displacement], group.response.axial_forces
    for name, demands in (("push", forces), ("pull", -forces)):
        where = message("row_number", number=int(demands.argmax()) + 1) if demands.max() > 0 else ""
        demand, limit = max(demands.max(), 0.0), values[f"allowable_{name}"]
        checks.append(Check(f"pile_{name}", demand, limit, "kN", f"allowable_{name}_clause", where))
    stresses, of_body = _body_checks(profiles, rules)
    checks += of_body + of_spacing
    tables = spring_tables(group) | {
        "pile_heads": head_table(group),
        "pile_peaks": profiles.peaks(),
        "pile_stresses": stresses,
        "elastic_profiles": profiles.along(),
    }
    if isinstance(rules, PileAllowables) and rules.joint:
        joint = _joint_checks(profiles, rules.joint)
        values, checks, tables = (
            values | {**joint.values},
            [*checks, *joint.check_list],
            tables | {**joint.tables},
        )
    else:
        warn("joint_not_checked")
    if load.relaxed_displacement:
        readings = tables["relaxation_readings"] = _readings(soil, piles, code, load, rules)
        used, other = (
            readings[readings["reading_is_checked"] == is_used].iloc[0] for is_used in (True, False)
        )
        values["reference_displacement"] = used["reference_displacement"]
        values["other_reference_displacement"] = other["reference_displacement"]
        values["other_horizontal_displacement"] = other["horizontal_displacement"]

    solved = (model or group.frame.model(**group.forces)).solve()
    if not solved.failure:
        tables |= twin_tables(profiles, solved)
        values["opensees_difference"] = apart = float(
            tables["opensees_comparison"]["opensees_difference"].max()
        )
        if apart > TWIN_WARNING:
            warn("twin_differs", percent=f"{100 * apart:.1f}")
    return LoadCaseResult(
        "", values, checks, tables, solved.tables, retries=solved.retries, failure=solved.failure
    )
