"""A wharf pile's nodes, elements and springs."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from taishin.builders.wharf.members import RIGID, add_fiber_member, add_member, shear_material
from taishin.builders.wharf.placing import BentPile, PileStretch
from taishin.engine import Model
from taishin.engine.axial_following import FollowAxialForce
from taishin.materials.pipe import add_pipe_fibers
from taishin.materials.pipe_laws import BendingMaterial, add_fixed_law, add_following_law

HARDENING = 1e-4
"""Slope of a hinge over EI, for each metre of element, so that a hinge hardens alike in every mesh."""
SPRING_HARDENING = 1e-6
FORCES = "pile_forces"
"""The recorder of every pile element's tension and end moments."""


def ratio_mark(pile: int, segment: int) -> str:
    """The name under which the step is marked at which a segment's axial force outgrows its law."""
    return f"axial force of pile {pile}, segment {segment}"


@dataclass
class PileBuilder:
    """Adds piles to a model. With `ground_moves`, the springs' far ends are left free in x to be driven."""

    model: Model
    transformation: int
    element_length: float
    ground_moves: bool
    _laws: dict[Any, BendingMaterial] = field(default_factory=dict)
    _elements: int = 0

    def add(self, pile: BentPile, head: int, even_force: bool) -> dict[str, Any]:
        """Hang a pile from the node `head`, and return its tags.

        `even_force` says that nothing changes the axial force along the pile.
        """
        below = zip(pile.positions[1:].tolist(), pile.levels[1:].tolist(), strict=True)
        nodes = [head, *(self.model.node(*point) for point in below)]
        elements: list[int] = []
        for stretch in pile.stretches:
            added = self._stretch(pile, stretch, nodes)
            self._follow(pile, stretch, added, even_force)
            elements += added
            self._elements += len(added)
        anchors: list[int] = []
        springs = self._lateral_springs(pile, nodes, anchors)
        toe, stiffness = self._axial_spring(pile, nodes[-1], anchors)
        return {
            "nodes": nodes,
            "elements": elements,
            "lateral_springs": springs,
            "axial_spring": toe,
            "axial_spring_stiffness": stiffness,
            "anchors": anchors,
        }

    def _law(self, stretch: PileStretch) -> BendingMaterial:
        segment, stiffness, model = stretch.segment, stretch.bending_stiffness, self.model
        key = (segment.law, segment.curve, stretch.section, stiffness)
        if key not in self._laws:
            hardening = HARDENING * self.element_length
            if segment.law == "linear":
                law = BendingMaterial(model.material("Elastic", stiffness))
            elif segment.law == "fiber":
                law = BendingMaterial(add_pipe_fibers(model, stretch.section, hardening=hardening))
            elif segment.curve:
                law = add_fixed_law(model, [(p.curvature, p.moment) for p in segment.curve], hardening)
            else:
                law = add_following_law(model, segment.law, stretch.section, stiffness, hardening)
            self._laws[key] = law
        return self._laws[key]

    def _stretch(self, pile: BentPile, stretch: PileStretch, nodes: list[int]) -> list[int]:
        model, segment, section, law = self.model, stretch.segment, stretch.section, self._law(stretch)
        flexibility = 2 / (segment.shear_modulus * section.area) if segment.shear_modulus else 0.0
        lengths, elements = np.diff(pile.distances).tolist(), []
        for index in stretch.elements:
            ends = nodes[index], nodes[index + 1]
            shear = shear_material(model, lengths[index], stretch.bending_stiffness, flexibility)
            if segment.law == "fiber":
                elements.append(add_fiber_member(model, ends, self.transformation, law.tag, shear))
            else:
                elements.append(
                    add_member(model, ends, self.transformation, _rigidity(stretch), law.tag, shear)
                )
        return elements

    def _follow(self, pile: BentPile, stretch: PileStretch, elements: list[int], even_force: bool) -> None:
        """Make the stretch's law follow its axial force."""
        model, law = self.model, self._law(stretch)
        if not law.table:
            return
        groups = [elements] if even_force else [[element] for element in elements]
        parameters = [tuple(model.next_tag("parameter") for _ in law.paths) for _ in groups]
        for group, tags in zip(groups, parameters, strict=True):
            for tag, path in zip(tags, law.paths, strict=True):
                model.command("parameter", tag)
                for element in group:
                    model.command("addToParameter", tag, "element", element, *path)
        columns = [3 * (self._elements + index) for index in range(len(groups))]
        name = ratio_mark(pile.number, stretch.number)
        model.controllers.append(FollowAxialForce(name, FORCES, columns, parameters, law.spacing, law.table))

    def _anchor(self, node: int, anchors: list[int]) -> int:
        anchor = self.model.node(*self.model.nodes[node], fix=(not self.ground_moves, 1, 1))
        anchors.append(anchor)
        return anchor

    def _spring(self, start: int, end: int, material: int, direction: tuple[float, float]) -> int:
        x, y = direction
        orientation = (x, y, 0.0, -y, x, 0.0)
        return self.model.element(
            "zeroLength", start, end, "-mat", material, "-dir", 1, "-orient", *orientation
        )

    def _lateral_springs(self, pile: BentPile, nodes: list[int], anchors: list[int]) -> list[int]:
        springs = []
        for node, stiffness, strength in zip(
            nodes, *map(np.ndarray.tolist, pile.lateral_springs()), strict=True
        ):
            if stiffness > 0 and strength > 0:
                material = self.model.material("Steel01", strength, stiffness, SPRING_HARDENING, shared=True)
                springs.append(self._spring(self._anchor(node, anchors), node, material, pile.normal))
        return springs

    def _axial_spring(self, pile: BentPile, toe: int, anchors: list[int]) -> tuple[int, float]:
        """The spring under the toe, which stretches in tension, and its stiffness.

        Kv holds the pile's own shortening, so the spring takes only what the elements leave of 1/Kv. Fibers
        can be softer than Kv; a link of negative stiffness then gives their shortening back.
        """
        model, (stiffness, push, pull, _) = self.model, pile.axial
        lengths = np.diff(pile.distances)
        own = sum(float(lengths[stretch.span].sum()) / _rigidity(stretch) for stretch in pile.stretches)
        anchor = self._anchor(toe, anchors)
        if own * stiffness < 0.9:
            stiffness = 1 / (1 / stiffness - own)
        else:
            middle = model.node(*model.nodes[toe], fix=(0, 0, 1))
            self._spring(toe, middle, model.material("Elastic", -1 / own), pile.axis)
            self._spring(middle, anchor, model.material("Elastic", stiffness), pile.normal)
            toe = middle
        plastic = model.material("ElasticPP", stiffness, max(pull, 1e-3) / stiffness, -push / stiffness)
        material = model.material(
            "Parallel", plastic, model.material("Elastic", SPRING_HARDENING * stiffness)
        )
        return self._spring(toe, anchor, material, pile.axis), stiffness


def _rigidity(stretch: PileStretch) -> float:
    """EA of a stretch's elements: only fibers need their own."""
    return stretch.section.axial_stiffness * (1.0 if stretch.segment.law == "fiber" else RIGID)
