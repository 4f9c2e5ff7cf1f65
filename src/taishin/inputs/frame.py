"""A plane frame as plain tables. They come from the user's files, or from a builder of frames."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Annotated, Any

from pydantic import Field

from taishin.core.errors import suggestion
from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.contradictions import Contradictions, agreement
from taishin.inputs.frame_slips import idle_members, pier_slips, rows_given_twice
from taishin.inputs.kinematics import Tie, leaders, mechanisms
from taishin.inputs.members import (
    Beam,
    Bearing,
    Hinge,
    Member,
    MotionType,
    Node,
    NonlinearBeam,
    SoilSpring,
    Support,
)
from taishin.inputs.quantities import Quantity
from taishin.inputs.tables import Table

__all__ = [
    "Beam",
    "Bearing",
    "Frame",
    "Hinge",
    "MotionType",
    "Node",
    "NonlinearBeam",
    "SoilSpring",
    "Support",
]

MAX_NODES = 5000
MAX_SUPPORTS = 200
SAME_PLACE = 1e-6
"""Nodes closer than this, in m, are at one place."""

_MAX_FAULTS = 20
_JOINING = ("beams", "nonlinear_beams", "hinges", "bearings")


class Frame(Input):
    """A plane frame: X along the bridge, Y upward. Each table is a list of rows, or a file of them."""

    nodes: Annotated[tuple[Node, ...], Table(), Field(min_length=2, max_length=MAX_NODES)]
    """The nodes and their weights."""
    beams: Annotated[
        tuple[Beam, ...], Table(ignore=("せん断弾性係数",)), Field(max_length=2 * MAX_NODES)
    ] = ()
    """Elastic and rigid beams."""
    nonlinear_beams: Annotated[
        tuple[NonlinearBeam, ...], Table(ignore=("スケルトンタイプ",)), Field(max_length=MAX_NODES)
    ] = ()
    """Beams on a moment-curvature skeleton, which must not yield."""
    hinges: Annotated[
        tuple[Hinge, ...], Table(ignore=("スケルトンタイプ",)), Field(max_length=2 * MAX_SUPPORTS)
    ] = ()
    """Plastic hinges."""
    bearings: Annotated[tuple[Bearing, ...], Table(), Field(max_length=2 * MAX_SUPPORTS)] = ()
    """Bearings."""
    soil_springs: Annotated[tuple[SoilSpring, ...], Table(), Field(max_length=MAX_NODES)] = ()
    """Springs to the ground."""
    supports: Annotated[tuple[Support, ...], Table(), Field(min_length=1, max_length=MAX_SUPPORTS)]
    """The piers and abutments."""
    gravity: Annotated[float, Quantity("acceleration", 9.7, 10)] = 9.8
    """What a weight is divided by to give its mass."""

    @property
    def places(self) -> dict[str, tuple[float, float]]:
        """Each node's X and Y, by name."""
        return {node.name: (node.x, node.y) for node in self.nodes}

    @property
    def members(self) -> list[Member | SoilSpring]:
        """Every beam, hinge, bearing and soil spring."""
        return [*self.beams, *self.nonlinear_beams, *self.hinges, *self.bearings, *self.soil_springs]

    def rows(self, *tables: str) -> Iterator[tuple[str, Any]]:
        """Each row of some tables, after its key."""
        for table in tables:
            for number, row in enumerate(getattr(self, table), 1):
                yield f"{table}[{number}]", row

    @consistency
    def _is_a_structure(self) -> Faults:
        # Each search relies on those before it having found nothing.
        for search in (self._name_faults, self._place_faults, self._pier_faults, self._movement_faults):
            if faults := list(islice(search(), _MAX_FAULTS)):
                return faults
        return []

    @agreement
    def _rows_agree(self) -> Contradictions:
        return [*rows_given_twice(self), *pier_slips(self), *idle_members(self)]

    def _name_faults(self) -> Faults:
        for tables in (("nodes",), ("supports",), (*_JOINING, "soil_springs")):
            seen: Counter[str] = Counter()
            for path, row in self.rows(*tables):
                seen[row.name] += 1
                if seen[row.name] == 2:
                    yield f"{path}.name", f'"{row.name}" is used twice. Give each its own name.'
        nodes, supports = self.places, [support.name for support in self.supports]
        for path, row in self.rows(*_JOINING, "soil_springs", "supports"):
            for field in ("start", "end", "node", "top"):
                if (name := getattr(row, field, None)) is not None and name not in nodes:
                    yield f"{path}.{field}", f'{row.name} names node "{name}", which is not in nodes. Add it.'
            if (name := getattr(row, "support", None)) is not None and name not in supports:
                yield f"{path}.support", f'"{name}" is not in supports. {suggestion(name, supports)}'

    def _place_faults(self) -> Faults:
        places = self.places
        for path, row in self.rows(*_JOINING):
            gap = math.dist(places[row.start], places[row.end])
            ends = f"nodes {row.start} and {row.end}"
            if row.start == row.end:
                yield path, f"{row.name} has node {row.start} at both ends. Name two nodes."
            elif isinstance(row, Beam | NonlinearBeam) and gap < SAME_PLACE:
                yield path, f"beam {row.name} has zero length: {ends} are at one place. Move one of them."
            elif isinstance(row, Hinge | Bearing) and gap >= SAME_PLACE:
                mend = "Put them at one place, and span the gap with a rigid beam."
                yield path, f"{row.name} joins {ends}, which are {gap:.4g} m apart. {mend}"
        used = {name for _, row in self.rows(*_JOINING) for name in (row.start, row.end)}
        used |= {spring.node for spring in self.soil_springs}
        for path, node in self.rows("nodes"):
            if node.name not in used:
                yield path, f"node {node.name} is loose: no member is joined to it. Join it or remove it."

    def _pier_faults(self) -> Faults:
        heights = {support.name: support.height for support in self.supports}
        for path, row in self.rows("hinges", "bearings"):
            if row.support is None:
                yield f"{path}.support", f"is missing. Name the pier or abutment of {row.name}."
        for path, row in self.rows("hinges"):
            height = heights.get(row.support)
            if row.support is not None and height is None:
                yield f"{path}.support", f"{row.support} has a hinge, so give it a height in supports."
            elif height and row.length and row.measure == "curvature":
                cracked = height * (1 - row.cracking_moment / row.yield_moment)
                if row.length >= cracked:
                    fault = f"must be less than the pier's cracked length h(1 - Mc/My0) = {cracked:.3g} m."
                    yield f"{path}.length", f"{fault} Check it, or give the hinge's rotations."
        owners = {row.support for _, row in self.rows("beams", "nonlinear_beams", "hinges")}
        for path, support in self.rows("supports"):
            if support.height is not None and support.name not in owners:
                yield path, f"pier {support.name} has no members. Name it in the support column of its beams."

    def _movement_faults(self) -> Faults:
        ties: list[Tie] = [(n.name, None, "xyr".index(f)) for n in self.nodes for f in n.fixed or ""]
        ties += [(s.node, None, f) for s in self.soil_springs for f, k in enumerate(s.stiffnesses) if k]
        ties += [(b.start, b.end, f) for b in self.bearings for f in ((1,) if b.kind == "free" else (0, 1))]
        rigid = [(row.start, row.end) for _, row in self.rows("beams", "nonlinear_beams", "hinges")]
        for node, freedom in mechanisms(self.places, rigid, ties):
            how = ("move in X", "move in Y", "turn")[freedom]
            mend = "Add a soil spring, a fixed freedom or a member that holds it."
            yield "", f"is a mechanism: node {node} can {how} without straining anything. {mend}"
        pinned = [(m.start, m.end) for m in (*self.hinges, *(b for b in self.bearings if b.kind == "fixed"))]
        group = leaders(self.places, pinned)
        held = {group[node.name] for node in self.nodes if "x" in (node.fixed or "")}
        if not any(node.weight and group[node.name] not in held for node in self.nodes):
            yield "nodes", "have no weight that can move in X. Give the weights."
