"""The soil around a box abutment, and its load cases."""

import math
from typing import Annotated, Literal

from pydantic import Field

from taishin.core.text import message
from taishin.inputs.abutment.geometry import Offset
from taishin.inputs.allowable import Increase
from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.contradictions import Contradictions, against, agreement, far_apart
from taishin.inputs.pile_loads import SignedForce, Situation, named_situation
from taishin.inputs.quantities import Force, Quantity, Switch, UnitWeight
from taishin.inputs.tables import Heading

Pressure = Annotated[float, Quantity("stress", 0, 500)]
Coefficient = Annotated[float, Quantity("number", 0.01, 1)]
_SITUATIONS = {"常時": "normal", "地震時": "level1", "レベル1地震時": "level1"}
MOST_PORE_WATER = 7.0
"""kN/m3: what saturation can add to a fill, were it dry and seven tenths voids."""


class Fill(Input):
    """Soil that is placed against the abutment."""

    unit_weight: UnitWeight
    """γt, wet, kN/m3."""
    saturated_unit_weight: UnitWeight
    """γsat, kN/m3. It counts below the water level."""

    @consistency
    def _saturation_adds_weight(self) -> Faults:
        if self.saturated_unit_weight < self.unit_weight:
            mend = "Give the saturated weight, not the submerged one."
            yield "saturated_unit_weight", f"is below unit_weight ({self.unit_weight:g} kN/m3). {mend}"

    @agreement
    def _pores_hold_the_difference(self) -> Contradictions:
        if self.saturated_unit_weight - self.unit_weight > MOST_PORE_WATER:
            how = message("wet_against_saturated", wet=self.unit_weight, saturated=self.saturated_unit_weight)
            yield "unit_weight", "saturated_unit_weight", how


class Backfill(Fill):
    """The level, cohesionless fill behind the box and over its top slab."""

    friction_angle: Annotated[float, Quantity("angle", 15, 50, "deg")]
    """φ, such as "35 deg". It is also the residual angle φres."""
    peak_friction_angle: Annotated[float, Quantity("angle", 15, 60, "deg")] | None = None
    """φpeak, for the modified Mononobe-Okabe pressure."""
    wall_friction: Annotated[float, Quantity("angle", 0, 50, "deg")] | None = None
    """δ in normal load cases. Without it, φ/3. It is 0 in an earthquake."""
    normal_pressure_coefficient: Annotated[float, Quantity("number", 0.05, 3)] | None = None
    """K_A, in place of Coulomb's."""
    seismic_pressure_coefficient: Annotated[float, Quantity("number", 0.05, 3)] | None = None
    """K_EA, in place of the modified Mononobe-Okabe value."""
    dead_surcharge: Pressure = 0.0
    """Permanent load on the road behind the parapet, kN/m2."""

    @consistency
    def _angles_are_in_order(self) -> Faults:
        angle = f"friction_angle ({math.degrees(self.friction_angle):g} deg)"
        if (self.wall_friction or 0) > self.friction_angle:
            yield "wall_friction", f"exceeds {angle}. Reduce it."
        if self.peak_friction_angle and math.degrees(self.peak_friction_angle - self.friction_angle) < 0.999:
            yield "peak_friction_angle", f"must exceed {angle} by 1 deg or more."

    @agreement
    def _presses_as_its_angle_says(self) -> Contradictions:
        active = math.tan(math.pi / 4 - self.friction_angle / 2) ** 2
        for key in ("normal_pressure_coefficient", "seismic_pressure_coefficient"):
            if (given := getattr(self, key) or active) < active / 2:
                yield from against(key, given, "friction_angle", active, "")


class FrontSoil(Fill):
    """The soil over the toe. It has weight and inertia, and gives no passive resistance."""

    level: Offset
    """Of its surface, above the base of the footing, m."""
    loads_the_toe: Switch = True
    """Whether its weight counts in the design of the toe. It always counts for stability."""
    loads_the_walls: Switch = True
    """Whether it presses on the panels of the front and side walls, with the backfill's coefficient."""


class Earthquake(Input):
    """Level 1 design seismic coefficients, along the bridge."""

    seismic_coefficient: Coefficient
    """kh of the concrete."""
    ground_coefficient: Coefficient
    """kh of the soil, for its inertia and its pressure."""

    @agreement
    def _one_earthquake(self) -> Contradictions:
        if far_apart(self.seismic_coefficient, self.ground_coefficient):
            how = message("one_thing_twice", first=self.seismic_coefficient, second=self.ground_coefficient)
            yield "seismic_coefficient", "ground_coefficient", how


class RoadLoad(Input):
    """What the top slab carries."""

    wheel: Annotated[float, Quantity("force", 0, 1000)] = 100.0
    """P, one wheel of the T load, kN."""
    impact: Annotated[float, Quantity("number", 0, 1)] = 0.3
    """i, the impact factor on the top slab."""
    pavement_thickness: Offset = 0.0
    """The part of the slab's cover that is pavement, m."""
    pavement_unit_weight: UnitWeight = 22.5
    """kN/m3."""
    with_fill: Switch = True
    """Whether the fill between pavement and slab loads the slab, corbel and parapet."""


class AbutmentLoad(Input):
    """One load case. Weights, earth pressure and, in an earthquake, inertia are added to it."""

    name: Annotated[
        str, Field(min_length=1, max_length=80), Heading("荷重状態", "荷重ケース", "名称", "load case")
    ]
    """The load case's name, such as "seismic-dry"."""
    situation: Annotated[Situation, Heading("区分", "設計状況", words=_SITUATIONS)] = "normal"
    """"normal", or "level1" for the Level 1 earthquake."""
    increase: Annotated[Increase | None, Heading("割増係数")] = None
    """The factor on allowable stresses. Without it, 1 under normal loads and 1.5 at Level 1."""
    bearing_vertical: Annotated[Force, Heading("上部工鉛直反力", "鉛直反力")]
    """The girders' whole vertical reaction, kN."""
    bearing_horizontal: Annotated[SignedForce, Heading("上部工水平反力", "水平反力")] = 0.0
    """The girders' whole horizontal reaction, towards the toe, kN."""
    surcharge: Annotated[Pressure, Heading("地表面荷重", "載荷荷重")] = 0.0
    """Live load on the road, kN/m2. It always adds earth pressure."""
    surcharge_position: Annotated[Literal["a", "b", "c"], Heading("活荷重位置")] = "a"
    """Where its weight starts: "a" the parapet's front face, "b" its back face, "c" the rear of the box."""
    rear_water: Annotated[Offset, Heading("背面水位")] = 0.0
    """Water level behind the box, above the base of the footing, m."""
    front_water: Annotated[Offset, Heading("前面水位")] = 0.0
    """Water level in front of the box, above the base of the footing, m."""

    @agreement
    def _is_what_its_name_says(self) -> Contradictions:
        if named_situation(self.name) not in (None, self.situation):
            yield "name", "situation", message("name_against_situation", name=self.name, given=self.situation)

    @agreement
    def _shakes_one_way(self) -> Contradictions:
        if self.situation == "level1" and self.bearing_horizontal < 0:
            yield "bearing_horizontal", "situation", message("deck_inertia_opposes")
