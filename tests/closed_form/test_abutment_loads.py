"""Weights and loads of random abutments, against sums of rectangles and triangles."""

import random

import numpy as np
import pytest
from abutments import random_geometry

from taishin.closed_form.abutment_beams import load_shares
from taishin.closed_form.abutment_body import concrete_parts
from taishin.closed_form.abutment_loads import Loading, resultant
from taishin.closed_form.top_slab import two_way_ratio
from taishin.inputs.abutment.geometry import Geometry
from taishin.inputs.abutment.loads import AbutmentLoad, Backfill, Earthquake, FrontSoil

FILL = Backfill(
    unit_weight=19, saturated_unit_weight=21, friction_angle="30 deg", peak_friction_angle="45 deg"
)
SEEDS = range(40)


def block(left, bottom, right, top, width):
    volume = (right - left) * (top - bottom) * width
    return volume * np.array([1, (left + right) / 2, (bottom + top) / 2])


def wedge(x, y, along, up, width):
    """A right triangle with its right angle at (x, y)."""
    return abs(along * up) / 2 * width * np.array([1, x + along / 3, y + up / 3])


def solid_less_voids(box):
    """Volume and first moments: the outside of the abutment, less its cells."""
    f, seat, corbel, width = box.footing, box.seat, box.corbel, box.width
    top = box.height - box.slab.cover
    under, seat_level = top - box.slab.thickness, box.height - box.parapet.height
    front, inside = f.toe_length + seat.width, f.toe_length + box.walls.front
    back = front + box.parapet.thickness
    solid = (
        block(0, 0, f.length, f.thickness, width)
        - wedge(0, f.thickness, f.toe_length - f.toe_level_length, f.tip_thickness - f.thickness, width)
        + block(f.toe_length, f.thickness, f.length, top, width)
        - block(f.toe_length, seat_level, front, top, width)
        + block(front, top, back, box.height, width)
    )
    clear = sum(box.cell_widths)
    void = (
        block(inside, f.thickness, f.length - box.walls.rear, under, clear)
        - block(inside, seat_level - seat.depth, back, under, clear)
        - wedge(inside, seat_level - seat.depth, back - inside, -seat.haunch_height, clear)
        - block(back, under - corbel.depth, back + corbel.width, under, clear)
        - wedge(back, under - corbel.depth, corbel.width, -corbel.taper, clear)
    )
    return solid - void


def loading(box, front_soil=None, **load):
    case = AbutmentLoad(name="case", **{"bearing_vertical": 0} | load)
    return Loading(
        box, case, FILL, front_soil, Earthquake(seismic_coefficient=0.2, ground_coefficient=0.16), 24.5, 9.8
    )


def named(actions):
    return {action.name: action for action in actions}


@pytest.mark.parametrize("seed", SEEDS)
def test_weight_and_inertia_act_at_the_centroid_of_the_solid(seed):
    box = Geometry(**random_geometry(seed))
    volume, *moments = solid_less_voids(box)
    assert all(part.volume > 0 for part in concrete_parts(box).values())
    own = named(loading(box, situation="level1").on_base())["own_weight"]
    assert own[1:] == pytest.approx((24.5 * volume, 4.9 * volume, *np.divide(moments, volume)))
    assert sum(load_shares(box, "tributary")) == pytest.approx(box.width)


@pytest.mark.parametrize("seed", SEEDS)
def test_level_water_all_round_only_lifts_by_the_displaced_weight(seed):
    box = Geometry(**random_geometry(seed))
    f, level = box.footing, random.Random(seed).uniform(box.footing.thickness, box.haunch_level)
    actions = loading(box, rear_water=level, front_water=level).on_base()
    vertical, horizontal, moment = resultant([a for a in actions if "water" in a.name], 0, 0)
    displaced = (
        block(0, 0, f.length, f.thickness, box.width)
        - wedge(0, f.thickness, f.slope_length, f.tip_thickness - f.thickness, box.width)
        + block(f.toe_length, f.thickness, f.length, level, box.width)
    )
    assert (vertical, moment) == pytest.approx((-9.8 * displaced[0], 9.8 * displaced[1]))
    assert horizontal == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_footing_is_in_equilibrium_between_the_box_and_the_base(seed):
    box = Geometry(**random_geometry(seed))
    f = box.footing
    shaken = loading(box, situation="level1", bearing_vertical=2000, bearing_horizontal=700, surcharge=5)
    slab = 24.5 * block(0, 0, f.length, f.thickness, box.width)
    slab -= 24.5 * wedge(0, f.thickness, f.slope_length, f.tip_thickness - f.thickness, box.width)
    top, bottom = (
        (0.24 + 1.08 * 0.16) * (5 + 19 * depth) for depth in (box.height - f.thickness, box.height)
    )
    thrust = (top + bottom) / 2 * f.thickness * box.width
    overturning = (2 * top + bottom) * f.thickness**2 / 6 * box.width + 0.2 * slab[2] - slab[1]
    between = np.subtract(resultant(shaken.on_base(), 0, 0), resultant(shaken.on_box(), 0, 0))
    assert between == pytest.approx((slab[0], 0.2 * slab[0] + thrust, overturning))


def test_a_surcharge_always_adds_pressure_and_weighs_from_its_position():
    box = Geometry(**random_geometry(1))
    bare, rear = named(loading(box).on_base()), box.footing.length
    for position, start in (("a", box.parapet_front), ("b", box.parapet_back), ("c", rear)):
        loaded = loading(box, surcharge=10, surcharge_position=position)
        found = named(loaded.on_base())
        added = found["earth_thrust"].horizontal - bare["earth_thrust"].horizontal
        assert added == pytest.approx(
            10 * loaded.coefficient * np.cos(np.radians(10)) * box.height * box.width
        )
        if position == "c":
            assert "live_surcharge" not in found
        else:
            weight = found["live_surcharge"]
            assert (weight.vertical, weight.x) == pytest.approx(
                (10 * (rear - start) * box.width, (rear + start) / 2)
            )


def test_soil_over_the_toe_is_saturated_below_the_water():
    given = random_geometry(2)
    box = Geometry(**given | {"footing": {"length": 20, "thickness": 1, "toe_length": 2}})
    soil = FrontSoil(unit_weight=18, saturated_unit_weight=20, level=2)
    for water, soil_weight, pond in ((1.25, 18.5, 0), (2.5, 20, 4.9)):
        found = named(loading(box, soil, front_water=water).on_base())
        assert found["front_soil"].vertical == pytest.approx(soil_weight * 2 * box.width)
        assert sum(a.vertical for a in found.values() if a.name == "water_over_toe") == pytest.approx(
            pond * 2 * box.width
        )


def test_the_two_way_ratio_runs_from_poissons_ratio_to_one():
    assert [two_way_ratio(span, 10) for span in (1, 10, 15)] == pytest.approx([0.15, 1, 1], abs=1e-3)
