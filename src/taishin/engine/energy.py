"""The energy balance of a time history, in motion relative to the ground. Exported scripts embed this module.

Every work is summed by the trapezoidal rule, for which Newmark's average acceleration balances exactly.
So what is left over is the work of the forces that the steps left out of equilibrium.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from taishin.engine.session import Array
from taishin.engine.stiffness import Mesh

ENERGY_COLUMNS = ["time", "input_energy", "kinetic_energy", "absorbed_energy", "unbalanced_energy"]

LEAST_SPRING_SHARE = 0.1
"""Driven springs that take less of the input than this are judged on their own energy, over this share."""


def work(forces: Array, positions: Array) -> Array:
    """The work in each step, from forces and positions that are given before the steps and after each."""
    done: Array = np.einsum("ij,ij->i", forces[1:] + forces[:-1], positions[1:] - positions[:-1]) / 2
    return done


@dataclass
class Stretch:
    """Some steps of a time history. The first row of each array is the state before them.

    `velocity` is of that state alone. The last four belong to the driven springs (see `springs`): their
    rotations, their true excess, what damping adds to it, and what was in fact applied.
    """

    times: Array
    ground: Array
    velocity: Array
    displacements: Array
    turns: Array
    excess: Array
    viscous: Array
    applied: Array

    @property
    def missed(self) -> Array:
        """The moments that the driven springs left out of equilibrium."""
        return self.excess + self.viscous - self.applied


class Balance:
    """Input, kinetic and absorbed (damping and strain) energy, and what they leave unbalanced.

    Both ways of adding a stretch return a row of ENERGY_COLUMNS for each step.
    """

    def __init__(
        self, mesh: Mesh, step: float, damping: tuple[float, float], springs: Sequence[float] = ()
    ) -> None:
        """`springs` are the first slopes of the driven springs."""
        self.springs = np.array(springs, float)
        self.spring_totals, self.spring_peaks = np.zeros((2, 2))  # the work missed, and the work done
        self.step, (self.by_mass, self.by_stiffness) = step, damping
        self.massed = np.union1d(mesh.masses.nonzero()[0], mesh.carried_freedoms)
        self.masses, self.shaken = mesh.masses[self.massed], mesh.inertia(0)[self.massed]
        self.carried = np.searchsorted(self.massed, mesh.carried_freedoms), mesh.carried_masses
        self.held: tuple[Array, Array] | None = None
        self.totals = np.zeros(3)
        self.largest_input = self.largest_error = 0.0

    @property
    def error(self) -> float:
        """The largest unbalanced energy so far, over the largest input.

        Heavy parts that stay elastic would hide what a small pier misses, so the springs also count alone.
        """
        missed, done = self.spring_peaks.tolist()
        whole = self.largest_error / self.largest_input if self.largest_input else 0.0
        return max(whole, LEAST_SPRING_SHARE * missed / done if done else 0.0)

    def add_by_elements(self, stretch: Stretch, shifts: Array, elastic: Array, nonlinear: Array) -> Array:
        """Work the absorbed energy out from the elements. Their arrays are by element, freedom and step.

        `shifts` and `elastic` are as `Linearised.deform` gives them, and `nonlinear` is the true change in
        the forces of the first few elements.
        """
        supplied, kinetic, travel = self._motion(stretch)
        count, steps = nonlinear.size // nonlinear.shape[-1], nonlinear.shape[-1]
        shifts, elastic = shifts.reshape(-1, steps), elastic.reshape(-1, steps)
        stored = np.einsum("is,is->s", shifts[count:], elastic[count:])
        squares = stored + np.einsum("is,is->s", shifts[:count], elastic[:count])
        strained = squares[1:] + squares[:-1] - 2 * np.einsum("is,is->s", shifts[:, 1:], elastic[:, :-1])
        damped = (self.by_stiffness * strained + self.by_mass * (travel**2 @ self.masses)) / self.step
        absorbed = damped + np.diff(stored) / 2 + work(nonlinear.reshape(count, steps).T, shifts[:count].T)
        return self._sum(
            stretch, supplied, kinetic, absorbed - work(stretch.excess + stretch.viscous, stretch.turns)
        )

    def add_by_unbalance(self, stretch: Stretch, unbalance: Array, loads: Array | None = None) -> Array:
        """For any elements: OpenSees gives the unbalanced forces, and the absorbed energy is the rest.

        `loads` are all those on the nodes, where the ground's are not the only ones that change.
        """
        supplied, kinetic, _ = self._motion(stretch)
        if loads is not None:
            # Neither the loads of earlier stages nor the springs' end moments are input.
            self.held = self.held or (loads[0].copy(), stretch.applied[0].copy())
            supplied = work(loads - self.held[0], stretch.displacements)
            supplied -= work(stretch.applied - self.held[1], stretch.turns)
        missed = work(stretch.missed, stretch.turns)
        return self._sum(
            stretch, supplied, kinetic, supplied - kinetic - missed + work(unbalance, stretch.displacements)
        )

    def _motion(self, stretch: Stretch) -> tuple[Array, Array, Array]:
        """Each step's input, its gain in kinetic energy, and how far it moves each mass."""
        travel = np.diff(stretch.displacements[:, self.massed], axis=0)
        supplied = -(stretch.ground[1:] + stretch.ground[:-1]) / 2 * (travel @ self.shaken)
        # Two velocities in a row average to travel / step, so an alternating sum gives each but for its sign.
        signs = np.where(np.arange(len(travel)) % 2, -2.0, 2.0)[:, None] / self.step
        speeds = np.cumsum(np.vstack([-stretch.velocity[self.massed], signs * travel]), axis=0)
        ends = speeds[:, self.carried[0]]
        carried = np.einsum("sei,eij,sej->s", ends, self.carried[1], ends)
        return supplied, np.diff(speeds**2 @ self.masses + carried) / 2, travel

    def _sum(self, stretch: Stretch, *gains: Array) -> Array:
        forces = stretch.missed, self.springs * stretch.turns - stretch.excess
        own = self.spring_totals + np.cumsum([work(force, stretch.turns) for force in forces], axis=1).T
        self.spring_totals = own[-1]
        self.spring_peaks = np.maximum(self.spring_peaks, np.abs(own).max(axis=0))
        totals = self.totals + np.cumsum(np.column_stack(gains), axis=0)
        self.totals = totals[-1]
        left = totals[:, 0] - totals[:, 1] - totals[:, 2]
        # The kinetic energy is the larger only under element loads, whose work is not counted.
        self.largest_input = max(self.largest_input, float(totals[:, :2].max()))
        self.largest_error = max(self.largest_error, float(np.abs(left).max()))
        return np.column_stack([stretch.times[1:], totals, left])
