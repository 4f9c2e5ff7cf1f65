"""One row of piles as a line of nonlinear beams on springs, for a push one way."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import cos, sin
from typing import Literal

from taishin.builders.pile_mesh import Array, LateralSprings
from taishin.engine import Model
from taishin.materials.laws import flat_topped
from taishin.materials.skeleton import Skeleton

RIGID = 1e12
"""EA in kN and EI in kN·m2 of what does not deform."""

_TIP_FIXITY = {"fixed": (1, 0, 1), "hinged": (1, 0, 0), "free": ()}


@dataclass(frozen=True)
class AxialSpring:
    """K_VE in kN/m, and P_NU and P_TU in kN, of one pile."""

    stiffness: float
    push_limit: float
    pull_limit: float


@dataclass(frozen=True, eq=False)
class Row:
    """`count` piles at x = `position`. Depths are its nodes'; the other values are one pile's.

    Depths run along the piles, whose tips a positive `batter` (rad) moves towards +x. With `hinges` they
    are pipes: elastic, but for a plastic hinge at any node. `across` places each pile beside the plane (m),
    in a group that can tilt out of it.
    """

    position: float
    count: int
    depths: Array
    skeletons: Sequence[Skeleton]
    lateral: LateralSprings
    axial: AxialSpring
    head: Literal["fixed", "hinged"] = "fixed"
    tip: Literal["fixed", "hinged", "free"] = "hinged"
    batter: float = 0.0
    hinges: bool = False
    across: Sequence[float] = ()

    @property
    def axes(self) -> tuple[float | str, ...]:
        """A spring's arguments that turn its direction 1 across the pile, and 2 up it."""
        s, c = sin(self.batter), cos(self.batter)
        return ("-orient", c, s, 0.0, -s, c, 0.0) if self.batter else ()


def add_pile(model: Model, row: Row) -> tuple[list[int], list[int]]:
    """Add the row's nodes and beams, from the head down. They do not shorten: the axial spring holds that."""
    depths = row.depths.tolist()
    places = [(row.position + depth * sin(row.batter), -depth * cos(row.batter)) for depth in depths]
    nodes = [model.node(*place) for place in places[:-1]]
    held = _TIP_FIXITY[row.tip]
    nodes.append(model.node(*places[-1], fix=(0, *held[1:]) if row.batter else held))
    if row.batter and held:
        add_ground_spring(model, nodes[-1], _rigid(model), 1, *row.axes)
    rules: dict[tuple[Skeleton, float], int] = {}
    beams = []
    for ends, (top, bottom), skeleton, strength in zip(
        pairwise(nodes), pairwise(depths), row.skeletons, hinge_moments(row), strict=True
    ):
        if row.hinges:
            rule = _hinged_rule(
                model, row, skeleton, strength, at_tip=ends[1] == nodes[-1] and row.tip == "fixed"
            )
        else:
            key = skeleton, round(bottom - top, 9)
            rule = rules[key] = rules.get(key) or _mean_moment_rule(model, row, *key)
        beams.append(model.element("forceBeamColumn", *ends, model.transformation(), rule))
    return nodes, beams


def _rigid(model: Model) -> int:
    return model.material("Elastic", RIGID, shared=True)


def _mean_moment_rule(model: Model, row: Row, skeleton: Skeleton, length: float) -> int:
    """One integration point, so that a beam's stiffness follows the mean of its end moments."""
    bending = skeleton.law().add_to(model, row.count)
    # Not shear deformation: it restores the double curvature that one point cannot see.
    sway = model.material("Elastic", 12 * row.count * skeleton.stiffness / length**2, shared=True)
    section = model.section("Aggregator", _rigid(model), "P", bending, "Mz", sway, "Vy", shared=True)
    return model.integration("Legendre", section, 1)


def hinge_moments(row: Row) -> list[float]:
    """Mp of the hinge in each beam of a pipe: that of the weaker side of its node."""
    above = [row.skeletons[0], *row.skeletons[:-1]]
    return [
        min(one.ultimate_moment, other.ultimate_moment)
        for one, other in zip(above, row.skeletons, strict=True)
    ]


def _hinged_rule(model: Model, row: Row, skeleton: Skeleton, strength: float, at_tip: bool) -> int:
    """Radau's two points, which are exact for an elastic beam. The first, on a node, is the hinge."""
    laws = (
        flat_topped(skeleton.stiffness, strength).add_to(model, row.count),
        model.material("Elastic", row.count * skeleton.stiffness, shared=True),
    )
    sections = [model.section("Aggregator", _rigid(model), "P", law, "Mz", shared=True) for law in laws]
    return model.integration(
        "UserDefined", 2, *sections, *((1.0, 1 / 3) if at_tip else (0.0, 2 / 3)), 0.25, 0.75
    )


def add_ground_spring(model: Model, node: int, material: int, direction: int, *axes: float | str) -> int:
    """Tie one freedom of a node to the ground."""
    ground = model.node(*model.nodes[node], fix=(1, 1, 1))
    return model.element("zeroLength", ground, node, "-mat", material, "-dir", direction, *axes)


def add_lateral_springs(model: Model, row: Row, nodes: Sequence[int]) -> list[int]:
    """One flat-topped spring at each node whose ground resists."""
    return [
        add_ground_spring(model, node, flat_topped(stiffness, limit).add_to(model, row.count), 1, *row.axes)
        for node, stiffness, limit in zip(
            nodes, row.lateral.stiffness.tolist(), row.lateral.limits.tolist(), strict=True
        )
        if stiffness > 0 and limit > 0
    ]


def add_axial_spring(model: Model, row: Row, tip: int, count: int | None = None) -> int:
    """Of the whole row, or of `count` of its piles."""
    law = flat_topped(row.axial.stiffness, row.axial.pull_limit, row.axial.push_limit)
    return add_ground_spring(model, tip, law.add_to(model, count or row.count), 2, *row.axes)


def add_link(model: Model, start: int, end: int, stiffness: float = RIGID) -> None:
    model.element("elasticBeamColumn", start, end, stiffness, 1.0, stiffness, model.transformation())


def add_lever(model: Model, row: Row, tip: int) -> tuple[int, list[int]]:
    """The row's piles side by side, on one axial spring each: a rigid lever, pinned to the tip.

    The piles do not shorten, so its hub turns as the footing tilts across the push, and the lever may as
    well be drawn in the model's plane. Returns the hub and the springs.
    """
    x, y = model.nodes[tip]
    hub, rigid, springs = model.node(x, y), _rigid(model), []
    model.element("zeroLength", tip, hub, "-mat", rigid, rigid, "-dir", 1, 2)
    for place in row.across:
        arm, node = place * cos(row.batter), hub
        if abs(arm) > 5e-4:
            node = model.node(x + arm * cos(row.batter), y + arm * sin(row.batter))
            add_link(model, hub, node, RIGID * min(abs(arm), 1.0) ** 3)
        springs.append(add_axial_spring(model, row, node, 1))
    return hub, springs
