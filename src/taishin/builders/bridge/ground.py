"""A foundation's linear springs, given or worked out from its piles."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from taishin.builders.pile import Row
from taishin.closed_form.lateral_pile import LayeredPile, PileSpan
from taishin.closed_form.pile_group import PileRow, footing_springs
from taishin.core.formula import formula
from taishin.core.trace import note
from taishin.inputs.bridge.foundation import GivenSprings


@formula("e", "m", coupling="A_sr", horizontal="A_ss")
def elastic_centre_depth(coupling: float, horizontal: float) -> float:
    """Below the footing's base: a horizontal force there does not turn the footing."""
    return -coupling / horizontal


@formula("K_r", "kN·m/rad", whole="A_rr", horizontal="A_ss", depth="e", vertical="A_vv", offset="x_0")
def centred_rocking_spring(
    whole: float, horizontal: float, depth: float, vertical: float, offset: float
) -> float:
    return whole - horizontal * depth**2 - vertical * offset**2


@dataclass(frozen=True)
class CentredSprings:
    """Coupled springs as three separate ones at their elastic centre, which is the same thing exactly."""

    horizontal: float
    vertical: float
    rotational: float
    depth: float
    offset: float

    def sway(self, force: float, height: float, at: float) -> float:
        """The movement at one height above the footing's base, under a force at another."""
        return force * (1 / self.horizontal + (height + self.depth) * (at + self.depth) / self.rotational)


def centred(springs: GivenSprings, offset: float = 0.0) -> CentredSprings:
    """`offset` is where along the footing a vertical force does not turn it."""
    horizontal = note("sway_spring", "A_ss", springs.horizontal, "kN/m")
    vertical = note("heave_spring", "A_vv", springs.vertical, "kN/m")
    whole = note("rocking_spring", "A_rr", springs.rotational, "kN·m/rad")
    depth = elastic_centre_depth(note("coupling_spring", "A_sr", springs.coupling, "kN"), horizontal)
    rocking = centred_rocking_spring(whole, horizontal, depth, vertical, offset)
    return CentredSprings(horizontal, vertical, rocking, depth, offset)


def group_springs(rows: Sequence[Row]) -> CentredSprings:
    """The initial stiffness of a Level 2 pile model, by the layered pile and the displacement method."""
    row = rows[0]
    spans = [
        PileSpan(bottom - top, skeleton.stiffness, bed / (bottom - top))
        for (top, bottom), skeleton, bed in zip(
            pairwise(row.depths.tolist()), row.skeletons, row.lateral.half_stiffness.sum(axis=1), strict=True
        )
    ]
    head = LayeredPile(spans, row.tip).springs(row.head)
    for name, symbol, value, unit in zip(
        ("one_pile_sway", "one_pile_coupling", "one_pile_rocking", "pile_axial_spring"),
        ("K_1", "K_2", "K_4", "K_VE"),
        (*head, row.axial.stiffness),
        ("kN/m", "kN", "kN·m/rad", "kN/m"),
        strict=True,
    ):
        note(name, symbol, value, unit)
    matrix = footing_springs([PileRow(each.position, each.count) for each in rows], row.axial.stiffness, head)
    horizontal, vertical, rotational = np.diag(matrix).tolist()
    springs = GivenSprings.model_construct(
        horizontal=horizontal, vertical=vertical, rotational=rotational, coupling=float(matrix[0, 2])
    )
    return centred(springs, round(float(matrix[1, 2]) / vertical, 9))
