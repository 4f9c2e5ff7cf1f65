import json
from dataclasses import replace

import numpy as np
import pytest
import tomlkit
from frames import RIGID, SKELETON, example_case, pier, pier_case, solved, write_pulse
from matplotlib.figure import Figure
from typer.testing import CliRunner

import taishin
from taishin import InputError
from taishin.builders.frame import build_frame
from taishin.checks.bridge import settled_value
from taishin.cli import app
from taishin.closed_form.modal_combination import complete_quadratic
from taishin.closed_form.rayleigh import rayleigh_factors, rayleigh_ratio
from taishin.core.result import LoadCaseResult
from taishin.core.trace import tracing
from taishin.engine.modal import natural_modes
from taishin.inputs.frame import Frame
from taishin.motions import response_spectrum
from taishin.reports.chapters import bridge as chapter

QUICK = {"scheme": "condensed"}


@pytest.fixture(scope="module")
def records(tmp_path_factory):
    folder = tmp_path_factory.mktemp("waves")
    return [write_pulse(folder / f"w{n}.txt", 3 + n, 0.8 + 0.1 * n) for n in range(3)]


@pytest.fixture(scope="module")
def waves(records):
    case = pier_case(records, analysis=QUICK)
    return {name: case.solve(name, case.build(name)) for name in case.load_case_names()}


def verdicts(overall):
    return {check.name: check.verdict for check in overall.check_list}


def test_the_five_checks_judge_the_mean(records, waves):
    overall = pier_case(records).summarise(waves)
    checks = {check.name: check for check in overall.check_list}
    assert list(checks) == [
        "hinge_rotation",
        "residual_displacement",
        "pier_shear",
        "member_ductility",
        "bearing_displacement",
    ]
    for name, check in checks.items():
        key = "end_ductility" if name == "member_ductility" else name
        assert check.demand == pytest.approx(np.mean([part.values[key]["P"] for part in waves.values()]))
        assert overall.values[f"mean_{key}"] == {"II/P": pytest.approx(check.demand)}
    _, _, first, _, last, _ = overall.model["parts"]["skeletons"]["hinge"]
    assert [check.limit for check in checks.values()] == pytest.approx(
        [first + (last - first) / 1.5, 0.08, 4000, 1, 0.375]
    )
    shears = [part.values["pier_shear"]["P"] for part in waves.values()]
    for capacity, verdict in ((np.mean(shears) + 1, "OK"), (np.mean(shears) - 1, "NG"), (None, "INCOMPLETE")):
        frame = pier()
        frame["supports"][0]["shear_capacity_ii"] = capacity
        assert verdicts(pier_case(records, frame).summarise(waves))["pier_shear"] == verdict


def test_too_few_waves_are_incomplete_on_either_side_of_the_limit(records, waves):
    frame = pier()
    frame["supports"][0]["shear_capacity_ii"] = 1
    with tracing() as trace:
        assert set(verdicts(pier_case(records[:2], frame).summarise(waves)).values()) == {"INCOMPLETE"}
    assert "No Type I wave was run" in " ".join(str(left.reason) for left in trace.omissions)


def test_a_wave_that_failed_fails_the_checks(records, waves):
    case, crashed = pier_case(records), LoadCaseResult(failure="crashed")
    for given in (waves | {"w1": replace(waves["w1"], failure="stopped")}, dict.fromkeys(waves, crashed)):
        assert set(verdicts(case.summarise(given)).values()) == {"FAILED"}


def test_a_frame_with_nothing_to_check_is_not_ok(records):
    frame = pier() | {
        "hinges": [],
        "nonlinear_beams": [],
        "bearings": [],
        "supports": [{"name": "P", "top": "under"}],
    }
    frame |= {"nodes": frame["nodes"][:2], "beams": frame["beams"][:1]}
    case = pier_case(records[:1], frame, analysis=QUICK)
    assert case.summarise({"w0": solved(case)[1]}).verdict == "INCOMPLETE"


def test_without_free_vibration_the_residual_is_not_checked(records):
    case = pier_case(records[:1], analysis=QUICK | {"free_vibration": 0})
    [_, residual, *_] = case.summarise({"w0": solved(case)[1]}).check_list
    assert (residual.demand, residual.verdict) == (None, "INCOMPLETE")
    assert "no free vibration" in str(residual.remark)


def test_a_residual_read_from_a_swinging_pier_is_not_ok(records):
    for seconds, verdict in ((1, "INCOMPLETE"), (6, "OK")):
        result = taishin.run(pier_case(records, analysis=QUICK | {"free_vibration": seconds}), jobs=1)
        assert verdicts(result.overall)["residual_displacement"] == verdict


