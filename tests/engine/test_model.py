import pickle
import re

import numpy as np
import pytest

from taishin.core.errors import InputError, SolverError
from taishin.engine import Limit, Model, Push, static

STIFFNESS = 3 * 1e4 / 2**3  # 3EI/L³ of the cantilever


def cantilever():
    model = Model()
    model.node(0, 0, fix=(1, 1, 1))
    model.node(0, 2)
    model.element("elasticBeamColumn", 1, 2, 1.0, 1e4, 1.0, model.transformation())
    model.record("tip", "nodeDisp", {"tip": 2}, ("x", "y", "rotation"))
    return model


def spring(*material):
    model = Model(1, 1)
    ends = model.node(0, fix=(1,)), model.node(0)
    model.element("zeroLength", *ends, "-mat", model.material(*material), "-dir", 1)
    model.record("u", "nodeDisp", {"end": 2}, ("x",))
    return model


def bilinear():
    """Stiffness 100 up to a force of 1, then 10."""
    return spring(
        "ElasticMultiLinear", "-strain", -1.01, -0.01, 0.0, 0.01, 1.01, "-stress", -11.0, -1.0, 0.0, 1.0, 11.0
    )


def test_stages_add_up_and_reactions_balance():
    model = cantilever()
    model.record("base", "nodeReaction", {"base": 1}, ("x", "y", "moment"))
    model.stage(Push("dead", (0.5, 1.0))).load(2, 30, 0, 0)
    model.stage(Push("push", (0.002,), control=(np.int64(2), 1))).load(2, 1, 0, 0)
    response = pickle.loads(pickle.dumps(model)).solve().finished()
    assert list(response.stages) == ["dead", "dead", "push"]
    assert list(response["tip"]["tip.x"]) == pytest.approx([0.004, 0.008, 0.010])
    assert response.times[-1] == pytest.approx(0.002 * STIFFNESS)
    assert response.array("base")[-1, 0] == pytest.approx([-37.5, 0, 75])


def test_tags_are_shared_only_on_request_and_never_reused():
    model = Model()
    assert [model.material("Elastic", 1.0, shared=s) for s in (True, True, False)] == [1, 1, 2]
    model.command("node", np.int64(40), np.float32(0.5), 0.0)
    assert model.node(1, 1) == 41
    assert [type(part) for part in model.commands[-2]] == [str, int, float, float]


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda m: m.element("elasticBeamColumn", 2, m.node(0, 2), 1.0, 1.0, 1.0, 1), "zero length"),
        (lambda m: m.element("zeroLength", 2, 9, "-mat", 1, "-dir", 1), "two nodes that exist"),
        (lambda m: m.node(0, float("nan")), "holds nan"),
        (lambda m: m.command("mass", 2, [1, 1, 0]), "one by one"),
        (lambda m: m.command("element", "truss"), "needs its tag"),
        (
            lambda m: m.material("Hysteretic", 1, 0.2, 2, 0.1, -1, -0.1, -2, -0.2, 1, 1, 0, 0),
            "grow away from zero",
        ),
        (
            lambda m: m.material("ElasticMultiLinear", "-strain", 1, 0, "-stress", 0, 1),
            "strains that increase",
        ),
        (lambda m: m.record("tip", "nodeDisp", {"a": 1}, "xyz"), "a name of its own"),
    ],
)
def test_what_would_end_the_interpreter_is_refused(mistake, words):
    with pytest.raises(InputError, match=words):
        mistake(cantilever())


def test_an_orientation_along_the_member_is_refused():
    model = Model(3, 6)
    beam = ("elasticBeamColumn", model.node(0, 0, 0), model.node(0, 0, 2), *[1.0] * 6)
    model.element(*beam, model.transformation("Linear", 1.0, 0.0, 0.0))
    with pytest.raises(InputError, match="along its orientation vector"):
        model.element(*beam, model.transformation("Linear", 0.0, 0.0, 1.0))


def test_a_refusal_quotes_the_command_and_the_reason(capfd):
    model = cantilever()
    model.material("Elastik", 1.0)
    words = "ops.uniaxialMaterial('Elastik', 1, 1.0): WARNING material type Elastik is unknown"
    with pytest.raises(SolverError, match=re.escape(words)):
        model.build()
    assert capfd.readouterr() == ("", "")


