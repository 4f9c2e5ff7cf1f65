"""Natural modes of a plane model, and the share of each element in their strain energy."""

from collections.abc import Mapping
from contextlib import redirect_stderr
from dataclasses import dataclass

import numpy as np

from taishin.core.errors import SolverError
from taishin.engine.live import start_session
from taishin.engine.model import Model
from taishin.engine.session import Array, Session
from taishin.engine.stiffness import Mesh

MOST_DENSE_EQUATIONS = 3000
"""A larger model goes to OpenSees' ARPACK. That starts from a random vector whose seed cannot be reset, so
its last digits depend on what the process solved before."""


@dataclass(frozen=True, eq=False)
class Modes:
    """The lowest modes, scaled so that φᵀMφ = 1 with M in t, and with the largest translation positive.

    `circular_frequencies` are ω, rad/s. `shapes` is indexed by mode, node (in the order of `nodes`) and
    freedom. `participation` (by mode) and `free_mass` (t) have an X and a Y entry.
    """

    circular_frequencies: Array
    nodes: list[int]
    shapes: Array
    participation: Array
    free_mass: Array
    elements: list[int]
    energies: Array

    @property
    def periods(self) -> Array:
        """T of each mode, s."""
        return 2 * np.pi / self.circular_frequencies

    @property
    def mass_ratios(self) -> Array:
        """Effective mass over the mass that is free to move, by mode, in X and in Y."""
        return self.participation**2 / np.where(self.free_mass > 0, self.free_mass, 1.0)

    def damping(self, ratios: Mapping[int, float]) -> Array:
        """Each mode's damping ratio: the mean of `ratios` (h by element tag), weighted by strain energy."""
        weights = np.array([ratios.get(element, 0.0) for element in self.elements])
        damping: Array = self.energies @ weights / self.energies.sum(axis=1)
        return damping


def natural_modes(model: Model, count: int) -> Modes:
    """Up to `count` modes of a `model`, after its stages (such as gravity). This wipes the live domain."""
    session = start_session(model.commands, (), model.controllers)
    session.run([(stage.commands, stage.analysis) for stage in model.stages])
    if session.failure:
        raise SolverError(session.failure)
    with redirect_stderr(session.chatter):
        return _extract(session, count)


def _by_arpack(mesh: Mesh, count: int) -> tuple[Array, Array]:
    squares = np.atleast_1d(mesh.ops.eigen("-genBandArpack", count))
    return squares, np.array([mesh.read(mesh.ops.nodeEigenvector, mode + 1) for mode in range(count)])


def _by_flexibility(mesh: Mesh, count: int) -> tuple[Array, Array]:
    """ω² and the shapes, from OpenSees' tangent stiffness inverted for the freedoms that have mass."""
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import splu

    ops = mesh.ops
    mesh.session.prepare("FullGeneral", ("FixedNumIter", 1), ("Linear",), ("LoadControl", 0.0), "Static")
    ops.initialize()
    equations = mesh.read(ops.nodeDOFs).astype(np.intp)
    free, size = equations >= 0, equations.max() + 1
    masses = np.bincount(equations[free], mesh.masses[free], size)
    heavy = masses.nonzero()[0]
    roots = np.sqrt(masses[heavy])
    loads = np.zeros((size, len(heavy)))
    loads[heavy, np.arange(len(heavy))] = roots
    moved = splu(csc_array(np.reshape(ops.printA("-ret"), (size, size), order="F"))).solve(loads)
    flexibility = roots[:, None] * moved[heavy]
    inverses, vectors = np.linalg.eigh((flexibility + flexibility.T) / 2)
    # By magnitude, so that the negative ω² of a buckled structure is among them.
    lowest = np.argsort(-np.abs(inverses), kind="stable")[:count]
    return 1 / inverses[lowest], np.where(free, (moved @ vectors[:, lowest]).T[:, equations], 0.0)


def _extract(session: Session, count: int) -> Modes:
    mesh = Mesh(session)
    equations = mesh.number()
    masses = np.where(equations >= 0, mesh.masses, 0.0)
    most = len(np.unique(equations[masses > 0]))
    count = min(count, most)
    # ARPACK needs spare modes to work in.
    by_arpack = equations.max() >= MOST_DENSE_EQUATIONS and min(2 * count, count + 8) < most
    try:
        squares, shapes = (_by_arpack if by_arpack else _by_flexibility)(mesh, count)
    except Exception as error:
        raise SolverError(f"the eigen analysis failed: {session.chatter.take() or error}") from None
    shapes /= np.sqrt(shapes**2 @ masses)[:, None]
    moves = shapes.reshape(count, -1, 3)[:, :, :2].reshape(count, -1)
    shapes[moves[np.arange(count), np.abs(moves).argmax(axis=1)] < 0] *= -1
    ends = shapes[:, mesh.freedoms(mesh.elements)]
    energies = np.einsum("mei,eij,mej->me", ends, mesh.stiffnesses(), ends)
    if not (squares > 0).all() or not np.allclose(energies.sum(axis=1), squares, rtol=0.02):
        raise SolverError(
            "the modes found do not satisfy the structure's stiffness. Look for a mechanism, or for a "
            "member that is stiffer than its neighbours by many orders of magnitude."
        )
    participation = (shapes * masses).reshape(count, -1, 3).sum(axis=1)[:, :2]
    free_mass = masses.reshape(-1, 3).sum(axis=0)[:2]
    shapes = shapes.reshape(count, -1, 3)
    return Modes(np.sqrt(squares), mesh.nodes, shapes, participation, free_mass, mesh.elements, energies)