def test_a_long_beam_cannot_hide_the_yield_of_its_end(records):
    frame = pier() | {"hinges": []}
    frame["nodes"] = [node for node in frame["nodes"] if node["name"] != "over"]
    frame["beams"][1]["start"] = "under"
    case = pier_case(records, frame, analysis=QUICK, motion_scale=0.7)
    waves = {name: case.solve(name, case.build(name)) for name in case.load_case_names()}
    overall = case.summarise(waves)
    assert overall.values["mean_member_ductility"]["II/P"] < 1
    assert verdicts(overall)["member_ductility"] == "NG"


def test_a_heavy_elastic_part_does_not_hide_the_error_of_a_pier(records):
    frame = pier()
    frame["nodes"].append({"name": "block", "x": 50, "y": 0, "weight": 1e6, "fixed": "yr"})
    frame["soil_springs"].append({"name": "under the block", "node": "block", "horizontal": 4e6})
    damping = {"mass_factor": 0.2, "stiffness_factor": 8e-4}
    coarse, fine = (
        solved(pier_case(records[2:], frame, damping=damping, analysis=QUICK | {"step": step}))[1]
        for step in (0.01, 0.0005)
    )
    assert coarse.retries
    for key in ("hinge_rotation", "top_displacement", "pier_shear", "member_ductility"):
        assert coarse.values[key] == pytest.approx(fine.values[key], rel=0.015)


def test_a_beam_at_a_hinge_is_not_merged_with_its_neighbour(records, waves):
    frame = pier()
    frame["nodes"].append({"name": "between", "x": 0, "y": 0.6})
    frame["beams"][1:] = [
        {"name": "far", "start": "between", "end": "foot", **RIGID},
        {"name": "near", "start": "over", "end": "between", **RIGID},
    ]
    _, part = solved(pier_case(records[:1], frame, analysis=QUICK))
    assert part.values["pier_shear"] == pytest.approx(waves["w0"].values["pier_shear"], rel=1e-4)


def test_a_shear_capacity_that_would_go_unchecked_is_refused(records):
    frame = pier()
    frame["supports"].append({"name": "A", "top": "base", "shear_capacity_i": 100})
    with pytest.raises(InputError, match="only a pier's shear is checked"):
        pier_case(records, frame)


def test_a_study_does_not_take_the_energy_balance_for_a_design_ratio(records):
    case = pier_case(records[:1], analysis=QUICK)
    [row] = taishin.sweep(case, {"motion_scale": [1]}, jobs=1).to_dict("records")
    assert "ratio/energy_error" not in row
    assert row["ratio"] == max(value for key, value in row.items() if key.startswith("ratio/"))


@pytest.mark.parametrize(("component", "warned"), [("NS", False), ("UD", True)])
def test_a_vertical_record_draws_a_warning(tmp_path, component, warned):
    rows = "".join(f"{n / 100},{np.sin(n)},{np.cos(n)}\n" for n in range(200))
    (tmp_path / "r.csv").write_text(f"time,NS (m/s2),UD (m/s2)\n{rows}")
    case = pier_case([{"file": str(tmp_path / "r.csv"), "motion_type": "II", "component": component}])
    with tracing() as trace:
        case.wave("r").motion()
    assert ("vertical_component" in [warning.key for warning in trace.warnings]) == warned


def test_the_residual_ignores_the_swing_that_is_left():
    time = np.arange(0, 10, 0.002)
    assert settled_value(time, 0.003 + 0.01 * np.sin(time * 2 * np.pi / 1.4), 5) == pytest.approx(
        0.003, abs=1e-4
    )


def test_loops_turn_the_right_way_and_forces_are_the_rules(waves):
    part = waves["w2"]
    history = part.tables["history"]
    assert history["bearing_force"].to_numpy() == pytest.approx(
        2e4 * history["bearing_displacement"], abs=2e-5
    )
    assert (history["deck_displacement"] - history["top_displacement"]).to_numpy() == pytest.approx(
        history["bearing_displacement"], abs=2e-9
    )
    for across, up in (("hinge_rotation", "hinge_moment"), ("curvature", "beam_moment")):
        assert history[up].rolling(2).mean()[1:] @ np.diff(history[across]) > 0
    ductility = part.values["member_ductility"]["P"]
    on_skeleton = np.interp(ductility * 2e-3, [1e-4, 2e-3, 0.05], [3000, 12000, 14000])
    assert history["beam_moment"].abs().max() == pytest.approx(on_skeleton, rel=0.005)


