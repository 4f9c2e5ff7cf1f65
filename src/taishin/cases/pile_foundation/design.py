"""From the inputs of one Level 2 load case to the constants of its model."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np

from taishin.builders.pile import AxialSpring, Row
from taishin.builders.pile_group import add_pushover, group_model, yield_rules
from taishin.builders.pile_mesh import HINGE_DEPTH, Array, lateral_springs, mesh_depths
from taishin.cases.pile_foundation.axial_limits import CLAUSES, axial_limits
from taishin.cases.pile_foundation.curves import segment_curves
from taishin.codes.footing_front import FrontSpring, front_springs
from taishin.codes.highway_2025.loads import Loading, loading
from taishin.codes.pile_lateral import Bed, iterated_width, level2_beds
from taishin.core.text import message
from taishin.core.trace import citing, rely_on, topic, untraced
from taishin.engine import Model
from taishin.inputs.pile_layout import Direction
from taishin.inputs.pile_level2 import Axis, Level2, Level2Settings, MotionType, Shaking
from taishin.inputs.piles import PileCode, Piles
from taishin.inputs.soil import Soil
from taishin.materials.pile_body import bending_stiffness, segment_section
from taishin.materials.skeleton import Skeleton

INTACT = "-intact"
"""Ends the name of the twin of a load case whose ground liquefies."""
MOST_ELEMENTS = 30_000


@dataclass(frozen=True)
class LoadCase:
    """`sign` is -1 where the push is towards the axis' negative end. `intact` ground does not liquefy."""

    direction: Direction
    motion_type: MotionType
    buoyant: bool
    sign: int = 1
    intact: bool = False

    def ground(self, soil: Soil, code: PileCode) -> Soil:
        """The soil with this load case's D_E. The headworks standard takes the smaller of the two types'."""
        return (
            soil.intact()
            if self.intact
            else soil.under("either" if code == "headworks" else self.motion_type)
        )


def _front_reduction(level2: Level2, load_case: LoadCase, code: PileCode) -> float:
    front = level2.footing_front
    return load_case.ground(Soil(layers=(front.layer,)), code).layers[0].reduction if front else 1.0


def load_cases(soil: Soil, piles: Piles, level2: Level2, code: PileCode) -> dict[str, LoadCase]:
    """By name. A foundation that differs between the two ways along an axis is pushed both ways, and
    ground that liquefies is also taken intact."""
    found = {}
    for direction, axis in level2.axes.items():
        lopsided = (
            axis.eccentric_moment or axis.dead_horizontal_force or not piles.layout.is_symmetric(direction)
        )
        waters = (False,) if axis.buoyant_footing_weight is None else (False, True)
        for motion_type, buoyant, sign in product(axis.shakings, waters, (1, -1) if lopsided else (1,)):
            name = f"{direction}-{motion_type}-{'buoyant' if buoyant else 'dry'}{'-reversed' * (sign < 0)}"
            found[name] = one = LoadCase(direction, motion_type, buoyant, sign)
            if one.ground(soil, code).liquefies_above(piles.embedded_length):
                found[name + INTACT] = replace(one, intact=True)
    return found


