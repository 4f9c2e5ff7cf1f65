"""Level 2 of pipe and precast piles, with batter, free length and the footing's face."""

import subprocess
import sys
from math import pi, sqrt

import numpy as np
import pytest
from pile_cases import TYPES, check, solved, step, warned, weir

import taishin

ACROSS, ALONG = "longitudinal-II-dry", "transverse-II-dry"
COARSE = {"level2.element_length": 1.0, "level2.fine_element_length": 2}


def pushed_at(height, coefficient=2.0, direction="longitudinal"):
    """One weight of 10 000 kN at a height, over V = 16 500 kN, so that H is 10 000 times the coefficient."""
    shaking = {"seismic_coefficient": coefficient, "ground_coefficient": 0, "pier_coefficient": 5}
    axis = {"superstructure_weight": 1e4, "inertia_height": height, "footing_weight": 0, "type_ii": shaking}
    weights = {"dead_reaction": 16500, "pier_weight": 0, "pier_centroid": 0, "footing_centroid": 0}
    return {"level2": weights | {direction: axis, "rules": {"ductility_allowed": False}}}


def test_both_readings_of_yield_match_an_independent_frame():
    part = solved(ACROSS, pushed_at(6.4) | {"level2.rules.pile_yield": "fully-plastic"})
    assert (part.values["push_limit"], part.values["pull_limit"]) == pytest.approx((6391.2, 3146.9), abs=0.06)
    curve = part.tables["skeletons"].iloc[0, 2:].tolist()
    assert curve == pytest.approx([2.5225e-3, 1062.5, 3.7054e-3, 1560.7], rel=3e-5)
    readings = part.tables["yield_readings"]
    assert readings.foundation_yield_force.tolist() == pytest.approx([8600, 10760], rel=0.003)
    assert readings.reading_is_checked.tolist() == [False, True]
    events = part.tables["events"].groupby("event").footing_displacement.max()
    assert (events.pile_yields, events.pile_plastic) == pytest.approx((0.0608, 0.0949), rel=0.005)
    assert max(part.values["max_moments"]) == pytest.approx(1560.7, rel=1e-4)
    assert part.tables["pipe_fibers"].fiber_difference.abs().max() < 0.003
    assert check(part, "foundation_strength").verdict == "NG"


def test_the_example_yields_downstream_only_and_its_script_runs_alone(tmp_path):
    case = weir()
    parts = {name: case.solve(name, case.build(name)) for name in case.load_case_names() if "-II-" in name}
    assert [name for name, part in parts.items() if part.values["ductility"]] == [ALONG]
    assert {part.verdict for part in parts.values()} == {"OK"}
    values = parts[ALONG].values
    assert values["ductility"] == pytest.approx((1 + (1.0 / values["yield_coefficient"]) ** 2) / 2)
    assert (
        values["first_yield_coefficient"] == values["yield_coefficient"] < values["fully_plastic_coefficient"]
    )
    assert parts[f"{ALONG}-reversed"].values["horizontal_force"] == pytest.approx(0.8 * 12500 + 2400 - 2400)

    (tmp_path / "along.py").write_text(case.exported_model(ALONG).script(), encoding="utf-8")
    subprocess.run([sys.executable, "-I", "along.py"], cwd=tmp_path, check=True, capture_output=True)
    [table] = tmp_path.rglob("footing.csv")
    moved = np.genfromtxt(table, delimiter=",")[-1, 2]
    assert moved == pytest.approx(values["footing_displacement"])