def test_members_may_be_given_from_either_end(records, waves):
    frame = pier()
    for table in ("beams", "nonlinear_beams", "hinges", "bearings"):
        frame[table] = [row | {"start": row["end"], "end": row["start"]} for row in frame[table]]
    _, part = solved(pier_case(records[:1], frame, analysis=QUICK))
    for key in ("hinge_rotation", "pier_shear", "member_ductility", "deck_displacement"):
        assert part.values[key] == pytest.approx(waves["w0"].values[key], rel=1e-6)


def test_an_elastic_bridge_scales_and_meets_the_exact_spectrum(records):
    frame = {
        "nodes": [{"name": 1, "x": 0, "y": 0, "fixed": "xyr"}, {"name": 2, "x": 0, "y": 5, "weight": 980}],
        "beams": [
            {
                "name": "post",
                "start": 1,
                "end": 2,
                "modulus": 2.5e7,
                "area": 1,
                "inertia": 0.01,
                "support": "P",
            }
        ],
        "supports": [{"name": "P", "top": 2, "height": 5}],
    }
    case = pier_case(records[:1], frame, motion_scale=0.5, analysis={"free_vibration": 0})
    _, part = solved(case)
    stiffness = 3 * 2.5e5 / 125
    [exact] = response_spectrum(
        case.wave("w0").motion(), [2 * np.pi * np.sqrt(100 / stiffness)], 0.02, "displacement"
    )
    assert part.values["top_displacement"]["P"] == pytest.approx(exact / 2, rel=1e-3)
    assert part.values["pier_shear"]["P"] == pytest.approx(stiffness * exact / 2, rel=1e-3)
    overall = case.summarise({"w0": part})
    period = overall.values["first_period"]
    standard = 11.04 / period ** (5 / 3) * (1.5 / 1.8 + 0.5) * (period / 2 / np.pi) ** 2
    assert overall.tables["spectrum_method"]["by_spectrum"].item() == pytest.approx(standard / 2)


def portal():
    """Two columns under one stiff beam, each with a hinge at its foot and another at its head."""
    spring = {key.replace("curvature", "rotation"): value for key, value in SKELETON.items()}
    tables = {"nodes": [], "beams": [{"name": "cap", "start": "L3", "end": "R3", **RIGID}], "hinges": []}
    for side, x in (("L", 0), ("R", 8)):
        ground, foot, head, top = (f"{side}{n}" for n in range(4))
        tables["nodes"] += [{"name": ground, "x": x, "y": 0, "fixed": "xyr"}, {"name": foot, "x": x, "y": 0}]
        tables["nodes"] += [{"name": head, "x": x, "y": 6}, {"name": top, "x": x, "y": 6, "weight": 9000}]
        tables["beams"].append(
            {"name": side, "start": foot, "end": head, **RIGID, "inertia": 1, "support": "P"}
        )
        tables["hinges"] += [
            {"name": f"{side} {name}", "start": start, "end": end, "support": "P", **spring}
            for name, start, end in (("foot", ground, foot), ("head", head, top))
        ]
    return tables | {"supports": [{"name": "P", "top": "L3", "height": 6}]}


def test_a_portal_has_each_hinge_checked_and_a_report(records):
    case = pier_case(records[2:], portal(), analysis=QUICK)
    model, part = solved(case)
    assert part.values["hinge_rotation"]["P"] > 2e-3
    assert part.values["pier_shear"]["P"] == pytest.approx(2 * part.values["hinge_moment"]["P"] / 6, rel=0.1)
    overall = case.summarise({"w2": part})
    places = [str(check.where) for check in overall.check_list if check.name == "hinge_rotation"]
    assert places == [f"P {side} {end}, Type II" for side in "LR" for end in ("foot", "head")]
    blocks = [*chapter.wave_blocks(replace(part, model=model.to_data())), *chapter.mean_blocks(overall)]
    panels = [panel for block in blocks for panel in getattr(block, "panels", ())]
    assert len(panels) == 8
    assert all(panel(ax=Figure().add_subplot()).has_data() for panel in panels)


