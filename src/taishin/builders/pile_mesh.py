"""A pile cut into elements, and the ground that each half of an element stands against."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from taishin.codes.pile_lateral import Bed

Array = NDArray[np.float64]

SHORTEST_ELEMENT = 0.02
"""m. Breaks that lie closer are merged: so short an element would cost the solution its digits."""
HINGE_DEPTH = 12.0
"""Diameters of firm ground, below which a pile that is loaded at its head does not hinge."""


def mesh_depths(length: float, breaks: Iterable[float], longest: float) -> Array:
    """Nodes at 0, `length` and each break between, with equal elements of at most `longest` between them."""
    edges = [0.0]
    for depth in sorted(breaks):
        if edges[-1] + SHORTEST_ELEMENT <= depth <= length - SHORTEST_ELEMENT:
            edges.append(depth)
    pieces = [
        np.linspace(top, bottom, math.ceil((bottom - top) / longest - 1e-9), endpoint=False)
        for top, bottom in pairwise([*edges, length])
    ]
    return np.concatenate([*pieces, [length]])


@dataclass(frozen=True, eq=False)
class LateralSprings:
    """The ground in front of one pile: kN/m and kN for the upper and the lower half of each element."""

    half_stiffness: Array
    half_limits: Array

    @property
    def stiffness(self) -> Array:
        """At each node, kN/m."""
        return at_nodes(self.half_stiffness)

    @property
    def limits(self) -> Array:
        """At each node, kN."""
        return at_nodes(self.half_limits)


def at_nodes(halves: Array) -> Array:
    """What each node takes from the half elements next to it."""
    return np.asarray(np.append(halves[:, 0], 0.0) + np.append(0.0, halves[:, 1]))


def lateral_springs(depths: Array, beds: Sequence[Bed], width: float, leading: bool = True) -> LateralSprings:
    """The beds' stiffness and limit, integrated over each half element of a pile `width` wide."""
    middles = (depths[:-1] + depths[1:]) / 2
    tops, bottoms = np.column_stack([depths[:-1], middles]), np.column_stack([middles, depths[1:]])
    stiffness, limits = np.zeros_like(tops), np.zeros_like(tops)
    for bed in beds:
        top, bottom = np.clip(tops, *bed.depths), np.clip(bottoms, *bed.depths)
        area = np.where(bottom - top > 1e-9, bottom - top, 0.0) * width
        stiffness += bed.stiffness * area
        limits += (
            np.interp((top + bottom) / 2, bed.depths, bed.limits)
            * area
            * (1 if leading else bed.trailing_share)
        )
    return LateralSprings(stiffness, limits)