@pytest.mark.parametrize(("head", "tip"), [("fixed", "hinged"), ("fixed", "fixed"), ("hinged", "free")])
def test_a_small_push_on_battered_piles_is_the_displacement_method(head, tip):
    piles = [
        {"y": x, "x": y, "batter_y": f"{batter} deg"}
        for x, aside, batter in [(-3, 3, -12), (-3, 1, 0), (0.05, 1, 0), (0.1, 3, 5), (2.5, 2, 15)]
        for y in (aside, -aside)
    ]
    load = {
        "name": "load",
        "situation": "level1",
        "direction": "transverse",
        "vertical_force": 1500,
        "horizontal_force": 200,
        "moment": 1000,
    }
    changes = pushed_at(5, 0.02, "transverse") | {
        "level2.dead_reaction": 1500,
        "level2.element_length": 0.25,
        "piles.layout": {"piles": piles},
        "piles.length": 11.6,
        "piles.free_length": 1.5,
        "piles.head": head,
        "piles.tip": tip,
        "loads": [load],
        "pile_rules": None,
        "joint": None,
    }
    pushed, elastic = solved(ALONG, changes), solved("load", changes)
    assert pushed.tables["events"].empty
    for ours, theirs in (
        ("footing_displacement", "horizontal_displacement"),
        ("footing_rotation", "rotation"),
    ):
        assert pushed.values[ours] == pytest.approx(elastic.values[theirs], rel=0.005)
    for key in ("axial_force", "head_shear", "head_moment"):
        expected = elastic.tables["pile_heads"][key].to_numpy()
        assert pushed.tables["rows"][key].to_numpy() == pytest.approx(
            expected, abs=0.004 * abs(expected).max() + 1e-3
        )


def test_pipes_in_clay_collapse_at_the_load_of_their_two_hinges():
    clay = {"thickness": 30, "soil": "clay", "n_value": 30, "effective_unit_weight": 1, "cohesion": 100}
    changes = pushed_at(0.01, 5) | {
        "soil.layers": [clay | {"passive_coefficient": 0.25}],
        "level2.element_length": 0.25,
        "level2.rules.ductility_allowed": True,
        "piles.length": 16.1,
        "level2.rules.pile_yield": "fully-plastic",
        "level2.damping_factor": 1,
    }
    # Per metre of pile p = 1.5 (0.25 z + 100) D; the lower hinge is where the shear is zero, and takes 2 Mp.
    [depth] = [root.real for root in np.roots([0.1, 60, 0, -2 * 1560.73]) if root.real > 0 and not root.imag]
    part = solved(ACROSS, changes)
    assert part.values["horizontal_force"] == pytest.approx(18 * (120 * depth + 0.15 * depth**2), rel=0.003)


def test_the_footings_face_adds_its_passive_resistance():
    layer = {
        "thickness": 2,
        "soil": "sand",
        "n_value": 20,
        "effective_unit_weight": 9,
        "passive_coefficient": 4,
    }
    front = {"level2.footing_front": {"layer": layer}, "level2.longitudinal.footing_width": 12}
    part = solved(ACROSS, pushed_at(6.4, 0.8) | front | COARSE, "rc")
    assert check(part, "shear").demand == pytest.approx(
        part.values["horizontal_force"] - part.values["front_reaction"], rel=1e-5
    )
    assert part.values["front_reaction"] == pytest.approx(
        12 * 4 * 9 * (2**2 / 2 + 0.5 * 2**3 / (3 * 12)), rel=1e-3
    )
    rows = part.tables["rows"]
    assert rows.head_shear @ rows.piles_in_row + part.values["front_reaction"] == pytest.approx(
        part.values["horizontal_force"], rel=1e-5
    )
    assert step(part, "front_loaded_width") == pytest.approx(sqrt(24))


def test_the_second_stiffness_is_the_secant_where_bearing_governs():
    changes = pushed_at(14) | COARSE | {"piles.tip_ratio": 20, "level2.rules.ductility_allowed": True}
    flat, hardening = (
        solved(ACROSS, changes | {"level2.rules.second_stiffness": on}) for on in (False, True)
    )
    assert flat.tables["events"].event.tolist().index("pile_plunges") >= 0
    ratio, demand = step(hardening, "second_stiffness_ratio"), 2 * 2 / 3 / flat.values["yield_coefficient"]
    curve, moved = flat.tables["curve"], flat.values["foundation_yield_displacement"]
    far = np.interp(4 * moved, curve.inertia_point_displacement, curve.seismic_coefficient)
    assert flat.values["ductility"] > 4
    assert ratio == pytest.approx((far / flat.values["yield_coefficient"] - 1) / 3, rel=0.02)
    beyond = hardening.values["ductility"] - 1
    assert 0.5 + beyond + ratio * beyond**2 / 2 == pytest.approx(demand**2 / 2)


