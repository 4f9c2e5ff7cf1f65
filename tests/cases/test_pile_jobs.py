"""Pile foundations that are not centred, whole or ended well in firm ground, as no example is."""

import numpy as np
import pytest
from bridges import bridge
from jobs import JOBS, as_given, left_out, run, worst
from pile_cases import weir

import taishin

GRID = [{"x": x, "y": y} for x in (-2.0, 0.0, 2.0) for y in (-2.0, 0.0, 2.0)]


def layer(thickness, soil, n_value, reduction=1):
    strength = {"cohesion": 10 * n_value} if soil == "clay" else {"friction_angle": "35 deg"}
    return {
        "thickness": thickness,
        "soil": soil,
        "n_value": n_value,
        "effective_unit_weight": 9,
        "reduction": reduction,
    } | strength


def over(*layers):
    """The ground of these jobs, with other layers from 18 m down."""
    return {"soil.layers": [layer(8, "clay", 5), layer(10, "sand", 15), *(layer(*one) for one in layers)]}


def test_an_offset_across_the_load_counts_as_one_along_it_does():
    across, along = (
        as_given("off-centre-group"),
        run("off-centre-group", {"loads[1].direction": "transverse"}),
    )
    assert across.verdict == "NG"
    for result in (across, along):
        push = result["normal"].checks.set_index("name").loc["pile_push"]
        assert (push.demand, push.limit) == pytest.approx((2209, 2032), abs=0.5)


@pytest.mark.parametrize("missing", [0, 1, 5])
def test_hinged_piles_of_any_layout_share_their_load_by_statics(missing):
    piles = [pile for number, pile in enumerate(GRID) if number != missing]
    changes = {"piles.layout": {"piles": piles}, "piles.head": "hinged", "loads[2].cross_moment": 3000}
    heads = run("off-centre-group", changes)["level1"].tables["pile_heads"]
    arms = np.array([(1, pile["x"], pile["y"]) for pile in piles])
    by_hand = arms @ np.linalg.solve(arms.T @ arms, [13000, 13000, 3000])
    assert heads["axial_force"].to_numpy() == pytest.approx(by_hand)
    twist = heads["cross_head_shear"] @ arms[:, 1] - heads["head_shear"] @ arms[:, 2]
    assert (heads["head_shear"].sum(), heads["cross_head_shear"].sum(), twist) == pytest.approx(
        (2600, 0, 0), abs=1e-6
    )


def test_level_2_carries_the_moment_across_its_push():
    offset = {"piles.layout.transverse": {"positions": [-2.5, 0.5, 3.5]}, "piles.head": "hinged"}
    small = {f"level2.longitudinal.type_ii.{key}_coefficient": 0.05 for key in ("seismic", "ground", "pier")}
    part = run("level2-one-of-four", offset | small)["longitudinal-II-dry"]
    piles, weight = part.tables["single_piles"], part.values["vertical_force"]
    forces = piles.groupby("across_position")["axial_force"].mean().to_numpy()
    assert forces == pytest.approx(weight / 9 - weight * 0.5 * np.array([-3, 0, 3]) / 54, rel=0.002)


def test_an_abutments_piles_carry_the_moment_across_the_bridge():
    places = [-9.2 + 2.3 * n for n in range(8)]  # the last row is left out
    changes = {"piles.layout.transverse": {"positions": places}, "piles.head": "hinged", "joint": None}
    part = next(iter(run("abutment-no-level1", changes).load_cases.values()))
    heads = part.tables["pile_heads"]
    assert heads["axial_force"] @ heads["across_position"] == pytest.approx(0, abs=1e-3)
    assert part.values["max_pile_reaction"] == heads["axial_force"].max()


def test_drag_takes_the_dead_load_of_the_worst_pile():
    drag = {"negative_friction": {"neutral_point": 8, "dead_load": 9000}}
    found = worst(run("off-centre-group", drag), "drag_bearing")
    assert found.demand == pytest.approx(9000 / 9 + 9000 * 0.5 * 2 / 24)


def test_an_asymmetric_group_is_loaded_both_ways():
    result = as_given("level1-one-way")
    assert list(result.load_cases) == ["normal", "level1", "level1-reversed"]
    found = worst(result, "pile_pipe_stress")
    assert (result.verdict, found.load_case) == ("OK", "level1-reversed")
    assert found.ratio == pytest.approx(0.89, abs=0.005)
    one_way = run("level1-one-way", {"loads[2].one_way": True})
    assert list(one_way.load_cases) == ["normal", "level1"]
    assert left_out(one_way) - left_out(result) == {"other_sense"}


@pytest.mark.parametrize(("entered", "verdict"), [(0.01, "NG"), (0.79, "NG"), (0.8, "OK")])
def test_a_tip_must_enter_its_bearing_layer_by_a_diameter(entered, verdict):
    result = run("off-centre-group", {"piles.length": 18.1 + entered})
    assert worst(result, "tip_embedment").verdict == verdict


