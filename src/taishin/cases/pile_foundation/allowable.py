"""A pile group under one normal or Level 1 load, by allowable stresses."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from taishin.cases.pile_foundation.allowable_checks import (
    allowable_reactions,
    body_checks,
    displacement_check,
    joint_checks,
    spacing_checks,
)
from taishin.cases.pile_foundation.design import INTACT
from taishin.cases.pile_foundation.elastic import ElasticGroup, elastic_group
from taishin.cases.pile_foundation.elastic_tables import Profiles, head_table, spring_tables, twin_tables
from taishin.closed_form.pile_group import footing_springs, head_forces
from taishin.closed_form.pile_space import SinglePile, drop_beside_axis, shift_beside_axis
from taishin.codes import pile_displacement
from taishin.core.check import Check
from taishin.core.result import LoadCaseResult
from taishin.core.text import Message, entry, message
from taishin.core.trace import leave_out, note, topic, untraced, warn
from taishin.engine import Model
from taishin.inputs.pile_allowables import PileAllowables, PileRules
from taishin.inputs.pile_loads import FootingLoad, Situation
from taishin.inputs.piles import PileCode, Piles
from taishin.inputs.soil import Soil

TWIN_WARNING = 0.01
"""The difference between the closed form and OpenSees beyond which the user is told."""
_FOOTING_SPRINGS = {"xx": (0, 0), "xy": (0, 1), "xa": (0, 2), "yy": (1, 1), "ya": (1, 2), "aa": (2, 2)}
_MOVEMENTS = {"horizontal_displacement": "δ_x", "vertical_displacement": "δ_y", "rotation": "α"}
_CROSS_MOVEMENTS = {"cross_displacement": "δ_z", "cross_rotation": "β", "twist": "ψ"}


def ground_states(soil: Soil, piles: Piles, name: str, situation: Situation) -> dict[str, Soil]:
    """The names under which a load is run, with their ground: one that liquefies is also run intact."""
    paired = situation == "level1" and soil.under("level1").liquefies_above(piles.embedded_length)
    return {name: soil, name + INTACT: soil.intact()} if paired else {name: soil}


def pile_group_model(soil: Soil, piles: Piles, code: PileCode, load: FootingLoad, rules: PileRules) -> Model:
    """The group as beams on springs, under the load."""
    group = elastic_group(soil, piles, code, load, rules)
    return group.frame.model(**group.forces)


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
        if space := group.in_space:
            for key, symbol in _CROSS_MOVEMENTS.items():
                found[key] = note(key, symbol, getattr(space, key), entry(key).unit, "footing_in_space")
        for index in sorted({int(response.axial_forces.argmin()), int(response.axial_forces.argmax())}):
            row, (shift, drop, rotation) = group.rows[index], movement
            with topic(label=group.names[index]):
                if space and isinstance(row, SinglePile):
                    shift = shift_beside_axis(shift, space.twist, row.across)
                    drop = drop_beside_axis(drop, space.cross_rotation, row.across)
                head_forces(row, group.axial, group.springs, (shift, drop, rotation))
    return found


def _off_centre_checks(group: ElasticGroup) -> list[Check]:
    if group.in_space:
        warn("solved_in_space")
    elif group.off_centre:
        return [Check("off_centre_group", None, None, remark=message("footing_not_held"))]
    return []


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
    of_spacing = spacing_checks(piles, rules)
    values = {**_response_values(profiles), **allowable_reactions(group, rules, given)}
    displacement = displacement_check(group, given)
    values["allowable_pile_displacement"] = displacement.limit

    checks, forces = [displacement], group.response.axial_forces
    for name, demands in (("push", forces), ("pull", -forces)):
        where = group.names[demands.argmax()] if demands.max() > 0 else ""
        demand, limit = max(demands.max(), 0.0), values[f"allowable_{name}"]
        checks.append(Check(f"pile_{name}", demand, limit, "kN", f"allowable_{name}_clause", where))
    stresses, of_body, of_axial_force = body_checks(profiles, rules)
    checks += of_body + of_spacing
    tables = spring_tables(group) | {
        "pile_heads": head_table(group),
        "pile_peaks": profiles.peaks(),
        "pile_stresses": stresses,
        "elastic_profiles": profiles.along(),
    }
    if piles.layout.leans_across(load.direction):
        leave_out("batter_across", "batter_across_ignored", direction=Message(load.direction))
    if isinstance(rules, PileAllowables) and rules.joint:
        joint = joint_checks(profiles, rules.joint)
        values, checks, tables = (
            values | {**joint.values},
            [*checks, *joint.check_list],
            tables | {**joint.tables},
        )
    elif piles.head == "hinged":
        leave_out("head_joint", "beyond_taishin")
    else:
        leave_out("head_joint", "key_not_given", key="joint")
    checks += of_axial_force + _off_centre_checks(group)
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
