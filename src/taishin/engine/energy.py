"""The energy balance of a time history, in motion relative to the ground. Exported scripts embed this module.

Every work is summed by the trapezoidal rule, for which Newmark's average acceleration balances exactly.
So what is left over is the work of the forces that a step left out of equilibrium.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from taishin.engine.session import Array
from taishin.engine.stiffness import Mesh

ENERGY_COLUMNS = ["time", "input_energy", "kinetic_energy", "absorbed_energy", "unbalanced_energy"]


def work(forces: Array, moves: Array) -> Array:
    """The work in each step, of forces given at the start and after each step."""
    done: Array = (np.einsum("ij,ij->i", forces[1:], moves) + np.einsum("ij,ij->i", forces[:-1], moves)) / 2
    return done


@dataclass
class Stretch:
    """Some steps of a time history. The first row of each array is the state before them.

    `forces` are OpenSees' own, of the elements asked for. The three arrays of moments belong to the driven
    springs (see `springs`): their true excess, what damping adds to it, and what was in fact applied.
    """

    times: Array
    ground: Array
    velocity: Array
    displacements: Array
    forces: Array
    unbalance: Array | None
    turns: Array
    excess: Array
    viscous: Array
    applied: Array


class Balance:
    """Input, kinetic and absorbed (damping and strain) energy, and what they leave unbalanced.

    An iterated run records its unbalanced forces, and the absorbed energy is the rest. A run that does not
    iterate has the absorbed energy worked out from the elements: from their stiffness, and from the
    recorded forces of the `nonlinear` ones.
    """

    def __init__(
        self, mesh: Mesh, step: float, damping: tuple[float, float], nonlinear: Sequence[int] | None
    ):
        self.step, (self.by_mass, self.by_stiffness) = step, damping
        self.massed = mesh.masses.nonzero()[0]
        self.masses = mesh.masses[self.massed]
        self.shaken = self.masses * (self.massed % 3 == 0)
        self.totals = np.zeros(3)
        self.largest_input = self.largest_error = 0.0
        if nonlinear is not None:
            self.stiffnesses = mesh.stiffnesses()
            self.freedoms = mesh.freedoms(mesh.elements)
            self.linear = (~np.isin(mesh.elements, nonlinear)).astype(float)
            self.nonlinear_freedoms = mesh.freedoms(nonlinear).ravel()
            self.rest, self.resting = mesh.read(mesh.ops.nodeDisp), mesh.forces(nonlinear).ravel()

    @property
    def error(self) -> float:
        """The largest unbalanced energy so far, over the largest input."""
        return self.largest_error / self.largest_input if self.largest_input else 0.0

    def add(self, stretch: Stretch) -> Array:
        """A row of ENERGY_COLUMNS for each step."""
        moves = np.diff(stretch.displacements, axis=0)
        travel = moves[:, self.massed]
        supplied = -(stretch.ground[1:] + stretch.ground[:-1]) / 2 * (travel @ self.shaken)
        signs = np.where(np.arange(len(moves)) % 2, -1.0, 1.0)[:, None]
        start = stretch.velocity[self.massed]
        speeds = np.vstack([start, np.cumsum(signs * travel, axis=0) * (2 / self.step) - start])
        kinetic = np.diff(speeds**2 @ self.masses) / 2
        turning = np.diff(stretch.turns, axis=0)
        relieved = work(stretch.excess + stretch.viscous, turning)
        if stretch.unbalance is None:
            absorbed = self._absorbed(stretch, moves, travel) - relieved
        else:
            unbalanced = relieved - work(stretch.applied, turning) - work(stretch.unbalance, moves)
            absorbed = supplied - kinetic - unbalanced
        totals = self.totals + np.cumsum(np.column_stack([supplied, kinetic, absorbed]), axis=0)
        self.totals = totals[-1]
        left = totals[:, 0] - totals[:, 1] - totals[:, 2]
        self.largest_input = max(self.largest_input, float(totals[:, 0].max()))
        self.largest_error = max(self.largest_error, float(np.abs(left).max()))
        return np.column_stack([stretch.times[1:], totals, left])

    def _absorbed(self, stretch: Stretch, moves: Array, travel: Array) -> Array:
        shifts = (stretch.displacements - self.rest).T[self.freedoms]  # by element, freedom and step
        forces = self.stiffnesses @ shifts
        stored = self.linear @ np.einsum("eis,eis->es", shifts, forces) / 2
        rate = np.einsum("eis,eis->s", np.diff(shifts), np.diff(forces))
        damped = (self.by_stiffness * rate + self.by_mass * (travel**2 @ self.masses)) / self.step
        nonlinear = stretch.forces.reshape(len(stretch.times), -1)[:, : self.resting.size] - self.resting
        absorbed: Array = np.diff(stored) + damped + work(nonlinear, moves[:, self.nonlinear_freedoms])
        return absorbed
