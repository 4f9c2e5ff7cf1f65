import importlib
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from taishin.core.errors import InputError
from taishin.engine import Model, Push
from taishin.engine.script import literal

CONTROLLER = """
from dataclasses import dataclass

from taishin.engine.session import Readings
{extra}

@dataclass
class StopAt:
    displacement: float

    def after_step(self, session, readings: Readings):
        return readings["変位"][0] > self.displacement
"""
# The package is made unimportable, as on a machine that lacks it.
ALONE = "import runpy, sys; sys.modules['taishin'] = None; del sys.argv[0]; runpy.run_path(sys.argv[0], run_name='__main__')"  # noqa: E501


def model_with(folder, monkeypatch, extra="", strength=1.0):
    (folder / "stop_at.py").write_text(CONTROLLER.format(extra=extra), encoding="utf-8")
    monkeypatch.syspath_prepend(folder)
    monkeypatch.delitem(sys.modules, "stop_at", raising=False)
    model = Model(1, 1)
    ends = model.node(0, fix=(1,)), model.node(0)
    material = (
        model.material("Steel02", 1.0, 100.0, 0.1)
        if strength == 1
        else model.material("ElasticPP", 100.0, strength / 100)
    )
    model.element("zeroLength", *ends, "-mat", material, "-dir", 1)
    model.record("変位", "nodeDisp", {"end": 2}, ("x",))
    model.stage(Push("push", np.linspace(0, 2, 1200)[1:])).load(2, 1)
    model.controllers.append(importlib.import_module("stop_at").StopAt(np.float64(0.05)))
    return model


def run_alone(model, folder):
    path = folder / "model 1.py"
    path.write_text(model.script('a """title"""\n\\'), encoding="utf-8")
    done = subprocess.run([sys.executable, "-c", ALONE, path], capture_output=True, text=True, timeout=120)
    return done, pd.read_csv(folder / "model 1" / "変位.csv", dtype=str).map(float)


def test_the_script_gives_the_same_numbers_without_the_package(tmp_path, monkeypatch):
    model = model_with(tmp_path, monkeypatch)
    done, table = run_alone(model, tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
    assert 0.05 < table["end.x"].iloc[-1] < 0.051
    pd.testing.assert_frame_equal(table, model.solve()["変位"], check_exact=True)


def test_a_script_that_does_not_converge_says_so(tmp_path, monkeypatch):
    done, table = run_alone(model_with(tmp_path, monkeypatch, strength=0.5), tmp_path)
    assert done.returncode == 1
    assert done.stderr.startswith("push: no convergence")
    assert table["time"].iloc[-1] == pytest.approx(0.5, abs=0.002)


@pytest.mark.parametrize(
    ("extra", "words"), [("import pandas", "can only rely on numpy"), ("LANDING = 1", "both define LANDING")]
)
def test_a_controller_that_would_not_run_the_same_is_refused(tmp_path, monkeypatch, extra, words):
    with pytest.raises(InputError, match=words):
        model_with(tmp_path, monkeypatch, extra).script()


def test_literals_read_back():
    value = {"a": (np.int64(1),), "b": [(), float("-inf"), 0.1 + 0.2, None, "'"]}
    assert eval(literal(value)) == value
