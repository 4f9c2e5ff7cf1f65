import json
import os
import signal
import subprocess
import sys

import psutil
import pytest
from logs import log_text
from support import ROOT
from toy import ToyCase

import taishin
from taishin.builders.frame import build_frame
from taishin.cases.files import EXAMPLES
from taishin.core.storage import result_files
from taishin.engine import modal
from taishin.reports.boring import log_blocks


def test_the_answer_does_not_depend_on_the_jobs():
    case = ToyCase(loads={"slow": 10, "b": 60, "c": 30})
    one, three = (taishin.run(case, jobs=jobs) for jobs in (1, 2))
    assert list(three.load_cases) == ["slow", "b", "c"]
    assert result_files(one) == result_files(three)


def test_a_crash_or_a_collapse_leaves_the_other_answers_and_the_earlier_results(tmp_path):
    taishin.save(taishin.run(ToyCase(loads={"a": 10})), tmp_path, report=False)
    result = taishin.run(ToyCase(loads={"crash": 1, "collapse": 200, "a": 20}), jobs=1)
    assert [part.verdict for part in result.load_cases.values()] == ["FAILED", "FAILED", "OK"]
    assert taishin.save(result, tmp_path, report=False) == tmp_path / "failed"
    assert taishin.load_result(tmp_path)["a"].values == {"displacement": 0.1}
    assert taishin.load_result(tmp_path / "failed")["a"].values == {"displacement": 0.2}


def test_a_failed_result_goes_with_the_next_good_one_but_the_users_files_stay(tmp_path):
    good, failed = (taishin.run(ToyCase(loads={"a": load}), jobs=1) for load in (10, 200))

    def left_after(*steps):
        for step in (good, *steps, good):
            step() if callable(step) else taishin.save(step, tmp_path, report=False)
        return {path.name: path.read_text() for path in (tmp_path / "failed").rglob("[!.]*.*")}

    assert left_after(failed) == {}
    assert not (tmp_path / "failed").exists()
    assert left_after(failed, lambda: (tmp_path / "failed/notes.txt").write_text("a")) == {"notes.txt": "a"}
    edited = left_after(failed, lambda: (tmp_path / "failed/tables/checks.csv").write_text("b"))
    assert edited == {"notes.txt": "a", "checks.csv": "b"}
    (tmp_path / "failed/tables/checks.csv").unlink()
    assert "results.json" in left_after(lambda: taishin.save(good, tmp_path / "failed", report=False))


def test_a_load_case_past_its_time_fails(monkeypatch):
    from taishin.cases import runner

    def only_hang_is_timed(tasks, jobs, timeout, real=runner.run_tasks):
        return real(tasks, jobs, timeout if "hang" in tasks[0].args else None)

    monkeypatch.setattr(runner, "run_tasks", only_hang_is_timed)
    assert "no answer within 0.1 s" in taishin.run(ToyCase(loads={"hang": 1}), timeout=0.1)["hang"].failure


def test_a_load_case_needs_a_name():
    with pytest.raises(taishin.InputError, match="a name of its own"):
        taishin.run(ToyCase(loads={"": 1}))


def test_a_boring_log_is_shown_with_its_rules_and_warnings(tmp_path):
    (tmp_path / "log.xml").write_text(log_text(water=[("3.0", ""), ("4.0", "")]), "cp932")
    weights = {soil: {"unit_weight": 18} for soil in ("clay", "sand", "gravel")}
    boring = {"file": tmp_path / "log.xml", "classes": {"盛土": "sand"}, "bottom": 9, **weights}
    taishin.save(taishin.run(ToyCase(loads={"a": 1}, soil={"boring": boring})), tmp_path, report=False)
    result = taishin.load_result(tmp_path)
    period = 4 * (2 / (80 * 5 ** (1 / 3)) + 3 / (100 * 2 ** (1 / 3)) + 4 / (80 * (130 / 3) ** (1 / 3)))
    assert result.values == {"logged_ground_class": "II", "logged_ground_period": pytest.approx(period)}
    assert result.rules == ["boring_buoyancy_rule", "ground_class_rule"]
    assert "3.00 m, the shallowest" in result.to_dict()["warnings"][0]
    assert str(log_blocks(result.overall)[-2].rows[1][-1]) == "(0 + 2 + 4) / 3"
    sites = [{"boring": boring | {"top": top}} for top in (0, 1, 0)]
    blocks = log_blocks(taishin.run(ToyCase(loads={"a": 1}, sites=sites)).overall)
    assert [block.name for block in blocks if hasattr(block, "panels")] == ["boring_log", "boring_log_2"]


@pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
def test_ctrl_c_leaves_the_earlier_results_the_answers_so_far_and_no_process(tmp_path):
    taishin.save(taishin.run(ToyCase(loads={"a": 10})), tmp_path / "results", report=False)
    earlier = (tmp_path / "results/results.json").read_bytes()
    (tmp_path / "case.toml").write_text('kind = "toy"\nloads = { a = 20, hang = 1 }')
    command = [sys.executable, ROOT / "tests/toy.py", "run", tmp_path / "case.toml", "--jobs", "1"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, start_new_session=True) as process:
        assert process.stderr.readline() == "a\n"
        workers = [
            c for c in psutil.Process(process.pid).children() if "LokyProcess" in " ".join(c.cmdline())
        ]
        os.killpg(process.pid, signal.SIGINT)
        said = process.communicate(timeout=60)[1]
    assert process.returncode == 130
    assert said.strip() == f"Interrupted. The load cases that had ended are in {tmp_path / 'results/failed'}."
    assert [worker.is_running() for worker in workers] == [False]
    assert (tmp_path / "results/results.json").read_bytes() == earlier
    partial = json.loads((tmp_path / "results/failed/results.json").read_bytes())
    assert [part["verdict"] for part in (partial, *partial["load_cases"].values())] == [
        "FAILED",
        "OK",
        "FAILED",
    ]


def test_a_bridges_modes_do_not_depend_on_what_the_process_solved_before(monkeypatch):
    case = taishin.load(EXAMPLES / "three-span-bridge" / "case.toml")
    model = build_frame(case.frame, "II", case.hysteresis)
    first, second = (modal.natural_modes(model, 20) for _ in range(2))
    assert (first.shapes == second.shapes).all()
    assert (first.periods == second.periods).all()
    monkeypatch.setattr(modal, "MOST_DENSE_EQUATIONS", 0)
    by_opensees = modal.natural_modes(model, 20)
    assert first.periods == pytest.approx(by_opensees.periods, rel=1e-6)
    assert first.mass_ratios == pytest.approx(by_opensees.mass_ratios, abs=1e-6)
