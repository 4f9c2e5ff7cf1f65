"""The members of designs that differ from the published one."""

import pytest
from abutments import example

from taishin.cases.abutment.structure import Abutment
from taishin.core.errors import InputError
from taishin.core.trace import tracing

D25 = {"size": "D25", "spacing": "125 mm", "cover": "150 mm"}


def abutment(**overrides):
    return Abutment(**{k: v for k, v in example(**overrides).items() if k in Abutment.model_fields})


def members(load=0, piles=(), **overrides):
    design = abutment(**overrides)
    with tracing() as trace:
        return design.check_members(design.loading(design.loads[load]), piles).with_trace(trace)


def overall(**overrides):
    with tracing() as trace:
        return abutment(**overrides).check_overall().with_trace(trace)


def rows(part, table, member):
    return part.tables[table].query("abutment_member == @member").set_index("member_position")


def warned(part, key):
    return [warning.values for warning in part.warnings if warning.key == key]


def not_ok(part):
    return {
        (check.name, str(check.where)): check.verdict for check in part.check_list if check.verdict != "OK"
    }


def test_shares_that_lose_load_fail_and_tributary_shares_do_not():
    assert not_ok(overall()) == {("beam_shares", ""): "NG"}
    assert warned(overall(), "beam_shares_lose_load")[0]["lost"] == pytest.approx(5.84, abs=0.01)
    assert overall(member_rules__beam_shares="tributary").verdict == "OK"
    assert overall(member_rules__beam_shares="tributary", bars__side_beam__share=3.9).verdict == "NG"
    part = members(5, member_rules__beam_shares="tributary")
    found = [
        rows(part, "member_bending", beam).steel_stress.item() for beam in ("side_beam", "partition_beam")
    ]
    assert found == pytest.approx([271.110e3 * 3.95 / 3.675, 259.705e3 * 6.75 / 6.4], rel=1e-3)


LONG_TOE = {"geometry__footing": {"length": 13.4, "thickness": 1.3, "toe_length": 3.0}, "front_soil": None}
OWN = 1.3 * 24.5


def test_a_pile_under_the_toe_by_hand():
    part = members(piles=[(1.2, 21.4 * 500), (4.0, 9e9)], bars__toe__bottom=D25, **LONG_TOE)
    assert rows(part, "member_bending", "toe").member_moment.item() == pytest.approx(
        500 * 1.8 - OWN * 3**2 / 2
    )
    shear = rows(part, "member_shear", "toe")
    assert list(shear.member_shear_force) == pytest.approx([500 - OWN * 2.35, 500 - OWN * 1.2])
    # d = 1.15 m and a = 1.8 m; pt = 0.3525 %.
    by_span = 2.5 - 0.9 * (1.8 / 1.15 - 1.5) / 0.5
    assert list(shear.concrete_shear_limit) == pytest.approx([230 * 0.9775 * 1.0525 * by_span] * 2, rel=1e-4)
    assert not not_ok(part)


def test_a_pulling_pile_stretches_the_top_of_the_toe_and_lengthens_the_shear_span():
    part = members(piles=[(1.2, -21.4 * 300)], **LONG_TOE)
    assert rows(part, "member_bending", "toe").member_moment.item() == pytest.approx(-540 - OWN * 4.5)
    assert {step.value for step in part.steps if step.name == "toe_shear_span"} == {1.8 + 1.2}
    assert not_ok(part)["steel_stress", "Toe, root"] == "NG"


def test_the_taper_of_a_slender_toe_carries_some_shear():
    footing = {"length": 14.4, "thickness": 1.2, "toe_length": 4.0, "toe_tip_thickness": 0.8}
    part = members(
        piles=[(0.8, 21.4 * 300)], geometry__footing=footing, front_soil=None, bars__toe__bottom=D25
    )
    shear = 300 - 24.5 * (0.8 * 3.4 + 0.1 * 3.4**2 / 2)
    moment = 300 * 2.6 - 24.5 * (0.8 * 3.4**2 / 2 + 0.1 * 3.4**3 / 6)
    found = rows(part, "member_shear", "toe").member_shear_force["at_half_depth"]
    assert found == pytest.approx(shear - moment / (1.14 - 0.15) * 0.1)


def test_a_face_in_tension_without_bars_is_never_ok():
    part = members(piles=[(1.2, 1e4)], **LONG_TOE)
    assert not_ok(part)["steel_stress", "Toe, root"] == part.verdict == "INCOMPLETE"
    backwards = members(**{"loads[1]__bearing_horizontal": -2e4})
    assert not_ok(backwards)["steel_stress", "Side wall as a T-beam, base"] == "INCOMPLETE"


def test_the_plate_is_warned_of_where_it_exceeds_the_strips_and_can_be_checked():
    strips = members(4, member_rules__wall_mesh=12)
    over = {str(found["wall"]): found["forces"] for found in warned(strips, "plate_exceeds_strips")}
    assert over["Rear wall"].endswith("M(F), S(C), S(D)")
    assert "M(A')" in over["Partition"]
    plate = members(4, member_rules__wall_method="plate", bars__rear_wall__vertical_span=D25)
    checked = rows(plate, "member_bending", "rear_wall").member_moment
    assert list(checked) == list(rows(plate, "wall_forces", "rear_wall").plate_peak_moment)
    assert not_ok(plate)["steel_stress", "Front wall, F vertical span"] == "INCOMPLETE"
    assert not warned(plate, "plate_exceeds_strips")


