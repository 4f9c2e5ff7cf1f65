"""One row of piles as a line of nonlinear beams on springs, for a push one way."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from taishin.builders.pile_mesh import Array, LateralSprings
from taishin.engine import Model
from taishin.materials.laws import flat_topped
from taishin.materials.skeleton import Skeleton

RIGID = 1e12
"""EA in kN and EI in kN·m2 of what does not deform."""

_TIP_FIXITY = {"fixed": (1, 0, 1), "hinged": (1, 0, 0), "free": ()}


@dataclass(frozen=True)
class AxialSpring:
    """K_VE in kN/m, and P_NU and P_TU in kN, of one pile."""

    stiffness: float
    push_limit: float
    pull_limit: float


@dataclass(frozen=True, eq=False)
class Row:
    """`count` piles at x = `position`. Depths are its nodes'; the other values are one pile's."""

    position: float
    count: int
    depths: Array
    skeletons: Sequence[Skeleton]
    lateral: LateralSprings
    axial: AxialSpring
    head: Literal["fixed", "hinged"] = "fixed"
    tip: Literal["fixed", "hinged", "free"] = "hinged"


def add_pile(model: Model, row: Row) -> tuple[list[int], list[int]]:
    """Add the row's nodes and beams, from the head down.

    A beam's stiffness follows the mean of its end moments, so it has one integration point. It does not
    shorten, since the axial spring holds that.
    """
    depths = row.depths.tolist()
    nodes = [model.node(row.position, -depth) for depth in depths[:-1]]
    nodes.append(model.node(row.position, -depths[-1], fix=_TIP_FIXITY[row.tip]))
    rigid, transformation = model.material("Elastic", RIGID, shared=True), model.transformation()
    rules: dict[tuple[Skeleton, float], int] = {}
    beams = []
    for ends, (top, bottom), skeleton in zip(pairwise(nodes), pairwise(depths), row.skeletons, strict=True):
        length = round(bottom - top, 9)
        if (skeleton, length) not in rules:
            bending = skeleton.law().add_to(model, row.count)
            # Not shear deformation: it restores the double curvature that one point cannot see.
            sway = model.material("Elastic", 12 * row.count * skeleton.stiffness / length**2, shared=True)
            section = model.section("Aggregator", rigid, "P", bending, "Mz", sway, "Vy", shared=True)
            rules[skeleton, length] = model.integration("Legendre", section, 1)
        beams.append(model.element("forceBeamColumn", *ends, transformation, rules[skeleton, length]))
    return nodes, beams


def add_ground_spring(model: Model, node: int, material: int, direction: int) -> int:
    """Tie one freedom of a node to the ground."""
    ground = model.node(*model.nodes[node], fix=(1, 1, 1))
    return model.element("zeroLength", ground, node, "-mat", material, "-dir", direction)


def add_lateral_springs(model: Model, row: Row, nodes: Sequence[int]) -> list[int]:
    """One flat-topped spring at each node whose ground resists."""
    return [
        add_ground_spring(model, node, flat_topped(stiffness, limit).add_to(model, row.count), 1)
        for node, stiffness, limit in zip(
            nodes, row.lateral.stiffness.tolist(), row.lateral.limits.tolist(), strict=True
        )
        if stiffness > 0 and limit > 0
    ]


def add_axial_spring(model: Model, row: Row, tip: int) -> int:
    law = flat_topped(row.axial.stiffness, row.axial.pull_limit, row.axial.push_limit)
    return add_ground_spring(model, tip, law.add_to(model, row.count), 2)
