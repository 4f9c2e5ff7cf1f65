"""The abutment above its piles: what is given, the loads that follow, and the checks of its members."""

import math
from collections.abc import Iterator, Sequence
from typing import Annotated

import pandas as pd
from pydantic import Field

from taishin.cases.abutment.beams import check_beams, check_shares
from taishin.cases.abutment.deck import TopMembers
from taishin.cases.abutment.sections import Schedule
from taishin.cases.abutment.toe import Toe
from taishin.cases.abutment.walls import check_walls
from taishin.closed_form.abutment_body import concrete_parts
from taishin.closed_form.abutment_loads import Loading, weigh
from taishin.codes.allowable_stress import AllowableStresses
from taishin.core.result import LoadCaseResult
from taishin.core.text import message
from taishin.inputs.abutment.bars import BarRow, Reinforcement, ToeBars
from taishin.inputs.abutment.geometry import Geometry
from taishin.inputs.abutment.loads import AbutmentLoad, Backfill, Earthquake, FrontSoil, RoadLoad
from taishin.inputs.abutment.materials import AbutmentMaterials
from taishin.inputs.abutment.rules import MemberRules
from taishin.inputs.allowable import Allowable
from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.contradictions import Contradictions, agreement
from taishin.inputs.pile_loads import uneven_loads
from taishin.inputs.tables import Table


