"""Models that a user writes: what OpenSees would drop, overwrite or misread in silence."""

import subprocess
import sys
from itertools import pairwise, permutations

import numpy as np
import pytest

from taishin.core.errors import InputError, SolverError
from taishin.engine import Model, Newmark, Push, natural_modes

BEAM = 4.0, 2.5e7, 1.5
MASS, STIFFNESS = 400.0, 3 * 2.5e7 * 1.5 / 10**3
OMEGA = np.sqrt(STIFFNESS / MASS)
RAMP = np.minimum(np.arange(400) / 100, 1)
"""Up to 1 m/s2 in a second, and then steady: with heavy damping, the end is the static answer."""


def column(mass=MASS):
    model = Model()
    base, top = model.node(0, 0, fix=(1, 1, 1)), model.node(0, 10)
    model.element("elasticBeamColumn", base, top, *BEAM, model.transformation())
    model.command("mass", top, mass, mass, 0.0)
    model.record("top", "nodeDisp", {"top": top}, ["x", "y", "rotation"])
    return model


def oscillator(*material, element="zeroLength", flag=()):
    model = Model()
    seat, deck = model.node(0, 0, fix=(1, 1, 1)), model.node(element != "zeroLength", 0, fix=(0, 1, 1))
    law = model.material(*material or ("Elastic", STIFFNESS))
    given = (1.0, law) if element == "Truss" else ("-mat", law, "-dir", 1)
    model.element(element, seat, deck, *given, *flag)
    model.command("mass", deck, MASS, 0.0, 0.0)
    model.record("top", "nodeDisp", {"top": deck}, ["x"], 1)
    return model


def settled(model, **options):
    model.stage(Newmark("ramp", RAMP, 0.01, 0.01, mass_damping=15.0, **options))
    return model.solve().finished()["top"]["top.x"].iloc[-2]


def resonant_damping(model, **damping):
    """The damping ratio that the steady swing at resonance implies."""
    model.stage(Newmark("sine", np.sin(OMEGA * 0.004 * np.arange(2000)), 0.004, 0.004, **damping))
    return 1 / (2 * OMEGA**2 * model.solve().finished()["top"]["top.x"].abs().max())


@pytest.mark.parametrize("scheme", ["auto", "fast", "condensed"])
def test_a_load_on_a_time_history_follows_its_series_over_a_held_one(scheme):
    model = column()
    model.stage(Push("dead")).load(2, 300, 0, 0)
    stage = model.stage(Newmark("shaker", [0.0] * 501, 0.01, 0.01, mass_damping=8.0, scheme=scheme))
    stage.pattern("Trig", 0.0, 20.0, 1.0)
    stage.load(2, 1000, 0, 0)
    response = model.solve().finished()
    rate, time = 2 * np.pi, response.times[-100:]
    swing = 1000 * np.exp(1j * rate * time) / (STIFFNESS - MASS * rate**2 + 8j * MASS * rate)
    assert response["top"]["top.x"].to_numpy()[-100:] == pytest.approx(300 / STIFFNESS + swing.imag, abs=5e-6)
    assert response["energy"]["input_energy"].iloc[-1] > 0


def test_a_vertical_motion_acts_in_its_own_stage_only():
    model = column()
    stage = model.stage(Newmark("up", RAMP, 0.01, 0.01, mass_damping=200.0))
    series = stage.series("Path", "-dt", 0.01, "-values", *RAMP, "-useLast")
    stage.command("pattern", "UniformExcitation", model.next_tag("pattern"), 2, "-accel", series)
    model.stage(Newmark("still", [0.0] * 200, 0.01, 0.01, mass_damping=200.0))
    response = model.solve().finished()
    shortening = response["top"]["top.y"].to_numpy()
    assert shortening[response.stages == "up"][-1] == pytest.approx(-MASS * 10 / (4.0 * 2.5e7), rel=1e-4)
    assert shortening[-1] == pytest.approx(0, abs=1e-9)


def test_a_push_after_a_time_history_starts_from_a_factor_of_zero():
    model = column()
    model.stage(Newmark("still", [0.0] * 50, 0.01, 0.01))
    model.stage(Push("push")).load(2, 1000, 0, 0)
    assert model.solve().finished()["top"]["top.x"].iloc[-1] == pytest.approx(1000 / STIFFNESS)


def test_a_moved_support_in_a_time_history_is_refused():
    model = column()
    stage = model.stage(Newmark("still", [0.0] * 50, 0.01, 0.01))
    stage.pattern()
    stage.command("sp", 2, 1, 0.01)
    assert "cannot move one support" in model.solve().failure


