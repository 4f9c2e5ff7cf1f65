"""One elastic pile on linear springs: Hayashi-Chang, and the exact solution through any layers.

Depth runs down the pile's axis from its head. With y the displacement across the pile, M = EI·y'',
S = dM/dz and dS/dz = -kH·D·y. The head's rotation α is -y': positive as the footing's is.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import ceil, factorial
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.optimize import brentq

from taishin.core.errors import InputError
from taishin.core.formula import formula

Array = NDArray[np.float64]
Head = Literal["fixed", "hinged"]
Tip = Literal["fixed", "hinged", "free"]

DISPLACEMENT, SLOPE, MOMENT, SHEAR = range(4)
_FREE_AT_TIP = {"fixed": [MOMENT, SHEAR], "hinged": [SLOPE, SHEAR], "free": [DISPLACEMENT, SLOPE]}
_SERIES = np.array([[1 / factorial(4 * term + order) for term in range(6)] for order in range(4)])
_SAMPLES_PER_PIECE = 8


class HeadSprings(NamedTuple):
    """K1 (kN/m), K2 = K3 (kN/rad) and K4 (kN·m/rad) of one pile."""

    sway: float
    coupling: float
    rocking: float


@formula("K_1", "kN/m", "chang_table", bending_stiffness="EI", beta="β", free_length="h")
def chang_sway_spring(bending_stiffness: float, beta: float, free_length: float) -> float:
    """K1 of a long pile with a fixed head."""
    return 12 * bending_stiffness * beta**3 / ((1 + beta * free_length) ** 3 + 2)


@formula("K_2", "kN", "chang_table", sway="K_1", beta="β", free_length="h")
def chang_coupling_spring(sway: float, beta: float, free_length: float) -> float:
    """K2 = K3 of a long pile with a fixed head."""
    return sway * (free_length + 1 / beta) / 2


@formula("K_4", "kN·m/rad", "chang_table_corrected", bending_stiffness="EI", beta="β", free_length="h")
def chang_rocking_spring(bending_stiffness: float, beta: float, free_length: float) -> float:
    """K4 of a long pile with a fixed head. The standard prints β³ for the first β, which is no moment."""
    return (
        4
        * bending_stiffness
        * beta
        / (1 + beta * free_length)
        * ((1 + beta * free_length) ** 3 + 0.5)
        / ((1 + beta * free_length) ** 3 + 2)
    )


@formula("K_1", "kN/m", "chang_table", bending_stiffness="EI", beta="β", free_length="h")
def chang_hinged_spring(bending_stiffness: float, beta: float, free_length: float) -> float:
    """K1 of a long pile with a hinged head."""
    return 3 * bending_stiffness * beta**3 / ((1 + beta * free_length) ** 3 + 0.5)


def chang_springs(
    bending_stiffness: float, beta: float, free_length: float = 0.0, head: Head = "fixed"
) -> HeadSprings:
    """Head springs of a pile in uniform soil. They hold for an embedded length of 3/β or more.

    `bending_stiffness` EI is in kN·m2, `beta` β in 1/m and `free_length` h in m. The `head` is "fixed" or
    "hinged".
    """
    if head == "hinged":
        return HeadSprings(chang_hinged_spring(bending_stiffness, beta, free_length), 0.0, 0.0)
    sway = chang_sway_spring(bending_stiffness, beta, free_length)
    return HeadSprings(
        sway,
        chang_coupling_spring(sway, beta, free_length),
        chang_rocking_spring(bending_stiffness, beta, free_length),
    )


class PileSpan(NamedTuple):
    """A length of pile (m) with one EI (kN·m2) on one bed of springs kH·D (kN/m2; 0 above the ground)."""

    length: float
    bending_stiffness: float
    bed: float


class Peak(NamedTuple):
    """A signed extreme, and its depth below the head."""

    value: float
    depth: float


def _transfer(distance: Array, stiffness: Array, bed: Array) -> Array:
    """The matrices that carry (y, y', M, S) over distances of at most 1/β.

    Krylov's functions are summed as series, which stay exact as the bed vanishes.
    """
    ratio = -bed / stiffness
    powers = (ratio * distance**4)[:, None] ** np.arange(_SERIES.shape[1])
    krylov = (powers @ _SERIES.T) * distance[:, None] ** np.arange(4)
    rows, columns = np.indices((4, 4))
    matrices = krylov[:, (columns - rows) % 4] * np.where(rows > columns, ratio[:, None, None], 1.0)
    matrices[:, 2:, :] *= stiffness[:, None, None]
    matrices[:, :, 2:] /= stiffness[:, None, None]
    return np.asarray(matrices)


class LayeredPile:
    """A pile of finite length through any `spans`, from the head down.

    Its `tip` is "hinged", "fixed" or "free".
    """

    def __init__(self, spans: Sequence[PileSpan], tip: Tip = "hinged") -> None:
        if not spans or not all(s.length > 0 and s.bending_stiffness > 0 and s.bed >= 0 for s in spans):
            raise InputError(
                "A pile needs spans of positive length and EI, on springs that are not negative."
            )
        if tip != "fixed" and not any(span.bed for span in spans):
            raise InputError("No soil holds the pile sideways. Give a layer some stiffness, or fix the tip.")
        self.spans = tuple(spans)
        counts = [max(1, ceil(s.length * (s.bed / (4 * s.bending_stiffness)) ** 0.25)) for s in spans]
        lengths, self._stiffness, self._bed = np.repeat(np.array(spans, float), counts, axis=0).T
        lengths = lengths / np.repeat(counts, counts)
        self.edges: Array = np.concatenate([[0.0], np.cumsum(lengths)])

        # The two solutions that satisfy the tip are carried upwards, and made orthogonal after each piece.
        # Multiplying the transfer matrices together instead would lose every digit in a long pile.
        scale = np.array([1.0, 1.0, self._stiffness[0], self._stiffness[0]])[:, None]
        basis = np.eye(4)[:, _FREE_AT_TIP[tip]] * scale
        bases, steps = [], []
        for upward in _transfer(-lengths, self._stiffness, self._bed)[::-1]:
            orthogonal, step = np.linalg.qr(upward @ basis / scale)
            basis = orthogonal * scale
            bases.append(basis)
            steps.append(step)
        weights = np.linalg.inv(basis[[SHEAR, MOMENT]])
        states = []
        for basis, step in zip(bases[::-1], steps[::-1], strict=True):
            states.append(basis @ weights)
            weights = np.linalg.solve(step, weights)
        self._unit_states = np.array(states)

    @property
    def length(self) -> float:
        return float(self.edges[-1])

    def springs(self, head: Head = "fixed") -> HeadSprings:
        """K1 to K4, with a "fixed" or a "hinged" `head`."""
        flexibility = self._unit_states[0, :2] * [[1.0], [-1.0]]
        if head == "hinged":
            return HeadSprings(float(1 / flexibility[0, 0]), 0.0, 0.0)
        stiffness = np.linalg.inv(flexibility)
        return HeadSprings(float(stiffness[0, 0]), float(-stiffness[0, 1]), float(stiffness[1, 1]))

    def loaded(self, shear: float, moment: float = 0.0) -> "PileProfile":
        """The pile under a head `shear` PH (kN) and a head `moment` Mt (kN·m)."""
        return PileProfile(self.edges, self._stiffness, self._bed, self._unit_states @ [shear, moment])


@dataclass(frozen=True, eq=False)
class PileProfile:
    """The exact response of a loaded pile, at any depth."""

    edges: Array
    stiffness: Array
    bed: Array
    states: Array

    def at(self, depths: ArrayLike) -> Array:
        """y (m), y' (rad), M = EI·y'' (kN·m) and S = dM/dz (kN), in a row for each of `depths` (m)."""
        depths = np.atleast_1d(np.asarray(depths, float))
        piece = np.clip(np.searchsorted(self.edges, depths, "right") - 1, 0, len(self.bed) - 1)
        matrices = _transfer(depths - self.edges[piece], self.stiffness[piece], self.bed[piece])
        return np.asarray(np.einsum("nij,nj->ni", matrices, self.states[piece]))

    def depths_of(self, component: int, level: float = 0.0) -> list[float]:
        """The depths at which a component crosses a level, from the head down."""
        pieces = len(self.bed)
        samples = np.interp(
            np.linspace(0, pieces, pieces * _SAMPLES_PER_PIECE + 1), np.arange(pieces + 1), self.edges
        )

        def excess(depth: float) -> float:
            return float(self.at(depth)[0, component] - level)

        def root(top: float, bottom: float) -> float:
            if excess(top) * excess(bottom) < 0:
                return float(brentq(excess, top, bottom))
            return top if abs(excess(top)) < abs(excess(bottom)) else bottom  # zero there, to round-off

        above = self.at(samples)[:, component] > level
        return [root(*samples[index : index + 2].tolist()) for index in np.flatnonzero(np.diff(above))]

    @cached_property
    def turning_points(self) -> dict[int, Array]:
        """Every depth at which the moment and the shear can have a peak, with the head and the tip."""
        slopes = {MOMENT: SHEAR, SHEAR: DISPLACEMENT}
        return {key: np.array([0.0, *self.depths_of(slope), self.edges[-1]]) for key, slope in slopes.items()}

    def peak(self, component: int = MOMENT, top: float = 0.0, bottom: float = np.inf) -> Peak:
        """The signed value of greatest magnitude, and its depth, between the depths `top` and `bottom` (m).

        `component` is 2 for the moment and 3 for the shear.
        """
        depths = np.clip(self.turning_points[component], top, bottom)
        values = self.at(depths)[:, component]
        index = int(np.abs(values).argmax())
        return Peak(float(values[index]), float(depths[index]))

    def last_depth_at(self, moment: float) -> float:
        """The depth below which the moment's magnitude stays under a value; 0 if it always does."""
        if abs(self.at(self.edges[-1])[0, MOMENT]) >= moment > 0:
            return float(self.edges[-1])
        return max([*self.depths_of(MOMENT, moment), *self.depths_of(MOMENT, -moment)], default=0.0)