class Abutment(Input):
    """A box abutment and its loads, without the foundation."""

    geometry: Geometry
    """The named dimensions."""
    materials: AbutmentMaterials
    """The concrete and the bars."""
    backfill: Backfill
    """The fill behind the box and over it."""
    front_soil: FrontSoil | None = None
    """The soil over the toe."""
    earthquake: Earthquake | None = None
    """The Level 1 seismic coefficients."""
    road: RoadLoad = RoadLoad()
    """The wheels and the pavement."""
    loads: Annotated[tuple[AbutmentLoad, ...], Table(), Field(min_length=1, max_length=200)]
    """The load cases, or the name of a table of them."""
    bars: Reinforcement
    """The bars of every member."""
    member_rules: MemberRules = MemberRules()
    """How the forces in the members are found."""
    allowable: Allowable = Allowable()
    """Allowable stresses of the members, in place of the code's."""

    @consistency
    def _earthquake_is_described(self) -> Faults:
        if all(load.situation == "normal" for load in self.loads):
            return
        fill = self.backfill
        if self.earthquake is None:
            yield "earthquake", 'is missing. A "level1" load case needs kh of the structure and of the soil.'
        if fill.seismic_pressure_coefficient:
            return
        if fill.peak_friction_angle is None:
            mend = 'A "level1" load case needs it, or backfill.seismic_pressure_coefficient.'
            yield "backfill.peak_friction_angle", f"is missing. {mend}"
        elif self.earthquake and self.earthquake.ground_coefficient >= (
            most := math.tan(fill.peak_friction_angle)
        ):
            yield (
                "earthquake.ground_coefficient",
                f"must be below tan(backfill.peak_friction_angle), which is {most:.3f}.",
            )

    @consistency
    def _levels_are_on_the_abutment(self) -> Faults:
        box = self.geometry
        seat = f"the seat, at geometry.height - geometry.parapet.height = {box.seat_level:g} m. Lower it."
        for number, load in enumerate(self.loads, 1):
            if load.rear_water > box.height - box.slab.cover:
                slab = f"geometry.height - geometry.slab.cover = {box.height - box.slab.cover:g} m"
                yield f"loads[{number}].rear_water", f"is above the top slab, at {slab}. Lower it."
            if load.front_water > box.seat_level:
                yield f"loads[{number}].front_water", f"is above {seat}"
        if self.front_soil and self.front_soil.level > box.seat_level:
            yield "front_soil.level", f"is above {seat}"

    @consistency
    def _pavement_is_in_the_cover(self) -> Faults:
        if self.road.pavement_thickness > (cover := self.geometry.slab.cover):
            yield "road.pavement_thickness", f"exceeds geometry.slab.cover ({cover:g} m), which includes it."

    @consistency
    def _soil_sinks(self) -> Faults:
        for name, fill in (("backfill", self.backfill), ("front_soil", self.front_soil)):
            if fill and fill.saturated_unit_weight <= self.materials.water_unit_weight:
                yield f"{name}.saturated_unit_weight", "must exceed materials.water_unit_weight."

    @consistency
    def _partitions_have_bars(self) -> Faults:
        for name in ("partition", "partition_beam"):
            if self.geometry.cell_count > 1 and getattr(self.bars, name) is None:
                yield f"bars.{name}", "is missing. Add it, since geometry.cells makes partitions."

    @consistency
    def _flanges_fit(self) -> Faults:
        box = self.geometry
        for name, web in (("side_beam", box.walls.side), ("partition_beam", box.walls.partition or 0.0)):
            beam = getattr(self.bars, name)
            if beam and beam.flange_width and not web <= beam.flange_width <= box.width:
                bounds = f"the wall's thickness ({web:g} m) and geometry.width ({box.width:g} m)"
                yield f"bars.{name}.flange_width", f"must lie between {bounds}."

    @consistency
    def _bars_are_near_their_face(self) -> Faults:
        box = self.geometry
        for member, dimension, depth in (
            ("slab", "slab.thickness", box.slab.thickness),
            ("parapet", "parapet.thickness", box.parapet.thickness),
            ("corbel", "corbel.depth + taper", box.corbel_depth),
            ("front_wall", "walls.front", box.walls.front),
            ("rear_wall", "walls.rear", box.walls.rear),
            ("side_wall", "walls.side", box.walls.side),
            ("partition", "walls.partition", box.walls.partition),
            ("side_beam", "footing.length - toe_length", box.box_length),
            ("partition_beam", "footing.length - toe_length", box.box_length),
            ("toe", "footing's thickness at the tip", box.footing.tip_thickness),
        ):
            for face, row in _bar_rows(getattr(self.bars, member)):
                if depth and row.cover > depth / 2:
                    fault = (
                        f"has a cover of {row.cover:g} m, over half of geometry.{dimension} ({depth:g} m)."
                    )
                    yield f"bars.{member}.{face}", f"{fault} Reduce the cover, or thicken the member."

    @agreement
    def _earthquake_is_used(self) -> Contradictions:
        if self.earthquake and all(load.situation == "normal" for load in self.loads):
            yield "earthquake", f"loads[{len(self.loads)}].situation", message("earthquake_unused")

    @agreement
    def _weights_agree(self) -> Contradictions:
        if self.materials.concrete.unit_weight < self.backfill.unit_weight:
            yield "materials.concrete.unit_weight", "backfill.unit_weight", message("concrete_too_light")
        yield from uneven_loads("bearing_vertical", [load.bearing_vertical for load in self.loads])

    def loading(self, load: AbutmentLoad) -> Loading:
        weights = self.materials.concrete.unit_weight, self.materials.water_unit_weight
        return Loading(self.geometry, load, self.backfill, self.front_soil, self.earthquake, *weights)

    def check_members(self, loading: Loading, piles: Sequence[tuple[float, float]]) -> LoadCaseResult:
        """The members that a load case bears on. The wall plates are solved in the live OpenSees domain.

        `piles` gives each row's distance from the tip of the toe (m) and its whole upward force (kN).
        """
        seismic = loading.load.situation != "normal"
        schedule = self._schedule(seismic, loading.load.increase)
        if seismic:
            self._deck.check_parapet_in_earthquake(schedule, loading)
        check_walls(schedule, loading, self.bars, self.member_rules)
        check_beams(schedule, loading, self.bars, self.member_rules)
        if self.geometry.footing.toe_length:
            Toe(loading, piles, self.bars.toe or ToeBars(), self.member_rules).check(schedule)
        return LoadCaseResult(check_list=schedule.checks, tables=schedule.tables)

    def check_overall(self) -> LoadCaseResult:
        """What is the same in every load case: the volumes, the deck under wheels, the T-beams' shares."""
        schedule = self._schedule(seismic=False)
        self._deck.check_under_wheels(schedule)
        parts = concrete_parts(self.geometry)
        whole = weigh("own_weight", parts.values())
        volumes = pd.DataFrame(
            [(name, part.volume, *part.outline.centroid) for name, part in parts.items()],
            columns=["abutment_member", "part_volume", "from_toe", "above_base"],
        )
        return LoadCaseResult(
            values={
                "abutment_volume": whole.vertical,
                "abutment_centroid_x": whole.x,
                "abutment_centroid_y": whole.y,
            },
            check_list=[*schedule.checks, check_shares(self.geometry, self.bars, self.member_rules)],
            tables={"concrete_parts": volumes} | schedule.tables,
        )

    @property
    def _deck(self) -> TopMembers:
        weight = self.materials.concrete.unit_weight
        return TopMembers(self.geometry, self.road, self.backfill, weight, self.bars, self.member_rules)

    def _schedule(self, seismic: bool, increase: float | None = None) -> Schedule:
        strength, grade = self.materials.concrete.strength, self.materials.steel.grade
        limits = AllowableStresses(strength, grade, seismic, increase, given=self.allowable)
        return Schedule(limits, self.member_rules.submerged)


def _bar_rows(member: Input | None) -> Iterator[tuple[str, BarRow]]:
    for face, rows in member or ():
        if isinstance(rows, tuple):
            yield from ((face, row) for row in rows)
