import subprocess
import sys
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest

from taishin.builders.frame import add_springs
from taishin.engine import Model, Newmark, Push, transient
from taishin.engine.modal import natural_modes
from taishin.materials.takeda import TakedaSprings

MASS, OMEGA = 2.0, 2 * np.pi
STIFFNESS = MASS * OMEGA**2
STEADY = [0.0, *[1.0] * 2000]
"""A sudden steady acceleration, sampled every millisecond."""


def oscillator(*material, **options):
    model = Model()
    ground, mass = model.node(0, 0, fix=(1, 1, 1)), model.node(0, 0, fix=(0, 1, 1))
    model.command("mass", mass, MASS, 0.0, 0.0)
    spring = add_springs(model, ground, mass, {1: model.material(*material or ("Elastic", STIFFNESS))})
    model.record("u", "nodeDisp", {"mass": mass}, ["x"], 1)
    model.record("force", "eleForce", {"spring": spring}, ["x"], 4)
    model.stage(Newmark("shaking", STEADY, 0.001, 0.001, **options))
    return model


@pytest.mark.parametrize("scheme", ["fast", "newton", "condensed"])
def test_a_damped_oscillator_against_its_closed_form(scheme):
    response = (
        oscillator(mass_damping=0.04 * OMEGA, stiffness_damping=0.06 / OMEGA, scheme=scheme)
        .solve()
        .finished()
    )
    time, damped = response.times - 0.0005, OMEGA * np.sqrt(1 - 0.05**2)
    swing = np.exp(-0.05 * OMEGA * time) * (
        np.cos(damped * time) + 0.05 * OMEGA / damped * np.sin(damped * time)
    )
    moved = (swing - 1) / OMEGA**2
    assert response.array("u").ravel() == pytest.approx(moved, abs=1e-6)
    assert response.array("force").ravel() == pytest.approx(STIFFNESS * moved, abs=1e-4)
    energy = response["energy"][1:]
    assert energy["input_energy"].to_numpy() == pytest.approx(-MASS * moved, abs=2e-6)
    speed = np.exp(-0.05 * OMEGA * time) * np.sin(damped * time) / damped
    assert energy["kinetic_energy"].to_numpy() == pytest.approx(MASS * speed**2 / 2, abs=2e-6)
    assert response.facts == {
        "scheme": scheme,
        "solver_step": 0.001,
        "energy_error": pytest.approx(0, abs=1e-9),
    }


def test_a_material_that_the_fast_scheme_is_not_proven_on_is_iterated():
    # Under a sudden load of 0.75 of its strength, an elastic-plastic spring reaches twice its yield.
    strength = MASS / 0.75
    response = oscillator("Steel01", strength, STIFFNESS, 0.0, scheme="condensed").solve().finished()
    assert response.facts["scheme"] == "newton"
    assert -response.array("u").min() == pytest.approx(2 * strength / STIFFNESS, rel=1e-4)


def test_a_spring_without_damping_is_not_condensed_as_if_it_had_it():
    model = oscillator(stiffness_damping=0.1 / OMEGA, scheme="condensed")
    model.commands[-1] = (*model.commands[-1][:-1], 0)
    response = model.solve().finished()
    assert (response.facts["scheme"], response.retries) == ("newton", [])
    assert -response.array("u")[1000:].min() == pytest.approx(2 / OMEGA**2, rel=1e-4)


def test_a_step_that_never_converges_fails_and_keeps_what_went_before():
    model = oscillator()
    loose = model.node(0, 0, fix=(0, 1, 1))
    # Two weightless plastic springs in series have no stiffness between them once both have yielded.
    weak = model.material("ElasticPP", STIFFNESS, 0.005)
    add_springs(model, 1, loose, {1: weak})
    add_springs(model, loose, 2, {1: weak})
    response = model.solve()
    assert "no convergence beyond 0.1" in response.failure
    assert 100 < len(response) == len(response["u"]) == len(response["energy"]) - 1 < 200