def test_chains_of_ties_are_untangled():
    # A second deck node hangs from the first by a fixed bearing, and the first from the pier by another.
    chained, lumped = pier(), pier()
    pin = {"kind": "fixed", "support": "P"}
    chained["nodes"].append({"name": "span", "x": 0, "y": 8, "weight": 1000, "fixed": "r"})
    chained["bearings"] = [
        {"name": 1, "start": "span", "end": "deck", **pin},
        {"name": 2, "start": "deck", "end": "top", **pin},
    ]
    lumped["nodes"].pop()
    lumped["nodes"][-1]["weight"], lumped["bearings"] = 4400, []
    first, second = (natural_modes(build_frame(Frame(**tables), "I"), 4) for tables in (chained, lumped))
    assert first.periods == pytest.approx(second.periods)


def test_only_weightless_nodes_in_a_straight_run_of_equal_beams_are_merged(records):
    frame = example_case(records[0]).frame
    assert len(build_frame(frame, "I").nodes) - len(build_frame(frame, "I", condense=True).nodes) == 12
    bent = pier()
    bent["nodes"] += [{"name": "knee", "x": 2, "y": 8}, {"name": "tip", "x": 2, "y": 9, "weight": 10}]
    bent["beams"] += [
        {"name": 1, "start": "top", "end": "knee", **RIGID},
        {"name": 2, "start": "knee", "end": "tip", **RIGID},
    ]
    assert "knee" in build_frame(Frame(**bent), "I", condense=True).parts["nodes"]


def test_a_pair_of_modes_is_proposed_that_overdamps_none(records):
    case = example_case(records[0], damping={})
    with tracing() as trace:
        overall = case.summarise({"w0": LoadCaseResult(failure="not run")})
    modes = overall.tables["modes"]
    assert overall.values["rayleigh_modes"][0] == 1
    assert (modes["rayleigh_damping"] <= modes["modal_damping"] + 1e-12).all()
    assert {"rayleigh_pair_proposed", "modes_underdamped"} <= {warning.key for warning in trace.warnings}


@pytest.mark.parametrize(
    ("pair", "words"), [([4, 5], "negative Rayleigh factor"), ([1, 999], "has only 96 modes")]
)
def test_an_impossible_pair_is_refused(records, pair, words):
    with pytest.raises(InputError, match=f"damping.modes: .*{words}.*Choose another pair"):
        example_case(records[0], damping__modes=pair).build("w0")


def test_rayleigh_and_modal_combination():
    assert rayleigh_ratio([2, 30], *rayleigh_factors([2, 9, 30], [0.03, 1, 0.05], (3, 1))) == pytest.approx(
        [0.03, 0.05]
    )
    assert complete_quadratic([3, -4], [1, 0.05], [0.02, 0.02]) == pytest.approx(5, rel=1e-4)
    assert complete_quadratic([3, -4], [1, 1], [0.05, 0.05]) == pytest.approx(1)


def test_waves_are_refused_when_missing_unreadable_or_given_twice(records):
    for given, words in (
        ([], "Give records, or set generate"),
        (records[:1] * 2, '2 waves named "w0"'),
        ([records[0] | {"unit": None}], r"records\[1\].file: .*w0.txt: does not state its unit"),
    ):
        with pytest.raises(InputError, match=words):
            pier_case(given)


def test_the_command_line_replaces_the_waves(records, waves, tmp_path, monkeypatch):
    motions = {"edition": "1996", "ground_class": "I", "zone": "A", "generate": ["I"]}
    data = {"kind": "bridge", "code": "highway-1996", "frame": pier(), "motions": motions}
    (tmp_path / "b").mkdir()
    (tmp_path / "b/case.toml").write_text(
        tomlkit.dumps(data | {"analysis": {"free_vibration": 1}}), encoding="utf-8"
    )
    np.savetxt(tmp_path / "mine.txt", 100 * np.loadtxt(records[0]["file"])[:, 1], "%.4f")
    monkeypatch.chdir(tmp_path)
    command = ["run", "b/case.toml", "--json", "--no-report", "--motion", "mine.txt"]
    assert "--motion needs --motion-type" in str(CliRunner().invoke(app, command).exception)
    assert "one file too many" in str(CliRunner().invoke(app, [*command[:4], "mine.txt"]).exception)
    assert "Add --motion FILE" in str(CliRunner().invoke(app, [*command[:4], "--motion-type", "I"]).exception)
    ran = CliRunner().invoke(
        app, [*command, "--motion-type", "II", "--motion-unit", "gal", "--motion-dt", "0.01"]
    )
    result = json.loads(ran.stdout)
    assert (ran.exit_code, result["verdict"], list(result["load_cases"])) == (1, "INCOMPLETE", ["mine"])
    assert result["load_cases"]["mine"]["values"]["hinge_rotation"] == pytest.approx(
        waves["w0"].values["hinge_rotation"]
    )