@pytest.mark.parametrize(
    "command",
    [
        ("rayleigh", 0.1 * OMEGA, 0.0, 0.0, 0.0),
        ("rayleigh", 0.0, 0.1 / OMEGA, 0.0, 0.0),
        ("region", 1, "-ele", 1, "-rayleigh", 0.0, 0.0, 0.1 / OMEGA, 0.0),
        ("region", 1, "-node", 2, "-rayleigh", 0.1 * OMEGA, 0.0, 0.0, 0.0),
    ],
)
@pytest.mark.parametrize("make", [column, oscillator])
def test_damping_that_the_model_sets_is_kept(make, command):
    model = make()
    model.command(*command)
    assert resonant_damping(model, scheme="condensed") == pytest.approx(0.05, rel=0.005)


def test_the_models_rayleigh_governs_over_the_stages_and_says_so():
    model = column()
    model.command("rayleigh", 0.1 * OMEGA, 0.0, 0.0, 0.0)
    with pytest.warns(UserWarning, match="own rayleigh command governs"):
        assert resonant_damping(model, mass_damping=0.2 * OMEGA) == pytest.approx(0.05, rel=0.005)


@pytest.mark.parametrize("element", ["zeroLength", "twoNodeLink", "Truss"])
def test_an_elastic_spring_is_damped_without_its_flag(element):
    found = resonant_damping(oscillator(element=element), stiffness_damping=0.1 / OMEGA)
    assert found == pytest.approx(0.05, rel=0.005)


def test_a_yielding_spring_without_its_flag_is_named():
    steel, damping = ("Steel01", 1e6, STIFFNESS, 0.1), {"mass_damping": 0.1 * OMEGA}
    damping["stiffness_damping"] = 0.1 / OMEGA
    with pytest.warns(UserWarning, match="does not act on these elements.*: 1"):
        assert resonant_damping(oscillator(*steel), **damping) == pytest.approx(0.05, rel=0.005)
    for flag, ratio in ((0, 0.05), (1, 0.1)):
        found = resonant_damping(oscillator(*steel, flag=("-doRayleigh", flag)), **damping)
        assert found == pytest.approx(ratio, rel=0.005)


def heavy_column(kind, *options):
    """30 t/m in twenty elements."""
    model = Model()
    nodes = [model.node(0, n / 2, fix=(n == 0,) * 3) for n in range(21)]
    axes, rule = (
        model.transformation(),
        model.integration("Lobatto", model.section("Elastic", 2.5e7, 4.0, 1.5), 3),
    )
    for ends in pairwise(nodes):
        given = (*BEAM, axes) if kind == "elasticBeamColumn" else (axes, rule)
        model.element(kind, *ends, *given, "-mass", 30.0, *options)
    model.record("top", "nodeDisp", {"top": nodes[-1]}, ["x"], 1)
    return model


@pytest.mark.parametrize(
    "given",
    [("elasticBeamColumn",), ("elasticBeamColumn", "-cMass"), ("forceBeamColumn",), ("dispBeamColumn",)],
)
def test_mass_in_the_elements_counts_in_modes_and_in_shaking(given):
    modes = natural_modes(heavy_column(*given), 2)
    omega = 1.87510**2 * np.sqrt(2.5e7 * 1.5 / (30 * 10**4))
    assert modes.periods[0] == pytest.approx(2 * np.pi / omega, rel=0.002)
    assert settled(heavy_column(*given)) == pytest.approx(-30 * 10**4 / (8 * 2.5e7 * 1.5), rel=0.002)


@pytest.mark.parametrize("order", [*permutations(range(3))])
def test_a_chain_of_ties_carries_its_load_in_any_order_of_nodes(order):
    def chain():
        model = Model()
        base = model.node(0, 0, fix=(1, 1, 1))
        made = {place: model.node(0, 10, fix=(0, 1, 1) if place else ()) for place in order}
        model.element("elasticBeamColumn", base, made[0], *BEAM, model.transformation())
        model.command("equalDOF", made[0], made[1], 1)
        model.command("equalDOF", made[1], made[2], 1)
        model.command("mass", made[2], MASS, 0.0, 0.0)
        model.record("top", "nodeDisp", {"top": made[2]}, ["x"], 1)
        return model, made[2]

    for constraints in ("Plain", "Transformation", "Lagrange"):
        model, end = chain()
        model.stage(Push("push", constraints=constraints)).load(end, 1000, 0, 0)
        assert model.solve().finished()["top"]["top.x"].iloc[-1] == pytest.approx(1000 / STIFFNESS)
    assert natural_modes(chain()[0], 1).periods == pytest.approx([2 * np.pi / OMEGA])
    assert settled(chain()[0]) == pytest.approx(-MASS / STIFFNESS, rel=1e-4)


@pytest.mark.parametrize("sense", [1, -1])
def test_a_tie_to_a_held_freedom_holds(sense):
    model = column()
    model.command("equalDOF", *(2, model.node(0, 10, fix=(1, 1, 1)))[::sense], 1)
    model.stage(Push("push")).load(2, 1000, 0, 100)
    propped = [0, 0, 100 * 10 / (4 * 2.5e7 * 1.5)]
    assert model.solve().finished().array("top").ravel() == pytest.approx(propped)


