import runpy
import sys

import pandas as pd
import pytest
from matplotlib import pyplot
from support import ROOT

import taishin
from taishin.cases.files import EXAMPLES, examples
from taishin.studies.cost import cost_from
from taishin.studies.sizing import Sizing
from taishin.studies.study import Source


@pytest.mark.parametrize("name", examples())
def test_every_example_can_be_varied_and_written_elsewhere(tmp_path, name):
    path, best = EXAMPLES / name / "case.toml", {"title": "最適案"}
    for case in (path, taishin.load(path)):
        words = Sizing(pd.DataFrame(), best, 0, Source(case, None, list(best))).case_text(tmp_path)
        (tmp_path / "case.toml").write_text(words, encoding="utf-8")
        assert taishin.load(tmp_path / "case.toml") == taishin.load(path, best)


def test_a_key_reaches_into_a_table_file(tmp_path):
    path, best = EXAMPLES / "three-span-bridge/case.toml", {"frame.bearings[2].stiffness": "21 kN/mm"}
    words = Sizing(pd.DataFrame(), best, 0, Source(path, None, list(best))).case_text(tmp_path)
    (tmp_path / "case.toml").write_text(words, encoding="utf-8")
    before, after = taishin.load(path), taishin.load(tmp_path / "case.toml")
    assert after == taishin.load(path, best)
    total, second = cost_from("sum(frame.bearings.stiffness)"), cost_from("frame.bearings[2].stiffness")
    assert second(after) == 21000
    assert total(after) - total(before) == 21000 - second(before)


def test_the_wharf_study(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["wharf_study.py", str(tmp_path), "--every", "45"])
    study = runpy.run_path(str(ROOT / "examples/wharf_study.py"))
    pyplot.close(study["figure"])
    assert len(study["ROWS"]) == 45
    assert study["table"]["seaward/simplified_capacity_ratio"][1] == pytest.approx(1, abs=0.2)
    assert (tmp_path / "simplified-against-pushover.png").exists()
