"""The displacement method in space, for a group that does not stand evenly about the plane of its load.

Signs are those of `pile_group`, with z across that plane. The tilt β and the cross moment press the +z side
down, and the twist ψ turns +x towards +z. A pile has no stiffness in torsion, and leans only along x.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import cos, sin

import numpy as np

from taishin.closed_form.lateral_pile import Array, HeadSprings
from taishin.closed_form.pile_group import GroupResponse, PileRow, head_stiffness, to_pile
from taishin.core.formula import formula


@dataclass(frozen=True)
class SinglePile(PileRow):
    """A row of one pile, at z = `across` (m) beside the plane."""

    across: float = 0.0


@dataclass(frozen=True, eq=False)
class SpaceResponse(GroupResponse):
    """The forces are by pile. `cross_shears` (kN) and `cross_moments` (kN·m) act across the load's plane.

    The footing also moves by `cross_displacement` δz (m), `cross_rotation` β and `twist` ψ (rad).
    `head_displacements` are each head's whole movement in plan, m.
    """

    cross_displacement: float
    cross_rotation: float
    twist: float
    cross_shears: Array
    cross_moments: Array
    head_displacements: Array


@formula("δ_x,i", "m", horizontal="δ_x", twist="ψ", across="z")
def shift_beside_axis(horizontal: float, twist: float, across: float) -> float:
    return horizontal - twist * across


@formula("δ_y,i", "m", vertical="δ_y", tilt="β", across="z")
def drop_beside_axis(vertical: float, tilt: float, across: float) -> float:
    return vertical + tilt * across


def _to_head(pile: SinglePile) -> Array:
    """From the footing's (δx, δy, α, δz, β, ψ) to the head's three movements in the plane and two across."""
    x, z = pile.position, pile.across
    beside = np.array([[1, 0, 0, 0, 0, -z], [0, 1, 0, 0, z, 0], [0, 0, 1, 0, 0, 0]])
    across = [[0, 0, 0, 1, 0, x], [0, 0, 0, 0, cos(pile.batter), -sin(pile.batter)]]
    return np.vstack([to_pile(pile) @ beside, across])


def _head_matrix(axial: float, lateral: HeadSprings) -> Array:
    head = np.zeros((5, 5))
    head[:3, :3] = head_stiffness(axial, lateral)
    head[3:, 3:] = head[:3:2, :3:2]
    return head


def springs_in_space(piles: Sequence[SinglePile], axial: float, lateral: HeadSprings) -> Array:
    """The matrix that turns (δx, δy, α, δz, β, ψ) into H, V, M, the cross force and moment, and torque."""
    head = _head_matrix(axial, lateral)
    return np.asarray(np.sum([moves.T @ head @ moves for moves in map(_to_head, piles)], axis=0))


def solve_in_space(
    piles: Sequence[SinglePile],
    axial: float,
    lateral: HeadSprings,
    *,
    vertical_force: float,
    horizontal_force: float,
    moment: float,
    cross_moment: float = 0.0,
) -> SpaceResponse | None:
    """Share a load at the origin among single `piles`. None if they cannot hold the footing."""
    springs = springs_in_space(piles, axial, lateral)
    scale = np.sqrt(np.diag(springs))
    scale[scale == 0] = 1.0
    scaled = springs / np.outer(scale, scale)
    load = np.array([horizontal_force, vertical_force, moment, 0.0, cross_moment, 0.0]) / scale
    # A mechanism that the load does not move, such as a lone pile's twist, does no harm.
    moved = np.linalg.lstsq(scaled, load, rcond=1e-12)[0]
    if np.linalg.norm(scaled @ moved - load) > 1e-7 * np.linalg.norm(load):
        return None
    movement, head = moved / scale, _head_matrix(axial, lateral)
    shears, forces, moments, *across = np.array([head @ _to_head(pile) @ movement for pile in piles]).T
    horizontal, vertical, rotation, sideways, tilt, twist = movement.tolist()
    in_plan = [np.hypot(horizontal - twist * p.across, sideways + twist * p.position) for p in piles]
    in_plane = horizontal, vertical, rotation, forces, shears, moments
    return SpaceResponse(*in_plane, sideways, tilt, twist, across[0], across[1], np.array(in_plan))