@pytest.mark.parametrize("links", [1, 2])
def test_a_mass_on_rigid_links(links):
    def mast():
        model = column(0.0)
        for link in range(1, links + 1):
            model.command("rigidLink", "beam", link + 1, end := model.node(0, 10 + 2 * link / links))
        model.command("mass", end, MASS, 0.0, 0.0)
        model.recorders.clear()
        model.record("top", "nodeDisp", {"top": end}, ["x"], 1)
        return model

    flexibility = (12**3 - 2**3) / (3 * 2.5e7 * 1.5)
    assert natural_modes(mast(), 3).periods == pytest.approx([2 * np.pi * np.sqrt(MASS * flexibility)], 1e-4)
    assert settled(mast(), scheme="condensed") == pytest.approx(-MASS * flexibility, rel=1e-4)
    for constraints in ("Transformation", "Lagrange"):
        model = mast()
        model.stage(Push("push", constraints=constraints, system="UmfPack")).load(2 + links, 1000, 0, 0)
        assert model.solve().finished().array("top").item() == pytest.approx(1000 * flexibility, rel=1e-4)


def test_a_warning_of_opensees_is_on_the_response():
    model = column()
    wall = model.node(2, 10, fix=(1, 1, 1))
    model.element("zeroLength", 2, wall, "-mat", model.material("Elastic", 1.0), "-dir", 1)
    model.stage(Push("push")).load(2, 1000, 0, 0)
    with pytest.warns(UserWarning, match="ZeroLength.*L= 2"):
        (warning,) = model.solve().finished().warnings
    assert "greater than the tolerance" in warning


@pytest.mark.parametrize("call", ["solve", "build"])
def test_the_last_words_of_opensees_outlive_the_process(call):
    code = (
        "from taishin.engine import Model; model = Model();"
        f"model.material('HystereticSM', '-posEnv', 100.0, 0.01, 300.0, 0.001, 330.0, 0.1); model.{call}()"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=120)
    assert done.returncode
    assert "OpenSees ended the process. It said: HystereticSM" in done.stderr


@pytest.mark.parametrize("command", ["nodeDisp", "nodeVel", "nodeAccel", "nodeReaction"])
@pytest.mark.parametrize("freedom", [0, 4, -1, 1.5])
def test_a_freedom_that_does_not_exist_is_refused(command, freedom):
    with pytest.raises(InputError, match="counted from 1; each node has 3"):
        column().record("bad", command, {"top": 2}, ["x"], freedom)


def test_own_recorder_files_are_whole_after_the_solve(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("taishin.engine.transient.VALUES_AT_ONCE", 600)
    model = column()
    for kind in ("Node", "EnvelopeNode"):
        model.command("recorder", kind, "-file", kind, "-precision", 12, "-node", 2, "-dof", 1, "disp")
    model.stage(Newmark("ramp", RAMP, 0.01, 0.01, scheme="condensed"))
    sway = model.solve().finished()["top"]["top.x"].to_numpy()
    assert np.loadtxt("Node") == pytest.approx(sway)
    assert np.loadtxt("EnvelopeNode")[[0, 2]] == pytest.approx([sway.min(), -sway.min()])
    assert {path.name for path in tmp_path.iterdir()} == {"Node", "EnvelopeNode"}


def test_acceleration_is_relative_to_the_ground():
    model = column()
    model.record("a", "nodeAccel", {"top": 2}, ["x"], 1)
    model.stage(Newmark("ramp", RAMP, 0.01, 0.01, mass_damping=15.0))
    assert model.solve().finished().array("a")[-2].item() == pytest.approx(0, abs=1e-3)


@pytest.mark.parametrize("analysis", [Push("push"), Newmark("ramp", RAMP, 0.01, 0.01), None])
def test_a_singular_matrix_names_its_node(analysis):
    model = column()
    loose = model.node(0, 10, fix=(0, 1, 0))
    model.element("zeroLength", 2, loose, "-mat", model.material("Elastic", 1e4), "-dir", 1)
    if analysis:
        model.stage(analysis).load(loose, 10, 0, 0)
    with pytest.raises(SolverError, match="Nothing holds freedom 3 of node 3"):
        model.solve().finished() if analysis else natural_modes(model, 1)


def test_modes_and_time_histories_refuse_a_model_that_is_not_plane():
    model = Model(3, 6)
    model.command("mass", model.node(0, 0, 0), *[1.0] * 6)
    with pytest.raises(SolverError, match="plane frames only"):
        natural_modes(model, 1)
    model.stage(Newmark("ramp", RAMP, 0.01, 0.01))
    assert "plane frames only" in model.solve().failure
