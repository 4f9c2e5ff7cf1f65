"""A pile group under a rigid footing, pushed towards +x. Y is up, from the footing's base."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from math import cos, sin
from typing import Any

import numpy as np

from taishin.builders.pile import (
    RIGID,
    Row,
    add_axial_spring,
    add_ground_spring,
    add_lateral_springs,
    add_lever,
    add_link,
    add_pile,
    hinge_moments,
)
from taishin.codes.footing_front import FrontSpring
from taishin.codes.highway_2025.loads import Loading
from taishin.engine import Limit, Model, Push
from taishin.materials.laws import flat_topped

STEPS = 20
SHORTEST_LINK = 0.3
"""m. A rigid beam any shorter would swamp the piles' stiffness."""

COLLAPSE_ROTATION = 0.2
COLLAPSE_DISPLACEMENT = 3.0
"""rad and m at the footing. A foundation that moves so far without yielding is a mechanism."""

DEAD, EARTHQUAKE, BEYOND_YIELD = "dead load", "earthquake", "beyond yield"
_MOVEMENT = ("x", "y", "rotation")


def group_model(rows: Sequence[Row], inertia_height: float, front: Sequence[FrontSpring] = ()) -> Model:
    """The unloaded structure and its recorders.

    Its parts are `footing` (the node that takes the loads), `inertia_point`, and `rows`, each with its
    `nodes`, `beams`, `lateral_springs` and `axial_spring`, the trailing row first. With `front`, the
    springs on the footing's face are `front_springs`. Rows that can tilt across the push have a `hub`, whose
    rotation lifts the positive side, and one `axial_spring` for each pile.
    """
    model = Model()
    piles: list[dict[str, Any]] = []
    joints = []
    for row in rows:
        nodes, beams = add_pile(model, row)
        piles.append(
            {"nodes": nodes, "beams": beams, "lateral_springs": add_lateral_springs(model, row, nodes)}
        )
        if row.across:
            piles[-1]["hub"], piles[-1]["axial_spring"] = add_lever(model, row, nodes[-1])
        else:
            piles[-1]["axial_spring"] = add_axial_spring(model, row, nodes[-1])
        joints.append(nodes[0])
        if row.head == "hinged":
            joints[-1] = model.node(row.position, 0)
            model.command("equalDOF", joints[-1], nodes[0], 1, 2)
            # The numberer sees only elements, and would leave the band wide without this idle one.
            idle = model.material("Elastic", 0.0, shared=True)
            model.element("zeroLength", joints[-1], nodes[0], "-mat", idle, "-dir", 3)
    footing, top = _add_footing(model, joints, inertia_height)
    model.parts.update(footing=footing, inertia_point=top, rows=piles)
    if resisting := [spring for spring in front if spring.stiffness > 0 and spring.limit > 0]:
        springs = model.parts["front_springs"] = [_add_front(model, footing, spring) for spring in resisting]
        model.record(
            "front", "eleResponse", {str(n): s for n, s in enumerate(springs, 1)}, ("H",), "basicForce"
        )

    def labelled(part: str) -> dict[str, int]:
        tags = [np.atleast_1d(pile[part]).tolist() for pile in piles]
        return {f"{row}-{n}": tag for row, along in enumerate(tags, 1) for n, tag in enumerate(along, 1)}

    watched = {"footing": footing, "inertia_point": top}
    if rows[0].across:
        watched["hub"], rigid = piles[0]["hub"], model.material("Elastic", RIGID, shared=True)
        for one, other in pairwise(piles):
            model.element("twoNodeLink", one["hub"], other["hub"], "-mat", rigid, "-dir", 3)
        model.record("pile_tips", "eleResponse", labelled("axial_spring"), ("rise",), "deformation")
    model.record("footing", "nodeDisp", watched, _MOVEMENT)
    model.record("pile_nodes", "nodeDisp", labelled("nodes"), _MOVEMENT)
    forces = ("N1", "V1", "M1", "N2", "V2", "M2")
    model.record("pile_forces", "eleResponse", labelled("beams"), forces, "localForce")
    if rows[0].hinges:
        strains = ("strain", "curvature")
        model.record("pile_hinges", "eleResponse", labelled("beams"), strains, "section", 1, "deformation")
    return model


