"""What was not checked stands beside the verdict, and inputs that disagree are never OK."""

import json

import pytest
from frames import pier, pier_case
from jobs import JOBS, as_given, left_out, run
from support import solved_example
from typer.testing import CliRunner

import taishin
from taishin.cases.files import EXAMPLES, examples
from taishin.cli import app
from taishin.inputs.contradictions import contradictions


def test_one_of_four_pushes_is_ok_and_names_the_other_three():
    result = as_given("level2-one-of-four")
    pushes = {name for name in left_out(result) if name.endswith(("_i_checks", "_ii_checks"))}
    assert result.verdict == "OK"
    assert pushes == {f"level2_{one}_checks" for one in ("longitudinal_ii", "transverse_i", "transverse_ii")}


def test_an_earthquake_that_no_load_uses_is_incomplete():
    result = as_given("abutment-no-level1")
    assert result.verdict == "INCOMPLETE"
    assert "level1_longitudinal_checks" in left_out(result)


def test_a_contradiction_leaves_no_check_ok_and_hides_no_ng():
    result = as_given("khp-against-strength")
    assert set(result.checks["verdict"]) == {"INCOMPLETE"}
    assert all(
        key in str(result.warnings[0][0]) for key in ("type_ii.pier_coefficient", "type_ii.pier_strength")
    )
    assert run("khp-against-strength", {"level2.longitudinal.type_ii.pier_coefficient": 1.4}).verdict == "NG"
    assert (
        run("khp-against-strength", {"level2.rotation_limit": 0.001, "level2.dead_reaction": 9e4}).verdict
        == "NG"
    )


def test_the_scope_is_in_the_terminal_the_results_the_report_and_a_study(tmp_path):
    job, result = JOBS / "level1-one-way.toml", as_given("level1-one-way")
    words = f"OK: {len(result.checks)} checks made, {len(result.not_checked)} not made"
    assert words in CliRunner().invoke(app, ["run", str(job), "--out", str(tmp_path)]).stdout
    assert words in (tmp_path / "report.html").read_text("utf-8")
    saved = json.loads((tmp_path / "results.json").read_bytes())["not_checked"]
    assert saved == [one.to_dict() for one in taishin.load_result(tmp_path).not_checked]
    assert saved == [one.to_dict() for one in result.not_checked]
    [row] = taishin.sweep(job, {"piles.length": [20.1]}, jobs=1).to_dict("records")
    assert (row["checks_made"], row["checks_not_made"]) == (len(result.checks), len(saved))


@pytest.mark.parametrize("name", examples())
def test_each_example_agrees_with_itself_and_says_what_it_leaves_out(name):
    assert list(contradictions(taishin.load(EXAMPLES / name / "case.toml"))) == []
    assert all(str(one.reason) for one in solved_example(name).not_checked)
    assert len(solved_example(name).not_checked) > 3


PIER, WEIR, BOX = "pier-pile-group", "weir-pier", "box-abutment"
SHIFT_IN_THE_AIR = [{"level": 14, "displacement": -0.1}, {"level": 8, "displacement": 0}]
WHARF, FRAME, BRIDGE = "piled-wharf", "three-span-bridge", "bridge-on-piles"


@pytest.mark.parametrize(
    ("example", "key", "slip", "other"),
    [
        (PIER, "level2.longitudinal.type_ii.seismic_coefficient", 0.175, "ground_coefficient"),
        (PIER, "level2.transverse.superstructure_weight", 500, "level2.dead_reaction"),
        (PIER, "level2.longitudinal.inertia_height", 1.2, "level2.pier_centroid"),
        (PIER, "level2.transverse.footing_weight", 40000, "level2.longitudinal.footing_weight"),
        (PIER, "level2.longitudinal.type_ii.ground_coefficient", 0.07, "seismic_coefficient"),
        (PIER, "level2.dead_load_factor", 0.105, "and code"),
        (WEIR, "soil.layers[1].effective_unit_weight", 60, "soil.layers[1].soil"),
        (WEIR, "soil.layers[1].shaft_friction", 1000, "n_value"),
        (BOX, "loads[5].bearing_horizontal", -1500, "loads[5].situation"),
        (BOX, "backfill.seismic_pressure_coefficient", 0.05, "backfill.friction_angle"),
        (BOX, "earthquake.seismic_coefficient", 0.02, "and code"),
        (WHARF, "loads.ground", [{"profile": SHIFT_IN_THE_AIR}], "piles"),
        (FRAME, "frame.hinges[1].ultimate_curvature_ii", 0.38, "frame.nonlinear_beams["),
        (WEIR, "loads[2].vertical_force", 1683, "loads[1].vertical_force"),
        (WEIR, "loads[1].situation", "level1", "loads[1].name"),
        (WEIR, "negative_friction.dead_load", 1683, "loads[1].vertical_force"),
        (WEIR, "joint.edge_distance", 60, "piles.diameter"),
        (WEIR, "soil.layers[1].cohesion", 900, "n_value"),
        (BOX, "loads[5].situation", "normal", "loads[5]."),
        (BOX, "backfill.saturated_unit_weight", 29, "backfill.unit_weight"),
        (WHARF, "push.weight", 269, "loads"),
        (WHARF, "piles[2].position", -9.0, "piles[1].position"),
        (WHARF, "pile_types.P800.segments[1].inertia", 0.23, "thickness"),
        (FRAME, "frame.supports[2].height", 163, "frame.supports[2].top"),
        (FRAME, "frame.supports[2].shear_capacity_ii", 9e5, "area"),
        (BRIDGE, "motions.ground_class", "I", "foundations.piled.pile_group.soil"),
        (BRIDGE, "deck.weight", 11.7, "deck.area"),
        (BRIDGE, "supports[2].cap.weight", 87, "supports[2].cap.height"),
        (BRIDGE, "supports[2].dead_reaction", 400, "deck.weight"),
        (BRIDGE, "sections.column.bars[2].cut_off", 65, "supports[3].height"),
    ],
)
def test_a_slip_is_named_with_the_key_that_it_contradicts(example, key, slip, other):
    found = [str(one) for one in contradictions(taishin.load(EXAMPLES / example / "case.toml", {key: slip}))]
    assert any(key in words and other in words for words in found), found


@pytest.mark.parametrize(
    ("table", "number", "slip", "words"),
    [
        ("nodes", 5, {"weight": 0}, "Nothing on this bearing has weight"),
        ("nodes", 5, {"fixed": "xr"}, "The deck is held in X"),
        ("beams", 1, {"start": "under"}, "No other member meets the hinge at node over"),
    ],
)
def test_a_member_that_carries_nothing_passes_no_check(table, number, slip, words):
    frame = pier()
    frame[table][number] |= slip
    [found] = contradictions(pier_case([], frame, motions={"generate": ["II"]}))
    assert words in str(found)


def test_a_level_1_load_without_a_horizontal_force_is_no_earthquake():
    still = run("level1-one-way", {"loads[2].horizontal_force": 0, "loads[2].moment": 0})
    assert left_out(still) - left_out(as_given("level1-one-way")) == {"level1_longitudinal_checks"}
