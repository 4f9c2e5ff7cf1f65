"""From the inputs of one Level 2 load case to the constants of its model."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from taishin.builders.pile import AxialSpring, Row
from taishin.builders.pile_group import add_pushover, group_model
from taishin.builders.pile_mesh import lateral_springs, mesh_depths
from taishin.codes.highway_2025 import axial
from taishin.codes.highway_2025.loads import Loading, loading
from taishin.codes.pile_installation import layer_at
from taishin.codes.pile_lateral import Bed, iterated_width, layer_modulus, level2_beds
from taishin.core.errors import InputError, Problem
from taishin.core.text import message
from taishin.core.trace import note, rely_on, topic, warn
from taishin.engine import Model
from taishin.inputs.pile_layout import Direction
from taishin.inputs.pile_level2 import Axis, Level2, Level2Rules, MotionType, Shaking
from taishin.inputs.piles import Piles
from taishin.inputs.soil import Soil
from taishin.materials.rc_pile import rc_skeleton, segment_concrete, segment_section
from taishin.materials.skeleton import Skeleton

USUAL_SPACING = 2.5
"""Diameters. The code's group factors presume at least this."""


@dataclass(frozen=True)
class LoadCase:
    """`sign` is -1 where the push is towards the axis' negative end."""

    direction: Direction
    motion_type: MotionType
    buoyant: bool
    sign: int = 1


def load_cases(piles: Piles, level2: Level2) -> dict[str, LoadCase]:
    """By name. A foundation that differs between the two ways along an axis is pushed both ways."""
    found = {}
    for direction, axis in level2.axes.items():
        places = np.array(piles.layout.along(direction).places)
        symmetric = not axis.eccentric_moment and np.allclose(places, -places[::-1], rtol=0, atol=1e-9)
        for motion_type in axis.shakings:
            for buoyant in (False,) if axis.buoyant_footing_weight is None else (False, True):
                name = f"{direction}-{motion_type}-{'buoyant' if buoyant else 'dry'}"
                found[name] = LoadCase(direction, motion_type, buoyant)
                if not symmetric:
                    found[f"{name}-reversed"] = LoadCase(direction, motion_type, buoyant, -1)
    return found


@dataclass(frozen=True, eq=False)
class Design:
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
        return any(layer.reduction < 1 for layer in self.soil.layers[: len(self.beds)])

    @cached_property
    def rows(self) -> list[Row]:
        """The trailing row first."""
        return self.meshed(self.level2.element_length)

    def meshed(self, element_length: float) -> list[Row]:
        piles, (direction, sign) = self.piles, (self.load_case.direction, self.load_case.sign)
        bottoms = piles.segment_bottoms
        depths = mesh_depths(piles.length_below_footing, [*bottoms, *self.soil.boundaries], element_length)
        segments = np.searchsorted(bottoms, (depths[:-1] + depths[1:]) / 2).tolist()
        places = sorted(sign * place + 0.0 for place in piles.layout.along(direction).places)
        count, rule = len(piles.layout.across(direction).places), self.level2.rules.loaded_rows
        rows = []
        for place in places:
            loaded = rule == "all" or (rule == "leading" and place > sum(places) / len(places) + 1e-6)
            skeletons = [self.skeletons[loaded][segment] for segment in segments]
            lateral = lateral_springs(depths, self.beds, piles.diameter, leading=place == places[-1])
            rows.append(Row(place, count, depths, skeletons, lateral, self.axial, piles.head, piles.tip))
        return rows

    def model(self, rows: Sequence[Row] = ()) -> Model:
        model = group_model(rows or self.rows, self.axis.inertia_height)
        add_pushover(model, rows or self.rows, self.loading, self.level2.rules.bearing_yields)
        return model


