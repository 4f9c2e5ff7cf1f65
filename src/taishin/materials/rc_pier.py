"""A pier's RC section bent one way: its skeletons, its shear section, and its cyclic fibers."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from taishin.core.text import message
from taishin.core.trace import note, rely_on, topic, untraced
from taishin.engine import Model
from taishin.inputs.bars import BARS
from taishin.inputs.bridge.outline import Array, Outline
from taishin.inputs.bridge.rules import PierRules
from taishin.inputs.bridge.section import Section, Ties
from taishin.inputs.members import MotionType
from taishin.inputs.pile_layout import Direction
from taishin.inputs.reinforcement import Steel
from taishin.materials.concrete import (
    ConfinedConcrete,
    confined_concrete,
    flexural_tensile_strength,
    hoop_volume_ratio,
)
from taishin.materials.fibers import Fibers, bend
from taishin.materials.laws import flat_topped
from taishin.materials.skeleton import Skeleton, cracking_curvature, cracking_moment, ordered_skeleton

MOTION_TYPES: tuple[MotionType, ...] = ("I", "II")
STRIPS, CYCLIC_STRIPS = 80, 24
"""Across the core. They are thinnest at its faces, where the compression is."""

PLAIN_PEAK_STRAIN, SPALLING_STRAIN = 0.002, 0.006
RESIDUAL_STRENGTH = 0.2
"""The share of σcc that the cyclic core keeps, however far it is crushed."""

Strips = tuple[tuple[float, ...], tuple[float, ...]]


def _strips(edges: Array, outer: Outline, inner: Outline) -> Strips:
    areas = np.diff(outer.area_up_to(edges) - inner.area_up_to(edges))
    kept = areas > 1e-12
    return tuple(((edges[:-1] + edges[1:]) / 2)[kept].tolist()), tuple(areas[kept].tolist())


@dataclass(frozen=True)
class PierSection:
    """A section with the bars that pass `height` above the column's base. Positions run along the loading."""

    given: Section
    direction: Direction
    rules: PierRules
    height: float = 0.0

    @property
    def steel(self) -> Steel:
        assert self.given.steel
        return self.given.steel

    @property
    def hoops(self) -> Ties:
        assert self.given.hoops
        return self.given.hoops

    @property
    def outline(self) -> Outline:
        return self.given.outline(self.direction)

    @property
    def core(self) -> Outline:
        """What lies within the outermost bars."""
        return self.outline.inset(self.given.cover)

    @cached_property
    def bars(self) -> Array:
        """A row for each bar: its two coordinates, the two of its face's normal, and its area."""
        layers = [layer for layer in self.given.bars if (layer.cut_off or math.inf) > self.height]
        places = [self.given.places(layer, self.direction) for layer in layers]
        areas = np.repeat([BARS[layer.size].area for layer in layers], [len(rows) for rows in places])
        return np.column_stack([np.vstack(places), areas])

    @property
    def bar_lines(self) -> Strips:
        """The bars, with those at one position taken together."""
        positions, line = np.unique(self.bars[:, 0].round(6), return_inverse=True)
        return tuple(positions.tolist()), tuple(np.bincount(line, self.bars[:, 4]).tolist())

    @property
    def outermost_bar(self) -> float:
        return float(self.bars[:, 0].max())

    @property
    def yield_strain(self) -> float:
        return self.steel.yield_strength / self.steel.modulus

    @property
    def is_round(self) -> bool:
        """Whether the compressed face is a half circle."""
        return self.outline.radius == self.outline.half_breadth

    def strips(self, count: int = STRIPS) -> tuple[Strips, Strips]:
        """The core, and the cover."""
        inside = -self.core.half_depth * np.cos(np.linspace(0, np.pi, count + 1))
        outside = np.linspace(self.core.half_depth, self.outline.half_depth, count // 8 + 1)[1:]
        edges = np.concatenate([-outside[::-1], inside, outside])
        return _strips(edges, self.core, self.given.void(self.direction)), _strips(
            edges, self.outline, self.core
        )

    def concrete(self) -> ConfinedConcrete:
        """The confined law for this direction of loading."""
        hoops, rules, breadth = self.hoops, self.rules, 2 * self.core.half_breadth
        between = breadth if self.is_round else breadth / (hoops.legs(self.direction) - 1)
        length = note("confined_length", "d", hoops.effective_length(self.direction) or between, "m")
        area = hoops.bundle * BARS[hoops.size].area
        ratio = hoop_volume_ratio(area, hoops.spacing, length, rules.greatest_hoop_ratio)
        flat = rules.strength_confinement, rules.strain_confinement
        shape = (1.0, 1.0) if self.is_round and not self.given.wall_thickness else flat
        given = self.given.concrete
        return confined_concrete(given.strength, given.modulus, ratio, self.steel.hoop_strength, shape)

    def ultimate_point(self, concrete: ConfinedConcrete, motion_type: MotionType) -> tuple[float, float]:
        """Where the ultimate strain is read, and that strain, which is negative."""
        rules = self.rules
        share = rules.softening_share_i if motion_type == "I" else rules.softening_share_ii
        position = self.outline.half_depth if rules.ultimate_with_cover else self.outermost_bar
        return position, -concrete.ultimate_strain(share)

    def _cracking(self, axial_force: float) -> tuple[float, float]:
        given = self.given.concrete
        added = self.steel.modulus / given.modulus * self.bars[:, 4]
        area = note("transformed_section_area", "A_t", self.given.area + added.sum(), "m2")
        inertia = self.given.inertia(self.direction) + float(added @ self.bars[:, 0] ** 2)
        note("transformed_section_inertia", "I_t", inertia, "m4")
        tensile = flexural_tensile_strength(given.strength)
        moment = float(cracking_moment(inertia, self.outline.half_depth, tensile, axial_force, area))
        return float(cracking_curvature(moment, given.modulus, inertia)), moment

    def skeletons(self, axial_force: float) -> dict[MotionType, Skeleton]:
        """The curves under a constant compression. They share two points. It uses the live domain."""
        rely_on("rule_pier_curve")
        note("main_bar_area", "A_s", self.bars[:, 4].sum(), "m2")
        concrete, cracking = self.concrete(), self._cracking(axial_force)
        core, cover = (Fibers(concrete.law(), *strips) for strips in self.strips())
        bars = Fibers(flat_topped(self.steel.modulus, self.steel.yield_strength), *self.bar_lines)
        last = {}
        for motion_type in MOTION_TYPES:
            with topic(label=message("of_type", motion_type=motion_type)):
                last[motion_type] = self.ultimate_point(concrete, motion_type)
        order = sorted(last, key=lambda motion_type: -last[motion_type][1])
        kept = (core, cover, bars) if self.rules.ultimate_with_cover else (core, bars)
        ultimates = dict(zip(order, bend(kept, axial_force, tuple((last[t],) for t in order)), strict=True))
        yields = -self.outermost_bar, self.yield_strain
        # The bending ends at yield, or where the concrete crushes first, which `ordered_skeleton` reports.
        yielding, _ = bend((core, cover, bars), axial_force, ((yields,), (yields, last[order[0]])))
        found = {t: ordered_skeleton(cracking, yielding, point) for t, point in ultimates.items() if point}
        shared = np.min([skeleton[:4] for skeleton in found.values()], axis=0).tolist()
        return {t: Skeleton(*[*shared, *found[t][4:]]) for t in MOTION_TYPES}

    def shear_section(self) -> tuple[float, float, float]:
        """b, d and p_t of the rectangle or box of the same area.

        d ends at the centroid of the bars on the tension face, and p_t counts all those of the tension half.
        """
        outline, wall = self.outline, self.given.wall_thickness
        if self.given.shape == "circle":
            depth = breadth = math.sqrt(outline.area)
        elif self.is_round:
            depth, breadth = outline.area / (2 * outline.half_breadth), 2 * outline.half_breadth
        else:
            depth, breadth = 2 * outline.half_depth, outline.area / (2 * outline.half_depth)
        if wall:
            breadth = math.sqrt(math.pi) * wall if self.given.shape == "circle" else 2 * wall
        position, _, facing, _, area = self.bars.T
        half = area * (np.sign(position.round(9)) + 1) / 2
        face = area * (facing > math.sqrt(0.5) - 1e-9)
        depth = depth / 2 + float(np.average(position, weights=face if face.any() else half))
        return breadth, depth, float(half.sum()) / (breadth * depth)

    def add_fibers(self, model: Model, hardening: float) -> int:
        """Add the section for cyclic loading: confined core, cover that spalls, Menegotto-Pinto bars."""
        with untraced():
            concrete, given = self.concrete(), self.given.concrete
        # The unloading slope when crushed, and no tension, as in the code's law.
        tension = 0.1, 0.0, given.modulus
        crushed = concrete.peak_strain + (1 - RESIDUAL_STRENGTH) * concrete.peak / concrete.slope
        envelopes = (
            (concrete.peak, concrete.peak_strain, RESIDUAL_STRENGTH * concrete.peak, crushed),
            (given.strength, PLAIN_PEAK_STRAIN, 0.0, SPALLING_STRAIN),
        )
        materials = [
            model.material("Concrete02IS", given.modulus, *(-v for v in envelope), *tension, shared=True)
            for envelope in envelopes
        ]
        steel = self.steel.yield_strength, self.steel.modulus, hardening, 20.0, 0.925, 0.15
        materials.append(model.material("Steel02", *steel, shared=True))
        tag = model.section("Fiber", "-noCentroid")
        for material, strips in zip(materials, (*self.strips(CYCLIC_STRIPS), self.bar_lines), strict=True):
            for position, area in zip(*strips, strict=True):
                model.command("fiber", position, 0.0, area, material)
        return tag
