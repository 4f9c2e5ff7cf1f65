"""The displacement method: a rigid footing on elastic piles, in one plane.

x and H point the same way, V and δy down, and α and M press the +x side down. A batter θ is positive
when the tip lies further towards +x than the head. The origin may be any point of the footing's base.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import cos, sin

import numpy as np

from taishin.closed_form.lateral_pile import Array, HeadSprings
from taishin.core.errors import InputError
from taishin.core.formula import formula
from taishin.core.trace import untraced


@dataclass(frozen=True)
class PileRow:
    """`count` piles with their heads at x = `position` (m), battered by θ = `batter` (rad)."""

    position: float
    count: int
    batter: float = 0.0


@dataclass(frozen=True, eq=False)
class GroupResponse:
    """The footing's `horizontal` δx, `vertical` δy (m) and `rotation` α (rad), and the forces on its piles.

    `axial_forces` PN, `head_shears` PH (kN) and `head_moments` Mt (kN·m) are for one pile of each row.
    """

    horizontal: float
    vertical: float
    rotation: float
    axial_forces: Array
    head_shears: Array
    head_moments: Array

    def resultant(self, rows: Sequence[PileRow]) -> Array:
        """The H, V and M that the pile heads carry together."""
        heads = np.column_stack([self.head_shears, self.axial_forces, self.head_moments])
        return np.asarray(
            np.sum([row.count * to_pile(row).T @ head for row, head in zip(rows, heads, strict=True)], axis=0)
        )


def to_pile(row: PileRow) -> Array:
    """From the footing's (δx, δy, α) to the head's movement across and along the pile, and its rotation."""
    s, c, x = sin(row.batter), cos(row.batter), row.position
    return np.array([[c, -s, -x * s], [s, c, x * c], [0.0, 0.0, 1.0]])


def head_stiffness(axial: float, lateral: HeadSprings) -> Array:
    sway, coupling, rocking = lateral
    return np.array([[sway, 0.0, -coupling], [0.0, axial, 0.0], [-coupling, 0.0, rocking]])


def footing_springs(rows: Sequence[PileRow], axial: float, lateral: HeadSprings) -> Array:
    """The matrix A that turns (δx, δy, α) into (H, V, M): the foundation's equivalent springs.

    Each pile of `rows` has the `axial` spring Kv (kN/m) and the `lateral` springs K1 to K4.
    """
    head = head_stiffness(axial, lateral)
    return np.asarray(np.sum([row.count * to_pile(row).T @ head @ to_pile(row) for row in rows], axis=0))


@formula(
    "δ_x'",
    "m",
    "head_forces_corrected",
    horizontal="δ_x",
    vertical="δ_y",
    rotation="α",
    position="x",
    batter="θ",
)
def head_sway(horizontal: float, vertical: float, rotation: float, position: float, batter: float) -> float:
    """Across the pile."""
    return horizontal * cos(batter) - (vertical + rotation * position) * sin(batter)


@formula(
    "δ_y'",
    "m",
    "head_forces_corrected",
    horizontal="δ_x",
    vertical="δ_y",
    rotation="α",
    position="x",
    batter="θ",
)
def head_settlement(
    horizontal: float, vertical: float, rotation: float, position: float, batter: float
) -> float:
    """Along the pile."""
    return horizontal * sin(batter) + (vertical + rotation * position) * cos(batter)


@formula("P_N", "kN", "head_forces_clause", axial="K_v", settlement="δ_y'")
def axial_head_force(axial: float, settlement: float) -> float:
    return axial * settlement


@formula("P_H", "kN", "head_forces_clause", sway_spring="K_1", coupling="K_2", sway="δ_x'", rotation="α")
def lateral_head_force(sway_spring: float, coupling: float, sway: float, rotation: float) -> float:
    return sway_spring * sway - coupling * rotation


@formula("M_t", "kN·m", "head_forces_clause", coupling="K_3", rocking="K_4", sway="δ_x'", rotation="α")
def moment_on_head(coupling: float, rocking: float, sway: float, rotation: float) -> float:
    return rocking * rotation - coupling * sway


def head_forces(
    row: PileRow, axial: float, lateral: HeadSprings, movement: Sequence[float]
) -> tuple[float, float, float]:
    """PN, PH and Mt of one pile when the footing moves by (δx, δy, α)."""
    horizontal, vertical, rotation = movement
    moved = horizontal, vertical, rotation, row.position, row.batter
    sway, settlement = head_sway(*moved), head_settlement(*moved)
    return (
        axial_head_force(axial, settlement),
        lateral_head_force(lateral.sway, lateral.coupling, sway, rotation),
        moment_on_head(lateral.coupling, lateral.rocking, sway, rotation),
    )


def solve_group(
    rows: Sequence[PileRow],
    axial: float,
    lateral: HeadSprings,
    *,
    vertical_force: float,
    horizontal_force: float,
    moment: float,
) -> GroupResponse:
    """Share a load at the origin among the piles of `rows`, by the displacement method.

    Each has the `axial` spring Kv (kN/m) and the `lateral` springs K1 to K4. `vertical_force` V (kN) is down,
    `horizontal_force` H (kN) is towards +x, and `moment` M (kN·m) presses the +x side down.
    """
    springs = footing_springs(rows, axial, lateral)
    scale = np.sqrt(np.diag(springs))
    if not scale.all() or np.linalg.cond(springs / np.outer(scale, scale)) > 1e12:
        raise InputError("The piles cannot stop the footing turning. Fix their heads, or add a row.")
    movement = np.linalg.solve(springs, [horizontal_force, vertical_force, moment]).tolist()
    with untraced():
        heads = np.array([head_forces(row, axial, lateral, movement) for row in rows])
    horizontal, vertical, rotation = movement
    return GroupResponse(horizontal, vertical, rotation, heads[:, 0], heads[:, 1], heads[:, 2])
