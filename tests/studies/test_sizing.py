import pandas as pd
import pytest
from typer.testing import CliRunner

import taishin
from taishin.cli import app
from taishin.studies.cost import cost_from

AREAS = {"rod.area": "1500:0:-150 mm2"}


def test_the_lightest_passing_design_wins_without_solving_the_rest(case, solved):
    found = taishin.size(case, AREAS, runners_up=1, jobs=1)
    assert found.best == {"rod.area": "600 mm2"}
    assert list(found.table["verdict"]) == ["NG"] * 3 + ["OK"] * 2 + ["FAILED"]
    assert list(found.passing["cost"]) == pytest.approx([6e-4, 7.5e-4])
    assert (len(solved()), found.untried) == (5, 5)
    pd.testing.assert_frame_equal(found.table, taishin.size(case, AREAS, runners_up=1, jobs=2).table)


def test_only_ok_passes(case):
    found = taishin.size(case, {"fault": "diverge,unchecked,none"})
    assert found.best == {"fault": "none"}
    assert taishin.size(case, {"fault": "diverge,unchecked"}).best is None


@pytest.mark.parametrize("cost", ["volume - 2 * rod.length", lambda case: -case.rod.length])
def test_a_cost_of_the_users(case, cost):
    assert taishin.size(case, {"rod.length": "1:6:0.7"}, cost=cost).best == {"rod.length": 3.8}


@pytest.mark.parametrize(
    ("cost", "cause"),
    [
        ("rod.lenght", 'Did you mean "length"'),
        ("1 +", "syntax"),
        ("1 / 0", "zero"),
        ("9 ** 9 ** 9", "range"),
        ("open('x')", "not allowed"),
        ("rod.__class__", "no key"),
    ],
)
def test_a_bad_cost_is_refused(case, cost, cause):
    with pytest.raises(taishin.InputError, match=cause):
        cost_from(cost)(taishin.load(case))


def test_the_winning_file_keeps_its_comments_and_runs(case):
    before = case.read_bytes()
    command = ["size", str(case), "--vary", "rod.area=300:900:150mm2", "--set", "rod.length=2", "--jobs", "1"]
    ran = CliRunner().invoke(app, command, catch_exceptions=False)
    assert ran.exit_code == 0
    assert "runners-up" in ran.stdout
    winner = case.parent / "sizing/case.toml"
    assert 'area = "600 mm2"  # of the shank\nlength = 2\n' in winner.read_text(encoding="utf-8")
    assert taishin.run(taishin.load(winner)).verdict == "OK"
    assert case.read_bytes() == before
    ran = CliRunner().invoke(app, [*command[:3], "rod.area=100mm2", "--no-figures"], catch_exceptions=False)
    assert (ran.exit_code, winner.exists()) == (1, False)


def test_the_best_designs_warnings_are_shown(tmp_path):
    case = taishin.new("pier-pile-group", tmp_path)
    command = ["size", str(case), "--vary", "piles.diameter=1300mm", "--jobs", "1", "--no-figures"]
    command += ["--set", "piles.segments[4].bars[1].size=D29", "--set", "level2.subgrade_factor=0.9"]
    assert "! Variant 1: The piles are 2.35 diameters apart" in CliRunner().invoke(app, command).stdout