def rigid_arm(model, stage):
    model.element("elasticBeamColumn", 1, model.node(0, 3), 1.0, 1.0, 1.0, 1)
    model.command("rigidLink", "beam", 2, 3)


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda m, s: s.load(2, 5, 0), "incorrect size"),
        (lambda m, s: s.load(9, 5, 0, 0), "no node with tag 9"),
        (lambda m, s: s.command("eleLoad", "-ele", 9, "-type", "-beamUniform", 1.0), "no ele with tag"),
        (lambda m, s: s.command("sp", 2, 1, 0.1), "non-homogene"),
        (rigid_arm, "ignoring constraint"),
        (lambda m, s: m.stage(Push("q", (0.1,), (9, 1))).load(2, 1, 0, 0), "Node does not exist"),
        (lambda m, s: m.record("v", "eleResponse", {"a": 1}, "xyz", "forze"), "expects 3 numbers"),
        (lambda m, s: m.record("v", "nodeDisp", {"a": 9}, "xyz"), "recorder v"),
        (lambda m, s: m.record("v", "nodDisp", {"a": 1}, "xyz"), "recorder v"),
    ],
)
def test_what_opensees_would_quietly_drop_is_a_failure(mistake, words):
    model = cantilever()
    stage = model.stage(Push("push"))
    stage.load(2, 1, 0, 0)
    mistake(model, stage)
    with pytest.raises(SolverError, match=words):
        model.solve().finished()


def test_collapse_keeps_what_converged_and_says_why_without_chatter(capfd):
    model = spring("ElasticPP", 100.0, 0.013)
    model.stage(Push("push", (1.0, 2.0), system="UmfPack")).load(2, 1)
    model.stage(Push("never")).load(2, 1)
    response = model.solve()
    assert re.match(
        r"push: no convergence beyond 1\.(29|3).* of 2\. OpenSees said: .*failed", response.failure
    )
    assert set(response.stages) == {"push"}
    assert response.array("u").ravel() == pytest.approx(response.times / 100)
    assert response.retries[0] == "push at 1: step / 4"
    assert capfd.readouterr() == ("", "")


def test_a_mechanism_that_opensees_calls_converged_is_a_failure():
    model = spring("ElasticPP", 100.0, 0.013)
    model.stage(Push("push", (1.0, 2.0))).load(2, 1)
    response = model.solve()
    assert response.failure.startswith("push: no convergence beyond 1")
    assert response.times.max() <= 1.3


def test_another_algorithm_is_tried_before_a_smaller_step():
    model = bilinear()
    model.stage(Push("push", (2.0, 3.0), algorithm=("ModifiedNewton", "-initial"), iterations=6)).load(2, 1)
    response = model.solve().finished()
    assert list(response.array("u").ravel()) == pytest.approx([0.11, 0.21])
    # The second note shows that the stage's own algorithm was put back.
    assert response.retries == ["push at 0: NewtonLineSearch", "push at 2: NewtonLineSearch"]


def test_retries_are_bounded(monkeypatch):
    monkeypatch.setattr(static, "MOST_RETRIES", 2)
    model = bilinear()
    push = Push("push", (2.0, 3.0, 4.0, 5.0), algorithm=("ModifiedNewton", "-initial"), iterations=6)
    model.stage(push).load(2, 1)
    assert model.solve().failure == "push: gave up at 3 after 2 retries"


def test_a_push_lands_on_its_limits_and_stops():
    model = bilinear()
    limits = [Limit(name, "u", [[0]], [[1 / u]]) for name, u in (("a", 0.004), ("b", 0.05), ("c", 0.5))]
    model.stage(Push("push", (-9.0,), limits=limits, stop_at=[["a", "b"]], reversible=True)).load(2, 1)
    response = model.solve().finished()
    assert {name: response.times[step] for name, step in response.marks.items()} == pytest.approx(
        {"a": -0.4, "b": -1.4}, rel=1e-4
    )
    assert response.marks["b"] == len(response) - 1


def test_a_cycle_through_zero_follows_the_material():
    model = spring("ElasticPP", 100.0, 0.01)
    model.command("element", "zeroLength", 9, 1, 2, "-mat", model.material("Elastic", 1.0), "-dir", 1)
    model.stage(Push("cycle", (0.03, 0.025, 0.0, -0.03), control=(2, 1))).load(2, 1)
    assert list(model.solve().finished().times) == pytest.approx([1.03, 0.525, -1.0, -1.03])


def test_a_misspelt_recorder_gets_a_suggestion():
    model = cantilever()
    model.stage(Push("push")).load(2, 1, 0, 0)
    with pytest.raises(KeyError, match='Did you mean "tip"'):
        model.solve()["tips"]
