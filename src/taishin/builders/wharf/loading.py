"""The loads of a bent's two stages."""

from collections import defaultdict

import numpy as np

from taishin.builders.wharf.layout import BentLayout
from taishin.builders.wharf.placing import BentPile
from taishin.engine.model import Stage
from taishin.engine.session import Array
from taishin.inputs.wharf import Bent, PileLoad


def has_even_force(bent: Bent, pile: BentPile) -> bool:
    """Whether no load acts along a pile's axis below its head."""
    loads = [load for load in bent.loads.pile if load.pile == pile.number]
    along = any(load.direction == "vertical" or pile.given.batter for load in loads)
    return not along and not any(segment.weight for segment in pile.type.segments)


def nodal_shares(distances: Array, load: PileLoad) -> Array:
    """A line load as forces on a pile's nodes, with the same resultant and the same moment."""
    tops, bottoms = distances[:-1], distances[1:]
    start, end = np.clip(load.start, tops, bottoms), np.clip(load.end, tops, bottoms)
    forces = np.zeros(len(distances))
    for at, weight in ((start, 1 / 6), ((start + end) / 2, 2 / 3), (end, 1 / 6)):
        force = weight * (end - start) * np.interp(at, (load.start, load.end), load.intensities)
        share = (at - tops) / (bottoms - tops)
        forces[:-1] += force * (1 - share)
        forces[1:] += force * share
    return forces


def _given_loads(stage: Stage, layout: BentLayout, with_push: bool) -> dict[int, Array]:
    """The user's nodal and pile loads of one stage, by node, in OpenSees' signs."""
    bent, parts = layout.bent, stage.model.parts
    forces: dict[int, Array] = defaultdict(lambda: np.zeros(3))
    for nodal in bent.loads.nodal:
        if nodal.with_push == with_push:
            joint = parts["joints"][bent.joints.index(bent.piles[nodal.pile - 1].position)]
            forces[joint] += (nodal.horizontal, -nodal.vertical, -nodal.moment)
    for load in bent.loads.pile:
        if load.with_push == with_push:
            shares = nodal_shares(layout.piles[load.pile - 1].distances, load)
            for node, share in zip(parts["piles"][load.pile - 1]["nodes"], shares, strict=True):
                forces[node] += (share, 0, 0) if load.direction == "horizontal" else (0, -share, 0)
    return forces


def _apply(stage: Stage, forces: dict[int, Array], sign: float = 1.0) -> None:
    stage.pattern()
    for node, force in forces.items():
        if force.any():
            stage.load(node, *(sign * force))


def add_permanent_loads(stage: Stage, layout: BentLayout) -> None:
    model, forces = stage.model, _given_loads(stage, layout, with_push=False)
    piles = list(zip(layout.piles, model.parts["piles"], strict=True))
    for pile, tags in piles:
        lengths = np.diff(pile.distances)
        for stretch in pile.stretches:
            for element in stretch.elements if stretch.segment.weight else ():
                for node in tags["nodes"][element : element + 2]:
                    forces[node][1] -= stretch.segment.weight * lengths[element] / 2
    _apply(stage, forces)
    for span, tags in zip(layout.spans, model.parts["spans"], strict=True):
        if span.load:
            stage.command("eleLoad", "-ele", *tags["elements"], "-type", "-beamUniform", -span.load)
    if shifts := layout.bent.loads.ground:
        for pile, tags in piles:
            own = [shift for shift in shifts if shift.pile in (None, pile.number)]
            for anchor in tags["anchors"]:
                stage.command("sp", anchor, 1, float(sum(shift.at(model.nodes[anchor][1]) for shift in own)))


def add_inertia(stage: Stage, layout: BentLayout, sign: float) -> None:
    """The loads at a seismic coefficient of 1."""
    bent, forces = layout.bent, _given_loads(stage, layout, with_push=True)
    shares = bent.joint_weights if bent.push.distribution == "weight" else [1.0] * len(bent.joints)
    for joint, share in zip(stage.model.parts["joints"], shares, strict=True):
        forces[joint][0] += layout.deck_weight * share / sum(shares)
    _apply(stage, forces, sign)
