"""The displacement method in space, against OpenSees' beams on springs in three dimensions."""

from itertools import count, pairwise
from math import cos, sin

import numpy as np
import pytest

from taishin.closed_form import chang_springs
from taishin.closed_form.pile_space import SinglePile, solve_in_space
from taishin.engine import opensees

EI, BETA, AXIAL, STEP = 4e5, 0.3, 2.5e5, 0.125
LOADS = {"vertical_force": 9000, "horizontal_force": 1500, "moment": 7000, "cross_moment": -2500}


def by_opensees(piles):
    """Each head's axial force, whole moment and movement in plan. Z is up, and the load's plane is XZ."""
    ops, tags, heads = opensees(), count(2), []
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.node(1, 0, 0, 0)
    ops.geomTransf("Linear", 1, 0, 1, 0)
    bed = 4 * EI * BETA**4 * STEP
    for tag, stiffness in enumerate((bed, bed / 2, AXIAL), 1):
        ops.uniaxialMaterial("Elastic", tag, stiffness)
    for pile in piles:
        axis, nodes = np.array([sin(pile.batter), 0, -cos(pile.batter)]), []
        for depth in np.arange(0, 25 + STEP / 2, STEP):
            place = (np.array([pile.position, pile.across, 0]) + depth * axis).tolist()
            node, ground, soil = next(tags), next(tags), 1 if depth else 2
            ops.node(node, *place)
            ops.node(ground, *place)
            ops.fix(ground, *[1] * 6)
            springs = ("-mat", soil, soil, "-dir", 2, 3) if depth < 25 else ("-mat", 3, "-dir", 1)
            ops.element("zeroLength", node, ground, node, *springs, "-orient", *axis.tolist(), 0, 1, 0)
            nodes.append(node)
        for upper, lower in pairwise(nodes):
            ops.element("elasticBeamColumn", upper + 1, upper, lower, 1e11, 1.0, 1.0, 1.0, EI, EI, 1)
        ops.rigidLink("beam", 1, nodes[0])
        heads.append(nodes[0])
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    down, along, moment, across = map(float, LOADS.values())
    ops.load(1, along, 0.0, -down, -across, moment, 0.0)
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("UmfPack")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    forces = [ops.eleResponse(head + 1, "localForce") for head in heads]
    moved = [np.hypot(*ops.nodeDisp(head)[:2]) for head in heads]
    return [force[0] for force in forces], [np.hypot(*force[4:6]) for force in forces], moved


@pytest.mark.parametrize("seed", range(3))
def test_an_uneven_group_with_batter_piles(seed):
    random = np.random.default_rng(seed)
    places = random.permutation([(x, z) for x in (-2.5, 0, 2.5) for z in (-1.5, 1, 3.5)])[:6].tolist()
    piles = [SinglePile(x, 1, float(random.choice([0, 0, 0.2, -0.15])), z) for x, z in places]
    ours = solve_in_space(piles, AXIAL, chang_springs(EI, BETA), **LOADS)
    found = ours.axial_forces, np.hypot(ours.head_moments, ours.cross_moments), ours.head_displacements
    for mine, theirs in zip(found, by_opensees(piles), strict=True):
        assert mine == pytest.approx(theirs, abs=0.003 * np.abs(theirs).max())