def _add_footing(model: Model, joints: Sequence[int], inertia_height: float) -> tuple[int, int]:
    """Join the pile heads. Return the node that takes the loads, and the inertia point."""

    def place(node: int) -> float:
        return model.nodes[node][0]

    footing = min(joints, key=lambda node: abs(place(node)))
    if abs(place(footing)) > SHORTEST_LINK:
        footing = model.node(0, 0)
    top = model.node(place(footing), inertia_height)
    chain = [footing]
    for joint in joints:
        if all(abs(place(joint) - place(other)) >= SHORTEST_LINK for other in chain):
            chain.append(joint)
    # A head too close to another is held from above instead.
    if crowded := [joint for joint in joints if joint not in chain]:
        hub = model.node(place(footing), max(abs(place(joint)) for joint in crowded) + 1)
        for joint in (footing, *crowded):
            add_link(model, joint, hub)
    for ends in [*pairwise(sorted(chain, key=place)), (footing, top)]:
        add_link(model, *ends)
    return footing, top


def _add_front(model: Model, footing: int, spring: FrontSpring) -> int:
    node = model.node(model.nodes[footing][0], spring.height)
    add_link(model, footing, node, RIGID * min(spring.height, 1.0) ** 3)
    return add_ground_spring(model, node, flat_topped(spring.stiffness, spring.limit).add_to(model), 1)


def event(name: str, row: int) -> str:
    """The name of the limit that marks an event in a row, counted from 1."""
    return f"{name} {row}"


def _row_limits(row: Row, number: int, piles_before: int) -> list[Limit]:
    """Bending is judged at the nodes, the ground at each element's mean sway, and the tip by its movement.

    A row that tilts plunges or pulls out with the first of its piles.
    """
    elements = len(row.skeletons)
    beams, nodes = (
        (number - 1) * elements + np.arange(elements),
        (number - 1) * (elements + 1) + np.arange(elements + 1),
    )
    ends = np.concatenate([6 * beams + 2, 6 * beams + 5])[:, None].tolist()
    limits = []
    for name, moments in zip(
        ("pile_cracks", "pile_yields", "pile_ultimate"), np.array(row.skeletons).T[1::2], strict=True
    ):
        if name == "pile_yields" or not row.hinges:
            weights = np.tile(1 / (row.count * moments), 2)[:, None].tolist()
            limits.append(Limit(event(name, number), "pile_forces", ends, weights))
    if row.hinges:
        # The moment stops at Mp, so only the curvature tells by how much a step has passed it.
        weights = [
            [one.stiffness / moment] for one, moment in zip(row.skeletons, hinge_moments(row), strict=True)
        ]
        limits.append(
            Limit(event("pile_plastic", number), "pile_hinges", (2 * beams[:, None] + 1).tolist(), weights)
        )
    s, c = sin(row.batter), cos(row.batter)
    stiffness, strength = row.lateral.half_stiffness.sum(axis=1), row.lateral.half_limits.sum(axis=1)
    if (held := strength > 0).any():
        pairs = (3 * nodes[:-1, None] + [0, 1, 3, 4])[held].tolist()
        weights = np.outer(stiffness[held] / strength[held], [c / 2, s / 2] * 2).tolist()
        limits.append(Limit(event("soil_yields", number), "pile_nodes", pairs, weights))
    tip, axial = [[3 * int(nodes[-1]), 3 * int(nodes[-1]) + 1]], row.axial
    for name, force in (("pile_plunges", -axial.push_limit), ("pile_pulls_out", axial.pull_limit)):
        if row.across:
            tips = [[piles_before + pile] for pile in range(row.count)]
            watched = "pile_tips", tips, [[axial.stiffness / force]] * row.count
        else:
            watched = "pile_nodes", tip, [[-s * axial.stiffness / force, c * axial.stiffness / force]]
        limits.append(Limit(event(name, number), *watched, either_sign=False))
    return limits


