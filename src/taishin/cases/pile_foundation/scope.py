"""What a complete design of a pile foundation shows, and a run does not."""

from collections.abc import Sequence
from itertools import product
from typing import get_args

from taishin.cases.pile_foundation.senses import lone_senses, standing_eccentricity
from taishin.codes.pile_lateral import USUAL_SPACING
from taishin.core.text import Message
from taishin.core.trace import leave_out
from taishin.inputs.pile_layout import Direction, other_direction
from taishin.inputs.pile_level2 import Level2, MotionType
from taishin.inputs.pile_loads import FootingLoad
from taishin.inputs.piles import PileCode, Piles
from taishin.inputs.soil import Soil

LIQUEFACTION_DEPTH = 20.0
"""m: deeper ground is not judged."""
DENSE_N = 30
"""Sand this dense is not listed as one that may liquefy."""


def list_liquefaction(soil: Soil, key: str = "soil") -> None:
    """`key` is the case's key of `soil`."""
    shallow = zip(soil.layers, soil.lengths_between(0, LIQUEFACTION_DEPTH), strict=True)
    loose = [
        str(number)
        for number, (layer, length) in enumerate(shallow, 1)
        if length and layer.soil != "clay" and layer.n_value < DENSE_N and layer.reduction == 1
    ]
    if loose:
        leave_out("liquefaction_judgement", "taken_as_not_liquefying", layers=", ".join(loose), key=key)


def list_ground(soil: Soil, piles: Piles, *, drag_checked: bool, key: str = "soil") -> None:
    """What the ground may do to the piles, whatever stands on them."""
    list_liquefaction(soil, key)
    if any(soil.under(quake).liquefies_above(piles.embedded_length) for quake in ("either", "level1")):
        leave_out("lateral_spreading", "beyond_taishin")
    beside = zip(soil.layers, soil.lengths_between(0, piles.embedded_length), strict=True)
    if not drag_checked and any(length and layer.soil == "clay" for layer, length in beside):
        leave_out("negative_friction", "clay_taken_as_settled")
    if piles.support == "friction":
        leave_out("group_settlement", "beyond_taishin")
    if piles.layout.least_spacing < USUAL_SPACING * piles.width - 1e-9:
        leave_out("block_bearing", "beyond_taishin")


def list_loads(loads: Sequence[FootingLoad], piles: Piles, code: PileCode) -> None:
    given = {(load.situation, load.direction) for load in loads}
    reason = "only_level2_in_2025" if code == "highway-2025" else "no_such_load"
    if not any(situation == "normal" for situation, _ in given):
        leave_out("checks_under_normal_loads", reason, situation="normal")
    for direction in get_args(Direction):
        if ("level1", direction) not in given:
            leave_out(f"level1_{direction}_checks", reason, situation="level1")
        elif not any(
            one.horizontal_force for one in loads if (one.situation, one.direction) == ("level1", direction)
        ):
            leave_out(f"level1_{direction}_checks", "no_load_has", situation="level1", key="horizontal_force")
        beside = standing_eccentricity(loads, other_direction(direction))
        if beside and any(load.direction == direction and load.cross_moment is None for load in loads):
            leave_out("both_moments", "cross_moment_not_given", direction=Message(direction))
    for load in lone_senses(loads, piles.layout):
        if load.one_way:
            leave_out("other_sense", "kept_one_way", name=load.name)
    for load in lone_senses(loads, piles.layout, "normal"):
        if load.horizontal_force:
            leave_out("other_sense", "normal_load_not_reversed", name=load.name)


def list_level2(level2: Level2 | None, code: PileCode) -> None:
    if level2 is None:
        leave_out("level2_checks", "key_not_given", key="level2")
        return
    for direction, motion in product(get_args(Direction), get_args(MotionType)):
        axis = level2.axes.get(direction)
        if axis is None or motion not in axis.shakings:
            key = f"level2.{direction}.type_{motion.lower()}"
            leave_out(f"level2_{direction}_{motion.lower()}_checks", "key_not_given", key=key)
    for direction, axis in level2.axes.items():
        if axis.buoyant_footing_weight is None:
            leave_out(
                "level2_with_buoyancy", "key_not_given", key=f"level2.{direction}.buoyant_footing_weight"
            )
        beside = level2.axes.get(other_direction(direction))
        if beside and beside.eccentric_moment and axis.cross_moment is None:
            leave_out("both_moments", "key_not_given", key=f"level2.{direction}.cross_moment")
    if code == "headworks" and level2.displacement_limit is None:
        leave_out("inertia_point_displacement", "key_not_given", key="level2.displacement_limit")
