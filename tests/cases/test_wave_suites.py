"""Waves that are too weak, or that are one wave, give no mean that can be signed."""

from functools import cache

import numpy as np
import pytest
from frames import pier, pier_case
from jobs import left_out, worst

import taishin
from taishin.codes import StandardSpectrum


@cache
def standard(seed):
    return (
        StandardSpectrum(edition="1996", motion_type="II", ground_class="I", zone="A").wave(seed).acceleration
    )


def shaken(folder, waves, **motions):
    """A pier that is strong enough for the standard spectrum, under these accelerations at 0.01 s."""
    frame, records = pier(), []
    frame["nodes"][-1]["weight"] = 500
    for number, wave in enumerate(waves):
        np.savetxt(file := folder / f"wave{number}.txt", wave, "%.6f")
        records.append({"file": str(file), "motion_type": "II", "unit": "m/s2", "dt": 0.01})
    frame["supports"][0]["shear_capacity_ii"] = 8000
    analysis = {"step": 0.005, "scheme": "condensed", "free_vibration": 6}
    return taishin.run(pier_case(records, frame, motions=motions, analysis=analysis), jobs=1)


def warned(result):
    return {words.key for words, _ in result.warnings}


def test_three_design_waves_are_ok(tmp_path):
    result = shaken(tmp_path, map(standard, (1, 2, 3)))
    assert result.verdict == "OK"
    assert {"other_motion_type", "other_direction"} <= left_out(result)


@pytest.mark.parametrize("factors", [(1 / 9.8,) * 3, (0.75,) * 3, (1.2, 1.2, 0.5)])
def test_weak_waves_are_incomplete_unless_they_are_meant(tmp_path, factors):
    waves = [factor * standard(seed) for seed, factor in enumerate(factors, 1)]
    assert shaken(tmp_path, waves).verdict == "INCOMPLETE"
    meant = shaken(tmp_path, waves, below_spectrum=True)
    assert meant.verdict == "OK"
    assert "design_motion" in left_out(meant)


@pytest.mark.parametrize(
    "copy", [lambda wave: wave, lambda wave: -1.02 * wave, lambda wave: np.r_[[0] * 150, wave]]
)
def test_a_copy_of_a_wave_counts_once(tmp_path, copy):
    result = shaken(tmp_path, [standard(1), standard(2), copy(standard(1))])
    assert result.verdict == "INCOMPLETE"
    assert "wave_is_a_copy" in warned(result)


@pytest.fixture
def generated():
    motions = {"generate": ["II"]}
    return pier_case(
        [], motions=motions, analysis={"step": 0.005, "scheme": "condensed", "free_vibration": 6}
    )


def stiffened(case, name):
    model = case.model(name)
    nodes = model.parts["nodes"]
    spring = model.material("Elastic", 2e5)
    model.element("zeroLength", nodes["top"], nodes["deck"], "-mat", spring, "-dir", 1, "-doRayleigh", 1)
    return model


def test_a_changed_model_is_declared_and_has_its_own_periods(generated):
    names = generated.load_case_names()
    changed = taishin.run(generated, models={name: stiffened(generated, name) for name in names}, jobs=1)
    assert [load_cases for words, load_cases in changed.model_changes if "zeroLength" in str(words)] == [
        names
    ]
    frame = pier()
    frame["bearings"][0]["stiffness"] += 2e5
    alike = taishin.run(pier_case([], frame, motions={"generate": ["II"], "seeds": [1]}), jobs=1)
    assert changed.values["periods"][0] == pytest.approx(alike.values["periods"][0], rel=1e-6)


def test_waves_on_two_different_bridges_have_no_mean(generated):
    first, second, _ = generated.load_case_names()
    mixed = taishin.run(generated, models={first: stiffened(generated, first)}, jobs=1)
    assert set(mixed.overall.checks["verdict"]) == {"INCOMPLETE"}
    with pytest.raises(taishin.InputError, match="holds the loads of that load case"):
        taishin.run(generated, models={second: generated.model(first)})


def test_the_ductility_above_a_hinge_does_not_follow_the_mesh():
    def ductility(count):
        frame = pier()
        [shaft] = frame["nonlinear_beams"]
        ends = ["foot", *(f"n{n}" for n in range(1, count)), "top"]
        frame["nodes"] += [{"name": f"n{n}", "x": 0, "y": 0.8 + 7.2 * n / count} for n in range(1, count)]
        frame["nonlinear_beams"] = [
            shaft | {"name": end, "start": ends[n], "end": end} for n, end in enumerate(ends[1:])
        ]
        case = pier_case(
            [], frame, motions={"generate": ["II"], "seeds": [1]}, analysis={"scheme": "condensed"}
        )
        values = case.solve("synthetic-II-1", case.build("synthetic-II-1")).values
        return values["end_ductility"]["P"], values["member_ductility"]["P"]

    (coarse, coarse_middle), (fine, _) = ductility(3), ductility(24)
    assert coarse == pytest.approx(fine, rel=0.03)
    assert coarse_middle < 0.9 * fine


def test_damping_that_holds_a_hinge_back_does_not_make_it_ok():
    def hinge(stiffness, safety):
        damping = {"mass_factor": 0, "stiffness_factor": 0.006, "stiffness": stiffness}
        analysis = {"scheme": "condensed", "step": 0.005}
        given = {"damping": damping, "analysis": analysis, "limits": {"safety_factor_ii": safety}}
        return worst(
            taishin.run(pier_case([], motions={"generate": ["II"]}, **given), jobs=1), "hinge_rotation"
        )

    braked = hinge("initial", 1.0)
    assert hinge("committed-tangent", 1.0).demand > 1.2 * braked.demand
    tight = hinge("initial", 0.8 / braked.ratio)
    assert (tight.ratio < 1, tight.verdict) == (True, "INCOMPLETE")
    assert "committed-tangent" in tight.remark
