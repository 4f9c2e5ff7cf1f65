"""Newmark's steps on a linear frame condensed to its modes. Exported scripts embed this module.

With the full Takeda rule every element is elastic, so OpenSees spends each step on forces that one matrix
already settles. Here its matrices are diagonalised once. No mode is dropped, not even those without mass,
and Rayleigh damping couples none, so the steps are OpenSees' own to within rounding.
"""

import numpy as np
from numpy.typing import NDArray

from taishin.engine.session import Array
from taishin.engine.springs import Drive
from taishin.engine.stiffness import Linearised, Mesh

MOST_FREEDOMS = 2400
"""Beyond this the dense matrices take more time and memory than they save."""


class Condensed:
    """A frame at rest. With φᵀKφ = 1, each mode obeys μ q'' + (a_M μ + a_K) q' + q = φᵀf."""

    def __init__(
        self, mesh: Mesh, frame: Linearised, drive: Drive | None, step: float, damping: tuple[float, float]
    ) -> None:
        self.drive, self.step, self.rest = drive, step, frame.rest
        inertias, self.shapes = _all_modes(mesh.number(), mesh.masses, frame)
        inertial, viscous = 4 * inertias / step**2, 2 * (damping[0] * inertias + damping[1]) / step
        # The unknowns are q and w = q' Δt / 2, and a step is Δq = (f0 + f1 - 2 q + 2 w inertial) × give.
        self.give = 1 / (inertial + viscous + 1)
        self.restoring, self.carrying = -2 * self.give, 2 * inertial * self.give
        self.shaking = -(mesh.masses[::3] @ self.shapes[::3]) * self.give
        self.position, self.pace = np.zeros((2, len(inertias)))
        if drive:
            ends = mesh.freedoms(drive.elements)
            self.turning = self.shapes[ends[:, 5]] - self.shapes[ends[:, 2]]
            self.bending = self.turning * self.give
            self.turned = drive.turn

    @property
    def velocity(self) -> Array:
        return self.shapes @ self.pace * (2 / self.step)

    def solve(self, ground: Array, lag: float, states: list[tuple[Array, ...]]) -> Array:
        """The displacements before the steps and after each. The drive's state after each joins `states`."""
        drive, position, pace = self.drive, self.position, self.pace
        positions = [position]
        for change in np.outer(ground[:-1] + ground[1:], self.shaking):
            change += self.restoring * position + self.carrying * pace
            if drive:
                change += (drive.applied + drive.foreseen).dot(self.bending)
            position, pace = position + change, change - pace
            positions.append(position)
            if drive:
                states.append(drive.follow(self.turning.dot(position) + self.turned, self.step, lag))
        self.position, self.pace = position, pace
        return np.array(positions) @ self.shapes.T + self.rest


def _all_modes(equations: NDArray[np.intp], masses: Array, frame: Linearised) -> tuple[Array, Array]:
    """Each mode's μ = 1/ω², and the shapes by freedom and mode."""
    size = equations.max() + 1
    equations = np.where(equations < 0, size, equations)  # held freedoms gather in a row that is dropped
    stiffness = np.zeros((size + 1, size + 1))
    ends = equations[frame.freedoms]
    np.add.at(stiffness, (ends[:, :, None], ends[:, None, :]), frame.stiffnesses)
    root = np.linalg.inv(np.linalg.cholesky(stiffness[:size, :size]))
    del stiffness
    inertias, vectors = np.linalg.eigh(root * np.bincount(equations, masses, size + 1)[:size] @ root.T)
    return np.maximum(inertias, 0.0), np.vstack([root.T @ vectors, np.zeros(size)])[equations]
