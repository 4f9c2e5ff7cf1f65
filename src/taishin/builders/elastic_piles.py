"""A pile group as elastic beams on springs: the OpenSees twin of the displacement method.

X is along the horizontal load and Y is up, from the origin of the loads on the footing's base. Each
row is one line of elements, with the stiffness of all its piles.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil, cos, exp, sin

import numpy as np

from taishin.closed_form.lateral_pile import Array, Head, PileSpan, Tip
from taishin.closed_form.pile_group import GroupResponse, PileRow
from taishin.engine import Model
from taishin.engine.response import Response
from taishin.engine.static import Push

TOP_STEP = 0.035
"""β times the element length at the ground surface. The error of lumping the springs goes as its square."""
GREATEST_STEP = 0.3
FEWEST_ELEMENTS = 50
SHORTEST_ELEMENT = 0.01
"""m. A shorter beam is so stiff beside its springs that the solution loses its digits."""
_TIP_FIXITY = {"fixed": (1, 1, 1), "hinged": (1, 1, 0), "free": ()}


@dataclass(frozen=True, eq=False)
class ElasticMesh:
    """One pile's nodes (m below the head), each element's EI, and the spring of its upper and lower half."""

    depths: Array
    stiffness: Array
    upper_springs: Array
    lower_springs: Array

    @property
    def springs(self) -> Array:
        """The spring at each node, kN/m."""
        return np.asarray(np.append(self.upper_springs, 0.0) + np.append(0.0, self.lower_springs))


def elastic_mesh(spans: Sequence[PileSpan]) -> ElasticMesh:
    """Nodes on the spans' ends, closest where the pile moves most."""
    lengths, stiffness, bed = np.array(spans, float).T
    ends = np.append(0.0, np.cumsum(lengths))
    longest = (lengths[bed > 0].sum() or ends[-1]) / FEWEST_ELEMENTS
    nodes, decay = [0.0], 0.0
    for span, bottom in zip(spans, ends[1:].tolist(), strict=True):
        beta = (span.bed / (4 * span.bending_stiffness)) ** 0.25
        while bottom - nodes[-1] > SHORTEST_ELEMENT / 2:
            step = min(TOP_STEP * exp(min(decay, 30) / 4), GREATEST_STEP)
            length = max(min(step / beta, longest) if beta else span.length / 4, SHORTEST_ELEMENT)
            length = (bottom - nodes[-1]) / ceil((bottom - nodes[-1]) / length - 1e-9)
            nodes.append(nodes[-1] + length)
            decay += beta * length
    depths = np.append(nodes[:-1], ends[-1])

    def integral(values: Array, top: Array, bottom: Array) -> Array:
        running = np.append(0.0, np.cumsum(values * lengths))
        return np.asarray(np.interp(bottom, ends, running) - np.interp(top, ends, running))

    tops, bottoms = depths[:-1], depths[1:]
    middles = (tops + bottoms) / 2
    return ElasticMesh(
        depths,
        (bottoms - tops) / integral(1 / stiffness, tops, bottoms),
        integral(bed, tops, middles),
        integral(bed, middles, bottoms),
    )


@dataclass(frozen=True, eq=False)
class ElasticFrame:
    """Rows of like piles under a rigid footing. `axial` is one pile's Kv, kN/m."""

    rows: Sequence[PileRow]
    mesh: ElasticMesh
    axial: float
    head: Head = "fixed"
    tip: Tip = "hinged"

    def model(self, *, vertical_force: float, horizontal_force: float, moment: float) -> Model:
        """The model under a load with the signs of the displacement method."""
        model = Model()
        footing = model.node(0, 0)
        piles = [self._add_pile(model, row) for row in self.rows]
        for pile in piles:
            model.command("rigidLink", "beam", footing, pile["nodes"][0])
        model.parts.update(footing=footing, piles=piles)

        model.record("footing", "nodeDisp", {"footing": footing}, ("x", "y", "rotation"))
        for name, command, part, components, query in (
            ("pile_nodes", "nodeDisp", "nodes", ("x", "y", "rotation"), ()),
            ("pile_forces", "eleResponse", "beams", ("N1", "V1", "M1", "N2", "V2", "M2"), ("localForce",)),
        ):
            items = {
                f"{r}-{i}": tag for r, pile in enumerate(piles, 1) for i, tag in enumerate(pile[part], 1)
            }
            model.record(name, command, items, components, *query)
        stage = model.stage(
            Push("load", algorithm=("Linear",), system="UmfPack", constraints="Transformation")
        )
        stage.load(footing, horizontal_force, -vertical_force, -moment)
        return model

    def _add_pile(self, model: Model, row: PileRow) -> dict[str, list[int]]:
        s, c = sin(row.batter), cos(row.batter)
        places = [(row.position + depth * s, -depth * c) for depth in self.mesh.depths.tolist()]
        nodes = [model.node(*place) for place in places[:-1]]
        nodes.append(model.node(*places[-1], fix=_TIP_FIXITY[self.tip]))

        # Kv already holds the pile's shortening and the ground's, so the pile gets EA = Kv·L.
        rigidity = row.count * self.axial * float(self.mesh.depths[-1])
        beams: list[int] = []
        for (top, bottom), stiffness in zip(pairwise(nodes), self.mesh.stiffness.tolist(), strict=True):
            hinge = ("-release", 1) if self.head == "hinged" and not beams else ()
            section = (rigidity, 1.0, row.count * stiffness)
            beams.append(
                model.element("elasticBeamColumn", top, bottom, *section, model.transformation(), *hinge)
            )

        def add_spring(index: int, stiffness: float, direction: int) -> int:
            ground = model.node(*places[index], fix=(1, 1, 1))
            material = model.material("Elastic", row.count * stiffness, shared=True)
            axes = ("-orient", c, s, 0.0, -s, c, 0.0)
            return model.element(
                "zeroLength", ground, nodes[index], "-mat", material, "-dir", direction, *axes
            )

        springs = [
            add_spring(i, spring, 1) for i, spring in enumerate(self.mesh.springs.tolist()) if spring > 0
        ]
        if self.tip == "free":
            add_spring(-1, 1e6 * self.axial, 2)  # a roller across the pile's own axis
        return {"nodes": nodes, "beams": beams, "springs": springs}

    def read(self, response: Response) -> tuple[GroupResponse, Array]:
        """The group's response, and one pile's displacement, moment and shear by row, node and component."""
        rows = len(self.rows)
        moved = response.array("pile_nodes")[-1].reshape(rows, -1, 3)
        counts = np.array([row.count for row in self.rows])[:, None, None]
        forces = response.array("pile_forces")[-1].reshape(rows, -1, 6) / counts
        batters = np.array([row.batter for row in self.rows])[:, None]
        across = moved[:, :, 0] * np.cos(batters) + moved[:, :, 1] * np.sin(batters)
        moments = np.column_stack([-forces[:, :, 2], forces[:, -1, 5]])
        # A beam's shear is that at its middle; the soil of its upper half is lumped at the node above.
        shears = np.column_stack(
            [
                forces[:, :, 1] + self.mesh.upper_springs * across[:, :-1],
                forces[:, -1, 1] - self.mesh.lower_springs[-1] * across[:, -1],
            ]
        )
        x, y, rotation = response.array("footing")[-1, 0].tolist()
        group = GroupResponse(x, -y, -rotation, forces[:, 0, 0], shears[:, 0], moments[:, 0])
        return group, np.stack([across, moments, shears], axis=-1)
