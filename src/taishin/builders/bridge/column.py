"""One support's column in one direction: its weights, its mesh and the skeleton of each element."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from taishin.builders.pile_mesh import mesh_depths
from taishin.codes.highway_1996.hinge import plastic_hinge_length
from taishin.core.errors import InputError, Problem
from taishin.core.formula import formula
from taishin.core.text import message
from taishin.core.trace import note, topic, untraced
from taishin.inputs.bridge.layout import Substructure
from taishin.inputs.bridge.rules import Modelling, PierRules
from taishin.inputs.bridge.section import Section
from taishin.inputs.members import MotionType
from taishin.inputs.pile_layout import Direction
from taishin.materials.rc_pier import MOTION_TYPES, PierSection
from taishin.materials.skeleton import Skeleton

SAMPLES = 20
"""In each element, for the integral of the curvature."""


@formula("W_p", "kN", cap="W_c", unit_weight="γ", area="A", height="h_p")
def substructure_weight(cap: float, unit_weight: float, area: float, height: float) -> float:
    """Of the cap and the column."""
    return cap + unit_weight * area * height


@formula("N", "kN", reaction="R_d", pier="W_p")
def base_axial_force(reaction: float, pier: float) -> float:
    return reaction + pier


@dataclass(frozen=True, eq=False)
class Piece:
    """An element of a pier. The lowest is the hinge, whose curves are those of the base."""

    bottom: float
    top: float
    axial_force: float
    skeletons: Mapping[MotionType, Skeleton]


@dataclass(frozen=True)
class Column:
    """Heights are from the top of the footing. `rise` is that of the deck's inertia above the bearings."""

    support: Substructure
    section: Section
    direction: Direction
    reaction: float
    rise: float
    modelling: Modelling
    rules: PierRules

    @property
    def name(self) -> str:
        return self.support.name

    @property
    def is_pier(self) -> bool:
        return self.support.kind == "pier"

    @property
    def inertia_height(self) -> float:
        return self.support.height + self.rise

    @property
    def weight_per_metre(self) -> float:
        return self.modelling.unit_weight * self.section.area

    @property
    def cap_weight(self) -> float:
        return self.support.cap.weighs(self.modelling.unit_weight) if self.support.cap else 0.0

    @property
    def footing_weight(self) -> float:
        return self.support.footing.weighs(self.modelling.unit_weight)

    def weight(self) -> float:
        """Wp."""
        given = self.modelling.unit_weight, self.section.area, self.support.column_height
        return substructure_weight(self.cap_weight, *given)

    @property
    def centroid(self) -> float:
        """Of Wp."""
        height = self.support.column_height
        weights = self.weight_per_metre * height, self.cap_weight
        return float(np.average([height / 2, (height + self.support.height) / 2], weights=weights))

    def hinge_length(self) -> float:
        if given := self.support.given(self.direction).hinge_length:
            return note("plastic_hinge_length", "L_p", given, "m")
        return plastic_hinge_length(self.inertia_height, 2 * self.section.outline(self.direction).half_depth)

    @property
    def cut_offs(self) -> list[float]:
        ends = {layer.cut_off for layer in self.section.bars if layer.cut_off}
        return sorted(end for end in ends if end < self.support.column_height)

    @property
    def heights(self) -> list[float]:
        """The nodes of the column, from its base up."""
        with untraced():
            start = self.hinge_length() if self.is_pier else 0.0
        breaks = [row.height for row in self.support.given_skeletons(self.direction)] or self.cut_offs
        length, longest = self.support.column_height - start, self.modelling.element_length
        above = start + mesh_depths(length, [height - start for height in breaks], longest)
        return [0.0, *above.tolist()] if start else above.tolist()

    def at(self, height: float) -> PierSection:
        """The section just above a height."""
        return PierSection(self.section, self.direction, self.rules, height)

    def axial_force(self, height: float) -> float:
        above = self.weight_per_metre * (self.support.column_height - height)
        return round(self.reaction + self.cap_weight + above, 6)

    def skeletons(self, height: float) -> dict[MotionType, Skeleton]:
        """The curves at a height: those given, or the fiber section's under the dead load."""
        if rows := [row for row in self.support.given_skeletons(self.direction) if row.height <= height]:
            return {motion_type: Skeleton(*rows[-1].points(motion_type)) for motion_type in MOTION_TYPES}
        try:
            return self.at(height).skeletons(self.axial_force(height))
        except InputError as error:
            where = f"in {self.name}, {self.direction}, {height:.2f} m above the base"
            raise InputError([Problem(f"sections.{self.support.section}", f"{where}: {error}")]) from None

    @cached_property
    def pieces(self) -> list[Piece]:
        """The hinge, then the elements above it, each with the curves of its middle."""
        found = []
        with untraced():
            for bottom, top in pairwise(self.heights):
                height = (bottom + top) / 2 if bottom else 0.0
                found.append(Piece(bottom, top, self.axial_force(height), self.skeletons(height)))
        return found

    def deflection(self, force: float) -> float:
        """At the inertia's height, under a force there: the integral of the skeletons' curvature."""
        total = 0.0
        for piece in self.pieces:
            step, skeleton = (piece.top - piece.bottom) / SAMPLES, piece.skeletons["II"]
            arms = self.inertia_height - piece.bottom - step * (np.arange(SAMPLES) + 0.5)
            total += step * float(np.interp(force * arms, (0, *skeleton[1::2]), (0, *skeleton[::2])) @ arms)
        return total

    @cached_property
    def stiffness(self) -> float:
        """kN/m at the inertia's height: a pier's secant to first yield, or an abutment's elastic one."""
        height = self.inertia_height
        if self.is_pier:
            force = self.pieces[0].skeletons["II"].yield_moment / height
            return force / self.deflection(force)
        bending = self.section.concrete.modulus * self.section.inertia(self.direction)
        return 3 * bending / (height**3 - (height - self.support.column_height) ** 3)

    def trace(self) -> None:
        """Leave the derivation of the base section."""
        with topic("pier_weights"):
            base_axial_force(note("deck_reaction", "R_d", self.reaction, "kN"), self.weight())
            self.hinge_length()
        with topic("base_section"):
            for motion_type, skeleton in self.skeletons(0.0).items():
                source = "" if self.support.given_skeletons(self.direction) else "by_fibers"
                with topic(label=message("of_type", motion_type=motion_type)):
                    symbols = ("φ_y0", "1/m"), ("M_y0", "kN·m"), ("φ_u", "1/m"), ("M_u", "kN·m")
                    for name, (symbol, unit) in zip(Skeleton._fields[2:], symbols, strict=True):
                        note(name, symbol, getattr(skeleton, name), unit, source)
