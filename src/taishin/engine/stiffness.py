"""Each element's stiffness and mass, as OpenSees itself has them. Exported scripts embed this module."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from taishin.engine.session import AnalysisFailed, Array, Session

NUDGE = 2.0**-30
"""A displacement or rotation too small to take any material off its branch."""

JOLT = 2.0**20
"""An acceleration whose forces stand clear of the rounding of any others."""


class Mesh:
    """The live plane domain, of two-node elements. A freedom's number is 3 × its node's place + 0, 1 or 2.

    `masses` are those at the nodes. `carried_masses` has a matrix, on its `carried_freedoms`, for each
    element that has mass of its own.
    """

    def __init__(self, session: Session) -> None:
        self.session = session
        self.ops = ops = session.ops
        self.nodes: list[int] = ops.getNodeTags()
        self.place = {node: index for index, node in enumerate(self.nodes)}
        self.elements: list[int] = ops.getEleTags()
        if any((len(ops.nodeCoord(node)), len(ops.nodeDisp(node))) != (2, 3) for node in self.nodes):
            raise AnalysisFailed(
                "modes and time histories are of plane frames only: 2 dimensions, and 3 freedoms a node"
            )
        self.masses: Array = self.read(ops.nodeMass)
        self.carried_freedoms, self.carried_masses = self._element_masses()

    def read(self, query: Any, *arguments: Any) -> Array:
        """What a query such as `ops.nodeDisp` gives for every freedom."""
        return np.array([query(node, *arguments) for node in self.nodes], float).ravel()

    def freedoms(self, elements: Sequence[int]) -> NDArray[np.intp]:
        """The six freedoms of each element."""
        ends = [[self.place[node] for node in self.ops.eleNodes(element)] for element in elements]
        for element, own in zip(elements, ends, strict=True):
            if len(own) != 2:
                raise AnalysisFailed(f"element {element} has {len(own)} nodes; this analysis follows two")
        return (3 * np.array(ends, np.intp).reshape(-1, 2, 1) + np.arange(3)).reshape(-1, 6)

    def forces(self, elements: Sequence[int]) -> Array:
        """The six end forces of each element, in global axes."""
        return np.array([self.ops.eleForce(element) for element in elements], float).reshape(-1, 6)

    def number(self) -> NDArray[np.intp]:
        """Set up an idle analysis in place of any other, and give each freedom's equation (-1 if held)."""
        self.session.prepare(
            "BandGeneral", ("FixedNumIter", 1), ("Linear",), ("Newmark", 0.5, 0.25), "Transient"
        )
        self.ops.initialize()
        self.session.heed()
        return self.read(self.ops.nodeDOFs).astype(np.intp)

    def stiffnesses(self) -> Array:
        """The tangent stiffness of each element, 6 × 6."""
        self.number()
        return self._probe(
            self.elements, self.read(self.ops.nodeDisp), self._displace, self.ops.eleForce, NUDGE
        )

    def inertia(self, direction: int) -> Array:
        """M r: the force on each freedom when all is accelerated by 1 m/s2 in X (0) or in Y (1)."""
        forces: Array = self.masses * (np.arange(self.masses.size) % 3 == direction)
        np.add.at(forces, self.carried_freedoms, self.carried_masses[:, :, direction::3].sum(axis=2))
        return forces

    def _element_masses(self) -> tuple[NDArray[np.intp], Array]:
        """Found from the forces of inertia, since each kind of element takes its mass in its own way."""
        force, rest, every = (
            self.ops.eleDynamicalForce,
            self.read(self.ops.nodeAccel),
            np.arange(self.masses.size),
        )
        before = [force(element) for element in self.elements]
        self._accelerate(every, rest + JOLT * (2 + np.sin(every)))
        heavy = [element for element, own in zip(self.elements, before, strict=True) if force(element) != own]
        self._accelerate(every, rest)
        return self.freedoms(heavy), self._probe(heavy, rest, self._accelerate, force, JOLT)

    def _probe(
        self,
        elements: Sequence[int],
        rest: Array,
        move: Callable[[NDArray[np.intp], Array], None],
        force: Callable[[int], list[float]],
        nudge: float,
    ) -> Array:
        """How each element's forces change with each freedom. Nodes that share none move together."""
        matrices, freedoms = np.zeros((len(elements), 6, 6)), self.freedoms(elements)
        if not elements:
            return matrices
        neighbours = defaultdict(set)
        for start, end in (freedoms[:, ::3] // 3).tolist():
            neighbours[start].add(end)
            neighbours[end].add(start)
        colours = np.full(len(self.nodes), -1)
        for place in range(len(self.nodes)):
            taken = {colours[other] for other in neighbours[place]}
            colours[place] = next(colour for colour in count() if colour not in taken)
        resting = np.array([*map(force, elements)])
        for colour, direction in np.ndindex(colours.max() + 1, 3):
            moved = 3 * (colours == colour).nonzero()[0] + direction
            move(moved, rest[moved] + nudge)
            element, column = np.isin(freedoms, moved).nonzero()
            matrices[element, :, column] = (np.array([*map(force, elements)]) - resting)[element] / nudge
            move(moved, rest[moved])
        return matrices

    def _accelerate(self, freedoms: NDArray[np.intp], values: Array) -> None:
        for freedom, value in zip(freedoms.tolist(), values.tolist(), strict=True):
            self.ops.setNodeAccel(self.nodes[freedom // 3], freedom % 3 + 1, value, "-commit")

    def _displace(self, freedoms: NDArray[np.intp], values: Array) -> None:
        for freedom, value in zip(freedoms.tolist(), values.tolist(), strict=True):
            self.ops.setNodeDisp(self.nodes[freedom // 3], freedom % 3 + 1, value, "-commit")
        # No command brings the elements up to their nodes without committing them, but a refused step does.
        self.ops.analyze(1, -1.0)
        self.session.chatter.take()


class Linearised:
    """The elements as they now stand, with their forces taken as linear in the displacements from here.

    `elements` lists those that are truly `nonlinear` first.
    """

    def __init__(self, mesh: Mesh, nonlinear: Sequence[int]) -> None:
        self.nonlinear = len(nonlinear)
        self.elements = list(dict.fromkeys([*nonlinear, *mesh.elements]))
        order = {element: index for index, element in enumerate(mesh.elements)}
        self.stiffnesses = mesh.stiffnesses()[[order[element] for element in self.elements]]
        self.place = {element: index for index, element in enumerate(self.elements)}
        self.freedoms = mesh.freedoms(self.elements)
        self.rest, self.resting = mesh.read(mesh.ops.nodeDisp), mesh.forces(self.elements)

    def deform(self, displacements: Array) -> tuple[Array, Array]:
        """The changes in end displacements and end forces, each by element, freedom and step."""
        shifts = np.ascontiguousarray((displacements - self.rest).T)[self.freedoms]
        return shifts, self.stiffnesses @ shifts
