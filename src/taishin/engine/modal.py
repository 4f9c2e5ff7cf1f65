"""Natural modes of a plane model, and the share of each element in their strain energy."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from taishin.core.errors import SolverError
from taishin.engine.cautions import announce, said_by_opensees
from taishin.engine.live import start_session
from taishin.engine.mechanism import loose_freedom
from taishin.engine.model import Model
from taishin.engine.session import AnalysisFailed, Array, Session
from taishin.engine.stiffness import Mesh
from taishin.engine.ties import Ties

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
    announce(said_by_opensees(session))
    try:
        with session.hearing():
            return _extract(session, count)
    except AnalysisFailed as error:
        raise SolverError(str(error)) from None


def _mass_matrix(mesh: Mesh) -> Any:
    """M by freedom, of the nodes and the elements together."""
    from scipy.sparse import coo_array, diags

    ends, size = mesh.carried_freedoms, mesh.masses.size
    places = np.repeat(ends, 6, axis=1).ravel(), np.tile(ends, 6).ravel()
    return coo_array((mesh.carried_masses.ravel(), places), (size, size)).tocsr() + diags(mesh.masses)


def _by_equation(equations: Any) -> Any:
    """The matrix that sums forces by freedom into forces by equation."""
    from scipy.sparse import coo_array

    free = (equations >= 0).nonzero()[0]
    return coo_array(
        (np.ones(free.size), (equations[free], free)), (equations.max() + 1, equations.size)
    ).tocsr()


def _root(masses: Any) -> Any:
    """R, with as few columns as there are modes, such that R Rᵀ is the mass matrix by equation."""
    from scipy.sparse import csr_array, identity

    diagonal = masses.diagonal()
    heavy = diagonal.nonzero()[0]
    scaled = identity(len(diagonal), format="csr")[:, heavy].multiply(np.sqrt(diagonal[heavy])).tocsr()
    if masses.count_nonzero() == len(heavy):
        return csr_array(scaled)
    values, vectors = np.linalg.eigh(
        masses[heavy][:, heavy].toarray() / np.sqrt(np.outer(*[diagonal[heavy]] * 2))
    )
    return csr_array(scaled @ (vectors * np.sqrt(np.abs(values)))[:, values > 1e-10])


def _by_arpack(mesh: Mesh, count: int) -> tuple[Array, Array]:
    squares = np.atleast_1d(mesh.ops.eigen("-genBandArpack", count))
    return squares, np.array([mesh.read(mesh.ops.nodeEigenvector, mode + 1) for mode in range(count)])


def _by_flexibility(mesh: Mesh, count: int, masses: Any) -> tuple[Array, Array]:
    """ω² and the shapes, from OpenSees' tangent stiffness inverted for the freedoms that have mass."""
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import splu

    stiffness = csc_array(mesh.session.tangent())
    gather = _by_equation(mesh.read(mesh.ops.nodeDOFs).astype(np.intp))
    root = _root(gather @ masses @ gather.T)
    moved = splu(stiffness).solve(root.toarray())
    flexibility = root.T @ moved
    inverses, vectors = np.linalg.eigh((flexibility + flexibility.T) / 2)
    # By magnitude, so that the negative ω² of a buckled structure is among them.
    lowest = np.argsort(-np.abs(inverses), kind="stable")[:count]
    return 1 / inverses[lowest], (gather.T @ (moved @ vectors[:, lowest])).T


def _free_mass(masses: Any, loads: Array) -> Array:
    """The effective masses of all the modes together: Lᵀ M⁻¹ L, for the `loads` L of X and Y, by equation."""
    from scipy.sparse import csc_array, diags
    from scipy.sparse.linalg import splu

    heavy = masses.diagonal().nonzero()[0]
    if masses.count_nonzero() == len(heavy):
        return np.asarray(loads.sum(axis=0))
    own = masses[heavy][:, heavy]
    moved = splu(csc_array(own + diags(1e-12 * own.diagonal()))).solve(loads[heavy])
    return np.asarray((loads[heavy] * moved).sum(axis=0))


def _extract(session: Session, count: int) -> Modes:
    mesh = Mesh(session)
    masses, gather = _mass_matrix(mesh), _by_equation(mesh.number())
    moving = gather @ masses @ gather.T
    most = int(np.count_nonzero(moving.diagonal()))
    if not most:
        raise AnalysisFailed("the model has no mass that can move, and so no modes")
    count = min(count, most)
    # ARPACK needs spare modes to work in.
    by_arpack = gather.shape[0] > MOST_DENSE_EQUATIONS and min(2 * count, count + 8) < most
    try:
        squares, shapes = _by_arpack(mesh, count) if by_arpack else _by_flexibility(mesh, count, masses)
    except Exception as error:
        reason = session.chatter.take() or error
        raise SolverError(f"the eigen analysis failed: {reason}.{loose_freedom(session)}") from None
    shapes /= np.sqrt(((masses @ shapes.T).T * shapes).sum(axis=1))[:, None]
    moves = shapes.reshape(len(shapes), -1, 3)[:, :, :2].reshape(len(shapes), -1)
    shapes[moves[np.arange(len(shapes)), np.abs(moves).argmax(axis=1)] < 0] *= -1
    ends = shapes[:, mesh.freedoms(mesh.elements)]
    energies = np.einsum("mei,eij,mej->me", ends, mesh.stiffnesses(), ends)
    fits = (squares > 0) & np.isclose(energies.sum(axis=1), squares, rtol=0.02)
    if Ties(session.given).penalised:
        # The highest modes may be those of the stiff springs that stand for the ties.
        kept = fits | (np.abs(squares) < 1e3 * abs(squares[0]))
        squares, shapes, energies, fits = squares[kept], shapes[kept], energies[kept], fits[kept]
    if not fits.all():
        raise SolverError(
            "the modes found do not satisfy the structure's stiffness. Look for a mechanism, or for a "
            f"member that is stiffer than its neighbours by many orders of magnitude.{loose_freedom(session)}"
        )
    loads = np.column_stack([mesh.inertia(0), mesh.inertia(1)])
    free_mass = _free_mass(moving, gather @ loads)
    by_node = shapes.reshape(len(shapes), -1, 3)
    return Modes(np.sqrt(squares), mesh.nodes, by_node, shapes @ loads, free_mass, mesh.elements, energies)