def _axial_spring(soil: Soil, piles: Piles, rules: Level2Rules) -> AxialSpring:
    section, length = segment_section(piles, piles.segments[0]), piles.length_below_footing
    layer = layer_at(soil, length)

    def resistance(soil: Soil) -> tuple[float, float, float]:
        factor, limit = axial.TIP[piles.tip_soil or layer.soil]
        blows = layer.n_value if piles.tip_n_value is None else piles.tip_n_value
        reduction = layer_at(soil, length).reduction
        if piles.tip_resistance is None:
            tip = axial.bored_tip_resistance(reduction, factor, blows, limit)
        else:
            tip = note("given_tip_resistance", "q_d", reduction * piles.tip_resistance, "kN/m2")
        return tip, *axial.ground_resistance(
            soil, piles.diameter, length, tip, rules.idle_diameters * piles.diameter
        )

    rely_on("rule_idle_length")
    with topic("axial_limits"):
        tip, pushed, pulled = resistance(soil)
        if not pushed:
            raise InputError(
                [Problem("soil.layers", "give the pile no bearing. Lengthen it into firm ground.")]
            )
        with topic(label=message("whole_pile")):
            steel = section.steel_strength, section.steel_area
            push = axial.push_limit(
                pushed, axial.body_push_resistance(section.strength, section.area, *steel)
            )
            weight = axial.effective_pile_weight(piles.effective_unit_weight, section.area, length)
            pull = axial.pull_limit(pulled, weight, axial.body_pull_resistance(*steel))
    with topic("axial_stiffness"):
        if piles.axial_spring is not None:
            return AxialSpring(note("given_axial_spring", "K_VE", piles.axial_spring, "kN/m"), push, pull)
        reaction = axial.tip_subgrade_reaction(*layer_modulus(layer), piles.diameter)
        if not reaction:
            raise InputError(
                [Problem("piles.length", "ends the pile in soil with no stiffness. Lengthen it.")]
            )
        if any(layer.reduction < 1 for layer in soil.layers):
            intact = tuple(layer.model_copy(update={"reduction": 1.0}) for layer in soil.layers)
            tip, pushed, _ = resistance(soil.model_copy(update={"layers": intact}))
        share = axial.tip_share(tip, section.area, pushed)
        stiffness = axial.level2_axial_spring(
            length, section.area, section.modulus, share, piles.diameter, reaction
        )
    return AxialSpring(stiffness, push, pull)


def _skeletons(piles: Piles, rules: Level2Rules, axial_force: float) -> list[Skeleton]:
    skeletons = []
    for number, segment in enumerate(piles.segments, 1):
        if given := (segment.curve if axial_force else segment.trailing_curve or segment.curve):
            skeletons.append(Skeleton(**dict(given)))
            continue
        label = message("segment_number", number=number)
        with topic("confined_concrete", label):
            concrete = segment_concrete(piles, segment, rules.greatest_hoop_ratio)
        with topic("loaded_curves" if axial_force else "unloaded_curves", label):
            skeleton = rc_skeleton(
                segment_section(piles, segment), concrete, axial_force, rules.softening_share
            )
            for name, symbol in zip(Skeleton._fields[2:], ("φ_y", "M_y", "φ_u", "M_u"), strict=True):
                note(
                    name, symbol, getattr(skeleton, name), "kN·m" if "moment" in name else "1/m", "by_fibers"
                )
        skeletons.append(skeleton)
    return skeletons


def design(soil: Soil, piles: Piles, level2: Level2, load_case: LoadCase) -> Design:
    """Work out a load case's constants, leaving their derivation in the trace. It uses the live domain."""
    soil, axis, layout = soil.under(load_case.motion_type), level2.axes[load_case.direction], piles.layout
    spacings = [rows.least_spacing for rows in (layout.longitudinal, layout.transverse) if rows.least_spacing]
    if min(spacings, default=np.inf) < USUAL_SPACING * piles.diameter - 1e-9:
        warn("level2_piles_close", ratio=f"{min(spacings) / piles.diameter:.2f}")
    with topic("footing_loads"):
        loads = loading(level2, axis, axis.shakings[load_case.motion_type], load_case.buoyant, load_case.sign)
    spring = _axial_spring(soil, piles, level2.rules)
    with topic("lateral_stiffness", message("loaded_width")):
        section = segment_section(piles, piles.segments[0])
        width = iterated_width(soil, piles.diameter, section.modulus * section.inertia)
    across = layout.across(load_case.direction).least_spacing
    beds = level2_beds(soil, piles.diameter, piles.length_below_footing, width, across)
    forces = {False: 0.0, True: loads.vertical_force / layout.pile_count}
    skeletons = {loaded: _skeletons(piles, level2.rules, force) for loaded, force in forces.items()}
    rely_on("rule_loaded_rows")
    rely_on("rule_pile_mesh")
    found = Design(soil, piles, level2, load_case, loads, spring, beds, skeletons)
    if found.liquefies:
        rely_on("rule_liquefied_ground")
    return found
