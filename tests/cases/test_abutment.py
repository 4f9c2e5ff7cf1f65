"""The abutment with its piles."""

import numpy as np
import pytest
from abutments import example, random_geometry

from taishin.builders.wall_plate import plate_forces
from taishin.cases.files import case_from
from taishin.core.errors import InputError

BARS = {"size": "D25", "spacing": "125 mm", "cover": "150 mm"}


def case(**overrides):
    return case_from(example(**overrides), "case.toml")


def solve(design, name):
    return design.solve(name, design.build(name))


@pytest.mark.parametrize("seed", range(8))
def test_the_piles_of_a_random_abutment_hold_its_loads(seed):
    box = random_geometry(seed)
    length = box["footing"]["length"]
    layout = {
        "longitudinal": {"positions": [0.7 - length / 2, 0.3, length / 2 - 0.7], "batter": [0, 0, "10 deg"]},
        "transverse": {"rows": 2, "spacing": box["width"] / 2},
    }
    design = case(
        geometry=box, piles__layout=layout, bars__toe__bottom=BARS, pile_rules__subgrade_factor=0.85
    )
    part = solve(design, ("normal-2-buoyant", "seismic-buoyant")[seed % 2])
    loads, heads = part.tables["base_loads"].iloc[:-1], part.tables["pile_heads"]
    up = heads.piles_in_row * heads.vertical_reaction
    across = heads.axial_force * np.sin(heads.row_batter) + heads.head_shear * np.cos(heads.row_batter)
    assert up.sum() == pytest.approx(loads.vertical_force.sum())
    assert (heads.piles_in_row * across).sum() == pytest.approx(loads.horizontal_force.sum())
    # Moments about the tip of the toe, which neither calculation uses.
    overturning = (loads.horizontal_force * loads.above_base - loads.vertical_force * loads.from_toe).sum()
    resisting = (heads.piles_in_row * heads.head_moment - up * (length / 2 - heads.row_position)).sum()
    assert resisting == pytest.approx(overturning)
    assert not part.failure
    assert all(check.demand is not None for check in part.check_list)


def test_height_and_cells_change_all_that_follows():
    base, low, split = (
        solve(case(**change), "seismic-dry")
        for change in ({}, {"geometry__height": 12}, {"geometry__cells": 4})
    )
    removed = 3 * (1.4 * 21.4 + 9 * 3.2) * 24.5
    assert base.values["vertical_force"] - low.values["vertical_force"] == pytest.approx(removed)
    assert low.values["max_pile_moment"] < 0.8 * base.values["max_pile_moment"]
    cell = 9 * 12.57 - 0.5 - 1.0 * 3.17 - 0.2625
    assert split.values["vertical_force"] - base.values["vertical_force"] == pytest.approx(cell * 0.7 * 24.5)
    moments = [part.tables["wall_forces"].strip_moment[0] for part in (split, base)]
    assert moments[0] / moments[1] == pytest.approx((4.375 / 6.1) ** 2)


def test_a_pile_under_the_toe_bends_it_and_thins_its_joint():
    design = case(piles__layout__longitudinal__spacing=2.6, bars__toe__bottom=BARS)
    part = solve(design, "normal-1-dry")
    push = part.values["max_pile_reaction"]
    toe = part.tables["member_bending"].query("abutment_member == 'toe'")
    assert toe.member_moment.item() == pytest.approx(9 * push * 0.75 / 21.4 - 30.515, rel=1e-5)
    cover = 1.0 + 0.3 * 0.75 / 1.4 - 0.1
    punching = next(check for check in part.check_list if check.name == "joint_vertical_punching")
    assert punching.demand == pytest.approx(push / (np.pi * (1.2 + cover) * cover))


def test_ground_that_liquefies_is_checked_both_ways():
    design = case(**{"soil__layers[1]__reduction_level1": 0.333})
    assert design.load_case_names()[-2:] == ["seismic-buoyant", "seismic-buoyant-intact"]
    soft, intact = (solve(design, name).values for name in design.load_case_names()[-2:])
    assert intact["horizontal_displacement"] == pytest.approx(7.049e-3, rel=1e-4)
    assert soft["horizontal_displacement"] > 1.3 * intact["horizontal_displacement"]


def test_the_example_passes_once_its_faults_are_mended():
    piles = {
        "piles__segments[1]__hoops": {"size": "D19", "spacing": "150 mm"},
        "joint__anchored_length": "1500 mm",
        "pile_rules__subgrade_factor": 0.85,
    }
    # Under its whole share the side wall's 1.7 M passes Mc, and it needs more steel.
    whole_load = solve(case(member_rules__beam_shares="tributary", **piles), "seismic-buoyant")
    assert list(whole_load.checks.query("verdict != 'OK'").name) == ["minimum_steel"]
    more = {"size": "D41", "spacing": "100 mm", "cover": "100 mm"}
    design = case(member_rules__beam_shares="tributary", bars__side_beam__rear=more, **piles)
    assert solve(design, "seismic-buoyant").verdict == design.summarise({}).verdict == "OK"


def test_lateral_punching_is_checked_on_the_concrete_that_is_there():
    def punching(**overrides):
        return solve(case(**overrides), "seismic-buoyant").checks.query("name == 'joint_lateral_punching'")

    assert list(punching().demand) == pytest.approx([559.916 / (1.5 * 4.4), 559.916 / (0.9 * 3.2)], rel=1e-4)
    assert list(punching(joint__edge_distance=0.9).demand) == pytest.approx([559.916 / (0.9 * 3.2)], rel=1e-4)
    assert list(punching(geometry__footing__length=10.5).verdict) == ["OK", "NG"]


def test_the_exported_plates_are_those_that_were_checked():
    design = case()
    model = design.further_models("normal-2-dry")["rear-wall-plate"]
    peaks = [found.moment for found in plate_forces(model, model.solve()).peaks().values()]
    assert peaks == pytest.approx(list(solve(design, "normal-2-dry").tables["wall_forces"].plate_peak_moment))
    assert len(design.further_models("seismic-dry")) == 4


@pytest.mark.parametrize(
    ("overrides", "field", "words"),
    [
        ({"geometry__footing__length": 10}, "piles.layout", "geometry.footing.length"),
        ({"piles__layout__transverse__rows": 10}, "piles.layout", "geometry.width"),
        ({"joint__embedment": 1.3}, "joint.embedment", "geometry.footing"),
        ({"piles__length": 30}, "soil.layers", "tip"),
        ({"loads[2]__name": "Normal-1-dry"}, "loads[2].name", "twice"),
    ],
)
def test_piles_that_do_not_fit_and_repeated_names_are_refused(overrides, field, words):
    with pytest.raises(InputError) as error:
        case(**overrides)
    assert words in dict(error.value.problems)[field]