def test_steps_that_were_cut_up_leave_one_row_each(monkeypatch):
    whole = oscillator(scheme="newton").solve()
    solve = transient._Shaking.solve

    class Refusing:
        def __init__(self, ops):
            self.ops = ops

        def __getattr__(self, name):
            return getattr(self.ops, name)

        def analyze(self, count, step):
            return (
                -3
                if step == 0.001 and 0.4995 < self.ops.getTime() < 0.5095
                else self.ops.analyze(count, step)
            )

    def refusing(shaking, *arguments):
        shaking.ops = Refusing(shaking.session.ops)
        return solve(shaking, *arguments)

    monkeypatch.setattr(transient._Shaking, "solve", refusing)
    cut = oscillator(scheme="newton").solve().finished()
    assert len(cut.retries) == 10
    assert cut.retries[0].endswith("step / 2")
    assert cut.array("u") == pytest.approx(whole.array("u"), abs=1e-7)


@dataclass
class StopBeyond:
    reach: float

    def after_step(self, session, readings):
        return abs(readings["u"][0]) > self.reach


def test_any_recorder_and_controller_works():
    model = oscillator()
    model.record("v", "nodeVel", {"mass": 2}, ["x"], 1)
    model.controllers.append(StopBeyond(1 / OMEGA**2))
    response = model.solve().finished()
    assert response.times[-1] == pytest.approx(0.251)
    assert response["v"]["mass.x"].iloc[-1] == pytest.approx(-1 / OMEGA, rel=1e-4)


def column(**options):
    """A mass on a stiff post of 1 m, on a Takeda spring that the steady acceleration takes past yield."""
    model = Model()
    ground, foot, top = model.node(0, 0, fix=(1, 1, 1)), model.node(0, 0, fix=(1, 1, 0)), model.node(0, 1)
    model.command("mass", top, MASS, MASS, 0.0)
    model.element("elasticBeamColumn", foot, top, 1.0, 1e7, 1.0, model.transformation())
    hinge = add_springs(model, ground, foot, {3: model.material("Elastic", 1000.0)})
    model.controllers.append(TakedaSprings([hinge], [(0.001, 1.0, 0.006, 3.0, 1.006, 13.0)]))
    model.record("moment", "eleForce", {"hinge": hinge}, ["moment"], 6)
    model.record("u", "nodeDisp", {"top": top}, ["x"], 1)
    model.stage(Newmark("shaking", STEADY[:600], 0.001, **{"step": 0.001} | options))
    return model


def test_a_driven_spring_absorbs_the_work_of_the_load(monkeypatch):
    monkeypatch.setattr(transient, "VALUES_AT_ONCE", 200)  # many stretches, whose joins must not show
    # 2 θ = 0.0105 + 3 x + 5 x², with x = θ - 0.006.
    beyond = (-1 + np.sqrt(1 + 20 * 0.0015)) / 10
    response = column().solve().finished()
    assert -response.array("u").min() == pytest.approx(0.006 + beyond, rel=1e-3)
    assert response.array("moment").max() == pytest.approx(3 + 10 * beyond, rel=1e-4)
    for scheme in ("newton", "condensed"):
        other = column(scheme=scheme).solve().finished()
        assert other.array("u") == pytest.approx(response.array("u"), abs=1e-8)
        assert other.facts["energy_error"] == pytest.approx(response.facts["energy_error"], rel=1e-3)


def test_the_reaction_under_a_driven_spring_is_the_rules():
    model = column()
    model.record("reaction", "nodeReaction", {"ground": 1}, ["moment"], 3)
    response = model.solve().finished()
    assert -response.array("reaction").min() == pytest.approx(response.array("moment").max(), rel=0.02)


def test_a_run_that_stays_out_of_balance_fails():
    response = column(step=0.02, energy_tolerance=1e-9).solve()
    assert "of the input energy is unbalanced. Use a smaller step" in response.failure
    assert len(response.retries) == 2