@dataclass(frozen=True, eq=False)
class GroupDesign:
    """What one load case's model is made of. `skeletons[loaded]` are the segments' curves, by whether
    the row has the axial force."""

    soil: Soil
    piles: Piles
    level2: Level2
    load_case: LoadCase
    loading: Loading
    axial: AxialSpring
    beds: Sequence[Bed]
    skeletons: Mapping[bool, Sequence[Skeleton]]
    code: PileCode
    front: Sequence[FrontSpring]

    @property
    def clause(self) -> str:
        return CLAUSES[self.code]

    @property
    def dead_load_factor(self) -> float:
        return dead_load_factor(self.level2, self.code)

    @property
    def element_length(self) -> float:
        return element_length(self.piles, self.level2)

    @property
    def pile_event(self) -> str:
        """The event at which a row counts as yielded."""
        plastic = self.piles.concrete is None and self.level2.rules.pile_yield == "fully-plastic"
        return "pile_plastic" if plastic else "pile_yields"

    @property
    def yield_rules(self) -> list[list[str]]:
        return yield_rules(len(self.rows), self.level2.rules.bearing_yields, self.pile_event)

    @property
    def axis(self) -> Axis:
        return self.level2.axes[self.load_case.direction]

    @property
    def shaking(self) -> Shaking:
        return self.axis.shakings[self.load_case.motion_type]

    @property
    def dead_axial_force(self) -> float:
        """V/n, kN."""
        return self.loading.vertical_force / self.piles.layout.pile_count

    @property
    def liquefies(self) -> bool:
        return self.soil.liquefies_above(self.piles.embedded_length)

    @property
    def off_centre(self) -> bool:
        """Whether the loads also tilt the footing across the push."""
        return bool(self.axis.cross_moment) or not self.piles.layout.is_centred(self.load_case.direction)

    @cached_property
    def across(self) -> list[list[float]]:
        """By row, each pile's place across the push; none where the footing cannot tilt, or has no stop."""
        rows = self.piles.layout.across_rows(self.load_case.direction, self.load_case.sign)
        heads = np.array(
            [(1.0, head.along, head.across) for head in self.piles.layout.heads(self.load_case.direction)]
        )
        in_one_line = np.linalg.matrix_rank(heads, tol=0.01) == np.linalg.matrix_rank(heads[:, :2], tol=0.01)
        return rows if self.off_centre and not in_one_line else [[] for _ in rows]

    @cached_property
    def rows(self) -> list[Row]:
        """The trailing row first. Where a hinge can form the mesh is never coarser than usual, which would
        put off the yield."""
        piles, usual = self.piles, usual_element_length(self.piles)
        if self.element_length <= usual:
            return self.meshed(self.element_length)
        layers = zip(self.soil.layers, self.soil.boundaries[1:], strict=True)
        softened = max((bottom for layer, bottom in layers if layer.reduction < 1), default=0.0)
        fine = self._depths(usual)
        return self.meshed(
            self.element_length, fine[fine <= piles.free_length + softened + HINGE_DEPTH * piles.width]
        )

    def _depths(self, element_length: float, nodes: Iterable[float] = ()) -> Array:
        piles = self.piles
        breaks = [
            *piles.segment_bottoms,
            *(piles.free_length + depth for depth in self.soil.boundaries),
            *nodes,
        ]
        return mesh_depths(piles.length_below_footing, breaks, element_length)

    def meshed(self, element_length: float, nodes: Iterable[float] = ()) -> list[Row]:
        """`nodes` are depths that must have one, m."""
        piles, free, pipes = self.piles, self.piles.free_length, self.piles.concrete is None
        depths = self._depths(element_length, nodes)
        segments = np.searchsorted(piles.segment_bottoms, (depths[:-1] + depths[1:]) / 2).tolist()
        placed = piles.layout.rows(self.load_case.direction, self.load_case.sign)
        centre = sum(place * count for place, count, _ in placed) / piles.layout.pile_count
        rule, rows = "all" if pipes else self.level2.rules.loaded_rows, []
        for (place, count, batter), across in zip(placed, self.across, strict=True):
            loaded = rule == "all" or (rule == "leading" and place > centre + 1e-6)
            skeletons = [self.skeletons[loaded][segment] for segment in segments]
            lateral = lateral_springs(depths - free, self.beds, piles.width, leading=place == placed[-1][0])
            ends = piles.head, piles.tip
            rows.append(
                Row(place, count, depths, skeletons, lateral, self.axial, *ends, batter, pipes, across)
            )
        return rows

    def model(self, rows: Sequence[Row] = ()) -> Model:
        model = group_model(rows or self.rows, self.axis.inertia_height, self.front)
        add_pushover(model, rows or self.rows, self.loading, self.yield_rules)
        return model


def usual_element_length(piles: Piles) -> float:
    return min(0.5, piles.width / 2)


def element_length(piles: Piles, level2: Level2Settings) -> float:
    return level2.element_length or usual_element_length(piles)


def element_count(piles: Piles, direction: Direction, length: float) -> float:
    """About how many beams a model of that mesh has."""
    return len(piles.layout.rows(direction)) * piles.length_below_footing / length


def dead_load_factor(level2: Level2Settings, code: PileCode) -> float:
    return level2.dead_load_factor or (1.05 if code == "highway-2025" else 1.0)


def design(
    soil: Soil, piles: Piles, level2: Level2, load_case: LoadCase, code: PileCode = "highway-2025"
) -> GroupDesign:
    """Work out a load case's constants, leaving their derivation in the trace. It uses the live domain."""
    soil, axis, layout = load_case.ground(soil, code), level2.axes[load_case.direction], piles.layout
    if code != "highway-2025":
        rely_on("rule_headworks_subgrade" if code == "headworks" else "rule_level2_2012")
    with topic("footing_loads"), citing(CLAUSES[code]):
        shaking, factor = axis.shakings[load_case.motion_type], dead_load_factor(level2, code)
        loads = loading(level2, axis, shaking, load_case.buoyant, load_case.sign, factor)
    spring = axial_limits(soil, piles, code)
    with topic("lateral_stiffness", message("loaded_width")):
        with untraced():
            stiffness = bending_stiffness(segment_section(piles, piles.segments[0]))
        width = iterated_width(soil, piles.width, stiffness)
    across = layout.spacing_across(load_case.direction)
    soft_clay, closeness = code != "headworks", level2.subgrade_factor or 1.0
    beds = level2_beds(
        soil, piles.width, piles.embedded_length, width, across, soft_clay=soft_clay, closeness=closeness
    )
    front = []
    if level2.footing_front and axis.footing_width:
        with topic("footing_front"):
            reduction = _front_reduction(level2, load_case, code)
            front = front_springs(level2.footing_front, axis.footing_width, reduction)
    dead = loads.vertical_force / layout.pile_count
    forces = {False: 0.0, True: dead} if piles.concrete else {True: dead}
    skeletons = {loaded: segment_curves(piles, level2.rules, force) for loaded, force in forces.items()}
    if piles.concrete:
        rely_on("rule_loaded_rows")
        rely_on("rule_pile_mesh")
    found = GroupDesign(soil, piles, level2, load_case, loads, spring, beds, skeletons, code, front)
    if found.liquefies:
        rely_on("rule_liquefied_ground")
    return found
