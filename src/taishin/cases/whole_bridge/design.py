"""From the drawing to the frames: reactions, springs, shear capacities and shares of the deck."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from taishin.builders.bridge.column import Column
from taishin.builders.bridge.frames import Stand, longitudinal_frame, transverse_frame
from taishin.builders.bridge.ground import centred, group_springs
from taishin.builders.pile import Row
from taishin.cases.pile_foundation.design import LoadCase, design
from taishin.cases.whole_bridge.piles import ANY_SHAKING, pile_case
from taishin.closed_form.continuous_beam import support_reactions
from taishin.codes.highway_1996 import pier
from taishin.core.formula import formula
from taishin.core.text import message
from taishin.core.trace import note, rely_on, topic, untraced
from taishin.inputs.bars import BARS
from taishin.inputs.bridge.drawing import Drawing
from taishin.inputs.bridge.foundation import Foundation
from taishin.inputs.frame import Frame, MotionType
from taishin.inputs.pile_layout import Direction
from taishin.materials.bearings import bearing_law
from taishin.materials.rc_pier import MOTION_TYPES

SELF_WEIGHT_SHARE = 0.8
"""Of a support's own weight, in the deflection that gives the period."""


@formula("W_u", "kN", "", "rule_deck_share", whole="W_D", own="K", total="ΣK")
def share_by_stiffness(whole: float, own: float, total: float) -> float:
    return whole * own / total


@formula("W_u", "kN", "", "rule_deck_share", reaction="R_d")
def share_through_friction(reaction: float) -> float:
    return reaction / 2


class Unit(NamedTuple):
    """What is shaken as one frame: the whole bridge along its axis, or one `pier` across it."""

    direction: Direction
    pier: str = ""


def _zone_shear(column: Column, height: float, motion_type: MotionType) -> tuple[float, float]:
    section, rules = column.at(height), column.rules
    breadth, depth, ratio = section.shear_section()
    note("shear_breadth", "b", breadth, "m")
    note("effective_depth", "d", depth, "m")
    note("tension_bar_ratio", "p_t", ratio)
    size, steel, stress = pier.concrete_shear_factors(column.section.concrete.strength, depth, ratio)
    cyclic = rules.cyclic_shear_factor_i if motion_type == "I" else rules.cyclic_shear_factor_ii
    stress = rules.concrete_shear_stress or stress
    concrete, ties = pier.pier_concrete_shear(cyclic, size, steel, stress, breadth, depth), section.hoops
    area = ties.legs(column.direction) * ties.bundle * BARS[ties.size].area
    hoops = pier.pier_hoop_shear(
        area, section.steel.hoop_strength, depth, column.support.column_height, ties.spacing
    )
    return pier.pier_shear_capacity(concrete, hoops), pier.monotonic_shear_capacity(concrete, cyclic, hoops)


def shear_capacities(column: Column, motion_type: MotionType) -> tuple[float, float] | None:
    """Ps and Ps0 of the column's weakest part. A given Ps stands for both. None if it is not known."""
    given = column.support.given(column.direction)
    if capacity := given.shear_capacity_i if motion_type == "I" else given.shear_capacity_ii:
        return note("pier_shear_capacity", "P_s", capacity, "kN"), capacity
    if not (column.is_pier and column.section.bars):
        return None
    with untraced():
        weakest = min([0.0, *column.cut_offs], key=lambda height: _zone_shear(column, height, motion_type))
    with topic(label=message("section_at", height=f"{weakest:g}")):
        return _zone_shear(column, weakest, motion_type)


def _piles(column: Column, foundation: Foundation, motion_type: MotionType) -> tuple[Sequence[Row], float]:
    """The rows of the Level 2 model, all with the curves of the dead load, and that load on one pile."""
    case = pile_case(column, foundation, column.reaction, {motion_type: ANY_SHAKING})
    assert case.level2
    rules = case.level2.rules.model_copy(update={"loaded_rows": "all"})
    level2 = case.level2.model_copy(update={"rules": rules})
    found = design(case.soil, case.piles, level2, LoadCase(column.direction, motion_type, False), case.code)
    return found.meshed(column.modelling.pile_element_length), found.dead_axial_force


def flexibility(stand: Stand) -> float:
    """m/kN at the deck, through the bearings (unless they slide), the column and the foundation."""
    column, bearing = stand.column, stand.law.stiffness
    level = column.support.footing.height + column.inertia_height
    ground = stand.springs.sway(1.0, level, level) if stand.springs else 0.0
    return (1 / bearing if bearing else 0.0) + 1 / column.stiffness + ground


def own_deflection(stand: Stand) -> float:
    """At the deck, under the support's own weight turned horizontal."""
    column, footing = stand.column, stand.column.support.footing.height
    weight, share = column.weight(), column.centroid / column.inertia_height
    moved = weight * share**2 * (3 - share) / 2 / column.stiffness
    if springs := stand.springs:
        level = footing + column.inertia_height
        moved += springs.sway(weight, footing + column.centroid, level)
        moved += springs.sway(column.footing_weight, footing / 2, level)
    return SELF_WEIGHT_SHARE * moved