def test_liquefied_and_intact_ground_are_a_pair_and_the_worse_is_named():
    changes = COARSE | {
        "loads": [],
        "pile_rules": None,
        "joint": None,
        "level2.transverse": None,
        "soil.layers[1].reduction_type_ii": 1.0,
        "soil.layers[1].reduction": 0.5,
    }
    result = taishin.run(weir(changes), jobs=1)
    assert list(result.load_cases) == [ACROSS, f"{ACROSS}-intact"]
    weak, intact = result.load_cases.values()
    # The standard takes the smaller DE of the two types, and lets liquefied ground yield.
    assert weak.tables["ground"].leading_limit[0] == intact.tables["ground"].leading_limit[0] / 2 == 30
    assert (weak.values["ductility"] > 1, intact.values["ductility"]) == (True, None)
    assert result.values["worse_ground"] == {ACROSS: ACROSS}


def test_the_codes_differ_in_soft_clay_in_the_demand_and_with_batter():
    both = {"seismic_coefficient": 1.8, "ground_coefficient": 0.4, "pier_coefficient": 0.8}
    changes = COARSE | {"level2.transverse.type_i": both}
    headworks, highway = (solved(ALONG, changes | {"code": code}) for code in ("headworks", "highway-2012"))
    assert [part.tables["ground"].leading_limit[0] for part in (headworks, highway)] == [60, 40]
    assert [step(part, "foundation_coefficient") for part in (headworks, highway)] == pytest.approx(
        [1.2, 1.0]
    )
    assert [check(part, "ductility").limit for part in (headworks, highway)] == [4, 3]


@pytest.mark.parametrize("pile_type", [name for name in TYPES if name != "steel-pipe"])
def test_every_type_is_pushed_to_its_yield(pile_type):
    part = solved(ACROSS, pushed_at(3) | COARSE | {"level2.displacement_limit": "5 mm"}, pile_type)
    assert not part.failure
    assert part.tables["rows"].yield_moment_ratio.min() == pytest.approx(1, abs=1e-4)
    assert check(part, "inertia_point_displacement").verdict == "NG"
    ring, tube = pi * (0.4**2 - 0.29**2), pi * (0.399**2 - 0.391**2)
    steel, concrete = {
        "soil-cement": (6391.24, 0),
        "rc": (345e3 * 24 * 506.7e-6, 40e3 * ring),
        "phc": (1275e3 * 2700e-6, 80e3 * ring),
        "sc": (235e3 * tube, 80e3 * pi * (0.391**2 - 0.29**2)),
        "cast-in-place": (345e3 * 16 * 642.4e-6, 24e3 * pi * 0.16),
    }[pile_type]
    ground = step(part, "ultimate_push_resistance")
    assert part.values["push_limit"] == pytest.approx(min(ground, steel + 0.85 * concrete))
    assert ("shear" in [one.name for one in part.check_list]) == (pile_type in ("rc", "phc", "cast-in-place"))
    assert ("level2_piles_close" in warned(part)) == (pile_type == "soil-cement")


def test_a_step_far_past_collapse_is_recovered_from():
    """Two rows of hinged pipes can only pull out, at a load that statics gives."""
    changes = pushed_at(10, 5, "transverse") | {
        "level2.dead_reaction": 3000,
        "piles.layout.transverse": {"rows": 2, "spacing": 2.5},
        "piles.head": "hinged",
        "piles.length": 12.1,
        "pile_rules": None,
        "joint": None,
    }
    part = solved(ALONG, changes | COARSE)
    assert (part.values["state"], part.verdict) == ("at_collapse", "NG")
    assert any("again from zero" in retry for retry in part.retries)
    assert part.values["horizontal_force"] == pytest.approx(
        (500 + part.values["pull_limit"]) * 7.5 / 10, rel=2e-3
    )


def test_the_shear_capacity_of_a_concrete_group_by_hand():
    part = solved(ACROSS, pushed_at(3, 0.1) | COARSE, "cast-in-place")
    width = sqrt(pi) * 0.4
    depth = width / 2 + 2 * sqrt(2) * 0.25 / pi
    by_force = 1 + 16500 / 18 * 0.1 / part.tables["skeletons"].ultimate_moment.max()
    concrete = (1.4 - 0.4 * (depth - 0.3) / 0.7) * 1.5 * by_force * 350 * width * depth
    hoops = 2 * 126.7e-6 * 345e3 * depth / (1.15 * 0.1)
    assert check(part, "shear").limit == pytest.approx(18 * (concrete + hoops))
