"""Each element's tangent stiffness, as OpenSees itself has it. Exported scripts embed this module."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from taishin.engine.session import Array, Session

NUDGE = 2.0**-30
"""A displacement or rotation too small to take any material off its branch."""


class Mesh:
    """The live plane domain, of two-node elements. A freedom's number is 3 × its node's place + 0, 1 or 2."""

    def __init__(self, session: Session) -> None:
        self.session = session
        self.ops = ops = session.ops
        self.nodes: list[int] = ops.getNodeTags()
        self.place = {node: index for index, node in enumerate(self.nodes)}
        self.elements: list[int] = ops.getEleTags()
        self.masses: Array = self.read(ops.nodeMass)

    def read(self, query: Any, *arguments: Any) -> Array:
        """What a query such as `ops.nodeDisp` gives for every freedom."""
        return np.array([query(node, *arguments) for node in self.nodes], float).ravel()

    def freedoms(self, elements: Sequence[int]) -> NDArray[np.intp]:
        """The six freedoms of each element."""
        ends = np.array([[self.place[node] for node in self.ops.eleNodes(e)] for e in elements], np.intp)
        return (3 * ends.reshape(-1, 2, 1) + np.arange(3)).reshape(-1, 6)

    def forces(self, elements: Sequence[int]) -> Array:
        """The six end forces of each element, in global axes."""
        return np.array([self.ops.eleForce(element) for element in elements], float).reshape(-1, 6)

    def number(self) -> NDArray[np.intp]:
        """Set up an idle analysis in place of any other, and give each freedom's equation (-1 if held)."""
        self.session.prepare(
            "BandGeneral", ("FixedNumIter", 1), ("Linear",), ("Newmark", 0.5, 0.25), "Transient"
        )
        self.ops.initialize()
        return self.read(self.ops.nodeDOFs).astype(np.intp)

    def stiffnesses(self) -> Array:
        """A 6 × 6 matrix for each element, by nudging together the nodes that share no element."""
        self.number()
        ops, freedoms = self.ops, self.freedoms(self.elements)
        neighbours = defaultdict(set)
        for start, end in (freedoms[:, ::3] // 3).tolist():
            neighbours[start].add(end)
            neighbours[end].add(start)
        colours = np.full(len(self.nodes), -1)
        for place in range(len(self.nodes)):
            taken = {colours[other] for other in neighbours[place]}
            colours[place] = next(colour for colour in count() if colour not in taken)
        rest, resting = self.read(ops.nodeDisp), self.forces(self.elements)
        matrices = np.zeros((len(self.elements), 6, 6))
        for colour, direction in np.ndindex(colours.max() + 1, 3):
            moved = 3 * (colours == colour).nonzero()[0] + direction
            self._displace(moved, rest[moved] + NUDGE)
            element, column = np.isin(freedoms, moved).nonzero()
            matrices[element, :, column] = (self.forces(self.elements) - resting)[element] / NUDGE
            self._displace(moved, rest[moved])
        return matrices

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