class Bridge:
    """What follows from a drawing, each part worked out when it is first wanted. It uses the live domain."""

    def __init__(self, drawing: Drawing) -> None:
        self.drawing = drawing
        self.supports = {support.name: support for support in drawing.supports}
        self._columns: dict[tuple[str, Direction], Column] = {}
        self._stands: dict[tuple[str, Direction, MotionType], Stand] = {}
        self._frames: dict[tuple[Unit, MotionType], Frame] = {}

    @cached_property
    def beam_reactions(self) -> list[float]:
        """Of the continuous deck on rigid supports, kN."""
        deck = self.drawing.deck
        return list(support_reactions(deck.spans, deck.by_span("weight"), deck.by_span("inertia")))

    @cached_property
    def reactions(self) -> dict[str, float]:
        """Rd by support, kN."""
        pairs = zip(self.drawing.supports, self.beam_reactions, strict=True)
        return {support.name: support.dead_reaction or own for support, own in pairs}

    @property
    def units(self) -> list[Unit]:
        directions = self.drawing.modelling.directions
        across = [Unit("transverse", support.name) for support in self.drawing.piers]
        return [unit for unit in (Unit("longitudinal"), *across) if unit.direction in directions]

    def column(self, name: str, direction: Direction) -> Column:
        if (name, direction) not in self._columns:
            drawing, support = self.drawing, self.supports[name]
            # Along the bridge the bearings are pins, so the deck's inertia reaches the pier at their level.
            rise = drawing.deck.centroid_height if direction == "transverse" else 0.0
            section, reaction = drawing.sections[support.section], self.reactions[name]
            self._columns[name, direction] = Column(
                support, section, direction, reaction, rise, drawing.modelling, drawing.pier_rules
            )
        return self._columns[name, direction]

    def derive_stand(self, name: str, direction: Direction, motion_type: MotionType) -> Stand:
        """Work out a support afresh, leaving its bearings and springs in the trace."""
        column, support = self.column(name, direction), self.supports[name]
        bearings, foundation = (
            self.drawing.bearings[support.bearings],
            self.drawing.foundations[support.foundation],
        )
        given = foundation.longitudinal if direction == "longitudinal" else foundation.transverse
        on_piles = foundation.model in ("sway-rocking", "piles")
        with untraced():
            rows, load = _piles(column, foundation, motion_type) if on_piles else ((), 0.0)
            shears = {t: found[0] if (found := shear_capacities(column, t)) else None for t in MOTION_TYPES}
        with topic("bearing_law", name):
            law = bearing_law(bearings, direction, column.reaction)
        with topic("foundation_springs", name):
            springs = centred(given) if given and foundation.model == "springs" else None
            if on_piles:
                rely_on("rule_dynamic_pile_springs")
                springs = group_springs(rows)
        return Stand(column, bearings, law, foundation, springs, rows, load, shears)

    def stand(self, name: str, direction: Direction, motion_type: MotionType) -> Stand:
        if (key := (name, direction, motion_type)) not in self._stands:
            with untraced():
                self._stands[key] = self.derive_stand(*key)
        return self._stands[key]

    def stands(self, unit: Unit, motion_type: MotionType) -> list[Stand]:
        return [
            self.stand(name, unit.direction, motion_type)
            for name in ([unit.pier] if unit.pier else self.supports)
        ]

    def frame(self, unit: Unit, motion_type: MotionType) -> Frame:
        """The tables of a unit. They differ by motion type only where the ground liquefies."""
        if (unit, motion_type) not in self._frames:
            with untraced():
                stands = self.stands(unit, motion_type)
                self._frames[unit, motion_type] = (
                    transverse_frame(stands[0], self.deck_share(stands[0], motion_type)[0])
                    if unit.pier
                    else longitudinal_frame(self.drawing.deck, stands)
                )
        return self._frames[unit, motion_type]

    def deck_share(self, stand: Stand, motion_type: MotionType) -> tuple[float, float]:
        """Wu, and the deflection that gives the period: the deck's, or that of a pier which stands alone."""
        column, whole = stand.column, self.drawing.deck.total_weight
        given = column.support.given(column.direction).deck_share
        if column.direction == "transverse" or stand.law.kind == "sliding":
            rely_on("rule_deck_share")
            own = given or (column.reaction if column.rise else share_through_friction(column.reaction))
            with untraced():
                deflection = own * flexibility(stand) + own_deflection(stand)
        else:
            with untraced():
                holding = [
                    s for s in self.stands(Unit("longitudinal"), motion_type) if s.law.kind != "sliding"
                ]
                total = sum(1 / flexibility(each) for each in holding)
                deflection = (
                    whole + sum(own_deflection(each) / flexibility(each) for each in holding)
                ) / total
            own = given or share_by_stiffness(whole, 1 / flexibility(stand), total)
        return note("deck_share", "W_u", own, "kN"), note("static_deflection", "δ", deflection, "m")
