"""The example bridge, by every scheme, against an independent iterated solution."""

from dataclasses import replace

import numpy as np
import pytest
import reference_frame
from frames import example_case, solved, write_pulse

PEAKS = ("top_displacement", "bearing_displacement", "hinge_rotation", "pier_shear", "member_ductility")


@pytest.fixture(scope="module")
def pulse(tmp_path_factory):
    return write_pulse(tmp_path_factory.mktemp("waves") / "pulse.txt", peak=5.5, period=1.4, duration=2.5)


def peaks(part):
    assert not part.failure
    return np.array([peak for key in PEAKS for peak in part.values[key].values()])


def assert_matches_reference(case, model, part, step=0.002):
    moved, equations, supplied = reference_frame.solve(
        case.frame, "II", replace(model.stages[0].analysis, step=step)
    )
    frame, values = case.frame, part.values

    def peak(row, freedom):
        return np.abs(moved[:, equations[row.end][freedom]] - moved[:, equations[row.start][freedom]]).max()

    assert min(values["hinge_rotation"].values()) > 2 * 1.45e-3, "the hinges must yield"
    assert values["hinge_rotation"] == pytest.approx({h.support: peak(h, 2) for h in frame.hinges}, rel=0.01)
    assert values["bearing_displacement"] == pytest.approx(
        {b.support: peak(b, 0) for b in frame.bearings}, rel=0.01
    )
    for support in frame.supports:
        ours = part.recorded["node_x"][f"{support.top}.x"].to_numpy()
        theirs = moved[:, equations[support.top][0]][:: round(case.analysis.step / step)][1:]
        assert ours == pytest.approx(theirs, abs=0.01 * np.abs(theirs).max())
    assert part.tables["energy"]["input_energy"].iloc[-1] == pytest.approx(supplied, rel=0.01)


def test_the_full_rule_in_opensees_and_condensed(pulse):
    case = example_case(pulse)
    model, part = solved(case)
    assert part.values["solver_scheme"] == "fast"
    assert_matches_reference(case, model, part)
    _, condensed = solved(example_case(pulse, analysis__scheme="condensed", analysis__merge_beams=False))
    assert condensed.values["solver_scheme"] == "condensed"
    assert peaks(condensed) == pytest.approx(peaks(part), rel=1e-5)


def test_tangent_damping_is_not_initial_damping_in_disguise(pulse):
    case = example_case(pulse, damping__stiffness="committed-tangent", analysis__scheme="condensed")
    model, part = solved(case)
    assert_matches_reference(case, model, part, step=0.001)
    _, initial = solved(example_case(pulse, analysis__scheme="condensed"))
    assert part.values["hinge_rotation"]["P1"] > 1.1 * initial.values["hinge_rotation"]["P1"]


@pytest.mark.parametrize(
    "changes",
    [{"analysis__step": 0.01}, {"damping": {"mass_factor": 0.2269, "stiffness_factor": 0}}],
    ids=["coarse step", "no stiffness damping"],
)
def test_the_full_rule_falls_back_to_smaller_steps(pulse, changes):
    case = example_case(pulse, analysis__scheme="condensed", **changes)
    model, part = solved(case)
    assert "of the input energy is unbalanced; run again with steps of" in part.retries[0]
    assert part.verdict == "OK"
    assert_matches_reference(case, model, part, step=0.001)


def undamped_hinges(model):
    hinges = {model.parts["members"][name] for name in ("2002", "2003")}
    model.commands = [c[:-2] if c[0] == "element" and c[2] in hinges else c for c in model.commands]


@pytest.mark.parametrize(
    ("changes", "alter"),
    [
        ({"analysis__step": 0.005}, None),
        ({"analysis__step": 0.005, "damping": {"mass_factor": 0.2269, "stiffness_factor": 0}}, None),
        ({"analysis__step": 0.0025, "analysis__scheme": "fast"}, undamped_hinges),
    ],
    ids=["step over 4.6 aK", "no stiffness damping", "hinges without damping"],
)
def test_the_stock_material_falls_back_to_iteration_where_one_correction_diverges(pulse, changes, alter):
    case = example_case(pulse, hysteresis__rule="hysteretic", analysis__free_vibration=0, **changes)
    model = case.build("pulse")
    if alter:
        alter(model)
    part = case.solve("pulse", model)
    assert part.retries[0].endswith("run again with iteration")
    assert (part.verdict, part.values["solver_scheme"]) == ("OK", "newton")
    assert part.values["energy_error"] < 1e-5
    assert 3e-3 < part.values["hinge_rotation"]["P1"] < 0.03


def test_one_correction_of_the_stock_material_matches_iteration(pulse):
    case = example_case(pulse, hysteresis__rule="hysteretic", analysis__free_vibration=0)
    model, fast = solved(case)
    assert (fast.values["solver_scheme"], fast.retries) == ("fast", [])
    model.stages[0].analysis = replace(model.stages[0].analysis, scheme="newton")
    assert peaks(fast) == pytest.approx(peaks(case.solve("pulse", model)), rel=0.005)
