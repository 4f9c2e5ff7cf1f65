"""The forces on a box abutment in one load case.

V is positive down and H towards the toe; a positive moment overturns towards the toe.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import cos, nan, sin
from typing import Any, NamedTuple

from taishin.closed_form.abutment_body import concrete_parts, over_toe, slab_fill
from taishin.closed_form.earth_pressure import (
    PressureProfile,
    coulomb_coefficient,
    modified_mononobe_okabe,
    vertical_stress,
    water_pressure,
)
from taishin.closed_form.polygon import Polygon
from taishin.core.errors import InputError
from taishin.core.formula import formula
from taishin.core.trace import note
from taishin.inputs.abutment.geometry import Geometry
from taishin.inputs.abutment.loads import AbutmentLoad, Backfill, Earthquake, FrontSoil


class Action(NamedTuple):
    """A force, by its catalogue key: V (kN) acts at x and H (kN) at y."""

    name: str
    vertical: float
    horizontal: float
    x: float
    y: float

    def moment_about(self, x: float, y: float) -> float:
        return self.vertical * (x - self.x) + self.horizontal * (self.y - y)


def resultant(actions: Iterable[Action], x: float, y: float) -> tuple[float, float, float]:
    """V, H and M at a point."""
    parts = [(action.vertical, action.horizontal, action.moment_about(x, y)) for action in actions]
    vertical, horizontal, moment = (sum(part[i] for part in parts) for i in range(3))
    return vertical, horizontal, moment


def load_rows(actions: Sequence[Action], x: float, y: float) -> list[dict[str, Any]]:
    """A table of the actions and their total, with moments about a point."""
    columns = "load_item", "vertical_force", "horizontal_force", "from_toe", "above_base", "moment"
    vertical, horizontal, moment = resultant(actions, x, y)
    rows = [(*action, action.moment_about(x, y)) for action in actions]
    rows.append(("load_total", vertical, horizontal, nan, nan, moment))
    return [dict(zip(columns, row, strict=True)) for row in rows]


def weigh(name: str, pieces: Iterable[tuple[Polygon, float]], seismic_coefficient: float = 0.0) -> Action:
    """The weight and inertia of outlines, each with its weight per m2 of outline."""
    weights = [(outline.area * density, outline.centroid) for outline, density in pieces]
    total = sum(weight for weight, _ in weights)
    x, y = (sum(weight * at[i] for weight, at in weights) / total if total else 0.0 for i in (0, 1))
    return Action(name, total, total * seismic_coefficient, x, y)


@formula("U", "kN", front="p_f", rear="p_r", length="B_j", width="B_c")
def uplift_force(front: float, rear: float, length: float, width: float) -> float:
    """The water pressure under the footing, which is linear from front to rear."""
    return (front + rear) / 2 * length * width


@formula("P_eh", "kN", thrust="P_e", wall_friction="δ")
def horizontal_thrust(thrust: float, wall_friction: float) -> float:
    return thrust * cos(wall_friction)


@formula("P_ev", "kN", thrust="P_e", wall_friction="δ")
def vertical_thrust(thrust: float, wall_friction: float) -> float:
    return thrust * sin(wall_friction)


@dataclass(frozen=True)
class Loading:
    """An abutment under one load case. Unit weights are in kN/m3."""

    box: Geometry
    load: AbutmentLoad
    backfill: Backfill
    front_soil: FrontSoil | None
    earthquake: Earthquake | None
    concrete_weight: float
    water_weight: float

    @property
    def shaking(self) -> tuple[float, float]:
        """kh of the concrete and of the soil; zero in a normal load case."""
        if self.load.situation == "normal":
            return 0.0, 0.0
        if self.earthquake is None:
            raise InputError(f"The load case {self.load.name} needs the seismic coefficients.")
        return self.earthquake.seismic_coefficient, self.earthquake.ground_coefficient

    @property
    def wall_friction(self) -> float:
        """δ, rad."""
        if self.load.situation != "normal":
            return 0.0
        given = self.backfill.wall_friction
        return self.backfill.friction_angle / 3 if given is None else given

    @cached_property
    def coefficient(self) -> float:
        """K_A or K_EA."""
        fill = self.backfill
        if self.load.situation == "normal":
            if fill.normal_pressure_coefficient:
                return note("coulomb_coefficient", "K_A", fill.normal_pressure_coefficient)
            return coulomb_coefficient(fill.friction_angle, self.wall_friction)
        if fill.seismic_pressure_coefficient:
            return note("seismic_active_coefficient", "K_EA", fill.seismic_pressure_coefficient)
        return modified_mononobe_okabe(fill.friction_angle, fill.peak_friction_angle or 0.0, self.shaking[1])

    @property
    def earth(self) -> PressureProfile:
        """The earth pressure on the rear face, along its own line of action."""
        fill, surcharge = self.backfill, self.backfill.dead_surcharge + self.load.surcharge
        submerged = fill.saturated_unit_weight - self.water_weight
        stress = vertical_stress(
            self.box.height, self.load.rear_water, fill.unit_weight, submerged, surcharge
        )
        return stress.scaled(self.coefficient)

    @property
    def horizontal_earth(self) -> PressureProfile:
        return self.earth.scaled(cos(self.wall_friction))

    @property
    def front_earth(self) -> PressureProfile:
        """The horizontal pressure of the front soil on the wall panels, where it counts."""
        soil, height = self.front_soil, self.box.height
        nothing = PressureProfile([0.0, height], [0.0, 0.0])
        if not (soil and soil.loads_the_walls):
            return nothing
        submerged = soil.saturated_unit_weight - self.water_weight
        stress = vertical_stress(soil.level, self.load.front_water, soil.unit_weight, submerged, 0.0)
        return nothing + stress.scaled(self.coefficient * cos(self.wall_friction))

    def water(self, level: float) -> PressureProfile:
        return water_pressure(self.box.height, level, self.water_weight)

    def on_base(self) -> list[Action]:
        """Every force on the abutment but the piles'."""
        box = self.box
        front, rear = (self.water(level).at(0) for level in (self.load.front_water, self.load.rear_water))
        actions = [*self._above(0.0, with_wall_friction=True), *self._over_toe(box.footing.toe_length, True)]
        if front or rear:
            lift = uplift_force(front, rear, box.footing.length, box.width)
            actions.append(self._uplift(box.footing.length)._replace(vertical=-lift))
        return _present(actions)

    def on_box(self) -> list[Action]:
        """The forces above the footing. The relief that wall friction gives is left out."""
        return _present(self._above(self.box.footing.thickness, with_wall_friction=False))

    def on_toe(self, x: float) -> list[Action]:
        """The vertical forces on the toe between its tip and x, but for the piles'."""
        slab = concrete_parts(self.box)["abutment_footing"].outline.left_of(x)
        own = weigh("own_weight", [(slab, self.concrete_weight * self.box.width)])
        above = self._over_toe(x, bool(self.front_soil and self.front_soil.loads_the_toe))
        return _present(action._replace(horizontal=0.0) for action in (own, *above, self._uplift(x)))

    def _above(self, level: float, with_wall_friction: bool) -> Iterator[Action]:
        box, load, (on_concrete, on_soil) = self.box, self.load, self.shaking
        rear = box.footing.length
        parts = concrete_parts(box).values()
        pieces = [(part.outline.above(level), self.concrete_weight * part.width) for part in parts]
        yield weigh("own_weight", pieces, on_concrete)
        yield weigh("slab_fill", [(slab_fill(box), self.backfill.unit_weight * box.width)], on_soil)
        start = {"a": box.parapet_front, "b": box.parapet_back, "c": rear}[load.surcharge_position]
        for name, pressure, x, shaking in (
            ("dead_surcharge", self.backfill.dead_surcharge, box.parapet_back, on_soil),
            ("live_surcharge", load.surcharge, start, 0.0),
        ):
            weight = pressure * (rear - x) * box.width
            yield Action(name, weight, weight * shaking, (x + rear) / 2, box.height)
        bearing = box.bearing_line, box.seat_level + box.seat.bearing_height
        yield Action("girder_reaction", load.bearing_vertical, load.bearing_horizontal, *bearing)
        earth = self._thrust("earth_thrust", self.earth, level, rear)
        thrust = note("earth_thrust", "P_e", earth.horizontal, "kN")
        yield earth._replace(
            horizontal=horizontal_thrust(thrust, self.wall_friction),
            vertical=vertical_thrust(thrust, self.wall_friction) if with_wall_friction else 0.0,
        )
        yield self._thrust("rear_water_thrust", self.water(load.rear_water), level, rear)
        yield self._thrust("front_water_thrust", self.water(load.front_water).scaled(-1), level, 0.0)

    def _thrust(self, name: str, pressure: PressureProfile, level: float, x: float) -> Action:
        force, moment = pressure.resultant(level, self.box.height)
        return Action(name, 0.0, force * self.box.width, x, level + moment / force if force else 0.0)

    def _over_toe(self, x: float, with_soil: bool) -> Iterator[Action]:
        box, water, ground = self.box, self.load.front_water, 0.0
        if with_soil and (soil := self.front_soil):
            ground = soil.level
            outline = over_toe(box, ground).left_of(x)
            pieces = [
                (outline.above(water), soil.unit_weight * box.width),
                (outline.below(water), soil.saturated_unit_weight * box.width),
            ]
            yield weigh("front_soil", pieces, self.shaking[1])
        pond = over_toe(box, water).above(ground).left_of(x)
        yield weigh("water_over_toe", [(pond, self.water_weight * box.width)])

    def _uplift(self, x: float) -> Action:
        front, rear, length = self.load.front_water, self.load.rear_water, self.box.footing.length
        head = Polygon.of((0.0, 0.0), (length, 0.0), (length, rear), (0.0, front)).left_of(x)
        return weigh("water_uplift", [(head, -self.water_weight * self.box.width)])._replace(y=0.0)


def _present(actions: Iterable[Action]) -> list[Action]:
    return [action for action in actions if action.vertical or action.horizontal]