def yield_rules(rows: int, bearing_yields: bool, pile_event: str = "pile_yields") -> list[list[str]]:
    """The groups of events, any one of which yields the foundation. `pile_event` is a row's own yield."""
    numbers = range(1, rows + 1)
    plunges = [[event("pile_plunges", number)] for number in numbers] if bearing_yields else []
    return [[event(pile_event, number) for number in numbers], *plunges]


def add_pushover(
    model: Model, rows: Sequence[Row], loading: Loading, yielding: Sequence[Sequence[str]]
) -> None:
    """Add the dead load, then the earthquake up to α = 1 or one of the `yield_rules`. Its time is α."""
    footing = model.parts["footing"]
    most = {0: COLLAPSE_DISPLACEMENT, 2: COLLAPSE_ROTATION} | (
        {8: COLLAPSE_ROTATION} if rows[0].across else {}
    )
    collapse = Limit("collapse", "footing", [[column] for column in most], [[1 / it] for it in most.values()])
    before = [0, *accumulate(row.count for row in rows)]
    limits = [limit for n, row in enumerate(rows) for limit in _row_limits(row, n + 1, before[n])] + [
        collapse
    ]
    stop_at = [*yielding, ["collapse"]]
    push = Push(DEAD, (0.05, 1.0), limits=limits, stop_at=stop_at, reversible=True)
    # V acts at the origin, which the footing's node may be a little away from.
    offset = model.nodes[footing][0] * loading.vertical_force
    dead = model.stage(push)
    dead.load(footing, loading.dead_force, -loading.vertical_force, offset - loading.dead_moment)
    if rows[0].across and loading.cross_moment:
        dead.load(model.parts["rows"][0]["hub"], 0, 0, -loading.cross_moment)

    boundary = loading.region_boundary
    targets = sorted({*(step / STEPS for step in range(1, STEPS + 1)), min(boundary, 1.0)})
    stage = model.stage(replace(push, name=EARTHQUAKE, targets=targets))
    # A Path series is zero after its last time, which round-off could pass; so it runs on well beyond 1.
    greatest = loading.greatest_coefficient
    stage.pattern("Path", "-time", 0.0, boundary, boundary + 2, "-values", 0.0, greatest, greatest)
    stage.load(footing, loading.pier[0], 0, -loading.pier[1])
    stage.pattern()
    stage.load(footing, loading.footing[0], 0, -loading.footing[1])


def find_yield_only(model: Model) -> None:
    """Make the pushover quicker: long steps, and no event but those that end it."""
    for stage in model.stages:
        if isinstance(push := stage.analysis, Push):
            ending = {name for group in push.stop_at for name in group}
            targets = [*push.targets[3:-1:4], push.targets[-1]]
            limits = [limit for limit in push.limits if limit.name in ending]
            stage.analysis = replace(push, targets=targets, limits=limits)


def add_push_beyond_yield(model: Model, force: float, moment: float, distance: float) -> None:
    """Move the inertia point on by `distance`, under loads in proportion to the inertia (H, M) at yield."""
    earlier = next(stage.analysis for stage in model.stages if stage.analysis.name == EARTHQUAKE)
    assert isinstance(earlier, Push)
    targets = [distance * step / STEPS for step in range(1, STEPS + 1)]
    control = model.parts["inertia_point"], 1
    push = replace(earlier, name=BEYOND_YIELD, targets=targets, control=control, stop_at=[["collapse"]])
    model.stage(push).load(model.parts["footing"], force, 0, -moment)
