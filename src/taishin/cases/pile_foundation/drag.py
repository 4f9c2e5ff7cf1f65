"""Negative skin friction on a pile under dead load (headworks 18.7.4(1)ウ)."""

from collections.abc import Sequence
from itertools import pairwise
from math import floor

import numpy as np

from taishin.cases.pile_foundation.capacity import axial_spring, effective_weight, tip_resistance
from taishin.cases.pile_foundation.senses import standing_eccentricity
from taishin.codes import pile_axial
from taishin.codes.pile_installation import greatest_friction
from taishin.core.check import Check
from taishin.core.result import LoadCaseResult
from taishin.core.text import message
from taishin.core.trace import note, topic, untraced
from taishin.inputs.pile_allowables import NegativeFriction
from taishin.inputs.pile_layout import Layout
from taishin.inputs.pile_loads import FootingLoad
from taishin.inputs.piles import Piles, Segment
from taishin.inputs.soil import Soil
from taishin.materials.pile_body import body_weight, segment_section
from taishin.materials.pipe import PipeSection


def _strength(piles: Piles, segment: Segment) -> tuple[float, float]:
    """σy and Ap. Concrete has σck/1.3, cut to a whole N/mm2 as the standard's are; SC has its tube alone."""
    section = segment_section(piles, segment)
    if isinstance(section, PipeSection):
        return section.yield_strength, section.area
    if section.casing:
        return section.casing.yield_strength, section.casing.area
    return 1e3 * floor(section.strength / 1.3e3 + 1e-9), section.area


def _without_drag(soil: Soil, piles: Piles, neutral: float) -> list[int]:
    """The settling layers, counted from 1, whose drag is nil only because nothing is known of it."""
    parts = enumerate(zip(soil.layers, soil.lengths_between(0.0, neutral), strict=True), 1)
    with untraced():
        return [
            number
            for number, (layer, length) in parts
            if length
            and layer.drag_friction is None
            and not greatest_friction(layer, piles.method, dragging=True)
        ]


def _greatest_share(layout: Layout, loads: Sequence[FootingLoad]) -> float:
    """Of the dead load, on one pile under a rigid footing: 1/n + e·x/Σx², about both axes."""
    statics = np.array([(1.0, head.along, head.across) for head in layout.heads()]).T
    acting = [1.0, standing_eccentricity(loads, "longitudinal"), standing_eccentricity(loads, "transverse")]
    # About the centroid, so that a moment which one row cannot balance takes nothing from the weight.
    centroid = statics.mean(axis=1)
    extra = np.linalg.lstsq((statics.T - centroid).T[1:], (acting - centroid)[1:], rcond=1e-9)[0]
    return 1 / layout.pile_count + float(extra.max())


def check_drag(
    soil: Soil, piles: Piles, given: NegativeFriction, loads: Sequence[FootingLoad] = ()
) -> LoadCaseResult:
    """The bearing capacity, and the body in each segment where its force is greatest.

    `loads` tell where the dead load acts; without them it is at the origin of the layout.
    """
    soil, neutral, tip = soil.intact(), given.neutral_point, piles.embedded_length
    method, width, free = piles.method, piles.width, piles.free_length

    def drag_at(depth: float) -> float:
        """The friction gathered down to a depth below the ground; under the neutral point it lifts."""
        friction = pile_axial.friction_sum(soil, method, 0.0, min(depth, neutral), dragging=True)
        if depth > neutral:
            friction -= pile_axial.friction_sum(soil, method, neutral, depth)
        return pile_axial.negative_friction_force(width, friction)

    def body_check(number: int, depth: float) -> Check:
        force = pile_axial.force_at_neutral_point(load, drag_at(depth), body_weight(piles, free + depth))
        with untraced():
            strength = _strength(piles, piles.segments[number - 1])
        where = message("segment_number", number=number)
        return Check(
            "drag_body", force, pile_axial.drag_body_limit(*strength), "kN", "drag_body_clause", where
        )

    load = given.head_load or (given.dead_load or 0.0) * _greatest_share(piles.layout, loads)
    with topic("negative_friction"):
        note("dead_pile_load", "P_0", load, "kN")
        drag = drag_at(neutral)
        idle = (piles.idle_diameters or 0.0) * width
        friction = pile_axial.friction_sum(soil, method, neutral, tip - idle)
        resistance = 0.0 if piles.support == "friction" else tip_resistance(soil, piles)
        allowed = pile_axial.allowable_push_under_drag(
            pile_axial.ultimate_push_resistance(resistance, width, friction),
            pile_axial.displaced_soil_weight(width, pile_axial.soil_column(soil, neutral, tip)),
            drag,
            effective_weight(soil, piles),
        )
        ends = [max(depth - free, 0.0) for depth in (0.0, *piles.segment_bottoms)]
        places = [(n, min(max(neutral, top), bottom)) for n, (top, bottom) in enumerate(pairwise(ends), 1)]
        with untraced():
            worst = max(places, key=lambda place: body_check(*place).ratio or 0.0)
            spring = axial_spring(piles)
        body = body_check(*worst)
        settlement = pile_axial.settlement_under_drag(load, drag, spring)
    checks = [Check("drag_bearing", load, allowed, "kN", "drag_capacity_clause"), body]
    if unknown := _without_drag(soil, piles, neutral):
        checks = [check.doubted(message("drag_unknown", number=unknown[0])) for check in checks]
    return LoadCaseResult(
        values={
            "negative_friction_force": drag,
            "allowable_push_under_drag": allowed,
            "settlement_under_drag": settlement,
        },
        check_list=checks,
    )