def test_a_walls_stresses_are_derived_where_they_govern():
    part = members(2)
    derived = [step.value for step in part.steps if (step.topic, step.name) == ("rear_wall", "steel_stress")]
    assert max(derived) == rows(part, "member_bending", "rear_wall").steel_stress.max()
    assert len(derived) < 7


def test_a_wall_too_low_for_strips_is_checked_as_a_plate():
    part = members(geometry__cells=1, geometry__height=9)
    assert warned(part, "wall_too_low_for_strips")
    walls = rows(part, "wall_forces", "rear_wall")
    assert walls.strip_moment.isna().all()
    assert (
        rows(part, "member_bending", "rear_wall").member_moment["wall_base"]
        == walls.plate_peak_moment.wall_base
    )


def test_soil_and_water_outside_press_on_the_front_wall():
    part = members(
        1, front_soil__level=8.3, front_soil__loads_the_walls=True, **{"loads[2]__front_water": 4.35}
    )
    at_b = 0.250849 * 0.979341 * 20 * (8.3 - 4.35)
    rise = (0.250849 * 0.979341 * 11.2 + 9.8) * 3.05
    base = rows(part, "wall_forces", "front_wall").strip_shear.wall_base
    assert base == pytest.approx((at_b + rise / 2) * 3.05, rel=1e-5)


def test_submerged_bars_are_warned_of_or_held_to_their_limit():
    assert warned(members(3), "submerged_bars_overstressed")
    assert not_ok(members(3, member_rules__submerged=True)) == {
        ("steel_stress", "Rear wall, E base, mid-span"): "NG"
    }
    assert not not_ok(members(2, member_rules__submerged=True))


def test_stirrups_that_a_crack_can_pass_between_are_not_ok():
    sparse = {"size": "D19", "legs": 4, "spacing": "700 mm"}
    assert set(not_ok(members(2, bars__rear_wall__stirrups=sparse)).items()) == {
        (("required_stirrups", f"Rear wall, {point}"), "INCOMPLETE")
        for point in ("B edge", "E base, mid-span")
    }


def test_the_slab_follows_its_cells_and_its_fill():
    def moments(**overrides):
        return rows(overall(**overrides), "member_bending", "top_slab").member_moment

    assert "at_inner_span" not in moments(geometry__cells=2)
    single = moments(geometry__cells=1, geometry__width=7, road__wheel=0)
    assert single.at_end_span == pytest.approx(20.57 * 7**2 / 8)
    filled = moments(road__with_fill=True, road__wheel=0)
    assert filled.at_support == pytest.approx((20.57 + 0.27 * 20) * 7.35**2 / 8)
    for cells in (10, [7.6, 3.0, 7.6]):
        assert not_ok(overall(geometry__cells=cells))["steel_stress", "Top slab, inner span"] == "INCOMPLETE"


def test_fill_on_the_slab_pushes_the_parapet():
    shear = rows(members(4, road__with_fill=True), "member_shear", "parapet").member_shear_force.item()
    assert shear == pytest.approx(9.263 + 25.054 * 25.97 / 20.57 + 0.354 * 20 * 0.52**2 / 2, rel=1e-4)


@pytest.mark.parametrize(
    ("overrides", "field", "names"),
    [
        ({"geometry__height": 7}, "geometry.height", ["parapet.height", "seat.depth", "footing.thickness"]),
        ({"geometry__width": 20}, "geometry.cells", ["walls.side", "walls.partition", "width"]),
        ({"geometry__cells": 20}, "geometry.cells", ["walls.partition", "width"]),
        ({"geometry__footing__length": 4}, "geometry.footing.length", ["toe_length", "walls.rear"]),
        ({"geometry__walls__front": 2}, "geometry.walls.front", ["seat.width", "parapet.thickness"]),
        ({"geometry__slab__cover": 2}, "geometry.parapet.height", ["slab.cover", "corbel.depth"]),
        ({"geometry__seat__bearing_offset": 1.2}, "geometry.seat.bearing_offset", ["width"]),
        ({"geometry__footing__toe_tip_thickness": 1.4}, "geometry.footing.toe_tip_thickness", ["thickness"]),
        ({"geometry__walls__rear": 0.15}, "bars.rear_wall.edge", ["geometry.walls.rear"]),
        ({"front_soil__level": 13}, "front_soil.level", ["geometry.parapet.height"]),
        ({"loads[2]__rear_water": 16}, "loads[2].rear_water", ["geometry.height"]),
        ({"road__pavement_thickness": 0.6}, "road.pavement_thickness", ["geometry.slab.cover"]),
        ({"earthquake": None}, "earthquake", ["level1"]),
        (
            {"backfill__peak_friction_angle": None},
            "backfill.peak_friction_angle",
            ["seismic_pressure_coefficient"],
        ),
        ({"bars__side_beam__flange_width": 30}, "bars.side_beam.flange_width", ["geometry.width"]),
        ({"bars__partition": None}, "bars.partition", ["geometry.cells"]),
    ],
)
def test_what_cannot_be_built_is_refused_by_name(overrides, field, names):
    with pytest.raises(InputError) as error:
        abutment(**overrides)
    said = dict(error.value.problems)[field]
    assert all(name in said for name in names)
