"""Parts of a pile foundation's inputs that contradict each other. Keys are paths from the top of the case."""

from collections.abc import Sequence

from taishin.core.text import message
from taishin.inputs.bars import BARS
from taishin.inputs.contradictions import MOST_STEP, Contradictions
from taishin.inputs.pile_allowables import HeadJoint, JointDetail, NegativeFriction
from taishin.inputs.pile_level2 import Level2
from taishin.inputs.pile_loads import FootingLoad, uneven_loads
from taishin.inputs.piles import Piles
from taishin.inputs.reinforcement import bars_given_twice


def of_joint(joint: JointDetail, piles: Piles) -> Contradictions:
    """Sizes that no footing over such piles has: most are mm or cm given as m."""
    diameter = piles.diameter
    greatest = {"edge_distance": max(5 * diameter, 5.0), "virtual_diameter": 1.5 * diameter + 0.4}
    if isinstance(joint, HeadJoint):
        greatest["footing_thickness"] = max(10 * diameter, 8.0)
    for key, most in greatest.items():
        if (given := getattr(joint, key) or 0) > most:
            how = message("too_large_for_pile", given=f"{given:g}", diameter=f"{diameter:g}")
            yield f"joint.{key}", "piles.diameter", how
    for number, ring in enumerate(joint.bars, 1):
        if ring.radius > diameter / 2 + BARS[ring.size].diameter:  # bars may be welded outside a pipe
            yield f"joint.bars[{number}].radius", "piles.diameter", message("bars_outside_pile")
    yield from bars_given_twice("joint.bars", ((ring.size, round(ring.radius, 4)) for ring in joint.bars))
    if joint.embedment > piles.embedment + 1e-6 and piles.embedment:
        how = message("one_thing_twice", first=joint.embedment, second=piles.embedment)
        yield "joint.embedment", "piles.embedment", how


def of_weights(
    loads: Sequence[FootingLoad], level2: Level2 | None, drag: NegativeFriction | None, piles: Piles
) -> Contradictions:
    """The foundation's weight stands in up to three tables, and none may have far less than the others."""
    yield from uneven_loads("vertical_force", [load.vertical_force for load in loads])
    weights = {}
    if carrying := [(load.vertical_force, n) for n, load in enumerate(loads, 1) if load.vertical_force > 0]:
        weight, number = max(carrying)
        weights[f"loads[{number}].vertical_force"] = weight
    if level2:
        under = max(axis.footing_weight + axis.cover_weight for axis in level2.axes.values())
        weights["level2.dead_reaction"] = level2.dead_reaction + level2.pier_weight + under
    if drag and drag.dead_load is not None:
        weights["negative_friction.dead_load"] = drag.dead_load
    elif drag and drag.head_load is not None:
        weights["negative_friction.head_load"] = drag.head_load * piles.layout.pile_count
    if weights:
        light, heavy = (extreme(weights, key=weights.__getitem__) for extreme in (min, max))
        if weights[heavy] > MOST_STEP * weights[light]:
            how = message("weights_far_apart", first=f"{weights[light]:.0f}", second=f"{weights[heavy]:.0f}")
            yield light, heavy, how