def test_the_exported_script_falls_back_alike(tmp_path):
    model = column(step=0.01)
    response = model.solve().finished()
    assert response.facts["solver_step"] < 0.01
    (tmp_path / "column.py").write_text(model.script(), encoding="utf-8")
    subprocess.run([sys.executable, "-I", "column.py", "出力"], cwd=tmp_path, check=True, capture_output=True)
    for name in ("moment", "energy"):
        assert pd.read_csv(tmp_path / "出力" / f"{name}.csv").to_numpy() == pytest.approx(
            response[name].to_numpy()
        )


def test_the_exported_script_chooses_the_same_scheme(tmp_path):
    script = (
        column(scheme="condensed").script().replace("sys.exit(session.failure or 0)", "print(session.facts)")
    )
    (tmp_path / "column.py").write_text(script, encoding="utf-8")
    printed = subprocess.run(
        [sys.executable, "-I", "column.py"], cwd=tmp_path, check=True, capture_output=True
    )
    assert b"'scheme': 'condensed'" in printed.stdout


def test_a_second_wave_starts_from_the_damage_of_the_first():
    model = column(mass_damping=20.0, free_vibration=3.0, scheme="condensed")
    first = model.stages[0].analysis
    model.stages[0].analysis = replace(first, acceleration=(2 * np.array(first.acceleration)).tolist())
    model.stage(
        replace(first, name="aftershock", acceleration=[0.0, 1e-3], free_vibration=0.2, scheme="auto")
    )
    response = model.solve().finished()
    after = response.array("u")[response.stages == "aftershock"]
    assert after.max() < -0.005
    assert np.ptp(after) < 1e-5


def test_the_elastic_stand_in_is_never_passed_off_as_the_rule():
    model = column()
    model.record("basic", "eleResponse", {"hinge": 2}, ["moment"], "basicForce")
    assert "elastic stand-in" in model.solve().failure
    model = column()
    model.stages.clear()
    model.stage(Push("push", [0.4, 0.8, 1.2])).load(3, 1.0, 0.0, 0.0)
    assert 'with the rule "hysteretic"' in model.solve().failure


def test_modes_of_one_mass_and_of_a_long_chain():
    single = oscillator()
    single.stages.clear()
    assert natural_modes(single, 20).periods == pytest.approx([1.0])
    model = Model()
    nodes = [model.node(0, 0, fix=(n == 0, 1, 1)) for n in range(41)]
    for low, high in pairwise(nodes):
        model.command("mass", high, MASS, 0.0, 0.0)
        add_springs(model, low, high, {1: model.material("Elastic", STIFFNESS, shared=True)})
    exact = 2 * OMEGA * np.sin(np.arange(1, 80, 2) * np.pi / 162)
    assert natural_modes(model, 5).circular_frequencies == pytest.approx(exact[:5])
    every = natural_modes(model, 99)
    assert every.circular_frequencies == pytest.approx(exact)
    assert every.mass_ratios.sum(axis=0) == pytest.approx([1, 0])


@pytest.mark.parametrize("kind", ["forceBeamColumn", "dispBeamColumn"])
def test_strain_energy_is_shared_by_flexibility_after_gravity(kind):
    model = Model()
    ground, foot, top = model.node(0, 0, fix=(1, 1, 1)), model.node(0, 0, fix=(1, 1, 0)), model.node(0, 3)
    model.command("mass", top, MASS, 0.0, 0.0)
    spring = add_springs(model, ground, foot, {3: model.material("Elastic", 3000.0)})
    section = model.section("Elastic", 1000.0, 5.0, 1.0)
    beam = model.element(kind, foot, top, model.transformation(), model.integration("Lobatto", section, 3))
    model.stage(Push("gravity")).load(top, 0.0, -20.0, 0.0)
    # The top yields 9/3000 through the spring and 27/3000 through the beam.
    modes = natural_modes(model, 1)
    assert modes.circular_frequencies**2 == pytest.approx([3000 / 36 / MASS])
    assert modes.damping({spring: 0.1, beam: 0.02}) == pytest.approx([0.04], rel=1e-5)
