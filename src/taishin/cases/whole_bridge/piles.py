"""A support's pile group as a pile case, loaded by the support above it."""

from collections.abc import Iterator, Mapping

from taishin.builders.bridge.column import Column
from taishin.cases.pile_foundation import PileFoundationCase
from taishin.cases.pile_foundation.scope import list_ground
from taishin.cases.pile_foundation.tip import tip_checks
from taishin.core.check import Check
from taishin.core.trace import leave_out
from taishin.inputs.bridge.drawing import Drawing
from taishin.inputs.bridge.foundation import Foundation
from taishin.inputs.members import MotionType
from taishin.inputs.pile_level2 import Axis, Level2, Shaking

WATER = 9.8
"""kN/m3."""

GREATEST_ZONE_FACTOR = 1.5
"""That a pile case takes."""

ANY_SHAKING = Shaking(seismic_coefficient=1.0, ground_coefficient=0.0, pier_coefficient=1.0)
"""Stands in where only the springs or the names of the load cases are wanted; neither depends on it."""


def pile_case(
    column: Column,
    foundation: Foundation,
    deck_share: float,
    shakings: Mapping[MotionType, Shaking],
    zone_factor: float = 1.0,
) -> PileFoundationCase:
    """The Level 2 case in the column's direction. The soil's cover is measured from the footing's base."""
    group, footing = foundation.pile_group, column.support.footing
    assert group
    over = max(group.soil.cover_thickness - footing.height, 0.0)
    cover = over * (footing.length * footing.width - column.section.outline().area)
    buoyant = column.footing_weight * max(1 - WATER / column.modelling.unit_weight, 0.0)
    axis = Axis(
        superstructure_weight=max(deck_share, 1.0),
        inertia_height=footing.height + column.inertia_height,
        footing_weight=column.footing_weight,
        buoyant_footing_weight=buoyant if foundation.buoyancy else None,
        cover_weight=cover * (group.soil.cover_unit_weight or 0.0),
        footing_width=footing.width if column.direction == "longitudinal" else footing.length,
        type_i=shakings.get("I"),
        type_ii=shakings.get("II"),
    )
    settings = {name: getattr(group.level2, name) for name in group.level2.model_fields_set}
    # A site whose factor is above the setting's needs a stronger pier before its piles may yield.
    settings["zone_factor"] = max(group.level2.zone_factor, min(zone_factor, GREATEST_ZONE_FACTOR))
    level2 = Level2(
        **settings,
        dead_reaction=column.reaction,
        pier_weight=column.weight(),
        pier_centroid=footing.height + column.centroid,
        footing_centroid=footing.height / 2,
        **{column.direction: axis},
    )
    return PileFoundationCase(code=group.code, soil=group.soil, piles=group.piles, level2=level2)


def ground_checks(drawing: Drawing) -> Iterator[Check]:
    """The tips of the piers' piles, once for each foundation. What no push of them shows is listed."""
    for name in dict.fromkeys(pier.foundation for pier in drawing.piers):
        if group := drawing.foundations[name].pile_group:
            key = f"foundations.{name}.pile_group"
            list_ground(group.soil, group.piles, drag_checked=False, key=f"{key}.soil")
            leave_out("checks_under_normal_loads", "only_level2_is_run")
            leave_out("head_joint", "joint_needs_loads")
            yield from tip_checks(group.soil, group.piles, group.code, f"{key}.piles", name)
