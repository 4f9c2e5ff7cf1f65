"""The whole bent: deck, piles, loads, the two stages and the recorders."""

from collections.abc import Mapping
from typing import Any

from taishin.builders.wharf.layout import BentLayout
from taishin.builders.wharf.loading import add_inertia, add_permanent_loads, has_even_force
from taishin.builders.wharf.members import RIGID, add_member, shear_material
from taishin.builders.wharf.mesh import FINE_LENGTH
from taishin.builders.wharf.piles import FORCES, PileBuilder
from taishin.builders.wharf.placing import BentPile
from taishin.builders.wharf.spans import PlacedSpan
from taishin.core.errors import InputError, Problem
from taishin.engine import Model, Push
from taishin.engine.axial_following import StopPastPeak
from taishin.inputs.wharf import Pushover
from taishin.inputs.wharf.loads import Direction
from taishin.materials.beam_curves import add_beam_law

PERMANENT, PUSH = "permanent", "push"
"""The names of the two stages."""
SIGNS: dict[Direction, float] = {"seaward": -1.0, "landward": 1.0}
UNBALANCE = 5e-6
"""The unbalanced force that a step may leave, over the yield axial force of the largest pile."""
STEP_GROWTH = 0.04
"""A step is this share of the displacement so far, so that stiff and soft bents are traced alike."""
FIRST_STEP = 0.001
"""m, at most. Batter piles can reach their elastic limit within 10 mm."""


def _add_span(model: Model, span: PlacedSpan, first: int, last: int) -> dict[str, list[int]]:
    level, linear = model.nodes[first][1], model.transformation()
    nodes = [first, *(model.node(piece.end, level) for piece in span.pieces[:-1]), last]
    elements = []
    for piece, start, end in zip(span.pieces, nodes, nodes[1:], strict=False):
        if piece.zone == "nonlinear":
            assert span.curves
            shear = shear_material(model, piece.end - piece.start, span.curves.first_stiffness)
            bending = add_beam_law(model, span.curves)
            elements.append(add_member(model, (start, end), linear, span.modulus * span.area, bending, shear))
        else:
            times = RIGID if piece.zone == "rigid" else 1.0
            section = span.area * times, span.modulus, span.inertia * times
            elements.append(model.element("elasticBeamColumn", start, end, *section, linear))
    return {"nodes": nodes, "elements": elements}


def _add_head(model: Model, pile: BentPile, joint: int, transformation: int) -> int:
    """The rigid part of a pile inside the deck, and its joint. Returns the node that the pile hangs from."""
    section, point = pile.stretches[0].section, (pile.given.position, pile.head_level)
    soffit = model.node(*point)
    rigid = section.area * RIGID, section.modulus, section.inertia * RIGID
    model.element("elasticBeamColumn", joint, soffit, *rigid, transformation)
    if pile.type.head == "fixed":
        return soffit
    head = model.node(*point)
    model.command("equalDOF", soffit, head, 1, 2)
    # Even a pin gets an element: without one the numberer cannot see the joint, and the band grows tenfold.
    spring = model.material("Elastic", pile.type.head_stiffness or 0.0)
    model.element("zeroLength", soffit, head, "-mat", spring, "-dir", 3)
    return head


def push_targets(push: Pushover) -> list[float]:
    """The deck's displacement after each step, as magnitudes."""
    targets, largest = [0.0], min(push.step, push.displacement / 10)
    while targets[-1] < push.displacement:
        step = min(max(STEP_GROWTH * targets[-1], min(largest / 10, FIRST_STEP)), largest)
        target = targets[-1] + step
        targets.append(push.displacement if target > push.displacement - step / 4 else round(target, 9))
    return targets[1:]


def _record(model: Model) -> None:
    def labelled(kind: str, part: str) -> Mapping[str, int]:
        return {
            f"{kind}{number}-{index}": tag
            for number, tags in enumerate(model.parts[f"{kind}s"], 1)
            for index, tag in enumerate(tags[part])
        }

    parts, movement = model.parts, ("x", "y", "rotation")
    joints = {f"joint{number}": tag for number, tag in enumerate(parts["joints"], 1)}
    toes = {f"pile{number}": tags["axial_spring"] for number, tags in enumerate(parts["piles"], 1)}
    model.record("joints", "nodeDisp", joints, movement)
    model.record("pile_nodes", "nodeDisp", labelled("pile", "nodes"), movement)
    model.record(FORCES, "basicForce", labelled("pile", "elements"), ("tension", "top", "bottom"))
    model.record("axial_springs", "eleResponse", toes, ("stretch",), "deformation")
    if parts["spans"]:
        model.record("deck_nodes", "nodeDisp", labelled("span", "nodes"), ("rotation",), 3)
        ends = [f"{force}{end}" for end in (1, 2) for force in "NVM"]
        model.record("deck_forces", "eleResponse", labelled("span", "elements"), ends, "localForce")


def _analysis(
    layout: BentLayout, name: str, targets: list[float], control: tuple[int, int] | None = None
) -> Push:
    # A hinge makes Newton overshoot, so the line search only shortens. A shortened correction would pass
    # a test on displacement far from equilibrium, so the test is on the unbalanced force.
    squash = max(stretch.section.squash_load for pile in layout.piles for stretch in pile.stretches)
    return Push(
        name,
        targets,
        control,
        algorithm=("NewtonLineSearch", "-minEta", 0.01, "-maxEta", 1.0, "-maxIter", 4),
        test="NormUnbalance",
        tolerance=round(UNBALANCE * squash, 6),
        iterations=15,
        # The plain handler ignores an imposed displacement.
        constraints="Transformation" if layout.bent.loads.ground else "Plain",
    )


def build_bent(layout: BentLayout, direction: Direction) -> Model:
    """The model of one push.

    `parts["joints"]` are the deck's nodes over the piles. `parts["spans"]` and `parts["piles"]` hold the
    "nodes" and "elements" of each; a pile also has "lateral_springs", "axial_spring" and "anchors".
    """
    bent, model = layout.bent, Model()
    if layout.weight <= 0:
        raise InputError([Problem("push.weight", "and the loads with_push add up to no push. Raise them.")])
    joints = [model.node(x, bent.deck.level + bent.deck.depth / 2) for x in bent.joints]
    spans = [_add_span(model, span, *joints[span.number - 1 : span.number + 1]) for span in layout.spans]
    geometry = model.transformation("PDelta" if bent.push.p_delta else "Linear")
    builder = PileBuilder(
        model, geometry, min(bent.push.element_length, FINE_LENGTH), bool(bent.loads.ground)
    )
    piles: list[dict[str, Any]] = []
    for pile in layout.piles:
        head = _add_head(model, pile, joints[bent.joints.index(pile.given.position)], geometry)
        piles.append(builder.add(pile, head, has_even_force(bent, pile)))
    model.parts |= {"joints": joints, "spans": spans, "piles": piles}
    _record(model)

    steps = 40 if bent.loads.ground else 5
    permanent = _analysis(layout, PERMANENT, [(step + 1) / steps for step in range(steps)])
    add_permanent_loads(model.stage(permanent), layout)
    sign = SIGNS[direction]
    push = _analysis(layout, PUSH, [sign * target for target in push_targets(bent.push)], (joints[0], 1))
    add_inertia(model.stage(push), layout, sign)
    model.controllers.append(StopPastPeak(stage=1))
    return model