def test_a_tip_barely_in_is_not_ok_and_sizing_passes_it_by():
    assert as_given("tip-barely-in").verdict == "NG"
    case = taishin.load(JOBS / "tip-barely-in.toml")
    lengths = [round(18.11 + share * case.piles.diameter, 2) for share in (0, 0.5, 1, 1.5)]
    sized = taishin.size(JOBS / "tip-barely-in.toml", {"piles.length": lengths}, jobs=1)
    assert sized.best["piles.length"] == lengths[2]


@pytest.mark.parametrize(
    ("layers", "verdict"),
    [
        ([(2.5, "gravel", 50), (5, "clay", 3)], "INCOMPLETE"),
        ([(2.5, "gravel", 50), (5, "sand", 31)], "INCOMPLETE"),
        ([(2.5, "gravel", 50), (5, "clay", 40)], "INCOMPLETE"),
        ([(2.5, "gravel", 50), (5, "sand", 40, 0.33)], "INCOMPLETE"),
        ([(4.5, "gravel", 50), (5, "clay", 3)], "OK"),
        ([(1.5, "gravel", 50), (1.0, "gravel", 50), (5, "sand", 45)], "OK"),
    ],
)
def test_weak_ground_within_three_diameters_under_the_tip_is_noticed(layers, verdict):
    result = run("off-centre-group", over(*layers))
    assert (worst(result, "ground_under_tip").verdict, worst(result, "tip_embedment").verdict) == (
        verdict,
        "OK",
    )


def test_stiff_clay_is_no_part_of_the_embedment_in_gravel():
    found = worst(run("off-centre-group", over((1.95, "clay", 50), (6, "gravel", 50))), "tip_embedment")
    assert (found.limit, found.verdict) == (0.05, "NG")


def test_a_tip_is_checked_under_an_abutment_and_under_a_whole_bridge():
    layers = over((6, "gravel", 50)) | {"piles.length": 18.3, "piles.tip_resistance": 5000}
    assert worst(run("abutment-no-level1", layers), "tip_embedment").verdict == "NG"
    short = bridge({"foundations.piled.pile_group.piles.length": 19.0})
    unsolved = {name: taishin.LoadCaseResult(name, failure="not run") for name in short.load_case_names()}
    found = short.summarise(unsolved).checks.set_index("name").loc["tip_embedment"]
    assert (found["where"], found.limit, found.verdict) == ("piled", 0.4, "NG")


def test_a_log_that_ends_at_the_tip_is_listed():
    assert "ground_under_tip" in left_out(run("off-centre-group", over((2.1, "gravel", 50))))


@pytest.mark.parametrize(("length", "verdict"), [(None, "INCOMPLETE"), (3.0, "NG"), (3.2, "OK")])
def test_a_concrete_plug_is_four_bores_long(length, verdict):
    plugged = {"installation": "inner-excavation", "tip_treatment": "concrete-plug", "plug_length": length}
    changes = {f"piles.{key}": value for key, value in plugged.items() if value}
    case = weir(changes | {"piles.tip_ratio": None, "piles.tip_resistance": 3000})
    assert case.summarise({}).checks.set_index("name").verdict["plug_length"] == verdict


def test_level_2_shear_finds_the_thin_hoops_of_a_lower_segment():
    result = as_given("lower-segment-shear")
    found = worst(result, "shear")
    assert (result.verdict, found["where"]) == ("NG", "Segment 2")
    # In the free length every segment has the whole of H.
    assert found.demand == pytest.approx(result["longitudinal-II-dry"].values["horizontal_force"])
    thin = {"piles.segments[1].hoops": {"size": "D13", "spacing": 0.3}}
    assert worst(run("lower-segment-shear", thin), "shear").ratio == pytest.approx(1.16, abs=0.01)


def test_a_lower_segment_holds_the_pull_that_is_left_at_its_depth():
    light = {"piles.segments[2].bars": [{"count": 6, "size": "D16", "cover": 0.16}]}
    light["level2.fine_element_length"] = 2
    result = run("lower-segment-shear", light)
    part, found = result["longitudinal-II-dry"], worst(result, "segment_pull")
    assert found.limit == pytest.approx(6 * 198.6e-6 * 490e3)
    # No ground takes anything off in the free length, so only the pile's own weight does.
    assert 0 < -min(part.values["axial_forces"]) - found.demand < 2.3 * 1.131 * 24.5
    assert found.verdict == "NG"
    assert part.values["pull_limit"] == as_given("lower-segment-shear")[part.name].values["pull_limit"]


def test_a_coarse_mesh_does_not_put_off_the_yield():
    usual, coarse = (
        run("high-grade-bars", {"level2.element_length": length, "level2.fine_element_length": 2})
        for length in (0.5, 2.0)
    )
    assert coarse.checks["ratio"].tolist() == pytest.approx(
        usual.checks["ratio"].tolist(), rel=0.01, nan_ok=True
    )
